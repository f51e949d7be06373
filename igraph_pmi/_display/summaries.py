"""Summaries, for terminals and for notebooks."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import islice
from typing import NamedTuple

MOST_ROWS = 20
# How many items of a list a summary prints: as a rule, and where the list is itself the answer.
MOST_LISTED, MOST_IN_ANSWER = 12, 50
# Long names end a list sooner.
_MOST_CHARACTERS = 400


def joined(first: Iterable[str], total: int, most: int = MOST_LISTED) -> str:
    """`a, b, ... (70 in all)`. Of a list of `total` texts, only those that are shown are taken."""
    shown: list[str] = []
    length = 0
    for text in islice(first, most):
        length += len(text) + 2
        if shown and length > _MOST_CHARACTERS:
            break
        shown.append(text)
    if len(shown) < total:
        shown.append(f"... ({total:,} in all)")
    return ", ".join(shown) or "none"


class Excerpt(NamedTuple):
    """The first `MOST_ROWS` rows of a table that has `total`."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    total: int


class Summary(NamedTuple):
    """A title and (name, value) lines. Notebooks show the excerpt as well."""

    title: str
    lines: Sequence[tuple[str, str]]
    excerpt: Excerpt | None = None

    def text(self) -> str:
        width = max((len(name) for name, _ in self.lines), default=0) + 1
        lines = (f"  {name + ':':<{width}} {value}" for name, value in self.lines)
        return "\n".join([self.title, *lines])

    def html(self) -> str:
        lines = (_cells("th", [name]) + _cells("td", [value]) for name, value in self.lines)
        tables = [f"<strong>{_text(self.title)}</strong>", _table(lines)]
        if self.excerpt is not None and self.excerpt.rows:
            header, rows, total = self.excerpt
            more = [("...", f"{total - len(rows):,} more")] if total > len(rows) else []
            body = (_cells("td", row) for row in [*rows, *more])
            tables.append(_table([_cells("th", header), *body]))
        # The classes keep MathJax from reading labels as formulas.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(tables)}</div>'


def _table(rows: Iterable[str]) -> str:
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _cells(tag: str, cells: Iterable[str]) -> str:
    return "".join(f'<{tag} style="text-align:left">{_text(cell)}</{tag}>' for cell in cells)


def _text(text: str) -> str:
    """A span round each "$" stops the notebooks that disregard MathJax's classes."""
    return escape(text).replace("$", "<span>&#36;</span>")
