"""The fewest leaders that force a whole graph."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.costs import exact_costs, in_whole_units
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.forcing_set import FORCING_METHODS, Floor, ForcingMethod, ForcingSet, Terms
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arguments import Mode, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import LimitExceeded, PMIValueError, warn
from igraph_pmi._support.limits import Clock, over_memory
from igraph_pmi._support.spelling import counted, option

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.forcing_sets.prices import Prices


def minimum_forcing_set(
    g: object,
    *,
    candidates: object = None,
    fixed: object = None,
    costs: object = None,
    mode: Mode = "out",
    method: ForcingMethod = "auto",
    time_limit: float | None = None,
) -> ForcingSet:
    """Find the fewest leaders, or the cheapest, whose derived set is the whole graph.

    They control the network whatever its non-zero weights. The result comes with a floor that no
    *forcing set* gets below, and is `exact` if it meets that floor.

    Parameters
    ----------
    g, mode
        As for `pmi_sequence`.
    candidates
        The vertices that may be chosen; by default all.
    fixed
        Leaders that are in place already. They count toward the result's size, cost and floor.
    costs
        What each vertex costs as a leader: the name of a vertex attribute, a mapping from
        vertices, or a sequence in the graph's order. Each candidate and fixed leader needs a
        finite cost, 0 or more. By default each costs 1.
    method
        "auto" has a fixed budget of work, so its answer is the same on every machine. "exact"
        goes on until it has a proof.
    time_limit
        Seconds to spend at most. "auto" then goes on too, until it has a proof or they are spent.

    Raises
    ------
    PMIError
        If all the candidates together do not force the graph. It names vertices out of reach.
    LimitExceeded
        If a limit stops "exact" short of a proof. Its `best` is the `ForcingSet` so far.

    Examples
    --------
    >>> g = ig.Graph.Famous("Zachary")
    >>> fewest = igraph_pmi.minimum_forcing_set(g)
    >>> len(fewest), fewest.lower_bound, fewest.exact
    (13, 13, True)
    >>> igraph_pmi.minimum_forcing_set(g, costs=g.degree()).cost
    30
    """
    from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
    from igraph_pmi._solvers.forcing_sets.minimum import cheapest, checkable_prices
    from igraph_pmi._solvers.forcing_sets.search import few_leaders

    require_choice("method", method, FORCING_METHODS)
    with Clock.for_call(time_limit) as clock:
        network = Network(g, mode)
        placed = network.resolve(() if fixed is None else fixed)
        allowed = network.resolve_subset(candidates)
        free = np.setdiff1d(np.arange(network.n) if allowed is None else allowed, placed)
        needed = np.concatenate((placed, free))
        exact = None if costs is None else exact_costs(network, costs, needed)
        network.warn_of_weights()
        _require_reach(network, _derive(network, needed))

        cost, unit = np.full(network.n, BARRED), Fraction(1)
        cost[placed], cost[free] = 0, 1
        if exact is not None:
            cost[free], unit = in_whole_units(exact[len(placed) :])
        instance = Instance(network.digraph, network.reverse_digraph, cost)
        prices = checkable_prices(instance, clock.share(5))
        found = cheapest(instance, clock, go_on=method == "exact" or time_limit is not None)
        leaders, gratis = np.concatenate((placed, found.leaders)), free[cost[free] == 0]
        if len(gratis):  # the solver takes all of these, and few may be needed
            some = few_leaders(instance.graph, instance.reverse, leaders, gratis, clock)
            leaders = np.concatenate((leaders, gratis if some is None else some))

    sunk = len(placed) if exact is None else sum(exact[: len(placed)])
    certified = math.ceil(priced := prices.floor(instance))
    whole = all(each.denominator == 1 for each in exact or ())
    floor = Floor(
        sunk + unit * max(found.floor, certified),
        math.ceil(sunk + unit * priced) if whole else sunk + unit * priced,
        *_certificate(network, prices, unit),
    )
    terms = Terms(
        mode,
        method,
        network.vertices(placed),
        None if allowed is None else network.vertices(allowed),
        tuple(zip(network.vertices(needed), exact, strict=True)) if exact else None,
    )
    result = _forcing_set(network, np.sort(leaders), terms, floor)
    if method == "exact" and not result.exact:
        _report_gap(result, clock, solved=max(found.floor, certified) == found.price)
    return result


def _derive(network: Network, leaders: Array) -> "Barrier":
    from igraph_pmi._solvers.bounds.barrier import Barrier

    return Barrier(network.digraph, network.reverse_digraph, leaders)


def _require_reach(network: Network, derived: "Barrier") -> None:
    white = network.vertices(derived.outside(None))
    if white:
        raise PMIValueError(
            f"all the candidates together leave {counted(len(white), 'vertex', 'vertices')} out of "
            f"reach: {Origin(network).listed(white)}; add some of those to {option('candidates')}"
        )


def _certificate(
    network: Network, prices: "Prices", unit: Fraction
) -> tuple[tuple[tuple[object, ...], ...], tuple[Fraction, ...]]:
    """The groups that have a price, and their prices in the user's terms."""
    priced = np.flatnonzero(prices.amounts)
    vertices, amounts = network.vertices(np.arange(network.n)), prices.amounts[priced].tolist()
    groups = (tuple(vertices[at] for at in prices.groups.forcers(each)) for each in priced.tolist())
    values = {amount: amount * prices.unit * unit for amount in set(amounts)}
    return tuple(groups), tuple(values[amount] for amount in amounts)


def _forcing_set(network: Network, leaders: Array, terms: Terms, floor: Floor) -> ForcingSet:
    forces = zip(*map(network.vertices, _derive(network, leaders).forces()), strict=True)
    vertices = network.vertices(leaders)
    return ForcingSet(network.n, vertices, tuple(forces), terms, floor, Origin(network))


def _report_gap(result: ForcingSet, clock: Clock, *, solved: bool) -> None:
    gap = f"the best set costs {result.cost}, and the floor is {result.lower_bound}"
    if not solved:
        raise LimitExceeded(f"{clock.overdue or over_memory('a proof')}. So far {gap}.", result)
    warn(f"the costs have too many digits to be added exactly, so {gap}; round them for a proof")
