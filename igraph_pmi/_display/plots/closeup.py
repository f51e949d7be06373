"""The proof and its surroundings, for a graph that is too dense to read as a whole.

Each leader gets a row, with its path, the vertices that it witnesses, or those that the result's
edges lead to. A last row holds the other vertices that have the most neighbours in the proof.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import chain, compress, takewhile
from typing import NamedTuple

import igraph
import numpy as np

from igraph_pmi._display.pictures import Highlight, Pair, Picture, Sketch
from igraph_pmi._support.arrays import Array

# A layout that follows hop counts has an area of about the mean distance squared. Networks of
# pipes and power lines have up to about 20 edges in such a square, and connectomes have hundreds.
_MOST_EDGES_PER_SQUARE_HOP = 50
_MOST_VERTICES_ALWAYS_READABLE = 40
_SAMPLED_SOURCES = 10
# As many vertices as can be named on a page.
_FEWEST_COLUMNS, _COLUMNS, _MOST_LINES = 5, 12, 12
_HEIGHT_TO_WIDTH = 0.78


class CloseUp(NamedTuple):
    """A picture cut down to some vertices. `positions` are theirs in the whole graph."""

    picture: Picture
    sketch: Sketch
    xy: Array
    positions: Array


def is_too_dense(sketch: Sketch) -> bool:
    """Whether the edges of the largest component would hide each other in an automatic layout."""
    n = len(sketch.vertices)
    if n <= _MOST_VERTICES_ALWAYS_READABLE:
        return False
    largest = igraph.Graph(n, sketch.arcs.tolist()).simplify().connected_components().giant()
    sources = np.unique(np.linspace(0, largest.vcount() - 1, _SAMPLED_SOURCES).astype(int))
    mean_distance = np.mean(largest.distances(sources.tolist()))
    return bool(largest.ecount() > _MOST_EDGES_PER_SQUARE_HOP * mean_distance**2)


def _rows_of(picture: Picture) -> list[list[Hashable]]:
    """The proof's vertices in lists, of which the first are one for each leader."""
    if picture.paths is not None:
        return [list(path) for path in picture.paths]
    if picture.steps is None:
        marked = [edge for each in picture.highlights if each.tone != "cut" for edge in each.edges]
        return _rows_along([*(picture.forces or ()), *marked], picture.leaders)
    row_of = {leader: [leader] for leader in picture.leaders}
    for vertex, witness in zip(picture.steps.vertices, picture.steps.witnesses, strict=True):
        if vertex not in row_of:
            row_of[witness].append(vertex)
    return list(row_of.values())


def _rows_along(edges: Sequence[Pair], leaders: Sequence[Hashable]) -> list[list[Hashable]]:
    """The trees of a breadth-first search from the leaders, then those of what it leaves over.

    Small branches come first in a row, so that the edges to the later ones are short.
    """
    neighbours = defaultdict(list)
    for one, other in edges:
        neighbours[one].append(other)
        neighbours[other].append(one)
    children: dict[Hashable, list[Hashable]] = {}
    size: dict[Hashable, int] = {}
    rows = []
    for sources in (leaders, *([vertex] for vertex in neighbours)):
        roots = [source for source in sources if source not in children]
        children |= {root: [] for root in roots}
        for vertex in (queue := list(roots)):
            for neighbour in neighbours.get(vertex, ()):
                if neighbour not in children:
                    children[neighbour] = []
                    children[vertex].append(neighbour)
                    queue.append(neighbour)
        for vertex in reversed(queue):
            children[vertex].sort(key=size.__getitem__)
            size[vertex] = 1 + sum(size[child] for child in children[vertex])
        rows += [_depth_first(root, children) for root in roots]
    return rows


def _depth_first(root: Hashable, children: dict[Hashable, list[Hashable]]) -> list[Hashable]:
    """In this order, each stretch of a tree that does not branch stays together."""
    order, stack = [], [root]
    while stack:
        order.append(stack.pop())
        stack += reversed(children[order[-1]])
    return order


def close_up(picture: Picture, sketch: Sketch) -> CloseUp:
    position = {vertex: at for at, vertex in enumerate(sketch.vertices)}
    all_rows = _rows_of(picture)
    rows = _longest_that_fit(all_rows, len(picture.leaders))
    in_proof = np.array([position[vertex] for row in rows for vertex in row], int)
    named = [[position[end] for end in callout.ends] for callout in picture.callouts]
    whole_proof = [position[vertex] for row in all_rows for vertex in row]
    links = np.unique(np.vstack((sketch.arcs, sketch.arcs[:, ::-1])), axis=0)

    # The ends of a named edge stand next to each other, so they go between the rows.
    between = [at for at in dict.fromkeys(chain(*named)) if at not in in_proof]
    width = min(max(*map(len, rows), _FEWEST_COLUMNS), _COLUMNS)
    neighbours = _best_linked(links, in_proof, whole_proof + between, width)
    positions = np.array([*in_proof, *neighbours, *between], int)
    new_position = np.full(len(sketch.vertices), -1)
    new_position[positions] = np.arange(len(positions))
    arcs = new_position[sketch.arcs]

    partners = new_position[[ends for ends in named if len(ends) == 2]].reshape(-1, 2)
    xy = _with_others(_row_places([*rows, neighbours]), len(between), np.sort(partners))
    vertices = [sketch.vertices[at] for at in positions.tolist()]
    remarks = [f"{len(vertices):,} of {len(sketch.vertices):,} vertices drawn"]
    if len(rows) < len(picture.leaders):
        leaders = f"{len(rows):,} of {len(picture.leaders):,} {picture.leader_word}s"
        remarks.append(f"{leaders} drawn, those with the longest rows")
    elif len(in_proof) < len(whole_proof):
        remarks.append(f"{len(in_proof):,} of the proof's {len(whole_proof):,} drawn")
    if picture.paths is None and picture.steps is not None:
        remarks.append("a row: the vertices that its leader witnesses")
    return CloseUp(
        _restricted(picture, set(vertices))._replace(remarks=[*picture.remarks, *remarks]),
        Sketch(vertices, arcs[(arcs >= 0).all(axis=1)], sketch.directed),
        xy * (1, -min(_HEIGHT_TO_WIDTH * width / (xy[:, 1].max() + 1), 1.5)),
        positions,
    )


