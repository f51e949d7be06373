"""Reading networks from the files that people have.

Guessing is kept apart from parsing. Recognisers (`sniffing/`, for tables) offer values for the
options of `read_graph`, `offers.choose` picks among them, and a parser (`tables/`, `documents/`,
`binary/`) follows what was picked. Each choice and warning is noted in a `Reading`.
"""

import os
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

import igraph

from igraph_pmi._reading.notes import NOT_SAID, Choice, Reading, taking_notes
from igraph_pmi._reading.options import FORMATS, OPTIONS, FormatName, checked
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief, warn
from igraph_pmi._support.garbage import collector_paused

__all__ = ["FORMATS", "NOT_SAID", "OPTIONS", "Reading", "read_file", "read_graph", "sniff"]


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
    skip_lines: Sequence[int] | None = None,
) -> igraph.Graph:
    """Read a network from a file, whose content decides the format.

    Vertices get the file's own labels as string `name`s. Loops and repeated edges are kept, and
    further columns become edge attributes. An option outranks what the file states, and that
    outranks a guess. A guess that leaves a doubt gives a `PMIWarning`; `sniff` shows them all.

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
        Whether a table's first row is a header or a line of counts, and so holds no edges.
    delimiter
        The character between a table's columns; a space stands for any run of white space.
    encoding
        The text's encoding, where it is neither Unicode nor Windows-1252.
    columns
        The two columns that hold an edge's source and target, by heading or by position from 0.
    part
        Which of a file's sheets, matrices or graphs to read, by name or by position from 0.
    skip_lines
        The numbers of a table's lines to leave out, such as titles and totals, counted from 1.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("pipes.csv").write_text("Source;Target\\nwell;pump\\npump;water tower\\n")
    >>> igraph_pmi.read_graph("pipes.csv", directed=False).vs["name"]
    ['well', 'pump', 'water tower']
    """
    graph, reading = read_file(
        path,
        directed=directed,
        format=format,
        header=header,
        delimiter=delimiter,
        encoding=encoding,
        columns=columns,
        part=part,
        skip_lines=skip_lines,
    )
    for message in reading.warnings:
        warn(message)
    return graph


def sniff(
    path: str | os.PathLike[str],
    directed: bool | None = None,
    *,
    format: FormatName | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    columns: Sequence[str | int] | None = None,
    part: str | int | None = None,
    skip_lines: Sequence[int] | None = None,
) -> Reading:
    """Show how `read_graph` reads a file, and why. The arguments are those of `read_graph`.

    It reads the whole file, and raises where `read_graph` would. Warnings are listed, not issued.

    Returns
    -------
    Reading
        It prints as a table. `options` are the arguments with which `read_graph` gives the same
        graph with no guess. `choices` has for each its `value`, its `basis` ("given", "stated" or
        "guessed") and its `reason`. `left_out` and `warnings` are lists of sentences.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("genes.csv").write_text("score,target,regulator\\n0.9,lacZ,crp\\n")
    >>> reading = igraph_pmi.sniff("genes.csv")
    >>> reading.options["columns"], reading.choices["directed"].basis
    ((2, 1), 'stated')
    >>> igraph_pmi.read_graph("genes.csv", **reading.options).vs["name"]
    ['crp', 'lacZ']
    """
    _, reading = read_file(
        path,
        directed=directed,
        format=format,
        header=header,
        delimiter=delimiter,
        encoding=encoding,
        columns=columns,
        part=part,
        skip_lines=skip_lines,
    )
    return reading


def read_file(path: str | os.PathLike[str], **options: Any) -> tuple[igraph.Graph, Reading]:
    """The graph, and how it was read. It is left to the caller to issue the warnings."""
    # Imported here, so that a program that reads no file does not load the parsers.
    from igraph_pmi._reading.formats import read_source
    from igraph_pmi._reading.source import Source
    from igraph_pmi._reading.text import read_bytes

    if not isinstance(path, str | os.PathLike):
        raise PMITypeError(f'path is {brief(path)}; give the name of a file, or "-"')
    given = checked(options)
    name = "standard input" if path == "-" else os.fsdecode(path)
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    reading = Reading(name, {option: Choice(value, "given") for option, value in given.items()})
    try:
        # A parser makes millions of objects, and no cycles.
        with collector_paused(), taking_notes(reading):
            graph = read_source(Source(read_bytes(path), suffix, **given))
    except PMIValueError as error:
        raise PMIValueError(f"{name}: {error}") from None
    if not graph.vcount():
        raise PMIValueError(f"{name}: it holds no edges and no vertices; is it the right file?")
    if not graph.ecount():
        reading.warnings.append(f"{name} holds {graph.vcount():,} vertices but no edges")
    reading.vertices, reading.edges = graph.vcount(), graph.ecount()
    reading.attributes = graph.edge_attributes()
    return graph, reading
