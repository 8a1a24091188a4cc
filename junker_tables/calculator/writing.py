"""A symmetric function as text, LaTeX or JSON, with its terms in the order of the tables."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.book.order import product_rank
from junker_tables.combinatorics import Partition, Weight, weight_of
from junker_tables.notation.labels import Notation, label
from junker_tables.notation.sums import sum_text
from junker_tables.notation.symbols import Script, Symbol, product_text

Coefficients = Mapping[tuple[Partition, int], Fraction]
"""By partition and power of r, the number of points."""


def in_order(basis: Basis, terms: Coefficients) -> Iterator[tuple[Partition, dict[int, Fraction]]]:
    """Each partition with its polynomial in r. Higher weights come first."""
    weights: dict[Weight, dict[Partition, dict[int, Fraction]]] = {}
    for (partition, power), value in terms.items():
        weights.setdefault(weight_of(partition), {}).setdefault(partition, {})[power] = value
    for weight in sorted(weights, key=lambda w: (sum(w), w), reverse=True):
        same, rank = weights[weight], product_rank(weight) if weight else len
        for partition in sorted(same, key=rank, reverse=basis is Basis.MONOMIAL):
            yield partition, same[partition]


def function_text(basis: Basis, terms: Coefficients, notation: Notation, script: Script) -> str:
    times = "*" if script == "plain" else " "
    pieces = []
    for partition, polynomial in in_order(basis, terms):
        scalars = _scalars(polynomial, script)
        if not partition:
            pieces += scalars
            continue
        factor, scalar = scalars[0]
        if len(scalars) > 1:
            factor = Fraction(1 if factor > 0 else -1)
            scalar = f"({sum_text(((value * factor, r) for value, r in scalars), script)})"
        name = label(basis, partition, notation, script)
        pieces.append((factor, name if scalar == "1" else scalar + times + name))
    return sum_text(pieces, script)


def function_json(basis: Basis, terms: Coefficients) -> dict[str, Any]:
    return {
        "basis": basis.value,
        "terms": [
            {"partition": partition, "coefficient": sum_text(_scalars(value, "plain"), "plain")}
            for partition, value in in_order(basis, terms)
        ],
    }


def _scalars(polynomial: Mapping[int, Fraction], script: Script) -> list[tuple[Fraction, str]]:
    return [
        (polynomial[power], product_text([Symbol("r", "", power)], script) if power else "1")
        for power in sorted(polynomial, reverse=True)
    ]
