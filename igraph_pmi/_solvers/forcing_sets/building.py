"""Build a set of leaders greedily, and drop those that it can spare.

A *move* at a vertex makes leaders of it and of its white neighbours but the dearest, which it then
forces. Every forcing set that has no leader to spare costs as much as some series of moves.
Where only some vertices count, buying one of them is a move too. For vertex v it is number n + v.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import RandomState

from igraph_pmi._solvers.bounds.forcing import Colours, spread, whiten
from igraph_pmi._solvers.forcing_sets.instance import BARRED, NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.policy import ARC_WORK
from igraph_pmi._solvers.jit import SLICE, kernel, subroutine
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The work of Python's part in one call of a kernel.
_CALL_WORK = 12_000


class Goal(NamedTuple):
    """The derived set must hold `size` of the vertices that `targets` marks."""

    targets: Array
    size: int

    @classmethod
    def whole(cls, n: int) -> "Goal":
        return cls(np.ones(n, bool), n)


class _Moves(NamedTuple):
    """`score[m]` is the number of targets that move m gains for each unit of cost.

    `beaten[v]` is the cost of a move that does all that v's would do. `bought` is scratch space.
    """

    cost: Array
    targets: Array
    bought: Array
    beaten: Array
    score: Array


class Builder:
    """Builds sets for a goal, which all the vertices that are not barred must reach together."""

    def __init__(self, instance: Instance, goal: Goal) -> None:
        self._instance, self._goal = instance, goal
        self._forcing = instance.forcing()
        self._free = self._forcing.size
        self._wanted = goal.size - self._gained(0)
        n = instance.n
        eligible = goal.targets & (instance.cost < BARRED)
        alone = NOBODY if goal.size == n or eligible.all() else np.flatnonzero(eligible)
        self._all_moves = np.concatenate((np.arange(n), n + alone))
        bought, beaten = np.empty((2, n), np.int64)
        score = np.zeros(2 * n)
        self._moves = _Moves(instance.cost, goal.targets, bought, beaten, score)

    def reaches(self, leaders: Array) -> bool:
        return self._restart(leaders, Budget()) <= 0

    def build(self, leaders: Array, budget: Budget, work: float, random: RandomState) -> Array:
        """Complete `leaders` and prune the result, with this much `work` for each of the two."""
        completed = self.complete(leaders, budget.part(work=work), random)
        return self.prune(completed, budget.part(work=work))

    def complete(self, leaders: Array, budget: Budget, random: RandomState) -> Array:
        """Add moves to `leaders`, the best for their cost first, until they reach the goal.

        Scoring all moves after each is too dear on a large graph, so it takes more at a time as
        the budget runs down. Once that is exhausted it takes any, in linear time.
        """
        forcing, score, work = self._forcing, self._moves.score, budget.work_left
        black, white = forcing.colours.black, forcing.colours.white
        missing, taken = self._restart(leaders, budget), 0
        shuffled = random.permutation(self._all_moves)
        while missing > 0:
            sizes = np.concatenate((white + ~black, ~black))[shuffled]
            moves = shuffled[sizes > 0][sizes[sizes > 0].argsort(kind="stable")]
            score[:] = 0
            if work > 0 and not budget.exhausted:
                budget.show("zero forcing", self._goal.size - missing, self._goal.size)
                used = budget.spent / work
                self._try(moves, np.full(len(moves), np.inf), missing, budget)
                if len(scored := moves[score[moves] > 0]):
                    ranked = scored[(-score[scored]).argsort(kind="stable")]
                    ranked = ranked[: 1 + int(taken * used / 4)]
                    moves = ranked[score[ranked] >= 0.8 * score[ranked[0]]]
            budget.charge(4 * _CALL_WORK + 16 * ARC_WORK * len(black))
            missing = self._try(moves, score[moves], missing, budget)
            taken += len(moves)
        members = forcing.members[self._free :]
        return members[forcing.colours.forcer[members] < 0]

    def prune(self, leaders: Array, budget: Budget) -> Array:
        """Drop each leader that can be spared, the dearest first, while the budget lasts."""
        self._forcing.undo(self._free)
        order = (-self._instance.cost[leaders]).argsort(kind="stable")
        return leaders[np.isin(leaders, self._needed(leaders[order], self._wanted, budget))]

    def _needed(self, leaders: Array, missing: int, budget: Budget) -> Array:
        """Divide and conquer: one half is put in place once for the tests of all of the other."""
        if missing <= 0:
            return leaders[:0]
        if len(leaders) == 1 or budget.exhausted:
            return leaders
        size, halves = self._forcing.size, np.split(leaders, [len(leaders) // 2])
        for half in (0, 1):
            gained = self._add(halves[1 - half], budget)
            halves[half] = self._needed(halves[half], missing - gained, budget)
            self._forcing.undo(size)
        return np.concatenate(halves)

    def _restart(self, leaders: Array, budget: Budget) -> int:
        """Put just `leaders` in place, and return how many targets are missing."""
        self._forcing.undo(self._free)
        return self._wanted - self._add(leaders, budget)

    def _add(self, leaders: Array, budget: Budget) -> int:
        """Add leaders, and return how many targets that gains."""
        size, graph = self._forcing.size, self._instance.graph
        self._forcing.add(leaders)
        arcs = (self._forcing.size - size) * graph.size // max(graph.n, 1)
        budget.charge(_CALL_WORK + 2 * ARC_WORK * arcs)
        return self._gained(size)

    def _gained(self, size: int) -> int:
        return int(np.count_nonzero(self._goal.targets[self._forcing.members[size:]]))

    def _try(self, numbers: Array, enough: Array, missing: int, budget: Budget) -> int:
        """See `_try_moves`. Returns how many targets are still missing."""
        forcing = self._forcing
        self._moves.beaten[:] = BARRED
        forcing.size, missing, arcs = _try_moves(
            forcing.colours, self._moves, numbers, enough, forcing.size, missing
        )
        budget.charge(ARC_WORK * arcs)
        return missing


@subroutine
def _move_at(colours: Colours, cost: Array, vertex: int, bought: Array) -> tuple[int, int]:
    """List the leaders of a move in `bought`, and return their number and cost.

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
    move_cost = 0
    for index in range(count):
        if cost[bought[index]] == BARRED:
            return 0, 0
        move_cost += cost[bought[index]]
    return count, move_cost


