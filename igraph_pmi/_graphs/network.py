"""A user's graph under one mode. All that a backend says is checked here."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._graphs.adapter import Adapter
from igraph_pmi._graphs.given import ends_of_pairs
from igraph_pmi._graphs.plugins import adapt
from igraph_pmi._support.arguments import MODES, require_choice
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.errors import BackendError, PMIError, brief, warn
from igraph_pmi._support.limits import require_distances_fit

if TYPE_CHECKING:
    from igraph_pmi._solvers.digraph import Digraph

# Distances asked of a backend at a time, since it may hold each as a Python object.
_CHUNK = 4_000_000


class Network:
    """Vertices are positions from 0 to n - 1 here, and arcs point the way that influence runs."""

    def __init__(self, graph: object, mode: str) -> None:
        require_choice("mode", mode, MODES)
        self.graph, self.mode = graph, mode
        self._backend, self.adapter = adapt(graph)
        with self._blaming_backend():
            self.n = len(self.adapter.vertices)

    @contextmanager
    def _blaming_backend(self) -> Iterator[None]:
        try:
            yield
        except BackendError as error:
            raise BackendError(f"backend {self._backend!r}: {error}") from None
        except (PMIError, MemoryError, Warning):
            raise
        except Exception as error:
            raise BackendError(f"backend {self._backend!r} failed: {error!r}") from error

    @property
    def undirected(self) -> bool:
        return self.mode == "all" or not self.adapter.directed

    def resolve(self, given: object) -> Array:
        """The positions of the user's vertices, in order and without repeats."""
        positions = np.array(list(dict.fromkeys(self.adapter.resolve(given))), np.int64)
        if ((positions < 0) | (positions >= self.n)).any():
            raise BackendError(f"backend {self._backend!r} resolved {brief(given)} out of range")
        return positions

    def resolve_subset(self, given: object) -> Array | None:
        """As `resolve`, in the graph's order. `None` stands for all the vertices."""
        return None if given is None else np.sort(self.resolve(given))

    def resolve_pairs(self, given: object) -> Array:
        """The m × 2 positions of the user's pairs of vertices, in order, repeats and loops too."""
        ends = ends_of_pairs(given, ordered=not self.undirected)
        pairs = np.array([self.adapter.position(end) for end in ends], np.int64).reshape(-1, 2)
        if ((pairs < 0) | (pairs >= self.n)).any():
            raise BackendError(f"backend {self._backend!r} resolved {brief(given)} out of range")
        return pairs[np.lexsort(pairs.T[::-1])] if isinstance(given, set | frozenset) else pairs

    def vertex_attribute(self, name: str) -> list[Any] | None:
        """Each vertex's value, `None` where it has none; or `None` if no vertex has one."""
        with self._blaming_backend():
            given = self.adapter.vertex_attribute(name)
            if given is None:
                return None
            values = given.tolist() if isinstance(given, np.ndarray) else list(given)
            if len(values) != self.n:
                raise BackendError(f"vertex_attribute() gave {len(values)} values, not {self.n}")
        return values if any(value is not None for value in values) else None

    def vertices(self, positions: Array) -> tuple[Hashable, ...]:
        return tuple(map(self.adapter.vertices.__getitem__, positions.tolist()))

    @cached_property
    def names(self) -> list[str] | None:
        """The vertices' names, if they are text and tell the vertices apart."""
        names = self.adapter.names()
        if names is None or not all(isinstance(name, str) for name in names):
            return None
        return list(names) if len(set(names)) == self.n else None

    def arcs(self) -> Array:
        """The edges as the backend lists them, whatever the mode."""
        with self._blaming_backend():
            return self.adapter._arcs

    @cached_property
    def digraph(self) -> "Digraph":
        with self._blaming_backend():
            return self.adapter._digraph(self.mode)

    @cached_property
    def reverse_digraph(self) -> "Digraph":
        return self.digraph if self.undirected else self.digraph.reversed()

    def distances(self, leaders: Array) -> Array:
        """The leaders × vertices hop counts, as the solvers take them."""
        require_distances_fit(len(leaders), self.n)
        if type(self.adapter).distances is Adapter.distances:
            return self.digraph.distances(leaders)
        out = np.empty((len(leaders), self.n), np.int32)
        step = 1 + _CHUNK // (1 + self.n)
        for first in range(0, len(leaders), step):
            sources = leaders[first : first + step]
            with self._blaming_backend():
                given = self.adapter.distances(sources.tolist(), self.mode)
                out[first : first + step] = self._checked(given, sources)
        return out

    def _checked(self, given: Any, sources: Array) -> Array:
        matrix = np.asarray(given, np.float64)
        if matrix.shape != (len(sources), self.n):
            raise BackendError(
                f"distances() has shape {matrix.shape}, not {(len(sources), self.n)}"
            )
        if matrix[np.arange(len(sources)), sources].any():
            raise BackendError("distances() must put each leader at distance 0 from itself")
        if np.count_nonzero(matrix > 0) != matrix.size - len(sources):
            raise BackendError(
                "distances() must be positive for other vertices, inf if unreachable"
            )
        hops = np.minimum(matrix, self.n).astype(np.int32)
        unreachable = matrix == np.inf
        if (((hops != matrix) | (hops == self.n)) != unreachable).any():
            raise BackendError("distances() must count hops, and be inf where there is no path")
        hops[unreachable] = UNREACHABLE
        return hops

    def warn_of_weights(self) -> None:
        """Say so if the graph's own weights are not among those that the bounds cover."""
        weights = None if self.adapter._surely_positive() else self.adapter.weights("weight")
        if weights is None:
            return
        try:
            values = np.asarray(weights, np.float64)
        except (TypeError, ValueError, OverflowError):
            values = np.array([_sign(weight) for weight in weights])
        # None is no weight at all, and a loop has no effect whatever it weighs.
        odd = [edge for edge in np.flatnonzero(~(values > 0)).tolist() if weights[edge] is not None]
        if odd:
            tails, heads = self.arcs()[odd].T
            odd = np.compress(tails != heads, odd).tolist()
        if odd:
            warn(
                f"{len(odd)} edge weights are zero, negative or NaN, such as {weights[odd[0]]} on "
                f"{self.describe_edge(odd[0])}; the bounds are guaranteed for positive weights "
                "only, so delete the edges that are no links"
            )

    def describe_edge(self, edge: int) -> str:
        known = self.names or self.adapter.vertices
        tail, head = self.arcs()[edge].tolist()
        return f"edge {edge} ({brief(known[tail])}, {brief(known[head])})"


def _sign(weight: Any) -> float:
    try:
        return float(weight)
    except (TypeError, ValueError):
        return 1.0
    except OverflowError:
        return float(weight > 0)
