"""A Lagrangian floor: prices on groups of arcs, which a checker can add up.

Give each group of arcs a price, and let an arc cost the prices of its groups. Every vertex pays
its own cost if it leads, and else for the arc that forces it. No group is paid twice, so the
leaders cost at least the sum of each vertex's cheapest choice, less all prices. That holds for any
prices at all: floats only suggest them, and the floor is added up in integers.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.groups import Groups
from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
from igraph_pmi._solvers.forcing_sets.policy import ARC_WORK, ForcingPolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# Each group's capacity of one force is raised by up to this much, at random. That breaks ties
# between optimal prices, so that the steps end at a vertex, where nearly all prices are halves.
_PERTURBATION = 0.1


class Prices(NamedTuple):
    """Group g has the price `amounts[g] * unit`."""

    groups: Groups
    amounts: Array
    unit: Fraction

    def priced_groups(self) -> Iterator[tuple[int, Array]]:
        """The amount and the arcs of each group that has a price."""
        group, arc = self.groups[:2]
        for index in np.flatnonzero(self.amounts).tolist():
            first, last = group.searchsorted([index, index + 1])
            yield int(self.amounts[index]), arc[first:last]

    def of_arcs(self, instance: Instance) -> Array:
        """The amount that each arc costs."""
        total = np.zeros(len(instance.graph.heads), np.int64)
        np.add.at(total, self.groups.arc, self.amounts[self.groups.group])
        return total

    def choices(self, instance: Instance) -> list[int]:
        """Each vertex's cheapest choice, times the unit's denominator."""
        least = np.full(instance.n, BARRED)
        np.minimum.at(least, instance.graph.heads, self.of_arcs(instance))
        above, below = self.unit.as_integer_ratio()
        return [
            amount * above if cost == BARRED else min(cost * below, amount * above)
            for cost, amount in zip(instance.cost.tolist(), least.tolist(), strict=True)
        ]

    def floor(self, instance: Instance) -> Fraction:
        paid = Fraction(sum(self.choices(instance)), self.unit.denominator)
        return paid - int(self.amounts.sum()) * self.unit


class Pricing:
    """Suggests prices: the dual of the linear program that packs the most valuable forces.

    The method is the primal-dual hybrid gradient with diagonal step sizes. Each step only adds and
    multiplies, in a fixed order, so all machines agree.
    """

    def __init__(
        self, instance: Instance, most_steps: int, budget: Budget, policy: ForcingPolicy
    ) -> None:
        self._instance = instance
        self._groups = groups = Groups.of(instance, budget.part(work=policy.clique_work))
        cost, heads = instance.cost, instance.graph.heads
        self._usual_cost, dearest = instance.mean_cost(), cost.max(initial=1, where=cost < BARRED)
        self._saving = np.minimum(cost, 4 * float(dearest))[heads] / self._usual_cost
        # Here the arcs into a vertex are a group as well.
        self._group = np.concatenate((groups.group, groups.total + heads.astype(np.int64)))
        self._arc = np.concatenate((groups.arc, np.arange(len(heads))))
        self._use, self._price = np.zeros(len(heads)), np.zeros(groups.total + instance.n)
        step_work = ARC_WORK * (1 + len(self._arc))
        # A step carries a price about one vertex further, so small graphs need few.
        steps = min(most_steps, 100 + instance.n, policy.pricing_work // step_work)
        self._step_work, self.steps_left = step_work, int(steps)

    def run(self, budget: Budget) -> None:
        """Take steps while any are left, and the budget lasts."""
        group, arc, arcs, groups = self._group, self._arc, len(self._use), len(self._price)
        use_step = 1 / np.bincount(arc, minlength=arcs)
        price_step = 1 / np.maximum(np.bincount(group, minlength=groups), 1)
        capacity = 1 + _PERTURBATION * np.random.RandomState(0).uniform(size=groups)
        while self.steps_left and not budget.exhausted:
            gain = self._saving - np.bincount(arc, self._price.take(group), arcs)
            before, self._use = self._use, np.maximum(self._use + use_step * gain, 0)
            load = np.bincount(group, (2 * self._use - before).take(arc), groups)
            self._price = np.maximum(self._price + price_step * (load - capacity), 0)
            self.steps_left -= 1
            budget.charge(self._step_work)

    def rounded(self, parts: int) -> Prices:
        """The prices in `parts` of the unit of cost, or more roughly if the costs are large."""
        unit = Fraction(2 ** max(self._usual_cost.bit_length() - 20, 0), parts)
        amounts = np.rint(self._price[: self._groups.total] * float(self._usual_cost / unit))
        return Prices(self._groups, amounts.astype(np.int64), unit)

    def best(self) -> Prices:
        """Halves, which are often just right, or else finer parts. Never worse than no prices."""
        halves = self.rounded(2)
        choices = halves._replace(amounts=np.zeros_like(halves.amounts)), halves, self.rounded(1024)
        return max(choices, key=lambda prices: ceil(prices.floor(self._instance)))
