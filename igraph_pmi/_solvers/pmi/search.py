"""The policy of the search: what to reduce, which tactic has the next turn, and when to stop."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.budget import Budget, Full
from igraph_pmi._solvers.pmi.points import to_levels
from igraph_pmi._solvers.pmi.reduce import Reduced, reduce
from igraph_pmi._solvers.pmi.shells import pass_work
from igraph_pmi._solvers.pmi.tactics import Proof, ShellBeam, Side, Tactic, WaveBeam
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

DEFAULT_WORK = 1_200_000_000

# A budget is meant for up to this many distances, and grows in step beyond.
_USUAL_DISTANCES = 8_000_000
# Above this many points, a pass on shells is far cheaper than one on the table.
_TALL = 2048
# Above this many, a budget would buy little on the table. Shells get a few passes instead, which
# take about as long as the distances did.
_VERY_TALL = 32_768
_SHELL_PASSES = 7
_MOST_CELLS_TO_TRANSPOSE = 2**24


class Effort(NamedTuple):
    """How far to go. Only lengths above `floor` are sought, and `enough` ends the search."""

    work: float = DEFAULT_WORK
    width: float = math.inf
    floor: int = 0
    enough: float = math.inf

    def after(self, length: int) -> "Effort":
        """The same goal for what follows a start of that length."""
        return self._replace(floor=self.floor - length, enough=self.enough - length)


class Search:
    """Looks for a sequence that is longer than `known`.

    `best` is the longest found, and no sequence is longer than `upper`. Both hold at every
    moment, also after `run` has raised `Stop`.
    """

    def __init__(self, problem: Reduced, known: int, clock: Clock, effort: Effort) -> None:
        self._problem, self._known, self._effort = problem, max(known, effort.floor), effort
        self._budget = Budget(effort.work * max(1, problem.points.size / _USUAL_DISTANCES), clock)
        self.best: Array = np.empty(0, np.int64)
        self.upper = len(problem.front) + len(problem.rest)

    def run(self, *, prove: bool) -> None:
        """Go on until nothing is left to find or, unless it must `prove`, the effort is spent."""
        budget, problem = self._budget, self._problem
        budget.spend(0)
        budget.reserved = 2 * problem.points.nbytes  # the caller's distances, and these
        shells, one_pass = ShellBeam(problem, budget), pass_work(*problem.points.shape)
        if len(problem.rest) > _TALL and shells.fit(budget.left, 1):
            with suppress(Full):
                self._record(shells.step(self._known), math.inf)
        if self._settled():
            return
        if 4 * one_pass <= budget.left and budget.fits(6 * problem.points.nbytes):
            self._problem = reduce(problem, budget)
            if 2 * len(self._problem.rest) < len(problem.rest):
                shells.close()
                shells = ShellBeam(self._problem, budget)
        sides = self._sides()
        if self._settled():
            return
        beams: list[Tactic] = [WaveBeam(side, self._known, budget) for side in sides]
        proofs = [Proof(side, self._known, budget) for side in sides]
        most = _SHELL_PASSES * one_pass
        if sides[-1].rows > _VERY_TALL and beams[-1].ahead > most / 4 and budget.left < math.inf:
            budget.left, beams, proofs = min(budget.left, most - budget.spent), [shells], []
        elif sides[-1].rows > _TALL // 2 or beams[-1].ahead > budget.left / 4:
            beams.append(shells)
        self._take_turns(beams, proofs, prove)

    def _sides(self) -> list[Side]:
        """The table, after its transpose where that has far less to waste."""
        problem, counts = self._problem, to_levels(self._problem.points)[1]
        side = Side(problem, counts, self._budget)
        self._record(problem.front, side.front + min(side.rows, side.columns))
        rows, columns, known = side.rows, side.columns, self._known - side.front
        if 2 * (rows - known) < columns - known and rows * columns < _MOST_CELLS_TO_TRANSPOSE:
            return [Side(problem, counts, self._budget, of=side), side]
        return [side]

    def _take_turns(self, beams: list[Tactic], proofs: list[Proof], prove: bool) -> None:
        """The turn goes to the tactic that would then have had least, measured by its share."""
        budget, beam_share = self._budget, (1 / 8 if prove else 1 / 2) / len(beams)
        while not self._settled():
            known = self._known
            beams = [beam for beam in beams if beam.fit(budget.left, self._effort.width)]
            if not beams and self._effort.width < math.inf:
                return
            proofs = [proof for proof in proofs if proof.fit(budget.left, math.inf)]
            shares: dict[Tactic, float] = dict.fromkeys(beams, beam_share)
            for rank, proof in enumerate(sorted(proofs, key=lambda each: each.outlook(known))):
                shares[proof] = 1 / 8 if rank else 1
            if not shares:
                return
            tactic = min(shares, key=lambda each: (each.spent + each.ahead) / shares[each])
            before = budget.spent
            try:
                self._record(tactic.step(known), tactic.upper)
            except Full:
                tactic.close()
                beams = [beam for beam in beams if beam is not tactic]
                proofs = [proof for proof in proofs if proof is not tactic]
                if prove and not proofs:
                    raise
            tactic.spent += budget.spent - before

    def _record(self, sequence: Array, upper: float) -> None:
        if len(sequence) > self._known:
            self.best, self._known = sequence, len(sequence)
        self.upper = int(min(self.upper, upper))

    def _settled(self) -> bool:
        return self._known >= self.upper or len(self.best) >= self._effort.enough
