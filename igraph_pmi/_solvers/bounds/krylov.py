"""The rank of the controllability matrix modulo a prime."""

import numpy as np

from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# With primes below this, 8,192 products can be summed in an int64 before reducing.
PRIME_LIMIT = 2**25


def rank_modulo(
    n: int, tails: Array, heads: Array, weights: Array, leaders: Array, prime: int, budget: Budget
) -> int:
    """The dimension of the smallest subspace that holds the leaders' unit vectors and that the
    Laplacian maps into itself. The arcs must be distinct, so that no sum overflows.

    If the budget runs out, it is the dimension of the part found by then.
    """
    basis, pivots = np.zeros((n, n), np.uint32), np.empty(n, np.int64)
    rank = len(leaders)
    basis[np.arange(rank), leaders], pivots[:rank] = 1, leaders
    image, done = np.empty(n, np.int64), 0
    while done < rank < n and not budget.exhausted:
        _apply_laplacian(tails, heads, weights, basis[done], image)
        _eliminate(basis[:rank], pivots, prime, image)
        done += 1
        residue = image % prime
        pivot = int(residue.argmax())
        if residue[pivot]:
            basis[rank] = residue * pow(int(residue[pivot]), -1, prime) % prime
            pivots[rank] = pivot
            rank += 1
        budget.show("rank", rank, n)
    return rank


@kernel
def _apply_laplacian(
    tails: Array, heads: Array, weights: Array, state: Array, image: Array
) -> None:
    for vertex in range(len(image)):
        image[vertex] = 0
    for arc in range(len(tails)):
        gap = np.int64(state[heads[arc]]) - np.int64(state[tails[arc]])
        image[heads[arc]] += weights[arc] * gap


@kernel
def _eliminate(basis: Array, pivots: Array, prime: int, image: Array) -> None:
    """Clear `image` at each pivot. A basis row is 1 at its own and 0 at all earlier ones."""
    for vertex in range(len(image)):
        image[vertex] %= prime
    for row in range(len(basis)):
        factor = np.uint32(-image[pivots[row]] % prime)
        if factor:
            for vertex in range(len(image)):
                image[vertex] += np.int64(np.uint64(factor) * np.uint64(basis[row, vertex]))
