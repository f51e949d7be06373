"""The paper's Algorithm 2: take a point from the smallest nearest layer, and discard that layer.

Each layer is a bucket of points, kept as a linked list of the non-empty words of its bit set.
Discarding costs O(m) for each word, so a run costs O(mn) at most. `Scanner` shares the buckets
of the leaders in place among many candidates for one more leader.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bits import all_of
from igraph_pmi._solvers.intrinsics import lowest_bit, popcount
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._solvers.pmi.points import farthest, first_equal
from igraph_pmi._support.arrays import UNREACHABLE, Array


class Greedy(NamedTuple):
    """The greedy's sequence, and the size of the layer that each of its points came from."""

    sequence: Array
    layer_sizes: Array


def greedy(points: Array) -> Greedy:
    """Run on a leaders × points matrix whose columns are distinct."""
    m, n = points.shape
    buckets = _fill_buckets(points, m, farthest(points))
    taken = np.empty((2, n), np.int64)
    alive, fronts = all_of(n), _fronts(m, n)
    length = most = 0
    while length == most:
        most += 1 + SLICE // (1 + m * len(alive))
        length = _peel(*buckets, alive, *fronts, taken, length, most)
    return Greedy(taken[0, :length], taken[1, :length])


class Scanner:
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
        buckets = _fill_buckets(self._points, m + 1, reach)
        scores = np.empty(len(rows), np.int64)
        layers, taken = np.zeros((2, reach + 2), np.int64), np.empty((2, n), np.int64)
        scratch = (np.empty(n, np.uint32), all_of(n), layers, *_fronts(m + 1, n), taken)
        _scan(rows, self._order, self._group, *buckets, *scratch, scores)
        return scores


def _fronts(m: int, n: int) -> tuple[Array, Array, Array, Array, Array]:
    words = (n + 63) // 64
    front, (radius, size) = np.empty((m, words), np.int64), np.empty((2, m), np.int64)
    return front, radius, size, np.empty(words, np.int64), np.empty(words, np.uint32)


def _fill_buckets(points: Array, m: int, reach: int) -> tuple[Array, Array, Array, Array]:
    """Room for the buckets of `m` leaders, filled for those that `points` has."""
    n = points.shape[1]
    head = np.empty((m, reach + 2), np.uint32)
    link, word, bits = (np.empty((m, n + 1), kind) for kind in (np.uint32, np.uint32, np.int64))
    layer = np.zeros(reach + 2, np.int64)
    for leader, row in enumerate(points):
        row = np.minimum(row, reach + 1).astype(np.uint32)
        _bucket(row, layer, head[leader], link[leader], word[leader], bits[leader])
    return head, link, word, bits


@kernel
def _bucket(row: Array, layer: Array, head: Array, link: Array, word: Array, bits: Array) -> None:
    """List one leader's layers, words in rising order. Entry 0 ends a list."""
    for distance in range(len(head)):
        head[distance] = 0
    entry = 0
    for index in range((len(row) - 1) >> 6, -1, -1):
        distances, left = row[64 * index : 64 * index + 64], 0
        for bit in range(len(distances)):
            layer[distances[bit]] |= 1 << bit
            left |= 1 << bit
        while left:
            distance = distances[lowest_bit(left)]
            entry += 1
            link[entry], word[entry], bits[entry] = head[distance], index, layer[distance]
            left ^= layer[distance]
            head[distance], layer[distance] = entry, 0


@kernel
def _peel(
    head: Array, link: Array, word: Array, bits: Array, alive: Array,
    front: Array, radius: Array, size: Array, gone: Array, gone_at: Array, taken: Array,
    length: int, most: int,
) -> int:  # fmt: skip
    """Discard layers until none is left or `most` are gone, and return how many are.

    Leader j's nearest layer lies at `radius[j]` and has `size[j]` living points. `front[j]` holds
    them, and beside them only discarded points. The last list, of the unreachable, is never used.
    """
    m, reach = head.shape[0], head.shape[1] - 2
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
                living -= popcount(gone[index] & front[leader, gone_at[index]])
            while living == 0 and radius[leader] < reach:
                radius[leader] += 1
                entry = head[leader, radius[leader]]
                while entry:
                    front[leader, word[leader, entry]] = bits[leader, entry]
                    living += popcount(bits[leader, entry] & alive[word[leader, entry]])
                    entry = link[leader, entry]
            size[leader] = living
            if 0 < living < smallest:
                best, smallest = leader, living
        if best < 0 or length == most:
            return length
        entry, words = head[best, radius[best]], 0
        while entry:
            at = word[best, entry]
            gone[words], gone_at[words] = bits[best, entry] & alive[at], at
            alive[at] ^= gone[words]
            words += gone[words] != 0
            entry = link[best, entry]
        taken[0, length], taken[1, length] = 64 * gone_at[0] + lowest_bit(gone[0]), smallest
        length += 1


@kernel
def _scan(
    rows: Array, order: Array, group: Array, head: Array, link: Array, word: Array, bits: Array,
    row: Array, alive: Array, layers: Array, front: Array, radius: Array, size: Array,
    gone: Array, gone_at: Array, taken: Array, scores: Array,
) -> None:  # fmt: skip
    """Score each candidate. A point lives if it is the first of its group at its distance."""
    last, beyond = head.shape[0] - 1, head.shape[1] - 1
    last_group, zero = layers[1], len(rows) * 0  # a literal 0 would compile `_peel` once more
    for candidate in range(len(rows)):
        for distance in range(beyond + 1):
            last_group[distance] = -1
        for point in range(len(order)):
            distance = rows[candidate, order[point]]
            row[point] = distance if distance < beyond else beyond
        for index in range(len(alive)):
            distances, groups, living = row[64 * index : 64 * index + 64], group[64 * index :], 0
            for bit in range(len(distances)):
                living |= (last_group[distances[bit]] != groups[bit]) << bit
                last_group[distances[bit]] = groups[bit]
            alive[index] = living
        _bucket(row, layers[0], head[last], link[last], word[last], bits[last])
        scores[candidate] = _peel(
            head, link, word, bits, alive, front, radius, size, gone, gone_at, taken,
            zero, len(order),
        )  # fmt: skip
