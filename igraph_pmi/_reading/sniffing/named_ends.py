"""Recognising the ends of the edges from a header, which may name several pairs of columns."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from igraph_pmi._reading.headings import (
    VAGUE,
    Ends,
    are_numbered,
    are_source_and_target,
    further_ends,
    is_convention,
    is_heading,
    named_pairs,
)
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.sniffing.pairs import Pair, offer
from igraph_pmi._reading.tables.table import Row, column, has_fractions
from igraph_pmi._support.errors import brief

_TIME = re.compile(r"(19|20)\d\d|\d{1,4}[-/]\d\d?[-/]\d{1,4}([ T].*)?|\d\d?:\d\d(:\d\d)?")
# Two more degrees of the vagueness that `named_pairs` gives. "source" and "target" are plainest
# where the source can be no database: side by side, or above like numbers. The first two columns
# are vaguest, where only later ones are named.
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


def offers(headings: list[str], body: list[Row], directed: bool | None) -> Iterator[Offer]:
    """The pair that the header names most plainly, and any other that the data leave as likely."""
    candidates = _candidates(headings, body)
    if not candidates:
        return
    best, *others = candidates
    source, target = (headings[end] for end in best.ends)
    yield offer(best.ends, Trust.STATED, _has(best.ends, headings), headings)
    for third in further_ends(headings, best.ends):
        if any(column(body, third)):
            reason = (
                f"{brief(headings[third])} names a further end, whose links are left out unless "
                "you give each a row of its own"
            )
            yield offer((best.ends[0], third), Trust.STATED, reason, headings)
    for other in others:
        if _is_rival(best, other) and not _renames(best, other, body):
            yield offer(other.ends, Trust.STATED, _has(other.ends, headings), headings)
    if directed is not False and is_convention(source, target):
        yield offer(best.ends[::-1], Trust.STATED, "which of them acts is a convention", headings)


def _is_rival(best: _Candidate, other: _Candidate) -> bool:
    """Whether the user may as well mean the other pair of columns."""
    if best.vagueness == _UNNAMED or other.fit - other.vagueness >= best.fit - best.vagueness:
        return True
    # "gene1,gene2,source,target" names two whole pairs, and only the data can rule one out.
    is_second_pair = other.vagueness < VAGUE and {*best.ends}.isdisjoint(other.ends)
    least_fit = _Fit.ALIKE if best.fit is _Fit.SHARED_LABELS else _Fit.UNLIKE
    return is_second_pair and other.fit >= least_fit


def _has(ends: Ends, headings: list[str]) -> str:
    return f"the header has {brief(headings[ends[0]])} and {brief(headings[ends[1]])}"


def _candidates(headings: list[str], body: list[Row]) -> list[_Candidate]:
    """The pairs that the header names, best first. The words count before the data."""
    named = named_pairs(headings)
    # Words such as "pre" and "post" may also head two later columns of measurements.
    if not has_fractions(column(body, 0) + column(body, 1)):
        for ends in [ends for ends in named if min(ends) > 1]:
            is_plain = are_source_and_target(*(headings[at] for at in ends))
            if not is_plain and all(map(has_fractions, Pair.of(body, ends))):
                del named[ends]
    if named and min(map(min, named)) > 1 and not any(map(is_heading, headings[:2])):
        named[0, 1] = _UNNAMED
    for ends in [ends for ends in named if are_source_and_target(*(headings[at] for at in ends))]:
        pair = Pair.of(body, ends)
        if not named[ends] and (ends[1] == ends[0] + 1 or (pair.alike and pair.numeric)):
            named[ends] = _PLAINEST
    candidates = [_Candidate(ends, named[ends], _fit(Pair.of(body, ends))) for ends in named]
    starts_with_ends = (0, 1) in named and are_numbered(*headings[:2])

    def rank(candidate: _Candidate) -> tuple[int, ...]:
        ends, vagueness, fit = candidate
        # "u,v,from,to" and "left,right,start,end" may end in two columns of years.
        if fit is _Fit.TIMES and min(ends) > 1 and (vagueness >= VAGUE or starts_with_ends):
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
