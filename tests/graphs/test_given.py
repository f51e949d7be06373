"""Vertices as they were meant: ids against names, and masks."""

import copy
import json
import pickle
import re

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx

from igraph_pmi import PMIError, PMIWarning, derived_set, pmi_bound, pmi_sequence
from igraph_pmi._graphs.network import Network

NUMBERS = [(5 * v + 3) % 12 for v in range(12)]


def named(**attributes):
    return ig.Graph([(v, v + 1) for v in range(11)], vertex_attrs=attributes)


NUMBERED = pytest.mark.parametrize(
    "g",
    [
        named(name=list(map(str, NUMBERS))),
        named(name=NUMBERS),
        named(name=list(np.array(NUMBERS))),
        named(label=list(map(str, NUMBERS))),
        ig.Graph.from_networkx(nx.path_graph(NUMBERS)),
        named(name=list("abcdefghijkl"), _nx_name=NUMBERS),
    ],
    ids=["text", "integers", "numpy", "labels", "networkx", "networkx with names"],
)


@NUMBERED
@pytest.mark.parametrize("ids", [[1], [4, 1], np.array([4, 1]), range(10)])
def test_typed_integers_are_warned_of_and_the_advice_works(g, ids):
    with pytest.warns(PMIWarning, match="are read as vertex ids") as caught:
        assert pmi_sequence(g, ids).leaders == tuple(ids)
    advice = re.search("give (.*) for the ids, or (.*) for the names", str(caught[0].message))
    as_ids, as_names = (eval(text, {"g": g, "ids": ids}) for text in advice.groups())
    assert pmi_sequence(g, as_ids).leaders == tuple(ids)
    assert pmi_sequence(g, as_names).leaders == tuple(map(NUMBERS.index, ids))


@NUMBERED
def test_own_vertices_go_back_in_without_a_warning(g):
    selection, sequence = g.select_leaders(1), g.pmi_sequence(g.vs[4])
    for own in (
        selection.leaders,
        selection.leaders[0],
        copy.deepcopy(selection.leaders),
        sequence.vertices[:2],
        set(sequence.vertices),
        iter(sequence.witnesses[:1]),
        derived_set(g, g.vs[1, 2])[1:4],
        g.controllability(g.vs[4]).leaders,
    ):
        assert pmi_bound(g, own) > 0
    network = Network(g, "out")
    assert network.names_resemble_ids
    assert network.resolve_pairs([network.vertices(np.array([4, 1]))]).tolist() == [[4, 1]]
    with pytest.warns(PMIWarning, match=r"^\[1\] are read"):
        pmi_bound(g, [*selection.leaders, 1])
    with pytest.warns(PMIWarning, match=r"each end as g.vs\[v\]"):
        network.resolve_pairs([(0, 3)])


def test_an_own_id_behaves_as_a_plain_integer():
    g = named(name=NUMBERS)
    own = g.pmi_sequence(g.vs[4, 1]).leaders
    for show in (repr, str, json.dumps, hash, lambda ids: f"{ids[0]:3d}"):
        assert show(own) == show((4, 1))
    assert g.vs[own]["name"] == [g.vs[v]["name"] for v in own] == [NUMBERS[4], NUMBERS[1]]
    assert b"igraph_pmi" not in pickle.dumps(own)
    assert pickle.loads(pickle.dumps(own)) == (4, 1)


@pytest.mark.parametrize(
    "g",
    [named(), named(name=list("abcdefghijkl")), named(name=list(map(str, range(12))))],
)
def test_names_that_cannot_be_taken_for_ids_change_nothing(g):
    assert not Network(g, "out").names_resemble_ids
    assert type(g.pmi_sequence(1).leaders[0]) is int


def test_labels_of_classes_are_not_taken_for_names():
    assert named(label=[1, 0] * 6).pmi_bound(0) == 12


def test_the_nodes_of_a_converted_graph_are_taken_but_not_written():
    sequence = ig.Graph.from_networkx(nx.path_graph("abc")).pmi_sequence("c")
    assert sequence.to_dict()["leaders"] == [2]


STAR = ig.Graph.Star(5, center=4)
EVERY_BACKEND = pytest.mark.parametrize(
    "g",
    [
        STAR,
        STAR.to_networkx(),
        rx.networkx_converter(STAR.to_networkx()),
        np.array(STAR.get_adjacency().data),
    ],
    ids=["igraph", "networkx", "rustworkx", "matrix"],
)


@EVERY_BACKEND
@pytest.mark.parametrize("kind", [list, tuple, iter, np.array, pd.Series, bytearray])
def test_zeros_and_ones_for_each_vertex_are_warned_of(g, kind):
    with pytest.warns(PMIWarning, match="5 zeros and ones"):
        pmi_bound(g, kind([0, 0, 0, 0, 1]))
    with pytest.warns(PMIWarning, match="5 zeros and ones"):
        pmi_bound(g, 4, targets=kind([1] * 5))
    for vertices in ([0, 1, 1], [0, 0, 0, 0, 2]):
        assert pmi_bound(g, kind(vertices)) == 4


@EVERY_BACKEND
def test_tables_and_keyed_masks_are_not_taken_silently(g):
    for table in (pd.DataFrame([4]), pd.DataFrame({"leader": [4]})):
        with pytest.raises(PMIError, match=r"DataFrame is not a list of vertices.*df\[column\]"):
            pmi_bound(g, table)
    with pytest.raises(PMIError, match="DataFrame is not a list of pairs"):
        Network(g, "out").resolve_pairs(pd.DataFrame([(0, 1)]))
    with pytest.warns(PMIWarning, match="every key"):
        pmi_bound(g, {0: False, 4: True})
    assert pmi_bound(g, {4: 0.5}) == 2


def test_both_vertices_of_two_are_no_mask():
    assert pmi_bound(ig.Graph(2), [1, 0]) == 2
