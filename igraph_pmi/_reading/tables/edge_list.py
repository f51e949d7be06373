"""Edge lists: one edge a row."""

from collections.abc import Iterator
from itertools import chain, count
from typing import Any

import igraph
import numpy as np

from igraph_pmi._reading import attributes
from igraph_pmi._reading.direction import choose_direction, offer, reversed_pairs
from igraph_pmi._reading.graphs import add_reverse_arcs, build
from igraph_pmi._reading.notes import warn
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import statements
from igraph_pmi._reading.tables.kinds import header_directions, row_directions
from igraph_pmi._reading.tables.labels import unify
from igraph_pmi._reading.tables.rows import Edges, Layout, read_edges
from igraph_pmi._reading.tables.table import is_number
from igraph_pmi._reading.values import screen
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_NO_LABELS = ("-", "NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None")


def read(source: Source, layout: Layout) -> igraph.Graph:
    table = source.table
    edges = read_edges(table, layout)
    _check_labels(source, layout, edges)
    labels = [*edges.labels, *_isolated_vertices(source, layout, edges)]
    names, pairs = unify(labels), edges.pairs
    if names != labels:
        ids = dict(zip(dict.fromkeys(names), count()))
        names, pairs = list(ids), np.array([ids[name] for name in names])[pairs]

    columns = named_columns(source, layout, edges)
    rows = row_directions(columns, source.directed)
    pairs[list(rows.backward)] = pairs[list(rows.backward), ::-1]
    values = attributes.typed_columns(columns)
    ends = (pairs[:, 0], pairs[:, 1], values.get("weight", ()))
    offers = _directions(source, layout, *ends)
    directed = choose_direction(source.directed, chain(rows.offers, offers), *ends)
    graph = build(names, pairs[:, 0], pairs[:, 1], values, directed)
    add_reverse_arcs(graph, rows.both_ways)
    return screen(graph, layout.headings)


def _check_labels(source: Source, layout: Layout, edges: Edges) -> None:
    """Warn of a label that may stand for none, and refuse labels that spaces have cut apart."""
    labels = set(edges.labels)
    if blank := next((label for label in _NO_LABELS if label in labels), None):
        warn(f"{blank!r} is read as a vertex; if it stands for none, delete its rows")
    if joined := _several_in_one(edges.labels, labels):
        warn(
            f"{brief(joined)} is read as one vertex, although its parts are vertices too; if it "
            "lists several, give each edge a row of its own"
        )
    is_told = source.header is not None or source.columns is not None
    is_bare = not (layout.headings or layout.has_header) and layout.ends == (0, 1)
    if source.table.delimiter or is_told or not is_bare:
        return
    for row in source.table.sample():
        is_cut = any(cell in labels and not is_number(cell) for cell in row.cells[2:])
        if is_cut and not any(map(is_number, edges.labels[:2])):
            raise PMIValueError(
                f"{row} has a label beyond its second cell; give one edge a row, and put labels "
                f"with spaces in quotes, or give {setting('format', 'adjlist')} for lists of "
                "neighbours"
            )


def _several_in_one(ordered: list[str], labels: set[str]) -> str | None:
    """A label such as "b;c", where b and c are labels as well."""
    text = "".join(ordered)
    for mark in (mark for mark in ";,|" if mark in text):
        for label in ordered:
            if mark in label and labels.issuperset(map(str.strip, label.split(mark))):
                return label
    return None


def _isolated_vertices(source: Source, layout: Layout, edges: Edges) -> list[str]:
    first = source.table.sample(1)
    if layout.has_header and first and statements.could_be_counts(first[0]):
        return statements.counted_in_row(first[0], edges.labels)
    comments = source.table.comments_above()
    return statements.counted_in_comments(comments, edges.labels, len(edges.lines))


def named_columns(source: Source, layout: Layout, edges: Edges) -> dict[str, list[str]]:
    """The further columns by their headings. One with none is "column_3", by its position."""
    headings = dict(enumerate(layout.headings)) or layout.implied
    columns: dict[str, list[str]] = {}
    for at, cells in edges.cells.items():
        name = headings.get(at) or f"column_{at}"
        if headings.get(at) or any(cells):
            columns[f"{name}_{at}" if name in columns else name] = cells
    has_dictionaries = not layout.headings and ("{'" in source.text or '{"' in source.text)
    # The table drops networkx's dictionaries from its rows, unless they are quoted as one cell.
    if has_dictionaries and not any("{" in cells[0] for cells in columns.values()):
        lines = source.text.split("\n")
        rows = (lines[line - 1] for line in edges.lines.tolist())
        return attributes.dictionary_columns(rows, len(edges.lines)) | columns
    return columns


def _directions(
    source: Source, layout: Layout, tails: Any, heads: Any, weights: Any
) -> Iterator[Offer]:
    """What the comments and the header say of the direction."""
    headings = [*layout.headings, *[""] * (max(layout.ends) + 1)]
    of_header = list(header_directions(*(headings[at] for at in layout.ends)))
    of_comments = list(statements.directions_in_comments(source.table.comments_above()))
    is_called_directed = of_comments and of_comments[0].value and not of_header
    # SNAP calls a graph directed also where it lists each edge both ways.
    if is_called_directed and reversed_pairs(tails, heads, weights)[1]:
        yield offer(False, Trust.CLEAR, "every edge is listed both ways")
    else:
        yield from of_comments + of_header
