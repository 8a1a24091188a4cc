"""Turning the value of a question into its answer, by putting in what is known and cancelling."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.data_points import Sample
from junker_tables.calculator.finishing.generator_field import GeneratorField
from junker_tables.calculator.finishing.given_equations import (
    Equation,
    System,
    note_unchecked,
    solved,
)
from junker_tables.calculator.finishing.known_relations import all_relations, relations_of
from junker_tables.calculator.finishing.values_at_roots import at_every_root, at_roots
from junker_tables.calculator.result import Lettered, Value, VanishingDivisor
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.coefficients.polynomials import height, to_flint
from junker_tables.coefficients.rational_functions import Scalar
from junker_tables.syntax.numbers import check_digits


def finish(
    value: Value,
    converter: Converter,
    basis: Basis,
    polynomial: Sequence[Lettered] = (),
    given: Sequence[tuple[str, Value]] = (),
    sample: Sample | None = None,
    unknown: str = "",
) -> Value:
    """Put in what is known, cancel, and write it in the basis.

    `polynomial` has the coefficients of that whose roots are the points. Each given equation comes
    as its text and the difference of its sides. All values are as `evaluate` gives them.
    With `unknown`, that letter stands for any of the roots.
    """
    working, points = value.basis, converter.ring.points
    used = all_relations(points, max((side.series for _, side in given), default=0))
    given_parts = {part for _, side in given for part in side.parts}
    binding = relations_of(points, given_parts)
    if not binding.complete and len(given) > (points or 0):
        note_unchecked()
    further = relations_of(points, given_parts | value.parts) if given else binding
    relations = [
        [converter.lettered(lettered, Basis.ELEMENTARY, working) for lettered in group.polynomials]
        for group in (used, binding, further)
    ]
    pieces = [[v.numerator, v.divisors[0][0], *v.guards] for v in (value, *(v for _, v in given))]
    field = GeneratorField(working, [*chain(*pieces, *relations), *polynomial])
    coefficients = [*map(field.of, polynomial)]
    known: Callable[[Scalar], Scalar] = lambda answer: answer  # noqa: E731
    if polynomial:
        known = at_roots(field, converter.ring, coefficients)
    elif sample:
        images = {name: to_flint(sample.power_sum(p)) for name, p in field.generators.items()}
        known = partial(field.substituted, images=images | {"_r": to_flint(sample.count)})
    (top, *below), *sides = ([known(field.of(lettered)) for lettered in group] for group in pieces)
    if unknown in field.letters:
        top, below = at_every_root(field, coefficients, unknown, top, below)
    below += coefficients[:1]
    if given:
        equations = [
            Equation(text, side[0], side[1:]) for (text, _), side in zip(given, sides, strict=True)
        ]
        solvable, of_given, of_answer = ([*map(field.of, group)] for group in relations)
        system = System(equations, [top, *below], of_given, of_answer, further.complete)
        top, *below = solved(field, system, solvable)
    if not all(below):
        where = _where(bool(given), bool(polynomial), sample)
        raise VanishingDivisor(f"division by zero: a divisor vanishes{where}. Correct it.")
    if basis is not working:  # the change of basis would find it out, but slowly
        check_digits(height(field.parts(top / below[0])[0]))
    whole = top / below[0]
    # What the given values leave open may be a zero of a conjugate.
    is_open = given and field.variables(field.ratio(field.parts(whole)[1]))
    answer = field.quotient(whole if is_open else field.rationalized(whole))
    return Value(
        basis,
        converter.lettered(answer.numerator, working, basis),
        tuple((converter.lettered(divisor, working, basis), n) for divisor, n in answer.divisors),
    )


def _where(has_given: bool, has_roots: bool, sample: Sample | None) -> str:
    """The phrase that tells at which values a divisor vanishes."""
    if has_given:
        return " for the given values"
    if has_roots:
        return " at these roots"
    return f" at these {sample.count:,} points" if sample else ""
