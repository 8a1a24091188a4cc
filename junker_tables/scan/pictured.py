"""Which table each sheet is whose labels were not read: by heading, size and pattern of entries."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from heapq import nlargest
from pathlib import Path

import numpy as np

from junker_tables import limits
from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.errors import LimitError
from junker_tables.scan.cutouts import Cutout
from junker_tables.scan.facing import beside
from junker_tables.scan.fitting import Truths
from junker_tables.scan.foreign import Identified, identify
from junker_tables.scan.hints import Hints
from junker_tables.scan.locate import Transcript
from junker_tables.scan.patterns import Match, Pattern, best_shift, match
from junker_tables.scan.placement import Placement
from junker_tables.scan.sheets import Cells, Sheet

# In the points of a match, where a wrong cell costs three against a right one.
_HEADING, _TOLD, _WHOLE, _NEIGHBOUR, _LEAD = 12.0, 8.0, 5.0, 4.0, 4.0
_LIKELIEST = 6
_SMALL = 4  # cells; so few may all be wrong
_ALONE = 10  # right entries above the wrong ones, of a piece that nothing else speaks for
_CLEAN = 4  # right entries for each wrong one, unless a heading or the user names the table
_NOTABLE = 3  # rows or columns, below which a sheet with no heading is a scrap of prose

Options = dict[TableKey, Match]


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
    tables = cache(lambda key: Pattern.of(truths(key)))
    patterns = [Pattern.of(sheet.cells) for sheet in sheets]
    headed = [_key_of(sheet, keys) for sheet in sheets]
    options: list[Options] = []
    for pattern, own in zip(patterns, headed, strict=True):
        votes = {key: best_shift(pattern, tables(key))[1] for key in keys}
        fitting = (key for key in keys if _has_size(pattern, tables(key)))
        likely = *nlargest(_LIKELIEST, keys, key=votes.__getitem__), *fitting, *filter(None, [own])
        options.append({key: match(pattern, tables(key)) for key in dict.fromkeys(likely)})
    found = [_choice(each, own, told, {}) for each, own in zip(options, headed, strict=True)]
    # What is in doubt may continue the table before it, or be the next one in the book.
    for i in (*range(len(sheets)), *reversed(range(len(sheets)))):
        if not found[i]:
            before = next(filter(None, reversed(found[:i])), None)
            after = next(filter(None, found[i + 1 :]), None)
            for key in filter(None, (before, after)):
                options[i][key] = options[i].get(key) or match(patterns[i], tables(key))
            found[i] = _choice(
                options[i], headed[i], told, _support(options[i], before, after, found)
            )
    transcripts: list[Transcript] = []
    strays = []
    for i in sorted(range(len(sheets)), key=lambda i: -np.count_nonzero(patterns[i].codes)):
        sheet, least = sheets[i], min(_printed(patterns[i]))
        notable = headed[i] or least + bool(sheet.picture and sheet.picture.labelled) >= _NOTABLE
        source, own = Path(sheet.file or path), found[i]
        if own and _join(transcripts, own, options[i][own], sheet, source):
            continue
        if notable and not given and (other := _in_another_order(sheet, hints, truths, max_size)):
            transcripts.append(Transcript(other.key, source, [other.placement], other.sentences))
        elif notable:
            strays.append(i)
    for each in transcripts:
        each.placements = [_facing(page, each, truths) for page in each.placements]
    return transcripts, [sheets[i] for i in sorted(strays)]


def _facing(page: Placement, table: Transcript, truths: Truths) -> Placement:
    for other in table.placements if page.sheet.picture and not page.sheet.picture.labelled else ():
        labelled = other.sheet.picture and other.sheet.picture.labelled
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
    cells: list[Cells] = [[Cutout.of(text) for text in row] for row in rows]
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


def _key_of(sheet: Sheet, keys: Sequence[TableKey]) -> TableKey | None:
    number = int(sheet.heading.number or 0)
    return next((key for key in BOOK[max(number - 1, 0) : number] if key in keys), None)


def _printed(sheet: Pattern) -> list[int]:
    """How many rows, and how many columns, are not blank."""
    return [int(np.count_nonzero(sheet.codes.any(axis))) for axis in (1, 0)]


def _has_size(sheet: Pattern, table: Pattern) -> bool:
    """Blank lines of the sheet may count or not."""
    sizes = zip(_printed(sheet), table.codes.shape, sheet.codes.shape, strict=True)
    return all(least - 1 <= size <= most for least, size, most in sizes)


def _support(
    options: Options,
    before: TableKey | None,
    after: TableKey | None,
    found: Sequence[TableKey | None],
) -> dict[TableKey, float]:
    def steps(first: TableKey | None, second: TableKey | None) -> int | None:
        return first and second and first.number and second.number and second.number - first.number

    return {
        key: _NEIGHBOUR * ((steps(before, key) == 1) + (steps(key, after) == 1))
        if key not in found
        else _NEIGHBOUR * (key in (before, after)) * (-1 if each.whole else 2)
        for key, each in options.items()
    }


def _choice(
    options: Options,
    headed: TableKey | None,
    told: Sequence[TableKey],
    support: dict[TableKey, float],
) -> TableKey | None:
    def points(key: TableKey) -> float:
        clues = _HEADING * (key == headed) + _TOLD * (key in told) + support.get(key, 0)
        return options[key].score + _WHOLE * options[key].whole + clues

    best, *others = sorted(options, key=points, reverse=True)
    _, _, right, wrong, entries, whole = options[best]
    if others and points(best) - points(others[0]) < _LEAD:
        return None
    if best == headed or (whole and best in told):
        borne_out = right > wrong or (whole and right + wrong <= _SMALL)
    else:
        least = 2 if support.get(best, 0) > 0 else _SMALL if whole else _ALONE
        clean = right >= (2 if best in told else _CLEAN) * wrong
        borne_out = right - wrong >= least and clean and 2 * right > entries
    return best if borne_out else None


def _join(
    transcripts: list[Transcript], key: TableKey, found: Match, sheet: Sheet, path: Path
) -> bool:
    """Adds the sheet to its table. A page that was given twice makes a second one."""
    placement = found.placement(sheet, strict=bool(key.kind))
    same = [each for each in transcripts if each.key == key]
    own = next((each for each in same if each.has_room(placement)), None)
    if not own and same and not (found.whole or found.right > 3 * _ALONE):
        return False
    if not own:
        transcripts.append(own := Transcript(key, path, reading=[*getattr(key, "reading", ())]))
    own.add(placement)
    placed = sum(bool(cell) for row in placement.rows for cell in row.cells)
    if not key.kind and (around := sum(bool(c) for row in sheet.cells for c in row) - placed):
        own.reading.append(f"Numbers around it on the page, which {key.title} lacks: {around:,}.")
    return True
