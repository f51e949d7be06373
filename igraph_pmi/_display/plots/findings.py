"""Draws all of a result but its proof: modes, groups, and highlighted edges or vertices."""

from collections.abc import Hashable, Sequence

import numpy as np

from igraph_pmi._display.pictures import Highlight, Picture
from igraph_pmi._display.plots.canvas import TOP_LAYER, Canvas
from igraph_pmi._display.plots.legend import Entry, LineStyle
from igraph_pmi._display.plots.style import (
    BLUE,
    COLOURS,
    DISTINCT_MARKS,
    GREEN,
    INK,
    ORANGE,
    RED,
    VIOLET,
    mark,
    short,
)
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import counted

_SIGNS = ((1, "+", RED), (-1, "_", INK))
_FIRST_MODE = "no input moves + against \N{MINUS SIGN}"
_AREA_OF_A_SIGN = 40
# The colour and the layer of each tone.
_TONES = {"added": (GREEN, 2.2), "kept": (BLUE, 2.6), "doubtful": (ORANGE, 2.7), "lost": (RED, 2.8)}


def draw_tied(canvas: Canvas, picture: Picture, marked: Array) -> Array:
    """Marks the vertices of the counterexample's modes that have no mark yet, and returns them.

    A mode ties several vertices together, and some of them may count in the proof. Those keep the
    proof's mark alone, so that no vertex looks both steerable and unsteerable.
    """
    tied = np.setdiff1d(canvas.at(vertex for mode in picture.signs for vertex in mode), marked)
    size = max(0.62 * canvas.dot, 0.7 * canvas.size_for(len(tied), 0.01))
    text, width = "tied to others at some weights", min(size / 5, 1)
    canvas.marks(tied, size, text, fill="white", rim=RED, rim_width=width, layer=3.5)
    return tied


def draw_signs(canvas: Canvas, picture: Picture) -> list[Hashable]:
    """The first mode is drawn solid and the others hollow. Returns the vertices to name."""
    if not picture.signs:
        return []
    first, *others = picture.signs
    canvas.entries.append(Entry("at the counterexample's weights"))
    rest = {vertex: sign for mode in others for vertex, sign in mode.items() if vertex not in first}
    more = counted(len(others), "more such mode")
    if len(rest) > canvas.area / _AREA_OF_A_SIGN:
        canvas.entries.append(Entry(f"{more}, not drawn"))
        rest = {}
    for signs, text, solid in (
        (first, _FIRST_MODE, True),
        (rest, more, False),
    ):
        roomy = np.sqrt((0.05 if solid else 0.02) * canvas.area / max(len(signs), 1))
        size = max(min(roomy, canvas.panel.font * (0.9 if solid else 0.65)), 0.55 * canvas.dot)
        samples = []
        for sign, glyph, colour in _SIGNS:
            indices = canvas.at(vertex for vertex in signs if signs[vertex] * sign > 0)
            samples.append(_badges(canvas, indices, size, glyph, colour, solid))
        if signs:
            canvas.entries.append(Entry(text, samples))
    return list(first) if len(first) <= 6 else []


def _badges(
    canvas: Canvas, indices: Array, size: float, glyph: str, colour: str, solid: bool
) -> tuple[LineStyle, ...]:
    """Draw a sign in a disc beside each vertex or, where space is short, on the vertex itself."""
    if size < 4:
        size = max(size, 1.8)
        look = canvas.marks(indices, size, fill=colour, shape=glyph, rim_width=size / 5, layer=6)
        return ({**look, "markeredgewidth": 0.9},)
    # The two signs lean apart, since the vertices of a mode often lie side by side.
    across, up = 0.3 * canvas.dot + 0.2 * size, max(0.3 * canvas.dot + 0.3 * size, 0.5 * size)
    shift, layer = (across, up if glyph == "+" else -up), TOP_LAYER if solid else 8
    fill, ink = (colour, "white") if solid else ("white", colour)
    disc = canvas.marks(
        indices, size, fill=fill, rim=colour, rim_width=0.4, layer=layer, shift=shift
    )
    sign = canvas.marks(
        indices, 0.6 * size, fill=ink, shape=glyph, rim_width=size / 7, layer=layer, shift=shift
    )
    return disc, {**sign, "markersize": 0.6 * disc["markersize"]}


def draw_groups(canvas: Canvas, picture: Picture) -> tuple[Array, list[Hashable]]:
    """Returns the vertices marked, and those to name. Colours repeat, so a band joins a group."""
    groups = sorted(picture.groups or (), key=len, reverse=True)
    members = [canvas.at(group) for group in groups]
    marked = np.concatenate([np.empty(0, int), *members])
    size, kinds = canvas.size_for(len(marked)), DISTINCT_MARKS
    listed = len(groups) <= len(COLOURS)
    for kind in range(min(len(groups), kinds)):
        (colour, shape, factor), alike = mark(kind), members[kind::kinds]
        text = f"as one: {_listed(picture, groups[kind])}" if listed else ""
        canvas.marks(np.concatenate(alike), size * factor, text, fill=colour, shape=shape, layer=5)
        ties = np.vstack([_tie(canvas.xy, group) for group in alike])
        canvas.lines(ties, max(0.4 * size, 0.8), colour=colour, layer=2, alpha=0.4, bent=True)
    if not groups:
        canvas.entries.append(Entry("no two vertices move as one"))
    elif not listed:
        tie = {"color": INK, "alpha": 0.25, "linewidth": 3}
        canvas.entries.append(Entry(f"move as one ({len(groups):,} groups)", [[tie]]))
    return marked, [vertex for group in groups for vertex in group] if len(marked) <= 6 else []


