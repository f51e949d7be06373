"""The fewest leaders of lattices with shuffled vertices, and what their floors cost elsewhere."""

import random
import time
from dataclasses import replace

import igraph as ig
import numpy as np
from common import print_table, seeded, timed

from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._solvers.lattices.minimum import solve_with_lattice_floors
from igraph_pmi._solvers.lattices.policy import DEFAULT_POLICY
from igraph_pmi._support.budget import Budget

LATTICES = {
    "grid 20 × 47": lambda: ig.Graph.Lattice([20, 47], circular=False),
    "grid 100 × 100": lambda: ig.Graph.Lattice([100, 100], circular=False),
    "grid 8 × 8 × 8": lambda: ig.Graph.Lattice([8, 8, 8], circular=False),
    "grid 6 × 6 × 50": lambda: ig.Graph.Lattice([6, 6, 50], circular=False),
    "torus 31 × 31": lambda: ig.Graph.Lattice([31, 31]),
    "torus 12 × 30": lambda: ig.Graph.Lattice([12, 30]),
    "hypercube 7": lambda: ig.Graph.Lattice([2] * 7, circular=False),
    "triangular 15 × 50": lambda: ig.Graph.Triangular_Lattice([15, 50]),
    "hexagonal 30 × 30": lambda: ig.Graph.Hexagonal_Lattice([30, 30]),
}
OTHERS = {
    "cubic, 60": lambda: ig.Graph.K_Regular(60, 3),
    "Watts–Strogatz, 60": lambda: ig.Graph.Watts_Strogatz(1, 60, 2, 0.3),
    "geometric, 1,000": lambda: ig.Graph.GRG(1000, 0.04),
}


def shuffled(g):
    return g.permute_vertices(random.Random(0).sample(range(g.vcount()), g.vcount()))


def solve(g):
    seconds, found = timed(g.minimum_forcing_set)
    certified = found.to_dict()["floors"][0]
    return len(found), found.lower_bound, certified, seconds, timed(found.verify, g)[0]


def slowdown(g):
    """The processor time with the floors for lattices, over that without them."""
    tails, heads = np.array(g.as_directed().get_edgelist()).T
    instance, seconds = Instance.from_arcs(tails, heads, np.ones(g.vcount(), np.int64)), []
    for policy in (DEFAULT_POLICY, replace(DEFAULT_POLICY, least_vertices=g.vcount() + 1)) * 2:
        start = time.process_time()
        solve_with_lattice_floors(instance, Budget(), policy=policy)
        seconds.append(time.process_time() - start)
    return seconds[2] / seconds[3]


def run(_given, quick):
    small = {"ring": lambda: ig.Graph.Ring(6)}
    if not quick:
        (LATTICES["grid 20 × 47"]() + ig.Graph.Lattice([10, 10])).minimum_forcing_set()
    print_table(
        ("lattice", "set", "floor", "certified", "seconds", "seconds to verify"),
        ((name, *solve(shuffled(make()))) for name, make in (small if quick else LATTICES).items()),
    )
    print_table(
        ("other graph", "time with these floors, over time without"),
        ((name, slowdown(seeded(make))) for name, make in (small if quick else OTHERS).items()),
    )
