"""The proof of a lower bound on its graph: chains of forces, and the steps of a sequence."""

import numpy as np
from matplotlib.axes import Axes

from igraph_pmi._display.pictures import Picture, Steps
from igraph_pmi._display.plots.canvas import Canvas
from igraph_pmi._display.plots.legend import Entry
from igraph_pmi._display.plots.lettering import Label
from igraph_pmi._display.plots.style import (
    BLUE,
    COLOURS,
    DARK,
    GREEN,
    INK,
    ORANGE,
    SMALLEST_FONT,
    SMALLEST_NUMBERED,
    mark,
    ordinal,
    short,
)
from igraph_pmi._support.arrays import Array

ORDER = Entry("1st, 2nd: order in proof")
_AREA_OF_AN_ORDINAL = 1100


def draw_proof(canvas: Canvas, picture: Picture, names: int) -> tuple[Array, str]:
    """Returns the vertices that it marked, and what to call the others.

    The order is written only as far as there is room beside that many `names`.
    """
    steps, forces = picture.steps, canvas.between(picture.forces or ())
    leaders = canvas.at(picture.leaders)
    if steps is None:
        if picture.forces is None:
            return leaders[:0], ""
        size = canvas.size_for(len(leaders) + len(forces))
        _draw_forces(canvas, forces, size, BLUE)
        canvas.marks(leaders, size, fill=INK, layer=5)
        canvas.marks(forces[:, 1], 0.7 * size, f"forced ({len(forces):,})", fill=BLUE, layer=5)
        return np.concatenate((leaders, forces[:, 1])), "not forced"

    members, size = canvas.at(steps.vertices), canvas.size_for(len(steps.vertices))
    if len(leaders) <= (len(COLOURS) if canvas.panel.size[0] > 300 or not picture.signs else 3):
        colours = _by_witness(canvas, picture, steps, size)
        _draw_forces(canvas, forces, size, DARK)
    else:
        derived = np.isin(members, np.concatenate((leaders, forces[:, 1])))
        derived &= picture.forces is not None
        rest = "in the sequence" if picture.forces is None else "by distances"
        for among, text, fill in ((derived, "derived set", BLUE), (~derived, rest, ORANGE)):
            canvas.marks(members[among], size, f"{text} ({among.sum():,})", fill=fill, layer=5)
        colours = np.where(derived, BLUE, ORANGE).tolist()
        _draw_forces(canvas, forces, size, BLUE)
    # A selection's ordinals count its leaders.
    if picture.curve is None and len(members):
        if write_order_inside(canvas.panel.ax, canvas.xy[members], colours, size, canvas.scale):
            canvas.entries.append(ORDER)
        elif len(members) + names <= canvas.area / _AREA_OF_AN_ORDINAL:
            canvas.labels += order_beside(members)
            canvas.entries.append(ORDER)
    return members, "not in the proof"


def _by_witness(canvas: Canvas, picture: Picture, steps: Steps, size: float) -> list[str]:
    """Returns the colour of each step."""
    members, witnesses = canvas.at(steps.vertices), witness_numbers(picture, steps)
    for number, leader in enumerate(picture.leaders):
        (colour, shape, factor), own = mark(number), members[witnesses == number]
        text = f"witness {short(picture.name(leader), 16)} ({len(own):,})"
        canvas.marks(own, size * factor, text, fill=colour, shape=shape, layer=5)
    return [COLOURS[number] for number in witnesses]


def _draw_forces(canvas: Canvas, forces: Array, size: float, colour: str) -> None:
    width, arrows = float(np.clip(size / 4, 0.45, 1.7)), canvas.has_room_for_arrows(forces)
    canvas.lines(forces, width, "chain of forces", colour=colour, layer=2.5, arrows=arrows)


def witness_numbers(picture: Picture, steps: Steps) -> Array:
    number = {leader: index for index, leader in enumerate(picture.leaders)}
    return np.array([number[witness] for witness in steps.witnesses], int)


def write_order_inside(ax: Axes, xy: Array, colours: list[str], size: float, scale: float) -> bool:
    """Unless marks of that size cannot hold it, or overlap at `scale` points to the unit."""
    font = SMALLEST_FONT * size / SMALLEST_NUMBERED
    if size < SMALLEST_NUMBERED or len(xy) >= 100:
        return False
    z = xy @ (1, 1j)
    if np.count_nonzero(np.abs(z - z[:, None]) * scale < 0.8 * size) > len(z):
        return False
    for step, ((x, y), colour) in enumerate(zip(xy.tolist(), colours, strict=True), 1):
        ink = "white" if colour in (BLUE, GREEN) else INK
        text = ax.text(x, y, ordinal(step), ha="center", va="center_baseline", color=ink)
        text.set(fontsize=font, zorder=6, clip_on=True, in_layout=False)
    return True


def order_beside(members: Array) -> list[Label]:
    return [Label(at, ordinal(step), aside=True) for step, at in enumerate(members.tolist(), 1)]
