"""The paper's Algorithm 2: take a point from the smallest nearest layer, and discard that layer.

Each layer is a bucket of points, kept as the non-empty words of its bit set.
Discarding costs O(m) for each word, so a run costs O(mn) at most. `GreedyScorer` builds the
buckets of the present leaders once, and uses them for many candidates for one more leader.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import lowest_bit, popcount, wide
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._solvers.pmi.points import farthest, first_equal
from igraph_pmi._support.arrays import UNREACHABLE, Array


class Greedy(NamedTuple):
    """The greedy's sequence, and the size of the layer that each of its points came from."""

    sequence: Array
    layer_sizes: Array

    def safe_start(self) -> Array:
        """The points taken before the first conflict, which start some longest sequence.

        A point that is alone in a leader's nearest layer can go before any sequence of the others.
        """
        conflicts = (self.layer_sizes > 1).nonzero()[0]
        return self.sequence[: conflicts[0]] if len(conflicts) else self.sequence


def greedy(points: Array, among: Array | None = None) -> Greedy:
    """Run on the distinct columns of a leaders × points matrix: those `among`, or all."""
    m, n = len(points), points.shape[1] if among is None else len(among)
    buckets = _Buckets.of(points, among, m, farthest(points))
    peeling = _Peeling.start(m, n)
    length = most = 0
    while length == most:
        most += 1 + SLICE // (1 + m * len(peeling.alive))
        length = _peel(buckets, peeling, length, most)
    return Greedy(peeling.taken[0, :length], peeling.taken[1, :length])


class GreedyScorer:
    """Scores candidates by the greedy's length with each as the last leader. Thread-safe."""

    def __init__(self, distances: Array) -> None:
        first = first_equal(distances)
        # Equal vectors must be neighbours. Near ones then share words, which shortens buckets.
        self._order = np.lexsort((first, *distances[:3][::-1])).astype(np.uint32)
        self._group = first[self._order]
        self._points = distances.take(self._order, axis=1)
        self._farthest = farthest(distances)

    def scores(self, rows: Array) -> Array:
        """The score of each candidate, from its row of distances."""
        m, n = self._points.shape
        reach = max(self._farthest, farthest(rows))
        buckets = _Buckets.of(self._points, None, m + 1, reach)
        scores = np.empty(len(rows), np.int64)
        scan = _Scan(self._order, self._group, np.empty(n, np.int32), np.empty(reach + 2, np.int32))
        _scan(rows, scan, buckets, _Peeling.start(m + 1, n), scores)
        return scores


class _Buckets(NamedTuple):
    """Leader j's layer at distance d is its entries from `first[j, d]` up to `first[j, d + 1]`.

    An entry holds `bits` of the bit set's word number `word`. The last layer is the unreachable.
    `layer` is zero between uses, and `found` holds entries before they are sorted.
    """

    first: Array
    word: Array
    bits: Array
    layer: Array
    found: Array

    @classmethod
    def of(cls, points: Array, among: Array | None, m: int, reach: int) -> "_Buckets":
        """Room for the buckets of `m` leaders, filled for those that `points` has."""
        n = points.shape[1] if among is None else len(among)
        buckets = cls(
            np.empty((m, reach + 3), np.uint32),
            np.empty((m, n), np.uint32),
            np.empty((m, n), np.int64),
            np.zeros(reach + 2, np.int64),
            np.empty(n, np.int64),
        )
        for leader, row in enumerate(points):
            _bucket(np.ascontiguousarray(row) if among is None else row[among], buckets, leader)
        return buckets


