"""Cheap leaders that meet the known forts: local search for set cover, with row weighting.

The search stays just cheaper than the best set so far, so some forts are short of leaders. A step
adds the best vertex of one of those, and drops the leaders that are missed least. Each fort that
is still short then gains weight, which leads the search out of a local optimum.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import SLICE, inline, kernel, subroutine
from igraph_pmi._solvers.surviving.policy import SurvivalPolicy
from igraph_pmi._solvers.surviving.pool import Table
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The work of one step of the kernels here, and of Python's part in a search.
_STEP_WORK, _CALL_WORK = 6, 100_000


class _Search(NamedTuple):
    """The vertices and the forts are the nodes of one bipartite graph, the vertices first.

    A fort's `lack` is how many more leaders it needs. A vertex's `score` is the weight of the forts
    that it helps or would help, and it last changed sides at the move `changed`. The `leaders` and
    the `short` forts are lists in no order, and `place` is each node's index in its list, or -1.
    """

    start: Array
    heads: Array
    cost: Array
    lack: Array
    weight: Array
    score: Array
    changed: Array
    leaders: Array
    short: Array
    place: Array
    best: Array
    tally: Array


# The places in `tally`. The first two are the lengths of the lists.
_LEADERS, _SHORT, _COST, _BEST_COST, _MOVE, _RANDOM, _STEPS = range(7)


def hitting_set(
    table: Table,
    cost: Array,
    leads: Array,
    random: np.random.RandomState,
    budget: Budget,
    policy: SurvivalPolicy,
) -> Array:
    """Mark leaders that give each fort its demand, starting from those that `leads` marks.

    They are completed greedily, with none to spare. The local search then uses up the budget.
    """
    n, forts = len(cost), len(table.demand)
    graph = Digraph.from_arcs(n + forts, n + table.fort, table.vertex, both_ways=True)
    search = _Search(
        *graph,
        cost=cost,
        lack=np.append(np.zeros(n, np.int64), table.demand),
        weight=np.ones(n + forts, np.int64),
        score=np.bincount(table.vertex, minlength=n),
        changed=-1 - random.permutation(n),
        leaders=np.empty(n, np.int64),
        short=np.arange(n, n + forts),
        place=np.append(np.full(n, -1), np.arange(forts)),
        best=np.zeros(n, bool),
        tally=np.zeros(7, np.int64),
    )
    search.tally[[_SHORT, _RANDOM]] = forts, random.randint(2**31 - 1)
    _complete(search, random.permutation(np.flatnonzero(leads & (cost > 0))))
    work = budget.work_left
    budget.charge(_CALL_WORK + _STEP_WORK * (5 * graph.size + int(search.tally[_STEPS])))
    while work > 0 and forts and budget.seconds_left:
        search.tally[_STEPS] = 0
        _improve(search, 1 + int(min(work / _STEP_WORK, SLICE)), policy.sampled_leaders)
        work -= _STEP_WORK * int(search.tally[_STEPS])
        budget.charge(_STEP_WORK * int(search.tally[_STEPS]))
    return np.asarray(search.best | (cost == 0))


@kernel
def _complete(search: _Search, leaders: Array) -> None:
    for index in range(len(leaders)):
        _flip(search, leaders[index])
    while search.tally[_SHORT]:
        _flip(search, _best_to_add(search))
    for index in range(search.tally[_LEADERS] - 1, -1, -1):
        if search.score[search.leaders[index]] == 0:
            _flip(search, search.leaders[index])
    _record(search)


@kernel
def _improve(search: _Search, steps: int, samples: int) -> None:
    tally = search.tally
    while tally[_STEPS] < steps:
        tally[_MOVE] += 1
        tally[_STEPS] += 1
        if tally[_SHORT]:
            _flip(search, _best_to_add(search))
        if tally[_SHORT] == 0 and tally[_COST] <= tally[_BEST_COST]:
            _record(search)
        while tally[_LEADERS] and tally[_COST] >= tally[_BEST_COST]:
            _flip(search, _best_to_drop(search, samples))
        for index in range(tally[_SHORT]):
            fort = search.short[index]
            search.weight[fort] += 1
            for arc in range(search.start[fort], search.start[fort + 1]):
                search.score[search.heads[arc]] += 1
            tally[_STEPS] += search.start[fort + 1] - search.start[fort]


@inline
def _record(search: _Search) -> None:
    search.tally[_BEST_COST] = search.tally[_COST]
    for vertex in range(len(search.best)):
        search.best[vertex] = search.place[vertex] >= 0
    search.tally[_STEPS] += len(search.best) // 8


@subroutine
def _best_to_add(search: _Search) -> int:
    """The follower that gains most for its cost in a random short fort, unless it just left.

    Of equal ones it takes the one that has waited longest.
    """
    fort = search.short[_draw(search.tally, search.tally[_SHORT])]
    best, most = -1, -1.0
    for arc in range(search.start[fort], search.start[fort + 1]):
        vertex = wide(search.heads[arc])
        if search.place[vertex] < 0:
            gain = search.score[vertex] / search.cost[vertex]
            if search.changed[vertex] == search.tally[_MOVE] - 1:
                gain = 0.0
            if gain > most or (gain == most and search.changed[vertex] < search.changed[best]):
                best, most = vertex, gain
    return best


@inline
def _best_to_drop(search: _Search, samples: int) -> int:
    """Of some random leaders, the one that is missed least for its cost, unless it just came."""
    count = search.tally[_LEADERS]
    best, least = -1, np.inf
    for index in range(min(samples, count)):
        vertex = search.leaders[index if count <= samples else _draw(search.tally, count)]
        loss = search.score[vertex] / search.cost[vertex]
        if search.changed[vertex] == search.tally[_MOVE]:
            loss = 1e300
        if loss < least or (loss == least and search.changed[vertex] < search.changed[best]):
            best, least = vertex, loss
    search.tally[_STEPS] += min(samples, count)
    return best


@subroutine
def _flip(search: _Search, vertex: int) -> None:
    """Make a follower lead, or a leader follow. Its own score stays the same.

    When a fort's lack passes between 1 and 0 the scores of its followers change, and between 0
    and -1 those of its leaders.
    """
    start, heads, lack, place = search.start, search.heads, search.lack, search.place
    change = 1 if place[vertex] < 0 else -1
    _toggle(search.leaders, place, search.tally, _LEADERS, vertex)
    search.tally[_COST] += change * search.cost[vertex]
    search.changed[vertex] = search.tally[_MOVE]
    for arc in range(start[vertex], start[vertex + 1]):
        fort = wide(heads[arc])
        lack_without = max(lack[fort], lack[fort] - change)
        lack[fort] -= change
        if lack_without == 1:
            _toggle(search.short, place, search.tally, _SHORT, fort)
        if 0 <= lack_without <= 1:
            for out in range(start[fort], start[fort + 1]):
                other = wide(heads[out])
                if other != vertex and (place[other] >= 0) == (lack_without == 0):
                    search.score[other] -= change * search.weight[fort]
            search.tally[_STEPS] += start[fort + 1] - start[fort]
    search.tally[_STEPS] += 4 + start[vertex + 1] - start[vertex]


@inline
def _toggle(items: Array, place: Array, tally: Array, length: int, item: int) -> None:
    """Put the item into a list of `tally[length]` items, or take it out."""
    if place[item] < 0:
        items[tally[length]], place[item] = item, tally[length]
        tally[length] += 1
    else:
        tally[length] -= 1
        last = items[tally[length]]
        items[place[item]], place[last] = last, place[item]
        place[item] = -1


@inline
def _draw(tally: Array, limit: int) -> int:
    """A random number below `limit`, from the minimal standard generator."""
    tally[_RANDOM] = (tally[_RANDOM] * 48271 + 1) % (2**31 - 1)
    return wide(tally[_RANDOM] * limit >> 31)
