"""How the search for surviving sets spends its work. No field can make an answer wrong."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SurvivalPolicy:
    """Work is in the budget's steps of about a nanosecond. An *entry* is a vertex of a fort."""

    reaches_in_vertices: tuple[int, ...] = (8, 16, 32)
    """How far the first scans look from each anchor. Small forts give most of the floor."""
    scans_per_reach: int = 8
    """Further scans find few new forts of that size."""
    first_search_work_per_entry: float = 600
    """For the local search between those scans, which makes them find the forts that matter."""
    later_search_work_per_entry: float = 50
    """For each later local search. A longer one strays into sets that large forts rule out."""
    sampled_leaders: int = 50
    """The local search drops the best of this many leaders, so that a move takes little work."""
    packing_steps: int = 500
    """Of the linear program behind the certified floor, which then gains little more."""
    packing_time_fraction: float = 0.2
    """Of a time limit, for that program, which does not help the search."""
    search_work: float = 2e9
    """By default, for improving the set."""
    proof_work: float = 4e9
    """By default, for the cores. Networks of a thousand vertices and few cycles need less."""
    least_proof_work_per_pair: float = 8
    """For each pair of vertices. With less, the cores cannot catch up with the packing."""
    first_round_fraction: float = 1 / 16
    """Of those two, for the first round. It settles small graphs with no local search."""
    least_derived_fraction: float = 1 / 2
    """If leaders that meet the small forts force less of the graph than this, its forts are large,
    as in a lattice. The fewest leaders with no failure are then the better place to start."""
    step_work: float = 2e9
    """The most for each step before the rounds: the first scans, a packing, or a first repair."""
    step_work_per_size: float = 3_000
    """A step gets this much more for each vertex and arc, so that a huge graph gets through it."""
    step_time_fraction: float = 1 / 3
    """Of the time that is left, for such a step, so that the later ones get their turn."""
    first_padding_fraction: float = 1 / 32
    """Of the candidates, to lead at random when a first repair runs out. It doubles each time."""

    def step_work_for(self, size: int) -> float:
        return self.step_work + self.step_work_per_size * size


DEFAULT_POLICY = SurvivalPolicy()
