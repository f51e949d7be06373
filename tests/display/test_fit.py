"""Nothing is cut off, too small, or on top of other text, whatever the axes."""

import io
import pickle

import igraph as ig
import matplotlib.pyplot as plt
import pytest
from cases import connected, random_cases
from figures import column, faults, texts, town


def long_named(n):
    g = connected(n, n // 10) + ig.Graph(2, [(0, 1)])
    g.vs["name"] = [f"Pumping station number {vertex}" for vertex in range(n + 2)]
    return g


def kinds(g):
    report, selection = g.controllability([3, 9, 14]), g.select_leaders(4, candidates=range(8))
    return [
        (report, "graph"),
        (report, "partition"),
        (g.controllability([5, g.vcount() - 1]), "plane"),
        (selection, "curve"),
        (selection, "graph"),
    ]


@pytest.mark.parametrize(
    ("n", "axes"),
    [
        (18, column),
        (18, lambda: None),
        (500, lambda: column(layout="constrained")),
        (500, lambda: plt.figure(figsize=(3.4, 2.4)).add_axes((0, 0, 1, 1))),
    ],
)
def test_every_kind_fits(n, axes):
    for result, kind in kinds(long_named(n)):
        assert faults(result.plot(axes(), kind=kind).figure) == [], kind


def test_odd_graphs_fit():
    for g, leaders, mode in [*random_cases(7, 6), (ig.Graph(), [], "out"), (ig.Graph(1), 0, "in")]:
        ax = g.controllability(leaders, mode=mode).plot()
        assert faults(ax.figure) == []
        assert f" {g.vcount()} dimension" in ax.get_title()


def test_vertices_at_one_place_do_not_pile_up_their_texts():
    ax = town().pmi_sequence(0).plot(layout=[(vertex // 2, 0) for vertex in range(10)])
    assert faults(ax.figure) == []


def test_panels_of_one_figure_fit_and_stay_where_the_user_put_them():
    figure, axes = plt.subplots(ncols=2, figsize=(7, 3.2))
    before = [ax.get_position().bounds for ax in axes]
    for ax, kind in zip(axes, ("graph", "partition"), strict=True):
        town().controllability(0).plot(ax, kind=kind)
    assert faults(figure) == []
    assert [ax.get_position(original=True).bounds for ax in axes] == before


def test_equal_panels_get_equal_fonts():
    _, axes = plt.subplots(ncols=2, figsize=(7, 3.2), layout="constrained")
    selection = town().select_leaders(2)
    for ax, kind in zip(axes, ("graph", "curve"), strict=True):
        selection.plot(ax, kind=kind)
    assert axes[0].title.get_fontsize() == pytest.approx(axes[1].title.get_fontsize())
    assert faults(axes[0].figure) == []


def test_a_figure_that_is_resized_is_drawn_anew_and_keeps_the_users_changes():
    ax = long_named(18).controllability([3, 9, 14]).plot()
    ax.set_title("My own")
    note = ax.text(0, 0, "")
    ax.figure.set_size_inches(3.4, 3)
    assert faults(ax.figure) == []
    assert (ax.get_title(), note in ax.texts) == ("My own", True)

    drawn = list(ax.texts)
    ax.figure.savefig(io.BytesIO(), format="pdf", bbox_inches="tight", pad_inches=1)
    assert list(ax.texts) == drawn
    assert texts(pickle.loads(pickle.dumps(ax.figure)).axes[0]) == texts(ax)
    ax.set_xlim(0, 2)
    ax.figure.set_size_inches(6, 6)
    ax.figure.draw_without_rendering()
    assert ax.get_xlim() == (0, 2)


def test_a_style_sets_the_size_of_a_new_figure():
    with plt.rc_context({"figure.figsize": (3.4, 2.6), "font.size": 16}):
        figure = town().controllability(0).plot().figure
        assert (tuple(figure.get_size_inches()), faults(figure)) == ((3.4, 2.6), [])


def test_the_check_itself_finds_faults():
    ax = column()
    ax.set_title("A title that is far too long for a figure as narrow as this one")
    for _ in range(2):
        ax.text(0.5, 0.5, "twice")
    assert [fault.split(") ")[-1][:5] for fault in faults(ax.figure)] == ["is cu", "is on"]
