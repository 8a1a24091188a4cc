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
from junker_tables.tabular import delimited, html, latex, typst
from junker_tables.tabular.entries import Cells

RowReader = Callable[[Iterable[str]], Iterator[Cells]]
"""Takes a text in pieces of whole lines."""
HTML_START = re.compile(r"\s*<(?:!doctype )?html", re.IGNORECASE)


class CellFormat(NamedTuple):
    """A format that marks its cells, and what stands between two of them in a line of prose."""

    rows: RowReader
    separator: str = " "


class Detection(NamedTuple):
    """A text as one format gives it, and what is cut from all of these rows."""

    grid: CellFormat
    rows: list[Cells]
    contents: Contents


def detect_format(text: str, name: str) -> Detection | None:
    """The format that finds most entries, and what it finds. If none finds any, the markup."""
    trials: list[Detection] = []

    def tried(grid: CellFormat) -> Detection:
        rows = list(grid.rows([text]))
        same = (trial.contents for trial in trials if trial.rows == rows)  # as prose mostly is
        return Detection(grid, rows, next(same, None) or cut([Page([Rows(rows)])]))

    if HTML_START.match(text):
        return tried(CellFormat(partial(html.rows, name)))
    if typst.recognises(text):  # whose commas would pass for those of CSV
        return tried(CellFormat(typst.rows))
    marked_up = [CellFormat(partial(html.rows, name))] if html.recognises(text) else []
    marked_up += [CellFormat(_latex_rows)] if latex.recognises(text) else []
    trials += [tried(grid) for grid in marked_up]
    for delimiter in delimited.likely_delimiters(text):
        trials.append(tried(CellFormat(partial(delimited.rows, delimiter), delimiter)))
        if any(trial.contents.sheets for trial in trials):
            return max(trials, key=lambda trial: _labelled_entries(trial.contents))
    return trials[len(marked_up) - 1] if marked_up else None


def _latex_rows(texts: Iterable[str]) -> Iterator[Cells]:
    """An environment that is open at the end of a piece is begun again in the next."""
    opening = ""
    for text in texts:
        yield from latex.rows(text := opening + text)
        begun, ended = (
            max(text.rfind(rf"\{mark}{{{name}}}") for name in ("tabular", "longtable"))
            for mark in ("begin", "end")
        )
        opening = r"\begin{tabular}{l}" * (begun > ended)


def _labelled_entries(contents: Contents) -> tuple[int, int]:
    sizes = [(labels_of(each).weight_shares, sum(map(len, each.cells))) for each in contents.sheets]
    return sum(size for labelled, size in sizes if labelled), sum(size for _, size in sizes)
