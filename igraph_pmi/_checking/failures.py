"""Checking what is claimed of each single failure."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from igraph_pmi._checking.forces import derived_set
from igraph_pmi._checking.forts import check_fort, check_no_fort
from igraph_pmi._checking.graph import Fault, PlainGraph, UsersGraph, require
from igraph_pmi._checking.ranges import edge_keys
from igraph_pmi._checking.sequences import Claim
from igraph_pmi._support.arrays import Array


class Evidence(NamedTuple):
    """The vertices that leave or join the sequence, and the two sides of a signed fort, if any.

    The new derived set and the new order are not given, since they are easy to find.
    """

    changes: Array
    plus: Array
    minus: Array


class Failure(NamedTuple):
    """The `ends` of an edge, or one vertex twice. Without `evidence` the first proof must hold."""

    name: str
    ends: Array
    bound: int
    effect: str
    verdict: bool | None
    evidence: Evidence | None


def check_effects(failures: Sequence[Failure], goal: int, left: int, controllable: bool) -> None:
    """What needs no graph. A failure keeps the bound if it still proves `goal`."""
    for failure in failures:
        name, bound, verdict = failure.name, failure.bound, failure.verdict
        require(bound <= left, f"the bound without {name} is over the number of vertices")
        require((failure.effect == "kept") == (bound >= goal), f"the effect of {name} is wrong")
        require(controllable or verdict is None, f"a verdict on {name} has nothing to rest on")
        if controllable:
            agreed = {"kept": True, "lost": False, "unproven": None}[failure.effect]
            require(verdict is agreed, f"the verdict on {name} disagrees with its effect")
    bounds = [failure.bound for failure in failures]
    require(bounds == sorted(bounds), "the failures are not listed worst first")


def check_failures(
    failures: Sequence[Failure], of: str, claim: Claim, backbone: Array, goal: int,
    controllable: bool, graph: UsersGraph,
) -> None:  # fmt: skip
    """`claim` is known to hold in every part of `graph` that has the `backbone`."""
    ends = np.array([failure.ends for failure in failures], np.int64).reshape(-1, 2)
    if of == "edges":
        listed, copies = edge_keys(graph, ends), Counter(edge_keys(graph, graph.edges).tolist())
        every, needed = list(copies), edge_keys(graph, backbone)
        idle = (ends[:, 0] == ends[:, 1]) | np.array([copies[k] > 1 for k in listed.tolist()], bool)
    else:
        listed, idle = ends[:, 0], np.zeros(len(ends), bool)
        every = claim.leaders.tolist() if of == "leaders" else list(range(graph.n))
        needed = np.concatenate((claim.leaders, backbone.ravel()))
    require(sorted(listed.tolist()) == sorted(every), f"it does not list each of the {of} once")
    proved = len(claim.vertices)
    if controllable and proved < graph.n:
        _check_controllable(graph, claim.leaders)
    missed = ~np.isin(listed, needed)
    for failure, is_idle, is_missed in zip(failures, idle.tolist(), missed.tolist(), strict=True):
        try:
            if is_idle or failure.evidence is None:
                require(is_idle or is_missed, "it strikes the backbone, and has no proof")
                most = graph.n if is_idle and controllable else proved
                require(failure.bound <= most, "the bound is more than is proved")
                require(failure.effect != "lost", "no loss is proved")
            else:
                _check_one(failure, failure.evidence, of, claim, goal, graph)
        except Fault as fault:
            raise Fault(f"without {failure.name}, {fault}") from None


def _check_controllable(graph: PlainGraph, leaders: Array) -> None:
    require(graph.reached(leaders).all(), "a vertex is unreachable, so it is not controllable")
    check_no_fort(graph, leaders)


def _check_one(
    failure: Failure, evidence: Evidence, of: str, claim: Claim, goal: int, whole: UsersGraph
) -> None:
    first, kept, number = failure.ends[0], np.ones(len(whole.tails), bool), np.arange(whole.n)
    leaders, counted = claim.leaders, np.setxor1d(claim.vertices, evidence.changes)
    if of == "edges":
        for tail, head in whole.influence(failure.ends[None]):
            kept &= (whole.tails != tail) | (whole.heads != head)
    else:
        leaders = leaders[leaders != first]
    if of == "vertices":
        require(first not in np.concatenate(evidence), "the proof still names that vertex")
        counted = counted[counted != first]
        kept, number = (whole.tails != first) & (whole.heads != first), number - (number > first)
    n, leaders = whole.n - (of == "vertices"), number[leaders]
    graph = PlainGraph(n, number[whole.tails[kept]], number[whole.heads[kept]])
    counted, plus, minus = number[counted], number[evidence.plus], number[evidence.minus]

    black = derived_set(graph, leaders)
    proved = int(np.count_nonzero(black))
    if failure.verdict and proved < n:
        _check_controllable(graph, leaders)
    elif failure.bound > proved:
        outward = ~black[graph.heads]
        barred = PlainGraph(n, graph.tails[outward], graph.heads[outward])
        boundary = np.unique(barred.tails[black[barred.tails]])
        proved += _ordered(barred.hops(boundary, counted[~black[counted]]))
        require(failure.bound <= proved, "the bound is more than is proved")
    if len(plus) + len(minus):
        signs = np.zeros(n, np.int8)
        signs[plus], signs[minus] = 1, -1
        check_fort(graph, leaders, signs)
    if failure.effect == "lost":
        most = np.count_nonzero(graph.reached(leaders)) - bool(len(plus) + len(minus))
        require(most < goal, "no loss is proved")


def _ordered(rows: Iterable[Array]) -> int:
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
