"""How much two columns look like the ends of edges."""

import re
from typing import NamedTuple

import igraph

from igraph_pmi._reading.headings import Ends
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.tables.table import Row, column, has_fractions, is_number, number
from igraph_pmi._support.errors import brief
from igraph_pmi._support.spelling import index

JUDGED_ROWS = 3000  # enough for the labels of a large sparse graph to recur
MANY_ROWS = 8  # too many for a pattern among them to be chance


def offer(ends: Ends, trust: Trust, reason: str = "", headings: list[str] | None = None) -> Offer:
    source, target = (brief(headings[at]) if headings else f"column {index(at)}" for at in ends)
    return Offer(ends, trust, reason, f"the edges are read from {source} to {target}")


class Pair(NamedTuple):
    """The cells of two columns."""

    tails: list[str]
    heads: list[str]

    @classmethod
    def of(cls, rows: list[Row], ends: Ends) -> "Pair":
        return cls(column(rows, ends[0]), column(rows, ends[1]))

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
        if not self.tails or "" in self.labels or any(map(has_fractions, self)):
            return False
        if not self.numeric:
            return not any(all(map(is_number, cells)) for cells in self)
        low, high = sorted(max(number(cell) or 0 for cell in set(cells)) for cells in self)
        return high > 1 and 2 * low + 1 >= high

    @property
    def like_edges(self) -> bool:
        """Whether they share labels, with few loops and repeats. Flags and counts have many."""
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
        """Whether they share many labels and make no loop. Small numbers share some by chance."""
        return not self.loops and self.sharing >= 1 / 3

    @property
    def whole_network(self) -> bool:
        """Whether they make a connected simple graph with cycles, numbered with hardly a gap."""
        labels = self.labels
        return (
            len(self.tails) >= max(MANY_ROWS, len(labels))
            and not self.repeats
            and 2 * len(set(self.heads)) >= len(labels)
            and serial_prefix([*labels]) is not None
            and self.connected
        )


def serial_prefix(cells: list[str]) -> str | None:
    """What precedes the number in serial labels: "L" in L7, L8, L10, and "" in 1, 2, 3.

    It is `None` for other labels, and for bare numbers with many gaps.
    """
    parts = [match for cell in cells if (match := re.fullmatch(r"(\D*)(\d{1,18})", cell))]
    if len(parts) < len(cells) or len({part[1] for part in parts}) != 1:
        return None
    numbers = [int(part[2]) for part in parts]
    return parts[0][1] if parts[0][1] or max(numbers) - min(numbers) < 1.1 * len(cells) else None
