"""A result on its graph: what all kinds of it have in common."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from igraph_pmi._display.pictures import Picture, Sketch
from igraph_pmi._display.plots import findings, proofs
from igraph_pmi._display.plots.canvas import Canvas
from igraph_pmi._display.plots.legend import Entry
from igraph_pmi._display.plots.lettering import Label
from igraph_pmi._display.plots.panel import Panel
from igraph_pmi._display.plots.style import DARK, GREY, INK, PALE, YELLOW, ordinal, short
from igraph_pmi._support.arrays import Array

_MOST_ALL_NAMED = 40
_MOST_FINDINGS_NAMED = 6
_AREA_OF_A_NAME = 450


class Scene(NamedTuple):
    """`guessed` counts the vertices that lack the `x` and `y` that the others have."""

    picture: Picture
    sketch: Sketch
    xy: Array
    guessed: int
    texts: dict[Hashable, str] | bool | None
    partition: bool


def paint_graph(scene: Scene, panel: Panel) -> None:
    picture = scene.picture
    panel.ax.set_axis_off()
    panel.settle()
    canvas = Canvas(panel, scene.sketch.vertices, scene.xy)
    leaders, unreachable = canvas.at(picture.leaders), canvas.at(picture.unreachable)
    _leaders(canvas, leaders, picture)
    if scene.partition:
        marked, notable = findings.draw_groups(canvas, picture)
        rest = "alone in its cell"
    else:
        marked, rest = proofs.draw_proof(canvas, picture, _count_of_names(scene))
        notable = findings.draw_signs(canvas, picture)
        notable += findings.draw_highlights(canvas, picture, scene.sketch.directed)
    plain = np.setdiff1d(np.arange(len(scene.xy)), np.concatenate((marked, unreachable)))
    rest *= bool(np.setdiff1d(plain, leaders).size)
    fill, layer = (GREY, 3) if canvas.dot > 2 else (PALE, 1.5)
    canvas.marks(plain, max(0.62 * canvas.dot, 0.8), rest, fill=fill, layer=layer)
    cross = max(0.6 * canvas.size_for(len(unreachable), 0.01), 1.3)
    text = f"unreachable ({len(unreachable):,})"
    canvas.marks(unreachable, cross, text, fill=DARK, shape="x", rim_width=cross / 7, layer=3)
    _targets(canvas, picture)
    _edges(canvas, scene, unreachable)
    if scene.guessed:
        canvas.entries.append(Entry(f"{scene.guessed:,} placed without x, y"))
    canvas.labels[:0] = _names(canvas, scene, notable)
    canvas.finish()


def _leaders(canvas: Canvas, leaders: Array, picture: Picture) -> None:
    """Rings, or black dots where they are too many for that."""
    inner = canvas.size_for(len(leaders if picture.steps is None else picture.steps.vertices))
    size = min(1.2 * inner + 4, np.sqrt(0.08 * canvas.area / max(len(leaders), 1)))
    size = max(size, 1.25 * canvas.dot + 2.5 * (canvas.dot > 3))
    text = "leader" if len(leaders) == 1 else f"leaders ({len(leaders):,})"
    if size < 4.5:
        canvas.marks(leaders, max(0.6 * size, 1.2), text, fill=INK, layer=7)
    else:
        width = min(size / 9, 1.4)
        canvas.marks(leaders, size, text, fill="none", rim=INK, rim_width=width, layer=7)


def _targets(canvas: Canvas, picture: Picture) -> None:
    targets = canvas.at(picture.targets or ())
    size = 1.25 * canvas.size_for(len(targets)) + 1.3 * (len(targets) < canvas.area / 400)
    text, rim = f"targets ({len(targets):,})", min(size / 20, 0.5)
    canvas.marks(targets, size, text, fill=YELLOW, shape="s", rim=DARK, rim_width=rim, layer=2.9)


def _edges(canvas: Canvas, scene: Scene, unreachable: Array) -> None:
    arcs, mode = scene.sketch.arcs.astype(np.int64), scene.picture.mode
    arcs, n = arcs[arcs[:, 0] != arcs[:, 1]], max(len(scene.xy), 1)
    one_way = scene.sketch.directed and mode != "all"
    arcs = np.column_stack(np.divmod(np.unique((arcs if one_way else np.sort(arcs)) @ (n, 1)), n))
    arrows = one_way and canvas.has_room_for_arrows(arcs)
    width = float(np.clip(np.sqrt(canvas.area / max(len(arcs), 1)) / 22, 0.18, 0.9))
    apart = np.isin(arcs, unreachable).any(axis=1)
    colour = (
        "#999999" if arrows or any(h.tone == "added" for h in scene.picture.highlights) else PALE
    )
    text = "influence runs against arrows" * (arrows and mode == "in")
    canvas.lines(arcs[~apart], width, text, colour=colour, layer=1, arrows=arrows)
    canvas.lines(arcs[apart], width, colour=colour, layer=1, arrows=arrows, dashed=True)
    if scene.sketch.directed and len(arcs) and not arrows:
        canvas.entries.append(Entry("direction not shown" if one_way else "direction ignored"))


def _count_of_names(scene: Scene) -> int:
    if isinstance(scene.texts, dict):
        return len(scene.texts)
    n = len(scene.xy)
    return n if scene.texts or n <= _MOST_ALL_NAMED else len(scene.picture.leaders)


def _names(canvas: Canvas, scene: Scene, notable: list[Hashable]) -> list[Label]:
    """Leaders come first, and then what the result points at, in case the room runs out."""
    picture, texts, vertices = scene.picture, scene.texts, scene.sketch.vertices
    first = [*picture.leaders, *notable[:_MOST_FINDINGS_NAMED]]
    if texts is None and len(vertices) > _MOST_ALL_NAMED:
        targets = picture.targets or ()
        named = [*first, *(targets if len(targets) <= _MOST_FINDINGS_NAMED else ())]
        if len(picture.leaders) > canvas.area / _AREA_OF_A_NAME:
            named = named[len(picture.leaders) :]
            canvas.entries.append(Entry("too many leaders to name"))
        texts = {vertex: short(picture.name(vertex)) for vertex in named}
    elif not isinstance(texts, dict):
        texts = {vertex: short(picture.name(vertex)) for vertex in vertices}
    rounds = {leader: count for count, leader in enumerate(picture.leaders, 1)}
    order = [vertex for vertex in dict.fromkeys([*first, *texts]) if texts.get(vertex)]
    chosen = picture.curve is not None and any(vertex in rounds for vertex in order)
    if chosen:
        canvas.entries.append(Entry("1st, 2nd: order of choice"))
    return [
        Label(
            index,
            f"{texts[v]} ({ordinal(rounds[v])})" if chosen and v in rounds else texts[v],
            bold=v in rounds,
        )
        for index, v in zip(canvas.at(order).tolist(), order, strict=True)
    ]
