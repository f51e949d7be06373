"""What a small call costs, and the first call of all, against the last release."""

import os
import subprocess
import sys
import tempfile
import timeit

import igraph as ig
from common import Baseline, best_time, print_table, ratio, seeded, some_leaders, timed

CALLS = {
    "`distances`": lambda g, leaders: g.distances(leaders),
    "`pmi_bound`": lambda g, leaders: g.pmi_bound(leaders),
    '`pmi_bound`, "greedy"': lambda g, leaders: g.pmi_bound(leaders, method="greedy"),
    "`controllability`": lambda g, leaders: g.controllability(leaders),
}
GRAPHS = {
    "Erdős–Rényi, 50 vertices, 4 leaders": (lambda: ig.Graph.Erdos_Renyi(50, 0.1), 4),
    "Zachary, 2 leaders": (lambda: ig.Graph.Famous("Zachary"), 2),
}


def microseconds(graph, call, count):
    """The mean over `count` draws of graph and leaders, at the best of nine passes."""
    make, leaders = GRAPHS[graph]
    graphs = [seeded(make, seed=seed) for seed in range(count)]
    cases = [(g, some_leaders(g, leaders, seed)) for seed, g in enumerate(graphs)]
    passes = timeit.repeat(lambda: [CALLS[call](*case) for case in cases], number=1, repeat=9)
    return 1e6 * min(passes) / count


def first_and_later():
    """The seconds of the README's first command, with nothing compiled and afterwards."""
    command = [sys.executable, "-m", "igraph_pmi", "bound", "Zachary", "--leaders", "0", "33"]
    with tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
        options = {"env": environment, "cwd": cache, "check": True, "capture_output": True}
        first = timed(subprocess.run, command, **options)[0]
        return first, best_time(subprocess.run, command, **options)


def compared(graph, call, count):
    """The two take turns, since a machine's pace drifts."""
    turns = [
        (microseconds(graph, call, count), Baseline.call(microseconds, graph, call, count) or 0)
        for _ in range(1 + count // 50)
    ]
    ours, theirs = map(min, zip(*turns, strict=True))
    return graph, call, ours, ratio(theirs or None, ours)


def run(_given, quick):
    print_table(
        ("graph", "call", "µs", "release ÷ that"),
        (compared(graph, call, 1 if quick else 200) for graph in GRAPHS for call in CALLS),
    )
    if not quick:
        turns = [(first_and_later(), Baseline.call(first_and_later)) for _ in range(3)]
        times = [
            map(min, zip(*runs, strict=True)) if runs[0] else (None, None)
            for runs in zip(*turns, strict=True)
        ]
        print_table(
            ("`igraph-pmi bound`", "seconds", "in the release"),
            zip(("first", "later"), *times, strict=True),
        )
