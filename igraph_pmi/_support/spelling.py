"""How messages and summaries spell options, calls and vertices: for Python, a shell or R.

Text is spelled for its reader when it is written, so no front end has to rewrite it afterwards.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from numbers import Integral
from typing import Literal

from igraph_pmi._support.errors import brief

Language = Literal["python", "shell", "r"]

_R_CONSTANTS = {"True": "TRUE", "False": "FALSE", "None": "NULL"}
_R_FUNCTIONS = {"load": "read_result", "read_graph": "read_network", "save": "write_result"}
_COMMANDS = {
    "augment": "augment",
    "backbone": "backbone",
    "controllability": "bound",
    "driver_nodes": "drivers",
    "failure_bounds": "failures",
    "minimum_forcing_set": "fewest",
    "select_leaders": "select",
    "sniff": "sniff",
}

# For the whole process, since worker threads write messages too.
_language: Language = "python"
_names: Sequence[str] | None = None


@contextmanager
def spelled_for(language: Language) -> Iterator[None]:
    """Spell for another front end, for as long as its call runs."""
    global _language
    before, _language = _language, language
    try:
        yield
    finally:
        _language = before


@contextmanager
def vertices_called(names: Sequence[str] | None) -> Iterator[None]:
    """Show ids by these names, which the front end has and its copy of the graph lacks."""
    global _names
    before, _names = _names, names
    try:
        yield
    finally:
        _names = before


def on_command_line() -> bool:
    return _language == "shell"


def in_r() -> bool:
    return _language == "r"


def option(name: str) -> str:
    """`time_limit`, or `--time-limit`."""
    if not on_command_line():
        return name
    return f"-{name}" if len(name) == 1 else "--" + name.replace("_", "-")


def setting(name: str, value: object = ...) -> str:
    """`header=False`, `--no-header` or `header = FALSE`. With no value, `header=` and so on."""
    if value is ...:
        return f"{name}=" if _language == "python" else option(name)
    if not on_command_line():
        return f"{name}{' = ' if in_r() else '='}{literal(value)}"
    if isinstance(value, bool):
        return option(name if value else f"no_{name}")
    words = value if isinstance(value, tuple) else (value,)
    return " ".join([option(name), *(f'"{w}"' if " " in str(w) else str(w) for w in words)])


def literal(value: object) -> str:
    """A value as the reader would type it: `None` or `NULL`, `(1, 2)` or `c(1, 2)`."""
    if isinstance(value, tuple):
        return f"{'c' if in_r() else ''}({', '.join(map(literal, value))})"
    if isinstance(value, str):
        return f'"{value}"'
    return _R_CONSTANTS.get(repr(value), repr(value)) if in_r() else repr(value)


def call(function: str, *arguments: str, **settings: object) -> str:
    """`select_leaders(k, objective="lower")`, or `igraph-pmi select -k K --objective lower`.

    `arguments` name the values that the reader must choose. The graph is left out.
    """
    given = [setting(name, value) for name, value in settings.items()]
    if on_command_line() and function in _COMMANDS:
        chosen = [f"{option(name)} {name.upper()}" for name in arguments]
        return " ".join(["igraph-pmi", _COMMANDS[function], *chosen, *given])
    if in_r():
        function = _R_FUNCTIONS.get(function, function)
    return f"{function}({', '.join([*arguments, *given])})"


def index(position: int) -> int:
    """A position from 0, such as that of a column, an edge or a sheet, as the reader counts it."""
    return int(position) + 1 if in_r() else int(position)


def shown_id(vertex: object) -> object:
    """A vertex as the reader knows it. R counts ids from 1, and names are the same for all."""
    if not (in_r() and isinstance(vertex, Integral)):
        return vertex
    return _names[int(vertex)] if _names else index(int(vertex))


def vertex(name_or_id: object) -> str:
    """A vertex in a message: a name in quotes, or an id as the reader counts it."""
    return brief(shown_id(name_or_id))


def counted(number: int, one: str, many: str = "") -> str:
    """`1 vertex`, `2 vertices`."""
    return f"{number} {one if number == 1 else many or one + 's'}"
