import io
import random

import igraph as ig
import matplotlib.pyplot as plt
import networkx as nx
import pytest
from cases import connected, python, random_cases

import igraph_pmi


def texts(ax):
    ax.figure.savefig(io.BytesIO(), format="svg")
    return [text.get_text() for text in ax.texts]


def test_the_graph_shows_each_step_at_its_vertex_in_its_witnesss_colour():
    sequence = ig.Graph.Famous("Zachary").pmi_sequence([16, 33, 24])
    ax = sequence.plot()
    colour_at = {
        tuple(xy): tuple(dots.get_facecolor()[0])
        for dots in ax.collections[2:-1]
        for xy in dots.get_offsets()
    }
    steps = ax.texts[: len(sequence)]
    assert [text.get_text() for text in steps] == [str(i + 1) for i in range(len(sequence))]
    pairs = {
        (w, colour_at[text.get_position()])
        for w, text in zip(sequence.witnesses, steps, strict=True)
    }
    assert len(pairs) == len({colour for _, colour in pairs}) == 3


def test_two_leaders_also_get_the_plane():
    sequence = igraph_pmi.pmi_sequence(nx.grid_2d_graph(3, 4), [(0, 1), (2, 2)])
    _, plane = sequence.plot().figure.axes
    assert [list(text.get_position()) for text in plane.texts] == sequence.vectors.tolist()
    _, own = plt.subplots()
    assert sequence.plot(own, kind="plane") is own
    assert own.get_xlabel() == "distance from (0, 1)"


def test_a_selection_shows_its_curve():
    selection = ig.Graph.Famous("Zachary").select_leaders(4)
    assert tuple(selection.plot().lines[0].get_ydata()) == selection.bounds


def test_labels_are_not_read_as_mathematics():
    g = ig.Graph.TupleList([(r"$\nosuch$", "<b>"), ("<b>", "_c")])
    for result in (g.pmi_sequence([0, 1]), g.controllability([0, 2]), g.select_leaders(3)):
        assert r"$\nosuch$" in texts(result.plot())


def test_odd_and_large_graphs_draw_without_using_the_users_seed():
    state = random.getstate()
    for g, leaders, mode in [
        *random_cases(12, 6),
        (connected(1500, 200), range(20, 900, 40), "out"),
    ]:
        ax = g.controllability(leaders, mode=mode).plot()
        assert len(texts(ax)) < 200
        assert f"of {g.vcount()} dimension" in ax.get_title()
        plt.close()
    assert random.getstate() == state


def test_what_cannot_be_drawn_is_explained():
    g = ig.Graph.Ring(5)
    sequence = g.pmi_sequence(0)
    with pytest.raises(ValueError, match="two leaders, not 1"):
        sequence.plot(kind="plane")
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
