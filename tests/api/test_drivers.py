"""Driver nodes, from Python and from the command line."""

import json
import pickle
from dataclasses import replace

import igraph as ig
import oracles
import pytest
from cases import in_every_backend, random_cases

import igraph_pmi
from igraph_pmi._cli import main

TREE = [("root", "stem"), ("stem", "left"), ("stem", "right")]


def test_the_matching_is_as_large_as_igraphs():
    for g, _, mode in random_cases(200, 20, seed=1):
        n, arcs = g.vcount(), {arc[:2] for arc in oracles.arcs_of(g, mode)}
        drivers = g.driver_nodes(mode=mode)
        sides = ig.Graph(2 * n, [(u, n + v) for u, v in arcs])
        assert len(drivers.matching) == len(sides.maximum_bipartite_matching([0] * n + [1] * n))
        assert arcs.issuperset(drivers.matching)
        assert len({u for u, _ in drivers.matching}) == len(drivers.matching)
        unmatched = sorted(set(range(n)) - {v for _, v in drivers.matching})
        assert list(drivers.vertices) == (unmatched or [0][:n])
        assert len(drivers) == max(n - len(drivers.matching), min(n, 1))
        assert drivers.verify(g)
        assert igraph_pmi.load(drivers.to_dict()).verify(g)


def test_every_backend_gives_its_own_vertices():
    g = ig.Graph([(0, 1), (1, 2), (3, 3), (1, 2)], directed=True)
    for graph, own in in_every_backend(g):
        drivers = igraph_pmi.driver_nodes(graph)
        assert drivers.vertices == (own(0), own(3))
        assert drivers.matching == ((own(0), own(1)), (own(1), own(2)))
        assert igraph_pmi.load(drivers.to_dict(), graph).matching == drivers.matching
        assert pickle.loads(pickle.dumps(drivers)).verify(graph)


def test_a_forged_matching_is_rejected():
    g = ig.Graph([(0, 2), (0, 3), (1, 2), (4, 0)], directed=True)
    drivers = g.driver_nodes()
    stored = drivers.to_dict()
    assert stored["vertices"] == [1, 4]
    smaller = {"matching": [[0, 2], [4, 0]], "vertices": [1, 3, 4], "size": 3}
    larger = {"matching": [*stored["matching"], [2, 1]], "vertices": [4], "size": 1}
    for forgery in (
        {**smaller, "hall_set": [1, 3, 4]},
        {**smaller, "hall_set": [1, 2, 3, 4]},
        {**larger, "hall_set": [4]},
    ):
        assert not igraph_pmi.load({**stored, **forgery}).verify(g)
    with pytest.raises(igraph_pmi.PMIError, match="same tail"):
        igraph_pmi.load({**stored, "matching": [[0, 2], [0, 3], [4, 0]]})
    assert not replace(drivers, vertices=(1,)).verify(g)
    assert not drivers.verify(g + [(3, 1)])  # noqa: RUF005 (this adds an edge)


def test_the_summary_the_table_and_the_plot():
    drivers = ig.Graph.TupleList(TREE, directed=True).driver_nodes()
    assert str(drivers).startswith("Driver nodes: 2 of 4 vertices")
    assert "root, right" in str(drivers)
    frame = drivers.to_frame()
    assert frame["driver"].tolist() == [True, False, False, True]
    assert frame["matched_from_name"].tolist()[1:3] == ["root", "stem"]
    legend = [text.get_text() for text in drivers.plot().get_legend().get_texts()]
    assert {"driver nodes (2)", "matched arcs (2)"} <= set(legend)
    assert "any one can be" in str(ig.Graph.Ring(3, directed=True).driver_nodes())


def test_the_command(tmp_path, capsys):
    graph, stored = tmp_path / "tree.txt", tmp_path / "drivers.json"
    graph.write_text("".join(f"{u} {v}\n" for u, v in TREE))
    outputs = ["--csv", str(tmp_path / "a.csv"), "--graphml", str(tmp_path / "a.graphml")]
    assert main(["drivers", str(graph), "--directed", "--mode", "in", "--json", *outputs]) == 0
    stored.write_text(capsys.readouterr().out)
    assert json.loads(stored.read_text())["vertices"] == ["left", "right"]
    assert main(["verify", str(graph), str(stored), "--directed"]) == 0


def test_the_floor_of_a_forcing_set_is_never_below_the_driver_nodes():
    """With no time, the search proves nothing but what a matching does."""
    g = ig.Graph([(hub, leaf) for hub in range(4) for leaf in range(4, 34)], directed=True)
    found = g.minimum_forcing_set(time_limit=0)
    stored = found.to_dict()
    assert found.lower_bound >= stored["floors"][0] >= stored["control_floor"]["leaders"] == 30
    assert found.verify(g)