class _Peeling(NamedTuple):
    """Leader j's nearest layer lies at `radius[j]` and has `size[j]` points that are `alive`.

    `front[j]` holds them, and beside them only discarded points. The layer discarded last is the
    words `gone` at the places `gone_at`. `taken` lists each point taken, and its layer's size.
    """

    alive: Array
    front: Array
    radius: Array
    size: Array
    gone: Array
    gone_at: Array
    taken: Array

    @classmethod
    def start(cls, m: int, n: int) -> "_Peeling":
        alive = np.empty((n + 63) // 64, np.int64)
        alive.fill(-1)  # no layer has a bit beyond the last point
        shapes = ((m, len(alive)), m, m, len(alive), len(alive), (2, n))
        return cls(alive, *[np.empty(shape, np.int64) for shape in shapes])


class _Scan(NamedTuple):
    """Point p is vertex `order[p]`, and those of a `group` have equal vectors so far."""

    order: Array
    group: Array
    row: Array
    last_group: Array


@kernel
def _bucket(row: Array, buckets: _Buckets, leader: int) -> None:
    """List one leader's layers, words in rising order."""
    first, layer, found = buckets.first[leader], buckets.layer, buckets.found
    count, beyond = 0, np.uint32(len(layer) - 1)
    for each in range(len(first)):
        first[each] = 0
    for index in range((len(row) + 63) >> 6):
        distances, left = row[64 * index : 64 * index + 64], 0
        for bit in range(len(distances)):
            layer[min(np.uint32(distances[bit]), beyond)] |= wide(1) << bit
            left |= wide(1) << bit
        while left:
            distance = min(np.uint32(distances[lowest_bit(left)]), beyond)
            found[count], count = layer[distance], count + 1
            left ^= layer[distance]
            first[distance], layer[distance] = first[distance] + 1, 0
    for each in range(1, len(first)):
        first[each] += first[each - 1]
    index = (len(row) - 1) >> 6
    for entry in range(count - 1, -1, -1):
        bits = found[entry]
        distance = min(np.uint32(row[np.uint64(64 * index + lowest_bit(bits))]), beyond)
        place = first[distance] = np.uint32(first[distance] - 1)
        buckets.word[leader, place], buckets.bits[leader, place] = index, bits
        index -= bits & 1  # a word's first entry holds its first point


@inline
def _entries(first: Array, leader: int, distance: int) -> range:
    return range(np.uint64(first[leader, distance]), np.uint64(first[leader, distance + 1]))


@kernel
def _peel(buckets: _Buckets, peeling: _Peeling, length: int, most: int) -> int:
    """Discard layers until none is left or `most` are gone, and return how many are."""
    first, word, bits = buckets.first, buckets.word, buckets.bits
    alive, front, radius, size, gone, gone_at, taken = peeling
    m, reach = first.shape[0], first.shape[1] - 3
    for leader in range(m if length == 0 else 0):
        radius[leader], size[leader] = -1, 0
        for index in range(len(alive)):
            front[leader, index] = 0
    words = 0
    while True:
        best, smallest = -1, UNREACHABLE
        for leader in range(m):
            living = size[leader]
            for index in range(words):
                living -= popcount(gone[index] & front[leader, np.uint64(gone_at[index])])
            while living == 0 and radius[leader] < reach:
                radius[leader] += 1
                for entry in _entries(first, leader, radius[leader]):
                    front[leader, word[leader, entry]] = bits[leader, entry]
                    living += popcount(bits[leader, entry] & alive[word[leader, entry]])
            size[leader] = living
            if 0 < living < smallest:
                best, smallest = leader, living
        if best < 0 or length == most:
            return length
        words = 0
        for entry in _entries(first, best, radius[best]):
            at = word[best, entry]
            gone[words], gone_at[words] = bits[best, entry] & alive[at], at
            alive[at] ^= gone[words]
            words += gone[words] != 0
        taken[0, length], taken[1, length] = 64 * gone_at[0] + lowest_bit(gone[0]), smallest
        length += 1


@kernel
def _scan(rows: Array, scan: _Scan, buckets: _Buckets, peeling: _Peeling, scores: Array) -> None:
    """Score each candidate. A point lives if it is the first of its group at its distance."""
    order, group, row, last_group = scan
    beyond = len(last_group) - 1
    for candidate in range(len(rows)):
        for distance in range(beyond + 1):
            last_group[distance] = -1
        for point in range(len(order)):
            distance = rows[candidate, order[point]]
            row[point] = distance if distance < beyond else beyond
        for index in range(len(peeling.alive)):
            distances, groups, living = row[64 * index : 64 * index + 64], group[64 * index :], 0
            for bit in range(len(distances)):
                living |= wide(last_group[np.uint32(distances[bit])] != groups[bit]) << bit
                last_group[np.uint32(distances[bit])] = groups[bit]
            peeling.alive[index] = living
        _bucket(row, buckets, len(buckets.first) - 1)
        scores[candidate] = _peel(buckets, peeling, 0, len(order))
