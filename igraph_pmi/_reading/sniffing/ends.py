"""Settling which two columns hold the ends of the edges."""

from collections.abc import Iterator

from igraph_pmi._reading.attributes import MISSING, any_number
from igraph_pmi._reading.headings import Ends, plainest_pair, position
from igraph_pmi._reading.notes import listed
from igraph_pmi._reading.offers import Offer, Trust, choose
from igraph_pmi._reading.sniffing import named_ends, unnamed_ends
from igraph_pmi._reading.sniffing.ids import is_one_short, lacks_first_heading
from igraph_pmi._reading.sniffing.pairs import JUDGED_ROWS, Pair, offer
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.kinds import ARROWS
from igraph_pmi._reading.tables.table import Row, column, usual_width
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import index, literal, option


def given_names(source: Source) -> list[str]:
    """The headings among the user's `columns`. Digits, as a shell gives them, are a position."""
    return [c for c in source.columns or () if isinstance(c, str) and not _is_position(c)]


def _is_position(text: str) -> bool:
    return text.isdecimal() and len(text) < 10


def usual_ends(source: Source, rows: list[Row]) -> Ends:
    """The columns of a table with no headings: the user's, or else the first two that are used."""
    if source.columns is not None and not given_names(source):
        source_at, target_at = map(int, source.columns)
        if max(source_at, target_at) < usual_width(rows):
            return source_at, target_at
    if rows and all(len(row.cells) > 2 and row.cells[1] in ARROWS for row in rows):
        return 0, 2
    first = min((next(at for at, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return first, first + 1


def chosen_ends(
    source: Source, headings: list[str], has_header: bool, *, trust_usual: bool
) -> tuple[Ends, list[str]]:
    """The ends, and the headings aligned with the rows: R writes none above the rows' numbers.

    With `trust_usual`, the data are not searched for signs against the first two columns.
    """
    body = source.table.sample()[has_header:]
    if usual_width(body) > 2:
        body = source.table.sample(JUDGED_ROWS)[has_header:]
    named = plainest_pair(headings)
    if given_names(source):
        named = _given(source, headings, body)
    shifted = bool(headings) and lacks_first_heading(headings, body, named)
    if named and source.columns in (named, _moved(named, 1)) and is_one_short(headings, body):
        shifted = source.columns != named
    headings = [""] * shifted + headings
    if source.columns is not None:
        return _given(source, headings, body), headings

    trust_usual = trust_usual or source.format == "edgelist"
    offers = _offers(source, headings, body, shifted=shifted, trust_usual=trust_usual)
    return choose("columns", None, offers), headings


def _offers(
    source: Source, headings: list[str], body: list[Row], *, shifted: bool, trust_usual: bool
) -> Iterator[Offer]:
    usual = usual_ends(source, body)
    if named := list(named_ends.offers(headings, body, source.directed)):
        yield from named
        yield from _other_alignment(named[0].value, headings, body, shifted, Trust.STATED)
    elif shifted:
        yield offer((1, 2), Trust.USUAL)
        yield from _other_alignment((1, 2), headings, body, shifted, Trust.POSSIBLE)
    elif not headings and usual == (0, 2):
        yield offer(usual, Trust.STATED, "an arrow stands between them")
    elif not headings and trust_usual:
        yield offer(usual, Trust.USUAL)
    else:
        yield from unnamed_ends.offers(headings, body, usual)


def _given(source: Source, headings: list[str], body: list[Row]) -> Ends:
    """The positions of the user's columns. Digits are headings only if a header has them all."""
    wanted = source.columns or ()
    are_headings = source.header and all(name in headings for name in wanted)
    source_at, target_at = (
        position(c, headings)
        if isinstance(c, str) and (are_headings or not _is_position(c))
        else int(c)
        for c in wanted
    )
    if source_at is None or target_at is None:
        first = headings or (body[0].cells if body else [])
        raise PMIValueError(
            f"no header has {' and '.join(map(brief, given_names(source)))}; give "
            f"{option('columns')} two of {listed(first)}, or positions from {index(0)}"
        )
    width = max([len(headings), *(len(row.cells) for row in body)])
    if source_at == target_at or max(source_at, target_at) >= width:
        typed = tuple(c if isinstance(c, str) else index(c) for c in wanted)
        raise PMIValueError(
            f"{option('columns')} is {literal(typed)}; give two different columns, of which "
            f"there are {width}, counted from {index(0)}"
        )
    return source_at, target_at


def _moved(ends: Ends, by: int) -> Ends:
    return ends[0] + by, ends[1] + by


def _other_alignment(
    ends: Ends, headings: list[str], body: list[Row], shifted: bool, trust: Trust
) -> Iterator[Offer]:
    """Offer the neighbouring columns, as a short header may lack its first or its last cell."""
    reason = "the header is one cell short"
    if shifted and Pair.of(body, ends).numeric:
        yield offer(_moved(ends, -1), trust, reason)
    elif len(body) > 1 and is_one_short(headings, body) and Pair.of(body, _moved(ends, 1)).alike:
        yield Offer(_moved(ends, 1), trust, reason, "the first column is read as ids")


def implied_headings(rows: list[Row], ends: Ends) -> dict[int, str]:
    """With no header, arrows give the direction, and a lone third column of numbers is weights."""
    if {*ends} == {0, 2} and {*column(rows, 1)} <= {*ARROWS}:
        return {1: "direction"}
    first = min(ends)
    is_lone = usual_width(rows) == first + 3 == max(ends) + 2
    if not is_lone or any(cell for row in rows for cell in row.cells[:first]):
        return {}
    third = [row.cells[-1] for row in rows if len(row.cells) == first + 3]
    numbers = [any_number(cell) for cell in third if cell.lower() not in MISSING]
    return {first + 2: "weight"} if numbers and None not in numbers else {}
