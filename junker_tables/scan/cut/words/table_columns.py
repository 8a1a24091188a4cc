"""The column in which each entry of a table stands."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from junker_tables.scan.cut.words.lines import SPACE, Line, joined
from junker_tables.scan.model import Word
from junker_tables.table_readers.cell_values import Cells

_HEADER = -1  # as the number of a row


@dataclass
class _Column:
    left: float
    right: float
    words: list[tuple[int, Word]]

    @property
    def rows(self) -> set[int]:
        return {row for row, _ in self.words}


def aligned(header: Line, body: list[Line], height: float) -> list[Cells]:
    """The header and then each row as cells in columns, with a blank wherever nothing stands."""
    in_turn = [[word.text for word in line] for line in (header, *body)]
    if all(len(line) == (len(header) or len(body)) for line in body):
        return in_turn
    if not (columns := _lined_up(header, body, height)):
        return in_turn
    return _cells(columns, len(body))


def under_labels(header: Line, body: list[Line], height: float) -> list[Cells]:
    """The rows as cells if each entry has a place of its own below a label, and else no rows."""
    columns = _lined_up(header, body, height)
    sound = all(
        _HEADER in column.rows and len(column.words) == len(column.rows) for column in columns
    )
    return _cells(columns, len(body))[1:] if columns and sound else []


def _cells(columns: list[_Column], count: int) -> list[Cells]:
    cells = [[""] * len(columns) for _ in range(count + 1)]
    for j, column in enumerate(columns):
        for row, word in sorted(column.words, key=lambda pair: pair[1].left):
            # With a mere space between them, 1 and 2 would be read as a half.
            before, glue = cells[row + 1][j], " " if row == _HEADER else " ¦ "
            cells[row + 1][j] = before + glue + word.text if before else word.text
    return cells


def _is_sign(word: Word, after: Word) -> bool:
    """Whether a word could be the sign of the number after it."""
    return word.text in tuple("-−–—+") and bool(re.match("[0-9I¼-¾⅐-⅞]", after.text))


def with_near_signs(line: Line, height: float) -> Line:
    """A line with each sign joined to a number right after it. Further off, the columns decide."""
    result: Line = []
    for word in line:
        if result and _is_sign(result[-1], word) and word.left - result[-1].right <= SPACE * height:
            result[-1] = joined([result[-1], word], "")
        else:
            result.append(word)
    return result


def with_far_signs(header: Line, body: list[Line], height: float) -> list[Line]:
    """The lines, with each dash that stands well before a number joined to it as its sign.

    A dash that has a column to itself stays apart, since it means 0.
    """
    signs = [{a for a, b in pairwise(line) if _is_sign(a, b)} for line in body]
    width = len(header) or len(body)
    if not any(signs) or all(len(line) == width for line in body):
        return body
    signed = list(map(_signed, body, signs))
    if all(len(line) == width for line in signed):
        return signed
    readings = []
    rest = [
        [w for w in line if w not in line_signs]
        for line, line_signs in zip(body, signs, strict=True)
    ]
    if columns := _lined_up(header, rest, height):
        places = {word: j for j, column in enumerate(columns) for _, word in column.words}
        zeros = {word for line in body for word in _zeros(line, columns, places)}
        readings.append(
            [
                _signed(line, line_signs - zeros)
                for line, line_signs in zip(body, signs, strict=True)
            ]
        )
    # Where the places leave too many columns, the count decides.
    readings.append([_shortened(line, width) for line in body])
    if any(len(line) < width for line in body):
        readings.append(signed)
    fitting = (
        reading for reading in readings if 0 < len(_lined_up(header, reading, height)) <= width
    )
    return next(fitting, readings[0])


def _shortened(line: Line, width: int) -> Line:
    """A line with as many dashes made signs as it has words too many, the closest ones first."""
    gaps = sorted((b.left - a.right, a) for a, b in pairwise(line) if _is_sign(a, b))
    return _signed(line, {sign for _, sign in gaps[: max(len(line) - width, 0)]})


def _zeros(line: Line, columns: list[_Column], places: dict[Word, int]) -> Iterator[Word]:
    """The dashes, which have no place yet, that are nearer to a free column than to the next."""
    taken = -1
    for word, after in pairwise(line):
        if word in places:
            taken = places[word]
        elif taken < (j := places[after]) - 1 and (
            word.x - columns[j - 1].right < columns[j].left - word.x
        ):
            yield word


def _signed(line: Line, signs: set[Word]) -> Line:
    result: Line = []
    for word in line:
        signed = result and result[-1] in signs
        result.append(joined([result.pop(), word], "") if signed else word)
    return result


def _lined_up(header: Line, body: list[Line], height: float) -> list[_Column]:
    """The columns in which the words stand, or none if they are not lined up."""
    words = [(row, word) for row, line in enumerate([header, *body], _HEADER) for word in line]
    columns = _with_labels(_columns(words, height), height)
    crowded = sum(len(column.words) - len(column.rows) for column in columns)
    most = max(len(header) or len(body), *map(len, body))
    return [] if crowded * 10 > len(words) or len(columns) > most * 1.5 else columns


def _columns(words: list[tuple[int, Word]], height: float) -> list[_Column]:
    """Words grouped into columns where they overlap horizontally.

    Narrow words come first, so that one which runs over two columns does not unite them.
    """
    columns: list[_Column] = []
    margin = height / 8
    for row, word in sorted(words, key=lambda pair: pair[1].right - pair[1].left):
        start = bisect_right(columns, word.left - margin, key=lambda column: column.right)
        stop = bisect_left(columns, word.right + margin, key=lambda column: column.left)
        met = columns[start:stop]
        if len(met) > 1 and any(a.rows & b.rows for a, b in pairwise(met)):
            nearest = max(met, key=lambda c: min(c.right, word.right) - max(c.left, word.left))
            nearest.words.append((row, word))
            continue
        column = met[0] if met else _Column(word.left, word.right, [])
        column.words += [pair for other in met[1:] for pair in other.words] + [(row, word)]
        column.left = min(column.left, word.left)
        column.right = max(word.right, (met or [column])[-1].right)
        columns[start:stop] = [column]
    return columns


def _with_labels(columns: list[_Column], height: float) -> list[_Column]:
    """The columns, with each that has no label merged into the nearer neighbour that has room.

    Entries that stand well right of the last column and of its entries stay beside the table.
    """
    kept: list[_Column] = []
    for j, column in enumerate(columns):
        rows = column.rows
        sides = [(column.left - c.right, c) for c in kept[-1:]]
        sides += [(c.left - column.right, c) for c in columns[j + 1 : j + 2]]
        free = [side for side in sides if _HEADER in side[1].rows and not side[1].rows & rows]
        is_beside = column is columns[-1] and all(
            gap > height and len(other.words) > 1 for gap, other in free
        )
        if free and not is_beside:
            min(free, key=lambda side: side[0])[1].words += column.words
        else:
            kept.append(column)
    return kept
