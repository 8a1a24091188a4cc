"""The named functions: for each the rule that calculates it, and its definition for the check."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.nodes import COUNT, Combination, Node, Product, Sum, as_node, raised
from junker_tables.calculator.ring import operators
from junker_tables.calculator.ring.conversion import Converter
from junker_tables.calculator.ring.elements import Element
from junker_tables.calculator.ring.statistics import polykay_numerator
from junker_tables.calculator.value import Lettered, Value
from junker_tables.combinatorics import Partition


class Function(NamedTuple):
    """`rule` takes a converter, the data of the node, and its operands.

    `plain` takes the check's evaluator, the data and the operands. Where no value at one point
    defines the function, the check starts from what the rule gave.
    """

    rule: Callable[..., Node]
    plain: Callable[..., int] | None = None


def _polykay(converter: Converter, parts: Partition) -> Node:
    top = converter.convert(polykay_numerator(converter.ring, parts), Basis.POWER)
    falling = (Sum([(1, COUNT), (-n, Fraction(1))]) for n in range(sum(map(sum, parts))))
    numerator = Combination(Basis.POWER, converter.ring.terms(top))
    return Product([numerator, *(raised(factor, -1) for factor in falling)])


def _delta(converter: Converter, operator: operators.Operator, value: Value) -> Node:
    """A derivation, for which the letters and r are constants."""

    def image(polynomial: Lettered) -> Node:
        apply = partial(operators.apply, converter, operator)
        return _mapped(converter, value.basis, polynomial, apply)

    below = [(as_node(Value(value.basis, d)), times, image(d)) for d, times in value.divisors]
    top = Product([image(value.numerator), *(raised(d, -times) for d, times, _ in below)])
    rest = ((-times, Product([as_node(value), slope, raised(d, -1)])) for d, times, slope in below)
    return Sum([(1, top), *rest])


def _omega(converter: Converter, _: None, value: Value) -> Node:
    """ω keeps sums and products, and so may be applied above and below the line."""
    parts = [(value.numerator, -1), *value.divisors]
    images = ((_mapped(converter, value.basis, p, converter.omega), n) for p, n in parts)
    return Product([raised(image, -times) if times > 0 else image for image, times in images])


def _mapped(
    converter: Converter, basis: Basis, polynomial: Lettered, image: Callable[[Element], Element]
) -> Node:
    """Under a linear map."""
    ring = converter.ring
    found = {key: image(ring.element(basis, terms)) for key, terms in polynomial.items()}
    basis = next((element.form for element in found.values() if element.form), basis)
    return as_node(Value(basis, {key: ring.terms(x) for key, x in found.items() if x.terms}))


def _plain_delta(plain: Any, operator: operators.Operator, operand: Value) -> int:
    return int(plain.derivative(as_node(operand), *operator))


FUNCTIONS: Mapping[str, Function] = {
    "k": Function(_polykay),
    "delta": Function(_delta, _plain_delta),
    "omega": Function(_omega),
}
