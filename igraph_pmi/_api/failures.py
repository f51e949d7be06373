"""What one failure costs."""

from collections.abc import Generator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._api.controllability import controllability
from igraph_pmi._api.links import (
    KeptBound,
    barrier_bound,
    edge_ids,
    first_edges,
    keys_of,
    sequence_proof,
    turned,
)
from igraph_pmi._api.workers import as_workers
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import Controllability, PMISequence
from igraph_pmi._results.failure_records import ByFailure, FailureProof, Rerouting, require_linkage
from igraph_pmi._results.failures import EFFECTS, OFS, Effect, Failures, Of
from igraph_pmi._support.arguments import METHODS, Method, Mode, Vertex, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.errors import LimitExceeded
from igraph_pmi._support.limits import distances_fit, memory_limit, over_memory

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.links.failures import Failure, Intact, Outcome
    from igraph_pmi._solvers.links.policy import LinksPolicy
    from igraph_pmi._solvers.links.screening import Screened

# A vertex of a proof is held once in an array and once in a tuple.
_BYTES_PER_PROOF_VERTEX = 16


def failure_bounds(
    g: object,
    leaders: object,
    *,
    of: Of = "edges",
    mode: Mode = "out",
    method: Method = "auto",
    targets: object = None,
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
) -> Failures:
    """The proven bound after each single failure, worst first, and how much it cuts off.

    With no failure, the bound is the `lower` of `controllability`. A failure that leaves its proof
    whole keeps it, and for each other failure the proof is repaired. A bound that falls is no proof
    of a loss, so the result says of each failure which it is. If the network is strongly
    controllable, each failure gets the exact verdict.

    Parameters
    ----------
    g, leaders, mode, method, targets
        As for `controllability`.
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
        If a limit leaves some proofs unrepaired. Its `best` is a valid result, in which those
        failures have a low bound; or a sequence, if the limit came before any failure.

    Examples
    --------
    >>> failures = ig.Graph.Ring(4, circular=False).failure_bounds(0)
    >>> failures.bound, failures.bounds
    (4, {(0, 1): 1, (1, 2): 2, (2, 3): 3})
    >>> failures.cut_off
    {(0, 1): 3, (1, 2): 2, (2, 3): 1}
    """
    from igraph_pmi._solvers.links.policy import DEFAULT_POLICY

    require_choice("of", of, OFS)
    require_choice("method", method, METHODS)
    on = as_workers(workers, executor)
    with Budget.for_call(time_limit) as budget:
        # Only "auto" can settle for what a part of the time gives.
        search = budget.part(time=DEFAULT_POLICY.failures_search_time if method == "auto" else 1)
        seconds = search.seconds_left if budget.timed else None
        report = controllability(
            g, leaders, mode=mode, method=method, targets=targets, time_limit=seconds
        )
        return try_failures(Network(g, mode), report, of, on, budget, DEFAULT_POLICY)


