"""Draws the images of the page on figures."""

from pathlib import Path

import igraph as ig
import matplotlib.pyplot as plt

import igraph_pmi

DOCS = Path(__file__).parent


def save(name, dpi):
    plt.savefig(DOCS / "images" / f"figure-{name}.png", dpi=dpi)
    plt.close()


def four_panels(name, *plots):
    _, axes = plt.subplots(2, 2, figsize=(9, 8), layout="constrained")
    for ax, (result, kind) in zip(axes.flat, plots, strict=True):
        result.plot(ax, kind=kind)
    save(name, 100)


def dense():
    arcs = [(v, (v * m + v // m) % 301) for v in range(301) for m in (2, 5, 11)]
    tangle = ig.Graph(arcs, directed=True)
    tangle.vs["name"] = [f"G{v}" for v in range(301)]
    linkage = tangle.select_leaders(6, objective="lower").linkage
    _, (left, right) = plt.subplots(ncols=2, figsize=(10, 4.6), layout="constrained")
    linkage.plot(left)
    linkage.plot(right, kind="graph")
    save("dense", 100)


if __name__ == "__main__":
    plt.switch_backend("agg")
    g = igraph_pmi.read_graph(DOCS / "water.csv")
    pumps = ["Reservoir", "Harbour", "Hospital"]
    report, selection = g.controllability(pumps), g.select_leaders(4, fixed="Reservoir")
    report.plot()
    save("report", 100)
    report.plot(plt.subplots(figsize=(3.4, 3))[1])
    save("column", 130)
    four_panels(
        "kinds",
        (g.controllability("Reservoir"), "modes"),
        (g.controllability("Reservoir"), "partition"),
        (g.pmi_sequence(pumps[:2]), "plane"),
        (selection, "curve"),
    )
    four_panels(
        "links",
        (g.minimum_forcing_set(), None),
        (g.backbone(pumps), None),
        (g.augment(pumps, k=3), None),
        (g.failure_bounds(pumps), None),
    )
    dense()
