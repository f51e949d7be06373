"""The exceptions and the warning that the package raises."""

import sys
import warnings
from types import FrameType
from typing import Any

_PACKAGES = ("igraph_pmi", "igraph_pmi_backends")


class PMIError(Exception):
    """The root of every error that igraph-pmi raises.

    An error for a bad value is also a `ValueError`, one for a bad type a `TypeError`,
    and one for a file that cannot be opened an `OSError`.
    """


class PMIValueError(PMIError, ValueError):
    """An argument, or the content of a file, has a value that cannot be used."""


class PMITypeError(PMIError, TypeError):
    """An argument has the wrong type."""


class PMIFileError(PMIError, OSError):
    """A file cannot be opened."""


class PMIFileNotFoundError(PMIFileError, FileNotFoundError):
    """A file does not exist."""


class PMIImportError(PMIError, ImportError):
    """An optional library is missing."""


class BackendError(PMIValueError):
    """A backend broke its contract."""


class LimitExceeded(PMIError):
    """A computation met its limit of time, memory or size.

    Attributes
    ----------
    best
        The best result so far, whose bound is valid: a `PMISequence`, or a result of the kind that
        the function returns. It is `None` where the input was refused before any work began.
    """

    def __init__(self, message: str, best: Any = None) -> None:
        super().__init__(message)
        self.best = best


class PMIWarning(UserWarning):
    """The answer stands, but it may not be to the question that was meant."""


def warn(message: str) -> None:
    """Issue a `PMIWarning` that points at the user's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _PACKAGES:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PMIWarning, stacklevel=level)


def brief(value: object) -> str:
    """The repr of a user's value, cut to fit in a one-line message."""
    text = " ".join(repr(value).splitlines())
    return text if len(text) <= 80 else text[:77] + "..."