def try_failures(
    network: Network, report: Controllability, of: Of, on: Executor | int, budget: Budget,
    policy: "LinksPolicy",
) -> Failures:  # fmt: skip
    """Each single failure of the network that `report` is about."""
    from igraph_pmi._solvers.links.failures import Failure
    from igraph_pmi._solvers.links.screening import screen

    intact, sequence, backbone = _intact(network, report, of, budget, policy)
    ends, edges, harmless = _failures_of(network, of, intact.leaders)
    failed = turned(network.mode, ends)
    known = screen(intact, failed, harmless, backbone, report.typical)
    broken = np.flatnonzero(known.proved < np.minimum(intact.bound, known.reachable))
    rows = np.column_stack((failed, known.reachable, known.proved))[broken]
    failures = [Failure(*row) for row in rows.tolist()]

    outcomes: dict[int, Outcome] = {}
    stopped = None
    try:
        with closing(_outcomes(intact, failures, on, budget, policy)) as each:
            for at, outcome in zip(broken.tolist(), each, strict=True):
                outcomes[at] = outcome
                budget.show("trying failures", len(outcomes), len(broken))
    except Stop as limit:
        stopped = f"{limit}. {len(outcomes):,} of {len(broken):,} searches were done."

    bounds, effects, order = _ranked(known, outcomes, intact.bound)
    # Every key and proof refers to one object for each vertex, which saves most of their memory.
    own = network.vertices(np.arange(network.n))
    keys = _pairs(own, ends) if of == "edges" else _vertices(own, ends[:, 0])
    ordered_keys = [keys[at] for at in order.tolist()]

    def by_failure(values: list[Any]) -> ByFailure[Any]:
        either_way = of == "edges" and network.undirected
        return ByFailure(dict(zip(ordered_keys, values, strict=True)), either_way)

    verdict_of = {"kept": True, "lost": False} if report.strongly_controllable else {}
    result = Failures(
        of=of,
        bound=intact.bound,
        bounds=by_failure(bounds[order].tolist()),
        effects=by_failure(effects),
        strongly_controllable=report.strongly_controllable,
        verdicts=by_failure(list(map(verdict_of.get, effects))),
        n=network.n,
        sequence=sequence,
        _backbone=_pairs(own, network.arcs()[first_edges(network, backbone)]),
        _proofs={keys[at]: _stored(own, outcome) for at, outcome in outcomes.items()},
        cut_off=by_failure(known.cut_off[order].tolist()),
        linkage=report.linkage,
        _no_fort=intact.bound > max(len(sequence), len(report.linkage or ())),
        _ids=edge_ids(network, edges[order]) if of == "edges" else None,
    )
    if stopped:
        raise LimitExceeded(stopped, result)
    return result


def _intact(
    network: Network, report: Controllability, of: Of, budget: Budget, policy: "LinksPolicy"
) -> tuple["Intact", PMISequence, Array]:
    """The report as the solver takes it, its sequence, and the arcs of that one's backbone.

    The tables of distances end with this call, and leave their memory to the repairs.
    """
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.linkage.state import Looped
    from igraph_pmi._solvers.links.failures import Intact, check_paths
    from igraph_pmi._solvers.links.repair import Steps

    positions, counted = report._origin.positions, np.full(network.n, report.targets is None)
    counted[positions(report.targets or ())] = True
    barrier = Barrier(network.digraph, network.reverse_digraph, positions(report.leaders))
    kept = _kept_sequence(network, barrier, report.sequence, budget, policy)
    proof, members = kept.proof, barrier.members[counted[barrier.members]]
    chains, radii = barrier.chains[:, np.concatenate((members, proof.sources[proof.rows]))]
    radii[len(members) :] += proof.radii()
    paths = []
    # The linkage of one leader is a shortest path, which a sequence proves as well.
    if report.linkage is not None and len(report.leaders) > 1:
        paths = [positions(path).tolist() for path in report.linkage.paths]
    intact = Intact(
        graph=network.digraph,
        undirected=network.undirected,
        leaders=barrier.leaders,
        counted=counted,
        steps=Steps(np.concatenate((members, proof.vertices)), barrier.leaders[chains], radii),
        paths=paths,
        check_linkage=require_linkage,
        bound=report.lower,
        saturated=report.lower == report.typical,
        of=of,
        method=report.sequence.method,
    )
    if paths:  # a report has not checked a linkage that proved nothing new
        check_paths(intact, Looped.of(network.digraph, network.reverse_digraph), paths)
    return intact, kept.sequence, kept.backbone_arcs()


