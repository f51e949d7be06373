"""A good set of leaders within a fixed amount of work: build one greedily, then anneal it."""

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forcing_sets.annealing import anneal
from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.building import Builder, Goal
from igraph_pmi._solvers.forcing_sets.decomposition import Decomposition
from igraph_pmi._solvers.forcing_sets.instance import BARRED, NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.policy import DEFAULT_POLICY, ForcingPolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


def few_leaders(
    graph: Digraph,
    reverse: Digraph,
    fixed: Array,
    candidates: Array,
    budget: Budget,
    *,
    targets: Array | None = None,
    target: int | None = None,
    policy: ForcingPolicy = DEFAULT_POLICY,
) -> Array | None:
    """Few candidates that, with the `fixed`, derive `target` of the `targets` (all, by default).

    Those that add most come first. It is `None` if all the candidates together fall short. Once
    the budget is exhausted, a set that reaches the target is still made, in linear time.
    """
    cost = np.full(graph.n, BARRED)
    cost[candidates], cost[fixed] = 1, 0
    marks = np.zeros(graph.n, bool)
    marks[slice(None) if targets is None else targets] = True
    goal = Goal(marks, int(marks.sum()) if target is None else target)
    instance = Instance(graph, reverse, cost)
    builder, work = Builder(instance, goal), policy.search_work_for(graph.size)
    if not builder.reaches(candidates):
        return None
    if goal.size == graph.n:
        leaders = good_set(instance, budget, policy)
    else:
        leaders = builder.build(NOBODY, budget, work / 2, seeded(0))
        # Annealing needs a whole graph to force, so it gets the vertices that these leaders derive.
        derived = instance.forcing(leaders).colours
        inside = np.flatnonzero(derived.black)
        part = instance.part(inside, (derived.black & (derived.white == 0))[graph.tails()])
        annealed = inside[good_set(part, budget, policy)]
        leaders = min(leaders, builder.prune(annealed, budget.part(work=work / 4)), key=len)
    only_chosen = np.where(cost == 0, 0, BARRED)
    only_chosen[leaders] = 1
    in_greedy_order = Builder(instance._replace(cost=only_chosen), goal).complete(
        NOBODY, budget.part(work=work / 16), seeded(0)
    )
    return builder.prune(in_greedy_order, budget.part(work=work / 4))


def good_set(instance: Instance, budget: Budget, policy: ForcingPolicy = DEFAULT_POLICY) -> Array:
    """Cheap leaders that force all of an instance."""

    def annealed(component: Instance, share: float) -> Search:
        search = Search(component, share, budget, policy)
        search.anneal(budget)
        return search

    return Decomposition(instance, budget, annealed).whole().leaders


def seeded(seed: int) -> np.random.RandomState:
    """The legacy generator, because its stream is the same in every version of numpy."""
    return np.random.RandomState(seed)


class Search(Bracket):
    """The search for a good set on one component, which gets a `share` of the policy's work.

    It starts with a greedy set, and with the floor that the first force gives.
    """

    def __init__(
        self, instance: Instance, share: float, budget: Budget, policy: ForcingPolicy
    ) -> None:
        self.policy, self.random = policy, seeded(0)
        self.usual_work = min(
            share * policy.search_work, policy.search_work_for(instance.graph.size)
        )
        builder = Builder(instance, Goal.whole(instance.n))
        work = policy.greedy_work_fraction * self.usual_work
        super().__init__(instance, builder.build(NOBODY, budget, work, self.random))
        self.raise_floor(int(instance.cost[instance.cost > 0].min(initial=self.cost)))
        self.raise_floor(instance.cheapest_start())

    def anneal(self, budget: Budget, work: float | None = None) -> None:
        """Anneal with this much `work` or else the usual, or until the set meets the floor."""
        part = budget.part(work=work or self.usual_work, time=self.policy.search_time_fraction)
        anneal(self, part, self.random, self.policy)

    def drop_spare(self, budget: Budget) -> None:
        if self.gap and not budget.exhausted:
            builder = Builder(self.instance, Goal.whole(self.instance.n))
            self.offer(builder.prune(self.leaders, budget.part(work=self.usual_work / 4)))
