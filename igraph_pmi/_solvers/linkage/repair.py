"""Making a linkage fit other leaders, or a graph that has lost an edge or a vertex.

Three changes keep a linkage shortest and keep it passing the test of `pairing.py`, since they only
take arcs out of its residual graph: deleting what is on no path, adding a leader as a path of its
own, and cutting a path in two, which makes a leader and an end. So every change comes down to
taking leaders away, and that is an augmenting path from the leader to some end.
"""

from collections.abc import Sequence

import numpy as np

from igraph_pmi._solvers.linkage.flow import NONE, explore, flip
from igraph_pmi._solvers.linkage.pairing import has_one_pairing
from igraph_pmi._solvers.linkage.policy import DEFAULT_POLICY, LinkagePolicy
from igraph_pmi._solvers.linkage.state import Looped, Paths, State, paths_of
from igraph_pmi._solvers.linkage.walks import Problem, walk_from
from igraph_pmi._support.budget import Budget


def repair(
    graphs: Looped,
    old: Paths,
    leaders: Sequence[int],
    budget: Budget,
    *,
    enough: int,
    policy: LinkagePolicy = DEFAULT_POLICY,
) -> Paths:
    """A linkage of these leaders, in their order, that keeps much of `old`.

    `old` must be shortest and pass the test of pairings, in this graph or in one with more arcs. A
    vertex that has failed is one without arcs. A round of local search follows the repair, unless
    the size is `enough`. If a leader cannot be dropped without failing the test, that search
    starts from the leaders alone.
    """
    if not leaders:
        return []
    pieces, wanted = _cut(graphs, old, leaders), set(leaders)
    state = State(graphs, pieces)
    budget.charge(state.reset_potentials())
    rounds = policy.repair_rounds
    for piece in pieces:
        if piece[0] not in wanted and not _drop_leader(state, piece[0], budget, policy):
            state, rounds = State(graphs, [[leader] for leader in leaders]), policy.restart_rounds
            budget.charge(state.reset_potentials())
            break
    start = paths_of(state.forward.successor, leaders)
    problem = Problem(graphs, start, len(start), np.ones(graphs.graph.n, bool), enough, policy)
    outcome = walk_from(problem, state, budget, rounds=rounds)
    return paths_of(outcome.successor, leaders)


def _cut(graphs: Looped, old: Paths, leaders: Sequence[int]) -> Paths:
    """The paths, cut at each missing arc and before each leader, and the leaders that they miss."""
    graph, waiting = graphs.graph, set(leaders)
    tails = np.array([vertex for path in old for vertex in path[:-1]], np.int64)
    heads = np.array([vertex for path in old for vertex in path[1:]], np.int64)
    successor = np.full(graph.n, NONE)
    successor[tails] = heads
    joined = set(graph.heads[successor[graph.tails()] == graph.heads].tolist())
    pieces: Paths = []
    for path in old:
        for vertex in path:
            if vertex in waiting or vertex not in joined:
                pieces.append([])
            pieces[-1].append(vertex)
            waiting.discard(vertex)
    return pieces + [[leader] for leader in leaders if leader in waiting]


def _drop_leader(state: State, leader: int, budget: Budget, policy: LinkagePolicy) -> bool:
    """Take a leader away, with the end whose loss costs least, unless every choice is tied.

    In the reversed graph the leader is an end, and its chain stops at a leader there.
    """
    flow, search, ends = state.backward, state.search, state.ends()
    search.taker[ends] = NONE
    _, level, work = explore(flow, search, leader)
    budget.charge(work)
    ends = ends[search.taker[ends] != NONE]
    takers = search.taker[ends]
    # The change in size if the chain stops at each of these ends.
    gains = np.where(takers == leader, 0, level - flow.tail_potential[takers]) + (takers != ends)
    saved = state.arrays.copy(), search.taker.copy()
    for end in ends[np.argsort(-gains, kind="stable")][: policy.dropping_tries].tolist():
        state.arrays[:], search.taker[:] = saved
        flip(flow, search, end)
        budget.charge(state.reset_potentials())
        on_paths = np.flatnonzero(flow.successor != np.arange(len(flow.successor)))
        holds, work = has_one_pairing(flow, state.test, on_paths[flow.successor[on_paths] != NONE])
        budget.charge(work)
        if holds:
            return True
    return False
