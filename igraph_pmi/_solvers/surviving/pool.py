"""The forts that are known so far."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.instance import BARRED, NOBODY
from igraph_pmi._solvers.surviving.problem import Survival
from igraph_pmi._support.arrays import Array


class Table(NamedTuple):
    """Fort `fort[i]` holds `vertex[i]`, and fort f needs `demand[f]` of its vertices to lead.

    It lists only the vertices that are neither free nor barred.
    """

    fort: Array
    vertex: Array
    demand: Array


class Pool:
    """Distinct `forts`, in the order of their finding. Vertex v is in `counts[v]` of them."""

    def __init__(self, problem: Survival) -> None:
        self._problem = problem
        self.forts: list[Array] = []
        self.counts = np.zeros(problem.instance.n, np.int64)
        self._known: set[bytes] = set()
        self._table = Table(NOBODY, NOBODY, NOBODY)

    def add(self, fort: Array) -> None:
        fort = np.sort(fort)
        if fort.tobytes() not in self._known:
            self._known.add(fort.tobytes())
            self.forts.append(fort)
            self.counts[fort] += 1

    def table(self) -> Table:
        done = len(self._table.demand)
        if new := self.forts[done:]:
            vertex = np.concatenate(new)
            fort = np.arange(len(new)).repeat([len(each) for each in new])
            cost = self._problem.instance.cost[vertex]
            demand = self._problem.demand - np.bincount(fort[cost == 0], minlength=len(new))
            listed = (cost > 0) & (cost < BARRED)
            more = Table(done + fort[listed], vertex[listed], demand)
            self._table = Table(*map(np.append, self._table, more))
        return self._table