def _kept_sequence(
    network: Network, barrier: "Barrier", sequence: PMISequence, budget: Budget,
    policy: "LinksPolicy",
) -> KeptBound:  # fmt: skip
    """The sequence that `backbone` chooses, where it could be asked; and else the given one."""
    positions = sequence._origin.positions
    vertices = positions(sequence.vertices)
    outside = ~barrier.inside[vertices]
    rest = vertices[outside]
    if sequence.targets is None and distances_fit(len(barrier.boundary), network.n):
        upper = sequence.upper_bound - len(barrier.members)
        return barrier_bound(network, barrier, rest, upper, sequence.method, budget, policy)
    # The source of a step is the end of its witness's chain of forces.
    chain_end = np.empty(network.n, np.int64)
    chain_end[barrier.leaders[barrier.chains[0][barrier.boundary]]] = barrier.boundary
    witnesses, rows = np.unique(positions(sequence.witnesses)[outside], return_inverse=True)
    distances = network.digraph.distances(chain_end[witnesses], barrier.inside)
    proof = sequence_proof(network, barrier.inside, chain_end[witnesses], distances, rest)
    proof = proof._replace(rows=rows)
    return KeptBound(sequence, proof, None, barrier.members, barrier.forces()[0], witnesses)


def _failures_of(network: Network, of: Of, leaders: Array) -> tuple[Array, Array, Array]:
    """The ends of each edge or each vertex twice, the edges' indices, and which are harmless.

    Parallel edges are one failure. It is harmless, since one takes over from another.
    """
    if of != "edges":
        vertices = leaders if of == "leaders" else np.arange(network.n)
        return np.column_stack((vertices, vertices)), vertices[:0], np.zeros(len(vertices), bool)
    keys = keys_of(network, network.arcs())
    _, edges, copies = np.unique(keys, return_index=True, return_counts=True)
    edges, copies = np.sort(edges), copies[np.argsort(edges)]
    ends = network.arcs()[edges].astype(np.int64)
    return ends, edges, (copies > 1) | (ends[:, 0] == ends[:, 1])


def _outcomes(
    intact: "Intact", failures: list["Failure"], on: Executor | int, budget: Budget,
    policy: "LinksPolicy",
) -> Generator["Outcome", None, None]:  # fmt: skip
    """The outcomes in order. Raises `Stop` at the limit of time, or of memory for their proofs."""
    from igraph_pmi._solvers.links.failures import outcomes

    size = 0
    with closing(outcomes(intact, failures, on, budget, policy)) as batches:
        for outcome in chain.from_iterable(batches):
            size += _BYTES_PER_PROOF_VERTEX * outcome.size
            if size > memory_limit():
                raise Stop(over_memory("the proofs of the failures"))
            yield outcome


def _ranked(
    known: "Screened", outcomes: dict[int, "Outcome"], bound: int
) -> tuple[Array, list[Effect], Array]:
    """Each failure's bound; the effects, worst first; and the failures in that order."""
    bounds, upper = known.proved.copy(), known.reachable.copy()
    for at, outcome in outcomes.items():
        bounds[at] = outcome.bound
        if len(outcome.plus) or len(outcome.minus):  # a fort loses one dimension
            upper[at] -= 1
    goal = np.minimum(bound, known.left)
    lost, unproven, kept = map(EFFECTS.index, ("lost", "unproven", "kept"))
    ranks = np.select([bounds >= goal, upper < goal], [kept, lost], unproven)
    order = np.lexsort((-known.cut_off, ranks, bounds))
    return bounds, [EFFECTS[each] for each in ranks[order].tolist()], order


def _vertices(own: Sequence[Vertex], positions: Array) -> tuple[Vertex, ...]:
    return tuple(map(own.__getitem__, positions.tolist()))


def _pairs(own: Sequence[Vertex], pairs: Array) -> tuple[tuple[Vertex, Vertex], ...]:
    return tuple(zip(_vertices(own, pairs[:, 0]), _vertices(own, pairs[:, 1]), strict=True))


def _stored(own: Sequence[Vertex], outcome: "Outcome") -> FailureProof:
    linkage = None
    if outcome.rerouting is not None:
        arcs, ends = outcome.rerouting
        linkage = Rerouting(_pairs(own, arcs), _vertices(own, ends))
    fort = _vertices(own, outcome.plus), _vertices(own, outcome.minus)
    return FailureProof(_vertices(own, outcome.changes), *fort, outcome.no_fort, linkage)
