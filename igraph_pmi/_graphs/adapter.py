"""The base class through which a backend shows its graphs to the core."""

import difflib
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi._support.arrays import Array, with_infinity
from igraph_pmi._support.errors import BackendError, PMITypeError, PMIValueError, brief

if TYPE_CHECKING:
    from igraph_pmi._solvers.digraph import Digraph

_MOST_NAMES_COMPARED = 50_000


class Adapter:
    """One graph, as the core sees it. A backend subclasses this.

    Override `arcs` or `distances`; each is derived from the other. Deriving the arcs takes a
    search from every vertex, so prefer to give them. Methods speak of a vertex by its
    *position* in `vertices`. An adapter lives for one call and must not change the graph.

    Parameters
    ----------
    vertices
        The library's own vertices, in the graph's order. Results are given in these.
    directed
        Whether the edges have a direction.
    """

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
        return with_infinity(self._digraph(mode).distances(np.array(sources)))

    def weights(self, name: str) -> Sequence[Any] | Array | None:
        """The edge attribute `name` in the order of `arcs`, or `None` if no edge has it."""
        return None

    def vertex_attribute(self, name: str) -> Sequence[Any] | Array | None:
        """The attribute `name` of each of `vertices`, or `None` if no vertex has it.

        A vertex that lacks it has `None`. Costs and the coordinates "x" and "y" come from here.
        """
        return None

    def names(self) -> Sequence[Any] | None:
        """The vertices' names, where the library keeps names apart from its vertices."""
        return None

    def resolve(self, given: object) -> list[int]:
        """The positions of the vertices that a user gave: one vertex, or any iterable of them."""
        if isinstance(given, np.ndarray) and given.ndim == 0:
            given = given.item()
        if (
            isinstance(given, str | bytes)
            or not isinstance(given, Iterable)
            or (isinstance(given, Hashable) and self._find(given) is not None)
        ):
            return [self.position(given)]
        positions = [self.position(vertex) for vertex in given]
        return sorted(positions) if isinstance(given, set | frozenset) else positions

    def position(self, vertex: object) -> int:
        """The position of one vertex. Raises a `PMIError` if it is not in the graph."""
        found = self._find(vertex)
        own = None if found is None else self.vertices[found]
        # True and 1.0 are equal to 1, but whoever passes them has not meant vertex 1.
        if isinstance(vertex, bool | np.bool_) and not isinstance(own, bool | np.bool_):
            raise PMITypeError(
                f"{vertex} is a boolean, not a vertex; turn a mask into ids with numpy.flatnonzero"
            )
        if isinstance(vertex, float | np.floating) and not isinstance(own, float | np.floating):
            raise PMITypeError(f"{vertex} is a float, not a vertex; give ids as integers")
        if found is not None:
            return found
        if not isinstance(self.vertices, range):
            if isinstance(vertex, Hashable):
                raise unknown_vertex(vertex, self.vertices)
        elif isinstance(vertex, int | np.integer):
            ids = self.vertices
            remedy = f"ids run from {ids[0]} to {ids[-1]}" if ids else "the graph has no vertices"
            raise PMIValueError(f"vertex id {vertex} is out of range; {remedy}")
        raise PMITypeError(
            f"{brief(vertex)} is not a vertex; give vertices, or a flat list of them"
        )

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
    def _arcs(self) -> Array:
        """`arcs`, checked: the kernels do not look whether an index is in range."""
        given = self.arcs()
        arcs = np.asarray(given if isinstance(given, np.ndarray) else list(given))  # type: ignore[arg-type]
        if not arcs.size:
            return np.empty((0, 2), np.int64)
        if arcs.shape[1:] != (2,) or arcs.dtype.kind not in "iu":
            raise BackendError(f"arcs() must give pairs of integers, not {brief(given)}")
        if arcs.min() < 0 or arcs.max() >= len(self.vertices):
            raise BackendError(f"arcs() must give positions from 0 to {len(self.vertices) - 1}")
        return arcs

    def _surely_positive(self) -> bool:
        """Whether the weights are known to be positive without listing them."""
        return False

    def _influences(self) -> tuple[Array, Array, bool]:
        """Tails, heads, and whether each arc also runs the other way."""
        return self._arcs[:, 0], self._arcs[:, 1], not self.directed

    def _digraph(self, mode: str) -> "Digraph":
        from igraph_pmi._solvers.digraph import Digraph

        tails, heads, mutual = self._influences()
        ends = (heads, tails) if mode == "in" else (tails, heads)
        return Digraph.from_arcs(len(self.vertices), *ends, both_ways=mutual or mode == "all")


def unknown_vertex(vertex: object, known: Sequence[Any]) -> PMIValueError:
    """The error for a name that is not among `known`, with the nearest ones that are."""
    typed = str(vertex).casefold()
    likely = known
    if len(known) > _MOST_NAMES_COMPARED:
        likely = [name for name in known if str(name)[:2].casefold() == typed[:2]]
    spellings = {str(name).casefold(): name for name in likely[:_MOST_NAMES_COMPARED]}
    near = [spellings[match] for match in difflib.get_close_matches(typed, spellings)]
    if near:
        remedy = f"did you mean {' or '.join(map(brief, near))}?"
    else:
        remedy = (
            f"its vertices begin {', '.join(map(brief, known[:3]))}" if known else "it is empty"
        )
    shown = vertex.item() if isinstance(vertex, np.generic) else vertex
    return PMIValueError(f"the graph has no vertex {brief(shown)}; {remedy}")
