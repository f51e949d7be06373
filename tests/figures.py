"""Reads back what a figure shows, for the tests of plots."""

import io
from itertools import pairwise

import igraph as ig
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.colors import to_hex
from matplotlib.text import Text


def column(**options):
    """A user's own axes, as wide as a journal's column."""
    return plt.subplots(figsize=(3.4, 3), **options)[1]


def town():
    """Two farms on one junction, and two islands that no pipe reaches."""
    chain = ["Reservoir", "Works", "Market", "Church", "Orchard", "Farm"]
    more = [("Orchard", "Dairy"), ("Works", "Mill"), ("Mill", "Church"), ("Isle", "Rock")]
    return ig.Graph.TupleList([*pairwise(chain), *more])


def texts(ax):
    return [text.get_text() for text in ax.texts]


def legend(ax):
    return [" ".join(text.get_text().split()) for text in ax.get_legend().get_texts()]


def marks(ax):
    return [each for each in ax.collections if isinstance(each, PathCollection)]


def places(ax):
    return {tuple(xy) for each in marks(ax) for xy in each.get_offsets().tolist()}


def named_places(ax):
    return {text.get_text(): tuple(text.xy) for text in ax.texts if hasattr(text, "xy")}


def filled(ax, colour):
    """The places of the marks of one colour."""
    own = [
        each for each in marks(ax) if list(map(to_hex, each.get_facecolor())) == [to_hex(colour)]
    ]
    return {tuple(xy) for each in own for xy in each.get_offsets().tolist()}


def lines(ax, colour):
    """The width of each line of one colour, by the set of its two ends."""
    return {
        frozenset(map(tuple, segment[[0, -1]].tolist())): width
        for each in ax.collections
        if isinstance(each, LineCollection) and to_hex(each.get_color()[0]) == to_hex(colour)
        for segment, width in zip(
            each.get_segments(),
            np.resize(each.get_linewidth(), len(each.get_segments())),
            strict=True,
        )
    }


def faults(figure):
    """What a plain `savefig` cuts off, prints too small, or prints on other text."""
    figure.savefig(io.BytesIO(), format="raw")
    found = []
    for ax in figure.axes:
        shown = [ax.title, *ax.texts, *(ax.get_legend().get_texts() if ax.get_legend() else ())]
        for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
            low, high = axis.get_view_interval()
            ticks = zip(axis.get_ticklocs(), axis.get_ticklabels(), strict=True)
            shown += [axis.label, *(text for at, text in ticks if low <= at <= high)]
        boxes = [(text, Text.get_window_extent(text)) for text in shown if text.get_text()]
        for at, (text, box) in enumerate(boxes):
            if (box.p0 < 0).any() or (box.p1 > figure.bbox.p1).any():
                found.append(f"{text} is cut off")
            if text.get_fontsize() < 5.5:
                found.append(f"{text} is too small")
            core = box.padded(-1.5)
            found += [f"{text} is on {other}" for other, own in boxes[:at] if core.overlaps(own)]
        for each in marks(ax):
            centres = each.get_offset_transform().transform(each.get_offsets())
            radii = np.sqrt(each.get_sizes())[:, None] / 2 * figure.dpi / 72
            outside = (centres - radii < ax.bbox.p0 - 1) | (centres + radii > ax.bbox.p1 + 1)
            if outside.any():
                found.append("a mark is cut off")
            key = ax.get_legend()
            if key is not None and key.get_window_extent().count_contains(centres):
                found.append("a mark is under the legend")
    return found
