"""How much two columns look like the ends of edges."""

import re
from typing import NamedTuple

import igraph

from igraph_pmi._reading.tables.samples import has_fractions
from igraph_pmi._reading.tables.table import is_number, number

MANY_ROWS = 8


class Pair(NamedTuple):
    tails: list[str]
    heads: list[str]

    @property
    def sharing(self) -> float:
        """The share of the smaller column's labels that are in the other too."""
        one, other = set(self.tails) - {""}, set(self.heads) - {""}
        return len(one & other) / max(min(len(one), len(other)), 1)

    @property
    def loops(self) -> int:
        return sum(map(str.__eq__, *self))

    @property
    def repeats(self) -> int:
        return len(self.tails) - len(set(map(frozenset, zip(*self, strict=True))))

    @property
    def labels(self) -> set[str]:
        return {*self.tails, *self.heads}

    @property
    def connected(self) -> bool:
        return bool(igraph.Graph.TupleList(zip(*self, strict=True)).is_connected())

    @property
    def numeric(self) -> bool:
        return all(map(is_number, self.labels))

    @property
    def alike(self) -> bool:
        """Whether both could be labels of one kind: words, or whole numbers of like size."""
        if "" in self.labels or any(map(has_fractions, self)):
            return False
        if not self.numeric:
            return not any(all(map(is_number, cells)) for cells in self)
        low, high = sorted(max(number(cell) or 0 for cell in set(cells)) for cells in self)
        return high > 1 and 2 * low + 1 >= high

    @property
    def like_edges(self) -> bool:
        """Unlike two columns of flags, counts or measurements."""
        rows = len(self.tails)
        return (
            self.sharing >= 0.01
            and "" not in self.labels
            and 10 * self.loops <= rows
            and 3 * self.repeats <= 2 * rows
            and not has_fractions([*self.labels])
        )

    @property
    def sound(self) -> bool:
        """Small whole numbers share values by chance, so they need more than `like_edges`."""
        return not self.loops and self.sharing >= 1 / 3

    @property
    def whole_network(self) -> bool:
        """Connected, with cycles, no repeats and no gaps in its numbers: weights hardly do that."""
        labels = self.labels
        return (
            len(self.tails) >= max(MANY_ROWS, len(labels))
            and not self.repeats
            and 2 * len(set(self.heads)) >= len(labels)
            and serial_prefix([*labels]) is not None
            and self.connected
        )


def serial_prefix(cells: list[str]) -> str | None:
    """The "L" of L7, L8, L10, or the "" of numbers with hardly a gap."""
    parts = [match for cell in cells if (match := re.fullmatch(r"(\D*)(\d{1,18})", cell))]
    if len(parts) < len(cells) or len({part[1] for part in parts}) != 1:
        return None
    numbers = [int(part[2]) for part in parts]
    return parts[0][1] if parts[0][1] or max(numbers) - min(numbers) < 1.1 * len(cells) else None
