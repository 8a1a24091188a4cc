"""Binding calls of named functions, such as plethysm(f, g) or exp(f), and square roots."""

from collections.abc import Callable
from fractions import Fraction

from junker_tables import limits
from junker_tables.calculator.binding.reading_rules import Dialect
from junker_tables.calculator.binding.summands import monomial
from junker_tables.calculator.binding.sums import Scope
from junker_tables.calculator.bound_tree import (
    Analytic,
    Apply,
    Letter,
    Member,
    Node,
    Over,
    Place,
    Power,
    Product,
    raised,
    walk,
)
from junker_tables.calculator.named_functions import ANALYTIC, FUNCTIONS
from junker_tables.calculator.reserved_letters import surd
from junker_tables.errors import LimitError
from junker_tables.syntax import tree
from junker_tables.syntax.evaluator import Fault
from junker_tables.textio.notes import note


def called(
    call: tree.Call, scope: Scope, dialect: Dialect, bind: Callable[[tree.Node, Scope], Node]
) -> Node:
    """Bind a call of a named function. `bind` is used for its arguments."""
    name, place = call.name.replace("[]", "plethysm"), Place(scope.source, call.at)
    count = len(FUNCTIONS[name].operands) if name in FUNCTIONS else 1
    if len(call.arguments) != count:
        listed = ", ".join("fg"[:count])
        raise Fault(f"{name} has the wrong number of arguments", f"Write {name}({listed}).")
    if name == "sqrt":
        return power(bind(call.arguments[0], scope), Fraction(1, 2), place)
    if name in ANALYTIC:
        if not dialect.series_wanted:
            raise Fault(f"{name} gives a series", "Give --weight for its first terms.")
        return Analytic(ANALYTIC[name], bind(call.arguments[0], scope), place)
    arguments = [bind(argument, Scope(scope.source)) for argument in call.arguments]
    if call.name == "[]":
        if not any(isinstance(node, Member | Over | Apply) for node in walk(arguments[0])):
            raise Fault("unexpected '['", "Group with round brackets.")
        if not (isinstance(outer := call.arguments[0], tree.Name) and outer.vectors):
            note("f[g] was read as a plethysm. For a product, write f*(g).")
    return Apply(name, dialect.moments if name == "mean" else None, (), arguments, place)


def power(base: Node, exponent: Node, place: Place) -> Node:
    """Bind a power. The square root of a number becomes a product of one letter for each prime."""
    times = _number(exponent)
    if times is not None and times.denominator == 2 and (number := _number(base)) is not None:
        return Power(_square_root(number), Fraction(times.numerator), place)
    return Power(base, exponent if times is None else times, place)


def _number(node: Node) -> Fraction | None:
    term = monomial(node)
    return term[0] if term and not term[1] else None


def _square_root(number: Fraction) -> Node:
    from flint import fmpz

    whole = fmpz(abs(number.numerator) * number.denominator)
    if whole.is_square():
        primes = [(whole.isqrt(), 2)]
    elif whole < 10**limits.MAX_RADICAND_DIGITS:
        primes = whole.factor()
    else:
        raise LimitError(
            f"a number under a root has more than {limits.MAX_RADICAND_DIGITS} digits. Shorten it."
        )
    surds: list[Node] = [Letter(surd(int(p))) for p, n in primes if n % 2]
    squares = [raised(Fraction(int(p)), int(n) // 2) for p, n in primes]
    imaginary: list[Node] = [Letter(surd(-1))] if number < 0 else []
    return Product([Fraction(1, number.denominator), *squares, *surds, *imaginary])
