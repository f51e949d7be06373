"""All the arcs that a proof allows, held in linear space: counted, tested and listed."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.links.panel import Panel, partners, seat
from igraph_pmi._solvers.pmi.points import first_equal
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

_SEATS = 2048
_COLUMNS = 2048


class Room(NamedTuple):
    """The allowed arcs, those of the graph among them. An undirected edge counts once.

    `members` is the derived set in the order that it turned black. Member i may point at those up
    to `until[i]`, the one that it forces. If it forces none, `until[i]` is past the last, and it
    may point outside too: anywhere, or to level 1 of its row if it is one of the `sources`. The
    vertices `outside` may point at any member, and at each other as their `levels` allow.
    """

    undirected: bool
    members: Array
    until: Array
    outside: Array
    sources: Array
    levels: Array

    @classmethod
    def of(
        cls, undirected: bool, members: Array, forcers: Array, sources: Array, levels: Array
    ) -> "Room":
        """From sources × vertices levels. The last members are those that `forcers` force."""
        index, size = np.full(levels.shape[1], -1), len(members)
        index[members] = np.arange(size)
        until = np.full(size, size)
        until[index[forcers]] = np.arange(size - len(forcers), size)
        outside = np.flatnonzero(index < 0)
        return cls(undirected, members, until, outside, sources, levels.take(outside, axis=1))

    def count(self, clock: Clock) -> int:
        size, rest = len(self.members), len(self.outside)
        last = np.minimum(self.until, size - 1)
        total = int((last - np.arange(size)).sum() if self.undirected else last.sum() + rest * size)
        total += rest * int(np.count_nonzero(self.until == size))
        if size:
            total -= int(np.count_nonzero(self.levels > 1))
        pairs = rest * rest
        if len(self.levels):
            weights, pairs = np.bincount(first_equal(self.levels), minlength=rest), 0
            for columns, _, _, counts in self._blocks(np.flatnonzero(weights), clock):
                pairs += int(weights[columns] @ counts)
        return total + (pairs - rest) // (1 + self.undirected)

    def arcs(self) -> Iterator[tuple[Array, Array]]:
        """Tails and heads, some at a time."""
        size, members, outside = len(self.members), self.members, self.outside
        first = np.arange(1, size + 1) if self.undirected else np.zeros(size, np.int64)
        lengths = np.minimum(self.until + 1, size) - first
        tails = np.repeat(np.arange(size), lengths)
        heads = np.arange(len(tails)) + np.repeat(first + lengths - np.cumsum(lengths), lengths)
        yield members[tails[tails != heads]], members[heads[tails != heads]]
        row_of = {source: row for row, source in enumerate(self.sources.tolist())}
        for member in members[self.until == size].tolist():
            heads = outside[self.levels[row_of[member]] <= 1] if member in row_of else outside
            yield np.full(len(heads), member), heads
        if not self.undirected:
            yield np.repeat(outside, size), np.tile(members, len(outside))
        for columns, seated, words, counts in self._blocks(np.arange(len(outside)), Clock()):
            some = np.flatnonzero(counts)
            bits = np.unpackbits(words[some].astype("<i8").view(np.uint8), 1, bitorder="little")
            found, places = np.nonzero(bits)
            tails, heads = outside[columns[some[found]]], outside[seated[places]]
            kept = tails < heads if self.undirected else tails != heads
            yield tails[kept], heads[kept]

    def forces_allow(self, tails: Array, heads: Array) -> Array:
        """Marks the arcs that leave every force as it is."""
        size = len(self.members)
        index, until = np.full((2, size + len(self.outside)), size)
        index[self.members], until[self.members] = np.arange(size), self.until
        allowed = index[heads] <= until[tails]
        return np.asarray(allowed & (index[tails] <= until[heads]) if self.undirected else allowed)

    def levels_allow(self, tails: Array, heads: Array) -> Array:
        """Marks the arcs that rise by at most 1 in each row."""
        allowed = np.ones(len(tails), bool)
        for source, levels in zip(self.sources, self.levels, strict=True):
            # As a head, a member is below all, and as a tail above all but in its own row.
            below = np.zeros(len(self.members) + len(self.outside), np.int32)
            above = np.full_like(below, levels.max())
            above[source] = 0
            below[self.outside] = above[self.outside] = levels
            allowed &= below[heads] <= above[tails] + 1
            if self.undirected:
                allowed &= below[tails] <= above[heads] + 1
        return allowed

    def _blocks(self, asked: Array, clock: Clock) -> Iterator[tuple[Array, Array, Array, Array]]:
        """Some of the columns `asked`, a panel, and the bits and number of their partners on it.

        Panels follow the order of the levels, so that most columns are out of a panel's reach.
        """
        levels = self.levels if len(self.levels) else np.zeros((1, len(self.outside)), np.int32)
        rows = np.argsort(levels.max(axis=1, initial=0), kind="stable")
        order, key = np.lexsort(levels[rows]), levels[rows[-1]]
        asked = asked[np.argsort(key[asked], kind="stable")]
        keys, given = key[asked], levels.take(asked, axis=1)
        for first in range(0, len(order), _SEATS):
            clock.show("counting safe edges", first, len(order))
            seated = order[first : first + _SEATS]
            own = levels.take(seated, axis=1)
            lowest, highest = own.min(axis=1), own.max(axis=1)
            panel = Panel.empty(len(seated), lowest, highest, self.undirected)
            seat(panel, own)
            start = int(np.searchsorted(keys, lowest[rows[-1]] - 1))
            end = int(np.searchsorted(keys, highest[rows[-1]] + 2)) if self.undirected else None
            near = start + np.flatnonzero((lowest - 1 <= given[:, start:end].T).all(axis=1))
            for at in range(0, len(near), _COLUMNS):
                columns = near[at : at + _COLUMNS]
                words = np.empty((len(columns), (len(seated) + 63) // 64), np.int64)
                counts = np.empty(len(columns), np.int64)
                partners(panel, given.take(columns, axis=1), words, counts)
                yield asked[columns], seated, words, counts
