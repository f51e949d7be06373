"""Pictures of results. Importing this needs matplotlib."""

from functools import partial

from igraph_pmi._display.pictures import Picture
from igraph_pmi._support.arguments import require_choice
from igraph_pmi._support.errors import PMIImportError, PMITypeError, PMIValueError, brief

try:
    from matplotlib.axes import Axes
except ImportError as error:
    raise PMIImportError(
        'pictures need matplotlib; run "pip install matplotlib", or install the extra [plot]'
    ) from error

from igraph_pmi._display.plots import given
from igraph_pmi._display.plots.curve import paint_curve
from igraph_pmi._display.plots.graph import Scene, paint_graph
from igraph_pmi._display.plots.panel import Panel, new_axes
from igraph_pmi._display.plots.plane import paint_plane

_INCHES = {"graph": (7.0, 6.0), "partition": (7.0, 6.0), "plane": (5.5, 5.5), "curve": (6.0, 4.0)}


def draw(
    picture: Picture, ax: Axes | None, kind: str | None, layout: object, labels: object
) -> Axes:
    """All arguments are checked before a figure is made."""
    if ax is not None and not isinstance(ax, Axes):
        hint = f", and kind={ax!r} by name" if isinstance(ax, str) and ax in _INCHES else ""
        raise PMITypeError(f"ax is {brief(ax)}; give one matplotlib Axes or None{hint}")
    chosen = _default_kind(picture, layout) if kind is None else _checked(picture, kind)
    texts = given.texts(picture, labels)
    if chosen == "curve":
        painter = partial(paint_curve, picture, picture.curve or (), texts)
    elif chosen == "plane" and picture.steps is not None:
        painter = partial(paint_plane, picture, picture.steps, texts)
    else:
        sketch = picture.sketch()
        xy, guessed = given.places(picture, sketch, layout)
        scene = Scene(picture, sketch, xy, guessed, texts, partition=chosen == "partition")
        painter = partial(paint_graph, scene)

    if ax is None:
        both = kind is None and chosen == "graph" and _has_plane(picture) and picture.curve is None
        ax, *beside = new_axes(_INCHES[chosen], beside=0.62 * both)
        if beside and picture.steps is not None:
            title = "Distance vectors" + ", with the barrier" * (picture.forces is not None)
            ax.set_axis_off()
            plane = partial(paint_plane, picture, picture.steps, {} if texts == {} else None)
            Panel(beside[0], title).paint(plane)
    Panel(ax, picture.title).paint(painter)
    return ax


def _has_plane(picture: Picture) -> bool:
    return picture.steps is not None and len(picture.leaders) == 2


def _default_kind(picture: Picture, layout: object) -> str:
    if layout is not None:
        return "graph"
    if picture.curve is not None:
        return "curve"
    return "plane" if _has_plane(picture) and not picture.drawable else "graph"


def _checked(picture: Picture, kind: str) -> str:
    require_choice("kind", kind, tuple(_INCHES))
    if kind == "plane" and picture.steps is not None and not _has_plane(picture):
        raise PMIValueError(
            f'kind="plane" needs two leaders, not {len(picture.leaders)}; use kind="graph"'
        )
    if kind == "partition":
        picture.sketch()  # says so if a report lacks its graph
    part, owner = {
        "graph": (picture, ""),
        "plane": (picture.steps, "a sequence, a report or a selection"),
        "partition": (picture.groups, "a report of controllability"),
        "curve": (picture.curve, "a selection of leaders"),
    }[kind]
    if part is None:
        raise PMIValueError(f'kind="{kind}" is for {owner}; use kind="graph"')
    return kind
