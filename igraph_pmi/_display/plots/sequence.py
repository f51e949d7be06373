"""A sequence drawn on its graph, and in the plane of its distance vectors."""

from collections import Counter
from typing import Any

import igraph
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from igraph_pmi._display.pictures import Picture, Sketch
from igraph_pmi._display.plots.layout import places
from igraph_pmi._display.plots.style import COLOURS, GREY, PLAIN, mark, new_axes, short
from igraph_pmi._support.arguments import require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIValueError

_MOST_NUMBERED = 60
_MOST_IN_LEGEND = 14
_MOST_ARROWS = 600
_HALO = [withStroke(linewidth=2.5, foreground="white")]


def plot_sequence(sequence: Picture, ax: Axes | None, kind: str | None) -> Axes:
    if kind is not None:
        require_choice("kind", kind, ("graph", "plane"))
    two = len(sequence.leaders) == 2
    if kind == "plane":
        if not two:
            raise PMIValueError(
                f'kind="plane" needs two leaders, not {len(sequence.leaders)}; use kind="graph"'
            )
        ax = ax or new_axes(6.5)[0]
        _draw_plane(sequence, ax)
    elif two and kind is None and not sequence.drawable:
        return plot_sequence(sequence, ax, "plane")
    else:
        sketch = sequence.sketch()
        if ax is None:
            ax, *beside = new_axes(8.5, 5) if two and kind is None else new_axes(9)
            for plane in beside:
                _draw_plane(sequence, plane)
                plane.set_title(
                    "Distance vectors" + ", with the barrier" * (sequence.forces is not None)
                )
        _draw_graph(sequence, sketch, ax)
    ax.set_title(sequence.title)
    return ax


def _draw_graph(sequence: Picture, sketch: Sketch, ax: Axes) -> None:
    n = len(sketch.vertices)
    xy, position = places(n, sketch.arcs), {vertex: at for at, vertex in enumerate(sketch.vertices)}
    size = float(np.clip(9000 / max(n, 1), 2, 240))
    segments = xy[sketch.arcs[sketch.arcs[:, 0] != sketch.arcs[:, 1]]]
    width, shade = (0.8, "#CFCFCF") if len(segments) < 2000 else (0.35, "#DDDDDD")
    ax.add_collection(LineCollection(list(segments), colors=shade, linewidths=width, zorder=1))
    if sketch.directed and 0 < len(segments) <= _MOST_ARROWS:
        _draw_arrowheads(segments, ax)
    _scatter(ax, xy, s=size / 2, color=GREY, linewidths=0, zorder=2)

    large = max(size, 170 if len(sequence.steps.vertices) <= _MOST_NUMBERED and n <= 1000 else 30)
    _draw_steps(sequence, xy[[position[vertex] for vertex in sequence.steps.vertices]], large, ax)
    leaders = xy[[position[leader] for leader in sequence.leaders]]
    few = len(leaders) <= _MOST_IN_LEGEND
    ring = large * 2.2 + 90 * few
    _scatter(
        ax, leaders, s=ring, facecolors="none", edgecolors="black", linewidths=0.6 + few, zorder=4
    )
    for leader, at in zip(sequence.leaders, leaders if few else (), strict=False):
        name, above = short(sequence.name(leader)), (0, np.sqrt(ring) / 2 + 3)
        ax.annotate(
            name,
            at,
            above,
            textcoords="offset points",
            ha="center",
            weight="bold",
            fontsize=9,
            path_effects=_HALO,
            zorder=7,
            **PLAIN,
        )
    _add_legend(sequence, ax)
    ax.set_aspect("equal", "datalim")
    ax.margins(0.09)
    ax.set_axis_off()


def _scatter(ax: Axes, xy: Array, **style: Any) -> None:
    ax.scatter(xy[:, 0], xy[:, 1], **style)


def _draw_arrowheads(segments: Array, ax: Axes) -> None:
    along = segments[:, 1] - segments[:, 0]
    unit = along / np.linalg.norm(along, axis=1, keepdims=True)
    ax.quiver(
        *(segments[:, 0] + 0.7 * along).T,
        *unit.T,
        angles="xy",
        units="inches",
        scale=10,
        width=0.012,
        headwidth=6,
        headlength=8,
        headaxislength=7,
        pivot="mid",
        color="#999999",
    )


