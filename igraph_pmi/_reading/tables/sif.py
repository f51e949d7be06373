"""Cytoscape's SIF: a source, a relation and one or more targets a row, or a vertex alone."""

import igraph

from igraph_pmi._reading.attributes import typed
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.adjacency_list import from_lists
from igraph_pmi._reading.tables.table import Table
from igraph_pmi._reading.values import screen
from igraph_pmi._support.errors import PMIValueError


def table(source: Source) -> Table:
    """The file's rows. If it is named .sif and has any tab, spaces are part of the names."""
    if source.delimiter or source.suffix != ".sif":
        return source.table
    return Table(source.text, "\t" if "\t" in source.text else " ", source.skip_lines or ())


def read(source: Source) -> igraph.Graph:
    cells = table(source)
    # SIF has no comments, but people write them. A line with a relation of the others is a row.
    relations = (
        {row[1].strip() for _, row in cells.rows() if len(row) > 2} if cells.comments else ()
    )
    for line, text in cells.comments.items():
        first, *rest = map(str.strip, text.split(cells.delimiter))
        if len(rest) > 1 and (rest[0] in relations or (len(first) > 1 and not relations)):
            cells.not_comments.add(line)
    rows = cells.sample(None)[bool(source.header) :]
    for row in rows:
        if len(row.cells) == 2 or not all(row.cells[:1] + row.cells[2:]):
            raise PMIValueError(f"{row} is not SIF; give a source, a relation and a target")
    lists = [[row.cells[0], *row.cells[2:]] for row in rows]
    kinds = typed("relation", [row.cells[1] for row in rows for _ in row.cells[2:]])
    return screen(from_lists(lists, [], {"relation": kinds}, source.directed))
