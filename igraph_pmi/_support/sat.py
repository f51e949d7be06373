"""Running the SAT solver such that budgets and Ctrl-C hold."""

import math
from collections.abc import Iterable

from igraph_pmi._support.budget import Budget, Stop

# What a budget is charged for one conflict, which takes the solver some tens of microseconds.
WORK_PER_CONFLICT = 30_000

# The solver cannot be interrupted, so it runs in slices of some hundredths of a second.
_CONFLICTS_PER_SLICE = 2_000
_PROPAGATIONS_PER_SLICE = 100_000
_CLAUSES_PER_SLICE = 50_000


def satisfy(clauses: Iterable[list[int]], budget: Budget) -> set[int] | None:
    """The true variables of a solution, or `None` if there is none.

    Raises `Stop` once the budget runs out. A small problem gets one slice even if the time is up.
    """
    from pysat.solvers import Solver

    with Solver(name="minisat22") as solver:
        for count, clause in enumerate(clauses, 1):
            solver.add_clause(clause)
            if count % _CLAUSES_PER_SLICE == 0:
                budget.check()
        done = 0
        while (allowed := budget.work_left / WORK_PER_CONFLICT) >= 1:
            solver.conf_budget(int(min(_CONFLICTS_PER_SLICE, allowed)))
            solver.prop_budget(_PROPAGATIONS_PER_SLICE)
            # Told to expect interrupts, python-sat lets other threads run, and leaves signals
            # alone. Its own handler of Ctrl-C would leave the signal blocked for good.
            answer = solver.solve_limited(expect_interrupt=True)
            before, done = done, solver.accum_stats()["conflicts"]
            budget.charge((done - before) * WORK_PER_CONFLICT)
            if answer is not None:
                return {each for each in solver.get_model() if each > 0} if answer else None
            budget.check()
            budget.show("verdict", done, int(before + allowed) if allowed < math.inf else done)
    raise Stop("the SAT solver's budget of conflicts is spent")
