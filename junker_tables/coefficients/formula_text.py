"""Formulas in any letters, written as plain text that also carries its LaTeX."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from junker_tables.coefficients.polynomials import names_of
from junker_tables.combinatorics import Part
from junker_tables.notation.labels import subscript
from junker_tables.notation.sums import latex_number, sum_text
from junker_tables.syntax.letters import letter_latex
from junker_tables.textio.numbers import exact


class Formula(str):
    """A string in the plain notation that the commands read, such as "2*a^2 - 1/3".

    >>> (formula := equation(letter("a12"), number(Fraction(1, 2)))), formula.latex
    ('a12 = 1/2', 'a_{12} = \\\\tfrac{1}{2}')
    """

    latex: str
    _letters: frozenset[str] = frozenset()  # declared, and so neither constants nor functions

    def __new__(cls, plain: str, latex: str | None = None) -> "Formula":
        """Make a formula from its plain text and its LaTeX, which by default is the same text."""
        formula = super().__new__(cls, plain)
        formula.latex = plain if latex is None else latex
        return formula

    def to_sympy(self) -> Any:
        """Return the formula as a SymPy expression.

        >>> Formula("2*a^2 + sqrt(4)").to_sympy()
        2*a**2 + 2
        """
        from junker_tables.syntax.sympy_text import read_formula

        return read_formula(str(self), self._letters)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.latex}$"


Factors = list[tuple[Formula, int | Fraction]]
Symbols = Sequence[tuple[Formula, int | Fraction]]
"""For each variable of a ring, a formula and the power of it that the variable is."""

_MOST_FACTORED = 500


def joined(*pieces: str) -> Formula:
    """Join pieces into one formula. A bare string stands as it is in both text and LaTeX."""
    return Formula("".join(pieces), "".join(getattr(piece, "latex", piece) for piece in pieces))


def equation(left: str, right: str) -> Formula:
    """Write the equation between two formulas."""
    return joined(left, " = ", right)


def number(value: Any) -> Formula:
    """Write an int, a Fraction or a rational number of FLINT as a formula."""
    pair = int(value.numerator), int(value.denominator)
    return Formula(exact(*pair), latex_number(*pair))


def decimal(text: str) -> Formula:
    """Write a decimal number, with its exponent as a power of ten in LaTeX."""
    return Formula(text, re.sub(r"e\+?(-?[0-9]+)", r" \\cdot 10^{\1}", text))


@lru_cache(maxsize=1024)
def letter(name: str) -> Formula:
    """Write a name such as a, a12, a[7,3] or lambda as a formula."""
    return Formula(name, letter_latex(name))


def generator(name: str, part: Part) -> Formula:
    """Write a letter with Junker's subscript: a112, a[7,3], or a0 for the zero part."""
    index = subscript((*part, 0) if len(part) == 1 else part) or "0"
    return letter(f"{name}[{index}]" if "," in index else name + index)


def call(name: str, arguments: Iterable[Formula]) -> Formula:
    """Write a function with its arguments, such as sin(x)."""
    given = list(arguments)
    inside = ", ".join(argument.latex for argument in given)
    if name == "factorial":
        latex = f"{grouped(given[0]).latex}!"
    elif name == "rf":
        latex = f"({given[0].latex})_{{{given[1].latex}}}"
    else:
        head = name if len(name) == 1 else r"\operatorname{" + name.replace("_", r"\_") + "}"
        latex = (r"\Gamma" if name == "gamma" else head) + f"({inside})"
    return Formula(f"{name}({', '.join(given)})", latex)


def grouped(formula: Formula) -> Formula:
    """Put a formula in brackets, unless it is one name, number or call."""
    return formula if re.fullmatch(r"\w+", _outline(formula)) else joined("(", formula, ")")


def raised(base: Formula, exponent: Formula) -> Formula:
    """Write a power of a formula; the exponent 1/2 gives a square root."""
    if exponent == "1/2":
        return Formula(f"sqrt({base})", rf"\sqrt{{{base.latex}}}")
    if exponent == "1":
        return grouped(base)
    whole = grouped(base)
    latex = f"{{{whole.latex}}}" if "^" in whole.latex and whole is base else whole.latex
    return Formula(f"{whole}^{grouped(exponent)}", f"{latex}^{{{exponent.latex}}}")


