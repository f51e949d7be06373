"""Groups of arcs that hold at most one force.

Say that a vertex *sees* itself and its out-neighbours. Of some *forcers*, at most one can force a
vertex that they all see, since the first to force needs all the others of those to be black. One
vertex, the ends of a two-way edge and a clique are such forcers.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The work of one operation on a member of a Python set.
_SET_WORK = 100


class Groups(NamedTuple):
    """Group `group[i]` holds arc `arc[i]`, and `group` rises.

    The forcers are each of the `n` vertices alone, then the `pairs`, and then the `cliques`.
    """

    group: Array
    arc: Array
    n: int
    pairs: Array
    cliques: list[tuple[int, ...]]

    @classmethod
    def of(cls, instance: Instance, budget: Budget) -> "Groups":
        n, tails = instance.n, instance.graph.tails().astype(np.int64)
        heads = instance.graph.heads.astype(np.int64)
        keys, back = tails * n + heads, heads * n + tails
        order = keys.argsort()
        ranked = np.append(keys[order], n * n)
        mutual = (tails < heads) & (ranked[ranked.searchsorted(back)] == back)
        edges = np.column_stack((tails[mutual], heads[mutual]))
        cliques, covered = _cover_with_cliques(instance, edges, budget)
        pairs = edges[~covered]
        within = [key for arcs in cliques.values() for key in arcs]
        wanted = np.append((pairs * n + pairs[:, ::-1]).ravel(), np.array(within, np.int64))
        sizes = np.array([2] * len(pairs) + list(map(len, cliques.values())), np.int64)
        return cls(
            np.append(tails, n + np.arange(len(sizes)).repeat(sizes)),
            np.append(np.arange(len(keys)), order[ranked.searchsorted(wanted)]),
            *(n, pairs, list(cliques)),
        )

    @property
    def total(self) -> int:
        return self.n + len(self.pairs) + len(self.cliques)

    def forcers(self, group: int) -> tuple[int, ...]:
        if group < self.n:
            return (group,)
        if group < self.n + len(self.pairs):
            return tuple(self.pairs[group - self.n].tolist())
        return self.cliques[group - self.n - len(self.pairs)]


def _cover_with_cliques(
    instance: Instance, edges: Array, budget: Budget
) -> tuple[dict[tuple[int, ...], list[int]], Array]:
    """Grow a clique from each edge in a triangle, while the budget lasts, and mark the edges done.

    Each clique comes with its arcs, as tail * n + head. It is also taken with the other vertices
    that see all of it: those that a reduction has made black have lost their arcs in.
    """
    n, covered = instance.n, np.zeros(len(edges), bool)
    cliques: dict[tuple[int, ...], list[int]] = {}
    work = 4 * _SET_WORK * instance.graph.size
    if work > budget.work_left or not len(edges) or budget.exhausted:
        return cliques, covered
    budget.charge(work)
    sees, seen_by = _closed_sets(instance.graph), _closed_sets(instance.reverse)
    for index, (u, v) in enumerate(edges.tolist()):
        if budget.work_left < 0 or (index % 256 == 0 and budget.exhausted):
            break
        clique, seen, seers = {u, v}, sees[u] & sees[v], seen_by[u] & seen_by[v]
        covered[index] = len(seen) + len(seers) > 4
        if not covered[index]:
            continue
        while common := (seen & seers) - clique:
            budget.charge(_SET_WORK * (len(common) ** 2 // 16))
            added = min(common, key=lambda w: (-len(common & sees[w]), w))
            clique.add(added)
            seen, seers = seen & sees[added], seers & seen_by[added]
        for forcers in (tuple(sorted(clique)), tuple(sorted(seers))):
            if forcers not in cliques:
                heads = sorted(seen.intersection(*(sees[w] for w in forcers)))
                cliques[forcers] = [w * n + head for w in forcers for head in heads if head != w]
                budget.charge(_SET_WORK * len(cliques[forcers]))
    return cliques, covered


def _closed_sets(graph: Digraph) -> list[set[int]]:
    start, heads = graph.start.tolist(), graph.heads.tolist()
    return [{v, *heads[start[v] : start[v + 1]]} for v in range(graph.n)]
