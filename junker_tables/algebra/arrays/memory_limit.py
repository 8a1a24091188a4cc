"""Refusing a weight whose tables, with those of all lower weights, do not fit in memory."""

import os
from contextlib import suppress
from functools import cache
from itertools import product
from math import isqrt
from pathlib import Path

from junker_tables.combinatorics import Weight, count_above, count_at_least, squeezed
from junker_tables.errors import LimitError

_INT64, _UNBOUNDED = 8, 40  # bytes of a cell; and so many more in a row of unbounded integers
MOST_IN_MEMORY = 150_000_000  # bytes of one table; a larger one goes to a temporary file
_MOST = 1 << 42  # where nothing else is known; it keeps each degree within a packed part
_CONTAINERS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def check_memory(weight: Weight, unbounded_share: float = 0) -> None:
    """Refuse a weight that is too large, given the share of rows with unbounded integers.

    >>> check_memory((64, 0))
    Traceback (most recent call last):
    junker_tables.errors.LimitError: the tables of weight 64,0 need more than the ...
    """
    cells = int(installed() / (_INT64 + _UNBOUNDED * unbounded_share))
    rows = isqrt(cells)
    if not count_above(weight, rows // 4):  # all lower tables together are less than 15 times it
        return
    if count_above(weight, rows) or _cells_up_to(weight) > cells:
        name = ",".join(map(str, weight if weight[1:] else (*weight, 0)))
        raise LimitError(
            f"the tables of weight {name} need more than the {installed() / 2**30:.1f} GiB of "
            "memory that there is. Choose a lower weight, or get a single row with "
            "`junker-tables expand`."
        )


def _cells_up_to(weight: Weight) -> int:
    lower = set(map(squeezed, product(*(range(degree + 1) for degree in weight))))
    return sum(count_at_least(smaller, None) ** 2 for smaller in lower)


@cache
def installed() -> int:
    """Return the bytes of memory that the machine, its container and `ulimit -v` allow."""
    if os.name != "posix":
        return _MOST
    import resource

    bounds = [
        _MOST,
        os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"),
        resource.getrlimit(resource.RLIMIT_AS)[0],
    ]
    for path in map(Path, _CONTAINERS):
        with suppress(OSError, ValueError):
            bounds.append(int(path.read_text()))
    return min(size for size in bounds if size > 0)
