"""The ways to score a candidate, from the cheapest to the most exact.

Every score is the length of a PMI sequence for the present leaders and the candidate.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import SLICE
from igraph_pmi._solvers.pmi.greedy import GreedyScorer
from igraph_pmi._solvers.pmi.longest import longest
from igraph_pmi._solvers.pmi.points import farthest
from igraph_pmi._solvers.pmi.shells import Shells, pass_work, shell_beam
from igraph_pmi._solvers.selection.insertion import Extendable, insertion_gains
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop

Score = Callable[[Array], Array]


class Scorer(NamedTuple):
    """`prepare` takes the leaders' distances, and gives a function from rows to their scores.

    Distances are to the targets alone. `work` is an estimate for one candidate. A scorer can be
    pickled, to go to another process.
    """

    prepare: Callable[[Array, Budget], Score]
    work: float


def by_insertion(problem: Problem, sequence: Extendable) -> Scorer:
    """The present sequence with the candidate's steps inserted. It is exact for a first leader."""
    keys = sequence.keys() if problem.targets is None else sequence.keys()[problem.targets]
    prepare = partial(_insertion, keys, len(sequence.vertices), problem.graph.n)
    return Scorer(prepare, 100 + 1.5 * len(keys))


def by_greedy(problem: Problem, leaders: int) -> Scorer:
    """The paper's Algorithm 2, which builds a new sequence from its start."""
    return Scorer(_greedy, 100 + problem.target_count * (5 + leaders))


def by_shells(problem: Problem, leaders: int) -> Scorer:
    """The shell greedy, which builds one from its end. It scores 0 if it takes far too long."""
    work = 50_000 + pass_work(leaders + 1, problem.target_count)
    return Scorer(partial(_shell_greedy, max(3 * work, SLICE)), work)


def by_search(
    problem: Problem, leaders: int, work: float = math.inf, *, only_best: bool = False
) -> Scorer:
    """The problem's own method. With `only_best`, a score that cannot win may be too low."""
    setup = problem.setup_work(leaders + 1)
    prepare = partial(_search, problem.method, work, only_best)
    return Scorer(prepare, setup + work if work < math.inf else 10 * setup)


def _insertion(keys: Array, length: int, n: int, _distances: Array, _budget: Budget) -> Score:
    return lambda rows: length + insertion_gains(keys, rows, n)


def _greedy(distances: Array, _budget: Budget) -> Score:
    return GreedyScorer(distances).scores


def _shell_greedy(work: float, distances: Array, budget: Budget) -> Score:
    def score(rows: Array) -> Array:
        shells, scores = Shells.of(distances, 1, farthest(rows)), np.zeros(len(rows), np.int64)
        for index, row in enumerate(rows):
            shells.place(len(distances), row)
            with suppress(Stop):
                scores[index] = len(shell_beam(shells, 1, budget.part(work=work).spend))
            budget.check()
        return scores

    return score


def _search(method: str, work: float, only_best: bool, distances: Array, budget: Budget) -> Score:
    def score(rows: Array) -> Array:
        scores = np.zeros(len(rows), np.int64)
        for index, row in enumerate(rows):
            budget.check()
            floor = int(scores.max()) if only_best else 0
            found = longest(
                np.vstack((distances, row)), method, budget.part(work=work), floor=floor
            )
            if found.stopped:
                raise Stop(found.stopped)
            scores[index] = len(found.sequence)
        return scores

    return score
