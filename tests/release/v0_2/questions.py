"""The questions whose answers version 0.2.0 wrote to this folder, as JSON and as pickles."""

import igraph as ig
import networkx as nx

PIPES = [("well", "pump"), ("pump", "<b>&"), ("pump", "$x$"), ("spare", "$x$"), ("off", "off")]
NUMBERED = ig.Graph.Ring(5)
NUMBERED.vs["name"] = ["4", "3", "2", "1", "0"]
GRAPHS = {
    "named": ig.Graph.TupleList(PIPES, directed=True),
    "karate": ig.Graph.Famous("Zachary"),
    "ring": ig.Graph.Ring(6),
    "parallel": ig.Graph([(0, 1), (0, 1), (1, 2), (2, 3), (3, 1), (3, 3), (3, 4)]),
    "numbered": NUMBERED,
    "tuples": nx.grid_2d_graph(3, 3),
    "long path": ig.Graph.Ring(1500, circular=False) + ig.Graph.Star(1500),
}
# The graph, the function, its arguments, and its keyword arguments.
QUESTIONS = [
    ("named", "pmi_sequence", [["well", "spare"]], {}),
    ("karate", "pmi_sequence", [[16, 26]], {"targets": range(10)}),
    ("named", "controllability", [["well", "spare"]], {}),
    ("named", "controllability", [["$x$", "<b>&"]], {"mode": "in"}),
    ("karate", "controllability", [[16, 26]], {}),
    ("karate", "controllability", [[0, 33]], {"targets": [4, 10, 14, 15], "method": "greedy"}),
    ("ring", "controllability", [[0, 2, 4]], {}),
    ("parallel", "controllability", [[0]], {}),
    ("numbered", "controllability", [["1"]], {}),
    ("tuples", "controllability", [[(0, 0), (1, 1)]], {}),
    ("karate", "select_leaders", [3], {"fixed": [0], "candidates": range(20)}),
    ("karate", "select_leaders", [], {"target": 3, "targets": [5, 6, 7]}),
    ("named", "select_leaders", [], {"target": 6}),
    ("karate", "minimum_forcing_set", [], {}),
    ("named", "minimum_forcing_set", [], {"mode": "in"}),
    ("ring", "minimum_forcing_set", [], {"fixed": [0], "costs": [1, 2.5, 3, 0.5, 1, 2]}),
    ("tuples", "minimum_forcing_set", [], {"candidates": [(0, 0), (0, 1), (0, 2), (1, 1)]}),
    ("karate", "backbone", [[16, 26]], {}),
    ("named", "backbone", [["well", "spare"]], {"keep": "pmi"}),
    ("karate", "augment", [[16, 26]], {}),
    ("karate", "augment", [[16, 26]], {"k": 3}),
    ("named", "augment", [["well"]], {"candidates": [("off", "well"), ("well", "$x$")]}),
    ("long path", "augment", [[1500]], {"keep": "lower"}),
    ("karate", "failure_bounds", [[16, 26]], {}),
    ("parallel", "failure_bounds", [[0, 2]], {}),
    ("ring", "failure_bounds", [[0, 2, 4]], {"of": "leaders"}),
    ("named", "failure_bounds", [["well", "spare"]], {"of": "vertices"}),
    ("tuples", "failure_bounds", [[(0, 0), (0, 1), (0, 2)]], {}),
]
