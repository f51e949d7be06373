"""The choices that tune the selection of leaders. None of them affects a proof."""

from dataclasses import dataclass

from igraph_pmi._solvers.pmi.policy import SearchPolicy


@dataclass(frozen=True)
class SelectionPolicy:
    """Work is in the steps of `Budget`. A time is a fraction of the seconds that are left."""

    # The work of scoring over all rounds is a traversal from each vertex, and this much for each
    # pair of vertices: enough to score every candidate in ten rounds. It is kept within bounds.
    scoring_work_per_pair: float = 50
    least_scoring_work: float = 4e9
    most_scoring_work: float = 2e10
    # The fractions of that for insertion, the greedy and the shell greedy. Each scorer costs more
    # than the one before, and sees only the best candidates so far.
    insertion_fraction: float = 0.15
    greedy_fraction: float = 0.75
    shells_fraction: float = 0.06
    # The shell greedy sees this fraction of the candidates at most, or half of `least_scored`.
    shortlist_fraction: float = 1 / 12
    # A round scores this many candidates however little work it has, so that there is a choice.
    least_scored: int = 16
    # Where not all candidates can be scored, this fraction of those that are go to the neighbours
    # of the best. That gains 2 to 3 % with hundreds of leaders, whose rounds score few candidates.
    neighbours_fraction: float = 0.25
    # The targets from which the screening measures how remote each candidate is.
    landmarks: int = 8

    # The work of the search with the final leaders. The earlier searches share as much again.
    search_work: float = SearchPolicy.default_work
    # The time for the rounds, and then for the swaps. The rest is for the search that follows.
    choosing_time: float = 0.8
    # The time for a step that only prepares the choice, such as placing the fixed leaders.
    preparing_time: float = 0.25
    # A search that can give no answer midway still starts if it overruns the time by this little.
    overrun_work: float = 2e8

    # The work of one pass of swaps over the leaders, and how many passes without a gain end them.
    swap_pass_work: float = 1.5e9
    idle_swap_passes: int = 4

    # For a given bound: the fraction of the scoring work for the rounds, since zero forcing often
    # does as well.
    given_bound_fraction: float = 0.4
    # The gains of this many rounds show whether the rounds can beat zero forcing.
    trial_rounds: int = 16
    # A round of the paper's methods costs more with each leader, so there are this many at most.
    most_paper_rounds: int = 200
    # The work for dropping spare leaders, and for the bounds before the last leader.
    dropping_work: float = 1e9
    earlier_bounds_work: float = 3e8

    # For the objective "lower": the time for the first choice, by distances; the time for then
    # moving the leaders; and the work for the linkages of the first few leaders.
    first_choice_time: float = 0.5
    linkage_time: float = 0.92
    earlier_linkages_work: float = 1e9
    # The most rounds of local search for each of those linkages.
    regaining_rounds: int = 12

    # What `leader_scores` may spend on scoring all the candidates a second time, more exactly.
    rescoring_work: float = 1e10

    # A batch of candidates is short enough to heed the time limit and Ctrl-C.
    batch_work: float = 2e8
    # Less work than this is not worth starting a thread for.
    least_thread_work: float = 4e6
    # Each task for an executor carries the graph, so there are few.
    most_executor_tasks: int = 64
    # The candidates' distances are kept between rounds if they fit in this much of the memory.
    cache_memory_fraction: float = 1 / 6


DEFAULT_POLICY = SelectionPolicy()
