"""The rows of an edge list, gathered as numbered edges and the values beside them."""

import re
from array import array
from collections import defaultdict
from collections.abc import MutableSequence, Sequence
from itertools import chain, compress, count
from sys import intern
from typing import Any

import numpy as np

from igraph_pmi._reading.tables.headers import Layout
from igraph_pmi._reading.tables.samples import column, usual_width
from igraph_pmi._reading.tables.table import Block, Row, Table, is_number
from igraph_pmi._reading.values import may_be_strength, no_links, tells_service, value
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_SMALL_INTEGERS = re.compile(r"(?:(?:[1-9][0-9]{0,6}+|0)(?: |\Z))++")


class Edges:
    """`ids` numbers the labels in their order of appearance.

    `marks` has the whole of each column that gives a direction or a status, or that is asked for.
    `odd` is the first value of another column that is no positive link: column, cell and ends.
    """

    def __init__(
        self, layout: Layout, sample: list[Row], spaced: bool, kept: Sequence[int] = ()
    ) -> None:
        self._layout, self._usual, self._spaced = layout, usual_width(sample), spaced
        self.headings = layout.header.cells if layout.header else []
        used = [at for at in (*layout[:4], *kept) if at is not None]
        self._width = max(len(self.headings) or self._usual, max(used) + 1)
        self.ids: dict[str, int] = defaultdict(count().__next__)
        self.tails, self.heads = array("i"), array("i")
        self._by_integer = np.empty(0, np.intc)
        self.weights: list[float | None] = []
        others = [at for at in range(self._width) if at not in used]
        status = [at for at in others if tells_service(self.heading(at))]
        self.marks: dict[int, list[str]] = {
            at: [] for at in (layout.kind, *status, *kept) if at is not None
        }
        self._watched = [at for at in others if self._may_weigh(at, column(sample, at))]
        self.odd: tuple[str, str, str, str] | None = None

    def heading(self, at: int) -> str:
        return self.headings[at] if at < len(self.headings) else ""

    def _may_weigh(self, at: int, cells: list[str]) -> bool:
        is_index = at < min(self._layout[:2]) and cells == [*map(str, range(len(cells)))]
        return not is_index and may_be_strength(self.heading(at), cells)

    def read(self, table: Table, after: int) -> None:
        for block in table.blocks(after, self._width, self._check_ragged):
            self._add(block)

    def read_first(self, row: Row) -> None:
        """Add a row that belongs before all the others. No more may be read after it."""
        self._add(Block([row.line], [column([row], at) for at in range(self._width)]))
        gathered: list[MutableSequence[Any]] = [self.tails, self.heads, self.weights]
        for values in filter(None, [*gathered, *self.marks.values()]):
            values.insert(0, values.pop())
        names = list(self.ids)
        ends = (names[self.tails[0]], names[self.heads[0]])
        self.ids = dict(zip(dict.fromkeys(chain(ends, names)), count()))
        self.renumber(list(map(self.ids.__getitem__, names)))

    def renumber(self, new_ids: list[int]) -> None:
        for values in (self.tails, self.heads):
            ends = np.frombuffer(values, np.intc)
            ends[:] = np.array(new_ids, np.intc)[ends]

    def keep(self, kept: Sequence[bool]) -> None:
        self.tails, self.heads = (array("i", compress(v, kept)) for v in (self.tails, self.heads))
        self.weights = list(compress(self.weights, kept))
        self.marks = {at: list(compress(cells, kept)) for at, cells in self.marks.items()}

    def _add(self, block: Block) -> None:
        source, target, weight = self._layout[:3]
        if self.heading(source) in block.columns[source]:
            block = self._without_headers(block)
        ends = [""] * (2 * len(block.lines))
        ends[::2], ends[1::2] = (map(str.strip, block.columns[at]) for at in (source, target))
        if not all(ends):
            row = list(block.rows())[ends.index("") // 2]
            raise PMIValueError(f"{row} lacks a vertex; give each edge two")
        numbers = self._numbered(ends)
        self.tails += numbers[::2]
        self.heads += numbers[1::2]
        if weight is not None:
            self.weights += _weights(block.columns[weight])
        for at, cells in self.marks.items():
            cells += map(intern, block.columns[at])
        for at in self._watched:
            self.odd = self.odd or self._first_odd(at, block.columns[at], ends)

    def _numbered(self, labels: list[str]) -> "array[int]":
        """The labels' ids. Those of plain integers are kept in an array too, which is quicker."""
        text = " ".join(labels)
        if text.count(" ") >= len(labels) or not _SMALL_INTEGERS.fullmatch(text):
            return array("i", map(self.ids.__getitem__, labels))
        integers = np.fromstring(text, np.intc, sep=" ")
        if integers.max() >= len(self._by_integer):
            self._by_integer = np.pad(self._by_integer, (0, integers.max() + 1), constant_values=-1)
        new = np.flatnonzero(self._by_integer[integers] < 0)
        self._by_integer[integers[new]] = [self.ids[labels[at]] for at in new.tolist()]
        return array("i", self._by_integer[integers].tobytes())

    def _without_headers(self, block: Block) -> Block:
        """Files may be joined end to end."""
        kept = [row.cells[: len(self.headings) or None] != self.headings for row in block.rows()]
        lines, *columns = (list(compress(cells, kept)) for cells in (block.lines, *block.columns))
        return Block(lines, columns)  # type: ignore[arg-type]

    def _first_odd(
        self, at: int, cells: Sequence[str], ends: list[str]
    ) -> tuple[str, str, str, str] | None:
        """Beside a column of weights, a zero is hardly the strength of the link."""
        odd = no_links(cells, zeros=self._layout.weight is None)
        for cell, tail, head in zip(cells, ends[::2], ends[1::2], strict=True) if odd else ():
            if cell.strip() in odd and tail != head:
                name = brief(self.heading(at)) if self.heading(at) else f"{at} (from 0)"
                return f"the column {name}", cell.strip(), tail, head
        return None

    def _check_ragged(self, row: Row) -> None:
        """A row may have further numbers. Further words are likely a label that fell apart."""
        header = self._layout.header
        expected = max(len(header.cells) if header else self._usual, 2)
        free_form = not (self._spaced or header) and self._usual > 2 and self._layout.weight is None
        if len(row.cells) <= expected or free_form:
            return
        numeric_ends = all(is_number(column([row], at)[0]) for at in self._layout[:2])
        if not numeric_ends and not all(
            map(is_number, row.cells[expected if header and not self._spaced else 2 :])
        ):
            raise PMIValueError(
                f"{row} has {len(row.cells)} cells, not {expected}; put a label that holds "
                f"the delimiter in quotes, or name the {setting('delimiter')}"
            )


def _weights(cells: Sequence[str]) -> Sequence[float | None]:
    try:
        return list(map(float, cells))
    except ValueError:
        return [value(cell) if cell else None for cell in cells]
