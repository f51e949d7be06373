"""Draws the pictures of the page on links."""

import matplotlib.pyplot as plt
from pictures import BLUE, DOCS, ORANGE, PALETTE, save

import igraph_pmi

WATER = igraph_pmi.read_graph(DOCS / "water.csv")
LEADERS = ["Reservoir", "Farm", "Mill Lane"]


def answers():
    results = WATER.backbone(LEADERS), WATER.augment(LEADERS, k=3)
    _, axes = plt.subplots(ncols=2, figsize=(11, 4.6), layout="constrained")
    for result, ax in zip(results, axes, strict=True):
        result.plot(ax)
    save("links-edges")
    WATER.failure_bounds(LEADERS[:2]).plot()
    save("links-failures")


def robustness():
    counts, chosen = range(1, 11), WATER.select_leaders(10, fixed="Reservoir").leaders
    failures = [WATER.failure_bounds(chosen[:count]) for count in counts]
    _, (left, right) = plt.subplots(ncols=2, figsize=(9, 3.2), layout="constrained")
    left.plot(counts, [each.bound for each in failures], "o-", color=BLUE, label="no failure")
    worst = [min(each.bounds.values()) for each in failures]
    left.plot(counts, worst, "s-", color=ORANGE, label="after the worst pipe failure")
    left.set(ylabel="steerable dimension, at least", yticks=range(0, 21, 5))
    right.axhline(WATER.augment([], k=0).kirchhoff_before, color="grey", ls=":", label="as built")
    for k, style, colour, label in (
        (3, "o-", PALETTE[2], "with the 3 best safe pipes"),
        (WATER.vcount() ** 2, "s-", PALETTE[3], "with all safe pipes"),
    ):
        after = [WATER.augment(chosen[:count], k=k).kirchhoff_after for count in counts]
        right.plot(counts, after, style, color=colour, label=label)
    right.set(ylabel="Kirchhoff index (lower is better)", ylim=(0, 560))
    for ax, place in ((left, "lower right"), (right, "upper right")):
        ax.set(xlabel="leaders", xticks=counts)
        ax.legend(loc=place, frameon=False)
        ax.spines[["top", "right"]].set_visible(False)
    save("links-robustness")


if __name__ == "__main__":
    plt.switch_backend("agg")
    answers()
    robustness()
