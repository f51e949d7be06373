"""Leaders that survive a failure: set and floor by default, and what each heuristic buys."""

import random
from dataclasses import replace

import igraph as ig
import numpy as np
from common import print_table, seeded, timed

from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._solvers.surviving.minimum import cheapest_surviving
from igraph_pmi._solvers.surviving.policy import DEFAULT_POLICY
from igraph_pmi._solvers.surviving.problem import Survival
from igraph_pmi._support.budget import Budget


def utility_network(n):
    """The shortest tree through random points, and a third as many other short edges."""
    g = ig.Graph.GRG(n, (6 / n) ** 0.5)
    places = np.column_stack((g.vs["x"], g.vs["y"]))
    lengths = np.linalg.norm(np.diff(places[np.array(g.get_edgelist())], axis=1)[:, 0], axis=1)
    tree = g.spanning_tree(lengths.tolist(), return_tree=False)
    return g.subgraph_edges({*tree, *random.sample(range(g.ecount()), n // 3)})


GRAPHS = {
    "utility network, 400": lambda: utility_network(400),
    "utility network, 5,000": lambda: utility_network(5_000),
    "Barabási–Albert, 1,000": lambda: ig.Graph.Barabasi(1_000, 2),
    "grid 30 × 30": lambda: ig.Graph.Lattice([30, 30], circular=False),
}
WITHOUT = {
    "nothing": {},
    "small forts first": {"reaches_in_vertices": (2**30,), "scans_per_reach": 1},
    "local search": {"first_search_work_per_entry": 0, "later_search_work_per_entry": 0},
    "improving the first set": {"search_work": 0},
    "cores": {"proof_work": 0},
    "the set with no failure": {"least_derived_fraction": 0},
}


def solve(g, failure):
    seconds, found = timed(g.minimum_forcing_set, survive=failure)
    certified = found.to_dict()["floors"][0]
    return len(found), found.lower_bound, certified, seconds, timed(found.verify, g)[0]


def bracket(g, changes):
    """For the loss of a leader's input, which leaves the widest gaps for a heuristic to narrow."""
    tails, heads = np.array(g.as_directed().get_edgelist()).T
    instance = Instance.from_arcs(tails, heads, np.ones(g.vcount(), np.int64))
    problem = Survival.of(instance, "leaders", tails, heads)
    found = cheapest_surviving(problem, Budget(), policy=replace(DEFAULT_POLICY, **changes))
    return f"{found.floor:,} to {found.cost:,}"


def run(given, quick):
    graphs = {"ring": ig.Graph.Ring(6)} if quick else {k: seeded(v) for k, v in GRAPHS.items()}
    if not quick:
        ig.Graph.Lattice([12, 20], circular=False).minimum_forcing_set(survive="edges")
    print_table(
        ("graph", "survive", "set", "floor", "certified", "seconds", "seconds to verify"),
        (
            (name, failure, *solve(g, failure))
            for name, g in (graphs | given).items()
            for failure in ("edges", "leaders")
        ),
    )
    some = dict(list(graphs.items())[-3:-1]) or graphs
    print_table(
        ("without", *some),
        ((name, *(bracket(g, off) for g in some.values())) for name, off in WITHOUT.items()),
    )
