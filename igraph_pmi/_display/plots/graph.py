"""Draws a result on its graph: the leaders, the edges, the names, and the result's own marks."""

from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from igraph_pmi._display.pictures import Picture, Sketch
from igraph_pmi._display.plots import findings, proofs
from igraph_pmi._display.plots.canvas import Canvas
from igraph_pmi._display.plots.given import Texts, printable
from igraph_pmi._display.plots.labels import Label
from igraph_pmi._display.plots.legend import Entry
from igraph_pmi._display.plots.panel import Panel
from igraph_pmi._display.plots.style import DARK, GREY, INK, PALE, YELLOW, ordinal, short
from igraph_pmi._support.arrays import Array

_MOST_ALL_NAMED = 40
_MOST_FINDINGS_NAMED = 6
_AREA_OF_A_NAME = 1800


class Scene(NamedTuple):
    """What to draw, and where. `guessed` counts the vertices that lack the others' `x` and `y`."""

    picture: Picture
    sketch: Sketch
    xy: Array
    guessed: int
    texts: Texts
    kind: str

    @property
    def is_small(self) -> bool:
        return len(self.xy) <= _MOST_ALL_NAMED


def paint_graph(scene: Scene, panel: Panel) -> None:
    picture = scene.picture
    panel.ax.set_axis_off()
    panel.fix_size()
    canvas = Canvas(panel, scene.sketch.vertices, scene.xy, in_rows=scene.kind == "proof")
    leaders, unreachable = canvas.at(picture.leaders), canvas.at(picture.unreachable)
    _leaders(canvas, leaders, picture)
    marked, notable, rest = _draw_result(canvas, scene)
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
    names = _names(canvas, scene, notable)
    canvas.labels[:0] = _callouts(canvas, scene) + names
    canvas.entries += map(Entry, picture.remarks)
    canvas.finish()


def _draw_result(canvas: Canvas, scene: Scene) -> tuple[Array, list[Hashable], str]:
    """Returns the vertices marked, those to name, and what the legend calls the unmarked ones."""
    picture = scene.picture
    if scene.kind == "partition":
        return *findings.draw_groups(canvas, picture), "alone in its cell"
    if scene.kind == "modes":
        return canvas.at(()), findings.draw_signs(canvas, picture), ""
    if picture.highlights and scene.kind == "graph":
        findings.draw_highlights(canvas, picture, scene.sketch.directed)
        return canvas.at(()), [], ""
    # Ordinals go only beside names, never in their place. A selection's count its leaders.
    numbered = scene.kind == "graph" and scene.is_small and picture.curve is None
    in_proof, rest = proofs.draw_proof(canvas, picture, numbered=numbered)
    if scene.texts is None and not scene.is_small and scene.kind == "graph":
        canvas.labels += _names_in_proof(canvas, scene, in_proof)
    tied = findings.draw_tied(canvas, picture, np.append(in_proof, canvas.at(picture.unreachable)))
    findings.draw_highlights(canvas, picture, scene.sketch.directed)
    return np.append(in_proof, tied), [], rest


def _names_in_proof(canvas: Canvas, scene: Scene, in_proof: Array) -> list[Label]:
    """On a large graph, a small proof has its vertices named where there is room."""
    if len(in_proof) > canvas.area / _AREA_OF_A_NAME:
        return []
    named = [*scene.picture.leaders, *_named_targets(scene.picture)]
    followers = np.setdiff1d(in_proof, canvas.at(named)).tolist()
    vertices, name = scene.sketch.vertices, scene.picture.name
    return [Label(at, short(name(vertices[at])), optional=True) for at in followers]


def _named_targets(picture: Picture) -> Sequence[Hashable]:
    targets = picture.targets or ()
    return targets if len(targets) <= _MOST_FINDINGS_NAMED else ()


def _callouts(canvas: Canvas, scene: Scene) -> list[Label]:
    """Where every vertex has its name already, the callouts go in the legend."""
    if isinstance(scene.texts, dict):  # the user has said what to write
        return []
    labels = []
    for ends, text, edge_id in scene.picture.callouts:
        name = "\N{EN DASH}".join(short(scene.picture.name(end), 16) for end in ends)
        own_id = short(printable(edge_id or ""))
        if scene.kind == "proof" or scene.is_small:
            canvas.entries.append(
                Entry(f"{own_id} ({name}): {text}" if own_id else f"{name}: {text}")
            )
        else:
            labels.append(canvas.point_at(canvas.at(ends), f"{own_id or name}\n{text}"))
    return labels


def _leaders(canvas: Canvas, leaders: Array, picture: Picture) -> None:
    """Rings, or black dots where they are too many for that."""
    inner = canvas.size_for(len(leaders if picture.steps is None else picture.steps.vertices))
    size = min(1.2 * inner + 4, np.sqrt(0.08 * canvas.area / max(len(leaders), 1)))
    size = max(size, 1.25 * canvas.dot + (2.5 if canvas.dot > 3 else 0))
    word = picture.leader_word
    text = word if len(leaders) == 1 else f"{word}s ({len(leaders):,})"
    if size < 4.5:
        canvas.marks(leaders, max(0.6 * size, 1.2), text, fill=INK, layer=7)
    else:
        width = min(size / 9, 1.4)
        canvas.marks(leaders, size, text, fill="none", rim=INK, rim_width=width, layer=7)


