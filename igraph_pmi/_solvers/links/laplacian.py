"""Applying the pseudoinverse of a Laplacian.

Vertices of low degree are removed by Gaussian elimination, in the order of minimum degree. In terms
of resistors that is the star-mesh transform. The dense core that remains is inverted.
"""

from collections import Counter

import numpy as np

from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._support.arrays import Array


class Laplacian:
    """The Laplacian of unit resistors. `components` has a number for each vertex's component."""

    def __init__(self, edges: Array, components: Array, policy: LinksPolicy) -> None:
        self._components = [
            np.flatnonzero(components == component) for component in np.unique(components)
        ]
        links: dict[int, dict[int, float]] = {vertex: {} for vertex in range(len(components))}
        for (tail, head), copies in Counter(map(tuple, np.sort(edges).tolist())).items():
            if tail != head:
                links[tail][head] = links[head][tail] = copies
        self._steps: list[tuple[int, float, Array, Array]] = []
        for most in range(1, policy.most_eliminated_neighbours + 1):
            waiting = list(links)
            for vertex in waiting:
                if 0 < len(links.get(vertex, ())) <= most:
                    waiting += self._eliminate(links, vertex)
        # One vertex of each component is grounded, which leaves the rest regular.
        left = np.array(list(links), np.int64)
        self._ground = left[np.unique(components[left], return_index=True)[1]]
        self._core = np.setdiff1d(left, self._ground)
        matrix = np.zeros((len(self._core), len(components)))
        for row, vertex in zip(matrix, self._core.tolist(), strict=True):
            row[list(links[vertex])] = [-weight for weight in links[vertex].values()]
            row[vertex] = -row.sum()
        matrix = matrix.take(self._core, axis=1)
        self._inverse = np.linalg.inv(matrix)

    def _eliminate(self, links: dict[int, dict[int, float]], vertex: int) -> list[int]:
        """Replace a star of resistors by the mesh that conducts alike, and return its vertices."""
        star = links.pop(vertex)
        total = sum(star.values())
        for tail, weight in star.items():
            mesh = links[tail]
            del mesh[vertex]
            for head, other in star.items():
                if head != tail:
                    mesh[head] = mesh.get(head, 0) + weight * other / total
        shares = np.array(list(star.values())) / total
        self._steps.append((vertex, total, np.array(list(star)), shares))
        return list(star)

    def solve(self, columns: Array) -> Array:
        """Overwrite each column of currents with the potentials that it causes."""
        self._centre(columns)
        for vertex, _, others, shares in self._steps:
            columns[others] += shares[:, None] * columns[vertex]
        columns[self._ground] = 0
        columns[self._core] = self._inverse @ columns[self._core]
        for vertex, total, others, shares in reversed(self._steps):
            columns[vertex] = columns[vertex] / total + shares @ columns[others]
        self._centre(columns)
        return columns

    def _centre(self, columns: Array) -> None:
        for component in self._components:
            rows = slice(None) if len(component) == len(columns) else component
            columns[rows] -= columns[rows].mean(axis=0)
