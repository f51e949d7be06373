"""The dimension that can be steered at one choice of weights."""

import math
import numbers
import random
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._graphs.weights import as_floats
from igraph_pmi._support.arguments import Mode
from igraph_pmi._support.arrays import UNREACHABLE
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import LimitExceeded, PMITypeError, PMIValueError, brief, warn

_MOST_VERTICES = 5_000
_PRIMES_TRIED = 2
# How far a diagonal that was rounded for printing may be from the Laplacian's, as a share of it.
_ROUNDING = 1e-3


def controllable_rank(
    g: object,
    leaders: object,
    *,
    weights: object = None,
    mode: Mode = "out",
    time_limit: float | None = None,
) -> int:
    """The rank of the controllability matrix at the given weights, for up to 5,000 vertices.

    It is computed modulo two primes of 25 bits, since floating point gets it wrong even on a path
    of 17 vertices. The result never exceeds the true rank, and almost surely equals it.
    The dynamics are x' = -Lx + Bu, so the weights fix the diagonal. Any other diagonal of a matrix,
    or negative weight of a loop, is ignored with a warning.

    Parameters
    ----------
    g, leaders, mode
        As for `pmi_sequence`.
    weights
        The name of an edge attribute, or one positive number for each edge in the graph's order.
        A float stands for its exact binary value, and parallel edges add up. `None` gives weight
        1 to each pair of neighbours.
    time_limit
        Seconds to spend at most.

    Raises
    ------
    LimitExceeded
        If the graph is too large, or the time runs out. Its `best` is then the rank so far, which
        the true one is not below.

    Examples
    --------
    >>> star = ig.Graph.Star(4)
    >>> star.controllable_rank(0), star.controllable_rank(0, weights=[1, 2, 3])
    (2, 4)
    """
    from igraph_pmi._solvers.bounds.krylov import PRIME_LIMIT, rank_modulo
    from igraph_pmi._solvers.bounds.reach import steps_from_outside

    budget = Budget.for_call(time_limit)
    network = Network(g, mode)
    chosen, n = network.resolve(leaders), network.n
    if n > _MOST_VERTICES:
        raise LimitExceeded(
            f"controllable_rank takes up to {_MOST_VERTICES:,} vertices, and this graph has "
            f"{n:,}; controllability() gives bounds at any size"
        )
    if weights is None:
        tails, heads = network.digraph.tails(), network.digraph.heads
        values, value_of_arc = [Fraction(1)], np.zeros(len(heads), np.int64)
    else:
        numbered: dict[Fraction, int] = {}
        exact = _exact_weights(network, weights)
        value_of_arc = np.array([numbered.setdefault(w, len(numbered)) for w in exact], np.int64)
        values = list(numbered)
        tails, heads = network.arcs().T[::-1] if mode == "in" else network.arcs().T
        if network.undirected:
            tails, heads = np.concatenate((tails, heads)), np.concatenate((heads, tails))
            value_of_arc = np.tile(value_of_arc, 2)
    for caveat in network.adapter.graph_caveats(mode):
        warn(caveat)
    if weights is None or isinstance(weights, str):
        _warn_of_diagonal(network, weights)
    pairs, pair_of_arc = np.unique(tails.astype(np.int64) * n + heads, return_inverse=True)
    tails, heads = (ends.astype(np.uint32) for ends in np.divmod(pairs, max(n, 1)))

    most, rank = np.count_nonzero(steps_from_outside(network.digraph, chosen) != UNREACHABLE), 0
    with budget:
        for prime in _primes(values, PRIME_LIMIT):
            residues = [w.numerator * pow(w.denominator, -1, prime) % prime for w in values]
            summed = np.zeros(len(pairs), np.int64)
            np.add.at(summed, pair_of_arc, np.array(residues, np.int64)[value_of_arc])
            rank = max(rank, rank_modulo(n, tails, heads, summed % prime, chosen, prime, budget))
            if rank == most:
                break
            if limit := budget.overdue:
                raise LimitExceeded(f"{limit}. The rank is at least {rank}.", rank)
    return rank


def _warn_of_diagonal(network: Network, attribute: str | None) -> None:
    """Say so if a matrix's diagonal, or the loops' weights, are neither zero nor a Laplacian's."""
    if entries := network.adapter.matrix_entries():
        tails, heads, values = entries
    elif attribute is not None and len(network.arcs()):
        tails, heads = network.arcs().T
        values = as_floats(network.adapter.weights(attribute))  # type: ignore[arg-type]
    else:
        return
    loops, values = tails == heads, np.asarray(values, np.float64)
    diagonal = abs(np.bincount(tails[loops], values[loops], network.n))
    # A graph's loop is usually just a loop. A negative one came from a state matrix.
    if not (diagonal.any() if entries else (values[loops] < 0).any()):
        return
    outgoing, incoming = (
        np.bincount(ends[~loops], abs(values[~loops]), network.n) for ends in (tails, heads)
    )
    degrees = outgoing if network.mode == "in" else incoming
    if network.undirected and (network.adapter.directed or not entries):  # each edge stands once
        degrees = outgoing + incoming
    if not np.allclose(diagonal, degrees, rtol=_ROUNDING, atol=0):
        given = "the matrix's diagonal is" if entries else "the weights of the loops are"
        warn(
            f"{given} ignored; the rank is that of x' = -Lx + Bu, where the diagonal of the "
            "Laplacian L is the sum of the weights that act on each vertex, and the rank with "
            "another diagonal may differ"
        )


def _primes(weights: list[Fraction], limit: int) -> Iterator[int]:
    """Primes that leave every weight finite and non-zero.

    The weights seed the choice, so that the answer repeats and yet no fixed input is unlucky.
    """
    draw, found = random.Random(hash(tuple(weights))), 0
    while found < _PRIMES_TRIED:
        number = draw.randrange(limit // 2, limit)
        is_prime = all(number % factor for factor in range(2, math.isqrt(number) + 1))
        if is_prime and all(w.numerator % number and w.denominator % number for w in weights):
            found += 1
            yield number


def _exact_weights(network: Network, weights: Any) -> list[Fraction]:
    edges = len(network.arcs())
    if isinstance(weights, str):
        name, weights = weights, network.adapter.weights(weights)
        if weights is None and edges:
            raise PMIValueError(
                f"{network.describe_edge(0)} has no attribute {name!r}, nor has any other; "
                "name one that the edges have, or give a list of weights"
            )
        weights = () if weights is None else weights
    if isinstance(weights, Mapping | Set) or not isinstance(weights, Iterable):
        raise PMITypeError(f"weights is {brief(weights)}; give an attribute's name or a list")
    weights = list(weights)
    if len(weights) != edges:
        lacking = (
            f", so {network.describe_edge(len(weights))} has none" if len(weights) < edges else ""
        )
        raise PMIValueError(f"{len(weights)} weights for {edges} edges{lacking}; give one for each")
    return [_exact(network, edge, weight) for edge, weight in enumerate(weights)]


def _exact(network: Network, edge: int, weight: Any) -> Fraction:
    if isinstance(weight, np.generic):
        weight = weight.item()
    is_number = isinstance(weight, numbers.Real | Decimal)
    if is_number and weight == weight and 0 < weight < math.inf:
        return Fraction(*weight.as_integer_ratio())
    tail, head = network.arcs()[edge]
    if is_number and tail == head:  # a loop has no effect, whatever it weighs
        return Fraction(1)
    error = PMIValueError if is_number or weight is None else PMITypeError
    has = "no weight" if weight is None else f"weight {brief(weight)}"
    raise error(
        f"{network.describe_edge(edge)} has {has}; give every edge a finite positive number"
    )
