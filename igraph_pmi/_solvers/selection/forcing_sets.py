"""Few leaders whose derived set holds a given number of targets.

A *move* at a vertex makes leaders of it and of all but one of its white neighbours, so that it
forces the last. Moves that gain most for each leader build a set, the leaders that can be spared
are dropped, and then parts of the set are rebuilt for as long as the budget lasts.
"""

from contextlib import suppress

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Forcing, spread, whiten
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop

_BUILDING_WORK = 300_000_000
_REBUILDING_WORK = 100_000_000
_MOST_REBUILDS = 150
_CALL_WORK = 2_000


class ForcingSets:
    """Searches among the problem's candidates. The fixed leaders are always in place."""

    def __init__(self, problem: Problem, target: int, clock: Clock) -> None:
        n = problem.graph.n
        self._problem, self._target, self._clock, self._work = problem, target, clock, 0
        self._forcing = Forcing(problem.graph, problem.reverse)
        self._forcing.add(problem.fixed)
        self._base = self._forcing.size
        self._allowed, self._counts = np.zeros(n, bool), problem.target_marks()
        self._allowed[problem.candidates] = True
        self._move = np.empty(n, np.int64)
        # The legacy generator, because its stream is the same in every version of numpy.
        self._random = np.random.RandomState(0)

    def reaches(self, leaders: Array) -> bool:
        self._restart(leaders)
        return self._missing() <= 0

    def search(self) -> Array:
        """Few candidates that reach the target, as all of them together must.

        Raises `Stop` only if the time runs out before it has any such set.
        """
        graph = self._problem.graph
        best = self._prune(self._complete([], np.ones(graph.n)))
        self._work = 0
        with suppress(Stop):
            for _ in range(_MOST_REBUILDS):
                if len(best) < 2 or self._work + len(best) * graph.size > _REBUILDING_WORK:
                    break
                kept = self._random.permutation(best)[self._random.randint(2, 7) :]
                favour = self._random.uniform(1, 1.5, graph.n)
                rebuilt = self._prune(self._complete(kept.tolist(), favour))
                best = rebuilt if len(rebuilt) <= len(best) else best
        return best

    def _restart(self, leaders: Array) -> None:
        self._forcing.undo(self._base)
        self._forcing.add(leaders)

    def _missing(self) -> int:
        if self._problem.targets is None:
            return self._target - self._forcing.size
        return self._target - int(np.count_nonzero(self._counts[self._forcing.members]))

    def _rate(self, vertices: Array, missing: int) -> tuple[Array, Array]:
        """Costs and gains of the moves at `vertices`; `_move` is left holding the last one's."""
        forcing, rates = self._forcing, np.zeros((2, len(vertices)), np.int64)
        self._work += _CALL_WORK + _rate_moves(
            *forcing.graph, *forcing.reverse, *forcing.colours, forcing.size,
            self._allowed, self._counts, vertices, missing, self._move, rates,
        )  # fmt: skip
        return rates[0], rates[1]

    def _complete(self, leaders: list[int], favour: Array) -> Array:
        """Add moves to `leaders` until they reach the target."""
        self._restart(np.array(leaders))
        black, white = self._forcing.colours[:2]
        while (missing := self._missing()) > 0:
            self._clock.check()
            self._clock.show("zero forcing", self._target - missing, self._target)
            vertices = np.flatnonzero(~black | (white > 0))
            vertices = vertices[(white[vertices] - black[vertices]).argsort(kind="stable")]
            costs, gains = self._rate(vertices, missing)
            if not gains.any():
                others = np.setdiff1d(self._problem.candidates, leaders)
                return np.array([*others, *leaders], np.int64)
            merit = gains / np.maximum(costs, 1) * favour[vertices]
            # A large graph cannot afford a rating for each move, so it takes many at a time.
            at_once = 1 + len(leaders) * min(self._work, _BUILDING_WORK) // (8 * _BUILDING_WORK)
            ranked = (-merit).argsort(kind="stable")[:at_once]
            good = min(0.8 * merit.max(), 1.5 * np.median(merit[gains > 0])) if at_once > 1 else 0
            for index in ranked[merit[ranked] >= good].tolist():
                (cost,), (gain,) = self._rate(vertices[index : index + 1], missing)
                if gain and gain * costs[index] >= gains[index] * cost:
                    leaders += self._move[:cost].tolist()
                    self._forcing.add(self._move[:cost])
                    missing -= gain
        return np.array(leaders, np.int64)

    def _prune(self, leaders: Array) -> Array:
        self._forcing.undo(self._base)
        return self._needed(leaders)

    def _needed(self, leaders: Array) -> Array:
        """Drop in turn each leader that can be spared, given those in place.

        Testing by halves shares the forcing that the other half does among all of one half.
        """
        if self._missing() <= 0:
            return leaders[:0]
        if len(leaders) == 1 or not self._clock.remaining:
            return leaders
        size, (first, second) = self._forcing.size, np.split(leaders, [len(leaders) // 2])
        self._forcing.add(second)
        first = self._needed(first)
        self._forcing.undo(size)
        self._forcing.add(first)
        second = self._needed(second)
        self._forcing.undo(size)
        self._work += 4 * _CALL_WORK
        return np.concatenate((first, second))


@kernel
def _rate_moves(
    start: Array, heads: Array, in_start: Array, tails: Array,
    black: Array, white: Array, trail: Array, forcer: Array, size: int,
    allowed: Array, counts: Array, vertices: Array, missing: int, move: Array, rates: Array,
) -> int:  # fmt: skip
    """Try each move and take it back. The cheapest come first, so one that finishes ends it."""
    work, gained = 0, False
    for index in range(len(vertices)):
        vertex, cost, spared = vertices[index], 0, np.int64(-1)
        possible = black[vertex] or allowed[vertex]
        if not black[vertex]:
            move[0], cost = vertex, 1
        for arc in range(start[vertex], start[vertex + 1]):
            head = np.int64(heads[arc])
            if not black[head]:
                # The neighbour that is left to be forced need not be a candidate.
                if spared < 0 or not allowed[head]:
                    head, spared = spared, head
                if head >= 0:
                    possible &= allowed[head]
                    move[cost] = head
                    cost += 1
        if not possible:
            continue
        end = spread(start, heads, in_start, tails, black, white, trail, forcer, size, move[:cost])
        gain = 0
        for place in range(size, end):
            gain += counts[trail[place]]
        work += 8 + 2 * whiten(in_start, tails, black, white, trail, size, end)
        rates[0, index], rates[1, index] = cost, gain if gain < missing else missing
        gained |= gain > 0
        if gain >= missing or (gained and work > 4 * SLICE):
            break
    return work
