"""What each candidate is worth: the distance bound with it beside the fixed leaders."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.search import DEFAULT_WORK, Effort
from igraph_pmi._solvers.selection.costs import solving_work
from igraph_pmi._solvers.selection.judges import by_greedy, by_insertion, by_search, by_shells
from igraph_pmi._solvers.selection.lineup import Lineup
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.scoring import Scorer
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

# What "auto" may spend on a second look at all the candidates.
_SECOND_WORK = 10_000_000_000
_TASK = "scoring candidates"


class Worth(NamedTuple):
    """The bound of the fixed leaders, and a score for each candidate until a limit `stopped` it."""

    alone: int
    scores: Array
    stopped: str | None


def worth(problem: Problem, clock: Clock) -> Worth:
    method, pool = problem.method, problem.candidates
    sizes = placed, _ = len(problem.fixed), problem.points
    lineup, scorer = Lineup(problem, placed), Scorer(problem, placed + 1, keep=False)
    lineup.add_all(problem.fixed, clock, 0)
    if method != "auto":
        stopped = lineup.solve(method, clock)
        judge = by_greedy(*sizes) if method == "greedy" else by_search(*sizes, method, Effort())
        table, late = scorer.score([judge], lineup.distances, pool, clock, _TASK)
        return Worth(lineup.length, table[0], stopped or late)

    lineup.improve(clock.share(4), DEFAULT_WORK)
    # Insertion is exact for a first leader.
    judges = [by_insertion(lineup.turns, problem.targets), by_greedy(*sizes)][: 1 + bool(placed)]
    table, stopped = scorer.score(judges, lineup.distances, pool, clock, _TASK)
    scores, each = table.max(axis=0), _SECOND_WORK / max(len(pool), 1)
    # All get the same judge, so that their scores can be compared.
    judge = by_shells(*sizes)
    if each >= 4 * solving_work(placed + 1, problem.points):
        judge = by_search(*sizes, method, Effort(min(each / 2, DEFAULT_WORK)))
    if placed and not stopped and judge.work <= each:
        second, late = scorer.score([judge], lineup.distances, pool, clock, _TASK)
        scores = scores if late else np.maximum(scores, second[0])
    return Worth(lineup.length, scores, stopped)
