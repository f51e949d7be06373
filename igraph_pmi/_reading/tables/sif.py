"""Cytoscape's SIF: a source, a relation and one or more targets a row, or a vertex alone."""

from igraph_pmi._reading.graphs import Reading
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.adjacency_list import from_lists
from igraph_pmi._reading.tables.columns import named_ends, paired_ends, word
from igraph_pmi._reading.tables.headers import ARROWS
from igraph_pmi._reading.tables.signs import JUDGED_ROWS, RELATION
from igraph_pmi._reading.tables.table import Row, Table, is_number
from igraph_pmi._reading.values import no_links, warn_of_no_link
from igraph_pmi._support.errors import PMIValueError


def shows(source: Source) -> bool:
    """The second column has a few words that are no labels, and the others share theirs."""
    named = source.suffix == ".sif"
    if not named and all(len(row.cells) < 3 or is_number(row.cells[1]) for row in source.sample):
        return False
    rows = [row.cells for row in _table(source).sample(JUDGED_ROWS)][bool(source.header) :]
    full = [cells for cells in rows if len(cells) > 2]
    if not full or any(len(cells) == 2 for cells in rows):
        return False
    if any(named_ends(cells) or paired_ends(cells) for cells in rows[:6] if len(cells) > 2):
        return False
    sources, relations = {cells[0] for cells in rows}, {cells[1] for cells in full}
    targets = {cell for cells in full for cell in cells[2:]}
    if relations <= {*ARROWS} or (relations & (sources | targets) and relations != {"1", "-1"}):
        return False
    numeric = all(map(is_number, sources))
    if not numeric and all(is_number(cells[-1]) for cells in full):  # weights
        return False
    if named:
        return True
    if any(map(is_number, relations)) or (len({*map(len, rows)}) == 1 and len(full[0]) > 3):
        return False
    if all(RELATION.fullmatch(word(relation)) for relation in relations):
        return True
    # A star or a bipartite list may have a column of numbers that are also labels.
    return not numeric and bool(sources & targets) and 2 * len(relations) <= len(full)


def _table(source: Source) -> Table:
    """If a SIF file has any tab, spaces are part of its names."""
    if source.delimiter or (source.suffix != ".sif" and source.format != "sif"):
        return source.table
    return Table(source.text, "\t" if "\t" in source.text else " ")


def read(source: Source) -> Reading:
    rows = [Row(line, [*map(str.strip, cells)]) for line, cells in _table(source).rows()]
    rows = rows[bool(source.header) :]
    for row in rows:
        if len(row.cells) == 2 or not all(row.cells[:1] + row.cells[2:]):
            raise PMIValueError(f"{row} is not SIF; give a source, a relation and a target")
    odd = no_links({row.cells[1] for row in rows if len(row.cells) > 2})
    for tail, relation, head, *_ in (row.cells for row in rows if odd and len(row.cells) > 2):
        if relation in odd:
            warn_of_no_link("the relation", relation, tail, head)
            break
    lists = [[row.cells[0], *row.cells[2:]] for row in rows]
    return from_lists(lists, [], source.directed)
