"""The table of points against balls, on which the search runs.

A ball is the set of points within some distance of a leader. Read from its end, a PMI sequence
is a list of rows (points) in which each covers a column (a ball) that no earlier row covered.
Such a list is a triangular submatrix, so the transposed table has the same longest length.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.lanes import padded
from igraph_pmi._solvers.pmi.points import MIX, to_levels
from igraph_pmi._support.arrays import Array

# A level is a byte, so a leader with more balls has several chains.
_LONGEST_CHAIN = 255


class Table(NamedTuple):
    """Columns in chains, each column a subset of the next in its chain.

    Chain j has `radii[0, j]` columns, of which row i covers all but the first `by_row[i, j]`.
    `by_chain` is the transpose. Lines are padded to whole vectors, with rows that cover nothing
    and with empty chains. A set of uncovered columns is one radius for each chain,
    and `weights` are arbitrary numbers by which to hash those.
    """

    by_row: Array
    by_chain: Array
    radii: Array
    weights: Array

    @classmethod
    def of(cls, points: Array) -> "Table":
        return cls.from_levels(*to_levels(points))

    @classmethod
    def from_levels(cls, levels: Array, counts: Array) -> "Table":
        """From the numbered distances, leaders × points, and how many of each are finite."""
        pieces = [
            (leader, below, min(count - below, _LONGEST_CHAIN))
            for leader, count in enumerate(counts.tolist())
            for below in range(0, count, _LONGEST_CHAIN)
        ]
        chains, rows = len(pieces), levels.shape[1]
        radii = np.zeros((1, padded(chains)), np.uint8)
        radii[0, :chains] = [length for _, _, length in pieces]
        by_chain = np.full((chains, padded(rows)), _LONGEST_CHAIN, np.uint8)
        if counts.max(initial=0) <= _LONGEST_CHAIN:
            by_chain[:, :rows] = levels[counts > 0]
        else:
            for chain, (leader, below, length) in enumerate(pieces):
                by_chain[chain, :rows] = np.clip(levels[leader] - below, 0, length)
        by_row = np.zeros((rows, padded(chains)), np.uint8)
        by_row[:, :chains] = by_chain[:, :rows].T
        return cls(by_row, by_chain, radii, _weights(chains))

    @staticmethod
    def bytes_for(rows: int, counts: Array) -> int:
        """The size of such a table, to judge by before it is built."""
        return 2 * padded(rows) * padded(int((-(-counts // _LONGEST_CHAIN)).sum()))

    @property
    def columns(self) -> int:
        return int(self.radii.sum())

    def ones(self) -> Array:
        """The table as booleans, rows by columns."""
        chain, level = np.nonzero(np.arange(_LONGEST_CHAIN) < self.radii.T)
        return np.asarray(self.by_row[:, chain] <= level.astype(np.uint8))

    def transposed(self) -> "Table":
        """Balls as rows, and each point as a chain of one column. No row may be empty."""
        return Table.from_levels(~self.ones(), np.ones(len(self.by_row), np.int64))

    def points_of(self, balls: Array) -> Array:
        """Turn a result of the transposed table, latest ball first, into one of this table."""
        ones = self.ones()[:, balls[::-1]]
        first_ball = np.where(ones.any(axis=1), ones.argmax(axis=1), len(balls))
        return np.unique(first_ball, return_index=True)[1][: len(balls)]


def _weights(count: int) -> Array:
    mixed = np.arange(1, count + 1) * MIX
    return (mixed ^ mixed >> 29) * MIX >> 33
