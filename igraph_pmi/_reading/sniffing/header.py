"""Recognising whether the first row of an edge list is a header, and what the headings are."""

import re
from collections.abc import Iterator

from igraph_pmi._reading.attributes import MISSING
from igraph_pmi._reading.headings import (
    ROW_ID,
    VERTEX,
    Ends,
    are_loosely_named,
    are_numbered,
    implies_direction,
    is_heading,
    named_pairs,
    plainest_pair,
    position,
    spaced_headings,
    word,
    words,
)
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.sniffing import counts
from igraph_pmi._reading.sniffing.ends import given_names, usual_ends
from igraph_pmi._reading.sniffing.titles import MOST_TITLE_ROWS, is_numeric_edge
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.dialects import SAMPLE_ROWS
from igraph_pmi._reading.tables.statements import could_be_counts
from igraph_pmi._reading.tables.table import Row, column, is_number, usual_width

_FEWEST_LABELS = 6  # among which a common style is no accident
_NOUN = re.compile(
    rf"(?:{VERTEX}|id|name|code|label|symbol|city|town|country|airport|site|region|author|actor"
    r"|bait|prey|ligand|receptor|host|parasite|plant|pollinator|drug|disease|supplier|customer"
    r"|from|to|von|nach|quelle|ziel|origine?|origen|destination|destino)s?"
)
_STYLES = (
    lambda label: any(map(str.isdecimal, label)),
    str.isupper,
    str.islower,
    lambda label: label[:1].isupper(),
)


def named_row(source: Source) -> Row | None:
    """The row that names the ends of the edges, in the user's words or in the usual ones."""
    if source.header is False:
        return None
    rows, names = source.table.sample(), given_names(source)
    for at, row in enumerate(rows[: 1 + MOST_TITLE_ROWS if source.skip_lines is None else 1]):
        cells = _as_headings(source, row.cells)
        if names:
            is_named = all(position(name, cells) is not None for name in names)
        else:
            is_named = any(
                _heads(cells, ends, rows[:at], rows[at + 1 :]) for ends in named_pairs(cells)
            )
        if is_named:
            return Row(row.line, cells)
        if is_numeric_edge(row) and (at or not could_be_counts(row)):
            break
    return None


def _as_headings(source: Source, cells: list[str]) -> list[str]:
    return cells if source.table.delimiter else spaced_headings(cells)


def _heads(cells: list[str], ends: Ends, above: list[Row], body: list[Row]) -> bool:
    """Whether these two words are headings, and not labels that happen to be such words."""
    if max(ends) >= usual_width(body) > 0:  # a sentence: "Flows from wells to tanks"
        return False
    source, target = (cells[end] for end in ends)
    body = [row for row in body if row.cells != cells]  # files may be joined end to end
    labels = {cell for at in {0, 1, *ends} for cell in column(body, at)}
    if _has_words_above_numbers(cells, body):
        return True
    if are_numbered(source, target):  # but the labels may be node1, node2 and so on, or letters
        stem = word(source)[:-1]
        alike = any(name.startswith(stem) if stem else len(name) == 1 for name in words([*labels]))
        if alike and not any(map(is_heading, filter(None, cells))):
            return False
    elif not (implies_direction(source, target) or are_loosely_named(source, target)):
        return not (source in labels and target in labels)
    return labels.union(*(row.cells[:2] for row in above)).isdisjoint({source, target})


def offers(source: Source, rows: list[Row], named: Row | None) -> Iterator[Offer]:
    """Offers for `header`: whether the first of the `rows` is a header or an edge."""
    if named:
        yield Offer(True, Trust.STATED, f"line {named.line} names the ends of the edges")
        return
    if not rows:
        yield Offer(False, Trust.USUAL)
        return
    first, *body = rows
    if could_be_counts(first):
        yield from counts.offers(source.table, first, usual_ends(source, body))
    ends = usual_ends(source, rows)
    for trust, evidence in _evidence(first, body, ends, source):
        yield Offer(True, trust, f"it {evidence}", f"{first} is skipped as a heading")
    yield Offer(False, Trust.USUAL, effect=f"{first} is read as an edge")


