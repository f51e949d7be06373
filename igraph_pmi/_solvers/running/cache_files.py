"""The files of numba's cache, found without importing numba. A mistake here costs only time."""

import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any


def seems_cached(function: Callable[..., Any]) -> bool:
    """Whether the function was compiled and saved since its source last changed."""
    source = Path(function.__code__.co_filename)
    with suppress(OSError, RuntimeError):  # the second if the user has no home folder
        changed = source.stat().st_mtime
        for folder in _folders(source):
            for index in _files(folder, function):
                if index.suffix == ".nbi" and index.stat().st_mtime >= changed:
                    return True
    return False


def copy_from_shared_install(function: Callable[..., Any], folder: Path) -> None:
    """Copy what `igraph-pmi compile` left beside the package to the user's own cache `folder`.

    Numba does not read from a folder to which it cannot write.
    """
    shared = _beside(Path(function.__code__.co_filename))
    if os.access(shared, os.W_OK):
        return
    theirs, ours = _files(shared, function), _files(folder, function)
    if _last_change(theirs) > _last_change(ours):
        for file in sorted(theirs, key=lambda each: each.suffix == ".nbi"):  # the index goes last
            unfinished = folder / f"{file.name}.{os.getpid()}.tmp"
            shutil.copyfile(file, unfinished)
            unfinished.replace(folder / file.name)


def _folders(source: Path) -> list[Path]:
    """Where the cache of that source file may be."""
    chosen, beside = os.environ.get("NUMBA_CACHE_DIR"), _beside(source)
    if chosen:
        roots = [Path(chosen)]
    elif os.access(source.parent, os.W_OK):
        return [beside]
    else:
        users = [os.environ.get("XDG_CACHE_HOME", "~/.cache"), "~/Library/Caches"]
        roots = [Path(each, "numba").expanduser() for each in users]
    folders = [each for root in roots for each in root.glob(f"{source.parent.name}_*")]
    return folders if os.access(beside, os.W_OK) else [beside, *folders]


def _beside(source: Path) -> Path:
    return source.parent / "__pycache__"


def _files(folder: Path, function: Callable[..., Any]) -> list[Path]:
    code = function.__code__
    start = f"{Path(code.co_filename).stem}.{function.__qualname__}-{code.co_firstlineno}."
    names = os.listdir(folder) if folder.is_dir() else []
    return [folder / n for n in names if n.startswith(start) and n.endswith((".nbi", ".nbc"))]


def _last_change(files: list[Path]) -> float:
    return max((file.stat().st_mtime for file in files), default=0.0)