def _targets(canvas: Canvas, picture: Picture) -> None:
    targets = canvas.at(picture.targets or ())
    size = 1.25 * canvas.size_for(len(targets))
    if len(targets) < canvas.area / 400:
        size += 1.3
    text, rim = f"targets ({len(targets):,})", min(size / 20, 0.5)
    canvas.marks(targets, size, text, fill=YELLOW, shape="s", rim=DARK, rim_width=rim, layer=2.9)


def _edges(canvas: Canvas, scene: Scene, unreachable: Array) -> None:
    arcs, mode = scene.sketch.arcs.astype(np.int64), scene.picture.mode
    arcs, n = arcs[arcs[:, 0] != arcs[:, 1]], max(len(scene.xy), 1)
    one_way = scene.sketch.directed and mode != "all"
    arcs = np.column_stack(np.divmod(np.unique((arcs if one_way else np.sort(arcs)) @ (n, 1)), n))
    if scene.kind == "proof":
        _edges_around_proof(canvas, scene, arcs, one_way)
        return
    arrows = one_way and canvas.has_room_for_arrows(arcs)
    width = float(np.clip(np.sqrt(canvas.area / max(len(arcs), 1)) / 22, 0.18, 0.9))
    apart = np.isin(arcs, unreachable).any(axis=1)
    colour = (
        "#999999" if arrows or any(h.tone == "added" for h in scene.picture.highlights) else PALE
    )
    text = "influence runs against arrows" if arrows and mode == "in" else ""
    canvas.lines(arcs[~apart], width, text, colour=colour, layer=1, arrows=arrows)
    canvas.lines(arcs[apart], width, colour=colour, layer=1, arrows=arrows, dashed=True)
    if scene.sketch.directed and len(arcs) and not arrows:
        canvas.entries.append(Entry("direction not shown" if one_way else "direction ignored"))


def _edges_around_proof(canvas: Canvas, scene: Scene, arcs: Array, one_way: bool) -> None:
    """The edges that are not drawn as part of the result. They are curved, to miss the rows."""
    picture = scene.picture
    if picture.paths is None:
        pairs = list(picture.forces or ())
    else:
        pairs = [step for path in picture.paths for step in pairwise(path)]
    pairs += [edge for highlight in picture.highlights for edge in highlight.edges]
    codes = np.sort(canvas.between(pairs)) @ (len(scene.xy), 1)
    others = arcs[~np.isin(np.sort(arcs) @ (len(scene.xy), 1), codes)]
    text = "other edges"
    if one_way and picture.mode == "in":
        text += ", against the influence"
    width = float(np.clip(60 / max(len(others), 1), 0.25, 0.7))
    few = len(others) <= len(scene.xy)
    if one_way and not few:
        text = "other edges, direction not shown"
    arrows, alpha = one_way and few, 1 if few else 0.6
    canvas.lines(others, width, text, colour=PALE, layer=1, alpha=alpha, arrows=arrows, bent=True)


def _names(canvas: Canvas, scene: Scene, notable: list[Hashable]) -> list[Label]:
    """The labels, most important first: the leaders, the `notable` vertices, then the others."""
    picture, texts, vertices = scene.picture, scene.texts, scene.sketch.vertices
    first = [*picture.leaders, *notable[:_MOST_FINDINGS_NAMED]]
    if texts is None and not scene.is_small and scene.kind != "proof":
        named = [*first, *_named_targets(picture)]
        if len(picture.leaders) > canvas.area / _AREA_OF_A_NAME:
            named = named[len(picture.leaders) :]
            canvas.entries.append(Entry(f"too many {picture.leader_word}s to name"))
        texts = {vertex: short(picture.name(vertex)) for vertex in named}
    elif not isinstance(texts, dict):
        texts = {vertex: short(picture.name(vertex)) for vertex in vertices}
    rounds = {leader: count for count, leader in enumerate(picture.leaders, 1)}
    order = [vertex for vertex in dict.fromkeys([*first, *texts]) if texts.get(vertex)]
    is_whole = picture.curve is not None and len(picture.curve) == len(picture.leaders)
    chosen = is_whole and any(vertex in rounds for vertex in order)
    if chosen:
        canvas.entries.append(Entry("1st, 2nd: order of choice"))
    return [
        Label(
            index,
            f"{texts[v]} ({ordinal(rounds[v])})" if chosen and v in rounds else texts[v],
            bold=v in rounds,
            above=scene.kind == "proof",
        )
        for index, v in zip(canvas.at(order).tolist(), order, strict=True)
    ]
