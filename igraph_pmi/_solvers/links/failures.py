"""The barrier bound after a single failure that strikes the proof."""

import math
from collections.abc import Generator
from concurrent.futures import Executor
from functools import partial
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.dispatch import run_in_order
from igraph_pmi._solvers.forts.finding import DEFAULT_CONFLICTS, find_fort
from igraph_pmi._solvers.links.proof import Proof
from igraph_pmi._solvers.links.repair import lengthened, replayed
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.search import Effort
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, distances_fit

_BATCH_SIZE = 100_000  # in vertices and arcs
_MOST_REMOTE_BATCHES = 64
# Beyond this many distances, a search ends once it has the old bound back.
_SMALL_TABLE = 2000


class Case(NamedTuple):
    """A network before any failure, and its proof: the derived set and the sequence after it.

    Each of the `vertices` has a leader for its witness, and a radius along that leader's chain.
    """

    graph: Digraph
    undirected: bool
    leaders: Array
    vertices: Array
    witnesses: Array
    radii: Array
    controllable: bool
    of: str
    method: str

    @classmethod
    def before(
        cls, barrier: Barrier, proof: Proof, controllable: bool, of: str, method: str
    ) -> "Case":
        members, leaders = barrier.members, barrier.leaders
        chains, radii = barrier.chains[:, np.concatenate((members, proof.sources[proof.rows]))]
        radii[len(members) :] += proof.radii()
        steps = np.concatenate((members, proof.vertices)), leaders[chains], radii
        return cls(proof.graph, proof.undirected, leaders, *steps, controllable, of, method)


class Outcome(NamedTuple):
    """What one failure leaves. Outside the new derived set, the reachable vertices of the old
    proof make a new sequence once the `changes` have left or joined them.

    `fort` holds the + and the - vertices that prove a `verdict` of False, unless `reachable` does.
    """

    bound: int
    reachable: int
    changes: Array
    verdict: bool | None = None
    fort: tuple[Array, Array] | None = None


