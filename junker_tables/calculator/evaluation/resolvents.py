"""Resolvents: polynomials whose roots are the images of an expression under the permutations."""

from junker_tables import limits
from junker_tables.calculator.bound_tree import Letter, Moved, Node, Product, Sum
from junker_tables.calculator.evaluation.choose_evaluator import apply_functions
from junker_tables.calculator.evaluation.sums_over_points import CoordinateEvaluator, series_in
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.errors import LimitError


def resolvent(question: Node, letter: str, converter: Converter) -> Node:
    """Return the product of (letter - image) over the distinct images of the question."""
    points = converter.ring.points or 0
    apply_functions(question, converter)
    series = series_in(Moved(question, ()))
    written = CoordinateEvaluator(question, converter, 0, points, series)
    orders = written.images(written.value(question, {}), limits.MAX_IMAGES).values()
    if len(orders) > limits.MAX_IMAGES:
        raise LimitError(
            f"the resolvent would have more than {limits.MAX_IMAGES} roots. Use fewer points."
        )
    return Product([Sum([(1, Letter(letter)), (-1, Moved(question, order))]) for order in orders])
