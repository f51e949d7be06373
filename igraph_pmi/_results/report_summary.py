"""A report in words: the verdict and the guarantee, why not more, and what to do next."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

from igraph_pmi._display.summaries import Summary
from igraph_pmi._support.spelling import call, counted, option

if TYPE_CHECKING:
    from igraph_pmi._results.report import Controllability

# The summary says how to prove more where the lower bound is under this share of the upper.
_WIDE_BRACKET = 0.9


def _amount(report: "Controllability", number: int) -> str:
    """`all 19 dimensions`, or `7 of 19 dimensions`."""
    whole = counted(report._counted, "dimension" if report.targets is None else "target")
    return f"all {whole}" if number == report._counted > 1 else f"{number} of {whole}"


def guarantee(report: "Controllability") -> str:
    at_least = "" if report.strongly_controllable else "at least "
    return f"Steerable whatever the weights: {at_least}{_amount(report, report.lower)}"


def summary(report: "Controllability") -> Summary:
    verdict = {
        True: "Strongly controllable",
        False: "Not strongly controllable",
        None: "Strong controllability is undecided",
    }[report.strongly_controllable]
    if report.targets is not None:
        verdict += " on the targets"
    lines = [("leaders", report._origin.listed(report.leaders)), *report.sequence._setting()]
    if not report.strongly_controllable:
        lines += _weights_lines(report) + _loss_lines(report)
    lines.append(("lower bounds", _lower_bounds(report)))
    return Summary(f"{verdict}. {guarantee(report)}", lines + _advice(report))


def _weights_lines(report: "Controllability") -> list[tuple[str, str]]:
    worst = f"between {report.lower} and {report.upper}"
    if report.lower == report.upper:
        worst = f"exactly {report.lower}"
    typical = f"all {report.typical}" if report.typical == report._counted else str(report.typical)
    return [
        ("at the worst weights", f"{worst} can be steered"),
        ("at typical weights", f"{typical} can be steered"),
    ]


def _loss_lines(report: "Controllability") -> list[tuple[str, str]]:
    """Why not everything can be steered."""
    lines = []
    if report.typical < report._counted:
        lines.append(("reached by no leader", _unreached(report)))
    example = report.counterexample
    if example and report.upper < report.typical and (signs := next(example._signs(), None)):
        lines.append(("example of a loss", _described(report, signs)))
    if report._origin.vertices is not None and report.groups:
        groups = ", ".join(f"[{report._origin.listed(group, 5)}]" for group in report.groups[:3])
        if len(report.groups) > 3:
            groups += f" and {counted(len(report.groups) - 3, 'more group')}"
        lines.append(("move as one", f"at equal weights, {groups}"))
    return lines


def _unreached(report: "Controllability") -> str:
    counts = set(report.unreachable if report.targets is None else report.targets)
    text = report._origin.listed([vertex for vertex in report.unreachable if vertex in counts], 6)
    if report._leaderless:
        have = counted(
            report._leaderless, "component of the graph has", "components of the graph have"
        )
        text += f"; {have} no leader"
    return text


def _described(report: "Controllability", signs: dict[Hashable, int]) -> str:
    sides = ([vertex for vertex in signs if signs[vertex] == sign] for sign in (1, -1))
    first, second = (report._origin.listed(side, 4) for side in sides)
    if len(signs) > 2:
        first, second = f"[{first}]", f"[{second}]"
    return f"at some weights, {first} cannot be steered independently of {second}"


def _lower_bounds(report: "Controllability") -> str:
    bounds = (
        f"distances {report.pmi}, zero forcing {report.zero_forcing}, "
        f"combined {report.combined}, barrier {report.barrier}"
    )
    if report.linkage is not None:
        bounds += f", linkage {len(report.linkage)}"
    return f"{bounds}, no signed fort {report.typical}" if report._no_fort else bounds


def _advice(report: "Controllability") -> list[tuple[str, str]]:
    if report.strongly_controllable:
        return []
    lines, longer = [], f"search longer with {option('time_limit')}"
    if report.lower < _WIDE_BRACKET * report.upper:
        choose = call("select_leaders", "k", objective="lower")
        advice = f"{longer}, or choose leaders with {choose}"
        if len(report.leaders) < 2:  # every search is exact already
            advice = f"choose more leaders with {choose}"
        lines.append(("to prove more", advice))
    elif report.strongly_controllable is None and report.targets is None:
        lines.append(("to decide", longer))
    return [*lines, ("to steer all", f"choose leaders with {call('minimum_forcing_set')}")]