def outcomes(
    case: Case, failures: Array, on: Executor | int, clock: Clock
) -> Generator[list[Outcome], None, None]:
    """Settle the failures in order: rows of a tail and a head, or of one vertex twice.

    Raises `Stop` at a limit. Close it to end the work.
    """
    own, size = clock.share(1, quiet=True), min(1 + _BATCH_SIZE // case.graph.size, 64)
    if isinstance(on, int):
        task = partial(_settle_all, case, own)
    else:
        size = max(size, math.ceil(len(failures) / _MOST_REMOTE_BATCHES))
        task = partial(_settle_all, case, None if clock.time_limit is None else clock.remaining)
    batches = [failures[at : at + size] for at in range(0, len(failures), size)]
    return run_in_order(task, batches, on, own)


def _settle_all(case: Case, limit: Clock | float | None, failures: Array) -> list[Outcome]:
    """An executor's task gets seconds, since its machine has a clock of its own."""
    clock = limit if isinstance(limit, Clock) else Clock(limit)
    return [_settle(case, first, second, clock) for first, second in failures.tolist()]


def _settle(case: Case, first: int, second: int, clock: Clock) -> Outcome:
    clock.check()
    left, graph, leaders = _damaged(case, first, second)
    reverse = graph if case.undirected else graph.reversed()
    barrier, names = Barrier(graph, reverse, leaders), np.flatnonzero(left)
    outcome = Outcome(len(barrier.members), int(np.count_nonzero(barrier.reachable)), names[:0])
    if case.controllable:
        verdict, signs = judge(graph, reverse, barrier, case.method, clock)
        fort = None if signs is None else (names[signs > 0], names[signs < 0])
        bound = graph.n if verdict else outcome.bound
        outcome = outcome._replace(bound=bound, verdict=verdict, fort=fort)
        if verdict is None:
            clock.check()
    if outcome.bound == outcome.reachable:
        return outcome
    most = min(len(case.vertices), outcome.reachable - (outcome.fort is not None))
    old = np.isin(names, case.vertices, kind="table") & barrier.reachable
    sequence = _search(case, names, old, most - outcome.bound, graph, barrier, clock)
    old[sequence] ^= True
    changes = names[old & ~barrier.inside & bool(len(sequence))]
    return outcome._replace(bound=outcome.bound + len(sequence), changes=changes)


def judge(
    graph: Digraph, reverse: Digraph, barrier: Barrier, method: str, clock: Clock
) -> tuple[bool | None, Array | None]:
    """Whether the network is strongly controllable, and the signs of a fort if it took one."""
    if barrier.inside.all() or not barrier.reachable.all():
        return bool(barrier.inside.all()), None
    budget = math.inf if method == "exact" else DEFAULT_CONFLICTS
    signs = find_fort(graph, reverse, barrier.leaders, clock, budget)
    if signs is None:
        return None, None
    return (False, signs) if signs.any() else (True, None)


def _damaged(case: Case, first: int, second: int) -> tuple[Array, Digraph, Array]:
    """Marks the vertices that are left, and gives the graph and the leaders over those."""
    graph, leaders, left = case.graph, case.leaders, np.ones(case.graph.n, bool)
    if case.of == "edges":
        tails, heads = graph.tails(), graph.heads
        lost = (tails == first) & (heads == second)
        if case.undirected:
            lost |= (tails == second) & (heads == first)
        return left, Digraph.from_arcs(graph.n, tails[~lost], heads[~lost]), leaders
    leaders = leaders[leaders != first]
    if case.of == "leaders":
        return left, graph, leaders
    left[first] = False
    return left, _part(graph, left, left), leaders - (leaders > first)


def _part(graph: Digraph, kept: Array, entered: Array) -> Digraph:
    """The `kept` vertices, numbered afresh, with their arcs to those that may be `entered`."""
    tails, heads, number = graph.tails(), graph.heads, np.cumsum(kept) - 1
    arcs = kept[tails] & entered[heads]
    return Digraph.from_arcs(int(np.count_nonzero(kept)), number[tails[arcs]], number[heads[arcs]])


def _search(
    case: Case, names: Array, old: Array, goal: int, graph: Digraph, barrier: Barrier, clock: Clock
) -> Array:
    """A sequence outside the new derived set, by the cheapest means that reaches `goal`.

    The table of distances leaves that set out, which may be nearly all of the graph.
    """
    kept = ~barrier.inside
    kept[barrier.boundary] = True
    outside = barrier.outside(None)
    if not distances_fit(len(barrier.boundary), int(np.count_nonzero(kept))):
        return outside[:0]
    sources = (np.cumsum(kept) - 1)[barrier.boundary]
    distances = _part(graph, kept, ~barrier.inside).distances(sources, clock=clock)
    distances = distances.compress(~barrier.inside[kept], axis=1)
    best = longest(distances, "greedy", clock, among=np.flatnonzero(old[outside])).sequence
    if len(best) < goal:
        # A step now counts from the end of its leader's new chain, if that is on the boundary.
        chains, depths = barrier.chains[:, barrier.boundary]
        row_of = np.full(case.graph.n, -1)
        row_of[names[barrier.leaders[chains]]] = np.arange(len(chains))
        rows = row_of[case.witnesses]
        starts = best, replayed(distances, rows, case.radii - depths[rows])
        best = max((lengthened(distances, start, goal) for start in starts), key=len)
    small = distances.size <= _SMALL_TABLE
    if small or len(best) < goal:
        effort = Effort() if small else Effort(enough=goal)
        found = longest(distances, case.method, clock, start=best, effort=effort)
        if found.stopped:
            raise Stop(found.stopped)
        best = max(best, found.sequence, key=len)
    return np.asarray(outside[Found.checked(distances, best, len(best)).sequence])
