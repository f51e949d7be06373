"""Edge lists: one edge a row."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

import numpy as np

from igraph_pmi._reading.direction import reversed_pairs, unstated
from igraph_pmi._reading.graphs import Reading, build
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import comments
from igraph_pmi._reading.tables.chosen import chosen_layout
from igraph_pmi._reading.tables.counts import could_be_counts, holds_counts, isolated_vertices
from igraph_pmi._reading.tables.headers import Layout, find_layout, under
from igraph_pmi._reading.tables.kinds import header_direction, row_directions
from igraph_pmi._reading.tables.labels import unify
from igraph_pmi._reading.tables.odd_headers import counts_columns, is_odd_header, share_a_stem
from igraph_pmi._reading.tables.rows import Edges
from igraph_pmi._reading.tables.samples import usual_width
from igraph_pmi._reading.tables.signs import JUDGED_ROWS, doubt_of_short_header, settled
from igraph_pmi._reading.tables.table import Row, is_number
from igraph_pmi._reading.values import (
    may_be_strength,
    no_links,
    out_of_service,
    tells_service,
    warn_of_no_link,
)
from igraph_pmi._support.errors import PMIValueError, brief, warn
from igraph_pmi._support.spelling import setting

# A label such as "#1" shows only once others are known, so a table may be read several times.
_MOST_PASSES = 4
_NO_LABELS = ("-", "NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None")


def read(source: Source) -> Reading:
    table, header = source.table, source.header
    for passes_left in reversed(range(_MOST_PASSES)):
        sample = table.sample()
        layout, doubt = layout_of(source, sample)
        body = [row for row in sample if row.line > layout.after]
        # Whether the first row holds counts shows only when the others have been read.
        counts = body[0] if body and header is None and could_be_counts(body[0]) else None
        edges = Edges(layout, body, table.delimiter is None)
        edges.read(table, counts.line if counts else layout.after)
        if not (passes_left and comments.uncomment_labels(table, edges.ids, usual_width(body))):
            break
    if counts and not holds_counts(counts, edges.ids, len(edges.tails)):
        edges.read_first(counts)
        counts = None
    if header and layout.header and could_be_counts(layout.header):
        counts = layout.header

    _account_for_titles(layout.titles, edges.ids)
    for label in [label for label in _NO_LABELS if label in edges.ids][:1]:
        warn(f"{label!r} is read as a vertex; if it stands for none, delete its rows")
    if doubt:
        warn(doubt)
    comments.warn_of_skipped_edges(table, edges.ids, usual_width(body), body[0].line if body else 0)
    if not (layout.header or counts) and header is None:
        _check_bare_words(body, layout, edges, table.delimiter is None)
        _check_column_numbers(body)
    above = comments.above(table, sample)
    isolated = (
        isolated_vertices(counts, edges.ids)
        if counts
        else comments.declared_vertices(above, edges.ids, len(edges.tails))
    )
    _screen_dictionaries(source.text)
    return _graph(source, layout, edges, isolated, comments.stated_direction(above))


def layout_of(source: Source, sample: list[Row]) -> tuple[Layout, str]:
    """The layout, and the warning of a doubt about it if there is one."""
    table = source.table
    above = comments.above(table, sample)
    comment = [c.strip() for c in above[-1].lstrip("#% ").split(table.delimiter)] if above else []
    layout = find_layout(sample, source.header, table.delimiter is None, comment)
    body = [row for row in sample if row.line > layout.after]
    bare = body and layout.header is None and source.header is None and layout[:2] == (0, 1)
    if bare and is_odd_header(body[0], body[1:], source.text):
        first, *body = body
        layout = under(first, body, [*layout.titles, first])
    if source.columns is not None:
        return chosen_layout(layout, source.columns, sample, source.header, comment), ""
    if layout.named or layout.shifted:
        return layout, doubt_of_short_header(layout, body)
    if source.format == "edgelist" and not layout.header:
        return layout, ""
    rows = table.sample(JUDGED_ROWS) if usual_width(sample) > 2 else sample
    return settled(layout, [row for row in rows if row.line > layout.after])


def _graph(
    source: Source, layout: Layout, edges: Edges, isolated: Sequence[str], stated: bool | None
) -> Reading:
    labels = [*edges.ids, *isolated]
    names = unify(labels)
    if names != labels:
        ids = dict(zip(dict.fromkeys(names), count()))
        edges.renumber([ids[name] for name in names])
        names = list(ids)
    _drop_out_of_service(edges)
    if edges.odd:
        warn_of_no_link(*edges.odd)

    directed, one_way = source.directed, row_directions(layout, edges, source.directed)
    announce = directed is not False and source.columns is None
    implied = header_direction(layout, edges, announce=announce)
    if directed is None and (True in one_way or False in one_way):
        directed = True in one_way
    elif directed is None and (implied or stated is not None):
        # SNAP calls a graph directed also where it lists each edge both ways.
        directed = implied or (
            bool(stated) and not reversed_pairs(edges.tails, edges.heads, edges.weights)[1]
        )
    both_ways = (flag is False for flag in one_way)
    weights = {"weight": edges.weights}
    graph = build(names, edges.tails, edges.heads, weights, bool(directed), both_ways)
    if directed is None:
        return unstated(graph, edges.tails, edges.heads, edges.weights)
    return Reading(graph)


def _drop_out_of_service(edges: Edges) -> None:
    for at in [at for at in edges.marks if tells_service(edges.heading(at))]:
        if out := set(out_of_service(edges.heading(at), edges.marks[at], edges.headings)):
            edges.keep([edge not in out for edge in range(len(edges.tails))])


def _screen_dictionaries(text: str) -> None:
    """networkx writes each edge's attributes after its ends, as a dictionary."""
    if "{" not in text:
        return
    for item in re.finditer(r"""['"]: (?:np\.\w+\()?(-[\w.]+|0[.0]*|inf|nan|False)[,})]""", text):
        start = text.rfind("\n", 0, item.start()) + 1
        name = re.split("""['"]""", text[start : item.start()])[-1]
        odd = tells_service(name) if item[1] == "False" else no_links([item[1]])
        if odd and (tells_service(name) or may_be_strength(name, [item[1]])):
            line = text.count("\n", 0, start) + 1
            warn(
                f"line {line} has {item[1]} for {brief(name)}; the bounds are guaranteed for "
                "positive weights only, so delete the edges that are no links"
            )
            return


