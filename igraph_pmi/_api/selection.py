"""Choosing the leaders."""

from concurrent.futures import Executor
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np

from igraph_pmi._api.selection_by_linkage import Chosen, improved
from igraph_pmi._api.workers import as_workers
from igraph_pmi._api.wrapping import barrier_sequence, plain_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import LeaderSelection
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arguments import METHODS, Method, Mode, as_count, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import LimitExceeded, PMIValueError, brief
from igraph_pmi._support.limits import require_distances_fit
from igraph_pmi._support.spelling import setting

if TYPE_CHECKING:
    from igraph_pmi._solvers.selection.problem import Problem

Objective = Literal["pmi", "lower"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)


def select_leaders(
    g: object,
    k: int | None = None,
    *,
    target: int | None = None,
    objective: Objective = "pmi",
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
    objective
        "pmi" goes by the bounds just named. "lower" is the better choice: it goes on from those
        leaders by the linkage bound, so it often proves far more, and never less than
        `controllability` does for them. With `targets` there is no linkage, and the leaders stay.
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
        spends time that is left on swapping leaders for better ones. With "lower", most of the
        time goes to the linkage.
    workers
        The number of threads; by default one for each core. It does not affect the answer.
    executor
        Any `concurrent.futures` executor, to do the work on instead of threads.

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
    require_choice("objective", objective, OBJECTIVES)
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
        select = select_for_bound if k is None else select_count
        return select(network, problem, goal, objective, budget)


def pose(
    network: Network,
    fixed: object,
    candidates: object,
    targets: object,
    method: Method,
    on: Executor | int,
) -> tuple["Problem", Array]:
    """The user's request in positions, and all the candidates, with those that are fixed."""
    from igraph_pmi._solvers.selection.policy import DEFAULT_POLICY
    from igraph_pmi._solvers.selection.problem import Problem

    placed = network.resolve(() if fixed is None else fixed)
    allowed, among = network.resolve_subset(candidates), network.resolve_subset(targets)
    allowed = np.arange(network.n) if allowed is None else allowed
    network.warn_of_weights()
    graphs, free = (network.digraph, network.reverse_digraph), np.setdiff1d(allowed, placed)
    return Problem(*graphs, placed, free, among, method, on, DEFAULT_POLICY), allowed


def select_count(
    network: Network, problem: "Problem", k: int, objective: Objective, budget: Budget
) -> LeaderSelection:
    from igraph_pmi._solvers.selection.given_count import best_leaders

    placed, free = len(problem.fixed), len(problem.candidates)
    if k < placed:
        raise PMIValueError(f"k is {k}, but the {placed} fixed leaders count toward it; raise k")
    if k > placed + free:
        raise PMIValueError(
            f"k is {k}, but there are only {placed + free} candidates and fixed leaders; lower k"
        )
    require_distances_fit(k, network.n)
    method, targets, part = problem.method, problem.targets, budget
    if objective == "lower" and method == "auto" and targets is None:
        part = budget.untimed_part(time=problem.policy.first_choice_time)
    found, bounds, scored, stopped = best_leaders(problem, k, part)
    leaders, proof = np.array(found.vertices, np.int64), found.proof()
    sequence = plain_sequence(network, leaders, found.distances, proof, method, targets=targets)
    chosen = Chosen(leaders, bounds, sequence)
    if stopped:
        best = _selection(network, problem, chosen, scored)
        raise LimitExceeded(f"{stopped}. {len(leaders)} of {k} leaders were chosen.", best)
    if objective == "lower":
        chosen = improved(network, problem, chosen, None, budget)
    return _selection(network, problem, chosen, scored)


def select_for_bound(
    network: Network, problem: "Problem", target: int, objective: Objective, budget: Budget
) -> LeaderSelection:
    from igraph_pmi._solvers.selection.barrier_bound import bounds_after_each
    from igraph_pmi._solvers.selection.given_bound import TargetSearch

    linkage_follows = objective == "lower" and problem.targets is None and target < network.n
    part = budget.part(time=problem.policy.first_choice_time if linkage_follows else 1)
    search = TargetSearch(problem, target, part)
    search.run()
    if search.best.bound >= target or search.stopped:
        search.lengthen()
    barrier, rest, bound, _ = search.best
    if bound < target and not search.stopped and objective == "pmi":
        raise _out_of_reach(target, bound, rest.upper > len(rest.sequence))
    sequence = barrier_sequence(network, barrier, rest, problem.method, targets=problem.targets)
    if objective == "lower":
        chosen = improved(network, problem, Chosen(barrier.leaders, [], sequence), target, budget)
    else:
        bounds = bounds_after_each(problem, barrier.leaders, bound, budget)
        chosen = Chosen(barrier.leaders, bounds, sequence)
    selection = _selection(network, problem, chosen, search.scored)
    if selection.bound >= target:
        return selection
    if not search.stopped:
        raise _out_of_reach(target, selection.bound, rest.upper > len(rest.sequence))
    message = f"{search.stopped}. No few leaders that reach {target} were found."
    raise LimitExceeded(message, selection)


def _out_of_reach(target: int, bound: int, search_was_cut: bool) -> PMIValueError:
    return PMIValueError(
        f"target {target} is out of reach: all the candidates together prove {bound}; "
        "lower the target, or allow more candidates"
        + (f", or try {setting('method', 'exact')}" if search_was_cut else "")
    )


def _selection(
    network: Network, problem: "Problem", chosen: Chosen, scored: list[int]
) -> LeaderSelection:
    return LeaderSelection(
        n=network.n,
        leaders=network.vertices(chosen.leaders),
        bounds=tuple(chosen.bounds),
        scored=tuple(scored),
        candidates=len(problem.candidates),
        method=problem.method,
        sequence=chosen.sequence,
        linkage=chosen.linkage,
        _origin=Origin(network),
    )
