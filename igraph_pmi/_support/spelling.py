"""How messages name an option: as Python's keyword, or as the command line's flag."""

from collections.abc import Iterator
from contextlib import contextmanager

# For the whole process, since worker threads write messages too.
_flags = False


@contextmanager
def as_flags() -> Iterator[None]:
    """Spell options as flags for as long as a command runs."""
    global _flags
    before, _flags = _flags, True
    try:
        yield
    finally:
        _flags = before


def on_command_line() -> bool:
    return _flags


def option(name: str) -> str:
    """`time_limit`, or `--time-limit`."""
    return "--" + name.replace("_", "-") if _flags else name


def setting(name: str, value: object = ...) -> str:
    """`header=False`, `format="gml"` or `encoding=`; or `--no-header`, `--format gml` and so on."""
    if not _flags:
        return f"{name}={'' if value is ... else _literal(value)}"
    if value is ... or isinstance(value, bool):
        return option(f"no_{name}" if value is False else name)
    words = value if isinstance(value, tuple) else (value,)
    return " ".join([option(name), *(f'"{w}"' if " " in str(w) else str(w) for w in words)])


def _literal(value: object) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))})"
    return f'"{value}"' if isinstance(value, str) else repr(value)


def counted(number: int, one: str, many: str = "") -> str:
    """`1 vertex`, `2 vertices`."""
    return f"{number} {one if number == 1 else many or one + 's'}"
