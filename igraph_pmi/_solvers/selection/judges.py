"""The ways to score a candidate, and what each costs.

Every score is the length of a sequence with the candidate as the last leader.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import SLICE
from igraph_pmi._solvers.pmi.greedy import GreedyScorer
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.points import farthest
from igraph_pmi._solvers.pmi.search import Effort
from igraph_pmi._solvers.pmi.shells import Shells, pass_work, shell_beam
from igraph_pmi._solvers.selection.costs import solving_work
from igraph_pmi._solvers.selection.insertion import Turns, insertion_gains
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop

Score = Callable[[Array], Array]


class Judge(NamedTuple):
    """`prepare` takes the leaders' distances, and gives a function from rows to their scores.

    Distances are to the targets alone. `work` is for one candidate. A judge can be pickled.
    """

    prepare: Callable[[Array, Clock], Score]
    work: float


def by_insertion(turns: Turns, targets: Array | None) -> Judge:
    keys = turns.keys() if targets is None else turns.keys()[targets]
    prepare = partial(_inserter, keys, len(turns.sequence), len(turns.turns))
    return Judge(prepare, 100 + 1.5 * len(keys))


def by_greedy(leaders: int, points: int) -> Judge:
    return Judge(_scanner, 100 + points * (5 + leaders))


def by_shells(leaders: int, points: int) -> Judge:
    """Where shells are wide it can cost far more than was reckoned, and then gives up with 0."""
    work = 50_000 + pass_work(leaders + 1, points)
    return Judge(partial(_shell_greedy, 3 * work), work)


def by_race(leaders: int, points: int, method: str) -> Judge:
    """Exact for each candidate that beats those before it. The others cannot win anyway."""
    return Judge(partial(_racer, method), 10 * solving_work(leaders + 1, points))


def by_search(leaders: int, points: int, method: str, effort: Effort) -> Judge:
    work = solving_work(leaders + 1, points) + effort.work
    return Judge(partial(_searcher, method, effort), work)


def _inserter(keys: Array, length: int, n: int, _distances: Array, _clock: Clock) -> Score:
    return lambda rows: length + insertion_gains(keys, rows, n)


def _scanner(distances: Array, _clock: Clock) -> Score:
    return GreedyScorer(distances).scores


def _shell_greedy(work: float, distances: Array, clock: Clock) -> Score:
    def score(rows: Array) -> Array:
        shells, scores = Shells.of(distances, 1, farthest(rows)), np.zeros(len(rows), np.int64)
        for index, row in enumerate(rows):
            shells.place(len(distances), row)
            with suppress(Stop):
                scores[index] = len(shell_beam(shells, 1, clock.part(work=max(work, SLICE)).spend))
            clock.check()
        return scores

    return score


def _racer(method: str, distances: Array, clock: Clock) -> Score:
    def score(rows: Array) -> Array:
        scores = np.zeros(len(rows), np.int64)
        for index, row in enumerate(rows):
            effort = Effort(floor=int(scores.max()))
            scores[index] = len(_solve(distances, row, method, clock, effort).sequence)
        return scores

    return score


def _searcher(method: str, effort: Effort, distances: Array, clock: Clock) -> Score:
    def score(rows: Array) -> Array:
        results = (_solve(distances, row, method, clock, effort) for row in rows)
        return np.array([len(found.sequence) for found in results])

    return score


def _solve(distances: Array, row: Array, method: str, clock: Clock, effort: Effort) -> Found:
    clock.check()
    found = longest(np.vstack((distances, row)), method, clock, effort=effort)
    if found.stopped:
        raise Stop(found.stopped)
    return found
