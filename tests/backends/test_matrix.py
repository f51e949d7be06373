import io

import igraph as ig
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from igraph_pmi import PMIError, PMIWarning, controllable_rank, derived_set, pmi_bound, pmi_sequence
from igraph_pmi.testing import check_backend


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array, sparse.coo_matrix])
def test_conforms(kind):
    def build(n, edges, directed):
        matrix = np.zeros((n, n))
        for tail, head, weight in edges:
            matrix[tail, head] += weight
        return kind(matrix if directed else matrix + matrix.T)

    check_backend(build)


def test_a_stored_or_summed_zero_is_no_edge_and_stays_stored():
    matrix = sparse.csr_array(([1.0, 0.0, 2.0, -2.0], [1, 2, 3, 3], [0, 1, 4, 4, 4]), (4, 4))
    assert pmi_bound(matrix, 0) == 2
    assert matrix.nnz == 4


def test_a_state_matrix_needs_mode_in():
    state = np.array([[-1, 0, 0], [1, -1, 0], [0, 1, -1]])
    assert pmi_bound(state, 0, mode="in") == 3


@pytest.mark.parametrize("kind", [np.array, sparse.csc_array])
def test_a_symmetric_matrix_has_each_edge_once(kind):
    star = kind(np.array([[0, 1, 2], [1, 0, 0], [2, 0, 0]]))
    assert [controllable_rank(star, 0, weights=w) for w in ("weight", [5, 5])] == [3, 2]


@pytest.mark.parametrize(
    ("matrix", "message"),
    [(np.ones((2, 3)), r"square.*\(2, 3\)"), (np.ones(3), "square"), (np.eye(2) * 1j, "complex")],
)
def test_bad_matrices_are_named(matrix, message):
    with pytest.raises(PMIError, match=message):
        pmi_bound(matrix, 0)


STAR = np.array([[0, 1, 2.5], [1, 0, 0], [2.5, 0, 0]])
KINDS = pytest.mark.parametrize("kind", [np.array, sparse.csr_array, pd.DataFrame])


@KINDS
@pytest.mark.parametrize("entry", [np.inf, np.nan, -1])
def test_an_entry_that_is_no_link_is_warned_of_and_gives_no_direction(kind, entry):
    matrix = STAR + np.diag([entry, 0, 0])
    assert controllable_rank(kind(matrix), 0, weights=[5, 5]) == pmi_bound(kind(matrix), 0) == 2
    matrix[1, 2] = matrix[2, 1] = entry
    with pytest.warns(PMIWarning, match=rf"^1 edge weights .*{entry}.* on edge 2 \(1, 2\).*to 0"):
        pmi_bound(kind(matrix), 0)
    matrix[2, 1] = matrix[0, 0] = 0
    with pytest.warns(PMIWarning, match=r"^1 edge weights .* on edge 3 \(1, 2\)"):
        pmi_bound(kind(matrix), 0)


@KINDS
def test_a_laplacian_is_its_graph(kind):
    laplacian = kind((np.diag(STAR.sum(1)) - STAR).astype(np.float32) / 3)
    assert (pmi_bound(laplacian, 1), controllable_rank(laplacian, 0, weights="weight")) == (3, 3)


def test_a_directed_laplacian_says_which_way_it_was_read():
    laplacian = np.array(ig.Graph([(0, 1), (1, 2)], directed=True).laplacian(mode="out"))
    with pytest.warns(PMIWarning, match='directed Laplacian.*mode="in"'):
        assert pmi_bound(laplacian, 0) == 3
    assert (pmi_bound(laplacian, 0, mode="in"), pmi_bound(laplacian.T, 0, mode="in")) == (1, 3)


@pytest.mark.parametrize("diagonal", [0, 1, 9])
def test_other_negative_matrices_are_told_to_negate(diagonal):
    with pytest.warns(PMIWarning, match="negate them.*Laplacian"):
        pmi_bound(diagonal * np.eye(3) - STAR, 0)


ARROWS = pd.DataFrame(np.eye(3, k=1), index=list("abc"), columns=list("abc"))


@pytest.mark.parametrize(
    "frame",
    [
        ARROWS,
        ARROWS[list("cab")],
        ARROWS.loc[["a", "b"], ["b", "c"]],
        ARROWS.astype({"a": bool, "b": int}),
        ARROWS.astype("Int64"),
        pd.crosstab(pd.Series(["b", "a"]), pd.Series(["c", "b"])),
    ],
)
def test_a_data_frame_is_a_graph_on_its_labels(frame):
    assert pmi_sequence(frame, "a").vertices == ("a", "b", "c")
    assert derived_set(frame, "b") == ["b", "c"]


def test_numbers_label_a_data_frame_read_from_text():
    frame = pd.read_csv(io.StringIO(",2,1\n1,1,0\n2,0,0\n"), index_col=0)
    assert pmi_sequence(frame, 1).vertices == (1, 2)


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"]}), "column 'from'.*TupleList"),
        (pd.DataFrame({"from": [0, 1], "to": [1, 2]}), "TupleList"),
        (pd.DataFrame({"from": [0, 1], "to": [1, 2]}, index=[4, 7]), "TupleList"),
        (pd.DataFrame([(0, 1), (1, 2), (2, 3)]), "TupleList"),
        (pd.DataFrame([(0, 1), (1, 2), (2, 3)], index=[0, 4, 7]), "TupleList"),
        (ARROWS.rename(index={"c": "b"}), "several rows .* 'b'"),
    ],
)
def test_a_data_frame_that_is_no_adjacency_matrix_is_refused(frame, message):
    with pytest.raises(PMIError, match=message):
        pmi_bound(frame, 0)


STATE = np.array([[0, 0, 0], [1, -1, 0], [0, 1, -1]])


@KINDS
def test_a_state_matrix_says_which_way_it_was_read(kind):
    with pytest.warns(PMIWarning, match='state matrix.*mode="in"'):
        assert pmi_bound(kind(STATE), 2) == 3
    with pytest.warns(PMIWarning) as caught:
        controllable_rank(kind(STATE), 2)
    assert 'mode="in"' in str(caught[0].message)
    assert pmi_bound(kind(STATE), 2, mode="in") == 1
    assert controllable_rank(kind(STATE), 2, weights="weight", mode="in") == 1


@KINDS
@pytest.mark.parametrize("weights", [None, "weight"])
def test_the_rank_says_that_it_ignores_another_diagonal(kind, weights):
    with pytest.warns(PMIWarning, match="diagonal is ignored"):
        controllable_rank(kind(STAR - np.diag([1, 2, 3])), 0, weights=weights)


def test_the_rank_says_that_it_ignores_loops_unless_they_are_the_laplacians():
    g = ig.Graph([(0, 1), (0, 0), (1, 1)], edge_attrs={"weight": [2, -2, -2]})
    assert controllable_rank(g, 0, weights="weight") == 2
    g.es[1]["weight"] = -5
    with pytest.warns(PMIWarning, match="loops are ignored"):
        assert controllable_rank(g, 0, weights="weight") == 2
