"""Draws the images of the page on figures."""

from pathlib import Path

import matplotlib.pyplot as plt

import igraph_pmi

DOCS = Path(__file__).parent


def save(name, dpi):
    plt.savefig(DOCS / "images" / f"figure-{name}.png", dpi=dpi)
    plt.close()


def four_panels(name, *plots):
    _, axes = plt.subplots(2, 2, figsize=(7, 6.2), layout="constrained")
    for ax, (result, kind) in zip(axes.flat, plots, strict=True):
        result.plot(ax, kind=kind)
    save(name, 120)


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
        (g.controllability("Reservoir"), "partition"),
        (g.pmi_sequence(pumps[:2]), "plane"),
        (selection, "curve"),
        (selection, "graph"),
    )
    fewest = g.select_leaders(target=g.vcount())
    four_panels(
        "links",
        (fewest, "graph"),
        (g.backbone(pumps), None),
        (g.augment(pumps, k=3), None),
        (g.failure_bounds(fewest.leaders), None),
    )
