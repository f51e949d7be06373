"""Simulated annealing on the forces themselves, so that a step costs about one vertex's degree.

Each vertex forces at most once and is forced at most once, and all that are not forced lead.
Each force has a time, later than those of its forcer and of the forcer's other neighbours. A step
puts in one force, takes out those that it displaces, and delays those that must now wait for it.
All is done in integers, so every machine takes the same steps.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import RandomState

from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.building import Builder, Goal
from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
from igraph_pmi._solvers.forcing_sets.policy import ARC_WORK, ForcingPolicy
from igraph_pmi._solvers.intrinsics import lowest_bit
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

_END_OF_TIME = 2**60
# Weights and temperatures are integers, in which a leader of usual cost weighs this much.
_USUAL_WEIGHT = 2**12


def anneal(bracket: Bracket, budget: Budget, random: RandomState, policy: ForcingPolicy) -> None:
    """Cool over all of a finite budget, or until the bracket closes, and offer it the sets met.

    A barred vertex may lead on the way, at a weight that grows for as long as it does.
    """
    instance, leaders, work = bracket.instance, bracket.leaders, budget.affordable_work
    if not bracket.gap:
        return
    cost, barred = instance.cost, instance.cost == BARRED
    usual = bracket.cost / len(leaders)
    weight = np.minimum(np.ceil(cost / usual * _USUAL_WEIGHT), 2**36).astype(np.int64)
    weight[barred] = 1.25 * _USUAL_WEIGHT
    # Where leaders are cheaper than most vertices, steps differ more, and so must the temperature.
    spread = min(max(instance.mean_cost() / usual, 1), 2.5)
    first, last = policy.temperatures_in_leaders
    # A stage must outlast the setting up of its chains, and be short enough for Ctrl-C.
    arcs = int(work / ARC_WORK * (0.8 if barred.any() else 1))
    stages = max(min(policy.annealing_stages, 2 + arcs // 20_000), 3 * arcs // SLICE)
    most_delayed = policy.most_delayed_for(instance.graph.size, work)
    for stage, temperature in enumerate(np.linspace(first * spread, last / spread, stages)):
        if budget.exhausted or not bracket.gap:
            break
        budget.show("annealing", stage, stages)
        seed = random.randint(2**31 - 1)
        chains = _Chains.of(instance, leaders, weight, seed, most_delayed)
        _sweep(chains, int(temperature * _USUAL_WEIGHT), arcs // stages)
        budget.charge(arcs // stages * ARC_WORK)
        leaders = np.flatnonzero((chains.forcer < 0) & (cost > 0))
        for found in (np.flatnonzero(chains.best & (cost > 0)), leaders):
            if not barred[found].any():
                bracket.offer(found)
        weight[leaders[barred[leaders]]] += _USUAL_WEIGHT // 4
    if bracket.gap and barred[leaders].any():
        builder = Builder(instance, Goal.whole(instance.n))
        bracket.offer(builder.build(leaders[~barred[leaders]], budget, work / 10, random))


class _Chains(NamedTuple):
    """`forcer[v]` forces v at `time[v]`, and u forces `forced[u]`; -1 is nobody.

    `best` marks the lightest leaders seen. `counters` is indexed by the constants below. The other
    arrays are scratch space for one step: see `_delay`.
    """

    start: Array
    heads: Array
    in_start: Array
    tails: Array
    weight: Array
    forcer: Array
    forced: Array
    time: Array
    best: Array
    counters: Array
    mark: Array
    stack: Array
    delayed: Array
    removed: Array

    @classmethod
    def of(
        cls, instance: Instance, leaders: Array, weight: Array, seed: int, most_delayed: int
    ) -> "_Chains":
        """The forces of `leaders`, each as early as it can be, and evenly spread over time."""
        n, forcing = instance.n, instance.forcing(leaders)
        forcer, forced = forcing.colours.forcer.astype(np.int32), np.full(n, -1, np.int32)
        followers = np.flatnonzero(forcer >= 0)
        forced[forcer[followers]] = followers
        time = np.empty(n, np.int64)
        time[forcing.members] = np.arange(1, n + 1) * (_END_OF_TIME // (n + 1))
        return cls(
            *instance.graph,
            *instance.reverse,
            *(weight, forcer, forced, time),
            best=forcer < 0,
            counters=np.array([seed, 0, 0], np.int64),
            mark=np.zeros(n, np.int32),
            stack=np.empty((most_delayed + 2, 2), np.int64),
            delayed=np.empty(most_delayed + 2, np.int64),
            removed=np.empty((most_delayed // 4 + 2, 2), np.int64),
        )


_RANDOM, _STAMP, _WORK = range(3)


@kernel
def _sweep(chains: _Chains, temperature: int, work: int) -> None:
    """Offer each vertex a random force in turn, until `work` arcs have been looked at.

    A step is taken with odds that halve for each `temperature` of weight that it loses.
    """
    start, forcer, forced, weight = chains.start, chains.forcer, chains.forced, chains.weight
    n, loss, least = len(weight), 0, 0
    tail = _draw(chains.counters, n)
    while chains.counters[_WORK] < work:
        chains.counters[_WORK] += 2
        tail += 1
        if tail == n:
            tail = 0
            if loss < least:
                least = loss
                for vertex in range(n):
                    chains.best[vertex] = forcer[vertex] < 0
        if start[tail] == start[tail + 1]:
            continue
        arc = start[tail] + _draw(chains.counters, start[tail + 1] - start[tail])
        head, change = int(np.int64(chains.heads[arc])), 0
        if forcer[head] < 0:
            change -= weight[head]
        if forced[tail] >= 0 and forced[tail] != head:
            change += weight[forced[tail]]
        acceptable = _acceptable_loss(chains.counters, temperature)
        if change <= acceptable:
            more = _put_in(chains, tail, head, acceptable - change)
            loss += change + more if more >= 0 else 0


@inline
def _draw(counters: Array, limit: int) -> int:
    """A random number below `limit`, which is at most 2**31."""
    counters[_RANDOM] = counters[_RANDOM] * 6364136223846793005 + 1442695040888963407
    return (((counters[_RANDOM] >> 32) & 0xFFFFFFFF) * limit) >> 32  # type: ignore[no-any-return]


@inline
def _acceptable_loss(counters: Array, temperature: int) -> int:
    """A nearly exponential random number: a geometric one, plus a uniform fraction."""
    bits = _draw(counters, 2**30)
    return (lowest_bit(bits >> 8 | 2**22) * 256 + (bits & 255)) * temperature >> 8


@inline
def _put_in(chains: _Chains, tail: int, head: int, acceptable: int) -> int:
    """Make `tail` force `head`, and return the weight lost in breaking cycles of waiting.

    If that is more than `acceptable`, leave all as it was and return -1.
    """
    forcer, forced, removed = chains.forcer, chains.forced, chains.removed
    count = lost = 0
    for vertex in (head, int(np.int64(forced[tail]))):
        if vertex >= 0 and forcer[vertex] >= 0:
            count = _take_out(chains, vertex, count)
    while True:
        obstacle = _delay(chains, tail, head)
        if obstacle < 0:
            forced[tail], forcer[head] = head, tail
            return lost
        lost += chains.weight[obstacle]
        if lost > acceptable or obstacle == head or count == len(removed):
            break
        count = _take_out(chains, obstacle, count)
    for index in range(count):
        forced[removed[index, 0]], forcer[removed[index, 1]] = removed[index, 1], removed[index, 0]
    return -1


@inline
def _take_out(chains: _Chains, vertex: int, count: int) -> int:
    chains.removed[count, 0], chains.removed[count, 1] = chains.forcer[vertex], vertex
    chains.forced[chains.forcer[vertex]] = -1
    chains.forcer[vertex] = -1
    return count + 1


@inline
def _delay(chains: _Chains, tail: int, head: int) -> int:
    """Find times for a new force and for all that would wait for it, and return -1.

    The new force comes after `low`. A depth-first search lists in `delayed` the forces that wait
    for it and are no later than that. If one is a force that it waits for itself, or if they are
    too many, no time changes, and the vertex of a force that is in the way is returned.
    """
    in_start, time, mark, stack = chains.in_start, chains.time, chains.mark, chains.stack
    chains.counters[_STAMP] += 2
    awaited, visited = chains.counters[_STAMP], chains.counters[_STAMP] + 1
    low, high, first = 0, _END_OF_TIME, chains.start[tail]
    for arc in range(first - 1, chains.start[tail + 1]):
        vertex = tail if arc < first else np.int64(chains.heads[arc])
        if chains.forcer[vertex] >= 0:
            mark[vertex], low = awaited, max(low, time[vertex])
    work, depth, size, obstacle = 4 + chains.start[tail + 1] - first, 0, 0, -1
    stack[0, 0], stack[0, 1] = head, in_start[head] - 1
    while depth >= 0 and obstacle < 0:
        vertex, arc = stack[depth, 0], stack[depth, 1]
        stack[depth, 1] += 1
        work += 1
        if arc == in_start[vertex + 1]:
            chains.delayed[size] = vertex
            size, depth = size + 1, depth - 1
            continue
        waiter = vertex if arc < in_start[vertex] else np.int64(chains.tails[arc])
        later = np.int64(chains.forced[waiter])
        if later >= 0 and time[later] > low:
            high = min(high, time[later])
        elif later >= 0 and mark[later] != visited:
            depth += 1
            stack[depth, 0], stack[depth, 1] = later, in_start[later] - 1
            if mark[later] == awaited:
                obstacle = stack[1 + _draw(chains.counters, depth), 0]
            elif size + depth + 2 > len(stack):
                obstacle = stack[1, 0]
            mark[later] = visited
    chains.counters[_WORK] += work
    gap = (high - low) // (size + 1)
    if obstacle >= 0 or gap < 1024:
        return obstacle if obstacle >= 0 else head
    low += 1 + (gap >> 10) * _draw(chains.counters, 2048)
    for index in range(size):
        time[chains.delayed[size - 1 - index]] = low + index * gap
    return -1
