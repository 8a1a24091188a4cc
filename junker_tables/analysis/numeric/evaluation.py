"""From the tree of an expression to a function of its letters."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from math import prod
from typing import Any

from flint import acb, ctx, fmpq, fmpq_mpoly_ctx

from junker_tables.analysis.numeric.definitions import (
    CUTS,
    FUNCTIONS,
    DefinedZero,
    Exact,
    Number,
    OutOfReach,
    Pole,
    Undefined,
    may_touch_cut,
    power,
    reciprocal,
    whole,
)
from junker_tables.syntax.tree import Call, Name, Node, Power, Product, Sum, text_of, walk
from junker_tables.syntax.tree import Number as Numeral

Letters = Mapping[str, Number]
_Step = Callable[[Letters], Any]

_CONSTANTS: dict[str, Callable[[], acb]] = {
    "pi": acb.pi,
    "e": lambda: acb(1).exp(),
    "E": lambda: acb(1).exp(),
    "I": lambda: acb(0, 1),
}
_MOST_TERMS = 20_000
_LONG = 30  # terms, from which on FLINT evaluates a polynomial
_MARGIN = 2  # terms beyond the last change of sign in an argument


class NumericFunction:
    """An expression that can be called with numbers for its letters.

    It raises `Undefined` where there is no value. With `holomorphic` it also does where a ball may
    touch a branch cut. `clashes` has each index at which a sum took a pole over a pole for 0, and
    `hollow` says that the latest such sum had no other term.

    >>> from junker_tables.syntax.parser import parse_tree
    >>> from junker_tables.syntax.source_text import Source
    >>> tree = parse_tree(Source("sum(binomial(n, k)^2, k)"), {"sum", "binomial"})
    >>> NumericFunction(tree)({"n": fmpq(4)})
    70
    """

    def __init__(self, tree: Node, holomorphic: bool = False) -> None:
        self.clashes: list[dict[str, Number]] = []
        self.hollow = False
        self._holomorphic = holomorphic
        self._value = self._number(tree, frozenset())

    def __call__(self, letters: Letters) -> Number:
        """The value of the expression at these values of its letters."""
        return self._value(letters)

    def _number(self, node: Node, ending: frozenset[str]) -> _Step:
        step = self._step(node, ending)
        return step if isinstance(node, Name | Numeral) else lambda at: _ordinary(step(at))

    def _step(self, node: Node, ending: frozenset[str]) -> _Step:
        """The evaluator of a node. `ending` has the indices of the unbounded sums around it."""
        match node:
            case Numeral(_, value):
                number = fmpq(value.numerator, value.denominator)
                return lambda _: number
            case Name(text=text) if text in _CONSTANTS and not node.declared:
                return lambda _: _CONSTANTS[text]()
            case Name(text=text):
                return lambda at: at[text]
            case Sum(_, terms) if len(terms) > _LONG and (polynomial := _polynomial(terms)):
                return polynomial
            case Sum(_, terms):
                steps = [(minus, self._step(term, ending)) for minus, term in terms]
                return lambda at: _added([(minus, step(at)) for minus, step in steps])
            case Product(_, factors):
                steps = [(divides, self._step(factor, ending)) for divides, factor in factors]
                return lambda at: _multiplied(steps, at)
            case Power(_, base, exponent):
                below, above = self._step(base, ending), self._number(exponent, ending)
                guarded = self._holomorphic and _mentions(base, None)
                return lambda at: _raised(below(at), above(at), guarded)
            case Call(_, "sum" | "product", _):
                return self._over_index(node, ending)
            case Call():
                return self._function(node, ending)

    def _function(self, node: Call, ending: frozenset[str]) -> _Step:
        steps = [self._number(argument, ending) for argument in node.arguments]
        function, moving = FUNCTIONS[node.name], _mentions(node, ending)
        guarded = self._holomorphic and node.name in CUTS and _mentions(node, None)
        known = lru_cache(maxsize=4096)(lambda _, *given: function(*given))

        def value(at: Letters) -> Any:
            given = [step(at) for step in steps]
            if guarded and may_touch_cut(node.name, given[-1]):
                raise Undefined
            exact = len(given) > 1 and all(type(number) is Exact for number in given)
            slow = exact and node.name != "binomial"
            result = known(ctx.prec, *given) if slow else function(*given)
            if type(result) is acb and not result.is_finite() and all(map(_is_exact, given)):
                raise Undefined
            if moving and isinstance(result, Pole | DefinedZero):
                return result._replace(moving=True)
            return result

        return value

    def _over_index(self, node: Call, ending: frozenset[str]) -> _Step:
        term, index, *given = node.arguments
        k = text_of(index)
        low, high = [self._bound(bound, ending) for bound in given] or (None, None)
        ending |= {k} if None in (low, high) else set()
        step = self._step(term, ending)
        calls = [n for n in walk(term) if isinstance(n, Call) and n.name in FUNCTIONS]
        arguments = [[self._number(a, ending) for a in call.arguments] for call in calls]

        def value(at: Letters) -> Number:
            turns = [] if low and high else _turning_points(arguments, at, k)
            first = int(low(at).ceil()) if low else min(turns, default=0) - _MARGIN
            last = int(high(at).floor()) if high else max(turns, default=0) + _MARGIN
            if last - first > _MOST_TERMS:
                raise OutOfReach
            values = {j: step({**at, k: fmpq(j)}) for j in range(first, last + 1)}
            if node.name == "product":
                return _multiplied([(False, lambda _, v=v: v) for v in values.values()], at)
            open_ends = [j for j, bound in ((first, low), (last, high)) if not bound]
            if any(whole(_ordinary(values[j])) != 0 for j in open_ends if j in values):
                raise Undefined  # an infinite series
            clashes = [j for j, v in values.items() if type(v) is DefinedZero and v.order <= 0]
            self.clashes += ({**at, k: fmpq(j)} for j in clashes[:1])
            self.hollow = bool(clashes) and all(type(v) is DefinedZero for v in values.values())
            return sum(map(_ordinary, values.values()), fmpq(0))

        return value

    def _bound(self, node: Node, ending: frozenset[str]) -> _Step | None:
        if text_of(node).lstrip("-") in ("oo", "inf", "infinity"):
            return None
        rounding = node.name if isinstance(node, Call) else ""
        rounded = rounding in ("floor", "ceil", "ceiling")
        step = self._number(node.arguments[0] if rounded else node, ending)  # type: ignore[union-attr]

        def value(at: Letters) -> fmpq:
            bound = step(at)
            if type(bound) is not Exact:
                if (count := whole(bound)) is None:
                    raise OutOfReach
                bound = fmpq(count)
            if not rounded:
                return bound
            return fmpq(bound.floor() if rounding == "floor" else bound.ceil())

        return value


def _polynomial(terms: Sequence[tuple[bool, Node]]) -> _Step | None:
    """A fast evaluator for a sum that is a polynomial in declared letters, and else None."""
    monomials: list[tuple[fmpq, dict[str, int]]] = []
    for minus, term in terms:
        value, powers = fmpq(-1 if minus else 1), dict[str, int]()
        for divides, factor in term.factors if isinstance(term, Product) else [(False, term)]:
            if isinstance(factor, Sum) and len(factor.terms) == 1:
                value, factor = -value, factor.terms[0][1]
            match factor:
                case Numeral(_, n) if not divides:
                    value *= fmpq(n.numerator, n.denominator)
                case Name(text=name, declared=True) if not divides:
                    powers[name] = powers.get(name, 0) + 1
                case Power(_, Name(text=name, declared=True), Numeral(_, n)) if (
                    not divides and n.denominator == 1 and n <= _MOST_TERMS
                ):
                    powers[name] = powers.get(name, 0) + int(n)
                case _:
                    return None
        monomials.append((value, powers))
    names, coefficients = (
        sorted({name for _, powers in monomials for name in powers}),
        dict[Any, fmpq](),
    )
    for value, powers in monomials:
        key = tuple(powers.get(name, 0) for name in names)
        coefficients[key] = coefficients.get(key, 0) + value
    exact = fmpq_mpoly_ctx.get(("x", len(names) or 1)).from_dict(coefficients) if names else None

    def value_at(at: Letters) -> Number:
        given = [at[name] for name in names]
        if exact is not None and all(type(number) is Exact for number in given):
            return exact(*given)
        return sum(prod(map(pow, given, key), start=c) for key, c in coefficients.items())

    return value_at


def _mentions(node: Node, names: frozenset[str] | None) -> bool:
    """Whether a node holds one of these names, or with None any letter at all."""
    return any(
        n.text in names if names is not None else n.declared or n.text not in _CONSTANTS
        for n in walk(node)
        if isinstance(n, Name)
    )


def _is_exact(value: Number) -> bool:
    return type(value) is Exact or bool(value.is_exact())


def _ordinary(value: Any) -> Number:
    """An ordinary number for a value that may be a `Pole` or a `DefinedZero`."""
    if type(value) is Pole:
        raise Undefined
    return fmpq(0) if type(value) is DefinedZero else value


def _added(terms: Sequence[tuple[bool, Any]]) -> Any:
    if all(type(value) is DefinedZero for _, value in terms):
        return DefinedZero(min(v.order for _, v in terms), all(v.moving for _, v in terms))
    if len(terms) == 1 and type(terms[0][1]) is Pole:
        return terms[0][1]
    return sum(-_ordinary(value) if minus else _ordinary(value) for minus, value in terms)


def _inverted(value: Any) -> Any:
    return DefinedZero(*value) if type(value) is Pole else reciprocal(_ordinary(value))


def _multiplied(factors: Sequence[tuple[bool, _Step]], at: Letters) -> Any:
    """The product of some factors. A factor that ends a sum outweighs an undefined one.

    No other 0 does.
    """
    total, undefined = fmpq(1), False
    zeros: list[DefinedZero] = []
    poles: list[Pole] = []
    for divides, step in factors:
        try:
            value = _inverted(step(at)) if divides else step(at)
        except Undefined:
            undefined = True
            continue
        if type(value) is DefinedZero:
            zeros.append(value)
        elif type(value) is Pole:
            poles.append(value)
        else:
            total = total * value
    if not (zeros or poles or undefined):
        return total
    order = sum(zero.order for zero in zeros) - sum(pole.order for pole in poles)
    ending = any(zero.moving for zero in zeros)
    if ending or not (poles or undefined):
        return DefinedZero(order, ending)
    if undefined or zeros or whole(total) == 0:
        raise Undefined
    return Pole(-order, any(pole.moving for pole in poles))


def _raised(base: Any, exponent: Number, guarded: bool) -> Any:
    times = whole(exponent)
    if isinstance(base, tuple) and times:
        base = _inverted(base) if times < 0 else base
        return base._replace(order=base.order * abs(times))
    if guarded and times is None and may_touch_cut("^", _ordinary(base)):
        raise Undefined
    return power(_ordinary(base), exponent)


def _turning_points(calls: Sequence[Sequence[_Step]], at: Letters, k: str) -> list[int]:
    """The k near which an argument of a function, or the sum or difference of two, changes sign."""
    turns: list[int] = []
    for steps in calls:
        lines: list[tuple[fmpq, fmpq]] = []
        for step in steps:
            try:
                start, following = (step({**at, k: fmpq(j)}) for j in (0, 1))
            except (Undefined, KeyError):  # the index of an inner sum has no value here
                continue
            first, second = (n if type(n) is Exact else whole(n) for n in (start, following))
            if first is not None and second is not None:
                lines.append((fmpq(1) * first, second - first))
        pairs = [
            (a + s * c, b + s * d) for (a, b), (c, d) in combinations(lines, 2) for s in (1, -1)
        ]
        for start, slope in (*lines, *pairs):
            if slope:
                turns += (int((-(start + shift) / slope).floor()) for shift in (-1, 1))
    return turns
