"""One walk through the linkages, by iterated local search.

A *terminal* is an end, or a leader that may move. In each round a few terminals jump to random
places, and then all take turns at nearly greedy moves. A round that ends too low is taken back.
"""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import SLICE, kernel, subroutine
from igraph_pmi._solvers.linkage.flow import Dijkstra, Flow
from igraph_pmi._solvers.linkage.moves import Draw, move, random_fraction
from igraph_pmi._solvers.linkage.pairing import Tarjan
from igraph_pmi._solvers.linkage.policy import LinkagePolicy
from igraph_pmi._solvers.linkage.state import Looped, Paths, State, size_of
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The places in `_Walk.numbers`. _STEP counts the moves of the present round.
_SIZE, _SAVED_SIZE, _BEST_SIZE, _TURN, _STEP, _ROUNDS, _LAST_GAIN = range(7)
_ENDLESS = 2**60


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


class _Walk(NamedTuple):
    """The linkage and its terminals, as they are and as they were when the round began.

    The ends come first among the terminals. `best` holds the successors of the largest linkage.
    """

    arrays: Array
    saved_arrays: Array
    terminals: Array
    saved_terminals: Array
    best: Array
    numbers: Array


class _Plan(NamedTuple):
    """The numbers of a `LinkagePolicy` that the kernel needs, and when the walk is over."""

    ends: int
    jumps: int
    moves: int
    tries: int
    loss_odds: float
    tolerated_fraction: float
    enough: int
    rounds: int
    patience: int


def walk_from(
    problem: Problem,
    state: State,
    budget: Budget,
    *,
    seed: int = 0,
    rounds: float,
    patience: float = math.inf,
) -> Outcome:
    """The best of that many `rounds`, or of fewer if `patience` of them in a row gain nothing.

    `state` holds the problem's start with its potentials, and is changed.
    """
    start, policy, size = problem.start, problem.policy, size_of(problem.start)
    movable = [path[0] for path in start[problem.fixed :]]
    terminals = np.array([path[-1] for path in start] + movable, np.int32)
    arrays = state.arrays.reshape(-1)
    # The first round starts after its jumps, so it has only the nearly greedy moves.
    numbers = np.array([size, size, size, -1, policy.jumps, 0, 0])
    best = state.forward.successor.copy()
    walk = _Walk(arrays, arrays.copy(), terminals, terminals.copy(), best, numbers)
    plan = _Plan(
        ends=len(start),
        jumps=policy.jumps,
        moves=policy.jumps + policy.round_sweeps * len(terminals),
        tries=policy.tries,
        loss_odds=policy.loss_odds,
        tolerated_fraction=policy.tolerated_fraction,
        enough=problem.enough,
        rounds=math.ceil(min(rounds, _ENDLESS)),
        patience=math.ceil(min(patience, _ENDLESS)),
    )
    draw = Draw.seeded(seed, problem.candidates, policy.most_loss)
    while not budget.exhausted:
        most_work = int(min(SLICE, budget.work_left))
        flows = state.forward, state.backward
        work = _go_on(*flows, state.search, state.test, draw, walk, plan, most_work)
        budget.charge(work)
        budget.show("linkage", int(numbers[_BEST_SIZE]), problem.enough)
        if work <= most_work:
            break
    return Outcome(int(numbers[_BEST_SIZE]), best)


def move_work(graph: Digraph) -> int:
    """About what one move costs, where its search reaches every vertex."""
    return 100 + 17 * graph.n + 3 * graph.size


@kernel
def _go_on(
    forward: Flow,
    backward: Flow,
    search: Dijkstra,
    test: Tarjan,
    draw: Draw,
    walk: _Walk,
    plan: _Plan,
    most_work: int,
) -> int:
    """Move until the walk is over or has done more than `most_work`, and return the work."""
    numbers, terminals, work = walk.numbers, walk.terminals, 0
    while work <= most_work and numbers[_BEST_SIZE] < plan.enough:
        if numbers[_ROUNDS] >= min(plan.rounds, numbers[_LAST_GAIN] + plan.patience):
            break
        if numbers[_STEP] < plan.jumps:
            turn, loss_odds = int(random_fraction(draw) * len(terminals)), 1.0
        else:
            turn, loss_odds = wide(numbers[_TURN] + 1) % len(terminals), plan.loss_odds
        is_leader = turn >= plan.ends
        flow, mirror = (backward, forward) if is_leader else (forward, backward)
        terminals[turn], gain, more_work = move(
            flow,
            mirror,
            search,
            test,
            draw,
            wide(terminals[turn]),
            is_leader,
            loss_odds,
            plan.tries,
        )
        work += more_work
        numbers[_TURN] = turn
        numbers[_SIZE] += gain
        if numbers[_SIZE] > numbers[_BEST_SIZE]:
            numbers[_BEST_SIZE], numbers[_LAST_GAIN] = numbers[_SIZE], numbers[_ROUNDS]
            _copy(forward.successor, walk.best)
        numbers[_STEP] += 1
        if numbers[_STEP] == plan.moves:
            _end_round(walk, plan.tolerated_fraction)
    return work


@subroutine
def _end_round(walk: _Walk, tolerated_fraction: float) -> None:
    """Keep the round, unless it lost some of the size and is now too far below the best."""
    numbers = walk.numbers
    tolerated = (1 - tolerated_fraction) * numbers[_BEST_SIZE]
    if numbers[_SIZE] < numbers[_SAVED_SIZE] and numbers[_SIZE] < tolerated:
        _copy(walk.saved_arrays, walk.arrays)
        _copy(walk.saved_terminals, walk.terminals)
        numbers[_SIZE] = numbers[_SAVED_SIZE]
    else:
        _copy(walk.arrays, walk.saved_arrays)
        _copy(walk.terminals, walk.saved_terminals)
        numbers[_SAVED_SIZE] = numbers[_SIZE]
    numbers[_STEP] = 0
    numbers[_ROUNDS] += 1


@subroutine
def _copy(source: Array, target: Array) -> None:
    for index in range(len(source)):
        target[index] = source[index]
