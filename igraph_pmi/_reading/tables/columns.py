"""The words by which headers name the columns of an edge list."""

import re

VERTEX = (
    "node|vertex|bus|gene|protein|user|person|station|junction|neuron|cell|species|interactor"
    "|terminal|endpoint"
)
_THING = f"(?:{VERTEX}|n|id|name|label|symbol|taxon|taxonomy|root|pt|body|index|idx|no|number)"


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
_USUAL = _patterns(
    ("source|src", "target|tgt|trg|dst|dest|destination"),
    ("from|f(?=bus)", "to|t(?=bus)"),
    ("tail|origin|sender|parent", "head|dest|destination|receiver|recipient|child"),
)
_WEAK = _patterns(
    ("source|src|from|start", "target|to|end"),
    ("hv(?=bus)", "lv(?=bus)"),
    ("upstream|inlet", "downstream|outlet"),
    ("subject", "object"),
    ("init(?=node)", "term(?=node)"),
)
_NUMBERED = re.compile(r"([a-z]{3,}|id|[nv])(?:1 \1 ?2|a \1 ?b)")
_PAIRED = re.compile(rf"([a-z]*(?:{VERTEX}){_THING}?)(0|1|a|i|u)({_THING}?)")
_NEXT = {"0": "1", "1": "2", "a": "b", "i": "j", "u": "v"}
_NOT_VERTICES = ("", "id", "index", "edge", "edgeid", "weight", "type")

PARENT = re.compile(rf"(parent|boss|manager|supervisor|reportsto){_THING}?")
LINK_ID = re.compile(r"(edge|link|line|pipe|branch|arc|cable|interaction)(id|name|no|number)?")
ROW_ID = re.compile(rf"{LINK_ID.pattern}|id|name|index|no|nr|number|key|row|unnamed0|")
QUANTITY = re.compile(
    r"w|weights?|value|length|distance|count|score|cost|capacity|strength|sign|flow|rating|amount"
    r"|time|timestamp|year|date|type|kind|relation"
)


def word(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def words(cells: list[str]) -> list[str]:
    return list(map(word, cells))


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """The columns that a header calls source and target, in any of the usual words."""
    names = [name if len(name) < 40 else "" for name in words(cells)]
    # Best first: "source" may also name where the data came from, and "start" a time.
    for patterns in _REGULATION + _USUAL + _ONE_WAY + _BY_CONVENTION + _WEAK:
        sources, targets = (
            [at for at, name in enumerate(names) if p.fullmatch(name)] for p in patterns
        )
        if sources and targets and sources[0] != targets[0]:
            weak = patterns not in _USUAL and min(sources[0], targets[0]) > 1
            return (0, 1) if weak and numbered_stem(cells) else (sources[0], targets[0])
    return None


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


def numbered_stem(cells: list[str]) -> str | None:
    """The "city" of a row that starts "City 1", "City 2"."""
    numbered = _NUMBERED.fullmatch(" ".join(words([cell for cell in cells if cell][:2])))
    return numbered[1] if numbered else None


def paired_ends(cells: list[str]) -> tuple[int, int] | None:
    """Two columns anywhere such as bus0 and bus1, or Node A and Node B; or u and v past others."""
    names = [name if len(name) < 60 else "" for name in words(cells)]
    for at, name in enumerate(names):
        match = _PAIRED.fullmatch(name)
        partner = match[1] + _NEXT[match[2]] + match[3] if match else None
        if name in ("u", "i") and len(names) > 2:
            partner = _NEXT[name]
        earlier = match and match[2] == "1" and f"{match[1]}0{match[3]}" in names
        if partner in names and not earlier:
            return min(at, names.index(partner)), max(at, names.index(partner))
    return None


def is_heading(cell: str) -> bool:
    """Whether the cell is a usual word for an id or for a quantity."""
    return bool(ROW_ID.fullmatch(word(cell)) or QUANTITY.fullmatch(word(cell)))


def likely_ends(cells: list[str]) -> list[int]:
    """The columns that could hold vertices, whatever they are called."""
    return [at for at, name in enumerate(words(cells)) if name not in _NOT_VERTICES]


def spaced_headings(cells: list[str]) -> list[str]:
    """The headings among words: "Columns: From Bus To Bus" has two."""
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
