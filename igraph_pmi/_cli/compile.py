"""Compile every solver now and keep the result, for an image or a shared install."""

import argparse
import os
import random
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import igraph

import igraph_pmi


def configure(command: argparse.ArgumentParser) -> None:
    command.set_defaults(run=_run)


def _run(_: argparse.Namespace) -> int:
    with _compiling_at_once():
        for topic, ask in QUESTIONS.items():
            print(f"Compiling {topic}", flush=True)
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", igraph_pmi.PMIWarning)
                ask()
            for warning in caught:
                if warning.category is igraph_pmi.PMIWarning:  # that the cache cannot be written
                    raise igraph_pmi.PMIError(str(warning.message))
    print("Every solver is compiled and in the cache.")
    return 0


@contextmanager
def _compiling_at_once() -> Iterator[None]:
    before = os.environ.get("IGRAPH_PMI_COMPILE")
    os.environ["IGRAPH_PMI_COMPILE"] = "always"
    try:
        yield
    finally:
        if before is None:
            del os.environ["IGRAPH_PMI_COMPILE"]
        else:
            os.environ["IGRAPH_PMI_COMPILE"] = before


def _random_graph(vertices: int, more_edges: int, *, directed: bool = False) -> igraph.Graph:
    """A random tree with some more edges, the same on every machine."""
    draw = random.Random(0)
    edges = [(draw.randrange(vertex), vertex) for vertex in range(1, vertices)]
    edges += [(draw.randrange(vertices), draw.randrange(vertices)) for _ in range(more_edges)]
    return igraph.Graph(vertices, edges, directed=directed)


def _small_graphs() -> list[igraph.Graph]:
    return [
        igraph.Graph.Famous("Zachary"),
        igraph.Graph.Lattice([4, 5], circular=False),
        _random_graph(30, 25, directed=True),
    ]


def _bounds() -> None:
    for graph in _small_graphs():
        igraph_pmi.controllability(graph, [0, 7, 16])
        igraph_pmi.controllability(graph, [0, 7, 16], targets=range(5, 15))
        igraph_pmi.pmi_bound(graph, [0, 7, 16], method="dp")
        igraph_pmi.controllable_rank(graph, [0, 7])
        igraph_pmi.driver_nodes(graph)
    # Many leaders take other searches, and share their traversals of a large graph.
    igraph_pmi.pmi_bound(_random_graph(70, 70), range(0, 70, 3))
    igraph_pmi.pmi_bound(_random_graph(600, 1200), range(0, 600, 100))
    igraph_pmi.controllability(_random_graph(1500, 9000), range(0, 1500, 25), method="greedy")


def _selection() -> None:
    for graph in _small_graphs():
        igraph_pmi.select_leaders(graph, 3)
        igraph_pmi.select_leaders(graph, 2, targets=range(5, 15))
        igraph_pmi.select_leaders(graph, target=10)
        igraph_pmi.select_leaders(graph, 3, objective="lower")
        igraph_pmi.leader_scores(graph, fixed=[0])


def _forcing_sets() -> None:
    for graph in _small_graphs():
        igraph_pmi.minimum_forcing_set(graph)
        igraph_pmi.minimum_forcing_set(graph, costs=[1 + v % 3 for v in range(graph.vcount())])
    # The exact search of a small graph is compiled for each number of 64-bit words that it needs.
    for vertices in (60, 120, 180, 240):
        igraph_pmi.minimum_forcing_set(_random_graph(vertices, 4 * vertices), time_limit=0.5)
    igraph_pmi.minimum_forcing_set(igraph.Graph.Famous("Zachary"), survive="edges")
    # A flat lattice is proved by crossing paths, and a torus by a nullity.
    igraph_pmi.minimum_forcing_set(igraph.Graph.Lattice([13, 20], circular=False))
    igraph_pmi.minimum_forcing_set(igraph.Graph.Lattice([10, 10]))


def _links() -> None:
    for graph in _small_graphs():
        igraph_pmi.backbone(graph, [0, 7, 16])
        igraph_pmi.augment(graph, [0, 7, 16])
        igraph_pmi.augment(graph, [0, 7, 16], k=2, mode="all")
        igraph_pmi.augment(graph, [0, 7, 16], candidates=[(1, 9), (2, 12), (3, 18), (5, 19)])
        igraph_pmi.failure_bounds(graph, [0, 7, 16])


# Numba compiles a kernel for the types that it is called with, so real questions are asked.
# Between them they reach every kernel, which `tests/solvers/running/test_both_ways.py` holds.
QUESTIONS: dict[str, Callable[[], None]] = {
    "the bounds": _bounds,
    "the choice of leaders": _selection,
    "forcing sets": _forcing_sets,
    "links and failures": _links,
}
