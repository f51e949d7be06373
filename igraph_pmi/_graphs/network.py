"""A user's graph under one mode. All that a backend says is checked here."""

from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._graphs import given as shapes
from igraph_pmi._graphs.adapter import Adapter, digraph_under
from igraph_pmi._graphs.contract import Blame, checked_entries, checked_hops
from igraph_pmi._graphs.naming import Id, Ids, Naming
from igraph_pmi._graphs.plugins import adapt
from igraph_pmi._graphs.weights import are_links, as_floats, complain, odd_edges
from igraph_pmi._support.arguments import MODES, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import BackendError, brief, warn
from igraph_pmi._support.limits import require_distances_fit
from igraph_pmi._support.spelling import index, vertex

if TYPE_CHECKING:
    from igraph_pmi._solvers.digraph import Digraph

# Distances asked of a backend at a time, since it may hold each as a Python object.
_CHUNK = 4_000_000
# How many of a backend's searches cost as much as fetching its arcs, on small and on large graphs.
_FEW_SEARCHES, _MANY_SEARCHES = 16, 100


class Network:
    """Vertices are positions from 0 to n - 1 here, and arcs point the way that influence runs."""

    def __init__(self, graph: object, mode: str) -> None:
        require_choice("mode", mode, MODES)
        self.graph, self.mode = graph, mode
        backend, self.adapter = adapt(graph)
        self._blame = Blame(backend)
        with self._blame:
            self.n = len(self.adapter.vertices)
            entries = self.adapter.matrix_entries()
            self._entries = None if entries is None else checked_entries(entries, self.n)

    @property
    def undirected(self) -> bool:
        return self.mode == "all" or not self.adapter.directed

    def resolve(self, given: object) -> Array:
        """The positions of the user's vertices, in order and without repeats.

        A result stands for its leaders.
        """
        if isinstance(given, shapes.StandsForLeaders):
            given = given._leaders_in(self)
        if isinstance(given, Ids):
            shapes.warn_of_renumbering(given, self.n, self._naming.names)
        shapes.refuse_input_matrix(given, self.n)
        if type(given) is not list:
            shapes.warn_of_keyed_mask(given)
            given = list(given) if isinstance(given, Iterator) else given
        positions = list(self.adapter.resolve(given))
        distinct = self._in_range(list(dict.fromkeys(positions)), given)
        if len(distinct) < len(positions) >= self.n:
            shapes.warn_of_mask(given, len(positions), self.n)
        self._warn_of_ids(given, in_pairs=False)
        return distinct

    def resolve_subset(self, given: object) -> Array | None:
        """As `resolve`, in the graph's order. `None` stands for all the vertices."""
        if isinstance(given, shapes.StandsForLeaders) and getattr(given, "targets", None):
            warn("this result stands for its leaders; give result.targets to mean its targets")
        return None if given is None else np.sort(self.resolve(given))

    def resolve_pairs(self, given: object) -> Array:
        """The m × 2 positions of the user's pairs of vertices, in order, repeats and loops too."""
        ends = shapes.ends_of_pairs(given, ordered=not self.undirected)
        pairs = self._in_range(list(map(self.adapter.position, ends)), given).reshape(-1, 2)
        self._warn_of_ids(ends, in_pairs=True)
        return pairs[np.lexsort(pairs.T[::-1])] if isinstance(given, set | frozenset) else pairs

    def _in_range(self, positions: list[int], given: object) -> Array:
        if positions and not 0 <= min(positions) <= max(positions) < self.n:
            with self._blame:
                raise BackendError(f"it resolved {brief(given)} out of range")
        return np.array(positions, np.int64)

    def _warn_of_ids(self, given: object, *, in_pairs: bool) -> None:
        """Integers are ids even where the names are numbers too."""
        spelling = self.adapter.explicit_id
        if spelling and self._naming.columns and (ids := shapes.bare_integers(given)):
            positions = list(map(self.adapter.position, ids))
            if self._naming.could_mean_others(positions, in_order=in_pairs):
                shapes.warn_of_ids(list(map(int, ids)), spelling, in_pairs=in_pairs)

    def vertices(self, positions: Array) -> tuple[Hashable, ...]:
        """The library's own vertices, as results hold them. They go back in without a warning."""
        own: Iterator[Any] = map(self.adapter.vertices.__getitem__, positions.tolist())
        own = map(Id, own) if self.marks_ids else own
        if self.has_ids:
            return Ids.of_graph(own, self.n, self._naming.names)
        return tuple(own)

    @property
    def has_ids(self) -> bool:
        """Whether the vertices are the numbers from 0, which change when one is deleted."""
        return isinstance(self.adapter.vertices, range) and self.adapter.vertices == range(self.n)

    @property
    def marks_ids(self) -> bool:
        """Whether results must hold each vertex as an `Id`, lest it be warned of on its return."""
        return bool(self.adapter.explicit_id) and self.names_resemble_ids

    @property
    def _naming(self) -> Naming:
        with self._blame:
            return self.adapter._known_names

    @cached_property
    def names(self) -> list[str] | None:
        """The vertices' names, if they are text and tell the vertices apart."""
        names = self._naming.names
        if names is None or not all(issubclass(kind, str) for kind in set(map(type, names))):
            return None
        return list(names) if len(set(names)) == len(names) == self.n else None

    @property
    def names_resemble_ids(self) -> bool:
        """Whether some vertex's name is a number that is not its id."""
        return bool(self._naming.columns) and self._naming.resembles_ids

    def vertex_attribute(self, name: str) -> list[Any] | None:
        """Each vertex's value, `None` where it has none; or `None` if no vertex has one."""
        with self._blame:
            given = self.adapter.vertex_attribute(name)
            if given is None:
                return None
            values = given.tolist() if isinstance(given, np.ndarray) else list(given)
            if len(values) != self.n:
                raise BackendError(f"vertex_attribute() gave {len(values)} values, not {self.n}")
        return values if any(value is not None for value in values) else None

    def edge_attribute(self, name: str) -> list[Any] | None:
        """Each edge's value in the order of `arcs`; or `None` if no edge has one."""
        edges = len(self.arcs())
        with self._blame:
            given = self.adapter.weights(name)
            if given is None:
                return None
            values = given.tolist() if isinstance(given, np.ndarray) else list(given)
            if len(values) != edges:
                raise BackendError(f"weights() gave {len(values)} for {edges} edges")
        return values if any(value is not None for value in values) else None

    def arcs(self) -> Array:
        """The edges as the backend lists them, whatever the mode."""
        with self._blame:
            return self.adapter._arcs

    @cached_property
    def digraph(self) -> "Digraph":
        if self._entries is not None:
            return digraph_under(self.mode, self.n, *self._entries[:2], mutual=False)
        arcs = self.arcs()
        return digraph_under(self.mode, self.n, arcs[:, 0], arcs[:, 1], mutual=self.undirected)

    @cached_property
    def reverse_digraph(self) -> "Digraph":
        return self.digraph if self.undirected else self.digraph.reversed()

    def distances(self, leaders: Array) -> Array:
        """The leaders × vertices hop counts, as the solvers take them."""
        require_distances_fit(len(leaders), self.n)
        if not self._backend_searches(len(leaders)):
            return self.digraph.distances(leaders)
        step = 1 + _CHUNK // (1 + self.n)
        if 0 < len(leaders) <= step:
            return self._backend_distances(leaders.tolist())
        out = np.empty((len(leaders), self.n), np.int32)
        for first in range(0, len(leaders), step):
            out[first : first + step] = self._backend_distances(leaders[first:][:step].tolist())
        return out

    def _backend_distances(self, sources: list[int]) -> Array:
        with self._blame:
            return checked_hops(self.adapter.distances(sources, self.mode), sources, self.n)

    def _backend_searches(self, searches: int) -> bool:
        kind = type(self.adapter)
        if kind.distances is Adapter.distances or "digraph" in vars(self):
            return False
        repaying = min(max(self.n // 10, _FEW_SEARCHES), _MANY_SEARCHES)
        return searches <= repaying or kind.arcs is Adapter.arcs

    def warn_of_weights(self) -> None:
        """Say so if the graph, as it was given, may not be one that the bounds cover."""
        plain = self._entries is not None and are_links(self._entries[2]).all()
        with self._blame:
            caveats = list(self.adapter.graph_caveats(self.mode))
            weights = None if plain else self.adapter.weights("weight")
        for caveat in caveats:
            warn(caveat)
        if weights is None:
            return
        values = as_floats(weights)
        if odd := odd_edges(weights, values):
            arcs = self.arcs()
            with self._blame:
                if len(values) != len(arcs):
                    raise BackendError(f"weights() gave {len(values)} for {len(arcs)} edges")
            complain(weights, values, odd, arcs, self.describe_edge)

    def describe_edge(self, edge: int) -> str:
        known = self.names or self.adapter.vertices
        tail, head = self.arcs()[edge].tolist()
        return f"edge {index(edge)} ({vertex(known[tail])}, {vertex(known[head])})"
