"""The paper's experiments, and one on graphs that it did not try.

A panel is a series of points, and a point a list of runs. A run maps the name of each curve to
its value; for a curve from a search, "<name> proved" says whether that value is exact.
"""

import random
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import igraph as ig
from common import FAMILIES, seeded

import igraph_pmi  # noqa: F401

ER, BA = ig.Graph.Erdos_Renyi, ig.Graph.Barabasi


class Panel(NamedTuple):
    """`case(x)` gives a random graph and the number of leaders."""

    title: str
    axis: str
    xs: Sequence[float]
    case: Callable


class Experiment(NamedTuple):
    measure: Callable
    runs: int
    panels: list[Panel]


def our_bounds(g, leaders):
    default, report = g.pmi_sequence(leaders), g.controllability(leaders)
    return {
        "default": len(default),
        "default proved": default.exact,
        "barrier": report.barrier,
        "barrier proved": report.sequence.exact,
        "linkage": len(report.linkage),
        "lower": report.lower,
    }


def dp_and_greedy(g, count):
    leaders = random.sample(range(g.vcount()), count)
    run = our_bounds(g, leaders)
    for name in ("DP", "greedy"):
        seconds, run[name] = timed(g.pmi_bound, leaders, method=name.lower())
        run[f"{name} seconds"] = seconds
    return run


def distances_and_forcing(g, count):
    leaders = random.sample(range(g.vcount()), count)
    return our_bounds(g, leaders) | {
        "zero forcing": g.zero_forcing_bound(leaders),
        "diameter": g.diameter(),
    }


def selections(g, count):
    run = {}
    for name, method in (("DP", "dp"), ("greedy", "greedy"), ("default", "auto")):
        run[f"{name} seconds"], selection = timed(g.select_leaders, count, method=method, workers=1)
        run[name] = selection.bound
    run["chosen by linkage"] = g.select_leaders(count, objective="lower", workers=1).bound
    return run | our_bounds(g, selection.leaders)


def greedy_elsewhere(g, count):
    leaders = random.sample(range(g.vcount()), count)
    return our_bounds(g, leaders) | {"greedy": g.pmi_bound(leaders, method="greedy")}


EXPERIMENTS = {
    "algorithms": Experiment(
        dp_and_greedy,
        50,
        [
            Panel(
                "Erdős–Rényi, 8 leaders",
                "p",
                (0.03, 0.05, 0.075, 0.1, 0.15, 0.2),
                lambda p: (ER(200, p), 8),
            ),
            Panel("Erdős–Rényi, p = 0.075", "leaders", range(2, 11), lambda m: (ER(200, 0.075), m)),
            Panel("Barabási–Albert, 8 leaders", "ε", range(2, 9), lambda e: (BA(200, e), 8)),
            Panel("Barabási–Albert, ε = 2", "leaders", range(2, 9), lambda m: (BA(200, 2), m)),
        ],
    ),
    "bounds": Experiment(
        distances_and_forcing,
        50,
        [
            Panel(
                "Erdős–Rényi, p = 0.1",
                "leaders",
                (1, *range(10, 80, 10)),
                lambda m: (ER(100, 0.1), m),
            ),
            Panel(
                "Erdős–Rényi, 30 leaders",
                "p",
                (0.05, 0.1, 0.2, 0.3, 0.4, 0.5),
                lambda p: (ER(100, p), 30),
            ),
            Panel(
                "Barabási–Albert, ε = 4",
                "leaders",
                (1, *range(10, 80, 10)),
                lambda m: (BA(100, 4), m),
            ),
            Panel(
                "Barabási–Albert, 30 leaders", "ε", (2, 4, 6, 8, 10, 12), lambda e: (BA(100, e), 30)
            ),
        ],
    ),
    "selection": Experiment(
        selections,
        20,
        [
            Panel("Erdős–Rényi, p = 0.3", "leaders", range(1, 9), lambda k: (ER(60, 0.3), k)),
            Panel("Barabási–Albert, ε = 2", "leaders", range(1, 9), lambda k: (BA(60, 2), k)),
        ],
    ),
    "elsewhere": Experiment(
        greedy_elsewhere,
        20,
        [
            Panel(name, "leaders", range(2, 11, 2), lambda m, make=FAMILIES[name]: (make(900), m))
            for name in ("grid", "geometric", "tree")
        ],
    ),
}


def timed(call, *arguments, **options):
    """The processor seconds of one call, which other work on the machine disturbs least."""
    start = time.process_time()
    result = call(*arguments, **options)
    return time.process_time() - start, result


def run_panel(experiment, panel, quick, map_runs=map):
    """The panel's points, as a dict from x to its runs."""
    points = {}
    for x in panel.xs[1:3] if quick else panel.xs:
        seeds = [f"{panel.title} {x} {run}" for run in range(1 if quick else experiment.runs)]
        cases = [(*seeded(panel.case, x, seed=seed), random.getstate()) for seed in seeds]
        points[x] = list(map_runs(partial(one_run, experiment.measure), cases))
    return points


def one_run(measure, case):
    """The leaders are drawn after the graph, from the same generator, in whichever process."""
    g, count, state = case
    random.setstate(state)
    return measure(g, count)
