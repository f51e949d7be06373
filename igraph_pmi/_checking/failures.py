"""Checking what is claimed of each single failure."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from igraph_pmi._checking.cut_off import OutOfReach
from igraph_pmi._checking.damage import Damage, Forcing, Subgraph
from igraph_pmi._checking.forts import check_fort, check_no_fort
from igraph_pmi._checking.graph import Fault, UsersGraph, require
from igraph_pmi._checking.linkages import Paths
from igraph_pmi._checking.ranges import edge_keys
from igraph_pmi._checking.sequences import Claim
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Evidence(NamedTuple):
    """The vertices that leave or join the sequence, and the two sides of a signed fort, if any.

    The new derived set and the new order are not given, since they are easy to find. `no_fort` has
    no certificate, and is decided again. A `rerouting` holds the new arcs and ends of a linkage.
    """

    changes: Array
    plus: Array
    minus: Array
    no_fort: bool
    rerouting: tuple[Array, Array] | None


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

    The `sequence` is known to hold in every part of the graph that has the `backbone`, and the
    `paths` to be a valid linkage, or none. A `bound` above both rests on there being no fort.
    """

    of: str
    bound: int
    controllable: bool
    sequence: Claim
    backbone: Array
    paths: Paths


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
    if intact.bound > max(len(claim.vertices), _size(intact.paths)):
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
                if (evidence := failure.evidence) is not None and not harmless[at]:
                    damage = Damage(graph, claim.leaders, intact.of, failure.ends)
                    if failure.bound > proved:
                        given = failure, evidence, damage, intact, counted, forcing, reachable
                        proved = _proved(*given)
                    if _has_fort(evidence, damage, counted):
                        reachable -= 1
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
    """The best bound of the proofs that each failure leaves whole. The leaders are always one.

    Removing what is off the paths of a linkage only removes its rivals, so they are its backbone.
    """
    claim = intact.sequence
    proved = np.full(len(ends), np.count_nonzero(counted[claim.leaders]))
    if intact.of != "edges":
        proved -= np.isin(ends[:, 0], claim.leaders) & counted[ends[:, 0]]
    arcs = np.array([arc for path in intact.paths for arc in pairwise(path)], np.int64)
    steps = arcs.reshape(-1, 2)[:, ::-1] if graph.mode == "in" else arcs.reshape(-1, 2)
    for size, edges in ((len(claim.vertices), intact.backbone), (_size(intact.paths), steps)):
        if intact.of == "edges":
            breaks = np.isin(edge_keys(graph, ends), edge_keys(graph, edges))
        else:
            breaks = np.isin(ends[:, 0], np.append(claim.leaders, edges))
        proved = np.maximum(proved, np.where(breaks, 0, size))
    return proved


def _size(paths: Paths) -> int:
    return sum(map(len, paths))


def _proved(
    failure: Failure, evidence: Evidence, damage: Damage, intact: Intact, counted: Array,
    forcing: Forcing, reachable: int,
) -> int:  # fmt: skip
    """The bound that the evidence proves after a failure."""
    claim = intact.sequence
    if evidence.rerouting is not None:
        require(claim.targets is None, "a linkage proves nothing of targets")
        return damage.linkage_size(intact.paths, *evidence.rerouting)
    black = forcing.derived_set(damage)
    derived = int(np.count_nonzero(black & counted))
    if derived >= failure.bound:
        return derived
    # With no targets, a true verdict says that there is no fort. Version 0.2 stored no more.
    if evidence.no_fort or (failure.verdict and claim.targets is None):
        check_no_fort(damage.graph, damage.leaders)
        return reachable
    barred = Subgraph(damage.whole, damage.lost | black[damage.whole.heads])
    boundary = np.unique(barred.tails[black[barred.tails]])
    vertices = np.setxor1d(claim.vertices, evidence.changes)
    require(counted[vertices].all(), "a vertex of the sequence is no target")
    return derived + _sequence_length(barred.hops(boundary, vertices[~black[vertices]]))


def _has_fort(evidence: Evidence, damage: Damage, counted: Array) -> bool:
    """Whether the evidence holds a signed fort, which must then be valid."""
    signs = np.zeros(len(counted), np.int8)
    signs[evidence.plus], signs[evidence.minus] = 1, -1
    if not signs.any():
        return False
    require(counted[signs != 0].all(), "a vertex of the fort is no target")
    check_fort(damage.graph, damage.leaders, signs)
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
