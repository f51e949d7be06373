"""The solvers' floors on leaders, with their certificates, in the user's vertices and costs."""

from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.costs import Units
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.forcing_floors import ControlFloor, Crossing, Floor, Nullity
from igraph_pmi._support.budget import Budget

if TYPE_CHECKING:
    from igraph_pmi._solvers.lattices.minimum import Certified
    from igraph_pmi._solvers.surviving.minimum import Surviving


def forcing_floor(network: Network, found: "Certified", proved: int, units: Units) -> Floor:
    """The floor that is `proved`, with the certificate of what was `found` with no failure."""
    from igraph_pmi._solvers.lattices import crossing

    nullities, crossings = [], []
    for members, proof, _ in found.lattices:
        if isinstance(proof, crossing.Crossing):
            rows, columns = (tuple(network.vertices(members[p]) for p in paths) for paths in proof)
            crossings.append(Crossing(rows, columns))
        else:
            nullities.append(Nullity(*proof[:-1], network.vertices(members[proof.forcing_set])))
    prices = found.solution.prices
    priced = np.flatnonzero(prices.amounts)
    vertices, amounts = network.vertices(np.arange(network.n)), prices.amounts[priced].tolist()
    groups = (tuple(vertices[at] for at in prices.groups.forcers(each)) for each in priced.tolist())
    values = {amount: amount * prices.unit * units.unit for amount in set(amounts)}
    return Floor(
        claimed=units.floor(proved),
        certified=units.floor(found.floor),
        groups=tuple(groups),
        prices=tuple(values[amount] for amount in amounts),
        nullities=tuple(nullities),
        crossings=tuple(crossings),
    )


def surviving_floor(network: Network, found: "Surviving", units: Units) -> Floor:
    """Leaders that survive a failure also force the whole graph, so either certificate holds."""
    packing = found.packing
    if found.unbroken is not None and found.unbroken.floor > packing.floor:
        return forcing_floor(network, found.unbroken, found.floor, units)
    return Floor(
        claimed=units.floor(found.floor),
        certified=units.floor(packing.floor),
        forts=tuple(map(network.vertices, packing.forts)),
        fort_prices=tuple(price * units.unit for price in packing.prices),
    )


def control_floor(network: Network, budget: Budget) -> ControlFloor:
    """The higher of the two floors on the leaders that are strongly controllable."""
    from igraph_pmi._solvers.matchings.floors import leader_floors

    floors = leader_floors(network.digraph, network.reverse_digraph, budget)
    if len(floors.sources) >= floors.drivers:
        return ControlFloor(len(floors.sources), sources=network.vertices(floors.sources))
    return ControlFloor(floors.drivers, hall_set=network.vertices(floors.hall_set))
