"""The answer to a question that needs more than polynomials in functions."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product

from junker_tables.algebra.bases import Basis
from junker_tables.calculator import known
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.generator_field import GeneratorField
from junker_tables.calculator.quotient import Lettered, Quotient
from junker_tables.calculator.rational import Rational
from junker_tables.calculator.resolving import Resolved, Resolver
from junker_tables.calculator.search import Search
from junker_tables.errors import InputError, LimitError
from junker_tables.letters.polynomials import Poly
from junker_tables.textio.notes import note

_HEAVY = 40  # a function of this weight is too long in elementary ones to be taken at roots
_MOST_POINTS, _MOST_WEIGHTS = 4, 60  # for which the relations of several series are looked up


def value_of(
    resolver: Resolver,
    converter: Converter,
    whole: Resolved,
    basis: Basis,
    coefficients: Sequence[Lettered] | None,
    equations: Sequence[tuple[str, Resolved]],
    reduce: bool,
) -> Quotient:
    """The `coefficients` are those of the polynomial whose roots are the points."""
    rational = Rational(resolver, converter, [whole, *(each for _, each in equations)])
    top, bottom, divisors = rational.fraction(whole)
    points = converter.ring.points
    if not (divisors or equations or coefficients or reduce) and bottom.is_constant():
        return Quotient(basis, rational.in_basis(top, basis))
    # For given points only the elementary functions are few enough to be independent.
    free = Basis.ELEMENTARY if points else basis if basis.of_products else Basis.POWER
    working = basis if basis.of_products else free
    if coefficients:
        weight = max((sum(map(sum, member.parts)) for member in rational.members), default=0)
        working = free = Basis.POWER if weight > _HEAVY else Basis.ELEMENTARY
    elif not (equations or reduce or any(map(rational.holds_functions, [bottom, *divisors]))):
        free = working

    def written(value: Poly) -> Lettered:
        return _converted(converter, rational.in_basis(value, free), free, working)

    parts = [written(value) for value in (top, bottom, *divisors)]
    sides = [(text, written(rational.fraction(each, text).top)) for text, each in equations]
    relations = [
        _converted(converter, relation, Basis.ELEMENTARY, working)
        for relation in _relations(points, Quotient(working, {}, tuple((s, 1) for _, s in sides)))
    ]
    field = GeneratorField(
        working, [*parts, *(s for _, s in sides), *relations, *(coefficients or ())]
    )
    values = list(map(field.of, parts))
    given = [(text, field.of(side)) for text, side in sides]
    if coefficients:
        at_roots = known.at_roots(field, list(map(field.of, coefficients)))
        values = [*map(at_roots, values), field.of(coefficients[0])]
        given = [(text, field.ratio(field.parts(at_roots(side))[0])) for text, side in given]
    try:
        if equations:
            values = list(map(known.solved(field, given, list(map(field.of, relations))), values))
    except ZeroDivisionError:
        values = [0, 0]
    if not all(values[1:]):
        where = "for the given values" if equations else "at these roots" if coefficients else ""
        raise InputError(
            f"division by zero: a divisor vanishes{' ' * bool(where)}{where}. Correct it."
        )
    found = field.quotient(values[0] / values[1])
    return Quotient(
        basis,
        _converted(converter, found.numerator, working, basis),
        tuple((_converted(converter, divisor, working, basis), n) for divisor, n in found.divisors),
    )


def _converted(converter: Converter, value: Lettered, source: Basis, target: Basis) -> Lettered:
    if source is target:
        return value
    ring = converter.ring
    images = (converter.convert(ring.element(source, terms), target) for terms in value.values())
    return {powers: ring.terms(x) for powers, x in zip(value, images, strict=True) if x.terms}


def _relations(points: int | None, given: Quotient) -> list[Lettered]:
    """Those of the series in the given equations, up to the weight at which the lowest end."""
    if points is None or given.series < 2:
        return []
    box = product(range(2 * points + 1), repeat=given.series) if points <= _MOST_POINTS else ()
    weights = [w for w in box if sum(w) <= 2 * points] if given.series < 5 else []
    try:
        if 0 < sum(sum(w) > points for w in weights) <= _MOST_WEIGHTS:
            found = Search(points, Basis.ELEMENTARY).minimal(weights[1:], None)
            return [{(): {(p, 0): Fraction(n) for p, n in each.terms.items()}} for each in found]
    except LimitError:
        pass
    if len(given.divisors) > points:
        note(f"it was not checked that {points} points can have all the given values.")
    return []
