"""What is asked of a selection, and estimates of what its steps cost."""

from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.selection.policy import SelectionPolicy
from igraph_pmi._support.arguments import Method
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Problem(NamedTuple):
    """`candidates` rise and leave out the `fixed`. `targets` is `None` for all the vertices.

    The estimates of work rest on sizes alone, so every machine plans alike.
    """

    graph: Digraph
    reverse: Digraph
    fixed: Array
    candidates: Array
    targets: Array | None
    method: Method
    workers: Executor | int
    policy: SelectionPolicy

    @property
    def target_count(self) -> int:
        return self.graph.n if self.targets is None else len(self.targets)

    def target_marks(self) -> Array:
        marks = np.zeros(self.graph.n, bool)
        marks[slice(None) if self.targets is None else self.targets] = True
        return marks

    @property
    def traversal_work(self) -> int:
        """Finding the distances from one vertex."""
        return 3 * self.graph.size

    @property
    def placing_work(self) -> int:
        """Adding one leader to `Leaders`."""
        return 100_000 + self.traversal_work + 20 * self.graph.n

    def setup_work(self, leaders: int) -> int:
        """A call of `longest` apart from its search. No limit can cut this short."""
        return 300_000 + 20 * leaders * self.target_count

    def can_afford(self, work: float, budget: Budget) -> bool:
        """Whether that much work would end in time, or nearly."""
        return work <= budget.affordable_work + self.policy.overrun_work
