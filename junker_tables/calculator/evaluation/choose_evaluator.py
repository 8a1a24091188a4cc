"""Evaluating a bound question by the first of three methods that applies to it.

A polynomial in functions is multiplied out in their ring. In a quotient each function is a
variable, and sums become power sums. Only what is left is written out in all the coordinates,
and not even that if it is a product of many factors.
"""

from math import inf

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
    Apply,
    Combination,
    Coordinate,
    Letter,
    Member,
    Moved,
    Node,
    Over,
    Truncated,
    free_points,
    walk,
)
from junker_tables.calculator.evaluation.symmetric_ring_evaluator import (
    NotPolynomial,
    PolynomialEvaluator,
)
from junker_tables.calculator.named_functions import FUNCTIONS, Operand
from junker_tables.calculator.result import Value
from junker_tables.calculator.ring.arithmetic import Ring
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.errors import ParseError
from junker_tables.syntax.evaluator import Fault


def evaluate(
    question: Node,
    converter: Converter,
    basis: Basis,
    free: Basis | None = None,
    vanishing: bool = True,
    all_guards: bool = False,
) -> Value:
    """Calculate the value of a question in a basis.

    A quotient is not yet cancelled, and may be in another basis: see `RationalEvaluator.fraction`.

    With `vanishing`, a polynomial that is zero for the points is found out in any basis.
    """
    kinds = apply_functions(question, converter)
    # Only in elementary functions is the answer the same whichever way it is reached.
    elementary = basis is Basis.ELEMENTARY and free in (None, basis)
    if converter.ring.points and Coordinate in kinds and Truncated not in kinds:
        from junker_tables.calculator.evaluation.orbit_products import with_products_taken
        from junker_tables.calculator.evaluation.root_substitution import with_general_roots_taken

        if elementary:
            question = with_products_taken(question, converter).question
        if not free:  # values that are put in later must meet only the divisors that do not cancel
            question = with_general_roots_taken(question, converter, basis)
        kinds = set(map(type, walk(question)))
    if not (free or kinds & {Letter, Coordinate, Over, Truncated, Moved}):
        try:
            element = PolynomialEvaluator(converter, basis).value(question)
        except NotPolynomial:
            pass
        else:
            convert = converter.finished if vanishing else converter.convert
            return Value.of(basis, converter.ring.terms(convert(element, basis)))
    from junker_tables.calculator.evaluation.sums_over_points import rational

    return rational(question, converter, free or basis).fraction(basis, free, all_guards)


def apply_functions(question: Node, converter: Converter) -> set[type]:
    """Calculate the result of each named function, and return the kinds of node then present."""
    kinds = set[type]()
    for node in walk(question):
        kinds.add(type(node))
        if isinstance(node, Apply) and node.result is None:
            _apply(node, converter, question if isinstance(question, Truncated) else None)
    return kinds


def _apply(node: Apply, converter: Converter, whole: Truncated | None) -> None:
    row = FUNCTIONS[node.name]
    try:
        if node.arguments:
            pairs = zip(node.arguments, row.operands, strict=True)
            operands = [_operand(node, *pair, converter, whole) for pair in pairs]
            node.arguments, node.operands = zip(*operands, strict=True)
            _check_inner(node)
        node.result = row.rule(converter, node.data, *node.operands)
    except Fault as fault:
        raise node.place.error(fault.problem, fault.cure) from None


def _operand(
    node: Apply, argument: Node, kind: Operand, converter: Converter, whole: Truncated | None
) -> tuple[Node, Value]:
    """Evaluate an argument of a named function.

    Within a series, an argument that is no polynomial is taken for a series too.
    """
    if not kind.at_points:
        inner = (n for n in walk(argument, typed=True) if isinstance(n, Apply))
        if any(map(free_points, [argument, *(part for n in inner for part in n.arguments)])):
            raise Fault(
                f"{node.name} takes functions of any number of points",
                "Write them with e2, p2 or sum(...), and not in single coordinates.",
            )
        converter = Converter(Ring())
    others = (n for n in walk(argument) if isinstance(n, Member | Combination | Over | Apply))
    bases = {getattr(part, "basis", Basis.POWER) for part in others}
    basis = bases.pop() if len(bases) == 1 else Basis.POWER
    try:
        value = evaluate(argument, converter, basis)
    except ParseError:
        if not (whole and kind.series):
            raise
        argument, node.reach = Truncated(argument, whole.weight, False, node.place), whole.weight
        value = evaluate(argument, converter, Basis.POWER)
    return argument, value._replace(points=converter.ring.points)


def _check_inner(node: Apply) -> None:
    """Refuse the plethysm of a truncated series unless the inner function has no constant term."""
    if node.name == "plethysm" and node.reach < inf:
        inner = node.operands[1]
        constant = any(not parts for terms in inner.numerator.values() for parts, _ in terms)
        if inner.divides_by_functions or (constant and isinstance(node.arguments[0], Truncated)):
            raise Fault(
                "each weight of this plethysm has terms without end",
                "Give an inner function whose terms have weight 1 or more.",
            )