def _longest_that_fit(rows: list[list[Hashable]], leaders: int) -> list[list[Hashable]]:
    """The longest rows, the leaders' before the others. The last to be taken may be cut short."""
    taken, lines = {}, _MOST_LINES
    for index in sorted(range(len(rows)), key=lambda at: (at >= leaders, -len(rows[at]))):
        if lines == 0:
            break
        taken[index] = rows[index][: lines * _COLUMNS]
        lines -= _lines_for(taken[index])
    return [taken[index] for index in sorted(taken)]


def _lines_for(row: Sequence[Hashable]) -> int:
    return (len(row) + _COLUMNS - 1) // _COLUMNS


def _best_linked(links: Array, in_proof: Array, excluded: list[int], count: int) -> list[int]:
    """The vertices that have the most neighbours in the proof."""
    heads = links[np.isin(links[:, 0], in_proof) & ~np.isin(links[:, 1], excluded), 1]
    candidates, neighbours = np.unique(heads, return_counts=True)
    return list(candidates[np.argsort(-neighbours, kind="stable")[:count]].tolist())


def _row_places(rows: Sequence[Sequence[Hashable]]) -> Array:
    """Whole columns and lines. A long row turns round and runs back along the next line."""
    places, top = [], 0
    for row in rows:
        for step in range(len(row)):
            line, column = divmod(step, _COLUMNS)
            places.append((_COLUMNS - 1 - column if line % 2 else column, top + line))
        top += _lines_for(row)
    return np.array(places, float).reshape(-1, 2)


def _with_others(places: Array, count: int, partners: Array) -> Array:
    """Adds that many places, each in the free gap of the grid nearest to its earlier partners."""
    columns, lines = np.maximum(places.max(axis=0) + 1, (_FEWEST_COLUMNS, 1))
    lines = max(lines, np.ceil(count / columns))
    free = [(x + 0.5, y + 0.5) for y in range(int(lines)) for x in range(int(columns))]
    for vertex in range(len(places), len(places) + count):
        placed = partners[(partners[:, 1] == vertex) & (partners[:, 0] < vertex), 0]
        wanted = places[placed].mean(axis=0) if len(placed) else (columns, lines)
        nearest = np.linalg.norm(np.subtract(free, wanted), axis=1).argmin()
        places = np.vstack((places, free.pop(nearest)))
    return places


def _restricted(picture: Picture, drawn: set[Hashable]) -> Picture:
    """The picture without what it says of the vertices that are not drawn."""

    def only_drawn(vertices: Sequence[Hashable]) -> list[Hashable]:
        return [vertex for vertex in vertices if vertex in drawn]

    if (steps := picture.steps) is not None:
        keep = [drawn.issuperset(pair) for pair in zip(*steps[:2], strict=True)]
        vertices, witnesses = (list(compress(each, keep)) for each in steps[:2])
        picture = picture._replace(steps=steps._replace(vertices=vertices, witnesses=witnesses))
    if picture.forces is not None:
        picture = picture._replace(forces=list(filter(drawn.issuperset, picture.forces)))
    if picture.paths is not None:
        paths = [list(takewhile(drawn.__contains__, path)) for path in picture.paths]
        picture = picture._replace(paths=[path for path in paths if path])
    return picture._replace(
        leaders=only_drawn(picture.leaders),
        targets=only_drawn(picture.targets or ()),
        unreachable=only_drawn(picture.unreachable),
        signs=[{v: sign for v, sign in mode.items() if v in drawn} for mode in picture.signs],
        highlights=[_restricted_highlight(each, drawn) for each in picture.highlights],
    )


def _restricted_highlight(highlight: Highlight, drawn: set[Hashable]) -> Highlight:
    keep = [drawn.issuperset(edge) for edge in highlight.edges]
    keep += [vertex in drawn for vertex in highlight.vertices]
    return highlight._replace(
        edges=list(compress(highlight.edges, keep)),
        vertices=list(compress(highlight.vertices, keep)),
        amounts=list(compress(highlight.amounts or (), keep)),
    )
