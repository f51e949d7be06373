"""The best set and the best floor that are known for an instance."""

from igraph_pmi._solvers.forcing_sets.instance import Instance
from igraph_pmi._support.arrays import Array


class Bracket:
    """`leaders` force the instance at `price`, and no set does so for less than `floor`."""

    def __init__(self, instance: Instance, leaders: Array) -> None:
        self.instance, self.leaders = instance, leaders
        self.price, self.floor = instance.price(leaders), 0

    @property
    def gap(self) -> int:
        return self.price - self.floor

    def offer(self, leaders: Array) -> None:
        """Keep these leaders, which must force the instance, unless they are dearer.

        Of two sets at one price, the one with fewer leaders stays.
        """
        price = self.instance.price(leaders)
        if (price, len(leaders)) <= (self.price, len(self.leaders)):
            self.leaders, self.price = leaders, price

    def raise_floor(self, floor: int) -> None:
        """Record a proof that every set that is cheaper than ours costs at least `floor`."""
        self.floor = max(self.floor, min(floor, self.price))