def _listed(picture: Picture, group: Sequence[Hashable]) -> str:
    names = ", ".join(short(picture.name(vertex), 12) for vertex in group[:2])
    return f"{names} and {len(group) - 2:,} more" if len(group) > 2 else names


def _tie(xy: Array, group: Array) -> Array:
    """Pairs that join a group into one line, sorted along x or y, whichever spreads further."""
    along = group[np.argsort(xy[group, np.ptp(xy[group], axis=0).argmax()], kind="stable")]
    return np.column_stack((along[:-1], along[1:]))


def draw_highlights(canvas: Canvas, picture: Picture, directed: bool) -> None:
    """Marks grow with their amounts. Falls of the bound share one scale, whatever their tones."""
    graded = [each for each in picture.highlights if each.tone != "cut"]
    falls = [amount for each in graded for amount in each.amounts or ()]
    for highlight in picture.highlights:
        if highlight.tone == "cut":
            _draw_cuts(canvas, highlight)
        elif highlight.edges:
            grades = _grades(highlight, falls)
            _draw_edges(canvas, highlight, grades, directed and picture.mode != "all")
        elif highlight.vertices:
            usual = min(canvas.size_for(len(highlight.vertices), 0.05), 1.2 * canvas.panel.font)
            size = usual * (0.7 + 0.7 * _grades(highlight, falls))
            (colour, layer), shape = _TONES[highlight.tone], "oD"[highlight.tone == "doubtful"]
            indices, text = canvas.at(highlight.vertices), _described(highlight)
            canvas.marks(indices, size, text, fill=colour, shape=shape, layer=layer + 3)


def _grades(highlight: Highlight, scale: Sequence[float]) -> Array:
    """For each edge or vertex, its place from 0 to 1 between the least and the most of `scale`."""
    low, high = min(scale, default=0), max(scale, default=0)
    if not highlight.amounts or high == low:
        return np.full(len(highlight.edges or highlight.vertices), 0.3)
    return np.asarray(np.sqrt((np.array(highlight.amounts) - low) / (high - low)))


def _draw_cuts(canvas: Canvas, highlight: Highlight) -> None:
    """A wide band or disc behind each, so that its effect on the bound can be drawn on top."""
    grades, font = _grades(highlight, highlight.amounts or ()), canvas.panel.font
    if not len(grades):
        return
    least = float(np.clip(canvas.area / len(grades) / 300, 0.5, 0.5 * font))
    widths, text = least + 0.8 * font * grades, _described(highlight)
    if highlight.edges:
        canvas.lines(canvas.between(highlight.edges), widths, text, colour=VIOLET, layer=1.2)
    else:
        sizes = canvas.size_for(len(grades)) + widths
        canvas.marks(canvas.at(highlight.vertices), sizes, text, fill=VIOLET, layer=0.8)


def _draw_edges(canvas: Canvas, highlight: Highlight, grades: Array, directed: bool) -> None:
    """Added edges fade and go behind the graph as they crowd it."""
    pairs, added = canvas.between(highlight.edges), highlight.tone == "added"
    length = canvas.scale * np.linalg.norm(np.diff(canvas.xy[pairs], axis=1), axis=2).sum()
    # The width at which these lines would cover a twelfth of the drawing.
    roomy = canvas.area / 12 / max(length, 1)
    width = float(np.clip(roomy, 0.35, 0.12 * canvas.panel.font + 0.06 * canvas.dot))
    (colour, layer), crowded = _TONES[highlight.tone], added and roomy < 0.7
    canvas.lines(
        pairs,
        width * (0.9 + 2 * grades) if highlight.amounts else width,
        _described(highlight),
        colour=colour,
        layer=0.5 if crowded else layer,
        dashed=added and not crowded,
        alpha=float(np.clip(1.3 * roomy / width, 0.03, 0.6)) if crowded else 1,
        arrows=directed and not crowded and canvas.has_room_for_arrows(pairs),
        bent=added,
    )


def _described(highlight: Highlight) -> str:
    low, high = min(highlight.amounts or [0]), max(highlight.amounts or [0])
    span = f"{low:,.0f} to {high:,.0f}" if high > low else f"{low:,.0f}"
    if not highlight.amounts:
        return f"{highlight.label} ({len(highlight.edges or highlight.vertices):,})"
    if high <= 0:
        return highlight.label
    if highlight.tone == "cut":
        return f"cuts off {span} {highlight.label}"
    return f"{highlight.label} (bound down by {span})"
