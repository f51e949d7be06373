"""Safe edges against the published method, and the cost of each question about edges."""

import json
import random
import warnings
from itertools import combinations
from statistics import mean

import igraph as ig
import numpy as np
from common import FAMILIES, best_time, print_table, seeded, some_leaders, timed

from igraph_pmi import PMIWarning

SMALL = {
    "Erdős–Rényi, 50 vertices": lambda: ig.Graph.Erdos_Renyi(50, 0.2),
    "Barabási–Albert, 100 vertices": lambda: ig.Graph.Barabasi(100, 2),
    "grid, 100 vertices": lambda: FAMILIES["grid"](100),
}
LOOPED = 20


def published(g, leaders, seed):
    """Try the missing edges in random order. Keep each that shortens no distance from a leader to
    a vertex of the sequence."""
    sequence, hops = list(g.pmi_sequence(leaders).vertices), np.array(g.distances())
    missing = [pair for pair in combinations(range(g.vcount()), 2) if hops[pair] > 1]
    random.Random(seed).shuffle(missing)
    kept, added = hops[np.ix_(leaders, sequence)], 0
    for u, v in missing:
        through = hops[:, [u]] + 1 + hops[v]
        shorter = np.minimum(hops, np.minimum(through, through.T))
        if (shorter[leaders][:, sequence] == kept).all():
            hops, added = shorter, added + 1
    return added


def against_published(name, count, seeds):
    theirs, ours = [], []
    for seed in range(seeds):
        g = seeded(SMALL[name], seed=seed)
        leaders = some_leaders(g, count, seed)
        theirs.append(published(g, leaders, seed))
        ours.append(g.augment(leaders, keep="pmi").count)
    return name, count, float(mean(theirs)), float(mean(ours)), f"{mean(ours) / mean(theirs):.2f}"


def cost(name, g, count):
    leaders = some_leaders(g, count)
    unit, few, many = best_time(g.controllability, leaders), g.backbone(leaders), g.augment(leaders)
    ratios = (best_time(ask, leaders) / unit for ask in (g.backbone, g.augment))
    return name, g.vcount(), unit, few.bound, len(few.edges), many.count, *ratios


def failures(name, g):
    """The loop is timed on some of the edges, and scaled to all."""
    leaders, loop = some_leaders(g, 10), []
    for edge in random.Random(0).sample(range(g.ecount()), LOOPED):
        damaged = g.copy()
        damaged.delete_edges(edge)
        loop.append(timed(damaged.controllability, leaders)[0])
    seconds, found = timed(g.failure_bounds, leaders)
    kilobytes = len(json.dumps(found.to_dict())) // 1000
    checking = timed(found.verify, g)[0] / seconds
    return name, g.ecount(), seconds, mean(loop) * g.ecount() / seconds, checking, kilobytes


def robustness(name, g):
    seconds, best = timed(g.augment, some_leaders(g, 10), k=20)
    return name, g.vcount(), seconds, best.kirchhoff_before, best.kirchhoff_after


def under_a_limit(n, count, k):
    g = seeded(FAMILIES["Barabási–Albert"], n)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PMIWarning)  # that the time ran out
        seconds, found = timed(g.augment, some_leaders(g, count), k=k, time_limit=1)
    return n, count, k, seconds, found.count


def run(given, quick):
    g = ig.Graph.Famous("Zachary")
    g.augment([0, 16, 33], k=1)
    g.failure_bounds([0, 16, 33])
    print_table(
        ("graph", "leaders", "published method", "`augment`", "ratio"),
        (
            against_published(name, count, 1 if quick else 5)
            for name in list(SMALL)[: 1 if quick else None]
            for count in ((2,) if quick else range(2, 13))
        ),
    )
    graphs = given or {
        "Barabási–Albert": seeded(FAMILIES["Barabási–Albert"], 20 if quick else 3000)
    }
    large = {name: FAMILIES[name] for name in ("Barabási–Albert", "grid")}
    header = ("graph", "vertices", "`controllability`, s", "bound", "backbone", "safe edges")
    header += ("`backbone` ÷", "`augment` ÷")
    print_table(header, (cost(name, g, 10) for name, g in graphs.items()))
    print_table(
        header,
        (cost(name, seeded(make, 25 if quick else 10**6), 8) for name, make in large.items()),
    )
    graphs = {name: g for name, g in graphs.items() if g.ecount() >= LOOPED and g.vcount() <= 8000}
    print_table(
        ("graph", "edges", "`failure_bounds`, s", "loop ÷ that", "`verify` ÷ that", "JSON, kB"),
        (failures(name, g) for name, g in graphs.items()),
    )
    print_table(
        ("graph", "vertices", "`k=20`, s", "Kirchhoff index before", "after"),
        (robustness(name, g) for name, g in graphs.items() if not g.is_directed()),
    )
    limited = [(20, 3, 2)] if quick else [(100_000, 100, None), (3000, 10, 300)]
    print_table(
        ("Barabási–Albert, vertices", "leaders", "`k`", "`augment(time_limit=1)`, s", "edges"),
        (under_a_limit(*case) for case in limited),
    )
