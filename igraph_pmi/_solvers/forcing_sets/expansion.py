"""The wavefront's kernels: make every move from some states, and keep each new state once.

A *state* is a row of words: the white vertices that some leaders leave, then those leaders, and
last their cost. Moves are as in `building.py`.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.bitsets import (
    Bits,
    Words,
    both,
    either,
    is_empty,
    load,
    packed,
    pop,
    size,
    store,
    without,
)
from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._solvers.intrinsics import popcount, prefetch, wide
from igraph_pmi._solvers.jit import kernel, subroutine
from igraph_pmi._support.arrays import Array


class BitGraph(NamedTuple):
    """Row v of `sets` holds three sets: v and its out-neighbours, v and its in-neighbours, and v.

    No vertex that is not free costs less than `cheapest`.
    """

    sets: Array
    cost: Array
    cheapest: int

    @classmethod
    def of(cls, instance: Instance) -> "BitGraph":
        alone = np.eye(instance.n, dtype=bool)
        sees = alone.copy()
        sees[instance.graph.tails(), instance.graph.heads] = True
        sets = np.hstack([packed(marks) for marks in (sees, sees.T.copy(), alone)])
        return cls(sets, instance.cost, int(instance.cost[instance.cost > 0].min()))

    @property
    def words(self) -> Words:
        return (0,) * (len(self.sets[0]) // 3)


@kernel
def expand(
    graph: BitGraph, words: Words, states: Array, limit: int, moves: Array, children: Array
) -> tuple[int, int]:
    """List in `children` the states one move on that may lead to a set cheaper than `limit`.

    A move at the lowest cost that blackens a vertex which another move has to buy takes at least
    its own cost off that other move. So nothing is lost by making it first, and the other move is
    skipped. Returns the number of children, and the work that they took.
    """
    sets, n, width = graph.sets, len(graph.cost), len(words)
    count = work = 0
    for row in range(len(states)):
        white, paid = load(states, row, 0, words), states[row, 2 * width]
        # Moves that buy one vertex go in the first half of `moves`, and others in the second.
        most, singles, others = (limit - paid - 1) // graph.cheapest + 1, 0, 0
        for vertex in range(n):
            seen_count = size(both(load(sets, vertex, 0, words), white))
            moves[singles] = moves[n + others] = vertex
            singles += seen_count == 2 <= most
            others += 2 < seen_count <= most
        work += 2 * n
        after_cheapest = white
        for index in range(singles + others):
            vertex = moves[index if index < singles else n + index - singles]
            seen = both(load(sets, vertex, 0, words), white)
            # A white vertex with one white neighbour buys only itself, whatever else is black.
            buys_itself = index < singles and not is_empty(
                both(load(sets, vertex, 2 * width, words), white)
            )
            if not (buys_itself or is_empty(without(seen, after_cheapest))):
                continue
            move_cost, forced = _cost_of_move(graph, vertex, seen, limit - paid)
            if paid + move_cost >= limit:
                continue
            left, steps = _left_white(sets, words, white, seen)
            work += 20 + 3 * steps
            if move_cost == graph.cheapest:
                after_cheapest = both(after_cheapest, left)
            if paid + move_cost + graph.cheapest < limit or is_empty(left):
                bought = without(seen, load(sets, forced, 2 * width, words))
                leaders = either(load(states, row, width, words), bought)
                store(children, count, 0, words, left)
                store(children, count, width, words, leaders)
                children[count, 2 * width] = paid + move_cost
                count += 1
    return count, work


@subroutine
def _cost_of_move(graph: BitGraph, vertex: int, seen: Bits, too_much: int) -> tuple[int, int]:
    """The cost of the white vertices `seen` but the dearest neighbour, and that neighbour.

    The sum stops at `too_much`, so the cost of barred vertices cannot overflow.
    """
    move_cost, dearest, forced = 0, 0, 0
    while move_cost < too_much and not is_empty(seen):
        member, seen = pop(seen)
        cost = graph.cost[member]
        if member != vertex and cost > dearest:
            cost, dearest, forced = dearest, cost, member
        move_cost += cost
    return move_cost, forced


@subroutine
def _left_white(sets: Array, words: Words, white: Bits, blackened: Bits) -> tuple[Bits, int]:
    """What stays white once all forces are made, and the number of vertices that were looked at.

    Only a black vertex that sees a newly black one can have a new force to make.
    """
    white, waiting, steps = without(white, blackened), blackened, 0
    while not is_empty(blackened):
        vertex, blackened = pop(blackened)
        waiting = either(waiting, load(sets, vertex, len(words), words))
    waiting = without(waiting, white)
    while not is_empty(waiting):
        vertex, waiting = pop(waiting)
        seen = both(load(sets, vertex, 0, words), white)
        steps += 1
        if size(seen) == 1:
            white = without(white, seen)
            waiting = either(waiting, without(load(sets, pop(seen)[0], len(words), words), white))
    return white, steps


class StateTable(NamedTuple):
    """The first `used[0]` of the `rows` are states with different white sets.

    `whites` holds the number of white vertices of each. `slots` is a hash table with linear
    probing, of row numbers plus one.
    """

    rows: Array
    whites: Array
    slots: Array
    used: Array

    @classmethod
    def empty(cls, capacity: int, columns: int) -> "StateTable":
        rows, whites = np.empty((capacity, columns), np.int64), np.empty(capacity, np.int16)
        return cls(rows, whites, np.zeros(2 * capacity, np.int32), np.zeros(1, np.int64))


@kernel
def insert(table: StateTable, states: Array) -> int:
    """Add states to a table that has room. Of two with the same white set, the cheaper stays.

    Returns the row that has no white vertex, if one of the states has none, and else -1.
    """
    rows, whites, slots, used = table
    width, finished = rows.shape[1] // 2, -1
    for state in range(len(states)):
        if state + 16 < len(states):  # a large table mostly waits for memory
            prefetch(slots, _first_slot(states, state + 16, len(slots)))
            prefetch(rows, (slots[_first_slot(states, state + 8, len(slots))] - 1) * rows.shape[1])
        slot, column = _first_slot(states, state, len(slots)), 0
        while slots[slot] and column < width:
            if rows[slots[slot] - 1, column] == states[state, column]:
                column += 1
            else:
                slot, column = slot + 1 if slot + 1 < len(slots) else 0, 0
        row = wide(slots[slot]) - 1
        if row < 0:
            row = used[0]
            used[0] = slots[slot] = row + 1
        elif rows[row, 2 * width] <= states[state, 2 * width]:
            continue
        count = 0
        for column in range(rows.shape[1]):
            rows[row, column] = states[state, column]
            count += popcount(states[state, column]) if column < width else 0
        whites[row] = count
        finished = finished if count else row
    return finished


@subroutine
def _first_slot(states: Array, state: int, slots: int) -> int:
    digest = np.int64(0)
    for column in range(states.shape[1] // 2):
        digest ^= states[state, column]
        digest = (digest ^ digest >> 32) * 0x2545F4914F6CDD1D
    return (digest >> 33 & 0x7FFFFFFF) * slots >> 31  # type: ignore[return-value]
