"""The graphs, leaders and modes of the results that version 0.1.0 wrote to this folder."""

import igraph as ig
import networkx as nx

PIPES = [("well", "pump"), ("pump", "<b>&"), ("pump", "$x$"), ("spare", "$x$"), ("off", "off")]
GRAPHS = {
    "named": (ig.Graph.TupleList(PIPES, directed=True), ["well", "spare"], "out"),
    "against the arrows": (ig.Graph.TupleList(PIPES, directed=True), ["$x$", "<b>&"], "in"),
    "star": (ig.Graph.Star(5), [1, 0], "out"),
    "unknown": (ig.Graph.Ring(6), [0, 2, 4], "out"),
    "tuples": (nx.grid_2d_graph(2, 3), [(0, 1), (1, 1)], "out"),
    "objects": (nx.path_graph([frozenset(), 2.5, "a", b"x"]), [2.5, "a"], "out"),
}
