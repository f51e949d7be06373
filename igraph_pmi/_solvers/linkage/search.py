"""The search for a large linkage: how many walks run, for how long, and where."""

import math
from concurrent.futures import Executor
from contextlib import suppress

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.dispatch import run_in_order, thread_count
from igraph_pmi._solvers.linkage.policy import DEFAULT_POLICY, LinkagePolicy
from igraph_pmi._solvers.linkage.state import Looped, Paths, State, paths_of, size_of
from igraph_pmi._solvers.linkage.walks import Outcome, Problem, move_work, walk_from
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop


def is_worth_searching(
    graph: Digraph, leaders: int, budget: Budget, policy: LinkagePolicy = DEFAULT_POLICY
) -> bool:
    """Whether the budget pays for enough rounds to come near the barrier bound, and the check."""
    moves = policy.least_rounds * policy.round_sweeps * leaders + policy.checking_moves
    work = budget.affordable_work if budget.timed else policy.default_work
    return moves * move_work(graph) <= work


def enlarge(
    graphs: Looped,
    start: Paths,
    budget: Budget,
    *,
    enough: int,
    fixed: int | None = None,
    candidates: Array | None = None,
    on: Executor | int | None = None,
    policy: LinkagePolicy = DEFAULT_POLICY,
) -> Paths:
    """A linkage no smaller than `start`, which must be shortest and pass the test of pairings.

    The first `fixed` leaders stay, by default all. The others may move to the vertices marked in
    `candidates`, by default to any. The search ends at the size `enough`, or when the policy's work
    is done. Under a time limit it goes on instead, until gains have long ceased. `budget` must
    have no limit of work, which the walks would race for.
    """
    n, fixed = graphs.graph.n, len(start) if fixed is None else fixed
    if not start or size_of(start) >= enough:
        return start
    candidates = np.ones(n, bool) if candidates is None else candidates
    problem = Problem(graphs, start, fixed, candidates, enough, policy)
    factor = 1 if fixed == len(start) else policy.choosing_factor
    rounds = factor * policy.default_rounds(n)
    round_work = policy.round_sweeps * (2 * len(start) - fixed) * move_work(graphs.graph)
    walks = policy.walks if rounds * round_work >= policy.least_work_for_threads else 1
    work, time = factor * policy.default_work, 1 - policy.spare_time_fraction
    if budget.timed:
        rounds = work = math.inf
        checking = policy.checking_moves * move_work(graphs.graph)
        time = max(time - checking / max(budget.affordable_work, 1), 0)

    dispatcher, tasks = budget.part(), []
    for seed in range(walks):
        own = dispatcher.part(work=work, time=time, quiet=seed > 0)
        tasks.append((problem, seed, rounds, own))
    outcomes: list[Outcome] = []
    with suppress(Stop):
        outcomes.extend(
            run_in_order(_walk, tasks, thread_count() if on is None else on, dispatcher)
        )
    if not outcomes:
        return start
    best = max(outcomes, key=lambda outcome: outcome.size)
    return paths_of(best.successor, [path[0] for path in start[:fixed]])


def _walk(task: tuple[Problem, int, float, Budget]) -> Outcome:
    problem, seed, rounds, budget = task
    state = State(problem.graphs, problem.start)
    budget.charge(state.reset_potentials())
    patience = problem.policy.patience_rounds_per_vertex * problem.graphs.graph.n
    return walk_from(problem, state, budget, seed=seed, rounds=rounds, patience=patience)
