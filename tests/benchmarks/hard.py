"""The exact search and the default with many leaders, against the last release."""

from statistics import geometric_mean

import igraph as ig
from common import FAMILIES, Baseline, print_table, ratio, seeded, some_leaders, timed

from igraph_pmi import LimitExceeded

CASES = {
    "Erdős–Rényi, 200": (lambda: ig.Graph.Erdos_Renyi(200, 0.075), (60, 70, 90, 110, 130, 140)),
    "Barabási–Albert, 200": (lambda: ig.Graph.Barabasi(200, 2), (35, 45, 60, 80, 100)),
    "grid, 900": (lambda: FAMILIES["grid"](900), (16, 18, 24)),
    "tree, 900": (lambda: FAMILIES["tree"](900), (12, 14, 20)),
}


def attempt(g, count, seconds):
    """The time of a proof or `None`, the length, and the upper bound."""
    small = seeded(ig.Graph.Barabasi, 200, 2)
    small.pmi_bound(some_leaders(small, 20))
    leaders = some_leaders(g, count)
    try:
        spent, found = timed(g.pmi_sequence, leaders, method="exact", time_limit=seconds)
    except LimitExceeded as error:
        spent, found = None, error.best
    return spent, len(found), found.upper_bound


def by_default(n, count):
    """The greedy's bound and the default's, on a Barabási–Albert graph."""
    g = seeded(ig.Graph.Barabasi, n, 2)
    leaders = some_leaders(g, count)
    return g.pmi_bound(leaders, method="greedy"), g.pmi_bound(leaders)


def run(given, quick):
    sizes = [(12, 3)] if quick else [(500, 100), (1000, 100), (1000, 200), (2000, 300)]
    print_table(
        ("Barabási–Albert, vertices", "leaders", '"greedy"', "default", "in the release"),
        (
            (*size, *by_default(*size), (Baseline.call(by_default, *size) or [None])[-1])
            for size in sizes
        ),
    )
    seconds, ratios = 0 if quick else 30, []
    graphs = [(name, seeded(make), counts) for name, (make, counts) in CASES.items()]
    graphs += [(name, g, (18, 20)) for name, g in given.items() if g.vcount() > 20]

    def rows():
        for name, g, counts in graphs[: 1 if quick else None]:
            for count in counts[: 1 if quick else None]:
                spent, *ours = attempt(g, count, seconds)
                before, *theirs = Baseline.call(attempt, g, count, seconds) or (None,) * 3
                if before and before >= 1:
                    ratios.append(before / (spent or seconds))
                yield (
                    name,
                    count,
                    bracket(*ours),
                    spent,
                    bracket(*theirs),
                    before,
                    ratio(before, spent),
                )

    header = ("graph, vertices", "leaders", f"δ after {seconds} s", "proof, s")
    print_table((*header, "δ in the release", "proof, s", "÷ ours"), rows())
    if ratios:
        print(f"\nGeometric mean where the release takes 1 s or more: {geometric_mean(ratios):.1f}")


def bracket(length, upper):
    return length if length == upper else f"{length} to {upper}"
