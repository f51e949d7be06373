"""Whether the first column of a table names its rows, and so holds no vertices."""

from enum import Enum, auto

from igraph_pmi._reading.tables.columns import LINK_ID, ROW_ID, word
from igraph_pmi._reading.tables.pairs import MANY_ROWS, Pair, serial_prefix
from igraph_pmi._reading.tables.samples import column, has_fractions, usual_width
from igraph_pmi._reading.tables.table import Row, is_number


class Ids(Enum):
    """How surely a column holds ids."""

    NO = auto()
    POSSIBLY = auto()
    LIKELY = auto()
    SURELY = auto()


def holds_ids(taken: Pair, following: Pair, heading: str) -> Ids:
    """Judge a first column of distinct cells, which is in `taken`, by the next two columns."""
    prefix, rows = serial_prefix(taken.tails), len(taken.tails)
    serial = prefix is not None or bool(ROW_ID.fullmatch(heading))
    of_links = any(map(LINK_ID.fullmatch, (heading, word(prefix or "")))) or prefix in ("e", "E")
    otherwise = Ids.POSSIBLY if _fits_as_ids(taken, following) else Ids.NO
    if not following.like_edges:  # but a star or a bipartite list would share no labels either
        apart = not taken.sharing and serial_prefix(taken.tails + taken.heads) is None
        stem = serial_prefix([*following.labels])
        whole = "" not in following.labels and not has_fractions(following.heads)
        if whole and (LINK_ID.fullmatch(heading) or (apart and (of_links or (serial and stem)))):
            return Ids.LIKELY
        return otherwise
    if LINK_ID.fullmatch(heading) or not following.numeric:
        return Ids.SURELY if serial or not taken.sharing else Ids.NO
    likely = following.sound and (following.connected or rows >= MANY_ROWS)
    if not taken.sharing:
        if of_links or (likely and serial):
            return Ids.SURELY
        if rows >= MANY_ROWS and following.sound and following.alike and following.connected:
            return Ids.LIKELY
        return Ids.POSSIBLY if serial else otherwise
    is_path = taken.tails[1:] == taken.heads[:-1]
    damning = taken.loops or taken.repeats or (following.whole_network and not is_path)
    return Ids.LIKELY if serial and likely and following.alike and damning else otherwise


def _fits_as_ids(taken: Pair, following: Pair) -> bool:
    """Whether the table is as good a list of numbered edges as one of edges with a value each.

    Weights and kinds give themselves away: beside a vertex they repeat, or make loops.
    """
    if "" in following.labels or any(map(has_fractions, (taken.tails, *following))):
        return False
    if not (following.like_edges and following.alike) and (
        following.loops or 3 * following.repeats > len(taken.tails)
    ):
        return False
    if taken.sharing:  # only numbers are ids and vertices by chance, and few unless they are small
        if not all(cell.isdecimal() and len(cell) < 20 for cell in taken.tails):
            return False
        small = max(map(int, taken.tails)) < 20 * len(taken.tails)
        shared = len({*taken.tails} & {*taken.heads})
        return small or shared < 3 or serial_prefix(taken.tails) is not None
    coded = all(any(map(str.isdecimal, cell)) for cell in taken.tails)
    return coded or is_number(following.tails[0]) == is_number(following.heads[0])


def lacks_first_heading(headings: list[str], body: list[Row], ends: tuple[int, int] | None) -> bool:
    """R and pandas write no heading above the rows' numbers, which sorting or filtering shuffles.

    `ends` are the headings' positions, if they are known. The last heading may be lacking instead.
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
