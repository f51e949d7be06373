"""Draws the pictures of the concepts page, the study and the README."""

import math
from pathlib import Path

import igraph as ig
import matplotlib.pyplot as plt

import igraph_pmi

DOCS = Path(__file__).parent
BLUE, ORANGE, GREY = "#56B4E9", "#E69F00", "#DDDDDD"
PALETTE = (BLUE, ORANGE, "#009E73", "#CC79A7", "#F0E442")


def save(name):
    plt.savefig(DOCS / "images" / f"{name}.png", dpi=85, bbox_inches="tight")
    plt.close()


def draw(name, edges, places, leaders, colours, notes):
    draw_on(plt.subplots(figsize=(5.5, 2.4))[1], edges, places, leaders, colours, notes)
    save(name)


def draw_on(ax, edges, places, leaders, colours, notes):
    """Leaders have a thick ring, and a note stands under its vertex."""
    for u, v in edges:
        ax.plot(*zip(places[u], places[v], strict=True), color="#999999", zorder=1)
    for vertex, (x, y) in enumerate(places):
        ring = 3 if vertex in leaders else 0.5
        ax.scatter(x, y, 480, colours.get(vertex, GREY), edgecolors="black", linewidths=ring)
        ax.text(x, y, vertex, ha="center", va="center")
        ax.annotate(
            notes.get(vertex, ""),
            (x, y),
            (0, -26),
            textcoords="offset points",
            ha="center",
            fontsize=9,
            bbox={"color": "white", "pad": 0.5},
        )
    ax.margins(0.08, 0.25)
    ax.set_axis_off()


def draw_bound(name, edges, places, leaders, derived, sources):
    """The derived set in blue, and in orange the rest of a longest sequence from `sources`."""
    g = ig.Graph(edges).as_directed()
    if name == "barrier":
        g.delete_edges([edge for edge in g.es if edge.target in derived])
    rest = [v for v in range(g.vcount()) if v not in derived]
    colours = dict.fromkeys(derived, BLUE) | dict.fromkeys(
        g.pmi_sequence(sources, targets=rest).vertices, ORANGE
    )
    vectors = g.distance_to_leaders(sources).T
    notes = {
        v: f"({', '.join(f'{d:g}' for d in vectors[v])})".replace("inf", "∞")
        for v in rest
        if sources
    }
    draw(name, edges, places, leaders, colours, notes)


def concepts():
    edges = [(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (4, 5)]
    places = [(0, 0), (1, 1), (2, 0), (3, 1), (4, 0), (5.5, 0)]
    draw_bound("distances", edges, places, [0, 5], [], [0, 5])
    draw_bound("forcing", edges, places, [0, 5], ig.Graph(edges).derived_set([0, 5]), [])

    edges = [(0, 2), (2, 3), (0, 4), (2, 4), (3, 4), (4, 5), (1, 6), (2, 6), (4, 6)]
    places = [(2, 1.2), (-0.5, -0.9), (0.5, 0), (3.5, 1.2), (5, 0), (6.5, 0), (2.7, -0.9)]
    draw_bound("combined", edges, places, [1, 4], ig.Graph(edges).derived_set([1, 4]), [2, 4])

    edges = [(0, 1), (1, 2), (2, 3), (1, 4), (3, 4), (1, 5), (0, 6), (0, 7), (5, 7)]
    places = [(1.2, 0), (3, 0), (4.2, 0.6), (5.4, 0), (4.2, -0.6), (2.8, 1), (0, 0), (1.4, 1)]
    draw_bound("barrier", edges, places, [0, 1], [0, 1], [0, 1])

    edges, places = (
        [(0, 1), (1, 2), (1, 3), (2, 4), (3, 5)],
        [(0, 0), (1, 0), (2, 1), (2, -1), (3, 1), (3, -1)],
    )
    cells = ig.Graph(edges).controllability(0).partition
    notes = {v: f"cell {cell}" for v, cell in enumerate(cells)}
    draw("partition", edges, places, [0], {v: PALETTE[cell] for v, cell in enumerate(cells)}, notes)


def linkage():
    edges = [(0, 3), (1, 3), (2, 3), (1, 4), (3, 4), (0, 5), (4, 5), (1, 6), (4, 6), (1, 7), (3, 7)]
    places = [(4, 0), (0, 1), (4, 1), (2, 1), (1.3, 0), (2.7, 0), (0, 0), (1, 1.7)]
    paths = ig.Graph(edges).controllability([1, 6]).linkage.paths
    ax = plt.subplots(figsize=(5.5, 2.8))[1]
    colours = {}
    for path, colour in zip(paths, PALETTE, strict=False):
        ax.plot(*zip(*(places[v] for v in path), strict=True), color=colour, lw=7, zorder=0)
        colours |= dict.fromkeys(path, colour)
    draw_on(ax, edges, places, [1, 6], colours, {path[-1]: "end" for path in paths})
    save("linkage")


def forts():
    ring, turn = ig.Graph.Ring(6), math.pi / 3
    signs = ring.controllability([0, 2]).counterexample.modes[0]
    _, axes = plt.subplots(ncols=2, figsize=(5.5, 2.6))
    places = [(math.sin(turn * v), math.cos(turn * v)) for v in range(6)]
    colours = {v: ORANGE if value > 0 else PALETTE[2] for v, value in signs.items()}
    draw_on(axes[0], ring.get_edgelist(), places, [0, 2], colours, {})
    for vertex, value in signs.items():
        x, y = (1.42 * along for along in places[vertex])
        sign = "+" if value > 0 else "\N{MINUS SIGN}"
        axes[0].text(x, y, sign, fontsize=15, ha="center", va="center")
    draw_on(axes[1], ring.get_edgelist(), places, [0, 2, 4], {}, {})
    for ax, title in zip(axes, ("a signed fort", "no signed fort"), strict=True):
        ax.margins(0.35, 0.3)
        ax.set_title(title, fontsize=10)
    save("forts")


def study():
    g = igraph_pmi.read_graph(DOCS / "water.inp")
    g.controllability("Reservoir").plot()
    save("study-report")
    g.failure_bounds(g.minimum_forcing_set(fixed="Reservoir").vertices).plot()
    save("study-failures")


if __name__ == "__main__":
    plt.switch_backend("agg")
    concepts()
    linkage()
    forts()
    study()
    ig.Graph.Famous("Zachary").pmi_sequence([16, 26]).plot()
    save("zachary")
