"""The floor by nullity: no forcing set is smaller than the nullity of a matrix of the graph.

Take a matrix over any field, with any diagonal, whose other entries are non-zero exactly at the
arcs. If a null vector is zero at a vertex and at all its out-neighbours but one, that vertex's row
makes it zero there too. So a null vector is fixed by its values on a forcing set, and only a square
matrix of that set's size has to be eliminated. The matrices are the adjacency matrix and the
negated Laplacian, plus a multiple of the identity, modulo small primes.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._solvers.lattices.policy import LatticePolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit


class Nullity(NamedTuple):
    """The matrix has 1 at each arc and `shift` on its diagonal, less the out-degree if `laplacian`.

    Modulo `prime`, its null space has the dimension `leaders`, as the `forcing_set` helps to show.
    """

    prime: int
    shift: int
    laplacian: bool
    leaders: int
    forcing_set: Array


def highest_nullity(forcing: Forcing, budget: Budget, policy: LatticePolicy) -> Nullity | None:
    """The best of the matrices that the budget allows. `forcing` has forced its whole graph."""
    graph, forcer = forcing.graph, forcing.colours.forcer
    is_leader = forcer[forcing.members] < 0
    leaders, followers = forcing.members[is_leader], forcing.members[~is_leader]
    size, best = len(leaders), None
    work = size * (graph.size // 2 + 2 * graph.n + size**2 // 8)
    if size * (graph.n + 4 * size) > memory_limit():
        return None
    # The rows of the forcers give the followers' values. The other rows are the equations.
    rows = np.append(forcer[followers], np.setdiff1d(np.arange(graph.n), forcer[followers]))
    with suppress(Stop):
        for prime, shift, laplacian in _matrices(graph, policy):
            if work > budget.affordable_work or (best and best.leaders == size):
                break
            budget.spend(work)
            diagonal = np.full(graph.n, shift)
            if laplacian:
                diagonal -= graph.degrees()
            diagonal %= prime
            values = np.zeros((graph.n, size), np.uint8)
            equations = np.empty((size, size), np.int32)
            values[leaders, np.arange(size)] = 1
            system = _System(*graph, diagonal, rows, followers, values, equations)
            nullity = size - _rank(system, prime, budget)
            if best is None or nullity > best.leaders:
                best = Nullity(prime, shift, laplacian, leaders=nullity, forcing_set=leaders)
    return best


def _matrices(graph: Digraph, policy: LatticePolicy) -> list[tuple[int, int, bool]]:
    """Where all degrees are equal modulo a prime, the Laplacian gives no new matrices."""
    return [
        (prime, shift, laplacian)
        for prime in policy.primes
        for laplacian in ((False, True) if np.ptp(graph.degrees() % prime) else (False,))
        for shift in range(prime)
    ]


class _System(NamedTuple):
    """Row v of `values` gives a null vector's value at v in terms of its values at the leaders."""

    start: Array
    heads: Array
    diagonal: Array
    rows: Array
    followers: Array
    values: Array
    equations: Array


def _rank(system: _System, prime: int, budget: Budget) -> int:
    """The rank of the equations that a null vector's values at the leaders must satisfy."""
    size, done, rank = len(system.equations), 0, 0
    while done < len(system.rows):
        budget.check()
        done = _substitute(system, prime, done)
    step = 1 + SLICE // size**2
    for first in range(0, size, step):
        budget.check()
        rank = _eliminate(system.equations, prime, rank, first, min(first + step, size))
    return rank


@kernel
def _substitute(system: _System, prime: int, done: int) -> int:
    """Add up the next rows of the matrix times the values, and return how many rows are done.

    A follower's values are still zero when its forcer's row is added up.
    """
    start, heads, values, forces = system.start, system.heads, system.values, len(system.followers)
    size, work = values.shape[1], 0
    while done < len(system.rows) and work < SLICE:
        row, total = system.rows[done], system.equations[max(done - forces, 0)]
        own, diagonal = values[row], np.int32(system.diagonal[row])
        for column in range(size):
            total[column] = diagonal * own[column]
        for arc in range(start[row], start[row + 1]):
            other = values[heads[arc]]
            for column in range(size):
                total[column] += other[column]
        if done < forces:
            forced = values[system.followers[done]]
            for column in range(size):
                forced[column] = np.uint32(total[column] * (prime - 1)) % np.uint32(prime)
        work += size * (2 + start[row + 1] - start[row])
        done += 1
    return done


@kernel
def _eliminate(matrix: Array, prime: int, rank: int, first: int, last: int) -> int:
    """Gaussian elimination of the columns from `first` to `last`. Returns the rank so far.

    Only a pivot's row is reduced modulo the prime. Other entries grow by less than its square.
    """
    size = len(matrix)
    for column in range(first, last):
        found = rank
        while found < size and matrix[found, column] % prime == 0:
            found += 1
        if found == size:
            continue
        negated_inverse = 1
        while (negated_inverse * (matrix[found, column] % prime) + 1) % prime:
            negated_inverse += 1
        pivot, swapped = matrix[rank, column:], matrix[found, column:]
        for index in range(len(pivot)):
            entry = swapped[index] % prime
            swapped[index] = pivot[index]
            pivot[index] = entry * negated_inverse % prime
        rank += 1
        for row in range(rank, size):
            entries = matrix[row, column:]
            factor = np.int32(entries[0] % prime)
            if factor:
                for index in range(len(pivot)):
                    entries[index] += factor * pivot[index]
    return rank
