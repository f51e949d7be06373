"""The failures in words and in a figure. Both name those that cut off most, and the worst."""

from itertools import islice
from typing import TYPE_CHECKING, Any

from igraph_pmi._display.pictures import Callout, Highlight, Picture, Tone
from igraph_pmi._display.summaries import MOST_ROWS, Excerpt, Summary
from igraph_pmi._support.spelling import call, counted

if TYPE_CHECKING:
    from igraph_pmi._results.failures import Effect, Failures

WHAT_FAILS = {"edges": "edge", "vertices": "vertex", "leaders": "leader's input"}
# How many failures a line of the summary names.
_MOST_NAMED = 3


def _meanings(failures: "Failures") -> dict["Effect", str]:
    if failures.strongly_controllable:
        return {"lost": "control is lost", "unproven": "no verdict", "kept": "control is kept"}
    return {"lost": "proven loss", "unproven": "loss not proven", "kept": "bound kept"}


def _with_effect(failures: "Failures", effect: "Effect") -> list[Any]:
    return [key for key, own in failures.effects.items() if own == effect]


def _cutting(failures: "Failures") -> dict[Any, int]:
    """The failures that cut something off, and how much, the most first."""
    cutting = [item for item in (failures.cut_off or {}).items() if item[1]]
    return dict(sorted(cutting, key=lambda item: -item[1]))


def _worst(failures: "Failures") -> list[Any]:
    """The few failures with the lowest bounds, of those that do not keep the bound."""
    falling = (key for key, effect in failures.effects.items() if effect != "kept")
    return list(islice(falling, _MOST_NAMED))


def _words_for_counted(failures: "Failures") -> tuple[str, str]:
    return ("vertex", "vertices") if failures.targets is None else ("target", "targets")


def _title(failures: "Failures") -> str:
    worst = min(failures.bounds.values(), default=failures._bound_before)
    everything = counted(failures._counted, "dimension" if failures.targets is None else "target")
    steered = f"At least {failures._bound_before} of {everything}"
    if failures._bound_before == failures._counted > 1:
        steered = f"All {everything}"
    return (
        f"{steered} can be steered, "
        f"and at least {worst} after any one {WHAT_FAILS[failures.of]} fails"
    )


def summary(failures: "Failures") -> Summary:
    lines = failures._setting()
    if failures.strongly_controllable:
        lines.append(("with no failure", "strongly controllable"))
    lines += _cut_off_lines(failures) + _effect_lines(failures)
    rows = [
        (
            failures._label(key),
            str(failures.bounds[key]),
            "" if failures.cut_off is None else str(failures.cut_off[key]),
            _meanings(failures)[failures.effects[key]],
        )
        for key in islice(failures.bounds, MOST_ROWS)
    ]
    excerpt = Excerpt(("failure", "bound", "cut off", "effect"), rows, len(failures.bounds))
    return Summary(f"{_title(failures)}, whatever the weights", lines, excerpt)


def _share(failures: "Failures", count: int) -> str:
    return f"{count} of {counted(len(failures.bounds), 'single failure')}"


def _cut_off_lines(failures: "Failures") -> list[tuple[str, str]]:
    if failures.cut_off is None:
        return []
    one, many = _words_for_counted(failures)
    if not (cutting := _cutting(failures)):
        return [("cut off", f"no failure cuts a {one} off from all the leaders")]
    most = (
        f"{counted(count, one, many)} if {failures._label(key)} fails"
        for key, count in islice(cutting.items(), _MOST_NAMED)
    )
    verb = "cuts" if len(cutting) == 1 else "cut"
    text = f"{_share(failures, len(cutting))} {verb} {many} off from all the leaders"
    if kept := sum(failures.effects[key] == "kept" for key in cutting):
        text += f"; the bound is kept for {kept} of these"
    return [("cut off", text), ("most cut off", "; ".join(most))]


def _effect_lines(failures: "Failures") -> list[tuple[str, str]]:
    explanations = {
        "lost": ", some weights steer less",
        "unproven": ", the bound is lower, but a loss is not proved",
        "kept": "",
    }
    lines = [
        (meaning, f"for {_share(failures, count)}{explanations[effect]}")
        for effect, meaning in _meanings(failures).items()
        if (count := len(_with_effect(failures, effect)))
    ]
    lowest = [f"{failures.bounds[key]} if {failures._label(key)} fails" for key in _worst(failures)]
    if lowest:
        lines.append(("lowest bounds", "; ".join(lowest)))
        surviving = call("minimum_forcing_set", survive=failures.of)
        lines.append(("next step", f"{surviving} finds leaders that survive each such failure"))
    return lines


def picture(failures: "Failures") -> Picture:
    def highlight(label: str, tone: Tone, amounts: dict[Any, int]) -> Highlight:
        edges, vertices = (list(amounts), []) if failures.of == "edges" else ([], list(amounts))
        return Highlight(label, tone, edges, vertices, list(amounts.values()))

    def falls(effect: "Effect") -> dict[Any, int]:
        before = failures._bound_before
        return {key: before - failures.bounds[key] for key in _with_effect(failures, effect)}

    meanings, cutting = _meanings(failures), _cutting(failures)
    one, many = _words_for_counted(failures)
    drawn = failures._highlighting(
        _title(failures),
        highlight(many if max(cutting.values(), default=0) > 1 else one, "cut", cutting),
        highlight(meanings["lost"], "lost", falls("lost")),
        highlight(meanings["unproven"], "doubtful", falls("unproven")),
    )
    paths = None if failures.linkage is None else failures.linkage.paths
    return drawn._replace(paths=paths, callouts=_callouts(failures))


def _callouts(failures: "Failures") -> list[Callout]:
    """The failures that the summary names: those that cut off most, and the lowest bounds."""
    cutting = _cutting(failures)
    callouts = []
    for key in dict.fromkeys([*islice(cutting, _MOST_NAMED), *_worst(failures)]):
        ends = key if failures.of == "edges" else (key,)
        facts = [f"cuts off {cutting[key]:,}"] if key in cutting else []
        if failures.effects[key] != "kept":
            facts.append(f"bound {failures.bounds[key]:,}")
        callouts.append(Callout(ends, ", ".join(facts), failures._id_of.get(key)))
    return callouts
