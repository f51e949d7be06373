"""Seeded questions of zero forcing, and their answers by trying every set."""

import math
import random
from itertools import combinations
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
from igraph_pmi._support.budget import Budget


class Case(NamedTuple):
    """A cost of `None` bars a vertex from leading, and one of 0 makes it lead for nothing."""

    arcs: list
    costs: list

    def derived(self, leaders):
        sees = [0] * len(self.costs)
        for tail, head in self.arcs:
            sees[tail] |= (tail != head) << head
        black = sum(1 << v for v, cost in enumerate(self.costs) if cost == 0 or v in leaders)
        while True:
            whites = (seen & ~black for v, seen in enumerate(sees) if black >> v & 1)
            forced = sum({white for white in whites if white.bit_count() == 1})
            if not forced:
                return {v for v in range(len(sees)) if black >> v & 1}
            black |= forced

    def forces_all(self, leaders):
        return len(self.derived(set(map(int, leaders)))) == len(self.costs)

    def cost_of(self, leaders):
        return sum(self.costs[v] for v in leaders)

    def cheapest(self, reaches=None):
        """The least price of a set that forces all, or that `reaches`; infinite if none does."""
        priced, best = [v for v, cost in enumerate(self.costs) if cost], math.inf
        for size in range(len(priced) + 1):
            for leaders in combinations(priced, size):
                if self.cost_of(leaders) < best and (reaches or self.forces_all)(leaders):
                    best = self.cost_of(leaders)
        return best

    def instance(self):
        tails, heads = np.array(self.arcs, np.int64).reshape(-1, 2).T
        costs = [BARRED if cost is None else cost for cost in self.costs]
        return Instance.from_arcs(tails, heads, np.array(costs, np.int64))

    @classmethod
    def of(cls, instance):
        arcs = zip(instance.graph.tails().tolist(), instance.graph.heads.tolist(), strict=True)
        return cls(list(arcs), [None if c == BARRED else c for c in instance.cost.tolist()])


def forcing_cases(count, most_vertices, seed=0):
    """Solvable cases, rich in leaves, paths and twins, some directed, with all kinds of costs."""
    draw = random.Random(seed)
    while count:
        n = draw.randint(1, most_vertices)
        core, density = draw.randint(1, n), draw.uniform(0.2, 0.8)
        edges = [pair for pair in combinations(range(core), 2) if draw.random() < density]
        for new in range(core, n):
            old, kind = draw.randrange(new), draw.choice(("leaf", "twin", "path", "path"))
            if kind == "path" and edges:
                ends = edges.pop(draw.randrange(len(edges)))
                edges += [(end, new) for end in ends]
            elif kind == "twin":
                edges += [(sum(edge) - old, new) for edge in edges if old in edge]
                edges += [(old, new)] * draw.randrange(2)
            else:
                edges.append((old, new))
        kept, names = draw.choice((1, 1, 1, 0.9, 0.6)), draw.sample(range(n), n)
        arcs = [(names[u], names[v]) for edge in edges for u, v in (edge, edge[::-1])]
        prices = draw.choice(([1], [1], [1, 1, 1, 2], range(1, 9), range(1, 10**12)))
        odd = draw.choice(([], [], [None], [0], [None, None, 0]))
        costs = [draw.choice(odd if odd and draw.random() < 0.3 else prices) for _ in range(n)]
        case = Case([arc for arc in arcs if draw.random() < kept], costs)
        if case.forces_all(v for v in range(n) if costs[v]):
            count -= 1
            yield case


class Countdown(Budget):
    """A budget whose time runs out after it, and its parts, have been asked so many times."""

    def __init__(self, readings):
        super().__init__(1000)
        self._readings = [readings]

    @property
    def seconds_left(self):
        self._readings[0] -= 1
        return 1000.0 if self._readings[0] >= 0 else 0.0

    def part(self, *, work=math.inf, time=1, quiet=False):
        part = super().part(work=work)
        part.__class__, part._readings = Countdown, self._readings
        return part
