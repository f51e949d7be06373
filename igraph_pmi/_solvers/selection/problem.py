"""What is asked of a selection, in positions."""

from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arguments import Method
from igraph_pmi._support.arrays import Array


class Problem(NamedTuple):
    """`candidates` rise and leave out the `fixed`. `targets` is `None` for all the vertices."""

    graph: Digraph
    reverse: Digraph
    fixed: Array
    candidates: Array
    targets: Array | None
    method: Method
    workers: Executor | int

    @property
    def points(self) -> int:
        """How many vertices count."""
        return self.graph.n if self.targets is None else len(self.targets)

    def target_marks(self) -> Array:
        marks = np.zeros(self.graph.n, bool)
        marks[slice(None) if self.targets is None else self.targets] = True
        return marks
