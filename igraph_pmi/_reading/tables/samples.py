"""The columns of some rows of a table."""

from collections import Counter

from igraph_pmi._reading.tables.table import Row, number


def usual_width(rows: list[Row]) -> int:
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0] if rows else 0


def column(rows: list[Row], at: int) -> list[str]:
    return [row.cells[at] if at < len(row.cells) else "" for row in rows]


def has_fractions(cells: list[str]) -> bool:
    """Whether these are numbers, and not all whole."""
    values = [number(cell) for cell in set(cells) if cell]
    return None not in values and any(value % 1 for value in values if value)
