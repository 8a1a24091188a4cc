"""The label of a member of a basis, in Junker's notation, the modern or the classical one."""

from functools import lru_cache
from itertools import groupby
from typing import Literal

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Part, Partition
from junker_tables.errors import InputError
from junker_tables.notation.symbols import FRAKTUR_A, Script, Symbol, product_text

Notation = Literal["junker", "modern", "classical"]
NOTATIONS: tuple[Notation, ...] = ("junker", "modern", "classical")

SERIES = "xyztuvwgh"
"""The letter of each series. Those that name functions, and r for the points, are left out."""

LETTERS = {
    "a": Basis.ELEMENTARY,
    "e": Basis.ELEMENTARY,
    "s": Basis.POWER,
    "p": Basis.POWER,
    "m": Basis.MONOMIAL,
}
"""The basis that each letter names in plain text."""

_LONGEST_SUBSCRIPT = 6
_JUNKERS = {Basis.ELEMENTARY: "a", Basis.POWER: FRAKTUR_A}


def label(
    basis: Basis, partition: Partition, notation: Notation = "junker", script: Script = "plain"
) -> str:
    """Write one member of a basis.

    >>> [label(basis, ((2, 1), (0, 1))) for basis in Basis]
    ['a2*a112', 's2*s112', 'sum(x1^2*y1*y2)']
    >>> [label(basis, ((2, 1), (0, 1)), "modern", "latex") for basis in Basis]
    ['e_{0,1} e_{2,1}', 'p_{0,1} p_{2,1}', 'm_{(2,1)(0,1)}']
    >>> [label(basis, ((2, 0), (1, 0)), "classical") for basis in Basis]
    ['e1*e2', 'p1*p2', 'm[2,1]']
    """
    if basis is not Basis.MONOMIAL or not partition:
        letter = _JUNKERS.get(basis, "") if notation == "junker" else basis.value[0]
        factors = groupby(sorted(partition, key=sum))
        symbols = [Symbol(letter, subscript(p, notation), len(list(same))) for p, same in factors]
        return product_text(symbols, script)
    if notation != "junker":
        vectors = [subscript(part, notation) for part in partition]
        vectors = [",".join(vectors)] if notation == "classical" else vectors
        if script == "plain":
            return f"m[{';'.join(vectors)}]"
        return product_text([Symbol("m", "".join(f"({v})" for v in vectors))], script)
    symbols = [
        Symbol(SERIES[series], str(point), degree)
        for point, part in enumerate(partition, start=1)
        for series, degree in enumerate(part)
        if degree
    ]
    if script == "plain":
        return f"sum({product_text(symbols, script)})"
    return product_text([Symbol("Σ"), *symbols], script)


@lru_cache(maxsize=4096)
def subscript(part: Part, notation: Notation = "junker") -> str:
    """Junker repeats the digit of each series up to weight 6, and then writes the vector (§1).

    >>> subscript((2, 1)), subscript((7, 3))
    ('112', '7,3')
    """
    if notation == "classical":
        return str(sum(part))
    if notation == "junker" and sum(part) <= _LONGEST_SUBSCRIPT:
        return "".join(str(series) * degree for series, degree in enumerate(part, start=1))
    return ",".join(map(str, part))


def check_notation(notation: Notation, series: int, subject: str) -> None:
    if notation == "classical" and series > 1:
        raise InputError(
            f"the classical notation is for one series, but {subject} has {series}. Choose "
            "--notation modern, or a weight such as 6,0."
        )
