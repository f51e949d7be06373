"""The words by which headers name the columns of an edge list."""

import re
from collections.abc import Iterator
from itertools import takewhile

# The positions of the columns that hold the sources and the targets.
Ends = tuple[int, int]

VERTEX = (
    "node|vertex|bus|gene|protein|user|person|station|junction|neuron|cell|species|interactor"
    "|terminal|endpoint|participant|entity"
)
_THING = f"(?:{VERTEX}|n|id|name|label|symbol|taxon|taxonomy|root|pt|body|index|idx|no|number)"
_ENDING = re.compile(r"(id|name|label|symbol|index|idx|number|)$")


def _patterns(*pairs: tuple[str, str]) -> list[tuple[re.Pattern[str], ...]]:
    return [
        tuple(re.compile(f"{_THING}{{0,2}}(?:{end}){_THING}{{0,3}}") for end in pair)
        for pair in pairs
    ]


_REGULATION = _patterns(("tf|regulator|transcriptionfactor|mirna|kinase", "target|tg|substrate"))
_ONE_WAY = _patterns(
    ("pre|presynaptic|presyn", "post|postsynaptic|postsyn"),
    ("sender|sending", "receiver|receiving|recipient"),
    ("regulator|regulating", "regulated"),
    ("cause", "effect"),
    ("predecessor", "successor"),
)
# One way too, but which way influence runs is a convention. It is taken as from first to second.
_BY_CONVENTION = _patterns(
    ("prey|resource|res", "predator|pred|consumer|con"),
    ("cited", "citing"),
    ("followee|followed|leader", "follower"),
)
_SOURCE_TARGET = _patterns(("source|src", "target|tgt|trg|dst|dest|destination"))
_FROM_TO = _patterns(("from|f(?=bus)", "to|t(?=bus)"))
_ROLES = _patterns(
    ("tail|origin|sender|parent", "head|dest|destination|receiver|recipient|child"),
)
# These as often head other things: "start" and "end" may be times.
_WEAK = _patterns(
    ("source|src|from|start", "target|to|end"),
    ("hv(?=bus)", "lv(?=bus)"),
    ("upstream|inlet", "downstream|outlet"),
    ("subject", "object"),
    ("init(?=node)", "term(?=node)"),
)
# The first two headings may differ in just these words, whatever else they say.
_LOOSE = [
    (re.compile(source), re.compile(target))
    for source, target in (
        ("source|src|origin", "target|destination|dest|dst|sink"),
        ("from", "to"),
        ("presynaptic|upstream|sender", "postsynaptic|downstream|receiver"),
        ("^(?:tf|regulator|transcriptionfactor)$", "^gene$"),
    )
]
_NO_VERTEX = re.compile(r".|\d+|lat(itude)?|lon(gitude)?|lng")
_NUMBERED = re.compile(r"([a-z]{3,}|id|[nv])(?:1 \1 ?2|a \1 ?b)")
_PAIRED = re.compile(rf"([a-z]*(?:{VERTEX}){_THING}?)(0|1|a|i|u)({_THING}?)")
_NEXT = {"0": "1", "1": "2", "a": "b", "i": "j", "u": "v"}
# The words for a third end, and the letter that it has after the letters of the other two.
_THIRD_WORDS = "mv|mid|middle|third|tertiary|via"
_THIRD_LETTER = {"ab": "c", "hl": "m", "ij": "k", "uv": "w"}

# The vagueness that `named_pairs` gives to words that as often head other things.
VAGUE = 2

PARENT = re.compile(rf"(parent|boss|manager|supervisor|reportsto){_THING}?")
LINK_ID = re.compile(r"(edge|link|line|pipe|branch|arc|cable|interaction)(id|name|no|number)?")
ROW_ID = re.compile(rf"{LINK_ID.pattern}|id|name|index|no|nr|number|key|row|unnamed0|")
RELATION = re.compile(
    r"p[pdrm]|rc|cr|gl|mp|interacts(with)?|interaction|binds(to)?|(activat|regulat)(es|ion)"
    r"|inhibit(s|ion)|repress(es|ion)|controls\w*|incomplexwith|(connects|connected|links|linked)to"
)
TOTALS = ("total", "totals", "sum", "grandtotal", "rowsum", "colsum", "abundance")
QUANTITY = re.compile(
    r"w|weights?|value|length|distance|count|score|cost|capacity|strength|sign|flow|rating|amount"
    r"|time|timestamp|year|date|type|kind|relation"
)


