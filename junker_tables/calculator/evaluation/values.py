"""The value of a bound question, by the first of three ways that reaches it.

A polynomial in functions is multiplied out in their ring. In a quotient each function is a
variable, and sums become power sums. Only what is left is written out in all the coordinates.
"""

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.evaluation.polynomials import NotPolynomial, Polynomials
from junker_tables.calculator.functions import FUNCTIONS
from junker_tables.calculator.nodes import (
    Apply,
    Coordinate,
    Letter,
    Node,
    Over,
    walk,
)
from junker_tables.calculator.ring.conversion import Converter
from junker_tables.calculator.value import Value


def evaluate(
    question: Node,
    converter: Converter,
    basis: Basis,
    free: Basis | None = None,
    vanishing: bool = True,
    all_guards: bool = False,
) -> Value:
    """A quotient is not yet cancelled, and may be in another basis: see `Rational.fraction`.

    With `vanishing`, a polynomial that is zero for the points is found out in any basis.
    """
    kinds = set()
    for node in walk(question):
        kinds.add(type(node))
        if isinstance(node, Apply) and node.result is None:
            node.result = FUNCTIONS[node.name].rule(converter, node.data, *node.operands)
    if not (free or kinds & {Letter, Coordinate, Over}):
        try:
            element = Polynomials(converter, basis).value(question)
        except NotPolynomial:
            pass
        else:
            convert = converter.finished if vanishing else converter.convert
            return Value.of(basis, converter.ring.terms(convert(element, basis)))
    from junker_tables.calculator.evaluation.sums import rational

    return rational(question, converter).fraction(basis, free, all_guards)
