"""A floor from prices, which anyone can add up.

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
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

_MOST_ST_TILT = 1_500
# Unequal room in the groups breaks ties between prices. The best are then halves, nearly all.
_TILT = 0.1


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


class Suggestion(NamedTuple):
    """Nearly the best prices for `groups`, in multiples of a `usual` cost."""

    groups: Groups
    shares: Array
    usual: int

    @classmethod
    def of(cls, instance: Instance, work: float, clock: Clock) -> "Suggestion":
        """Take primal-dual steps on the linear program of the most valuable forces.

        Each step only adds and multiplies, in a fixed order, so all machines agree.
        """
        groups, cost, heads = Groups.of(instance, clock), instance.cost, instance.graph.heads
        count, arcs = groups.total, len(heads)
        usual, dearest = instance.mean_cost(), cost.max(initial=1, where=cost < BARRED)
        worth = np.minimum(cost, 4 * float(dearest))[heads] / usual
        # Here the arcs into a vertex are a group as well.
        group = np.concatenate((groups.group, count + heads.astype(np.int64)))
        arc = np.concatenate((groups.arc, np.arange(arcs)))
        sizes = np.bincount(group, minlength=count + instance.n)
        use_step, price_step = 1 / np.bincount(arc, minlength=arcs), 1 / np.maximum(sizes, 1)
        room = 1 + _TILT * np.random.RandomState(0).uniform(size=len(sizes))
        use, price = np.zeros(arcs), np.zeros(len(sizes))
        for _ in range(int(min(_MOST_ST_TILT, 20 + 2 * arcs, work // (1 + len(arc))))):
            if not clock.remaining:
                break
            gain = worth - np.bincount(arc, price[group], arcs)
            before, use = use, np.maximum(use + use_step * gain, 0)
            load = np.bincount(group, (2 * use - before)[arc], len(sizes))
            price = np.maximum(price + price_step * (load - room), 0)
        return cls(groups, price[:count], usual)

    def rounded(self, parts: int) -> Prices:
        """The prices in `parts` of the unit of cost, or more roughly if the costs are large."""
        unit = Fraction(2 ** max(self.usual.bit_length() - 20, 0), parts)
        amounts = np.rint(self.shares * float(self.usual / unit)).astype(np.int64)
        return Prices(self.groups, amounts, unit)

    def best(self, instance: Instance) -> Prices:
        """Halves, which are often just right, or else finer parts. Never worse than no prices."""
        halves = self.rounded(2)
        none = halves._replace(amounts=np.zeros_like(halves.amounts))
        return max(none, halves, self.rounded(1024), key=lambda each: ceil(each.floor(instance)))
