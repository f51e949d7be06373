"""Leaders that force a whole graph, and a floor on what any such leaders cost."""

import math
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, Self, get_args

from igraph_pmi._checking.counterexamples import Exact
from igraph_pmi._checking.forces import chains, check_forces
from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.survival import check_survival
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import MOST_IN_ANSWER, Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results.base import Result
from igraph_pmi._results.failure_summary import WHAT_FAILS
from igraph_pmi._results.failures import OFS, Of
from igraph_pmi._results.forcing_floors import (
    CONTROL_FLOOR,
    CROSSING,
    NULLITY,
    ControlFloor,
    Floor,
)
from igraph_pmi._results.keys import (
    COUNT,
    EXACT_BY_VERTEX,
    EXACT_NUMBERS,
    FLAG,
    NUMBER,
    PAIRS,
    VERTICES,
    Key,
    list_of,
    one_of,
    optional,
)
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import MODES, Mode, Vertex
from igraph_pmi._support.spelling import counted, option

ForcingMethod = Literal["auto", "exact"]
FORCING_METHODS: tuple[ForcingMethod, ...] = get_args(ForcingMethod)


class Terms(NamedTuple):
    """What was asked. `costs` pairs each fixed vertex and each candidate with its cost."""

    mode: Mode
    method: ForcingMethod
    fixed: tuple[Vertex, ...]
    candidates: tuple[Vertex, ...] | None
    costs: tuple[tuple[Vertex, Exact], ...] | None
    survive: Of | None = None

    @property
    def cost_of(self) -> dict[Vertex, Exact] | None:
        return dict(self.costs) if self.costs else None


