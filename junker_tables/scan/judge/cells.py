"""Comparing a transcript with the right entries, each cell where it stands."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Literal, NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.book.catalogue import TableKey
from junker_tables.book.order import printed_order
from junker_tables.combinatorics import Partition
from junker_tables.errors import LimitError
from junker_tables.notation.labels import label
from junker_tables.scan.align.by_labels import printed_places
from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.align.placement import PlacedRow, Placement, Places, Transcript, fit_of
from junker_tables.scan.judge.error_causes import FARTHEST_SHIFT, causes
from junker_tables.scan.labels.functions import Label, position_of
from junker_tables.scan.model import Cell, Sheet, Truth
from junker_tables.table_readers.cell_values import (
    Entry,
    grouped_value,
    is_plain,
    read_entry,
    rounds,
)

Status = Literal["identical", "settled", "undecided", "differs", "unreadable"]
STATUSES: tuple[Status, ...] = "identical", "settled", "undecided", "differs", "unreadable"
Side = Literal["row", "column"]

_SMALLEST_UNREADABLE = 20  # non-zero cells
_FEW_LINES = 2
_SLIP = 2  # rows
_CHANCE_AGREEMENT = 0.2


class Difference(NamedTuple):
    """A cell in which something else was read than is right. Rows and columns count from 0."""

    row: int
    column: int
    scanned: str
    computed: str
    cause: Cause


class MisreadLabel(NamedTuple):
    """A label that is not the right one for the place of its row or column."""

    side: Side
    place: int
    scanned: str
    computed: str


@dataclass
class Comparison:
    """The result of comparing one table cell by cell: its differences, counts and status."""

    key: TableKey
    truth: Truth
    source: str | None = None  # the file, if there are several
    differences: list[Difference] = field(default_factory=list)
    remains: list[Difference] = field(default_factory=list)  # the differences, if unreadable
    labels: list[MisreadLabel] = field(default_factory=list)
    surplus: list[str] = field(default_factory=list)  # entries for which the table has no cell
    unreadable_columns: list[int] = field(default_factory=list)  # those of a broken page
    non_zero: int = 0
    agreeing: int = 0  # of the non-zero cells
    agreeing_zeros: int = 0
    status: Status = "identical"
    reading: list[str] = field(default_factory=list)  # how its labels and order were read
    heading: str | None = None  # the number above it, if that is not its own
    placements: Sequence[Placement] = ()
    unread: list[tuple[int, int]] = field(default_factory=list)  # neither right nor wrong
    cutouts: dict[tuple[int, int], tuple[Sheet, Cell]] = field(default_factory=dict)

    def sheet_of(self, row: int, column: int) -> Sheet | None:
        """The sheet on which a cell was read, if that is known.

        A line may have slipped to another row, so the column alone may have to decide.
        """
        if self.cutouts:
            return self.cutouts.get((row, column), (None,))[0]
        with_column = [piece for piece in self.placements if column in piece.columns]
        with_row = [piece for piece in with_column if any(line.place == row for line in piece.rows)]
        pieces = with_row or (with_column if len(with_column) == 1 else [])
        return pieces[0].sheet if pieces else None


class _Columns:
    """The places of the columns of one sheet, with what holds for all its rows."""

    def __init__(self, places: Places) -> None:
        self.places, self.start = places, (places[0] or 0) if places else 0
        self.in_turn = all(at in (self.start + j, None) for j, at in enumerate(places))
        self.surplus = [j for j, at in enumerate(places) if at is None]
        self.bits = sum(1 << at for at in set(places) if at is not None)

    def taken_from(self, texts: Sequence[str]) -> list[str]:
        """The entries of a right row that belong in these columns."""
        if self.in_turn and not self.surplus:
            return list(texts[self.start : self.start + len(self.places)])
        return ["" if at is None else texts[at] for at in self.places]


def compare_cells(
    transcript: Transcript, truth: Truth, rows: Sequence[int] | None = None, is_typed: bool = False
) -> Comparison:
    """Compare each cell of a transcript with the right one, in all rows or only in `rows`.

    A table that `is_typed` never gets the status "unreadable", however wrong it is.
    """
    legible = transcript.placements if is_typed else _legible(transcript, truth)
    result = _compare_rows(transcript, legible, truth, range(len(truth)) if rows is None else rows)
    result.reading = transcript.reading + _on_rounding(transcript, truth)
    result.heading, result.placements = transcript.other_number, transcript.placements
    result.labels = sorted(set(misread_labels(transcript)), key=lambda m: (m.side != "row", m))
    if any(placement.sheet.picture for placement in transcript.placements):
        _set_aside_unread(result)
    if result.differences or result.surplus or result.unreadable_columns:
        result.status = "differs"
    elif result.unread:
        result.status = "undecided"
    if not (result.cutouts or is_typed) and _is_unreadable(result):
        result.status, result.remains = "unreadable", result.differences
        result.differences, result.surplus = [], []
    return result


def _set_aside_unread(result: Comparison) -> None:
    """Move the cells of an image that were not read from `differences` to `unread`.

    A cell is judged only if it was read with confidence, or its whole line is missing.
    """
    for sheet, rows, columns, _ in reversed(result.placements):
        for row in rows:
            for j, cell in zip(columns, row.cells, strict=True):
                if row.place is not None and j is not None and isinstance(cell, Cell):
                    result.cutouts[row.place, j] = sheet, cell
    unsure = {place for place, (_, cell) in result.cutouts.items() if not cell.sure}
    truth = result.truth
    rows_seen, columns_seen = {i for i, _ in result.cutouts}, {j for _, j in result.cutouts}
    lost_rows, lost_columns = (
        _missing_lines(rows_seen, len(truth)),
        _missing_lines(columns_seen, len(truth[0])),
    )
    # A line that no page shows may hold anything, also where the table has a zero.
    rows_elsewhere = set(range(len(truth))) - rows_seen - lost_rows
    columns_elsewhere = set(range(len(truth[0]))) - columns_seen - lost_columns
    elsewhere = {
        *product(rows_elsewhere, range(len(truth[0]))),
        *product(range(len(truth)), columns_elsewhere),
    }
    not_found = {
        (i, j)
        for i, j, *_ in result.differences
        if (i, j) not in result.cutouts and i not in lost_rows and j not in lost_columns
    }
    unread = unsure | not_found | elsewhere
    result.differences = [
        difference for difference in result.differences if difference[:2] not in unread
    ]
    result.agreeing_zeros -= sum(not truth[i][j] for i, j in unsure)
    result.unread = sorted(unread)


def _missing_lines(present: set[int], size: int) -> set[int]:
    """The lines that the page lacks. If they are many, part of the table is on another page."""
    absent = set(range(size)) - present
    return absent if len(absent) <= _FEW_LINES else set()


def check_missing(count: int, transcript: Transcript) -> None:
    """Refuse a report that would list a whole large table."""
    if count > limits.MAX_MISSING_CELLS:
        raise LimitError(
            f"{transcript.source} lacks more than {limits.MAX_MISSING_CELLS:,} cells of "
            f"{transcript.key.title}. Give the whole table."
        )


def _compare_rows(
    transcript: Transcript, legible: Sequence[Placement], truth: Truth, rows: Sequence[int]
) -> Comparison:
    """Collect the differences and the counts of these rows, from the sheets that are legible."""
    result = Comparison(transcript.key, truth)
    pieces: dict[int | None, list[tuple[Sheet, _Columns, PlacedRow]]] = {}
    for placement in legible:
        columns = _Columns(placement.columns)
        for row in placement.rows:
            pieces.setdefault(row.place, []).append((placement.sheet, columns, row))
    unreadable = _columns_held(transcript.placements) - _columns_held(legible)
    result.unreadable_columns = sorted(unreadable)
    for *_, row in pieces.get(None, []):
        result.surplus += (entry.text for entry in map(read_entry, row.cells) if entry.value != 0)
    missing, exact = 0, _is_exact(transcript)
    for i in rows:
        texts = truth[i]
        seen, surplus = 0, []  # a bit for each column that has been compared
        differing: dict[int, Difference] = {}
        nearby = [*truth[max(i - _SLIP, 0) : i], *truth[i + 1 : i + 1 + _SLIP]]
        for sheet, columns, row in pieces.get(i, []):
            # Pieces may overlap. Where labels name a cell, each copy of it must be right.
            is_named = bool(row.text and sheet.column_texts)
            for j, entry, cause in _differing_cells(row, columns, texts, nearby, exact):
                if j is not None and cause and (is_named or not seen >> j & 1):
                    difference = Difference(i, j, entry.text, texts[j] or "0", cause)
                    if differing.setdefault(j, difference).scanned == entry.text:
                        continue
                if entry.value != 0 and (j is None or cause):
                    surplus.append(entry.text)
            seen |= columns.bits
        is_whole = seen.bit_count() == len(texts)
        unseen = [] if is_whole else [j for j in range(len(texts)) if not seen >> j & 1]
        lost = [j for j in unseen if texts[j]]
        differing |= {
            j: Difference(i, j, "", texts[j], Cause.MISSING) for j in lost if j not in unreadable
        }
        missing += len(lost)
        check_missing(missing, transcript)
        unread = len(unreadable.intersection(lost))
        result.differences += sorted(differing.values())
        result.surplus += surplus
        zeros = texts.count("")
        wrong_zeros = sum(difference.computed == "0" for difference in differing.values())
        result.non_zero += len(texts) - zeros
        result.agreeing += len(texts) - zeros - (len(differing) - wrong_zeros) - unread
        result.agreeing_zeros += zeros - wrong_zeros - sum(not texts[j] for j in unseen)
    return result


def _legible(transcript: Transcript, truth: Truth) -> list[Placement]:
    """The sheets of a table, without a second page that is too broken to be compared.

    Such a page has lost its labels and most of its rows, and its entries fit only by chance.
    """
    return [
        placement
        for placement in transcript.placements
        if placement.sheet.row_texts
        or placement.sheet.picture
        or len(transcript.placements) == 1
        or len(placement.rows) * 2 > len(truth)
        or _is_alike(placement, truth)
    ]


def _is_alike(placement: Placement, truth: Truth) -> bool:
    read = sum(read_entry(text).value != 0 for row in placement.rows for text in row.cells)
    return fit_of(placement, truth).right > _CHANCE_AGREEMENT * read


def _columns_held(placements: Sequence[Placement]) -> set[int]:
    return {j for placement in placements for j in placement.columns if j is not None}


def _differing_cells(
    row: PlacedRow,
    columns: _Columns,
    texts: Sequence[str],
    nearby: Sequence[Sequence[str]],
    exact: bool,
) -> Iterator[tuple[int | None, Entry, Cause | None]]:
    """The cells of one line that do not agree, given the right row and those near it."""
    cells = row.cells + [""] * (len(columns.places) - len(row.cells))
    expected = columns.taken_from(texts)
    if cells == expected or cells == [text or "0" for text in expected]:
        return
    if not exact:
        cells = [
            right if right and text != right and _stands_for(text, right) else text
            for text, right in zip(cells, expected, strict=True)
        ]
    if columns.in_turn:  # a page may hold few of many columns
        start = columns.start
        near = slice(max(start - FARTHEST_SHIFT, 0), start + len(cells) + FARTHEST_SHIFT)
        named = causes(cells, texts[near], start - near.start, (other[near] for other in nearby))
    else:
        named = causes(cells, expected)
    for j in sorted({*named, *columns.surplus}):
        yield columns.places[j], read_entry(cells[j]), named.get(j)


def _is_exact(transcript: Transcript) -> bool:
    """Whether cells must agree to the very digit and point, as on a page or with --against."""
    return not transcript.key.kind or bool(transcript.placements[0].sheet.picture)


def _stands_for(text: str, right: str) -> bool:
    """Whether a text is the right number, written in groups of digits or rounded."""
    if not text or is_plain(text):
        return False
    return str(grouped_value(text)) == right or rounds(read_entry(text), right)


def _on_rounding(transcript: Transcript, truth: Truth) -> list[str]:
    """A sentence for the report, if some entry agrees only as a rounded decimal."""
    cells = (
        (text, truth[row.place][column])
        for placement in transcript.placements
        for row in placement.rows
        if row.place is not None and _has_decimals(row)
        for text, column in zip(row.cells, placement.columns, strict=False)
        if column is not None
    )
    if _is_exact(transcript):
        return []
    for text, right in cells:
        if rounds(read_entry(text), right):
            return [f"Rounded decimals, such as {text.strip()}, agree only as far as they go."]
    return []


def _has_decimals(row: PlacedRow) -> bool:
    text = "".join(row.cells)
    return "." in text or "," in text


def _is_unreadable(result: Comparison) -> bool:
    """Whether a table is unreadable: not one cell in ten is right.

    A clean fragment is not, and nor is a table in which half of the cells can be accounted for.
    """
    read = [difference for difference in result.differences if difference.scanned]
    explained = sum(difference.cause is not Cause.UNEXPLAINED for difference in read)
    return (
        result.non_zero >= _SMALLEST_UNREADABLE
        and result.agreeing * 10 < result.non_zero
        and (len(read) + len(result.surplus)) * 4 > result.agreeing
        and (result.agreeing + explained) * 2 < result.non_zero
    )


def misread_labels(transcript: Transcript) -> Iterator[MisreadLabel]:
    """The labels of a transcript that are not the right ones for their places."""
    key = transcript.key
    if not key.kind:  # it is given by a file
        return
    bases = key.row_basis, key.column_basis
    rows, columns = (printed_order(basis, key.weight) for basis in bases)
    row_places, column_places = (printed_places(basis, key.weight) for basis in bases)
    for sheet, placed, places, column_labels in transcript.placements:
        for at, text, read, _ in placed:
            if at is not None and text and not _is_right(text, read, bases[0], row_places, at):
                yield MisreadLabel("row", at, text, label(key.row_basis, rows[at]))
        for at, text, read in zip(places, sheet.column_texts, column_labels, strict=False):
            if at is not None and text and not _is_right(text, read, bases[1], column_places, at):
                yield MisreadLabel("column", at, text, label(key.column_basis, columns[at]))


def _is_right(
    text: str, read: Label | None, basis: Basis, places: dict[Partition, int], at: int
) -> bool:
    if read is None:
        return position_of(text) is not None
    return places.get(read.partition) == at and read.fits(basis) and not read.misread
