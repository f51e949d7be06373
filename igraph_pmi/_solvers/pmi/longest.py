"""The four methods behind one door: from a distance matrix to a sequence and its proof."""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.pmi.dp import dynamic_program, table_work
from igraph_pmi._solvers.pmi.greedy import greedy
from igraph_pmi._solvers.pmi.points import distinct, sweep, to_levels, witnesses
from igraph_pmi._solvers.pmi.reduce import Reduced
from igraph_pmi._solvers.pmi.search import Effort, Search
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop
from igraph_pmi._support.spelling import setting

# Up to this many steps the dynamic program is done before a search would have set out.
_SMALL_TABLE = 120_000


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
        if -1 in rows.tolist() or len(sequence) > upper:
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
    best, upper, stopped = _solve(distances, vertices, method, known, clock, effort or Effort())
    sequence = start if start is not None and known > len(best) else vertices[best]
    return Found.checked(distances, sequence, upper, stopped)


def _solve(
    distances: Array, vertices: Array, method: str, known: int, clock: Clock, effort: Effort
) -> tuple[Array, int, str | None]:
    """The best sequence, as places in `vertices`; an upper bound; the limit that was met."""
    levels, counts = to_levels(distances.take(vertices, axis=1))
    stopped, listed = None, counts.tolist()
    if method == "dp" or (method != "greedy" and table_work(listed) <= _SMALL_TABLE):
        try:
            if method == "dp":
                clock.check()
            best = dynamic_program(levels, counts, clock, greedily=method != "dp")
            return best, len(best), None
        except Stop as limit:
            stopped = str(limit)
    del levels

    first = greedy(distances, vertices)
    # No two vertices of a sequence share a vector, nor both a witness and its distance.
    best, upper = first.sequence, min(len(vertices), sum(listed))
    if method != "greedy" and max(listed) > len(best):
        best = sweep(distances[counts.argmax(), vertices])
    known = max(known, len(best))
    if method in ("greedy", "dp") or known >= min(upper, effort.enough):
        return best, upper, stopped

    front = first.safe_start()
    rest = np.ones(len(vertices), bool)
    rest[front] = False
    search = Search(
        Reduced(front, rest.nonzero()[0], distances.take(vertices[rest], axis=1)),
        known,
        clock,
        effort,
    )
    try:
        search.run(prove=method == "exact")
    except Stop as limit:
        stopped = str(limit)
    except MemoryError:
        stopped = f"the machine ran out of memory; {setting('method', 'auto')} needs less"
    best, upper = max(best, search.best, key=len), min(upper, search.upper)
    return best, upper, stopped if method == "exact" and upper > max(known, len(best)) else None
