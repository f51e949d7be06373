"""A file's content, with what the user has said about it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from igraph_pmi._reading.notes import leave_out, listed, warn
from igraph_pmi._reading.offers import Offer, Trust, choose
from igraph_pmi._reading.options import spelled
from igraph_pmi._reading.tables.table import Table
from igraph_pmi._reading.text import decode
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import index


@dataclass(frozen=True)
class Source:
    """The bytes of a file, and the options of `read_graph` that the user gave.

    `suffix` is the file's extension in lower case. `sheet` is the tab-separated table that was
    taken out of a workbook or an array, if any.
    """

    data: bytes
    suffix: str = ""
    directed: bool | None = None
    format: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    encoding: str | None = None
    columns: tuple[str | int, str | int] | None = None
    part: str | int | None = None
    skip_lines: list[int] | None = None
    sheet: str | None = None

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.encoding) if self.sheet is None else self.sheet

    @cached_property
    def table(self) -> Table:
        return Table(self.text, self.delimiter, self.skip_lines or ())

    def shows(self, signature: str) -> bool:
        """Whether the start of the text has this pattern, in any case."""
        return bool(re.search(signature, self.text[:100_000], re.IGNORECASE | re.MULTILINE))

    def holding(self, sheet: str) -> "Source":
        """The source of a table within this file."""
        return replace(self, suffix="", delimiter="\t", sheet=sheet)

    def choose_part(
        self, names: Sequence[str], kinds: str, *, likely: int = -1, or_first: bool = False
    ) -> int:
        """The position of the part to read, among the `names` of a file's graphs or sheets.

        A part with no name is listed as "". If there are several and the user chose none, an error
        suggests the `likely` one. With `or_first`, the first is read instead, with a warning.
        """
        part, values = self.part, [name or at for at, name in enumerate(names)]
        shown = listed([name or index(at) for at, name in enumerate(names)])
        held = f"holds {len(names):,} {kinds} ({shown})"
        if part in names and part != "":
            at = names.index(part)
        elif str(part).isdecimal() and len(str(part)) < 10 and int(part or 0) < len(names):
            at = int(part or 0)
        elif part is not None:
            raise PMIValueError(f"it has no {spelled('part', part)}; its {kinds} are {shown}")
        elif len(names) == 1:
            at = 0
        elif or_first:
            at = choose("part", None, [Offer(0, Trust.USUAL, "it is the first")])
            example = spelled("part", values[likely])
            warn(f"the file {held}, and only the first is read; choose another as with {example}")
        else:
            raise PMIValueError(f"it {held}; choose one, as with {spelled('part', values[likely])}")
        if len(names) > 1:
            leave_out(f"all but {brief(values[at])} of its {kinds} ({shown})")
        return at
