import json
import pickle
import random
from dataclasses import replace

import igraph as ig
import oracles
import pytest
from cases import connected, in_every_backend, random_cases

import igraph_pmi
from igraph_pmi._solvers.linkage import search

EDGES = [(0, 3), (1, 3), (2, 3), (1, 4), (3, 4), (0, 5), (4, 5), (1, 6), (4, 6), (1, 7), (3, 7)]
DETOUR, LEADERS = ig.Graph(EDGES), [1, 6]


def test_paths_that_go_round_one_another_prove_more_than_distances():
    report = DETOUR.controllability(LEADERS)
    assert (report.pmi, report.barrier, len(report.linkage), report.lower) == (6, 6, 7, 7)
    assert (report.linkage.leaders, report.verify(DETOUR)) == ((1, 6), True)
    assert "linkage 7" in str(report)


def test_the_bound_is_at_most_the_rank_at_equal_random_and_worst_weights():
    draw, gains = random.Random(0), 0
    for g, leaders, mode in random_cases(250, 14, seed=5):
        report = g.controllability(leaders, mode=mode)
        assert report.verify(g)
        weighings = [None, [draw.randint(1, 3) for _ in g.es]]
        if report.counterexample is not None:
            weighings.append(report.counterexample.weights)
        for weights in weighings:
            rank = oracles.rank(g.vcount(), oracles.arcs_of(g, mode), leaders, weights)
            assert len(report.linkage) <= report.lower <= rank
        gains += len(report.linkage) > report.barrier
    assert gains


def test_a_tie_proves_nothing():
    g = ig.Graph.Full_Bipartite(2, 2)
    linkage = g.controllability([0, 1]).linkage
    assert len(linkage) == 3
    assert not replace(linkage, paths=((0, 2), (1, 3))).verify(g)


def test_it_holds_without_the_other_edges_and_fails_in_a_changed_graph():
    linkage = DETOUR.controllability(LEADERS).linkage
    assert linkage.verify(ig.Graph(8, linkage.edges))
    assert not linkage.verify(ig.Graph(8, linkage.edges[1:]))
    longest = max(linkage.paths, key=len)
    assert not linkage.verify(ig.Graph([*EDGES, (longest[0], longest[-1])]))


def test_edges_point_as_in_the_graph():
    g = ig.Graph([(0, 1), (1, 2)], directed=True)
    linkage = g.controllability(2, mode="in").linkage
    assert (linkage.paths, linkage.edges) == (((2, 1, 0),), ((1, 2), (0, 1)))


def test_there_is_none_with_targets_or_the_papers_methods():
    for options in ({"targets": [0, 2]}, {"method": "dp"}, {"method": "greedy"}):
        assert DETOUR.controllability(LEADERS, **options).linkage is None
    assert DETOUR.controllability(LEADERS, method="exact", time_limit=60).lower == 7


def test_every_backend_gets_the_same_paths():
    g = connected(40, 15)
    expected = g.controllability([0, 9, 30]).linkage.paths
    for graph, own in in_every_backend(g):
        linkage = igraph_pmi.controllability(graph, [own(0), own(9), own(30)]).linkage
        assert linkage.paths == tuple(tuple(map(own, path)) for path in expected)
        assert igraph_pmi.load(linkage.to_dict(), graph) == linkage
        assert linkage.verify(graph)


def test_it_is_stored_and_tabled():
    report = DETOUR.controllability(LEADERS)
    assert pickle.loads(pickle.dumps(report)) == report == igraph_pmi.load(report.to_dict())
    table, whole = report.linkage.to_frame(), report.to_frame()
    assert table.groupby("leader")["vertex"].agg(tuple).tolist() == list(report.linkage.paths)
    assert whole["linkage_step"][table["vertex"]].tolist() == table["step"].tolist()


@pytest.mark.parametrize(
    "forge",
    [
        lambda data: data.pop("linkage"),
        lambda data: data["linkage"].update(size=8),
        lambda data: data["linkage"].update(mode="in"),
        lambda data: data["linkage"]["paths"][0].__setitem__(1, 6),
        lambda data: data["linkage"].update(paths=data["linkage"]["paths"][::-1], leaders=[6, 1]),
    ],
)
def test_forged_json_is_refused(forge):
    data = json.loads(json.dumps(DETOUR.controllability(LEADERS).to_dict()))
    forge(data)
    with pytest.raises(igraph_pmi.PMIError):
        igraph_pmi.load(data)


def test_a_fault_of_the_search_raises_no_bound(monkeypatch):
    monkeypatch.setattr(search, "enlarge", lambda *_, **__: [[1, 7, 3, 2], [6, 4, 5]])
    with pytest.raises(AssertionError, match="a smaller linkage"):
        DETOUR.controllability(LEADERS)


def test_a_result_given_as_leaders_is_the_start_if_it_still_holds():
    g = connected(120, 40)
    g.vs["name"] = [f"v{v}" for v in range(120)]
    report = g.controllability([3, 50, 70, 100])
    assert report.lower > report.barrier
    reordered = g.permute_vertices(list(range(120))[::-1])
    for given in (report, report.linkage, igraph_pmi.load(report.to_dict())):
        assert g.controllability(given, time_limit=0).lower == report.lower
    with pytest.warns(igraph_pmi.PMIWarning, match="found by name"):
        assert reordered.controllability(report, time_limit=0).lower == report.lower
    longest = max(report.linkage.paths, key=len)
    g.add_edge(longest[0], longest[-1])
    assert g.controllability(report).verify(g)


def test_the_default_gains_on_sparse_graphs():
    reports = [connected(150, 45, seed).controllability(range(0, 150, 25)) for seed in range(6)]
    assert sum(r.lower for r in reports) >= 1.07 * sum(r.barrier for r in reports)
