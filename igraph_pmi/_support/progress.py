"""Progress bars, shown on terminals and in notebooks and silent elsewhere."""

import os
import sys
import threading
import time
import warnings
from functools import cache
from typing import Any

# Quick calls show nothing, and do not pay for importing tqdm.
_DELAY_SECONDS = 1.0
_SWITCH = "IGRAPH_PMI_PROGRESS"


def someone_is_watching() -> bool:
    """Whether standard error is a terminal or a notebook, and progress is not turned off."""
    if os.environ.get(_SWITCH, "").lower() in ("0", "off", "no", "false"):
        return False
    ipython = sys.modules.get("IPython")
    if ipython is not None and hasattr(ipython.get_ipython(), "kernel"):
        return True
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # no stream, or a closed one
        return False


@cache
def _bar_class() -> Any:
    """tqdm's own lock spans processes, and making it fixes multiprocessing's start method."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a notebook without widgets gets a text bar
        from tqdm.auto import tqdm

    return type("Bar", (tqdm,), {"_lock": threading.RLock(), "monitor_interval": 0})


class Progress:
    """A bar that appears once the work has run for a while, and vanishes when closed."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _DELAY_SECONDS
        self._bar: Any = None

    def show(self, task: str, done: int, total: int) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + 0.1
        if self._bar is None:
            if not someone_is_watching():
                return
            self._bar = _bar_class()(
                total=total,
                desc=task,
                leave=False,
                bar_format="{l_bar}{bar}| {n}/{total} [{elapsed}]",
            )
        self._bar.total, self._bar.n = total, done
        self._bar.set_description(task)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
