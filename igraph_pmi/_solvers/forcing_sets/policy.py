"""How the search for forcing sets spends its work. No field can make an answer wrong."""

from dataclasses import dataclass

# The work of looking at one arc, in a kernel or in an operation on whole arrays.
ARC_WORK = 6


@dataclass(frozen=True)
class ForcingPolicy:
    """Work is in the budget's steps of about a nanosecond, and a *size* counts vertices and arcs.

    The components of a graph share `search_work` and `proof_work` by their sizes.
    """

    # Finding a good set.
    search_work: float = 1.8e9
    """The most for annealing. Larger graphs gain from more, which a time limit gives them."""
    search_work_per_size: float = 60_000
    """Annealing gains little after this much."""
    greedy_work_fraction: float = 0.1
    """Of the search's work, for the first set. Annealing makes better use of the rest."""
    search_time_fraction: float = 2 / 3
    """Of a time limit, for a step of the search, so that time is left for a floor."""
    temperatures_in_leaders: tuple[float, float] = (0.115, 0.06)
    """The loss that halves the odds of a step of annealing, at its start and at its end."""
    annealing_stages: int = 60
    """Between two stages the temperature falls, and the times of the forces are spread out."""
    most_delayed_forces: tuple[int, int] = (24, 200)
    """A step of annealing that would delay more forces takes one out instead, to stay local. Many
    short steps are best where work is scarce, as in a large graph, and long ones otherwise."""

    # Raising the floor.
    pricing_work: float = 1.2e9
    """The most for the linear program that suggests prices."""
    pricing_steps: int = 1_500
    """After this many steps the prices round to the best halves, from which cores start."""
    certificate_steps: int = 400
    """The certificate takes finer fractions, and has its best floor sooner."""
    certificate_time_fraction: float = 0.2
    """Of a time limit, for the prices of the certificate, which do not help the search."""
    clique_work: float = 5e8
    """The most for finding cliques, whose prices give most of the floor on clustered graphs."""
    proof_work: float = 3.6e9
    """For the exact method, cores or wavefront, that has the higher floor so far."""
    runner_up_fraction: float = 1 / 8
    """The other exact method gets this much as well, since it may yet overtake."""
    early_round_fractions: tuple[float, ...] = (1 / 256, 1 / 64)
    """Of `proof_work`, for the rounds before annealing. They settle most small graphs."""
    later_round_fractions: tuple[float, ...] = (1 / 20, 1 / 5, 3 / 4)
    """And for those after it. Between two rounds the other method can take the lead."""
    early_pricing_work: float = 1e8
    """Large graphs get rough prices before annealing, since a floor from elsewhere may do."""
    far_cheaper_fraction: float = 1 / 2
    """Once the set costs this much of what it did, floors that seemed useless are sought again."""
    patience_fraction: float = 0.13
    """Of a round's work. Once no core has turned up for this long, the next is far off."""
    minimising_work: float = 6e5
    """For each try at leaving a penalty out of a core, whose gain is its least penalty."""
    most_plain_penalty: int = 8
    """In units of cost. With none larger, no core can gain only a little. Minimising the cores
    and asking about the large penalties first then only take time."""
    most_triangles: int = 400_000
    """More clauses against cycles slow the SAT solver down more than they guide it."""
    cheap_event_degree: int = 24
    """If those are too few to rule out every cycle, only events up to this degree get clauses."""
    least_round_work: float = 2e6
    """For each method in a round, however small a component's share. It settles the tiny ones."""
    near_floor_fraction: float = 2 / 3
    """Where prices reach this much of the set, early rounds skip the wavefront."""
    beam_fraction: float = 1 / 16
    """Of the wavefront's work, for a beam search that looks for a cheaper set first."""
    deepening_growth: float = 8
    """Each pass of the wavefront aims at this many times the states of the one before."""

    def search_work_for(self, size: int) -> float:
        """Graphs of a few vertices need less for each arc."""
        return min(size * self.search_work_per_size * min(size / 333, 1), self.search_work)

    def most_delayed_for(self, size: int, work: float) -> int:
        """In step with the `work` for annealing, as a fraction of what that size can use."""
        fewest, most = self.most_delayed_forces
        return int(min(max(most * work / (size * self.search_work_per_size), fewest), most))


DEFAULT_POLICY = ForcingPolicy()
