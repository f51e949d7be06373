"""A sequence of two leaders, in the plane of its distance vectors."""

from collections.abc import Hashable

import igraph
import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from igraph_pmi._display.pictures import Picture, Steps
from igraph_pmi._display.plots.given import Texts
from igraph_pmi._display.plots.labels import Label, LabelPlacer
from igraph_pmi._display.plots.panel import Panel
from igraph_pmi._display.plots.proofs import order_beside, witness_numbers, write_order_inside
from igraph_pmi._display.plots.style import COLOURS, GREY, mark, short
from igraph_pmi._support.arrays import Array

_AREA_OF_AN_ORDINAL = 1500


def paint_plane(picture: Picture, steps: Steps, texts: Texts, panel: Panel) -> None:
    """Each step gets a line at its distance from its witness. All later steps lie beyond that."""
    ax, count = panel.ax, len(steps.vertices)
    others, vectors = _all_vectors(picture)
    vertices, points = [*steps.vertices, *others], np.vstack((steps.vectors(), vectors))
    finite = points[np.isfinite(points)]
    low, high = finite.min(initial=0), finite.max(initial=1)
    beyond = high + max(1, (high - low) / 8) * np.isinf(points).any()
    xy, pad = np.minimum(points, beyond), max(0.6, (beyond - low) / 25)

    panel.name_axes(*(f"distance from {short(picture.name(each))}" for each in picture.leaders))
    ax.set(xlim=(low - pad, beyond + pad), ylim=(low - pad, beyond + pad), box_aspect=1)
    if beyond > high:
        ticks = [t for t in MaxNLocator(5, integer=True).tick_values(low, high) if low <= t <= high]
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_ticks([*ticks, beyond], [*(f"{tick:g}" for tick in ticks), "∞"])
    panel.fix_size()

    scale = panel.size[0] / (beyond - low + 2 * pad)
    size = float(np.clip(0.8 * scale, 2.5, 2.1 * panel.font))
    witnesses = witness_numbers(picture, steps)
    colours, own = [COLOURS[number] for number in witnesses], np.eye(2, dtype=bool)[witnesses]
    # A line runs from where the other leader's lines have got to, outward.
    starts = np.maximum.accumulate(np.where(own, xy[:count], low - pad), axis=0)
    ends = np.where(own, xy[:count], beyond + pad)
    lines = LineCollection(list(np.stack((starts, ends), axis=1)), colors=colours, alpha=0.55)
    lines.set(linewidth=np.clip(size / 14, 0.3, 1), zorder=1)
    ax.add_collection(lines, autolim=False)
    grey = np.unique(xy[count:], axis=0)
    ax.scatter(grey[:, 0], grey[:, 1], s=(size / 2.2) ** 2, color=GREY, linewidths=0, zorder=2)
    for number in (0, 1):
        (colour, shape, factor), (x, y) = mark(number), xy[:count][witnesses == number].T
        ax.scatter(x, y, (size * factor) ** 2, colour, marker=shape, linewidths=0, zorder=3)

    if not isinstance(texts, dict):
        named = vertices if texts else picture.leaders
        texts = {vertex: short(picture.name(vertex)) for vertex in named}
    index = {vertex: at for at, vertex in reversed(list(enumerate(vertices)))}
    labels = [
        Label(index[vertex], text, bold=vertex in picture.leaders)
        for vertex, text in texts.items()
        if text and vertex in index
    ]
    if not write_order_inside(ax, xy[:count], colours, size, scale):
        every = 1 + int(count * _AREA_OF_AN_ORDINAL / panel.size.prod())
        labels += order_beside(np.arange(count))[::every]
    radii = np.where(np.arange(len(xy)) < count, size / 2, size / 4.4)
    placer = LabelPlacer(panel, np.array([(0, 0), panel.size]), xy, radii)
    placer.avoid_marks(grey, np.full(len(grey), size / 4.4), 0.3)
    placer.avoid_marks(xy[:count], radii[:count], 12)
    placer.write(labels)


def _all_vectors(picture: Picture) -> tuple[list[Hashable], Array]:
    """All the vertices and their vectors, where the graph is at hand."""
    if not picture.drawable:
        return [], np.empty((0, 2))
    sketch = picture.sketch()
    position = {vertex: at for at, vertex in enumerate(sketch.vertices)}
    leaders, arcs = [position[leader] for leader in picture.leaders], sketch.arcs
    if picture.mode == "in":
        arcs = arcs[:, ::-1]
    if picture.mode == "all" or not sketch.directed:
        arcs = np.vstack((arcs, arcs[:, ::-1]))
    if picture.forces is not None:
        ends = [position[end] for pair in picture.forces for end in pair]
        forces = np.array(ends, int).reshape(-1, 2)
        arcs = np.vstack((arcs[~np.isin(arcs[:, 1], [*leaders, *forces[:, 1]])], forces))
    distances = igraph.Graph(len(position), arcs.tolist(), directed=True).distances(leaders)
    return sketch.vertices, np.array(distances, float).T
