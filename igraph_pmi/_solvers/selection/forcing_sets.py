"""Few leaders whose derived set holds a given number of targets."""

from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.forcing_sets.search import few_leaders
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock


class ForcingSets:
    """Searches among the problem's candidates. The fixed leaders are always in place."""

    def __init__(self, problem: Problem, target: int, clock: Clock) -> None:
        self._problem, self._target, self._clock = problem, target, clock

    def reaches(self, leaders: Array) -> bool:
        forcing = Forcing(self._problem.graph, self._problem.reverse)
        forcing.add(self._problem.fixed)
        forcing.add(leaders)
        return bool(self._problem.target_marks()[forcing.members].sum() >= self._target)

    def search(self) -> Array:
        """Few candidates that reach the target, as all of them together must."""
        problem = self._problem
        self._clock.check()
        given = problem.graph, problem.reverse, problem.fixed, problem.candidates, self._clock
        found = few_leaders(*given, targets=problem.targets, target=self._target)
        return problem.candidates if found is None else found
