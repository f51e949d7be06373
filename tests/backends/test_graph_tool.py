"""These need Debian's graph-tool, so `.ci/run` runs them in an environment of their own."""

import doctest
import re

import pytest
from cases import ROOT, python

import igraph_pmi
from igraph_pmi import PMIError, PMIWarning, controllable_rank, pmi_bound, pmi_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi.testing import check_backend

gt = pytest.importorskip("graph_tool")


def plain(n, edges, directed):
    g = gt.Graph(directed=directed)
    for _ in range(n):
        g.add_vertex()
    g.ep.weight = g.new_edge_property("double")
    g.vp.name = g.new_vertex_property("string", vals=[f"v{v}" for v in range(n)])
    for tail, head, weight in edges:
        g.ep.weight[g.add_edge(tail, head)] = weight
    return g


def filtered(n, edges, directed):
    """The odd vertices, and the edges of weight 0, are hidden shortcuts."""
    shown = [(2 * u, 2 * v, weight) for u, v, weight in edges]
    hidden = [(v, (v + 1) % (2 * n), 1) for v in range(2 * n)] + [(0, 2 * v, 0) for v in range(n)]
    g = plain(2 * n + 1, hidden + shown, directed)
    g = gt.GraphView(g, vfilt=lambda v: int(v) % 2 == 0 and int(v) < 2 * n)
    return gt.GraphView(g, efilt=lambda edge: g.ep.weight[edge] > 0)


def reversed_view(n, edges, directed):
    g = plain(n, [(v, u, weight) for u, v, weight in edges], True)
    return gt.GraphView(g, reversed=True) if directed else gt.GraphView(g, directed=False)


@pytest.mark.parametrize(("build", "step"), [(plain, 1), (filtered, 2), (reversed_view, 1)])
def test_conforms(build, step):
    check_backend(build, vertex=lambda v: step * v, name=lambda v: f"v{step * v}")


def test_vertex_objects_of_a_graph_and_its_views():
    g = plain(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)], True)
    view = gt.GraphView(g, vfilt=lambda v: int(v) != 0)
    for owner in (g, view):
        assert pmi_sequence(view, owner.vertex(2)).vertices == (2, 3)
        assert pmi_bound(g, [owner.vertex(1)]) == 3
    with pytest.raises(ValueError, match="no vertex 0"):
        pmi_bound(view, 0)
    other = g.copy()
    with pytest.raises(ValueError, match="another graph"):
        pmi_bound(g, other.vertex(0))


def test_weights_follow_their_edges():
    g = filtered(3, [(2, 0, 1.0), (0, 1, 2.0)], False)
    assert controllable_rank(g, 0, weights="weight") == 3
    with pytest.warns(PMIWarning, match=r"-1.0 on edge 0 \('v0', 'v2'\)"):
        pmi_bound(plain(3, [(1, 2, 1), (0, 2, -1)], True), 0)


def test_a_boolean_property_map_is_a_mask():
    star = plain(5, [(4, leaf, 1) for leaf in range(4)], False)
    mask = star.new_vertex_property("bool", vals=[0, 0, 0, 0, 1])
    assert pmi_bound(star, mask) == 2
    mask[0] = mask[2] = True
    view = gt.GraphView(star, vfilt=lambda v: int(v) != 2)
    for each in (mask, view.own_property(mask)):
        assert pmi_sequence(view, each).leaders == (0, 4)
        assert pmi_sequence(star, 4, targets=each).vertices in ((4, 0), (4, 2))
    for g in (star, view):
        with pytest.warns(PMIWarning, match="5 zeros and ones"):
            pmi_bound(g, mask.a)
    for other in (star.new_vertex_property("int"), star.new_edge_property("bool")):
        with pytest.raises(PMIError, match="not a set of vertices"):
            pmi_bound(star, other)
    with pytest.raises(PMIError, match="another graph"):
        pmi_bound(star.copy(), mask)


@pytest.mark.parametrize(("key", "kind"), [("name", "int"), ("label", "string")])
def test_numbers_as_names(key, kind):
    g = plain(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)], True)
    del g.vp["name"]
    g.vp[key] = g.new_vertex_property(
        kind, vals=[str(v) if kind == "string" else v for v in (3, 2, 1, 0)]
    )
    with pytest.warns(PMIWarning, match=r"give \[g.vertex\(1\)\] for the ids, or \['1'\]"):
        own = pmi_sequence(g, 1).leaders
    assert [pmi_bound(g, leaders) for leaders in (own, [g.vertex(1)], ["1"])] == [3, 3, 2]
    assert g.vertex(own[0]) == g.vertex(1)


def test_vertex_attributes_follow_their_vertices():
    g = plain(3, [], False)
    g.vp.x = g.new_vertex_property("double", vals=[0.5, 1.5, 2.5])
    g.vp.cost = g.new_vertex_property("object", vals=[7, 8, 9])
    network = Network(gt.GraphView(g, vfilt=lambda v: int(v) != 1), "out")
    found = list(map(network.vertex_attribute, ("x", "cost", "name", "y")))
    assert found == [[0.5, 2.5], [7, 9], ["v0", "v2"], None]


@pytest.mark.parametrize("order", ["graph_tool, igraph_pmi", "igraph_pmi, graph_tool"])
def test_graphs_have_the_methods_whichever_is_imported_first(order):
    result = python(
        f"import {order}\n"
        "g = graph_tool.Graph(); g.add_edge(0, 1)\n"
        "print(g.pmi_bound(0), graph_tool.GraphView(g, reversed=True).pmi_bound(0))"
    )
    assert result.stdout == "2 1\n", result.stderr


def test_the_manual_draws_a_result(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "backends.md").read_text("utf-8")
    text = "".join(re.findall(r"^```py\n(.*?)^```", page, re.M | re.S))
    example = doctest.DocTestParser().get_doctest(text, {"igraph_pmi": igraph_pmi}, "", "", 0)
    assert not doctest.DocTestRunner().run(example).failed
    assert (tmp_path / "sequence.svg").stat().st_size
