"""Putting in what is known: the polynomial whose roots are the points, or given values."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.generator_field import GeneratorField
from junker_tables.errors import InputError, LimitError
from junker_tables.letters.field import ONE, ZERO, Scalar
from junker_tables.letters.polynomials import Poly, to_flint

Substitution = Callable[[Scalar], Scalar]


def at_roots(field: GeneratorField, coefficients: Sequence[Scalar]) -> Substitution:
    """By Vieta's formulas and Newton's. The coefficients start with the leading one."""
    degree, highest = len(coefficients) - 1, max((p[0] for p in field.indices), default=0)
    ratios = [value / coefficients[0] for value in coefficients] + [ZERO] * highest
    if field.basis is Basis.ELEMENTARY:
        values = [value * (-1) ** k for k, value in enumerate(ratios)]
    else:
        values = [ONE * degree]
        for k in range(1, highest + 1):
            lower = (ratios[i] * values[k - i] for i in range(1, min(k, degree + 1)))
            values.append(-sum(lower, k * ratios[k]))
    images = {name: values[part[0]] for name, part in field.generators.items()}
    return lambda value: field.substituted(value, images)


def solved(
    field: GeneratorField, equations: Sequence[tuple[str, Scalar]], relations: Sequence[Scalar]
) -> Substitution:
    """Each equation comes with its text. The `relations` hold for any values of the points.

    An equation is solved for its heaviest generator that it holds linearly, or if it has none, for
    a letter. What is left of the equations is divided out.
    """
    images: dict[str, Scalar] = {}
    waiting = sorted(equations, key=lambda pair: _weight(field, pair[1]))
    waiting += [("", relation) for relation in relations]
    while step := _next_step(field, waiting):
        images[step[0]] = step[1]
        waiting = [(text, field.substituted(value, dict([step]))) for text, value in waiting]
    if not any(text and value for text, value in waiting):
        return lambda value: field.substituted(value, images)
    remainder = _modulo(field, [field.parts(value)[0] for text, value in waiting if text and value])
    return lambda value: remainder(field.substituted(value, images))


def _weight(field: GeneratorField, value: Scalar) -> int:
    return max((sum(field.generators.get(name, ())) for name in field.variables(value)), default=0)


def _next_step(
    field: GeneratorField, equations: Sequence[tuple[str, Scalar]]
) -> tuple[str, Scalar] | None:
    for text, value in equations:
        if value and not _weight(field, value):
            for name in field.letters:
                rest, *factors = field.coefficients(field.ratio(field.parts(value)[0]), name)
                if len(factors) == 1 and not field.variables(factors[0]):
                    return name, -rest / factors[0]
            if field.variables(value) - {"_r"}:
                raise InputError(
                    f"{text[:60] or 'what is given'} leaves a condition on the letters that is not "
                    "linear in one of them. Put in values for the letters."
                )
            if text and field.variables(value):
                raise InputError(f"{text[:60]} fixes the number of points. Give it with --points.")
            what = (
                f"{text[:60]} contradicts the other given values"
                if text
                else "the given values contradict each other"
            )
            raise InputError(f"{what}, or the number of points. Correct them.")
    for (_, value), name in product(equations, field.generators):
        if name in field.variables(value):
            rest, *factors = field.coefficients(value, name)
            if len(factors) == 1 and not _weight(field, factors[0]):
                return name, -rest / factors[0]
    return None


def _modulo(field: GeneratorField, polynomials: Sequence[Poly]) -> Substitution:
    """The remainder by a Gröbner basis, which is the same for all that the equations make equal."""
    import sympy

    held = {name for p in polynomials for name in field.variables(field.ratio(p))} & {
        *field.generators
    }
    size = len(held) * max(int(p.total_degree()) for p in polynomials)
    if size > limits.MAX_GIVEN_SIZE:
        raise LimitError(
            "the given values are too far from linear to be solved. Give those of the lowest "
            "functions too."
        )
    symbols = [sympy.Symbol(name) for name in field.names]
    count = len(field.generators)

    def expression(value: Poly) -> Any:
        terms = {tuple(map(int, k)): sympy.Rational(int(n.p), int(n.q)) for k, n in value.terms()}
        return sympy.Poly.from_dict(terms, *symbols).as_expr() if terms else sympy.S.Zero

    def polynomial(value: Any) -> Poly:
        terms = sympy.Poly(value, *symbols).terms()
        return field.ring.from_dict({powers: to_flint(n) for powers, n in terms})

    domain = sympy.QQ.frac_field(*symbols[count:])
    basis = sympy.groebner(
        [*map(expression, polynomials)], *symbols[:count], order="grevlex", domain=domain
    )
    if basis.exprs == [1]:
        raise InputError("the given values contradict each other. Correct them.")

    def remainder(value: Scalar) -> Scalar:
        top, bottom = field.parts(value)
        above, below = sympy.fraction(sympy.together(basis.reduce(expression(top))[1]))
        return field.ratio(polynomial(above), polynomial(below) * bottom)

    return remainder
