"""The fewest leaders that force a whole graph."""

from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.costs import exact_costs, in_solvers_units
from igraph_pmi._api.forcing_floors import control_floor, forcing_floor, surviving_floor
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.failures import OFS, Of
from igraph_pmi._results.forcing_set import FORCING_METHODS, ForcingMethod, ForcingSet, Terms
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arguments import Mode, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import LimitExceeded, PMIValueError, warn
from igraph_pmi._support.limits import over_memory
from igraph_pmi._support.spelling import counted, option, vertex

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.forcing_sets.instance import Instance
    from igraph_pmi._solvers.surviving.problem import Survival


def minimum_forcing_set(
    g: object,
    *,
    candidates: object = None,
    fixed: object = None,
    costs: object = None,
    survive: Of | None = None,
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
    survive
        The leaders must also force the graph after any one failure, of the kind that `of` names in
        `failure_bounds`. "edges": one edge, so that any parallel edge takes over. "vertices": one
        vertex, with its edges and its input. "leaders": one leader's input, while the vertex stays.
    method
        "auto" has a fixed budget of work, so its answer is the same on every machine. "exact"
        goes on until it has a proof.
    time_limit
        Seconds to spend at most. "auto" then goes on too, until it has a proof or they are spent.

    Raises
    ------
    PMIError
        If all the candidates together do not force the graph. It names vertices out of reach.
        Likewise if they do not survive some failure, which it names.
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
    >>> len(igraph_pmi.minimum_forcing_set(g, survive="edges"))
    16
    """
    from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
    from igraph_pmi._solvers.lattices.minimum import solve_with_lattice_floors
    from igraph_pmi._solvers.surviving.minimum import cheapest_surviving

    require_choice("method", method, FORCING_METHODS)
    if survive is not None:
        require_choice("survive", survive, OFS)
    with Budget.for_call(time_limit) as budget:
        network = Network(g, mode)
        placed = network.resolve(() if fixed is None else fixed)
        allowed = network.resolve_subset(candidates)
        choices = np.setdiff1d(np.arange(network.n) if allowed is None else allowed, placed)
        needed = np.concatenate((placed, choices))
        exact = None if costs is None else exact_costs(network, costs, needed)
        network.warn_of_weights()
        _require_reach(network, _derive(network, needed))

        cost = np.full(network.n, BARRED)
        cost[placed] = 0
        cost[choices], units = in_solvers_units(exact, len(placed))
        instance = Instance(network.digraph, network.reverse_digraph, cost)
        control = control_floor(network, budget)
        until_proved, gratis = method == "exact" or budget.timed, choices[cost[choices] == 0]
        if survive is None:
            found = solve_with_lattice_floors(
                instance, budget, until_proved=until_proved, optional=gratis
            )
            chosen, paid, proved = found.solution[:3]
            floor = forcing_floor(network, found, proved, units)
        else:
            problem = _survival(network, instance, survive)
            robust = cheapest_surviving(problem, budget, until_proved=until_proved, optional=gratis)
            chosen, paid, proved = robust[:3]
            floor = surviving_floor(network, robust, units)
    if exact is None:  # a forcing set is strongly controllable, so that floor holds for it too
        floor = floor.at_least(control.leaders)

    terms = Terms(
        mode,
        method,
        network.vertices(placed),
        None if allowed is None else network.vertices(allowed),
        tuple(zip(network.vertices(needed), exact, strict=True)) if exact else None,
        survive,
    )
    leaders = np.sort(np.concatenate((placed, chosen)))
    forces = tuple(zip(*map(network.vertices, _derive(network, leaders).forces()), strict=True))
    result = ForcingSet(
        network.n, network.vertices(leaders), forces, terms, floor, Origin(network), control
    )
    if method == "exact" and not result.exact:
        _report_gap(result, budget, solved=proved == paid)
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


def _survival(network: Network, instance: "Instance", survive: Of) -> "Survival":
    """The question for the solver, once all the candidates together are known to survive."""
    from igraph_pmi._solvers.forcing_sets.instance import BARRED
    from igraph_pmi._solvers.surviving.minimum import obstacle
    from igraph_pmi._solvers.surviving.problem import Survival

    arcs = network.arcs()
    if network.undirected:
        arcs = np.concatenate((arcs, arcs[:, ::-1]))
    problem = Survival.of(instance, survive, *(arcs[:, ::-1] if network.mode == "in" else arcs).T)
    fort = obstacle(problem)
    if fort is None:
        return problem

    def name(position: int) -> str:
        return vertex((network.names or network.adapter.vertices)[position])

    stranded, way_in = name(fort[0]), problem.way_into(fort)
    if way_in is None:
        failure = f"the input at vertex {stranded}"
    elif survive == "edges":
        failure = f"the edge between {name(way_in)} and {stranded}"
    else:
        failure = f"vertex {name(way_in)}"
    if left_out := network.vertices(fort[instance.cost[fort] == BARRED]):
        remedy = f"add one of these to {option('candidates')}: {Origin(network).listed(left_out)}"
    else:
        remedy = "no other vertex influences it, so it needs a second input or a new edge"
    raise PMIValueError(
        f"no leaders survive the loss of {failure}, since all the candidates together then do not "
        f"force vertex {stranded}; {remedy}"
    )


def _report_gap(result: ForcingSet, budget: Budget, *, solved: bool) -> None:
    gap = f"the best set costs {result.cost}, and the floor is {result.lower_bound}"
    if not solved:
        raise LimitExceeded(f"{budget.overdue or over_memory('a proof')}. So far {gap}.", result)
    warn(f"the costs have too many digits to be added exactly, so {gap}; round them for a proof")
