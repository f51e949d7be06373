"""Reading networks from the files that people have."""

import os
import re

import igraph

from igraph_pmi._reading.documents.matrix_market import read_matrix_market
from igraph_pmi._reading.documents.structured import read_gml, read_graphml, read_pajek
from igraph_pmi._reading.tables.adjacency import read_adjacency
from igraph_pmi._reading.tables.edge_list import read_edge_list
from igraph_pmi._reading.tables.table import Table
from igraph_pmi._reading.text import read_text
from igraph_pmi._support.arguments import require_choice
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief, warn
from igraph_pmi._support.spelling import option, setting

FORMATS = ("edgelist", "adjacency", "gml", "graphml", "pajek", "mtx")

_READERS = {
    "mtx": read_matrix_market,
    "graphml": read_graphml,
    "pajek": read_pajek,
    "gml": read_gml,
}
_SIGNATURES = {
    "mtx": r"\A\s*%+MatrixMarket",
    "graphml": r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
    "pajek": r"^[ \t]*\*(vertices[ \t]+\d|network\b)",
    "gml": r"^(?![ \t]*[#%]).{0,200}?\bgraph\s{0,200}\[\s{0,200}(\]|#|\w+\s)",
}
_OTHER_FORMATS = {
    "JSON": r'\A\s*(\{\s*"\w+"\s*:|\[\s*[\[{])',
    "DOT": r"^[ \t]*(strict )?(di)?graph\b.{0,200}\s?\{[ \t]*$|\A\s*(di)?graph\b.{0,200}\{",
    "DIMACS": r"^p (edge|col|sp|max|min) \d+ \d+",
    "UCINET DL": r"\A\s*dl[\s,]+n ?=",
    "GDF": r"\A\s*nodedef>",
}


def read_graph(
    path: str | os.PathLike[str],
    directed: bool | None = None,
    *,
    format: str | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> igraph.Graph:
    """Read a network from a file, whose content decides the format.

    Vertices get the file's own labels as string `name`s. Loops and repeated edges are kept.
    Whatever had to be guessed is reported as a `PMIWarning`.

    Parameters
    ----------
    path
        The file, perhaps gzipped, or "-" for standard input.
    directed
        By default as the file says, and undirected for an edge list that does not say.
    format
        "edgelist", "adjacency", "gml", "graphml", "pajek" or "mtx", to override the content.
    header
        Whether the first row of an edge list is a header or a line of counts, and so no edge.
    delimiter
        The character between a table's columns; a space stands for any run of white space.
    encoding
        The text's encoding, where it is neither Unicode nor Windows-1252.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("pipes.csv").write_text("Source;Target\\nwell;pump\\npump;water tower\\n")
    >>> igraph_pmi.read_graph("pipes.csv").vs["name"]
    ['well', 'pump', 'water tower']
    """
    if not isinstance(path, str | os.PathLike):
        raise PMITypeError(f'path is {brief(path)}; give the name of a file, or "-"')
    for name, flag in (("directed", directed), ("header", header)):
        if flag not in (None, True, False):
            raise PMITypeError(f"{name} is {brief(flag)}; give True, False or None")
    if format is not None:
        require_choice("format", format, FORMATS)
    if delimiter is not None and (
        not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n'
    ):
        raise PMIValueError(
            f"{option('delimiter')} is {brief(delimiter)}; give one character, such as ','"
        )
    shown = "standard input" if path == "-" else os.fspath(path)
    try:
        text = read_text(path, encoding)
        format = format or _sniff(text[:100_000])
        if format in _READERS:
            graph = _READERS[format](text, directed)
        else:
            graph = _read_table(Table(text, delimiter), format, directed, header)
    except PMIValueError as error:
        raise PMIValueError(f"{shown}: {error}") from None
    if not graph.vcount():
        raise PMIValueError(f"{shown}: it holds no edges and no vertices; is it the right file?")
    if not graph.ecount():
        warn(f"{shown} holds {graph.vcount():,} vertices but no edges")
    return graph


def _sniff(start: str) -> str | None:
    """The format that the start of a file shows, or `None` for a table."""
    for name, signature in (_SIGNATURES | _OTHER_FORMATS).items():
        if re.search(signature, start, re.IGNORECASE | re.MULTILINE):
            if name in _OTHER_FORMATS:
                raise PMIValueError(
                    f"it looks like {name}, which is not read; save it as an edge list or "
                    f"GraphML, or give {setting('format', 'edgelist')} if it is one"
                )
            return name
    return None


def _read_table(
    table: Table, format: str | None, directed: bool | None, header: bool | None
) -> igraph.Graph:
    if format != "edgelist":
        graph = read_adjacency(table, directed, certain=format == "adjacency")
        if graph is not None:
            return graph
    return read_edge_list(table, directed, header)
