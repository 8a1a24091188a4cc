"""The named functions, such as plethysm, each with its rule and its definition for the check."""

from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, partial
from typing import Any, NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
    COUNT,
    Combination,
    Node,
    Product,
    Sum,
    as_node,
    raised,
)
from junker_tables.calculator.reserved_letters import moment_letter, radicand
from junker_tables.calculator.result import Coefficients, Lettered, Powers, Value
from junker_tables.calculator.ring import differential_operators, k_statistics, scalar_product
from junker_tables.calculator.ring.arithmetic import Element, Ring, check_weight
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.combinatorics import Part, Partition
from junker_tables.syntax.evaluator import Fault


class Operand(NamedTuple):
    """What kind of function an argument of a named function may be."""

    at_points: bool = False  # else it is a function of any number, whatever the question has
    series: bool = False  # whether it may be one: its higher terms do not bear on lower ones


class Function(NamedTuple):
    """One row in the table of named functions.

    `rule` takes a converter, the data of the node, and its operands.

    `definition` takes the check's evaluator, the data and the operands. Where no value at one point
    defines the function, the check holds the operands, and goes on from what the rule gave.
    """

    rule: Callable[..., Node]
    operands: tuple[Operand, ...] = ()  # if it has any, it can be typed
    definition: Callable[..., int] | None = None


def _polykay(converter: Converter, parts: Partition) -> Node:
    top = converter.convert(k_statistics.polykay_numerator(converter.ring, parts), Basis.POWER)
    falling = (Sum([(1, COUNT), (-n, Fraction(1))]) for n in range(sum(map(sum, parts))))
    numerator = Combination(Basis.POWER, converter.ring.terms(top))
    return Product([numerator, *(raised(factor, -1) for factor in falling)])


def _delta(converter: Converter, operator: differential_operators.Operator, value: Value) -> Node:
    """Apply one of Junker's operators, a derivation that takes letters and r as constants."""

    def image(polynomial: Lettered) -> Node:
        apply = partial(differential_operators.apply, converter, operator)
        return _mapped(converter, value.basis, polynomial, apply)

    below = [(as_node(Value(value.basis, d)), times, image(d)) for d, times in value.divisors]
    top = Product([image(value.numerator), *(raised(d, -times) for d, times, _ in below)])
    rest = ((-times, Product([as_node(value), slope, raised(d, -1)])) for d, times, slope in below)
    return Sum([(1, top), *rest])


def _omega(_: Converter, __: None, value: Value) -> Node:
    """Apply ω to numerator and divisors, which is right since it keeps sums and products."""
    converter = Converter(Ring())
    parts = [(value.numerator, -1), *value.divisors]
    images = ((_mapped(converter, value.basis, p, converter.omega), n) for p, n in parts)
    return Product([raised(image, -times) if times > 0 else image for image, times in images])


def _mapped(
    converter: Converter, basis: Basis, polynomial: Lettered, image: Callable[[Element], Element]
) -> Node:
    """Apply a linear map to a function whose coefficients hold letters."""
    ring = converter.ring
    images = {key: image(ring.element(basis, terms)) for key, terms in polynomial.items()}
    basis = next((element.form for element in images.values() if element.form), basis)
    return as_node(Value(basis, {key: ring.terms(x) for key, x in images.items() if x.terms}))


def _delta_by_definition(
    evaluator: Any, operator: differential_operators.Operator, operand: Value
) -> int:
    return int(evaluator.derivative(as_node(operand), *operator))


