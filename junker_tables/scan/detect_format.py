"""Finding out in which format a text marks its cells: HTML, Typst, LaTeX, or with a delimiter.

Where a text could be in several formats, it is cut in each, and the one with most entries is taken.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from junker_tables.scan.cut import cut
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Contents, Page, Rows
from junker_tables.table_readers import delimited, html, latex, typst
from junker_tables.table_readers.cell_values import Cells

RowReader = Callable[[Iterable[str]], Iterator[Cells]]
"""A function from a text, in pieces of whole lines, to its rows of cells."""
HTML_START = re.compile(r"\s*<(?:!doctype )?html", re.IGNORECASE)


class CellFormat(NamedTuple):
    """A format that marks its cells, with what stands between two cells in a line of prose."""

    rows: RowReader
    separator: str = " "


class Detection(NamedTuple):
    """A format, the rows that it gives for a text, and the sheets that are cut from them."""

    cell_format: CellFormat
    rows: list[Cells]
    contents: Contents


def detect_format(text: str, name: str) -> Detection | None:
    """The format in which a text has most entries, with what was read in it.

    If no format finds a table, the text's markup is taken. Without markup the result is None.
    """
    detections: list[Detection] = []

    def read_as(cell_format: CellFormat) -> Detection:
        rows = list(cell_format.rows([text]))
        same = (
            detection.contents for detection in detections if detection.rows == rows
        )  # as prose mostly is
        return Detection(cell_format, rows, next(same, None) or cut([Page([Rows(rows)])]))

    if HTML_START.match(text):
        return read_as(CellFormat(partial(html.rows, name)))
    if typst.recognises(text):  # whose commas would pass for those of CSV
        return read_as(CellFormat(typst.rows))
    marked_up = [CellFormat(partial(html.rows, name))] if html.recognises(text) else []
    marked_up += [CellFormat(_latex_rows)] if latex.recognises(text) else []
    detections += [read_as(cell_format) for cell_format in marked_up]
    for delimiter in delimited.likely_delimiters(text):
        detections.append(read_as(CellFormat(partial(delimited.rows, delimiter), delimiter)))
        if any(detection.contents.sheets for detection in detections):
            return max(detections, key=lambda detection: _labelled_entries(detection.contents))
    return detections[len(marked_up) - 1] if marked_up else None


def _latex_rows(texts: Iterable[str]) -> Iterator[Cells]:
    """The rows of a LaTeX text that comes in pieces.

    An environment that is open at the end of one piece is begun again in the next.
    """
    opening = ""
    for text in texts:
        text = opening + text
        yield from latex.rows(text)
        begun, ended = (
            max(text.rfind(rf"\{mark}{{{name}}}") for name in ("tabular", "longtable"))
            for mark in ("begin", "end")
        )
        opening = r"\begin{tabular}{l}" if begun > ended else ""


def _labelled_entries(contents: Contents) -> tuple[int, int]:
    """The number of entries in sheets that have labels, and the number in all sheets."""
    sizes = [
        (labels_of(sheet).weight_shares, sum(map(len, sheet.cells))) for sheet in contents.sheets
    ]
    return sum(size for labelled, size in sizes if labelled), sum(size for _, size in sizes)
