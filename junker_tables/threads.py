"""Sharing the work on one table among threads. It pays where NumPy works, which lets others run."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_THREADS = 8  # more only wait for Python's lock, and each holds some rows as text
_TASKS_AHEAD = 2  # for each thread
_POOL: ContextVar["tuple[ThreadPoolExecutor, int] | None"] = ContextVar("pool", default=None)


@contextmanager
def threads(jobs: int) -> Iterator[None]:
    """A context in which `shared_map` uses up to `jobs` threads."""
    if jobs == 1:
        yield
        return
    from concurrent.futures import ThreadPoolExecutor

    count = min(jobs, _MOST_THREADS)
    pool = ThreadPoolExecutor(count)
    before = _POOL.set((pool, count))
    try:
        yield
    finally:
        _POOL.reset(before)
        pool.shutdown(cancel_futures=True)


def shared_map(work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
    """Apply a function to each task, on the threads that `threads` has started, if any.

    The results keep their order. Only a few are made before they are asked for, to bound the
    memory.

    >>> with threads(2):
    ...     list(shared_map(abs, range(-3, 4)))
    [3, 2, 1, 0, 1, 2, 3]
    """
    if (shared := _POOL.get()) is None:
        yield from map(work, tasks)
        return
    pool, count = shared
    begun: deque[Future[Result]] = deque()
    for task in tasks:
        context = copy_context()  # NumPy keeps its settings there
        context.run(_POOL.set, None)  # a task that waited for others could block all the threads
        begun.append(pool.submit(context.run, work, task))
        if len(begun) > _TASKS_AHEAD * count:
            yield begun.popleft().result()
    while begun:
        yield begun.popleft().result()
