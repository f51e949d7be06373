"""The part of a proof that rests on distances, and what it asks of each vertex."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arrays import Array


class SequenceProof(NamedTuple):
    """A PMI sequence of `vertices` outside the derived set, which `inside` marks.

    Step i has the witness `sources[rows[i]]`. `distances` has a row for each source, along paths
    that never enter the derived set. A proof of the plain distance bound has nothing inside.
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
        """For each step, the distance from its witness. Removing edges must not raise it."""
        return np.asarray(self.distances[self.rows, self.vertices])

    def least_distances(self) -> Array:
        """Sources × steps: how far the step's vertex must stay from the source as edges are added.

        That is one more than the radius of the last earlier step that the source witnesses.
        """
        length = len(self.vertices)
        least = np.zeros((len(self.sources), length + 1), np.int32)
        least[self.rows, np.arange(1, length + 1)] = self.radii() + 1
        return np.maximum.accumulate(least[:, :-1], axis=1)

    def without_unused_sources(self) -> "SequenceProof":
        used, rows = np.unique(self.rows, return_inverse=True)
        if len(used) == len(self.sources):
            return self
        return self._replace(sources=self.sources[used], distances=self.distances[used], rows=rows)