def word(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def words(cells: list[str]) -> list[str]:
    return list(map(word, cells))


def named_pairs(cells: list[str]) -> dict[Ends, int]:
    """Each pair of columns that a header may call the ends, with how vague its words are.

    That is 0 for "source" and "target", 1 for "sender" and "receiver" or "bus0" and "bus1", and
    2 for "start" and "end". The plainest words come first.
    """
    names = [name if len(name) < 60 else "" for name in words(cells)]
    ranked = (
        _matching(names, _SOURCE_TARGET + _FROM_TO + _REGULATION),
        sorted([*_matching(names, _ROLES + _ONE_WAY + _BY_CONVENTION), *_numbered(names)], key=min)
        + _first_two(names),
        _matching(names, _WEAK),
    )
    pairs: dict[Ends, int] = {}
    for vagueness, found in enumerate(ranked):
        for ends in found:
            pairs.setdefault(ends, vagueness)
    return pairs


def plainest_pair(cells: list[str]) -> Ends | None:
    """The first of the `named_pairs`, if there are any."""
    return next(iter(named_pairs(cells)), None)


def _matching(names: list[str], pairs: list[tuple[re.Pattern[str], ...]]) -> Iterator[Ends]:
    for patterns in pairs:
        sources, targets = (
            [at for at, name in enumerate(names) if p.fullmatch(name)] for p in patterns
        )
        if sources and targets:
            # "source_name" goes with "target_name", also where "target_id" comes first.
            ending = _ENDING.findall(names[sources[0]])[0]
            alike = (at for at in targets if _ENDING.findall(names[at])[0] == ending)
            if (target := next(alike, targets[0])) != sources[0]:
                yield sources[0], target


def _first_two(names: list[str]) -> list[Ends]:
    orders = ((0, 1), (1, 0)) if len(names) > 1 else ()
    return [ends for ends in orders if are_loosely_named(names[ends[0]], names[ends[1]])]


def are_loosely_named(source: str, target: str) -> bool:
    """Whether two headings are such as "from stop" and "to stop", with a noun that is not known."""
    for one, other in _LOOSE:
        rest = one.split(word(source), 1)
        if len(rest) == 2 and rest == other.split(word(target), 1):
            is_known = _are(_SOURCE_TARGET + _FROM_TO + _ROLES + _WEAK, source, target)
            return not (is_known or any(p.fullmatch("".join(rest)) for p in (QUANTITY, _NO_VERTEX)))
    return False


def _numbered(names: list[str]) -> Iterator[Ends]:
    """Two columns that differ in a number or a letter, such as bus0 and bus1, or u and v."""
    first_two = [at for at, name in enumerate(names) if name][:2]
    if _NUMBERED.fullmatch(" ".join(names[at] for at in first_two)):
        yield first_two[0], first_two[1]
    for at, name in enumerate(names):
        match = _PAIRED.fullmatch(name)
        partner = match[1] + _NEXT[match[2]] + match[3] if match else None
        # Letters may also label the columns of a matrix, and then run through the alphabet.
        if name in ("u", "i") and len(names) > 2 and not {"g", "h", "i", "j"} <= {*names}:
            partner = _NEXT[name]
        earlier = match and match[2] == "1" and f"{match[1]}0{match[3]}" in names
        if partner in names and not earlier:
            yield min(at, names.index(partner)), max(at, names.index(partner))


def further_ends(cells: list[str], ends: Ends) -> list[int]:
    """The other columns whose headings are of one family with those of the two ends.

    Such are "bus2" beside "bus0" and "bus1", "mv_bus" beside "hv_bus" and "lv_bus", and a second
    "target" or a "target2" beside "source" and "target".
    """
    names = words(cells)
    pair = [names[at] for at in ends]
    prefix = _common_start(*pair)
    suffix = _common_start(*(name.removeprefix(prefix)[::-1] for name in pair))[::-1]
    marks = "".join(sorted(name.removeprefix(prefix).removesuffix(suffix) for name in pair))
    family = [rf"{name}\d?" for name in pair]
    if prefix or suffix:
        third = r"\d+" if marks.isdecimal() else _THIRD_LETTER.get(marks, _THIRD_WORDS)
        family.append(f"{prefix}(?:{third}|{_THIRD_WORDS}){suffix}")
    pattern = re.compile("|".join(family))
    return [at for at, name in enumerate(names) if at not in ends and pattern.fullmatch(name)]


def _common_start(one: str, other: str) -> str:
    same = takewhile(lambda letters: letters[0] == letters[1], zip(one, other, strict=False))
    return "".join(letter for letter, _ in same)


def are_numbered(source: str, target: str) -> bool:
    """Whether two headings differ only in a number or a letter, as labels may too."""
    return any(_numbered([word(source), word(target), ""]))


def are_source_and_target(source: str, target: str) -> bool:
    return _are(_SOURCE_TARGET, source, target)


def implies_direction(source: str, target: str) -> bool:
    """Whether these headings, in either order, are those of a relation that runs one way."""
    pairs = _REGULATION + _ONE_WAY + _BY_CONVENTION
    return _are(pairs, source, target) or _are(pairs, target, source)


def is_convention(source: str, target: str) -> bool:
    return _are(_BY_CONVENTION, source, target)


def _are(pairs: list[tuple[re.Pattern[str], ...]], source: str, target: str) -> bool:
    return any(
        one.fullmatch(word(source)) and other.fullmatch(word(target)) for one, other in pairs
    )


def is_series(cells: list[str]) -> bool:
    """Whether the headings count on, as V1, V2, V3 do. They may then label a matrix's columns."""
    stems = [re.sub(r"\d+$|.$", "", name) for name in words(cells)]
    return bool(stems[-1]) and len(set(stems[1:])) == 1 and stems.count(stems[-1]) > 2


def is_heading(cell: str) -> bool:
    """Whether the cell is a usual word for an id or for a quantity."""
    return bool(ROW_ID.fullmatch(word(cell)) or QUANTITY.fullmatch(word(cell)))


def position(name: str, headings: list[str]) -> int | None:
    """Where a heading stands, if need be in another case or with other punctuation."""
    if name in headings:
        return headings.index(name)
    plain = words(headings)
    return plain.index(word(name)) if word(name) and word(name) in plain else None


def spaced_headings(cells: list[str]) -> list[str]:
    """The headings of a row that spaces part. "Columns: From Bus To Bus" has only two."""
    if cells and (cells[0].endswith(":") or cells[0].lower() in ("edges", "links", "arcs")):
        cells = cells[1:]
    headings: list[str] = []
    for cell in cells:
        follows = headings and headings[-1].lower() in ("from", "to", "source", "target")
        if follows and cell.lower() in ("node", "vertex", "bus"):
            headings[-1] += f" {cell}"
        else:
            headings.append(cell)
    return headings
