"""A legend inside the axes' own box, where no way of saving can cut it off."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.legend_handler import HandlerTuple
from matplotlib.lines import Line2D

from igraph_pmi._display.plots.panel import Panel
from igraph_pmi._display.plots.style import PLAIN, SMALLEST_FONT, text_width, wrapped
from igraph_pmi._support.arrays import Array

# In units of the font's size.
_HANDLE, _PAD, _BETWEEN, _LINE, _SPACING = 1.8, 0.4, 0.8, 1.15, 0.25


# Keyword arguments of matplotlib's Line2D.
LineStyle = dict[str, Any]


class Entry(NamedTuple):
    """A line of the legend. Its `samples` stand side by side, each of styles drawn on one spot."""

    text: str
    samples: Sequence[Sequence[LineStyle]] = ()


class Arrangement(NamedTuple):
    texts: list[str]
    font: float
    columns: int
    below: bool
    room: Array  # the lower left and upper right corners of what the legend leaves


def arrange(panel: Panel, entries: list[Entry], extent: Array) -> Arrangement:
    """Put the legend below the drawing or beside it, whichever lets the drawing be larger."""
    size = panel.size
    for font in (panel.font - 0.5, max(panel.font - 1.5, SMALLEST_FONT)):
        widest = min(size[0] - 2.5 * font, 24 * font)
        texts = [wrapped(entry.text, font, widest) for entry in entries]
        boxes = [_box(texts, font, columns) for columns in range(1, len(texts) + 1)]
        fitting = [at for at, box in enumerate(boxes) if box[0] <= size[0]] or [0]
        best = min(fitting, key=lambda at: boxes[at][1])
        options = [Arrangement(texts, font, best + 1, True, np.array([(0, boxes[best][1]), size]))]
        if boxes[0][1] <= size[1] and boxes[0][0] < size[0] / 2:
            room = np.array([(0, 0), (size[0] - boxes[0][0], size[1])])
            options.append(Arrangement(texts, font, 1, False, room))
        chosen = max(options, key=lambda each: min(np.diff(each.room, axis=0)[0] / extent))
        if np.diff(chosen.room, axis=0).prod() > 0.75 * size.prod():
            break
    chosen.room[0, 1] = min(chosen.room[0, 1], 0.6 * size[1])
    return chosen


def _box(texts: list[str], font: float, columns: int) -> tuple[float, float]:
    parts = np.array_split(np.array(texts, object), columns)
    across = sum(max(text_width(text, font) for text in part) for part in parts)
    down = max(sum(_LINE * (text.count("\n") + 1) + _SPACING for text in part) for part in parts)
    return across + font * (columns * (_HANDLE + _PAD + _BETWEEN) - _BETWEEN / 2), font * (
        down + 0.3
    )


def add_legend(panel: Panel, entries: list[Entry], arrangement: Arrangement) -> None:
    handles: list[Any] = [
        [tuple(Line2D([], [], **look) for look in sample) for sample in entry.samples]
        or Line2D([], [], linestyle="")
        for entry in entries
    ]
    legend = panel.ax.legend(
        handles,
        ["-"] * len(entries),  # matplotlib drops a text that starts with an underscore
        handler_map={list: HandlerTuple(ndivide=None, pad=0.15)},
        loc="lower center" if arrangement.below else "center right",
        ncols=arrangement.columns,
        fontsize=arrangement.font,
        frameon=False,
        borderpad=0.1,
        borderaxespad=0,
        handlelength=_HANDLE,
        handletextpad=_PAD,
        columnspacing=_BETWEEN,
        labelspacing=_SPACING,
        markerscale=1,
        numpoints=1,
    )
    legend.set_in_layout(False)
    for text, words in zip(legend.get_texts(), arrangement.texts, strict=True):
        text.set(text=words, **PLAIN)
