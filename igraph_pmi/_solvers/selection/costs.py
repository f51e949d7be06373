"""What the steps of a selection cost, reckoned beforehand from the sizes alone.

Work is counted in the search's units, about a nanosecond each, so every machine plans alike.
"""

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.limits import Clock

# Work that is too short to matter to a time limit.
_GRACE = 200_000_000


def traversal_work(graph: Digraph) -> int:
    """The distances from one vertex."""
    return 3 * graph.size


def placing_work(graph: Digraph) -> int:
    """Adding one leader to a `Lineup`."""
    return 100_000 + traversal_work(graph) + 20 * graph.n


def solving_work(leaders: int, points: int) -> int:
    """A call of `longest`, apart from its search. The clock cannot cut this short."""
    return 300_000 + 20 * leaders * points


def affordable(clock: Clock) -> float:
    """About the work that the time left allows: without a limit, any amount."""
    return clock.remaining * 1e9


def can_afford(clock: Clock, work: float) -> bool:
    """Whether that much work would end in time, or nearly."""
    return work <= affordable(clock) + _GRACE
