"""The conformance kit: a backend's author calls `check_backend` from one test."""

import math
import random
import warnings
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from itertools import product
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arguments import MODES, Mode

__all__ = ["check_backend"]

_Edges = list[tuple[int, int, float]]


def check_backend(
    build: Callable[[int, _Edges, bool], object],
    *,
    vertex: Callable[[int], Hashable] = int,
    name: Callable[[int], object] | None = None,
) -> None:
    """Check a registered backend on seeded graphs. Raises `AssertionError` where it is wrong.

    The graphs are directed and not, disconnected, weighted, and have loops and parallel edges.
    Weights and names are checked where the backend gives them.

    Parameters
    ----------
    build
        `build(n, edges, directed)` returns your graph with vertices 0 to n - 1, in that order,
        and an edge for each `(tail, head, weight)`. Store the weight where your library keeps
        weights. Loops and repeats may be dropped, or repeats added up. Return `None` for a kind
        that you do not have.
    vertex
        Your own vertex for each number, if it is not that number.
    name
        The name that `build` gives to each number's vertex, if it gives names.

    Examples
    --------
    >>> from igraph_pmi.testing import check_backend
    >>> def build(n, edges, directed):
    ...     pairs, weights = [edge[:2] for edge in edges], [edge[2] for edge in edges]
    ...     return ig.Graph(n, pairs, directed, edge_attrs={"weight": weights})
    >>> check_backend(build)
    """
    checked = 0
    for n, edges, directed, leaders in _cases():
        graph = build(n, list(edges), directed)
        if graph is None:
            continue
        checked += 1
        for mode in MODES:
            try:
                _check(
                    graph, vertex, igraph.Graph(n, [e[:2] for e in edges], directed), leaders, mode
                )
                network = Network(graph, mode)
                _check_weights(network, edges, directed)
                _check_names(network, name)
            except (AssertionError, igraph_pmi.PMIError) as error:
                case = f"build({n}, {edges}, {directed}), leaders {leaders}, mode {mode!r}"
                raise AssertionError(f"{error}\nfor {case}") from error
    if not checked:
        raise AssertionError("build returned None for every graph, so nothing was checked")


def _cases() -> Iterator[tuple[int, _Edges, bool, list[int]]]:
    """The plainest graphs come first, so that a failure is easy to read."""
    for directed in (False, True):
        yield 2, [(0, 1, 1.0)], directed, [0]
        yield 3, [(0, 1, 1.0)], directed, [0]
        yield 3, [(0, 1, 2.0), (1, 2, 3.0)], directed, [0]
        yield 1, [], directed, [0]
        yield 0, [], directed, []
    draw = random.Random(0)
    for n, density, directed in product((2, 4, 7, 12, 20), (0, 1, 2, 8), (False, True)):
        edges = [
            (draw.randrange(n), draw.randrange(n), draw.choice((0.5, 1.0, 2.0, 7.0)))
            for _ in range(density * n)
        ]
        yield n, edges, directed, draw.sample(range(n), draw.randint(1, min(n, 4)))


def _check(
    graph: object,
    vertex: Callable[[int], Hashable],
    twin: igraph.Graph,
    numbers: list[int],
    mode: Mode,
) -> None:
    """Compare with igraph's own distances, and with the answers for the same graph in igraph."""
    leaders, n = [vertex(number) for number in numbers], twin.vcount()
    _same(
        "distances (hops along the arrows, never weights, inf where unreachable)",
        igraph_pmi.distance_to_leaders(graph, leaders, mode=mode).tolist(),
        twin.distances(numbers, mode=mode) if numbers else [],
    )
    sequence = igraph_pmi.pmi_sequence(graph, leaders, mode=mode)
    _same("the sequence's check against the arcs", sequence.verify(graph), True)
    expected = igraph_pmi.pmi_sequence(twin, numbers, mode=mode).vertices
    _same("the sequence", list(sequence.vertices), _own(vertex, expected))
    derived = igraph_pmi.derived_set(twin, numbers, mode=mode)
    _same(
        "the derived set", igraph_pmi.derived_set(graph, leaders, mode=mode), _own(vertex, derived)
    )
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*diagonal is ignored")  # the loops are on purpose
        ours, theirs = (
            (report.lower, report.upper, igraph_pmi.controllable_rank(g, chosen, mode=mode))
            for g, chosen in ((graph, leaders), (twin, numbers))
            for report in [igraph_pmi.controllability(g, chosen, mode=mode)]
        )
    _same("the bounds and the rank", ours, theirs)
    selected = [
        igraph_pmi.select_leaders(g, min(n, 2), method="greedy", mode=mode, workers=1).leaders
        for g in (graph, twin)
    ]
    _same("the selection", list(selected[0]), _own(vertex, selected[1]))
    if leaders:
        bare, listed = (
            igraph_pmi.pmi_bound(graph, one, mode=mode) for one in (leaders[0], leaders[:1])
        )
        _same("the bound of one bare leader", bare, listed)
    try:
        igraph_pmi.pmi_bound(graph, [vertex(n)], mode=mode)
    except igraph_pmi.PMIError:
        return
    raise AssertionError(f"{vertex(n)!r} is not in the graph, but was taken as a leader")


def _check_weights(network: Network, edges: _Edges, directed: bool) -> None:
    """Each arc has the weight of an edge between its ends, or the sum of them all."""
    weights, arcs = network.adapter.weights("weight"), network.arcs().tolist()
    if weights is None:
        return
    _same("the number of weights (one for each of the arcs)", len(weights), len(arcs))
    built = defaultdict(list)
    for tail, head, weight in edges:
        built[tail, head].append(weight)
        if not directed:
            built[head, tail].append(weight)
    for (tail, head), found in zip(arcs, weights, strict=True):
        allowed = [*built[tail, head], sum(built[tail, head])]
        if tail == head or found is None:
            continue
        if not any(math.isclose(float(found), weight) for weight in allowed):
            raise AssertionError(
                f"the weights (in the order of the arcs): ({tail}, {head}) has {found}, "
                f"but was built with {built[tail, head]}"
            )


def _check_names(network: Network, name: Callable[[int], object] | None) -> None:
    """There is a name for each vertex, in order, and none leads to another vertex."""
    names = network.adapter.names()
    if name is not None and network.n:
        expected = [name(number) for number in range(network.n)]
        _same("the names", None if names is None else list(names), expected)
    if names is None:
        return
    _same("the number of names (one for each vertex)", len(names), network.n)
    for position, text in enumerate(network.names or ()):
        try:
            found = network.adapter.position(text)
        except igraph_pmi.PMIError:  # a backend need not take names
            continue
        _same(f"the position of the name {text!r}", found, position)


def _own(vertex: Callable[[int], Hashable], numbers: Any) -> list[Hashable]:
    return [vertex(number) for number in numbers]


def _same(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise AssertionError(f"{what}: expected {expected}, found {found}")
