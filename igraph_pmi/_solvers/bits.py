"""Bit sets, held in int64 words with member i at bit i % 64 of word i // 64."""

import numpy as np

from igraph_pmi._support.arrays import Array


def all_of(n: int) -> Array:
    """The set of 0 to n - 1."""
    words = np.empty((n + 63) // 64, np.int64)
    words.fill(-1)
    if n % 64:
        words[-1] = (1 << n % 64) - 1
    return words


def pack(marks: Array) -> Array:
    """One bit set for each row of booleans."""
    rows, n = marks.shape
    octets = np.zeros((rows, (n + 63) // 64 * 8), np.uint8)
    octets[:, : (n + 7) // 8] = np.packbits(marks, axis=1, bitorder="little")
    return octets.view("<i8").astype(np.int64, copy=False)
