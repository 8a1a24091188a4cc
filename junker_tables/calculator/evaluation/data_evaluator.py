"""Evaluating a question at the points of `--data` term by term, where power sums cannot give it."""

from collections.abc import Iterator
from math import comb
from operator import add

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import Coordinate, Node, Over
from junker_tables.calculator.data_points import Sample
from junker_tables.calculator.evaluation.rational_evaluator import (
    Points,
    RationalEvaluator,
    Term,
    in_halves,
)
from junker_tables.calculator.evaluation.sums_over_points import assignments
from junker_tables.calculator.ring.arithmetic import Element
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.coefficients.polynomials import to_flint
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar

_STEPS = 1_000  # a term


class DataEvaluator(RationalEvaluator):
    """An evaluator in which each coordinate is a number of the data, and only letters vary."""

    def __init__(self, question: Node, converter: Converter, sample: Sample) -> None:
        self.sample = sample
        super().__init__(question, converter, 0, sample.count, [])
        self.answering(self.value(question, {}))

    def value(self, node: Node, at: Points) -> Scalar:
        """Evaluate a node, with the number of the data for each coordinate."""
        if not isinstance(node, Coordinate):
            return super().value(node, at)
        point = at[node.point] if isinstance(node.point, str) else node.point
        return to_flint(self.sample.coordinate(point, node.series))

    def function(self, element: Element) -> Scalar:
        """Evaluate a symmetric function from the power sums of the data."""
        terms = self.ring.terms(self.converter.convert(element, Basis.POWER)).items()
        return to_flint(sum(n * self.sample.product(parts) for (parts, _), n in terms))

    def ways(self, node: Over, at: Points) -> Iterator[Points]:
        """Yield each choice of rows of the data for the indices of a sum or product."""
        return assignments(node, at, lambda _: range(1, self.sample.count + 1), self, _STEPS)

    def over(self, node: Over, at: Points, term: Term) -> Scalar:
        """Add or multiply a term over all choices of rows of the data."""
        self.field.work.afford(_STEPS * comb(self.sample.count, len(node.indices)))
        values = [*map(term, self.ways(node, at))]
        operation, empty = (add, ZERO) if node.name == "sum" else (self.times, ONE)
        return in_halves(operation, values or [empty])
