"""The one place that chooses how a file is read, among the readings that recognisers offer."""

from collections.abc import Iterable
from enum import IntEnum
from typing import Any, NamedTuple

from igraph_pmi._reading.notes import Choice, current, warn
from igraph_pmi._reading.options import spelled
from igraph_pmi._support.errors import PMIValueError


class Trust(IntEnum):
    """How much speaks for an offer. One that is a single step below the best leaves a doubt."""

    POSSIBLE = 1  # it fits the data, but the usual reading is more likely
    USUAL = 2  # the reading of most such files, or one that is just as likely
    PROBABLE = 3  # the data favour it over the usual reading
    CLEAR = 4  # the data leave no real doubt
    STATED = 6  # the file says so, and no evidence in the data comes near that


class Offer(NamedTuple):
    """A value for an option. `reason` and `effect` are clauses, from which messages are made.

    The `reason` is the evidence: "line 1 has words above numbers". The `effect` is what the value
    does: "line 1 is skipped as a heading". Only an offer that can have a rival needs one.
    """

    value: Any
    trust: Trust
    reason: str = ""
    effect: str = ""


def choose(option: str, given: Any, offers: Iterable[Offer]) -> Any:
    """The user's value if one is `given`, or else the most trusted offer, which is noted.

    Two guesses that are trusted alike are an error. Any other rival within one step of the best
    gives a warning. Of two statements that differ, the one offered first is followed.
    """
    if given is not None:
        return given
    best, *others = sorted(offers, key=lambda offer: -offer.trust)
    rivals = [o for o in others if o.value != best.value and o.trust >= best.trust - 1]
    if rivals:
        _report_doubt(option, best, rivals[0])
    is_stated = best.trust is Trust.STATED and not rivals
    reason = best.reason or "that is usual, and the file does not say"
    current().choices[option] = Choice(best.value, "stated" if is_stated else "guessed", reason)
    return best.value


def stated(option: str, given: Any, value: Any, reason: str) -> Any:
    """As `choose`, where the file or the rules of its format leave only one value."""
    return choose(option, given, [Offer(value, Trust.STATED, reason)])


def _report_doubt(option: str, best: Offer, rival: Offer) -> None:
    one, other = spelled(option, best.value), spelled(option, rival.value)
    if best.trust == rival.trust < Trust.STATED:
        evidence = ", and ".join(filter(None, (best.reason, rival.reason)))
        raise PMIValueError(
            f"{evidence}; give {one} so that {best.effect}, or {other} so that {rival.effect}"
        )
    since = f", since {best.reason}" if best.reason else ""
    although = f", although {rival.reason}" if rival.reason else ""
    warn(
        f"{best.effect}{since}{although}; give {one} to confirm that, or {other} so that "
        f"{rival.effect}"
    )
