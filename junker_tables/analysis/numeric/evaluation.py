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
    Ended,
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


class Plain:
    """An expression that can be called with numbers for its letters.

    It raises `Undefined` where there is no value. With `holomorphic` it also does where a ball may
    touch a branch cut. `clashes` has each index at which a sum took a pole over a pole for 0, and
    `hollow` says that the latest such sum had no other term.

    >>> from junker_tables.syntax.parser import parse_tree
    >>> from junker_tables.syntax.source import Source
    >>> tree = parse_tree(Source("sum(binomial(n, k)^2, k)"), {"sum", "binomial"})
    >>> Plain(tree)({"n": fmpq(4)})
    70
    """

    def __init__(self, tree: Node, holomorphic: bool = False) -> None:
        self.clashes: list[dict[str, Number]] = []
        self.hollow = False
        self._holomorphic = holomorphic
        self._value = self._number(tree, frozenset())

    def __call__(self, letters: Letters) -> Number:
        return self._value(letters)

    def _number(self, node: Node, ending: frozenset[str]) -> _Step:
        step = self._step(node, ending)
        return step if isinstance(node, Name | Numeral) else lambda at: _plain(step(at))

    def _step(self, node: Node, ending: frozenset[str]) -> _Step:
        """`ending` holds the indices of the sums around it that lack a bound."""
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
            found = known(ctx.prec, *given) if slow else function(*given)
            if type(found) is acb and not found.is_finite() and all(map(_is_exact, given)):
                raise Undefined
            if moving and isinstance(found, Pole | Ended):
                return found._replace(moving=True)
            return found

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
            if any(whole(_plain(values[j])) != 0 for j in open_ends if j in values):
                raise Undefined  # an infinite series
            clashes = [j for j, v in values.items() if type(v) is Ended and v.order <= 0]
            self.clashes += ({**at, k: fmpq(j)} for j in clashes[:1])
            self.hollow = bool(clashes) and all(type(v) is Ended for v in values.values())
            return sum(map(_plain, values.values()), fmpq(0))

        return value

    def _bound(self, node: Node, ending: frozenset[str]) -> _Step | None:
        if text_of(node).lstrip("-") in ("oo", "inf", "infinity"):
            return None
        rounding = node.name[:4] if isinstance(node, Call) else ""
        rounded = isinstance(node, Call) and rounding in ("floo", "ceil")
        step = self._number(node.arguments[0] if rounded else node, ending)  # type: ignore[union-attr]

        def value(at: Letters) -> fmpq:
            found = step(at)
            if type(found) is not Exact:
                if (count := whole(found)) is None:
                    raise OutOfReach
                found = fmpq(count)
            return fmpq(found.floor() if rounding == "floo" else found.ceil()) if rounded else found

        return value


def _polynomial(terms: Sequence[tuple[bool, Node]]) -> _Step | None:
    """For a sum of products of numbers and whole powers of declared letters, as results have."""
    read: list[tuple[fmpq, dict[str, int]]] = []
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
        read.append((value, powers))
    names, found = sorted({name for _, powers in read for name in powers}), dict[Any, fmpq]()
    for value, powers in read:
        key = tuple(powers.get(name, 0) for name in names)
        found[key] = found.get(key, 0) + value
    exact = fmpq_mpoly_ctx.get(("x", len(names) or 1)).from_dict(found) if names else None

    def value_at(at: Letters) -> Number:
        given = [at[name] for name in names]
        if exact is not None and all(type(number) is Exact for number in given):
            return exact(*given)
        return sum(prod(map(pow, given, key), start=c) for key, c in found.items())

    return value_at


def _mentions(node: Node, names: frozenset[str] | None) -> bool:
    """With None, any letter counts."""
    return any(
        n.text in names if names is not None else n.declared or n.text not in _CONSTANTS
        for n in walk(node)
        if isinstance(n, Name)
    )


def _is_exact(value: Number) -> bool:
    return type(value) is Exact or bool(value.is_exact())


def _plain(value: Any) -> Number:
    if type(value) is Pole:
        raise Undefined
    return fmpq(0) if type(value) is Ended else value


def _added(terms: Sequence[tuple[bool, Any]]) -> Any:
    if all(type(value) is Ended for _, value in terms):
        return Ended(min(v.order for _, v in terms), all(v.moving for _, v in terms))
    if len(terms) == 1 and type(terms[0][1]) is Pole:
        return terms[0][1]
    return sum(-_plain(value) if minus else _plain(value) for minus, value in terms)


def _inverted(value: Any) -> Any:
    return Ended(*value) if type(value) is Pole else reciprocal(_plain(value))


def _multiplied(factors: Sequence[tuple[bool, _Step]], at: Letters) -> Any:
    """A factor that ends a sum outweighs one that has no value. No other 0 does."""
    total, undefined = fmpq(1), False
    zeros: list[Ended] = []
    poles: list[Pole] = []
    for divides, step in factors:
        try:
            value = _inverted(step(at)) if divides else step(at)
        except Undefined:
            undefined = True
            continue
        if type(value) is Ended:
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
        return Ended(order, ending)
    if undefined or zeros or whole(total) == 0:
        raise Undefined
    return Pole(-order, any(pole.moving for pole in poles))


def _raised(base: Any, exponent: Number, guarded: bool) -> Any:
    times = whole(exponent)
    if isinstance(base, tuple) and times:
        base = _inverted(base) if times < 0 else base
        return base._replace(order=base.order * abs(times))
    if guarded and times is None and may_touch_cut("^", _plain(base)):
        raise Undefined
    return power(_plain(base), exponent)


def _turning_points(calls: Sequence[Sequence[_Step]], at: Letters, k: str) -> list[int]:
    """Where an argument of a function changes sign, or the sum or difference of two does."""
    found: list[int] = []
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
                found += (int((-(start + shift) / slope).floor()) for shift in (-1, 1))
    return found
