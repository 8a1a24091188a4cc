"""The u-resultant, which eliminates x, y and z from two curves and a general line (§12a).

The resultant of f, g and ux + vy + wz is a form in u, v and w, with one linear factor
u xi + v yi + w zi for each common point. Its coefficients are Junker's A0, A1, A2, A11, …
"""

from typing import Any

from flint import fmpz_mat, fmpz_poly

from junker_tables import limits
from junker_tables.coefficients.polynomials import Poly, height, primitive, ring_of
from junker_tables.curves.parsing import curve_formula, degree
from junker_tables.errors import InputError, LimitError

LINES = ring_of("uvw")


def check_coprime(f: Poly, g: Poly, subject: str, cure: str) -> None:
    """Refuse two curves with a common component. The message calls them `subject`."""
    common = f.gcd(g)
    if degree(common):
        raise InputError(
            f"{subject} have the common component {curve_formula(primitive(common))} = 0, "
            f"and so infinitely many common points. {cure}"
        )


def check_size(m: int, n: int, *forms: Poly) -> None:
    """Refuse to intersect curves of degrees m and n if their resultant would be too large."""
    if m * n > limits.MAX_CURVE_POINTS:
        raise LimitError(
            f"curves of degrees {m} and {n} meet in {m * n} points, above the limit of "
            f"{limits.MAX_CURVE_POINTS}. Take their factors one at a time, if they have any."
        )
    digits = max(height(primitive(form)) for form in forms) * 3 // 10
    if (m * n) ** 2 * (m + n) * digits > limits.MAX_CURVE_DIGITS:
        raise LimitError(
            f"with coefficients of {digits:,} digits, the resultant of curves of degrees {m} and "
            f"{n} has more than {limits.MAX_CURVE_DIGITS:,} digits. Use shorter numbers."
        )


def line_resultant(f: Poly, g: Poly) -> Poly:
    """The resultant of two curves and the line ux + vy + wz, as a form in u, v and w.

    It is interpolated from its values on a grid of lines. On each line, f and g are polynomials in
    one variable.

    >>> from junker_tables.curves.parsing import read_curves
    >>> line_resultant(*read_curves("x = 2", "y = 3").forms)
    2*u + 3*v + w
    """
    m, n = degree(f), degree(g)
    r, primitive_f, primitive_g = m * n, primitive(f), primitive(g)
    nodes = range(-(r // 2), r - r // 2 + 1)
    values = []
    for u in nodes:
        first, second = _on_lines(primitive_f, u), _on_lines(primitive_g, u)
        values.append([_resultant([c(w) for c in first], [c(w) for c in second]) for w in nodes])
    vandermonde: Any = fmpz_mat([[node**k for k in range(r + 1)] for node in nodes])
    inverse, denominator = vandermonde.inv().numer_denom()
    interpolated = inverse * fmpz_mat(values) * inverse.transpose()
    square = denominator**2
    terms = {
        (i, r - i - k, k): interpolated[i, k] // square
        for i in range(r + 1)
        for k in range(r + 1 - i)
    }
    scale_f, scale_g = (
        (f / primitive_f).leading_coefficient(),
        (g / primitive_g).leading_coefficient(),
    )
    return LINES.from_dict(terms) * ((-1) ** r * scale_f**n * scale_g**m)


def _on_lines(form: Poly, u: int) -> list[fmpz_poly]:
    """The coefficients of 1, x, x², … on the line ux + y + w = 0, as polynomials in w."""
    x, w, _ = form.context().gens()
    return by_powers_of_x(form.compose(x, -u * x - w, x**0), degree(form))


def by_powers_of_x(curve: Poly, most: int) -> list[fmpz_poly]:
    """The coefficients of 1, x, x², … in a curve, as polynomials in y.

    The curve has integer coefficients, and a degree of at most `most`.
    """
    table = [[0] * (most + 1) for _ in range(most + 1)]
    for (i, j, _), value in curve.terms():
        table[i][j] = value.p
    return list(map(fmpz_poly, table))


def _resultant(first: list[Any], second: list[Any]) -> Any:
    """The resultant of two binary forms, whose leading coefficients may vanish."""
    f, g = fmpz_poly(first), fmpz_poly(second)
    m, n = len(first) - 1, len(second) - 1
    return (
        f.resultant(g)
        * first[-1] ** (n - g.degree())
        * ((-1) ** n * second[-1]) ** (m - f.degree())
    )
