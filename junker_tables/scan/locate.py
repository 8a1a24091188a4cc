"""Which table each sheet of a file belongs to.

Every clue gives points to the tables that it suggests, since any one of them may be misread.
Labels count most, then the heading. The sequence and the entries only settle what these leave open.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from junker_tables.algebra.bases import KINDS, Basis, kind_of
from junker_tables.book.catalogue import BOOK, TableKey, check_size
from junker_tables.book.order import BOOK_WEIGHTS
from junker_tables.combinatorics import count_partitions
from junker_tables.scan.align.by_labels import Placement, place
from junker_tables.scan.fitting import Truths
from junker_tables.scan.labels.functions import Label
from junker_tables.scan.labels.headings import key_of_name
from junker_tables.scan.labels.sides import standard_weight
from junker_tables.scan.model import Heading, Sheet

__all__ = ["Transcript", "Truths", "key_of_name", "locate"]

_WEIGHT, _WRONG_BASIS, _DOUBTFUL_BASIS, _SIZE = 10.0, 6.0, 1.0, 3.0
_NUMBER, _MISREAD_NUMBER, _FACING_NUMBER, _TITLE, _KIND, _FILE_NAME = 5.0, 3.0, 3.0, 6.0, 2.0, 4.0
_CONTINUES, _ENTRIES, _SEQUENCE, _TAKEN = 4.0, 4.0, 1.0, 1.0
_ENOUGH, _LEAD, _SURE_LEAD = 4.0, 0.1, 2.5
_MOST_LABELS = 0.75  # must agree on a weight outside the book before it is considered

_size = cache(count_partitions)


@dataclass
class Transcript:
    """The sheets that together give one table."""

    key: TableKey
    source: Path
    placements: list[Placement] = field(default_factory=list)
    reading: list[str] = field(default_factory=list)  # sentences on how it was read, for the report
    sign: int = 1  # -1 if its labels stand for the negatives of the table's
    _filled: dict[int | None, int] = field(default_factory=dict)  # by column, a bit for each row

    @property
    def other_number(self) -> str | None:
        """That of its heading, if this is neither its own nor a usual misreading of it."""
        heading = self.placements[0].sheet.heading
        fits = not heading.number or heading.alone or self.key in dict(_numbered(heading.number))
        return None if fits else heading.number

    def has_room(self, placement: Placement) -> bool:
        rows = _row_bits(placement)
        touches = any(self._filled.get(column, 0) & rows for column in placement.columns)
        return not (touches and any(placement.overlaps(other) for other in self.placements))

    def add(self, placement: Placement) -> None:
        sheet, first = placement.sheet, (self.placements or [placement])[0].sheet
        adrift = sheet.row_texts and not sheet.column_texts and sheet.width < first.width
        if adrift and first.column_texts and sheet.page != first.page:
            self.reading.append(
                f"The rows on page {sheet.page} of the file have no header and do not line up with "
                "the earlier one. Their columns were counted from the left, and may be wrong."
            )
        self.placements.append(placement)
        rows = _row_bits(placement)
        for column in set(placement.columns) - {None}:
            self._filled[column] = self._filled.get(column, 0) | rows


def _row_bits(placement: Placement) -> int:
    return sum(1 << at for at in {row.place for row in placement.rows} if at is not None)


def locate(
    sheets: Sequence[Sheet],
    path: Path,
    truth: Truths,
    max_size: int,
    fallback: TableKey | None,
    kinds: Collection[str] = (),
) -> tuple[list[Transcript], list[Sheet]]:
    """The tables of one file, and the sheets that belong to none.

    `fallback` is the table that the user says it holds. The user's `kinds` settle a doubt in a
    file that has no headings.
    """
    named = key_of_name(path.stem)
    kinds = kinds if all(sheet.heading == Heading() for sheet in sheets) else ()
    places = [cache(partial(place, sheet)) for sheet in sheets]
    scores: list[dict[TableKey, float]] = []
    run: Transcript | None = None
    for sheet, place_in in zip(sheets, places, strict=True):
        goes_on = run and sheet.heading == Heading() and run.has_room(place_in(run.key))
        if run and goes_on and not run.key.number and place_in(run.key).is_sound(run.key):
            # One of the many pages of a large table, which need not be held against every kind.
            scores.append({run.key: _WEIGHT + _CONTINUES})
            run.add(place_in(run.key))
            continue
        points = _clues(sheet, named, max_size)
        for key in points:
            points[key] += _ENTRIES * (key.kind in kinds)
        if run and goes_on:
            points[run.key] = points.get(run.key, _label_points(sheet, run.key)) + _CONTINUES
        close = [key for key in points if points[key] > max(points.values()) - _ENTRIES]
        for key in close if len(close) > 1 else ():
            points[key] += _ENTRIES * place_in(key).agreement(truth(key))
        scores.append(points)
        best = _winner(points, 0.0)
        if not (run and run.key == best and run.has_room(place_in(best))):
            run = Transcript(best, path) if best else None
        if run:
            run.add(place_in(best))
    keys = [_winner(points, _SURE_LEAD) for points in scores]
    _settle(sheets, scores, keys)
    if fallback and fallback not in keys:
        # The user's word settles whatever the labels do not contradict.
        keys = [
            fallback if _may_be(fallback, points, sheet, key) else key
            for key, points, sheet in zip(keys, scores, sheets, strict=True)
        ]
    transcripts: list[Transcript] = []
    latest: dict[TableKey, Transcript] = {}
    for place_in, found in zip(places, keys, strict=True):
        if found:
            placement = place_in(found)
            if found not in latest or not latest[found].has_room(placement):
                latest[found] = Transcript(found, path)
                transcripts.append(latest[found])
            latest[found].add(placement)
    return transcripts, [sheet for sheet, found in zip(sheets, keys, strict=True) if not found]


def _may_be(
    key: TableKey, points: dict[TableKey, float], sheet: Sheet, found: TableKey | None
) -> bool:
    if found is None:
        return True
    unannounced = sheet.heading == Heading() and sheet.number_after is None
    return unannounced and key in points and points[key] > points[found] - _LEAD - _DOUBTFUL_BASIS


def _settle(
    sheets: Sequence[Sheet], scores: Sequence[dict[TableKey, float]], keys: list[TableKey | None]
) -> None:
    """Decide the doubtful sheets by their neighbours, and by the tables not yet found."""
    taken = {(key, bool(sheet.row_texts)) for key, sheet in zip(keys, sheets, strict=True)}
    for i, (sheet, points) in enumerate(zip(sheets, scores, strict=True)):
        if keys[i] is None:
            before, after = (keys[j] if 0 <= j < len(keys) else None for j in (i - 1, i + 1))
            for key in points:
                points[key] += _SEQUENCE * (_follows(before, key) + _follows(key, after))
                points[key] -= _TAKEN * ((key, bool(sheet.row_texts)) in taken)
            keys[i] = _winner(points, _LEAD)
            taken.add((keys[i], bool(sheet.row_texts)))


def _follows(first: TableKey | None, second: TableKey | None) -> bool:
    return bool(first and second and first.number and first.number + 1 == second.number)


def _winner(points: dict[TableKey, float], lead: float) -> TableKey | None:
    first, second = [*sorted(points.values(), reverse=True), 0.0, 0.0][:2]
    enough = first >= _ENOUGH and first - second >= lead
    return max(points, key=points.__getitem__) if enough else None


def _clues(sheet: Sheet, named: TableKey | None, max_size: int) -> dict[TableKey, float]:
    heading = sheet.heading
    points: dict[TableKey, float] = {}

    def add(key: TableKey, amount: float) -> None:
        if key.series > 1 and key.has_schur:
            return
        if key not in points:
            check_size(key.weight, max_size)
            points[key] = _label_points(sheet, key) + _KIND * (key.kind == heading.kind)
        points[key] += amount

    for weight, share in sheet.weight_shares.items():
        if weight in BOOK_WEIGHTS or share >= _MOST_LABELS:
            for kind in (*KINDS, *_further_kind(sheet)):
                add(TableKey(weight, kind), 0.0)
    if heading.number:
        # A number on its own belongs to a right page, which has no labels for its rows.
        trust = 0.3 if heading.alone and sheet.row_texts else 1.0
        for key, amount in _numbered(heading.number):
            add(key, amount * trust)
    elif sheet.number_after and sheet.row_texts:
        for key, amount in _numbered(sheet.number_after):
            add(key, amount * _FACING_NUMBER / _NUMBER)
    if heading.weight and heading.kind and (weight_named := standard_weight(heading.weight)):
        add(TableKey(weight_named, heading.kind), _TITLE)
    if named and not (heading.number or heading.weight):
        add(named, _FILE_NAME)
    return points


def _further_kind(sheet: Sheet) -> list[str]:
    """The kind that the labels show, if it is not one of Junker's."""
    sides = sheet.row_labels, sheet.column_labels
    counts = (Counter(label.basis for label in side if label) for side in sides)
    bases = [basis for count in counts for basis, _ in count.most_common(1)]
    # A basis in itself has the very same labels twice, and a diagonal. Misread ones only look so.
    identity = len(sheet.row_texts) > 1 and sheet.row_texts == sheet.column_texts
    identity = identity and all(row[i : i + 1] == ["1"] for i, row in enumerate(sheet.cells))
    identity = identity and sheet.cells[1][0] in ("", "0")
    further = identity or any(basis.definition.meaning for basis in bases)
    return [kind_of(*bases)] if bases[1:] and further else []


def _numbered(digits: str) -> Iterator[tuple[TableKey, float]]:
    """The tables that a number may mean: as read, with 0 for 6, or with its first digit lost."""
    for number, key in enumerate(BOOK, start=1):
        text = str(number)
        if number == int(digits):
            yield key, _NUMBER
        elif len(text) == len(digits) and all(
            right == read or right + read == "60" for right, read in zip(text, digits, strict=True)
        ):
            yield key, _MISREAD_NUMBER
        elif text[1:] == digits:
            yield key, _MISREAD_NUMBER / 3


def _label_points(sheet: Sheet, key: TableKey) -> float:
    sizes = sorted([len(sheet.cells), _size(key.weight)])
    return (
        _WEIGHT * sheet.weight_shares.get(key.weight, 0.0)
        + _SIZE * sizes[0] / sizes[1]
        - _misfit(sheet.row_labels, key.row_basis)
        - _misfit(sheet.column_labels, key.column_basis)
    )


def _misfit(labels: Sequence[Label | None], basis: Basis) -> float:
    others = [label for label in labels if label and label.basis is not basis]
    costs = sum(_DOUBTFUL_BASIS if label.fits(basis) else _WRONG_BASIS for label in others)
    return costs / max(len(labels), 1)
