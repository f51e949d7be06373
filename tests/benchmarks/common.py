"""Graphs, timing and tables for the benchmarks and the experiments."""

import inspect
import math
import os
import pickle
import random
import subprocess
import time
import tracemalloc
from pathlib import Path

import igraph as ig

# A first small call is to load the kernels, which would otherwise run as Python for a while.
os.environ["IGRAPH_PMI_COMPILE"] = "always"

FAMILIES = {
    "Barabási–Albert": lambda n: ig.Graph.Barabasi(n, 3),
    "grid": lambda n: ig.Graph.Lattice([math.isqrt(n)] * 2, circular=False),
    "path": lambda n: ig.Graph.Ring(n, circular=False),
    "geometric": lambda n: ig.Graph.GRG(n, math.sqrt(11 / (math.pi * n))),
    "tree": ig.Graph.Tree_Game,
}


def seeded(make, *arguments, seed=0):
    """igraph draws from Python's generator."""
    random.seed(seed)
    return make(*arguments)


def some_leaders(g, count, seed=0):
    """Random leaders; a larger count extends a smaller one."""
    return random.Random(seed).sample(range(g.vcount()), g.vcount())[:count]


def timed(call, *arguments, **options):
    """The seconds that one call takes, and its result."""
    start = time.perf_counter()
    result = call(*arguments, **options)
    return time.perf_counter() - start, result


def best_time(call, *arguments, **options):
    """The least of three timings, or the only one if it is over five seconds."""
    first = timed(call, *arguments, **options)[0]
    more = (timed(call, *arguments, **options)[0] for _ in range(2 * (first < 5)))
    return min([first, *more])


def peak_megabytes(call, *arguments, **options):
    """The most that Python and numpy hold at once; the kernels allocate nothing themselves."""
    tracemalloc.start()
    call(*arguments, **options)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def figure(value):
    if value is None:
        return "–"
    if not isinstance(value, float):
        return f"{value:,}" if isinstance(value, int) else value
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def print_table(header, rows):
    """Markdown, a row at a time."""
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(figure, row))} |", flush=True)


class Baseline:
    """Another Python, with the release to compare with. `speed.py --against` names it."""

    python = None

    @classmethod
    def call(cls, function, *arguments, timeout=None):
        """`function(*arguments)` there, or `None` if there is no such Python or the time runs out.

        The function must stand at the top of a benchmark module that imports there too. It does
        its own timing, after a first small call that loads the kernels.
        """
        if cls.python is None:
            return None
        code = (
            "import pickle, runpy, sys, igraph_pmi\n"
            "path, name, arguments = pickle.load(sys.stdin.buffer)\n"
            "sys.stdout.buffer.write(pickle.dumps(runpy.run_path(path)[name](*arguments)))"
        )
        request = pickle.dumps((inspect.getfile(function), function.__name__, arguments))
        options = {"cwd": Path(__file__).parent, "stdout": subprocess.PIPE, "timeout": timeout}
        try:
            done = subprocess.run([cls.python, "-c", code], input=request, check=True, **options)
        except subprocess.TimeoutExpired:
            return None
        return pickle.loads(done.stdout)


def ratio(above, below):
    """A table's cell, where either figure may be missing."""
    return None if above is None or not below else above / below
