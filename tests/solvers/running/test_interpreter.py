"""Kernels as Python: their arithmetic, and when they give way to the compiler."""

import pickle
import sys

import numpy as np
import pytest
from cases import python

from igraph_pmi._solvers import jit
from igraph_pmi._solvers.running import cache_files
from igraph_pmi._solvers.running.compiler import compiled
from igraph_pmi._solvers.running.interpreter import Allowance, Interpreter, Unfinished
from igraph_pmi._support.budget import Budget


@pytest.fixture(autouse=True)
def _as_for_a_new_user(monkeypatch):
    monkeypatch.setattr(jit, "_interpreting", True)
    monkeypatch.setattr(cache_files, "seems_cached", lambda _: False)
    monkeypatch.delenv("IGRAPH_PMI_COMPILE", raising=False)


def count_up(counts, rounds):
    for index in range(rounds):
        counts[index % len(counts)] += 1
    return counts[0]


def is_compiled(kernel):
    return hasattr(kernel._run, "signatures")


def operate(small, word, hashed, out):
    total = small[0]
    total += small[1]
    out[0], out[1], out[2] = total, small[0] * small[1], small[0] << 20
    out[3], out[4] = word[0] + 1, (word[0] - small[0]) * word[0] * word[0] * 12345
    out[5] = (hashed[0] * hashed[0]) >> 7
    out[6], out[7] = small[0] & -2, (small[0] > 1) + (small[1] > 1)
    out[8], out[9] = ~(small[0] + 1 > 1), (hashed[0] + word[0]) // 3
    seed = 7
    for _ in range(5):
        seed = seed * 6364136223846793005 + 1442695040888963407
    return seed >> 3


def test_narrow_integers_widen_and_wide_ones_wrap_as_they_do_compiled():
    kernel = jit.kernel(operate)
    given = np.array([201, 255], "u1"), np.array([2**31 - 1], "i4"), np.array([2**63 + 9], "u8")
    as_python, as_compiled = np.zeros((2, 10), np.int64)
    assert kernel(*given, as_python) == compiled(kernel)(*given, as_compiled)
    assert not is_compiled(kernel)
    assert as_python.tolist() == as_compiled.tolist()
    assert as_python[:4].tolist() == [456, 201 * 255, 201 << 20, 2**31]


def test_a_negative_difference_of_unsigned_values_is_left_to_the_compiler():
    def difference(values):
        return values[0] - values[1]

    interpreter = Interpreter(jit.kernel(difference), Allowance(1000))
    assert interpreter.run(np.array([5, 3], np.uint32)) == 2
    with pytest.raises(Unfinished):
        interpreter.run(np.array([3, 5], np.uint32))


def test_a_long_call_on_a_small_array_is_undone_and_made_again_compiled():
    kernel, counts = jit.kernel(count_up), np.zeros(4, np.int64)
    assert (kernel(counts, 8), is_compiled(kernel)) == (2, False)
    assert (kernel(counts, 4_000_000), is_compiled(kernel)) == (1_000_002, True)
    assert counts.tolist() == [1_000_002] * 4


def test_views_of_one_array_are_undone_too():
    def spin(pair):
        while True:
            pair[0][0] += 1
            pair[1][1, 0] += 1

    whole = np.arange(12).reshape(3, 4)
    with pytest.raises(Unfinished):
        Interpreter(jit.kernel(spin), Allowance(100)).run((whole[1], whole[:, ::2]))
    assert whole.ravel().tolist() == list(range(12))


def test_thousands_of_small_calls_end_up_compiled():
    kernel, counts = jit.kernel(count_up), np.zeros(4, np.int64)
    for _ in range(5000):
        kernel(counts, 4)
    assert (counts.tolist(), is_compiled(kernel)) == ([5000] * 4, True)


def test_a_compiled_call_runs_no_python():
    kernel, counts, events = jit.kernel(count_up), np.zeros(2**18, np.int64), []
    kernel(counts, 1)  # a large array compiles it at once
    sys.setprofile(lambda frame, event, _: events.append((event, frame.f_code.co_name)))
    kernel(counts, 1)
    sys.setprofile(None)
    # Numba itself tells the profiler of the kernel.
    assert {name for event, name in events if event == "call"} <= {"count_up"}


def test_time_spent_as_python_is_outside_the_time_limit(monkeypatch):
    seconds = [0.0]

    def slowly(*_):
        seconds[0] += 50

    monkeypatch.setattr("time.monotonic", lambda: seconds[0])
    monkeypatch.setattr("igraph_pmi._support.clock._state", (0.0, float("inf")))
    monkeypatch.setattr(Interpreter, "run", slowly)
    budget = Budget(10)
    jit.kernel(count_up)(np.zeros(4, np.int64), 1)
    assert (seconds[0], budget.seconds_left) == (50, 10)


def test_threads_that_share_arrays_run_compiled():
    from igraph_pmi._solvers.dispatch import run_in_order

    kernel, counts = jit.kernel(count_up), np.zeros((2, 4), np.int64)
    assert list(run_in_order(lambda row: kernel(row, 4), list(counts), 2, Budget())) == [1, 1]
    assert is_compiled(kernel)


def test_a_kernel_is_pickled_by_name():
    from igraph_pmi._solvers.digraph import _simplify

    assert pickle.loads(pickle.dumps(_simplify)) is _simplify


def test_the_first_command_of_the_readme_does_not_import_numba(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    result = python(
        "import sys, igraph_pmi._cli as cli\n"
        "status = cli.main('bound Zachary --leaders 0 33'.split())\n"
        "print(status, 'numba' in sys.modules)"
    )
    assert result.stdout.endswith("0 False\n"), result.stderr
