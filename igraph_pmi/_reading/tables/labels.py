"""Labels that are spelt in more than one way."""

import re
from decimal import Decimal
from unicodedata import normalize

from igraph_pmi._reading.notes import warn
from igraph_pmi._support.errors import PMIValueError, brief

_INVISIBLE = re.compile("[\u00ad\u200b\u2060]")
_FLOAT_ID = re.compile(r"\d{1,20}(\.0+|(\.\d{1,20})?e\+\d\d)?")


def spelling(label: str) -> str:
    """The same for labels that differ only in how an accent or a space is encoded."""
    return normalize("NFC", label).replace("\xa0", " ")


def unify(labels: list[str]) -> list[str]:
    """The name of each label's vertex. Labels that no reader could tell apart get the same."""
    if "".join(labels).isdecimal():
        return labels
    if all(map(_FLOAT_ID.fullmatch, labels)):  # numpy and pandas write 3 as 3.0 or 3.000e+00
        values = [Decimal(label) for label in labels]
        if all(value == value.to_integral_value() for value in values):
            return [str(int(value)) for value in values]
    text = "\n".join(labels)
    plain = text.lower().replace(".\n", "\n").rstrip(".")
    if text.isascii() and text.count("\n") + 1 == len(labels) == len({*plain.split("\n")}):
        return labels
    first: dict[str, str] = {}
    names = [first.setdefault(spelling(label), label) for label in labels]
    _check_distinct(list(first.values()))
    return names


def _check_distinct(names: list[str]) -> None:
    alike: dict[str, str] = {}
    twins = []
    for name in names:
        if "\n" in name:
            raise PMIValueError(f"the label {brief(name)} runs over lines; look for a stray quote")
        plain = _INVISIBLE.sub("", normalize("NFKC", name)).casefold().rstrip(".")
        if len(name) > 2 and (twin := alike.setdefault(plain, name)) != name:
            twins.append(f"{brief(twin)} and {brief(name)}")
    if twins:
        warn(f"{twins[0]} are read as two vertices; if they are one, spell them alike")
