"""How much effort the questions about edges spend, and on what."""

from dataclasses import dataclass

from igraph_pmi._support.budget import Budget


@dataclass(frozen=True)
class LinksPolicy:
    """Work is counted in the steps of `Budget`, and each `_time` is a fraction of the time left."""

    # Choosing among sequences of equal length, by simulated annealing.

    # This takes about as long as the search for the sequence did on a few thousand vertices.
    annealing_work: int = 60_000_000
    # Each trial is scored on a sample of this many vertices, which is two machine words.
    annealing_sample_vertices: int = 128
    # With fewer trials for each step of the sequence, annealing only lengthens its paths. With
    # more than the most, it finds nothing new.
    least_trials_per_step: int = 16
    most_trials_per_step: int = 200
    # Each sampled vertex costs one search of the graph, so graphs with more vertices, or more
    # vertices and arcs together, are not annealed. The vertices must be fewer than 2¹⁴.
    most_annealed_vertices: int = 10_000
    most_annealed_size: int = 200_000
    # A sequence scores its new edges divided by its old ones. These are added to the old ones for
    # each step, so that a shorter backbone counts for less than more new edges do.
    backbone_offset_edges_per_step: int = 6

    # Tuning the levels, by local search.

    # One sweep over all the vertices is always made, and further ones as fit in this.
    tuning_work: int = 20_000_000
    # Small graphs have settled by then.
    most_tuning_sweeps: int = 60
    # Tuning ends after this many sweeps in a row without a gain.
    tuning_patience_sweeps: int = 10
    # The levels to start from are found on this many vertices. With 1,024, a tenth of the edges
    # of a power grid were lost.
    preferred_level_sample_vertices: int = 30_000
    # Each move is scored on a sample of this many vertices.
    tuning_sample_vertices: int = 1024

    # Listing and choosing new edges.

    # As Python objects, this many pairs take 120 MB. More are described by their levels.
    most_listed_edges: int = 1_000_000
    # Of edges that are not listed, about this many are drawn at random, for a plot.
    sampled_edges: int = 2000
    # Where safe edges are rare, drawing that many would take longer than counting them all did.
    most_drawn_pairs: int = 2_000_000
    # When time has run out, edges are chosen from this many pairs, which takes milliseconds.
    hurried_pairs: int = 20_000
    # Eliminating a vertex of a Laplacian joins all its neighbours to each other. With more
    # neighbours than this, dense algebra is quicker.
    most_eliminated_neighbours: int = 20

    # Time limits.

    # The search for the bound would take all of a time limit, so it gets only a part.
    augment_search_time: float = 0.25
    failures_search_time: float = 0.25
    # The rest is for counting the edges, without which well-tuned levels are of no use.
    tuning_time: float = 0.25
    # A stage of `augment` may do this much work however late it is, so that a time limit never
    # spoils the answer for a small graph.
    grace_work: int = 100_000_000

    # Failures.

    # The work on regaining the size of a linkage. Most repairs stop long before it. On a power
    # grid it allows the few that must start afresh to come near the old size.
    linkage_repair_work: int = 40_000_000
    # One task takes failures until their graphs have this many vertices and arcs together, which
    # outweighs the cost of handing it to a thread. Less than that in all starts no thread.
    batch_size: int = 100_000
    # Larger batches would leave threads idle, and the progress bar still.
    most_failures_per_batch: int = 64
    # Each task of an executor is sent the whole graph, so there are few of them.
    most_remote_batches: int = 64

    def is_late(self, stage: Budget) -> bool:
        """Whether a stage with a budget of its own should stop."""
        return stage.spent > self.grace_work and stage.exhausted


DEFAULT_POLICY = LinksPolicy()
