"""Bit sets that tell which of some vertices, the panel, may be joined to a vertex of given levels.

An arc is allowed if it rises by at most 1 in each row of levels, and an undirected edge if both of
its arcs are.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import popcount
from igraph_pmi._solvers.jit import inline, kernel
from igraph_pmi._support.arrays import Array


class Panel(NamedTuple):
    """`table[zero[j] + level]` holds the seats that row j allows for a vertex at that level.

    The seats that it may point at start at word 0, and those that may point at it at word `back`.
    In an undirected graph `back` is 0, and a seat is held if both are allowed. Row j has lines
    from `least[j]` to `most[j]`, and the levels beyond those behave as they do.
    """

    table: Array
    zero: Array
    least: Array
    most: Array
    back: int

    @classmethod
    def empty(cls, seats: int, lowest: Array, highest: Array, undirected: bool) -> "Panel":
        """Room for seats whose levels lie between `lowest` and `highest`."""
        least, most = lowest.astype(np.int64) - 2, highest.astype(np.int64) + 2
        ends, words = np.cumsum(most - least + 1), (seats + 63) // 64
        back = 0 if undirected else words
        table = np.empty((int((most - least + 1).sum()), words + back), np.int64)
        return cls(table, ends - 1 - most, least, most, back)


@kernel
def seat(panel: Panel, levels: Array) -> None:
    """Fill the table for a rows × seats matrix: mark where each seat's run of lines starts and
    ends, then sum modulo 2."""
    table, back = panel.table, panel.back
    for row in range(len(levels)):
        zero = panel.zero[row]
        first, last = zero + panel.least[row], zero + panel.most[row]
        for line in range(first, last + 1):
            for word in range(table.shape[1]):
                table[line, word] = 0
        for place in range(levels.shape[1]):
            line, word, bit = zero + levels[row, place], place >> 6, np.int64(1) << (place & 63)
            table[line - 1, word] ^= bit
            table[line + 2, word + back] ^= bit
            if back:
                table[first, word + back] ^= bit
        for line in range(first, last):
            for word in range(table.shape[1]):
                table[line + 1, word] ^= table[line, word]


@inline
def move(panel: Panel, row: int, place: int, lower: int) -> None:
    """Move a seat from level `lower` to the one above, or back."""
    line, word, bit = panel.zero[row] + lower, place >> 6, np.int64(1) << (place & 63)
    panel.table[line - 1, word] ^= bit
    panel.table[line + 2, word + panel.back] ^= bit


@kernel
def partners(panel: Panel, levels: Array, words: Array, counts: Array) -> int:
    """For each column of `levels`, the first words of the seats that every row allows, and how
    many those are. Returns their total. There must be a row."""
    table, (columns, width), total = panel.table, words.shape, 0
    for row in range(len(levels)):
        zero, least, most = panel.zero[row], panel.least[row], panel.most[row]
        for column in range(columns):
            line = np.uint64(zero + min(max(levels[row, column], least), most))
            for word in range(width):
                words[column, word] = table[line, word] & (words[column, word] if row else -1)
    for column in range(columns):
        count = 0
        for word in range(width):
            count += popcount(words[column, word])
        counts[column] = count
        total += count
    return total


def spread_evenly(vertices: Array, most: int) -> Array:
    """All of `vertices`, or `most` of them that are the same on every machine."""
    if len(vertices) <= most:
        return vertices
    jitter = np.random.RandomState(0).randint(len(vertices) // most, size=most, dtype=np.int64)
    return np.asarray(vertices[np.arange(most) * len(vertices) // most + jitter])


@inline
def draw(state: int) -> int:
    """The next number of Park and Miller's generator."""
    return state * 48271 % 2147483647
