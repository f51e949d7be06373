"""The distance bound: longest PMI sequences of graphs and of bare matrices."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._api.paths_and_cycles import longest_on_line
from igraph_pmi._api.wrapping import plain_sequence, stopped_at
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import PMISequence
from igraph_pmi._support.arguments import METHODS, Method, Mode, require_choice
from igraph_pmi._support.arrays import UNREACHABLE, Array, with_infinity
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief
from igraph_pmi._support.limits import Clock, require_distances_fit

if TYPE_CHECKING:
    from igraph_pmi._solvers.pmi.longest import Found


def pmi_bound(
    g: object,
    leaders: object,
    *,
    method: Method = "auto",
    mode: Mode = "out",
    targets: object = None,
    time_limit: float | None = None,
) -> int:
    """A proven lower bound on the dimension that the leaders can steer, whatever the weights.

    It is the length of `pmi_sequence`, which describes the arguments.

    See Also
    --------
    controllability : A lower bound that is never smaller, and an upper bound.

    Examples
    --------
    >>> ig.Graph.Famous("Zachary").pmi_bound([0, 33])
    6
    """
    found, proof = _search(g, leaders, method, mode, targets, time_limit)
    if found.stopped:
        raise stopped_at(found.stopped, proof())
    return len(found.sequence)


def pmi_sequence(
    g: object,
    leaders: object,
    *,
    method: Method = "auto",
    mode: Mode = "out",
    targets: object = None,
    time_limit: float | None = None,
) -> PMISequence:
    """The longest PMI sequence of distance-to-leaders vectors that `method` finds.

    Parameters
    ----------
    g
        A graph of any backend. Its weights, loops and parallel edges have no effect.
    leaders
        The vertices that take inputs: one, or any iterable. Repeats count once.
    method
        "auto" gives the best found within a fixed budget of work, the same on every machine,
        and is exact where that suffices. "exact" proves its answer. "dp" and "greedy" are the
        paper's Algorithms 1 and 2.
    mode
        "out" if an edge u→v means that u influences v, "in" if v influences u, "all" if both.
    targets
        Use only these vertices, and so bound how many of their dimensions can be steered.
    time_limit
        Seconds to search for. "auto" then goes on until it has a proof or the time is up.

    Raises
    ------
    LimitExceeded
        If "exact" or "dp" meets the limit of time or memory. Its `best` is a valid sequence.

    Examples
    --------
    >>> sequence = ig.Graph.Ring(6, circular=False).pmi_sequence(1)
    >>> sequence.vertices, sequence.exact, sequence.verify()
    ((1, 2, 3, 4, 5), True, True)
    """
    found, proof = _search(g, leaders, method, mode, targets, time_limit)
    return _finished(proof(), found)


def distance_to_leaders(g: object, leaders: object, *, mode: Mode = "out") -> Array:
    """The leaders × vertices array of hop counts, `inf` where a leader does not reach a vertex.

    Examples
    --------
    >>> ig.Graph([(0, 1), (1, 2)], directed=True).distance_to_leaders([0, 1]).tolist()
    [[0.0, 1.0, 2.0], [inf, 0.0, 1.0]]
    """
    network = Network(g, mode)
    return with_infinity(network.distances(network.resolve(leaders)))


def longest_pmi(
    distances: Any, *, method: Method = "auto", time_limit: float | None = None
) -> PMISequence:
    """The longest PMI sequence of the columns of a matrix, with no graph involved.

    The result's `vertices` are column indices, and its `witnesses` row indices.

    Parameters
    ----------
    distances
        One row for each leader and one column for each vertex: numbers from 0 up, or `inf`.
    method, time_limit
        As for `pmi_sequence`.

    Examples
    --------
    >>> len(igraph_pmi.longest_pmi([[0, 1, 1, 2, 2, 3], [3, 2, 3, 1, 2, 0]]))
    5
    """
    from igraph_pmi._solvers.pmi.longest import longest

    require_choice("method", method, METHODS)
    with Clock.for_call(time_limit) as clock:
        matrix = _as_matrix(distances)
        require_distances_fit(*matrix.shape)
        found = longest(_as_hops(matrix), method, clock)
    sequence = PMISequence(
        vertices=tuple(found.sequence.tolist()),
        witnesses=tuple(found.witnesses.tolist()),
        vectors=matrix.T[found.sequence],
        leaders=tuple(range(len(matrix))),
        upper_bound=found.upper,
        method=method,
        mode="out",
    )
    return _finished(sequence, found)


def _search(
    g: object, leaders: object, method: str, mode: str, targets: object, time_limit: object
) -> tuple["Found", Callable[[], PMISequence]]:
    """What the search finds, and a way to wrap it as a result if that is wanted."""
    require_choice("method", method, METHODS)
    with Clock.for_call(time_limit) as clock:
        network = Network(g, mode)
        chosen, among = network.resolve(leaders), network.resolve_subset(targets)
        network.warn_of_weights()
        distances = network.distances(chosen)
        found = longest_in(network, distances, method, clock, among)
    return found, partial(plain_sequence, network, chosen, distances, found, method, targets=among)


def longest_in(
    network: Network, distances: Array, method: str, clock: Clock, among: Array | None = None
) -> "Found":
    """Search, unless a theorem gives the answer."""
    from igraph_pmi._solvers.pmi.longest import longest

    if among is None and method in ("auto", "exact"):
        built = longest_on_line(network, distances)
        if built is not None:
            return built
    return longest(distances, method, clock, among=among)


def _finished(sequence: PMISequence, found: "Found") -> PMISequence:
    if found.stopped:
        raise stopped_at(found.stopped, sequence)
    return sequence


def _as_matrix(distances: Any) -> Array:
    remedy = "give one row for each leader and one column for each vertex"
    try:
        matrix = np.asarray(distances)
    except ValueError:
        raise PMIValueError(f"distances is ragged: {brief(distances)}; {remedy}") from None
    if matrix.shape == (0,):  # what igraph's distances() gives for no leaders
        matrix = matrix.reshape(0, 0)
    if matrix.ndim != 2:
        raise PMIValueError(f"distances must be 2-D, but has shape {matrix.shape}; {remedy}")
    if matrix.dtype.kind not in "iuf":
        raise PMITypeError(f"distances must hold numbers, but is {brief(distances)}")
    # Beyond 2**53, different integers become the same float.
    too_large = matrix > 2**53 if matrix.dtype.kind != "f" else False
    for row, column in np.argwhere(~(matrix >= 0) | too_large)[:1].tolist():
        raise PMIValueError(
            f"distances[{row}][{column}] is {str(matrix[row, column]).replace('nan', 'NaN')}; "
            "give numbers that are not negative and at most 2**53, and inf for unreachable"
        )
    if np.ma.is_masked(distances):
        return np.where(distances.mask, np.inf, matrix)
    return matrix.astype(np.float64)


def _as_hops(matrix: Array) -> Array:
    """Small integers in the same order along each row, which is all that a sequence rests on."""
    hops = np.empty(matrix.shape, np.int32)
    for row, out in zip(matrix, hops, strict=True):
        out[:] = np.unique(row, return_inverse=True)[1]
        out[row == np.inf] = UNREACHABLE
    return hops
