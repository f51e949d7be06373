"""The proof of a lower bound on its graph: paths, chains of forces, or the steps of a sequence."""

from collections.abc import Hashable, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from igraph_pmi._display.pictures import Picture, Steps
from igraph_pmi._display.plots.canvas import Canvas
from igraph_pmi._display.plots.labels import Label
from igraph_pmi._display.plots.legend import Entry
from igraph_pmi._display.plots.style import (
    BLUE,
    COLOURS,
    DARK,
    DISTINCT_MARKS,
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


def draw_proof(canvas: Canvas, picture: Picture, *, numbered: bool) -> tuple[Array, str]:
    """Returns the vertices that it marked, and what the legend should call the others.

    If `numbered`, the steps of a sequence get their ordinals where there is room.
    """
    if picture.paths is not None:
        return _draw_paths(canvas, picture, picture.paths)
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
    if len(leaders) <= len(COLOURS):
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
    if numbered and len(members):
        if write_order_inside(canvas.panel.ax, canvas.xy[members], colours, size, canvas.scale):
            canvas.entries.append(ORDER)
        elif len(members) + len(canvas.xy) <= canvas.area / _AREA_OF_AN_ORDINAL:
            canvas.labels += order_beside(members)
            canvas.entries.append(ORDER)
    return members, "not in the proof"


def _draw_paths(
    canvas: Canvas, picture: Picture, paths: Sequence[Sequence[Hashable]]
) -> tuple[Array, str]:
    """Each path has its own colour and shape, unless colours are needed for the highlights."""
    members = canvas.at(vertex for path in paths for vertex in path)
    size = canvas.size_for(len(members))
    width = float(np.clip(size / 3, 0.8, 2.4))
    steps = canvas.between(step for path in paths for step in pairwise(path))
    arrows = canvas.has_room_for_arrows(steps)
    if picture.highlights:
        canvas.lines(steps, width / 2, "path of the linkage", colour=DARK, layer=2.5)
        return members[:0], ""
    looks = []
    for number, path in enumerate(paths[:DISTINCT_MARKS]):
        (colour, shape, factor), alike = mark(number), paths[number::DISTINCT_MARKS]
        own = canvas.at(vertex for each in alike for vertex in each)
        look = canvas.marks(own, size * factor, fill=colour, shape=shape, layer=5)
        own_steps = canvas.between(step for each in alike for step in pairwise(each))
        canvas.lines(own_steps, width, colour=colour, layer=2.5, arrows=arrows)
        looks.append([{"color": colour, "linewidth": 1.5}, look])
        if len(paths) <= len(COLOURS):
            text = f"path from {short(picture.name(path[0]), 16)} ({len(path):,})"
            canvas.entries.append(Entry(text, looks[-1:]))
    if len(paths) > len(COLOURS):
        canvas.entries.append(Entry(f"one path from each leader ({len(members):,})", looks[:2]))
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
    """Write each step's ordinal inside its mark. Returns False if marks are too small or close."""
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
    return [Label(at, ordinal(step), optional=True) for step, at in enumerate(members.tolist(), 1)]
