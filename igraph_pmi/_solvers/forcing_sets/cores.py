"""Raise the floor of some prices until it meets the cheapest set, with a SAT solver.

A set costs the floor plus some *penalties*: the price of each group that holds no force, and what
each vertex pays beyond its cheapest choice. The solver is asked for a set with no penalty. If there
is none it names a *core* of penalties, of which one must be paid. The least of them moves into the
floor, and paying two becomes a new penalty. The prices have done the counting, at which a SAT
solver is poor, so cores are few and local, and their gains add up. All of it is in integers.
"""

from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.formula import Formula
from igraph_pmi._solvers.forcing_sets.instance import BARRED
from igraph_pmi._solvers.forcing_sets.prices import Prices
from igraph_pmi._support.limits import Clock

# Work is counted in the solver's propagations.
_SLICE = 300_000
_SHRINKING = 20_000
_CALL_WORK = 200


class Cores:
    """`_penalties` maps a literal to what it costs if true, in `_scale` parts of a unit of cost."""

    def __init__(self, bracket: Bracket, prices: Prices, clock: Clock) -> None:
        instance, self._bracket = bracket.instance, bracket
        self._formula = formula = Formula(instance, clock)
        above, self._scale = prices.unit.as_integer_ratio()
        self._floor = int(prices.floor(instance) * self._scale)
        choices = prices.choices(instance)
        penalties = {
            formula.leads + vertex: cost * self._scale - choices[vertex]
            for vertex, cost in enumerate(instance.cost.tolist())
            if cost < BARRED
        }
        arcs = zip(instance.graph.heads.tolist(), prices.of_arcs(instance).tolist(), strict=True)
        for arc, (head, amount) in enumerate(arcs, 1):
            penalties[arc] = amount * above - choices[head]
        for amount, members in prices.priced_groups():
            clock.check()
            unused = formula.new()
            formula.add([unused, *(members + 1).tolist()])
            formula.at_most_one((members + 1).tolist())
            penalties[unused] = amount * above
        self._penalties = {literal: amount for literal, amount in penalties.items() if amount}
        self._least_asked = max(self._penalties.values(), default=1)
        self._counts: dict[int, tuple[tuple[int, ...], int]] = {}
        self._held_back: list[tuple[tuple[int, ...], int, int]] = []
        self._calls = 0

    @property
    def _work(self) -> int:
        return int(self._formula.solver.accum_stats()["propagations"]) + self._calls

    def tighten(self, work: float, patience: float, clock: Clock) -> None:
        """Go on for some `work`, or until the floor has not risen for `patience`."""
        bracket, until, risen = self._bracket, self._work + work, self._work
        while bracket.gap and self._work < min(until, risen + patience) and clock.remaining:
            clock.show("proving", bracket.floor, bracket.price)
            answer = self._ask(self._to_avoid(), _SLICE)
            if answer is None:
                continue
            if answer:
                self._use_solution()
            elif core := self._shrunk(self._core(), clock):
                self._use_core(core)
                risen = self._work
            else:
                bracket.rule_out(bracket.price)
            bracket.rule_out(-(-self._floor // self._scale))

    def _to_avoid(self) -> list[int]:
        """The larger penalties. Those that no cheaper set can afford are ruled out for good."""
        affordable = (self._bracket.price - 1) * self._scale - self._floor
        for literal in [each for each, amount in self._penalties.items() if amount > affordable]:
            self._formula.add([-literal])
            del self._penalties[literal]
        return [each for each, amount in self._penalties.items() if amount >= self._least_asked]

    def _ask(self, avoided: list[int], work: int) -> bool | None:
        solver = self._formula.solver
        self._calls += _CALL_WORK + len(avoided)
        solver.prop_budget(work + len(avoided))
        # Told to expect interrupts, python-sat leaves Ctrl-C to Python.
        answer: bool | None = solver.solve_limited([-each for each in avoided], True)
        return answer

    def _core(self) -> list[int]:
        return [-each for each in self._formula.solver.get_core() or ()]

    def _shrunk(self, core: list[int], clock: Clock) -> list[int]:
        """Leave out each penalty without which the solver quickly finds the rest a core."""
        needed: list[int] = []
        core.sort(key=self._penalties.__getitem__, reverse=True)
        while core and clock.remaining:
            literal = core.pop()
            if self._ask(needed + core, _SHRINKING) is False:
                used = set(self._core())
                needed, core = ([each for each in part if each in used] for part in (needed, core))
            else:
                needed.append(literal)
        return needed + core

    def _use_core(self, core: list[int]) -> None:
        """New penalties are held back until no core is left without them, to keep cores small."""
        amount = min(self._penalties[literal] for literal in core)
        self._floor += amount
        self._formula.add(core)
        self._held_back.append((tuple(sorted(core)), 2, amount))
        for literal in core:
            self._penalties[literal] -= amount
            if not self._penalties[literal]:
                del self._penalties[literal]
            if literal in self._counts:
                literals, count = self._counts[literal]
                self._held_back.append((literals, count + 1, amount))

    def _use_solution(self) -> None:
        """Ask for more. With all asked, a solution that forces the graph costs just the floor."""
        leaders = self._formula.leaders()
        if leaders is not None:
            self._bracket.offer(leaders)
        # Tiny penalties make for endless tiny gains, so they wait until nothing else is left.
        matter = self._least_asked * len(self._penalties) > self._bracket.gap * self._scale
        if not self._held_back and (leaders is not None or matter):
            smaller = (each for each in self._penalties.values() if each < self._least_asked)
            self._least_asked = (max(smaller, default=1) + 1) // 2
        for literals, count, amount in self._held_back:
            if count <= len(literals):
                literal = self._formula.at_least(literals, count)
                self._counts[literal] = literals, count
                self._penalties[literal] = self._penalties.get(literal, 0) + amount
        self._held_back = []
