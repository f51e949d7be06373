"""When the floors for lattices are tried. No field can make an answer wrong."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LatticePolicy:
    """Work is in the budget's steps of about a nanosecond. A *size* counts vertices and arcs."""

    least_vertices: int = 20
    """The search proves a smaller component at once."""
    least_gap_fraction: float = 1 / 5
    """Of a component's cost. A smaller gap shows a sparse network, which the search closes."""
    least_floor_fraction: float = 1 / 2
    """Of a component's leaders. A lower floor is of little use, so it is not sought or kept."""
    nullity_work_per_size: float = 4_000
    """For all the matrices. Where they prove nothing, the search takes some twenty times this."""
    nullity_work: float = 4e8
    """The most for all the matrices, which is enough for one on a cube of 30 × 30 × 30."""
    rival_work_per_size: float = 100_000
    """For a short search on one of several components, to see whether that proves more."""
    primes: tuple[int, ...] = (2, 3, 5, 7)
    """The fields that are tried. Each has twice as many matrices as elements."""
    crossing_work: float = 1e10
    """The most for the flows, which are made only where they can give half the set or more."""
    corner_radius_in_arcs: int = 4
    """A corner has the fewest walks of this length, which evens out a jagged border."""
    time_fraction: float = 1 / 2
    """Of a time limit, so that time is left to find a set that meets the floor."""


DEFAULT_POLICY = LatticePolicy()
