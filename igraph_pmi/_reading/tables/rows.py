"""The rows of an edge list, gathered as numbered edges and the cells beside them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import compress, count
from typing import NamedTuple

import numpy as np

from igraph_pmi._reading.headings import Ends
from igraph_pmi._reading.options import spelled
from igraph_pmi._reading.tables.table import Block, Row, Table, is_number, usual_width
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import setting

_MOST_SKIPPED = 20  # more lines than this are better mended in the file
_SMALL_INTEGERS = re.compile(r"(?:(?:[1-9][0-9]{0,6}+|0)(?: |\Z))++")


class Layout(NamedTuple):
    """All that the parser needs to know of an edge list, beyond the table's own delimiter.

    `has_header` is true if the first row is no edge. The `headings` may be from a comment. Where
    there are none, `implied` has the names of some further columns by their positions.
    """

    ends: Ends
    headings: list[str]
    has_header: bool
    implied: dict[int, str]


class Edges(NamedTuple):
    """The content of an edge list.

    `labels` are in their order of appearance, and `pairs` has two positions in them for each edge.
    `cells` has each further column by its position, and `lines` the line of each edge.
    """

    labels: list[str]
    pairs: Array
    cells: dict[int, list[str]]
    lines: Array


def read_edges(table: Table, layout: Layout) -> Edges:
    """All edges of the table.

    Judging whether the first row holds counts may already have gathered the rows below it. That
    work is reused, and the first row is put in front if it is an edge.
    """
    first = (table.sample(1) or [Row(0, [])])[0]
    rest = gather(table, layout.ends, first.line, layout.headings)
    if layout.has_header or not first.cells:
        return rest
    gatherer = _Gatherer(table, layout.ends, layout.headings, table.sample())
    gatherer.check_width(first)
    width = max(len(first.cells), max(layout.ends) + 1)
    block = Block([first.line], [[first.cell(at)] for at in range(width)])
    return _joined(gatherer.read([block]), rest)


def gather(table: Table, ends: Ends, after: int, headings: Sequence[str] = ()) -> Edges:
    """The edges below the line `after`. They are gathered only once."""
    key = (ends, after, *headings)
    if key not in table.parsed:
        sample = [row for row in table.sample() if row.line > after or not headings]
        gatherer = _Gatherer(table, ends, list(headings), sample)
        table.parsed[key] = gatherer.read(table.blocks(after, gatherer.width, gatherer.check_width))
    edges: Edges = table.parsed[key]
    return edges


def _joined(one: Edges, other: Edges) -> Edges:
    """The edges of `one`, which are few, and then the `other`'s."""
    places = np.full(len(other.labels), -1)
    for at, label in enumerate(one.labels):
        with suppress(ValueError):
            places[other.labels.index(label)] = at
    is_new = places < 0
    places[is_new] = np.arange(np.count_nonzero(is_new)) + len(one.labels)
    cells = {
        at: one.cells.get(at, [""] * len(one.lines)) + other.cells.get(at, [""] * len(other.lines))
        for at in sorted(one.cells.keys() | other.cells.keys())
    }
    return Edges(
        [*one.labels, *compress(other.labels, is_new.tolist())],
        np.concatenate([one.pairs, places[other.pairs]]),
        cells,
        np.concatenate([one.lines, other.lines]),
    )


def _as_array(lines: Sequence[int]) -> Array:
    is_run = isinstance(lines, range)
    return np.arange(lines[0], lines[-1] + 1) if is_run else np.array(lines, np.int64)


