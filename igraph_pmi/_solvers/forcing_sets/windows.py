"""A window: a piece of an instance that can be solved afresh while the other forces stay."""

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._support.arrays import UNREACHABLE, Array


def window(instance: Instance, leaders: Array, centre: int, size: int) -> tuple[Array, Instance]:
    """At most `size` vertices near `centre`, and the black vertices that can force them.

    The window holds every force that lies between two of its own. So all others can go before it
    or after it, and any leaders that force it can replace those that `leaders` has there.
    """
    n, tails, heads = instance.n, instance.graph.tails(), instance.graph.heads
    forcer = instance.forcing(leaders).colours.forcer
    forced = np.full(n, -1)
    forced[forcer[forcer >= 0]] = np.flatnonzero(forcer >= 0)
    # A force waits for its forcer, and for the forcer's other neighbours.
    first, then = np.append(np.arange(n), heads), np.append(forced, forced[tails])
    first, then = first[then >= 0], then[then >= 0]
    hops = Digraph.from_arcs(n, tails, heads, both_ways=True).distances(np.array([centre]))[0]
    nearest = hops.argsort(kind="stable")[:size]
    while True:
        later = _reached(n, first, then, nearest)
        inside = later & _reached(n, then, first, nearest)
        if np.count_nonzero(inside) <= size:
            break
        nearest = nearest[: 3 * len(nearest) // 4]
    after = later & ~inside
    after[tails[after[heads]]] = True  # these cannot force until the window is done
    arcs = inside[heads] & ~after[tails]
    vertices = np.union1d(np.flatnonzero(inside), tails[arcs])
    return vertices, instance._replace(cost=instance.cost * inside).part(vertices, arcs)


def _reached(n: int, tails: Array, heads: Array, sources: Array) -> Array:
    root = np.full(len(sources), n)
    rooted = Digraph.from_arcs(n + 1, np.append(tails, root), np.append(heads, sources))
    return np.asarray(rooted.distances(np.array([n]))[0, :n] != UNREACHABLE)
