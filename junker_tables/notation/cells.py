"""The text of a table's cells."""

from collections.abc import Callable, Iterable, Iterator
from math import gcd

from junker_tables.algebra.rows import Row
from junker_tables.textio.numbers import exact

Spell = Callable[[int, int], str]
"""Writes a fraction in lowest terms, given its numerator and positive denominator."""

_REMEMBERED = 500_000  # texts kept at a time, to bound the memory of a large table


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
