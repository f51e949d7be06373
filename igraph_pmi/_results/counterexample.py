"""Weights that lose control."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from igraph_pmi._checking.counterexamples import Exact, Weighing, sorted_edges
from igraph_pmi._checking.graph import Numbering
from igraph_pmi._display.summaries import joined
from igraph_pmi._results.keys import (
    EDGE_POSITIONS,
    EXACT_BY_VERTEX,
    EXACT_NUMBERS,
    Codec,
    Key,
    list_of,
    read_keys,
    write_keys,
)
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import Vertex
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import counted

if TYPE_CHECKING:
    from igraph_pmi._solvers.forts.weights import WorstWeights

Signs = dict[Hashable, int]
Weights = tuple[Exact, ...]
Modes = tuple[Mapping[Vertex, Exact], ...]


class Values(NamedTuple):
    """A counterexample written out in full."""

    weights: Weights
    modes: Modes


class Outline(NamedTuple):
    """The cells and signed forts from which a counterexample's values follow, by position.

    The values are exact fractions for every edge, and cost far more than the report that holds
    them. `cells` and `marks` are as `upper_bound` gives them. If the bound is `by_tolls`, the cells
    are those of its bisimulation.
    """

    origin: Origin
    mode: str
    undirected: bool
    leaders: Array
    targets: Array | None
    cells: Array
    marks: Array
    by_tolls: bool


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Counterexample:
    """Positive weights at which no more than `upper` dimensions can be steered.

    Both attributes are worked out when one is first asked for.
    """

    # The ends of each weight's edge, as positions.
    _edges: Array
    _content: Values | Outline

    def __init__(
        self,
        weights: Weights | None = None,
        modes: Modes | None = None,
        _edges: Array | None = None,
        _content: Values | Outline | None = None,
    ) -> None:
        """`weights` and `modes` prevail over `_content`, as `dataclasses.replace` needs."""
        object.__setattr__(self, "_edges", _edges)
        object.__setattr__(self, "_content", _content)
        if weights is not None or modes is not None:
            old = Values((), ()) if _content is None else _values(self)
            new = Values(
                old.weights if weights is None else weights, old.modes if modes is None else modes
            )
            object.__setattr__(self, "_content", new)

    @property
    def weights(self) -> Weights:
        """An `int` or a `Fraction` for each edge in the graph's order, for `controllable_rank`."""
        return self._values.weights

    @property
    def modes(self) -> Modes:
        """Independent combinations of states that no input moves: exact values by vertex.

        From rest, the sum of value × state stays 0 whatever the inputs. Pairs of vertices that move
        as one come first, and then the signed forts. There is one for each dimension that the
        reachable vertices lose, unless `upper` is a directed graph's bound by stems and cycles.
        Then there may be fewer, and with `targets` there may be none.
        """
        return self._values.modes

    @cached_property
    def _values(self) -> Values:
        return _values(self)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the values, since a later version may work out other ones."""
        return {"weights": self.weights, "modes": self.modes, "_edges": self._edges}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Counterexample.__init__(self, **state)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Counterexample):
            return NotImplemented
        return self._values == other._values

    def __repr__(self) -> str:
        weights = joined(map(str, self.weights), len(self.weights))
        return f"Counterexample with {counted(len(self.modes), 'mode')}, at weights {weights}"

    def _signs(self) -> Iterator[Signs]:
        """The signs of each mode, which cost far less than its values."""
        if isinstance(self._content, Values):
            for mode in self.modes:
                yield {vertex: 1 if value > 0 else -1 for vertex, value in mode.items()}
        else:
            for positions, signs in _worst_weights(self._edges, self._content).signs():
                yield dict(zip(self._content.origin.at(positions), signs.tolist(), strict=True))

    def _weighing(self, number: Numbering, moved: Array) -> Weighing:
        modes = [dict(zip(number(m).tolist(), m.values(), strict=True)) for m in self.modes]
        return Weighing(moved[self._edges], self.weights, modes)


def _values(example: Counterexample) -> Values:
    if isinstance(example._content, Values):
        return example._content
    weights, modes = _worst_weights(example._edges, example._content).build()
    vertices_at = example._content.origin.at
    by_vertex = (dict(zip(vertices_at(at), values, strict=True)) for at, values in modes)
    return Values(tuple(weights), tuple(by_vertex))


def _worst_weights(edges: Array, outline: Outline) -> "WorstWeights":
    from igraph_pmi._solvers.forts.weights import WorstWeights

    arcs = edges[:, ::-1] if outline.mode == "in" else edges
    question = arcs, outline.undirected, outline.leaders, outline.targets
    return WorstWeights(*question, outline.cells, outline.marks, outline.by_tolls)


_KEYS = (
    Key("edges", EDGE_POSITIONS, "_edges"),
    Key("weights", EXACT_NUMBERS),
    Key("modes", list_of(EXACT_BY_VERTEX)),
)


def _read(holder: Stored, key: str) -> Counterexample:
    """The weights are put in the order of the given graph's edges, if it has just those."""
    stored = holder.child(key)
    example = Counterexample(**read_keys(_KEYS, stored))
    if len(example.weights) != len(example._edges):
        raise stored.wrong("weights", "one for each edge")
    if (network := stored.network) is None:
        return example
    ours, our_order = sorted_edges(example._edges, network.undirected)
    theirs, their_order = sorted_edges(network.arcs(), network.undirected)
    if not np.array_equal(ours, theirs):
        return example
    order = our_order[their_order.argsort()]
    weights = tuple(map(example.weights.__getitem__, order.tolist()))
    return Counterexample(weights, example.modes, example._edges[order])


COUNTEREXAMPLE = Codec(lambda origin, example: write_keys(_KEYS, example, origin), _read)
