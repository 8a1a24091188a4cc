"""Giving each cell of a sheet its row and column in a table.

A *place* is the number of a row or column in the table, from 0 on. Labels give the places, and
without labels the position on the page does. A cell whose place is known is never moved. Only
`sequence_alignment` and `shifted_rows` let values place a single number, and only for a source that
has lost its positions, as OCR text has.
"""

from junker_tables import limits
from junker_tables.book.catalogue import TableKey
from junker_tables.scan.align.by_labels import place_by_labels
from junker_tables.scan.align.by_position import place_by_position
from junker_tables.scan.align.placement import Placement, Truths, fit_of
from junker_tables.scan.model import Sheet

_CLEAN = 4  # right entries for each wrong one
_SCRAP = 10  # right entries; fewer would fit somewhere by chance


def place(sheet: Sheet, key: TableKey, truths: Truths) -> Placement:
    """Place the rows and columns of a sheet in a table, by its labels or by their order."""
    if sheet.picture or not key.kind:
        return place_by_position(sheet, truths(key))
    labelled = any(sheet.row_texts) or any(sheet.column_texts)
    size = max(key.cells, len(sheet.cells) * sheet.width)
    if not labelled and size <= limits.MAX_MATCHED_CELLS:
        placement = place_by_position(sheet, truths(key))
        fit = fit_of(placement, truths(key))
        is_scrap = fit.right < _SCRAP and len(sheet.cells) < len(truths(key)) - 1
        # Otherwise its blanks may be lost, as in OCR text, and the pattern says nothing.
        if fit.right >= _CLEAN * fit.wrong and not is_scrap:
            return placement
    return place_by_labels(sheet, key, truths)
