"""Why a cell differs. A cause is named only if it turns the right value into the one read."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from junker_tables.scan.align.confusions import Cause, confusion
from junker_tables.tabular.entries import BLANK, Entry

_SHIFTS = (1, -1, 2, -2, 3, -3)
FARTHEST_SHIFT = max(_SHIFTS)
_CONVINCING = 3  # so many values moved together outweigh any other cause


def causes(
    read: Sequence[Entry],
    right: Sequence[Entry],
    start: int = 0,
    neighbours: Iterable[Sequence[Entry]] = (),
) -> dict[int, Cause]:
    """The cause for each cell of a row that differs. `read[0]` stands at `right[start]`.

    `neighbours` are the right rows nearby, from which the line may have slipped.

    >>> from junker_tables.tabular.entries import read_entry
    >>> read, right = ([*map(read_entry, row.split(","))] for row in ("2,0,3,,7", "-2,6,1/3,7,"))
    >>> [str(cause) for cause in causes(read, right).values()]
    ['sign lost', 'digit confused', 'part of a fraction lost', 'shifted', 'shifted']
    """
    wrong = {j for j, entry in enumerate(read) if entry.value != _at(right, start + j).value}
    moved: dict[int, int] = {}
    for run, count in _displaced_runs(read, right, start, wrong) if len(wrong) > 1 else ():
        moved.update((j, max(count, moved.get(j, 0))) for j in run)
    for other in neighbours if len(wrong) > _CONVINCING else ():
        for run in _runs(read, other, start):
            if (count := sum(j in wrong and bool(read[j].value) for j in run)) > _CONVINCING:
                moved.update(dict.fromkeys(run, count))
    found = {}
    for j in sorted(wrong):
        own = confusion(read[j], _at(right, start + j))
        if j in moved and (moved[j] >= _CONVINCING or not own):
            found[j] = Cause.SHIFTED
        else:
            found[j] = own or (Cause.UNEXPLAINED if read[j].text else Cause.MISSING)
    return found


def _at(row: Sequence[Entry], index: int) -> Entry:
    return row[index] if 0 <= index < len(row) else BLANK


def _displaced_runs(
    read: Sequence[Entry], right: Sequence[Entry], start: int, wrong: set[int]
) -> Iterator[tuple[list[int], int]]:
    """Stretches that are right but for one shift, each with the number of values it misplaces.

    One value alone would often fit by chance. It counts only if it stands beside its own cell,
    and that cell is blank.
    """
    for shift in _SHIFTS:
        for run in _runs(read, right, start - shift):
            sources = [j - shift for j in run if j in wrong and read[j].value]
            left = [j for j in sources if j in wrong or not 0 <= j < len(read)]
            emptied = [j for j in left if j in wrong and not read[j].text]
            if (len(sources) > 1 and left) or (emptied and abs(shift) == 1):
                yield run + emptied, len(sources)


def _runs(read: Sequence[Entry], right: Sequence[Entry], start: int) -> Iterator[list[int]]:
    """The stretches in which the two agree."""
    groups = groupby(range(len(read)), lambda j: read[j].value == _at(right, start + j).value)
    return (list(run) for agreeing, run in groups if agreeing)
