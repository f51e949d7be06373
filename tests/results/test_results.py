import json
import pickle
from dataclasses import FrozenInstanceError, replace
from math import inf

import igraph as ig
import networkx as nx
import numpy as np
import pytest

import igraph_pmi


def pipes():
    edges = [("well", "pump"), ("pump", "<b>&"), ("pump", "$x$"), ("spare", "$x$"), ("off", "off")]
    return ig.Graph.TupleList(edges, directed=True)


def results():
    g, leaders = pipes(), ["well", "spare"]
    return [g.pmi_sequence(leaders), g.controllability(leaders), g.select_leaders(2)]


def test_any_node_becomes_plain_json():
    g = nx.path_graph([(0, 1), np.int64(4), frozenset(), inf])
    plain = igraph_pmi.pmi_sequence(g, (0, 1)).to_dict()
    assert json.loads(json.dumps(plain, allow_nan=False))["vertices"] == [
        [0, 1],
        4,
        "frozenset()",
        "inf",
    ]


def test_results_are_frozen_and_survive_pickling():
    for result in results():
        copy = pickle.loads(pickle.dumps(result))
        assert (copy, hash(copy), repr(copy)) == (result, hash(result), repr(result))
        assert copy.plot().has_data()
        with pytest.raises(FrozenInstanceError):
            copy.leaders = ()
        with pytest.raises(ValueError, match="read-only"):
            getattr(copy, "sequence", copy).vectors[0, 0] = 9


def test_a_result_of_an_unpicklable_graph_pickles():
    view = nx.subgraph_view(nx.path_graph(5), filter_node=lambda node: node < 3)
    assert len(pickle.loads(pickle.dumps(igraph_pmi.pmi_sequence(view, 0)))) == 3


def test_labels_stay_text_in_notebooks_and_terminals():
    g = ig.Graph.TupleList([("<b>&", "$x$"), ("$x$", "\x1b[2J")])
    for result in (g.pmi_sequence([0, 1, 2]), g.controllability([0, 1, 2]), g.select_leaders(3)):
        assert "&lt;b&gt;&amp;" in result._repr_html_()
        assert "$" not in result._repr_html_()
        assert r"\x1b[2J" in str(result)


def test_verify_rejects_a_tampered_sequence():
    g = ig.Graph.Famous("Zachary")
    good = g.pmi_sequence([16, 33])
    tied, unreached = good.vectors.copy(), good.vectors.copy()
    tied[-1], unreached[-1] = tied[-2], inf
    for changes in (
        {"vectors": tied},
        {"vectors": unreached},
        {"vectors": good.vectors[::-1]},
        {"witnesses": (33,) * len(good)},
        {"witnesses": (5,) * len(good)},
        {"vertices": (*good.vertices, 1)},
        {"vertices": (16,) * len(good)},
    ):
        assert not replace(good, **changes).verify()
    stretched = replace(good, vectors=good.vectors * 2)
    assert stretched.verify()
    assert not stretched.verify(g)


def test_verify_rejects_a_force_that_the_rule_does_not_allow():
    path, star = ig.Graph([(0, 1)], n=3), ig.Graph([(0, 1), (0, 2)])
    proof = path.controllability(0).sequence
    assert proof.forces == ((0, 1),)
    assert proof.verify(path)
    assert not proof.verify(star)


def test_long_lists_are_cut_and_say_their_length():
    path = ig.Graph.Ring(1200, circular=False)
    assert "10, 11, ... (1,200 in all)" in str(path.pmi_sequence(0))
    path.vs["name"] = [f"{v:0200}" for v in range(1200)]
    assert len(str(path.pmi_sequence(0))) < 1000
