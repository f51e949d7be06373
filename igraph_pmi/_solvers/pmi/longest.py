"""From a matrix of distances to a PMI sequence and its proof, by any of the four methods."""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.dp import dynamic_program, table_work
from igraph_pmi._solvers.pmi.greedy import greedy
from igraph_pmi._solvers.pmi.points import distinct, sweep, to_levels, witnesses
from igraph_pmi._solvers.pmi.policy import DEFAULT_POLICY, SearchPolicy
from igraph_pmi._solvers.pmi.reduce import Reduced
from igraph_pmi._solvers.pmi.search import Search
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.spelling import setting


class Found(NamedTuple):
    """A sequence of columns with the row that witnesses each. None is longer than `upper`.

    `stopped` names the limit, if one kept "exact" or "dp" from finishing.
    """

    sequence: Array
    witnesses: Array
    upper: int
    stopped: str | None = None

    @classmethod
    def checked(
        cls, distances: Array, sequence: Array, upper: int, stopped: str | None = None
    ) -> "Found":
        """Witnesses are found afresh, so that no fault of a solver can raise a bound."""
        rows = witnesses(distances, sequence)
        if -1 in rows.tolist() or len(sequence) > upper:
            raise AssertionError("a solver's answer failed its check; please report this input")
        return cls(sequence, rows, upper, stopped)


def longest(
    distances: Array,
    method: str,
    budget: Budget,
    *,
    start: Array | None = None,
    among: Array | None = None,
    floor: int = 0,
    enough: float = math.inf,
    policy: SearchPolicy = DEFAULT_POLICY,
) -> Found:
    """The best sequence that `method` finds, among the given columns or all.

    It is no shorter than `start`, a sequence that is already known. The search looks only for
    lengths above `floor`, and stops at a length that is `enough`. If the budget limits neither
    work nor time, "auto" spends the policy's default work.
    """
    if among is None:
        vertices = distinct(distances)
    else:
        vertices = among[distinct(distances.take(among, axis=1))]
    if not len(vertices):
        return Found(vertices, vertices, 0)
    known = 0 if start is None else len(start)
    goal = _Goal(known, floor, enough)
    best, upper, stopped = _solve(distances, vertices, method, goal, budget, policy)
    sequence = start if start is not None and known > len(best) else vertices[best]
    return Found.checked(distances, sequence, upper, stopped)


class _Goal(NamedTuple):
    """The length of `longest`'s `start`, and its `floor` and `enough`."""

    known: int
    floor: int
    enough: float


def _solve(
    distances: Array,
    vertices: Array,
    method: str,
    goal: _Goal,
    budget: Budget,
    policy: SearchPolicy,
) -> tuple[Array, int, str | None]:
    """The best sequence, as places in `vertices`; an upper bound; the limit that was met."""
    levels, counts = to_levels(distances.take(vertices, axis=1))
    stopped, listed = None, counts.tolist()
    if method == "dp" or (method != "greedy" and table_work(listed) <= policy.dynamic_program_work):
        try:
            if method == "dp":
                budget.check()
            best = dynamic_program(levels, counts, budget, greedily=method != "dp")
            return best, len(best), None
        except Stop as limit:
            stopped = str(limit)
    del levels

    first = greedy(distances, vertices)
    # No two vertices of a sequence share a vector, nor both a witness and its distance.
    best, upper = first.sequence, min(len(vertices), sum(listed))
    if method != "greedy" and max(listed) > len(best):
        best = sweep(distances[counts.argmax(), vertices])
    known = max(goal.known, len(best))
    if method in ("greedy", "dp") or known >= min(upper, goal.enough):
        return best, upper, stopped

    front = first.safe_start()
    rest = np.ones(len(vertices), bool)
    rest[front] = False
    problem = Reduced(front, rest.nonzero()[0], distances.take(vertices[rest], axis=1))
    work = math.inf
    if method == "auto" and not budget.timed and budget.work_left == math.inf:
        work = policy.scaled(policy.default_work, problem.points.size)
    search = Search(problem, max(known, goal.floor), goal.enough, policy)
    try:
        search.run(budget.part(work=work), prove=method == "exact")
    except Stop as limit:
        stopped = str(limit)
    except MemoryError:
        stopped = f"the machine ran out of memory; {setting('method', 'auto')} needs less"
    best, upper = max(best, search.best, key=len), min(upper, search.upper)
    return best, upper, stopped if method == "exact" and upper > max(known, len(best)) else None