@dataclass(frozen=True, repr=False)
class ForcingSet(Result):
    """Leaders whose derived set is the whole graph. `len()` is their number.

    They control the network at all non-zero weights. `lower_bound` and `exact` speak of forcing
    sets only: at positive weights, fewer leaders can be enough. The summary says how many are
    needed even then.

    `verify(g)` checks the forces, each failure that is to be survived, the cost, the candidates and
    the fixed leaders. It checks the floor as far as a stored certificate goes, which the summary
    shows. The rest of `lower_bound` was proved by a search that leaves no certificate.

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
    _KEYS = (
        Key("n", COUNT),
        Key("vertices", VERTICES),
        Key("cost", NUMBER, derived=True),
        Key("lower_bound", NUMBER, derived=True),
        Key("exact", FLAG, derived=True),
        Key("forces", PAIRS),
        Key("mode", one_of(MODES), "_terms.mode"),
        Key("method", one_of(FORCING_METHODS), "_terms.method"),
        Key("fixed", VERTICES, "_terms.fixed"),
        Key("candidates", optional(VERTICES), "_terms.candidates"),
        Key("costs", optional(EXACT_BY_VERTEX), "_terms.cost_of"),
        Key("survive", optional(one_of(OFS)), "_terms.survive"),
        Key("floors", EXACT_NUMBERS, "_floor.both"),
        Key("groups", list_of(VERTICES), "_floor.groups"),
        Key("prices", EXACT_NUMBERS, "_floor.prices"),
        Key("nullities", list_of(NULLITY), "_floor.nullities", added=True),
        Key("crossings", list_of(CROSSING), "_floor.crossings", added=True),
        Key("forts", list_of(VERTICES), "_floor.forts", added=True),
        Key("fort_prices", EXACT_NUMBERS, "_floor.fort_prices", added=True),
        Key("control_floor", optional(CONTROL_FLOOR), "_control_floor"),
    )

    n: int
    vertices: tuple[Vertex, ...]
    forces: tuple[tuple[Vertex, Vertex], ...]
    _terms: Terms
    _floor: Floor
    _origin: Origin = field(default_factory=Origin, compare=False)
    _control_floor: ControlFloor | None = None

    def __len__(self) -> int:
        return len(self.vertices)

    @property
    def leaders(self) -> tuple[Vertex, ...]:
        """The same as `vertices`, by the name that other results use."""
        return self.vertices

    @property
    def survive(self) -> Of | None:
        """Any one of these may fail: "edges", "vertices" or "leaders". `None` if not asked for."""
        return self._terms.survive

    @property
    def cost(self) -> float:
        """What the leaders cost, the fixed ones included. Without `costs`, their number."""
        return self._number(self._total)

    @property
    def lower_bound(self) -> float:
        """No forcing set costs less, with the same candidates, fixed leaders and `survive`."""
        return self._rounded_down(self._floor.claimed)

    @property
    def exact(self) -> bool:
        """Whether it is proved that no such set costs less."""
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
        control = self._control_floor or ControlFloor(0)
        require(control.leaders <= len(self), "more leaders are said to be needed than there are")
        if graph is None:
            return
        check_forces(graph, leaders, forces)
        if terms.survive is not None:
            vertices = [*self.vertices, *(forced for _, forced in self.forces)]
            at = dict(
                zip(number(vertices).tolist(), map(self._origin.label, vertices), strict=True)
            )
            check_survival(graph, terms.survive, leaders, forces, at.__getitem__)
        control.check(graph)
        proved = floor.proved(graph, costs, fixed, terms.survive)
        if terms.costs is None:
            proved = max(proved, control.leaders)
        require(proved >= floor.certified, "the certificates do not prove their floor")

    def _unchecked(self) -> list[str]:
        if self._floor.certified == self._floor.claimed:
            return []
        return [f"that {self._floor_claim()} (the certificate shows {self._certified})"]

    @classmethod
    def _assemble(cls, values: dict[str, Any], stored: Stored) -> Self:
        def taken(prefix: str) -> dict[str, Any]:
            names = [name for name in values if name.startswith(prefix)]
            return {name.removeprefix(prefix): values.pop(name) for name in names}

        terms, floors = taken("_terms."), taken("_floor.")
        costs, both = terms.pop("cost_of"), floors.pop("both")
        if len(both) != 2:
            raise stored.wrong("floors", "the certified floor and the whole one")
        floor = Floor(claimed=both[1], certified=both[0], **floors)
        if len(floor.groups) != len(floor.prices):
            raise stored.wrong("groups", "a list of vertices for each price")
        if len(floor.forts) != len(floor.fort_prices):
            raise stored.wrong("forts", "a list of vertices for each price")
        asked = Terms(costs=None if costs is None else tuple(costs.items()), **terms)
        result = cls(**values, _terms=asked, _floor=floor, _origin=stored.origin)
        try:
            _ = result.cost, result.lower_bound, result._certified
        except OverflowError:
            raise stored.wrong("cost", "a number that a float can hold") from None
        return result

    @property
    def _certified(self) -> float:
        return self._rounded_down(self._floor.certified)

    def _title(self) -> str:
        priced = "" if self._terms.costs is None else f" at a cost of {self.cost}"
        steered = "1 vertex" if self.n == 1 else f"all {self.n} vertices"
        after = f", even if any one {WHAT_FAILS[self.survive]} fails" if self.survive else ""
        return (
            f"Forcing set of {counted(len(self), 'leader')}{priced}: "
            f"steers {steered} whatever the weights{after}"
        )

    def _floor_claim(self) -> str:
        terms = self._terms
        restricted = terms.survive or terms.fixed or terms.candidates is not None
        rivals = "no such forcing set" if restricted else "no forcing set"
        if terms.costs is None:
            return f"{rivals} has fewer than {counted(int(self.lower_bound), 'leader')}"
        return f"{rivals} costs less than {self.lower_bound}"

    def _summary(self) -> Summary:
        terms, listed = self._terms, self._origin.listed
        lines = [("leaders", listed(self.vertices, MOST_IN_ANSWER))]
        if terms.fixed:
            added = len(self) - len(terms.fixed)
            lines.append(("fixed", f"{listed(terms.fixed)}; the set has {added} more"))
        if terms.candidates is not None:
            lines.append(("candidates", listed(terms.candidates)))
        if terms.mode != "out":
            lines.append(("mode", terms.mode))
        least = "smallest" if terms.costs is None else "cheapest"
        verdict = f"this is the {least}" if self.exact else f"this may not be the {least}"
        lines.append(("floor", f"{self._floor_claim()}, so {verdict}"))
        if self._floor.certified < self._floor.claimed:
            rest = "a search proved the rest, and left no certificate"
            lines.append(("certified", f"verify can check a floor of {self._certified}; {rest}"))
        if (control := self._control_floor) and control.leaders > 1:
            reason = "just to reach every vertex" if control.sources else "as many as driver nodes"
            needed = f"steering everything takes at least {control.leaders} ({reason})"
            lines.append(("any leaders", f"{needed}, even with leaders that are no forcing set"))
        if not self.exact:
            lines.append(("next step", f"search longer with {option('time_limit')}"))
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
