"""Checking a linkage for which a solver offers potentials.

The conditions and the residual graph are those of `linkages`. Finding potentials is nearly all of
the work there. Offered ones need no trust: if they are wrong, some arc shows it.
"""

from itertools import chain

import igraph
import numpy as np

from igraph_pmi._checking.graph import require
from igraph_pmi._checking.linkages import Paths, check_disjoint
from igraph_pmi._support.arrays import Array


def check_with_potentials(paths: Paths, tails: Array, heads: Array, potentials: Array) -> None:
    """The paths prove their size in the graph of these arcs, which has no loops.

    No residual arc may cost less than the potential falls along it, so no cycle is negative. A
    cycle of cost 0 has only arcs that cost just that much, and none of those may meet two paths.
    """
    check_disjoint(paths)
    n = len(potentials)
    vertices = np.fromiter(chain.from_iterable(paths), np.int64)
    path_of = np.repeat(np.arange(len(paths)), list(map(len, paths)))
    steps = path_of[1:] == path_of[:-1]
    before, followers = vertices[:-1][steps], vertices[1:][steps]
    loser, is_on_path = np.arange(n), np.zeros(n, bool)
    loser[followers], is_on_path[vertices] = before, True
    is_leader, is_end = is_on_path.copy(), is_on_path.copy()
    is_leader[followers] = is_end[before] = False
    is_path = np.isin(followers, heads[loser[heads] == tails]).all()
    require(is_path, "a path of the linkage takes a step that is no edge of the graph")

    # A leader is never taken. An end never loses a successor, so it is on no cycle.
    usable = ~is_leader[heads] & ~is_end[tails]
    taken, leaving = heads[usable], followers[~is_end[followers]]
    origins = np.concatenate((tails[usable], leaving))
    targets = np.concatenate((loser[taken], loser[leaving]))
    costs = np.concatenate((np.where(is_on_path[taken], 0, 1), np.full(len(leaving), -1)))
    slack = costs - potentials[origins].astype(np.int64) + potentials[targets]
    require((slack >= 0).all(), "the potentials do not show that the linkage is shortest")

    tight = zip(origins[slack == 0].tolist(), targets[slack == 0].tolist(), strict=True)
    graph = igraph.GraphBase(n, tight, directed=True)
    components = np.array(graph.connected_components("strong"))[vertices]
    meetings = np.unique(components * len(paths) + path_of)
    require(
        len(meetings) == len(np.unique(components)),
        "another linkage of the same size may join the leaders to the ends differently",
    )
