"""Turning SymPy's expressions into questions. What SymPy knows of a name is not guessed anew."""

import re
from collections.abc import Collection
from typing import Any

import sympy

from junker_tables.calculator.reserved_letters import as_moment
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.syntax.letters import LETTER, unused
from junker_tables.syntax.sympy_text import as_text, words_in

_SHAPE = re.compile(r"(?:s|m|f|am)\[([1-9][0-9]*(?:,[1-9][0-9]*)*)\]")
_SAME_EITHER_WAY = re.compile(r"s\[1\]|(?:m|f|am)\[[0-9]+\]")
_NEVER_CLASSICAL = re.compile(r"(?:s|a)[0-9]+|sum\(.*|[a-z]+\[.*")


def algebraic_text(expression: Any, letters: Collection[str] = ()) -> str:
    """Write a rational function with square roots, or an equation, as our text.

    A constant such as pi must be among the `letters`.
    """
    if isinstance(expression, sympy.Poly):
        if expression.domain.is_FiniteField:
            raise InputError("the Poly has a modulus. Give one with rational coefficients.")
        expression = expression.as_expr()
    if not isinstance(expression, sympy.Expr | sympy.Eq):
        return as_text(expression)
    for name in sorted({*map(str, expression.atoms(sympy.NumberSymbol))} - {*letters}):
        raise InputError(f"{name} is no rational number. For a letter, use Symbol({name!r}).")
    if expression.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise InputError(f"{str(expression)[:60]} is infinite or undefined. Correct it.")
    for call in sorted(map(str, expression.atoms(sympy.Function, sympy.Derivative))):
        raise InputError(f"{call[:60]} is no rational function. Put a symbol for it.")
    if not all(symbol.is_commutative for symbol in expression.atoms(sympy.Symbol)):
        raise InputError(f"{expression} does not commute. Use plain symbols.")
    return as_text(expression.xreplace({sympy.I: sympy.Function("sqrt")(-1)}))


def option_text(expression: Any) -> tuple[str, set[str]]:
    """Write an expression for `roots` or `given` as text, and list its letters. π may be one."""
    whole = expression.as_expr() if isinstance(expression, sympy.Poly) else expression
    letters = words_in(whole)
    if whole.has(sympy.pi):
        if "pi" in map(str, whole.free_symbols):
            raise InputError("pi is both a symbol and SymPy's constant. Rename the symbol.")
        letters.add("pi")
    return algebraic_text(expression, letters), letters


def polynomial_text(polynomial: Any, beside: str) -> tuple[str, set[str]]:
    """Write a polynomial for `roots` as text, with the generator of a `Poly` as its unknown.

    The names that are made up for this occur nowhere in the text `beside`.
    """
    if not (isinstance(polynomial, sympy.Poly) and polynomial.is_univariate):
        return option_text(polynomial)
    unknown, taken = polynomial.gen, [*beside, *str(polynomial.as_expr())]
    namesakes = str(unknown) in map(str, polynomial.free_symbols_in_domain)
    is_letter = unknown.is_Symbol and LETTER.fullmatch(str(unknown)) and not namesakes
    if is_letter and polynomial.free_symbols == {unknown} and not polynomial.has(sympy.pi):
        return option_text(polynomial)
    if not (is_letter and str(unknown).isalpha()):
        unknown = sympy.Symbol(unused("xtzyuwXTZYUW", taken))
        polynomial = sympy.Poly(polynomial.all_coeffs(), unknown, domain=polynomial.domain)
    text, letters = option_text(polynomial)
    return f"{unused('PQRFG', taken)}({unknown}) = {text}", letters


def are_partitions(names: Collection[str]) -> bool:
    """Whether some symbols are of the classical notation, and that changes what they mean.

    >>> are_partitions(["m[2,1]", "e3", "t"]), are_partitions(["m[2,1]", "m[1,1;1,0]"])
    (True, False)
    """
    others = [name for name in names if not _is_shape(name)]
    doubtful = {*names} - {*others} - {*filter(_SAME_EITHER_WAY.fullmatch, names)}
    return bool(doubtful) and not any(map(_NEVER_CLASSICAL.fullmatch, others))


def _is_shape(name: str) -> bool:
    parts = [*map(int, match[1].split(","))] if (match := _SHAPE.fullmatch(name)) else []
    return bool(parts) and parts == sorted(parts, reverse=True)


def may_be_letter(name: str) -> bool:
    """Whether a name is neither a coordinate, nor a moment, nor the number of points."""
    return not (re.fullmatch(f"[{SERIES}][0-9]+|r|p0", name) or as_moment(name))
