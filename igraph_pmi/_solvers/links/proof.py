"""The part of a proof that rests on distances, and what it asks of each vertex."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arrays import Array


class Proof(NamedTuple):
    """A sequence of `vertices` outside the derived set, which `inside` marks.

    Step i has the witness `sources[rows[i]]`. `distances` are from the sources, along paths that
    never enter the derived set. A proof of the plain distance bound has nothing inside.
    """

    graph: Digraph
    reverse: Digraph
    undirected: bool
    inside: Array
    sources: Array
    distances: Array
    vertices: Array
    rows: Array

    def radii(self) -> Array:
        """How near each vertex of the sequence must stay to its witness."""
        return np.asarray(self.distances[self.rows, self.vertices])

    def needs(self) -> Array:
        """Sources × steps: how far each vertex must stay, which is beyond all earlier radii."""
        length = len(self.vertices)
        needs = np.zeros((len(self.sources), length + 1), np.int32)
        needs[self.rows, np.arange(1, length + 1)] = self.radii() + 1
        return np.maximum.accumulate(needs[:, :-1], axis=1)

    def without_idle_sources(self) -> "Proof":
        used, rows = np.unique(self.rows, return_inverse=True)
        if len(used) == len(self.sources):
            return self
        return self._replace(sources=self.sources[used], distances=self.distances[used], rows=rows)
