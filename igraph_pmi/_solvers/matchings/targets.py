"""Tolls that bound the dimension of some target vertices alone.

A cover by stems and cycles that counts only targets is no upper bound, since walks of different
lengths through one vertex can steer different targets. What holds is a weaker condition on tolls:
only a target needs credit + toll >= 1, and only an arc into a vertex with credit needs its
inequality.
"""

import numpy as np

from igraph_pmi._solvers.bounds.reach import steps_from_outside
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.matchings.tolls import Tolls, lowest_tolls
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.budget import Budget


def tolls_for_targets(graph: Digraph, leaders: Array, targets: Array, budget: Budget) -> Tolls:
    """The lower of the tolls on all that influences the targets, and of 1 on each target."""
    is_target, is_follower = np.zeros(graph.n, bool), np.ones(graph.n, bool)
    is_target[targets], is_follower[leaders] = True, False
    if is_target.all():
        return lowest_tolls(graph, leaders, budget)
    tails, heads = graph.tails(), graph.heads
    kept = (_upstream(graph, is_target, is_follower) & is_follower)[heads]
    credits, tolls = lowest_tolls(
        Digraph.from_arcs(graph.n, tails[kept], heads[kept]), leaders, budget
    )
    needed = _upstream(graph, is_target, credits > 0)
    if tolls[needed].sum() < np.count_nonzero(is_target):
        return Tolls(np.where(needed, credits, 0), np.where(needed, tolls, 0))
    return Tolls(np.zeros_like(credits), is_target.astype(tolls.dtype))


def _upstream(graph: Digraph, is_target: Array, may_enter: Array) -> Array:
    """Marks the vertices with a path to a target that enters only vertices marked `may_enter`."""
    kept = may_enter[graph.heads]
    reverse = Digraph.from_arcs(graph.n, graph.heads[kept], graph.tails()[kept])
    return np.asarray(steps_from_outside(reverse, np.flatnonzero(is_target)) != UNREACHABLE)