def _check_bare_words(rows: list[Row], layout: Layout, edges: Edges, spaced: bool) -> None:
    """Words with no header: the first row may be one, and spaces may have cut labels apart."""
    if not rows or any(is_number(rows[0].cells[at]) for at in layout[:2]):
        return
    for row in rows if spaced and layout[:2] == (0, 1) and not layout.named else ():
        if any(cell in edges.ids and not is_number(cell) for cell in row.cells[2:]):
            raise PMIValueError(
                f"{row} has a label beyond its second cell; give one edge a row, and put labels "
                f"with spaces in quotes, or give {setting('format', 'adjlist')} for lists of "
                "neighbours"
            )
    others = np.frombuffer(edges.tails[1:] + edges.heads[1:], np.intc)
    apart = len(others) > 0 and others.min() > 1 and layout.kind is None
    # Where no label stands twice, every edge is apart from the others.
    if apart and (len(others) > len(edges.ids) - 2 or share_a_stem(rows[0], rows[1:])):
        warn(
            f"{rows[0]} is read as an edge apart from all others; "
            f"give {setting('header', True)} if it is none"
        )


def _check_column_numbers(rows: list[Row]) -> None:
    """pandas heads unnamed columns 0, 1, 2. Two such cells are far more often an edge."""
    if len(rows) < 3 or len(rows[0].cells) < 3 or not counts_columns(rows[0]):
        return
    pairs = [{*row.cells[:2]} for row in rows[1:]]
    if {"0", "1"} in pairs or not any("0" in pair for pair in pairs):
        warn(
            f"{rows[0]} is read as an edge; give {setting('header', True)} if it numbers the "
            f"columns, or {setting('header', False)} to confirm that it is one"
        )


def _account_for_titles(titles: Iterable[Row], labels: dict[str, int]) -> None:
    for row in titles:
        if len(row.cells) == 1 and row.cells[0] in labels:
            raise PMIValueError(f"{row} lacks a vertex; give each edge two")
        warn(f"{row} is skipped as a heading; give {setting('header', False)} if it is an edge")