class _Gatherer:
    """Numbers the labels as the blocks of rows go by, and checks each row's width."""

    def __init__(self, table: Table, ends: Ends, headings: list[str], sample: list[Row]) -> None:
        self._table, self._ends, self._headings, self._sample = table, ends, headings, sample
        self._expected = max(len(headings) or usual_width(sample), 2)
        self.width = max(self._expected, max(ends) + 1)
        # With no header, a delimited table of words may have any number of further cells.
        third = [row.cells[2] for row in sample if len(row.cells) == 3]
        is_weighted = self._expected == 3 and all(map(is_number, third))
        self._is_free = table.delimiter and not headings and self._expected > 2 and not is_weighted
        self._ids: dict[str, int] = defaultdict(count().__next__)
        self._by_integer = np.empty(0, np.intc)
        self._lacking: list[Row] = []

    def read(self, blocks: Iterable[Block]) -> Edges:
        pairs, lines = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
        # A block's further cells wait as one text a column, so that the labels stay in the cache.
        texts: list[tuple[int, dict[int, str]]] = []
        for block in map(self._without_headers, blocks):
            pairs.append(self._numbered(self._labels(block)))
            lines.append(_as_array(block.lines))
            further = (at for at in range(len(block.columns)) if at not in self._ends)
            texts.append((len(block.lines), {at: "\0".join(block.columns[at]) for at in further}))
        self._refuse_lacking_rows()
        cells = {
            at: "\0".join(found.get(at, "\0" * (n - 1)) for n, found in texts if n).split("\0")
            for at in sorted({at for n, found in texts if n for at in found})
        }
        return Edges(
            list(self._ids), np.concatenate(pairs).reshape(-1, 2), cells, np.concatenate(lines)
        )

    def _without_headers(self, block: Block) -> Block:
        """Files may be joined end to end, each with its header."""
        headings, source = self._headings, self._ends[0]
        if source >= len(headings) or headings[source] not in block.columns[source]:
            return block
        kept = [[*map(str.strip, row.cells[: len(headings)])] != headings for row in block.rows()]
        return Block(
            list(compress(block.lines, kept)),
            [list(compress(cells, kept)) for cells in block.columns],
        )

    def _labels(self, block: Block) -> list[str]:
        """The two ends of each row in turn."""
        labels = [""] * (2 * len(block.lines))
        labels[::2], labels[1::2] = (map(str.strip, block.columns[at]) for at in self._ends)
        if not all(labels):
            ends = zip(block.rows(), labels[::2], labels[1::2], strict=True)
            self._lacking += [row for row, tail, head in ends if not (tail and head)]
        if len(self._lacking) > _MOST_SKIPPED:
            self._refuse_lacking_rows()
        return labels

    def _refuse_lacking_rows(self) -> None:
        """Skipping them is offered only where they are few, and other rows are edges."""
        if not self._lacking:
            return
        first, *others = self._lacking
        lines = self._table.skipped | {row.line for row in self._lacking}
        has_edges = any(all(map(row.cell, self._ends)) for row in self._sample)
        remedy = "give each edge two"
        if has_edges and len(self._lacking) <= _MOST_SKIPPED:
            remedy += f", or give {spelled('skip_lines', sorted(lines))}"
        raise PMIValueError(f"{first} lacks a vertex{', as others do' if others else ''}; {remedy}")

    def _numbered(self, labels: list[str]) -> Array:
        """The labels' ids. Those of plain integers are kept in an array too, which is quicker."""
        text = " ".join(labels)
        if text.count(" ") >= len(labels) or not _SMALL_INTEGERS.fullmatch(text):
            return np.fromiter(map(self._ids.__getitem__, labels), np.int64, len(labels))
        integers = np.fromstring(text, np.intc, sep=" ")
        if integers.max() >= len(self._by_integer):
            self._by_integer = np.pad(self._by_integer, (0, integers.max() + 1), constant_values=-1)
        new = np.flatnonzero(self._by_integer[integers] < 0)
        self._by_integer[integers[new]] = [self._ids[labels[at]] for at in new.tolist()]
        numbers: Array = self._by_integer[integers]
        return numbers

    def check_width(self, row: Row) -> None:
        """Refuse a row with extra words, which are likely parts of a label. Extra numbers pass."""
        if len(row.cells) <= self._expected or self._is_free:
            return
        has_numeric_ends = all(is_number(row.cell(at)) for at in self._ends)
        further = row.cells[self._expected if self._headings and self._table.delimiter else 2 :]
        if not has_numeric_ends and not all(map(is_number, further)):
            raise PMIValueError(
                f"{row} has {len(row.cells)} cells, not {self._expected}; put a label that holds "
                f"the delimiter in quotes, or name the {setting('delimiter')}"
            )
