"""The costs of leaders: from what users give, to exact numbers, to the solvers' integers."""

import math
import numbers
from collections.abc import Iterable, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._support import spelling
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief
from igraph_pmi._support.spelling import option

_MOST_IN_ALL = 2**61
_LARGEST_COST = 10**200
_FINEST_SHARED_UNIT = 2**2200


def exact_costs(network: Network, given: object, needed: Array) -> list[Fraction]:
    """The cost of each of the `needed` vertices. The others need have none."""
    values, known = _by_position(network, given), dict[tuple[type, Any], Fraction]()
    costs = []
    for position in needed.tolist():
        value = values[position]
        key = type(value), value if isinstance(value, numbers.Number) else None
        if key not in known:
            name = (network.names or network.adapter.vertices)[position]
            known[key] = _exact(value, spelling.vertex(name))
        costs.append(known[key])
    return costs


def _by_position(network: Network, given: Any) -> list[Any]:
    if isinstance(given, str):
        values = network.vertex_attribute(given) if network.n else []
        if values is None:
            raise PMIValueError(
                f"no vertex has an attribute {brief(given)}; "
                f"set {option('costs')} to the name of one that holds numbers"
            )
        return values
    remedy = "give the name of a vertex attribute, a mapping, or one number for each vertex"
    if (
        not isinstance(given, Iterable)
        or isinstance(given, bytes | Set)
        or getattr(given, "ndim", 1) != 1
    ):
        raise PMITypeError(f"costs is {brief(given)}; {remedy}")
    if not hasattr(given, "items"):  # a pandas Series has them, and is read by its index
        values = list(given)
        if len(values) != network.n:
            raise PMIValueError(f"there are {len(values)} costs for {network.n} vertices; {remedy}")
        return values
    pairs, values = list(given.items()), [None] * network.n
    positions = network.resolve([vertex for vertex, _ in pairs]).tolist()
    if len(positions) < len(pairs):
        raise PMIValueError("costs names some vertex twice; give each vertex one cost")
    for position, (_, value) in zip(positions, pairs, strict=True):
        values[position] = value
    return values


def _exact(value: Any, vertex: str) -> Fraction:
    """A float that is a short decimal stands for that decimal, so 0.1 + 0.2 costs 0.3."""
    remedy = f"give a finite number, 0 or more, or leave the vertex out of {option('candidates')}"
    if value is None:
        raise PMIValueError(f"vertex {vertex} has no cost; {remedy}")
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise PMITypeError(f"the cost of vertex {vertex} is {brief(value)}; {remedy}")
    number: Any = value.item() if isinstance(value, np.generic) else value
    if number != number or not 0 <= number <= _LARGEST_COST:
        raise PMIValueError(f"the cost of vertex {vertex} is {brief(number)}; {remedy}")
    if isinstance(number, numbers.Rational | Decimal):
        return Fraction(number)
    short = f"{float(number):.12g}"
    return Fraction(short) if float(short) == number else Fraction(*number.as_integer_ratio())


class Units(NamedTuple):
    """The solvers count costs in whole units, and c of those are `sunk + c * unit` to the user.

    `whole` says that all of the user's costs are whole numbers.
    """

    sunk: Fraction
    unit: Fraction
    whole: bool

    def floor(self, in_units: Fraction | int) -> Fraction | int:
        """The floor on the user's costs, from one in the solvers' units."""
        cost = self.sunk + self.unit * in_units
        return math.ceil(cost) if self.whole else cost


def in_solvers_units(costs: list[Fraction] | None, fixed: int) -> tuple[list[int] | int, Units]:
    """The candidates' costs in units. `costs` has those of the `fixed` leaders, and then theirs."""
    if costs is None:
        return 1, Units(Fraction(fixed), Fraction(1), whole=True)
    in_units, unit = _in_whole_units(costs[fixed:])
    whole = all(cost.denominator == 1 for cost in costs)
    return in_units, Units(sum(costs[:fixed], Fraction(0)), unit, whole)


def _in_whole_units(costs: list[Fraction]) -> tuple[list[int], Fraction]:
    """The costs as multiples of a unit, and the unit.

    If they have too many digits for the solvers they are rounded down, which keeps a floor true.
    """
    distinct, below = set(costs), 1
    for cost in distinct:
        below = math.lcm(below, cost.denominator) if below < _FINEST_SHARED_UNIT else below
    unit = Fraction(math.gcd(*(int(cost * below) for cost in distinct)) or 1, below)
    most = max(distinct, default=0) * len(costs)
    if most >= _MOST_IN_ALL * unit:
        unit *= 2 ** int(sum(int(cost / unit) for cost in costs) // _MOST_IN_ALL).bit_length()
    units = {cost: int(cost / unit) for cost in distinct}
    return [units[cost] for cost in costs], unit
