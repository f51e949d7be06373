"""Each pruning rule of the search on its own, against the paper's dynamic program."""

from dataclasses import replace

import numpy as np
import pytest

from igraph_pmi._solvers.pmi import best_first, dominance, moves, reduce, table
from igraph_pmi._solvers.pmi.best_first import BestFirst
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.memory import Memory
from igraph_pmi._solvers.pmi.moves import Level, Scratch, States, expand
from igraph_pmi._solvers.pmi.points import distinct, witnesses
from igraph_pmi._solvers.pmi.policy import SearchPolicy
from igraph_pmi._solvers.pmi.reduce import Reduced
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.arrays import UNREACHABLE
from igraph_pmi._support.budget import Budget

ALWAYS_SEARCH = SearchPolicy(dynamic_program_work=0)


def matrices(count, most_leaders, most_points, values=5):
    """Distinct points, some of which are unreachable for some leaders."""
    draw = np.random.RandomState(count + most_points)
    for _ in range(count):
        shape = draw.randint(1, most_leaders + 1), draw.randint(2, most_points + 1)
        matrix = draw.binomial(values, draw.uniform(0.4, 0.8), shape).astype(np.int32)
        matrix[matrix == values] = UNREACHABLE
        if len(kept := distinct(matrix)):
            yield matrix.take(kept, axis=1)


def by_dp(matrix):
    return len(longest(matrix, "dp", Budget()).sequence)


def run(table, known, width=float("inf"), policy=ALWAYS_SEARCH, budget=None):
    """The rows that a best-first search ends with, and each upper bound on the way."""
    search, rows, uppers = BestFirst(table, Memory(), policy, width), None, []
    while rows is None and search.upper > known:
        rows = search.advance(known, budget or Budget())
        uppers.append(search.upper)
    return rows, uppers


def check_best_first(matrix):
    best, whole = by_dp(matrix), Table.of(matrix)
    for known in (0, best - 1):
        rows, uppers = run(whole, known)
        assert (witnesses(matrix, rows) >= 0).all()
        assert len(rows) == best <= min(uppers)
    assert run(whole, best)[0] is None
    rows = run(whole, 0, width=2)[0]
    assert (witnesses(matrix, rows) >= 0).all()


def test_the_search_ends_at_the_optimum_and_its_bound_never_passes_it():
    for matrix in matrices(200, 6, 150):
        check_best_first(matrix)


def test_short_chains_and_buffers_change_no_answer(monkeypatch):
    monkeypatch.setattr(table, "_LONGEST_CHAIN", 2)
    monkeypatch.setattr(best_first, "_MOST_CHILDREN", 2)
    monkeypatch.setattr(best_first, "_TASKS", 2)
    for matrix in matrices(30, 6, 100):
        check_best_first(matrix)


@pytest.mark.interpreted
def test_the_whole_search_on_tiny_matrices(short_slices):
    for matrix in matrices(8, 4, 70):
        check_best_first(matrix)
        assert len(longest(matrix, "exact", Budget(), policy=ALWAYS_SEARCH).sequence) == by_dp(
            matrix
        )


def test_leaders_with_more_balls_than_a_byte_counts():
    for matrix in matrices(4, 2, 3000, values=40_000):
        assert len(run(Table.of(matrix), 0)[0]) == by_dp(matrix)


def test_more_columns_than_sixteen_bits_count():
    """Equal leaders add columns, but no sequence."""
    matrix = np.array([np.arange(300), np.arange(300) ^ 1], np.int32)
    whole = Table.of(np.tile(matrix, (120, 1)))
    assert whole.columns > 2**16
    assert len(run(whole, 0)[0]) == by_dp(matrix)


def test_the_transposed_table_has_the_same_optimum():
    for matrix in matrices(150, 6, 18):
        whole = Table.of(matrix)
        points = whole.points_of(run(whole.transposed(), 0)[0])
        assert (witnesses(matrix, points) >= 0).all()
        assert len(points) == by_dp(matrix)


def irreducible(sets):
    sets = set(sets)
    return {one for one in sets if one != frozenset().union(*(s for s in sets if s < one))}


