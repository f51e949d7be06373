import threading
from concurrent.futures import CancelledError, ThreadPoolExecutor

import pytest

from igraph_pmi import PMIError
from igraph_pmi._solvers.dispatch import run_in_order
from igraph_pmi._support.budget import Budget, Stop


@pytest.mark.parametrize("threads", [1, 3])
def test_results_of_any_kind_come_in_order(threads):
    values = [None, 0, ValueError("a result, not a fault"), "x"]
    assert list(run_in_order(values.__getitem__, range(4), threads, Budget())) == values


@pytest.mark.parametrize("threads", [1, 3])
def test_a_task_s_error_and_the_time_limit_reach_the_caller(threads):
    def task(batch):
        raise TimeoutError(f"batch {batch}")

    with pytest.raises(TimeoutError, match="batch 0"):
        list(run_in_order(task, range(4), threads, Budget()))
    with pytest.raises(Stop, match="time limit"):
        list(run_in_order(task, range(4), threads, Budget(0)))


def test_an_executor_that_cancels_its_tasks_gives_an_error():
    class ShutDownAtOnce(ThreadPoolExecutor):
        def submit(self, task, batch):
            future = super().submit(task, batch)
            if batch == 2:
                self.shutdown(wait=False, cancel_futures=True)
                released.set()
            return future

    released = threading.Event()
    with pytest.raises(PMIError, match="executor cancelled") as caught:
        list(run_in_order(lambda _: released.wait(), range(3), ShutDownAtOnce(1), Budget(60)))
    assert isinstance(caught.value, CancelledError)
