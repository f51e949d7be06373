"""One walk through the linkages: iterated local search, made of heat-bath moves."""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import SLICE
from igraph_pmi._solvers.linkage.moves import BEST_SIZE, MODULUS, SIZE, Stage, Walk, make_moves
from igraph_pmi._solvers.linkage.policy import LinkagePolicy
from igraph_pmi._solvers.linkage.state import Looped, Paths, State, size_of
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Problem(NamedTuple):
    """Enlarge the linkage `start`, up to the size `enough`.

    Its first `fixed` leaders stay, and the others may move to the vertices marked in `candidates`.
    """

    graphs: Looped
    start: Paths
    fixed: int
    candidates: Array
    enough: int
    policy: LinkagePolicy


class Outcome(NamedTuple):
    """The largest linkage of a walk, as each vertex's successor."""

    size: int
    successor: Array


class Walker:
    """Runs one walk. Its linkage passes the test of pairings at every moment."""

    def __init__(self, problem: Problem, state: State, seed: int) -> None:
        """`state` holds the problem's start, with its potentials."""
        self._problem, self._state = problem, state
        start, n = problem.start, problem.graphs.graph.n
        terminals = [path[-1] for path in start] + [path[0] for path in start[problem.fixed :]]
        first_random = 1 + pow(7, 100 + seed, MODULUS - 1)
        self._walk = Walk(
            terminals=np.array(terminals),
            candidates=problem.candidates,
            best=state.forward.successor.copy(),
            numbers=np.array([size_of(start), size_of(start), first_random, -1]),
            odds=np.empty(problem.policy.most_loss),
            place_odds=np.empty(n),
            root=np.empty(1, np.int64),
        )

    @property
    def outcome(self) -> Outcome:
        return Outcome(self._best_size, self._walk.best)

    @property
    def _best_size(self) -> int:
        return int(self._walk.numbers[BEST_SIZE])

    def run(self, budget: Budget, *, rounds: float, patience: float = math.inf) -> Outcome:
        """Climb from the start, then jump and climb again, and take back what ends too low.

        It stops after that many `rounds`, or after `patience` rounds in a row without a gain.
        """
        policy, walk, state = self._problem.policy, self._walk, self._state
        done = last_gain = 0
        while done < min(rounds, last_gain + patience) and not self._is_done(budget):
            saved = state.arrays.copy(), walk.terminals.copy(), walk.numbers[SIZE]
            best_before = self._best_size
            self._run_round(policy.jumps if done else 0, budget)
            done += 1
            if self._best_size > best_before:
                last_gain = done
            tolerated = (1 - policy.tolerated_fraction) * self._best_size
            if walk.numbers[SIZE] < min(saved[2], tolerated):
                state.arrays[:], walk.terminals[:], walk.numbers[SIZE] = saved
        return self.outcome

    def _is_done(self, budget: Budget) -> bool:
        return self._best_size >= self._problem.enough or budget.exhausted

    def _run_round(self, jumps: int, budget: Budget) -> None:
        """On a large graph that takes several calls, between which the walk can be stopped."""
        problem, policy, state = self._problem, self._problem.policy, self._state
        left = policy.round_sweeps * len(self._walk.terminals)
        most = 1 + SLICE // move_work(problem.graphs.graph)
        while left and not self._is_done(budget):
            moves = min(left, most)
            stage = Stage(
                jumps, moves, policy.loss_odds, policy.tries, len(problem.start), problem.enough
            )
            arrays = state.forward, state.backward, state.search, state.test, self._walk
            budget.charge(make_moves(*arrays, stage))
            budget.show("linkage", self._best_size, problem.enough)
            jumps, left = 0, left - moves


def move_work(graph: Digraph) -> int:
    """About the most that one move costs."""
    return 100 + 17 * graph.n + 3 * graph.size
