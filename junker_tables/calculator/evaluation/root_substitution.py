"""Replacing the sums and products of a question by their values at the roots of a polynomial."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
    COUNT,
    Apply,
    Combination,
    Condition,
    Coordinate,
    Letter,
    Member,
    Moved,
    Node,
    Over,
    Place,
    Power,
    Product,
    Sum,
    Truncated,
    as_node,
    free_points,
    raised,
    walk,
)
from junker_tables.calculator.evaluation.root_evaluator import Pole, RootEvaluator, is_plain
from junker_tables.calculator.evaluation.substitution import Substitution
from junker_tables.calculator.evaluation.sums_over_points import (
    NeedsPoints,
    divides,
    has_parts,
    series_in,
)
from junker_tables.calculator.result import Powers, Value
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.coefficients.polynomials import Poly, height, to_fraction
from junker_tables.coefficients.rational_functions import Scalar
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError, LimitError, ParseError
from junker_tables.syntax.numbers import check_digits

_FEW = 12  # roots, up to which a quotient can be written out for general points
_ELEMENTARY = "_e"  # starts the name of a letter that stands for an elementary function


def with_roots_taken(
    question: Node, converter: Converter, polynomial: Sequence[Node], is_last: bool
) -> Substitution:
    """Replace all sums and products by their values at the roots, or else none of them.

    Unless this step `is_last`, values may yet be put for the letters.
    """
    if not _suits(question):
        return Substitution(question)
    replacer = _Replacer(RootEvaluator(question, converter, polynomial), is_last)
    try:
        return Substitution(replacer.replaced(question), replacer.pieces)
    except Pole as pole:
        if pole.stays:
            raise InputError(
                "division by zero: a divisor vanishes at these roots. Correct it."
            ) from None
        obstacle = LimitError(
            "a divisor vanishes at these roots, and the question is too large to find out whether "
            "that cancels. Write it without that divisor."
        )
        return Substitution(question, obstacle=obstacle)
    except LimitError as error:
        return Substitution(question, obstacle=error)
    except (NeedsPoints, ParseError):
        return Substitution(question)


class _Replacer:
    """Walks a question, and puts the value at the roots in the place of each sum and product."""

    def __init__(self, evaluator: RootEvaluator, is_last: bool) -> None:
        self._evaluator, self._is_last = evaluator, is_last
        self.pieces: list[tuple[Node, Node]] = []

    def replaced(self, node: Node) -> Node:
        """Return the node with its sums replaced. At a pole, try once more with them merged."""
        try:
            match node:
                case Over():
                    return self._value(node)
                case Sum(terms):
                    return Sum([(n, self.replaced(term)) for n, term in terms])
                case Product(factors):
                    return Product([*map(self.replaced, factors)])
                case Power(Over("product") as base, Fraction() as times, place) if times % 2 == 0:
                    squares = replace(base, term=raised(base.term, 2))  # it may alternate
                    return Power(self._value(squares), times / 2, place)
                case Power(base, exponent, place):
                    return Power(self.replaced(base), exponent, place)
            return node
        except Pole:
            if (merged := _merged(node)) is not None:
                return self._value(merged)
            if isinstance(node, Over):
                raise
            raise Pole from None

    def _value(self, node: Over) -> Node:
        evaluator = self._evaluator
        evaluator.divisors = []
        value = _as_node(evaluator, evaluator.value(node, {}))
        self.pieces.append((node, value))
        if self._is_last or not evaluator.divisors:
            return value
        if evaluator.degree <= _FEW:  # for general points, only divisors that do not cancel stay
            raise NeedsPoints
        divisors = [_as_node(evaluator, evaluator.field.ratio(d)) for d in evaluator.divisors]
        return Product([value, *divisors, *(raised(divisor, -1) for divisor in divisors)])


def with_general_roots_taken(question: Node, converter: Converter, basis: Basis) -> Node:
    """Return the question with its sums of quotients written in elementary functions.

    Any n points are the roots of x^n - e1 x^(n-1) + … ± en, so such a sum is a trace. Writing it
    out would take 2^n terms or more. A question that gains nothing by this is returned as it is.
    """
    points = converter.ring.points or 0
    sums = [node for node in walk(question) if isinstance(node, Over)]
    has_long_divisor = any(isinstance(node, Sum) for node in _in_divisors(*sums))
    if not (_FEW < points <= limits.MAX_WEIGHT and has_long_divisor):
        return question
    coefficients = [Sum([((-1) ** k, Letter(f"{_ELEMENTARY}{k}"))]) for k in range(1, points + 1)]
    taken = with_roots_taken(question, converter, [Fraction(1), *coefficients], True)
    # Only a quotient passes through the elementary functions on its way to any basis.
    below = _in_divisors(taken.question)
    is_quotient = any(isinstance(node, Combination) and has_parts(node) for node in below)
    return taken.question if is_quotient or basis is Basis.ELEMENTARY else question


def _in_divisors(*nodes: Node) -> Iterator[Node]:
    """Yield all that stands within the divisors of these nodes."""
    powers = (node for node in walk(*nodes) if isinstance(node, Power))
    return walk(*(power.base for power in powers if divides(power)))


def _suits(question: Node) -> bool:
    """Tell whether traces suit a question.

    Polynomials in three roots, or beside unusual functions, are checked better in power sums.
    """
    nodes = list(walk(question))
    sums = [node for node in nodes if isinstance(node, Over)]
    if not sums or free_points(question) or series_in(question) != [0]:
        return False
    inner = list(walk(*sums))
    if any(isinstance(node, Moved | Truncated) for node in nodes):
        return False
    if any(isinstance(node, Apply) for node in inner):
        return False
    if any(node.name == "product" for node in sums) or any(map(divides, inner)):
        return True
    bases = {node.basis for node in inner if isinstance(node, Member)}
    depth = max(len(node.indices) + len(node.outer) for node in sums)
    return depth < 3 and bases <= {Basis.ELEMENTARY, Basis.POWER}


def _merged(node: Node) -> Over | None:
    """Merge several terms into one sum, so that their poles may cancel, or return None."""
    match node:
        case Over("sum", [i, j], [Condition(sign="≠")], term) if is_plain(term):
            both = Sum([(1, term), (1, _renamed(term, {i: j, j: i}))])
            return replace(node, term=both, conditions=[Condition(i, "<", j)])
        case Sum() | Product() if (summand := _as_summand(node)) is not None:
            return Over("sum", ["root"], [], summand, [], Place())
    return None


def _as_summand(node: Node) -> Node | None:
    """Write a linear combination of sums over one root as one term of such a sum, or give None."""
    if is_plain(node):
        return Product([node, raised(COUNT, -1)])
    match node:
        case Over("sum", [index], [], term) if is_plain(term):
            return _renamed(term, {index: "root"})
        case Sum(terms):
            summands = [(n, part) for n, term in terms if (part := _as_summand(term)) is not None]
            return Sum(summands) if len(summands) == len(terms) else None
        case Product(factors):
            first, *others = (factor for factor in factors if not is_plain(factor))
            if not others and (summand := _as_summand(first)) is not None:
                return Product([summand, *filter(is_plain, factors)])
    return None


def _renamed(node: Node, indices: Mapping[str, str]) -> Node:
    """Rename the indices in a term that holds only coordinates, letters and numbers."""
    match node:
        case Coordinate(str(index), series):
            return Coordinate(indices[index], series)
        case Sum(terms):
            return Sum([(n, _renamed(term, indices)) for n, term in terms])
        case Product(factors):
            return Product([_renamed(factor, indices) for factor in factors])
        case Power(base, exponent, place):
            return Power(_renamed(base, indices), _renamed(exponent, indices), place)
    return node


def _as_node(evaluator: RootEvaluator, value: Scalar) -> Node:
    def polynomial(part: Poly) -> Node:
        check_digits(height(part))
        terms: dict[Powers, dict[tuple[Partition, int], Fraction]] = {}
        for exponents, n in part.terms():
            letters, parts = [], []
            for name, power in zip(evaluator.letters, map(int, exponents), strict=False):
                if name.startswith(_ELEMENTARY):
                    parts += [(int(name.removeprefix(_ELEMENTARY)), 0)] * power
                elif power:
                    letters.append((name, power))
            partition = tuple(sorted(parts, reverse=True))
            terms.setdefault(tuple(letters), {})[partition, 0] = to_fraction(n)
        return as_node(Value(Basis.ELEMENTARY, terms))

    top, bottom = evaluator.field.parts(value)
    return Product([polynomial(top), raised(polynomial(bottom), -1)])
