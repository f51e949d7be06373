"""The exact search against the paper's dynamic program, and against the recursion before it."""

import math
import time
from functools import partial

import igraph as ig
from common import FAMILIES, best_time, print_table, seeded, some_leaders

from igraph_pmi import LimitExceeded


def recursion(g, leaders, time_limit):
    """The O(m^n) method: for each leader, take its nearest layer away and recurse."""
    deadline = time.monotonic() + time_limit

    def longest(vectors):
        if time.monotonic() > deadline:
            raise LimitExceeded("out of time")
        best = 0
        for leader in range(len(leaders)):
            nearest = min((vector[leader] for vector in vectors), default=math.inf)
            if nearest < math.inf:
                best = max(best, 1 + longest([v for v in vectors if v[leader] > nearest]))
        return best

    return longest(set(zip(*g.distances(leaders), strict=True)))


def solvers(g, seconds):
    exact, dp = (partial(g.pmi_bound, method=name, time_limit=seconds) for name in ("exact", "dp"))
    return exact, dp, partial(recursion, g, time_limit=seconds)


def against_the_baselines(seconds):
    g = seeded(ig.Graph.Barabasi, 200, 2)
    exact, *baselines = partial(g.pmi_bound, method="exact"), *solvers(g, seconds)[1:]
    for count in (2, 3, 5, 7, 9):
        leaders = some_leaders(g, count)
        unit, length, ratios = best_time(exact, leaders), exact(leaders), []
        for solve in baselines:
            try:
                found, spent = solve(leaders), best_time(solve, leaders)
            except LimitExceeded:
                ratios.append("no answer")
                continue
            assert found == length
            ratios.append(spent / unit)
        yield count, length, 1000 * unit, *ratios


def most_leaders(g, solve):
    """Leaders are added, one at a time up to 20 and then in fives, until a call meets a limit."""
    proved = 0
    for count in [*range(1, min(g.vcount(), 20)), *range(20, g.vcount() + 1, 5)]:
        try:
            solve(some_leaders(g, count))
        except LimitExceeded:
            break
        proved = count
    return proved


def run(given, quick):
    seconds = 0.02 if quick else 10
    header = ("leaders", "δ", '"exact", ms', '"dp" ÷ "exact"', 'recursion ÷ "exact"')
    print_table(header, against_the_baselines(seconds))
    graphs = {
        "Barabási–Albert, 200 vertices": seeded(ig.Graph.Barabasi, 200, 2),
        "Erdős–Rényi, 200 vertices": seeded(ig.Graph.Erdos_Renyi, 200, 0.075),
        "grid, 900 vertices": FAMILIES["grid"](900),
        **given,
    }
    print_table(
        (f"most leaders proved in {seconds} s", '"exact"', '"dp"', "recursion"),
        ((name, *(most_leaders(g, s) for s in solvers(g, seconds))) for name, g in graphs.items()),
    )
