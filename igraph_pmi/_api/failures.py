"""What one failure costs."""

from concurrent.futures import Executor
from contextlib import closing
from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._api.links import as_vertices, basis, keys_of, own_edges, turned
from igraph_pmi._api.workers import as_workers
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.failures import EFFECTS, OFS, ByFailure, Effect, Failures, Of, Proof
from igraph_pmi._support.arguments import Method, Mode, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import LimitExceeded
from igraph_pmi._support.limits import Clock, Stop

if TYPE_CHECKING:
    from igraph_pmi._solvers.links.failures import Outcome

# The search with no failure gets one such part of a time limit.
_PARTS = 4


def failure_bounds(
    g: object,
    leaders: object,
    *,
    of: Of = "edges",
    mode: Mode = "out",
    method: Method = "auto",
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
) -> Failures:
    """The proven bound after each single failure, worst first.

    A failure that misses the `backbone` keeps the barrier bound, and needs no search. A bound that
    falls is no proof of a loss, so the result says of each failure which it is. If the network is
    strongly controllable, each failure gets the exact verdict.

    Parameters
    ----------
    g, leaders, mode, method
        As for `pmi_sequence`.
    of
        What fails. "edges": one edge, so that any parallel edge takes over. "vertices": one vertex,
        with its edges and its input. "leaders": one leader's input, while the vertex stays.
    time_limit
        Seconds for all the failures together.
    workers, executor
        As for `select_leaders`. They do not affect the answer.

    Raises
    ------
    LimitExceeded
        If a limit leaves failures unsettled. Its `best` is a valid result, in which those have just
        their leaders for a bound; or a sequence, if the limit came before any failure.

    Examples
    --------
    >>> failures = ig.Graph.Ring(4, circular=False).failure_bounds(0)
    >>> failures.bound, failures.bounds
    (4, {(0, 1): 1, (1, 2): 2, (2, 3): 3})
    """
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.links.failures import Case, Outcome, judge, outcomes

    require_choice("of", of, OFS)
    on, stopped = as_workers(workers, executor), None
    with Clock.for_call(time_limit) as clock:
        network = Network(g, mode)
        own = clock.share(_PARTS if method == "auto" else 1)
        found = basis(network, leaders, "lower", method, own)
        graphs, bound = (network.digraph, network.reverse_digraph), len(found.sequence)
        barrier = Barrier(*graphs, found.leaders)
        verdict = judge(*graphs, barrier, method, clock)[0]
        backbone = own_edges(network, found.backbone_arcs())
        ends, struck = _failures(network, of, found.leaders, backbone, bound, bool(verdict))
        case = Case.before(barrier, found.proof, bool(verdict), of, method)
        settled: list[Outcome] = []
        try:
            with closing(outcomes(case, turned(mode, ends[struck]), on, clock)) as batches:
                for batch in batches:
                    settled += batch
                    clock.show("trying failures", len(settled), len(struck))
        except Stop as limit:
            stopped = f"{limit}. {len(settled):,} of {len(struck):,} searches were done."

    left = network.n - (of == "vertices")
    goal = left if verdict else min(bound, left)
    each = [Outcome(goal, left, struck[:0], verdict or None)] * len(ends)
    for index, at in enumerate(struck.tolist()):
        led = len(found.leaders) - (of != "edges" and ends[at, 0] in found.leaders)
        unsettled = Outcome(led, left, struck[:0], bool(verdict and led == left) or None)
        each[at] = settled[index] if index < len(settled) else unsettled
    keys = as_vertices(network, ends) if of == "edges" else network.vertices(ends[:, 0])
    effects = [_effect(outcome, goal) for outcome in each]
    order = sorted(range(len(each)), key=lambda at: (each[at].bound, EFFECTS.index(effects[at])))

    def by_failure(values: list[Any]) -> ByFailure[Any]:
        either_way = of == "edges" and network.undirected
        return ByFailure({keys[at]: values[at] for at in order}, either_way)

    result = Failures(
        of=of,
        bound=bound,
        bounds=by_failure([outcome.bound for outcome in each]),
        effects=by_failure(effects),
        strongly_controllable=verdict,
        verdicts=by_failure([outcome.verdict for outcome in each]),
        n=network.n,
        sequence=found.sequence,
        _backbone=as_vertices(network, backbone),
        _proofs={
            keys[at]: Proof(*map(network.vertices, (each[at].changes, *(each[at].fort or ()))))
            for at in struck.tolist()
        },
    )
    if stopped:
        raise LimitExceeded(stopped, result)
    return result


def _failures(
    network: Network, of: Of, leaders: Array, backbone: Array, bound: int, controllable: bool
) -> tuple[Array, Array]:
    """The ends of each edge, or each vertex twice; and which of them the proof does not survive.

    A verdict that goes beyond the bound rests on every edge.
    """
    if of != "edges":
        vertices = leaders if of == "leaders" else np.arange(network.n)
        struck = np.isin(vertices, np.concatenate((leaders, backbone.ravel()))) | controllable
        return np.column_stack((vertices, vertices)), np.flatnonzero(struck)
    edges = network.arcs().astype(np.int64)
    keys, first, copies = np.unique(keys_of(network, edges), return_index=True, return_counts=True)
    struck = np.isin(keys, keys_of(network, backbone)) | (controllable and bound < network.n)
    struck &= (copies == 1) & (edges[first, 0] != edges[first, 1])
    order = np.argsort(first)
    return edges[first[order]], np.flatnonzero(struck[order])


def _effect(outcome: "Outcome", goal: int) -> Effect:
    if outcome.bound >= goal:
        return "kept"
    return "lost" if outcome.verdict is False or outcome.reachable < goal else "unproven"
