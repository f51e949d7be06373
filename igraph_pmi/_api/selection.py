"""Choosing the leaders."""

from concurrent.futures import Executor
from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.workers import as_workers
from igraph_pmi._api.wrapping import barrier_sequence, plain_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import LeaderSelection, PMISequence
from igraph_pmi._results.origin import Origin
from igraph_pmi._solvers.selection.policy import SelectionPolicy
from igraph_pmi._support.arguments import METHODS, Method, Mode, as_count, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import LimitExceeded, PMIValueError, brief
from igraph_pmi._support.limits import require_distances_fit
from igraph_pmi._support.spelling import setting

if TYPE_CHECKING:
    from igraph_pmi._solvers.selection.problem import Problem

POLICY = SelectionPolicy()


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
        many candidates roughly and the best few well, within a fixed budget.
    candidates
        The vertices that may be chosen; by default all.
    fixed
        Leaders that are in place already.
    time_limit
        Seconds to spend at most. "auto" scores fewer candidates to finish in time, and with `k` it
        spends time that is left on swapping leaders for better ones.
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
    require_choice("method", method, METHODS)
    if (k is None) == (target is None):
        raise PMIValueError(
            f"k is {brief(k)} and target is {brief(target)}; give exactly one: "
            "k for that many leaders, or target for few leaders that reach that bound"
        )
    goal = as_count("target", target) if k is None else as_count("k", k)
    on = as_workers(workers, executor)
    with Budget.for_call(time_limit) as budget:
        network = Network(g, mode)
        problem, _ = pose(network, fixed, candidates, targets, method, on)
        return (_fewest if k is None else _best)(network, problem, goal, budget)


def pose(
    network: Network,
    fixed: object,
    candidates: object,
    targets: object,
    method: Method,
    on: Executor | int,
) -> tuple["Problem", Array]:
    """The user's request in positions, and all the candidates, with those that are fixed."""
    from igraph_pmi._solvers.selection.problem import Problem

    placed = network.resolve(() if fixed is None else fixed)
    allowed, among = network.resolve_subset(candidates), network.resolve_subset(targets)
    allowed = np.arange(network.n) if allowed is None else allowed
    network.warn_of_weights()
    graphs, free = (network.digraph, network.reverse_digraph), np.setdiff1d(allowed, placed)
    return Problem(*graphs, placed, free, among, method, on, POLICY), allowed


def _best(network: Network, problem: "Problem", k: int, budget: Budget) -> LeaderSelection:
    from igraph_pmi._solvers.selection.given_count import best_leaders

    placed, free = len(problem.fixed), len(problem.candidates)
    if k < placed:
        raise PMIValueError(f"k is {k}, but the {placed} fixed leaders count toward it; raise k")
    if k > placed + free:
        raise PMIValueError(
            f"k is {k}, but there are only {placed + free} candidates and fixed leaders; lower k"
        )
    require_distances_fit(k, network.n)
    chosen, bounds, scored, stopped = best_leaders(problem, k, budget)
    leaders, distances, found = (
        np.array(chosen.vertices, np.int64),
        chosen.distances,
        chosen.proof(),
    )
    method, targets = problem.method, problem.targets
    sequence = plain_sequence(network, leaders, distances, found, method, targets=targets)
    selection = _selection(network, problem, leaders, bounds, scored, sequence)
    if stopped:
        raise LimitExceeded(f"{stopped}. {len(leaders)} of {k} leaders were chosen.", selection)
    return selection


def _fewest(network: Network, problem: "Problem", target: int, budget: Budget) -> LeaderSelection:
    from igraph_pmi._solvers.selection.barrier_bound import bounds_after_each
    from igraph_pmi._solvers.selection.given_bound import TargetSearch

    fewest = TargetSearch(problem, target, budget)
    fewest.run()
    if fewest.best.bound < target and not fewest.stopped:
        unsettled = fewest.best.rest.upper > len(fewest.best.rest.sequence)
        raise PMIValueError(
            f"target {target} is out of reach: all the candidates together prove "
            f"{fewest.best.bound}; lower the target, or allow more candidates"
            + (f", or try {setting('method', 'exact')}" if unsettled else "")
        )
    fewest.lengthen()
    barrier, rest = fewest.best.barrier, fewest.best.rest
    bounds = bounds_after_each(problem, barrier.leaders, fewest.best.bound, budget)
    sequence = barrier_sequence(network, barrier, rest, problem.method, targets=problem.targets)
    selection = _selection(network, problem, barrier.leaders, bounds, fewest.scored, sequence)
    if selection.bound < target:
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
