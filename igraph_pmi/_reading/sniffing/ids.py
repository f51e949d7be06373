"""Whether the first column of a table names its rows, and so holds no vertices."""

from igraph_pmi._reading.headings import LINK_ID, ROW_ID, Ends, word
from igraph_pmi._reading.offers import Trust
from igraph_pmi._reading.sniffing.pairs import MANY_ROWS, Pair, serial_prefix
from igraph_pmi._reading.tables.table import Row, column, has_fractions, is_number, usual_width


def trust_in_ids(taken: Pair, following: Pair, heading: str) -> Trust | None:
    """How likely a first column of distinct cells is to hold ids of edges, if at all.

    `taken` are the first and second columns, and `following` the second and third.
    """
    prefix, rows = serial_prefix(taken.tails), len(taken.tails)
    has_link_heading = bool(LINK_ID.fullmatch(heading))
    is_serial = prefix is not None or bool(ROW_ID.fullmatch(heading))
    names_links = has_link_heading or prefix in ("e", "E") or LINK_ID.fullmatch(word(prefix or ""))
    otherwise = Trust.POSSIBLE if _could_be_ids(taken, following) else None

    if not following.like_edges:  # but the ends of a star or a bipartite list share no labels
        is_apart = not taken.sharing and serial_prefix(taken.tails + taken.heads) is None
        are_labels = "" not in following.labels and not has_fractions(following.heads)
        looks_like_ids = names_links or (is_serial and serial_prefix([*following.labels]))
        is_likely = are_labels and (has_link_heading or (is_apart and looks_like_ids))
        return Trust.USUAL if is_likely else otherwise
    if has_link_heading or not following.numeric:  # words are not shared by chance
        return Trust.PROBABLE if is_serial or not taken.sharing else None

    # The next two columns are numbers, and the third may be whole weights.
    is_network = following.sound and (following.connected or rows >= MANY_ROWS)
    if not taken.sharing:
        if names_links or (is_network and is_serial):
            return Trust.PROBABLE
        if rows >= MANY_ROWS and following.sound and following.alike and following.connected:
            return Trust.USUAL
        return Trust.POSSIBLE if is_serial else otherwise
    is_path = taken.tails[1:] == taken.heads[:-1]
    is_better = taken.loops or taken.repeats or (following.whole_network and not is_path)
    return Trust.USUAL if is_serial and is_network and following.alike and is_better else otherwise


def _could_be_ids(taken: Pair, following: Pair) -> bool:
    """Whether the table is as good a list of numbered edges as one of edges with a value each."""
    if "" in following.labels or any(map(has_fractions, (taken.tails, *following))):
        return False
    # If the third column holds weights or kinds, it makes loops or repeats with the second.
    has_faults = following.loops or 3 * following.repeats > len(taken.tails)
    if has_faults and not (following.like_edges and following.alike):
        return False
    if taken.sharing:
        # An id can equal a vertex's label by chance, but only if both are numbers. Many such
        # matches are no chance, unless the numbers are small or count the rows.
        if not all(cell.isdecimal() and len(cell) < 20 for cell in taken.tails):
            return False
        are_small = max(map(int, taken.tails)) < 20 * len(taken.tails)
        shared = len({*taken.tails} & {*taken.heads})
        return are_small or shared < 3 or serial_prefix(taken.tails) is not None
    have_digits = all(any(map(str.isdecimal, cell)) for cell in taken.tails)
    return have_digits or is_number(following.tails[0]) == is_number(following.heads[0])


def lacks_first_heading(headings: list[str], body: list[Row], ends: Ends | None) -> bool:
    """Whether a header that is one cell short lacks its first heading, rather than its last.

    R and pandas write none above the rows' numbers, which need not be in order. `ends` are the
    places of the ends among the headings, if they are known.
    """
    if not is_one_short(headings, body) or not all(map(str.isdecimal, column(body, 0))):
        return False
    if ends and column(body, 0) == [str(at + 1) for at in range(len(body))]:
        return True
    taken, following = (Pair(*(column(body, at + by) for at in ends or (0, 1))) for by in (0, 1))
    if not (following.like_edges and following.alike):
        return False
    return not following.numeric or (
        following.sound and following.whole_network and taken.loops > 0
    )


def is_one_short(headings: list[str], body: list[Row]) -> bool:
    """Whether the rows have one more cell than there are headings, and distinct first cells."""
    return usual_width(body) == len(headings) + 1 and len({*column(body, 0)}) == len(body)
