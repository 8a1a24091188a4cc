"""Whether a text was typed with care or read by a machine. Only a machine's faults are excused."""

from collections.abc import Sequence

from junker_tables.scan.compare import Comparison, misread_labels
from junker_tables.scan.confusions import Cause
from junker_tables.scan.locate import Transcript

TYPED, OCR = "typed", "ocr"

_FEW_SLIPS = 6  # so many wrong ones are no evidence, however small the table
_LABELS_A_SLIP, _CELLS_A_SLIP = 20, 5


def kind_of_file(transcripts: Sequence[Transcript]) -> str | None:
    """Labels are the hardest to read. If they are right, each table speaks for itself."""
    sheets = [placement.sheet for each in transcripts for placement in each.placements]
    labels = sum(len(sheet.row_texts) + len(sheet.column_texts) for sheet in sheets)
    wrong = sum(len({*misread_labels(each)}) for each in transcripts)
    return OCR if wrong > max(_FEW_SLIPS, labels // _LABELS_A_SLIP) else None


def kind_of_table(cells: Comparison) -> str:
    """A person may get many entries wrong, but does not then push them about."""
    moved = [each for each in cells.differences if each.scanned and each.cause is Cause.SHIFTED]
    broken = cells.status == "unreadable" or cells.unreadable_columns
    many = len(moved) + len(cells.labels) + len(cells.surplus) > max(
        _FEW_SLIPS, cells.non_zero // _CELLS_A_SLIP
    )
    return OCR if broken or many else TYPED


def is_steady(cells: Comparison) -> bool:
    """Whether OCR has left nearly every entry where it was printed."""
    size = len(cells.truth)
    shifted = {each.row for each in cells.differences if each.cause is Cause.SHIFTED}
    unexplained = sum(each.cause is Cause.UNEXPLAINED for each in cells.differences)
    return (
        cells.status == "differs"
        and not cells.unreadable_columns
        and len(cells.labels) <= 1 + size // _LABELS_A_SLIP
        and len(shifted) * 10 <= size
        and unexplained <= max(_FEW_SLIPS, size * size // 20)
    )
