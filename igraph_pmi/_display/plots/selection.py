"""A selection's bound against its number of leaders."""

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.plots.style import COLOURS, PLAIN, new_axes, short

_MOST_NAMED = 20


def plot_selection(selection: Picture, ax: Axes | None) -> Axes:
    ax = ax or new_axes(7.5, height=4.8)[0]
    k = len(selection.leaders)
    ax.plot(range(1, k + 1), selection.curve, color=COLOURS[0], marker="o" if k <= 60 else "")
    for count, leader in enumerate(selection.leaders if k <= _MOST_NAMED else (), 1):
        ax.annotate(
            short(selection.name(leader)),
            (count, selection.curve[count - 1]),
            (5, -7),
            textcoords="offset points",
            rotation=-35,
            rotation_mode="anchor",
            va="center",
            fontsize=8,
            **PLAIN,
        )
    if 2 * max(selection.curve, default=0) >= selection.n > 0:
        ax.axhline(selection.n, color="#777777", linestyle="--", linewidth=1, label="all vertices")
        ax.legend(loc="lower right", frameon=False)
    ax.set(title=selection.title, xlabel="number of leaders", ylabel="proven lower bound")
    ax.set(xlim=(0, 1.05 * k + 0.5), ylim=(0, None))
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True))
    ax.grid(color="#EEEEEE")
    ax.spines[["top", "right"]].set_visible(False)
    return ax
