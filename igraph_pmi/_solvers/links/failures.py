"""The lower bound after a single failure that breaks a proof.

A failed vertex keeps its number and loses its arcs, so that it is simply unreachable.
"""

import math
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.dispatch import run_in_order
from igraph_pmi._solvers.forts.finding import find_fort
from igraph_pmi._solvers.forts.policy import DEFAULT_POLICY as FORT_POLICY
from igraph_pmi._solvers.linkage.repair import repair
from igraph_pmi._solvers.linkage.state import Looped, Paths, State, size_of
from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._solvers.links.repair import Steps, repaired_sequence
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.limits import distances_fit

_EMPTY = np.empty(0, np.int64)


class Intact(NamedTuple):
    """A network before any failure, and the proofs of its `bound`.

    `steps` prove the barrier bound, and `paths` the linkage bound; there may be no paths.
    `check_linkage(paths, tails, heads, potentials)` is the checker, and raises if it refuses.
    `counted` marks the targets, or all the vertices. The network is `saturated` if its bound counts
    every one of those that is reachable. `of` says what fails.
    """

    graph: Digraph
    undirected: bool
    leaders: Array
    counted: Array
    steps: Steps
    paths: Paths
    check_linkage: Callable[[Paths, Array, Array, Array], None]
    bound: int
    saturated: bool
    of: str
    method: str


class Failure(NamedTuple):
    """The tail and the head of a failed arc, or a failed vertex twice.

    It leaves `reachable` of the counted vertices within reach, and the proofs that it does not
    break still give the bound `proved`.
    """

    tail: int
    head: int
    reachable: int
    proved: int


class Rerouting(NamedTuple):
    """How a linkage changes: the `arcs` that it gains, and the `ends` at which it now stops."""

    arcs: Array
    ends: Array


class Outcome(NamedTuple):
    """The bound after a failure, with the evidence that it takes beyond the new derived set.

    That is one of three things: the `changes`, which are the vertices that leave or join the
    sequence; a `rerouting` of the linkage; or that there is `no_fort`, so that all that is
    reachable can be steered. `plus` and `minus` are the sides of a fort, which proves a loss.
    """

    bound: int
    changes: Array = _EMPTY
    plus: Array = _EMPTY
    minus: Array = _EMPTY
    no_fort: bool = False
    rerouting: Rerouting | None = None

    @property
    def size(self) -> int:
        """How many vertices the evidence lists."""
        parts = self.changes, self.plus, self.minus, *(self.rerouting or ())
        return sum(part.size for part in parts)


