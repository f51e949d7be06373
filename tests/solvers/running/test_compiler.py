"""Compiling and its cache, when things go wrong."""

import errno
import importlib
import os
import signal
import sys
import threading

import numba
import numpy as np
import pytest
from numba.core import caching, cpu, event

from igraph_pmi._cli import compile as command
from igraph_pmi._solvers import jit
from igraph_pmi._solvers.running import cache_files, compiler
from igraph_pmi._support import clock
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import PMIError

VALUES = np.array([1, 2])


@pytest.fixture(autouse=True)
def _compile_into_an_empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(jit, "_interpreting", False)
    monkeypatch.delenv("IGRAPH_PMI_COMPILE", raising=False)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    numba.config.reload_config()
    yield
    monkeypatch.undo()
    numba.config.reload_config()


def last(values):
    return values[len(values) - 1]


def comes_from_the_cache(function=last):
    """Call it as a new process would."""
    kernel = jit.kernel(function)
    assert kernel(VALUES) == 2
    return bool(kernel._run.stats.cache_hits)


def refuse(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_kernel_is_found_in_the_cache_with_and_without_numba():
    assert (cache_files.seems_cached(last), comes_from_the_cache()) == (False, False)
    assert (cache_files.seems_cached(last), comes_from_the_cache()) == (True, True)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_an_emptied_file_is_written_again(tmp_path, suffix):
    comes_from_the_cache()
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(b"")
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, True]


def test_a_cached_kernel_for_other_types_is_compiled_again(tmp_path):
    """Two processes that save different versions of a kernel at once can take one file name."""
    arrays, saving = [VALUES.astype(kind) for kind in (np.uint16, np.uint32)], jit.kernel(last)
    assert [saving(array) for array in arrays] == [2, 2]
    one, other = sorted(tmp_path.rglob("*.nbc"))
    other.write_bytes(one.read_bytes())
    assert jit.kernel(last)(arrays[1]) == 2


@pytest.fixture
def load_module(tmp_path, monkeypatch):
    def load(name, text):
        if text is not None:
            (tmp_path / f"{name}.py").write_text(text)
        importlib.invalidate_caches()
        monkeypatch.delitem(sys.modules, name, raising=False)
        return importlib.import_module(name)

    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    return load


def test_the_cache_notices_a_change_in_another_file(load_module):
    jit_import = "from igraph_pmi._solvers.jit import kernel, subroutine\n"
    callee = jit_import + "ADDED = {}\n@subroutine\ndef scaled(x): return {} * x\n"
    caller = "from callee import *\n@kernel\ndef answer(x): return scaled(x) + ADDED\n"
    load_module("callee", callee.format(0, 10))
    assert load_module("caller", caller).answer(1) == 10
    load_module("callee", callee.format(0, 200))
    assert load_module("caller", None).answer(1) == 200
    load_module("callee", None).ADDED = 3
    assert load_module("caller", None).answer(1) == 203


def test_an_upgrade_under_a_running_process_mixes_no_old_code_with_new(load_module, monkeypatch):
    text = "from igraph_pmi._solvers.jit import kernel\n@kernel\ndef answer(x): return x + {}\n"
    old = load_module("upgraded", text.format(1))
    new = load_module("upgraded", text.format(20))
    os.utime(new.__file__, (0, 0))
    monkeypatch.setattr(jit, "_interpreting", True)
    assert old.answer(0) == 1
    jit.stop_interpreting()
    assert new.answer(0) == 20


def test_a_user_gets_the_cache_of_an_install_that_they_cannot_write(
    load_module, tmp_path, monkeypatch
):
    function = load_module("installed", "def last(values): return values[1]").last
    with monkeypatch.context() as administrator:
        administrator.setenv("NUMBA_CACHE_DIR", "")
        numba.config.reload_config()
        assert not comes_from_the_cache(function)
    numba.config.reload_config()
    monkeypatch.setattr(os, "access", lambda path, _: path != tmp_path / "__pycache__")
    assert cache_files.seems_cached(function)
    assert comes_from_the_cache(function)


CHANGES = {
    "a full disk": lambda patch: patch.setattr(caching.IndexDataCacheFile, "save", refuse),
    "no folder": lambda patch: patch.setattr(caching._CacheLocator, "ensure_cache_path", refuse),
    "no class": lambda patch: patch.delattr(caching, "FunctionCache"),
    "no method": lambda patch: patch.delattr(caching.Cache, "_index_key"),
    "other arguments": lambda patch: patch.setattr(caching.Cache, "__init__", lambda self: None),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_fault_of_the_disk_or_a_change_in_numba_loses_only_the_cache(change, monkeypatch):
    CHANGES[change](monkeypatch)
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, False]


def test_kernels_compile_if_numba_drops_its_private_option(monkeypatch):
    (owner,) = [each for each in cpu.CPUTargetOptions.__mro__ if "_nrt" in vars(each)]
    monkeypatch.delattr(owner, "_nrt")
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, True]


def test_the_compile_command_fills_the_cache_or_says_why_not(monkeypatch, capsys):
    monkeypatch.setattr(jit, "_interpreting", True)
    monkeypatch.setattr(command, "QUESTIONS", {"one kernel": lambda: jit.kernel(last)(VALUES)})
    with monkeypatch.context() as patch:
        CHANGES["a full disk"](patch)
        with pytest.raises(PMIError, match=r"No space left.*NUMBA_CACHE_DIR"):
            command._run(None)
    assert command._run(None) == 0
    assert "in the cache" in capsys.readouterr().out
    assert cache_files.seems_cached(last)
    assert not jit.asked_to_compile()


def test_compiling_is_announced_once_on_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr(compiler._Announcer, "announced", False)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    kernel = jit.kernel(last)
    assert [kernel(VALUES), kernel(VALUES.astype(np.int32))] == [2, 2]
    assert capsys.readouterr().err.count("compiling") == 1


class During(event.Listener):
    def __init__(self, action):
        self.action = action

    def on_start(self, _):
        self.action()

    def on_end(self, _):
        pass


def clock_runs():
    before = clock.now()
    threading.Event().wait(0.03)
    return clock.now() > before


def test_no_time_limit_runs_out_while_a_kernel_compiles():
    budget, seen = Budget(1000), []
    with event.install_listener("numba:compile", During(lambda: seen.append(clock_runs()))):
        comes_from_the_cache()
    assert (set(seen), clock_runs(), budget.seconds_left < 1000) == ({False}, True, True)


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
def test_ctrl_c_while_compiling_comes_at_once_and_leaves_the_clock_running():
    interrupted, kernel, compilers = threading.Event(), jit.kernel(last), []

    def interrupt():
        if not compilers:
            compilers.append(threading.get_ident())
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
            interrupted.wait(60)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with event.install_listener("numba:compile", During(interrupt)):
            with pytest.raises(KeyboardInterrupt):
                kernel(VALUES)
            interrupted.set()
            clock._wait_for_paused_work()
    finally:
        signal.signal(signal.SIGINT, previous)
    assert compilers != [threading.get_ident()]
    assert (clock_runs(), kernel(VALUES)) == (True, 2)


def test_the_clock_runs_again_after_work_that_fails():
    with pytest.raises(OSError, match="No space"):
        clock.run_paused(refuse)
    assert clock_runs()
