"""A pool of processes that ends with its parent, and with the first error."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager

from junker_tables.errors import JunkerError

_MOST_ON_WINDOWS = 61  # a process pool there refuses more workers


def usable_cores() -> int:
    """The number of cores that this process may use, which a scheduler may have limited."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def pool_of(jobs: int, cure: str) -> Iterator[ProcessPoolExecutor]:
    """A pool of `jobs` worker processes, all of which are stopped at the first error.

    `cure` tells the user what to do if a job is killed.
    """
    others = set(multiprocessing.active_children())
    # Not forked: the progress bar has a thread, whose locks a fork would copy.
    context = multiprocessing.get_context("spawn")
    workers = min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs
    with ProcessPoolExecutor(workers, context, _start_worker) as pool:
        try:
            yield pool
        except BaseException as error:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            if isinstance(error, BrokenExecutor):
                raise JunkerError(f"a job was killed, perhaps for lack of memory. {cure}") from None
            raise


def _start_worker() -> None:
    for name in "SIGINT", "SIGHUP":  # the parent hears these, and stops the workers
        signal.signal(getattr(signal, name, signal.SIGINT), signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os.kill(os.getpid(), signal.SIGTERM)
