"""Evaluating a polynomial in symmetric functions and the number of points, without FLINT."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from math import inf

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
    Apply,
    Combination,
    Count,
    Member,
    Node,
    Power,
    Product,
    Sum,
)
from junker_tables.calculator.ring.arithmetic import Element, Form
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.calculator.ring.cost_estimates import check_power

_FEW_FACTORS = 6  # a shorter product gives too few trials for an estimate


class NotPolynomial(Exception):
    """Raised for a question with letters, coordinates, divisors or a power that is not whole."""


class PolynomialEvaluator:
    """An evaluator that multiplies a polynomial out in the ring of symmetric functions.

    Each piece stays in its own basis until it meets another.
    """

    def __init__(self, converter: Converter, basis: Basis) -> None:
        self.converter, self.ring, self.basis = converter, converter.ring, basis

    def value(self, node: Node) -> Element:
        """Evaluate a node to an element of the ring, or raise `NotPolynomial`."""
        ring = self.ring
        match node:
            case Product(factors):
                elements = self._alike([*map(self.value, factors)])
                if len(factors) > _FEW_FACTORS and isinstance(factors[-1], Combination):
                    repeats = sum(1 for factor in factors if factor is factors[-1])
                    check_power(ring, elements[-1], repeats)
                return reduce(ring.product, elements)
            case Sum(terms):
                groups: dict[Form, list[tuple[int, Element]]] = {}
                for n, term in terms:
                    groups.setdefault((element := self.value(term)).form, []).append((n, element))
                totals = self._alike([ring.combine(group) for group in groups.values()])
                return ring.combine([(1, total) for total in totals])
            case Power():
                base, times = self.value(node.base), self.value(node.exponent).constant()
                if times is not None and times.denominator == 1:
                    if times >= 0:
                        return ring.power(base, int(times))
                    if divisor := base.constant():
                        return ring.power(ring.number(1 / divisor), -int(times))
            case Fraction():
                return ring.number(node)
            case Member(basis, parts):
                return ring.member(basis, parts)
            case Combination(basis, coefficients):
                return ring.element(basis, coefficients)
            case Count():
                return ring.count()
            case Apply() if node.result is not None and node.reach == inf:
                return self.value(node.result)
        raise NotPolynomial

    def _alike(self, elements: Sequence[Element]) -> Sequence[Element]:
        if len({element.form for element in elements} - {None}) < 2:
            return elements
        return [self.converter.convert(element, self.basis) for element in elements]
