"""The words by which headers name the columns of an edge list."""

import re

_THING = "(?:node|vertex|bus|gene|protein|user|person|station|n|id|name|label)"
# Best first: "source" may also name where the data came from, and "start" a time.
_ENDS = [
    tuple(re.compile(f"{_THING}?(?:{end}){_THING}{{0,2}}") for end in pair)
    for pair in (
        ("source|src", "target|tgt|trg|dst|dest|destination"),
        ("from|f(?=bus)", "to|t(?=bus)"),
        ("tail|origin|sender|parent", "head|dest|destination|receiver|recipient|child"),
        ("source|src|from|start", "target|to|end"),
    )
]
_NUMBERED = re.compile(r"([a-z]{3,}|id|[nv])(?:1 \1 ?2|a \1 ?b)")
_NOT_VERTICES = ("", "id", "index", "edge", "edgeid", "weight", "type")


def words(cells: list[str]) -> list[str]:
    return [re.sub(r"[\W_]", "", cell.lower()) for cell in cells]


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """The columns that a header calls source and target, in any of the usual words."""
    names = words(cells)
    for rank, patterns in enumerate(_ENDS):
        sources, targets = (
            [at for at, name in enumerate(names) if p.fullmatch(name)] for p in patterns
        )
        if sources and targets:
            weak = (
                rank == len(_ENDS) - 1 and min(sources[0], targets[0]) > 1 and numbered_stem(cells)
            )
            return (0, 1) if weak else (sources[0], targets[0])
    return None


def numbered_stem(cells: list[str]) -> str | None:
    """The "city" of a row that starts "City 1", "City 2"."""
    numbered = _NUMBERED.fullmatch(" ".join(words([cell for cell in cells if cell][:2])))
    return numbered[1] if numbered else None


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
