import threading
from itertools import count, islice

import pytest

from junker_tables.threads import shared_map, threads


def test_only_a_few_tasks_are_begun_ahead():
    tasks = count()
    with threads(2):
        assert list(islice(shared_map(str, tasks), 3)) == ["0", "1", "2"]
    assert next(tasks) < 10


def test_the_error_of_a_task_reaches_the_caller_and_no_thread_is_left():
    before = threading.active_count()
    with pytest.raises(ZeroDivisionError), threads(2):
        list(shared_map(lambda n: 1 // n, range(-20, 20)))
    assert threading.active_count() == before


def test_a_task_may_share_work_itself():
    with threads(2):
        sums = shared_map(lambda n: sum(shared_map(abs, range(n))), range(20))
        assert list(sums) == [n * (n - 1) // 2 for n in range(20)]
