"""Each kind of plot shows what its result says."""

from itertools import pairwise

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from cases import connected, python
from figures import column, filled, legend, lines, named_places, texts, town
from matplotlib.collections import PolyCollection

import igraph_pmi
from igraph_pmi._display.pictures import Highlight
from igraph_pmi._display.plots import draw, style


def line_up(g):
    """A layout from which a vertex can be read: its x."""
    return [(vertex, vertex**2 % 7) for vertex in range(g.vcount())]


def ids(places):
    return {int(x) for x, _ in places}


def edges(ax, colour):
    return {tuple(sorted(ids(ends))): width for ends, width in lines(ax, colour).items()}


def test_each_step_stands_at_its_vertex_in_its_witnesss_colour_and_is_no_bare_number():
    g = town()
    sequence = g.pmi_sequence([0, 5, 7])
    ax = sequence.plot(layout=line_up(g), labels=False)
    assert texts(ax) == ["1st", "2nd", "3rd", *(f"{i}th" for i in range(4, len(sequence) + 1))]
    assert [text.get_position()[0] for text in ax.texts] == list(sequence.vertices)
    for leader, colour in zip(sequence.leaders, style.COLOURS, strict=False):
        steps = zip(sequence.vertices, sequence.witnesses, strict=True)
        assert ids(filled(ax, colour)) == {vertex for vertex, by in steps if by == leader}


def test_ordinals():
    numbers = (1, 2, 3, 4, 11, 12, 13, 21, 102, 111)
    assert (
        " ".join(map(style.ordinal, numbers)) == "1st 2nd 3rd 4th 11th 12th 13th 21st 102nd 111th"
    )


def test_many_leaders_get_chains_of_forces_and_no_marks_of_their_own():
    g = connected(60, 5)
    report = g.controllability(range(34, 60))
    ax = report.sequence.plot(layout=line_up(g))
    assert set(edges(ax, style.BLUE)) == {tuple(sorted(f)) for f in report.sequence.forces} != set()
    assert ids(filled(ax, style.BLUE)) == set(g.derived_set(report.leaders))
    assert len(legend(ax)) < 10


def test_a_report_shows_signs_unreachable_vertices_and_groups():
    g = town()
    report = g.controllability("Reservoir")
    ax = report.plot(kind="modes", layout=line_up(g), labels=False)
    mode = report.counterexample.modes[0]
    assert ids(filled(ax, style.RED)) >= {v for v in mode if mode[v] > 0} != set()
    assert ids(filled(ax, style.INK)) >= {v for v in mode if mode[v] < 0} != set()
    assert not filled(ax, style.RED) & filled(ax, style.INK)
    assert ids(filled(ax, style.DARK)) == {8, 9}
    assert "unreachable (2)" in legend(ax)

    ax = report.plot(kind="partition", layout=line_up(g))
    assert [ids(filled(ax, colour)) for colour in style.COLOURS[:3]] == [{2, 7}, {5, 6}, set()]
    assert "as one: Farm, Dairy" in legend(ax)


def test_no_vertex_looks_both_steerable_and_unsteerable():
    g = town()
    report = g.controllability("Reservoir")
    ax = report.plot(layout=line_up(g), labels=False)
    in_modes = {vertex for mode in report.counterexample.modes for vertex in mode}
    in_proof = ids(filled(ax, style.BLUE))
    assert in_proof == set(report.sequence.vertices)
    assert in_proof & in_modes
    assert ids(filled(ax, "white")) == in_modes - in_proof - set(report.unreachable) != set()
    assert not filled(ax, style.RED)


def test_a_linkage_is_drawn_as_paths_by_every_result_that_rests_on_it():
    g = ig.Graph.Famous("Zachary")
    selection = g.select_leaders(3, objective="lower")
    report = g.controllability(selection)
    assert len(report.linkage) > report.barrier
    for result in (selection, report, report.linkage):
        ax, paths = result.plot(layout=line_up(g)), getattr(result, "linkage", result).paths
        for path, colour in zip(paths, style.COLOURS, strict=False):
            assert ids(filled(ax, colour)) == set(path)
            assert set(edges(ax, colour)) == {tuple(sorted(step)) for step in pairwise(path)}
            assert f"path from {path[0]} ({len(path)})" in legend(ax)


def test_driver_nodes_are_not_called_leaders():
    g = ig.Graph([(0, 1), (1, 2), (1, 3)], directed=True)
    drivers = g.driver_nodes()
    ax = drivers.plot(layout=line_up(g))
    assert legend(ax) == ["driver nodes (2)", "matched arcs (2)"]
    assert set(edges(ax, style.BLUE)) == set(drivers.matching)


def test_failures_that_cut_vertices_off_stand_out_and_the_worst_are_named():
    g = ig.Graph.Ring(44) + ig.Graph.Ring(3, circular=False)
    g.add_edge(1, 44)
    g.es["id"] = [f"$P{edge.index}$" for edge in g.es]
    failures = g.failure_bounds(0)
    assert failures.effects[1, 44] == "kept"
    ax = failures.plot(layout=line_up(g))
    assert "cuts off 1 to 3 vertices" in legend(ax)
    widths = edges(ax, style.VIOLET)
    assert sorted(widths, key=widths.get) == [(45, 46), (44, 45), (1, 44)]
    assert named_places(ax)["$P46$\ncuts off 3"][0] == (1 + 44) / 2
    assert not any(text.get_parse_math() for text in ax.texts)
    assert not texts(failures.plot(labels=False))
    small = town().failure_bounds(0, of="vertices").plot()
    assert "Works: cuts off 6, bound 1" in legend(small)


