"""Symmetric functions to SymPy and back. Only those who ask for this pay for the import."""

from fractions import Fraction
from itertools import groupby
from typing import Any

import sympy

from junker_tables.algebra.ring import Element, Ring
from junker_tables.analysis.to_sympy import plain_text
from junker_tables.basis import Basis
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES, label
from junker_tables.notation.parser import parse_tree
from junker_tables.notation.syntax import Call, Name, Source
from junker_tables.notation.writing import Coefficients


def rational(value: Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)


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


def as_text(expression: Any) -> str:
    """A SymPy expression as our parser reads it."""
    if isinstance(expression, sympy.Eq):
        return f"{as_text(expression.lhs)} = {as_text(expression.rhs)}"
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    if isinstance(expression, int | Fraction):
        expression = rational(Fraction(expression))
    if not isinstance(expression, sympy.Expr):
        raise InputError(f"{expression!r} is not a SymPy expression. For text, use parse.")
    if expression.has(sympy.Float):
        raise InputError("the expression holds a Float, which is not exact. Use a Rational.")
    for symbol in expression.free_symbols:
        if not isinstance(parse_tree(Source(str(symbol)), {"sum"}), Name | Call):
            raise InputError(f"the symbol {str(symbol)!r} is not one name. Rename it.")
    return plain_text(expression)
