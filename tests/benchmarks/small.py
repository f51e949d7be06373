"""What a small call costs, and the first call of all."""

import os
import statistics
import subprocess
import sys
import tempfile
import timeit
from importlib.util import find_spec
from pathlib import Path

import igraph as ig
from common import Baseline, print_table, ratio, seeded, some_leaders, timed

FIRST_COMMAND = "bound Zachary --leaders 0 33"
CALLS = {
    "`distances`": lambda g, leaders: g.distances(leaders),
    "`pmi_bound`": lambda g, leaders: g.pmi_bound(leaders),
    '`pmi_bound`, "greedy"': lambda g, leaders: g.pmi_bound(leaders, method="greedy"),
    "`controllability`": lambda g, leaders: g.controllability(leaders),
}
GRAPHS = {
    "Barabási–Albert, 50 vertices, 4 leaders": (lambda: ig.Graph.Barabasi(50, 2), 4),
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


def readme_example():
    """The README's Python example. Its figure is left out where matplotlib is missing."""
    lines = (Path(__file__).parents[2] / "README.md").read_text("utf-8").splitlines()
    code = [line.removeprefix(">>> ") for line in lines if line.startswith(">>> ")]
    return "\n".join(line for line in code if ".plot(" not in line or find_spec("matplotlib"))


def processor_seconds(arguments, cache):
    """What a new Python takes, with that folder as numba's cache."""
    environment = {**os.environ, "NUMBA_CACHE_DIR": cache, "OPENBLAS_NUM_THREADS": "1"}
    environment.pop("IGRAPH_PMI_COMPILE", None)
    options = {"env": environment, "cwd": cache, "check": True, "capture_output": True}
    before = os.times()
    seconds = timed(subprocess.run, [sys.executable, *arguments], **options)[0]
    after = os.times()
    used = after.children_user + after.children_system
    return used - before.children_user - before.children_system or seconds  # 0 on Windows


def first_and_later(arguments):
    """Multiples of importing igraph, with an empty cache and then again. Medians of three."""
    rounds = []
    for _ in range(3):
        with tempfile.TemporaryDirectory() as cache:
            commands = (["-c", "import igraph"], arguments, arguments)
            importing, first, later = (processor_seconds(each, cache) for each in commands)
        rounds.append((importing, first / importing, later / importing))
    return [statistics.median(column) for column in zip(*rounds, strict=True)]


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
        starts = {
            "`import igraph_pmi`": ["-c", "import igraph, igraph_pmi"],
            "The README's first command": ["-m", "igraph_pmi", *FIRST_COMMAND.split()],
            "The README's Python example": ["-c", readme_example()],
        }
        print_table(
            ("in a new process", "`import igraph`, s", "empty cache ÷ that", "second run ÷ that"),
            ((name, *first_and_later(arguments)) for name, arguments in starts.items()),
        )
