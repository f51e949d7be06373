"""The options of `read_graph`: their names, their checks, and how messages spell them."""

import shlex
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any, Literal, get_args

from igraph_pmi._support.arguments import require_choice
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief
from igraph_pmi._support.spelling import in_r, index, literal, on_command_line, option, setting

# In the order in which they are settled.
OPTIONS = ("encoding", "format", "part", "delimiter", "skip_lines", "header", "columns", "directed")

FormatName = Literal[
    "adjacency", "adjlist", "edgelist", "epanet", "gexf", "gml", "graph6", "graphml", "json",
    "konect", "lgl", "mat", "matpower", "metis", "mtx", "npy", "npz", "pajek", "sif", "xlsx",
]  # fmt: skip
FORMATS: tuple[str, ...] = get_args(FormatName)


def spelled(name: str, value: Any) -> str:
    """An option with its value, ready to be pasted into Python, a shell or R."""
    words = list(value) if isinstance(value, tuple | list) else [value]
    if name in ("columns", "part"):
        words = [word if isinstance(word, str) else index(word) for word in words]
        value = tuple(words) if name == "columns" else words[0]
    if on_command_line() and not isinstance(value, bool):
        return shlex.join([option(name), *("tab" if word == "\t" else str(word) for word in words)])
    if name == "skip_lines" and in_r():
        return setting(name, tuple(words)) if words else f"{name} = integer()"
    return setting(name, "\\t" if value == "\t" else value)


def checked(options: dict[str, Any]) -> dict[str, Any]:
    """The options that the user has given, in their plain forms."""
    given = {name: value for name, value in options.items() if value is not None}
    for name in given.keys() & {"directed", "header"}:
        if given[name] not in (True, False):
            allowed = f"{literal(True)}, {literal(False)} or {literal(None)}"
            raise PMITypeError(f"{name} is {brief(given[name])}; give {allowed}")
        given[name] = bool(given[name])
    if "format" in given:
        require_choice("format", given["format"], FORMATS)
    delimiter = given.get("delimiter", ",")
    if not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n':
        raise PMIValueError(
            f"{option('delimiter')} is {brief(delimiter)}; give one character, such as ','"
        )
    if "part" in given:
        given["part"] = _name_or_position("part", given["part"])
    if "columns" in given:
        pair = given["columns"]
        if isinstance(pair, str | bytes) or not isinstance(pair, Sequence) or len(pair) != 2:
            example = literal(("from", "to"))
            raise PMITypeError(f"columns is {brief(pair)}; give two, such as {example}")
        given["columns"] = tuple(_name_or_position("columns", column) for column in pair)
    if "skip_lines" in given:
        given["skip_lines"] = _line_numbers(given["skip_lines"])
    return given


def _line_numbers(lines: Any) -> list[int]:
    remedy = f"give a list of line numbers from 1, such as {spelled('skip_lines', [1, 2])}"
    if isinstance(lines, str | bytes) or not isinstance(lines, Iterable):
        raise PMITypeError(f"{option('skip_lines')} is {brief(lines)}; {remedy}")
    numbers = set()
    for line in lines:
        if isinstance(line, bool) or not isinstance(line, Integral) or int(line) < 1:
            raise PMIValueError(f"{option('skip_lines')} has {brief(line)}; {remedy}")
        numbers.add(int(line))
    return sorted(numbers)


def _name_or_position(name: str, value: object) -> str | int:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise PMITypeError(f"{name} has {brief(value)}; give a name, or a position from 0")
    if int(value) < 0:
        raise PMIValueError(f"{name} has {value}; give a name, or a position from 0")
    return int(value)
