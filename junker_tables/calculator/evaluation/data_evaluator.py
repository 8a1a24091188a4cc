"""A question at the points of a sample, term by term. It is for what power sums cannot give."""

from collections.abc import Iterator
from math import comb
from operator import add

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.data_points import Sample
from junker_tables.calculator.evaluation.rational_evaluator import (
    Points,
    RationalEvaluator,
    Term,
    in_halves,
)
from junker_tables.calculator.evaluation.sums_over_points import assignments
from junker_tables.calculator.nodes import Coordinate, Node, Over
from junker_tables.calculator.ring.arithmetic import Element
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.coefficients.polynomials import to_flint
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar

_STEPS = 1_000  # a term


class DataEvaluator(RationalEvaluator):
    """Only the letters are variables."""

    def __init__(self, question: Node, converter: Converter, sample: Sample) -> None:
        self.sample = sample
        super().__init__(question, converter, 0, sample.count, [])
        self.answering(self.value(question, {}))

    def value(self, node: Node, at: Points) -> Scalar:
        if not isinstance(node, Coordinate):
            return super().value(node, at)
        point = at[node.point] if isinstance(node.point, str) else node.point
        return to_flint(self.sample.coordinate(point, node.series))

    def function(self, element: Element) -> Scalar:
        terms = self.ring.terms(self.converter.convert(element, Basis.POWER)).items()
        return to_flint(sum(n * self.sample.product(parts) for (parts, _), n in terms))

    def ways(self, node: Over, at: Points) -> Iterator[Points]:
        return assignments(node, at, lambda _: range(1, self.sample.count + 1), self, _STEPS)

    def over(self, node: Over, at: Points, term: Term) -> Scalar:
        self.field.work.afford(_STEPS * comb(self.sample.count, len(node.indices)))
        values = [*map(term, self.ways(node, at))]
        operation, empty = (add, ZERO) if node.name == "sum" else (self.times, ONE)
        return in_halves(operation, values or [empty])
