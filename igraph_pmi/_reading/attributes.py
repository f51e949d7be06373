"""Columns of text as edge attributes: numbers where they are numbers, and flags where flags."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any
from unicodedata import normalize

from igraph_pmi._reading.headings import ROW_ID, word
from igraph_pmi._reading.notes import warn
from igraph_pmi._support.errors import brief

MISSING = {"", "na", "n/a", "#n/a", "null", "none", "-"}
MISSING |= {"#div/0!", "#value!", "#ref!", "#num!", "#name?"}  # a spreadsheet's errors

# The attributes that the rest of the library looks for, and the headings that also give them.
_ALIASES = {"weight": re.compile("weight"), "id": re.compile("(edge|link|line|pipe|branch)?id")}
_FLAGS = {"true": True, "false": False}
_NOT_PLAIN = re.compile(r"_|\n0[0-9]")  # Python reads 1_0 and 007 as numbers, but they are codes
# A number whose thousands are set off, by its decimal mark.
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(?:[,' \u2019]\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(?:[.' \u2019]\d{3})+(?:,\d*)?"),
}
_ITEM = re.compile(
    r"""['"]([^'"]+)['"]: (?:np\.\w+\(([^)]*)\)|'([^']*)'|"([^"]*)"|"""
    r"""(\([^)]*\)|\[[^\]]*\]|\{[^}]*\}|[^,}]+))"""
)


def any_number(cell: str) -> float | None:
    """The value of a lone cell, with either decimal mark. Infinity and NaN are values too."""
    if "_" in cell:
        return None
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        found = (_number(cell, mark) for mark in ".,")
        return next((float(str(number)) for number in found if number is not None), None)


def typed_columns(columns: dict[str, list[str]]) -> dict[str, list[Any]]:
    """The edge attributes. Headings such as "Weight" and "Line ID" also give "weight" and "id"."""
    aliases = _aliases([*columns])
    values = {
        name: weights(cells) if name == aliases.get("weight") else typed(name, cells)
        for name, cells in columns.items()
    }
    return values | {alias: values[name] for alias, name in aliases.items()}


def retyped(given: dict[str, list[Any]]) -> dict[str, list[Any]]:
    """As `typed_columns`, for a format that has types of its own but may hold numbers as text."""
    aliases, values = _aliases([*given]), dict(given)
    for name, cells in given.items():
        types = set(map(type, cells)) - {type(None)}
        if name == aliases.get("weight") and types - {float}:
            values[name] = weights([str(int(w) if isinstance(w, bool) else w) for w in cells])
        elif types == {str} and not ROW_ID.fullmatch(word(name)) and name != "label":
            converted = typed(name, [cell or "" for cell in cells])
            if {*map(type, converted)} & {bool, int, float}:
                values[name] = converted
    return values | {alias: values[name] for alias, name in aliases.items()}


def _aliases(names: list[str]) -> dict[str, str]:
    """The attributes that serve as "weight" and as "id", where there are any."""
    return {
        alias: alias if alias in names else found[0]
        for alias, pattern in _ALIASES.items()
        if (found := [name for name in names if pattern.fullmatch(word(name))])
    }


def typed(heading: str, cells: Sequence[str]) -> list[Any]:
    """A column's values. It stays text unless all cells are numbers, all flags, or missing."""
    first = next((cell for cell in cells if cell.strip().lower() not in MISSING), "")
    if first.strip().lower() in _FLAGS:
        flags = {cell: cell.strip().lower() for cell in set(cells)}
        if {*flags.values()} <= _FLAGS.keys() | MISSING:
            return [_FLAGS.get(flags[cell]) for cell in cells]
    if any_number(first) is not None and not _NOT_PLAIN.search("\n" + "\n".join(cells)):
        for kind in (int, float):
            with suppress(ValueError):
                return list(map(kind, cells))
        numbers = _numbers(heading, cells)
        if None not in numbers.values():
            return list(map(numbers.get, cells))
    texts = {cell: cell.strip() or None for cell in set(cells)}  # equal cells share their memory
    return list(map(texts.__getitem__, cells))


def weights(cells: Sequence[str]) -> list[Any]:
    """As `typed`, but all are floats, and a cell that is no number is no weight."""
    with suppress(ValueError):
        return list(map(float, cells))
    numbers = _numbers("weight", cells)
    if words := sorted(cell for cell, number in numbers.items() if number is None):
        warn(f"the weight {brief(words[0])} is no number, so its edge is kept with no weight")
    floats = {cell: float(str(number)) for cell, number in numbers.items() if number is not None}
    return list(map(floats.get, cells))


def _numbers(heading: str, cells: Sequence[str]) -> dict[str, float | None]:
    """The value of each cell that is not missing, by the decimal mark that fits most of them."""
    given = [cell for cell in set(cells) if cell.strip().lower() not in MISSING]
    by_point = {cell: _number(cell, ".") for cell in given}
    if None not in by_point.values() and not any("," in cell for cell in given):
        return by_point
    by_comma = {cell: _number(cell, ",") for cell in given}
    point_misses, comma_misses = ([*found.values()].count(None) for found in (by_point, by_comma))
    if point_misses == comma_misses == 0:
        example = min(cell for cell in given if "," in cell)
        warn(
            f"{brief(example)} in {brief(heading)} is read as {by_point[example]}; if its comma is "
            "a decimal mark, write a point for it"
        )
    best, other = (by_point, by_comma) if point_misses <= comma_misses else (by_comma, by_point)
    return {cell: other[cell] if best[cell] is None else best[cell] for cell in given}


def _number(cell: str, decimal_mark: str) -> float | None:
    text = normalize("NFKC", cell).strip().replace("\u2212", "-")
    if _GROUPED[decimal_mark].fullmatch(text):
        text = re.sub(rf"[^-+\d{decimal_mark}]", "", text)
    elif decimal_mark == "," and "." in text:
        return None
    text = text.replace(decimal_mark, ".")
    try:
        return int(text) if text.lstrip("-+").isdecimal() else float(text)
    except ValueError:
        return None


def dictionary_columns(lines: Iterable[str], rows: int) -> dict[str, list[str]]:
    """The cells of the dictionaries that networkx writes after each edge, by their keys."""
    columns: dict[str, list[str]] = {}
    for at, line in enumerate(lines):
        for name, *forms in _ITEM.findall(line.partition("{")[2]):
            if name not in columns:
                columns[name] = [""] * rows
            columns[name][at] = "".join(forms)
    return columns
