"""Edge lists: one edge a row."""

import re
from array import array
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, dropwhile

import igraph
import numpy as np

from igraph_pmi._reading.graphs import build
from igraph_pmi._reading.tables.columns import named_ends
from igraph_pmi._reading.tables.counts import could_be_counts, holds_counts, isolated_vertices
from igraph_pmi._reading.tables.headers import ARROWS, Layout, find_layout, usual_width
from igraph_pmi._reading.tables.labels import unify
from igraph_pmi._reading.tables.table import Row, Table, is_number, number
from igraph_pmi._support.errors import PMIValueError, warn
from igraph_pmi._support.spelling import setting


class _Edges:
    """Edges as they are read. `ids` numbers the labels in their order of appearance."""

    def __init__(self, layout: Layout, width: int, spaced: bool) -> None:
        self._layout, self._usual, self._spaced = layout, width, spaced
        full = len(layout.header.cells) if layout.header else width
        self._width = max(full, *(1 + (column or 0) for column in layout[:4]))
        self.ids: dict[str, int] = {}
        self.tails, self.heads = array("i"), array("i")
        self.weights: list[float | None] = []
        self.kinds: list[str] = []

    def read(self, rows: Iterable[tuple[int, list[str]]]) -> None:
        source, target, weight, kind, _, header, _ = self._layout
        ids, width, repeated_header = self.ids, self._width, header and header.cells
        for line, cells in rows:
            if len(cells) != width:
                if len(cells) > 2:
                    self._check_ragged(Row(line, cells))
                cells = cells + [""] * (width - len(cells))
            tail, head = cells[source].strip(), cells[target].strip()
            if not (tail and head):
                raise PMIValueError(f"{Row(line, cells)} lacks a vertex; give each edge two")
            if cells == repeated_header:  # files joined end to end
                continue
            self.tails.append(ids.setdefault(tail, len(ids)))
            self.heads.append(ids.setdefault(head, len(ids)))
            if weight is not None:
                self.weights.append(number(cells[weight]))
            if kind is not None:
                self.kinds.append(ARROWS.get(cells[kind].strip()) or cells[kind].strip().lower())

    def read_first(self, row: Row) -> None:
        """Add a row that belongs before all the others."""
        self.read([row])
        for column in (self.tails, self.heads, self.weights, self.kinds):
            if column:
                column.insert(0, column.pop())  # type: ignore[arg-type]
        names = list(self.ids)
        ends = (names[self.tails[0]], names[self.heads[0]])
        self.ids = {name: at for at, name in enumerate(dict.fromkeys(chain(ends, names)))}
        self.renumber([self.ids[name] for name in names])

    def renumber(self, new_ids: list[int]) -> None:
        for column in (self.tails, self.heads):
            ends = np.frombuffer(column, np.intc)
            ends[:] = np.array(new_ids, np.intc)[ends]

    def _check_ragged(self, row: Row) -> None:
        """A row may have further numbers. Further words are likely a label that fell apart."""
        header = self._layout.header
        expected = max(len(header.cells) if header else self._usual, 2)
        free_form = not (self._spaced or header) and self._usual > 2 and self._layout.weight is None
        if len(row.cells) <= expected or free_form:
            return
        numeric_ends = all(map(is_number, row.cells[:2]))
        if not numeric_ends and not all(
            map(is_number, row.cells[expected if header and not self._spaced else 2 :])
        ):
            raise PMIValueError(
                f"{row} has {len(row.cells)} cells, not {expected}; put a label that holds "
                f"the delimiter in quotes, or name the {setting('delimiter')}"
            )


