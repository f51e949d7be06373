"""What it takes for leaders to survive a failure, said in terms of forts.

A *way into* a set of vertices is an arc from a vertex outside that has no other out-neighbour in
the set. Forcing can enter a set that holds no leader only by such an arc. A *fort* is a set with no
way in, so leaders force a graph if and only if they meet every fort. In the same manner:

- They survive the loss of any leader's input if and only if they meet every fort twice.
- They survive the loss of any vertex if and only if they meet every set with at most one way in,
  since that set is a fort once the tail of that arc has gone.
- The same holds for the loss of an edge, except that a way in with a parallel edge counts twice.

This package calls the sets that must be met *forts* in all three cases. They are not the
signed forts of `forts/`.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._support.arrays import Array


class Survival(NamedTuple):
    """Each set with fewer than `ways` ways in must hold `demand` leaders.

    Arc a of `instance.reverse` counts for `copies[a]` ways. The free vertices always lead.
    """

    instance: Instance
    copies: Array
    ways: int
    demand: int

    @classmethod
    def of(cls, instance: Instance, failure: str, tails: Array, heads: Array) -> "Survival":
        """`tails` and `heads` are the arcs of `instance`, each once for each edge that makes it."""
        reverse = instance.reverse
        copies = np.ones(len(reverse.heads), np.int64)
        if failure == "leaders":
            return cls(instance, copies, ways=1, demand=2)
        if failure == "edges":
            keys, counts = np.unique(
                tails.astype(np.int64) * instance.n + heads, return_counts=True
            )
            arcs = reverse.heads.astype(np.int64) * instance.n + reverse.tails()
            copies = counts[keys.searchsorted(arcs)].astype(np.int64)
        return cls(instance, copies, ways=2, demand=1)

    def way_into(self, fort: Array) -> int | None:
        """The tail of the way in, if there is one. It leads to the fort's first vertex."""
        graph, reverse, _ = self.instance
        for tail in np.setdiff1d(reverse.neighbours(fort[0]), fort).tolist():
            if np.count_nonzero(np.isin(graph.neighbours(tail), fort)) == 1:
                return int(tail)
        return None
