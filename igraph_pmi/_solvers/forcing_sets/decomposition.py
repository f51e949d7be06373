"""Reduce an instance, split it into components, and put their answers together again."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.instance import NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.reduction import Reduction
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

_Part = TypeVar("_Part", bound=Bracket)


class Decomposition(Generic[_Part]):
    """`parts` has a bracket for each kind of component that the reductions leave.

    `start(component, share)` makes it, where `share` is the component's fraction of the size of
    them all. The cost of the whole is a constant plus the costs of all the components.
    """

    def __init__(
        self, instance: Instance, budget: Budget, start: Callable[[Instance, float], _Part]
    ) -> None:
        self._instance, self._reduction = instance, Reduction(instance, budget)
        self.parts: list[_Part] = []
        self._copies: list[Array] = []
        rest = self._reduction.rest
        for component, copies in rest.components(budget):
            self.parts.append(start(component, component.graph.size / rest.graph.size))
            self._copies.append(copies)

    @property
    def cost(self) -> int:
        """That of `whole`, without the pass over the graph that carrying the leaders back takes."""
        return self._constant_cost + self._total(lambda part: part.cost)

    @property
    def gap(self) -> int:
        return self._total(lambda part: part.gap)

    @cached_property
    def _constant_cost(self) -> int:
        return self.whole().cost - self._total(lambda part: part.cost)

    def _total(self, amount: Callable[[_Part], int]) -> int:
        pairs = zip(self.parts, self._copies, strict=True)
        return sum(amount(part) * len(copies) for part, copies in pairs)

    def whole(self) -> Bracket:
        """The parts' leaders and floors, carried back to the instance as it was given."""
        leaders = [NOBODY]
        for part, copies in zip(self.parts, self._copies, strict=True):
            leaders.append(copies[:, part.leaders].ravel())
        whole = Bracket(self._instance, self._reduction.lift(np.concatenate(leaders)))
        whole.raise_floor(whole.cost - self.gap)
        return whole

    def share_floor(self, floor: int) -> None:
        """Hand a floor on the whole down: no part can save more than the whole can."""
        saving = self.cost - floor
        for part, copies in zip(self.parts, self._copies, strict=True):
            part.raise_floor(part.cost - saving // len(copies))
