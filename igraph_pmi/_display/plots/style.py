"""Colours, marks and text that all the pictures share. Lengths are in points."""

from functools import lru_cache
from typing import Any, Literal

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

# Okabe and Ito's palette, which colour-blind readers can tell apart. Shapes repeat the message.
BLUE, ORANGE, GREEN, PINK, SKY = "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9"
YELLOW, VIOLET = "#F0E442", "#A98BE0"
COLOURS = (BLUE, ORANGE, GREEN, PINK, SKY)
RED, INK, DARK, GREY, PALE = "#C1121F", "#111111", "#555555", "#AAAAAA", "#C6C6C6"
# Each shape is wide enough to hold a number. The factors make them look equally large.
_SHAPES = {"o": 1.0, "s": 0.9, "D": 0.9, "p": 1.18, "H": 1.1, "X": 1.1}
DISTINCT_MARKS = len(COLOURS) * len(_SHAPES)

SMALLEST_FONT = 5.5
# A mark of this diameter holds "12th" in that font.
SMALLEST_NUMBERED = 14.0

# Users' labels are text: never mathematics, and never TeX.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}


def mark(index: int) -> tuple[str, str, float]:
    """The colour, shape and size factor of a class. The first `DISTINCT_MARKS` differ."""
    shape, factor = list(_SHAPES.items())[index % len(_SHAPES)]
    return COLOURS[index % len(COLOURS)], shape, factor


def ordinal(number: int) -> str:
    """`1st`, `12th`: a place in an order, which no reader takes for a vertex's id."""
    ending = {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{'th' if 11 <= number % 100 <= 13 else ending}"


def short(label: str, most: int = 24) -> str:
    """Cut in the middle, since long names often differ only at one end."""
    if len(label) <= most:
        return label
    return f"{label[: most // 2]}…{label[-((most - 1) // 2) :]}"


def text_width(text: str, font: float, weight: Literal["normal", "bold"] = "normal") -> float:
    """With some slack, since hinting widens small letters on a screen."""
    properties = FontProperties(size=10, weight=weight)
    widest = max(sum(_advance(char, properties) for char in line) for line in text.split("\n"))
    return 1.06 * widest * font / 10


@lru_cache(maxsize=1024)
def _advance(char: str, properties: FontProperties) -> float:
    framed, frame = (
        text_to_path.get_text_width_height_descent(text, properties, ismath=False)[0]
        for text in (f"|{char}|", "||")
    )
    return float(framed - frame)


def wrapped(text: str, font: float, width: float) -> str:
    """In lines of at most `width`, broken where the sense allows if two are enough."""
    if text_width(text, font) <= width:
        return text
    for pause, broken in ((": ", ":\n"), (" (", "\n("), (", ", ",\n")):
        if text_width(text.replace(pause, broken, 1), font) <= width:
            return text.replace(pause, broken, 1)
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", font) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return "\n".join(lines)
