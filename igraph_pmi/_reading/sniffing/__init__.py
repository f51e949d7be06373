"""Deciding how a table is to be read: its format, the lines to skip, its header and its columns.

Each module here is a recogniser. It looks at a sample of the rows and offers values for one option,
each with its evidence. None builds a graph, and none knows whether its offer will win.
"""

from collections.abc import Iterator

from igraph_pmi._reading.headings import is_series
from igraph_pmi._reading.notes import leave_out
from igraph_pmi._reading.offers import Offer, Trust, choose, stated
from igraph_pmi._reading.sniffing import comments, ends, header, lists, matrices, titles
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import adjacency_list, konect
from igraph_pmi._reading.tables.rows import Layout
from igraph_pmi._reading.tables.statements import could_be_counts
from igraph_pmi._reading.tables.table import Row, usual_width


def choose_format(source: Source) -> str:
    """Which kind of table it is. KONECT's files are edge lists too."""
    if source.format in (None, "edgelist") and konect.shows(source):
        format = "konect"
        stated("format", source.format, format, "its first line says so")
    else:
        given = None if source.format == "xlsx" else source.format
        format = choose("format", given, _formats(source))
    has_delimiter = format not in ("metis", "sif") and not adjacency_list.has_colons(source)
    if has_delimiter and source.sheet is None:
        choose("delimiter", source.delimiter, _delimiters(source))
    return format


def _formats(source: Source) -> Iterator[Offer]:
    if source.columns is not None:
        yield Offer("edgelist", Trust.STATED, "the columns of its edges are given")
        return
    named, matrix = header.named_row(source), matrices.find(source)
    # Labels that stand on both sides of a matrix outrank words that happen to be among them.
    if named and not is_series(named.cells) and not (matrix and matrix.offer.trust is Trust.STATED):
        yield Offer("edgelist", Trust.STATED, f"line {named.line} names the ends of the edges")
        return
    others = [*lists.offers(source), *([matrix.offer] if matrix else [])]
    if not others:
        matrices.refuse_if_damaged(source)
    yield from others
    yield Offer("edgelist", Trust.USUAL, effect="each row is read as one edge")


def _delimiters(source: Source) -> Iterator[Offer]:
    table = source.table
    if table.states_delimiter:
        yield Offer(table.delimiter or " ", Trust.STATED, "its first line says so")
    else:
        yield Offer(table.delimiter or " ", Trust.CLEAR, "the rows agree on it")


def choose_layout(source: Source, *, is_konect: bool = False) -> Layout:
    """Where the edges of an edge list are. KONECT's format leaves only a header to be found."""
    table = source.table
    comments.keep_edges(table)
    named = header.named_row(source)
    _skip(source, titles.of_edge_list(source, named))
    rows = table.sample()
    if is_konect and not named:
        offers = iter([Offer(False, Trust.STATED, "KONECT has no header")])
    else:
        offers = header.offers(source, rows, named)
    has_header = choose("header", source.header, offers)
    headings = header.headings(source, rows, has_header)
    # Counts that were found to fit the first two columns speak for those.
    is_counted = has_header and source.header is None and could_be_counts(rows[0])
    trust_usual = is_konect or is_counted
    columns, headings = ends.chosen_ends(source, headings, has_header, trust_usual=trust_usual)
    return Layout(columns, headings, has_header, ends.implied_headings(rows[has_header:], columns))


def choose_matrix_header(source: Source) -> bool:
    """Whether the first row of a matrix labels its columns. The titles above it are skipped."""
    found = matrices.find(source)
    if found is None:
        return bool(source.header)
    _skip(source, [(row, titles.ABOVE_MATRIX) for row in found.titles])
    reason = "the first row labels the columns" if found.header else "the first row holds entries"
    return bool(choose("header", source.header, [Offer(found.header, Trust.CLEAR, reason)]))


def _skip(source: Source, rows: list[tuple[Row, str]]) -> None:
    """Offer to skip these rows, each with the reason that it is no part of the network."""
    if rows:
        offers = titles.offers(rows, usual_width(source.table.sample()))
        source.table.skipped |= {*choose("skip_lines", source.skip_lines, offers)}
    for line in sorted(source.table.skipped):
        leave_out(next((str(row) for row, _ in rows if row.line == line), f"line {line}"))
