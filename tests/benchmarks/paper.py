"""Runs the paper's experiments: draws the figures of docs/experiments.md, and prints its table."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean

import matplotlib.pyplot as plt
from common import print_table
from experiments import EXPERIMENTS, run_panel
from matplotlib.ticker import MaxNLocator
from speed import compile_kernels

# Nearly equal curves lie on each other, so each has a mark and a size of its own.
STYLES = {
    "chosen by linkage": {"color": "#000000", "marker": "*", "ms": 9},
    "linkage": {"color": "#56B4E9", "marker": "D", "ms": 5},
    "barrier": {"color": "#009E73", "marker": "^", "ms": 7, "ls": "-."},
    "DP": {"color": "#0072B2", "marker": "s", "ms": 9, "mfc": "none"},
    "default": {"color": "#CC79A7", "marker": "o", "ms": 4},
    "greedy": {"color": "#E69F00", "marker": "x", "ms": 7, "ls": "--"},
    "zero forcing": {"color": "#D55E00", "marker": "v", "ls": "--"},
    "diameter": {"color": "#666666", "marker": ".", "ls": ":"},
}


def average(runs, key):
    return mean(run[key] for run in runs)


def draw_panel(ax, panel, points, suffix=""):
    first = next(iter(points.values()))[0]
    for name, style in STYLES.items():
        key = name + suffix
        if key not in first:
            continue
        ax.plot(list(points), [average(runs, key) for runs in points.values()], label=name, **style)
        for x, runs in points.items():
            if not all(run.get(f"{key} proved", True) for run in runs):
                ring = {"ms": 14, "mfc": "none", "color": "black", "label": "not all proved exact"}
                ax.plot(x, average(runs, key), "o", **ring)
    ax.set(title=panel.title, xlabel=panel.axis)
    ax.set(
        **{"ylabel": "seconds", "yscale": "log"} if suffix else {"ylabel": "mean bound", "ylim": 0}
    )
    ax.xaxis.set_major_locator(MaxNLocator(6, integer=panel.axis != "p"))
    entries = {label: line for line, label in zip(*ax.get_legend_handles_labels(), strict=True)}
    ax.legend(entries.values(), entries, frameon=False, fontsize=9)


def draw(name, results, path):
    suffixes = ("", " seconds") if name == "selection" else ("",)
    plots = [(*result, suffix) for result in results for suffix in suffixes]
    rows, columns = (2, 2) if len(plots) == 4 else (1, len(plots))
    figure, axes = plt.subplots(rows, columns, figsize=(11, 3.8 * rows), layout="constrained")
    for ax, plot in zip(axes.flat, plots, strict=True):
        draw_panel(ax, *plot)
    figure.savefig(path, dpi=90)


def share(points, part, whole):
    ratios = [average(runs, part) / average(runs, whole) for runs in points]
    return min(ratios), max(ratios)


def claims(results):
    """Each claim, whether it held by the test stated beside it, and what was measured."""

    def points(name):
        return [runs for _, panel in results[name] for runs in panel.values()]

    def verdict(held):
        return "held" if held else "did not hold"

    for name, claim in (
        ("algorithms", "The greedy is almost as good as the DP"),
        ("selection", "Both choose leaders with almost the same bound"),
    ):
        low, high = share(points(name), "greedy", "DP")
        yield f"{claim} (97% at each point)", verdict(low >= 0.97), f"{low:.1%} to {high:.1%}"
    low, high = share(points("algorithms"), "DP seconds", "greedy seconds")
    measured = f"{low:.1f} to {high:,.0f} times"
    yield "The greedy is much faster (10 times at its best)", verdict(high >= 10), measured
    ends = [
        share([list(panel.values())[at]], "DP seconds", "greedy seconds")[0]
        for _, panel in results["selection"]
        for at in (0, -1)
    ]
    measured = (
        "{:.1f} to {:,.0f} times on Erdős–Rényi, {:.1f} to {:,.0f} on Barabási–Albert".format(*ends)
    )
    yield (
        "In selection its lead grows with the leaders",
        verdict(ends[0] < ends[1] and ends[2] < ends[3]),
        measured,
    )

    low, high = share(points("bounds"), "default", "zero forcing")
    measured = f"{low:.2f} to {high:.1f} times"
    yield "Distances beat zero forcing, on average at each point", verdict(low > 1), measured
    runs = [run for point in points("bounds") for run in point]
    ties = sum(run["default"] == run["zero forcing"] for run in runs)
    losses = sum(run["default"] < run["zero forcing"] for run in runs)
    measured = f"equal in {ties} and smaller in {losses} of {len(runs):,} runs"
    yield "They are always greater, for given leaders", verdict(not ties + losses), measured
    for panel, elsewhere in results["elsewhere"]:
        low, high = share(elsewhere.values(), "greedy", "default")
        claim = f"Not claimed: the greedy is as good on a {panel.title} graph (97%)"
        yield claim, verdict(low >= 0.97), f"{low:.1%} to {high:.1%}"


def gains(results):
    """For each panel, the least and the most by which the mean bounds pass the barrier's."""
    for name, panels in results.items():
        for panel, points in panels:
            keys = ("linkage", "lower", "chosen by linkage")[: 3 if name == "selection" else 2]
            ranges = [share(points.values(), key, "barrier") for key in keys]
            cells = [f"{low:.2f} to {high:.2f}" for low, high in ranges]
            yield [f"{name}: {panel.title}", *cells, None][:4]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="two points a panel, one run a point")
    parser.add_argument("--out", type=Path, default="build/figures", help="the figures' folder")
    parser.add_argument("--processes", type=int, default=1, help="how many share the runs")
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    plt.switch_backend("agg")
    compile_kernels()
    results = {}
    with ProcessPoolExecutor(args.processes, initializer=compile_kernels) as pool:
        map_runs = pool.map if args.processes > 1 else map
        for name, experiment in EXPERIMENTS.items():
            panels = experiment.panels
            results[name] = [(p, run_panel(experiment, p, args.quick, map_runs)) for p in panels]
            draw(name, results[name], args.out / f"{name}.png")
    print_table(("Claim, and our test of it", "Verdict", "Measured"), claims(results))
    print_table(("÷ the barrier bound", "linkage", "`lower`", "chosen by linkage"), gains(results))


if __name__ == "__main__":
    main()