def _draw_steps(sequence: Picture, xy: Array, size: float, ax: Axes) -> None:
    """The sequence's vertices in their witnesses' marks, numbered as far as there is room."""
    index_of = {leader: index for index, leader in enumerate(sequence.leaders)}
    witnesses = np.array([index_of[witness] for witness in sequence.steps.witnesses], int)
    for index in np.unique(witnesses).tolist():
        colour, shape = mark(index)
        _scatter(
            ax,
            xy[witnesses == index],
            s=size,
            color=colour,
            marker=shape,
            edgecolors="#333333",
            linewidths=0.4,
            zorder=3,
        )
    if size >= 170:
        for step, (x, y) in enumerate(xy.tolist()):
            ink = "white" if mark(witnesses[step])[0] == COLOURS[0] else "black"
            ax.text(
                x,
                y,
                str(step + 1),
                ha="center",
                va="center_baseline",
                fontsize=8,
                color=ink,
                zorder=5,
            )
        return
    room, numbered = np.ptp(xy) / 14 if len(xy) else 0, np.empty((0, 2))
    for step in range(0, len(xy), 1 + len(xy) // 2000):
        if (np.linalg.norm(numbered - xy[step], axis=1) > room).all():
            numbered = np.vstack((numbered, xy[step]))
            ax.annotate(
                str(step + 1),
                xy[step],
                (4, -9),
                textcoords="offset points",
                fontsize=7,
                path_effects=_HALO,
                zorder=6,
            )


def _add_legend(sequence: Picture, ax: Axes) -> None:
    witnessed = Counter(sequence.steps.witnesses)
    entries = [
        (*mark(index), f"witness {short(sequence.name(leader))} ({witnessed[leader]})")
        for index, leader in enumerate(sequence.leaders[:_MOST_IN_LEGEND])
    ]
    if len(sequence.leaders) > len(entries):
        entries.append(("none", "", f"and {len(sequence.leaders) - len(entries)} more"))
    entries.append((GREY, ".", "not in the sequence"))
    handles = [
        Line2D([], [], ls="", color=c, marker=shape, ms=8, label=text) for c, shape, text in entries
    ]
    handles.append(
        Line2D([], [], ls="", marker="o", ms=11, mfc="none", color="black", label="leader")
    )
    legend = ax.legend(
        handles=handles,
        loc="upper left",
        bbox_to_anchor=(1, 1),
        frameon=False,
        fontsize=9,
        title="Numbers give the order",
        title_fontsize=9,
    )
    for text in legend.get_texts():
        text.set(**PLAIN)


def _draw_plane(sequence: Picture, ax: Axes) -> None:
    """Each vertex shuts out the line that it stands on, and all that is nearer to its witness."""
    others = _all_vectors(sequence)
    points = np.vstack((sequence.steps.vectors(), others))
    beyond = points[np.isfinite(points)].max(initial=0) + 1
    xy, others = np.minimum(sequence.steps.vectors(), beyond), np.minimum(others, beyond)
    size = 200 if beyond <= 16 else 24
    _scatter(ax, others, s=size / 3, color=GREY, linewidths=0, zorder=2)
    across = np.array([witness == sequence.leaders[1] for witness in sequence.steps.witnesses], int)
    # A line runs from where the other leader's lines have got to, outward.
    reached = np.maximum.accumulate(np.where(np.eye(2, dtype=bool)[across], xy, -0.4), axis=0)
    ends = np.where(np.eye(2, dtype=bool)[across], xy, beyond - 0.6 + np.isinf(points).any())
    colours = [mark(index)[0] for index in across]
    ax.add_collection(
        LineCollection(
            list(np.stack((reached, ends), axis=1)),
            colors=colours,
            linewidths=1 if size > 24 else 0.5,
            alpha=0.6,
            zorder=1,
        )
    )
    _draw_steps(sequence, xy, size, ax)
    for axis, leader in zip((ax.xaxis, ax.yaxis), sequence.leaders, strict=True):
        axis.set_label_text(f"distance from {short(sequence.name(leader))}", **PLAIN)
        axis.set_major_locator(MaxNLocator(integer=True))
        if np.isinf(points).any():
            ticks = [
                tick
                for tick in MaxNLocator(integer=True).tick_values(0, beyond)
                if 0 <= tick < 0.93 * beyond
            ]
            axis.set_ticks([*ticks, beyond], [*(f"{tick:g}" for tick in ticks), "∞"])
    ax.set_aspect("equal")
    ax.spines[["top", "right"]].set_visible(False)


def _all_vectors(sequence: Picture) -> Array:
    """The distinct vectors of all the vertices, where the graph is at hand."""
    if not sequence.drawable:
        return np.empty((0, 2))
    sketch = sequence.sketch()
    position = {vertex: at for at, vertex in enumerate(sketch.vertices)}
    leaders, arcs = [position[leader] for leader in sequence.leaders], sketch.arcs
    if sequence.mode == "in":
        arcs = arcs[:, ::-1]
    if sequence.mode == "all" or not sketch.directed:
        arcs = np.vstack((arcs, arcs[:, ::-1]))
    if sequence.forces is not None:
        forces = np.array(
            [[position[end] for end in pair] for pair in sequence.forces], int
        ).reshape(-1, 2)
        arcs = np.vstack((arcs[~np.isin(arcs[:, 1], [*leaders, *forces[:, 1]])], forces))
    distances = igraph.Graph(len(position), arcs.tolist(), directed=True).distances(leaders)
    return np.unique(np.array(distances, float).T, axis=0)
