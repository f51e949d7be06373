"""Choosing leaders, against the last release; and what screening and swaps are worth."""

from dataclasses import replace
from statistics import mean

import igraph as ig
from common import (
    FAMILIES,
    Baseline,
    peak_megabytes,
    print_table,
    ratio,
    seeded,
    some_leaders,
    timed,
)

PATIENCE = 150


def choose(g, request):
    """The seconds, the number of leaders and the bound."""
    small = seeded(ig.Graph.Barabasi, min(g.vcount(), 100), 2)  # to load the kernels
    small.select_leaders(min(5, small.vcount()))
    small.select_leaders(target=small.vcount() // 2)
    seconds, selection = timed(g.select_leaders, **request)
    return seconds, len(selection.leaders), selection.bound


def against_the_release(name, g, request):
    seconds, leaders, bound = choose(g, request)
    before, *theirs = Baseline.call(choose, g, request, timeout=PATIENCE) or (None,) * 3
    asked = ", ".join(f"{key}={value:,}" for key, value in request.items())
    megabytes = peak_megabytes(g.select_leaders, **request)
    ours, theirs = f"{leaders:,} / {bound:,}", theirs[0] and "{:,} / {:,}".format(*theirs)
    return name, g.vcount(), asked, seconds, megabytes, ratio(before, seconds), ours, theirs


def requests(given, scale):
    def barabasi(n):
        return "Barabási–Albert", seeded(ig.Graph.Barabasi, n // scale, 2)

    for name, g in given.items():
        yield name, g, {"k": 10}
    for n in (10_000, 100_000):
        yield "geometric", seeded(FAMILIES["geometric"], n // scale), {"k": 10 if scale == 1 else 2}
        yield *barabasi(n), {"target": n // scale}
    for n, k in ((500, 10), (5000, 100), (5000, 1000)):
        yield *barabasi(n), {"k": k // scale}
    for n in (200, 2000):
        yield *barabasi(n), {"target": max(n // scale - 1, 0)}


def mean_bound(graphs, k, **options):
    return mean(g.select_leaders(k, **options).bound for g in graphs)


def screened_bound(g, k):
    """With a twentieth of the default's work for scoring."""
    from igraph_pmi._api.selection import pose, select_count
    from igraph_pmi._graphs.network import Network
    from igraph_pmi._solvers.dispatch import thread_count
    from igraph_pmi._support.budget import Budget

    network = Network(g, "out")
    problem, _ = pose(network, None, None, None, "auto", thread_count())
    less = replace(problem.policy, most_scoring_work=problem.policy.most_scoring_work / 20)
    return select_count(network, problem._replace(policy=less), k, "pmi", Budget()).bound


def more_or_less_work(name, graphs, k, seconds):
    """By linkages, by default, under a time limit, screened as if far larger, and as released."""
    screened = mean(screened_bound(g, k) for g in graphs)
    timed_mean = mean_bound(graphs, k, time_limit=seconds)
    means = mean_bound(graphs, k, objective="lower"), mean_bound(graphs, k), timed_mean, screened
    return name, *(
        each and f"{each:.1f}" for each in (*means, Baseline.call(mean_bound, graphs, k))
    )


def reorderings(g, count):
    """Ties go by the order of the vertices, so one order says little."""
    yield g
    for seed in range(1, count):
        yield g.permute_vertices(some_leaders(g, g.vcount(), seed))


def run(given, quick):
    header = ("graph", "vertices", "request", "seconds", "peak MB", "release ÷ that")
    cases = list(requests(given, 2000 if quick else 1))
    print_table(
        (*header, "leaders / bound", "in the release"),
        (against_the_release(*case) for case in cases[: 2 if quick else None]),
    )
    n, count, k, seconds = (12, 1, 2, 0) if quick else (5000, 5, 10, 10)
    graphs = {"geometric": [seeded(FAMILIES["geometric"], n, seed=seed) for seed in range(count)]}
    graphs |= {name: list(reorderings(g, count)) for name, g in given.items()}
    print_table(
        (
            f"mean bound, k={k}",
            '"lower"',
            "default",
            f"`time_limit={seconds}`",
            "screened",
            "release",
        ),
        (more_or_less_work(name, some, k, seconds) for name, some in graphs.items()),
    )
