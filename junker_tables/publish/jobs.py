"""Writing tables in several processes at once. Each file has one writer, so the bytes are alike."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from itertools import groupby

from junker_tables.book.catalogue import TableKey
from junker_tables.errors import JunkerError
from junker_tables.publish.edition import Edition, Written

_MOST_ON_WINDOWS = 61  # a process pool there refuses more workers
_WORTH_A_JOB = 20_000  # cells; the tables of a smaller weight stay together


def usable_cores() -> int:
    """Those that a scheduler has left to this process."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def write_in_parallel(
    edition: Edition, keys: Sequence[TableKey], jobs: int
) -> Generator[Written, None, None]:
    """As `Edition.write`, but in the order in which the tables are finished."""
    batches: list[list[TableKey]] = []
    for _, group in groupby(keys, key=lambda key: key.weight):
        same = list(group)
        batches += [same] if same[0].cells < _WORTH_A_JOB else [[key] for key in same]
    # The longest first, so that no core is left alone at the end. Kinds e and f are the dense ones.
    batches.sort(key=lambda batch: (batch[0].cells, batch[0].kind), reverse=True)
    others = set(multiprocessing.active_children())
    # Not forked: the progress bar has a thread, whose locks a fork would copy.
    context = multiprocessing.get_context("spawn")
    workers = min(jobs, len(batches), _MOST_ON_WINDOWS if sys.platform == "win32" else jobs)
    with ProcessPoolExecutor(workers, context, _start_worker) as pool:
        try:
            for future in as_completed([pool.submit(_write, edition, batch) for batch in batches]):
                yield from future.result()
        except BaseException as error:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            if isinstance(error, BrokenExecutor):
                raise JunkerError(
                    "a job was killed, perhaps for lack of memory. "
                    "Go on with --skip-existing and fewer --jobs."
                ) from None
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


def _write(edition: Edition, keys: Sequence[TableKey]) -> list[Written]:
    """A worker that is stopped removes its unfinished file, and takes no more work."""
    try:
        signal.signal(signal.SIGTERM, _stop)
        try:
            return list(edition.write(keys))
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
    except KeyboardInterrupt:
        os._exit(1)


def _stop(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # a second signal must not cut the cleaning up
    raise KeyboardInterrupt
