"""The distance bound with each candidate beside the fixed leaders."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.selection.batches import Candidates
from igraph_pmi._solvers.selection.leaders import Leaders
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.scorers import by_greedy, by_insertion, by_search, by_shells
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Scores(NamedTuple):
    """The bound of the fixed leaders, and a score for each candidate until a limit `stopped` it."""

    fixed_alone: int
    scores: Array
    stopped: str | None


def score_all(problem: Problem, budget: Budget) -> Scores:
    policy, pool, placed = problem.policy, problem.candidates, len(problem.fixed)
    leaders, candidates = Leaders(problem, placed), Candidates(problem, placed + 1, once=True)
    leaders.add_all(problem.fixed, budget, 0)
    greedy = by_greedy(problem, placed)
    if problem.method != "auto":
        stopped = leaders.search_as_in_the_paper(budget)
        scorer = greedy if problem.method == "greedy" else by_search(problem, placed)
        table, late = candidates.score(pool, [scorer], leaders, budget)
        return Scores(leaders.bound, table[0], stopped or late)

    leaders.search(budget.part(time=policy.preparing_time), policy.search_work)
    insertion = by_insertion(problem, leaders.sequence)
    scorers = [insertion, greedy] if placed else [insertion]
    table, stopped = candidates.score(pool, scorers, leaders, budget)
    scores = table.max(axis=0)
    # The second scorer counts only if it has seen all, so that the scores can be compared.
    scorer, work = by_shells(problem, placed), policy.rescoring_work / max(len(pool), 1)
    if work >= 4 * problem.setup_work(placed + 1):
        scorer = by_search(problem, placed, min(work / 2, policy.search_work))
    if placed and not stopped and scorer.work <= work:
        table, late = candidates.score(pool, [scorer], leaders, budget)
        scores = scores if late else np.maximum(scores, table[0])
    return Scores(leaders.bound, scores, stopped)
