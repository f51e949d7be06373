"""A largest matching of arcs, by the push-relabel method with global relabelling.

A matching is a set of arcs of which no two have the same tail or the same head. Each tail has a
label, which is at most the number of matched arcs that must be changed in order to free it. A head
with no arc takes the tail with the lowest label, and the head that this displaces goes next.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The nanoseconds that following one arc takes, in a graph too large for the processor's cache.
WORK_PER_ARC = 10
UNMATCHED = -1


class Matching(NamedTuple):
    """The matched arc into v comes from `tail_of[v]`, and that out of u goes to `head_of[u]`."""

    tail_of: Array
    head_of: Array

    @classmethod
    def empty(cls, n: int) -> "Matching":
        return cls(np.full(n, UNMATCHED, np.int32), np.full(n, UNMATCHED, np.int32))


def maximise(graph: Digraph, reverse: Digraph, matching: Matching, budget: Budget) -> None:
    """Enlarge `matching` until it is a largest one, or the budget is exhausted.

    A tail that is matched stays so, though perhaps to another head.
    """
    n = graph.n
    labels = (matching.head_of != UNMATCHED).astype(np.int32)
    heads = np.flatnonzero(matching.tail_of == UNMATCHED).astype(np.int32)
    waiting, queue = len(heads), np.empty(n, np.int32)
    while True:
        # Labels go stale as arcs change, so pushing alternates with computing them afresh.
        waiting, steps = _push(reverse, matching, labels, heads, waiting, graph.size)
        budget.charge(WORK_PER_ARC * steps)
        if not waiting or budget.exhausted:
            return
        budget.charge(WORK_PER_ARC * _relabel(graph, matching, labels, queue))


def hall_set(graph: Digraph, matching: Matching) -> Array:
    """Marks the heads that cannot get another tail, however the matching is changed.

    All their in-neighbours are matched to members. So they outnumber their in-neighbours by as
    many as are unmatched among them, and a largest matching leaves no other head unmatched.
    """
    labels, queue = np.empty((2, graph.n), np.int32)
    _relabel(graph, matching, labels, queue)
    members = np.ones(graph.n, bool)
    members[graph.heads[np.repeat(labels < graph.n, graph.degrees())]] = False
    return members


@kernel
def _push(
    reverse: Digraph, matching: Matching, labels: Array, heads: Array, waiting: int, most_steps: int
) -> tuple[int, int]:
    """Serve the first `waiting` of `heads` in rounds. Returns how many still wait, and the steps.

    The label n marks a tail that cannot be freed. A head that has only such tails is dropped.
    """
    (start, tails), (tail_of, head_of) = reverse, matching
    n, steps = len(labels), 0
    while waiting and steps < most_steps:
        displaced = 0
        for index in range(waiting):
            head = heads[index]
            best, lowest, second = UNMATCHED, n, n
            for arc in range(start[head], start[head + 1]):
                label = wide(labels[tails[arc]])
                if label < lowest:
                    best, lowest, second = wide(tails[arc]), label, lowest
                elif label < second:
                    second = label
            steps += 1 + start[head + 1] - start[head]
            if best == UNMATCHED:
                continue
            if head_of[best] != UNMATCHED:
                heads[displaced], tail_of[head_of[best]] = head_of[best], UNMATCHED
                displaced += 1
            tail_of[head], head_of[best] = best, head
            # To free this tail again, the head would have to move to its second choice.
            labels[best] = min(second + 1, n)
        waiting = displaced
    return waiting, steps


@kernel
def _relabel(graph: Digraph, matching: Matching, labels: Array, queue: Array) -> int:
    """Make the labels exact, by breadth-first search from the free tails. Returns the steps."""
    (start, heads), (tail_of, head_of) = graph, matching
    n, done, queued, steps = len(labels), 0, 0, 0
    for tail in range(n):
        labels[tail] = n
        if head_of[tail] == UNMATCHED:
            labels[tail], queue[queued] = 0, tail
            queued += 1
    while done < queued:
        tail = queue[done]
        done += 1
        steps += 1 + start[tail + 1] - start[tail]
        for arc in range(start[tail], start[tail + 1]):
            other = tail_of[heads[arc]]
            if other != UNMATCHED and labels[other] == n:
                labels[other], queue[queued] = labels[tail] + 1, other
                queued += 1
    return steps
