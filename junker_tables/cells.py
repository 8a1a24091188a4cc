"""The exact entries of a table, as integers over one denominator a row, and their text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple

Spell = Callable[[int, int], str]
"""Writes a fraction in lowest terms, given its numerator and positive denominator."""

_REMEMBERED = 500_000  # texts kept at a time, to bound the memory of a large table


class Row(NamedTuple):
    """Numerators for the listed columns, the others being zero; for all, if none are listed."""

    denominator: int
    numerators: Sequence[int]
    columns: Sequence[int] | None = None

    @classmethod
    def of(cls, values: Iterable[Fraction]) -> "Row":
        values = list(values)
        denominator = lcm(*(value.denominator for value in values))
        return cls(denominator, [int(value * denominator) for value in values])

    def terms(self) -> list[tuple[int, Fraction]]:
        """The non-zero entries with their columns, from left to right."""
        columns = range(len(self.numerators)) if self.columns is None else self.columns
        pairs = sorted(zip(columns, self.numerators, strict=True))
        return [(column, Fraction(n, self.denominator)) for column, n in pairs if n]

    def integers(self, width: int) -> Sequence[int]:
        """The numerators of all columns."""
        if self.columns is None:
            return self.numerators
        dense = [0] * width
        for column, numerator in zip(self.columns, self.numerators, strict=True):
            dense[column] = numerator
        return dense


def exact(numerator: int, denominator: int) -> str:
    try:
        return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"
    except ValueError:  # Python refuses to write very long integers
        from flint import fmpq

        return str(fmpq(numerator, denominator))


def blank_zero(numerator: int, denominator: int) -> str:
    return exact(numerator, denominator) if numerator else ""


def spell_rows(rows: Iterable[Row], width: int, spell: Spell) -> Iterator[list[str]]:
    """The text of each row in turn. A value that recurs is reduced and written only once.

    >>> list(spell_rows([Row(6, [-4, 6], [2, 0])], 3, exact))
    [['1', '0', '-2/3']]
    """
    zero = spell(0, 1)
    known: dict[int, _Texts] = {}
    for count, (denominator, numerators, columns) in enumerate(rows):
        if count % 64 == 0 and sum(map(len, known.values())) > _REMEMBERED:
            known.clear()
        if denominator not in known:
            known[denominator] = _Texts(denominator, spell)
        texts = map(known[denominator].__getitem__, numerators)
        if columns is None:
            yield list(texts)
        else:
            line = [zero] * width
            for column, text in zip(columns, texts, strict=True):
                line[column] = text
            yield line


class _Texts(dict[int, str]):
    """The text for each numerator over one denominator."""

    __slots__ = ("denominator", "spell")

    def __init__(self, denominator: int, spell: Spell) -> None:
        self.denominator = denominator
        self.spell = spell

    def __missing__(self, numerator: int) -> str:
        common = gcd(numerator, self.denominator)
        text = self[numerator] = self.spell(numerator // common, self.denominator // common)
        return text
