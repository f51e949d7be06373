"""Results in words, for terminals and for notebooks."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from igraph_pmi._support.spelling import counted

if TYPE_CHECKING:
    from igraph_pmi._results import Controllability, LeaderSelection, PMISequence

_MOST_ROWS = 20
_VERDICTS = {
    True: "yes, at all positive weights",
    False: "no, equal weights already lose control",
    None: "unknown, the bounds do not settle it",
}


def sequence_title(sequence: "PMISequence") -> str:
    limit = "proved longest" if sequence.exact else f"none is over {sequence.upper_bound}"
    return f"PMI sequence of length {len(sequence)} ({limit})"


def sequence_text(sequence: "PMISequence") -> str:
    listed = sequence._origin.listed
    rows = [
        (name, listed(getattr(sequence, name))) for name in ("leaders", "vertices", "witnesses")
    ]
    return _text(sequence_title(sequence), rows)


def sequence_html(sequence: "PMISequence") -> str:
    label = sequence._origin.label
    rows = [
        (
            str(index + 1),
            label(sequence.vertices[index]),
            label(sequence.witnesses[index]),
            " ".join(f"{distance:g}" for distance in vector[:12]) + " ..." * (len(vector) > 12),
        )
        for index, vector in enumerate(sequence.vectors[:_MOST_ROWS])
    ]
    header = ("", "vertex", "witness", "distances")
    return _html(sequence_title(sequence), header, rows, len(sequence))


def report_title(report: "Controllability") -> str:
    span = f"{report.lower}" + f" to {report.upper}" * (report.upper > report.lower)
    return f"Steerable whatever the weights: {span} of {counted(report.n, 'dimension')}"


def _report_rows(report: "Controllability") -> list[tuple[str, str]]:
    listed = report.sequence._origin.listed
    parts = (
        f"distances {report.pmi}, zero forcing {report.zero_forcing}, "
        f"combined {report.combined}, barrier {report.barrier}"
    )
    rows = [
        ("leaders", listed(report.leaders)),
        ("strongly controllable", _VERDICTS[report.strongly_controllable]),
        ("lower bound", f"{report.lower} ({parts})"),
        ("upper bound", f"{report.upper} (groups of vertices that move as one at equal weights)"),
    ]
    if report.unreachable:
        rows.append(("reached by no leader", listed(report.unreachable)))
    return rows


def report_text(report: "Controllability") -> str:
    return _text(report_title(report), _report_rows(report))


def report_html(report: "Controllability") -> str:
    rows = _report_rows(report)
    return _html(report_title(report), (), rows, len(rows))


def selection_title(selection: "LeaderSelection") -> str:
    return (
        f"Steerable with {counted(len(selection.leaders), 'leader')}: "
        f"at least {selection.bound} of {counted(selection.n, 'dimension')}"
    )


def selection_text(selection: "LeaderSelection") -> str:
    # The leaders are the answer, so all are shown.
    rows = [
        ("leaders", selection._origin.listed(selection.leaders, len(selection.leaders))),
        ("bound after each", ", ".join(map(str, selection.bounds)) or "none"),
    ]
    if selection.scored:
        most = max(selection.scored)
        rows.append(("candidates scored", f"up to {most} of {selection.candidates} a round"))
    return _text(selection_title(selection), rows)


def selection_html(selection: "LeaderSelection") -> str:
    rows = [
        (str(index + 1), selection._origin.label(leader), f"{selection.bounds[index]}")
        for index, leader in enumerate(selection.leaders[:_MOST_ROWS])
    ]
    return _html(selection_title(selection), ("", "leader", "bound"), rows, len(selection.leaders))


def _text(title: str, rows: Sequence[tuple[str, str]]) -> str:
    width = max(len(name) for name, _ in rows) + 1
    return "\n".join([title, *(f"  {name + ':':<{width}} {value}" for name, value in rows)])


def _html(title: str, header: Sequence[str], rows: Sequence[Sequence[str]], total: int) -> str:
    lines = [_html_row("th", header)] if header else []
    lines += [_html_row("td", row) for row in rows]
    if total > len(rows):
        lines.append(_html_row("td", ("...", f"{total - len(rows)} more")))
    # The classes, and a span round each "$", keep MathJax from reading labels as formulas.
    body = "".join(lines).replace("$", "<span>&#36;</span>")
    return f'<table class="tex2jax_ignore mathjax_ignore"><caption>{title}</caption>{body}</table>'


def _html_row(tag: str, cells: Iterable[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"
