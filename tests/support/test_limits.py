import os
import pickle
import signal
import subprocess
import sys
import threading
from itertools import combinations

import igraph as ig
import pytest
from cases import ROOT, connected, hard_case, python

from igraph_pmi import LimitExceeded, PMIError
from igraph_pmi._support import progress
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.sat import WORK_PER_CONFLICT, satisfy


@pytest.mark.parametrize("call", ["pmi_bound", "pmi_sequence", "controllability"])
def test_exact_stops_at_the_time_limit_with_its_best(call):
    g, leaders = hard_case()
    with pytest.raises(LimitExceeded, match=r"time limit of 0\.2 s") as caught:
        getattr(g, call)(leaders, method="exact", time_limit=0.2)
    best = pickle.loads(pickle.dumps(caught.value)).best
    assert best.verify(g)
    assert not best.exact
    assert len(best) >= g.pmi_bound(leaders, method="greedy")


def test_exact_stops_at_the_memory_limit_and_auto_stays_within_it(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "4")
    g, leaders = hard_case()
    with pytest.raises(LimitExceeded, match="memory limit of 4 MB") as caught:
        g.pmi_bound(leaders, method="exact")
    assert caught.value.best.verify(g)
    assert g.pmi_sequence(leaders).verify(g)


def test_distances_that_do_not_fit_are_refused_before_any_work(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "2")
    with pytest.raises(LimitExceeded, match="distances from 50 leaders"):
        ig.Graph.Lattice([120, 120]).pmi_bound(range(50), method="greedy")


def test_dp_refuses_a_table_that_is_too_large():
    g = connected(100, 100)
    with pytest.raises(LimitExceeded, match=r'10\^\d+ cells.*method="exact"') as caught:
        g.pmi_bound(range(30), method="dp")
    assert caught.value.best.verify(g)


def test_a_bad_memory_limit_is_named(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "2GB")
    with pytest.raises(PMIError, match="'2GB'"):
        ig.Graph.Ring(5).pmi_bound(0)


@pytest.mark.parametrize("watched", [False, True])
def test_progress_shows_only_on_a_terminal(monkeypatch, capsys, watched):
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: watched)
    g = connected(100, 100)
    g.pmi_bound(range(50, 60))
    g.select_leaders(1)
    shown = capsys.readouterr().err
    assert ("search at width" in shown and "leader 1" in shown) if watched else not shown


def test_progress_can_be_turned_off(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("IGRAPH_PMI_PROGRESS", "0")
    connected(100, 100).select_leaders(1)
    assert not capsys.readouterr().err


def test_a_bar_leaves_the_start_method_of_multiprocessing_open():
    result = python(
        "import multiprocessing, sys, igraph_pmi._support.progress as progress\n"
        "progress._DELAY_SECONDS, sys.stderr.isatty = 0, lambda: True\n"
        "bar = progress.Progress(); bar.show('working', 1, 2); bar.close()\n"
        "multiprocessing.set_start_method('spawn')"
    )
    assert (result.returncode, "working" in result.stderr) == (0, True), result.stderr


def test_the_rank_stops_at_the_time_limit_with_what_it_has():
    g = connected(60, 60)
    with pytest.raises(LimitExceeded, match="time limit of 0 s") as caught:
        g.controllable_rank([0, 1], time_limit=0)
    assert 2 <= caught.value.best < g.controllable_rank([0, 1], time_limit=1000)


def pigeons(holes):
    """Clauses that take a SAT solver for ever."""
    places = [range(1 + bird * holes, 1 + (bird + 1) * holes) for bird in range(holes + 1)]
    clashes = ([-a, -b] for x, y in combinations(places, 2) for a, b in zip(x, y, strict=True))
    return [*map(list, places), *clashes]


def test_limits_and_ctrl_c_hold_inside_the_sat_solver():
    with pytest.raises(Stop, match="time limit"):
        satisfy(pigeons(20), Budget(0.05))
    with pytest.raises(Stop, match="conflicts"):
        satisfy(pigeons(20), Budget(work=3000 * WORK_PER_CONFLICT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        for _ in range(2):  # the first must leave the signal working
            with pytest.raises(KeyboardInterrupt):  # noqa: PT012
                threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
                satisfy(pigeons(20), Budget(100))
    finally:
        signal.signal(signal.SIGINT, previous)


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
@pytest.mark.parametrize(
    "call", ["pmi_bound(leaders, method='exact')", "select_leaders(151, fixed=[], method='exact')"]
)
def test_ctrl_c_ends_a_search_that_would_run_for_hours(call):
    code = (
        "import signal, cases, igraph_pmi._support.progress as progress\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "progress.Progress.show = lambda *_: print('running', flush=True)\n"
        "g, leaders = cases.hard_case()\n"
        f"try: g.{call}\n"
        "except KeyboardInterrupt: raise SystemExit(42)"
    )
    command = [sys.executable, "-c", code]
    with subprocess.Popen(command, cwd=ROOT / "tests", stdout=subprocess.PIPE) as child:
        try:
            child.stdout.readline()
            child.send_signal(signal.SIGINT)
            child.communicate(timeout=60)
        finally:
            child.kill()
    assert child.returncode == 42


def test_ctrl_c_just_after_a_lock_is_taken_leaves_no_thread_waiting():
    result = python(
        """
import itertools, sys, cases, igraph_pmi
g = cases.connected(12, 12)
from selection_cases import select_under
select = lambda: select_under({"least_thread_work": 1}, g, 2, method="exact", workers=2)
expected = select()

def interrupt(frame, event, function):
    if event == "c_return" and function.__name__ in ("acquire", "__enter__"):
        if frame.f_globals["__name__"].startswith(("threading", "concurrent")):
            if next(locks) == chosen:
                raise KeyboardInterrupt

for chosen in itertools.count():
    locks = itertools.count()
    sys.setprofile(interrupt)
    try:
        again = select()
        break
    except KeyboardInterrupt:
        pass
print(chosen > 0, again == expected)
""",
        cwd=ROOT / "tests",
        timeout=90,
    )
    assert result.stdout == "True True\n", result.stderr
