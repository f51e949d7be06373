"""Mending a sequence after a failure, which is far cheaper than a search and mostly enough."""

import numpy as np

from igraph_pmi._solvers.pmi.points import witnesses
from igraph_pmi._support.arrays import UNREACHABLE, Array

_MOST_INSERTIONS = 32


def _first_ball(distances: Array, rows: Array, radii: Array) -> Array:
    """For each column the first step whose ball holds it, or one past the last.

    The radii of each row must rise. A step of no row, -1, holds nothing.
    """
    first = np.full(distances.shape[1], len(rows))
    for row, hops in enumerate(distances):
        steps = np.flatnonzero(rows == row)
        beyond = int(radii[steps].max(initial=0)) + 1
        step_at = np.append(steps, len(rows))[np.searchsorted(radii[steps], np.arange(beyond + 1))]
        np.minimum(first, step_at[np.minimum(hops, beyond)], out=first)
    return first


def replayed(distances: Array, rows: Array, radii: Array) -> Array:
    """Grow the same balls in the same order, and take a column from each that gains one."""
    steps, columns = np.unique(_first_ball(distances, rows, radii), return_index=True)
    return np.asarray(columns[steps < len(rows)])


def lengthened(distances: Array, sequence: Array, goal: int) -> Array:
    """Insert columns, up to `goal`. Each goes as late as it can: before the first ball with it."""
    for _ in range(min(goal - len(sequence), _MOST_INSERTIONS)):
        rows = witnesses(distances, sequence)
        places = _first_ball(distances, rows, distances[rows, sequence])
        later = np.column_stack((distances[:, sequence], np.full(len(distances), UNREACHABLE)))
        nearest_from = np.minimum.accumulate(later[:, ::-1], axis=1)[:, ::-1]
        fits = np.flatnonzero((distances < nearest_from.take(places, axis=1)).any(axis=0))
        if not len(fits):
            break
        column = fits[places[fits].argmax()]
        sequence = np.insert(sequence, places[column], column)
    return sequence
