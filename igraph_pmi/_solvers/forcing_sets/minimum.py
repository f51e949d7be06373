"""The cheapest forcing set: a search from above and floors from below, on each part of a graph."""

import math
from contextlib import suppress

import numpy as np

from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.building import Builder, Goal
from igraph_pmi._solvers.forcing_sets.cores import Cores
from igraph_pmi._solvers.forcing_sets.instance import NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.prices import Prices, Suggestion
from igraph_pmi._solvers.forcing_sets.reduction import Reduction
from igraph_pmi._solvers.forcing_sets.search import anneal, good_set, seeded, usual_work
from igraph_pmi._solvers.forcing_sets.wavefront import MOST_VERTICES, search_wavefront
from igraph_pmi._solvers.forcing_sets.windows import window
from igraph_pmi._support.limits import Clock, Stop, memory_limit

# The default's work, each in its solver's own steps. Parts share it by their sizes.
_PRICING_WORK = 200_000_000
_WAVEFRONT_WORK = 150_000_000
_CORES_WORK = 30_000_000
_PATIENCE = 4_000_000
# For each vertex and arc: what any part may spend on a first look, and what clauses are worth.
_LOOK_WORK = 2_000
_LEAST_CORES_WORK = 300
_CLAUSE_BYTES = 2_500
_WINDOW_VERTICES = 400
_WINDOW_SHARE = 0.05


def cheapest(instance: Instance, clock: Clock, *, go_on: bool, share: float = 1) -> Bracket:
    """Spend a `share` of the default's work.

    To `go_on` is to double it again and again, until the gap closes or the time is up. With no
    limit of time, it also ends once no solver that could close the gap fits in memory.
    """
    reduction = Reduction(instance, clock)
    rest, work = reduction.rest, share * usual_work(reduction.rest)
    parts = []
    for piece, copies in rest.components(clock):
        size = piece.graph.size / rest.graph.size
        parts.append((_Part(piece, work * size, share * size, clock), copies))
    for part, _ in parts:
        part.prove()
    while go_on and clock.remaining:
        timed = clock.remaining < math.inf
        unsettled = [part for part, _ in parts if part.gap and (timed or part.provable)]
        for part in unsettled:
            part.try_harder()
        go_on = bool(unsettled)
    for part, _ in parts:
        part.drop_spare()
    chosen = (copies[:, part.leaders].ravel() for part, copies in parts)
    whole = Bracket(instance, reduction.lift(np.concatenate((NOBODY, *chosen))))
    whole.rule_out(whole.price - sum(part.gap * len(copies) for part, copies in parts))
    return whole


def checkable_prices(instance: Instance, clock: Clock) -> Prices:
    """Prices for the instance as it stands, so that a checker needs to know no reduction."""
    return Suggestion.of(instance, _PRICING_WORK / 2, clock).best(instance)


class _Part(Bracket):
    """An instance that no reduction shrinks, and the searches that are under way on it."""

    def __init__(self, instance: Instance, work: float, share: float, clock: Clock) -> None:
        self._work, self._share = min(work, usual_work(instance)), share
        self._clock, self._random = clock, seeded(0)
        super().__init__(instance, good_set(instance, self._work, clock.share(1.5), self._random))
        self.rule_out(int(instance.cost[instance.cost > 0].min(initial=self.price)))
        self.rule_out(instance.cheapest_start())
        self._wavefront_fits = instance.n <= MOST_VERTICES
        self._clauses_fit = _CLAUSE_BYTES * instance.graph.size < memory_limit()
        self._prices: Prices | None = None
        self._cores: Cores | None = None

    @property
    def provable(self) -> bool:
        return self._wavefront_fits or self._clauses_fit

    def prove(self) -> None:
        """Few leaders suit the wavefront, and few cycles the cores. Each gets its share."""
        look = _LOOK_WORK * self.instance.graph.size
        if self._prices is None:
            self._search_wavefront(look)
            self._set_prices(look + self._share * _PRICING_WORK)
        with suppress(Stop):
            self._find_cores()
        self._search_wavefront(self._share * _WAVEFRONT_WORK)

    def try_harder(self) -> None:
        self._work, self._share = 2 * self._work, 2 * self._share
        self.offer(anneal(self.instance, self.leaders, self._work, self._clock, self._random))
        if self.instance.n > _WINDOW_VERTICES:
            for _ in range(math.ceil(self._share / _WINDOW_SHARE / 4)):
                self._solve_window()
        self.prove()

    def drop_spare(self) -> None:
        if self._open:
            builder = Builder(self.instance, Goal.whole(self.instance.n), self._clock)
            self.offer(builder.prune(self.leaders, self._work / 4))

    @property
    def _open(self) -> bool:
        return bool(self.gap and self._clock.remaining)

    def _search_wavefront(self, work: float) -> None:
        if self._open and self._wavefront_fits:
            self._wavefront_fits = search_wavefront(self, work, self._clock)

    def _set_prices(self, work: float) -> None:
        if self._open:
            suggestion = Suggestion.of(self.instance, min(work, _PRICING_WORK), self._clock)
            self.rule_out(math.ceil(suggestion.best(self.instance).floor(self.instance)))
            self._prices = suggestion.rounded(2)

    def _find_cores(self) -> None:
        work = self._share * _CORES_WORK
        worthwhile = work >= _LEAST_CORES_WORK * self.instance.graph.size
        if self._open and self._prices and self._clauses_fit and worthwhile:
            self._cores = self._cores or Cores(self, self._prices, self._clock)
            self._cores.tighten(work, self._share * _PATIENCE, self._clock)
        if not self.gap:
            self._cores = None

    def _solve_window(self) -> None:
        if self._open:
            centre = self._random.randint(self.instance.n)
            vertices, piece = window(self.instance, self.leaders, centre, _WINDOW_VERTICES)
            solved = cheapest(
                piece, self._clock.share(1, quiet=True), go_on=False, share=_WINDOW_SHARE
            )
            others = np.setdiff1d(self.leaders, vertices[piece.cost > 0])
            self.offer(np.concatenate((others, vertices[solved.leaders])))
