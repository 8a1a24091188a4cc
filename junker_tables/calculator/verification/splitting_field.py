"""Evaluating a question at the roots of a polynomial, in a finite field that holds them all."""

from collections.abc import Sequence
from copy import copy
from math import lcm
from typing import Any

from flint import fq_default_ctx, fq_default_poly_ctx, nmod_poly

from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.calculator.bound_tree import Node
from junker_tables.calculator.verification.modular_evaluator import ModularEvaluator, Unchecked


def degree_of_field(evaluator: ModularEvaluator, polynomial: Sequence[Node]) -> int:
    """Return the degree of a polynomial's splitting field; its leading coefficient comes first."""
    _, factors = nmod_poly([*map(evaluator.value, polynomial)][::-1], evaluator.prime).factor()
    return lcm(*(int(factor.degree()) for factor, _ in factors))


class SplittingFieldEvaluator(ModularEvaluator):
    """An evaluator at the roots in a splitting field, for one series and no named function."""

    def __init__(self, evaluator: ModularEvaluator, polynomial: Sequence[Node]) -> None:
        degree = degree_of_field(evaluator, polynomial)
        evaluator.spend(10 * (degree * evaluator.count) ** 2)
        super().__init__([], evaluator.count, evaluator.spend, evaluator.prime)
        self.field = fq_default_ctx(evaluator.prime, degree)
        coefficients = [*map(evaluator.value, polynomial)][::-1]
        if not coefficients[-1]:
            raise Unchecked
        roots = fq_default_poly_ctx(self.field)(coefficients).roots()
        self._stand_at([[root] for root, times in roots for _ in range(times)])

    def reduced(self, value: Any) -> Any:
        """Return a number as an element of the splitting field."""
        return self.field.zero() + value

    def _stand_at(self, points: Sequence[Sequence[Any]]) -> None:
        self.points, self._known = points, {}
        self._member = ValuesAtPoints(points, 0, self.spend).member

    def _at(self, points: Sequence[Sequence[Any]], power: int = 1) -> ModularEvaluator:
        moved = copy(self)
        moved._stand_at(points)
        return moved

    def _power(self, base: Any, exponent: int) -> Any:
        if exponent < 0 and base == 0:
            raise Unchecked
        return self.reduced(base) ** exponent if exponent else 1
