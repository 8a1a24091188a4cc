"""Linear combinations of labels, written term by term."""

from collections.abc import Iterable
from fractions import Fraction

from junker_tables.notation.symbols import Script
from junker_tables.textio.numbers import exact


def latex_number(numerator: int, denominator: int) -> str:
    """Write a fraction in LaTeX, with its sign in front of the bar."""
    if denominator == 1:
        return exact(numerator, 1)
    top, _, bottom = exact(abs(numerator), denominator).partition("/")
    return f"{'-' if numerator < 0 else ''}\\tfrac{{{top}}}{{{bottom}}}"


def signed_terms(terms: Iterable[tuple[Fraction, str]], script: Script) -> list[str]:
    """Write the terms of a sum, each with its sign, so that a line may break between any two.

    >>> signed_terms([(Fraction(-1), "a1"), (Fraction(2, 3), "a2"), (Fraction(-5), "1")], "plain")
    ['-a1', '+ 2/3*a2', '- 5']
    """
    number = latex_number if script == "latex" else exact
    times = "*" if script == "plain" else " "
    minus = "-" if script in ("plain", "latex") else "−"
    written: list[str] = []
    for coefficient, label in terms:
        top, bottom = coefficient.as_integer_ratio()
        size = number(abs(top), bottom)
        if label == "1":
            text = size
        elif size == "1":
            text = label
        else:
            text = f"{size}{times}{label}"
        if written:
            written.append(f"{minus if top < 0 else '+'} {text}")
        else:
            written.append(minus + text if top < 0 else text)
    return written or ["0"]


def sum_text(terms: Iterable[tuple[Fraction, str]], script: Script) -> str:
    """Write a sum on one line, from the coefficient and the label of each term."""
    return " ".join(signed_terms(terms, script))
