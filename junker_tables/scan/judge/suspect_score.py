"""Weighing whether a wrong number in OCR text may be a misprint, and no mere misreading."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from junker_tables.scan.align.ocr_confusions import ocr_shape, shapes_read_for
from junker_tables.scan.align.sequence_alignment import Match, Pair
from junker_tables.scan.align.shifted_rows import Line
from junker_tables.scan.model import Truth
from junker_tables.table_readers.cell_values import Entry

_FAULTS = Match.OTHER, Match.EXTRA
_NEARBY = 2  # lines
_SUPPORT = 3  # entries that have to fit, for each further fault in a line


class Clues(NamedTuple):
    """How well the entries around a number were read, and which habits of OCR explain it."""

    fitting: int  # entries of its line that fit
    faults: int  # other entries of its line that do not fit
    extra: bool  # no true entry is left for it
    off_column: bool  # it stands in another column than its neighbours would put it
    copies_neighbour: bool  # it is the entry beside its own
    repeated: bool  # the line above or below has it in the same column
    twice: bool  # its own line has it again
    unlike_row: bool  # no entry of the true row has these digits, above or below the bar
    fraction: bool  # it is a fraction, or the true entry is
    damaged: bool  # it lacks a digit, has the bar for a minus, or has another numerator

    @property
    def worth_a_look(self) -> bool:
        """Whether the number should be looked up, because no habit of OCR explains it.

        OCR mostly errs by copying numbers that stand nearby, and seldom invents one.
        """
        copied = self.twice or self.repeated
        if self.unlike_row and not copied:
            return True
        if self.extra:
            return not (self.fraction or self.faults or self.copies_neighbour or copied)
        if self.fraction:
            explained = self.damaged or self.copies_neighbour or copied or self.off_column
            return not explained and self.fitting >= self.faults
        explained = self.copies_neighbour and (self.repeated or self.off_column)
        return not explained and self.fitting >= _SUPPORT * self.faults


class LineClues:
    """Gives the clues for any entry of one line. What they share is worked out once."""

    def __init__(self, lines: Sequence[Line], index: int, truth: Truth) -> None:
        self.line, self._lines, self._index, self._truth = lines[index], lines, index, truth
        self._row, pairs = truth[self.line.row or 0], self.line.pairs
        self._faults = sum(pair.match in _FAULTS for pair in pairs)
        self._filled = [j for j, text in enumerate(self._row) if text]
        self._true_parts = {part for text in set(self._row) for part in _parts(text)}
        self._counts = Counter(_reading(pair.token.entry) for pair in pairs)
        self._above_and_below = {
            (token.column, _reading(token.entry))
            for line in self._around(1)
            for token in line.tokens
        }
        # An extra entry may stand out of order. These two lists rise all the same.
        columns = [pair.column for pair in pairs]
        self._least_from = list(accumulate(reversed(columns), min))[::-1]
        self._greatest_up_to = list(accumulate(columns, max))

    @cached_property
    def exact(self) -> float:
        """The share of this line's entries, and of those nearby, that were read rightly."""
        return (_exact([self.line], self._truth) + _exact(self._around(_NEARBY), self._truth)) / 2

    def of(self, pair: Pair) -> Clues:
        """The clues for one entry of this line that does not fit."""
        read, column, reading = pair.token.entry, pair.column, _reading(pair.token.entry)
        right = "" if pair.match is Match.EXTRA else self._row[column]
        others, faults = len(self.line.pairs) - 1, self._faults - 1
        has_other_numerator = (
            read.text.lstrip("-").partition("/")[:2] != right.lstrip("-").partition("/")[:2]
        )
        unlike = has_other_numerator and ("/" in read.text or faults > 0 or others < 2)
        digits, unsigned_shape = iter(right), ocr_shape(read).lstrip("-")
        shorter = len(read.text) < len(right) and all(digit in digits for digit in read.text)
        return Clues(
            fitting=others - faults,
            faults=faults,
            extra=not right,
            off_column=_offset(pair) not in ([*map(_offset, self._neighbours(column))] or [0]),
            copies_neighbour=any(
                unsigned_shape in shapes_read_for(self._row[j]) for j in self._beside(column)
            ),
            repeated=(pair.token.column, reading) in self._above_and_below,
            twice=self._counts[reading] > 1,
            unlike_row=_parts(read.text)[-1] not in self._true_parts,
            fraction="/" in read.text + right,
            damaged=shorter or read.text == f"-{right}" or unlike,
        )

    def credence(self, pair: Pair) -> float:
        """A score for an entry that does not fit. The higher it is, the likelier is a misprint."""
        clues = self.of(pair)
        habits = [
            clues.copies_neighbour,
            clues.repeated,
            clues.off_column,
            clues.extra,
            clues.fraction,
        ].count(True)
        return self.exact - clues.faults / 2 - habits / 10

    def _around(self, reach: int) -> list[Line]:
        lines, index = self._lines, self._index
        return [*lines[max(index - reach, 0) : index], *lines[index + 1 : index + 1 + reach]]

    def _neighbours(self, column: int) -> list[Pair]:
        """The last pair before this column, and the first after it."""
        before = bisect_left(self._least_from, column)
        after = bisect_right(self._greatest_up_to, column)
        return self.line.pairs[max(before - 1, 0) : before] + self.line.pairs[after : after + 1]

    def _beside(self, column: int) -> list[int]:
        """The columns of the nearest true entries on either side."""
        before, after = bisect_left(self._filled, column), bisect_right(self._filled, column)
        return self._filled[max(before - 1, 0) : before] + self._filled[after : after + 1]


def _reading(entry: Entry) -> tuple[str, bool]:
    """A key that is equal for equal entries, and quicker to hash than a fraction."""
    return entry.text, entry.value is None


def _parts(text: str) -> list[str]:
    return text.lstrip("-").split("/")


def _exact(lines: Sequence[Line], truth: Truth) -> float:
    """The share of the entries of these lines that were read rightly."""
    rows = [line for line in lines if line.row is not None]
    due = sum(max(len(line.pairs), sum(map(bool, truth[line.row or 0]))) for line in rows)
    return sum(pair.match is Match.SAME for line in rows for pair in line.pairs) / max(due, 1)


def _offset(pair: Pair) -> int:
    """By how many columns an entry stands to the right of the true one."""
    return pair.token.column - pair.column
