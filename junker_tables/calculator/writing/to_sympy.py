"""Symmetric functions as SymPy expressions. Only those who ask for this pay for the import."""

from itertools import groupby
from typing import Any

import sympy

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.constants import radicand
from junker_tables.calculator.evaluation.coordinates import Coordinates
from junker_tables.calculator.ring.conversion import Converter
from junker_tables.calculator.ring.elements import Ring
from junker_tables.calculator.value import Coefficients, Lettered, Value
from junker_tables.errors import InputError
from junker_tables.letters.field import Field
from junker_tables.notation.labels import SERIES, Notation, label
from junker_tables.syntax.sympy_text import rational


def expression(value: Value, notation: Notation, points: int | None) -> Any:
    """In the coordinates of so many `points`, or else in symbols that are named by labels."""

    def polynomial(lettered: Lettered) -> Any:
        return sympy.Add(
            *(
                sympy.Mul(*(_letter(name) ** n for name, n in powers))
                * (
                    _in_coordinates(value, terms, points)
                    if points
                    else _in_labels(value, terms, notation)
                )
                for powers, terms in lettered.items()
            )
        )

    below = sympy.Mul(*(polynomial(divisor) ** n for divisor, n in value.divisors))
    if below == 0:
        raise InputError(f"the function divides by zero for {points} points. Give more.")
    return polynomial(value.numerator) / below


def _letter(name: str) -> Any:
    return sympy.sqrt(number) if (number := radicand(name)) else sympy.Symbol(name)


def _in_labels(whole: Value, terms: Coefficients, notation: Notation) -> Any:
    basis, count, products = whole.basis, sympy.Symbol(whole.count_name), []
    for (partition, power), value in terms.items():
        if not basis.of_products:
            factors = [(partition, 1)] if partition else []
        else:
            factors = [((part,), len(list(same))) for part, same in groupby(partition)]
        symbols = [sympy.Symbol(label(basis, member, notation)) ** n for member, n in factors]
        products.append(sympy.Mul(rational(value), count**power, *symbols))
    return sympy.Add(*products)


def _in_coordinates(value: Value, terms: Coefficients, points: int) -> Any:
    ring, series = Ring(points), range(value.series or 1)
    monomials = Converter(ring).convert(ring.element(value.basis, terms), Basis.MONOMIAL)
    found = Coordinates(Field(Coordinates.names(points, series)), points, series).spread(
        ring, monomials
    )
    symbols = [sympy.Symbol(f"{SERIES[s]}{point + 1}") for point in range(points) for s in series]
    return sympy.Add(
        *(
            sympy.Mul(sympy.Rational(int(n.p), int(n.q)), *map(pow, symbols, map(int, powers)))
            for powers, n in found.terms()
        )
    )
