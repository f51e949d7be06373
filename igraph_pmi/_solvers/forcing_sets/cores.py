"""Core-guided MaxSAT (the OLL algorithm, stratified): raise a floor until it meets the best set.

A set costs a floor plus some *penalties*. The SAT solver is asked for a set with no penalty. If
there is none it names a *core* of penalties, of which one must be paid. The least of them moves
into the floor, and paying two becomes a new penalty. All of it is in integers.
"""

from typing import NamedTuple, Protocol

from igraph_pmi._solvers.forcing_sets.clauses import Clauses
from igraph_pmi._solvers.forcing_sets.policy import ForcingPolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The work of one propagation in the SAT solver, and of Python's part in one call of it.
_PROPAGATION_WORK, _CALL_WORK = 120, 24_000
# The solver returns after this much work, so that time limits and Ctrl-C hold.
_SLICE_WORK = 36_000_000


class Objective(NamedTuple):
    """A solution costs `floor` plus each true literal's penalty, in `scale` parts of a unit.

    `counts` hold (literals, count, amount), from cores that are known already: each of those
    literals that is true, from the `count`-th on, is a further penalty of that amount.
    """

    floor: int
    penalties: dict[int, int]
    scale: int = 1
    counts: tuple[tuple[tuple[int, ...], int, int], ...] = ()


class Bounds(Protocol):
    """What `Cores` needs of a `Bracket`."""

    cost: int
    floor: int

    def offer(self, leaders: Array) -> None: ...
    def raise_floor(self, floor: int) -> None: ...


class Cores:
    """Tightens a bracket for as long as each call's budget lasts, and goes on in the next."""

    def __init__(
        self, bracket: Bounds, clauses: Clauses, objective: Objective, policy: ForcingPolicy
    ) -> None:
        self._bracket, self._clauses, self._policy = bracket, clauses, policy
        self._floor, penalties, self._scale, counts = objective
        self._penalties = {literal: amount for literal, amount in penalties.items() if amount}
        largest = max(self._penalties.values(), default=1)
        self._penalties_vary = largest > policy.most_plain_penalty * self._scale
        # Stratification: smaller penalties than this are ignored for now.
        self._least_asked = largest if self._penalties_vary else 1
        # The literals that `at_least` made, each with its arguments.
        self._counts: dict[int, tuple[tuple[int, ...], int]] = {}
        self._held_back = list(counts)

    @property
    def floor(self) -> int:
        """What the cores have proved by themselves."""
        return -(-self._floor // self._scale)

    def tighten(self, budget: Budget) -> None:
        """Go on while the budget lasts, unless the next core takes too long to turn up."""
        bracket, patience = self._bracket, self._policy.patience_fraction * budget.work_left
        until_core = budget.part(work=patience)
        while bracket.floor < bracket.cost and not until_core.exhausted:
            budget.show("proving", bracket.floor, bracket.cost)
            answer = self._ask(self._to_avoid(), min(_SLICE_WORK, until_core.work_left), until_core)
            if answer is None:
                continue
            if answer:
                self._use_solution()
            elif core := self._minimised(self._core(), budget):
                self._use_core(core)
                until_core = budget.part(work=patience)
            else:
                bracket.raise_floor(bracket.cost)
            bracket.raise_floor(self.floor)

    def _to_avoid(self) -> list[int]:
        """The larger penalties. Those that no cheaper set can afford are ruled out for good."""
        affordable = (self._bracket.cost - 1) * self._scale - self._floor
        for literal in [each for each, amount in self._penalties.items() if amount > affordable]:
            self._clauses.add([-literal])
            del self._penalties[literal]
        return [each for each, amount in self._penalties.items() if amount >= self._least_asked]

    def _ask(self, avoided: list[int], work: float, budget: Budget) -> bool | None:
        """Whether a solution avoids these penalties, or `None` if that takes more than `work`."""
        solver = self._clauses.solver
        before = solver.accum_stats()["propagations"]
        solver.prop_budget(int(work) // _PROPAGATION_WORK + 1 + len(avoided))
        # Told to expect interrupts, python-sat leaves Ctrl-C to Python.
        answer: bool | None = solver.solve_limited([-each for each in avoided], True)
        propagations = solver.accum_stats()["propagations"] - before + len(avoided)
        budget.charge(_CALL_WORK + _PROPAGATION_WORK * propagations)
        return answer

    def _core(self) -> list[int]:
        return [-each for each in self._clauses.solver.get_core() or ()]

    def _minimised(self, core: list[int], budget: Budget) -> list[int]:
        """Leave out each penalty without which the solver quickly finds the rest a core."""
        needed: list[int] = []
        core.sort(key=self._penalties.__getitem__, reverse=True)
        while core and self._penalties_vary and budget.seconds_left:
            literal = core.pop()
            if self._ask(needed + core, self._policy.minimising_work, budget) is False:
                used = set(self._core())
                needed, core = ([each for each in part if each in used] for part in (needed, core))
            else:
                needed.append(literal)
        return needed + core

    def _use_core(self, core: list[int]) -> None:
        """New penalties are held back until no core is left without them, to keep cores small."""
        amount = min(self._penalties[literal] for literal in core)
        self._floor += amount
        self._clauses.add(core)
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
        leaders = self._clauses.leaders()
        if leaders is not None:
            self._bracket.offer(leaders)
        # Tiny penalties make for endless tiny gains, so they wait until nothing else is left.
        gap = self._bracket.cost - self._bracket.floor
        matter = self._least_asked * len(self._penalties) > gap * self._scale
        if not self._held_back and (leaders is not None or matter):
            smaller = (each for each in self._penalties.values() if each < self._least_asked)
            self._least_asked = (max(smaller, default=1) + 1) // 2
        for literals, count, amount in self._held_back:
            if count <= len(literals):
                literal = self._clauses.at_least(literals, count)
                self._counts[literal] = literals, count
                self._penalties[literal] = self._penalties.get(literal, 0) + amount
        self._held_back = []
