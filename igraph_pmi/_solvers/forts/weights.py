"""The weights of every edge, and the modes, that attain the upper bound."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from fractions import Fraction
from functools import cached_property

import numpy as np

from igraph_pmi._solvers.bounds.reach import steps_from_outside
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.flows import Arc, Fort, Mode, directed_mode, undirected_mode
from igraph_pmi._solvers.forts.guessing import guessed_modes
from igraph_pmi._solvers.forts.policy import DEFAULT_POLICY, UpperPolicy
from igraph_pmi._solvers.matchings.weights import Averaging
from igraph_pmi._support.arrays import Array

Exact = int | Fraction


class WorstWeights:
    """Weights at which the `cells` move as one, and the forts in `marks` are modes.

    `arcs` run the way that influence does. If the bound is `by_tolls`, the cells are those of the
    bisimulation, and there are no marks.
    """

    def __init__(
        self,
        arcs: Array,
        undirected: bool,
        leaders: Array,
        targets: Array | None,
        cells: Array,
        marks: Array,
        by_tolls: bool = False,
    ) -> None:
        self._arcs, self._undirected, self._leaders = arcs, undirected, leaders
        self._cells, self._marks = cells, marks
        self._counted = (
            np.flatnonzero(cells >= 0) if targets is None else targets[cells[targets] >= 0]
        )
        self._averaging = Averaging(arcs, cells, leaders) if by_tolls else None

    def signs(self) -> Iterator[tuple[Array, Array]]:
        """Each mode's vertices and signs: pairs within a cell, and then forts, the small first."""
        for pair in self._pairs:
            yield pair, np.array([1, -1])
        yield from self._forts

    def build(
        self, policy: UpperPolicy = DEFAULT_POLICY
    ) -> tuple[list[Exact], list[tuple[Array, list[Exact]]]]:
        """The weights in the order of `arcs`, and the values of each mode that `signs` gives."""
        forts = [
            dict(zip(self._cells[vertices].tolist(), signs.tolist(), strict=True))
            for vertices, signs in self._forts
        ]
        values: list[Mapping[int, Exact]]
        if self._averaging is not None:
            weights, mode = self._averaging.weights(forts[0] if forts else {}, policy.largest_scale)
            values = [mode] if forts else []
        else:
            bundles = _Bundles(self._arcs, self._undirected, self._leaders, self._cells, policy)
            values = list(map(bundles.set_fort, forts))
            weights = bundles.weights()
        modes: list[tuple[Array, list[Exact]]] = [(pair, [1, -1]) for pair in self._pairs]
        for (vertices, _), value_of in zip(self._forts, values, strict=True):
            # The vertices of a cell share its value.
            cells = self._cells[vertices].tolist()
            sharing = Counter(cells)
            shares = [Fraction(value_of[cell], sharing[cell]) for cell in cells]
            modes.append((vertices, _whole(shares, policy.largest_scale)))
        return weights, modes

    @cached_property
    def _pairs(self) -> Array:
        """Twins, which have the same in-neighbours, are the plainest to explain, and go first."""
        arcs, cells, counted = self._arcs, self._cells, self._counted
        tails, heads = (np.vstack((arcs, arcs[:, ::-1])) if self._undirected else arcs).T
        # A hash of each vertex's in-neighbours. A collision changes only the order of the pairs.
        hashes = np.bincount(heads, (tails + 1.0) ** 2 % 1_000_003, len(cells))
        order = counted[np.lexsort((hashes[counted], cells[counted]))]
        firsts = np.flatnonzero(np.diff(cells[order]) == 0)
        firsts = firsts[(np.diff(hashes[order]) != 0)[firsts].argsort(kind="stable")]
        return np.column_stack((order[firsts], order[firsts + 1]))

    @cached_property
    def _forts(self) -> list[tuple[Array, Array]]:
        """The vertices and signs of each. A bound by tolls gets one if there is no pair."""
        counted, marks = self._counted, self._marks[self._counted]
        if self._averaging is not None and not len(self._pairs):
            signs = self._averaging.fort(counted)
            marks = np.array([signs.get(cell, 0) for cell in self._cells[counted].tolist()])
        members = np.flatnonzero(marks)
        numbers = abs(marks[members])
        ends = np.cumsum(np.bincount(numbers))[1:]
        forts = np.split(members[numbers.argsort(kind="stable")], ends)[:-1]
        return [(counted[fort], np.sign(marks[fort])) for fort in sorted(forts, key=len)]


