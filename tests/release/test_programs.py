"""The examples of version 0.1.0, and its example backend. These never change.

A bound may tighten, an open verdict may be decided, and a warning may be new.
"""

import json
import runpy
from concurrent.futures import ThreadPoolExecutor
from math import inf
from pathlib import Path

import igraph as ig
import networkx as nx
import numpy as np
import pytest

import igraph_pmi
from igraph_pmi._cli import main
from igraph_pmi._graphs import plugins
from igraph_pmi.testing import check_backend

HERE = Path(__file__).parent
ZACHARY = ig.Graph.Famous("Zachary")

pytestmark = pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")


def test_the_quick_start():
    g = ZACHARY
    proof = g.pmi_sequence([16, 26])
    assert (g.pmi_bound([16, 26]), len(proof), proof.exact, proof.verify(g)) == (8, 8, True, True)
    assert proof.vertices == (16, 5, 26, 0, 29, 1, 9, 14)
    assert proof.witnesses == (16, 16, 26, 16, 26, 16, 16, 16)
    r = g.controllability([16, 26])
    assert (r.lower >= 8, r.pmi, r.zero_forcing, r.combined, r.barrier) == (True, 8, 2, 8, 8)
    assert (r.upper <= 27, len(set(r.partition)), r.strongly_controllable) == (True, 27, False)
    assert g.select_leaders(2).bound == 10
    assert len(g.select_leaders(target=g.vcount()).leaders) == 13
    assert proof.plot().has_data()


def test_the_concepts():
    g = ig.Graph([(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (4, 5)])
    sequence = g.pmi_sequence([0, 5])
    assert (sequence.vertices, sequence.witnesses) == ((0, 5, 4, 1, 3), (0, 5, 5, 0, 0))
    assert g.derived_set([0, 5]) == [0, 4, 5]
    g = ig.Graph([(0, 2), (2, 3), (0, 4), (2, 4), (3, 4), (4, 5), (1, 6), (2, 6), (4, 6)])
    report = g.controllability([1, 4])
    assert (report.pmi, report.zero_forcing, report.combined) == (5, 4, 6)
    g = ig.Graph([(0, 1), (1, 2), (2, 3), (1, 4), (3, 4), (1, 5), (0, 6), (0, 7), (5, 7)])
    report = g.controllability([0, 1])
    assert (report.combined, report.barrier) == (5, 6)
    g = ig.Graph([(0, 1), (1, 2), (1, 3), (2, 4), (3, 5)])
    assert (g.controllability(0).upper, g.controllability(0).strongly_controllable) == (4, False)
    assert (g.controllable_rank(0), g.controllable_rank(0, weights=[1, 1, 2, 1, 1])) == (4, 6)


def test_the_study():
    g = igraph_pmi.read_graph(HERE / "water.csv")
    assert (g.vcount(), g.ecount(), g.is_directed()) == (19, 23, False)
    report = g.controllability("Reservoir")
    assert (report.lower, report.upper <= 18, report.strongly_controllable) == (7, True, False)
    selection = g.select_leaders(6, fixed="Reservoir")
    assert selection.bounds == (7, 13, 16, 17, 18, 19)
    pumps = g.vs[selection.leaders[:3]]
    assert pumps["name"] == ["Reservoir", "Farm", "Mill Lane"]
    assert g.controllability(pumps).lower == 16
    assert g.pmi_bound(pumps, targets=["Hospital", "School", "Harbour"]) == 3
    full = g.select_leaders(target=g.vcount(), fixed="Reservoir")
    assert (len(full.leaders), full.leaders[0], full.bound) == (5, 0, 19)
    assert g.select_leaders(1).to_dict()["leaders"] == ["Farm"]


def test_choosing_leaders():
    selection = ZACHARY.select_leaders(3, fixed=[0], candidates=range(20))
    assert (selection.leaders, selection.bounds) == ((0, 7, 1), (4, 8, 11))
    assert selection.scored == (19, 18)
    assert ZACHARY.select_leaders(3).bounds == (6, 10, 13)
    with pytest.raises(ValueError, match="out of reach"):
        ZACHARY.select_leaders(target=20, candidates=[0, 33])
    with ThreadPoolExecutor(2) as executor:
        remote = ZACHARY.select_leaders(3, method="greedy", executor=executor)
    assert remote == ZACHARY.select_leaders(3, method="greedy")


def test_the_other_examples(tmp_path):
    assert igraph_pmi.pmi_sequence(nx.path_graph("abcd"), "d").vertices == tuple("dcba")
    assert igraph_pmi.pmi_bound(np.array([[-1, 0, 0], [2, -2, 0], [0, 3, -3]]), 0, mode="in") == 3
    assert ig.Graph.Ring(8).zero_forcing_bound([0, 1]) == 8
    assert (igraph_pmi.path_bound(10, [2, 6]), igraph_pmi.cycle_bound(10, [0, 3])) == (8, 8)
    assert len(igraph_pmi.longest_pmi([[0, 1, 1, 2, 2, 3], [3, 2, 3, 1, 2, 0]])) == 5
    chain = ig.Graph([(0, 1), (1, 2)], directed=True)
    assert chain.distance_to_leaders([0, 1]).tolist() == [[0, 1, 2], [inf, 0, 1]]
    (path := tmp_path / "pipes.csv").write_text("Source;Target\nwell;pump\npump;water tower\n")
    assert igraph_pmi.read_graph(path).vs["name"] == ["well", "pump", "water tower"]
    grid = ig.Graph.Lattice([30, 30], circular=False)
    with pytest.raises(igraph_pmi.LimitExceeded) as caught:
        grid.pmi_bound([137, 582, 867], method="exact", time_limit=0)
    assert (caught.value.best.verify(), caught.value.best.exact) == (True, False)


def test_the_command_line(capsys):
    def run(command, *words):
        assert main([command, str(HERE / "water.csv"), "--json", *words]) == 0
        return json.loads(capsys.readouterr().out)

    flags = "--mode out --method auto --time-limit 99 --no-directed --format edgelist --header"
    flags += " --delimiter , --encoding utf-8"
    assert (
        run("bound", "--leaders", "Reservoir", "Farm", "Mill Lane", *flags.split())["lower"] == 16
    )
    assert run("select", "-k", "3", "--fixed", "Reservoir")["bounds"] == [7, 13, 16]


def test_the_example_backend(monkeypatch):
    monkeypatch.setattr(plugins, "_loaded", None)
    hook = runpy.run_path(str(HERE / "released_backend.py"))["pmi_adapter"]
    igraph_pmi.register_backend(type("Plugin", (), {"pmi_adapter": staticmethod(hook)})())

    def build(n, edges, directed):
        graph = {vertex: [] for vertex in range(n)}
        for tail, head, _weight in edges:
            graph[tail].append(head)
            if not directed:
                graph[head].append(tail)
        return graph

    check_backend(build)
