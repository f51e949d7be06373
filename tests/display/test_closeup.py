"""A graph that is too dense to read is drawn as its proof and the surroundings."""

import random

import igraph as ig
import pytest
from figures import column, faults, legend, named_places, places, texts

from igraph_pmi._display.plots.closeup import _rows_along, is_too_dense


@pytest.fixture(scope="module")
def dense():
    """A tangle, with a tail of three vertices."""
    draw = random.Random(1)
    pairs = [(draw.randrange(200), draw.randrange(200)) for _ in range(900)]
    g = ig.Graph([*pairs, (7, 200), (200, 201), (201, 202)]).simplify()
    g.vs["name"] = [f"G{vertex}" for vertex in range(g.vcount())]
    return g


def test_maps_and_small_graphs_are_not_too_dense(dense):
    graphs = dense, ig.Graph.Lattice([30, 30], circular=False), ig.Graph.Full(40), ig.Graph(50)
    sketches = [g.driver_nodes()._picture().sketch() for g in graphs]
    assert list(map(is_too_dense, sketches)) == [True, False, False, False]


def test_each_path_is_a_row_of_names(dense):
    linkage = dense.controllability([0, 1, 202]).linkage
    ax = linkage.plot()
    shown = named_places(ax)
    for path in linkage.paths:
        xs, ys = zip(*(shown[f"G{vertex}"] for vertex in path), strict=True)
        assert (list(xs), len(set(ys))) == (list(range(len(path))), 1)
    assert len(linkage) < len(shown) == len(places(ax))
    assert f"{len(shown)} of 203 vertices drawn" in legend(ax)
    assert faults(ax.figure) == faults(linkage.plot(column()).figure) == []


def test_the_whole_graph_is_drawn_when_asked_for_or_mapped(dense):
    sequence = dense.pmi_sequence([0, 1, 2])
    assert len(places(sequence.plot())) < 40
    for options in {"kind": "graph"}, {"layout": "circle"}, {"labels": ["G150"]}:
        assert len(places(sequence.plot(**options))) == 203
    mapped = dense.copy()
    mapped.vs["x"], mapped.vs["y"] = range(203), 0
    assert len(places(mapped.pmi_sequence(0).plot())) == 203


def test_the_worst_failures_are_drawn_even_off_the_proof(dense):
    ax = dense.failure_bounds([0, 1]).plot()
    assert {"G7", "G200", "G201"} <= named_places(ax).keys()
    assert any(text.startswith("G7\N{EN DASH}G200: cuts off 3") for text in legend(ax))


def test_a_proof_that_is_too_long_says_how_much_is_drawn():
    ax = ig.Graph.Ring(200, circular=False).pmi_sequence(0).plot(kind="proof", labels=False)
    assert len(places(ax)) == 144
    assert "144 of the proof's 200 drawn" in legend(ax)


def test_a_result_with_no_leaders_has_no_proof_to_draw(dense):
    with pytest.raises(ValueError, match="is for a result with leaders"):
        dense.pmi_sequence([]).plot(kind="proof")


def test_rows_follow_edges_from_the_leaders_with_small_branches_first():
    edges = [(1, 2), (3, 2), (1, 4), (6, 7)]
    assert _rows_along(edges, [1, 5]) == [[1, 4, 2, 3], [5], [6, 7]]


@pytest.mark.parametrize(
    ("question", "word"), [("minimum_forcing_set", "leaders"), ("driver_nodes", "driver nodes")]
)
def test_of_many_leaders_those_with_the_longest_rows_are_drawn(question, word):
    """Three hubs feed forty vertices, of which the last has a tail."""
    arcs = [(hub, leaf) for hub in range(3) for leaf in range(3, 43)]
    g = ig.Graph([*arcs, *((v + 1, v) for v in range(2)), (42, 43), (43, 44)], directed=True)
    result = getattr(g, question)()
    ax = result.plot(kind="proof")
    shown = named_places(ax)
    assert shown["43"][1] == shown["44"][1]
    assert f"12 of {len(result)} {word} drawn, those with the longest rows" in legend(ax)


@pytest.mark.parametrize("k", [None, 3])
def test_the_ends_of_a_backbone_or_of_a_few_new_edges_are_named(dense, k):
    result = dense.backbone([0, 1]) if k is None else dense.augment([0, 1], k=k)
    ax = result.plot()
    assert {f"G{end}" for edge in result.edges for end in edge} <= named_places(ax).keys()
    assert len(places(ax)) < 40


def test_many_new_edges_give_way_to_the_sequence(dense):
    result = dense.augment([0, 1])
    ax = result.plot()
    assert {f"G{vertex}" for vertex in result.sequence.vertices} <= named_places(ax).keys()
    assert "too many new edges to draw them all" in legend(ax)


def test_a_target_in_the_proof_is_named_once():
    ax = ig.Graph.Ring(50, circular=False).pmi_sequence(0, targets=[20, 30]).plot()
    assert sorted(texts(ax)) == ["0", "20", "30"]
