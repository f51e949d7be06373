"""Checking what is claimed of each single failure.

A failed vertex keeps its number and loses its arcs, so that it is simply unreachable.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from igraph_pmi._checking.cut_off import OutOfReach
from igraph_pmi._checking.damage import Forcing, Subgraph
from igraph_pmi._checking.forts import check_fort, check_no_fort
from igraph_pmi._checking.graph import Fault, UsersGraph, require
from igraph_pmi._checking.ranges import edge_keys
from igraph_pmi._checking.sequences import Claim
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Evidence(NamedTuple):
    """The vertices that leave or join the sequence, and the two sides of a signed fort, if any.

    The new derived set and the new order are not given, since they are easy to find. `no_fort` has
    no certificate, and is decided again.
    """

    changes: Array
    plus: Array
    minus: Array
    no_fort: bool


class Failure(NamedTuple):
    """The `ends` of an edge, or one vertex twice. It leaves `left` vertices that count.

    Without `evidence`, the bound must follow from a proof that the failure leaves whole.
    """

    ends: Array
    left: int
    bound: int
    effect: str
    verdict: bool | None
    cut_off: int | None
    evidence: Evidence | None


class Intact(NamedTuple):
    """What is claimed with no failure, and what fails.

    The `sequence` is known to hold in every part of the graph that has the `backbone`. A `bound`
    above its length rests on there being no signed fort.
    """

    of: str
    bound: int
    controllable: bool
    sequence: Claim
    backbone: Array


def check_effects(failures: Sequence[Failure], intact: Intact, name: Callable[[int], str]) -> None:
    """The checks that need no graph. `name` gives that of the failure at an index."""
    verdict_of = {"kept": True, "lost": False} if intact.controllable else {}
    for at, failure in enumerate(failures):
        try:
            within_reach = failure.left - (failure.cut_off or 0)
            require(failure.bound <= within_reach, "the bound is over the number of vertices")
            keeps = failure.bound >= min(intact.bound, failure.left)
            require((failure.effect == "kept") == keeps, "the effect disagrees with the bound")
            agrees = failure.verdict is verdict_of.get(failure.effect)
            require(agrees, "the verdict disagrees with the effect")
        except Fault as fault:
            raise Fault(f"without {name(at)}, {fault}") from None
    bounds = [failure.bound for failure in failures]
    require(bounds == sorted(bounds), "the failures are not listed worst first")


def check_failures(
    failures: Sequence[Failure], intact: Intact, graph: UsersGraph, name: Callable[[int], str]
) -> None:
    """Every failure is listed once, and each of its claims holds."""
    claim, counted = intact.sequence, np.full(graph.n, intact.sequence.targets is None)
    if claim.targets is not None:
        counted[claim.targets] = True
    out_of_reach = OutOfReach(graph, claim.leaders, counted)
    if intact.bound > len(claim.vertices):
        require(intact.bound <= out_of_reach.reachable, "the bound counts an unreachable vertex")
        check_no_fort(graph, claim.leaders)
    ends = np.array([failure.ends for failure in failures], np.int64).reshape(-1, 2)
    harmless = _check_listed(ends, intact, graph)
    lost = _out_of_reach(out_of_reach, ends, harmless, intact.of, graph)
    removed = counted[ends[:, 0]] & (intact.of == "vertices")
    known = np.column_stack((
        np.maximum(lost - removed, 0),
        out_of_reach.reachable - lost,
        np.where(harmless, intact.bound, _still_proved(ends, intact, counted, graph)),
    ))  # fmt: skip
    forcing = Forcing(graph, _forces(claim))
    with Budget.for_call(None) as budget:
        for at, (cut_off, reachable, proved) in enumerate(known.tolist()):
            budget.show("checking failures", at, len(failures))
            failure = failures[at]
            try:
                require(failure.cut_off in (None, cut_off), f"{cut_off} vertices are cut off")
                if failure.evidence is not None and not harmless[at]:
                    damage = _Damage(failure.ends, intact, graph, counted, forcing)
                    if failure.bound > proved:
                        proved = damage.proved(failure, failure.evidence, reachable)
                    reachable -= damage.has_fort(failure.evidence)
                require(failure.bound <= proved, "the bound is more than is proved")
                is_loss = reachable < min(intact.bound, failure.left)
                require(is_loss or failure.effect != "lost", "no loss is proved")
            except Fault as fault:
                raise Fault(f"without {name(at)}, {fault}") from None


def _forces(claim: Claim) -> Array:
    return np.empty((0, 2), np.int64) if claim.forces is None else claim.forces


def _check_listed(ends: Array, intact: Intact, graph: UsersGraph) -> Array:
    """Each failure is listed once. Marks those that change nothing: loops and parallel edges."""
    missing = f"it does not list each of the {intact.of} once"
    if intact.of != "edges":
        every = np.sort(intact.sequence.leaders) if intact.of == "leaders" else np.arange(graph.n)
        require(np.array_equal(np.sort(ends[:, 0]), every), missing)
        return np.zeros(len(ends), bool)
    listed = edge_keys(graph, ends)
    every, copies = np.unique(edge_keys(graph, graph.edges), return_counts=True)
    require(np.array_equal(np.sort(listed), every), missing)
    return np.asarray((copies[np.searchsorted(every, listed)] > 1) | (ends[:, 0] == ends[:, 1]))


def _out_of_reach(
    counts: OutOfReach, ends: Array, harmless: Array, of: str, graph: UsersGraph
) -> Array:
    if of == "vertices":
        return counts.without_vertices(ends[:, 0])
    if of == "leaders":
        return counts.without_inputs(ends[:, 0])
    # A path takes an undirected edge in one direction only, so at most one of its arcs cuts.
    by_arc = counts.without_arcs(graph.influence(ends[~harmless]))
    lost = np.zeros(len(ends), np.int64)
    lost[~harmless] = sum(np.split(by_arc, 2)) if graph.undirected else by_arc
    return lost


def _still_proved(ends: Array, intact: Intact, counted: Array, graph: UsersGraph) -> Array:
    """The best bound of the proofs that each failure leaves whole. The leaders are always one."""
    claim = intact.sequence
    leaders = np.full(len(ends), np.count_nonzero(counted[claim.leaders]))
    if intact.of == "edges":
        on_backbone = np.isin(edge_keys(graph, ends), edge_keys(graph, intact.backbone))
    else:
        leaders -= np.isin(ends[:, 0], claim.leaders) & counted[ends[:, 0]]
        on_backbone = np.isin(ends[:, 0], np.append(claim.leaders, intact.backbone))
    return np.maximum(leaders, np.where(on_backbone, 0, len(claim.vertices)))


class _Damage:
    """The graph and the leaders after one failure."""

    def __init__(
        self, ends: Array, intact: Intact, whole: UsersGraph, counted: Array, forcing: Forcing
    ) -> None:
        self._ends, self._intact, self._whole = ends, intact, whole
        self._counted, self._forcing = counted, forcing
        self._leaders, self._lost = intact.sequence.leaders, np.zeros(len(whole.tails), bool)
        if intact.of == "edges":
            for tail, head in whole.influence(ends[None]):
                self._lost |= (whole.tails == tail) & (whole.heads == head)
        else:
            self._leaders = self._leaders[self._leaders != ends[0]]
        if intact.of == "vertices":
            self._lost = (whole.tails == ends[0]) | (whole.heads == ends[0])

    def proved(self, failure: Failure, evidence: Evidence, reachable: int) -> int:
        """What the evidence proves. The cheap checks come first, until one shows the bound."""
        whole, claim = self._whole, self._intact.sequence
        valid = self._forcing.forces_before(self._ends)
        if self._intact.of == "leaders":  # the vertex stays, and may be a new white neighbour
            valid = valid[:0]
        black = self._forcing.derived_set(self._lost, self._leaders, valid)
        derived = int(np.count_nonzero(black & self._counted))
        if derived >= failure.bound:
            return derived
        # With no targets, a true verdict says that there is no fort.
        if evidence.no_fort or (failure.verdict and claim.targets is None):
            check_no_fort(Subgraph(whole, self._lost), self._leaders)
            return reachable
        barred = Subgraph(whole, self._lost | black[whole.heads])
        boundary = np.unique(barred.tails[black[barred.tails]])
        vertices = np.setxor1d(claim.vertices, evidence.changes)
        require(self._counted[vertices].all(), "a vertex of the sequence is no target")
        return derived + _sequence_length(barred.hops(boundary, vertices[~black[vertices]]))

    def has_fort(self, evidence: Evidence) -> bool:
        """Whether the evidence holds a signed fort, which must then be valid."""
        signs = np.zeros(self._whole.n, np.int8)
        signs[evidence.plus], signs[evidence.minus] = 1, -1
        if not signs.any():
            return False
        require(self._counted[signs != 0].all(), "a vertex of the fort is no target")
        check_fort(Subgraph(self._whole, self._lost), self._leaders, signs)
        return True


def _sequence_length(rows: Iterable[Array]) -> int:
    """The length of a PMI sequence of the columns: all that are reached, if those can make one.

    A column may go next if it is the only nearest one left in some row. A row with two waits until
    either has gone. Each row is a stack, with its nearest column on top.
    """
    stacks = []
    for row in rows:
        order = np.argsort(row)[: np.count_nonzero(np.isfinite(row))][::-1]
        stacks.append((order.tolist(), row.tolist()))
    gone: set[int] = set()
    ready, waiting = list(range(len(stacks))), defaultdict[int, set[int]](set)
    for index in ready:
        stack, distance = stacks[index]
        while stack:
            nearest = stack.pop()
            while stack and stack[-1] in gone:
                stack.pop()
            if nearest not in gone and stack and distance[stack[-1]] == distance[nearest]:
                stack.append(nearest)
                for column in stack[-2:]:
                    waiting[column].add(index)
                break
            gone.add(nearest)
            ready += waiting.pop(nearest, ())
    return len(gone)
