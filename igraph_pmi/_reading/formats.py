"""The table of formats, and the choice among those that have a signature."""

from collections.abc import Callable
from typing import NamedTuple

import igraph

from igraph_pmi._reading import foreign, sniffing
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
from igraph_pmi._reading.offers import Offer, Trust, choose
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import adjacency, adjacency_list, edge_list, konect, metis, sif
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import option


class Format(NamedTuple):
    """How a format is recognised and read.

    `shows` looks for its signature, and `trust` says how much that proves. `options` lists which
    of `part`, `columns` and `skip_lines` it takes.
    """

    shows: Callable[[Source], bool]
    read: Callable[[Source], igraph.Graph]
    options: tuple[str, ...] = ()
    trust: Trust = Trust.STATED


def _read_table(source: Source) -> igraph.Graph:
    """Tables have no signature, so they are sniffed first and then parsed."""
    format = sniffing.choose_format(source)
    if format == "edgelist":
        return edge_list.read(source, sniffing.choose_layout(source))
    if format == "konect":
        return konect.read(source, sniffing.choose_layout(source, is_konect=True))
    _refuse_options(source, format, ("part",) if format == "metis" else ("part", "skip_lines"))
    if format == "adjacency":
        return adjacency.read(source, sniffing.choose_matrix_header(source))
    parsers = {"adjlist": adjacency_list.read, "sif": sif.read, "metis": metis.read}
    return parsers[format](source)


_OF_TABLES = ("columns", "skip_lines")
_OF_CONTAINERS = ("part", *_OF_TABLES)
# In the order in which their signatures are looked for.
_BINARY = {
    "npy": Format(numpy_files.shows_npy, numpy_files.read_npy, _OF_CONTAINERS),
    "npz": Format(numpy_files.shows_npz, numpy_files.read_npz, _OF_CONTAINERS),
    "xlsx": Format(excel.shows, lambda source: _read_table(excel.sheet(source)), _OF_CONTAINERS),
    "mat": Format(matlab.shows, matlab.read, _OF_CONTAINERS),
}
_DOCUMENTS = {
    "mtx": Format(matrix_market.shows, matrix_market.read),
    "gexf": Format(gexf.shows, gexf.read),
    "graphml": Format(graphml.shows, graphml.read, ("part",)),
    "json": Format(node_link.shows, node_link.read, ("part",)),
    "pajek": Format(pajek.shows, pajek.read, ("part",)),
    "gml": Format(gml.shows, gml.read, ("part",)),
    "epanet": Format(epanet.shows, epanet.read),
    "matpower": Format(matpower.shows, matpower.read),
    # These two have only a shape to be known by.
    "graph6": Format(graph6.shows, graph6.read, ("part",), Trust.CLEAR),
    "lgl": Format(lgl.shows, lgl.read, (), Trust.CLEAR),
}
_SIGNED = _BINARY | _DOCUMENTS


def read_source(source: Source) -> igraph.Graph:
    name = _signed_format(source)
    if name is None:
        _refuse_options(source, "a table", _OF_TABLES)
        return _read_table(source)
    format = _SIGNED[name]
    _refuse_options(source, name, format.options)
    sign = "signature" if format.trust is Trust.STATED else "shape"
    choose("format", source.format, [Offer(name, format.trust, f"it has that format's {sign}")])
    return format.read(source)


def _signed_format(source: Source) -> str | None:
    """The format that is given or whose signature the file has, or `None` for a text table.

    A binary file is recognised even if "edgelist" is given, which then applies to its table.
    """
    if source.format in _SIGNED:
        return source.format
    if name := _first_shown(_BINARY, source):
        return name
    foreign.refuse_binary(source.data)
    if source.format is None:
        if name := _first_shown(_DOCUMENTS, source):
            return name
        foreign.refuse_text(source)
    return None


def _first_shown(formats: dict[str, Format], source: Source) -> str | None:
    return next((name for name, format in formats.items() if format.shows(source)), None)


def _refuse_options(source: Source, format: str, allowed: tuple[str, ...]) -> None:
    for name in _OF_CONTAINERS:
        if getattr(source, name) is not None and name not in allowed:
            raise PMIValueError(
                f"it is read as {format}, to which {option(name)} does not apply; "
                f"drop {option(name)}"
            )
