"""The best set and the best floor that are known for an instance."""

from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._support.arrays import Array


class Bracket:
    """`leaders` force the instance at `cost`, and no set does so for less than `floor`."""

    def __init__(self, instance: Instance, leaders: Array) -> None:
        self.instance, self.leaders = instance, leaders
        self.cost, self.floor = instance.cost_of(leaders), 0

    @property
    def gap(self) -> int:
        return self.cost - self.floor

    def offer(self, leaders: Array) -> None:
        """Keep these leaders, which must force the instance, unless they are dearer.

        Of two sets at one cost, the one with fewer leaders stays.
        """
        cost = self.instance.cost_of(leaders)
        if (cost, len(leaders)) <= (self.cost, len(self.leaders)):
            self.leaders, self.cost = leaders, cost

    def raise_floor(self, floor: int) -> None:
        """Record a proof that every set that is cheaper than ours costs at least `floor`."""
        self.floor = max(self.floor, min(floor, self.cost))
