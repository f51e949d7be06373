"""Greedy label placement: each label in turn takes the position where it hides the least."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from igraph_pmi._display.plots.panel import Panel
from igraph_pmi._display.plots.style import DARK, INK, PLAIN, SMALLEST_FONT, text_width
from igraph_pmi._support.arrays import Array

_DIRECTIONS = np.exp(1j * np.radians([90, 270, 0, 180, 45, 135, 315, 225, 68, 112, 292, 248]))
# How far from its mark a text may go, in units of its font. Beyond the first, a line leads to it.
_REACHES = (0.0, 1.1, 2.4, 4.0)
_LINE_HEIGHT = 1.15
# The space that a label would like around it, in points across and down.
_CLEARANCE = (4, 1.5)
# Placing stops once this many labels have found no room.
_MOST_UNPLACED = 300
_MOST_SAMPLES = 400_000
_BACKING = {"boxstyle": "round,pad=0.08", "facecolor": "white", "alpha": 0.8, "linewidth": 0}


class Label(NamedTuple):
    """A text for the mark whose index is `at`.

    An `optional` one is small, and is left out unless there is empty space right beside its mark.
    A `pointer` keeps some way off, with a line to its mark. One that is `above` goes right over
    its mark if that is free, as names along a row should.
    """

    at: int
    text: str
    bold: bool = False
    optional: bool = False
    pointer: bool = False
    above: bool = False


class LabelPlacer:
    """Keeps a grid of the cost of covering each point. Under a label it is infinite."""

    def __init__(self, panel: Panel, room: Array, xy: Array, radii: Array) -> None:
        self._panel, self._room, self._xy, self._radii = panel, room, xy, radii
        self._points = panel.points(xy)
        self._cost = np.zeros(np.ceil(panel.size).astype(int) + 1)

    def avoid_lines(self, segments: Array, cost: float) -> None:
        tails, heads = self._panel.points(segments).transpose(1, 0, 2)
        count = int(np.clip(_MOST_SAMPLES // max(len(tails), 1), 2, 120))
        samples = tails + np.linspace(0, 1, count)[:, None, None] * (heads - tails)
        self._raise(samples.reshape(-1, 2), cost)

    def avoid_marks(self, xy: Array, radii: Array, cost: float, shift: Any = (0, 0)) -> None:
        points, radii = self._panel.points(xy) + shift, np.ceil(radii)
        for radius in np.unique(radii).astype(int).tolist():
            disc = np.mgrid[-radius : radius + 1, -radius : radius + 1].reshape(2, -1).T
            disc = disc[np.hypot(*disc.T) <= radius]
            self._raise((points[radii == radius, None] + disc).reshape(-1, 2), cost)

    def _raise(self, points: Array, cost: float) -> None:
        cells = tuple(np.clip(points, 0, np.array(self._cost.shape) - 1).astype(int).T)
        self._cost[cells] = np.maximum(self._cost[cells], cost)

    def write(self, labels: Sequence[Label]) -> None:
        """Write the labels in order. If some find no room, a remark says how many did."""
        names = [label for label in labels if not label.optional]
        self._labelled = np.array([label.at for label in labels[:_MOST_UNPLACED]], int)
        font, clear = self._font_for(names), self._cost.copy()
        spots = self._spots(labels, font)
        if any(label not in spots for label in names):
            self._cost = clear
            widest = f"{len(names):,} of {len(names):,} names fit"
            corner = self._room[0] + (
                text_width(widest, SMALLEST_FONT),
                _LINE_HEIGHT * SMALLEST_FONT,
            )
            self._cost[self._cells(self._room[0], corner)] = np.inf
            spots = self._spots(labels, font)
            self._panel.ax.annotate(
                f"{sum(label in spots for label in names):,} of {len(names):,} names fit",
                self._room[0] / self._panel.size,
                xycoords="axes fraction",
                va="bottom",
                fontsize=SMALLEST_FONT,
                color=DARK,
                bbox=_BACKING,
                zorder=20,
            ).set_in_layout(False)
        for label, (offset, far) in spots.items():
            pointer = {"arrowstyle": "-", "linewidth": 0.5, "color": INK, "shrinkA": 0}
            self._panel.ax.annotate(
                label.text,
                tuple(self._xy[label.at]),
                tuple(offset),
                textcoords="offset points",
                ha="center",
                va="center",
                fontsize=_font_of(label, font),
                weight="bold" if label.bold else "normal",
                style="italic" if label.optional else "normal",
                color=DARK if label.optional else INK,
                bbox=_BACKING,
                arrowprops={**pointer, "shrinkB": self._radii[label.at]} if far else None,
                zorder=20,
                **PLAIN,
            ).set_in_layout(False)

    def _font_for(self, names: Sequence[Label]) -> float:
        """The font shrinks where the names would cover too much. In rows they have less room."""
        squares = sum(0.7 * len(label.text) + 0.5 for label in names)
        share = 1 / 9 if any(label.above for label in names) else 1 / 6
        font = np.sqrt(share * np.diff(self._room, axis=0).prod() / max(squares, 1))
        return float(np.clip(font, SMALLEST_FONT, self._panel.font - 0.5))

    def _spots(self, labels: Sequence[Label], font: float) -> dict[Label, tuple[Array, bool]]:
        """Each text's offset from its mark, and whether that is far."""
        spots, failures = {}, 0
        for label in labels:
            spot = self._take_spot(
                label, _font_of(label, font), go_far=len(labels) < _MOST_UNPLACED
            )
            if spot is not None:
                spots[label] = spot
            elif (failures := failures + 1) > _MOST_UNPLACED:
                break
        return spots

    def _take_spot(self, label: Label, font: float, go_far: bool) -> tuple[Array, bool] | None:
        width = text_width(label.text, font, "bold" if label.bold else "normal")
        half = np.array([width + 1.5, _LINE_HEIGHT * font * (label.text.count("\n") + 1)]) / 2
        unit = np.column_stack((_DIRECTIONS.real, _DIRECTIONS.imag))
        point, radius = self._points[label.at], self._radii[label.at] + 1
        least, best = (0.6 if label.optional else np.inf), None
        reaches = _REACHES if go_far and not label.optional else _REACHES[:1]
        for reach in _REACHES[1:] if label.pointer else reaches:
            if least <= reach:
                break
            for offset in unit * (radius + reach * font) + np.clip(1.5 * unit, -1, 1) * half:
                low, high = point + offset - half, point + offset + half
                if (low >= self._room[0]).all() and (high <= self._room[1]).all():
                    cost = self._cost[self._cells(low, high)].mean() + reach
                    if label.above and not reach and cost < np.inf and abs(offset[0]) < 1:
                        cost = -1 if offset[1] > 0 else 0
                    elif cost < least and not reach:
                        cost += self._ambiguity(label.at, low, high)
                    if cost < least:
                        least, best = cost, (offset, reach > 0)
        if best is not None:
            low, high = point + best[0] - half, point + best[0] + half
            # Two texts that touch would be read as one.
            self._cost[self._cells(np.maximum(low - _CLEARANCE, 0), high + _CLEARANCE)] += 4
            self._cost[self._cells(low, high)] = np.inf
        return best

    def _ambiguity(self, index: int, low: Array, high: Array) -> float:
        """A penalty for a label in this box that could be taken for another mark's label."""
        marks = np.append(self._labelled[self._labelled != index], index)
        outside = np.maximum(np.maximum(low - self._points[marks], self._points[marks] - high), 0)
        gaps = np.hypot(*outside.T) - self._radii[marks]
        return float(np.clip(gaps[-1] + 4 - gaps[:-1].min(initial=np.inf), 0, 6)) / 4

    @staticmethod
    def _cells(low: Array, high: Array) -> tuple[slice, slice]:
        return slice(round(low[0]), round(high[0])), slice(round(low[1]), round(high[1]))


def _font_of(label: Label, font: float) -> float:
    return max(font - 1.5, SMALLEST_FONT) if label.optional else font
