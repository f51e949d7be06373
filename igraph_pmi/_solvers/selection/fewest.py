"""Few leaders whose barrier bound reaches a target."""

import math
from contextlib import suppress

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.forcing_sets.search import few_leaders
from igraph_pmi._solvers.pmi.search import DEFAULT_WORK, Effort
from igraph_pmi._solvers.selection.costs import affordable, placing_work
from igraph_pmi._solvers.selection.lineup import Lineup
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.proofs import prove, proving_work
from igraph_pmi._solvers.selection.rounds import Rounds
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, distances_fit, over_memory

# A round of the paper's methods costs more with each leader, and beyond this is not worth it.
_MOST_PAPER_ROUNDS = 200
# The gains of this many rounds show whether distances can reach the target.
_TRIAL_ROUNDS = 16
_CLIMBING_SHARE = 0.4
_DROPPING_WORK = 1_000_000_000
_CURVE_WORK = 300_000_000


class Fewest:
    """Climbs to the target by zero forcing and by distances, then drops leaders that are spare.

    `best` always holds a valid proof. `stopped` names the limit that kept it from the target.
    """

    def __init__(self, problem: Problem, target: int, clock: Clock) -> None:
        self._problem, self._target, self._clock = problem, target, clock
        self.scored: list[int] = []
        self.stopped: str | None = None
        self.best = prove(problem, problem.fixed, clock.share(3), Effort(enough=target))

    def search(self) -> None:
        """Leave in `best` few leaders that reach the target or, if none do, all the candidates."""
        problem, target, clock = self._problem, self._target, self._clock
        if self.best.bound >= target:
            return
        # Outside the derived set each nearest layer has two vertices or more, and loses one. So
        # only zero forcing can prove that a whole graph is controllable.
        whole = target >= problem.graph.n
        choice = (problem.graph, problem.reverse, problem.fixed, problem.candidates)
        share = clock.share(1 if whole else 3)
        chosen = few_leaders(*choice, share, targets=problem.targets, target=target)
        leaders = np.concatenate((problem.fixed, problem.candidates if chosen is None else chosen))
        self.best = prove(problem, leaders, clock, Effort(enough=target))
        if whole or target > problem.points:
            return
        if self.best.bound < target and self.best.searched:
            # A search that was cut short shows nothing to be out of reach.
            self.stopped = self.best.rest.stopped or clock.overdue
            return
        self._shorten(clock.share(4))
        self._climb_by_distances(clock.share(1.3))
        if self.best.bound >= target:
            self._drop_spare(clock.share(1.5))
        elif distances_fit(len(leaders), problem.graph.n):
            clock.expire()
            self.stopped = clock.overdue
        else:
            self.stopped = over_memory("the distances from all the candidates")

    def finish(self) -> list[int]:
        """Search once more for the final leaders, and return a bound after each. It never falls."""
        problem, leaders, clock = self._problem, self.best.barrier.leaders, self._clock
        again = prove(problem, leaders, clock.share(2), Effort(), self.best.sequence)
        self.best = again if again.bound >= self.best.bound else self.best
        bounds = np.maximum.accumulate(_bounds_on_the_way(problem, leaders, clock))
        return [*np.minimum(bounds[:-1], self.best.bound).tolist(), self.best.bound][: len(leaders)]

    def _try(self, leaders: Array, clock: Clock, work: float, hint: Array) -> bool:
        """Make `leaders` the best if they can be shown to reach the target."""
        effort = Effort(work, floor=self._target - 1, enough=self._target)
        proof = prove(self._problem, leaders, clock, effort, hint)
        if proof.bound >= self._target:
            self.best = proof
        return proof.bound >= self._target

    def _shorten(self, clock: Clock) -> None:
        """Bisect for a short prefix of the leaders that still reaches the target."""
        leaders = self.best.barrier.leaders
        too_few, enough = len(self._problem.fixed), len(leaders)
        while enough - too_few > 1 and clock.remaining:
            middle = (too_few + enough) // 2
            if self._try(leaders[:middle], clock, DEFAULT_WORK / 16, self.best.sequence):
                enough = middle
            else:
                too_few = middle

    def _climb_by_distances(self, clock: Clock) -> None:
        """Run Algorithm 3 for as long as it could still end with fewer leaders than `best`."""
        problem = self._problem
        first, most = len(problem.fixed), len(self.best.barrier.leaders)
        if problem.method != "auto":
            most = min(most, first + _MOST_PAPER_ROUNDS)
        while not distances_fit(3 * most // 2, problem.graph.n):
            most = most * 7 // 8
        if most <= first or affordable(clock) <= (first + 1) * placing_work(problem.graph):
            return
        rounds = Rounds(problem, most, clock, _CLIMBING_SHARE)
        lineup, lengths = rounds.lineup, [rounds.lineup.length]
        with suppress(Stop):
            while (left := most - len(lineup.leaders)) and clock.remaining:
                needed = _rounds_needed(lengths, self._target)
                if needed > left and len(lengths) > _TRIAL_ROUNDS:
                    break
                searched = rounds.step(clock, math.ceil(min(left, 4 + 2 * needed)))
                lengths.append(lineup.length)
                if searched or lineup.length >= self._target:
                    leaders = np.array(lineup.leaders)
                    if self._try(leaders, self._clock, 0, lineup.turns.sequence):
                        break
        self.scored = rounds.scored

    def _drop_spare(self, clock: Clock) -> None:
        """Try each chosen leader or, where that is too much work, those that seem to add least."""
        problem, leaders = self._problem, self.best.barrier.leaders
        count = _DROPPING_WORK // proving_work(problem, len(leaders))
        places = np.arange(len(problem.fixed), len(leaders))
        if count < len(places):
            places = places[self._steps_owed()[places].argsort(kind="stable")[:count]]
        for done, leader in enumerate(leaders[places]):
            if not clock.remaining:
                break
            clock.show("dropping spare leaders", done, len(places))
            others, work = self.best.barrier.leaders, DEFAULT_WORK * min(1, 2 / len(places))
            self._try(others[others != leader], clock, work, self.best.sequence)

    def _steps_owed(self) -> Array:
        """How many steps of the best sequence each leader's chain witnesses."""
        barrier, witnesses = self.best.barrier, self.best.rest.witnesses
        members = barrier.members_among(self._problem.targets)
        chains = barrier.chains[0][np.concatenate((members, barrier.boundary[witnesses]))]
        return np.bincount(chains, minlength=len(barrier.leaders))


def _rounds_needed(lengths: list[int], target: int) -> float:
    """How many more rounds it takes at the pace of the last half. The pace tends to fall."""
    if len(lengths) == 1:
        return _TRIAL_ROUNDS
    half = len(lengths) // 2
    gain = lengths[-1] - lengths[-1 - half]
    return max(target - lengths[-1], 0) * half / gain if gain > 0 else math.inf


def _bounds_on_the_way(problem: Problem, leaders: Array, clock: Clock) -> Array:
    """A bound after each leader: by zero forcing, and for the first leaders by distances too."""
    forcing, sizes = Forcing(problem.graph, problem.reverse), np.zeros(len(leaders), np.int64)
    for done in range(len(leaders)):
        forcing.add(leaders[done : done + 1])
        sizes[done] = forcing.size
    bounds = problem.target_marks()[forcing.members].cumsum()[sizes - 1]

    count = int(min(_CURVE_WORK, affordable(clock) / 2) // placing_work(problem.graph))
    if distances_fit(2 * (count := min(count, len(leaders))), problem.graph.n):
        lineup = Lineup(problem, count)
        lineup.add_all(leaders[:count], clock, _CURVE_WORK / 2)
        bounds[:count] = np.maximum(bounds[:count], lineup.proof()[1])

    spent = 0
    for done in range(1, len(leaders)):
        spent += proving_work(problem, done)
        if spent > _CURVE_WORK or not clock.remaining:
            break
        proof = prove(problem, leaders[:done], clock, Effort(_CURVE_WORK / len(leaders)))
        bounds[done - 1] = max(bounds[done - 1], proof.bound)
    return np.asarray(bounds)
