"""Why a cell differs. A cause is named only if it turns the right value into the one read."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import compress, count
from operator import ne

from junker_tables.scan.align.ocr_confusions import Cause, confusion
from junker_tables.table_readers.cell_values import NO_NUMBER, read_entry, value_text

_SHIFTS = (1, -1, 2, -2, 3, -3)
FARTHEST_SHIFT = max(_SHIFTS)
_CONVINCING = 3  # so many values moved together outweigh any other cause


def causes(
    read: Sequence[str],
    right: Sequence[str],
    start: int = 0,
    neighbours: Iterable[Sequence[str]] = (),
) -> dict[int, Cause]:
    """The likely cause for each cell of a row that differs. `read[0]` stands at `right[start]`.

    `neighbours` are the right rows nearby, from which the line may have slipped.

    >>> read, right = (row.split(",") for row in ("2,0,3,,7", "-2,6,1/3,7,"))
    >>> [str(cause) for cause in causes(read, right).values()]
    ['sign lost', 'digit confused', 'part of a fraction lost', 'shifted', 'shifted']
    """
    values, true_values = list(map(value_text, read)), _around(right, start, len(read))
    wrong = list(compress(count(), map(ne, values, true_values[FARTHEST_SHIFT:])))
    numbers = [j for j in wrong if values[j] not in ("", NO_NUMBER)]  # which may have moved
    moved: dict[int, int] = {}
    for run, size in _displaced_runs(read, values, true_values, wrong, numbers):
        moved.update((j, max(size, moved.get(j, 0))) for j in run)
    for other in neighbours if len(numbers) > _CONVINCING else ():
        other_values = _around(other, start, len(read))[FARTHEST_SHIFT:]
        for run, inside in _runs(values, other_values, numbers):
            if len(inside) > _CONVINCING:
                moved.update(dict.fromkeys(run, len(inside)))
    cause_of = {}
    for j in wrong:
        in_place = _cause_in_place(read[j], right[start + j] if start + j < len(right) else "")
        is_confused = in_place not in (Cause.UNEXPLAINED, Cause.MISSING)
        is_moved = j in moved and (moved[j] >= _CONVINCING or not is_confused)
        cause_of[j] = Cause.SHIFTED if is_moved else in_place
    return cause_of


@lru_cache(maxsize=1 << 14)
def _cause_in_place(read: str, right: str) -> Cause:
    entry = read_entry(read)
    otherwise = Cause.UNEXPLAINED if entry.text else Cause.MISSING
    return confusion(entry, read_entry(right)) or otherwise


def _around(row: Sequence[str], start: int, length: int) -> list[str]:
    """The values of `length` cells from `start` on, and of those within a shift on either side.

    Cells beyond the row are blank.
    """
    margin = [""] * FARTHEST_SHIFT
    values = [*margin, *map(value_text, row), *margin, *[""] * (start + length - len(row))]
    return values[start : start + length + 2 * FARTHEST_SHIFT]


def _displaced_runs(
    read: Sequence[str],
    values: Sequence[str],
    true_values: Sequence[str],
    wrong: Sequence[int],
    numbers: Sequence[int],
) -> Iterator[tuple[Sequence[int], int]]:
    """The stretches that are right but for a shift, each with the number of values it misplaces.

    One value alone would often fit by chance. It counts only if it stands beside its own cell,
    and that cell is blank.
    """
    differing = set(wrong)
    for shift in _SHIFTS if numbers and wrong[1:] else ():
        for run, inside in _runs(values, true_values[FARTHEST_SHIFT - shift :], numbers):
            sources = [j - shift for j in inside]
            vacated = [j for j in sources if j in differing or not 0 <= j < len(read)]
            emptied = [j for j in vacated if j in differing and not read_entry(read[j]).text]
            if (len(sources) > 1 and vacated) or (emptied and abs(shift) == 1):
                yield [*run, *emptied], len(sources)


def _runs(
    values: Sequence[str], others: Sequence[str], cells: Sequence[int]
) -> list[tuple[range, list[int]]]:
    """The stretches around any of these cells in which two rows agree, each with its cells."""
    runs: list[tuple[range, list[int]]] = []
    for j in cells:
        if values[j] != others[j]:
            continue
        if runs and j in runs[-1][0]:
            runs[-1][1].append(j)
            continue
        first, stop = j, j + 1
        while first and values[first - 1] == others[first - 1]:
            first -= 1
        while stop < len(values) and values[stop] == others[stop]:
            stop += 1
        runs.append((range(first, stop), [j]))
    return runs
