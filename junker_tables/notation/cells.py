"""The text of a table's cells. Each distinct value is reduced and written only once."""

from collections.abc import Callable, Iterator, Sequence
from math import gcd

import numpy as np

from junker_tables.algebra.integers import Array
from junker_tables.algebra.rows import Matrix
from junker_tables.textio.numbers import exact

Spell = Callable[[int, int], str]
"""Writes a fraction in lowest terms, given its numerator and positive denominator."""

_REMEMBERED = 400_000  # texts kept at a time, to bound the memory of a large table


def blank_zero(numerator: int, denominator: int) -> str:
    return exact(numerator, denominator) if numerator else ""


def spell_rows(matrix: Matrix, spell: Spell) -> Iterator[list[str]]:
    """The text of each row in turn.

    >>> from fractions import Fraction
    >>> list(spell_rows(Matrix.of([{0: 1, 2: Fraction(-2, 3)}], 3), exact))
    [['1', '0', '-2/3']]
    """
    for band in spell_bands(matrix, spell):
        yield from band.tolist()


def spell_bands(matrix: Matrix, spell: Spell) -> Iterator[Array]:
    """Some rows at a time, as an array of texts."""
    known: dict[int, _Texts] = {}
    zero = spell(0, 1)
    for numerators, denominators in matrix.bands():
        if sum(map(len, known.values())) > _REMEMBERED:
            known.clear()
        texts, choices = [zero], np.zeros(numerators.shape, np.int32)
        for denominator, rows in _by_denominator(denominators):
            own = known.setdefault(denominator, _Texts(denominator, spell))
            values = numerators[rows]
            present, chosen = values != 0, np.zeros(values.shape, np.int32)
            distinct, which = np.unique(values[present], return_inverse=True)
            chosen[present] = which + len(texts)
            choices[rows] = chosen
            texts += map(own.__getitem__, distinct.tolist())
        yield np.array(texts, object).take(choices)


def _by_denominator(denominators: Sequence[int]) -> list[tuple[int, list[int] | slice]]:
    groups: dict[int, list[int]] = {}
    for row, denominator in enumerate(denominators):
        groups.setdefault(denominator, []).append(row)
    return list(groups.items()) if len(groups) > 1 else [(denominators[0], slice(None))]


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
