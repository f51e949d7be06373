"""The policy of the search: what to reduce, which widths to run, and when to stop."""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.beam import LAYER_WORK, Beam
from igraph_pmi._solvers.pmi.points import to_levels
from igraph_pmi._solvers.pmi.table import MAX_RADIUS, Table
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, memory_limit, over_memory
from igraph_pmi._support.spelling import setting

# Work is counted in word operations, never in seconds, so that every machine answers alike.
DEFAULT_WORK = 1_200_000_000

_GROWTH = 8
# Wider beams seldom lengthen the sequence, so a search that must prove it stops cutting here.
_WIDEST_BEFORE_PROOF = 2048
_RANK_WORK = 200_000_000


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
    """Looks for a sequence of the distinct `points` that is longer than `known`.

    `best` is the longest found, and no sequence is longer than `upper`. Both hold at every
    moment, also after `run` has raised `Stop`.
    """

    def __init__(self, points: Array, known: int, clock: Clock, effort: Effort) -> None:
        self._levels, self._counts = to_levels(points)
        self._known, self._clock, self._effort = max(known, effort.floor), clock, effort
        self._work = 0
        self.best: Array = np.empty(0, np.int64)
        self.upper = min(points.shape[1], int(self._counts.sum()))

    def run(self, *, prove: bool) -> None:
        """Widen until nothing is left to find or, unless it must `prove`, the effort is spent."""
        if self._settled():
            return
        width = self._first_width()
        near_first = np.lexsort(self._levels[:3])  # near points then share words of the bit sets
        table = Table.from_levels(self._levels.take(near_first, axis=1), self._counts)
        backward = Beam(table, self._clock, self._spend)
        beams = [backward]
        # A pass is pruned by how many columns it can afford to waste. Where nearly every point
        # is in the sequence, the transposed table allows far less waste.
        rows, columns = len(table.levels), len(table.columns)
        if 4 * (rows - self._known) < columns - self._known and rows * columns < 2**26:
            beams.insert(0, Beam(table.transposed(), self._clock, self._spend))
        try:
            while width:
                before = self._work
                for beam in beams:
                    found = beam.run(width, self._known)
                    if len(found) > self._known:
                        found = found if beam is backward else table.points_of(found)
                        self.best, self._known = near_first[found], len(found)
                    self.upper = min(self.upper, beam.upper)
                    if self._settled():
                        return
                width = self._next_width(width, self._work - before, prove)
        finally:
            self.upper = min(self.upper, *(beam.upper for beam in beams))
            if not self._settled() and columns * table.columns.size < _RANK_WORK:
                self.upper = min(self.upper, table.rank())

    def _settled(self) -> bool:
        return self._known >= self.upper or len(self.best) >= self._effort.enough

    def _spend(self, work: int) -> None:
        self._work += work
        self._clock.check()
        if self._work > self._effort.work:
            raise Stop("the budget of work is spent")

    def _first_width(self) -> float:
        """Judge the table before building it, and stop if it is out of reach."""
        m, rows = self._levels.shape
        words = Table.words(rows, int(self._counts.sum()))
        # Building holds the table three times.
        if 24 * words > memory_limit() or self._counts.max() > MAX_RADIUS:
            remedy = f"{setting('method', 'auto')} does without it"
            raise Stop(f"{over_memory('the table of the search')}; {remedy}")
        self._spend(16 * words)
        narrowest_pass = self._known * (LAYER_WORK + Table.words(rows, 16 * m))
        if narrowest_pass > self._effort.work - self._work:
            raise Stop("the budget of work allows no pass")
        return min(4 if words < 2**18 and m < 256 else 1, self._effort.width)

    def _next_width(self, width: float, last_work: int, prove: bool) -> float:
        """The width to run next, or 0 if no wider pass is likely to finish."""
        if prove and width >= _WIDEST_BEFORE_PROOF:
            return math.inf
        growth = min(_GROWTH, 0.9 * (self._effort.work - self._work) / (1 + last_work))
        wider = min(int(width * growth), self._effort.width)
        return wider if wider >= 1.5 * width else 0
