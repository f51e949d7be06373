"""The smallest forcing set and its floor: by default, with a time limit, and as graphs grow."""

import igraph as ig
from common import FAMILIES, peak_megabytes, print_table, seeded, timed

GROWING = {
    "Barabási–Albert, 2 edges": lambda n: ig.Graph.Barabasi(n, 2),
    "tree": FAMILIES["tree"],
    "geometric": FAMILIES["geometric"],
    "grid": FAMILIES["grid"],
}
# The small graphs are of the families on which exact solvers are compared.
RANDOM = {
    "Erdős–Rényi, 224 edges": (60, lambda n: ig.Graph.Erdos_Renyi(n, m=56 * n // 15)),
    "Erdős–Rényi, p = 0.2": (70, lambda n: ig.Graph.Erdos_Renyi(n, 0.2)),
    "Watts–Strogatz, degree 10": (70, lambda n: ig.Graph.Watts_Strogatz(1, n, 5, 0.3)),
    "cubic": (70, lambda n: ig.Graph.K_Regular(n, 3)),
    "cubic, larger": (100, lambda n: ig.Graph.K_Regular(n, 3)),
}


def random_directed(n):
    return ig.Graph.Erdos_Renyi(n, m=2 * n, directed=True)


def solve(g, **options):
    seconds, found = timed(g.minimum_forcing_set, **options)
    return len(found), found.lower_bound, seconds


def run(given, quick):
    seeded(ig.Graph.Barabasi, 6 if quick else 60, 2).minimum_forcing_set()
    limit = 0 if quick else 60
    given = given | {name: seeded(make, 12 if quick else n) for name, (n, make) in RANDOM.items()}
    print_table(
        ("graph", "vertices", "set", "floor", "seconds", f"set in {limit} s", "floor", "seconds"),
        ((name, g.vcount(), *solve(g), *solve(g, time_limit=limit)) for name, g in given.items()),
    )
    n, seeds, limit = (12, 1, 0) if quick else (400, 8, 30)
    directed = (seeded(random_directed, n, seed=seed) for seed in range(seeds))
    print_table(
        (f"{n} vertices, {2 * n} arcs", "set", "floor", "seconds", f"in {limit} s", "floor", "s"),
        ((f"seed {i}", *solve(g), *solve(g, time_limit=limit)) for i, g in enumerate(directed)),
    )
    sizes = (9,) if quick else (10_000, 100_000)
    graphs = ((name, seeded(make, n)) for name, make in GROWING.items() for n in sizes)
    print_table(
        ("graph", "vertices", "set", "floor", "seconds", "peak MB"),
        (
            (name, g.vcount(), *solve(g), peak_megabytes(g.minimum_forcing_set))
            for name, g in graphs
        ),
    )
