"""Pictures of results. Importing this needs matplotlib."""

from typing import Any

from igraph_pmi._display.pictures import Picture
from igraph_pmi._support.errors import PMIImportError

try:
    import matplotlib  # noqa: F401
except ImportError as error:
    raise PMIImportError(
        'pictures need matplotlib; run "pip install matplotlib", or install the extra [plot]'
    ) from error


def draw(picture: Picture, ax: Any, kind: str | None, layout: object, labels: object) -> Any:
    from igraph_pmi._display.plots.selection import plot_selection
    from igraph_pmi._display.plots.sequence import plot_sequence

    if picture.curve is not None and kind in (None, "curve"):
        return plot_selection(picture, ax)
    return plot_sequence(picture, ax, kind)
