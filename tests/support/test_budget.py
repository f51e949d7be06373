import math
import pickle

import pytest

from igraph_pmi._support import clock
from igraph_pmi._support.budget import Budget, Stop


@pytest.fixture
def seconds(monkeypatch):
    """The time, which stands still until a test sets it."""
    now = [0.0]
    monkeypatch.setattr(clock, "now", lambda: now[0])
    return now


def test_a_part_is_charged_to_the_whole_and_gets_no_more_than_is_left():
    whole = Budget(work=100)
    part = whole.part(work=70)
    part.part().spend(70)
    assert (part.work_left, part.exhausted, whole.work_left) == (0, False, 30)
    assert whole.part(work=70).work_left == 30
    with pytest.raises(Stop, match="work is spent"):
        part.spend(1)
    assert (part.exhausted, whole.exhausted) == (True, False)


def test_parts_side_by_side_do_not_limit_one_another():
    whole = Budget(work=100)
    first, second = whole.part(), whole.part()
    first.spend(100)
    assert second.work_left == 100


def test_a_part_gets_its_fraction_of_the_time_that_is_left(seconds):
    whole = Budget(10)
    seconds[0] = 2
    part = whole.part(time=1 / 4)
    assert (part.seconds_left, part.affordable_work, part.timed) == (2, 2e9, True)
    seconds[0] = 5
    assert not whole.exhausted
    with pytest.raises(Stop, match="time limit of 10 s ran out; raise time_limit"):
        part.check()
    assert Budget().part(time=1 / 4).seconds_left == math.inf


def test_cancelling_reaches_the_parts_and_not_the_whole():
    whole = Budget()
    part = whole.part()
    inner = part.part()
    part.cancel()
    assert (whole.exhausted, part.exhausted, inner.exhausted) == (False, True, True)


def test_another_process_gets_what_is_left(seconds):
    part = Budget.for_call(10).part(work=100, time=1 / 2)
    part.spend(40)
    sent = pickle.dumps(part)
    seconds[0] = 1000
    received = pickle.loads(sent)
    assert (received.time_limit, received.seconds_left, received.work_left) == (10, 5, 60)
    assert not pickle.loads(pickle.dumps(Budget())).timed
