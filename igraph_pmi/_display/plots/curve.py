"""A selection's bound against its number of leaders."""

from collections.abc import Sequence

import numpy as np

from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.plots.given import Texts
from igraph_pmi._display.plots.labels import Label, LabelPlacer
from igraph_pmi._display.plots.panel import Panel
from igraph_pmi._display.plots.style import BLUE, DARK, short

_WIDTH_OF_A_NAME = 16


def paint_curve(picture: Picture, bounds: Sequence[int], texts: Texts, panel: Panel) -> None:
    ax, k = panel.ax, len(bounds)
    near_all = 2 * max(bounds, default=0) >= picture.n > 0
    top = picture.n if near_all else max(bounds, default=0)
    panel.name_axes("number of leaders", "proven lower bound")
    ax.set(xlim=(0, 1.08 * k + 0.5), ylim=(0, 1.12 * max(top, 1)))
    ax.grid(True, color="#EEEEEE")
    ax.set_axisbelow(True)
    panel.fix_size()

    xy, apart = np.column_stack((np.arange(1, k + 1), bounds)), panel.size[0] / max(k, 1)
    size = min(0.6 * panel.font, 0.6 * apart) if apart > 4 else 0
    ax.plot(xy[:, 0], bounds, color=BLUE, linewidth=panel.font / 6, marker="o", markersize=size)
    if not isinstance(texts, dict):
        named = picture.leaders if texts or apart >= _WIDTH_OF_A_NAME else ()
        texts = {leader: _unlike_a_value(short(picture.name(leader))) for leader in named}
    labels = [Label(at, texts[v]) for at, v in enumerate(picture.leaders) if texts.get(v)]
    radii, segments = np.full(k, size / 2 + 0.5), np.stack((xy[:-1], xy[1:]), axis=1)
    if near_all:
        ax.axhline(top, color=DARK, linestyle="--", linewidth=0.7, zorder=1)
        text = f"all {top:,} {'vertices' if picture.targets is None else 'targets'}"
        labels.insert(0, Label(k, text, optional=True))
        xy, radii = np.vstack((xy, (0.18 * ax.get_xlim()[1], top))), np.append(radii, 0.5)
        segments = np.vstack((segments, [[(0, top), (ax.get_xlim()[1], top)]]))
    placer = LabelPlacer(panel, np.array([(0, 0), panel.size]), xy, radii)
    placer.avoid_lines(segments, 8)
    placer.avoid_marks(xy[:k], radii[:k], 25)
    placer.write(labels)


def _unlike_a_value(name: str) -> str:
    """Writes `vertex 7` for `7`, which beside a curve would be read as a value."""
    return f"vertex {name}" if name.isdecimal() else name
