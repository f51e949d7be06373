"""Reading networks from the files that people have."""

import os
from collections.abc import Sequence
from numbers import Integral
from pathlib import PurePath
from typing import Any

import igraph

from igraph_pmi._reading.direction import assumption
from igraph_pmi._reading.formats import FORMATS, FormatName, read_source
from igraph_pmi._reading.graphs import Reading
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.text import read_bytes
from igraph_pmi._support.arguments import require_choice
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief, warn
from igraph_pmi._support.garbage import collector_paused
from igraph_pmi._support.spelling import option

__all__ = ["FORMATS", "Reading", "assumption", "read_file", "read_graph", "shown"]


def read_graph(
    path: str | os.PathLike[str],
    directed: bool | None = None,
    *,
    format: FormatName | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    columns: Sequence[str | int] | None = None,
    part: str | int | None = None,
) -> igraph.Graph:
    """Read a network from a file, whose content decides the format.

    Vertices get the file's own labels as string `name`s. Loops and repeated edges are kept.
    Whatever had to be guessed is reported as a `PMIWarning`.

    Parameters
    ----------
    path
        The file, perhaps gzipped, or "-" for standard input.
    directed
        By default as the file says. One that does not say is undirected, with a warning.
    format
        To override the content: "edgelist", "adjacency", "adjlist", "sif", "konect", "metis",
        "gml", "graphml", "gexf", "json", "pajek", "lgl", "graph6", "mtx", "epanet", "matpower",
        "xlsx", "npy", "npz" or "mat".
    header
        Whether the first row of an edge list is a header or a line of counts, and so no edge.
    delimiter
        The character between a table's columns; a space stands for any run of white space.
    encoding
        The text's encoding, where it is neither Unicode nor Windows-1252.
    columns
        The two columns that hold an edge's source and target, by heading or by position from 0.
    part
        Which of a file's sheets, matrices or graphs to read, by name or by position from 0.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("pipes.csv").write_text("Source;Target\\nwell;pump\\npump;water tower\\n")
    >>> igraph_pmi.read_graph("pipes.csv", directed=False).vs["name"]
    ['well', 'pump', 'water tower']
    """
    options = {"format": format, "header": header, "delimiter": delimiter, "encoding": encoding}
    reading = read_file(path, directed=directed, columns=columns, part=part, **options)
    if reading.assumed:
        warn(f"{shown(path)} {assumption(reading)}")
    return reading.graph


def read_file(path: str | os.PathLike[str], **options: Any) -> Reading:
    """As `read_graph`, but it is left to the caller to say that a direction was assumed."""
    if not isinstance(path, str | os.PathLike):
        raise PMITypeError(f'path is {brief(path)}; give the name of a file, or "-"')
    options = _checked(options)
    suffix = PurePath(os.fsdecode(path).lower().removesuffix(".gz")).suffix
    try:
        with collector_paused():  # a parser makes millions of objects, and no cycles
            reading = read_source(Source(read_bytes(path), suffix, **options))
    except PMIValueError as error:
        raise PMIValueError(f"{shown(path)}: {error}") from None
    if not reading.graph.vcount():
        raise PMIValueError(
            f"{shown(path)}: it holds no edges and no vertices; is it the right file?"
        )
    if not reading.graph.ecount():
        warn(f"{shown(path)} holds {reading.graph.vcount():,} vertices but no edges")
    return reading


def shown(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def _checked(options: dict[str, Any]) -> dict[str, Any]:
    given = {name: value for name, value in options.items() if value is not None}
    for name in given.keys() & {"directed", "header"}:
        if given[name] not in (True, False):
            raise PMITypeError(f"{name} is {brief(given[name])}; give True, False or None")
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
            raise PMITypeError(f'columns is {brief(pair)}; give two, such as ("from", "to")')
        given["columns"] = tuple(_name_or_position("columns", column) for column in pair)
    return given


def _name_or_position(name: str, value: object) -> str | int:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise PMITypeError(f"{name} has {brief(value)}; give a name, or a position from 0")
    if int(value) < 0:
        raise PMIValueError(f"{name} has {value}; give a name, or a position from 0")
    return int(value)