class _Bundles:
    """A bundle is all the edges between two cells. They weigh alike, which keeps cells together.

    Parallel edges share one edge's weight. The unreachable vertices are one more cell, the last.
    """

    def __init__(
        self, arcs: Array, undirected: bool, leaders: Array, cells: Array, policy: UpperPolicy
    ) -> None:
        n, self._undirected, self._policy = len(cells), undirected, policy
        self._rest = rest = int(cells.max(initial=-1)) + 1
        cells = np.where(cells < 0, rest, cells)
        self._sizes = np.bincount(cells)

        def keys(pairs: Array, base: int) -> Array:
            ends = np.sort(pairs, axis=1) if undirected else pairs
            return np.asarray(ends[:, 0].astype(np.int64) * base + ends[:, 1])

        _, first, pair, repeats = np.unique(keys(arcs, n), True, True, True)
        self._repeats = np.where(arcs[:, 0] == arcs[:, 1], 1, repeats[pair])
        self._bundle = keys(cells[arcs], rest + 1)
        self._keys, self._edges = np.unique(self._bundle[first], return_counts=True)
        tails, heads = np.divmod(self._keys, rest + 1)
        self._reverse = Digraph.from_arcs(rest + 1, heads, tails, both_ways=undirected)
        self._depth = steps_from_outside(self._reverse.reversed(), cells[leaders])
        self._weight: dict[int, Exact] = {}

    def set_fort(self, signs: dict[int, int]) -> dict[int, Fraction]:
        """Weigh the bundles into these cells, and return the mode's value on each."""
        cells = list(signs)
        depth, size = (
            dict(zip(cells, each[cells].tolist(), strict=True))
            for each in (self._depth, self._sizes)
        )
        fort = Fort(signs, self._tails, depth, size, self._rest)
        tried = []
        for mode in self._candidates(fort):
            weights = _whole(self._for_each_edge(mode.weights), self._policy.largest_scale)
            tried.append((max(w.numerator * w.denominator for w in weights), mode, weights))
            if tried[-1][0] < self._policy.small_weight:
                break
        _, mode, weights = min(tried, key=lambda each: each[0])
        self._weight.update(zip(map(self._key, mode.weights), weights, strict=True))
        return mode.values

    def _candidates(self, fort: Fort) -> Iterator[Mode]:
        if not self._undirected:
            yield directed_mode(fort, self._parent)
            return
        yield undirected_mode(fort)
        if len(fort.signs) <= self._policy.guessed_fort_vertices:
            yield from guessed_modes(fort, self._policy)

    def _tails(self, cell: int) -> list[int]:
        return self._reverse.neighbours(cell).tolist()  # type: ignore[no-any-return]

    def _parent(self, cell: int) -> int:
        tails = self._reverse.neighbours(cell)
        return int(tails[self._depth[tails].argmin()])

    def _key(self, arc: Arc) -> int:
        tail, head = sorted(arc) if self._undirected else arc
        return tail * (self._rest + 1) + head

    def _for_each_edge(self, weights: dict[Arc, Fraction]) -> list[Fraction]:
        """A weight is that of a whole bundle or, if directed, of its arcs into one vertex."""
        edges = self._edges[np.searchsorted(self._keys, list(map(self._key, weights)))]
        if not self._undirected:
            edges = edges // self._sizes[[head for _, head in weights]]
        shares = zip(weights.values(), edges.tolist(), strict=True)
        return [weight if count == 1 else weight / count for weight, count in shares]

    def weights(self) -> list[Exact]:
        """The weight of each edge. All are scaled so that parallel edges get whole shares."""
        scale = math.lcm(*np.unique(self._repeats).tolist())
        scale = scale if scale <= 60 else 1
        weights = [self._weight.get(bundle, 1) for bundle in self._bundle.tolist()]
        for edge in np.flatnonzero(self._repeats != scale).tolist():
            weight = weights[edge] * Fraction(scale, int(self._repeats[edge]))
            weights[edge] = weight.numerator if weight.denominator == 1 else weight
        return weights


def _whole(numbers: Collection[Fraction], largest_scale: int) -> list[Exact]:
    """The smallest whole numbers in the same proportion, unless those would be huge."""
    denominator = 1
    for number in numbers:
        denominator = math.lcm(denominator, number.denominator)
        if denominator > largest_scale:
            return list(numbers)
    whole = [number.numerator * (denominator // number.denominator) for number in numbers]
    common = math.gcd(*whole)
    return [number // common for number in whole]
