"""Separation: find small forts that hold too few of some leaders, or show that there is none.

Take an order of forces, and a vertex, the *anchor*. Make it white again, with all the vertices
whose forces waited for it, and let forcing go on except into the anchor. What stays white has no
way in but to the anchor. If those ways are too few it is a fort, and if any fort holds too few
leaders then one shows at some anchor. To make it small, blacken each vertex that it can spare.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import SLICE, inline, kernel, subroutine
from igraph_pmi._solvers.surviving.problem import Survival
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The work of one step of the kernels here, and of Python's part in a scan and in each fort.
_STEP_WORK, _SCAN_WORK, _FORT_WORK = 6, 60_000, 15_000
_NOTHING, _STUCK = -1, -2


class _State(NamedTuple):
    """Between two anchors no vertex is `white`, and `whites`, `xor` and `entry` are zero.

    `leads` marks the leaders and `derived` their derived set. In the order of forces, vertex u
    forces `forced[u]`, or `_NOTHING`, or is `_STUCK` with out-neighbours that are never forced.

    It has `whites[u]` white out-neighbours, whose exclusive or is `xor[u]`, and its arc to the
    anchor counts for `entry[u]` ways. The `region` lists the vertices that were made white, the
    `trail` those that turned black again, and `ready` the black ones with one white out-neighbour.
    """

    start: Array
    heads: Array
    in_start: Array
    tails: Array
    copies: Array
    leads: Array
    derived: Array
    white: Array
    forced: Array
    whites: Array
    xor: Array
    entry: Array
    region: Array
    trail: Array
    ready: Array
    tally: Array


# The places in `tally`. `_MISSING` is how many more ways to the anchor would end the fort.
_ANCHOR, _WAYS, _MISSING, _READY, _TRAIL, _STEPS = range(6)


class Separator:
    """Each scan takes the forces and the anchors in a new order, and so finds other forts."""

    def __init__(self, problem: Survival) -> None:
        graph, reverse, _ = problem.instance
        self._problem, self._forcing = problem, Forcing(graph, reverse)
        self._random = np.random.RandomState(0)
        marks, numbers = np.zeros((3, graph.n), bool), np.zeros((7, graph.n), np.int64)
        tally = np.zeros(6, np.int64)
        tally[_WAYS] = problem.ways
        arrays = (*graph, *reverse, problem.copies, *marks, *numbers, tally)
        self._state = _State._make(arrays)

    def forts(self, leads: Array, budget: Budget, reach: int | None = None) -> Iterator[Array]:
        """Forts that hold too few of the marked leaders, each with its anchor first.

        It looks at about `reach` vertices from each anchor. With no such limit, it finds no fort
        only if the leaders survive. Raises `Stop` once the budget is spent.
        """
        anchors = self._anchors(leads, budget)
        covered = np.zeros(len(leads), bool)
        for fort in self._scan(anchors, covered, reach, budget):
            covered[fort] = True
            yield fort

    def repair(self, leads: Array, budget: Budget) -> Iterator[Array]:
        """Forts as before, in each of which the caller marks one more leader, until all survive."""
        state, forces_all = self._state, False
        while not forces_all:
            anchors = self._anchors(leads, budget)
            forces_all = bool(state.derived.all())
            settled = np.zeros(len(leads), bool)
            for fort in self._scan(anchors, settled, None, budget):
                yield fort
                state.leads[fort] = leads[fort]
                if self._problem.demand == 1:
                    settled[fort] = leads[fort]
                else:  # a fort that had no leader gets its second one in the next pass
                    settled[fort[0]] = not state.derived[fort[0]]

    def _anchors(self, leads: Array, budget: Budget) -> Array:
        """Find an order of forces, and the vertices at which a fort could show."""
        state, forcing = self._state, self._forcing
        budget.spend(_SCAN_WORK + 10 * _STEP_WORK * forcing.graph.size)
        leaders = self._random.permutation(np.flatnonzero(leads))
        forcing.undo(0)
        forcing.add(leaders)
        followers = forcing.members[len(leaders) :]
        state.leads[:], state.derived[:] = leads, forcing.colours.black
        state.forced[:] = np.where(forcing.colours.white > 0, _STUCK, _NOTHING)
        state.forced[forcing.colours.forcer[followers]] = followers
        if self._problem.demand == 2:
            return self._random.permutation(np.flatnonzero(leads | ~state.derived))
        doubtful = ~leads
        _force_otherwise(state, doubtful)
        return self._random.permutation(np.flatnonzero(doubtful))

    def _scan(
        self, anchors: Array, skipped: Array, reach: int | None, budget: Budget
    ) -> Iterator[Array]:
        """Stay at each anchor until it shows no fort, or the caller marks it as `skipped`."""
        state, done = self._state, 0
        while done < len(anchors):
            state.tally[_STEPS] = 0
            done, size = _next_fort(state, anchors, done, skipped, reach or len(skipped) + 1)
            budget.charge(_STEP_WORK * int(state.tally[_STEPS]) + _FORT_WORK)
            if size:
                yield state.region[:size].copy()
            budget.check()


@kernel
def _force_otherwise(state: _State, doubtful: Array) -> None:
    """Force the graph again, by other forces where possible, and unmark the vertices so forced.

    Every order of forces enters a fort by its one way in, so those vertices are no anchors.
    """
    tally, postponed = state.tally, state.region
    tally[_READY] = tally[_TRAIL] = done = first = last = 0
    for vertex in range(len(doubtful)):
        if doubtful[vertex]:
            _paint(state, vertex, True)
    for vertex in range(len(doubtful)):
        _note_if_ready(state, vertex)
    while done < tally[_READY] or first < last:
        is_new = done < tally[_READY]
        if is_new:
            tail = state.ready[done]
            done += 1
        else:
            tail = postponed[first]
            first += 1
        if state.whites[tail] == 1:
            head = state.xor[tail]
            if is_new and state.forced[tail] == head:
                postponed[last] = tail
                last += 1
            else:
                doubtful[head] = not is_new
                _blacken(state, head)
    for vertex in range(len(doubtful)):
        state.white[vertex], state.whites[vertex], state.xor[vertex] = False, 0, 0


@kernel
def _next_fort(
    state: _State, anchors: Array, done: int, skipped: Array, reach: int
) -> tuple[int, int]:
    """Return how many anchors are done, and the size of the fort at the next one, or 0."""
    while done < len(anchors) and state.tally[_STEPS] < SLICE:
        if not skipped[anchors[done]]:
            size = _fort_at(state, anchors[done], reach)
            if size:
                return done, size
        done += 1
    return done, 0


@subroutine
def _fort_at(state: _State, anchor: int, reach: int) -> int:
    """Leave a minimal fort at the start of `region` and return its size, or return 0.

    The region is doubled until it holds a fort, so a small fort is found with little work.
    """
    tally, region, white = state.tally, state.region, state.white
    tally[_ANCHOR] = region[0] = anchor
    for arc in range(state.in_start[anchor], state.in_start[anchor + 1]):
        state.entry[state.tails[arc]] = state.copies[arc]
    _paint(state, anchor, True)
    size, grown, found = 1, 0, False
    while grown < size < reach and not found:
        goal = 2 * size
        while grown < size < goal:
            size = _add_dependents(state, region[grown], size)
            grown += 1
        tally[_MISSING], tally[_READY], tally[_TRAIL] = tally[_WAYS], 0, 0
        for index in range(size):
            for arc in range(state.in_start[region[index]], state.in_start[region[index] + 1]):
                _note_if_ready(state, wide(state.tails[arc]))
        found = _stays_a_fort(state)
    for index in range(size - 1 if found else 0, 0, -1):
        if white[region[index]]:
            tally[_READY] = tally[_TRAIL] = 0
            _blacken(state, region[index])
            _stays_a_fort(state)
    kept = 0
    for index in range(size):
        if white[region[index]]:
            _paint(state, region[index], False)
            region[kept] = region[index]
            kept += 1
    for arc in range(state.in_start[anchor], state.in_start[anchor + 1]):
        state.entry[state.tails[arc]] = 0
    return kept if found else 0


@subroutine
def _stays_a_fort(state: _State) -> bool:
    """Make the forces that are ready. If the anchor gets ways enough, take the trail back."""
    tally = state.tally
    done, missing = 0, tally[_MISSING]
    while done < tally[_READY] and missing > 0:
        tail = state.ready[done]
        done += 1
        if state.whites[tail] == 1:
            if state.xor[tail] == tally[_ANCHOR]:
                missing -= state.entry[tail]
            else:
                _blacken(state, state.xor[tail])
    if missing > 0:
        tally[_MISSING] = missing
        return True
    for index in range(tally[_TRAIL]):
        _paint(state, state.trail[index], True)
    return False


@inline
def _add_dependents(state: _State, vertex: int, size: int) -> int:
    """Whiten what the vertex and its in-neighbours force, and return the region's new size.

    Where one of them is stuck, whiten all that it sees and that is never forced, itself included.
    """
    for arc in range(state.in_start[vertex] - 1, state.in_start[vertex + 1]):
        tail = vertex if arc < state.in_start[vertex] else wide(state.tails[arc])
        if state.forced[tail] >= 0:
            size = _add_to_region(state, state.forced[tail], size)
        elif state.forced[tail] == _STUCK:
            for out in range(state.start[tail] - 1, state.start[tail + 1]):
                seen = tail if out < state.start[tail] else wide(state.heads[out])
                if not state.derived[seen]:
                    size = _add_to_region(state, seen, size)
            state.tally[_STEPS] += state.start[tail + 1] - state.start[tail]
    return size


@inline
def _add_to_region(state: _State, vertex: int, size: int) -> int:
    if not (state.white[vertex] or state.leads[vertex]):
        _paint(state, vertex, True)
        state.region[size] = vertex
        size += 1
    return size


@inline
def _blacken(state: _State, vertex: int) -> None:
    _paint(state, vertex, False)
    state.trail[state.tally[_TRAIL]] = vertex
    state.tally[_TRAIL] += 1
    for arc in range(state.in_start[vertex] - 1, state.in_start[vertex + 1]):
        _note_if_ready(state, vertex if arc < state.in_start[vertex] else wide(state.tails[arc]))


@inline
def _note_if_ready(state: _State, vertex: int) -> None:
    if state.whites[vertex] == 1 and not state.white[vertex]:
        state.ready[state.tally[_READY]] = vertex
        state.tally[_READY] += 1


@inline
def _paint(state: _State, vertex: int, white: bool) -> None:
    state.white[vertex] = white
    for arc in range(state.in_start[vertex], state.in_start[vertex + 1]):
        state.whites[state.tails[arc]] += 1 if white else -1
        state.xor[state.tails[arc]] ^= vertex
    state.tally[_STEPS] += 4 + state.in_start[vertex + 1] - state.in_start[vertex]
