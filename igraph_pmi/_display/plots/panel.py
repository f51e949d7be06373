"""One panel of a figure: an axes, with fonts that suit its size, and no text cut off."""

from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import rcParams, rcParamsDefault
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.layout_engine import PlaceHolderLayoutEngine, TightLayoutEngine
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from igraph_pmi._display.plots.style import PLAIN, wrapped
from igraph_pmi._support.arrays import Array

_MARGIN = 3
_AXES_IN_CELL = 0.77


def new_axes(size: tuple[float, float], beside: float = 0) -> list[Axes]:
    """A figure of `size`, unless the user's style has one. `beside` is a second panel's share."""
    if list(rcParams["figure.figsize"]) != list(rcParamsDefault["figure.figsize"]):
        size = rcParams["figure.figsize"]
    widths = [size[0], beside * size[0]] if beside else [size[0]]
    figure = plt.figure(figsize=(sum(widths), size[1]), layout="constrained")
    return list(figure.subplots(ncols=len(widths), width_ratios=widths, squeeze=False)[0])


class Panel:
    """Lengths are in points, and places count from the lower left corner of the axes."""

    def __init__(self, ax: Axes, title: str) -> None:
        self.ax, self.title = ax, title
        self.figure: Figure = ax.figure.figure
        margins = ("left", "right", "bottom", "top")
        spec = ax.get_subplotspec()
        # Nobody has arranged this figure, so its margins are ours to use.
        self._alone = (
            self.figure.axes == [ax]
            and ax.figure is self.figure
            and ax.get_in_layout()
            and spec is not None
            and spec.get_geometry()[:2] == (1, 1)
            and not spec.get_gridspec().locally_modified_subplot_params()  # type: ignore[attr-defined]
            and all(
                getattr(self.figure.subplotpars, side) == rcParams[f"figure.subplot.{side}"]  # type: ignore[index]
                for side in margins
            )
        )
        self.font = 8.0
        self._axis_names: tuple[str, ...] = ()

    @property
    def size(self) -> Array:
        self.ax.apply_aspect()
        return np.asarray(np.multiply(self.ax.bbox.size, 72 / self.figure.dpi))

    def points(self, xy: Array) -> Array:
        """Convert data coordinates to points."""
        pixels = self.ax.transData.transform(xy.reshape(-1, 2)) - self.ax.bbox.p0
        return np.asarray(pixels.reshape(xy.shape) * 72 / self.figure.dpi)

    def paint(self, painter: Callable[["Panel"], None]) -> None:
        """Draw now, and again whenever the figure has been given another size."""
        for other in [each for each in self.figure.artists if isinstance(each, _Repainter)]:
            if other.target is self.ax:
                other.remove()
        repainter = _Repainter(self, painter)
        repainter.paint()
        self.figure.add_artist(repainter)

    def choose_font(self) -> None:
        """Size the font by the axes' grid cell, so that equal panels get equal fonts."""
        ax, spec = self.ax, self.ax.get_subplotspec()
        parent: Any = ax.figure
        box = ax.get_position(original=True) if spec is None else spec.get_position(parent)
        share = 1 if self._alone else np.minimum(np.divide(box.size, _AXES_IN_CELL), 1)
        across, down = np.multiply(parent.bbox.size, share) / self.figure.dpi
        self.font = float(np.clip(5.1 + 0.55 * min(across, 1.5 * down), 6, 9.5))

    def name_axes(self, x: str, y: str) -> None:
        self._axis_names = (x, y)
        for axis in (self.ax.xaxis, self.ax.yaxis):
            axis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
        self.ax.tick_params(labelsize=self.font - 0.5, length=2.5, pad=2)
        self.ax.spines[["top", "right"]].set_visible(False)

    def fix_size(self) -> None:
        """Set the title, and give the axes the size at which it will be saved."""
        ax, written = self.ax, None
        # Texts are wrapped to the size, which in turn depends on their lines.
        for _ in range(3):
            title = wrapped(self.title, self.font + 1, self.size[0])
            sides = zip(self._axis_names, self.size, strict=False)
            names = [wrapped(name, self.font, length) for name, length in sides]
            if written == (title, names):
                return
            ax.set_title(title, fontsize=self.font + 1, pad=4, loc="center", **PLAIN)
            for axis, name in zip((ax.xaxis, ax.yaxis), names, strict=False):
                axis.set_label_text(name, fontsize=self.font, **PLAIN)
            written = title, names
            self._arrange()

    def _arrange(self) -> None:
        engine = self.figure.get_layout_engine()
        if engine is not None and not isinstance(engine, PlaceHolderLayoutEngine):
            engine.execute(self.figure)
        elif self._alone and self.figure.axes == [self.ax]:
            TightLayoutEngine(pad=0.6).execute(self.figure)
        self._keep_inside()

    def _keep_inside(self) -> None:
        """Shrink the axes by as much as its title and ticks stick out of the figure."""
        ax, margin = self.ax, _MARGIN * self.figure.dpi / 72
        whole, page = ax.get_tightbbox(bbox_extra_artists=[]), ax.figure.bbox
        if whole is None:
            return
        out = np.array([page.p0 - whole.p0, whole.p1 - page.p1])
        cut = np.where(out > 0.5, out + margin, 0) / page.size
        box = ax.get_position(original=True)
        if cut.any() and (cut.sum(axis=0) < np.array(box.size) / 2).all():
            in_layout = ax.get_in_layout()
            ax.set_position(Bbox([box.p0 + cut[0], box.p1 - cut[1]]))
            ax.set_in_layout(in_layout)


class _Repainter(Artist):
    """An invisible artist that redraws its panel when the figure has been resized.

    It runs before any axes is drawn, and does nothing if the user changed the limits or legend.
    """

    zorder = -np.inf

    def __init__(self, panel: Panel, painter: Callable[[Panel], None]) -> None:
        super().__init__()
        self.set_in_layout(False)
        self.target = panel.ax
        self._job: tuple[Panel, Callable[[Panel], None]] | None = (panel, painter)

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_job": None}  # type: ignore[dict-item]

    def _inches(self) -> Array:
        # A tight bounding box changes the figure's own size while it is saved, but not this.
        figure = self.target.figure.figure
        low, high = figure.transFigure.transform([(0, 0), (1, 1)])
        return np.asarray((high - low) / figure.dpi)

    def _view(self) -> tuple[object, ...]:
        return self.target.get_xlim(), self.target.get_ylim(), self.target.get_legend()

    def paint(self) -> None:
        assert self._job is not None
        (panel, painter), before = self._job, set(self.target.get_children())
        panel.ax.set_aspect("auto")
        panel.choose_font()
        painter(panel)
        self._drawn = [each for each in self.target.get_children() if each not in before]
        self._as_left, self._size, self._title = self._view(), self._inches(), panel.ax.get_title()

    def draw(self, renderer: RendererBase) -> None:
        if self._job is None or np.allclose(self._inches(), self._size, rtol=0.02):
            return
        ax, panel = self.target, self._job[0]
        untouched = self._view() == self._as_left and set(self._drawn) <= set(ax.get_children())
        if untouched and ax in panel.figure.axes:
            if ax.get_title() != self._title:
                panel.title = ax.get_title()
            for artist in self._drawn:
                artist.remove()
            self.paint()
