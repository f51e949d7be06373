"""Text as rows of cells: minding quotes and comments."""

import csv
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, dropwhile, islice, zip_longest
from typing import Any, NamedTuple

from igraph_pmi._reading.tables import dialects
from igraph_pmi._support.errors import PMIValueError, brief

_PIECE, _BATCH = 2**16, 256  # characters and rows, few enough to stay in the cache
_SPACED_CELL = re.compile(r'"((?:[^"]|"")*)"(?!\S)|\'([^\']*)\'(?!\S)|(\S+)')
# What may follow the cells of a spaced row: a remark, or networkx's dictionary of attributes.
_REMARK = re.compile(r"""\s(?:[#%]\s|\{['"}])""")
_ENDS_THEN_DICTIONARY = re.compile(r"""(\w+) (\w+) \{['"}]""")
_NUMBERS_THEN_REMARK = re.compile(r"^(\d+[\t,;|][\d.\t,;| ]{1,100}?)\s[#%]\s.*")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def __str__(self) -> str:
        return f"line {self.line} ({brief(' '.join(self.cells).strip())})"

    def cell(self, at: int) -> str:
        """The cell in this column, which is empty where the row ends before it."""
        return self.cells[at] if at < len(self.cells) else ""

    def starts_with_two_cells(self) -> bool:
        """Whether the first two cells are filled, as those of a plain edge are."""
        return len(self.cells) > 1 and all(self.cells[:2])


class Block(NamedTuple):
    """Some rows, column by column."""

    lines: Sequence[int]
    columns: list[Sequence[str]]

    def rows(self) -> Iterator[Row]:
        return map(Row, self.lines, map(list, zip(*self.columns, strict=True)))


def number(cell: str) -> float | None:
    """The finite value of a cell, whose decimal mark may be a comma; `None` if it has none."""
    try:
        value = float(cell.replace(",", ".").replace("\u2212", "-"))
    except ValueError:
        return None
    return value if math.isfinite(value) and "_" not in cell else None


def is_number(cell: str) -> bool:
    return number(cell) is not None


def has_fractions(cells: list[str]) -> bool:
    """Whether these are numbers, and not all whole."""
    values = [number(cell) for cell in set(cells) if cell]
    return None not in values and any(value % 1 for value in values if value)


def usual_width(rows: list[Row]) -> int:
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0] if rows else 0


def column(rows: list[Row], at: int) -> list[str]:
    return [row.cell(at) for row in rows]


