"""The cheapest forcing set: a search from above and floors from below, in rounds of more work.

Each component gets a greedy set and a Lagrangian floor (`prices.py`). Then two exact methods take
turns: core-guided MaxSAT (`cores.py`) and the wavefront search (`wavefront.py`). Short rounds of
them settle most small graphs. What is still open gets simulated annealing, and longer rounds.
`minimum_forcing_set` comes here by way of `lattices/minimum.py`, which adds two more floors.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.cores import Cores
from igraph_pmi._solvers.forcing_sets.decomposition import Decomposition
from igraph_pmi._solvers.forcing_sets.formula import (
    BYTES_PER_SIZE,
    WORK_PER_SIZE,
    Elimination,
    Formula,
)
from igraph_pmi._solvers.forcing_sets.instance import NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.policy import DEFAULT_POLICY, ForcingPolicy
from igraph_pmi._solvers.forcing_sets.prices import Prices, Pricing
from igraph_pmi._solvers.forcing_sets.search import Search, few_leaders
from igraph_pmi._solvers.forcing_sets.wavefront import Wavefront
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit

# Given leaders that force the instance, and the floor so far, it returns a floor of its own.
OtherFloor = Callable[[Array, int], int]


class Solution(NamedTuple):
    """`leaders` force the instance at `cost`, and no set does so for less than `floor`.

    `prices` are the Lagrangian multipliers that certify a floor. They are for the instance as it
    was given, so that a checker needs to know no reduction.
    """

    leaders: Array
    cost: int
    floor: int
    prices: Prices


def solve(
    instance: Instance,
    budget: Budget,
    *,
    until_proved: bool,
    optional: Array = NOBODY,
    other_floor: OtherFloor | None = None,
    policy: ForcingPolicy = DEFAULT_POLICY,
) -> Solution:
    """As `cheapest`, with prices that certify a floor.

    The `optional` vertices cost nothing, but lead only if they are among the leaders returned.
    """
    for_prices = budget.part(time=policy.certificate_time_fraction)
    pricing = Pricing(instance, policy.certificate_steps, for_prices, policy)
    pricing.run(for_prices)
    prices = pricing.best()
    certified = math.ceil(prices.floor(instance))

    def floor_of_whole(leaders: Array, floor: int) -> int:
        if other_floor is None or certified == instance.cost_of(leaders):
            return certified
        return max(certified, other_floor(leaders, max(floor, certified)))

    found = cheapest(
        instance, budget, until_proved=until_proved, other_floor=floor_of_whole, policy=policy
    )
    leaders = found.leaders
    if len(optional):
        placed = np.setdiff1d(np.flatnonzero(instance.cost == 0), optional)
        graphs, placed = (instance.graph, instance.reverse), np.concatenate((placed, leaders))
        needed = few_leaders(*graphs, placed, optional, budget, policy=policy)
        leaders = np.concatenate((leaders, optional if needed is None else needed))
    return Solution(leaders, found.cost, found.floor, prices)


def cheapest(
    instance: Instance,
    budget: Budget,
    *,
    until_proved: bool = False,
    other_floor: OtherFloor | None = None,
    policy: ForcingPolicy = DEFAULT_POLICY,
) -> Bracket:
    """Spend the policy's work, and stop as soon as set and floor meet.

    `until_proved` doubles the work again and again, until they meet or the budget is exhausted.
    With no limit of time, that also ends once no method that could close the gap fits in memory.
    `other_floor` is asked if the early rounds leave a gap, and again if the set gets far cheaper.
    """
    decomposition = Decomposition(
        instance, budget, lambda component, share: _Component(component, share, budget, policy)
    )
    for part in decomposition.parts:
        part.set_prices(budget, policy.early_pricing_work)
        for effort in policy.early_round_fractions:
            part.prove(budget, effort)
    if not decomposition.gap:
        return decomposition.whole()
    floor, cost_when_asked = 0, math.inf

    def open_parts() -> list[_Component]:
        nonlocal floor, cost_when_asked
        cost, gap = decomposition.cost, decomposition.gap
        if other_floor and gap and cost < policy.far_cheaper_fraction * cost_when_asked:
            whole = decomposition.whole()
            floor, cost_when_asked = max(floor, other_floor(whole.leaders, whole.floor)), cost
        if floor > cost - gap:
            decomposition.share_floor(floor)
        return [] if budget.exhausted else [part for part in decomposition.parts if part.gap]

    for part in open_parts():
        part.anneal(budget)
    for part in open_parts():
        part.set_prices(budget)
    for effort in policy.later_round_fractions:
        for part in open_parts():
            part.prove(budget, effort)
    for part in open_parts():
        part.anneal_longer(budget, 1 / 2)
    effort = 1
    while until_proved and (parts := [p for p in open_parts() if budget.timed or p.provable]):
        effort *= 2
        for part in parts:
            part.anneal_longer(budget, effort)
            part.prove(budget, effort)
    for part in open_parts():
        part.drop_spare(budget)
    whole = decomposition.whole()
    whole.raise_floor(floor)
    return whole


class _Component(Search):
    """A component that no reduction shrinks, and the exact methods that are under way on it."""

    def __init__(
        self, instance: Instance, share: float, budget: Budget, policy: ForcingPolicy
    ) -> None:
        super().__init__(instance, share, budget.part(time=policy.search_time_fraction), policy)
        self._share = share
        self._pricing: Pricing | None = None
        self._price_floor = 0
        self._elimination: Elimination | None = None
        self._cores: Cores | None = None
        self._clauses_fit = BYTES_PER_SIZE * instance.graph.size < memory_limit()
        self._wavefront = Wavefront(self, policy)

    @property
    def provable(self) -> bool:
        return self._clauses_fit or self._wavefront.fits

    @property
    def _wavefront_is_ahead(self) -> bool:
        cores_floor = self._cores.floor if self._cores else self._price_floor
        return self._wavefront.fits and self._wavefront.floor > cores_floor

    def anneal_longer(self, budget: Budget, effort: float) -> None:
        """Look for a cheaper set, unless the wavefront's own beam search is doing that already."""
        work = effort * self._share * self.policy.search_work
        if work > self.usual_work and not self._wavefront_is_ahead:
            self.anneal(budget, work)

    def prove(self, budget: Budget, effort: float) -> None:
        """One round of the exact methods, with `effort` times the policy's work.

        Cores suit graphs with few or short cycles, and the wavefront suits those with few leaders.
        The one with the higher floor so far gets most of the work.
        """
        if not self.gap or budget.exhausted:
            return
        policy = self.policy
        # A tiny component beside a large one has next to no share, but takes little work.
        most = max(effort * self._share * policy.proof_work, policy.least_round_work)
        less = max(most * policy.runner_up_fraction, policy.least_round_work)
        cores_work, wavefront_work = (less, most) if self._wavefront_is_ahead else (most, less)
        with suppress(Stop):
            self._find_cores(budget, cores_work)
        near = self._price_floor >= policy.near_floor_fraction * self.cost
        if not (near and effort in policy.early_round_fractions):
            self._wavefront.tighten(budget.part(work=wavefront_work))
        if not self.gap:
            self._cores = self._elimination = self._pricing = None

    def set_prices(self, budget: Budget, work: float = math.inf) -> None:
        """Go on with the prices, which give a floor and the start for the cores."""
        if not self.gap or budget.exhausted or (self._pricing and not self._pricing.steps_left):
            return
        if self._pricing is None:
            self._pricing = Pricing(self.instance, self.policy.pricing_steps, budget, self.policy)
        self._pricing.run(budget.part(work=work))
        self._price_floor = math.ceil(self._pricing.best().floor(self.instance))
        self.raise_floor(self._price_floor)

    def _find_cores(self, budget: Budget, work: float) -> None:
        """The formula is written in the first round that has as much work as that takes."""
        instance, policy = self.instance, self.policy
        if not (self._pricing and self._clauses_fit) or work < WORK_PER_SIZE * instance.graph.size:
            return
        if self._cores is None:
            self._elimination = self._elimination or Elimination.of(instance, budget, policy)
            if work < self._elimination.work:
                return
            formula = Formula(instance, self._elimination, budget)
            objective = formula.objective(self._pricing.rounded(2), budget)
            self._cores = Cores(self, formula, objective, policy)
        self._cores.tighten(budget.part(work=work))
