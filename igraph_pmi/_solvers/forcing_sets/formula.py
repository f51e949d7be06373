"""Zero forcing as clauses for a SAT solver: variable a + 1 says that arc a is a force.

Split each vertex into the moment when it turns black and the moment when it forces. A force runs
from the second moment of its tail to the first of its head, any other arc from the first moment of
its head to the second of its tail, and so does a vertex from its first to its second. Forces can be
put in order just if that leaves no cycle.
"""

import heapq
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

_MOST_NEIGHBOURS = 48
_MOST_TRIANGLES = 400_000
_MOST_PAIRWISE = 8


class Formula:
    """Every forcing set satisfies it. It may allow some cycles, until `leaders` meets them.

    Variable `leads + v` says that v leads. Building it raises `Stop` if the time runs out.
    """

    def __init__(self, instance: Instance, clock: Clock) -> None:
        from pysat.solvers import Solver

        self.solver = Solver(name="minisat22")
        self.add, self._instance = self.solver.add_clause, instance
        self._tails, self._heads = instance.graph.tails(), instance.graph.heads
        self.leads = len(self._heads) + 1
        self.variables = self.leads + instance.n
        self._counters: dict[tuple[tuple[int, ...], int], int] = {}
        into = self._heads.argsort(kind="stable") + 1
        start, in_start = instance.graph.start.tolist(), instance.reverse.start.tolist()
        for vertex, cost in enumerate(instance.cost.tolist()):
            if vertex % 256 == 0:
                clock.check()
            choices = [self.leads + vertex, *into[in_start[vertex] : in_start[vertex + 1]].tolist()]
            self.add(choices)
            self.at_most_one(choices)
            self.at_most_one(range(start[vertex] + 1, start[vertex + 1] + 1))
            if cost == BARRED:
                self.add([-choices[0]])
        self._forbid_cycles(clock)

    def new(self) -> int:
        self.variables += 1
        return self.variables

    def at_most_one(self, literals: Sequence[int]) -> None:
        def pairwise(few: Sequence[int]) -> None:
            for one, other in combinations(few, 2):
                self.add([-one, -other])

        literals = list(literals)
        while len(literals) > _MOST_PAIRWISE:
            some = self.new()
            pairwise([-some, literals.pop(), literals.pop(), literals.pop()])
            literals.append(some)
        pairwise(literals)

    def at_least(self, literals: tuple[int, ...], count: int) -> int:
        """A literal that is true if `count` of these are, from 1 to all of them."""
        if len(literals) == 1:
            return literals[0]
        if (literals, count) not in self._counters:
            enough = self._counters[literals, count] = self.new()
            left, right = literals[: len(literals) // 2], literals[len(literals) // 2 :]
            for part in range(max(count - len(right), 0), min(count, len(left)) + 1):
                shares = ((left, part), (right, count - part))
                self.add([enough, *(-self.at_least(*share) for share in shares if share[1])])
        return self._counters[literals, count]

    def _forbid_cycles(self, clock: Clock) -> None:
        """Take the moments away one by one, and order the neighbours of each among themselves.

        A cycle then shows as a triangle. What is left once that gets too dear is not ordered.
        `before[a][b]` is the literal that puts moment a before moment b.
        """
        n, always = self._instance.n, self.new()
        self.add([always])
        before: list[dict[int, int]] = [{} for _ in range(2 * n)]
        for vertex in range(n):
            before[vertex][n + vertex], before[n + vertex][vertex] = always, -always
        for arc, (tail, head) in enumerate(
            zip(self._tails.tolist(), self._heads.tolist(), strict=True), 1
        ):
            before[n + tail][head], before[head][n + tail] = arc, -arc
        waiting = sorted((len(others), moment) for moment, others in enumerate(before))
        triangles = 0
        while waiting and waiting[0][0] <= _MOST_NEIGHBOURS and triangles < _MOST_TRIANGLES:
            degree, moment = heapq.heappop(waiting)
            others = before[moment]
            if degree != len(others):
                continue
            clock.check()
            for (one, to_one), (other, to_other) in combinations(others.items(), 2):
                between = before[one].get(other)
                if between is None:
                    between = before[one][other] = self.new()
                    before[other][one] = -between
                self.add([-to_one, -between, to_other])
                self.add([to_one, between, -to_other])
                triangles += 1
            for other in others:
                del before[other][moment]
                heapq.heappush(waiting, (len(before[other]), other))
            others.clear()

    def leaders(self) -> Array | None:
        """The leaders of the solver's solution. If they do not force all, its cycles are cut."""
        instance = self._instance
        true = np.array(self.solver.get_model()[: self.leads + instance.n - 1]) > 0
        leaders = np.flatnonzero(true[self.leads - 1 :] & (instance.cost > 0))
        black = instance.forcing(leaders).colours.black
        if black.all():
            return leaders
        forces = np.flatnonzero(true[: self.leads - 1] & ~black[self._heads])
        force_into = dict(zip(self._heads[forces].tolist(), forces.tolist(), strict=True))
        self._cut_cycles(force_into)
        return None

    def _cut_cycles(self, force_into: dict[int, int]) -> None:
        """Each of these forces waits for another of them. Walk back until a walk meets itself."""
        graph, done = self._instance.graph, set[int]()
        for vertex in force_into:
            walk: dict[int, int] = {}
            while vertex not in done:
                done.add(vertex)
                walk[vertex] = len(walk)
                tail = int(self._tails[force_into[vertex]])
                seen = [tail, *graph.neighbours(tail).tolist()]
                awaited = [each for each in seen if each != vertex and each in force_into]
                vertex = max(awaited, key=lambda each: (walk.get(each, -1), each not in done))
            if vertex in walk:
                self.add([-1 - force_into[each] for each in list(walk)[walk[vertex] :]])
