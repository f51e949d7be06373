"""The verdict: how often it is reached, how tight the bracket is, and what it costs."""

import random
from functools import partial

import igraph as ig
from common import FAMILIES, Baseline, best_time, print_table, ratio, seeded, some_leaders, timed

RANDOM = {
    "Erdős–Rényi, p = 0.1": lambda n: ig.Graph.Erdos_Renyi(n, 0.1),
    "Barabási–Albert, 4 edges": lambda n: ig.Graph.Barabasi(n, 4),
}


def open_verdicts(name, n):
    """How many are open, and the slowest call, with a new graph for each number of leaders."""
    graphs = ((seeded(RANDOM[name], n, seed=count), count) for count in range(1, n + 1))
    runs = [timed(g.controllability, some_leaders(g, m), method="greedy") for g, m in graphs]
    seconds, reports = zip(*runs, strict=True)
    return sum(report.strongly_controllable is None for report in reports), max(seconds)


def closed_brackets(count):
    """The share with lower = upper, of graphs of 2 to 12 vertices with up to half as leaders."""
    draw, closed = random.Random(0), 0
    for seed in range(count):
        n, density, directed = draw.randint(2, 12), draw.uniform(0.1, 0.6), draw.random() < 0.5
        g = seeded(partial(ig.Graph.Erdos_Renyi, directed=directed), n, density, seed=seed)
        report = g.controllability(some_leaders(g, draw.randint(1, n // 2), seed))
        closed += report.lower == report.upper
    return f"{closed / count:.0%}"


def report_on(g, leaders):
    ig.Graph.Famous("Zachary").controllability([0, 16, 33])
    return best_time(g.controllability, leaders), g.controllability(leaders).upper


def report_on_family(name, n):
    g = seeded(FAMILIES[name], n)
    return report_on(g, some_leaders(g, 8))


def costs(given, n):
    cases = [(name, n, report_on_family, (name, n)) for name in ("Barabási–Albert", "grid")]
    cases += [(name, g.vcount(), report_on, (g, some_leaders(g, 10))) for name, g in given.items()]
    for name, size, measure, arguments in cases:
        seconds, upper = measure(*arguments)
        before, upper_before = Baseline.call(measure, *arguments) or (None, None)
        yield name, size, upper, upper_before, seconds, ratio(seconds, before)


def run(given, quick):
    n = 20 if quick else 100
    print_table(
        (f"{n} vertices, 1 to {n} leaders", "open verdicts", "in the release", "slowest call, s"),
        (
            (name, ours, (Baseline.call(open_verdicts, name, n) or [None])[0], slowest)
            for name in RANDOM
            for ours, slowest in [open_verdicts(name, n)]
        ),
    )
    count = 20 if quick else 3000
    print_table(
        ("small random graphs", "lower = upper", "in the release"),
        [(count, closed_brackets(count), Baseline.call(closed_brackets, count))],
    )
    print_table(
        ("graph", "vertices", "`upper`", "in the release", "seconds", "÷ the release's"),
        costs(given, 100 if quick else 10**6),
    )