def read_edge_list(
    table: Table, directed: bool | None, header: bool | None, passes: int = 4
) -> igraph.Graph:
    """A label such as "#1" shows only once others are known, so it may take several `passes`."""
    sample, spaced = table.sample(), table.delimiter is None
    above = [text for line, text in table.comments.items() if not sample or line < sample[0].line]
    comment = above[-1].lstrip("#% ").split(table.delimiter) if above else []
    layout = find_layout(sample, header, spaced, comment)
    body = [row for row in sample if row.line > layout.after]
    width = usual_width(body)

    def read(after: int) -> _Edges:
        edges = _Edges(layout, width, spaced)
        edges.read(dropwhile(lambda row: row[0] <= after, table.rows()))
        return edges

    # Whether the first row holds counts shows only when the others have been read.
    counts = body[0] if body and header is None and could_be_counts(body[0]) else None
    edges = read(counts.line if counts else layout.after)
    if passes > 1 and _uncomment_labels(table, edges.ids, width):
        return read_edge_list(table, directed, header, passes - 1)
    if counts and not holds_counts(counts, edges.ids, len(edges.tails)):
        edges.read_first(counts)
        counts = None
    if header and layout.header and could_be_counts(layout.header):
        counts = layout.header

    _account_for_titles(layout.titles, edges.ids)
    _warn_of_skipped_edges(table, edges.ids, width, body[0].line if body else 0)
    if not (layout.header or counts) and header is None and layout[:2] == (0, 1):
        _check_bare_words(body, edges, spaced)
    names = [*edges.ids, *(isolated_vertices(counts, edges.ids) if counts else ())]
    return _graph(names, edges, directed, above[0] if above else "")


def _graph(
    names: list[str], edges: _Edges, directed: bool | None, first_comment: str
) -> igraph.Graph:
    if re.match(r"% bip\b", first_comment):
        warn("the file is bipartite, and a number in both columns is read as one vertex")
    if directed is None:  # KONECT says it in a comment, and Gephi in a column
        directed = bool(re.match(r"% asym\b", first_comment)) or "directed" in edges.kinds
    both_ways = [kind in ("undirected", "mutual") for kind in edges.kinds]
    unified = unify(names)
    ids = {name: at for at, name in enumerate(dict.fromkeys(unified))}
    if len(ids) < len(names):
        edges.renumber([ids[name] for name in unified])
    return build(list(ids), edges.tails, edges.heads, edges.weights or None, directed, both_ways)


def _check_bare_words(rows: list[Row], edges: _Edges, spaced: bool) -> None:
    """Words with no header: the first row may be one, and spaces may have cut labels apart."""
    if not rows or any(map(is_number, rows[0].cells[:2])):
        return
    for row in rows if spaced else ():
        if any(cell in edges.ids and not is_number(cell) for cell in row.cells[2:]):
            raise PMIValueError(
                f"{row} has a label beyond its second cell; give one edge a row, and put labels "
                "with spaces in quotes"
            )
    others = np.frombuffer(edges.tails[1:] + edges.heads[1:], np.intc)
    if len(others) > len(edges.ids) - 2 and others.min(initial=2) > 1:
        warn(
            f"{rows[0]} is read as an edge apart from all others; "
            f"give {setting('header', True)} if it is none"
        )


def _account_for_titles(titles: Iterable[Row], labels: dict[str, int]) -> None:
    for row in titles:
        if len(row.cells) == 1 and row.cells[0] in labels:
            raise PMIValueError(f"{row} lacks a vertex; give each edge two")
        warn(f"{row} is skipped as a heading; give {setting('header', False)} if it is an edge")


def _comments_shaped_like_edges(table: Table, width: int) -> Iterator[Row]:
    for line, text in table.comments.items():
        if line not in table.not_comments and text[1:2].strip("#% \t"):
            with suppress(PMIValueError):
                cells = [cell.strip() for cell in table.split(text, line)]
                if len(cells) > 1 and width in (0, len(cells)) and not named_ends(cells):
                    yield Row(line, cells)


def _uncomment_labels(table: Table, labels: dict[str, int], width: int) -> bool:
    """Find the lines that start with a label such as "#1", and say if there are any."""
    rows = list(_comments_shaped_like_edges(table, width))
    marks = {label[0] for label in labels} if rows else set()
    found = {
        line
        for line, (tail, head, *_) in rows
        if tail in labels
        or (tail[0] == head[:1] and len(head) > 1)
        or (tail[0] in marks and head in labels and tail[1:] not in labels)
    }
    table.not_comments |= found
    return bool(found)


def _warn_of_skipped_edges(table: Table, labels: dict[str, int], width: int, first: int) -> None:
    rows = [
        row
        for row in _comments_shaped_like_edges(table, width)
        if row.cells[1] in labels
        or (not is_number(next(iter(labels), "")) and (table.delimiter or row.line > first))
    ]
    if rows:
        more = f", and so are {len(rows) - 1} like it" if len(rows) > 1 else ""
        warn(f"{rows[0]} is skipped as a comment{more}; quote its first label if it is an edge")
