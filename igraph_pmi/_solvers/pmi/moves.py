"""Expanding a layer of the search: the moves worth making from each state.

A state is the set of uncovered columns. In each chain those come first, so one radius for each
chain describes it. A move takes a row that covers something new. A larger uncovered set is never
worse, so only rows whose newly covered set is minimal under inclusion need be tried.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import lowest_bit
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.arrays import Array


class Children(NamedTuple):
    """New states. Each came from state `parents[i]` by `rows[i]`, and leaves `sizes[i]` columns."""

    states: Array
    parents: Array
    rows: Array
    sizes: Array


class Expander:
    """Expands the layers of one table, reusing its buffers."""

    def __init__(self, table: Table, spend: Callable[[int], None], reserve: Callable[[int], None]):
        self._table, self._spend, self._reserve = table, spend, reserve
        words = table.columns.shape[1]
        self._scratch = [np.empty(words, kind) for kind in (np.int64, np.uint32) * 2]
        self._states: Array = np.empty((1024, len(table.radii)), np.uint16)
        self._origins: Array = np.empty((1024, 3), np.int32)

    def expand(self, states: Array, least_size: int) -> Children:
        """The children with at least `least_size` uncovered columns, valid until the next call."""
        done = open_words = count = 0
        while done < len(states):
            if count == len(self._states):
                self._grow()
            done, open_words, count, work = _expand(
                *self._table, states, least_size, done, open_words, count,
                self._states, self._origins, *self._scratch,
            )  # fmt: skip
            self._spend(work)
        origins = self._origins[:count]
        return Children(self._states[:count], origins[:, 0], origins[:, 1], origins[:, 2])

    def _grow(self) -> None:
        self._reserve(2 * len(self._states))
        self._states, self._origins = (
            np.concatenate((buffer, np.empty_like(buffer)))
            for buffer in (self._states, self._origins)
        )


@inline
def _open_rows(
    start: Array, columns: Array, radii: Array, bits: Array, at: Array, twice: Array
) -> int:
    """Collect the rows to choose from, as non-empty words `bits` at positions `at`.

    They are the rows that cover something new. If one covers a single column it is the only
    choice: taking it first costs any sequence at most the one row that needed that column.
    """
    words = columns.shape[1]
    for word in range(words):
        bits[word] = twice[word] = 0
    for chain in range(len(radii)):
        outer = start[chain] + radii[chain] - 1
        if radii[chain] > 0:
            for word in range(words):
                twice[word] |= bits[word] & columns[outer, word]
                bits[word] |= columns[outer, word]
        if radii[chain] > 1:
            for word in range(words):
                twice[word] |= columns[outer - 1, word]
    count = 0
    for word in range(words):
        once = bits[word] & ~twice[word]
        if once:
            bits[0], at[0], count = once & -once, word, 1
            break
        bits[count], at[count] = bits[word], word
        count += bits[word] != 0
    return count


@inline
def _minimal_row(
    levels: Array, start: Array, columns: Array, radii: Array, count: int, bits: Array, at: Array
) -> int:
    """Narrow the rows down, chain by chain, to those that cover least. One of them is minimal."""
    for chain in range(len(radii)):
        if count == 1 and bits[0] & (bits[0] - 1) == 0:
            break
        # The most columns of this chain that one of the rows leaves uncovered.
        spared, index = 0, 0
        while spared < radii[chain] and index < count:
            further = bits[index] & ~columns[start[chain] + spared, at[index]]
            if further:
                spared = levels[64 * at[index] + lowest_bit(further), chain]
            else:
                index += 1
        if spared:
            column = start[chain] + (spared if spared < radii[chain] else radii[chain]) - 1
            kept = 0
            for index in range(count):
                bits[kept], at[kept] = bits[index] & ~columns[column, at[index]], at[index]
                kept += bits[kept] != 0
            count = kept
    return 64 * at[0] + lowest_bit(bits[0])  # type: ignore[no-any-return]


@kernel
def _expand(
    levels: Array, start: Array, columns: Array, states: Array, least_size: int,
    done: int, open_words: int, count: int, children: Array, origins: Array,
    bits: Array, at: Array, spare_bits: Array, spare_at: Array,
) -> tuple[int, int, int, int]:  # fmt: skip
    """Take a minimal open row, close every row that covers all it does, and repeat.

    Returns its place (states done, words open, children made) and the work that it did.
    """
    m, work = states.shape[1], 0
    while done < len(states) and count < len(children) and work < SLICE:
        radii = states[done]
        if open_words == 0:
            open_words = _open_rows(start, columns, radii, bits, at, spare_bits)
            work += m * (4 + columns.shape[1] // 2)
        if open_words:
            work += 8 * m + open_words * (4 + m // 2)
            for index in range(open_words):
                spare_bits[index], spare_at[index] = bits[index], at[index]
            row = _minimal_row(levels, start, columns, radii, open_words, spare_bits, spare_at)
            for index in range(open_words):
                spare_bits[index] = bits[index]
            size = 0
            for chain in range(m):
                radius = radii[chain]
                if levels[row, chain] < radius:
                    radius = levels[row, chain]
                    for index in range(open_words):
                        spare_bits[index] &= columns[start[chain] + radius, at[index]]
                children[count, chain] = radius
                size += radius
            origins[count, 0], origins[count, 1], origins[count, 2] = done, row, size
            count += size >= least_size
            kept = 0
            for index in range(open_words):
                bits[kept], at[kept] = bits[index] & ~spare_bits[index], at[index]
                kept += bits[kept] != 0
            open_words = kept
        done += open_words == 0
    return done, open_words, count, work
