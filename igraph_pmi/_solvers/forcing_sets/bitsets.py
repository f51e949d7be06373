"""Sets of up to 256 vertices as four machine words, for use in kernels.

A kernel is compiled for the number of words that its graph needs, which is the length of its
argument `words`. The compiler then knows that the other words are 0, and leaves them out.
"""

import numpy as np

from igraph_pmi._solvers.intrinsics import lowest_bit, popcount
from igraph_pmi._solvers.jit import subroutine
from igraph_pmi._support.arrays import Array

MOST_VERTICES = 256

Bits = tuple[int, int, int, int]
Words = tuple[int, ...]


def packed(marks: Array) -> Array:
    """Rows of booleans as rows of words."""
    padded = np.pad(marks, ((0, 0), (0, -marks.shape[1] % 64)))
    return np.packbits(padded, axis=1, bitorder="little").view("<i8").astype(np.int64)


def members(words: Array) -> Array:
    return np.flatnonzero(np.unpackbits(words.astype("<i8").view(np.uint8), bitorder="little"))


@subroutine
def load(rows: Array, row: int, column: int, words: Words) -> Bits:
    at, first = np.uint64(row), column  # an unsigned index needs no test for counting from the end
    return (
        rows[at, first],
        rows[at, first + 1] if len(words) > 1 else 0,
        rows[at, first + 2] if len(words) > 2 else 0,
        rows[at, first + 3] if len(words) > 3 else 0,
    )


@subroutine
def store(rows: Array, row: int, column: int, words: Words, a: Bits) -> None:
    for word in range(len(words)):
        rows[row, column + word] = a[word]


@subroutine
def both(a: Bits, b: Bits) -> Bits:
    return a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]


@subroutine
def either(a: Bits, b: Bits) -> Bits:
    return a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]


@subroutine
def without(a: Bits, b: Bits) -> Bits:
    return a[0] & ~b[0], a[1] & ~b[1], a[2] & ~b[2], a[3] & ~b[3]


@subroutine
def is_empty(a: Bits) -> bool:
    return a[0] | a[1] | a[2] | a[3] == 0


@subroutine
def size(a: Bits) -> int:
    return popcount(a[0]) + popcount(a[1]) + popcount(a[2]) + popcount(a[3])


@subroutine
def pop(a: Bits) -> tuple[int, Bits]:
    """The lowest member of a set that is not empty, and the rest of the set."""
    if a[0]:
        return lowest_bit(a[0]), (a[0] & (a[0] - 1), a[1], a[2], a[3])
    if a[1]:
        return 64 + lowest_bit(a[1]), (0, a[1] & (a[1] - 1), a[2], a[3])
    if a[2]:
        return 128 + lowest_bit(a[2]), (0, 0, a[2] & (a[2] - 1), a[3])
    return 192 + lowest_bit(a[3]), (0, 0, 0, a[3] & (a[3] - 1))
