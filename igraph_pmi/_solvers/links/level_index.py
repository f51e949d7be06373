"""A bitmap index that finds the vertices to which a vertex of given levels may be joined.

An arc is safe if the level rises along it by at most 1 in each row, and an undirected edge is safe
if both of its arcs are. For each row and each level, the index has a bit set of the indexed
vertices that this row allows. The intersection over all the rows gives the safe partners.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import popcount
from igraph_pmi._solvers.jit import inline, kernel
from igraph_pmi._support.arrays import Array


class LevelIndex(NamedTuple):
    """`table[zero[j] + level]` is the bit set that row j allows for a vertex at that level.

    In a directed graph, the words before `in_offset` hold the vertices that it may point at, and
    the others those that may point at it. In an undirected graph `in_offset` is 0, and there is one
    set. Row j has sets for the levels from `least[j]` to `most[j]`. Those beyond are the same.
    """

    table: Array
    zero: Array
    least: Array
    most: Array
    in_offset: int

    @classmethod
    def empty(cls, size: int, lowest: Array, highest: Array, undirected: bool) -> "LevelIndex":
        """An index for `size` vertices, whose levels lie between `lowest` and `highest`."""
        least, most = lowest.astype(np.int64) - 2, highest.astype(np.int64) + 2
        ends, words = np.cumsum(most - least + 1), (size + 63) // 64
        in_offset = 0 if undirected else words
        table = np.empty((int((most - least + 1).sum()), words + in_offset), np.int64)
        return cls(table, ends - 1 - most, least, most, in_offset)


@kernel
def fill_index(index: LevelIndex, levels: Array) -> None:
    """Index the columns of `levels`.

    Each vertex is in the sets of an interval of levels. Its bit is flipped where that interval
    starts and where it ends, and a running XOR down the table then fills the levels between.
    """
    table, in_offset = index.table, index.in_offset
    for row in range(len(levels)):
        zero = index.zero[row]
        first, last = zero + index.least[row], zero + index.most[row]
        for line in range(first, last + 1):
            for word in range(table.shape[1]):
                table[line, word] = 0
        for place in range(levels.shape[1]):
            line, word, bit = zero + levels[row, place], place >> 6, np.int64(1) << (place & 63)
            table[line - 1, word] ^= bit
            table[line + 2, word + in_offset] ^= bit
            if in_offset:
                table[first, word + in_offset] ^= bit
        for line in range(first, last):
            for word in range(table.shape[1]):
                table[line + 1, word] ^= table[line, word]


@inline
def move_in_index(index: LevelIndex, row: int, place: int, lower: int) -> None:
    """Move the indexed vertex at `place` from the level `lower` to the one above, or back."""
    line, word, bit = index.zero[row] + lower, place >> 6, np.int64(1) << (place & 63)
    index.table[line - 1, word] ^= bit
    index.table[line + 2, word + index.in_offset] ^= bit


@kernel
def find_partners(index: LevelIndex, levels: Array, partners: Array, counts: Array) -> int:
    """For each column of `levels`, the bit set of its safe partners, and how many those are.

    Returns the total. `partners` may be too narrow for the in-neighbours, which are then left out.
    `levels` must have a row.
    """
    table, (columns, width), total = index.table, partners.shape, 0
    for row in range(len(levels)):
        zero, least, most = index.zero[row], index.least[row], index.most[row]
        for column in range(columns):
            line = np.uint64(zero + min(max(levels[row, column], least), most))
            for word in range(width):
                so_far = partners[column, word] if row else -1
                partners[column, word] = so_far & table[line, word]
    for column in range(columns):
        count = 0
        for word in range(width):
            count += popcount(partners[column, word])
        counts[column] = count
        total += count
    return total
