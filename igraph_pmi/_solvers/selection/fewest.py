"""Few leaders whose barrier bound reaches a target."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.search import DEFAULT_WORK, Effort
from igraph_pmi._solvers.selection.forcing_sets import ForcingSets
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.rounds import Rounds
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, distances_fit, over_memory

# A round costs more with each leader in place, and beyond this many it is not worth it.
_MOST_ROUNDS = 200
_CURVE_WORK = 100_000_000


class Proof(NamedTuple):
    """The barrier bound of `barrier.leaders`: the targets in their derived set, and the `rest`."""

    barrier: Barrier
    rest: Found
    bound: int


class Fewest:
    """Climbs to the target by zero forcing and by distances, then drops leaders that are spare.

    `best` always holds a valid proof. `stopped` names the limit that cut the work short, if any.
    """

    def __init__(self, problem: Problem, target: int, clock: Clock) -> None:
        self._problem, self._target, self._clock = problem, target, clock
        self.scored: list[int] = []
        self.stopped: str | None = None
        self.best = self._prove(problem.fixed, Effort(enough=target))

    def search(self) -> None:
        """Leave in `best` few leaders that reach the target or, if none do, all the candidates."""
        problem, target = self._problem, self._target
        if self.best.bound >= target:
            return
        # Outside the derived set each nearest layer has two vertices or more, and loses one. So
        # only zero forcing can prove that a whole graph is controllable.
        whole = target == problem.graph.n
        sets = ForcingSets(problem, target, self._clock.share(1 if whole else 3))
        chosen = problem.candidates
        if sets.reaches(chosen):
            try:
                chosen = sets.search()
            except Stop as limit:
                self.stopped = str(limit)
        self.best = self._prove(np.concatenate((problem.fixed, chosen)), Effort(enough=target))
        searched = distances_fit(len(self.best.barrier.leaders), problem.graph.n)
        if whole or (self.best.bound < target and searched):
            if not whole:  # a search that was cut short shows nothing to be out of reach
                self.stopped = self.best.rest.stopped or self._clock.overdue
            return
        self._shorten()
        self._climb_by_distances()
        if self.best.bound < target:
            self.stopped = over_memory("the distances from all the candidates")
        elif distances_fit(len(self.best.barrier.leaders), problem.graph.n):
            self._drop_spare()

    def finish(self) -> list[int]:
        """Search once more for the final leaders, and return a bound after each. It never falls."""
        problem, leaders = self._problem, self.best.barrier.leaders
        self.best = self._prove(leaders, Effort(), self.best.rest.sequence)
        forcing, counts = Forcing(problem.graph, problem.reverse), problem.target_marks()
        bounds, derived, bound = [], 0, 0
        for done in range(1, len(leaders)):
            before = forcing.size
            forcing.add(leaders[done - 1 : done])
            derived += int(np.count_nonzero(counts[forcing.members[before:]]))
            if done**2 * problem.graph.size < _CURVE_WORK and self._clock.remaining:
                effort = Effort(DEFAULT_WORK / len(leaders))
                bound = max(bound, self._prove(leaders[:done], effort).bound)
            bounds.append(min(max(bound, derived), self.best.bound))
        return [*bounds, self.best.bound][: len(leaders)]

    def _prove(self, leaders: Array, effort: Effort, start: Array | None = None) -> Proof:
        """`effort` speaks of the whole bound, and `start` is a sequence of these leaders."""
        problem = self._problem
        barrier = Barrier(problem.graph, problem.reverse, leaders)
        derived = len(barrier.members_among(problem.targets))
        outside = barrier.outside(problem.targets)
        if derived >= effort.enough or not distances_fit(len(leaders), problem.graph.n):
            return Proof(barrier, Found(outside[:0], outside[:0], len(outside)), derived)
        start = None if start is None else barrier.outside(start)
        distances, effort = barrier.distances, effort.after(derived)
        rest = longest(
            distances, problem.method, self._clock, start=start, among=outside, effort=effort
        )
        return Proof(barrier, rest, derived + len(rest.sequence))

    def _try(self, leaders: Array, work: float, start: Array | None = None) -> bool:
        """Make `leaders` the best if they can be shown to reach the target."""
        proof = self._prove(
            leaders, Effort(work, floor=self._target - 1, enough=self._target), start
        )
        if proof.bound >= self._target:
            self.best = proof
        return proof.bound >= self._target

    def _shorten(self) -> None:
        """Bisect for a short prefix of the leaders that still reaches the target."""
        leaders = self.best.barrier.leaders
        too_few, enough = len(self._problem.fixed), len(leaders)
        while enough - too_few > 1 and self._clock.remaining:
            middle = (too_few + enough) // 2
            if self._try(leaders[:middle], DEFAULT_WORK / 16):
                enough = middle
            else:
                too_few = middle

    def _climb_by_distances(self) -> None:
        """Run Algorithm 3 for as long as it could still end with fewer leaders than `best`."""
        problem, most = self._problem, len(self.best.barrier.leaders)
        most = min(most, len(problem.fixed) + _MOST_ROUNDS)
        rounds = Rounds(problem, self._clock.share(2), most)
        with suppress(Stop):
            while len(rounds.leaders) < most and self._clock.remaining:
                rounds.step()
                placed = len(rounds.leaders) > len(problem.fixed)
                if placed and self._try(np.array(rounds.leaders), 0, rounds.found.sequence):
                    break
        self.scored = rounds.scored

    def _drop_spare(self) -> None:
        chosen = self.best.barrier.leaders[len(self._problem.fixed) :]
        work = DEFAULT_WORK * min(1, 8 / len(chosen))
        for done, leader in enumerate(chosen):
            if not self._clock.remaining:
                break
            self._clock.show("dropping spare leaders", done, len(chosen))
            leaders = self.best.barrier.leaders
            self._try(leaders[leaders != leader], work)