def product(factors: Iterable[tuple[Formula, int | Fraction]]) -> Formula:
    """Write a product of positive powers of formulas."""
    powers = [_power(base, base.latex, n) for base, n in factors if n]
    return Formula("*".join(powers) or "1", " ".join(power.latex for power in powers) or "1")


@lru_cache(maxsize=4096)
def _power(plain: str, latex: str, exponent: int | Fraction) -> Formula:
    base = Formula(plain, latex)
    if exponent == 1 and not re.search(r" [-+] |^-", _outline(plain)):
        return base
    return raised(base, Formula(str(exponent)))


def combination(terms: Iterable[tuple[Any, Formula]]) -> Formula:
    """Write a linear combination of formulas that need no brackets."""
    pairs = [(Fraction(int(n.numerator), int(n.denominator)), term) for n, term in terms if n]
    return Formula(
        sum_text(pairs, "plain"), sum_text(((n, term.latex) for n, term in pairs), "latex")
    )


def added(terms: Iterable[Formula]) -> Formula:
    """Write the sum of formulas, any of which may start with a minus sign."""
    pieces: list[str] = []
    for term in terms:
        if term == "0":
            continue
        if not pieces:
            pieces.append(term)
        elif term[0] == "-":
            pieces += [" - ", Formula(term[1:], term.latex[1:])]
        else:
            pieces += [" + ", term]
    return joined(*pieces or "0")


def quotient(scale: Fraction, factors: Factors) -> Formula:
    """Write a number times powers of formulas, with the negative powers as a denominator.

    >>> quotient(Fraction(-2, 3), [(letter("a"), 2), (Formula("n + 1"), -1)])
    '-2*a^2/(3*(n + 1))'
    """
    if not scale or not factors:
        return number(scale)
    if scale == 1 and [times for _, times in factors] == [1]:
        return factors[0][0]
    above = _scaled_product(abs(scale.numerator), [(f, k) for f, k in factors if k > 0])
    below = _scaled_product(scale.denominator, [(f, -k) for f, k in factors if k < 0])
    if below != "1":
        several = re.search(r"[*/]", _outline(below))
        plain = f"{above}/({below})" if several else f"{above}/{below}"
        above = Formula(plain, rf"\frac{{{above.latex}}}{{{below.latex}}}")
    return joined("-" if scale < 0 else "", above)


def _scaled_product(scale: int, factors: Factors) -> Formula:
    return product(factors if scale == 1 else [(number(scale), 1), *factors])


def polynomial(value: Any, symbols: Symbols | None = None) -> Formula:
    """Write one of FLINT's polynomials in several variables, multiplied out."""
    symbols = symbols or [(letter(name), 1) for name in names_of(value.context())]
    return combination(
        (n, product((s, int(k) * unit) for (s, unit), k in zip(symbols, powers, strict=True) if k))
        for powers, n in value.terms()
    )


def factors_of(value: Any, symbols: Symbols | None = None) -> tuple[Fraction, Factors]:
    """Factor a polynomial into a number and powers of formulas. A large one stays whole."""
    symbols = symbols or [(letter(name), 1) for name in names_of(value.context())]
    if len(value) > _MOST_FACTORED or (len(value) > 1 and value.total_degree() > _MOST_FACTORED):
        return Fraction(1), [(polynomial(value, symbols), 1)]
    scale, factors = value.factor()
    written: list[tuple[int, Formula, int | Fraction]] = []
    for factor, times in factors:
        if len(factor) > 1:
            written.append((len(factor), polynomial(factor, symbols), int(times)))
        else:
            symbol, unit = symbols[list(factor.monomial(0)).index(1)]
            written.append((1, symbol, unit * int(times)))
    written.sort(key=lambda item: (item[0], len(item[1]), item[1]))
    return Fraction(int(scale.p), int(scale.q)), [(text, times) for _, text, times in written]


def factored(value: Any) -> Formula:
    """Write a polynomial as the product of its factors."""
    return quotient(*factors_of(value))


def _outline(text: str) -> str:
    """Replace each pair of brackets, with all that it holds, by one mark."""
    while (shorter := re.sub(r"\([^()]*\)|\[[^][]*\]", "_", text)) != text:
        text = shorter
    return text
