"""The statements of a MATPOWER case, and whether they leave its network as its tables have it.

The code is never run. A statement passes only if it is of a kind that is known to be harmless.
"""

import re
from collections.abc import Iterator

from igraph_pmi._support.errors import PMIValueError, brief

SAVE = "the file is never run, so save the case with MATPOWER's savecase"

# The names that MATPOWER's idx_bus and idx_brch give to the columns, in order.
_NAMES = {
    "bus": "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN",
    "branch": "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX",
}
# The columns, from 1, that decide which buses and branches there are.
_STRUCTURE = {"bus": {1, 2}, "branch": {1, 2, 11}}

_BLOCK_COMMENT = re.compile(r"(?ms)^[ \t]*%\{[ \t]*$.*?(^[ \t]*%\}[ \t]*$|\Z)")
_COMMENT_OR_STRING = re.compile(r"""[%#].*|\.\.\..*\n|(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"[^"\n]*\"""")
_NO_ASSIGNMENT = r"(?>[<>~=]=|[^=])*"
_HARMLESS = re.compile(
    rf"|function\b.*|((else)?if\b|for\s+\w+\s*=){_NO_ASSIGNMENT}|else|end(if|for|function)?|return"
    r"|define_constants|\[[\w\s,]*\]\s*=\s*idx_\w+|\w+\s*=\s*struct(\(\))?"
    r"|clc|clear( all)?|close all|format \w+"
    rf"|\w+\({_NO_ASSIGNMENT}\)",  # a call changes no variable
    re.DOTALL,
)
_RUNS_CODE = re.compile(r"(?<![\w.])(eval\w*|assignin|load|run)\s*\(")
_ASSIGNMENT = re.compile(r"(?:(\w+)\.)?(\w+)([.({].*?)?\s*(?<![<>~=])=(?!=)\s*(.*)", re.DOTALL)


def statements(text: str) -> Iterator[str]:
    """The code without comments and with empty strings, cut where a statement ends."""
    code = _BLOCK_COMMENT.sub("", text)
    code = _COMMENT_OR_STRING.sub(lambda found: "''" if found[0][0] in "'\"" else " ", code)
    start = depth = 0
    for mark in re.finditer(r"\[[^\[\]]*\]|[\[\](){};,\n]", code):
        if mark[0] in ("[", "(", "{"):
            depth += 1
        elif mark[0] in ("]", ")", "}"):
            depth = max(depth - 1, 0)
        elif not depth and len(mark[0]) == 1:
            yield code[start : mark.start()].strip()
            start = mark.end()
    yield code[start:].strip()


def changed_branch_columns(code: list[str]) -> set[int]:
    """The columns, from 1, to which the code assigns. Raises if it may change the network."""
    assignments = [
        (statement, _ASSIGNMENT.fullmatch(statement))
        for statement in code
        if _RUNS_CODE.search(statement) or not _HARMLESS.fullmatch(statement)
    ]
    cases = {found[1] for _, found in assignments if found and found[2] in _NAMES}
    numbers = {name: at for names in _NAMES.values() for at, name in enumerate(names.split(), 1)}
    for counter in re.findall(r"(?m)^for\s+(\w+)", "\n".join(code)):
        numbers.pop(counter, None)  # it no longer names its column
    changed: set[int] = set()
    for statement, found in assignments:
        if not found or _RUNS_CODE.search(statement):
            raise _may_change(statement)
        case, name, index, value = found.groups()
        if name in _NAMES and index:
            columns = _columns(index, numbers)
            if not columns or columns & _STRUCTURE[name] or re.match(r"\[\s*\]", value):
                raise _may_change(statement)
            changed |= columns if name == "branch" else set()
        elif not case and name in cases:
            raise _may_change(statement)
        elif not case and name in numbers and value != str(numbers[name]):
            del numbers[name]  # it no longer names its column
    return changed


def _columns(index: str, numbers: dict[str, int]) -> set[int]:
    """The columns of an index such as (:, [BR_R BR_X]) or (2, 3:4), or none if it is less plain."""
    listed = re.fullmatch(r"\(.*,\s*(?:\[([\w\s,]+)\]|(\w+)(?::(\w+))?)\s*\)", index, re.DOTALL)
    words = re.findall(r"\w+", " ".join(filter(None, listed.groups()))) if listed else []
    columns = [
        int(word) if re.fullmatch(r"[0-9]{1,3}", word) else numbers.get(word, 0) for word in words
    ]
    if not (listed and columns and all(columns)):
        return set()
    return set(range(columns[0], columns[1] + 1) if listed[3] else columns)


def _may_change(statement: str) -> PMIValueError:
    return PMIValueError(f"the code {brief(statement)} may change the case's tables; {SAVE}")
