"""Weights that lose control."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from igraph_pmi._checking.counterexamples import Exact, Weighing, sorted_edges
from igraph_pmi._checking.graph import Numbering
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored, plain_exact
from igraph_pmi._support.arguments import Vertex
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import counted

Signs = dict[Hashable, int]


@dataclass(frozen=True, repr=False)
class Counterexample:
    """Positive weights at which no more than `upper` dimensions can be steered.

    Both attributes are made when one is first asked for.

    Attributes
    ----------
    weights
        An `int` or a `Fraction` for each edge in the graph's order, as `controllable_rank` takes.
    modes
        One mapping of vertices to exact values for each dimension that the reachable vertices
        lose. From rest, the sum of value × state stays 0 whatever the inputs. Pairs of vertices
        of one cell come first, and then the signed forts.
    """

    weights: tuple[Exact, ...]
    modes: tuple[Mapping[Vertex, Exact], ...]
    # The ends of each weight's edge, as positions.
    _edges: Array = field(compare=False)

    @classmethod
    def _deferred(
        cls,
        edges: Array,
        signs: Callable[[], Iterator[Signs]],
        build: Callable[[], dict[str, Any]],
    ) -> Self:
        counterexample = object.__new__(cls)
        counterexample.__dict__.update(_edges=edges, _early_signs=signs, _build=build)
        return counterexample

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name not in ("weights", "modes") or "_build" not in self.__dict__:
                raise AttributeError(f"'Counterexample' object has no attribute {name!r}")
            self.__dict__.update(self._build())
            return self.__dict__[name]

    def __getstate__(self) -> dict[str, Any]:
        return {"weights": self.weights, "modes": self.modes, "_edges": self._edges}

    def __repr__(self) -> str:
        weights = ", ".join(map(str, self.weights[:12])) + ", ..." * (len(self.weights) > 12)
        return f"Counterexample with {counted(len(self.modes), 'mode')}, at weights {weights}"

    def _signs(self) -> Iterator[Signs]:
        """The signs of each mode, which cost far less than its values."""
        if "_early_signs" in self.__dict__:
            return self.__dict__["_early_signs"]()  # type: ignore[no-any-return]
        return ({v: 1 if x > 0 else -1 for v, x in mode.items()} for mode in self.modes)

    def _weighing(self, number: Numbering, moved: Array) -> Weighing:
        modes = [dict(zip(number(m).tolist(), m.values(), strict=True)) for m in self.modes]
        return Weighing(moved[self._edges], self.weights, modes)

    def _keys(self, origin: Origin) -> dict[str, Any]:
        ends = origin.plain(origin.at(self._edges.ravel()))
        return {
            "edges": [ends[at : at + 2] for at in range(0, len(ends), 2)],
            "weights": list(map(plain_exact, self.weights)),
            "modes": [
                {"vertices": origin.plain(mode), "values": list(map(plain_exact, mode.values()))}
                for mode in self.modes
            ],
        }

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        """The weights are put in the order of the given graph's edges, if it has just those."""
        modes = []
        for mode in stored.children("modes"):
            vertices, values = mode.vertices("vertices"), mode.exact_numbers("values")
            if not len(set(vertices)) == len(vertices) == len(values):
                raise mode.wrong("values", "one for each of its distinct vertices")
            modes.append(dict(zip(vertices, values, strict=True)))
        ends = (end for pair in stored.pairs("edges") for end in pair)
        edges, weights = (
            stored.origin.positions(ends).reshape(-1, 2),
            stored.exact_numbers("weights"),
        )
        if len(weights) != len(edges):
            raise stored.wrong("weights", "one for each edge")
        if (network := stored.network) is not None:
            ours, whence = sorted_edges(edges, network.undirected)
            theirs, whither = sorted_edges(network.arcs(), network.undirected)
            if np.array_equal(ours, theirs):
                order = whence[whither.argsort()]
                edges, weights = edges[order], tuple(weights[at] for at in order.tolist())
        return cls(weights, tuple(modes), edges)
