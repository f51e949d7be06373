"""Checking that signs make a signed fort, and deciding again that there is none."""

from collections.abc import Iterator

import numpy as np

from igraph_pmi._checking.forces import derived_set
from igraph_pmi._checking.graph import PlainGraph, require
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.sat import satisfy


def check_fort(graph: PlainGraph, leaders: Array, signs: Array) -> None:
    """`signs` is +1 or -1 on the fort, and 0 elsewhere."""
    reachable = graph.reached(leaders)
    require(signs.any(), "the fort is empty")
    require(not signs[leaders].any(), "the fort holds a leader")
    require(not signs[~reachable].any(), "the fort holds an unreachable vertex")
    plus, minus = (
        np.bincount(graph.tails[signs[graph.heads] == sign], minlength=graph.n) > 0
        for sign in (1, -1)
    )
    require((plus == minus)[reachable & (signs == 0)].all(), "a vertex sees one sign of the fort")


def check_no_fort(graph: PlainGraph, leaders: Array) -> None:
    """This rests on the SAT solver, but not on the encoding that found the answer."""
    reachable = graph.reached(leaders)
    with Budget.for_call(None) as budget:
        clauses = _clauses(graph, reachable, reachable & ~derived_set(graph, leaders))
        require(satisfy(clauses, budget) is None, "this graph has a signed fort")


def _clauses(graph: PlainGraph, reachable: Array, possible: Array) -> Iterator[list[int]]:
    """Each vertex outside the fort is far from it, or picks a neighbour in it of either sign."""
    n = graph.n
    inside, positive, far, picks = 1, 1 + n, 1 + 2 * n, 1 + 3 * n
    members = set(np.flatnonzero(possible).tolist())
    if not members:
        yield from ([inside], [-inside])
        return
    yield [inside + vertex for vertex in members]
    for vertex in np.flatnonzero(reachable).tolist():
        heads = [head for head in graph.neighbours[vertex] if head in members]
        excuses = [far + vertex, inside + vertex] if vertex in members else [far + vertex]
        yield from ([-(far + vertex), -(inside + head)] for head in heads)
        for sign in (1, -1) if heads else ():
            choices = range(picks, picks := picks + len(heads))
            yield [*excuses, *choices]
            for choice, head in zip(choices, heads, strict=True):
                yield [-choice, inside + head]
                yield [-choice, sign * (positive + head)]
