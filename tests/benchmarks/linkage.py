"""The linkage bound: what it gains over the barrier bound, and how fast its search moves."""

import time

import igraph as ig
import numpy as np
from common import FAMILIES, Baseline, best_time, print_table, ratio, seeded, some_leaders, timed

SPARSE = {
    "tree with 30 % more edges": lambda n: (
        ig.Graph.Tree_Game(n) | ig.Graph.Erdos_Renyi(n, m=n // 3)
    ),
    "Barabási–Albert, 2 edges": lambda n: ig.Graph.Barabasi(n, 2),
    "geometric": FAMILIES["geometric"],
    "grid": FAMILIES["grid"],
}


def gains(graphs, seconds):
    for name, g in graphs.items():
        for count in (10, 30):
            leaders = some_leaders(g, min(count, g.vcount() // 3))
            took, report = timed(g.controllability, leaders)
            longer = g.controllability(leaders, time_limit=seconds)
            sizes = report.barrier, len(report.linkage), len(longer.linkage)
            yield name, g.vcount(), len(leaders), *sizes, took


def chosen(graphs, seconds):
    for name, g in graphs.items():
        count = min(10, g.vcount() // 3)
        by_distances = g.select_leaders(count)
        took, by_linkage = timed(g.select_leaders, count, objective="lower")
        longer = g.select_leaders(count, objective="lower", time_limit=seconds)
        yield name, by_distances.bound, by_linkage.bound, longer.bound, took


def speeds(graphs, work):
    """One walk on one core, beside our own compiled breadth-first search and igraph's."""
    from igraph_pmi._graphs.network import Network
    from igraph_pmi._solvers.linkage.policy import DEFAULT_POLICY
    from igraph_pmi._solvers.linkage.state import Looped, State
    from igraph_pmi._solvers.linkage.walks import Problem, move_work, walk_from
    from igraph_pmi._support.budget import Budget

    for name, g in graphs.items():
        network, n = Network(g, "out"), g.vcount()
        graphs = Looped.of(network.digraph, network.reverse_digraph)
        leaders = some_leaders(g, min(10, n // 3))
        start = [[leader] for leader in leaders]
        problem = Problem(graphs, start, len(start), np.ones(n, bool), n + 1, DEFAULT_POLICY)
        g.controllability(leaders)  # loads the kernels
        state = State(graphs, start)
        state.reset_potentials()
        moves_a_round = DEFAULT_POLICY.jumps + DEFAULT_POLICY.round_sweeps * len(start)
        rounds = 1 + int(work / moves_a_round / move_work(graphs.graph))
        began = time.process_time()
        walk_from(problem, state, Budget(), rounds=rounds)
        move = (time.process_time() - began) / (rounds * moves_a_round - DEFAULT_POLICY.jumps)
        ours = best_time(network.digraph.distances, np.array(leaders)) / len(leaders)
        igraphs = best_time(g.distances, leaders, leaders[:1]) / len(leaders)
        yield name, n, int(1 / move), move / ours, move / igraphs


def report_seconds(name, n, count):
    g = seeded(FAMILIES[name], n)
    leaders = some_leaders(g, count)
    calls = 1 + 20_000 // n
    return best_time(lambda: [g.controllability(leaders) for _ in range(calls)]) / calls


def costs(largest):
    for n, count in ((50, 4), (largest // 200, 10), (largest, 8)):
        arguments = "Barabási–Albert", max(n, 50), count
        seconds = report_seconds(*arguments)
        yield *arguments, seconds, ratio(seconds, Baseline.call(report_seconds, *arguments))


def run(given, quick):
    n, seconds = (36, 0.05) if quick else (1000, 15)
    graphs = {name: seeded(make, n) for name, make in SPARSE.items()} | given
    print_table(
        ("graph", "vertices", "leaders", "barrier", "linkage", f"in {seconds} s", "default, s"),
        gains(graphs, seconds),
    )
    print_table(
        ("10 chosen leaders", "by distances", "by linkage", f"in {seconds} s", "default, s"),
        chosen(graphs, seconds),
    )
    print_table(
        ("graph", "vertices", "moves a second", "move ÷ our search", "move ÷ igraph's search"),
        speeds(graphs, 1e5 if quick else 5e8),
    )
    print_table(
        ("`controllability`", "vertices", "leaders", "seconds", "÷ the release's"),
        costs(100 if quick else 10**6),
    )