def outcomes(
    intact: Intact, failures: Sequence[Failure], on: Executor | int, budget: Budget,
    policy: LinksPolicy,
) -> Generator[list[Outcome], None, None]:  # fmt: skip
    """The outcomes in order, a batch at a time, from an executor or from that many threads.

    Raises `Stop` at a limit. Close it to end the work.
    """
    size = min(1 + policy.batch_size // intact.graph.size, policy.most_failures_per_batch)
    if isinstance(on, int):
        if len(failures) * intact.graph.size < policy.batch_size:
            on = 1
        # Each thread holds a table of distances, and all of them share the limit of memory.
        while on > 1 and not distances_fit(on * len(intact.leaders), intact.graph.n):
            on -= 1
    else:
        size = max(size, math.ceil(len(failures) / policy.most_remote_batches))
    batches = [failures[at : at + size] for at in range(0, len(failures), size)]
    own = budget.part(quiet=True)
    return run_in_order(partial(_settle_all, intact, own, policy), batches, on, own)


def _settle_all(
    intact: Intact, budget: Budget, policy: LinksPolicy, failures: Sequence[Failure]
) -> list[Outcome]:
    return [_settle(intact, failure, budget, policy) for failure in failures]


def _settle(intact: Intact, failure: Failure, budget: Budget, policy: LinksPolicy) -> Outcome:
    """Try the derived set, the exact verdict, and then a repair of each proof, the larger first.

    A repair aims at the size that the proof had, so it is skipped where that would gain nothing.
    """
    budget.check()
    graph, leaders = _damaged(intact, failure)
    reverse = graph if intact.undirected else graph.reversed()
    barrier, goal = Barrier(graph, reverse, leaders), min(intact.bound, failure.reachable)
    derived = int(np.count_nonzero(intact.counted[barrier.members]))
    best, fort = Outcome(max(derived, failure.proved)), (_EMPTY, _EMPTY)

    if best.bound < goal and intact.saturated:
        signs = _fort_of_counted(intact, graph, reverse, barrier, budget)
        if signs is None:
            budget.check()  # stop, if there is no verdict because the time is up
        elif not signs.any():
            return Outcome(failure.reachable, no_fort=True)
        else:
            goal -= 1  # the fort costs a dimension, so no repair can reach the old goal
            # If vertices are cut off, they prove the loss already, and the fort need not be kept.
            if failure.reachable >= min(intact.bound, _left(intact, failure)):
                fort = np.flatnonzero(signs > 0), np.flatnonzero(signs < 0)

    def by_sequence(enough: int) -> Outcome:
        steps, counted, method = intact.steps, intact.counted, intact.method
        rest = repaired_sequence(steps, graph, barrier, counted, enough - derived, method, budget)
        old = barrier.outside(steps.vertices)
        changes = np.setxor1d(old[barrier.reachable[old]], rest, assume_unique=True)
        return Outcome(derived + len(rest), changes)

    def by_linkage(enough: int) -> Outcome:
        graphs, part = Looped.of(graph, reverse), budget.part(work=policy.linkage_repair_work)
        paths = repair(graphs, intact.paths, leaders.tolist(), part, enough=enough)
        if size_of(paths) > best.bound:
            check_paths(intact, graphs, paths)
        return Outcome(size_of(paths), rerouting=_rerouting(intact.paths, paths))

    repairs = [(len(intact.steps.vertices), by_sequence), (size_of(intact.paths), by_linkage)]
    for size, repaired in sorted(repairs, key=lambda each: -each[0]):
        if best.bound < min(size, goal):
            best = max(best, repaired(min(size, goal)), key=lambda outcome: outcome.bound)
    return best._replace(plus=fort[0], minus=fort[1])


def check_paths(intact: Intact, graphs: Looped, paths: Paths) -> None:
    """Hand a linkage to the checker, with the potentials that make its check quick."""
    state = State(graphs, paths)
    state.reset_potentials()
    tails, heads = graphs.graph.tails(), graphs.graph.heads
    arcs = tails != heads
    intact.check_linkage(paths, tails[arcs], heads[arcs], state.forward.tail_potential)


def _rerouting(old: Paths, new: Paths) -> Rerouting:
    successor = {tail: head for path in old for tail, head in pairwise(path)}
    arcs = [arc for path in new for arc in pairwise(path) if successor.get(arc[0]) != arc[1]]
    ends = [path[-1] for path in new if path[-1] in successor]
    return Rerouting(np.array(arcs, np.int64).reshape(-1, 2), np.array(ends, np.int64))


def _left(intact: Intact, failure: Failure) -> int:
    """How many of the counted vertices the graph still has."""
    removed = intact.of == "vertices" and intact.counted[failure.tail]
    return int(np.count_nonzero(intact.counted)) - int(removed)


def _damaged(intact: Intact, failure: Failure) -> tuple[Digraph, Array]:
    """The graph and the leaders after a failure."""
    graph, leaders = intact.graph, intact.leaders
    if intact.of != "edges":
        leaders = leaders[leaders != failure.tail]
    if intact.of == "leaders":
        return graph, leaders
    tails, heads = graph.tails(), graph.heads
    if intact.of == "vertices":
        lost = (tails == failure.tail) | (heads == failure.tail)
    else:
        lost = (tails == failure.tail) & (heads == failure.head)
        if intact.undirected:
            lost |= (tails == failure.head) & (heads == failure.tail)
    start = graph.start - np.searchsorted(np.flatnonzero(lost), graph.start)
    return Digraph(start, heads[~lost]), leaders


def _fort_of_counted(
    intact: Intact, graph: Digraph, reverse: Digraph, barrier: Barrier, budget: Budget
) -> Array | None:
    """The signs of a signed fort of counted vertices, or all 0 if the graph has no fort at all.

    It is `None` if neither is found. A fort that holds other vertices says nothing of the targets.
    """
    policy = FORT_POLICY.exhaustive() if intact.method == "exact" else FORT_POLICY
    signs = find_fort(graph, reverse, barrier.leaders, budget, policy)
    if signs is None or intact.counted[signs != 0].all():
        return signs
    # No fort holds a leader, so making leaders of the other vertices bars them.
    barred = np.union1d(barrier.leaders, np.flatnonzero(barrier.reachable & ~intact.counted))
    signs = find_fort(graph, reverse, barred, budget, policy)
    return signs if signs is not None and signs.any() else None
