"""Repairing a PMI sequence after a failure, which mostly saves a new search."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.policy import DEFAULT_POLICY as SEARCH_POLICY
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import distances_fit


class Steps(NamedTuple):
    """A proof of the barrier bound: the derived set, and the sequence that follows it.

    Each of the `vertices` has a leader for its witness, and its distance from that leader.
    """

    vertices: Array
    witnesses: Array
    radii: Array


def repaired_sequence(
    old: Steps, graph: Digraph, barrier: Barrier, counted: Array, goal: int, method: str,
    budget: Budget,
) -> Array:  # fmt: skip
    """A sequence of `counted` vertices outside the derived set of the damaged `graph`.

    Three means are tried until one reaches the length `goal`: the greedy on the old vertices, the
    old witnesses and radii with other vertices, and a new search.
    """
    columns = barrier.outside(np.flatnonzero(counted))
    # The derived set may be nearly all of the graph, so the table of distances leaves it out.
    kept = ~barrier.inside
    kept[barrier.boundary] = True
    if not distances_fit(len(barrier.boundary), int(np.count_nonzero(kept))):
        return columns[:0]
    number, tails = np.cumsum(kept) - 1, graph.tails()
    arcs = kept[tails] & ~barrier.inside[graph.heads]
    rest = Digraph.from_arcs(int(number[-1]) + 1, number[tails[arcs]], number[graph.heads[arcs]])
    distances = rest.distances(number[barrier.boundary], budget=budget)
    distances = distances.take(number[columns], axis=1)

    was_used = np.isin(columns, old.vertices, kind="table")
    best = longest(distances, "greedy", budget, among=np.flatnonzero(was_used)).sequence
    if len(best) < goal:
        # A radius now counts from the end of its leader's new chain, if that is on the boundary.
        chains, depths = barrier.chains[:, barrier.boundary]
        row_of = np.full(graph.n, -1)
        row_of[barrier.leaders[chains]] = np.arange(len(chains))
        rows = row_of[old.witnesses]
        best = max(best, _replayed(distances, rows, old.radii - depths[rows], was_used), key=len)
    if len(best) < goal:
        if method == "auto":  # a time limit is for all the failures, so each gets fixed work
            budget = budget.part(work=SEARCH_POLICY.default_work)
        found = longest(distances, method, budget, start=best, enough=goal)
        if found.stopped:
            raise Stop(found.stopped)
        radii = distances[found.witnesses, found.sequence]
        best = _replayed(distances, found.witnesses, radii, was_used)
    return np.asarray(columns[Found.checked(distances, best, len(best)).sequence])


def _replayed(distances: Array, rows: Array, radii: Array, preferred: Array) -> Array:
    """Grow the balls of these radii in turn, and take one column from each ball that gains any.

    The radii of each row must rise. A step whose row is -1 has no ball. Where a ball gains a
    `preferred` column, that is taken, which keeps the stored proof short.
    """
    first_ball = np.full(distances.shape[1], len(rows))
    for row, hops in enumerate(distances):
        steps = np.flatnonzero(rows == row)
        beyond = int(radii[steps].max(initial=0)) + 1
        step_at = np.append(steps, len(rows))[np.searchsorted(radii[steps], np.arange(beyond + 1))]
        np.minimum(first_ball, step_at[np.minimum(hops, beyond)], out=first_ball)
    taken = np.full(len(rows) + 1, -1)
    for columns in (np.arange(len(first_ball)), np.flatnonzero(preferred)):
        steps, first = np.unique(first_ball[columns], return_index=True)
        taken[steps] = columns[first]
    return np.asarray(taken[:-1][taken[:-1] >= 0])
