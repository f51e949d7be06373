"""Running the SAT solver such that time limits and Ctrl-C hold."""

import math
from collections.abc import Iterable

from igraph_pmi._support.budget import Budget, Stop

_CONFLICTS_A_SLICE = 2_000
_PROPAGATIONS_A_SLICE = 100_000
_CLAUSES_A_SLICE = 50_000


def satisfy(
    clauses: Iterable[list[int]], budget: Budget, conflicts: float = math.inf
) -> set[int] | None:
    """The true variables of a solution, or `None` if there is none.

    Raises `Stop` once the time or the `conflicts` run out, but not before a first slice of work.
    """
    from pysat.solvers import Solver

    with Solver(name="minisat22") as solver:
        for count, clause in enumerate(clauses, 1):
            solver.add_clause(clause)
            if count % _CLAUSES_A_SLICE == 0:
                budget.check()
        spent = 0
        while spent < conflicts:
            solver.conf_budget(int(min(_CONFLICTS_A_SLICE, conflicts - spent)))
            solver.prop_budget(_PROPAGATIONS_A_SLICE)
            # Told to expect interrupts, python-sat lets other threads run, and leaves signals
            # alone. Its own handler of Ctrl-C would leave the signal blocked for good.
            answer = solver.solve_limited(expect_interrupt=True)
            if answer is not None:
                return {each for each in solver.get_model() if each > 0} if answer else None
            budget.check()
            spent = solver.accum_stats()["conflicts"]
            budget.show("verdict", spent, int(conflicts) if conflicts < math.inf else spent)
    raise Stop("the budget of conflicts is spent")