def _plethysm(converter: Converter, _: None, outer: Value, inner: Value) -> Node:
    """Form a plethysm, in which p_k raises the inner coordinates and letters to the power k."""
    if outer.series > 1 or outer.divides_by_functions:
        raise Fault("the outer function must be a polynomial in one series", "Correct it.")
    basis = Basis.MONOMIAL if converter.ring.points else Basis.POWER
    inner = inner.mapped(lambda lettered: converter.lettered(lettered, inner.basis, basis))

    @cache
    def power_sum(k: int) -> Node:
        def scaled(lettered: Lettered) -> Lettered:
            return {
                tuple((name, n if radicand(name) else n * k) for name, n in powers): {
                    (tuple(tuple(check_weight(k * n) for n in part) for part in parts), power): n
                    for (parts, power), n in terms.items()
                }
                for powers, terms in lettered.items()
            }

        return as_node(inner.mapped(scaled)._replace(basis=basis))

    def image(terms: Coefficients) -> Node:
        free = Converter(Ring())
        in_powers = free.convert(free.ring.element(outer.basis, terms), Basis.POWER)
        # The longest products come first, so that one beyond the limits is met at once.
        by_length = sorted(free.ring.terms(in_powers).items(), key=lambda term: -len(term[0][0]))
        products = (
            Product([n, raised(COUNT, power), *(power_sum(part[0]) for part in parts)])
            for (parts, power), n in by_length
        )
        return Sum([(1, product) for product in products])

    return as_node(outer, image)


def _bilinear(
    rule: Callable[[Converter, Element, Element], Element], _: Converter, __: None, *both: Value
) -> Node:
    """Apply a bilinear rule to two functions, with letters and r as constants."""
    if any(value.divides_by_functions for value in both):
        raise Fault("an argument divides by a function", "Give polynomials.")
    converter, (left, right) = Converter(Ring()), both
    ring = converter.ring

    def image(one: Coefficients, other: Coefficients) -> Node:
        result = rule(converter, ring.element(left.basis, one), ring.element(right.basis, other))
        return Combination(result.form or Basis.POWER, ring.terms(result))

    return as_node(left, lambda one: as_node(right, partial(image, one)))


def _kronecker(converter: Converter, _: None, left: Value, right: Value) -> Node:
    if max(left.series, right.series) > 1:
        cure = "For partitions in brackets, give --notation classical."
        raise Fault("the Kronecker product is for one series", cure)
    return _bilinear(scalar_product.kronecker, converter, None, left, right)


def _mean(converter: Converter, family: str, value: Value) -> Node:
    if value.divides_by_functions:
        raise Fault("the mean of a quotient is no polynomial in moments", "Give a polynomial.")
    ring = converter.ring

    def image(terms: Coefficients) -> Node:
        monomials = converter.convert(ring.element(value.basis, terms), Basis.MONOMIAL)
        return _in_moments(ring, k_statistics.mean(ring, monomials, family), family)

    return as_node(value, image)


def _moment(converter: Converter, data: tuple[str, Part, str]) -> Node:
    return _in_moments(converter.ring, k_statistics.moment_in(converter.ring, *data), data[-1])


def _in_moments(ring: Ring, element: Element, family: str) -> Node:
    lettered: dict[Powers, dict[tuple[Partition, int], Fraction]] = {}
    for (parts, power), n in ring.terms(element).items():
        letters = Counter(moment_letter(family, part) for part in parts)
        lettered.setdefault(tuple(sorted(letters.items())), {})[(), power] = n
    return as_node(Value(Basis.POWER, lettered))


_ANY, _SERIES = Operand(), Operand(series=True)

FUNCTIONS: Mapping[str, Function] = {
    "k": Function(_polykay),
    "moment": Function(_moment),
    "delta": Function(_delta, definition=_delta_by_definition),
    "omega": Function(_omega, (_SERIES,)),
    "plethysm": Function(_plethysm, (_SERIES, Operand(at_points=True, series=True))),
    "kronecker": Function(_kronecker, (_SERIES, _SERIES)),
    "skew": Function(partial(_bilinear, scalar_product.skew), (_ANY, _ANY)),
    "scalar": Function(partial(_bilinear, scalar_product.scalar), (_ANY, _ANY)),
    "mean": Function(_mean, (Operand(at_points=True),)),
}
OPERATIONS = frozenset(name for name, row in FUNCTIONS.items() if row.operands)

_CIRCULAR = [name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")]
ANALYTIC = {name: name for name in ("exp", "log", *_CIRCULAR)} | {"ln": "log"}
ANALYTIC |= {a + f: f"a{f}" for a in ("a", "arc") for f in ("sin", "tan", "sinh", "tanh")}
ANALYTIC |= {"arsinh": "asinh", "artanh": "atanh"}
"""The functions that have a series, by each of their names."""
