"""Build a set of leaders greedily, and drop those that it can spare.

A *move* at a vertex makes leaders of it and of its white neighbours but the dearest, which it then
forces. Every forcing set that has no leader to spare costs as much as some series of moves.
Where only some vertices count, buying one of them is a move too. For vertex v it is number n + v.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Colours, spread, whiten
from igraph_pmi._solvers.forcing_sets.instance import BARRED, NOBODY, Instance
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

_CALL_WORK = 2_000
# What a black vertex of usual in-degree is worth to later moves, in targets.
_BONUS = 0.05


class Goal(NamedTuple):
    """The derived set must hold `size` of the vertices that `targets` marks."""

    targets: Array
    size: int

    @classmethod
    def whole(cls, n: int) -> "Goal":
        return cls(np.ones(n, bool), n)


class _Moves(NamedTuple):
    """`beaten[v]` is the price of a move that does all that v's would do, and `merit` is the
    targets and `bonus` that a move gains for each unit of cost. `tally` is indexed as below."""

    cost: Array
    targets: Array
    bonus: Array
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
        eligible = goal.targets & (instance.cost < BARRED)
        alone = NOBODY if goal.size == n or eligible.all() else np.flatnonzero(eligible)
        self._all_moves = np.concatenate((np.arange(n), n + alone))
        bought, beaten = np.empty((2, n), np.int64)
        tally = np.zeros(3, np.int64)
        bonus = instance.reverse.degrees() * (_BONUS * n / instance.graph.size)
        merit = np.zeros(2 * n)
        self._moves = _Moves(instance.cost, goal.targets, bonus, bought, beaten, merit, tally)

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
        shuffled, favour = random.permutation(self._all_moves), np.empty(len(merit))
        favour[shuffled] = np.linspace(1.5 if len(leaders) else 1, 1, len(shuffled))
        while missing > 0:
            sizes = np.concatenate((white + ~black, ~black))[shuffled]
            moves = shuffled[sizes > 0][sizes[sizes > 0].argsort(kind="stable")]
            used = (self.work - began) / work if work else 1
            self.work += 4 * _CALL_WORK + 16 * len(black)
            merit[:] = 0
            if used < 1 and self.clock.remaining:
                self.clock.show("zero forcing", self._goal.size - missing, self._goal.size)
                self._try(moves, np.full(len(moves), np.inf), missing)
            if len(rated := moves[merit[moves] > 0]):
                ranked = rated[(-merit[rated] * favour[rated]).argsort(kind="stable")]
                ranked = ranked[: 1 + int(taken * used / 4)]
                good = min(0.8 * merit[ranked[0]], 1.5 * float(np.median(merit[rated])))
                moves = ranked[merit[ranked] >= good]
            missing = self._try(moves, merit[moves], missing)
            taken += len(moves)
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
        self.work += _CALL_WORK + 2 * (self._forcing.size - size) * graph.size // max(graph.n, 1)
        return self._gained(size)

    def _gained(self, size: int) -> int:
        return int(np.count_nonzero(self._goal.targets[self._forcing.members[size:]]))

    def _try(self, numbers: Array, enough: Array, missing: int) -> int:
        moves = self._moves
        moves.beaten[:], moves.tally[:] = BARRED, (self._forcing.size, missing, 0)
        _try_moves(self._forcing.colours, moves, numbers, enough)
        self._forcing.size, missing, work = moves.tally.tolist()
        self.work += work
        return int(missing)


@kernel
def move_at(colours: Colours, cost: Array, vertex: int, bought: Array) -> tuple[int, int]:
    """List the leaders of a move in `bought`, and return their number and price.

    The number is 0 if the move needs a barred vertex, or has nothing to do.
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
            return 0, 0
        price += cost[bought[index]]
    return count, price


@kernel
def _try_moves(colours: Colours, moves: _Moves, numbers: Array, enough: Array) -> None:
    """Rate the moves with these `numbers`, and keep each whose merit is `enough`.

    A move is skipped if a rated one, no dearer, makes it on the way. So a long run of forces is
    not walked from each of its vertices. Once much is taken back, only sure moves are made.
    """
    size, missing, work = moves.tally[_SIZE], moves.tally[_MISSING], 0
    n = len(moves.cost)
    for index in range(len(numbers)):
        number = numbers[index]
        vertex = number % n
        if missing <= 0 or (work > SLICE and enough[index] > 0):
            break
        if number < n:
            count, price = move_at(colours, moves.cost, vertex, moves.bought)
        else:
            moves.bought[0], price = vertex, moves.cost[vertex]
            count = 0 if colours.black[vertex] else 1
        if count == 0 or moves.beaten[vertex] <= price:
            continue
        end, gain, bonus = spread(colours, size, moves.bought[:count]), 0, 0.0
        for place in range(size, end):
            gain += int(moves.targets[colours.trail[place]])
            bonus += moves.bonus[colours.trail[place]]
        moves.merit[number] = (gain + bonus if 0 < gain < missing else min(gain, missing)) / price
        if moves.merit[number] >= enough[index]:
            size, missing = end, missing - gain
            continue
        for place in range(size + count, end if enough[index] == np.inf else size):
            forcer = colours.forcer[colours.trail[place]]
            moves.beaten[forcer] = min(moves.beaten[forcer], price)
        work += 8 + 2 * whiten(colours, size, end)
    moves.tally[_SIZE], moves.tally[_MISSING], moves.tally[_WORK] = size, missing, work
