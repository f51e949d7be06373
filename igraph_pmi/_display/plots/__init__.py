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
from igraph_pmi._display.plots.closeup import close_up, is_too_dense
from igraph_pmi._display.plots.curve import paint_curve
from igraph_pmi._display.plots.graph import Scene, paint_graph
from igraph_pmi._display.plots.layout import has_own_places
from igraph_pmi._display.plots.panel import Panel, new_axes
from igraph_pmi._display.plots.plane import paint_plane

# The kinds of picture, and the size of a new figure for each.
_INCHES = {
    "graph": (7.0, 6.0),
    "proof": (7.0, 6.0),
    "modes": (7.0, 6.0),
    "partition": (7.0, 6.0),
    "plane": (5.5, 5.5),
    "curve": (6.0, 4.0),
}


def draw(
    picture: Picture, ax: Axes | None, kind: str | None, layout: object, labels: object
) -> Axes:
    """Draw the picture, as `Result.plot` describes. A bad argument opens no figure."""
    if ax is not None and not isinstance(ax, Axes):
        hint = f", and kind={ax!r} by name" if isinstance(ax, str) and ax in _INCHES else ""
        raise PMITypeError(f"ax is {brief(ax)}; give one matplotlib Axes or None{hint}")
    texts = given.texts(picture, labels)
    chosen = _default_kind(picture, layout, texts) if kind is None else _checked(picture, kind)
    if chosen == "curve":
        painter = partial(paint_curve, picture, picture.curve or (), texts)
    elif chosen == "plane" and picture.steps is not None:
        painter = partial(paint_plane, picture, picture.steps, texts)
    else:
        painter = partial(paint_graph, _scene(picture, chosen, layout, texts))

    if ax is None:
        both = kind is None and chosen == "graph" and _has_plane(picture) and picture.curve is None
        # The plane goes only beside a picture of the sequence.
        both = both and picture.paths is None and not picture.highlights
        ax, *beside = new_axes(_INCHES[chosen], beside=0.62 * both)
        if beside and picture.steps is not None:
            title = "Distance vectors"
            if picture.forces is not None:
                title += ", with the barrier"
            ax.set_axis_off()
            plane = partial(paint_plane, picture, picture.steps, {} if texts == {} else None)
            Panel(beside[0], title).paint(plane)
    Panel(ax, picture.title).paint(painter)
    return ax


def _scene(picture: Picture, kind: str, layout: object, texts: given.Texts) -> Scene:
    sketch = picture.sketch()
    if kind != "proof":
        xy, guessed = given.places(picture, sketch, layout)
        return Scene(picture, sketch, xy, guessed, texts, kind)
    near = close_up(picture, sketch)
    xy = near.xy if layout is None else given.places(picture, sketch, layout)[0][near.positions]
    if isinstance(texts, dict):
        texts = {vertex: texts[vertex] for vertex in near.sketch.vertices if vertex in texts}
    return Scene(near.picture, near.sketch, xy, 0, texts, kind)


def _has_plane(picture: Picture) -> bool:
    return picture.steps is not None and len(picture.leaders) == 2


def _default_kind(picture: Picture, layout: object, texts: given.Texts) -> str:
    if layout is not None:
        return "graph"
    if picture.curve is not None:
        return "curve"
    if not picture.drawable:
        return "plane" if _has_plane(picture) else "graph"
    if texts or not picture.leaders:  # names that were asked for need the whole graph
        return "graph"
    sketch = picture.sketch()
    return "proof" if not has_own_places(sketch) and is_too_dense(sketch) else "graph"


def _checked(picture: Picture, kind: str) -> str:
    require_choice("kind", kind, tuple(_INCHES))
    if kind == "plane" and picture.steps is not None and not _has_plane(picture):
        raise PMIValueError(
            f'kind="plane" needs two leaders, not {len(picture.leaders)}; use kind="graph"'
        )
    if kind in ("partition", "modes"):
        picture.sketch()  # says so if a report lacks its graph
    part, owner = {
        "graph": (picture, ""),
        "proof": (picture.leaders or None, "a result with leaders"),
        "modes": (picture.signs or None, "a report whose counterexample has modes"),
        "plane": (picture.steps, "a sequence, a report or a selection"),
        "partition": (picture.groups, "a report of controllability"),
        "curve": (picture.curve, "a selection of leaders"),
    }[kind]
    if part is None:
        raise PMIValueError(f'kind="{kind}" is for {owner}; use kind="graph"')
    return kind
