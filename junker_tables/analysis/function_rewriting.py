"""Evaluating an expression by rewriting its functions in terms of a few primitive ones."""

from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from flint import fmpq_poly, fmpz

from junker_tables.analysis.constants import NAMED_CONSTANTS, Constants
from junker_tables.analysis.functions import (
    _DEFINED,
    ARITIES,
    AS_SERIES,
    FAMILIES,
    FUNCTIONS,
    HYPERGEOMETRIC,
    check_index,
    term_ratio,
)
from junker_tables.coefficients.polynomials import to_flint
from junker_tables.coefficients.rational_functions import ONE, Scalar, as_integer
from junker_tables.syntax.evaluator import Evaluator, Fault, Value
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name, Node


@cache
def _tree(text: str) -> Node:
    return parse_tree(Source(text), FUNCTIONS)


class RewritingEvaluator(Evaluator[Value]):
    """An evaluator that reduces every function to primitive ones, and writes out polynomials."""

    def __init__(self, source: Source, field: Constants) -> None:
        super().__init__(source)
        self.field = field
        self.bound: dict[str, Value] = {}

    @abstractmethod
    def constant(self, value: Scalar) -> Value:
        """The value that equals a scalar of the field."""

    @abstractmethod
    def scalar(self, value: Value) -> Scalar | None:
        """The scalar that a value equals, or None if it is not constant."""

    @abstractmethod
    def primitive(self, name: str, arguments: Sequence[Value]) -> Value:
        """The value of a function that is not defined by a formula in other functions."""

    def number(self, value: Fraction) -> Value:
        """The value of a rational number."""
        return self.constant(to_flint(value))

    def name(self, node: Name) -> Value:
        """The value of a name: a bound letter, a constant such as pi, or a letter of the field."""
        if not node.vectors and node.text in self.bound:
            return self.bound[node.text]
        if not node.vectors and node.text in NAMED_CONSTANTS and not node.declared:
            return self.constant(self.field.named_constant(node.text))
        if node.vectors or node.text not in self.field.names:
            cure = f"Write a product with *, or declare the name with --letters {node.text[:30]}."
            raise Fault("unknown symbol {part}", cure)
        return self.letter(node.text)

    def letter(self, name: str) -> Value:
        """The value of a letter of the field."""
        return self.constant(self.field.letter(name))

    def rule(self, text: str, **arguments: Value) -> Value:
        """The value of a formula of our own, with these values for its letters.

        A fault in it belongs to the call that the user wrote.
        """
        before = self.bound, self.blamed
        self.bound, self.blamed = arguments, False
        try:
            return self.value(_tree(text))
        finally:
            self.bound, self.blamed = before

    def call(self, node: Call) -> Value:
        """The value of a function call, after a check of its number of arguments."""
        if (node.name, len(node.arguments)) not in ARITIES:
            counts = " or ".join(str(n) for name, n in sorted(ARITIES) if name == node.name)
            raise Fault(
                "{part} is not understood here", f"{node.name} takes {counts or 'no'} argument(s)."
            )
        return self.apply(node.name, [self.value(argument) for argument in node.arguments])

    def apply(self, name: str, arguments: Sequence[Value]) -> Value:
        """The value of a named function, from its definition, its finite sum, or `primitive`."""
        if (name, len(arguments)) in _DEFINED:
            parameters, text = _DEFINED[name, len(arguments)]
            return self.rule(text, **dict(zip(parameters, arguments, strict=True)))
        if name in FAMILIES and FAMILIES[name].first:
            index = as_integer(self.scalar(arguments[0]))
            if index is not None and index >= 0:
                return self._polynomial(name, check_index(index), arguments)
        if name in HYPERGEOMETRIC:
            parameters = [self.scalar(value) for value in arguments[:-1]]
            ends = [as_integer(value) for value in parameters[: HYPERGEOMETRIC[name][0]]]
            if None not in parameters and (stops := [-n for n in ends if n is not None and n <= 0]):
                return self._terminating(name, parameters, check_index(min(stops)), arguments[-1])
        if name == "polylog" and (n := as_integer(self.scalar(arguments[0]))) is not None and n < 2:
            return self._low_polylog(check_index(n), arguments[1])
        return self.primitive(name, arguments)

    def as_series(self, name: str, arguments: Sequence[Value]) -> Value:
        """An orthogonal polynomial or function, written as a hypergeometric series."""
        named = dict(zip(FAMILIES[name].parameters, arguments, strict=True))
        return self.rule(AS_SERIES[name], **named)

    def step(
        self, name: str, arguments: Sequence[Value], near: Value, far: Value, up: bool
    ) -> Value:
        """One step of a family's recurrence: F(n+2) going `up`, and else F(n).

        `arguments` starts with n. `near` is F(n+1), and `far` is the remaining member.
        """
        named = dict(zip(FAMILIES[name].parameters, arguments, strict=True))
        c0, c1, c2 = (self.rule(text, **named) for text in FAMILIES[name].recurrence)
        if up:
            return self.rule("(a*f + b*g)/c", a=c1, b=c0, c=c2, f=near, g=far)
        return self.rule("(b*g - a*f)/c", a=c1, b=c2, c=c0, f=near, g=far)

    def family_derivative(self, name: str, arguments: Sequence[Value]) -> Value:
        """The derivative of F(n) by its last argument, from F(n) and F(n+1)."""
        named = dict(zip(FAMILIES[name].parameters, arguments, strict=True))
        d0, d1 = (self.rule(text, **named) for text in FAMILIES[name].derivative)
        following = self.apply(name, [self.rule("n + 1", n=arguments[0]), *arguments[1:]])
        return self.rule("a*f + b*g", a=d0, b=d1, f=self.apply(name, arguments), g=following)

    def _polynomial(self, name: str, index: int, arguments: Sequence[Value]) -> Value:
        if name == "jacobi":
            return self._jacobi(index, *arguments[1:])
        family = FAMILIES[name]
        named = dict(zip(family.parameters, arguments, strict=True))
        far, near = self.constant(ONE), self.rule(family.first or "", **named)
        for n in range(index - 1):
            shifted = [self.constant(ONE * n), *arguments[1:]]
            far, near = near, self.step(name, shifted, near, far, up=True)
        return near if index else far

    def _jacobi(self, n: int, a: Value, b: Value, u: Value) -> Value:
        """Σ (n + a + b + 1)_k (a + k + 1)_(n-k) ((u - 1)/2)^k / (k! (n - k)!), by Horner's rule.

        The recurrence would divide by 0 for some a + b.
        """
        term = total = self.constant(ONE / fmpz.fac_ui(n))
        for k in range(1, n + 1):
            named = {"n": self.constant(ONE * n), "k": self.constant(ONE * k), "a": a, "b": b}
            term = self.rule("(n + a + b + k)*(n - k + 1)*(u - 1)/(2*k)*t", u=u, t=term, **named)
            total = self.rule("(a + k)*s + t", s=total, t=term, **named)
        return total

    def _low_polylog(self, order: int, u: Value) -> Value:
        """A polylogarithm of whole order below 2, which is an elementary function.

        Order 0 is w = u/(1 - u). The order is lowered by u d/du = w(1 + w) d/dw.
        """
        if order == 1:
            return self.rule("-log(1 - u)", u=u)
        in_w, w, total = fmpq_poly([0, 1]), self.rule("u/(1 - u)", u=u), self.constant(ONE * 0)
        for _ in range(-order):
            in_w = in_w.derivative() * fmpq_poly([0, 1, 1])
        for value in reversed(in_w.coeffs()):
            total = self.rule("c + w*t", c=self.constant(value), w=w, t=total)
        return total

    def _terminating(self, name: str, parameters: Sequence[Scalar], last: int, z: Value) -> Value:
        factors = [term_ratio(name, parameters, j) for j in range(last)]
        total = self.constant(ONE)
        for factor in reversed(factors):
            total = self.rule("1 + c*z*t", c=self.constant(factor), z=z, t=total)
        return total