def _evidence(row: Row, body: list[Row], ends: Ends, source: Source) -> Iterator[tuple[Trust, str]]:
    """Signs that a row in no known words is a header."""
    cells = [row.cell(end) for end in ends]
    labels = {cell for end in ends for cell in column(body, end)}
    numbers_columns = row.cells == [*map(str, range(len(row.cells)))]  # as pandas does
    if not body or labels.intersection(cell for cell in cells if not is_number(cell)):
        if body and named_pairs(cells) and not are_numbered(*cells):
            yield Trust.POSSIBLE, "has the words of a header"
        return
    if len(row.cells) > 2 and not row.cells[0] and body[0].cells[0]:
        yield Trust.PROBABLE, "has an empty corner"
    elif any(map(is_number, cells)):
        pairs = [{*other.cells[:2]} for other in body]
        # The two cells "0,1" above numbers are far more often an edge, and so is one that fits in.
        is_odd_edge = {"0", "1"} in pairs or not any("0" in pair for pair in pairs)
        if numbers_columns and len(body) > 1 and not any(map(is_number, labels)):
            yield Trust.PROBABLE, "numbers the columns, while the labels are words"
        elif numbers_columns and len(body) > 1 and len(row.cells) > 2 and is_odd_edge:
            yield Trust.POSSIBLE, "may number the columns"
    elif _has_words_above_numbers(row.cells, body):
        is_chosen = source.columns is not None and all(map(is_number, labels))
        yield Trust.CLEAR if is_chosen else Trust.PROBABLE, "has words above a column of numbers"
    elif len(row.cells) > 2 and _heads_ids(row.cells):
        yield Trust.PROBABLE, "starts with a heading for ids"
    elif all(cells) and all(_stands_once(cell, source.text) for cell in cells):
        if len(body) > 1 and _are_unlike(cells, labels):
            yield Trust.PROBABLE, "is unlike the labels below"
        # Where no label stands twice, every edge is apart from the others.
        elif (
            len(labels) < 2 * len(body)
            or len(body) + 1 == SAMPLE_ROWS
            or _share_a_word(cells, labels)
        ):
            yield Trust.POSSIBLE, "is apart from all other edges"


def _has_words_above_numbers(cells: list[str], body: list[Row]) -> bool:
    for at, cell in enumerate(cells):
        below = [other.cells[at] for other in body if at < len(other.cells)]
        is_word = not is_number(cell) and cell.lower() not in MISSING | {"nan", "inf", "-inf"}
        if is_word and below and all(map(is_number, below)):
            return len(cells) > 1
    return False


def _heads_ids(cells: list[str]) -> bool:
    return bool(cells[0] and ROW_ID.fullmatch(word(cells[0]))) and not any(map(is_number, cells))


def _are_unlike(cells: list[str], labels: set[str]) -> bool:
    """Whether the cells are nouns such as "city", or break a style that all labels keep."""
    nouns = all(any(map(_NOUN.fullmatch, _tokens(cell))) for cell in cells)
    if cells == ["u", "v"] or (nouns and not any(map(_NOUN.fullmatch, _tokens(" ".join(labels))))):
        return True
    return len(labels) >= _FEWEST_LABELS and any(
        all(map(style, labels)) and not any(map(style, cells)) for style in _STYLES
    )


def _share_a_word(cells: list[str], labels: set[str]) -> bool:
    """Whether both cells have a word that no label has, as in "Old site,New site"."""
    return bool(_tokens(cells[0]) & _tokens(cells[1]) - _tokens(" ".join(labels)))


def _tokens(text: str) -> set[str]:
    return {*re.findall(r"[^\W\d_]{2,}", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())}


def _stands_once(cell: str, text: str) -> bool:
    """Whether the word stands only once below the comments at the top."""
    top = re.match(r"(?:\s*[#%].*\n)*", text)
    literal = re.escape(cell)  # it comes first, which makes the search quick
    found = re.compile(rf"{literal}(?!\w)(?<!\w{literal})").finditer(text, top.end() if top else 0)
    return not (next(found, None) and next(found, None))


def headings(source: Source, rows: list[Row], has_header: bool) -> list[str]:
    """The cells of the header, or else of the last comment above the rows if it is one."""
    if has_header and rows and not could_be_counts(rows[0]):
        return _as_headings(source, rows[0].cells)
    delimiter, names = source.table.delimiter, given_names(source)
    comment = "".join(source.table.comments_above()[-1:]).lstrip("#% ")
    cells = _as_headings(source, [cell.strip() for cell in comment.split(delimiter)])
    if names and all(position(name, cells) is not None for name in names):
        return cells
    if len(cells) != usual_width(rows[has_header:]):
        return []
    ends = plainest_pair(cells)
    # The comment may be prose. Then its other words are no usual headings.
    others = [cell for at, cell in enumerate(cells) if at not in (ends or (0, 1))]
    is_plain = bool(others) and all(map(is_heading, others))
    return cells if is_plain or (ends and (delimiter or max(ends) < 2)) else []
