"""A file's content, with what the user has said about it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from igraph_pmi._reading.tables.table import Row, Table
from igraph_pmi._reading.text import decode
from igraph_pmi._support.errors import PMIValueError, brief, warn
from igraph_pmi._support.spelling import setting

_MOST_LISTED = 12


@dataclass(frozen=True)
class Source:
    """`suffix` is the file's extension in lower case. The rest are `read_graph`'s options."""

    data: bytes
    suffix: str = ""
    directed: bool | None = None
    format: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    encoding: str | None = None
    columns: tuple[str | int, str | int] | None = None
    part: str | int | None = None

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.encoding)

    @cached_property
    def table(self) -> Table:
        return Table(self.text, self.delimiter)

    @cached_property
    def sample(self) -> list[Row]:
        return self.table.sample()

    def shows(self, signature: str) -> bool:
        """Whether the start of the text has this pattern, in any case."""
        return bool(re.search(signature, self.text[:100_000], re.IGNORECASE | re.MULTILINE))

    def holding(self, table: str) -> "Source":
        """The tab-separated table that was taken out of this file."""
        data = table.encode(errors="replace")
        return replace(self, data=data, suffix="", delimiter="\t", encoding="utf-8", part=None)

    def choose(self, names: Sequence[str], kinds: str, *, or_first: bool = False) -> int:
        """The position of the graph, sheet or matrix to read. One with no name has ""."""
        part = self.part
        if part in names and part != "":
            return names.index(part)
        if str(part).isdecimal() and len(str(part)) < 10 and int(part or 0) < len(names):
            return int(part or 0)
        if part is None and len(names) == 1:
            return 0
        choices = [name or at for at, name in enumerate(names[:_MOST_LISTED])]
        listed = ", ".join(map(brief, choices)) + ", ..." * (len(names) > _MOST_LISTED)
        if part is not None:
            raise PMIValueError(f"it has no {setting('part', part)}; its {kinds} are {listed}")
        held, example = f"holds {len(names):,} {kinds} ({listed})", setting("part", choices[-1])
        if not or_first:
            raise PMIValueError(f"it {held}; choose one, as with {example}")
        warn(f"the file {held}, and only the first is read; choose another as with {example}")
        return 0
