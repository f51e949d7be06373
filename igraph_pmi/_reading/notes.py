"""The record of how a file was read, to which recognisers and parsers add as they go."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from igraph_pmi._reading.options import OPTIONS, spelled
from igraph_pmi._support.errors import brief
from igraph_pmi._support.spelling import counted, on_command_line

# The reason for a direction that had to be assumed. The command line looks for it.
NOT_SAID = "does not say whether its edges have a direction"
_MOST_LISTED = 12


class Choice(NamedTuple):
    """An option's value: given by the user, stated by the file, or guessed from its data."""

    value: Any
    basis: Literal["given", "stated", "guessed"]
    reason: str = ""


@dataclass(repr=False)
class Reading:
    """How a file was read.

    Attributes
    ----------
    choices
        A `Choice` for each option that applies to the file.
    left_out
        What the file holds and the graph does not.
    warnings
        What `read_graph` warns of.
    vertices, edges, attributes
        The size of the graph, and the names of its edge attributes.
    """

    file: str
    choices: dict[str, Choice] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    vertices: int = 0
    edges: int = 0
    attributes: list[str] = field(default_factory=list)

    @property
    def options(self) -> dict[str, Any]:
        """The arguments with which `read_graph` gives the same graph and guesses nothing."""
        return {name: self.choices[name].value for name in OPTIONS if name in self.choices}

    def to_dict(self) -> dict[str, Any]:
        """The reading as plain values, as for JSON."""
        choices = {name: self.choices[name]._asdict() for name in self.options}
        return {**vars(self), "choices": choices, "options": self.options}

    def __repr__(self) -> str:
        size = f"{counted(self.vertices, 'vertex', 'vertices')}, {counted(self.edges, 'edge')}"
        settings = {name: spelled(name, value) for name, value in self.options.items()}
        width = max(map(len, settings.values()), default=0)
        lines = [f"{self.file}: {size}"]
        for name, text in settings.items():
            _, basis, reason = self.choices[name]
            lines.append(f"  {text:{width}}  {basis:7}  {reason}".rstrip())
        if self.attributes:
            lines.append(f"Edge attributes: {', '.join(self.attributes)}")
        lines += [f"Left out: {part}" for part in self.left_out]
        lines += [f"Warning: {message}" for message in self.warnings]
        replay = (" " if on_command_line() else ", ").join(settings.values())
        return "\n".join([*lines, f"To read it with no guess: {replay}"])


_current: ContextVar[Reading] = ContextVar("reading")


@contextmanager
def taking_notes(reading: Reading) -> Iterator[None]:
    token = _current.set(reading)
    try:
        yield
    finally:
        _current.reset(token)


def current() -> Reading:
    """The record of the file that this thread is reading."""
    return _current.get()


def warn(message: str) -> None:
    """Note a warning. It is issued only once the file has been read to its end."""
    current().warnings.append(message)


def leave_out(part: str) -> None:
    """Note something that the file holds and the graph does not."""
    current().left_out.append(part)


def listed(values: Sequence[object]) -> str:
    """Some values of the file, in a form that reads the same in Python, a shell and R."""
    more = f" and {len(values) - _MOST_LISTED:,} more" if len(values) > _MOST_LISTED else ""
    return ", ".join(map(brief, values[:_MOST_LISTED])) + more
