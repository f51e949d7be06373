"""The weights of every edge, and the modes, that attain the upper bound."""

import math
from collections.abc import Collection, Iterator
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.reach import steps_from_outside
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.flows import Arc, Fort, Mode, directed_mode, undirected_modes
from igraph_pmi._solvers.forts.plain import plain_modes
from igraph_pmi._solvers.forts.upper import Upper
from igraph_pmi._support.arrays import Array

Exact = int | Fraction

# Numbers stay fractions where whole ones would need a larger common denominator.
_LARGEST_DENOMINATOR = 10**9
_SMALL_FORT = 64
_FURTHER_WAYS = 7
_PLAIN_ENOUGH = 10


class Loss(NamedTuple):
    """What `upper` found in a graph of these `arcs`, which run the way that influence does."""

    arcs: Array
    undirected: bool
    leaders: Array
    targets: Array | None
    upper: Upper

    def signs(self) -> Iterator[tuple[Array, Array]]:
        """Each mode's vertices and signs: pairs within a cell, and then forts, the small first.

        Twins, which have the same in-neighbours, are the plainest to explain, and so lead.
        """
        cells, counted = self.upper.cells, self._counted()
        tails, heads = (
            np.vstack((self.arcs, self.arcs[:, ::-1])) if self.undirected else self.arcs
        ).T
        alike = np.bincount(heads, (tails + 1.0) ** 2 % 1_000_003, len(cells))
        order = counted[np.lexsort((alike[counted], cells[counted]))]
        pairs = np.flatnonzero(np.diff(cells[order]) == 0)
        for at in pairs[(np.diff(alike[order]) != 0)[pairs].argsort(kind="stable")].tolist():
            yield order[at : at + 2], np.array([1, -1])
        for fort in self._forts(counted):
            yield fort, np.sign(self.upper.marks[fort])

    def _counted(self) -> Array:
        reachable = self.upper.cells >= 0
        if self.targets is None:
            return np.flatnonzero(reachable)
        return np.asarray(self.targets[reachable[self.targets]])

    def _forts(self, among: Array) -> list[Array]:
        among = among[self.upper.marks[among] != 0]
        numbers = abs(self.upper.marks[among])
        forts = np.split(among[numbers.argsort(kind="stable")], np.cumsum(np.bincount(numbers))[1:])
        return sorted(forts[:-1], key=len)

    def build(self) -> tuple[list[Exact], list[tuple[Array, list[Exact]]]]:
        """The weights in the order of `arcs`, and the values of each mode that `signs` gives."""
        cells, forts = self.upper.cells, self._forts(self._counted())
        bundles = _Bundles(self)
        modes = [(vertices, signs.tolist()) for vertices, signs in self.signs()]
        for index, vertices in enumerate(forts, len(modes) - len(forts)):
            own = cells[vertices].tolist()
            values = bundles.set_fort(dict(zip(own, modes[index][1], strict=True)))
            # The vertices of a cell share its value.
            _, cell, sharing = np.unique(own, return_inverse=True, return_counts=True)
            shares = zip(own, sharing[cell].tolist(), strict=True)
            modes[index] = vertices, _whole([values[cell] / k for cell, k in shares])
        return bundles.weights(), modes


class _Bundles:
    """All the edges between two cells weigh alike, which keeps the partition almost equitable.

    Parallel edges share one edge's weight. The unreachable vertices are one more cell, the last.
    """

    def __init__(self, loss: Loss) -> None:
        n, self._undirected = len(loss.upper.cells), loss.undirected
        self._ground = ground = int(loss.upper.cells.max(initial=-1)) + 1
        cells = np.where(loss.upper.cells < 0, ground, loss.upper.cells)
        self._sizes = np.bincount(cells)

        def keys(pairs: Array, base: int) -> Array:
            ends = np.sort(pairs, axis=1) if loss.undirected else pairs
            return np.asarray(ends[:, 0].astype(np.int64) * base + ends[:, 1])

        _, first, pair, repeats = np.unique(keys(loss.arcs, n), True, True, True)
        self._repeats = np.where(loss.arcs[:, 0] == loss.arcs[:, 1], 1, repeats[pair])
        self._bundle = keys(cells[loss.arcs], ground + 1)
        self._keys, self._edges = np.unique(self._bundle[first], return_counts=True)
        tails, heads = np.divmod(self._keys, ground + 1)
        self._reverse = Digraph.from_arcs(ground + 1, heads, tails, both_ways=loss.undirected)
        self._depth = steps_from_outside(self._reverse.reversed(), cells[loss.leaders])
        self._weight: dict[int, Exact] = {}

    def set_fort(self, signs: dict[int, int]) -> dict[int, Fraction]:
        """Weigh the bundles into these cells, and return the mode's value on each."""
        cells = list(signs)
        depth, size = (
            dict(zip(cells, each[cells].tolist(), strict=True))
            for each in (self._depth, self._sizes)
        )
        fort = Fort(signs, self._tails, depth, size, self._ground)
        tried = []
        for mode in self._ways(fort):
            weights = _whole(self._for_each_edge(mode.weights))
            tried.append((max(w.numerator * w.denominator for w in weights), mode, weights))
            if tried[-1][0] < _PLAIN_ENOUGH:
                break
        _, mode, weights = min(tried, key=lambda way: way[0])
        self._weight.update(zip(map(self._key, mode.weights), weights, strict=True))
        return mode.values

    def _ways(self, fort: Fort) -> Iterator[Mode]:
        if not self._undirected:
            yield directed_mode(fort, self._parent)
            return
        sure = undirected_modes(fort)
        yield next(sure)
        if len(fort.signs) <= _SMALL_FORT:
            yield from plain_modes(fort)
            yield from islice(sure, _FURTHER_WAYS)

    def _tails(self, cell: int) -> list[int]:
        return self._reverse.neighbours(cell).tolist()  # type: ignore[no-any-return]

    def _parent(self, cell: int) -> int:
        tails = self._reverse.neighbours(cell)
        return int(tails[self._depth[tails].argmin()])

    def _key(self, arc: Arc) -> int:
        tail, head = sorted(arc) if self._undirected else arc
        return tail * (self._ground + 1) + head

    def _for_each_edge(self, weights: dict[Arc, Fraction]) -> list[Fraction]:
        """A weight is that of a whole bundle or, if directed, of its arcs into one vertex."""
        edges = self._edges[np.searchsorted(self._keys, list(map(self._key, weights)))]
        if not self._undirected:
            edges = edges // self._sizes[[head for _, head in weights]]
        shares = zip(weights.values(), edges.tolist(), strict=True)
        return [weight if count == 1 else weight / count for weight, count in shares]

    def weights(self) -> list[Exact]:
        scale = math.lcm(*np.unique(self._repeats).tolist())
        scale = scale if scale <= 60 else 1
        weights = [self._weight.get(bundle, 1) for bundle in self._bundle.tolist()]
        for edge in np.flatnonzero(self._repeats != scale).tolist():
            weight = weights[edge] * Fraction(scale, int(self._repeats[edge]))
            weights[edge] = weight.numerator if weight.denominator == 1 else weight
        return weights


def _whole(numbers: Collection[Fraction]) -> list[Exact]:
    """The smallest whole numbers in the same proportion, unless those would be huge."""
    denominator = 1
    for number in numbers:
        denominator = math.lcm(denominator, number.denominator)
        if denominator > _LARGEST_DENOMINATOR:
            return list(numbers)
    whole = [number.numerator * (denominator // number.denominator) for number in numbers]
    common = math.gcd(*whole)
    return [number // common for number in whole]
