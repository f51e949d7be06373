"""Choosing the leaders."""

from concurrent.futures import Executor
from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.workers import as_workers
from igraph_pmi._api.wrapping import barrier_sequence, plain_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import LeaderSelection, PMISequence
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arguments import METHODS, Method, Mode, as_count, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import LimitExceeded, PMIValueError, brief
from igraph_pmi._support.limits import Clock, Stop, require_distances_fit
from igraph_pmi._support.spelling import setting

if TYPE_CHECKING:
    from igraph_pmi._solvers.selection.problem import Problem


def select_leaders(
    g: object,
    k: int | None = None,
    *,
    target: int | None = None,
    method: Method = "auto",
    mode: Mode = "out",
    candidates: object = None,
    fixed: object = None,
    targets: object = None,
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
) -> LeaderSelection:
    """Choose `k` leaders with a high bound, or few leaders whose bound reaches `target`.

    The choice is heuristic, and the bound that comes with it is proved.

    Parameters
    ----------
    g, mode, targets
        As for `pmi_sequence`.
    k
        The number of leaders, the fixed ones included. The bound is then the distance bound.
    target
        The lower bound to reach, instead of `k`; the number of vertices asks for strong
        controllability. The bound is then the barrier bound, as `controllability` gives it.
    method
        "greedy", "dp" and "exact" give the paper's Algorithm 3 with that scorer: each round
        tries every candidate as the last leader, and ties go to the first vertex. "auto" scores
        with the greedy and settles the best few with the search. On large graphs it screens the
        candidates first.
    candidates
        The vertices that may be chosen; by default all.
    fixed
        Leaders that are in place already.
    time_limit
        Seconds to spend at most. "auto" scores fewer candidates to finish in time.
    workers
        The number of threads; by default one for each core. It does not affect the answer.
    executor
        Any `concurrent.futures` executor, to score batches of candidates on instead of threads.

    Raises
    ------
    LimitExceeded
        If a limit stops it short of `k` or `target`. Its `best` is the selection so far.

    Examples
    --------
    >>> g = ig.Graph.Famous("Zachary")
    >>> g.select_leaders(3).bounds
    (6, 10, 13)
    >>> len(g.select_leaders(target=g.vcount()).leaders)
    13
    """
    from igraph_pmi._solvers.selection.problem import Problem

    require_choice("method", method, METHODS)
    if (k is None) == (target is None):
        raise PMIValueError(
            f"k is {brief(k)} and target is {brief(target)}; give exactly one: "
            "k for that many leaders, or target for few leaders that reach that bound"
        )
    goal = as_count("target", target) if k is None else as_count("k", k)
    on = as_workers(workers, executor)
    with Clock.for_call(time_limit) as clock:
        network = Network(g, mode)
        placed = network.resolve(() if fixed is None else fixed)
        allowed, among = network.resolve_subset(candidates), network.resolve_subset(targets)
        free = np.setdiff1d(np.arange(network.n) if allowed is None else allowed, placed)
        network.warn_of_weights()
        graphs = (network.digraph, network.reverse_digraph)
        problem = Problem(*graphs, placed, free, among, method, on)
        return (_fewest if k is None else _best)(network, problem, goal, clock)


def _best(network: Network, problem: "Problem", k: int, clock: Clock) -> LeaderSelection:
    from igraph_pmi._solvers.selection.rounds import Rounds

    placed, free = len(problem.fixed), len(problem.candidates)
    if k < placed:
        raise PMIValueError(f"k is {k}, but the {placed} fixed leaders count toward it; raise k")
    if k > placed + free:
        raise PMIValueError(
            f"k is {k}, but there are only {placed + free} candidates and fixed leaders; lower k"
        )
    require_distances_fit(k, network.n)
    rounds, stopped = Rounds(problem, clock, k), None
    try:
        while len(rounds.leaders) < k:
            if problem.method == "auto" and not clock.remaining:
                rounds.hurry()
            else:
                rounds.step()
    except Stop as limit:
        stopped = str(limit)
    leaders = np.array(rounds.leaders, np.int64)
    sequence = plain_sequence(
        network, leaders, rounds.distances, rounds.found, problem.method, targets=problem.targets
    )
    selection = _selection(network, problem, leaders, rounds.bounds, rounds.scored, sequence)
    if stopped:
        raise LimitExceeded(f"{stopped}. {len(leaders)} of {k} leaders were chosen.", selection)
    return selection


def _fewest(network: Network, problem: "Problem", target: int, clock: Clock) -> LeaderSelection:
    from igraph_pmi._solvers.selection.fewest import Fewest

    fewest = Fewest(problem, target, clock)
    fewest.search()
    if fewest.best.bound < target and not fewest.stopped:
        unsettled = fewest.best.rest.upper > len(fewest.best.rest.sequence)
        raise PMIValueError(
            f"target {target} is out of reach: all the candidates together prove "
            f"{fewest.best.bound}; lower the target, or allow more candidates"
            + (f", or try {setting('method', 'exact')}" if unsettled else "")
        )
    bounds = fewest.finish()
    barrier, rest, _ = fewest.best
    sequence = barrier_sequence(network, barrier, rest, problem.method, targets=problem.targets)
    selection = _selection(network, problem, barrier.leaders, bounds, fewest.scored, sequence)
    if fewest.stopped:
        raise LimitExceeded(
            f"{fewest.stopped}. No few leaders that reach {target} were found.", selection
        )
    return selection


def _selection(
    network: Network,
    problem: "Problem",
    leaders: Array,
    bounds: list[int],
    scored: list[int],
    sequence: PMISequence,
) -> LeaderSelection:
    return LeaderSelection(
        n=network.n,
        leaders=network.vertices(leaders),
        bounds=tuple(bounds),
        scored=tuple(scored),
        candidates=len(problem.candidates),
        method=problem.method,
        sequence=sequence,
        _origin=Origin(network),
    )
