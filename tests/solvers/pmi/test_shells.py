"""The beam on radii, against a naive shell greedy and the paper's dynamic program."""

import numpy as np
import pytest

from igraph_pmi import longest_pmi
from igraph_pmi._solvers.pmi.points import witnesses
from igraph_pmi._solvers.pmi.shells import Shells, shell_beam
from igraph_pmi._solvers.selection.scorers import _shell_greedy
from igraph_pmi._support.arrays import UNREACHABLE, with_infinity
from igraph_pmi._support.budget import Budget


def matrices(count, most_leaders, most_points):
    """With gaps among the distances, equal vectors and unreachable points."""
    draw = np.random.RandomState(count)
    for _ in range(count):
        shape = draw.randint(1, most_leaders + 1), draw.randint(1, most_points + 1)
        yield draw.choice([0, 1, 2, 4, 5, 9, UNREACHABLE], shape).astype(np.int32)


def naive_shell_greedy(matrix):
    rows, sequence = matrix.tolist(), []
    balls = [sorted(set(row) - {UNREACHABLE}) for row in rows]
    while any(balls):
        pairs = list(zip(rows, balls, strict=True))
        outermost = [v for row, left in pairs for v, d in enumerate(row) if [d] == left[-1:]]
        best = min(outermost, key=lambda v: sum(r >= row[v] for row, left in pairs for r in left))
        balls = [[radius for radius in left if radius < row[best]] for row, left in pairs]
        sequence.insert(0, best)
    return sequence


@pytest.mark.interpreted
def test_width_one_is_the_shell_greedy(short_slices):
    for matrix in matrices(40, 11, 30):
        assert shell_beam(Shells.of(matrix), 1).tolist() == naive_shell_greedy(matrix)


def test_wider_beams_give_sequences_and_gain_on_the_whole():
    totals = dict.fromkeys((1, 3, 20), 0)
    for matrix in matrices(200, 5, 60):
        best = len(longest_pmi(with_infinity(matrix), method="dp"))
        for width in totals:
            sequence = shell_beam(Shells.of(matrix), width)
            assert (witnesses(matrix, sequence) >= 0).all()
            assert len(sequence) <= best
            totals[width] += len(sequence)
    assert totals[1] < totals[3] < totals[20]


def test_a_score_is_the_length_with_that_leader_last():
    for matrix in matrices(30, 10, 40):
        fixed, rows = matrix[:-3], matrix[-3:]
        lengths = [len(naive_shell_greedy(np.vstack((fixed, row)))) for row in rows]
        score = _shell_greedy(float("inf"), fixed, Budget())
        assert score(rows).tolist() == lengths
