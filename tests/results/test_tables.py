import igraph as ig
import networkx as nx
import pandas as pd

import igraph_pmi

PIPES = [("well", "hub"), ("hub", "farm"), ("hub", "dairy"), ("lake", "hub")]


def rows(frame):
    return [[None if pd.isna(cell) else cell for cell in row] for row in frame.to_numpy().tolist()]


def test_a_report_has_a_row_for_each_vertex():
    report = ig.Graph.TupleList(PIPES, directed=True).controllability("well")
    frame = report.to_frame()
    assert rows(frame.drop(columns=["cell", *frame.filter(like="linkage")])) == [
        [0, "well", "leader", 1, 0, "well", None, None],
        [1, "hub", "forced", 2, 0, "well", None, None],
        [2, "farm", "sequence", 3, 0, "well", 0, 1],
        [3, "dairy", "other", None, None, None, 0, -1],
        [4, "lake", "unreachable", None, None, None, None, None],
    ]
    assert frame["cell"].tolist()[:4] == list(report.partition[:4])
    assert str(frame["witness"].dtype) == "Int64"
    assert report.groups == ((2, 3),)


def test_a_selection_has_a_row_for_each_round():
    frame = ig.Graph.Famous("Zachary").select_leaders(3).to_frame()
    assert rows(frame[["round", "bound", "gain"]]) == [[1, 6, 6], [2, 10, 4], [3, 13, 3]]


def test_tuples_stay_whole_and_no_leaders_give_no_rows():
    g = nx.grid_2d_graph(1, 3)
    assert igraph_pmi.pmi_sequence(g, (0, 0)).to_frame()["vertex"].tolist() == list(g)
    assert igraph_pmi.pmi_sequence(g, []).to_frame().shape == (0, 6)
    assert igraph_pmi.select_leaders(g, 0).to_frame().empty


def test_numbered_names_are_told_from_ids_and_go_back_in_without_a_warning():
    g = ig.Graph.TupleList([("2", "0"), ("0", "1"), ("0", "3")])
    report = g.controllability("2")
    assert str(report).splitlines()[1].split() == ["leaders:", "'2'"]
    assert "ids" in str(report).splitlines()[-1]
    for vertices in (report.leaders, report.groups[0], report.counterexample.modes[0]):
        assert g.pmi_bound(list(vertices))
