"""Why a cell differs. A cause is named only if it turns the right value into the one read."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count
from operator import ne

from junker_tables.scan.align.confusions import Cause, confusion
from junker_tables.tabular.entries import NO_NUMBER, read_entry, value_text

_SHIFTS = (1, -1, 2, -2, 3, -3)
FARTHEST_SHIFT = max(_SHIFTS)
_CONVINCING = 3  # so many values moved together outweigh any other cause


def causes(
    read: Sequence[str],
    right: Sequence[str],
    start: int = 0,
    neighbours: Iterable[Sequence[str]] = (),
) -> dict[int, Cause]:
    """The cause for each cell of a row that differs. `read[0]` stands at `right[start]`.

    `neighbours` are the right rows nearby, from which the line may have slipped.

    >>> read, right = (row.split(",") for row in ("2,0,3,,7", "-2,6,1/3,7,"))
    >>> [str(cause) for cause in causes(read, right).values()]
    ['sign lost', 'digit confused', 'part of a fraction lost', 'shifted', 'shifted']
    """
    values, true_values = list(map(value_text, read)), list(map(value_text, right))
    wrong = list(compress(count(), map(ne, values, _stretch(true_values, start, len(read)))))
    numbers = [j for j in wrong if values[j] not in ("", NO_NUMBER)]  # which may have moved
    moved: dict[int, int] = {}
    for run, size in _displaced_runs(read, values, true_values, start, wrong, numbers):
        moved.update((j, max(size, moved.get(j, 0))) for j in run)
    for other in neighbours if len(numbers) > _CONVINCING else ():
        other_values = _stretch(list(map(value_text, other)), start, len(read))
        for run, inside in _runs(values, other_values, numbers):
            if len(inside) > _CONVINCING:
                moved.update(dict.fromkeys(run, len(inside)))
    named, true_texts = {}, _stretch(right, start, len(read))
    for j in wrong:
        entry = read_entry(read[j])
        confused = confusion(entry, read_entry(true_texts[j]))
        if j in moved and (moved[j] >= _CONVINCING or not confused):
            named[j] = Cause.SHIFTED
        else:
            named[j] = confused or (Cause.UNEXPLAINED if entry.text else Cause.MISSING)
    return named


def _stretch(row: Sequence[str], start: int, length: int) -> list[str]:
    """So many cells from `start` on, with blanks beyond either end of the row."""
    return [*[""] * -start, *row[max(start, 0) :], *[""] * length][:length]


def _displaced_runs(
    read: Sequence[str],
    values: Sequence[str],
    true_values: Sequence[str],
    start: int,
    wrong: Sequence[int],
    numbers: Sequence[int],
) -> Iterator[tuple[list[int], int]]:
    """Stretches that are right but for one shift, each with the number of values it misplaces.

    One value alone would often fit by chance. It counts only if it stands beside its own cell,
    and that cell is blank.
    """
    differing = set(wrong)
    for shift in _SHIFTS if numbers and wrong[1:] else ():
        for run, inside in _runs(values, _stretch(true_values, start - shift, len(read)), numbers):
            sources = [j - shift for j in inside]
            left = [j for j in sources if j in differing or not 0 <= j < len(read)]
            emptied = [j for j in left if j in differing and not read_entry(read[j]).text]
            if (len(sources) > 1 and left) or (emptied and abs(shift) == 1):
                yield [*run, *emptied], len(sources)


def _runs(
    values: Sequence[str], others: Sequence[str], cells: Sequence[int]
) -> list[tuple[range, list[int]]]:
    """The stretches in which the two agree around any of these cells, each with those it holds."""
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
