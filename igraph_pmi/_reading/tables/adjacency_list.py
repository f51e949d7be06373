"""Adjacency lists: a vertex and then its neighbours, a row."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, compress, count

import igraph

from igraph_pmi._reading.direction import choose_direction, reversed_pairs
from igraph_pmi._reading.graphs import build
from igraph_pmi._reading.offers import Offer
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.labels import unify
from igraph_pmi._reading.tables.statements import directions_in_comments

_COLONS = r"\A(\s*#.*\n)*\s*([^\s:#{]+ ?:([ \t][^:\n]*)?\n\s*){2}"


def has_colons(source: Source) -> bool:
    """Whether the rows read "1: 2, 3"."""
    return source.delimiter is None and source.shows(_COLONS)


def lists(source: Source) -> list[list[str]]:
    if has_colons(source):
        lines = (line.partition(":") for _, line in source.table.lines())
        rows = [[own.strip(), *re.findall(r"[^\s,;\[\]]+", rest)] for own, _, rest in lines]
        rows = [cells for cells in rows if cells[0] and not cells[0].startswith("#")]
    else:
        rows = [[*map(str.strip, cells)] for _, cells in source.table.rows()]
    return rows[bool(source.header) :]


def read(source: Source) -> igraph.Graph:
    rows = [[*filter(None, cells)] for cells in lists(source)]
    offers = directions_in_comments(source.table.comments_above())
    return from_lists(rows, [cells[0] for cells in rows], {}, source.directed, offers)


def from_lists(
    rows: list[list[str]],
    first: list[str],
    attributes: Mapping[str, Sequence[object]],
    directed: bool | None,
    offers: Iterable[Offer] = (),
) -> igraph.Graph:
    """The vertices are the `first`, and then the others as they appear."""
    labels = list(dict.fromkeys(chain(first, *rows)))
    names = unify(labels) if labels else []
    places = dict(zip(dict.fromkeys(names), count()))
    ids = {label: places[name] for label, name in zip(labels, names, strict=True)}
    tails = [ids[cells[0]] for cells in rows for _ in cells[1:]]
    heads = [ids[cell] for cells in rows for cell in cells[1:]]
    directed = choose_direction(directed, offers, tails, heads)
    if not directed and reversed_pairs(tails, heads)[1]:  # each edge is listed from both its ends
        once = list(map(int.__le__, tails, heads))
        tails, heads = list(compress(tails, once)), list(compress(heads, once))
        attributes = {name: list(compress(values, once)) for name, values in attributes.items()}
    return build(list(places), tails, heads, attributes, directed)
