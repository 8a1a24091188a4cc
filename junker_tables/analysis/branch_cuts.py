"""In which directions from a point on a branch cut a series is that of the function.

Every coefficient counts, as the two sides of a cut may part only at a high power. So the whole sum
is held against the function, at two points very near: it holds if the difference shrinks faster
than the last term does.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

from flint import acb, arb, ctx, fmpq

from junker_tables.analysis.numeric.definitions import (
    CUTS,
    FUNCTIONS,
    Exact,
    Number,
    OutOfReach,
    Undefined,
    may_touch_cut,
    whole,
)
from junker_tables.analysis.numeric.evaluation import Letters, NumericFunction
from junker_tables.coefficients.formula_text import Formula
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name, Node, Power, walk

_STEP = 16  # bits by which the second point is nearer
_USUAL_BITS = 150_000  # of precision, which a long series need not exceed by coming nearer


def formula_evaluator(formula: str, letters: Letters) -> Callable[[], Number]:
    """A function that evaluates a formula of our own, at the precision of each call."""
    function = NumericFunction(
        parse_tree(Source(str(formula), True, frozenset(letters)), FUNCTIONS)
    )
    return lambda: function(letters)


def cut_arguments(tree: Node, x: str, point: Formula | None, letters: Letters) -> list[Node]:
    """The arguments that depend on x and may lie on a branch cut of their function at a point.

    The point None is infinity.
    """
    arguments = []
    for node in walk(tree):
        if isinstance(node, Call) and node.name in CUTS:
            name, argument = node.name, node.arguments[-1]
        elif isinstance(node, Power) and not _is_whole(node.exponent):
            name, argument = "^", node.base
        else:
            continue
        if not any(isinstance(n, Name) and n.text == x for n in walk(argument)):
            continue
        try:
            if point is not None:
                with ctx.workprec(256):
                    spread = arb(0, 2.0**-100)
                    near = formula_evaluator(point, letters)() + acb(spread, spread)
                    value = acb(NumericFunction(argument)({**letters, x: near}))
                    if value.is_finite() and not may_touch_cut(name, value):
                        continue
        except (Undefined, OutOfReach):
            pass
        arguments.append(argument)
    return arguments


def direction(turn: Fraction) -> acb:
    """The complex number exp(iπ·turn). It is exact on the axes, where the cuts lie."""
    sine, cosine = arb.sin_cos_pi_fmpq(fmpq(turn.numerator, turn.denominator))
    return acb(cosine, sine)


def holds_towards(
    function: Callable[[Number], Number],
    coefficients: Sequence[Callable[[], Number]],
    turns: Sequence[Fraction],
) -> list[bool | None]:
    """Whether function(t) = Σ coefficients[k] t^k + O(t^count), for t in each of some directions.

    A direction is given in half turns. Its verdict is None if the values are out of reach.
    """
    count = len(coefficients)
    try:
        with ctx.workprec(256):
            height = max((_height(c()) for c in coefficients), default=0)
    except (Undefined, OutOfReach):
        return [None] * len(turns)
    bits = 64 + min(2 * height + 64, max(_USUAL_BITS, 4 * height) // (count + 2))
    verdicts: list[bool | None] = [None] * len(turns)
    for growth in 1, 2, 4:  # the expression may cancel more than its series shows
        with ctx.workprec(growth * ((bits + _STEP) * (count + 2) + 2 * height + 1000)):
            values = [c() for c in coefficients]
            for i, turn in enumerate(turns):
                if verdicts[i] is None:
                    verdicts[i] = _verdict(function, values, direction(turn), bits)
        if None not in verdicts:
            break
    return verdicts


def _verdict(
    function: Callable[[Number], Number], values: Sequence[Number], unit: acb, bits: int
) -> bool | None:
    """Whether a series holds in the direction `unit`, or None if the values do not tell."""

    def rest(bits: int) -> acb:
        t, total = unit * arb(2) ** -bits, acb(0)
        for value in reversed(values):
            total = total * t + value
        return acb(function(t)) - total

    try:
        first, second = rest(bits), rest(bits + _STEP)
    except (Undefined, OutOfReach, ZeroDivisionError):
        return None
    if abs(second) < arb(2) ** (-(bits + _STEP) * (len(values) + 1)):
        return True
    shrunk = abs(first) * arb(2) ** (_STEP // 2 - _STEP * len(values))
    if abs(second) < shrunk:
        return True
    if abs(second) > shrunk:
        return False
    return None  # the balls overlap


def _height(value: Number) -> int:
    """The size in bits of a number or of its reciprocal, whichever is larger."""
    if type(value) is Exact:
        return int(value.height_bits())
    mantissa, exponent = abs(value).mid().man_exp()
    return 0 if value.contains(0) else abs(int(exponent) + mantissa.bit_length())


def _is_whole(exponent: Node) -> bool:
    try:
        return whole(NumericFunction(exponent)({})) is not None
    except (KeyError, Undefined, OutOfReach):
        return False
