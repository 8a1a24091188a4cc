"""Whether a form is a product of linear factors (§6, §7.3).

If f(0,0) = 1 and f = Π (1 + xi x + yi y), its coefficients are the elementary functions of m
points, and satisfy every relation between these.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, product
from math import comb
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result
from junker_tables.calculator.relations.search import NAMED
from junker_tables.coefficients.formula_text import Formula, equation, joined, number
from junker_tables.coefficients.polynomials import Poly, Work, names_of, to_fraction
from junker_tables.combinatorics import unit_parts
from junker_tables.curves.parsing import degree, read_curves
from junker_tables.curves.symmetric_values import PointValues
from junker_tables.errors import InputError
from junker_tables.notation.labels import label
from junker_tables.symmetric_parsing import parse


@dataclass(frozen=True, kw_only=True)
class Splitting(Result):
    """The result of `splits`: whether a curve consists of lines, and a witness if it does not.

    If the form does not split, `relation` has the non-zero `value` at its coefficients.

    The coefficients are taken about the point `origin`, and divided by the value of the form there.
    """

    splits: bool
    degree: int
    relation: Formula | None = None
    value: Fraction | None = None
    origin: tuple[int, int] = (0, 0)

    def __bool__(self) -> bool:
        return self.splits

    def _facts(self) -> dict[str, Any]:
        if self.splits:
            return {"splits": True}
        failure = {"relation": self.relation, "value": number(self.value)}
        return {"splits": False, **failure, "origin": list(map(str, self.origin))}

    def _lines(self) -> Iterator[Line]:
        if self.relation is None:
            yield "The form splits into linear factors."
            return
        yield "The form does not split into linear factors."
        yield (
            "About ",
            joined(str(self.origin)),
            ", and scaled to the constant term 1, its coefficients fail the relation ",
            equation(self.relation, "0"),
            f" between the elementary functions of {self.degree} points: they give ",
            number(self.value),
            ".",
        )


@calculation
def splits(f: Any, *, variables: Any = None) -> Splitting:
    """Whether a curve consists of straight lines, real or complex (§7.3).

    Args:
        f: a polynomial or an equation in x and y, or a form in x, y and z.
        variables: your names for the coordinates, such as "u,v", or three for a form.

    The result has `splits`. If that is False, `relation` is one that the coefficients fail.

    >>> splits("1 - x^2").splits, splits("1 + x^2 + y^2").relation
    (True, 'II22')
    """
    (form,) = read_curves(f, variables=variables).forms
    for name in names_of(form.context())[3:]:
        raise InputError(f"the letter {name} is no rational number. Put a number for it.")
    if all(_is_straight(factor) for factor, _ in form.factor()[1]):
        return Splitting(splits=True, degree=degree(form))
    m, (x, y, z) = degree(form), form.context().gens()
    a, b = next(place for place in product(range(m + 1), repeat=2) if form(*place, 1))
    moved = form.compose(x + a * z, y + b * z, z) / form(a, b, 1)
    values = PointValues({(i, j): to_fraction(n) for (i, j, _), n in moved.terms()}, m)
    relation, value = next(pair for pair in _relations(values) if pair[1])
    return Splitting(splits=False, degree=m, relation=relation, value=value, origin=(a, b))


def _is_straight(form: Poly) -> bool:
    """Whether an irreducible curve consists of lines. It does if it divides its Hessian."""
    hessian = [[form.derivative(i).derivative(j) for j in range(3)] for i in range(3)]
    return not Work("Use shorter numbers.").determinant(hessian, form.context()) % form


def _relations(values: PointValues) -> Iterator[tuple[Formula, Fraction]]:
    """Relations between the elementary functions of the points, each with its value.

    First come Junker's named relations, then the monomial functions Σ x1² x2 … y… of too many
    points.

    These suffice: together they say that the curvature vanishes where a line through the origin
    meets the curve.
    """
    for name, (points, *_) in NAMED.items():
        if points == values.count:
            yield (
                Formula(name, rf"\mathrm{{{name[:-2]}}}_{{{name[-2:]}}}"),
                values.combination(parse(name)),
            )
    weights = product(range(values.count + 1), repeat=2)
    present = [(weight, factor) for weight in weights if (factor := values.elementary(weight))]
    for total in count(values.count):
        for j in range(total + 1):
            i = total - j
            value = sum(
                (-1) ** (k + h) * comb(k + h, k) * values.power_sum((k + 2, h)) * factor
                for (a, b), factor in present
                if min(k := i - a, h := j - b) >= 0
            )
            partition = ((2, 0), *unit_parts((i, j)))
            texts = (label(Basis.MONOMIAL, partition, "junker", s) for s in ("plain", "latex"))
            yield Formula(*texts), Fraction(value)
