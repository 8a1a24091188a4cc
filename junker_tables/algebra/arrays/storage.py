"""Memory for the 64-bit integers of a table. A very large table lies in a temporary file."""

import mmap
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from math import inf
from pathlib import Path
from typing import TypeVar
from weakref import WeakSet

import numpy as np

from junker_tables.algebra.arrays.memory_limit import MOST_IN_MEMORY
from junker_tables.threads import shared_map

Result = TypeVar("Result")

_SLAB = 1 << 15  # integers; so many stay in the processor's cache
_SLABS_IN_A_TASK = 16  # for a thread; fewer would not pay for handing them over
_REUSED = 30 << 20  # bytes
_BETWEEN_LOOKS = 1 << 20  # integers touched before we look at the size of the process again
_MOST_RESIDENT = 1_700_000_000  # bytes of the process, from which on the files give theirs back
_RENAMED = {"words": "int64", "long": "unbounded"}  # in pickles of formats 2 and 3
_FILES = WeakSet[mmap.mmap]()


class Storage:
    """A matrix `int64` of zeros, to be worked on in *slabs*: runs of rows that fit in the cache.

    Going through `by_slabs` also keeps the memory of the process within a bound.
    """

    _touched = 0

    def __init__(self, count: int, width: int) -> None:
        size = 8 * count * width
        self._file = _mapped(size) if size > MOST_IN_MEMORY else None
        if self._file is None:
            self.int64 = np.empty((count, width), np.int64)
            # A page of np.zeros would be fetched twice, to read and to write.
            self.by_slabs(lambda slab: self.int64[slab].fill(0), count)
        else:
            self.int64 = np.frombuffer(self._file, np.int64).reshape(count, width)

    def by_slabs(self, work: Callable[[slice], Result], count: int, cost: int = 0) -> list[Result]:
        """Apply `work` to each slab of `count` rows. A row takes `cost` integers to work on.

        Threads may share the slabs, so the work on one must not read what another writes.
        """
        size = 1 + _SLAB // max(cost, self.int64.shape[1], 1)

        def task(starts: range) -> list[Result]:
            results = []
            for start in starts:
                results.append(work(slice(start, start + size)))
                self.count_touched(size)
            return results

        starts = range(0, count, size)
        if len(starts) <= _SLABS_IN_A_TASK:
            return task(starts)
        tasks = (starts[i : i + _SLABS_IN_A_TASK] for i in range(0, len(starts), _SLABS_IN_A_TASK))
        return [result for results in shared_map(task, tasks) for result in results]

    def count_touched(self, rows: int) -> None:
        """Note that rows were used. If the process is too large, let the files free their pages."""
        if self._file is not None:
            self._touched += rows * self.int64.shape[1]
            if self._touched > _BETWEEN_LOOKS:
                self._touched = 0
                for file in _FILES if _resident() > _MOST_RESIDENT else ():
                    file.madvise(mmap.MADV_DONTNEED)

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_file": None}

    def __setstate__(self, state: dict[str, object]) -> None:
        self.__dict__.update({_RENAMED.get(name, name): value for name, value in state.items()})


@contextmanager
def tuned_for_slabs() -> Iterator[None]:
    """Set up NumPy and the allocator for work on slabs, within this context.

    With its usual buffer NumPy copies short rows together, which is up to five times slower.
    """
    # Fresh memory is slow. Once glibc has freed such a block, it keeps the next one for reuse, and
    # NumPy asks Linux to give that in huge pages.
    for _ in range(2):
        np.empty(_REUSED, np.uint8)
    before = np.setbufsize(512)
    try:
        yield
    finally:
        np.setbufsize(before)


def _mapped(size: int) -> mmap.mmap | None:
    """Map a nameless temporary file, or return None if the system cannot promise the room."""
    import tempfile

    with suppress(OSError, AttributeError), tempfile.TemporaryFile() as file:
        os.posix_fallocate(file.fileno(), 0, size)
        _FILES.add(mapped := mmap.mmap(file.fileno(), size))
        with suppress(OSError, AttributeError):  # where it works, pages come five times as fast
            mapped.madvise(mmap.MADV_HUGEPAGE)
        return mapped
    return None


def _resident() -> float:
    with suppress(OSError):
        return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE
    return inf
