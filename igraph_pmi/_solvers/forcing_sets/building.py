"""Build a set of leaders greedily, and drop those that it can spare.

A *move* at a vertex makes leaders of it and of its white neighbours but the dearest, which it then
forces. Every forcing set that has no leader to spare costs as much as some series of moves.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Colours, spread, whiten
from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

_CALL_WORK = 1_000


class Goal(NamedTuple):
    """The derived set must hold `size` of the vertices that `targets` marks."""

    targets: Array
    size: int

    @classmethod
    def whole(cls, n: int) -> "Goal":
        return cls(np.ones(n, bool), n)


class _Moves(NamedTuple):
    """`beaten[v]` is the price of a move that does all that v's would do, and `merit[v]` is the
    targets that v's gains for each unit of cost. `tally` is indexed by the constants below."""

    cost: Array
    targets: Array
    bought: Array
    beaten: Array
    merit: Array
    tally: Array


_SIZE, _MISSING, _WORK = range(3)


class Builder:
    """Leaders for a goal that all the vertices that are not barred reach together."""

    def __init__(self, instance: Instance, goal: Goal, clock: Clock) -> None:
        self._instance, self._goal, self.clock, self.work = instance, goal, clock, 0
        self._forcing = instance.forcing()
        self._free = self._forcing.size
        self._wanted = goal.size - self._gained(0)
        n = instance.n
        bought, beaten = np.empty((2, n), np.int64)
        tally = np.zeros(3, np.int64)
        self._moves = _Moves(instance.cost, goal.targets, bought, beaten, np.zeros(n), tally)

    def reaches(self, leaders: Array) -> bool:
        return self._restart(leaders) <= 0

    def complete(self, leaders: Array, work: float, random: np.random.RandomState) -> Array:
        """Add moves to `leaders`, the best for their price first, until they reach the goal.

        Rating all moves after each is too dear on a large graph, so it takes more at a time as
        the work runs down. With no work or time left it takes any, in linear time.
        """
        forcing, merit, began = self._forcing, self._moves.merit, self.work
        black, white = forcing.colours.black, forcing.colours.white
        missing, taken = self._restart(leaders), 0
        favour = random.uniform(1, 1.5 if len(leaders) else 1.001, len(merit))
        shuffled = random.permutation(len(merit))
        while missing > 0:
            vertices = shuffled[(~black | (white > 0))[shuffled]]
            vertices = vertices[(white[vertices] - black[vertices]).argsort(kind="stable")]
            used = (self.work - began) / max(work, 1)
            self.work += _CALL_WORK + 8 * len(merit)
            merit[:] = 0
            if used < 1 and work and self.clock.remaining:
                self.clock.show("zero forcing", self._goal.size - missing, self._goal.size)
                self._try(vertices, np.full(len(vertices), np.inf), missing)
                vertices = vertices[merit[vertices] > 0] if merit.any() else vertices
            if merit.any():
                ranked = vertices[(-(merit * favour)[vertices]).argsort(kind="stable")]
                ranked = ranked[: 1 + int(taken * used / 4)]
                good = min(0.8 * merit[ranked[0]], 1.5 * float(np.median(merit[vertices])))
                vertices = ranked[merit[ranked] >= good]
            missing = self._try(vertices, merit[vertices], missing)
            taken += len(vertices)
        members = forcing.members[self._free :]
        return members[forcing.colours.forcer[members] < 0]

    def prune(self, leaders: Array, work: float) -> Array:
        """Drop each leader in turn that can be spared, the dearest first, while the work lasts."""
        self._forcing.undo(self._free)
        order = (-self._instance.cost[leaders]).argsort(kind="stable")
        needed = self._needed(leaders[order], self._wanted, self.work + work)
        return leaders[np.isin(leaders, needed)]

    def _needed(self, leaders: Array, missing: int, until: float) -> Array:
        """Testing by halves shares the forcing that the other half does among all of one half."""
        if missing <= 0:
            return leaders[:0]
        if len(leaders) == 1 or self.work > until or not self.clock.remaining:
            return leaders
        size, halves = self._forcing.size, np.split(leaders, [len(leaders) // 2])
        for half in (0, 1):
            halves[half] = self._needed(halves[half], missing - self._add(halves[1 - half]), until)
            self._forcing.undo(size)
        return np.concatenate(halves)

    def _restart(self, leaders: Array) -> int:
        """Put just `leaders` in place, and return how many targets are missing."""
        self._forcing.undo(self._free)
        return self._wanted - self._add(leaders)

    def _add(self, leaders: Array) -> int:
        size = self._forcing.size
        self._forcing.add(leaders)
        graph = self._instance.graph
        self.work += _CALL_WORK + 2 * (self._forcing.size - size) * graph.size // graph.n
        return self._gained(size)

    def _gained(self, size: int) -> int:
        return int(np.count_nonzero(self._goal.targets[self._forcing.members[size:]]))

    def _try(self, vertices: Array, enough: Array, missing: int) -> int:
        moves = self._moves
        moves.beaten[:], moves.tally[:] = BARRED, (self._forcing.size, missing, 0)
        _try_moves(self._forcing.colours, moves, vertices, enough)
        self._forcing.size, missing, work = moves.tally.tolist()
        self.work += work
        return int(missing)


@kernel
def move_at(colours: Colours, cost: Array, vertex: int, bought: Array) -> tuple[int, int]:
    """List the leaders of a move in `bought`, and return their number and price.

    Where a neighbour is barred, the move is the vertex alone. The number is 0 if there is no move.
    """
    count, spared = 0, np.int64(-1)
    if not colours.black[vertex]:
        bought[0], count = vertex, 1
    for arc in range(colours.start[vertex], colours.start[vertex + 1]):
        head = np.int64(colours.heads[arc])
        if not colours.black[head]:
            if spared < 0 or cost[head] > cost[spared]:
                head, spared = spared, head
            if head >= 0:
                bought[count] = head
                count += 1
    price = 0
    for index in range(count):
        if cost[bought[index]] == BARRED:
            return (1, cost[vertex]) if index and bought[0] == vertex else (0, 0)
        price += cost[bought[index]]
    return count, price


@kernel
def _try_moves(colours: Colours, moves: _Moves, vertices: Array, enough: Array) -> None:
    """Rate the moves at `vertices`, and keep each whose merit is `enough`.

    A move is skipped if a rated one, no dearer, makes it on the way. So a long run of forces is
    not walked from each of its vertices. Once much is taken back, only sure moves are made.
    """
    size, missing, work = moves.tally[_SIZE], moves.tally[_MISSING], 0
    for index in range(len(vertices)):
        vertex = vertices[index]
        if missing <= 0 or (work > SLICE and enough[index] > 0):
            break
        count, price = move_at(colours, moves.cost, vertex, moves.bought)
        if count == 0 or moves.beaten[vertex] <= price:
            continue
        end, gain = spread(colours, size, moves.bought[:count]), 0
        for place in range(size, end):
            gain += int(moves.targets[colours.trail[place]])
        moves.merit[vertex] = min(gain, missing) / price
        if moves.merit[vertex] >= enough[index]:
            size, missing = end, missing - gain
            continue
        for place in range(size + count, end if enough[index] == np.inf else size):
            forcer = colours.forcer[colours.trail[place]]
            moves.beaten[forcer] = min(moves.beaten[forcer], price)
        work += 8 + 2 * whiten(colours, size, end)
    moves.tally[_SIZE], moves.tally[_MISSING], moves.tally[_WORK] = size, missing, work