def test_reducing_keeps_the_optimum_and_leaves_no_ball_that_is_a_union():
    policy = SearchPolicy(least_removed_fraction=0)
    for matrix in matrices(300, 6, 60):
        everything = np.arange(matrix.shape[1])
        front, rest, points = reduce.reduce(
            Reduced(everything[:0], everything, matrix), Budget(), policy
        )
        behind = longest(points, "dp", Budget()).sequence
        assert (witnesses(matrix, np.concatenate((front, rest[behind]))) >= 0).all()
        assert len(front) + len(behind) == by_dp(matrix)
        if len(rest):
            ones = Table.of(points).ones()
            for lines in (ones, ones.T):
                sets = [frozenset(np.flatnonzero(line).tolist()) for line in lines]
                assert len(irreducible(sets)) == len(sets)


def test_points_stay_where_comparing_them_takes_too_long():
    policy = replace(ALWAYS_SEARCH, comparing_work=0)
    for matrix in matrices(40, 6, 400):
        assert len(longest(matrix, "exact", Budget(), policy=policy).sequence) == by_dp(matrix)


@pytest.mark.parametrize("tall", [0, 2048])
def test_a_search_that_is_cut_short_still_brackets_the_optimum(tall):
    policy = replace(ALWAYS_SEARCH, shells_first_points=tall)
    draw = np.random.RandomState(0)
    for matrix in matrices(200, 6, 150):
        budget = Budget(work=draw.randint(10**6))
        found = longest(matrix, "auto", budget, floor=draw.randint(25), policy=policy)
        assert len(found.sequence) <= by_dp(matrix) <= found.upper


def test_no_move_is_made_by_a_row_that_covers_more_than_another():
    for matrix in matrices(60, 8, 200):
        whole, made = Table.of(matrix), []
        covered = [frozenset(np.flatnonzero(row).tolist()) for row in whole.ones()]
        root, children = (States.empty(200, whole, parents=each) for each in (True, False))
        root.radii[0], root.facts[0] = whole.radii, (-1, -1, whole.columns, 0, 0, 0)
        while (due := int(root.facts["due"][0])) != moves.NEVER:
            level, scratch = Level(due, whole.columns), Scratch.of(whole, whole.columns)
            count = expand(whole, root, np.zeros(1, np.int64), level, scratch, children)[0]
            made += [covered[row] for row in children.facts["row"][:count]]
        assert len(set(made)) == len(made) >= 1
        assert not any(other < one for one in made for other in covered)
        assert len(made) == 1 or min(map(len, covered)) > 1


@pytest.mark.parametrize(("count", "chains", "radius"), [(50, 3, 3), (3000, 9, 7), (400, 90, 1)])
def test_exactly_the_states_that_contain_an_elite_one_are_dropped(count, chains, radius):
    draw = np.random.RandomState(count)
    radii = np.zeros((count, 128), np.uint8)
    radii[:, :chains] = draw.randint(0, radius + 1, (count, chains))
    radii[count // 2 :, 3:70] = radii[: count // 2, 3:70]
    order, expected = radii.sum(axis=1).argsort(), []
    for state in order.tolist():
        if not (radii[expected[:128], :chains] <= radii[state, :chains]).all(axis=1).any():
            expected.append(state)
    kept = dominance.sift(radii, order, dominance.Elite.empty(128, chains))[0]
    assert order[:kept].tolist() == expected


def test_equal_hashes_do_not_make_states_equal():
    whole = Table.of(np.zeros((1, 1), np.int32))
    children, pool = (States.empty(90, whole, parents=False) for _ in range(2))
    children.radii[:], children.facts[:] = 0, 0
    children.radii[:, 63] = np.arange(90) % 7
    assert dominance.merge(children, 90, pool, 0, np.full(16, -1, np.int32)) == 7
    assert pool.radii[:7, 63].tolist() == list(range(7))


def test_answers_and_work_do_not_depend_on_the_threads(monkeypatch):
    whole = Table.of(np.random.RandomState(0).binomial(3, 0.8, (24, 90)).astype(np.int32))
    policy, outcomes = SearchPolicy(task_work=20_000), []
    for threads in (1, 3):
        monkeypatch.setattr(best_first, "thread_count", lambda threads=threads: threads)
        budget = Budget()
        outcomes.append((run(whole, 0, policy=policy, budget=budget)[0].tolist(), budget.spent))
    assert outcomes[0] == outcomes[1]
    assert outcomes[0][1] > 100 * policy.task_work


def test_a_wrong_sequence_never_leaves_the_solvers():
    with pytest.raises(AssertionError, match="failed its check"):
        Found.checked(np.array([[0, 1, 1]], np.int32), np.arange(3), 3)
