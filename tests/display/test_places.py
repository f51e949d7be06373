"""Where vertices go, and what they are called."""

import io
import pickle
import random

import igraph as ig
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from cases import connected
from figures import column, legend, named_places, places, texts, town

import igraph_pmi
from igraph_pmi._display.pictures import Sketch
from igraph_pmi._display.plots import layout


def automatic(g):
    layout._automatic.cache_clear()
    sketch = Sketch(list(range(g.vcount())), np.array(g.get_edgelist()), g.is_directed())
    return layout.default_places(sketch)[0]


def test_every_kind_of_plot_has_the_same_places():
    g = town()
    report, names = g.controllability("Works"), dict(enumerate(g.vs["name"]))
    axes = [
        g.pmi_sequence([0, 5], mode="in").plot(labels=names),
        report.plot(column(), labels=names),
        pickle.loads(pickle.dumps(report)).plot(kind="partition", labels=names),
        g.select_leaders(2).plot(kind="graph", labels=names),
    ]
    expected = dict(zip(g.vs["name"], map(tuple, automatic(g).tolist()), strict=True))
    for ax in axes:
        shown = {text.partition(" (")[0]: xy for text, xy in named_places(ax).items()}
        assert shown.items() >= expected.items()


def test_places_do_not_depend_on_the_order_or_direction_of_edges():
    g = connected(450, 60)
    other = ig.Graph([(0, 0), *((v, u) for u, v in g.get_edgelist()[::-1] * 2)], directed=True)
    assert np.array_equal(automatic(g), automatic(other))


def test_each_component_is_spread_out_and_keeps_to_itself():
    g = ig.disjoint_union([connected(1300, 130), ig.Graph.Lattice([5, 5]), ig.Graph(3, [(0, 1)])])
    xy = automatic(g)
    z = xy[:1300] @ (1, 1j)
    tails, heads = np.array(g.get_edgelist()[:1299]).T
    nearest = np.sort(np.abs(z - z[:, None]))[:, 1]
    assert np.median(nearest) > 0.08 * np.median(np.abs(z[tails] - z[heads]))
    for part in g.connected_components():
        inside = ((xy >= xy[part].min(axis=0)) & (xy <= xy[part].max(axis=0))).all(axis=1)
        assert np.flatnonzero(inside).tolist() == part


def test_the_graphs_own_coordinates_are_the_default_and_gaps_in_them_are_filled():
    g = town()
    g.vs["x"], g.vs["y"] = [5e5 + v for v in range(10)], [v * v % 7 for v in range(10)]
    own = list(zip(g.vs["x"], g.vs["y"], strict=True))
    assert places(g.pmi_sequence(0).plot()) == set(own)
    g.vs[5, 8, 9]["x"] = [None, np.nan, np.inf]
    ax = g.pmi_sequence(0).plot()
    shown = named_places(ax)
    assert [shown[name] for name in g.vs[:5]["name"]] == own[:5]
    assert 0 < np.linalg.norm(np.subtract(shown["Farm"], shown["Orchard"])) < 2
    assert max(shown["Isle"][1], shown["Rock"][1]) < 0
    assert "3 placed without x, y" in legend(ax)
    g.vs["x"], g.vs["y"] = 0, 0
    assert len(places(g.pmi_sequence(0).plot())) == 10


def test_a_layout_comes_in_any_of_its_forms():
    g = town()
    circle, sequence = g.layout("circle"), g.pmi_sequence(0)
    by_name = dict(zip(g.vs["name"], map(tuple, circle.coords), strict=True))
    for given in (
        circle,
        "circle",
        np.array(circle.coords),
        iter(circle.coords),
        dict(enumerate(circle.coords)),
        dict(zip(g.vs, circle.coords, strict=True)),
        {**by_name, "Elsewhere": (9, 9)},
    ):
        assert named_places(sequence.plot(layout=given)) == by_name
    grid = nx.grid_2d_graph(2, 3)
    ax = igraph_pmi.pmi_sequence(grid, (0, 0)).plot(layout={v: v for v in grid}, labels=(1, 2))
    assert named_places(ax) == {"(1, 2)": (1, 2)}


def test_layouts_repeat_and_leave_the_users_seeds_alone():
    sequence, found = town().pmi_sequence(0), []
    for seed in (1, 2):
        random.seed(seed)
        before = random.getstate(), np.random.get_state()[1].tolist()
        found.append(places(sequence.plot(layout="fr", labels=False)))
        automatic(connected(410, 9) + town())
        assert (random.getstate(), np.random.get_state()[1].tolist()) == before
    assert found[0] == found[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"layout": "sprung"}, "no layout 'sprung'"),
        ({"layout": "bipartite"}, "needs only the edges"),
        ({"layout": "sphere"}, "two finite numbers"),
        ({"layout": 3}, "layout is 3; give an igraph Layout"),
        ({"layout": np.zeros((2, 10))}, "2 rows and the graph has 10 vertices"),
        ({"layout": [(0, 0)] * 9 + [(0, np.nan)]}, r"vertex Rock at \(0, nan\)"),
        ({"layout": ["ab"] * 10}, "two finite numbers"),
        ({"layout": {"Farm": (0, 0)}}, "no place for vertex Reservoir and 8 more"),
        ({"layout": {"Frm": (0, 0)}}, "in layout: .* did you mean 'Farm'"),
        ({"labels": ["Frm"]}, "in labels: .* did you mean 'Farm'"),
        ({"labels": {10: "x"}}, "out of range"),
        ({"labels": [True] * 10}, "boolean"),
        ({"labels": {0: "a", "Reservoir": "b"}}, "two texts for one vertex"),
    ],
)
def test_wrong_layouts_and_labels_are_explained_before_a_figure_opens(options, message):
    with pytest.raises(igraph_pmi.PMIError, match=message):
        town().pmi_sequence(0).plot(**options)
    assert not plt.get_fignums()


def test_labels_come_in_any_of_their_forms():
    g = town()
    sequence = g.pmi_sequence(0)
    for result, labels, expected in [
        (sequence, None, g.vs["name"]),
        (sequence, False, []),
        (sequence, "Farm", ["Farm"]),
        (sequence, g.vs[1, 5], ["Works", "Farm"]),
        (sequence, {"Farm": "F", 0: 1.5, 1: None}, ["F", "1.5"]),
        (pickle.loads(pickle.dumps(sequence)), ("Farm", 1), ["Farm", "Works"]),
    ]:
        assert set(named_places(result.plot(labels=labels))) == set(expected)


def test_a_large_graph_names_its_leaders_and_says_how_many_more_names_fit():
    sequence = connected(400, 20).pmi_sequence([7, 70, 370])
    assert {text for text in texts(sequence.plot(column())) if text.isdecimal()} == {
        "7",
        "70",
        "370",
    }
    shown = texts(sequence.plot(column(), labels=True))
    assert {"7", "70", "370", f"{sum(map(str.isdecimal, shown))} of 400 names fit"} <= set(shown)


def test_names_stay_text():
    g = ig.Graph.TupleList([(r"$\nosuch$", "<b>"), ("<b>", "_c"), ("<b>", "$^$")])
    report = g.controllability(0)
    axes = g.pmi_sequence([0, 1]).plot(), report.plot(kind="partition"), g.select_leaders(4).plot()
    for ax in axes:
        file = io.StringIO()
        with plt.rc_context({"svg.fonttype": "none"}):
            ax.figure.savefig(file, format="svg")
        assert r">$\nosuch$</text>" in file.getvalue()
