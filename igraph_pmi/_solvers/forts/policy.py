"""How much effort goes into the upper bound and the verdict."""

import math
from dataclasses import dataclass, replace
from typing import Self

from igraph_pmi._support.sat import WORK_PER_CONFLICT


@dataclass(frozen=True)
class UpperPolicy:
    """Work is in the steps of a `Budget`. The size of a graph is its vertices plus its arcs."""

    # Of a report's time limit. The searches for the lower bounds get the rest.
    time_fraction: float = 0.5
    # The most vertices of a fort, in each pass of the packing. Small forts go first, because they
    # leave room for more: one pass of 64 gives a bound that is about 2 % higher.
    fort_vertices: tuple[int, ...] = (4, 10, 24, 64)
    # The work of one pass, which is enough to try every seed in a graph of some thousands.
    packing_work: float = 3e7
    # A graph with no small forts seldom has larger ones. So after a pass that spends its work in
    # vain, later passes get this fraction of it, which halves the time on large graphs.
    packing_work_kept: float = 0.25
    # The work of the SAT solver: about a second.
    sat_work: float = 30_000 * WORK_PER_CONFLICT
    # The size of the largest problem for the SAT solver, whose clauses take seconds to write.
    sat_size: float = 1_000_000
    # The size of the part of a large graph that the SAT solver tries first. Each later try takes
    # four times as much.
    sat_first_size: int = 100_000
    # The work on a directed graph's tolls is the larger of these two. The first is enough for the
    # best tolls on some thousands of cells. The second keeps a large report within twice the time
    # that it would take without them.
    toll_work: float = 5e7
    toll_work_per_size: float = 80

    # The other fields change no bound. They make a counterexample's weights easier to read.
    # A mode is guessed for forts up to this size. In one small graph of ten, that makes the largest
    # weight 24 and not 1,700.
    guessed_fort_vertices: int = 64
    # How many guesses are made, and the eigenvalues tried for each. Those with many divisors give
    # whole weights most often.
    guesses: int = 24
    guessed_eigenvalues: tuple[int, ...] = (2, 3, 4, 6, 8, 12, 24, 60)
    # Guessing stops once a fort's weights are all below this.
    small_weight: int = 10
    # Fractions are scaled to whole numbers unless that needs a larger factor.
    largest_scale: int = 10**9

    def exhaustive(self) -> Self:
        """With no limit on the SAT solver or the tolls, but those of time and memory."""
        return replace(self, sat_work=math.inf, sat_size=math.inf, toll_work=math.inf)


DEFAULT_POLICY = UpperPolicy()
