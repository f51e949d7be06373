"""The base class through which a backend shows its graphs to the core."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi._graphs.contract import checked_arcs
from igraph_pmi._graphs.given import refuse_table
from igraph_pmi._graphs.naming import Naming, unknown_vertex
from igraph_pmi._support.arrays import Array, with_infinity
from igraph_pmi._support.errors import BackendError, PMIError, PMITypeError, PMIValueError, brief

if TYPE_CHECKING:
    from igraph_pmi._solvers.digraph import Digraph


class Adapter:
    """One graph, as the core sees it. A backend subclasses this.

    Override `arcs` or `distances`; each is derived from the other. Deriving the arcs takes a
    search from every vertex, so prefer to give them. Methods speak of a vertex by its
    *position* in `vertices`. An adapter lives for one call and must not change the graph.
    It refuses a user's input by raising a `PMIError`; any other error is taken for its own fault.

    Parameters
    ----------
    vertices
        The library's own vertices, in the graph's order. Results are given in these.
    directed
        Whether the edges have a direction.

    Attributes
    ----------
    explicit_id
        How a user writes an id so that it cannot be a name, such as `"g.vs[{}]"`. Set it to
        have integers warned of where they are also the `names` of other vertices.
    """

    explicit_id: str | None = None

    def __init__(self, vertices: Sequence[Hashable], directed: bool) -> None:
        self.vertices = vertices
        self.directed = directed

    def arcs(self) -> ArrayLike:
        """The edges as (tail, head) pairs of positions, in the library's order.

        An undirected edge is listed once. Loops and parallel edges may be included.
        """
        if type(self).distances is Adapter.distances:
            raise BackendError(f"{type(self).__name__} must define arcs() or distances()")
        found = [np.empty((0, 2), np.int64)]
        for tail in range(len(self.vertices)):
            heads = np.flatnonzero(np.asarray(self.distances([tail], "out"))[0] == 1)
            heads = heads if self.directed else heads[heads > tail]
            found.append(np.column_stack((np.full_like(heads, tail), heads)))
        return np.concatenate(found)

    def distances(self, sources: Sequence[int], mode: str) -> ArrayLike:
        """The sources × vertices matrix of hop counts, `inf` where there is no path.

        Paths follow the arrows for mode "out", oppose them for "in" and ignore them for "all".
        Weights are never lengths.
        """
        graph = digraph_under(mode, len(self.vertices), *self._arcs.T, mutual=not self.directed)
        return with_infinity(graph.distances(np.array(sources)))

    def matrix_entries(self) -> tuple[Array, Array, Array] | None:
        """A shortcut for a graph that is kept as a matrix: its entries' rows, columns and weights.

        Each entry is an arc from its row to its column, so an undirected edge is there twice.
        With these, the core asks for `arcs`, `weights` and `directed` only when it must.
        """
        return None

    def weights(self, name: str) -> Sequence[Any] | Array | None:
        """The edge attribute `name` in the order of `arcs`, or `None` if no edge has it."""
        return None

    def vertex_attribute(self, name: str) -> Sequence[Any] | Array | None:
        """The attribute `name` of each of `vertices`, or `None` if no vertex has it.

        A vertex that lacks it has `None`. Costs and the coordinates "x" and "y" come from here.
        """
        return None

    def names(self) -> Sequence[Any] | None:
        """The vertices' names, where the library keeps names apart from its vertices.

        Results print them, and `position` finds a vertex by its name, given as a string.
        """
        return None

    def other_names(self) -> Sequence[Any] | None:
        """Second names, which users may give as they give `names`, but which are never shown."""
        return None

    def graph_caveats(self, mode: str) -> Iterable[str]:
        """Warnings for the user, where the graph could have been meant in another way."""
        return ()

    def resolve(self, given: object) -> list[int]:
        """The positions of the vertices that a user gave: one vertex, or any iterable of them."""
        if isinstance(given, np.ndarray) and given.ndim == 0:
            given = given.item()
        if type(given) is not list and (
            isinstance(given, str | bytes)
            or not isinstance(given, Iterable)
            or (isinstance(given, Hashable) and self._find(given) is not None)
        ):
            return [self.position(given)]
        refuse_table(given)
        positions = [self.position(vertex) for vertex in given]
        return sorted(positions) if isinstance(given, set | frozenset) else positions

    def position(self, vertex: object) -> int:
        """The position of one vertex. Raises a `PMIError` if it is not in the graph."""
        if type(vertex) is int and type(self.vertices) is range and vertex in self.vertices:
            return self.vertices.index(vertex)
        found = self._find(vertex)
        own = None if found is None else self.vertices[found]
        # True and 1.0 are equal to 1, but whoever passes them has not meant vertex 1.
        if isinstance(vertex, bool | np.bool_) and not isinstance(own, bool | np.bool_):
            raise PMITypeError(
                f"{vertex} is a boolean, not a vertex; turn a mask into ids with numpy.flatnonzero"
            )
        if isinstance(vertex, float | np.floating) and not isinstance(own, float | np.floating):
            raise PMITypeError(
                f"{vertex} is a float, not a vertex; give ids as integers, or "
                "numpy.flatnonzero(b) for the input vector b of dx/dt = Ax + bu"
            )
        if found is not None:
            return found
        if isinstance(vertex, str) and (self._known_names.columns or self.explicit_id):
            return self._known_names.position(str(vertex))
        raise self._not_a_vertex(vertex)

    def _not_a_vertex(self, vertex: object) -> PMIError:
        ids, is_integer = self.vertices, isinstance(vertex, int | np.integer)
        if not (is_integer if isinstance(ids, range) else isinstance(vertex, Hashable)):
            return PMITypeError(
                f"{brief(vertex)} is not a vertex; give vertices, or a flat list of them"
            )
        if isinstance(ids, range):
            remedy = f"ids run from {ids[0]} to {ids[-1]}" if ids else "the graph has no vertices"
            problem = f"vertex id {vertex} is out of range; {remedy}"
        else:
            problem = str(unknown_vertex(vertex, ids))
        if is_integer and self._known_names.has(str(vertex)):
            problem += f"; for the vertex named so, give '{vertex}'"
        return PMIValueError(problem)

    def _find(self, vertex: object) -> int | None:
        if isinstance(self.vertices, range):
            is_id = isinstance(vertex, int | np.integer) and int(vertex) in self.vertices
            return self.vertices.index(int(vertex)) if is_id else None  # type: ignore[call-overload]
        try:
            return self._positions.get(vertex)
        except TypeError:  # unhashable
            return None

    @cached_property
    def _positions(self) -> dict[object, int]:
        return {vertex: position for position, vertex in enumerate(self.vertices)}

    @cached_property
    def _known_names(self) -> Naming:
        return Naming(self.vertices, self.names(), self.other_names())

    @cached_property
    def _arcs(self) -> Array:
        return checked_arcs(self.arcs(), len(self.vertices))


def digraph_under(mode: str, n: int, tails: Array, heads: Array, *, mutual: bool) -> "Digraph":
    """Who influences whom. The arcs are `mutual` if each also runs the other way."""
    from igraph_pmi._solvers.digraph import Digraph

    ends = (heads, tails) if mode == "in" else (tails, heads)
    return Digraph.from_arcs(n, *ends, both_ways=mutual or mode == "all")
