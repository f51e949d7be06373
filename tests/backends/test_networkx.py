import networkx as nx
import pytest

from igraph_pmi import PMIError, PMIWarning, controllable_rank, derived_set, pmi_bound, pmi_sequence
from igraph_pmi.testing import check_backend


@pytest.mark.parametrize(
    ("kinds", "node"),
    [
        ((nx.Graph, nx.DiGraph), lambda v: (v, "x")),
        ((nx.MultiGraph, nx.MultiDiGraph), lambda v: -v),
    ],
)
def test_conforms(kinds, node):
    def build(n, edges, directed):
        g = kinds[directed]()
        g.add_nodes_from(map(node, range(n)))
        g.add_weighted_edges_from((node(u), node(v), weight) for u, v, weight in edges)
        return g

    check_backend(build, vertex=node)


def test_views():
    g = nx.path_graph(40, nx.DiGraph)
    assert pmi_sequence(g.subgraph([33, 9, 32, 31]), 31).vertices == (31, 32, 33)
    assert derived_set(g.reverse(copy=False), 2) == [0, 1, 2]


def test_a_tuple_is_one_node_if_the_graph_has_it():
    g = nx.path_graph([0, 1, (0, 1)])
    assert pmi_sequence(g, (0, 1)).leaders == ((0, 1),)
    assert pmi_sequence(g, (1, 0)).leaders == (1, 0)


@pytest.mark.parametrize("leaders", [[True], [1.0], [7], ["1"], [[0]]])
def test_what_only_resembles_a_node_is_refused(leaders):
    with pytest.raises(PMIError):
        pmi_bound(nx.path_graph(3), leaders)


def test_weights():
    g = nx.MultiGraph(
        [("a", "b", {"w": 1}), ("a", "b", {"w": 1}), ("a", "c", {"w": 2, "weight": 0})]
    )
    assert controllable_rank(g, "a", weights="w") == 2
    with pytest.warns(PMIWarning, match=r"\('a', 'c'\)"):
        pmi_bound(g, "a")


def test_the_arrows_of_a_water_network_are_questioned():
    g = nx.MultiDiGraph([("well", "tap")])
    nx.set_node_attributes(g, {"well": "Reservoir", "tap": "Junction"}, "type")
    with pytest.warns(PMIWarning, match='WNTR.*mode="all"'):
        assert pmi_bound(g, "tap") == 1
    assert pmi_bound(g, "tap", mode="all") == 2


def test_a_zero_weight_brings_no_advice_to_delete_the_edge():
    g = nx.Graph([(0, 1, {"weight": 2.5}), (1, 2, {"weight": 0})])
    with pytest.warns(PMIWarning, match="lengths, resistances or scores") as caught:
        assert pmi_bound(g, 0) == 3
    assert "delete" not in str(caught[0].message)
