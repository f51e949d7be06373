"""Colours, marks and text that all the pictures share."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

# Okabe and Ito's palette, which colour-blind readers can tell apart. Shapes repeat the message.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442")
_SHAPES = "osD^vp"
GREY = "#BBBBBB"

# Users' labels are text: never mathematics, and never TeX.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}


def mark(index: int) -> tuple[str, str]:
    """The colour and shape of the leader at `index`. The first 42 all differ."""
    return COLOURS[index % len(COLOURS)], _SHAPES[index % len(_SHAPES)]


def short(label: str) -> str:
    return label if len(label) <= 24 else label[:21] + "..."


def new_axes(*widths: float, height: float = 6.5) -> list[Axes]:
    """A new figure with panels of the given widths, in inches."""
    _, axes = plt.subplots(
        ncols=len(widths),
        figsize=(sum(widths), height),
        width_ratios=widths,
        layout="constrained",
        squeeze=False,
    )
    return list(axes[0])
