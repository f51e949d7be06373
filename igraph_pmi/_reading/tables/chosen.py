"""The layout of an edge list whose two columns the user has chosen."""

from igraph_pmi._reading.tables.columns import spaced_headings, word, words
from igraph_pmi._reading.tables.headers import MOST_TITLE_ROWS, Layout, under
from igraph_pmi._reading.tables.ids import lacks_first_heading
from igraph_pmi._reading.tables.samples import column
from igraph_pmi._reading.tables.table import Row, is_number
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import option


def chosen_layout(
    guess: Layout,
    columns: tuple[str | int, str | int],
    rows: list[Row],
    header: bool | None,
    comment: list[str],
) -> Layout:
    """Digits are a position, unless the header that the user has vouched for has them."""
    vouched = guess.header.cells if header and guess.header else []
    wanted = [
        int(c) if isinstance(c, str) and c.isdecimal() and len(c) < 10 and c not in vouched else c
        for c in columns
    ]
    names = [name for name in wanted if isinstance(name, str)]
    layout = _under_names(guess, names, rows, header, comment) if names else guess
    body = [row for row in rows if row.line > layout.after]
    headings = layout.header.cells if layout.header else []
    source, target = (c if isinstance(c, int) else _position(c, headings) for c in wanted)
    width = max([len(headings), *(len(row.cells) for row in body)])
    if source is None or target is None or source == target or max(source, target) >= width:
        raise PMIValueError(
            f"{option('columns')} is {brief(columns)}; give two different columns, of which "
            f"there are {width}, counted from 0"
        )
    if layout.header is None and header is None and _heads(body, source, target):
        layout = under(body[0], body[1:], list(layout.titles))
    ends = (source, target)
    weight, kind = (None if at in ends else at for at in (layout.weight, layout.kind))
    if layout.header is None and {*ends} != {layout.source, layout.target}:
        weight = kind = None
    return layout._replace(source=source, target=target, weight=weight, kind=kind, named=True)


def _under_names(
    guess: Layout, names: list[str], rows: list[Row], header: bool | None, comment: list[str]
) -> Layout:
    """The header is the first row that has the names, or else the comment above the rows."""
    for at, row in enumerate(rows[: MOST_TITLE_ROWS + 1] if header is not False else ()):
        for cells in (row.cells, spaced_headings(row.cells)):
            found = [place for name in names if (place := _position(name, cells)) is not None]
            if len(found) == len(names):
                body = rows[at + 1 :]
                shift = [""] * lacks_first_heading(cells, body, (found[0], found[-1]))
                return under(Row(row.line, shift + cells), body, rows[:at])
    if all(_position(name, comment) is not None for name in names):
        return under(Row(0, comment), rows, [])
    first = guess.header or (rows[0] if rows else Row(0, []))
    raise PMIValueError(
        f"no header has {' and '.join(map(brief, names))}; give {option('columns')} two of "
        f"{brief(first.cells)}, or positions from 0"
    )


def _position(name: str, headings: list[str]) -> int | None:
    if name in headings:
        return headings.index(name)
    return (
        words(headings).index(word(name)) if word(name) and word(name) in words(headings) else None
    )


def _heads(rows: list[Row], source: int, target: int) -> bool:
    """Whether the first row has words above two columns of numbers."""
    ends = [column(rows, source), column(rows, target)]
    return len(rows) > 1 and all(
        not is_number(first) and all(map(is_number, rest)) for first, *rest in ends
    )
