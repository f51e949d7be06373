"""A given number of leaders with a high distance bound."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.search import DEFAULT_WORK
from igraph_pmi._solvers.selection.costs import affordable, placing_work
from igraph_pmi._solvers.selection.lineup import Lineup
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.rounds import Rounds
from igraph_pmi._solvers.selection.swaps import Swaps
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop


class Best(NamedTuple):
    """`found` proves the last of the `bounds`. `stopped` names the limit that was met, if any."""

    leaders: Array
    distances: Array
    found: Found
    bounds: list[int]
    scored: list[int]
    stopped: str | None


def best_leaders(problem: Problem, k: int, clock: Clock) -> Best:
    rounds, stopped = Rounds(problem, k, clock), None
    if problem.method == "auto":
        lineup, bounds = _by_default(problem, rounds, k, clock)
    else:
        lineup, stopped = rounds.lineup, _as_in_the_paper(problem, rounds, k, clock)
        bounds = _with_each_fixed_leader(problem, lineup, clock)
    leaders = np.array(lineup.leaders, np.int64)
    return Best(leaders, lineup.distances, lineup.proof()[0], bounds, rounds.scored, stopped)


def _as_in_the_paper(problem: Problem, rounds: Rounds, k: int, clock: Clock) -> str | None:
    if k == len(problem.fixed):
        return rounds.lineup.solve(problem.method, clock)
    try:
        for left in range(k - len(problem.fixed), 0, -1):
            rounds.step(clock, left)
    except Stop as limit:
        return str(limit)
    return None


def _with_each_fixed_leader(problem: Problem, lineup: Lineup, clock: Clock) -> list[int]:
    """The bounds, with the method's own after each fixed leader if the choice has left time."""
    bounds = list(lineup.proof()[1])
    for count in range(1, min(len(problem.fixed) + 1, len(bounds))):
        found = None
        if clock.remaining:
            found = longest(lineup.distances[:count], problem.method, clock, among=problem.targets)
        if found is None or found.stopped:
            break
        bounds[count - 1] = len(found.sequence)
    return bounds if problem.method == "greedy" else np.maximum.accumulate(bounds).tolist()


def _by_default(problem: Problem, rounds: Rounds, k: int, clock: Clock) -> tuple[Lineup, list[int]]:
    lineup, early = rounds.lineup, clock.share(1.2)
    if k == len(problem.fixed):
        lineup.improve(clock, DEFAULT_WORK)
    for left in range(k - len(problem.fixed), 0, -1):
        if lineup.complete or affordable(early) <= left * placing_work(problem.graph):
            rounds.hurry(clock, left)
            break
        rounds.step(early if left > 1 else clock, left)
    bounds = lineup.proof()[1]
    if clock.time_limit is None:
        return lineup, bounds
    swaps = Swaps(problem, rounds)
    swaps.run(clock.share(1.2))
    leaders, sequence = swaps.leaders, swaps.sequence
    if len(sequence) == lineup.length:
        return lineup, bounds
    # A bound holds for the leaders that it was found with, so those after a swap are found anew.
    swapped, unchanged = Lineup(problem, k), int(np.equal(leaders, lineup.leaders).argmin())
    swapped.add_all(np.array(leaders), clock.share(2), DEFAULT_WORK)
    swapped.offer(sequence)
    swapped.improve(clock, DEFAULT_WORK)
    curve = np.maximum(swapped.proof()[1], [*bounds[:unchanged], *[0] * (k - unchanged)])
    return swapped, np.maximum.accumulate(curve).tolist()
