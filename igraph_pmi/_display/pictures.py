"""What a result hands in to be drawn. Nothing here needs matplotlib."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Literal, NamedTuple

from igraph_pmi._support.arrays import Array

MOST_VERTICES_DRAWN = 50_000

Pair = tuple[Hashable, Hashable]
Tone = Literal["kept", "added", "lost", "doubtful", "cut"]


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
    proven loss, "doubtful" for a possible one, and "cut" for what cuts vertices off when it fails.
    `amounts` say how many vertices each cuts off, or else how far the bound falls without it.
    The `label` of a "cut" is the noun for what is cut off.
    """

    label: str
    tone: Tone
    edges: Sequence[Pair] = ()
    vertices: Sequence[Hashable] = ()
    amounts: Sequence[float] | None = None


class Callout(NamedTuple):
    """What to say of one vertex, or of the edge between two, which may have an `edge_id`."""

    ends: Sequence[Hashable]
    text: str
    edge_id: str | None = None


class Picture(NamedTuple):
    """All that can be drawn of a result, in the user's own vertices.

    Attributes
    ----------
    sketch
        Gives the graph. Where that is not `drawable`, it raises a `PMIError` that says why.
    resolve
        Turns vertices as a user gives them into the graph's own.
    steps, forces, paths
        The proof. If there are `paths`, those of a linkage, the graph shows them alone.
    groups
        The cells of the partition that hold several vertices.
    signs
        The +1 and -1 of each of a counterexample's modes.
    curve
        A selection's bound after each leader, out of `n`.
    leader_word
        What the legend calls one of the `leaders`.
    remarks
        Lines of the legend that have no mark.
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
    callouts: Sequence[Callout] = ()
    leader_word: str = "leader"
    remarks: Sequence[str] = ()
