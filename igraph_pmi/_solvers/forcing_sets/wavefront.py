"""The exact search for small graphs: shortest paths through the derived sets, a move at a time.

Its work grows with the number of leaders and not with the density, where the prices are weak.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Colours, spread, whiten
from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.building import move_at
from igraph_pmi._solvers.jit import SLICE, kernel, subroutine
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, memory_limit

MOST_VERTICES = 256
_WORK_PER_STATE = 40


class _States(NamedTuple):
    """A row holds a derived set's price, the row and vertex of the move that made it, and its bits.

    `table` finds the cheapest row for some bits, and `heap` orders the rows to expand by price.
    Both count from 1, since row 0 is for a move that blackens all. `tally` is indexed as below.
    """

    cost: Array
    rows: Array
    table: Array
    heap: Array
    bought: Array
    tally: Array


_PRICE, _PARENT, _MOVE, _BITS = range(4)
_USED, _WAITING, _CHEAPEST = range(3)


def search_wavefront(bracket: Bracket, work: float, clock: Clock) -> bool:
    """Tighten the bracket. Returns whether memory leaves room for a longer search."""
    instance, forcing = bracket.instance, bracket.instance.forcing()
    n, cost, width = instance.n, instance.cost, _BITS + (instance.n + 63) // 64
    most = min(memory_limit() // 2 // (8 * width + 20), 2**30)
    room = int(min(work // _WORK_PER_STATE, 2 ** min(n, 30) * n, most)) + n + 3
    rows, heap = np.empty((room, width), np.int64), np.ones(room, np.int32)
    rows[:2], rows[0, _PRICE] = 0, bracket.price
    for vertex in forcing.members.tolist():
        rows[1, _BITS + vertex // 64] |= np.int64(1) << (vertex % 64)
    table, tally = np.zeros(2 ** (room.bit_length() + 1), np.int32), np.array([2, 1, 0])
    tally[_CHEAPEST] = cost[cost > 0].min()
    states = _States(cost, rows, table, heap, np.empty(n, np.int64), tally)
    forcing.undo(0)
    while work > 0 and tally[_WAITING] and tally[_USED] + n < room and clock.remaining:
        work -= _expand(forcing.colours, states, int(min(work, SLICE // 2)) + 1)
    if rows[0, _PARENT]:
        bracket.offer(_leaders(bracket, states))
    # A set that is not found yet passes through a waiting row, and buys at least once more.
    nearest = rows[heap[1], _PRICE] + tally[_CHEAPEST] if tally[_WAITING] else bracket.price
    bracket.rule_out(int(nearest))
    return bool(tally[_USED] < most)


def _leaders(bracket: Bracket, states: _States) -> Array:
    """Make the moves that led to row 0 once more."""
    moves, row, forcing = [], 0, bracket.instance.forcing()
    while row != 1:
        moves.append(int(states.rows[row, _MOVE]))
        row = states.rows[row, _PARENT]
    leaders = []
    for vertex in reversed(moves):
        count, _ = move_at(forcing.colours, states.cost, vertex, states.bought)
        leaders.append(states.bought[:count].copy())
        forcing.add(leaders[-1])
    return np.concatenate(leaders)


@kernel
def _expand(colours: Colours, states: _States, budget: int) -> int:
    """Try every move from the cheapest waiting rows, and return the work that it took."""
    rows, tally, bought, n, work = states.rows, states.tally, states.bought, len(states.cost), 0
    while work < budget and tally[_WAITING] and tally[_USED] + n < len(rows):
        row = _pop(states)
        if rows[row, _PRICE] + tally[_CHEAPEST] >= rows[0, _PRICE]:
            tally[_WAITING] = 0
        elif row == 1 or states.table[_slot(states, row)] == row:
            count = 0
            for vertex in range(n):
                bought[count] = vertex
                count += rows[row, _BITS + vertex // 64] >> (vertex % 64) & 1
            size = spread(colours, 0, bought[:count])
            for vertex in range(n):
                count, price = move_at(colours, states.cost, vertex, bought)
                work += 2 + count
                if count and rows[row, _PRICE] + price < rows[0, _PRICE]:
                    end = spread(colours, size, bought[:count])
                    new = tally[_USED] if end < n else 0
                    for column in range(rows.shape[1]):
                        rows[new, column] = rows[row, column]
                    rows[new, _PRICE] += price
                    rows[new, _PARENT], rows[new, _MOVE] = row, vertex
                    if rows[new, _PRICE] + tally[_CHEAPEST] < rows[0, _PRICE]:
                        _keep(states, colours.trail[size:end])
                    work += 8 + 2 * whiten(colours, size, end)
            work += 2 * whiten(colours, 0, size)
    return work


@subroutine
def _keep(states: _States, gained: Array) -> None:
    """Add vertices to the first unused row, and queue it if no row has them as cheaply."""
    rows, heap, tally = states.rows, states.heap, states.tally
    row = tally[_USED]
    for vertex in gained:
        rows[row, _BITS + vertex // 64] |= np.int64(1) << (vertex % 64)
    slot = _slot(states, row)
    if states.table[slot] and rows[states.table[slot], _PRICE] <= rows[row, _PRICE]:
        return
    states.table[slot] = row
    tally[_USED] += 1
    tally[_WAITING] += 1
    place = tally[_WAITING]
    while place > 1 and rows[heap[place // 2], _PRICE] > rows[row, _PRICE]:
        heap[place] = heap[place // 2]
        place //= 2
    heap[place] = row


@subroutine
def _pop(states: _States) -> int:
    rows, heap = states.rows, states.heap
    first, last = np.int64(heap[1]), heap[states.tally[_WAITING]]
    states.tally[_WAITING] -= 1
    place, size = 1, states.tally[_WAITING]
    while 2 * place <= size:
        child = 2 * place
        if child < size and rows[heap[child + 1], _PRICE] < rows[heap[child], _PRICE]:
            child += 1
        if rows[heap[child], _PRICE] >= rows[last, _PRICE]:
            break
        heap[place], place = heap[child], child
    heap[place] = last
    return first  # type: ignore[return-value]


@subroutine
def _slot(states: _States, row: int) -> int:
    """The place in the table that holds this row's bits, or else that is free for them."""
    rows, table, digest = states.rows, states.table, np.int64(0)
    for column in range(_BITS, rows.shape[1]):
        digest = (digest ^ rows[row, column] ^ rows[row, column] >> 31) * 0x2545F4914F6CDD1D
    slot = digest >> 31 & (len(table) - 1)
    column = _BITS
    while table[slot] and column < rows.shape[1]:
        if rows[table[slot], column] == rows[row, column]:
            column += 1
        else:
            slot, column = (slot + 1) & (len(table) - 1), _BITS
    return slot  # type: ignore[return-value]
