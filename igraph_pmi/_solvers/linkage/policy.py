"""How hard the search for a linkage tries, and why."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LinkagePolicy:
    """A *terminal* is an end, or a leader that may move. A *sweep* moves each terminal once."""

    # The default's work for one walk: about 1,500 moves on a power grid of 5,000 vertices.
    default_work: float = 2.5e8
    # Choosing the leaders too has far more to gain, and gets this many times the work and rounds.
    choosing_factor: float = 4
    # A small graph has few linkages, so the default makes at most this many rounds for each vertex.
    default_rounds_per_vertex: float = 0.15
    # Below this many vertices the rounds for each fall in step, so that the search takes less time
    # than the rest of a small report. They stay above the fewest, below which bounds fall by 1 %.
    small_vertices: int = 100
    fewest_default_rounds: int = 3
    # With work for fewer rounds than these, the search seldom comes near the barrier bound.
    least_rounds: float = 1.5
    # Under a time limit, a walk ends after this many rounds for each vertex without a gain.
    patience_rounds_per_vertex: float = 20
    # The bounds by distances come first, and may take this fraction of the time. They are the
    # higher ones on grids, and the linkage is on most other graphs.
    distances_time_fraction: float = 0.5
    # The walks leave time to check their answer: this fraction, and as much as this many moves.
    spare_time_fraction: float = 0.03
    checking_moves: int = 150

    # Independent walks. The number is fixed, so that the answer does not depend on the cores.
    walks: int = 2
    # A second walk costs a thread, which is not worth starting for less work than this.
    least_work_for_threads: float = 3e6

    # A round starts with this many jumps to random places, which is how it leaves a local optimum.
    jumps: int = 4
    # Then come this many sweeps of nearly greedy moves. More buy less than a new round does.
    round_sweeps: int = 2
    # The odds of a place against one that gives a vertex more. So moves are nearly greedy.
    loss_odds: float = 0.1
    # A round is taken back if it ends lower than it began, and this fraction below the best size.
    tolerated_fraction: float = 0.015
    # How many places a move tries, where they fail the test of pairings. Hubs make many ties.
    tries: int = 16
    # A jump goes to a place that loses fewer vertices than this against the best one.
    most_loss: int = 128

    # The rounds that regain some of the size, after a failure or a change of leaders.
    repair_rounds: int = 1
    # How many ends a repair tries to drop with a leader. Each try finds all potentials afresh.
    dropping_tries: int = 4
    # If they all tie, as after one failure in fifty on a power grid, it starts afresh with these.
    restart_rounds: int = 8

    def default_rounds(self, n: int) -> float:
        """The most rounds for given leaders in a graph of n vertices."""
        rounds = self.default_rounds_per_vertex * n * min(n / self.small_vertices, 1)
        return max(rounds, self.fewest_default_rounds)


DEFAULT_POLICY = LinkagePolicy()
