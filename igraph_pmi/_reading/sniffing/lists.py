"""Recognising tables that have several edges a row: METIS, SIF and adjacency lists."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, pairwise

from igraph_pmi._reading.headings import RELATION, named_pairs, word
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.sniffing.pairs import JUDGED_ROWS
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import adjacency_list, metis, sif
from igraph_pmi._reading.tables.kinds import ARROWS
from igraph_pmi._reading.tables.table import has_fractions, is_number
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_BY_NETWORKX = r"\A#.*\n# GMT .*\n#"
_AS_LISTS = "each row is read as a vertex and its neighbours"
_AS_SIF = "each row is read as a source, a relation and its targets"


def offers(source: Source) -> list[Offer]:
    if metis.fits(source):
        return [Offer("metis", Trust.STATED, "its first line counts just what the lists hold")]
    sample = [row.cells for row in source.table.sample()][bool(source.header) :]
    return list(_as_sif(source, sample)) or list(_as_neighbours(source, sample))


def _as_sif(source: Source, sample: list[list[str]]) -> Iterator[Offer]:
    """Offer SIF if the second column holds a few words for relations, between two of labels."""
    is_named = source.suffix == ".sif"
    if not is_named and all(len(cells) < 3 or is_number(cells[1]) for cells in sample):
        return
    rows = [row.cells for row in sif.table(source).sample(JUDGED_ROWS)][bool(source.header) :]
    full = [cells for cells in rows if len(cells) > 2]
    if not full or any(len(cells) == 2 for cells in rows):
        return
    sources, relations = {cells[0] for cells in rows}, {cells[1] for cells in full}
    targets = {cell for cells in full for cell in cells[2:]}
    # A relation is not a vertex too, but the signs 1 and -1 can be among numbered vertices.
    are_signs = relations <= {"1", "-1"}
    if relations <= {*ARROWS} or (relations & (sources | targets) and not are_signs):
        return
    are_known = all(RELATION.fullmatch(word(relation)) for relation in relations)
    are_few = 2 * len(relations) <= len(full)
    numeric, lasts = all(map(is_number, sources)), [cells[-1] for cells in full]
    # Numbers after words are weights, unless they are whole and the file's name says otherwise.
    are_weights = not numeric and all(map(is_number, lasts))
    if are_weights and (not is_named or has_fractions(lasts)):
        return
    is_wide_table = len({*map(len, rows)}) == 1 and len(full[0]) > 3
    if is_named:
        yield Offer("sif", Trust.STATED, "its name ends in .sif", _AS_SIF)
    elif is_wide_table or named_pairs(rows[0]) or any(map(is_number, relations)):
        return
    # A star or a bipartite list may have a column of numbers that are also labels.
    elif are_known or (are_few and not numeric and sources & targets):
        yield Offer("sif", Trust.CLEAR, "its second column holds relations", _AS_SIF)


def _as_neighbours(source: Source, sample: list[list[str]]) -> Iterator[Offer]:
    if sample and adjacency_list.has_colons(source):
        yield Offer("adjlist", Trust.STATED, "a colon follows each row's vertex", _AS_LISTS)
        return
    if not sample or not _could_be_lists(sample):
        return
    if source.suffix in (".adjlist", ".adj") or source.shows(_BY_NETWORKX):
        _refuse_spaced_labels(sample)
        yield Offer("adjlist", Trust.STATED, "its name or its first lines say so", _AS_LISTS)
        return
    widths = set(map(len, sample))
    if widths == {2} or len(sample) < 3:
        return
    # Rows of one length are lists only of a regular graph, whose vertices all list one another.
    if len(widths) == 1 and (not _are_mutual(sample) or any(v in vs for v, *vs in sample)):
        return
    lists = adjacency_list.lists(source)
    if not _could_be_lists(lists):
        return
    owners, lengths = {cells[0] for cells in lists}, {len(cells) for cells in lists[1:]}
    all_have_rows = all(owners.issuperset(cells) for cells in lists)
    if all_have_rows and (_are_mutual(lists) or 1 in lengths or len(lengths) > 2):
        if max(map(len, lists)) > 2:
            # Three numbers a row are also an edge with a whole weight.
            is_weighted = widths == {3} and all(map(is_number, owners))
            trust = Trust.PROBABLE if is_weighted else Trust.CLEAR
            yield Offer("adjlist", trust, "every cell is a vertex with a row of its own", _AS_LISTS)
    elif _are_ragged_numbers(lists[len(lists[0]) == 1 :]):  # past a count of vertices
        reason = "its rows of numbers differ in length, as in an adjacency list"
        yield Offer("adjlist", Trust.USUAL, reason, _AS_LISTS)


def _are_ragged_numbers(rows: list[list[str]]) -> bool:
    """Whether the rows differ in length by more than a weight that some edges lack."""
    widths = set(map(len, rows))
    if len(widths) < 2 or max(widths) < 3 or not all(map(str.isdecimal, chain(*rows))):
        return False
    if len(rows[0]) == 2 and len(set(map(len, rows[1:]))) == 1:
        return False  # weighted edges under their counts
    labels = {cell for cells in rows for cell in cells[:2]}
    return len(widths) > 2 or 1 in widths or all(labels.issuperset(cells) for cells in rows)


def _could_be_lists(rows: list[list[str]]) -> bool:
    """No vertex has two rows, or a neighbour twice, or one that is a fraction."""
    if len({cells[0] for cells in rows}) < len(rows):
        return False
    if any(len(set(cells[1:])) < len(cells) - 1 or "" in cells for cells in rows):
        return False
    later = {cell for cells in rows for cell in cells[2:]} - {cells[0] for cells in rows}
    return not any(is_number(cell) and not cell.isdecimal() for cell in later)


def _are_mutual(rows: list[list[str]]) -> bool:
    """Whether each vertex with a row of its own lists in return those that list it."""
    lists = {cells[0]: set(cells[1:]) for cells in rows}
    returned = [owner in lists[v] for owner in lists for v in lists[owner] if v in lists]
    return bool(returned) and all(returned)


def _refuse_spaced_labels(rows: list[list[str]]) -> None:
    """networkx does not quote labels with spaces, so look for two words that are never apart."""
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
