"""Deciding whether a text was typed or read by OCR. Only the faults of OCR are excused."""

from collections.abc import Sequence

from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.judge.cells import Comparison, misread_labels
from junker_tables.scan.judge.row_and_column_faults import LineFault
from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.model import OCR, TYPED, SourceModel

_FEW_MISTAKES = 6  # so many wrong ones are no evidence, however small the table
_LABELS_A_MISTAKE, _CELLS_A_MISTAKE = 20, 5
_FEW_STRAYS = 2  # entries that are no numbers, or out of place


def source_of_file(transcripts: Sequence[Transcript]) -> SourceModel | None:
    """The model OCR if a whole file was read by OCR, or None if each table must show its source.

    Labels are the hardest to read, so OCR leaves many of them wrong. But if the entries are tidy,
    the labels are only in a form unknown to us.
    """
    sheets = [placement.sheet for transcript in transcripts for placement in transcript.placements]
    labels = sum(len(sheet.row_texts) + len(sheet.column_texts) for sheet in sheets)
    wrong = sum(len({*misread_labels(transcript)}) for transcript in transcripts)
    many = wrong > max(_FEW_MISTAKES, labels // _LABELS_A_MISTAKE)
    return OCR if many and sum(map(_count_strays, transcripts)) > _FEW_STRAYS else None


def _count_strays(transcript: Transcript) -> int:
    """How many entries are no numbers, or have no cell in the table."""
    return sum(
        sort_of(text) != "number" or row.place is None or columns[j : j + 1] in ([], [None])
        for _, rows, columns, _ in transcript.placements
        for row in rows
        for j, text in enumerate(row.cells)
        if sort_of(text) != "blank"
    )


def source_of_table(cells: Comparison, faults: Sequence[LineFault]) -> SourceModel:
    """The model TYPED or OCR, by the faults of one table.

    A person may get many entries wrong, or a whole line, but does not move entries to other cells.
    """
    by_lines = {cell for fault in faults if fault.finding != "misplaced" for cell in fault.cells}
    if len(misplaced := [fault for fault in faults if fault.finding == "misplaced"]) == 1:
        by_lines |= misplaced[0].cells
    moved = [
        difference
        for difference in cells.differences
        if difference.scanned
        and difference.cause is Cause.SHIFTED
        and difference[:2] not in by_lines
    ]
    added = sum(fault.finding in ("added", "doubled") for fault in faults)
    strays = len(moved) + (0 if 0 < added <= _FEW_STRAYS else len(cells.surplus))
    labels = len(cells.labels) if strays > _FEW_STRAYS else 0  # alone they prove nothing
    many = strays + labels > max(_FEW_MISTAKES, cells.non_zero // _CELLS_A_MISTAKE)
    broken = cells.status == "unreadable" or cells.unreadable_columns
    return OCR if broken or many else TYPED


def with_places_known(source: SourceModel, cells: Comparison) -> SourceModel:
    """The source model, which also keeps places if the entries of this table have not moved."""
    return source._replace(keeps_places=source.keeps_places or _is_steady(cells))


def _is_steady(cells: Comparison) -> bool:
    """Whether OCR has left nearly every entry where it was printed."""
    size = len(cells.truth)
    shifted = {
        difference.row for difference in cells.differences if difference.cause is Cause.SHIFTED
    }
    unexplained = sum(difference.cause is Cause.UNEXPLAINED for difference in cells.differences)
    return (
        cells.status == "differs"
        and not cells.unreadable_columns
        and len(cells.labels) <= 1 + size // _LABELS_A_MISTAKE
        and len(shifted) * 10 <= size
        and unexplained <= max(_FEW_MISTAKES, size * size // 20)
    )