class Table:
    """A text that is split into rows and cells as they are asked for.

    `delimiter` is `None` where any run of white space parts the cells.

    The lines in `skipped` count as blank. Those in `not_comments` are rows although they start with
    # or %. `parsed` keeps what has been gathered from all rows, so that it is done only once.
    """

    def __init__(self, text: str, delimiter: str | None, skipped: Iterable[int] = ()) -> None:
        hint = re.match(r'"?sep=([^"\n])"?\n', text)  # as Excel writes it
        self._text = dialects.regular(text[hint.end() - 1 :] if hint else text)
        self.skipped = set(skipped)
        self.not_comments: set[int] = set()
        self.parsed: dict[Any, Any] = {}
        self.states_delimiter = bool(hint)
        delimiter = delimiter or (hint[1] if hint else dialects.sniff(self.lines))
        self.delimiter = None if delimiter == " " else delimiter
        if self.delimiter and '"' in text and dialects.has_idle_quotes(self._text, self.delimiter):
            self._text = self._text.replace('"', "")
        self._special = '"#%' if self.delimiter else "\"#%'{"

    @cached_property
    def comments(self) -> dict[int, str]:
        """The lines that start with # or %, by their numbers."""
        stop = _line_end(self._text, max(0, *map(self._text.rfind, "#%")))
        stripped = ((line, text.strip()) for line, text in self.lines(stop))
        return {line: text for line, text in stripped if text.startswith(("#", "%"))}

    def comments_above(self) -> list[str]:
        """The comments before the first row."""
        first = next(self.rows(), None)
        return [text for line, text in self.comments.items() if not first or line < first[0]]

    def sample(self, size: int | None = dialects.SAMPLE_ROWS) -> list[Row]:
        """The first rows, with their cells stripped."""
        return [Row(line, [*map(str.strip, cells)]) for line, cells in islice(self.rows(), size)]

    def last_line(self) -> tuple[int, str]:
        """The number and the text of the last line that is not blank."""
        text = self._text.rstrip(f" \t\n{self.delimiter or ''}")
        return text.count("\n") + 1, text[text.rfind("\n") + 1 :]

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row that is not blank with its line's number, and no empty cells at its end."""
        return self._rows(self.lines())

    def blocks(
        self, after: int, width: int, ragged: Callable[[Row], None] = lambda _: None
    ) -> Iterator[Block]:
        """The rows below line `after`, padded to `width`. `ragged` sees those of another width.

        Below the last quote or comment, rows of that width are split many at a time.
        """
        text = self._text
        stop = max(map(text.rfind, self._special))
        stop = _line_end(text, max(stop, 0))
        line = text.count("\n", 0, stop) + 1
        for _ in range(line, after):
            stop, line = _line_end(text, stop + 1), line + 1
        rows = dropwhile(lambda row: row[0] <= after, self._rows(self.lines(stop)))
        while batch := list(islice(rows, _BATCH)):
            yield _block(batch, width, ragged)
        for piece in self._pieces(stop + 1, len(text) - text.endswith("\n")):
            lines = range(line + 1, line + piece.count("\n") + 2)
            is_whole = not self.skipped or self.skipped.isdisjoint(lines)
            if is_whole and (columns := self._columns(piece, len(lines), width)):
                yield Block(lines, columns)
            elif batch := list(self._rows(self._kept(zip(lines, piece.split("\n"), strict=True)))):
                yield _block(batch, width, ragged)
            line = lines[-1]

    def _columns(self, piece: str, lines: int, width: int) -> list[Sequence[str]]:
        """The columns of plain text, if each line has `width` cells and is not blank."""
        gap, end = (self.delimiter, "\n") if self.delimiter else (" ", "\0")
        cells = piece.replace("\n", gap + end + gap).split(self.delimiter)
        step = width + 1
        if len(cells) != lines * step - 1 or cells[width::step].count(end) != lines - 1:
            return []
        columns: list[Sequence[str]] = [cells[at::step] for at in range(width)]
        return columns if not self.delimiter or all(map(str.strip, columns[0])) else []

    def _rows(self, lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
        delimiter, special = self.delimiter, re.compile(f"[{self._special}]").search
        for line, text in lines:
            if not special(text):
                cells = text.split(delimiter)
            elif text.lstrip()[0] in "#%" and line not in self.not_comments:
                continue
            else:
                cells = self.split(text, line, lines)
            while cells and not cells[-1].strip():
                cells.pop()
            if len(cells) == 1 and delimiter == "\t" and all(map(is_number, text.split())):
                cells = text.split()  # a space typed in place of the tab
            if cells:
                yield line, cells

    def split(
        self, text: str, line: int, later: Iterator[tuple[int, str]] | None = None
    ) -> list[str]:
        """The cells of one line. A quoted cell may run on into the `later` ones."""
        if self.delimiter is None:
            return _spaced_cells(text, line)
        if remarked := _NUMBERS_THEN_REMARK.match(text):
            text = remarked[1]
        with suppress(csv.Error):  # most quotes close on their line
            reader = csv.reader(
                [text], delimiter=self.delimiter, skipinitialspace=True, strict=True
            )
            return next(reader)
        ended = []

        def continuation() -> Iterator[str]:
            yield from (f"{more}\n" for _, more in later or ())
            ended.append(True)

        source = chain([f"{text}\n"], continuation())
        try:
            cells = next(csv.reader(source, delimiter=self.delimiter, skipinitialspace=True))
        except csv.Error:
            ended.append(True)
        if ended:
            raise _unclosed(text, line)
        return cells

    def _pieces(self, start: int, stop: int) -> Iterator[str]:
        """A stretch of the text in pieces of whole lines."""
        while (end := self._text.find("\n", start + _PIECE, stop)) >= 0:
            yield self._text[start:end]
            start = end + 1
        yield self._text[start:stop]

    def lines(self, stop: int | None = None) -> Iterator[tuple[int, str]]:
        """The lines that are not skipped, with their numbers, up to the character at `stop`."""
        pieces = self._pieces(0, len(self._text) if stop is None else stop)
        return self._kept(enumerate(chain.from_iterable(piece.split("\n") for piece in pieces), 1))

    def _kept(self, lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str]]:
        return (line for line in lines if line[0] not in self.skipped) if self.skipped else lines


def _line_end(text: str, start: int) -> int:
    end = text.find("\n", start)
    return len(text) if end < 0 else end


def _block(rows: list[tuple[int, list[str]]], width: int, ragged: Callable[[Row], None]) -> Block:
    lines, cells = zip(*rows, strict=True)
    if set(map(len, cells)) != {width}:
        for row in rows:
            if len(row[1]) != width:
                ragged(Row(*row))
    columns: list[Sequence[str]] = list(zip_longest(*cells, fillvalue=""))
    return Block(lines, columns + [[""] * len(rows)] * (width - len(columns)))


def _spaced_cells(text: str, line: int) -> list[str]:
    if plain_ends := _ENDS_THEN_DICTIONARY.match(text):
        return [*plain_ends.groups()]
    cells: list[str] = []
    for match in _SPACED_CELL.finditer(text):
        double, single, plain = match.groups()
        if plain is not None and len(cells) >= 2 and _REMARK.match(text, match.start() - 1):
            break
        if plain is not None and plain[0] == '"':
            raise _unclosed(text, line)
        cells.append(plain or single or (double or "").replace('""', '"'))
    return cells


def _unclosed(text: str, line: int) -> PMIValueError:
    return PMIValueError(f"line {line} ({brief(text)}) opens a quote that is not closed; close it")
