"""Writing tables in several processes at once. Each file has one writer, so the bytes are alike."""

import os
import signal
from collections.abc import Generator, Sequence
from concurrent.futures import as_completed
from itertools import groupby

from junker_tables.book.catalogue import TableKey
from junker_tables.processes import pool_of
from junker_tables.publish.output_folder import OutputFolder, Written

_WORTH_A_JOB = 20_000  # cells; the tables of a smaller weight stay together


def write_in_parallel(
    folder: OutputFolder, keys: Sequence[TableKey], jobs: int
) -> Generator[Written, None, None]:
    """Write tables in up to `jobs` processes, and report on each batch when it is finished."""
    batches: list[list[TableKey]] = []
    for _, group in groupby(keys, key=lambda key: key.weight):
        keys_of_weight = list(group)
        batches += (
            [keys_of_weight]
            if keys_of_weight[0].cells < _WORTH_A_JOB
            else [[key] for key in keys_of_weight]
        )
    # The longest first, so that no core is left alone at the end. Kinds e and f are the dense ones.
    batches.sort(key=lambda batch: (batch[0].cells, batch[0].kind), reverse=True)
    with pool_of(min(jobs, len(batches)), "Go on with --skip-existing and fewer --jobs.") as pool:
        for future in as_completed([pool.submit(_write, folder, batch) for batch in batches]):
            yield from future.result()


def _write(folder: OutputFolder, keys: Sequence[TableKey]) -> list[Written]:
    """Write one batch in a worker.

    If stopped, it removes its unfinished file and takes no more work.
    """
    try:
        signal.signal(signal.SIGTERM, _stop)
        try:
            return list(folder.write(keys))
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
    except KeyboardInterrupt:
        os._exit(1)


def _stop(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # a second signal must not cut the cleaning up
    raise KeyboardInterrupt