@kernel
def _try_moves(
    colours: Colours, moves: _Moves, numbers: Array, enough: Array, size: int, missing: int
) -> tuple[int, int, int]:
    """Score the moves with these `numbers`, make each whose score is `enough`, and undo the others.

    A move is skipped if a scored one, no dearer, makes it on the way. So a long run of forces is
    not walked from each of its vertices. After a `SLICE` of undoing, it goes on only with moves
    for which any score is enough. Returns the new `size` of the derived set, the targets still
    `missing`, and the number of arcs that it looked at.
    """
    n, work = len(moves.cost), 0
    for index in range(len(numbers)):
        number = numbers[index]
        vertex = number % n
        if missing <= 0 or (work > SLICE and enough[index] > 0):
            break
        if number < n:
            count, move_cost = _move_at(colours, moves.cost, vertex, moves.bought)
        else:
            moves.bought[0], move_cost = vertex, moves.cost[vertex]
            count = 0 if colours.black[vertex] else 1
        if count == 0 or moves.beaten[vertex] <= move_cost:
            continue
        end, gain = spread(colours, size, moves.bought[:count]), 0
        for place in range(size, end):
            gain += int(moves.targets[colours.trail[place]])
        moves.score[number] = min(gain, missing) / move_cost
        if moves.score[number] >= enough[index]:
            size, missing = end, missing - gain
            continue
        for place in range(size + count, end if enough[index] == np.inf else size):
            forcer = colours.forcer[colours.trail[place]]
            moves.beaten[forcer] = min(moves.beaten[forcer], move_cost)
        work += 8 + 2 * whiten(colours, size, end)
    return size, missing, work
