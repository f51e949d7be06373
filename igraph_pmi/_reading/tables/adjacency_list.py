"""Adjacency lists: a vertex and then its neighbours, a row."""

import re
from collections import defaultdict
from itertools import chain, compress, count, pairwise

from igraph_pmi._reading.direction import reversed_pairs
from igraph_pmi._reading.graphs import Reading, build
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import comments
from igraph_pmi._reading.tables.columns import named_ends
from igraph_pmi._reading.tables.labels import unify
from igraph_pmi._reading.tables.table import is_number
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_NETWORKX = r"\A#.*\n# GMT .*\n#"
_COLONS = r"\A(\s*#.*\n)*\s*([^\s:#{]+ ?:([ \t][^:\n]*)?\n\s*){2}"


def shows(source: Source) -> bool:
    """Raises where rows of unequal length could as well be edges with some further numbers."""
    sample = [row.cells for row in source.sample][bool(source.header) :]
    if not sample or any(named_ends(cells) for cells in sample[:6]):
        return False
    if _has_colons(source):
        return True
    named = source.suffix in (".adjlist", ".adj") or source.shows(_NETWORKX)
    if named and _could_be_lists(sample):
        _check_spaced_labels(sample)
        return True
    widths = set(map(len, sample))
    if widths == {2} or len(sample) < 3 or not _could_be_lists(sample):
        return False
    # Equally long rows are lists only in a regular graph. Those name one another, not themselves.
    if len(widths) == 1 and (_has_one_way_link(sample) or any(v in vs for v, *vs in sample)):
        return False
    lists = _lists(source)
    if not _could_be_lists(lists):
        return False
    owners, ragged = {cells[0] for cells in lists}, {len(cells) for cells in lists[1:]}
    closed = all(owners.issuperset(cells) for cells in lists)
    if closed and (not _has_one_way_link(lists) or 1 in ragged or len(ragged) > 2):
        return max(map(len, lists)) > 2
    return _refuse_if_ragged(lists)


def _refuse_if_ragged(lists: list[list[str]]) -> bool:
    first = lists[len(lists[0]) == 1 :]  # past a count
    widths = {len(cells) for cells in first}
    if len(widths) < 2 or max(widths) < 3 or not all(map(str.isdecimal, chain(*first))):
        return False
    if len(widths) == 2 and len({len(cells) for cells in first[1:]}) == 1 and len(first[0]) == 2:
        return False  # weighted edges under their counts
    labels = {cell for cells in first for cell in cells[:2]}
    if len(widths) > 2 or 1 in widths or all(labels.issuperset(cells) for cells in first):
        raise PMIValueError(
            "its rows of numbers differ in length, as in an adjacency list; give "
            f"{setting('format', 'adjlist')} if each is a vertex and its neighbours, or "
            f"{setting('format', 'edgelist')} if each is one edge"
        )
    return False


def _could_be_lists(rows: list[list[str]]) -> bool:
    """No vertex has two rows, or a neighbour twice, or one that is a fraction."""
    if len({cells[0] for cells in rows}) < len(rows):
        return False
    if any(len(set(cells[1:])) < len(cells) - 1 or "" in cells for cells in rows):
        return False
    later = {cell for cells in rows for cell in cells[2:]} - {cells[0] for cells in rows}
    return not any(is_number(cell) and not cell.isdecimal() for cell in later)


def _has_one_way_link(rows: list[list[str]]) -> bool:
    """Whether a row lists a vertex whose own row does not list it in return."""
    lists = {cells[0]: set(cells[1:]) for cells in rows}
    returned = [owner in lists[v] for owner in lists for v in lists[owner] if v in lists]
    return not (returned and all(returned))


def _check_spaced_labels(rows: list[list[str]]) -> None:
    """networkx writes labels with spaces unquoted. Their words then always stand together."""
    owners = {cells[0] for cells in rows}
    after, before = defaultdict(list), defaultdict(set)
    for cells in rows:
        for one, other in pairwise([*cells, ""]):
            after[one].append(other)
            before[other].add(one)
    for owner in (cells[0] for cells in rows if not is_number(cells[0])):
        second = after[owner][0]
        together = set(after[owner]) == {second} and before[second] == {owner}
        if second and together and len(after[owner]) > 1 and second not in owners:
            raise PMIValueError(
                f"it is an adjacency list in which {brief(f'{owner} {second}')} seems to be one "
                f"label; put such labels in quotes, or give {setting('format', 'adjlist')}"
            )


def _has_colons(source: Source) -> bool:
    return source.delimiter is None and source.shows(_COLONS)


def _lists(source: Source) -> list[list[str]]:
    if _has_colons(source):
        lines = (line.partition(":") for line in source.text.split("\n"))
        rows = [[own.strip(), *re.findall(r"[^\s,;\[\]]+", rest)] for own, _, rest in lines]
        rows = [cells for cells in rows if cells[0] and not cells[0].startswith("#")]
    else:
        rows = [[*map(str.strip, cells)] for _, cells in source.table.rows()]
    return rows[bool(source.header) :]


def read(source: Source) -> Reading:
    lists = [[*filter(None, cells)] for cells in _lists(source)]
    stated = comments.stated_direction(comments.above(source.table, source.sample))
    directed = stated if source.directed is None else source.directed
    return from_lists(lists, [cells[0] for cells in lists], directed)


def from_lists(lists: list[list[str]], first: list[str], directed: bool | None) -> Reading:
    """The vertices are the `first`, and then the others as they appear."""
    labels = list(dict.fromkeys(chain(first, *lists)))
    names = unify(labels) if labels else []
    places = dict(zip(dict.fromkeys(names), count()))
    ids = {label: places[name] for label, name in zip(labels, names, strict=True)}
    tails = [ids[cells[0]] for cells in lists for _ in cells[1:]]
    heads = [ids[cell] for cells in lists for cell in cells[1:]]
    both, mirrored = reversed_pairs(tails, heads)
    if mirrored and not directed:  # each edge is listed from both of its ends
        once = list(map(int.__le__, tails, heads))
        tails, heads = list(compress(tails, once)), list(compress(heads, once))
    graph = build(list(places), tails, heads, {}, bool(directed))
    return Reading(graph, True, both) if directed is None and not mirrored else Reading(graph)
