"""The floors that come with a forcing set, and their certificates."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from igraph_pmi._checking.counterexamples import Exact
from igraph_pmi._checking.drivers import check_driver_floor, check_source_floor
from igraph_pmi._checking.floors import priced_floor
from igraph_pmi._checking.graph import UsersGraph, require
from igraph_pmi._checking.lattices import CrossingClaim, NullityClaim, lattice_floor
from igraph_pmi._checking.survival import packed_floor
from igraph_pmi._results.keys import COUNT, FLAG, VERTICES, Key, list_of, record
from igraph_pmi._support.arguments import Vertex

Vertices = tuple[Vertex, ...]


class Nullity(NamedTuple):
    """A matrix of one component, as `NullityClaim` describes it."""

    prime: int
    shift: int
    laplacian: bool
    nullity: int
    forcing_set: Vertices


class Crossing(NamedTuple):
    """Disjoint paths or connected sets, each of which meets each of some other disjoint ones."""

    rows: tuple[Vertices, ...]
    columns: tuple[Vertices, ...]


class Floor(NamedTuple):
    """The floor that the solver `claimed`, and the lower one that is `certified`.

    One certificate is the `nullities` and `crossings` of some components, with the `prices` of
    `groups` on the others. Leaders that survive a failure may instead have `forts` with prices.
    """

    claimed: Exact
    certified: Exact
    groups: tuple[Vertices, ...] = ()
    prices: tuple[Exact, ...] = ()
    nullities: tuple[Nullity, ...] = ()
    crossings: tuple[Crossing, ...] = ()
    forts: tuple[Vertices, ...] = ()
    fort_prices: tuple[Exact, ...] = ()

    @property
    def both(self) -> tuple[Exact, Exact]:
        return self.certified, self.claimed

    def at_least(self, floor: Exact) -> "Floor":
        """Raised to a floor that has a certificate of its own."""
        return self._replace(claimed=max(self.claimed, floor), certified=max(self.certified, floor))

    def proved(
        self, graph: UsersGraph, costs: Mapping[int, Exact], fixed: set[int], survive: str | None
    ) -> Exact:
        """What the certificates prove in this graph."""

        def priced(
            sets: tuple[Vertices, ...], prices: tuple[Exact, ...]
        ) -> list[tuple[set[int], Exact]]:
            members = (set(graph.positions(each).tolist()) for each in sets)
            return list(zip(members, prices, strict=True))

        if survive is not None and self.forts:
            proved = packed_floor(
                graph, survive, costs, fixed, priced(self.forts, self.fort_prices)
            )
        else:
            require(not self.forts, "forts have prices, but no failure is to be survived")
            proved, counted = self._on_lattices(graph, costs, fixed)
            others = {vertex: 0 if vertex in counted else cost for vertex, cost in costs.items()}
            proved += priced_floor(graph, others, fixed, priced(self.groups, self.prices))
        are_whole = all(cost.denominator == 1 for cost in costs.values())
        return math.ceil(proved) if are_whole else proved

    def _on_lattices(
        self, graph: UsersGraph, costs: Mapping[int, Exact], fixed: set[int]
    ) -> tuple[Exact, set[int]]:
        if not (self.nullities or self.crossings):
            return 0, set()
        at = graph.positions
        nullities = [NullityClaim(*each[:-1], at(each.forcing_set)) for each in self.nullities]
        crossings = [
            CrossingClaim(list(map(at, rows)), list(map(at, columns)))
            for rows, columns in self.crossings
        ]
        return lattice_floor(graph, costs, fixed, nullities, crossings)


class ControlFloor(NamedTuple):
    """No fewer `leaders` are strongly controllable, whether or not they force the graph.

    Either there are that many `sources`, in strong components that no arc enters. Or there are that
    many driver nodes, since the `hall_set` has that many more members than in-neighbours.
    """

    leaders: int
    sources: Vertices = ()
    hall_set: Vertices = ()

    def check(self, graph: UsersGraph) -> None:
        if self.sources:
            require(len(self.sources) >= self.leaders, "there are too few sources for their floor")
            check_source_floor(graph, graph.positions(self.sources))
        else:
            check_driver_floor(graph, self.leaders, graph.positions(self.hall_set))


NULLITY = record(
    Nullity,
    Key("prime", COUNT),
    Key("shift", COUNT),
    Key("laplacian", FLAG),
    Key("nullity", COUNT),
    Key("forcing_set", VERTICES),
)
CROSSING = record(Crossing, Key("rows", list_of(VERTICES)), Key("columns", list_of(VERTICES)))
CONTROL_FLOOR = record(
    ControlFloor, Key("leaders", COUNT), Key("sources", VERTICES), Key("hall_set", VERTICES)
)
