"""What a result hands in to be drawn. Nothing here needs matplotlib."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Literal, NamedTuple

from igraph_pmi._support.arrays import Array

MOST_VERTICES_DRAWN = 50_000

Pair = tuple[Hashable, Hashable]


class Sketch(NamedTuple):
    """A graph without its library: `arcs` are pairs of positions in `vertices`.

    `xy` holds the graph's own `x` and `y`, with NaN where a vertex has none.
    """

    vertices: list[Hashable]
    arcs: Array
    directed: bool
    xy: Array | None = None


class Steps(NamedTuple):
    """A PMI sequence. `vectors` makes its vectors, which can be many."""

    vertices: Sequence[Hashable]
    witnesses: Sequence[Hashable]
    vectors: Callable[[], Array]


class Highlight(NamedTuple):
    """Either edges or vertices in question, under one entry of the legend.

    The tone is "kept" for what must hold, "added" for edges that the graph lacks, "lost" for a
    proven loss and "doubtful" for a possible one. `amounts` say how far the bound falls without
    each.
    """

    label: str
    tone: Literal["kept", "added", "lost", "doubtful"]
    edges: Sequence[Pair] = ()
    vertices: Sequence[Hashable] = ()
    amounts: Sequence[float] | None = None


class Picture(NamedTuple):
    """All that can be drawn of a result, in the user's own vertices.

    `sketch` raises a `PMIError` that says why where the graph is not `drawable`. `groups` are the
    cells that hold several vertices, `signs` the +1 and -1 of a counterexample's modes, and `curve`
    the bound after each leader, out of `n`. `resolve` turns vertices as a user gives them into the
    graph's own. `paths` are those of a linkage.
    """

    title: str
    name: Callable[[Hashable], str]
    sketch: Callable[[], Sketch]
    drawable: bool
    mode: str
    leaders: Sequence[Hashable]
    resolve: Callable[[object], Sequence[Hashable]]
    steps: Steps | None = None
    forces: Sequence[Pair] | None = None
    targets: Sequence[Hashable] | None = None
    unreachable: Sequence[Hashable] = ()
    groups: Sequence[Sequence[Hashable]] | None = None
    signs: Sequence[Mapping[Hashable, int]] = ()
    highlights: Sequence[Highlight] = ()
    curve: Sequence[int] | None = None
    n: int = 0
    paths: Sequence[Sequence[Hashable]] | None = None
