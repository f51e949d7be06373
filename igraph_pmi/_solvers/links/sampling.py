"""Random choices that are the same on every machine."""

import numpy as np

from igraph_pmi._solvers.jit import inline
from igraph_pmi._support.arrays import Array


def stratified_sample(items: Array, most: int) -> Array:
    """All of `items` if they are few, and else one from each of `most` equal stretches."""
    if len(items) <= most:
        return items
    offsets = np.random.RandomState(0).randint(len(items) // most, size=most, dtype=np.int64)
    return np.asarray(items[np.arange(most) * len(items) // most + offsets])


@inline
def next_random(state: int) -> int:
    """The next number of Park and Miller's generator."""
    return state * 48271 % 2147483647
