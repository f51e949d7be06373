"""The distance bound: longest PMI sequences of graphs and of bare matrices."""

from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._api.wrapping import plain_sequence, stopped_at, wrap_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import PMISequence
from igraph_pmi._support.arguments import METHODS, Method, Mode, require_choice
from igraph_pmi._support.arrays import UNREACHABLE, Array, with_infinity
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief, warn
from igraph_pmi._support.limits import distances_fit, over_memory, require_distances_fit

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
    require_choice("method", method, METHODS)
    with Budget.for_call(time_limit) as budget:
        network, chosen, among = _resolved(g, leaders, mode, targets)
        if method == "auto" and not distances_fit(len(chosen), network.n):
            return _bound_past_memory(network, chosen, budget, among)
        return len(_search(network, chosen, method, budget, among)[1].sequence)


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

    Warns
    -----
    PMIWarning
        If the distances from all the leaders do not fit in memory. "auto" then searches from as
        many as fit, in the order given, and cuts the sequence if its vectors do not fit either.

    Examples
    --------
    >>> sequence = ig.Graph.Ring(6, circular=False).pmi_sequence(1)
    >>> sequence.vertices, sequence.exact, sequence.verify()
    ((1, 2, 3, 4, 5), True, True)
    """
    require_choice("method", method, METHODS)
    with Budget.for_call(time_limit) as budget:
        network, chosen, among = _resolved(g, leaders, mode, targets)
        if method == "auto" and not distances_fit(len(chosen), network.n):
            return _sequence_past_memory(network, chosen, budget, among)
        distances, found = _search(network, chosen, method, budget, among)
    return plain_sequence(network, chosen, distances, found, method, targets=among)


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
    with Budget.for_call(time_limit) as budget:
        matrix = _as_matrix(distances)
        require_distances_fit(*matrix.shape)
        found = longest(_as_hops(matrix), method, budget)
    sequence = PMISequence(
        vertices=tuple(found.sequence.tolist()),
        witnesses=tuple(found.witnesses.tolist()),
        vectors=matrix.T[found.sequence],
        leaders=tuple(range(len(matrix))),
        upper_bound=found.upper,
        method=method,
        mode="out",
    )
    if found.stopped:
        raise stopped_at(found.stopped, sequence)
    return sequence


def longest_in(
    network: Network, distances: Array, method: str, budget: Budget, among: Array | None = None
) -> "Found":
    """The solver of that name, which is imported only now."""
    import igraph_pmi._solvers.pmi.graphs as solver

    return solver.longest_in(network, distances, method, budget, among)


def warn_of_memory(n: int, leaders: int, searched_from: int, *, cut: bool = False) -> None:
    """Say so if a lack of memory has kept a bound lower than it might be."""
    what = f"the distances from {leaders:,} leaders to {n:,} vertices"
    consequences = []
    if searched_from < leaders:
        consequences.append(f"only {searched_from:,} of the leaders were searched from")
    if cut:
        consequences.append("the sequence was cut short")
    if consequences:
        done = " and ".join(consequences)
        warn(f"{over_memory(what)}, so {done}. The bound holds, but may be low.")


def _resolved(
    g: object, leaders: object, mode: str, targets: object
) -> tuple[Network, Array, Array | None]:
    network = Network(g, mode)
    chosen, among = network.resolve(leaders), network.resolve_subset(targets)
    network.warn_of_weights()
    return network, chosen, among


def _search(
    network: Network, leaders: Array, method: str, budget: Budget, targets: Array | None
) -> tuple[Array, "Found"]:
    """The leaders' distances, and what the method finds in them."""
    distances = network.distances(leaders)
    found = longest_in(network, distances, method, budget, targets)
    if found.stopped:
        best = plain_sequence(network, leaders, distances, found, method, targets=targets)
        raise stopped_at(found.stopped, best)
    return distances, found


def _bound_past_memory(
    network: Network, leaders: Array, budget: Budget, targets: Array | None
) -> int:
    from igraph_pmi._solvers.pmi.graphs import leaders_first

    found = leaders_first(network, leaders, budget, targets)
    if len(found.sequence) < found.upper:
        warn_of_memory(network.n, len(leaders), found.searched_from)
    return len(found.sequence)


def _sequence_past_memory(
    network: Network, leaders: Array, budget: Budget, targets: Array | None
) -> PMISequence:
    from igraph_pmi._solvers.distances import distances_between
    from igraph_pmi._solvers.pmi.graphs import leaders_first, most_vectors
    from igraph_pmi._solvers.pmi.longest import Found

    most = most_vectors(network.digraph, len(leaders), budget)
    found = leaders_first(network, leaders, budget, targets)
    sequence = found.sequence[:most]
    if len(sequence) < found.upper:
        warn_of_memory(network.n, len(leaders), found.searched_from, cut=len(found.sequence) > most)
    hops = distances_between(network.digraph, leaders, sequence)
    checked = Found.checked(hops, np.arange(len(sequence)), found.upper)._replace(sequence=sequence)
    return wrap_sequence(network, leaders, hops, checked, "auto", targets)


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
