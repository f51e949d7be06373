"""Seeded inputs for the tests."""

import random
import subprocess
import sys
from pathlib import Path

import igraph as ig
import numpy as np

ROOT = Path(__file__).parent.parent
MODES = ("out", "in", "all")


def random_cases(count, most_vertices, most_leaders=4, seed=0):
    """(graph, leaders, mode): directed and not, disconnected, with loops and parallel edges."""
    draw = random.Random(seed)
    for _ in range(count):
        n = draw.randint(0, most_vertices)
        edges = [(draw.randrange(n), draw.randrange(n)) for _ in range(draw.randint(0, 2 * n))]
        if draw.random() < 0.5:  # long chains, where zero forcing has something to do
            edges = edges[: n // 3] + [(draw.randint(max(v - 2, 0), v - 1), v) for v in range(1, n)]
        leaders = draw.sample(range(n), draw.randint(0, min(n, most_leaders)))
        yield ig.Graph(n, edges, directed=draw.random() < 0.4), leaders, draw.choice(MODES)


def connected(n, extra_edges, seed=0):
    """A random tree with some more edges."""
    draw = random.Random(seed)
    edges = [(draw.randrange(v), v) for v in range(1, n)]
    return ig.Graph(n, edges + [draw.sample(range(n), 2) for _ in range(extra_edges)])


def in_every_backend(g):
    """The graph in each library, with the function from an id to that library's vertex."""
    import networkx as nx
    import rustworkx as rx

    n, edges, directed = g.vcount(), g.get_edgelist(), g.is_directed()
    named = g.copy()
    named.vs["name"] = [f"v{v}" for v in range(n)]
    yield named, int
    nodes = (nx.MultiDiGraph if directed else nx.MultiGraph)()
    nodes.add_nodes_from((v, "x") for v in range(n))
    nodes.add_edges_from(((u, "x"), (v, "x")) for u, v in edges)
    yield nodes, lambda v: (v, "x")
    holed = (rx.PyDiGraph if directed else rx.PyGraph)()
    holed.add_nodes_from(range(n + 1))
    holed.add_edges_from_no_data([(u + 1, v + 1) for u, v in edges])
    holed.remove_node(0)
    yield holed, lambda v: v + 1
    matrix = np.zeros((n, n))
    for u, v in edges + [(v, u) for u, v in edges if not directed]:
        matrix[u, v] = 1
    yield matrix, int


def hard_case():
    """A graph and leaders far beyond any exact search."""
    return connected(600, 1200), list(range(0, 600, 4))


def python(code, **options):
    """Run code in a new interpreter, and return what it did."""
    options = {"capture_output": True, "text": True, "timeout": 170, **options}
    return subprocess.run([sys.executable, "-c", code], check=False, **options)
