"""Rules that settle single vertices. One leads to the next, and they leave nothing of a tree.

A vertex is *settled* once it is known to turn black, and *spent* once it is known what it forces,
if anything. An arc counts only while its head is not settled and its tail is not spent.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._solvers.jit import inline, kernel, subroutine
from igraph_pmi._support.arrays import Array

# A hub may be looked at again after each step elsewhere. Any rule may be left unused.
_WORK_PER_ARC = 30


class Peeled(NamedTuple):
    """What is left, whose vertex v is `origin[v]` as a leader, and the leaders already `chosen`."""

    rest: Instance
    origin: Array
    chosen: Array

    def lift(self, leaders: Array) -> Array:
        return np.concatenate((self.chosen, self.origin[leaders]))


class _State(NamedTuple):
    """`outs` and `ins` count a vertex's arcs. `queue` is a ring of the `waiting` vertices."""

    start: Array
    heads: Array
    in_start: Array
    tails: Array
    cost: Array
    origin: Array
    chosen: Array
    settled: Array
    spent: Array
    outs: Array
    ins: Array
    waiting: Array
    queue: Array


def peel(instance: Instance, leaders: Array) -> Peeled:
    """Apply the rules, given `leaders` that some cheapest set holds."""
    graph, reverse, n = instance.graph, instance.reverse, instance.n
    tails, heads = graph.tails(), graph.heads
    chosen = np.zeros(n, bool)
    chosen[leaders] = True
    settled = chosen | (instance.cost == 0)
    state = _State(
        *graph,
        *reverse,
        cost=instance.cost.copy(),
        origin=np.arange(n),
        chosen=chosen,
        settled=settled,
        spent=np.zeros(n, bool),
        outs=np.bincount(tails[~settled[heads]], minlength=n),
        ins=reverse.degrees(),
        waiting=np.ones(n, bool),
        queue=np.arange(n),
    )
    _apply_rules(state, _WORK_PER_ARC * graph.size)
    arcs = ~state.spent[tails] & ~settled[heads]
    kept = np.flatnonzero(~settled | (~state.spent & (state.outs > 0)))
    state.cost[settled] = 0
    rest = instance._replace(cost=state.cost).part(kept, arcs)
    return Peeled(rest, state.origin[kept], np.flatnonzero(chosen))


@kernel
def _apply_rules(state: _State, work: int) -> None:
    """Each step keeps a cheapest set within reach, and wakes the vertices that it may help."""
    n = len(state.cost)
    first, end = 0, n
    while first < end and work > 0:
        vertex = state.queue[first % n]
        first += 1
        state.waiting[vertex] = False
        work -= 1 + state.start[vertex + 1] - state.start[vertex]
        if not state.settled[vertex] and state.ins[vertex] == 0:  # nothing can force it
            state.chosen[state.origin[vertex]] = True
            end = _settle(state, vertex, end)
        if not state.spent[vertex]:
            end = _look_from(state, vertex, end)


@inline
def _look_from(state: _State, vertex: int, end: int) -> int:
    """Apply the rules that concern the out-neighbours of a vertex that is not spent.

    A neighbour is *private* if only this vertex can force it, and it can force no other. Of two
    private ones, one must lead. The cheaper may, unless only the dearer can force this vertex.
    """
    cost, private, other, dearest = state.cost, -1, -1, 0
    for arc in range(state.start[vertex], state.start[vertex + 1]):
        head = int(np.int64(state.heads[arc]))
        if state.settled[head]:
            continue
        dearest = max(dearest, cost[head])
        if not _is_private(state, head, vertex):
            other = head
        elif private < 0:
            private = head
        else:
            if (cost[head], -state.outs[head]) > (cost[private], -state.outs[private]):
                head, private = private, head
            if state.outs[head] >= state.outs[private]:
                state.chosen[state.origin[head]] = True
                end = _settle(state, head, end)
    outs = state.outs[vertex]
    if outs == 0:
        return _spend(state, vertex, end)
    if outs == 1 and state.settled[vertex]:
        return _settle(state, max(private, other), end)
    if private >= 0 and state.outs[private] == 0 and cost[private] == dearest:
        # Nothing waits for it, so it is forced last of all, and no other force would save more.
        return _spend(state, vertex, _settle(state, private, end))
    if (
        private >= 0
        and other >= 0
        and outs == state.ins[vertex] == 2
        and state.outs[private] == 1
        and cost[private] <= cost[vertex]
        and _can_force(state, other, vertex)
    ):  # the end of a pendant path, which is as good as one vertex shorter
        cost[vertex], state.origin[vertex] = cost[private], state.origin[private]
        return _wake(state, other, _spend(state, private, _settle(state, private, end)))
    return end


@inline
def _is_private(state: _State, head: int, vertex: int) -> bool:
    if state.ins[head] != 1 or state.outs[head] > 1:
        return False
    return state.outs[head] == 0 or _can_force(state, head, vertex)


@subroutine
def _can_force(state: _State, tail: int, head: int) -> bool:
    """Whether the arc is there and counts. The shorter of the two lists is read."""
    if state.spent[tail] or state.settled[head]:
        return False
    arcs, first, last, wanted = state.heads, state.start[tail], state.start[tail + 1], head
    if state.in_start[head + 1] - state.in_start[head] < last - first:
        arcs, first, last, wanted = (
            state.tails,
            state.in_start[head],
            state.in_start[head + 1],
            tail,
        )
    while first < last and arcs[first] != wanted:
        first += 1
    return bool(first < last)


@subroutine
def _settle(state: _State, vertex: int, end: int) -> int:
    state.settled[vertex] = True
    for arc in range(state.in_start[vertex], state.in_start[vertex + 1]):
        tail = int(np.int64(state.tails[arc]))
        if not state.spent[tail]:
            state.outs[tail] -= 1
            end = _wake(state, tail, end)
    return _wake(state, vertex, end)


@subroutine
def _spend(state: _State, vertex: int, end: int) -> int:
    state.spent[vertex], state.outs[vertex] = True, 0
    for arc in range(state.start[vertex], state.start[vertex + 1]):
        head = int(np.int64(state.heads[arc]))
        state.ins[head] -= 1
        end = _wake(state, head, end)
    return _wake(state, vertex, end)


@subroutine
def _wake(state: _State, vertex: int, end: int) -> int:
    """Queue a vertex and, if it may have become private, the vertex that can force it."""
    first = state.in_start[vertex]
    private = state.ins[vertex] == 1 and state.outs[vertex] <= 1 and not state.settled[vertex]
    for arc in range(first - 1, state.in_start[vertex + 1] if private else first):
        woken = vertex if arc < first else np.int64(state.tails[arc])
        if not state.waiting[woken]:
            state.waiting[woken], state.queue[end % len(state.queue)] = True, woken
            end += 1
    return end
