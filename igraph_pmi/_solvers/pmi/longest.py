"""The four methods behind one door: from a distance matrix to a sequence and its proof."""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.dp import dynamic_program
from igraph_pmi._solvers.pmi.greedy import Greedy, greedy
from igraph_pmi._solvers.pmi.points import distinct, sweep, to_levels, witnesses
from igraph_pmi._solvers.pmi.search import Effort, Search
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop
from igraph_pmi._support.spelling import setting


class Found(NamedTuple):
    """A sequence of columns with the row that witnesses each. None is longer than `upper`.

    `stopped` names the limit, if one kept "exact" or "dp" from finishing.
    """

    sequence: Array
    witnesses: Array
    upper: int
    stopped: str | None = None

    @classmethod
    def checked(
        cls, distances: Array, sequence: Array, upper: int, stopped: str | None = None
    ) -> "Found":
        """Witnesses are found afresh, so that no fault of a solver can raise a bound."""
        rows = witnesses(distances, sequence)
        if (rows < 0).any() or len(sequence) > upper:
            raise AssertionError("a solver's answer failed its check; please report this input")
        return cls(sequence, rows, upper, stopped)


def longest(
    distances: Array,
    method: str,
    clock: Clock,
    *,
    start: Array | None = None,
    among: Array | None = None,
    effort: Effort | None = None,
) -> Found:
    """The best sequence that `method` finds, among the given columns or all.

    It is no shorter than `start`, a sequence that is already known.
    """
    if among is None:
        vertices = distinct(distances)
    else:
        vertices = among[distinct(distances.take(among, axis=1))]
    if not len(vertices):
        return Found(vertices, vertices, 0)
    if method == "exact" or (effort is None and clock.time_limit is not None):
        effort = (effort or Effort())._replace(work=math.inf)
    known = 0 if start is None else len(start)
    points = distances.take(vertices, axis=1)
    best, upper, stopped = _solve(points, method, known, clock, effort or Effort())
    sequence = start if start is not None and known > len(best) else vertices[best]
    return Found.checked(distances, sequence, upper, stopped)


def _solve(
    points: Array, method: str, known: int, clock: Clock, effort: Effort
) -> tuple[Array, int, str | None]:
    stopped = None
    if method == "dp":
        try:
            best = dynamic_program(points, clock)
            return best, len(best), None
        except Stop as limit:
            stopped = str(limit)

    first = greedy(points)
    counts = to_levels(points)[1]
    # No two vertices of a sequence share a vector, nor both a witness and its distance.
    best, upper = first.sequence, min(points.shape[1], int(counts.sum()))
    if method != "greedy" and counts.max() > len(best):
        best = sweep(points[counts.argmax()])
    known = max(known, len(best))
    if method in ("greedy", "dp") or known >= min(upper, effort.enough):
        return best, upper, stopped

    front, rest = _reduce(first, points.shape[1])
    search = Search(points.take(rest, axis=1), known - len(front), clock, effort.after(len(front)))
    try:
        search.run(prove=method == "exact")
    except Stop as limit:
        stopped = str(limit)
    except MemoryError:
        stopped = f"the machine ran out of memory; {setting('method', 'auto')} needs less"
    if len(search.best):
        best = np.concatenate((front, rest[search.best]))
    upper = min(upper, len(front) + search.upper)
    return best, upper, stopped if method == "exact" and upper > max(known, len(best)) else None


def _reduce(first: Greedy, n: int) -> tuple[Array, Array]:
    """Split off the points that start some longest sequence, and return them with the rest.

    A point that is alone in a leader's nearest layer can go before any sequence of the others.
    The greedy takes just such points until it meets its first conflict.
    """
    front = first.sequence[: np.append(first.layer_sizes > 1, True).argmax()]
    return front, np.delete(np.arange(n), front)