def test_targets_show():
    g = town()
    ax = g.pmi_sequence(0, targets=["Farm", "Mill"]).plot(layout=line_up(g))
    assert ids(filled(ax, style.YELLOW)) == {5, 7}


def test_direction_is_shown_or_said_to_be_left_out():
    def arrows(ax):
        heads = [each for each in ax.collections if isinstance(each, PolyCollection)]
        return [np.sign(path.vertices[0, 0]) for each in heads for path in each.get_paths()]

    g, level = ig.Graph([(0, 1), (2, 1)], directed=True), [(0, 0), (1, 0), (2, 0)]
    assert arrows(g.pmi_sequence(0).plot(layout=level)) == [1, -1]
    assert "influence runs against arrows" in legend(g.pmi_sequence(1, mode="in").plot())
    ignored = g.pmi_sequence(0, mode="all").plot()
    assert (arrows(ignored), legend(ignored)[-1]) == ([], "direction ignored")
    dense = ig.Graph.Full(60, directed=True).pmi_sequence(0).plot(column(), kind="graph")
    assert (arrows(dense), legend(dense)[-1]) == ([], "direction not shown")


def test_two_leaders_also_get_the_plane():
    sequence = igraph_pmi.pmi_sequence(nx.grid_2d_graph(3, 4), [(0, 1), (2, 2)])
    _, plane = sequence.plot().figure.axes
    steps = plane.texts[: len(sequence)]
    assert [list(text.get_position()) for text in steps] == sequence.vectors.tolist()
    own = column()
    assert sequence.plot(own, kind="plane") is own
    assert own.get_xlabel() == "distance from (0, 1)"
    assert len(sequence.plot(kind="graph").figure.axes) == 1


def test_the_plane_has_a_place_for_infinity():
    ax = town().pmi_sequence(["Reservoir", "Isle"]).plot(kind="plane", labels=["Rock"])
    assert ax.get_xticklabels()[-1].get_text() == "∞"
    assert named_places(ax)["Rock"] == (ax.get_xticks()[-1], 1)


def test_a_selection_shows_its_curve_or_its_graph():
    g = ig.Graph.Famous("Zachary")
    selection = g.select_leaders(4)
    ax = selection.plot()
    assert tuple(ax.lines[0].get_ydata()) == selection.bounds
    assert named_places(ax)[f"vertex {selection.leaders[1]}"] == (2, selection.bounds[1])
    second = selection.leaders[1]
    assert named_places(selection.plot(layout=line_up(g)))[f"{second} (2nd)"][0] == second


def test_edges_in_question_are_drawn_in_their_tones_and_graded():
    g = town()
    picture = (
        g.pmi_sequence(0)
        ._bare_picture("", [0])
        ._replace(
            highlights=[
                Highlight("must hold", "kept", [(0, 1)]),
                Highlight("may be added", "added", [(5, 6), (2, 7)]),
                Highlight("proven loss", "lost", [(1, 2), (3, 4)], amounts=[1, 4]),
                Highlight("not proven", "doubtful", vertices=[7], amounts=[2]),
            ]
        )
    )
    ax = draw(picture, None, None, line_up(g), None)
    assert set(edges(ax, style.BLUE)) == {(0, 1)}
    assert set(edges(ax, style.GREEN)) == {(5, 6), (2, 7)}
    assert edges(ax, style.RED)[1, 2] < edges(ax, style.RED)[3, 4]
    assert ids(filled(ax, style.ORANGE)) == {7}
    assert legend(ax)[-2:] == ["proven loss (bound down by 1 to 4)", "not proven (bound down by 2)"]


def test_results_about_links_show_their_own_edges_and_no_plane():
    g = town()
    for result, colour in (g.backbone([0, 2]), style.BLUE), (g.augment([0, 2], k=2), style.GREEN):
        (ax,) = result.plot(layout=line_up(g)).figure.axes
        assert set(edges(ax, colour)) == {tuple(sorted(edge)) for edge in result.edges} != set()


def test_what_cannot_be_drawn_is_explained():
    g = ig.Graph.Ring(5)
    sequence = g.pmi_sequence(0)
    for kind, message in [
        ("plane", "two leaders, not 1"),
        ("curve", "is for a selection"),
        ("partition", "is for a report"),
        ("modes", "is for a report"),
        ("map", "unknown kind 'map'"),
    ]:
        with pytest.raises(ValueError, match=message):
            sequence.plot(kind=kind)
    with pytest.raises(TypeError, match="kind='graph' by name"):
        sequence.plot("graph")
    g.add_vertex()
    with pytest.raises(ValueError, match="has changed"):
        sequence.plot()
    with pytest.raises(ValueError, match="no graph"):
        igraph_pmi.longest_pmi([[0, 1]]).plot()
    assert igraph_pmi.longest_pmi([[0, 1], [1, 0]]).plot().has_data()


def test_missing_matplotlib_is_explained():
    result = python(
        "import sys; sys.modules['matplotlib'] = None\n"
        "from igraph_pmi._cli import main\n"
        "main(['bound', 'Zachary', '--leaders', '0', '--plot', 'x.png'])"
    )
    assert result.stderr.startswith("igraph-pmi: error: pictures need matplotlib")
