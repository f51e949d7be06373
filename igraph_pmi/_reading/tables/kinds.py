"""The direction that an edge list gives in its header, or row by row."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from igraph_pmi._reading.direction import offer
from igraph_pmi._reading.headings import implies_direction, word
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.values import NO, YES
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_FORWARD = ("->", "-->", "=>", "\u2192")
_BACKWARD = ("<-", "<--", "<=", "\u2190")
_BOTH_WAYS = ("--", "<->", "<-->", "<=>", "\u2194")
ARROWS = (*_FORWARD, *_BACKWARD, *_BOTH_WAYS)

_ONE_WAY = dict.fromkeys(("directed", "unidirectional", *_FORWARD, *_BACKWARD), True)
_ONE_WAY |= dict.fromkeys(("undirected", "mutual", "bidirectional", *_BOTH_WAYS), False)
_FLAGS = dict.fromkeys(YES, True) | dict.fromkeys(NO, False)
# The headings of a column that may give each edge's direction, with the cells that it then has.
_COLUMNS = dict.fromkeys(("type", "edgetype", "direction"), _ONE_WAY)
_COLUMNS |= dict.fromkeys(("directed", "isdirected", "oneway"), _ONE_WAY | _FLAGS)
_COLUMNS["undirected"] = {flag: not is_set for flag, is_set in _FLAGS.items()}
_IN_ANY_LANGUAGE = re.compile(r"directed|orient[eéa]|dirig|dirett|direcion|gericht|both")


class RowDirections(NamedTuple):
    """What the rows say: the offer for the graph, and which of them run both ways or backwards."""

    offers: Sequence[Offer] = ()
    both_ways: Sequence[int] = ()
    backward: Sequence[int] = ()


def row_directions(columns: dict[str, list[str]], directed: bool | None) -> RowDirections:
    """Read the first column that gives directions. A "type" of other words is passed over."""
    for heading, cells in columns.items():
        # Arrows need no heading, but "--" may stand for a missing value and "<=" for "at most".
        marks = {*map(str.strip, cells)} if cells and cells[0].strip() in ARROWS else set()
        has_arrows = marks <= {*ARROWS} and not marks <= {"--", "<="}
        known = _ONE_WAY if has_arrows else _COLUMNS.get(word(heading))
        if known is None:
            continue
        meanings = {cell: known.get(cell.strip().lower()) for cell in set(cells)}
        strange = sorted(
            cell.strip() for cell in meanings if meanings[cell] is None and cell.strip()
        )
        says = set(meanings.values()) - {None}
        is_of_directions = says or _IN_ANY_LANGUAGE.search(" ".join(strange).lower())
        if strange and is_of_directions and directed is None:
            raise PMIValueError(
                f"{brief(strange[0])} in the column {brief(heading)} is not understood as a "
                f"direction; write Directed or Undirected, or give {setting('directed', True)} or "
                f"{setting('directed', False)}"
            )
        if says:
            backward = {cell for cell in meanings if cell.strip() in _BACKWARD}
            return RowDirections(
                [offer(True in says, Trust.STATED, f"the column {brief(heading)} says so")],
                [at for at, cell in enumerate(cells) if meanings[cell] is False],
                [at for at, cell in enumerate(cells) if cell in backward] if backward else (),
            )
    return RowDirections()


def header_directions(source: str, target: str) -> Iterator[Offer]:
    if implies_direction(source, target):
        yield offer(True, Trust.STATED, f"the header has {brief(source)} and {brief(target)}")
