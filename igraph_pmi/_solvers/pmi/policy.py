"""The choices that tune the search for a longest PMI sequence. None of them affects a proof."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SearchPolicy:
    """Work is in the steps of `Budget`. A *point* is a distinct vector of distances."""

    # What "auto" spends if it is given no limit: a second or two.
    default_work: float = 1.2e9
    # The default's work grows in step with the number of distances beyond this, so that a large
    # graph still gets a few passes.
    default_work_distances: int = 8_000_000
    # Up to this much work, the dynamic program is done before a search would have been set up.
    dynamic_program_work: int = 120_000

    # Finding needless points can take quadratic time. It gets this much, or one pass if more.
    comparing_work: int = 100_000_000
    # The reductions are repeated while a round removes at least this fraction of the points.
    least_removed_fraction: float = 1 / 64
    # The transposed table is built from one byte for each cell, so its size is limited.
    most_transposed_cells: int = 2**24

    # With more points than this, a beam on shells is far cheaper than one on the table.
    shells_first_points: int = 2048
    # With more points than this, limited work buys little on the table. The search then makes only
    # `shells_only_passes` on shells, which take about as long as finding the distances did.
    shells_only_points: int = 32_768
    shells_only_passes: int = 7

    # The work of all the beams for each unit that the exact search gets, under "auto" and "exact".
    beam_work_ratio: float = 1 / 2
    beam_work_ratio_when_proving: float = 1 / 8
    # The same for the less promising of the exact searches on the table and on its transpose.
    second_search_work_ratio: float = 1 / 8
    # A beam expands this many times its width of states in a level. With hundreds of leaders nearly
    # every old state has a move at every level, and the beam would never come to an end.
    beam_parents_per_width: int = 4
    # The work that a thread gets at a time: enough to hide the cost of handing it over.
    task_work: int = 2_000_000

    # Beyond this many distances, a few followers are searched from instead of very many leaders.
    reversed_search_distances: int = 10_000_000
    # Beyond this many vertices, a report's second and third searches, which start from what the
    # first found, get only the work of `later_search_passes` on shells.
    later_search_vertices: int = 30_000
    later_search_passes: int = 3

    def scaled(self, work: float, distances: int) -> float:
        """`work` that was meant for a usual table, for a table of that many distances."""
        return work * max(1, distances / self.default_work_distances)


DEFAULT_POLICY = SearchPolicy()
