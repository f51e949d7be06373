"""Excel workbooks. openpyxl parses them, and a sheet is then read as any other table."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from igraph_pmi._reading.binary.archives import ZIP, members
from igraph_pmi._reading.graphs import as_label
from igraph_pmi._reading.headings import named_pairs
from igraph_pmi._reading.libraries import optional, parsing
from igraph_pmi._reading.notes import listed
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.dialects import SAMPLE_ROWS
from igraph_pmi._reading.text import room_after
from igraph_pmi._support.errors import PMIValueError

_MOST_ROWS = 2**20  # Excel's own limit
_BYTES_PER_CELL = 8


def shows(source: Source) -> bool:
    """Any zip archive, so that one that is no workbook is refused as such."""
    return source.data.startswith(ZIP) and b"mimetypeapplication/" not in source.data[:100]


def sheet(source: Source) -> Source:
    """The chosen sheet, as a table."""
    names = members(source.data)
    if not any(name.startswith("xl/") and name.endswith(".xml") for name in names):
        raise PMIValueError(f"it is a zip archive of {listed(names)}, not a workbook; unpack it")
    openpyxl = optional("openpyxl", "excel", "a workbook")

    def opened(*, values: bool) -> Any:
        return closing(openpyxl.load_workbook(io.BytesIO(source.data), True, data_only=values))

    with parsing("a workbook"), opened(values=False) as book:
        sheets = [sheet for sheet in book.worksheets if any(map(_is_filled, _rows(sheet)))]
        if not sheets:
            return source.holding("")
        likely = max(range(len(sheets)), key=lambda at: _promise(sheets[at])) if sheets[1:] else 0
        chosen = sheets[source.choose_part([s.title for s in sheets], "sheets", likely=likely)]
        rows, has_formulas = [], False
        for row in _rows(chosen):
            rows.append([as_label(cell.value) for cell in row])
            has_formulas = has_formulas or any(cell.data_type == "f" for cell in row)
        if has_formulas:
            with opened(values=True) as results:
                pairs = zip(_rows(chosen), _rows(results[chosen.title]), strict=True)
                rows = [list(map(_result, formulas, values)) for formulas, values in pairs]
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            _fill_merged_cells(rows, archive.read(chosen._worksheet_path))
    return source.holding(_as_text(rows))


def _rows(sheet: Any) -> Iterator[Any]:
    """The sheet's rows, within the limit on size. A small file can stand for a huge sheet."""
    sheet.reset_dimensions()  # writers state them wrongly
    size = 0
    for count, row in enumerate(sheet.iter_rows()):
        size += _BYTES_PER_CELL * len(row)
        size += sum(len(cell.value) for cell in row if isinstance(cell.value, str))
        room_after(size)
        if count == _MOST_ROWS:
            raise ValueError("a sheet has more rows than Excel allows")
        yield row


def _promise(sheet: Any) -> tuple[bool, int]:
    """How likely a sheet is to hold the network: whether it names two ends, and how full it is."""
    rows = [[as_label(cell.value) for cell in row] for row in islice(_rows(sheet), SAMPLE_ROWS)]
    filled = [size for row in rows if (size := len([*filter(None, row)])) > 1]
    return any(map(named_pairs, rows[:3])), sum(filled)


def _fill_merged_cells(rows: list[list[str]], xml: bytes) -> None:
    """A cell that is merged down a column has its value in each row, not only in the top one."""
    ranges = re.findall(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"', xml)
    room_after(_BYTES_PER_CELL * sum(abs(int(last) - int(first)) for _, first, last in ranges))
    for letters, first, last in ranges:
        at = sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1
        top, *below = rows[int(first) - 1 : int(last)] or [[]]
        for row in below:
            if at < min(len(row), len(top)) and any(row):
                row[at] = top[at]


def _is_filled(row: Any) -> bool:
    return any(as_label(cell.value) for cell in row)


def _result(formula: Any, cell: Any) -> str:
    if formula.data_type == "f" and cell.value is None and cell.data_type == "n":
        raise PMIValueError(
            f"the formula in {formula.coordinate} has no stored result; open the workbook in a "
            "spreadsheet program and save it"
        )
    return as_label(cell.value)


def _as_text(rows: list[list[str]]) -> str:
    """A line for each row, so that messages give the sheet's row numbers."""
    starts = (next(at for at, cell in enumerate(row) if cell) for row in rows if any(row))
    margin, out = min(starts, default=0), io.StringIO()
    writer = csv.writer(out, delimiter="\t", lineterminator="\n")
    for row in rows:
        writer.writerow([" ".join(cell.splitlines()) for cell in row[margin:]] if any(row) else [])
    return out.getvalue()
