"""Greedy forward selection, the paper's Algorithm 3: each round adds the best-scoring candidate."""

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.selection.batches import Candidates
from igraph_pmi._solvers.selection.leaders import Leaders
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.scorers import (
    Scorer,
    by_greedy,
    by_insertion,
    by_search,
    by_shells,
)
from igraph_pmi._solvers.selection.screening import Screen
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop


class Rounds:
    """`leaders` that grow from the fixed ones, up to `most` in all.

    The rounds of "auto" share a `fraction` of the policy's work for scoring, and its work for
    searches. `scored` counts the candidates that each round has scored.
    """

    def __init__(self, problem: Problem, most: int, budget: Budget, fraction: float = 1) -> None:
        self._problem, self._count = problem, most - len(problem.fixed)
        policy, n = problem.policy, problem.graph.n
        scoring = n * (problem.traversal_work + policy.scoring_work_per_pair * n)
        scoring = fraction * min(max(scoring, policy.least_scoring_work), policy.most_scoring_work)
        self._work = budget.part(work=scoring + policy.search_work, time=policy.choosing_time)
        self._searching_fraction = policy.search_work / (scoring + policy.search_work)
        self._candidates, self._screen = Candidates(problem, most), Screen(problem)
        self._useful = problem.target_marks()
        if problem.targets is not None:  # the vertices that reach a target
            self._useful = Barrier(problem.reverse, problem.graph, problem.targets).reachable
        self.leaders = Leaders(problem, most)
        self.scored: list[int] = []

        # The fixed leaders share a few searches, so that many of them leave time for the choice.
        work = policy.search_work / 4 if problem.method == "auto" else 0
        preparing = budget.part(time=policy.preparing_time)
        self.leaders.add_all(problem.fixed, preparing, work)
        if self._count:
            self.leaders.search_if_due(preparing, work / max(len(problem.fixed), 1))

    def step(self, budget: Budget, rounds_left: int) -> bool:
        """Add one leader, and return whether a search with it followed.

        The paper's methods raise `Stop` at a limit.
        """
        if self._problem.method != "auto":
            self._step_as_in_the_paper(budget)
            return True
        work = self._work.affordable_work / rounds_left
        self._work.charge(work)
        searching = self._searching_fraction * work
        # A round is planned to fit its share of the time, and cut short only if it takes far more.
        self.scored.append(self.add_best(self.leaders, work - searching, budget.part(time=0.5)))
        return rounds_left > 1 and self.leaders.search_if_due(budget.part(time=0.5), searching)

    def add_unscored(self, count: int, budget: Budget) -> None:
        """Add that many leaders at once, as the screening ranks them."""
        free = self._free(self.leaders)
        chosen = free[:count] if self.leaders.complete else self._screen.sample(free, count)
        self.leaders.add_all(chosen, budget, 0)
        self.scored += [0] * count

    def add_best(
        self, leaders: Leaders, work: float, budget: Budget, barred: int | None = None
    ) -> int:
        """Add the candidate that "auto" scores best, and return how many it scored."""
        free = self._free(leaders)
        free = free[free != barred]
        useful = free[self._useful[free]]
        best, scored = self._choose(useful, leaders, work, budget) if len(useful) else (free[0], 0)
        self._add(leaders, best)
        return scored

    def _choose(
        self, free: Array, leaders: Leaders, work: float, budget: Budget
    ) -> tuple[int, int]:
        """The best candidate after ever more exact scorers have seen ever fewer of them."""
        (scorers, count), *later = self._plan(len(free), leaders, work, budget)
        count = max(count, self._problem.policy.least_scored)
        pool, table = self._first_stage(free, count, scorers, leaders, budget)
        if not (scored := len(pool)):
            return self._screen.sample(free, 1)[0], 0
        self._screen.record(pool, table.max(axis=0))
        for scorers, count in later:
            best = _ranking(pool, table, leaders)[:count]
            scores = self._candidates.score(pool[best], scorers, leaders, budget)[0]
            if seen := scores.shape[1]:
                pool, table = pool[best[:seen]], np.vstack((table[:, best[:seen]], scores))
        return pool[_ranking(pool, table, leaders)[0]], scored

    def _first_stage(
        self, free: Array, count: int, scorers: list[Scorer], leaders: Leaders, budget: Budget
    ) -> tuple[Array, Array]:
        """Up to `count` candidates, and a row of their scores from each scorer.

        If those cannot be all, they are a sample and then the neighbours of its best.
        """

        def score(pool: Array) -> tuple[Array, Array]:
            table = self._candidates.score(pool, scorers, leaders, budget)[0]
            return pool[: table.shape[1]], table

        if count >= len(free):
            return score(free)
        later = int(self._problem.policy.neighbours_fraction * count)
        pool, table = score(self._screen.sample(free, count - later))
        neighbours = self._screen.neighbours(pool[_ranking(pool, table, leaders)], free, later)
        if not len(neighbours):
            return pool, table
        neighbours, their_table = score(neighbours)
        return np.append(pool, neighbours), np.hstack((table, their_table))

    def _plan(
        self, free: int, leaders: Leaders, work: float, budget: Budget
    ) -> list[tuple[list[Scorer], int]]:
        """The stages of a round: the scorers of each, and how many candidates it can afford."""
        problem, policy = self._problem, self._problem.policy
        traversal: float = problem.traversal_work
        if self._candidates.cached and 3 * free * traversal <= budget.affordable_work:
            traversal /= self._count  # each is made once for all the rounds

        def stage(
            fraction: float, *scorers: Scorer, most: float = free
        ) -> tuple[list[Scorer], int]:
            each = traversal + sum(scorer.work for scorer in scorers)
            return list(scorers), int(min(fraction * work / each, most))

        insertion = by_insertion(problem, leaders.sequence)
        greedy, shells = by_greedy(problem, len(leaders)), by_shells(problem, len(leaders))
        if not len(leaders):
            return [stage(policy.insertion_fraction, insertion)]
        # The greedy joins the first stage if it costs less than a traversal, or can see them all.
        if greedy.work <= max(traversal, policy.greedy_fraction * work / free):
            stages = [stage(policy.insertion_fraction + policy.greedy_fraction, insertion, greedy)]
        else:
            stages = [
                stage(policy.insertion_fraction, insertion),
                stage(policy.greedy_fraction, greedy),
            ]
        shortlist = max(policy.shortlist_fraction * free, policy.least_scored / 2)
        stages.append(stage(policy.shells_fraction, shells, most=shortlist))
        # Preparing a scorer does not pay for three candidates or fewer.
        return stages[:1] + [later for later in stages[1:] if later[1] > 3]

    def _step_as_in_the_paper(self, budget: Budget) -> None:
        problem, leaders, free = self._problem, self.leaders, self._free(self.leaders)
        scorer = by_greedy(problem, len(leaders))
        if problem.method != "greedy":
            scorer = by_search(problem, len(leaders), only_best=True)
        scores, stopped = self._candidates.score(free, [scorer], leaders, budget)
        if not stopped:
            self._add(leaders, free[scores.argmax()])
            self.scored.append(len(free))
            stopped = leaders.search_as_in_the_paper(budget)
        if stopped:
            raise Stop(stopped)

    def _free(self, leaders: Leaders) -> Array:
        taken = np.zeros(self._problem.graph.n, bool)
        taken[leaders.vertices] = True
        return np.asarray(self._problem.candidates[~taken[self._problem.candidates]])

    def _add(self, leaders: Leaders, leader: int) -> None:
        leaders.add(int(leader), self._candidates.distances(np.array([leader]))[0])


def _ranking(pool: Array, table: Array, leaders: Leaders) -> Array:
    """The places in `pool` by their best score. The last ties go to the first vertex.

    Before that they go by the greedy's score, as in the paper. Without one, they go to a vertex
    with a late deadline, around which the sequence has most room for later leaders' steps.
    """
    second = table[1] if len(table) > 1 else leaders.sequence.deadlines[pool]
    return np.lexsort((pool, -second, -table.max(axis=0)))
