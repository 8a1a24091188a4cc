"""Symmetric functions as SymPy expressions. Only those who ask for this pay for the import."""

from itertools import groupby
from typing import Any

import sympy

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.ring import Element, Ring
from junker_tables.calculator.writing import Coefficients
from junker_tables.notation.labels import SERIES, label
from junker_tables.syntax.sympy_text import rational


def in_generators(basis: Basis, terms: Coefficients) -> Any:
    """Each generator, and each monomial function, is a symbol named by its plain label."""
    products = []
    for (partition, power), value in terms.items():
        if basis is Basis.MONOMIAL:
            factors = [(partition, 1)] if partition else []
        else:
            factors = [((part,), len(list(same))) for part, same in groupby(partition)]
        symbols = [sympy.Symbol(label(basis, member)) ** n for member, n in factors]
        products.append(sympy.Mul(rational(value), sympy.Symbol("r") ** power, *symbols))
    return sympy.Add(*products)


def in_coordinates(ring: Ring, element: Element) -> Any:
    def power(prime: int, times: int) -> Any:
        point, series = ring.codes.part[prime]
        return sympy.Symbol(f"{SERIES[series]}{point}") ** times

    return sympy.Add(
        *(
            sympy.Mul(
                sympy.Rational(value, element.denominator),
                *(power(*factor) for factor in ring.codes.factors(code)),
            )
            for code, value in element.terms.items()
        )
    )
