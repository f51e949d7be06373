"""Numba's cache of compiled kernels, made safe to rely on.

This builds on parts of numba that are private. A cache only saves time, so whatever goes wrong
here, be it a full disk, a damaged file or a change in numba, just means compiling again.
"""

import functools
import hashlib
import pickle
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np

from igraph_pmi._solvers.jit import asked_to_compile
from igraph_pmi._solvers.running import cache_files
from igraph_pmi._solvers.running.routines import Role, Routine
from igraph_pmi._support.errors import PMIWarning


def attach(dispatcher: Any, routine: Routine) -> None:
    """Make numba's `dispatcher` for the routine keep what it compiles, where that is possible."""
    with _or_no_cache():
        from numba.core.caching import FunctionCache

        class Cache(_Forgiving, FunctionCache):  # type: ignore[misc]
            fingerprint = _fingerprint(routine)

        cache = Cache(routine.function)
        with suppress(OSError):
            cache_files.copy_from_shared_install(routine.function, Path(cache.cache_path))
        # These are the two calls that numba makes. If it made others they would not be guarded.
        if not all(hasattr(FunctionCache, name) for name in ("load_overload", "save_overload")):
            raise NotImplementedError("this version of numba has another kind of cache")
        dispatcher._cache = cache


@contextmanager
def _or_no_cache() -> Iterator[None]:
    """Go on after any error. Only a user who asked for compiling is told of it."""
    try:
        yield
    except Exception as error:
        if asked_to_compile():
            advice = "set NUMBA_CACHE_DIR to a folder that can be written"
            message = f"compiled code cannot be kept ({error}); {advice}"
            warnings.warn(message, PMIWarning, stacklevel=1)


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
        with _or_no_cache():
            numbas: Any = super()
            try:
                numbas.save_overload((signature, self.fingerprint), *others)
            except (EOFError, pickle.UnpicklingError):  # the index is empty or damaged
                self.flush()
                numbas.save_overload((signature, self.fingerprint), *others)


def _fingerprint(routine: Routine) -> str:
    """A hash of all that is compiled into a routine. Numba itself watches only the one file.

    It goes by the code in memory, since the files may have been upgraded after they were imported.
    """
    parts = [
        (each.function.__code__, each.function.__defaults__, each.role, *each.globals().values())
        for each in routine.with_callees()
    ]
    return hashlib.sha256(_compiler_source() + repr(_content(tuple(parts))).encode()).hexdigest()


@functools.cache
def _compiler_source() -> bytes:
    names = ("compiler.py", "instructions.py")
    return b"".join(Path(__file__).with_name(name).read_bytes() for name in names)


def _content(value: Any) -> Any:
    """What the compiler takes from a value, in a form that prints alike in every process."""
    if isinstance(value, tuple):
        return [_content(each) for each in value]
    if isinstance(value, CodeType):
        return value.co_code, value.co_names, _content(value.co_consts)
    if isinstance(value, np.ndarray):
        return value.dtype, value.tolist()
    if isinstance(value, ModuleType) and value.__name__.startswith("igraph_pmi."):
        return _content(tuple(vars(value).values()))
    if isinstance(value, int | float | str | frozenset | np.generic | np.dtype | Role):
        return value
    return getattr(value, "__name__", None), getattr(value, "_fields", None)
