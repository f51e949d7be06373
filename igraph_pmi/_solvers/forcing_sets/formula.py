"""Zero forcing as clauses for a SAT solver: variable a + 1 says that arc a is a force.

Each vertex has two *events*: v turns black, and v makes its force, which is event n + v. The first
comes before the second. If the arc from u to v is a force, then u forces before v turns black, and
for any other arc it is the other way round. So the forces give each edge between events a
direction, and they can be put in order if and only if that leaves no cycle. Cycles are ruled out by
vertex elimination as far as that is cheap, and else when they are met.
"""

import heapq
from collections.abc import Iterator
from itertools import combinations, takewhile
from math import comb
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.clauses import Clauses
from igraph_pmi._solvers.forcing_sets.cores import Objective
from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
from igraph_pmi._solvers.forcing_sets.policy import ForcingPolicy
from igraph_pmi._solvers.forcing_sets.prices import Prices
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# What a formula takes for each vertex and arc, and for each triangle of events.
BYTES_PER_SIZE, WORK_PER_SIZE, _WORK_PER_TRIANGLE = 2_500, 25_000, 2_000


class Elimination(NamedTuple):
    """Events to take away in turn, and the `work` of writing a formula with them."""

    events: list[int]
    work: int

    @classmethod
    def of(cls, instance: Instance, budget: Budget, policy: ForcingPolicy) -> "Elimination":
        """All the events if the policy affords that, and else the first, cheap ones.

        With all of them the formula allows no cycle, and the SAT solver finds cores far sooner.
        """
        steps: list[tuple[int, int]] = []
        triangles = 0
        for event, degree in _by_least_degree(instance):
            budget.check()
            triangles += comb(degree, 2)
            if triangles > policy.most_triangles:
                steps = list(takewhile(lambda step: step[1] <= policy.cheap_event_degree, steps))
                break
            steps.append((event, degree))
        work = _WORK_PER_TRIANGLE * sum(comb(degree, 2) for _, degree in steps)
        return cls([event for event, _ in steps], work + WORK_PER_SIZE * instance.graph.size)


def _by_least_degree(instance: Instance) -> Iterator[tuple[int, int]]:
    """Each event with its degree when it is taken away, which joins all of its neighbours."""
    neighbours = [set(others) for others in _edges_between_events(instance, 0)]
    waiting = sorted((len(others), event) for event, others in enumerate(neighbours))
    while waiting:
        degree, event = heapq.heappop(waiting)
        if degree == 0 or degree != len(others := neighbours[event]):
            continue  # an entry from before the event's degree changed
        yield event, degree
        for other in others:
            neighbours[other] |= others
            neighbours[other] -= {other, event}
            heapq.heappush(waiting, (len(neighbours[other]), other))
        others.clear()


def _edges_between_events(instance: Instance, always: int) -> list[dict[int, int]]:
    """Entry [a][b] is the literal that puts event a before event b. `always` is a true one."""
    n, graph = instance.n, instance.graph
    before: list[dict[int, int]] = [{} for _ in range(2 * n)]
    for vertex in range(n):
        before[vertex][n + vertex], before[n + vertex][vertex] = always, -always
    arcs = zip(graph.tails().tolist(), graph.heads.tolist(), strict=True)
    for arc, (tail, head) in enumerate(arcs, 1):
        before[n + tail][head], before[head][n + tail] = arc, -arc
    return before


class Formula(Clauses):
    """Every forcing set satisfies it. It may allow some cycles, until `leaders` meets them.

    Variable `leads + v` says that v leads. Building it raises `Stop` if the budget runs out.
    """

    def __init__(self, instance: Instance, elimination: Elimination, budget: Budget) -> None:
        self._instance = instance
        self._tails, self._heads = instance.graph.tails(), instance.graph.heads
        self.leads = len(self._heads) + 1
        super().__init__(self.leads + instance.n)
        into = self._heads.argsort(kind="stable") + 1
        start, in_start = instance.graph.start.tolist(), instance.reverse.start.tolist()
        for vertex, cost in enumerate(instance.cost.tolist()):
            budget.check()
            choices = [self.leads + vertex, *into[in_start[vertex] : in_start[vertex + 1]].tolist()]
            self.add(choices)
            self.at_most_one(choices)
            self.at_most_one(range(start[vertex] + 1, start[vertex + 1] + 1))
            if cost == BARRED:
                self.add([-choices[0]])
        self._forbid_cycles(elimination.events, budget)
        budget.charge(elimination.work)

    def _forbid_cycles(self, events: list[int], budget: Budget) -> None:
        """Order the neighbours of each event among themselves, so a cycle shows as a triangle."""
        self.add([always := self.new()])
        before = _edges_between_events(self._instance, always)
        for event in events:
            budget.check()
            for (one, to_one), (other, to_other) in combinations(before[event].items(), 2):
                between = before[one].get(other)
                if between is None:
                    between = before[one][other] = self.new()
                    before[other][one] = -between
                self.add([-to_one, -between, to_other])
                self.add([to_one, between, -to_other])
            for other in before[event]:
                del before[other][event]

    def objective(self, prices: Prices, budget: Budget) -> Objective:
        """A set's cost, written as the floor of some prices plus penalties.

        The penalties are the price of each group that holds no force, and what each vertex pays
        beyond its cheapest choice. So the prices do the counting, at which a SAT solver is poor.
        """
        instance = self._instance
        above, scale = prices.unit.as_integer_ratio()
        choices = prices.choices(instance)
        penalties = {
            self.leads + vertex: cost * scale - choices[vertex]
            for vertex, cost in enumerate(instance.cost.tolist())
            if cost < BARRED
        }
        arcs = zip(self._heads.tolist(), prices.of_arcs(instance).tolist(), strict=True)
        for arc, (head, amount) in enumerate(arcs, 1):
            penalties[arc] = amount * above - choices[head]
        for amount, members in prices.priced_groups():
            budget.check()
            unused = self.new()
            self.add([unused, *(members + 1).tolist()])
            self.at_most_one((members + 1).tolist())
            penalties[unused] = amount * above
        return Objective(int(prices.floor(instance) * scale), penalties, scale)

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
