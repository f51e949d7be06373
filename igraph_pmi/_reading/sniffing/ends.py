"""Recognising the two columns that hold the ends of the edges, where words name them."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from igraph_pmi._reading.headings import (
    are_numbered,
    are_source_and_target,
    is_convention,
    is_heading,
    named_pairs,
    position,
)
from igraph_pmi._reading.offers import Offer, Trust, choose
from igraph_pmi._reading.sniffing import unnamed_ends
from igraph_pmi._reading.sniffing.ids import is_one_short, lacks_first_heading
from igraph_pmi._reading.sniffing.pairs import JUDGED_ROWS, Pair, offer
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.kinds import ARROWS
from igraph_pmi._reading.tables.table import Row, column, has_fractions, usual_width
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import index, literal, option

Ends = tuple[int, int]

_TIME = re.compile(r"(19|20)\d\d|\d{1,4}[-/]\d\d?[-/]\d{1,4}([ T].*)?|\d\d?:\d\d(:\d\d)?")
# Beyond the vagueness that `named_pairs` gives: that of "source,target" side by side, and that of
# the first two columns where only later ones are named.
_PLAINEST, _UNNAMED = -1, 3


class _Fit(IntEnum):
    """How well the cells of two columns suit the ends of edges."""

    TIMES = 0
    UNLIKE = 1
    ALIKE = 2
    SHARED_LABELS = 3


class _Candidate(NamedTuple):
    """Two columns that may be the ends, with the vagueness of their headings."""

    ends: Ends
    vagueness: int
    fit: _Fit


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
    """The ends, and the headings aligned with the rows: R writes none above the rows' numbers."""
    body = source.table.sample()[has_header:]
    if usual_width(body) > 2:
        body = source.table.sample(JUDGED_ROWS)[has_header:]
    named = next(iter(named_pairs(headings)), None)
    if given_names(source):
        named = _given(source, headings, body)
    shifted = bool(headings) and lacks_first_heading(headings, body, named)
    if named and source.columns in (named, _moved(named, 1)) and is_one_short(headings, body):
        shifted = source.columns != named
    headings = [""] * shifted + headings
    if source.columns is not None:
        return _given(source, headings, body), headings

    usual = usual_ends(source, body)
    offers = list(_named(headings, body, shifted, source.directed))
    if not offers and not headings and usual == (0, 2):
        offers = [offer(usual, Trust.STATED, "an arrow stands between them")]
    elif not offers and (
        shifted or (not headings and (trust_usual or source.format == "edgelist"))
    ):
        ends = (1, 2) if shifted else usual
        offers = [offer(ends, Trust.USUAL), *_other_alignment(ends, headings, body, shifted)]
    return choose("columns", None, offers or unnamed_ends.offers(headings, body, usual)), headings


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
            f"{option('columns')} two of {brief(first)}, or positions from {index(0)}"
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


def _named(
    headings: list[str], body: list[Row], shifted: bool, directed: bool | None
) -> Iterator[Offer]:
    """The pair that the header names most plainly, and any other that the data leave as likely."""
    candidates = _candidates(headings, body)
    if not candidates:
        return
    best, *others = candidates
    source, target = (headings[end] for end in best.ends)
    yield offer(best.ends, Trust.STATED, _has(best.ends, headings), headings)
    for other in others:
        is_as_likely = other.fit - other.vagueness >= best.fit - best.vagueness
        if (is_as_likely or best.vagueness == _UNNAMED) and not _renames(best, other, body):
            yield offer(other.ends, Trust.STATED, _has(other.ends, headings), headings)
    if directed is not False and is_convention(source, target):
        yield offer(best.ends[::-1], Trust.STATED, "which of them acts is a convention", headings)
    yield from _other_alignment(best.ends, headings, body, shifted, Trust.STATED)


def _has(ends: Ends, headings: list[str]) -> str:
    return f"the header has {brief(headings[ends[0]])} and {brief(headings[ends[1]])}"


def _candidates(headings: list[str], body: list[Row]) -> list[_Candidate]:
    """The pairs that the header names, best first. The words count before the data."""
    named = named_pairs(headings)
    # Words such as "pre" and "post" may also head two later columns of measurements.
    if not has_fractions(column(body, 0) + column(body, 1)):
        for ends in [ends for ends in named if min(ends) > 1]:
            if all(map(has_fractions, Pair.of(body, ends))):
                del named[ends]
    if named and min(map(min, named)) > 1 and not any(map(is_heading, headings[:2])):
        named[0, 1] = _UNNAMED
    for source, target in named:
        if target == source + 1 and are_source_and_target(headings[source], headings[target]):
            named[source, target] = _PLAINEST
    candidates = [_Candidate(ends, named[ends], _fit(Pair.of(body, ends))) for ends in named]
    starts_with_ends = (0, 1) in named and are_numbered(*headings[:2])

    def rank(candidate: _Candidate) -> tuple[int, ...]:
        ends, vagueness, fit = candidate
        # "u,v,from,to" and "left,right,start,end" may end in two columns of years.
        if fit is _Fit.TIMES and min(ends) > 1 and (vagueness > 1 or starts_with_ends):
            return (_UNNAMED + 1,)
        if vagueness > 0:  # the first pair whose columns are of one kind
            return vagueness, fit < _Fit.ALIKE
        if fit is _Fit.SHARED_LABELS:
            return vagueness, -fit
        # In "TF,target,source", the source is a database: it comes last, and has few values.
        return vagueness, -fit, ends[0] > ends[1], -len(Pair.of(body, ends).labels)

    return sorted(candidates, key=rank)


def _fit(pair: Pair) -> _Fit:
    if pair.tails and all(map(_TIME.fullmatch, pair.labels - {""})):
        return _Fit.TIMES
    if pair.sharing and "" not in pair.labels:
        return _Fit.SHARED_LABELS
    return _Fit.ALIKE if pair.alike else _Fit.UNLIKE


def _renames(one: _Candidate, other: _Candidate, body: list[Row]) -> bool:
    """Whether two pairs of columns give one graph, as the ids and the names of the ends do."""
    first, second = Pair.of(body, one.ends), Pair.of(body, other.ends)
    matches = {*zip(first.tails + first.heads, second.tails + second.heads, strict=True)}
    is_one_to_one = len(matches) == len(first.labels) == len(second.labels)
    return is_one_to_one and {*one.ends}.isdisjoint(other.ends) and other.fit is not _Fit.TIMES


def _other_alignment(
    ends: Ends, headings: list[str], body: list[Row], shifted: bool, trust: Trust = Trust.POSSIBLE
) -> Iterator[Offer]:
    """A header that is one cell short may lack its first heading or its last."""
    reason = "the header is one cell short"
    if shifted and Pair.of(body, ends).numeric:
        yield offer(_moved(ends, -1), trust, reason)
    elif len(body) > 1 and is_one_short(headings, body) and Pair.of(body, _moved(ends, 1)).alike:
        yield Offer(_moved(ends, 1), trust, reason, "the first column is read as ids")
