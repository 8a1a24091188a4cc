"""The label of a member of a basis, in Junker's notation, the modern or the classical one."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import Literal

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Part, Partition
from junker_tables.errors import InputError
from junker_tables.notation.symbols import BETWEEN_FACTORS, FRAKTUR_A, Script, Symbol, product_text

Notation = Literal["junker", "modern", "classical"]
NOTATIONS: tuple[Notation, ...] = ("junker", "modern", "classical")

SERIES = "xyztuvwgh"
"""The letter of each series. Those that name functions, and r for the points, are left out."""

LETTERS = {basis.letter: basis for basis in Basis} | {
    "a": Basis.ELEMENTARY,
    "s": Basis.POWER,
    "schur": Basis.SCHUR,
}
"""The basis that each letter names in plain text. In the classical notation s is Schur's."""

_LONGEST_SUBSCRIPT = 6
_TIMES = {"plain": "*", "latex": r" \cdot ", "unicode": "·", "html": "·"}
_JUNKERS = {Basis.ELEMENTARY: "a", Basis.POWER: FRAKTUR_A}


def label(
    basis: Basis, partition: Partition, notation: Notation = "junker", script: Script = "plain"
) -> str:
    """Write the label of the member of a basis that a partition indexes.

    >>> bases = [Basis.named(letter) for letter in "epmh"]
    >>> [label(basis, ((2, 1), (0, 1))) for basis in bases]
    ['a2*a112', 's2*s112', 'sum(x1^2*y1*y2)', 'h[0,1]*h[2,1]']
    >>> [label(basis, ((2, 1), (0, 1)), "modern", "latex") for basis in bases[1:3]]
    ['p_{0,1} p_{2,1}', 'm_{(2,1)(0,1)}']
    >>> [label(basis, ((2, 0), (1, 0)), "classical") for basis in Basis]
    ['e1*e2', 'p1*p2', 'm[2,1]', 'h1*h2', 'f[2,1]', 'am[2,1]', 's[2,1]']
    """
    return labeller(basis, notation, script)(partition)


@cache
def labeller(
    basis: Basis,
    notation: Notation,
    script: Script,
    name: str | None = None,
    series: Sequence[str] = SERIES,
) -> Callable[[Partition], str]:
    """A function that writes the members of one basis as `label` does, and caches their factors.

    `name` is the author's for the family, and `series` has theirs for the coordinates.
    """
    usual = family_letter(basis, notation)
    if not usual:
        return lambda partition: _summed(partition, series, script) if partition else "1"
    letter = name or usual
    if not basis.of_products:
        notation = "classical" if basis is Basis.SCHUR else notation
        return lambda partition: _single(letter, partition, notation, script) if partition else "1"
    if notation == "junker" and basis not in _JUNKERS:
        notation = "modern"
    join = BETWEEN_FACTORS[script].join

    @lru_cache(maxsize=1 << 14)
    def factors(parts: Partition) -> str:
        same = groupby(sorted(parts, key=sum))
        return join([_factor(letter, part, len(list(n)), notation, script) for part, n in same])

    def product(partition: Partition) -> str:
        """Write a product in two cached halves: its small factors, and its large ones.

        Each half recurs far more often than the whole.
        """
        cut = bisect_left(partition, True, key=_is_small)
        if 0 < cut < len(partition):
            return join([factors(partition[cut:]), factors(partition[:cut])])
        return factors(partition) or "1"

    return product


@lru_cache(maxsize=1 << 14)
def _is_small(part: Part) -> bool:
    return sum(part) < 4


def family_letter(basis: Basis, notation: Notation) -> str | None:
    """The letter that names a basis in a notation.

    It is None for Junker's monomial functions, which are written with their coordinates.
    """
    if notation == "junker" and basis is Basis.MONOMIAL:
        return None
    if notation == "junker" and basis in _JUNKERS:
        return _JUNKERS[basis]
    return "schur" if basis is Basis.SCHUR and notation != "classical" else basis.letter


def multiple(label: str, factor: str, is_zero: bool, script: Script) -> str:
    """The label of a multiple of a function, which may be known to vanish.

    >>> multiple("a12", "3", False, "plain"), multiple("a12", "1", True, "plain")
    ('3*a12', 'a12 = 0')
    """
    text = label if factor == "1" else f"{factor}{_TIMES[script]}{label}"
    return f"{text} = 0" if is_zero else text


def _single(letter: str, partition: Partition, notation: Notation, script: Script) -> str:
    """Write a function that has its whole partition as one index, such as m[2,1;0,1]."""
    classical = notation == "classical"
    vectors = [subscript(part, "classical" if classical else "modern") for part in partition]
    vectors = [",".join(vectors)] if classical else vectors
    if script == "plain":
        return f"{letter}[{';'.join(vectors)}]"
    return product_text([Symbol(letter, "".join(f"({v})" for v in vectors))], script)


def _summed(partition: Partition, series: Sequence[str], script: Script) -> str:
    """Write a monomial function as Junker does, such as sum(x1^2*y2)."""
    coordinates = [
        _coordinates(part, point, series, script) for point, part in enumerate(partition, start=1)
    ]
    join = BETWEEN_FACTORS[script].join
    if script == "plain":
        return f"sum({join(coordinates)})"
    return join([product_text([Symbol("Σ")], script), *coordinates])


@lru_cache(maxsize=1 << 14)
def _coordinates(part: Part, point: int, series: Sequence[str], script: Script) -> str:
    """Write the coordinates of one point, raised to the powers in a part, such as x1^2*y1."""
    powers = [Symbol(series[index], str(point), n) for index, n in enumerate(part) if n]
    return product_text(powers, script)


@lru_cache(maxsize=1 << 14)
def _factor(letter: str, part: Part, power: int, notation: Notation, script: Script) -> str:
    return product_text([Symbol(letter, subscript(part, notation), power)], script)


@lru_cache(maxsize=4096)
def subscript(part: Part, notation: Notation = "junker") -> str:
    """The subscript of an elementary function or a power sum of a given weight.

    Junker repeats the digit of each series up to weight 6, and then writes the vector (§1).

    >>> subscript((2, 1)), subscript((7, 3))
    ('112', '7,3')
    """
    if notation == "classical":
        return str(sum(part))
    if notation == "junker" and sum(part) <= _LONGEST_SUBSCRIPT:
        return "".join(str(series) * degree for series, degree in enumerate(part, start=1))
    return ",".join(map(str, part))


def check_notation(notation: Notation, series: int, subject: str) -> None:
    """Refuse the classical notation for more than one series. `subject` is for the message."""
    if notation == "classical" and series > 1:
        raise InputError(
            f"the classical notation is for one series, but {subject} has {series}. Choose "
            "--notation modern, or a weight such as 6,0."
        )


def examples(notation: Notation, script: Script) -> dict[str, str]:
    """One label of each basis, by the name of the basis, for the key to the symbols."""
    labels = {}
    for basis in Basis:
        partition: Partition
        if basis.definition.meaning and (notation == "classical" or basis is Basis.SCHUR):
            partition = ((3,),) if basis.of_products else ((2,), (1,))
            labels[basis.value] = label(basis, partition, "classical", script)
        else:
            partition = ((2, 1),) if basis.of_products else ((2, 1), (0, 1))
            labels[basis.value] = label(basis, partition, notation, script)
    return labels
