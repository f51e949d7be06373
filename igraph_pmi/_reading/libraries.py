"""Calling the libraries that parse files, so that whatever they raise is a `PMIError`."""

import importlib
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from igraph_pmi._support.errors import PMIError, PMIImportError, PMIValueError, PMIWarning


def optional(module: str, extra: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        raise PMIImportError(
            f"reading {purpose} needs {module.partition('.')[0]}; "
            f"install it with: pip install 'igraph-pmi[{extra}]'"
        ) from None


@contextmanager
def parsing(kind: str) -> Iterator[None]:
    """On damaged data, parsers raise errors of every class. Their warnings are about styles."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (PMIError, PMIWarning):
        raise
    except Exception as error:
        reason = " ".join(str(error).split())[:150] or type(error).__name__
        raise PMIValueError(f"it cannot be read as {kind} ({reason}); save it again") from None
