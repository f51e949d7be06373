"""The table of points against balls, on which the search runs.

A ball is the set of points within some distance of a leader. Read from its end, a PMI sequence
is a list of rows (points) in which each covers a column (a ball) that no earlier row covered.
Such a list is a triangular submatrix, so the transposed table has the same longest length.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bits import pack
from igraph_pmi._solvers.intrinsics import lowest_bit
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array

# A state holds each chain's radius in 16 bits.
MAX_RADIUS = 2**16 - 1


class Table(NamedTuple):
    """Columns in chains, each column a subset of the next in its chain.

    Chain j is columns `start[j]` to `start[j + 1] - 1`. Row i covers those from
    `start[j] + levels[i, j]` on. `columns[c]` is the bit set of the rows that cover column c.
    """

    levels: Array
    start: Array
    columns: Array

    @classmethod
    def from_levels(cls, levels: Array, counts: Array) -> "Table":
        """A chain of balls for each leader. A ball that several have is kept only once."""
        start = np.cumsum([0, *counts])
        columns = np.zeros((start[-1], (levels.shape[1] + 63) // 64), np.int64)
        _draw_balls(levels, start, columns)
        kept = np.zeros(len(columns), bool)
        kept[list({ball.tobytes(): index for index, ball in enumerate(columns)}.values())] = True
        before = np.concatenate(([0], np.cumsum(kept)))
        chains = np.flatnonzero(np.diff(before[start]))
        renumbered = np.empty((levels.shape[1], len(chains)), np.uint16)
        for chain, leader in enumerate(chains):
            renumbered[:, chain] = before[start[leader] + levels[leader]] - before[start[leader]]
        return cls(renumbered, np.append(before[start[chains]], before[-1]), columns[kept])

    @staticmethod
    def words(rows: int, columns: int) -> int:
        """The size of such a table, to judge by before it is built."""
        return columns * ((rows + 63) // 64)

    @property
    def radii(self) -> Array:
        """The state in which no column is covered."""
        return np.diff(self.start).astype(np.uint16)

    def ones(self) -> Array:
        """The table as booleans, rows by columns."""
        chain = np.repeat(np.arange(len(self.radii)), self.radii)
        return np.asarray(self.levels[:, chain] <= np.arange(len(chain)) - self.start[chain])

    def transposed(self) -> "Table":
        """Balls as rows, and each point as a chain of one column."""
        ones = self.ones()
        levels = np.ascontiguousarray(~ones.T, np.uint16)
        return Table(levels, np.arange(len(ones) + 1), pack(ones))

    def points_of(self, balls: Array) -> Array:
        """Turn a result of the transposed table, latest ball first, into one of this table."""
        ones = self.ones()[:, balls[::-1]]
        first_ball = np.where(ones.any(axis=1), ones.argmax(axis=1), len(balls))
        return np.unique(first_ball, return_index=True)[1][: len(balls)]

    def rank(self) -> int:
        """The rank over GF(2): no sequence is longer, as a triangular matrix has full rank."""
        return _rank(self.columns.copy(), np.empty(len(self.columns), np.int64))


@kernel
def _draw_balls(levels: Array, start: Array, columns: Array) -> None:
    for leader in range(len(levels)):
        for point in range(levels.shape[1]):
            column = start[leader] + levels[leader, point]
            if column < start[leader + 1]:
                columns[column, point >> 6] |= 1 << (point & 63)
        for column in range(start[leader] + 1, start[leader + 1]):
            for word in range(columns.shape[1]):
                columns[column, word] |= columns[column - 1, word]


@kernel
def _rank(vectors: Array, pivots: Array) -> int:
    """Gaussian elimination in place. A vector is zero at the pivots of those before it."""
    rank = 0
    for this in range(len(vectors)):
        for other in range(this):
            pivot = pivots[other]
            if pivot >= 0 and vectors[this, pivot >> 6] >> (pivot & 63) & 1:
                for word in range(vectors.shape[1]):
                    vectors[this, word] ^= vectors[other, word]
        pivots[this] = -1
        for word in range(vectors.shape[1]):
            if vectors[this, word]:
                pivots[this] = 64 * word + lowest_bit(vectors[this, word])
                rank += 1
                break
    return rank
