"""From sheets whose labels were not read, as those of images, to the tables that they make up."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from junker_tables import limits
from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.errors import LimitError
from junker_tables.scan.align.by_labels import Placement
from junker_tables.scan.align.by_pattern import Match, Pattern
from junker_tables.scan.align.facing import beside
from junker_tables.scan.fitting import Truths
from junker_tables.scan.foreign import Identified, identify
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.likeliest import matches
from junker_tables.scan.locate import Transcript
from junker_tables.scan.model import Cell, Sheet
from junker_tables.tabular.entries import Cells

_PAGEFUL = 30  # right entries of a piece that is a page given twice, and no scrap
_NOTABLE = 3  # rows or columns, below which a sheet with no heading is a scrap of prose


def tables_among(
    sheets: Sequence[Sheet],
    path: Path,
    truths: Truths,
    max_size: int,
    hints: Hints,
    given: Sequence[TableKey],
) -> tuple[list[Transcript], list[Sheet]]:
    """The tables that the sheets hold, and the sheets that hold none.

    They are sought among the `given` ones, or else in the book and those that `hints` name.
    """
    keys = given or [*dict.fromkeys([*BOOK, *hints.keys])]
    told = [key for key in keys if given or (hints.narrow and hints.admit(key))]
    for key in hints.keys:
        _check_size(key.title, key.cells, 0)
    named = [(key.title, truths(key)) for key in given] + [(str(path), s.cells) for s in sheets]
    for name, rows in named:
        width = max(map(len, rows), default=0)
        _check_size(name, len(rows) * width, max(len(rows), width))
    sheets = [each if each.picture else _as_cutouts(each) for each in sheets if each.cells]
    found = matches(sheets, keys, told, truths)
    transcripts: list[Transcript] = []
    strays = []
    for i in sorted(range(len(sheets)), key=lambda i: -_entries(sheets[i].cells)):
        sheet, source = sheets[i], Path(sheets[i].file or path)
        if (own := found[i]) and _join(transcripts, *own, sheet, source):
            continue
        labelled = bool(sheet.picture and sheet.picture.row_labels)
        if not sheet.heading.number and min(Pattern.of(sheet.cells).printed) + labelled < _NOTABLE:
            continue
        if not given and (other := _in_another_order(sheet, hints, truths, max_size)):
            transcripts.append(Transcript(other.key, source, [other.placement], other.sentences))
        else:
            strays.append(i)
    for each in transcripts:
        each.placements = [_facing(page, each, truths) for page in each.placements]
    return transcripts, [sheets[i] for i in sorted(strays)]


def _facing(page: Placement, table: Transcript, truths: Truths) -> Placement:
    for other in (
        table.placements if page.sheet.picture and not page.sheet.picture.row_labels else ()
    ):
        labelled = other.sheet.picture and other.sheet.picture.row_labels
        if labelled and not {*other.columns} & {*page.columns} - {None}:
            page = beside(other, page, truths(table.key))
    return page


def _check_size(name: str, cells: int, lines: int) -> None:
    if cells > limits.MAX_MATCHED_CELLS or lines > limits.MAX_ROWS:
        raise LimitError(
            f"{name} has more than {limits.MAX_MATCHED_CELLS:,} cells or {limits.MAX_ROWS:,} rows "
            "or columns, too many to be matched by their pattern. Take a part of it."
        )


def _as_cutouts(sheet: Sheet) -> Sheet:
    """A sheet of text, without its labels."""
    rows = ([*row, *[""] * (sheet.width - len(row))] for row in sheet.cells)
    cells: list[Cells] = [[Cell.of(text) for text in row] for row in rows]
    return replace(sheet, row_texts=[], column_texts=[], cells=cells, labels=None)


def _in_another_order(
    sheet: Sheet, hints: Hints, truths: Truths, max_size: int
) -> Identified | None:
    """As a bare matrix from any other source. Blank lines at its edges belong to labels."""
    rows, columns = (np.flatnonzero(Pattern.of(sheet.cells).codes.any(axis)) for axis in (1, 0))
    if not len(rows):
        return None
    cells = [row[columns[0] : columns[-1] + 1] for row in sheet.cells[rows[0] : rows[-1] + 1]]
    return identify(replace(sheet, cells=cells), None, hints, truths, max_size)


def _join(
    transcripts: list[Transcript], key: TableKey, found: Match, sheet: Sheet, path: Path
) -> bool:
    """Adds the sheet to its table. A page that was given twice makes a second one."""
    placement = found.placement(sheet, strict=bool(key.kind))
    same = [each for each in transcripts if each.key == key]
    own = next((each for each in same if each.has_room(placement)), None)
    if not own and same and not (found.whole or found.right > _PAGEFUL):
        return False
    if not own:
        transcripts.append(own := Transcript(key, path, reading=[*getattr(key, "reading", ())]))
    own.add(placement)
    around = _entries(sheet.cells) - _entries([row.cells for row in placement.rows])
    if around and not key.kind:
        own.reading.append(f"Numbers around it on the page, which {key.title} lacks: {around:,}.")
    return True


def _entries(rows: Sequence[Cells]) -> int:
    return sum(bool(cell) for row in rows for cell in row)
