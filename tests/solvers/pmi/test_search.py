"""Each pruning rule of the search on its own, against the paper's dynamic program."""

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from igraph_pmi import longest_pmi
from igraph_pmi._solvers.pmi import dominance
from igraph_pmi._solvers.pmi.beam import Beam
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.moves import Expander
from igraph_pmi._solvers.pmi.points import to_levels, witnesses
from igraph_pmi._solvers.pmi.search import Effort
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.limits import Clock


def free(_):
    pass


def matrices(most_leaders, most_points):
    def draw(m, n, seed):
        return np.random.RandomState(seed).binomial(4, 0.6, (m, n)).astype(np.int32)

    sizes = st.integers(1, most_leaders), st.integers(1, most_points), st.integers(0, 2**31)
    return st.builds(draw, *sizes)


def by_dp(matrix):
    return len(longest_pmi(matrix, method="dp"))


@settings(max_examples=200)
@given(matrices(6, 90), st.integers(0, 4))
def test_growing_widths_bracket_the_optimum_and_end_at_it(matrix, slack):
    best, table = by_dp(matrix), Table.from_levels(*to_levels(matrix))
    floor, beam = max(best - 1 - slack, 0), Beam(table, Clock(), free)
    for width in (1, 2, 5, math.inf):
        rows = beam.run(width, floor)
        assert (witnesses(matrix, rows) >= 0).all()
        assert len(rows) <= best <= beam.upper
    assert len(rows) == best == beam.upper
    assert best <= table.rank()


@settings(max_examples=200)
@given(matrices(6, 18))
def test_the_transposed_table_has_the_same_optimum(matrix):
    table = Table.from_levels(*to_levels(matrix))
    points = table.points_of(Beam(table.transposed(), Clock(), free).run(math.inf, 0))
    assert (witnesses(matrix, points) >= 0).all()
    assert len(points) == by_dp(matrix)


@settings(max_examples=200)
@given(matrices(6, 90), st.integers(0, 3_000_000), st.integers(0, 25))
def test_a_search_that_is_cut_short_still_brackets_the_optimum(matrix, work, floor):
    found = longest(matrix, "auto", Clock(), effort=Effort(work, floor=floor))
    assert len(found.sequence) <= by_dp(matrix) <= found.upper


@given(matrices(8, 200))
def test_the_moves_are_the_minimal_rows_or_one_single(matrix):
    table = Table.from_levels(*to_levels(matrix))
    covered = {frozenset(np.flatnonzero(row)) for row in table.ones()} - {frozenset()}
    assume(covered)
    rows = Expander(table, free, free).expand(table.radii[None], 0).rows
    moves = [frozenset(np.flatnonzero(table.ones()[row])) for row in rows]
    if min(map(len, covered)) == 1:
        assert list(map(len, moves)) == [1]
    else:
        minimal = {one for one in covered if not any(other < one for other in covered)}
        assert (set(moves), len(moves)) == (minimal, len(minimal))


@pytest.mark.parametrize(("count", "chains", "radius"), [(50, 3, 3), (9000, 9, 7), (400, 90, 1)])
def test_exactly_the_contained_states_are_dropped(count, chains, radius):
    draw = np.random.RandomState(count)
    states = draw.randint(0, radius + 1, (count, chains)).astype(np.uint16)
    states[:, 0] = np.clip(radius * chains // 2 - states[:, 1:].sum(axis=1, dtype=int), 0, radius)
    states[count // 2 :, 3:70] = states[: count // 2, 3:70]
    distinct = np.unique(states, axis=0)
    maximal = [state.tolist() for state in distinct if (distinct >= state).all(axis=1).sum() == 1]
    kept = dominance.undominated(states, np.arange(chains + 1) * radius, free)
    assert sorted(states[kept].tolist()) == maximal


def test_a_large_layer_is_sorted_as_a_small_one_is():
    keys = np.random.RandomState(0).randint(0, 2**62, 2**20, np.int64)
    keys[::2] = keys[1::2]
    assert (dominance._argsort(keys, free) == keys.argsort(kind="stable")).all()


def test_a_wrong_sequence_never_leaves_the_solvers():
    with pytest.raises(AssertionError, match="failed its check"):
        Found.checked(np.array([[0, 1, 1]], np.int32), np.arange(3), 3)
