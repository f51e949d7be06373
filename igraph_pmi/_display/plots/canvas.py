"""Draws markers and lines at the places of vertices, with sizes that suit the space available."""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.transforms import IdentityTransform, offset_copy

from igraph_pmi._display.pictures import Pair
from igraph_pmi._display.plots.labels import Label, LabelPlacer
from igraph_pmi._display.plots.legend import Entry, LineStyle, add_legend, arrange
from igraph_pmi._display.plots.panel import Panel
from igraph_pmi._display.plots.style import SMALLEST_NUMBERED
from igraph_pmi._support.arrays import Array

# No label may cover a mark whose z-order is this or more.
TOP_LAYER = 9

_VERTICES_SAMPLED = 200
# More marks or lines than this are rasterized, so that a PDF or SVG stays small.
_MOST_AS_VECTORS = 20_000
_ARROWHEAD = np.array([0.55, -0.45 + 0.36j, -0.25, -0.45 - 0.36j])


class Canvas:
    """A graph drawing. It collects legend entries and labels, and `finish` places them.

    Sizes are diameters in points. `dot` is the largest at which most vertices would not touch.
    A drawing `in_rows` has a name over every vertex, and keeps room for those.
    """

    def __init__(
        self, panel: Panel, vertices: Sequence[Hashable], xy: Array, *, in_rows: bool
    ) -> None:
        self.panel, self.xy, self._in_rows = panel, xy, in_rows
        self.entries: list[Entry] = []
        self.labels: list[Label] = []
        self._index = {vertex: index for index, vertex in enumerate(vertices)}
        self._radii = np.zeros(len(xy))
        self._midpoints: list[Array] = []
        self._marks: list[tuple[Array, Array, float, tuple[float, float]]] = []
        self._segments: list[tuple[Array, float]] = []

        low, high = (xy.min(axis=0), xy.max(axis=0)) if len(xy) else np.zeros((2, 2))
        self._middle, extent = (low + high) / 2, high - low
        self._extent = np.maximum(extent, extent.max() / 1000 or 1)
        room = panel.size * (0.9, 0.78)  # about what the legend will leave
        self.scale = float(min(room / self._extent))
        self.area = float(np.maximum(self._extent * self.scale, room.min() / 3).prod())
        self.dot = float(np.clip(0.52 * self.scale * _spacing(xy), 0.9, 1.9 * panel.font))
        if self.dot < SMALLEST_NUMBERED or in_rows:  # the room is better left to the names
            self.dot = min(self.dot, panel.font)

    def at(self, vertices: Iterable[Hashable]) -> Array:
        return np.array([self._index[vertex] for vertex in vertices], int)

    def between(self, pairs: Iterable[Pair]) -> Array:
        return self.at(end for pair in pairs for end in pair).reshape(-1, 2)

    def size_for(self, count: int, share: float = 0.03) -> float:
        """The size for `count` marks. A few are enlarged, to cover up to `share` of the drawing."""
        roomy = np.sqrt(share * self.area / max(count, 1))
        return float(max(self.dot, min(roomy, 0.62 * self.panel.font)))

    def has_room_for_arrows(self, pairs: Array) -> bool:
        lengths = np.linalg.norm(self.xy[pairs[:, 0]] - self.xy[pairs[:, 1]], axis=1)
        return 0 < len(pairs) < self.area / 45 and np.median(lengths) * self.scale > self.dot + 3

    def marks(
        self,
        indices: Array,
        size: float | Array,
        text: str = "",
        *,
        fill: str,
        layer: float,
        shape: str = "o",
        rim: str = "none",
        rim_width: float = 0,
        shift: tuple[float, float] = (0, 0),
    ) -> LineStyle:
        """Draw markers, with a legend entry if there is a `text`. Returns their legend style."""
        ax, strokes = self.panel.ax, shape in "+_x"
        sample = float(np.clip(np.mean(size), 0.45 * self.panel.font, 0.85 * self.panel.font))
        look = {"linestyle": "", "marker": shape, "markersize": sample, "markerfacecolor": fill}
        look |= {"markeredgecolor": fill if strokes else rim, "markeredgewidth": rim_width}
        if not len(indices):
            return look
        ax.scatter(
            self.xy[indices, 0],
            self.xy[indices, 1],
            s=np.square(size),
            marker=shape,
            facecolors=fill,
            edgecolors=None if strokes else rim,
            linewidths=rim_width,
            zorder=layer,
            rasterized=len(indices) > _MOST_AS_VECTORS,
            transform=offset_copy(ax.transData, self.panel.figure, *shift, units="points"),
        )
        radii = np.broadcast_to((size + rim_width) / 2, len(indices))
        if not any(shift):
            self._radii[indices] = np.maximum(self._radii[indices], radii)
        cost = np.inf if layer >= TOP_LAYER else 2 * float(radii.mean()) ** 2
        self._marks.append((self.xy[indices], radii, cost, shift))
        if text:
            self.entries.append(Entry(text, [[look]]))
        return look

    def lines(
        self,
        pairs: Array,
        width: float | Array,
        text: str = "",
        *,
        colour: str,
        layer: float,
        dashed: bool = False,
        alpha: float = 1,
        arrows: bool = False,
        bent: bool = False,
    ) -> None:
        """Draw a line for each pair. `bent` ones are curved, so as not to hide straight ones.

        In rows, so is a line that skips a column, which would seem to end at the marks between.
        """
        if not len(pairs):
            return
        segments, dashes = self.xy[pairs], "dashed" if dashed else "solid"
        skips = np.ptp(segments[:, :, :1], axis=1) > 1
        bulges = self._bulges(segments) * (bent | (self._in_rows & skips))
        along = np.linspace(0, 1, 15 if bulges.any() else 2)
        paths = _on_curves(segments, bulges, along)
        lines = LineCollection(list(paths), linewidths=width, colors=colour, linestyles=dashes)
        lines.set(capstyle="butt" if dashed else "round")
        lines.set(alpha=alpha, zorder=layer, rasterized=len(pairs) > _MOST_AS_VECTORS)
        self.panel.ax.add_collection(lines, autolim=False)
        pieces = np.stack((paths[:, :-1], paths[:, 1:]), axis=2).reshape(-1, 2, 2)
        self._segments.append((pieces, 1.3 * float(np.mean(width)) * alpha))
        look = {"color": colour, "linewidth": np.clip(np.mean(width), 0.9, 4), "linestyle": dashes}
        if arrows:
            self._arrowheads(segments, bulges, float(np.mean(width)), colour, layer)
            look |= {"marker": ">", "markersize": 0.7 * self.panel.font, "markeredgewidth": 0}
        if text:
            self.entries.append(Entry(text, [[look]]))

    def point_at(self, indices: Array, text: str) -> Label:
        """A label with a line to one vertex, or to the middle between two."""
        if len(indices) == 1:
            return Label(int(indices[0]), text, pointer=True)
        self._midpoints.append(self.xy[indices].mean(axis=0))
        return Label(len(self.xy) + len(self._midpoints) - 1, text, pointer=True)

    def _bulges(self, segments: Array) -> Array:
        """The offset of each curve's middle: toward the centre, or in rows away from the names."""
        aside = 0.1 * (segments[:, 1] - segments[:, 0])[:, ::-1] * (1, -1)
        toward = (0, -1) if self._in_rows else self._middle - segments.mean(axis=1)
        return np.asarray(np.where(np.sum(aside * toward, 1, keepdims=True) < 0, -aside, aside))

    def _arrowheads(
        self, segments: Array, bulges: Array, width: float, colour: str, layer: float
    ) -> None:
        """Arrowheads sit just past the middle, so that both show where arcs run both ways."""
        along = segments[:, 1] - segments[:, 0]
        length = np.clip(0.45 * self.dot, 3, 6) + 1.8 * width
        heads = np.exp(1j * np.angle(along @ (1, 1j)))[:, None] * _ARROWHEAD * length
        arrowheads = PolyCollection(
            list(np.stack((heads.real, heads.imag), axis=2)),
            sizes=[1],
            offsets=_on_curves(segments, bulges, np.array([0.58]))[:, 0],
            offset_transform=self.panel.ax.transData,
            transform=IdentityTransform(),
        )
        arrowheads.set(facecolor=colour, linewidth=0, zorder=layer)
        self.panel.ax.add_collection(arrowheads, autolim=False)

    def finish(self) -> None:
        room = np.array([(0, 0), self.panel.size])
        if self.entries:
            self.entries.sort(key=lambda entry: not entry.samples)
            arrangement = arrange(self.panel, self.entries, self._extent)
            add_legend(self.panel, self.entries, arrangement)
            room = arrangement.room
        self._fit(room)
        if self.labels:
            xy = np.vstack((self.xy, *self._midpoints))
            radii = np.pad(self._radii, (0, len(self._midpoints)))
            placer = LabelPlacer(self.panel, room, xy, radii)
            for segments, cost in self._segments:
                placer.avoid_lines(segments, cost)
            for marks in self._marks:
                placer.avoid_marks(*marks)
            named = [label.at for label in self.labels if not label.optional]
            placer.avoid_marks(xy[named], radii[named], 25)
            placer.write(self.labels)

    def _fit(self, room: Array) -> None:
        """Set the axis limits that centre the drawing in `room`, with equal scales for x and y."""
        size, span = self.panel.size, room[1] - room[0]
        border = max(self._radii.max(initial=0) + 2, 0.5 * self.dot + self.panel.font)
        border += 1.3 * self.panel.font * self._in_rows  # for the names over the outer marks
        scale = min(np.maximum(span - 2 * border, span / 3) / self._extent)
        low = self._middle - room.mean(axis=0) / scale
        high = low + size / scale
        self.panel.ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        self.panel.ax.set_aspect("equal", "box")


def _on_curves(segments: Array, bulges: Array, along: Array) -> Array:
    """For each segment, the points that far along its parabola."""
    tails, heads, along = segments[:, :1], segments[:, 1:], along[:, None]
    return np.asarray(
        tails * (1 - along) + heads * along + 4 * along * (1 - along) * bulges[:, None]
    )


def _spacing(xy: Array) -> float:
    """A low quantile of the distance from a vertex to its nearest neighbour on the page."""
    z = np.unique(xy @ (1, 1j))
    if len(z) < 2:
        return np.inf
    apart = (np.abs(z - one) for one in z[:: 1 + len(z) // _VERTICES_SAMPLED])
    return float(np.quantile([np.partition(row, 1)[1] for row in apart], 0.35))
