"""A SAT solver with the encodings of counting that the core-guided search needs."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import combinations

from igraph_pmi._support.arrays import Array

# Up to this many literals, a clause for each pair is smaller than an encoding with new variables.
_MOST_PAIRWISE = 8


class Clauses(ABC):
    """Clauses that every good set of leaders satisfies. Variables 1 to `variables` are taken."""

    def __init__(self, variables: int) -> None:
        from pysat.solvers import Solver

        self.solver = Solver(name="minisat22")
        self.add, self.variables = self.solver.add_clause, variables
        self._counters: dict[tuple[tuple[int, ...], int], int] = {}

    @abstractmethod
    def leaders(self) -> Array | None:
        """The leaders of the solver's solution if they are good. Else add clauses against it."""

    def new(self) -> int:
        self.variables += 1
        return self.variables

    def at_most_one(self, literals: Sequence[int]) -> None:
        """The commander encoding: a new variable stands for three literals, until few are left."""

        def pairwise(few: Sequence[int]) -> None:
            for one, other in combinations(few, 2):
                self.add([-one, -other])

        literals = list(literals)
        while len(literals) > _MOST_PAIRWISE:
            some = self.new()
            pairwise([-some, literals.pop(), literals.pop(), literals.pop()])
            literals.append(some)
        pairwise(literals)

    def at_least(self, literals: tuple[int, ...], count: int) -> int:
        """A literal that is true if `count` of these are, from 1 to all of them: a totalizer."""
        if len(literals) == 1:
            return literals[0]
        if (literals, count) not in self._counters:
            enough = self._counters[literals, count] = self.new()
            left, right = literals[: len(literals) // 2], literals[len(literals) // 2 :]
            for part in range(max(count - len(right), 0), min(count, len(left)) + 1):
                shares = ((left, part), (right, count - part))
                self.add([enough, *(-self.at_least(*share) for share in shares if share[1])])
        return self._counters[literals, count]
