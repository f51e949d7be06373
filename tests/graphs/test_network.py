import igraph as ig
import networkx as nx
import numpy as np
import pytest
import rustworkx as rx

from igraph_pmi import PMIError, PMIWarning, pmi_bound
from igraph_pmi._graphs.network import Network


def test_vertex_attributes_come_in_the_order_of_the_vertices():
    in_igraph = ig.Graph(3, vertex_attrs={"cost": [5, None, 7], "empty": [None] * 3})
    in_networkx = nx.Graph()
    in_networkx.add_nodes_from([("c", {"cost": 5}), "a", ("b", {"cost": 7})])
    in_rustworkx = rx.PyGraph()
    in_rustworkx.add_nodes_from([{"cost": 5}, {"cost": 6}, "a town", {"cost": 7}])
    in_rustworkx.remove_node(1)
    for g in (in_igraph, in_networkx, in_rustworkx):
        network = Network(g, "out")
        assert network.vertex_attribute("cost") == [5, None, 7]
        assert network.vertex_attribute("x") is network.vertex_attribute("empty") is None
    assert Network(np.eye(3), "out").vertex_attribute("cost") is None


ARROWS = ig.Graph(3, directed=True, vertex_attrs={"name": list("abc")})


@pytest.mark.parametrize(
    "pairs",
    [
        [(0, 2), [2, 1]],
        {("c", "b"), ("a", "c")},
        np.array([[0, 2], [2, 1]]),
        zip("ac", ARROWS.vs[2, 1], strict=True),
    ],
)
def test_pairs_come_in_many_forms(pairs):
    assert Network(ARROWS, "in").resolve_pairs(pairs).tolist() == [[0, 2], [2, 1]]


def test_no_pairs_and_pairs_of_tuples():
    network = Network(nx.grid_2d_graph(2, 2), "out")
    assert network.resolve_pairs([]).shape == (0, 2)
    assert network.resolve_pairs([((1, 1), (0, 0))]).tolist() == [[3, 0]]


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        (3, "3 is not a list of pairs"),
        ((0, 1), r"0 is not a pair.*\[\(u, v\)\]"),
        (["ab"], "'ab' is not a pair"),
        ([(0, 1, 2)], r"\(0, 1, 2\) is not a pair"),
        ([{0, 1}], "has no order"),
        ([(0, 3)], "3 is out of range"),
    ],
)
def test_bad_pairs_are_named(pairs, message):
    with pytest.raises(PMIError, match=message):
        Network(ARROWS, "out").resolve_pairs(pairs)


def test_labels_are_names_where_there_are_none():
    g = ig.Graph([(0, 1)], vertex_attrs={"label": ["p", "q"]})
    assert (Network(g, "out").names, g.pmi_sequence("q").leaders) == (["p", "q"], (1,))
    g.vs["name"] = ["q", "p"]
    assert (Network(g, "out").names, g.pmi_sequence("q").leaders) == (["q", "p"], (0,))


@pytest.mark.parametrize("count", [0, 3, 40])
def test_distances_are_the_same_in_chunks_and_whoever_searches(count, monkeypatch):
    g = ig.Graph.Full(30).as_directed("acyclic") + ig.Graph.Ring(20, directed=True)
    expected = np.minimum(g.distances(range(count), mode="in"), 2**31 - 1).tolist()
    assert Network(g, "in").distances(np.arange(count)).tolist() == expected
    monkeypatch.setattr("igraph_pmi._graphs.network._CHUNK", 60)
    assert Network(g, "in").distances(np.arange(count)).tolist() == expected


@pytest.mark.parametrize(
    "weight", [np.inf, "inf", -np.inf, np.nan, 0, 1j, pytest.param(-(10**400), id="huge")]
)
def test_a_weight_that_is_no_positive_link_is_warned_of(weight):
    g = ig.Graph([(0, 0), (0, 1), (1, 2)], edge_attrs={"weight": [weight, 10**400, None]})
    assert pmi_bound(g, 0) == 3
    g.es[2]["weight"] = weight
    for graph in (g, g.to_networkx()):
        with pytest.warns(PMIWarning, match=r"^1 edge weights .* edge 2 \(1, 2\).*positive"):
            pmi_bound(graph, 0)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ([(0, 1), (1, 2), (2, 3)], "TupleList"),
        ({("a", "b", 2.0)}, "TupleList"),
        (nx.path_graph(4).edges, "TupleList"),
        (np.array([(0, 1), (1, 2), (2, 3)]), r"TupleList\(a\[:, :2\]"),
        (np.array([(0, 1, 2, 3), (1, 2, 3, 4)]), r"TupleList\(a.T"),
        (np.eye(4).tolist(), r"numpy.array\(rows\)"),
        ("roads.csv", "read_graph"),
    ],
)
def test_what_only_describes_a_graph_is_told_how_to_convert(graph, message):
    with pytest.raises(PMIError, match=message):
        pmi_bound(graph, 0)
