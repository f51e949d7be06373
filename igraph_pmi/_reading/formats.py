"""The table of formats, and the choice among them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal, NamedTuple

from igraph_pmi._reading import foreign
from igraph_pmi._reading.binary import excel, matlab, numpy_files
from igraph_pmi._reading.documents import (
    epanet,
    gexf,
    gml,
    graph6,
    graphml,
    lgl,
    matpower,
    matrix_market,
    node_link,
    pajek,
)
from igraph_pmi._reading.graphs import Reading
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import adjacency, adjacency_list, edge_list, konect, metis, sif
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import option


class Format(NamedTuple):
    """`shows` judges by the content. A container's `read` may return the table that it holds."""

    shows: Callable[[Source], bool]
    read: Callable[[Source], Reading | Source]
    has_parts: bool = False


# In the order in which they are tried. The reader of matrices hands on a table that is none.
_BINARY = {
    "npy": Format(numpy_files.shows_npy, numpy_files.read_npy, has_parts=True),
    "npz": Format(numpy_files.shows_npz, numpy_files.read_npz, has_parts=True),
    "xlsx": Format(excel.shows, excel.read, has_parts=True),
    "mat": Format(matlab.shows, matlab.read, has_parts=True),
}
_DOCUMENTS = {
    "mtx": Format(matrix_market.shows, matrix_market.read),
    "gexf": Format(gexf.shows, gexf.read),
    "graphml": Format(graphml.shows, graphml.read, has_parts=True),
    "json": Format(node_link.shows, node_link.read, has_parts=True),
    "pajek": Format(pajek.shows, pajek.read, has_parts=True),
    "gml": Format(gml.shows, gml.read, has_parts=True),
    "epanet": Format(epanet.shows, epanet.read),
    "matpower": Format(matpower.shows, matpower.read),
    "graph6": Format(graph6.shows, graph6.read, has_parts=True),
    "lgl": Format(lgl.shows, lgl.read),
}
_TABLES = {
    "konect": Format(konect.shows, konect.read),
    "metis": Format(metis.shows, metis.read),
    "sif": Format(sif.shows, sif.read),
    "adjlist": Format(adjacency_list.shows, adjacency_list.read),
    "adjacency": Format(lambda _: True, adjacency.read),
    "edgelist": Format(lambda _: False, edge_list.read),
}
_ALL = _BINARY | _DOCUMENTS | _TABLES

FORMATS = tuple(sorted(_ALL))
FormatName = Literal[
    "adjacency", "adjlist", "edgelist", "epanet", "gexf", "gml", "graph6", "graphml", "json",
    "konect", "lgl", "mat", "matpower", "metis", "mtx", "npy", "npz", "pajek", "sif", "xlsx",
]  # fmt: skip


def read_source(source: Source) -> Reading:
    name = _format_of(source)
    if source.columns is not None and name not in (*_BINARY, "konect", "edgelist"):
        raise PMIValueError(f"it is read as {name}, not as an edge list; drop {option('columns')}")
    if source.part is not None and not _ALL[name].has_parts:
        raise PMIValueError(f"its format holds only one graph; drop {option('part')}")
    found = _ALL[name].read(source)
    if isinstance(found, Source):
        return read_source(found if found.format in _TABLES else replace(found, format=None))
    return found


def _format_of(source: Source) -> str:
    """A table's format may be given for a table within a binary file."""
    if source.format in (*_BINARY, *_DOCUMENTS):
        return source.format
    if name := _first_shown(_BINARY, source):
        return name
    foreign.refuse_binary(source.data)
    if source.format is None:
        if name := _first_shown(_DOCUMENTS, source):
            return name
        foreign.refuse_text(source)
    if source.format == "edgelist" or (source.format is None and source.columns is not None):
        return "konect" if konect.shows(source) else "edgelist"
    return source.format or _first_shown(_TABLES, source)


def _first_shown(formats: dict[str, Format], source: Source) -> str:
    return next((name for name, format in formats.items() if format.shows(source)), "")
