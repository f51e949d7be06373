"""Arrays and workbooks."""

import io
import struct
import sys

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning
from igraph_pmi._reading import text

CHAIN = np.eye(3, k=1)
SPARSE = scipy.sparse.csc_array(CHAIN)


def saved(save, *values, **named):
    out = io.BytesIO()
    save(out, *values, **named)
    return out.getvalue()


def mat(**variables):
    return saved(scipy.io.savemat, variables, do_compression=True)


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (saved(np.save, CHAIN.astype(bool)), "012"),
        (saved(np.save, np.asfortranarray(CHAIN)[:, :, None]), "012"),
        (saved(np.savez_compressed, A=CHAIN, labels=list("abc"), B=np.ones((3, 1))), "abc"),
        (saved(scipy.sparse.save_npz, SPARSE), "012"),
        (mat(A=CHAIN, n=3), "123"),
        (saved(scipy.io.savemat, {"A": SPARSE}, format="4"), "123"),
        (mat(Problem={"A": SPARSE, "names": np.array(list("abc"), object)}), "abc"),
        (workbook(s=[[], [None, "pre", "post"], [None, "a", 2.0], [None, 2, "c"]]), "a2c"),
        (workbook(s=[[None, *"abc"], ["a", None, 1], ["b", 0, 0, True], ["c"]]), "abc"),
    ],
    ids=range(9),
)
def test_a_chain_in_each_container(read, content, names):
    assert shape(read(content, ".mat")) == from_edges(names[:2], names[1:], directed=True)


def test_coordinates_are_kept(read):
    g = read(mat(A=CHAIN, xy=np.arange(6).reshape(3, 2)))
    assert (g.vs["x"], g.vs["y"]) == ([0, 2, 4], [1, 3, 5])


def test_an_array_of_edges(read):
    edges = np.array([[0, 5], [5, 7], [7, 2], [2, 0]])
    ring = from_edges("05", "57", "72", "20")
    assert shape(read(saved(np.save, edges))) == shape(read(saved(np.save, edges.T))) == ring
    wide = saved(np.save, np.column_stack([[1.5] * 4, edges]))
    assert shape(read(wide, columns=(1, 2))) == ring
    with pytest.raises(PMIError, match=r"4 rows of 3 numbers.*columns="):
        read(wide)


def test_a_matpower_case_in_a_mat_file(read):
    case = {"bus": [[5, 3], [6, 1], [7, 1]], "branch": [[5, 6], [6, 7]]}
    assert shape(read(mat(mpc=case))) == shape(read(mat(**case))) == from_edges("56", "67")


@pytest.mark.parametrize(
    ("content", "listed", "part"),
    [
        (saved(np.savez, one=np.ones((2, 2)), two=CHAIN), "'one', 'two'", "two"),
        (saved(np.save, np.stack([CHAIN + 1, CHAIN])), "'0', '1'", 1),
        (mat(one=np.ones((2, 2)), s={"two": CHAIN}), "'one', 's.two'", "s.two"),
        (workbook(one=[["a"]], two=[["from", "to"], [1, 2], [2, 3]]), "'one', 'two'", "1"),
    ],
    ids=range(4),
)
def test_one_of_several_parts_must_be_chosen(read, content, listed, part):
    with pytest.raises(PMIError, match=rf"\({listed}\); choose one, as with part="):
        read(content)
    assert read(content, part=part).ecount() == 2


class Trap:
    def __reduce__(self):
        return pytest.fail, ("a pickle was loaded",)


def test_a_pickle_is_never_loaded(read):
    trap = np.array([Trap()])
    for content in (saved(np.save, trap), saved(np.savez, A=trap)):
        with pytest.raises(PMIError, match="pickle"):
            read(content)
    with pytest.warns(PMIWarning, match="names is skipped"):
        assert read(saved(np.savez, A=CHAIN, names=trap)).ecount() == 2


@pytest.mark.parametrize(
    "make",
    [
        lambda: saved(np.savez_compressed, A=np.zeros((400, 400))),
        lambda: mat(A=np.zeros((400, 400))),
        lambda: workbook(s=[{"XFD": 1}] * 10),
    ],
    ids=["npz", "mat", "xlsx"],
)
def test_each_container_keeps_the_limit_on_size(read, monkeypatch, make):
    monkeypatch.setattr(text, "MOST_UNPACKED_BYTES", 2**20)
    with pytest.raises(PMIError, match="limit of 1 MB"):
        read(make())


def damaged_mat(old, new):
    whole = saved(scipy.io.savemat, {"A": SPARSE})
    old, new = (struct.pack(f"<{len(numbers)}i", *numbers) for numbers in (old, new))
    assert old in whole
    return whole.replace(old, new)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (saved(np.save, CHAIN).replace(b"(3, 3), }      ", b"(99999, 9999),}"), "claims an array"),
        (saved(scipy.sparse.save_npz, scipy.sparse.coo_array((10**9, 10**9))), "claims 1000000000"),
        (saved(np.save, np.arange(5)), r"no square matrix.*\(5,\)"),
        (damaged_mat([0, 0, 1, 2], [0, 99, 1, 0]), "cannot be read"),
        (damaged_mat([9, 16], [14, 16]), "damaged"),
        (workbook(s=[["from", "to"], ["a", "=A2"]]), "formula in B2 has no stored result"),
    ],
    ids=range(6),
)
def test_a_fault_is_named(read, content, message):
    with pytest.raises(PMIError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "module", "extra"),
    [
        (workbook(), "openpyxl", "excel"),
        (mat(A=CHAIN), "scipy.io", "scipy"),
        (saved(scipy.sparse.save_npz, SPARSE), "scipy.sparse", "scipy"),
        (b"Ch\n", "networkx", "networkx"),
    ],
    ids=range(4),
)
def test_a_missing_library_names_its_extra(read, monkeypatch, content, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=rf"igraph-pmi\[{extra}\]") as caught:
        read(content)
    assert isinstance(caught.value, PMIError)
