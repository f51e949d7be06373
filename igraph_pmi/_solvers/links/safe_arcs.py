"""All the arcs that a proof allows, held in linear space: counted, tested and listed."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import lowest_bit
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._solvers.links.level_index import LevelIndex, fill_index, find_partners
from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._solvers.pmi.points import first_equal
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# Pairs are tested in square blocks of this many vertices a side, whose bits fit in the cache.
_BLOCK = 2048


class _Block(NamedTuple):
    """`tails[i]` may point at `counts[i]` of the `heads`, whose bits are set in `partners[i]`."""

    tails: Array
    heads: Array
    partners: Array
    counts: Array


class SafeArcs(NamedTuple):
    """The arcs that keep a proof, those of the graph among them. An undirected edge counts once.

    `members` is the derived set in the order in which it turned black. A member that forces must
    gain no white neighbour, so member i may point at the members up to `forced[i]`, the one that it
    forces. If it forces none, `forced[i]` is past the last member, and it may point outside too:
    anywhere, or only to level 1 of its own row if it is one of the `sources`. The vertices
    `outside` may point at any member, and at each other as their `levels` allow.
    """

    undirected: bool
    members: Array
    forced: Array
    outside: Array
    sources: Array
    levels: Array

    @classmethod
    def of(
        cls, undirected: bool, members: Array, forcers: Array, sources: Array, levels: Array
    ) -> "SafeArcs":
        """From sources × vertices levels. The last members are those that `forcers` force."""
        place, size = np.full(levels.shape[1], -1), len(members)
        place[members] = np.arange(size)
        forced = np.full(size, size)
        forced[place[forcers]] = np.arange(size - len(forcers), size)
        outside = np.flatnonzero(place < 0)
        return cls(undirected, members, forced, outside, sources, levels.take(outside, axis=1))

    def counted(self, budget: Budget, policy: LinksPolicy) -> int | None:
        """The number of the arcs, or `None` if the time ran out."""
        size, rest = len(self.members), len(self.outside)
        last = np.minimum(self.forced, size - 1)
        total = int((last - np.arange(size)).sum() if self.undirected else last.sum() + rest * size)
        total += rest * int(np.count_nonzero(self.forced == size))
        if size:
            total -= int(np.count_nonzero(self.levels > 1))
        ordered_pairs = rest * rest
        if len(self.levels):
            # Vertices with equal levels have the same partners, so one of them stands for all.
            copies, ordered_pairs = np.bincount(first_equal(self.levels), minlength=rest), 0
            for block in self._blocks(np.flatnonzero(copies), budget):
                if policy.is_late(budget):
                    return None
                ordered_pairs += int(copies[block.tails] @ block.counts)
        return total + (ordered_pairs - rest) // (2 if self.undirected else 1)

    def keys(self, tails: Array, heads: Array, *, turned: bool) -> Array:
        """For each arc, its tail in the high 32 bits of a number and its head in the low ones.

        They change places if `turned`, and an undirected edge has its lower end first.
        """
        if self.undirected:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        elif turned:
            tails, heads = heads, tails
        return np.asarray(tails.astype(np.int64, copy=False) << 32 | heads)

    def listed(self, budget: Budget, *, turned: bool) -> Iterator[Array]:
        """The `keys` of all the arcs, some at a time."""
        for tails, heads in self._arcs_at_members():
            yield self.keys(tails, heads, turned=turned)
        for block in self._blocks(np.arange(len(self.outside)), budget):
            keys = np.empty(int(block.counts.sum()), np.int64)
            block = block._replace(tails=self.outside[block.tails], heads=self.outside[block.heads])
            yield keys[: _write_keys(block, self.undirected, turned, keys)]

    def _arcs_at_members(self) -> Iterator[tuple[Array, Array]]:
        size, members, outside = len(self.members), self.members, self.outside
        first = np.arange(1, size + 1) if self.undirected else np.zeros(size, np.int64)
        lengths = np.minimum(self.forced + 1, size) - first
        tails = np.repeat(np.arange(size), lengths)
        heads = np.arange(len(tails)) + np.repeat(first + lengths - np.cumsum(lengths), lengths)
        yield members[tails[tails != heads]], members[heads[tails != heads]]
        row_of = {source: row for row, source in enumerate(self.sources.tolist())}
        for member in members[self.forced == size].tolist():
            heads = outside[self.levels[row_of[member]] <= 1] if member in row_of else outside
            yield np.full(len(heads), member), heads
        if not self.undirected:
            yield np.repeat(outside, size), np.tile(members, len(outside))

    def forces_allow(self, tails: Array, heads: Array) -> Array:
        """Marks the arcs that leave every force as it is."""
        size = len(self.members)
        place, forced = np.full((2, size + len(self.outside)), size)
        place[self.members], forced[self.members] = np.arange(size), self.forced
        allowed = place[heads] <= forced[tails]
        if self.undirected:
            allowed &= place[tails] <= forced[heads]
        return np.asarray(allowed)

    def levels_allow(self, tails: Array, heads: Array) -> Array:
        """Marks the arcs that rise by at most 1 in each row."""
        column = np.full(len(self.members) + len(self.outside), -1)
        column[self.outside] = np.arange(len(self.outside))
        allowed = np.ones(len(tails), bool)
        for ends in [(tails, heads), (heads, tails)] if self.undirected else [(tails, heads)]:
            _test_levels(self.levels, self.sources, column, np.array(ends, np.int64), allowed)
        return allowed

    def _blocks(self, tails: Array, budget: Budget) -> Iterator[_Block]:
        """Blocks that hold every safe arc from one of `tails` to a vertex outside.

        Both are given by their places in `outside`. The heads are taken in the order of their
        levels. So those of a block have similar levels, and most tails can be ruled out at once.
        """
        levels = self.levels if len(self.levels) else np.zeros((1, len(self.outside)), np.int32)
        # The rows with the most levels tell the most vertices apart. Three keys are enough.
        key_rows = np.argsort(levels.max(axis=1, initial=0), kind="stable")[-3:]
        order, main = np.lexsort(levels[key_rows]), key_rows[-1]
        tails = tails[np.argsort(levels[main, tails], kind="stable")]
        tail_levels = levels.take(tails, axis=1)
        for first in range(0, len(order), _BLOCK):
            budget.show("counting safe edges", first, len(order))
            heads = order[first : first + _BLOCK]
            head_levels = levels.take(heads, axis=1)
            lowest, highest = head_levels.min(axis=1), head_levels.max(axis=1)
            index = LevelIndex.empty(len(heads), lowest, highest, self.undirected)
            fill_index(index, head_levels)
            start, end = np.searchsorted(tail_levels[main], (lowest[main] - 1, highest[main] + 2))
            in_reach = (
                lowest[:, None] - 1 <= tail_levels[:, start : end if self.undirected else None]
            )
            near = start + np.flatnonzero(in_reach.all(axis=0))
            for at in range(0, len(near), _BLOCK):
                some = near[at : at + _BLOCK]
                partners = np.empty((len(some), (len(heads) + 63) // 64), np.int64)
                counts = np.empty(len(some), np.int64)
                find_partners(index, tail_levels.take(some, axis=1), partners, counts)
                budget.charge(len(levels) * partners.size)
                yield _Block(tails[some], heads, partners, counts)


@kernel
def _write_keys(block: _Block, undirected: bool, turned: bool, keys: Array) -> int:
    """Write a block's arcs, without loops and with each undirected edge once. Returns how many."""
    found = 0
    for line in range(len(block.tails)):
        tail = block.tails[line]
        for word in range(block.partners.shape[1]):
            bits = block.partners[line, word]
            while bits:
                head = block.heads[np.uint64(64 * word + lowest_bit(bits))]
                bits &= bits - 1
                # Writing always and counting sometimes is far quicker than a branch here.
                keys[found] = head << 32 | tail if turned and not undirected else tail << 32 | head
                found += tail < head if undirected else tail != head
    return found


@kernel
def _test_levels(levels: Array, sources: Array, column: Array, arcs: Array, allowed: Array) -> None:
    """Unmark the arcs that rise by more than 1 in some row. Members have a `column` of -1.

    No path of a row enters the derived set, and it leaves that set only from the row's source.
    """
    for row in range(len(levels)):
        for arc in range(len(allowed)):
            if allowed[arc]:
                tail, head = column[arcs[0, arc]], column[arcs[1, arc]]
                if head >= 0 and tail >= 0:
                    allowed[arc] = levels[row, head] <= levels[row, tail] + 1
                elif head >= 0 and arcs[0, arc] == sources[row]:
                    allowed[arc] = levels[row, head] <= 1
