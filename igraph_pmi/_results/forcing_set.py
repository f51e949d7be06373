"""Leaders that force a whole graph, and a floor on what any such leaders cost."""

import math
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, Self, get_args

from igraph_pmi._checking.counterexamples import Exact
from igraph_pmi._checking.floors import priced_floor
from igraph_pmi._checking.forces import chains, check_forces
from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results.base import Result
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored, plain_exact
from igraph_pmi._support.arguments import MODES, Mode, Vertex
from igraph_pmi._support.spelling import counted

ForcingMethod = Literal["auto", "exact"]
FORCING_METHODS: tuple[ForcingMethod, ...] = get_args(ForcingMethod)


class Terms(NamedTuple):
    """What was asked. `costs` pairs each fixed vertex and each candidate with its cost."""

    mode: Mode
    method: ForcingMethod
    fixed: tuple[Vertex, ...]
    candidates: tuple[Vertex, ...] | None
    costs: tuple[tuple[Vertex, Exact], ...] | None


class Floor(NamedTuple):
    """The floor that the solver `claimed`, and the lower one that the groups' `prices` prove."""

    claimed: Exact
    certified: Exact
    groups: tuple[tuple[Vertex, ...], ...]
    prices: tuple[Exact, ...]


@dataclass(frozen=True, repr=False)
class ForcingSet(Result):
    """Leaders whose derived set is the whole graph. `len()` is their number.

    They control the network at all non-zero weights. `lower_bound` and `exact` speak of forcing
    sets only: at positive weights, fewer leaders can be enough.

    `verify(g)` checks the forces, the cost, the candidates and the fixed leaders. It checks the
    floor only as far as a stored certificate goes, which the summary shows. The rest of
    `lower_bound`, and so as a rule `exact`, rests on the solver: on its reductions and searches,
    and on MiniSat's word that some clauses have no solution. Those work in integers.

    Attributes
    ----------
    n
        The number of vertices.
    vertices
        The leaders, with the fixed ones, in the graph's order.
    forces
        (forcer, forced) pairs, in an order that turns all other vertices black.
    """

    _KIND = "forcing_set"

    n: int
    vertices: tuple[Vertex, ...]
    forces: tuple[tuple[Vertex, Vertex], ...]
    _terms: Terms
    _floor: Floor
    _origin: Origin = field(default_factory=Origin, compare=False)

    def __len__(self) -> int:
        return len(self.vertices)

    @property
    def cost(self) -> float:
        """What the leaders cost, the fixed ones included. Without `costs`, their number."""
        return self._number(self._total)

    @property
    def lower_bound(self) -> float:
        """No forcing set with the same candidates and fixed leaders costs less."""
        return self._rounded_down(self._floor.claimed)

    @property
    def exact(self) -> bool:
        """Whether it is proved that no forcing set costs less."""
        return self._floor.claimed == self._total

    @property
    def _mode(self) -> str:
        return self._terms.mode

    @cached_property
    def _costs(self) -> list[Exact]:
        """Of each leader."""
        if self._terms.costs is None:
            return [1] * len(self)
        costs = dict(self._terms.costs)
        return [costs.get(vertex, 0) for vertex in self.vertices]

    @cached_property
    def _total(self) -> Exact:
        return sum(self._costs)

    @cached_property
    def _whole(self) -> bool:
        return all(cost.denominator == 1 for _, cost in self._terms.costs or ())

    def _number(self, value: Exact) -> float:
        return int(value) if self._whole else float(value)

    def _rounded_down(self, floor: Exact) -> float:
        """A floor equals `cost` only if it does so exactly."""
        number = self._number(floor)
        too_high = number == self.cost or (number > floor and Fraction(repr(number)) > floor)
        return math.nextafter(number, 0) if too_high and floor < self._total else number

    def _check(self, graph: UsersGraph | None) -> None:
        terms, floor, number = self._terms, self._floor, Numbering(graph)
        leaders, forces = number(self.vertices), number.pairs(self.forces)
        require(graph is None or graph.n == self.n, f"the graph has not {self.n} vertices")
        require(len(chains(leaders, forces)) == self.n, "not every vertex turns black")
        fixed, chosen = set(number(terms.fixed).tolist()), set(leaders.tolist())
        listed = range(self.n) if terms.candidates is None else number(terms.candidates).tolist()
        costs: dict[int, Exact] = dict.fromkeys([*fixed, *listed], 1)
        require(fixed <= chosen, "a fixed leader is left out")
        require(chosen <= costs.keys(), "a leader is not a candidate")
        if terms.costs is not None:
            given = number(vertex for vertex, _ in terms.costs).tolist()
            require(sorted(given) == sorted(costs), "there is not one cost for each candidate")
            costs = dict(zip(given, (cost for _, cost in terms.costs), strict=True))
            require(min(costs.values(), default=0) >= 0, "a cost is negative")
        require(0 <= floor.certified <= floor.claimed, "the floor is below its certificate")
        require(floor.claimed <= self._total, "the floor is above the cost")
        if graph is not None:
            check_forces(graph, leaders, forces)
            groups = (set(number(group).tolist()) for group in floor.groups)
            proved = priced_floor(graph, costs, fixed, list(zip(groups, floor.prices, strict=True)))
            require(proved >= floor.certified, "the prices do not prove their floor")

    def _keys(self) -> dict[str, Any]:
        terms, floor, plain = self._terms, self._floor, self._origin.plain
        costs = terms.costs and {
            "vertices": plain(vertex for vertex, _ in terms.costs),
            "values": [plain_exact(cost) for _, cost in terms.costs],
        }
        return {
            "n": self.n,
            "vertices": plain(self.vertices),
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            "exact": self.exact,
            "forces": self._origin.plain_pairs(self.forces),
            "mode": terms.mode,
            "method": terms.method,
            "fixed": plain(terms.fixed),
            "candidates": None if terms.candidates is None else plain(terms.candidates),
            "costs": costs or None,
            "floors": [plain_exact(floor.certified), plain_exact(floor.claimed)],
            "groups": list(map(plain, floor.groups)),
            "prices": list(map(plain_exact, floor.prices)),
        }

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        terms = Terms(
            stored.choice("mode", MODES),
            stored.choice("method", FORCING_METHODS),
            stored.vertices("fixed"),
            stored.vertices("candidates") if stored.has("candidates") else None,
            _stored_costs(stored.child("costs")) if stored.has("costs") else None,
        )
        found = stored.count("n"), stored.vertices("vertices"), stored.pairs("forces")
        result = cls(*found, terms, _stored_floor(stored), stored.origin)
        try:
            for key in ("cost", "lower_bound", "exact"):
                stored.expect(key, getattr(result, key))
        except OverflowError:
            raise stored.wrong("cost", "a number that a float can hold") from None
        return result

    def _title(self) -> str:
        size = counted(len(self), "leader")
        priced = "" if self._terms.costs is None else f" at a cost of {self.cost}"
        return f"Forcing set of {size}{priced}, for {counted(self.n, 'vertex', 'vertices')}"

    def _summary(self) -> Summary:
        terms, listed = self._terms, self._origin.listed
        least, fewer = (
            ("smallest", "has fewer") if terms.costs is None else ("cheapest", "costs less")
        )
        verdict = f"this is the {least}" if self.exact else f"this may not be the {least}"
        # The leaders are the answer, so all are shown.
        lines = [("leaders", listed(self.vertices, len(self)))]
        lines += [("fixed", listed(terms.fixed))] if terms.fixed else []
        lines += [] if terms.candidates is None else [("candidates", listed(terms.candidates))]
        lines += [] if terms.mode == "out" else [("mode", terms.mode)]
        lines.append(("floor", f"{self.lower_bound}: no forcing set {fewer}, and {verdict}"))
        if self._floor.certified < self._floor.claimed:
            certified = self._rounded_down(self._floor.certified)
            lines.append(("certified", f"{certified}; the rest of the floor is the solver's word"))
        return Summary(self._title(), lines)

    def _table(self) -> Table:
        number, fixed = Numbering(None), set(self._terms.fixed)
        members = chains(number(self.vertices), number.pairs(self.forces))
        lengths = Counter(chain for chain, _ in members.values())
        return {
            **self._origin.vertex_columns(self.vertices),
            "fixed": [vertex in fixed for vertex in self.vertices],
            "cost": list(map(self._number, self._costs)),
            "chain": [lengths[index] for index in range(len(self))],
        }

    def _picture(self) -> Picture:
        return self._bare_picture(self._title(), self.vertices)._replace(forces=self.forces)


def _stored_costs(stored: Stored) -> tuple[tuple[Vertex, Exact], ...]:
    vertices, values = stored.vertices("vertices"), stored.exact_numbers("values")
    if len(values) != len(vertices):
        raise stored.wrong("values", "one for each of the vertices")
    return tuple(zip(vertices, values, strict=True))


def _stored_floor(stored: Stored) -> Floor:
    floors, prices = stored.exact_numbers("floors"), stored.exact_numbers("prices")
    groups = stored.items("groups")
    if len(floors) != 2:
        raise stored.wrong("floors", "the certified floor and the whole one")
    if len(groups) != len(prices) or not all(isinstance(group, list) for group in groups):
        raise stored.wrong("groups", "a list of vertices for each price")
    return Floor(floors[1], floors[0], tuple(map(stored.names.resolve, groups)), prices)
