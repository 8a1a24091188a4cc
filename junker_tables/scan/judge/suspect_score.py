"""Whether a number that stands for another may have been printed so, and not only read so."""

from collections.abc import Sequence
from typing import NamedTuple

from junker_tables.scan.align.confusions import shape, shapes_read_for
from junker_tables.scan.align.entries import Match, Pair
from junker_tables.scan.align.slips import Line
from junker_tables.scan.model import Truth

_NEARBY = 2  # lines
_SUPPORT = 3  # entries that have to fit, for each further fault in a line


class Signs(NamedTuple):
    """How well the entries around a number were read, and which habits of OCR explain it."""

    fitting: int  # entries of its line
    faults: int  # the others that do not fit
    exact: float  # the share of its row, and of those above and below, that was read as it is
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

    @property
    def credence(self) -> float:
        """The higher, the sooner it should be looked up."""
        habits = self.echo + self.repeated + self.astray + self.stray + self.fraction
        return self.exact - self.faults / 2 - habits / 10


def signs(lines: Sequence[Line], index: int, pair: Pair, truth: Truth) -> Signs:
    line, read, column = lines[index], pair.token.entry, pair.column
    row, others = truth[line.row or 0], [each for each in line.pairs if each is not pair]
    right = "" if pair.match is Match.EXTRA else row[column]

    def around(reach: int) -> list[Line]:
        return [*lines[max(index - reach, 0) : index], *lines[index + 1 : index + 1 + reach]]

    neighbours = [p for p in others if p.column < column][-1:]
    neighbours += [p for p in others if p.column > column][:1]
    beside = [*filter(None, row[:column])][-1:] + [*filter(None, row[column + 1 :])][:1]
    tops, digits = {text.lstrip("-").partition("/")[:2] for text in (read.text, right)}, iter(right)
    unlike = len(tops) > 1 and ("/" in read.text or faults(others) > 0 or len(others) < 2)
    shorter = len(read.text) < len(right) and all(digit in digits for digit in read.text)
    return Signs(
        fitting=len(others) - faults(others),
        faults=faults(others),
        exact=(_exact([line], truth) + _exact(around(_NEARBY), truth)) / 2,
        stray=not right,
        astray=_offset(pair) not in ([*map(_offset, neighbours)] or [0]),
        echo=any(shape(read).lstrip("-") in shapes_read_for(text) for text in beside),
        repeated=any(pair.token in other.tokens for other in around(1)),
        twice=any(each.token.entry == read for each in others),
        foreign=not any(_parts(read.text)[-1] in _parts(text) for text in row),
        fraction="/" in read.text + right,
        maimed=shorter or read.text == f"-{right}" or unlike,
    )


def faults(pairs: Sequence[Pair]) -> int:
    return sum(pair.match in (Match.OTHER, Match.EXTRA) for pair in pairs)


def _parts(text: str) -> list[str]:
    return text.lstrip("-").split("/")


def _exact(lines: Sequence[Line], truth: Truth) -> float:
    rows = [line for line in lines if line.row is not None]
    due = sum(max(len(x.pairs), sum(map(bool, truth[x.row or 0]))) for x in rows)
    return sum(pair.match is Match.SAME for line in rows for pair in line.pairs) / max(due, 1)


def _offset(pair: Pair) -> int:
    return pair.token.column - pair.column
