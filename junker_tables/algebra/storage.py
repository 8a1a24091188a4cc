"""Room for the words of a table. A very large one lies in a nameless temporary file."""

import mmap
import os
from collections.abc import Iterator
from contextlib import suppress
from math import inf
from pathlib import Path
from weakref import WeakSet

import numpy as np

from junker_tables.algebra.memory import MOST_IN_MEMORY

_SLAB = 1 << 22  # words
_MOST_RESIDENT = 1_700_000_000  # bytes of the process, from which on the files give theirs back
_FILES = WeakSet[mmap.mmap]()


class Storage:
    """Work through `slabs`, which keeps the process within a bound."""

    def __init__(self, count: int, width: int) -> None:
        self._file = _mapped(8 * count * width) if 8 * count * width > MOST_IN_MEMORY else None
        if self._file is None:
            self.words = np.zeros((count, width), np.int64)
        else:
            self.words = np.frombuffer(self._file, np.int64).reshape(count, width)

    def slabs(self, count: int) -> Iterator[slice]:
        """Of so many rows."""
        size = 1 + _SLAB // (self.words.shape[1] or 1)
        for start in range(0, count, size):
            yield slice(start, start + size)
            self.release()

    def release(self) -> None:
        """What has been written stays in the file."""
        for file in _FILES if self._file is not None and _resident() > _MOST_RESIDENT else ():
            file.madvise(mmap.MADV_DONTNEED)

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_file": None}


def _mapped(size: int) -> mmap.mmap | None:
    """None if the system cannot promise so much room."""
    import tempfile

    with suppress(OSError, AttributeError), tempfile.TemporaryFile() as file:
        os.posix_fallocate(file.fileno(), 0, size)
        _FILES.add(found := mmap.mmap(file.fileno(), size))
        return found
    return None


def _resident() -> float:
    with suppress(OSError):
        return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE
    return inf
