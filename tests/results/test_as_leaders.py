"""One answer feeds the next question."""

import pickle

import igraph as ig
import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import igraph_pmi
from igraph_pmi import PMIError, PMIWarning, load

pytestmark = pytest.mark.filterwarnings("error::igraph_pmi.PMIWarning")


def street():
    return ig.Graph.TupleList(zip("abcd", "bcde", strict=True))


def test_every_result_stands_for_its_leaders():
    g = street()
    for result in (
        g.pmi_sequence("e"),
        g.controllability("e"),
        g.select_leaders(1, candidates=["e"]),
        g.minimum_forcing_set(fixed="e"),
        g.backbone("e"),
        g.augment("e"),
        g.failure_bounds("e"),
    ):
        for each in (result, load(result.to_dict()), pickle.loads(pickle.dumps(result))):
            assert g.pmi_sequence(each).leaders == (4,)
    assert g.select_leaders(1, fixed=result).leaders == (4,)
    assert g.minimum_forcing_set(candidates=result).vertices == (4,)


def test_leaders_pass_by_name_between_libraries():
    g, other = street(), nx.path_graph("edcba")
    assert igraph_pmi.pmi_sequence(other, g.pmi_sequence("b")).leaders == ("b",)
    assert g.pmi_sequence(igraph_pmi.pmi_sequence(other, "b")).leaders == (1,)
    grid = nx.grid_2d_graph(2, 2)
    stored = igraph_pmi.pmi_sequence(grid, (0, 1)).to_dict()
    assert igraph_pmi.pmi_sequence(grid, load(stored)).leaders == ((0, 1),)


def test_a_renumbered_graph_is_warned_of():
    g = street()
    result = g.pmi_sequence("c")
    g.add_vertex("f")
    assert g.pmi_sequence(result).leaders == g.pmi_sequence(result.leaders).leaders == (2,)
    g.delete_vertices("a")
    with pytest.warns(PMIWarning, match="found by name"):
        assert g.pmi_sequence(result).leaders == (1,)
    with pytest.warns(PMIWarning, match="2 was 'c', and is now 'd'"):
        assert g.pmi_sequence(result.leaders).leaders == (2,)
    g.delete_vertices("c")
    with pytest.raises(PMIError, match="no vertex 'c'"):
        g.pmi_sequence(result)


def test_without_names_only_fewer_vertices_can_be_noticed():
    g = ig.Graph.Ring(5)
    result = g.pmi_sequence(2)
    copy = pickle.loads(pickle.dumps(result))
    assert type(copy.leaders) is tuple
    g.delete_vertices(0)
    for given in (result, result.leaders, copy):
        with pytest.warns(PMIWarning, match="a graph of 5 vertices, and this one has 4"):
            g.pmi_bound(given)


def test_a_result_given_as_targets_is_not_taken_for_its_targets_in_silence():
    g = street()
    with pytest.warns(PMIWarning, match="result.targets"):
        g.pmi_bound("a", targets=g.pmi_sequence("a", targets=["d", "e"]))


@pytest.mark.parametrize("form", [list, np.array, scipy.sparse.csr_array])
def test_an_input_matrix_is_refused_with_a_line_that_works(form):
    g, inputs = ig.Graph.Ring(3), form([[0], [0], [1]])
    with pytest.raises(TypeError, match=r"numpy.unique\(numpy.nonzero\(B\)\[0\]\)"):
        g.pmi_bound(inputs)
    assert g.pmi_sequence(np.unique(np.nonzero(inputs)[0])).leaders == (2,)


def test_save_writes_what_load_reads(tmp_path):
    report = (g := street()).controllability("b")
    report.save(tmp_path / "report.json")
    assert load(tmp_path / "report.json", g) == report
    with pytest.raises(OSError, match="cannot write"):
        report.save(tmp_path / "no" / "report.json")
    with pytest.raises(TypeError, match="path is 1"):
        report.save(1)
