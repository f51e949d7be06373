"""Numba's cache of compiled kernels, made safe to rely on.

This builds on parts of numba that are private. A cache only saves time, so whatever goes wrong
here, be it a full disk, a damaged file or a change in numba, just means compiling again.
"""

import hashlib
import pickle
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from igraph_pmi._solvers.running import cache_files
from igraph_pmi._solvers.running.routines import Role, Routine


def attach(dispatcher: Any, routine: Routine) -> None:
    """Make numba's `dispatcher` for the routine keep what it compiles, where that is possible."""
    with suppress(Exception):
        from numba.core.caching import FunctionCache

        class Cache(_Forgiving, FunctionCache):  # type: ignore[misc]
            fingerprint = _fingerprint(routine)

        cache = Cache(routine.function)
        with suppress(OSError):
            cache_files.copy_from_shared_install(routine.function, Path(cache.cache_path))
        # These are the two calls that numba makes. If it made others they would not be guarded.
        if hasattr(FunctionCache, "load_overload") and hasattr(FunctionCache, "save_overload"):
            dispatcher._cache = cache


class _Forgiving:
    """Files each entry under its signature and `fingerprint`, and raises no errors."""

    fingerprint: str

    def load_overload(self: Any, signature: Any, *others: Any) -> Any:
        with suppress(Exception):
            numbas: Any = super()
            loaded = numbas.load_overload((signature, self.fingerprint), *others)
            # Processes that save two versions of a kernel at once can give both one file name.
            if loaded is not None and loaded.signature.args == tuple(signature):
                return loaded
        return None

    def save_overload(self: Any, signature: Any, *others: Any) -> None:
        with suppress(Exception):
            numbas: Any = super()
            try:
                numbas.save_overload((signature, self.fingerprint), *others)
            except (EOFError, pickle.UnpicklingError):  # the index is empty or damaged
                self.flush()
                numbas.save_overload((signature, self.fingerprint), *others)


def _fingerprint(routine: Routine) -> str:
    """A hash of all that is compiled into a routine. Numba itself watches only the one file."""
    digest = hashlib.sha256()
    sources = {Path(__file__).with_name(name) for name in ("compiler.py", "instructions.py")}
    for each in routine.with_callees():
        sources.add(Path(each.function.__code__.co_filename))
        if each.role is not Role.INSTRUCTION:
            digest.update(repr(_constants(each.globals())).encode())
    for text in sorted(source.read_bytes() for source in sources):
        digest.update(text)
    return digest.hexdigest()


def _constants(namespace: dict[str, Any]) -> list[Any]:
    found: list[Any] = []
    for value in namespace.values():
        if isinstance(value, int | float | tuple | np.generic):
            found.append(value)
        elif isinstance(value, np.ndarray):
            found.append(value.tobytes())
        elif isinstance(value, ModuleType) and value.__name__.startswith("igraph_pmi."):
            found.append(_constants(vars(value)))
    return found
