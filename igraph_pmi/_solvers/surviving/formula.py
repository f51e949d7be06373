"""Hitting forts as clauses for a SAT solver, which gets each fort only once it is needed."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from igraph_pmi._solvers.forcing_sets.clauses import Clauses
from igraph_pmi._solvers.forcing_sets.cores import Objective
from igraph_pmi._solvers.forcing_sets.instance import BARRED
from igraph_pmi._solvers.surviving.pool import Pool
from igraph_pmi._support.arrays import Array

# Up to this many vertices in a fort, further variables do not make its clauses shorter.
_SMALLEST_BLOCK = 12


class FortFormula(Clauses):
    """Variable v + 1 says that vertex v leads.

    `survives(leads)` says whether the marked leaders do, and else adds forts to the pool.
    """

    def __init__(self, cost: Array, pool: Pool, survives: Callable[[Array], bool]) -> None:
        super().__init__(len(cost))
        self._cost, self._pool, self._survives = cost, pool, survives
        self._written = 0

    def objective(self) -> Objective:
        """Small forts are cores that are known already, so their least costs go into the floor.

        Each leader beyond a fort's demand is then a penalty of that amount.
        """
        choices = np.flatnonzero((self._cost > 0) & (self._cost < BARRED))
        penalties = dict(zip((choices + 1).tolist(), self._cost[choices].tolist(), strict=True))
        floor, counts = 0, []
        for literals, demand in sorted(
            self._forts_from(0), key=lambda fort: len(fort[0]) / fort[1]
        ):
            if amount := min(penalties[literal] for literal in literals):
                floor += demand * amount
                counts.append((tuple(literals), demand + 1, amount))
                for literal in literals:
                    penalties[literal] -= amount
        return Objective(floor, penalties, counts=tuple(counts))

    def leaders(self) -> Array | None:
        true = np.flatnonzero(np.array(self.solver.get_model()[: len(self._cost)]) > 0)
        leaders = true[(self._cost[true] > 0) & (self._cost[true] < BARRED)]
        leads = self._cost == 0
        leads[leaders] = True
        if self._survives(leads):
            return np.asarray(leaders)
        self.write_new_forts()
        return None

    def write_new_forts(self) -> None:
        for literals, demand in self._forts_from(self._written):
            if demand == 1:
                self.add(literals)
            else:
                self._at_least_two(literals)
        self._written = len(self._pool.forts)

    def _forts_from(self, first: int) -> Iterator[tuple[list[int], int]]:
        """The literals and the demand of the pool's forts, from the `first` on."""
        table = self._pool.table()
        ends = table.fort.searchsorted(np.arange(first, len(table.demand) + 1)).tolist()
        for index, demand in enumerate(table.demand[first:].tolist()):
            yield (table.vertex[ends[index] : ends[index + 1]] + 1).tolist(), demand

    def _at_least_two(self, literals: list[int]) -> None:
        """Whichever literal is left out, another is true: in its own block, or in another block."""
        size = max(_SMALLEST_BLOCK, math.isqrt(len(literals)))
        blocks = [literals[first : first + size] for first in range(0, len(literals), size)]
        some_true = [self.new() for _ in blocks] if len(blocks) > 1 else []
        for variable, block in zip(some_true, blocks, strict=False):
            self.add([-variable, *block])
        for index, block in enumerate(blocks):
            elsewhere = some_true[:index] + some_true[index + 1 :]
            for place in range(len(block)):
                self.add(block[:place] + block[place + 1 :] + elsewhere)
