"""Checking that leaders survive each single failure, and a floor on what such leaders cost."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from igraph_pmi._checking.counterexamples import Exact
from igraph_pmi._checking.forces import forces_from, turned_round
from igraph_pmi._checking.graph import Fault, UsersGraph, require
from igraph_pmi._support.arrays import Array

Arc = tuple[int, int]


def check_survival(
    graph: UsersGraph, failure: str, leaders: Array, forces: Array, name: Callable[[int], str]
) -> None:
    """The `forces` are known to turn the whole graph black from the `leaders`.

    A failure takes a leader's input away, or one force: that of the vertex or along the edge. All
    else that goes only makes forcing easier. If a second order of forces does without that force,
    the failure is harmless. For each other failure, the vertex that it leaves white is forced anew.
    """
    order = [(forcer, forced) for forcer, forced in forces.tolist()]
    recovery = _Recovery(graph, dict(order))
    if failure == "leaders":
        for leader in leaders.tolist():
            if not recovery.is_forced_anew(leader, None):
                raise Fault(f"the leaders do not survive the loss of the input at {name(leader)}")
        return
    needed = set(order) & set(forces_from(graph, leaders, reluctant=set(order)))
    for forcer, forced in sorted(needed - _backed_up(graph, failure)):
        if not recovery.is_forced_anew(forced, forcer):
            edge = f"the edge between {name(forcer)} and {name(forced)}"
            lost = edge if failure == "edges" else f"vertex {name(forcer)}"
            raise Fault(f"the leaders do not survive the loss of {lost}")


def _backed_up(graph: UsersGraph, failure: str) -> set[Arc]:
    """The arcs that outlast the failure of any one edge that makes them."""
    arcs = graph.influence(graph.edges).tolist() if failure == "edges" else []
    return {arc for arc, copies in Counter(map(tuple, arcs)).items() if copies > 1}


class _Recovery:
    """Forcing again just those vertices whose forces waited for a given one."""

    def __init__(self, graph: UsersGraph, forced_by: dict[int, int]) -> None:
        self._heads, self._tails = graph.neighbours, turned_round(graph).neighbours
        self._forced_by = forced_by

    def is_forced_anew(self, vertex: int, failed_forcer: int | None) -> bool:
        """Once the vertex is black again, the first order of forces does the rest."""
        white, waiting, counts = {vertex}, [vertex], Counter[int]()
        for member in waiting:
            counts.update(self._tails[member])
            for tail in (member, *self._tails[member]):
                later = self._forced_by.get(tail, vertex)
                if later not in white:
                    white.add(later)
                    waiting.append(later)
        waiting = list(counts)
        for forcer in waiting:
            if counts[forcer] == 1 and forcer not in white and forcer != failed_forcer:
                (forced,) = white.intersection(self._heads[forcer])
                if forced == vertex:
                    return True
                white.remove(forced)
                for tail in self._tails[forced]:
                    counts[tail] -= 1
                waiting += [forced, *self._tails[forced]]
        return False


def packed_floor(
    graph: UsersGraph,
    failure: str,
    costs: Mapping[int, Exact],
    fixed: set[int],
    priced: Sequence[tuple[set[int], Exact]],
) -> Exact:
    """A floor on surviving leaders that hold the `fixed`, and only vertices with `costs`.

    Each priced set must hold a leader, or two if an input may fail. Let a leader earn the price of
    each set that holds it. The leaders then cost what they earn, plus each one's cost less its
    earnings. That is least if, of the candidates, just those lead that earn more than they cost.
    """
    tails_of, backed_up = turned_round(graph).neighbours, _backed_up(graph, failure)
    earnings: dict[int, Exact] = dict.fromkeys(range(graph.n), 0)
    floor: Exact = 0
    for fort, price in priced:
        require(fort and price >= 0, "a price is not of a fort")
        arcs = [(tail, head) for head in fort for tail in tails_of[head] if tail not in fort]
        counts = Counter(tail for tail, _ in arcs)
        ways_in = sum(1 + (arc in backed_up) for arc in arcs if counts[arc[0]] == 1)
        require(ways_in <= (failure != "leaders"), "a priced set is no fort after any failure")
        floor += price * (2 if failure == "leaders" else 1)
        for vertex in fort:
            earnings[vertex] += price
    for vertex, cost in costs.items():
        if vertex in fixed or cost < earnings[vertex]:
            floor += cost - earnings[vertex]
    return floor
