"""The cheapest forcing set: a search from above and floors from below, in rounds of more work.

Each component gets a greedy set, prices and a short round of the exact methods, which settles most
small graphs. What is still open then gets annealing, and longer rounds.
"""

import dataclasses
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
from igraph_pmi._solvers.forcing_sets.windows import window
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit

# Given leaders that force the instance, and the floor so far, it returns a floor of its own.
OtherFloor = Callable[[Array, int], int]


class Solution(NamedTuple):
    """`leaders` force the instance at `price`, and no set does so for less than `floor`.

    `prices` are for the instance as it was given, so that a checker needs to know no reduction.
    """

    leaders: Array
    price: int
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
    pricing = Pricing(instance, budget.part(time=policy.pricing_time_fraction), policy)
    met_other_floor = False

    def price(fraction: float) -> None:
        work = fraction * policy.pricing_work / 2
        pricing.run(budget.part(work=work, time=policy.pricing_time_fraction))

    def outside_floor(leaders: Array, floor: int) -> int:
        nonlocal met_other_floor
        other = other_floor(leaders, floor) if other_floor else 0
        met_other_floor = other >= instance.price(leaders)
        return other

    # A time limit may leave nothing for the end, so the certificate then comes first.
    price(1 if budget.timed else policy.runner_up_fraction)
    found = cheapest(
        instance, budget, until_proved=until_proved, other_floor=outside_floor, policy=policy
    )
    if not (budget.timed or met_other_floor):
        price(1 - policy.runner_up_fraction)
    prices, leaders = pricing.best(), found.leaders
    found.raise_floor(math.ceil(prices.floor(instance)))
    if len(optional):
        placed = np.setdiff1d(np.flatnonzero(instance.cost == 0), optional)
        graphs, placed = (instance.graph, instance.reverse), np.concatenate((placed, leaders))
        needed = few_leaders(*graphs, placed, optional, budget, policy=policy)
        leaders = np.concatenate((leaders, optional if needed is None else needed))
    return Solution(leaders, found.price, found.floor, prices)


def cheapest(
    instance: Instance,
    budget: Budget,
    *,
    until_proved: bool = False,
    go_on: bool = False,  # going away
    other_floor: OtherFloor | None = None,
    policy: ForcingPolicy = DEFAULT_POLICY,
) -> Bracket:
    """Spend the policy's work, and stop as soon as set and floor meet.

    `until_proved` doubles the work again and again, until they meet or the budget is exhausted.
    With no limit of time, that also ends once no method that could close the gap fits in memory.
    `other_floor` is asked once, if the first round leaves a gap.
    """
    decomposition = Decomposition(
        instance, budget, lambda component, share: _Component(component, share, budget, policy)
    )
    for part in decomposition.parts:
        part.prove(budget, policy.first_round_fraction)
    whole = decomposition.whole()
    if not whole.gap:
        return whole
    floor = other_floor(whole.leaders, whole.floor) if other_floor else 0

    def open_parts() -> list[_Component]:
        if floor > whole.floor:
            decomposition.share_floor(floor)
        return [] if budget.exhausted else [part for part in decomposition.parts if part.gap]

    for part in open_parts():
        part.anneal(budget)
    effort = policy.first_round_fraction
    while effort < 1:
        effort = min(4 * effort, 1)
        for part in open_parts():
            part.prove(budget, effort * 3 / 4)  # so that the rounds add up to the policy's work
    while (until_proved or go_on) and (
        parts := [p for p in open_parts() if budget.timed or p.provable]
    ):
        effort *= 2
        for part in parts:
            part.anneal(budget, effort)
            part.solve_windows(budget, effort)
            part.prove(budget, effort)
    for part in open_parts():
        part.drop_spare(budget)
    whole = decomposition.whole()
    whole.raise_floor(floor)
    return whole


def checkable_prices(instance: Instance, budget: Budget) -> Prices:  # going away
    pricing = Pricing(instance, budget, DEFAULT_POLICY)
    pricing.run(budget.part(work=DEFAULT_POLICY.pricing_work / 2))
    return pricing.best()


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

    def prove(self, budget: Budget, effort: float) -> None:
        """One round of the exact methods, with `effort` times the policy's work.

        Cores suit graphs with few or short cycles, and the wavefront suits those with few leaders.
        The one with the higher floor so far gets most of the work.
        """
        if not self.gap or budget.exhausted:
            return
        policy = self.policy
        prices = self._set_prices(budget, effort)
        cores_floor = self._cores.floor if self._cores else self._price_floor
        cores_work = wavefront_work = effort * self._share * policy.proof_work
        if self._wavefront.fits and self._wavefront.floor > cores_floor:
            cores_work *= policy.runner_up_fraction
        else:
            wavefront_work *= policy.runner_up_fraction
        with suppress(Stop):
            self._find_cores(prices, budget, cores_work)
        # A small component beside a large one has next to no share, but takes little work.
        least = policy.runner_up_fraction * policy.search_work_for(self.instance.graph.size)
        self._wavefront.tighten(budget.part(work=max(wavefront_work, least)))
        if not self.gap:
            self._cores = self._elimination = self._pricing = None

    def _set_prices(self, budget: Budget, effort: float) -> Pricing:
        """A large component gets only rough prices in the first round."""
        policy, fresh = self.policy, self._pricing is None
        self._pricing = pricing = self._pricing or Pricing(self.instance, budget, policy)
        if fresh or pricing.steps_left:
            fraction = policy.runner_up_fraction if fresh else max(effort, 1)
            pricing.run(budget.part(work=fraction * policy.pricing_work))
            self._price_floor = math.ceil(pricing.best().floor(self.instance))
            self.raise_floor(self._price_floor)
        return pricing

    def _find_cores(self, pricing: Pricing, budget: Budget, work: float) -> None:
        """The formula is written in the first round that has as much work as that takes."""
        instance, policy = self.instance, self.policy
        if not self.gap or not self._clauses_fit or work < WORK_PER_SIZE * instance.graph.size:
            return
        if self._cores is None:
            self._elimination = self._elimination or Elimination.of(instance, budget, policy)
            if work < self._elimination.work:
                return
            formula = Formula(instance, self._elimination, budget)
            objective = formula.objective(pricing.rounded(2), budget)
            self._cores = Cores(self, formula, objective, policy)
        self._cores.tighten(budget.part(work=work))

    def solve_windows(self, budget: Budget, effort: float) -> None:
        """Large neighbourhood search: solve random windows afresh, while the other forces stay."""
        policy = self.policy
        quick = dataclasses.replace(policy, proof_work=policy.proof_work / 20)
        count = math.ceil(5 * effort * self._share)
        for _ in range(count if self.instance.n > policy.window_vertices else 0):
            if not self.gap or budget.exhausted:
                break
            centre = self.random.randint(self.instance.n)
            vertices, piece = window(self.instance, self.leaders, centre, policy.window_vertices)
            solved = cheapest(piece, budget.part(quiet=True), until_proved=False, policy=quick)
            others = np.setdiff1d(self.leaders, vertices[piece.cost > 0])
            self.offer(np.concatenate((others, vertices[solved.leaders])))
