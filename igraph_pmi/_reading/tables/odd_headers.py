"""Headers in unusual words above labels that are words too, where only the labels can tell."""

import re

from igraph_pmi._reading.tables.columns import VERTEX
from igraph_pmi._reading.tables.samples import column
from igraph_pmi._reading.tables.table import Row, is_number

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


def is_odd_header(row: Row, body: list[Row], text: str) -> bool:
    """Whether the row's first two cells are unlike the labels, and nowhere else in the `text`."""
    cells, labels = row.cells[:2], {*column(body, 0), *column(body, 1)}
    if len(cells) < 2 or len(body) < 2 or not all(cells) or labels & {*cells}:
        return False
    if all(map(is_number, cells)):  # pandas numbers the columns that have no names
        unlike = counts_columns(row) and not any(map(is_number, labels))
    else:
        nouns = all(any(map(_NOUN.fullmatch, _tokens(cell))) for cell in cells)
        unlike = (nouns and not any(map(_NOUN.fullmatch, _tokens(" ".join(labels))))) or (
            len(labels) >= _FEWEST_LABELS
            and any(all(map(style, labels)) and not any(map(style, cells)) for style in _STYLES)
        )
    return unlike and all(_stands_once(cell, text) for cell in cells)


def counts_columns(row: Row) -> bool:
    return row.cells == [*map(str, range(len(row.cells)))]


def share_a_stem(row: Row, body: list[Row]) -> bool:
    """Whether the first two cells have a word that no label has, as in "Old site,New site"."""
    stems = _tokens(row.cells[0]) & _tokens(row.cells[1])
    return bool(stems - _tokens(" ".join(column(body, 0) + column(body, 1))))


def _tokens(text: str) -> set[str]:
    return {*re.findall(r"[^\W\d_]{2,}", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())}


def _stands_once(cell: str, text: str) -> bool:
    """A number may stand anywhere as a weight, so it is not looked for."""
    literal = re.escape(cell)  # it comes first, which makes the search quick
    return is_number(cell) or len(re.findall(rf"{literal}(?!\w)(?<!\w{literal})", text)) < 2
