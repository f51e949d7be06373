"""Surviving a failure, by making each failure happen and forcing what is left."""

import math
from itertools import combinations

from forcing_cases import Case

FAILURES = ("edges", "vertices", "leaders")


def survives(n, edges, leaders, failure):
    """Each of the `edges` is the list of the arcs that it makes."""

    def forces(edges, leaders):
        return Case([arc for edge in edges for arc in edge], [1] * n).forces_all(leaders)

    leaders = set(leaders)
    if not forces(edges, leaders):
        return False
    if failure == "leaders":
        return all(forces(edges, leaders - {lost}) for lost in leaders)
    if failure == "edges":
        return all(forces(edges[:at] + edges[at + 1 :], leaders) for at in range(len(edges)))
    # With no edges left, the lost vertex plays no part, and need not be forced.
    return all(
        forces([edge for edge in edges if lost not in edge[0]], leaders | {lost})
        for lost in range(n)
    )


def cheapest_survivor(edges, costs, failure):
    """A cost of `None` bars a vertex. It is infinite if no set survives."""
    free = [v for v, cost in enumerate(costs) if cost == 0]
    priced = [v for v, cost in enumerate(costs) if cost]
    if not survives(len(costs), edges, free + priced, failure):
        return math.inf
    sets = [each for size in range(len(priced) + 1) for each in combinations(priced, size)]
    for price, chosen in sorted((sum(costs[v] for v in each), each) for each in sets):
        if survives(len(costs), edges, [*free, *chosen], failure):
            return price


def edges_of(g, mode="out"):
    if mode == "all" or not g.is_directed():
        return [[(u, v), (v, u)] for u, v in g.get_edgelist()]
    return [[(v, u) if mode == "in" else (u, v)] for u, v in g.get_edgelist()]
