"""Symmetric functions as SymPy expressions. Only those who ask for this pay for the import."""

from itertools import groupby
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.evaluation.coordinate_polynomials import Coordinates
from junker_tables.calculator.from_sympy import are_partitions
from junker_tables.calculator.reserved_letters import radicand
from junker_tables.calculator.result import Coefficients, Lettered, Value
from junker_tables.calculator.ring.arithmetic import Ring
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.coefficients.rational_functions import Field
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES, Notation, label
from junker_tables.syntax.letters import letter_latex
from junker_tables.syntax.sympy_text import rational


def expression(value: Value, notation: Notation, points: int | None) -> Any:
    """Write a value for SymPy, in the coordinates of so many `points` or else in our labels."""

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
    whole = polynomial(value.numerator) / below
    return whole if notation == "classical" or value.series < 2 else _with_evident_degrees(whole)


def _with_evident_degrees(whole: Any) -> Any:
    """Rename m[2,1] as m[2,1,0], if it holds degrees and no other symbol shows that."""
    symbols = {str(symbol): symbol for symbol in whole.free_symbols}
    if not are_partitions(symbols):
        return whole
    latex = LatexPrinter._global_settings["symbol_names"]
    doubtful = (symbol for name, symbol in symbols.items() if are_partitions([name]))
    return whole.xreplace({s: _symbol(f"{str(s)[:-1]},0]", latex[s]) for s in doubtful})


def _letter(name: str) -> Any:
    return sympy.sqrt(number) if (number := radicand(name)) else _symbol(name, letter_latex(name))


def _member(basis: Basis, partition: Partition, notation: Notation) -> Any:
    name, latex = (label(basis, partition, notation, script) for script in ("plain", "latex"))
    # Σ would seem to take in the factors after it, and a power.
    return _symbol(name, rf"\left({latex}\right)" if name.startswith("sum(") else latex)


def _symbol(name: str, latex: str) -> Any:
    """Make a symbol, and tell SymPy how to typeset it if its name has brackets.

    It stays a plain `Symbol`, equal to one that a program makes from the name. So its LaTeX goes
    into the printer's settings, beside any that the user has put there.
    """
    symbol = sympy.Symbol(name)
    if not name.isidentifier():
        if "symbol_names" not in LatexPrinter._global_settings:
            LatexPrinter.set_global_settings(symbol_names={})
        LatexPrinter._global_settings["symbol_names"].setdefault(symbol, latex)
    return symbol


def _in_labels(whole: Value, terms: Coefficients, notation: Notation) -> Any:
    basis, count, products = whole.basis, sympy.Symbol(whole.count_name), []
    for (partition, power), value in terms.items():
        if not basis.of_products:
            factors = [(partition, 1)] if partition else []
        else:
            factors = [((part,), len(list(same))) for part, same in groupby(partition)]
        symbols = [_member(basis, member, notation) ** n for member, n in factors]
        products.append(sympy.Mul(rational(value), count**power, *symbols))
    return sympy.Add(*products)


def _in_coordinates(value: Value, terms: Coefficients, points: int) -> Any:
    ring, series = Ring(points), range(value.series or 1)
    monomials = Converter(ring).convert(ring.element(value.basis, terms), Basis.MONOMIAL)
    polynomial = Coordinates(Field(Coordinates.names(points, series)), points, series).spread(
        ring, monomials
    )
    symbols = [sympy.Symbol(f"{SERIES[s]}{point + 1}") for point in range(points) for s in series]
    return sympy.Add(
        *(
            sympy.Mul(sympy.Rational(int(n.p), int(n.q)), *map(pow, symbols, map(int, powers)))
            for powers, n in polynomial.terms()
        )
    )
