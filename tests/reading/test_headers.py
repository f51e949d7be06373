"""Headers in unusual words, and headers that lack a cell."""

import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIWarning

PATH = from_edges("ab", "bc", "cd")
TOWNS = [("Oslo", "Bern"), ("Bern", "Rome"), ("Riga", "Rome"), ("Riga", "Kyiv"), ("Kyiv", "Lima")]
GENES = [("TP53", "MDM2"), ("MDM2", "ATM"), ("EGFR", "KRAS"), ("KRAS", "BRAF")]


def csv(*rows):
    return "".join(",".join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    "header",
    [("Upstream station", "Downstream station"), ("Gene A", "Gene B"), ("protein_1", "protein_2")],
)
def test_a_pair_of_headings_names_the_ends(read, header):
    assert shape(read(csv(header, *TOWNS))) == from_edges(*TOWNS)


@pytest.mark.parametrize(
    ("header", "edges"),
    [
        (("Station amont", "Station aval"), TOWNS),
        (("homeCity", "workCity"), TOWNS[:2]),
        (("Von", "Nach"), TOWNS),
        (("left", "right"), TOWNS),
        (("Binder", "Partner"), GENES),
        (("0", "1"), GENES),
    ],
)
def test_a_first_row_unlike_the_labels_is_a_header(read, header, edges):
    with pytest.warns(PMIWarning, match="line 1 .* skipped as a heading.*header=False"):
        assert shape(read(csv(header, *edges))) == from_edges(*edges)
    assert shape(read(csv(header, *edges), header=False)) == from_edges(header, *edges)


@pytest.mark.parametrize(
    "rows",
    [
        [("New York", "New Haven"), *TOWNS],
        [("Old place", "New place"), ("Oslo", "Bern"), ("Riga", "Rome")],
        [("0", "1", "2"), ("1", "2", "5"), ("1", "3", "5"), ("2", "3", "5")],
    ],
)
def test_a_first_row_that_may_be_a_header_is_an_edge_aloud(read, rows):
    with pytest.warns(PMIWarning, match="line 1 .* read as an edge.*header=True"):
        assert shape(read(csv(*rows))) == from_edges(*(row[:2] for row in rows))


def test_an_odd_first_row_is_an_edge_if_a_far_row_has_its_label(read):
    rows = [("depot", "yard"), *((f"S{at}", f"S{at + 1}") for at in range(300)), ("S7", "yard")]
    assert shape(read(csv(*rows))) == from_edges(*rows)


@pytest.mark.parametrize(
    "text",
    [
        '"from" "to" "km"\n"4" "a" "b" 1\n"9" "b" "c" 2\n"2" "c" "d" 1\n',
        "from\tto\n4\ta\tb\n9\tb\tc\n2\tc\td\n",
        "  source target  weight\n0  a  b  2\n1  b  c  1\n2  c  d  3\n",
    ],
    ids=["write.table", "write.table unquoted", "DataFrame.to_string"],
)
def test_row_numbers_under_no_heading_are_passed_over(read, text):
    assert shape(read(text)) == PATH


def test_only_quotes_settle_that_numbers_before_numbers_are_those_of_rows(read):
    path = from_edges("56", "67", "78")
    assert shape(read('"from" "to"\n"3" 5 6\n"1" 6 7\n"2" 7 8\n')) == path
    with pytest.warns(PMIWarning, match=r"one cell short.*columns=\(0, 1\)"):
        assert shape(read("from to\n1 5 6\n2 6 7\n3 7 8\n")) == path


def test_a_header_may_lack_its_last_heading(read):
    g = read("source target weight\n2 1 0.5 100\n3 1 1.5 101\n4 2 2.5 102\n")
    assert shape(g) == from_edges("21", "31", "42")
    assert shape(read('"from","to"\n"2","1","0.5"\n"3","1","1.5"\n')) == from_edges("21", "31")
