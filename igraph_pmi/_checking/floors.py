"""Checking that prices prove a floor on the cost of every forcing set."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction

from igraph_pmi._checking.counterexamples import Exact
from igraph_pmi._checking.graph import PlainGraph, require


def priced_floor(
    graph: PlainGraph,
    costs: Mapping[int, Exact],
    fixed: set[int],
    priced: Sequence[tuple[set[int], Exact]],
) -> Exact:
    """What any forcing set costs at least, if it holds the `fixed` and only vertices with `costs`.

    A vertex *sees* itself and its neighbours. Of a group of vertices, at most one forces a vertex
    that all of them see: the first to do so leaves no other such vertex white. Let that force pay
    the group's price. Each vertex leads or is forced, so it pays its cost or its cheapest force at
    least. All that is paid is the set's cost, and each price at most once.
    """
    require(all(group and price >= 0 for group, price in priced), "a price is not of a group")
    scale = math.lcm(*(price.denominator for _, price in priced))
    sees = [{vertex, *heads} for vertex, heads in enumerate(graph.neighbours)]
    tolls, prices = Counter[tuple[int, int]](), 0
    for group, price in priced:
        amount = int(price * scale)
        prices += amount
        for head in set.intersection(*sorted((sees[tail] for tail in group), key=len)):
            for tail in group:
                tolls[tail, head] += amount
    pays = {vertex: cost * scale for vertex, cost in costs.items()}
    for tail, head in zip(graph.tails.tolist(), graph.heads.tolist(), strict=True):
        if head not in fixed:
            pays[head] = min(tolls[tail, head], pays.get(head, tolls[tail, head]))
    return Fraction(sum(pays.values()) - prices, scale)
