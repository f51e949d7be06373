"""What one failure costs."""

from concurrent.futures import Executor
from contextlib import closing
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from igraph_pmi._api.controllability import controllability
from igraph_pmi._api.links import (
    KeptBound,
    as_vertices,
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
from igraph_pmi._results.failure_records import ByFailure, FailureProof
from igraph_pmi._results.failures import EFFECTS, OFS, Effect, Failures, Of
from igraph_pmi._support.arguments import METHODS, Method, Mode, Vertex, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.errors import LimitExceeded
from igraph_pmi._support.limits import distances_fit, memory_limit, over_memory

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.links.failures import Intact, Outcome
    from igraph_pmi._solvers.links.policy import LinksPolicy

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
    from igraph_pmi._solvers.links.failures import Failure, Outcome

    intact, sequence, backbone = _intact(network, report, of, budget, policy)
    table = _failure_table(network, intact, backbone, report.typical)
    broken = np.flatnonzero(table.proved < np.minimum(intact.bound, table.reachable))
    rows = np.column_stack((turned(network.mode, table.ends), table.reachable, table.proved))
    failures = [Failure(*row) for row in rows[broken].tolist()]
    settled, stopped = _settle(intact, failures, on, budget, policy)

    outcomes = dict(zip(broken.tolist(), settled, strict=False))
    bounds, has_fort = table.proved.copy(), np.zeros(len(table.ends), bool)
    for at, outcome in outcomes.items():
        bounds[at], has_fort[at] = outcome.bound, len(outcome.plus) + len(outcome.minus) > 0
    goal = np.minimum(intact.bound, table.left)
    is_lost = table.reachable - has_fort < goal
    ranks = np.select([bounds >= goal, is_lost], [EFFECTS.index("kept"), EFFECTS.index("lost")], 1)
    order = np.lexsort((-table.cut_off, ranks, bounds))

    # Every key and proof refers to one object for each vertex, which halves their memory.
    own = network.vertices(np.arange(network.n))

    def vertices(positions: Array) -> tuple[Vertex, ...]:
        return tuple(map(own.__getitem__, positions.tolist()))

    def stored(outcome: Outcome) -> FailureProof:
        fort = vertices(outcome.plus), vertices(outcome.minus)
        return FailureProof(vertices(outcome.changes), *fort, outcome.no_fort)

    keys: tuple[Any, ...] = vertices(table.ends[:, 0])
    if of == "edges":
        keys = tuple(zip(keys, vertices(table.ends[:, 1]), strict=True))
    ordered_keys = [keys[at] for at in order.tolist()]

    def by_failure(values: list[Any]) -> ByFailure[Any]:
        either_way = of == "edges" and network.undirected
        return ByFailure(dict(zip(ordered_keys, values, strict=True)), either_way)

    effects: list[Effect] = [EFFECTS[rank] for rank in ranks[order].tolist()]
    verdict_of = {"kept": True, "lost": False} if report.strongly_controllable else {}
    ids = edge_ids(network, table.edges[order]) if of == "edges" else None
    result = Failures(
        of=of,
        bound=intact.bound,
        bounds=by_failure(bounds[order].tolist()),
        effects=by_failure(effects),
        strongly_controllable=report.strongly_controllable,
        verdicts=by_failure(list(map(verdict_of.get, effects))),
        n=network.n,
        sequence=sequence,
        _backbone=as_vertices(network, backbone),
        _proofs={keys[at]: stored(outcome) for at, outcome in outcomes.items()},
        cut_off=by_failure(table.cut_off[order].tolist()),
        _no_fort=intact.bound > len(sequence),
        _ids=ids,
    )
    if stopped:
        raise LimitExceeded(stopped, result)
    return result


def _intact(
    network: Network, report: Controllability, of: Of, budget: Budget, policy: "LinksPolicy"
) -> tuple["Intact", PMISequence, Array]:
    """The report as the solver takes it, its sequence, and the edges of that one's backbone.

    The tables of distances end with this call, and leave their memory to the repairs.
    """
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.links.failures import Intact
    from igraph_pmi._solvers.links.repair import Steps

    positions, counted = report._origin.positions, np.full(network.n, report.targets is None)
    counted[positions(report.targets or ())] = True
    barrier = Barrier(network.digraph, network.reverse_digraph, positions(report.leaders))
    kept = _kept_sequence(network, barrier, report.sequence, budget, policy)
    proof, members = kept.proof, barrier.members[counted[barrier.members]]
    chains, radii = barrier.chains[:, np.concatenate((members, proof.sources[proof.rows]))]
    radii[len(members) :] += proof.radii()
    intact = Intact(
        graph=network.digraph,
        undirected=network.undirected,
        leaders=barrier.leaders,
        counted=counted,
        steps=Steps(np.concatenate((members, proof.vertices)), barrier.leaders[chains], radii),
        bound=report.lower,
        saturated=report.lower == report.typical,
        of=of,
        method=report.sequence.method,
    )
    return intact, kept.sequence, network.arcs()[first_edges(network, kept.backbone_arcs())]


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


class _Table(NamedTuple):
    """What is known of each failure without a search.

    `ends` are those of an edge, whose index is in `edges`, or one vertex twice. The failure leaves
    `left` of the counted vertices in the graph. It puts `cut_off` of those out of reach, and
    `reachable` are still within it. The proofs that it leaves whole give the bound `proved`.
    """

    ends: Array
    edges: Array
    left: Array
    cut_off: Array
    reachable: Array
    proved: Array


def _failure_table(network: Network, intact: "Intact", backbone: Array, reachable: int) -> _Table:
    from igraph_pmi._solvers.links.dominators import OWN_INPUT, dominators

    leaders, counted = intact.leaders, intact.counted
    dominated, only_way_in = dominators(intact.graph, leaders, counted)
    if intact.of == "edges":
        keys = keys_of(network, network.arcs())
        _, edges, copies = np.unique(keys, return_index=True, return_counts=True)
        edges, copies = np.sort(edges), copies[np.argsort(edges)]
        ends = network.arcs()[edges].astype(np.int64)
        # A loop does nothing, and an edge with a parallel one is not missed.
        harmless = (copies > 1) | (ends[:, 0] == ends[:, 1])
        tails, heads = turned(network.mode, ends).T
        cut_off = np.where(only_way_in[heads] == tails, dominated[heads], 0)
        if network.undirected:
            cut_off += np.where(only_way_in[tails] == heads, dominated[tails], 0)
        cut_off[harmless] = 0
        out_of_reach, removed = cut_off, np.zeros(len(ends), bool)
        on_backbone = np.isin(keys[edges], keys_of(network, backbone))
        loses_leader = np.zeros(len(ends), bool)
    else:
        failed = leaders if intact.of == "leaders" else np.arange(network.n)
        ends, edges = np.column_stack((failed, failed)), failed[:0]
        harmless, removed = np.zeros(len(ends), bool), counted[failed] & (intact.of == "vertices")
        out_of_reach = dominated[failed]
        if intact.of == "leaders":
            out_of_reach = np.where(only_way_in[failed] == OWN_INPUT, out_of_reach, 0)
        cut_off = np.maximum(out_of_reach - removed, 0)  # a vertex that is gone is not cut off
        loses_leader = np.isin(failed, leaders) & counted[failed]
        on_backbone = np.isin(failed, np.concatenate((leaders, backbone.ravel())))
    leaders_left = np.count_nonzero(counted[leaders]) - loses_leader
    proved = np.where(on_backbone, leaders_left, len(intact.steps.vertices))
    proved[harmless] = intact.bound
    left = np.count_nonzero(counted) - removed
    return _Table(ends, edges, left, cut_off, reachable - out_of_reach, proved)


def _settle(
    intact: "Intact", failures: list[Any], on: Executor | int, budget: Budget, policy: "LinksPolicy"
) -> tuple[list["Outcome"], str | None]:
    """The outcomes of the first failures, and the limit that stopped the others, if one did."""
    from igraph_pmi._solvers.links.failures import outcomes

    settled: list[Outcome] = []
    size = 0
    try:
        with closing(outcomes(intact, failures, on, budget, policy)) as batches:
            for batch in batches:
                size += _BYTES_PER_PROOF_VERTEX * sum(outcome.size for outcome in batch)
                if size > memory_limit():
                    raise Stop(over_memory("the proofs of the failures"))
                settled += batch
                budget.show("trying failures", len(settled), len(failures))
    except Stop as limit:
        return settled, f"{limit}. {len(settled):,} of {len(failures):,} searches were done."
    return settled, None
