"""The values of functions at constants, and the formulas of these, by SymPy."""

from collections.abc import Sequence
from typing import Any

import sympy

from junker_tables.analysis.functions import FAMILIES, HYPERGEOMETRIC
from junker_tables.coefficients.formula_text import Formula
from junker_tables.syntax.sympy_text import (
    function,
    plain_text,
)

_POLYNOMIALS = [name for name, family in FAMILIES.items() if family.first]


def function_value(name: str, arguments: Sequence[Any]) -> Any:
    """The SymPy value of a named function at constants, for calculating with.

    SymPy's orthogonal polynomials are kept out, as their rules hold only for whole degrees.
    """
    first, last = arguments[0], arguments[-1]
    if name in HYPERGEOMETRIC:
        if any(b.is_Integer and b <= 0 for b in arguments[HYPERGEOMETRIC[name][0] : -1]):
            return sympy.nan
        return sympy.S.One if last == 0 else function(name, arguments)
    if name == "polylog":  # SymPy would bring in the zeta function
        if last == 1 and first.is_Rational and first <= 1:
            return sympy.zoo
        return last if last == 0 else sympy.Function(name)(*arguments)
    if name in ("harmonic", "fibonacci") and not all(n.is_Integer for n in arguments):
        return sympy.Function(name)(*arguments)
    if name not in _POLYNOMIALS:
        return function(name, arguments)
    if last == 0 and name.startswith("chebyshev"):
        return sympy.cos(sympy.pi * first / 2)
    if last == 0 and name in ("hermite", "legendre"):
        scale = 2**first if name == "hermite" else 1 / sympy.gamma(1 + first / 2)
        return scale * sympy.sqrt(sympy.pi) / sympy.gamma((1 - first) / 2)
    return sympy.Function(name)(*arguments)


def formula_of(expression: Any) -> Formula:
    """A SymPy expression as a formula, in plain text and in LaTeX."""
    return Formula(plain_text(expression), sympy.latex(expression))
