"""A given number of leaders with a high distance bound."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.longest import longest
from igraph_pmi._solvers.selection.leaders import Leaders
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.rounds import Rounds
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import distances_fit


class Selected(NamedTuple):
    """`leaders.proof()` proves the last of the `bounds`. `stopped` names the limit met, if any."""

    leaders: Leaders
    bounds: list[int]
    scored: list[int]
    stopped: str | None = None


def best_leaders(problem: Problem, k: int, budget: Budget) -> Selected:
    rounds = Rounds(problem, k, budget)
    if problem.method != "auto":
        return _as_in_the_paper(problem, rounds, k, budget)
    leaders, choosing = rounds.leaders, budget.part(time=problem.policy.choosing_time)
    while left := k - len(leaders):
        if leaders.complete or choosing.affordable_work <= left * problem.placing_work:
            rounds.add_unscored(left, budget)
        else:
            rounds.step(choosing, left)
    leaders.search(budget, problem.policy.search_work)
    if budget.timed:
        leaders = _swapped(problem, rounds, budget)
    return Selected(leaders, leaders.bounds(), rounds.scored)


def _as_in_the_paper(problem: Problem, rounds: Rounds, k: int, budget: Budget) -> Selected:
    """Each bound is the method's own for those leaders, as far as the time allows."""
    leaders, placed, stopped = rounds.leaders, len(problem.fixed), None
    lengths = {}
    try:
        for left in range(k - placed, 0, -1):
            rounds.step(budget, left)
            lengths[len(leaders)] = leaders.bound
    except Stop as limit:
        stopped = str(limit)
    if k == placed:
        stopped = leaders.search_as_in_the_paper(budget)
    for count in range(1, min(placed + 1, len(leaders))):
        if budget.exhausted:
            break
        found = longest(leaders.distances[:count], problem.method, budget, among=problem.targets)
        if not found.stopped:
            lengths[count] = len(found.sequence)
    lengths[len(leaders)] = leaders.bound
    bounds = [lengths.get(count, known) for count, known in enumerate(leaders.bounds(), 1)]
    return Selected(leaders, bounds, rounds.scored, stopped)


def _swapped(problem: Problem, rounds: Rounds, budget: Budget) -> Leaders:
    """Local search: each leader in turn gives its place to the best other candidate.

    A swap may lose 1 against the best bound so far, which lets the search cross a plateau.
    """
    policy, first = problem.policy, rounds.leaders
    k, placed = len(first), len(problem.fixed)
    # A lone leader has no better. Swapping holds the distances three times over.
    has_choice = 0 < k - placed < len(problem.candidates)
    if k < 2 or not has_choice or not distances_fit(2 * k, problem.graph.n):
        return first
    current, order = first, list(first.vertices)
    best, best_order = first.sequence.vertices, list(order)
    swapping, swaps, idle = budget.part(time=policy.choosing_time), 0, 0
    # One swap searches twice, and the leaders are placed again after the last.
    least_work = 3 * problem.setup_work(k) + k * problem.placing_work
    while idle < policy.idle_swap_passes * (k - placed) and len(best) < problem.target_count:
        if swapping.affordable_work <= least_work:
            break
        place = placed + swaps % (k - placed)
        budget.show("swapping leaders", place - placed, k - placed)
        work = min(policy.swap_pass_work / (k - placed), swapping.affordable_work / 2)
        trial = current.without(order[place])
        trial.search(swapping, work / 32)
        rounds.add_best(trial, work, swapping, barred=order[place])
        trial.search(swapping, work / 32)
        swaps, idle = swaps + 1, idle + 1
        if trial.bound >= len(best) - 1:
            current, order[place] = trial, trial.vertices[-1]
        if trial.bound > len(best):
            best, best_order, idle = trial.sequence.vertices, list(order), 0
    if len(best) == first.bound:
        return first
    # The earlier bounds held for other leaders, so they are found anew.
    swapped = Leaders(problem, k)
    swapped.add_all(np.array(best_order), budget.part(time=0.5), policy.search_work)
    swapped.offer(best)
    swapped.search(budget, policy.search_work)
    return swapped
