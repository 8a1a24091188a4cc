"""Evaluating a question at the points t·c as a series in t, modulo a prime, with FLINT's series."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Any

from flint import ctx, fmpq_series, nmod_poly

from junker_tables.calculator.bound_tree import (
    Analytic,
    Combination,
    Coordinate,
    Member,
    Node,
    Power,
    Truncated,
    root_of_coordinates,
)
from junker_tables.calculator.verification.modular_evaluator import ModularEvaluator, Unchecked

_SPARE = 8  # weights that divisors may use up
_RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin"}


def truncated(evaluator: ModularEvaluator, node: Truncated) -> int:
    """Return the value at the evaluator's points of those terms that a series question keeps."""
    root = root_of_coordinates(node)
    series = _Series(evaluator, root, root * (node.weight + _SPARE))
    expansion, last = series.lifted(series.value(node.term)), root * node.weight
    if expansion.end <= last:
        raise Unchecked
    first = last if node.alone else expansion.low
    return sum(
        int(expansion.terms[k - expansion.low]) for k in range(max(first, expansion.low), last + 1)
    )


class _Laurent:
    """A Laurent series: t^low times the `terms`, which do not start with 0, known below t^end."""

    def __init__(self, series: "_Series", low: int, terms: Any, end: int) -> None:
        series.spend(8)
        terms = terms.truncate(max(end - low, 0))
        zeros = next((k for k in range(len(terms)) if terms[k]), end - low)
        self.series, self.low, self.end = series, low + zeros, end
        self.terms = terms.right_shift(max(zeros, 0))

    def __add__(self, other: Any) -> "_Laurent":
        both = self, self.series.lifted(other)
        low, end = min(summand.low for summand in both), min(summand.end for summand in both)
        terms = (summand.terms.left_shift(summand.low - low) for summand in both)
        return _Laurent(self.series, low, sum(terms), end)

    def __mul__(self, other: Any) -> "_Laurent":
        other = self.series.lifted(other)
        end = min(self.end + other.low, other.end + self.low)
        return _Laurent(self.series, self.low + other.low, self.terms * other.terms, end)

    __radd__, __rmul__ = __add__, __mul__

    def __mod__(self, _: int) -> "_Laurent":
        return self

    def power(self, exponent: int) -> "_Laurent":
        """Raise the series to a whole power, which may be negative."""
        if not (known := self.end - self.low):
            if exponent < 1:
                raise Unchecked
            return _Laurent(self.series, self.low * exponent, self.terms, self.low * exponent)
        terms = self.terms.inverse_series_trunc(known) if exponent < 0 else self.terms
        low = self.low * exponent
        cut = nmod_poly([1], self.series.prime).left_shift(known)
        return _Laurent(self.series, low, pow(terms, abs(exponent), cut), low + known)


class _Series(ModularEvaluator):
    """An evaluator whose values are series in t, or numbers where no coordinate occurs.

    The given points are those of t = 1.
    """

    def __init__(self, evaluator: ModularEvaluator, root: int, length: int) -> None:
        super().__init__(evaluator.points, evaluator.count, evaluator.spend, evaluator.prime)
        self.root, self.length = root, length

    def lifted(self, value: Any, power: int = 0) -> _Laurent:
        """Turn a number into the series that is that number times t to the `power`."""
        if isinstance(value, _Laurent):
            return value
        return _Laurent(self, power, nmod_poly([value], self.prime), power + self.length)

    def _value(self, node: Node, at: Mapping[str, int]) -> Any:
        match node:
            case Coordinate():
                return self.lifted(super()._value(node, at), self.root)
            case Member(_, parts):
                return self.lifted(super()._value(node, at), self.root * sum(map(sum, parts)))
            case Combination(basis, terms):
                single = ((Combination(basis, {key: n}), key[0]) for key, n in terms.items())
                return sum(
                    self.lifted(
                        ModularEvaluator._value(self, one, at), self.root * sum(map(sum, parts))
                    )
                    for one, parts in single
                )
            case Power(Coordinate() as base, Fraction() as exponent) if self.root > 1:
                return self._root_of(super()._value(base, at)).power(int(exponent * self.root))
            case Power(base, exponent):
                return self._raised(self.value(base, at), self.value(exponent, at))
            case Analytic(name, term):
                return self._function(name, self.lifted(self.value(term, at)))
        return super()._value(node, at)

    def _root_of(self, coordinate: int) -> _Laurent:
        """Return a root of a coordinate. Any will do, since none is left in the answer."""
        roots = nmod_poly([-coordinate, *[0] * (self.root - 1), 1], self.prime).roots()
        if not roots:
            raise Unchecked
        return self.lifted(min(int(root) for root, _ in roots), 1)

    def _raised(self, base: Any, exponent: Any) -> Any:
        if isinstance(exponent, int):
            whole = (exponent + self.prime // 2) % self.prime - self.prime // 2
            if abs(whole) < 10**6:
                return base.power(whole) if isinstance(base, _Laurent) else self._power(base, whole)
        return self._function("exp", self._function("log", self.lifted(base)) * exponent)

    def _function(self, name: str, argument: _Laurent) -> _Laurent:
        if name[:3] in _RECIPROCALS:
            return self._function(_RECIPROCALS[name[:3]] + name[3:], argument).power(-1)
        small = argument + -1 if name == "log" else argument
        if small.low < 1:
            raise Unchecked
        self.spend(4 * self.length)
        outer = nmod_poly([0], self.prime)
        inner = small.terms.left_shift(small.low)
        for n in _taylor(name, self.length, self.prime)[::-1]:
            outer = (outer * inner).truncate(self.length) + n
        return _Laurent(self, 0, outer, min(self.length, small.end))


@cache
def _taylor(name: str, length: int, prime: int) -> list[int]:
    """List the Taylor coefficients of a function about 0, or of the logarithm about 1."""
    before, ctx.cap = ctx.cap, length
    try:
        series = getattr(fmpq_series([int(name == "log"), 1], prec=length), name)()
        return [int(n.p) * pow(int(n.q), -1, prime) % prime for n in series.coeffs()]
    finally:
        ctx.cap = before
