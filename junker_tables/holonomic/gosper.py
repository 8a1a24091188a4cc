"""Gosper's equation, with the unknown factors that Zeilberger's algorithm adds to it."""

from collections.abc import Sequence
from typing import NamedTuple

from junker_tables.analysis.functions import check_index
from junker_tables.coefficients.polynomials import Poly
from junker_tables.coefficients.rational_functions import ONE, ZERO, Field, Scalar, as_integer
from junker_tables.holonomic.linear_dependence import by_powers, cleared, dependency


class Equation(NamedTuple):
    """Gosper's equation as a linear system, in unknowns c_i and x_j.

    Σ c_i r_i T = Δ (Σ x_j g_j T) holds if Σ c_i wanted_i + Σ x_j offered_j = 0. Here Δ is the
    difference in k.
    """

    wanted: list[Scalar]
    offered: list[Scalar]
    g: list[Scalar]


def equation(field: Field, ratio: Scalar, factors: Sequence[Scalar], k: str) -> Equation:
    """Gosper's equation for a term T with T(k + 1)/T(k) = ratio, and rational `factors` r_i."""
    common, *numerators = map(field.ratio, cleared(field, [ONE, *factors]))
    a, b, c = shift_form(field, ratio * common / shifted(field, common, k, 1), k)
    b, wanted = shifted(field, b, k, -1), [c * value for value in numerators]
    left, right = (field.coefficients(value, k) for value in (a, b))
    degree = max(len(field.coefficients(value, k)) for value in wanted) - max(len(left), len(right))
    if len(left) == len(right) and left[-1] == right[-1]:
        special = as_integer((right[-2] - left[-2]) / left[-1]) if left[1:] else 0
        degree = max(degree + 1, -1 if special is None else special)
    offered, g, first = [], [], b / (c * common)
    for _ in range(check_index(max(degree, -1)) + 1):
        offered.append(b - a)
        g.append(first)
        a, b, first = a * (field.letter(k) + 1), b * field.letter(k), first * field.letter(k)
    return Equation(wanted, offered, g)


def antidifference(field: Field, ratio: Scalar, k: str) -> Scalar | None:
    """Gosper's algorithm: the rational function R with T = Δ(RT), or None if there is none.

    The term T is given by its `ratio` T(k + 1)/T(k). For T = k·k!, RT is k!.

    >>> field = Field(["k"])
    >>> k = field.letter("k")
    >>> print(field.formula(antidifference(field, (k + 1) ** 2 / k, "k")))
    1/k
    """
    wanted, offered, g = equation(field, ratio, [ONE], k)
    columns = by_powers(field, [{0: value} for value in (*offered, *wanted)], k)
    solution = dependency(field, columns, len(offered))
    if not solution:
        return None
    return sum((x * value for x, value in zip(solution, g, strict=False)), ZERO) / solution[-1]


def shift_form(field: Field, ratio: Scalar, k: str) -> tuple[Scalar, Scalar, Scalar]:
    """Gosper's form of a rational function: polynomials with ratio = a/b · c(k + 1)/c(k).

    a(k) is prime to b(k + h) for all whole h ≥ 0.
    """
    top, bottom = field.parts(ratio)
    above, below = (factors_in(field, part, k) for part in (top, bottom))
    pairs = [(h, f, g) for f in above for g in below if (h := _distance(field, f, g, k)) > 0]
    a, b, c = field.ratio(top), field.ratio(bottom), ONE
    for h, f, g in sorted(pairs, key=lambda pair: pair[0]):
        if times := min(above[f], below[g]):
            above[f] -= times
            below[g] -= times
            a, b = a / f**times, b / g**times
            for j in range(check_index(h)):
                c *= shifted(field, g, k, j) ** times
    scale = field.ratio(field.parts(a)[1] * field.parts(b)[1])
    return a * scale, b * scale, c


def factors_in(field: Field, value: Poly, k: str) -> dict[Scalar, int]:
    """The irreducible factors that hold k, each with the leading coefficient 1 in it."""
    return {f / field.coefficients(f, k)[-1]: n for f, n in field.irreducibles(value, k)}


def shifted(field: Field, value: Scalar, name: str, steps: int) -> Scalar:
    """A rational function with `name` + `steps` in place of the letter `name`."""
    return field.substitute(value, {name: field.letter(name) + steps}) if steps else value


def _distance(field: Field, f: Scalar, g: Scalar, k: str) -> int:
    """The h with f(k) = g(k + h), or 0."""
    first, second = field.coefficients(f, k), field.coefficients(g, k)
    h = as_integer((first[-2] - second[-2]) / (len(first) - 1))
    return h if h and len(first) == len(second) and shifted(field, g, k, h) == f else 0
