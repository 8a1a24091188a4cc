"""Whether a number that stands for another may have been printed so, and not only read so."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from junker_tables.scan.align.confusions import shape, shapes_read_for
from junker_tables.scan.align.entries import Match, Pair
from junker_tables.scan.align.slips import Line
from junker_tables.scan.model import Truth
from junker_tables.tabular.cell_values import Entry

_FAULTS = Match.OTHER, Match.EXTRA
_NEARBY = 2  # lines
_SUPPORT = 3  # entries that have to fit, for each further fault in a line


class Signs(NamedTuple):
    """How well the entries around a number were read, and which habits of OCR explain it."""

    fitting: int  # entries of its line
    faults: int  # the others that do not fit
    stray: bool  # no true entry is left for it
    astray: bool  # it stands in another column than its neighbours would put it
    echo: bool  # it is the entry beside its own
    repeated: bool  # the line above or below has it in the same column
    twice: bool  # its own line has it again
    foreign: bool  # no entry of the true row has these digits, above or below the bar
    fraction: bool  # it, or the true entry
    maimed: bool  # it lacks a digit, has the bar for a minus, or has another numerator

    @property
    def worth_a_look(self) -> bool:
        """OCR mostly errs by copying numbers that stand nearby. It seldom invents one."""
        copied = self.twice or self.repeated
        if self.foreign and not copied:
            return True
        if self.stray:
            return not (self.fraction or self.faults or self.echo or copied)
        if self.fraction:
            explained = self.maimed or self.echo or copied or self.astray
            return not explained and self.fitting >= self.faults
        explained = self.echo and (self.repeated or self.astray)
        return not explained and self.fitting >= _SUPPORT * self.faults


class LineSigns:
    """Gives the signs of any entry of one line. What they share is worked out once."""

    def __init__(self, lines: Sequence[Line], index: int, truth: Truth) -> None:
        self.line, self._lines, self._index, self._truth = lines[index], lines, index, truth
        self._row, pairs = truth[self.line.row or 0], self.line.pairs
        self._faults = sum(pair.match in _FAULTS for pair in pairs)
        self._filled = [j for j, text in enumerate(self._row) if text]
        self._true_parts = {part for text in set(self._row) for part in _parts(text)}
        self._counts = Counter(_reading(pair.token.entry) for pair in pairs)
        self._above_and_below = {
            (token.column, _reading(token.entry)) for x in self._around(1) for token in x.tokens
        }
        # An extra entry may stand out of order. These two lists rise all the same.
        columns = [pair.column for pair in pairs]
        self._least_from = list(accumulate(reversed(columns), min))[::-1]
        self._greatest_up_to = list(accumulate(columns, max))

    @cached_property
    def exact(self) -> float:
        """The share of its row, and of those above and below, that was read as it is."""
        return (_exact([self.line], self._truth) + _exact(self._around(_NEARBY), self._truth)) / 2

    def of(self, pair: Pair) -> Signs:
        """`pair` is one of the line's that does not fit."""
        read, column, reading = pair.token.entry, pair.column, _reading(pair.token.entry)
        right = "" if pair.match is Match.EXTRA else self._row[column]
        others, faults = len(self.line.pairs) - 1, self._faults - 1
        other_top = read.text.lstrip("-").partition("/")[:2] != right.lstrip("-").partition("/")[:2]
        unlike = other_top and ("/" in read.text or faults > 0 or others < 2)
        digits, size = iter(right), shape(read).lstrip("-")
        shorter = len(read.text) < len(right) and all(digit in digits for digit in read.text)
        return Signs(
            fitting=others - faults,
            faults=faults,
            stray=not right,
            astray=_offset(pair) not in ([*map(_offset, self._neighbours(column))] or [0]),
            echo=any(size in shapes_read_for(self._row[j]) for j in self._beside(column)),
            repeated=(pair.token.column, reading) in self._above_and_below,
            twice=self._counts[reading] > 1,
            foreign=_parts(read.text)[-1] not in self._true_parts,
            fraction="/" in read.text + right,
            maimed=shorter or read.text == f"-{right}" or unlike,
        )

    def credence(self, pair: Pair) -> float:
        """The higher, the sooner it should be looked up."""
        signs = self.of(pair)
        habits = signs.echo + signs.repeated + signs.astray + signs.stray + signs.fraction
        return self.exact - signs.faults / 2 - habits / 10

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
    """It tells entries apart as they do themselves, and is quicker to hash than a fraction."""
    return entry.text, entry.value is None


def _parts(text: str) -> list[str]:
    return text.lstrip("-").split("/")


def _exact(lines: Sequence[Line], truth: Truth) -> float:
    rows = [line for line in lines if line.row is not None]
    due = sum(max(len(x.pairs), sum(map(bool, truth[x.row or 0]))) for x in rows)
    return sum(pair.match is Match.SAME for line in rows for pair in line.pairs) / max(due, 1)


def _offset(pair: Pair) -> int:
    return pair.token.column - pair.column
