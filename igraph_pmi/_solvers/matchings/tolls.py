"""The most vertices that disjoint stems and cycles can cover, by the Hungarian method.

A stem is a path from a leader. In a cover, each follower takes a predecessor of its own at no cost,
or takes itself at a cost of 1 and stays uncovered. That is an assignment problem. Its dual gives
each follower v a `credit` and each vertex u a `price`, such that

    credit(v) <= price(u) + the cost for v of taking u.

With toll(u) = 1 + price(u) - credit(u), no cover holds more vertices than the sum of the tolls. The
dual is feasible throughout, so the search may stop after any round and still give a true bound.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._solvers.matchings.maximum import UNMATCHED, WORK_PER_ARC, Matching, maximise
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Tolls(NamedTuple):
    """Each vertex's credit and toll. A leader has no credit."""

    credits: Array
    tolls: Array


def lowest_tolls(graph: Digraph, leaders: Array, budget: Budget) -> Tolls:
    """Tolls of the least sum, or the best found when the budget is exhausted.

    Each round matches as many followers as it can by choices that meet their inequality exactly,
    and then raises credits and prices until every other follower has such a way to be matched.
    """
    n = graph.n
    is_follower = np.ones(n, bool)
    is_follower[leaders] = False
    dual, matching = _Dual(*np.zeros((2, n), np.int32)), Matching.empty(n)
    while True:
        tight = Digraph(np.zeros(n + 1, np.int64), np.empty(graph.size, np.uint32))
        arcs = _tight_choices(graph, is_follower, dual, tight)
        tight = tight._replace(heads=tight.heads[:arcs])
        budget.charge(2 * WORK_PER_ARC * graph.size)
        maximise(tight, _transposed(tight), matching, budget)
        unmatched = is_follower & (matching.tail_of == UNMATCHED)
        if not unmatched.any():
            break
        distances = _distances_to_free_tails(graph, is_follower, dual, matching)
        budget.charge(2 * WORK_PER_ARC * graph.size)
        # Nothing is gained beyond the farthest unmatched follower, and some vertices have no path.
        distances = np.minimum(distances, distances[unmatched].max())
        dual.credits[is_follower] += distances[is_follower]
        matched = np.flatnonzero(matching.head_of != UNMATCHED)
        dual.prices[matched] += distances[matching.head_of[matched]]
        if budget.exhausted:
            break
    return Tolls(dual.credits, 1 + dual.prices - dual.credits)


class _Dual(NamedTuple):
    credits: Array
    prices: Array


def _transposed(graph: Digraph) -> Digraph:
    """Unlike `Digraph.reversed`, this keeps the loops, which stand for staying uncovered."""
    start = np.zeros(graph.n + 2, np.int64)
    np.cumsum(np.bincount(graph.heads, minlength=graph.n), out=start[2:])
    reverse = Digraph(start, np.empty_like(graph.heads))
    _sort_by_head(graph, reverse)
    return reverse._replace(start=start[:-1])


@kernel
def _sort_by_head(graph: Digraph, reverse: Digraph) -> None:
    """A counting sort. `reverse.start[v + 1]` moves from the first place for v to its end."""
    for tail in range(len(graph.start) - 1):
        for arc in range(graph.start[tail], graph.start[tail + 1]):
            after = wide(graph.heads[arc]) + 1
            reverse.heads[reverse.start[after]] = tail
            reverse.start[after] += 1


@kernel
def _tight_choices(graph: Digraph, is_follower: Array, dual: _Dual, tight: Digraph) -> int:
    """Fill `tight` with the choices that meet their inequality exactly, and count them."""
    (start, heads), (credits, prices), count = graph, dual, 0
    for tail in range(len(prices)):
        if credits[tail] == prices[tail] + 1:
            tight.heads[count] = tail
            count += 1
        for arc in range(start[tail], start[tail + 1]):
            if credits[heads[arc]] == prices[tail] and is_follower[heads[arc]]:
                tight.heads[count] = heads[arc]
                count += 1
        tight.start[tail + 1] = count
    return count


class _Buckets(NamedTuple):
    """A list of entries for each distance, which runs from `first[distance]` through `following`.

    Entry e holds `tails[e]`, and 0 ends a list.
    """

    first: Array
    following: Array
    tails: Array


def _distances_to_free_tails(
    graph: Digraph, is_follower: Array, dual: _Dual, matching: Matching
) -> Array:
    """For each follower, the least slack along an alternating path to a tail that is not matched.

    An unmatched follower's distance raises the dual's value, which is at most n. So distances are
    cut off at n.
    """
    n, entries = graph.n, graph.size + graph.n
    distances = np.full(n, n, np.int32)
    buckets = _Buckets(np.zeros(n, np.int32), *np.empty((2, entries), np.int32))
    free = np.flatnonzero(matching.head_of == UNMATCHED)
    buckets.first[0] = len(free)
    buckets.following[1 : len(free) + 1] = np.arange(len(free))
    buckets.tails[1 : len(free) + 1] = free
    _dijkstra(graph, is_follower, dual, matching, buckets, distances)
    return distances


@kernel
def _dijkstra(
    graph: Digraph,
    is_follower: Array,
    dual: _Dual,
    matching: Matching,
    buckets: _Buckets,
    distances: Array,
) -> None:
    """Dijkstra's algorithm with a bucket queue. A matched tail is as far as its head."""
    (start, heads), (credits, prices), (tail_of, head_of) = graph, dual, matching
    first, following, tails = buckets
    used = wide(first[0])
    for distance in range(len(first)):
        while first[distance]:
            tail = wide(tails[first[distance]])
            first[distance] = following[first[distance]]
            if head_of[tail] != UNMATCHED and distances[head_of[tail]] < distance:
                continue  # it has had its turn in an earlier bucket
            for arc in range(start[tail] - 1, start[tail + 1]):
                head, cost = (tail, 1) if arc < start[tail] else (wide(heads[arc]), 0)
                further = distance + cost + wide(prices[tail]) - wide(credits[head])
                if further < distances[head] and is_follower[head]:
                    distances[head] = further
                    if tail_of[head] != UNMATCHED:
                        used += 1
                        tails[used], following[used] = tail_of[head], first[further]
                        first[further] = used
