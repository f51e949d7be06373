"""What is known of an instance so far."""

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
        """Keep leaders that force the instance, unless they are dearer."""
        if (price := self.instance.price(leaders)) <= self.price:
            self.leaders, self.price = leaders, price

    def rule_out(self, below: int) -> None:
        """Note that no set that is cheaper than `price` costs less than `below`."""
        self.floor = max(self.floor, min(below, self.price))
