"""The functions that an expression may hold, each by a definition or by the rules it obeys."""

import re
from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.polynomials import to_flint
from junker_tables.analysis.constants import NAMED_CONSTANTS, Constants
from junker_tables.analysis.field import ONE, ZERO, Scalar, as_integer
from junker_tables.errors import LimitError
from junker_tables.notation.parser import parse_tree
from junker_tables.notation.syntax import Call, Evaluator, Fault, Name, Node, Source, Value

# In these texts the arguments are called u; a, b; or n, a, b, u.
DEFINITIONS = {
    "sqrt(u)": "u^(1/2)",
    "ln(u)": "log(u)",
    "tan(u)": "sin(u)/cos(u)",
    "cot(u)": "cos(u)/sin(u)",
    "sec(u)": "1/cos(u)",
    "csc(u)": "1/sin(u)",
    "tanh(u)": "sinh(u)/cosh(u)",
    "coth(u)": "cosh(u)/sinh(u)",
    **{f"arc{f}(u)": f"a{f}(u)" for f in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    "erfc(u)": "1 - erf(u)",
    "elliptic_k(u)": "pi/2*hyp2f1(1/2, 1/2, 1, u)",
    "elliptic_e(u)": "pi/2*hyp2f1(-1/2, 1/2, 1, u)",
    "factorial(u)": "gamma(u + 1)",
    "binomial(a,b)": "rf(a - b + 1, b)/gamma(b + 1)",
    "pochhammer(a,b)": "rf(a, b)",
    "ff(a,b)": "rf(a - b + 1, b)",
    "catalan(n)": "binomial(2*n, n)/(n + 1)",
    "laguerre(n,u)": "assoc_laguerre(n, 0, u)",
    "laguerre(n,a,u)": "assoc_laguerre(n, a, u)",
}

DERIVATIVES = {
    "exp": "exp(u)",
    "log": "1/u",
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "sinh": "cosh(u)",
    "cosh": "sinh(u)",
    "asin": "1/sqrt(1 - u^2)",
    "acos": "-1/sqrt(1 - u^2)",
    "atan": "1/(1 + u^2)",
    "asinh": "1/sqrt(1 + u^2)",
    "acosh": "1/(sqrt(u - 1)*sqrt(u + 1))",
    "atanh": "1/(1 - u^2)",
    "erf": "2*exp(-u^2)/sqrt(pi)",
    "erfi": "2*exp(u^2)/sqrt(pi)",
    "Ei": "exp(u)/u",
    "Si": "sin(u)/u",
    "Ci": "cos(u)/u",
    "airyai": "airyaiprime(u)",
    "airyaiprime": "u*airyai(u)",
    "airybi": "airybiprime(u)",
    "airybiprime": "u*airybi(u)",
    "LambertW": "exp(-LambertW(u))/(1 + LambertW(u))",
}


class Family(NamedTuple):
    """Functions F(n, …, u) with c2 F(n+2) = c1 F(n+1) + c0 F(n), and F' = d1 F(n+1) + d0 F(n)."""

    parameters: str
    recurrence: tuple[str, str, str]  # c0, c1, c2
    derivative: tuple[str, str]  # d0, d1
    first: str | None = None  # F(1) of a polynomial, whose F(0) is 1


_S = "(2*n + a + b + 2)"
FAMILIES = {
    "legendre": Family(
        "nu",
        ("-(n + 1)", "(2*n + 3)*u", "n + 2"),
        ("(n + 1)*u/(1 - u^2)", "(n + 1)/(u^2 - 1)"),
        "u",
    ),
    "chebyshevt": Family("nu", ("-1", "2*u", "1"), ("n*u/(1 - u^2)", "n/(u^2 - 1)"), "u"),
    "chebyshevu": Family(
        "nu", ("-1", "2*u", "1"), ("(n + 2)*u/(1 - u^2)", "(n + 1)/(u^2 - 1)"), "2*u"
    ),
    "hermite": Family("nu", ("-2*(n + 1)", "2*u", "1"), ("2*u", "-1"), "2*u"),
    "assoc_laguerre": Family(
        "nau",
        ("-(n + a + 1)", "2*n + a + 3 - u", "n + 2"),
        ("(u - n - a - 1)/u", "(n + 1)/u"),
        "1 + a - u",
    ),
    "gegenbauer": Family(
        "nau",
        ("-(n + 2*a)", "2*(n + a + 1)*u", "n + 2"),
        ("(n + 2*a)*u/(1 - u^2)", "(n + 1)/(u^2 - 1)"),
        "2*a*u",
    ),
    "jacobi": Family(
        "nabu",
        (
            f"-2*(n + a + 1)*(n + b + 1)*({_S} + 2)",
            f"({_S} + 1)*({_S}*({_S} + 2)*u + a^2 - b^2)",
            f"2*(n + 2)*(n + a + b + 2)*{_S}",
        ),
        (
            f"(n + a + b + 1)*(a - b + {_S}*u)/({_S}*(1 - u^2))",
            f"2*(n + 1)*(n + a + b + 1)/({_S}*(u^2 - 1))",
        ),
        "(a - b + (a + b + 2)*u)/2",
    ),
    "besselj": Family("nu", ("-u", "2*(n + 1)", "u"), ("n/u", "-1")),
    "bessely": Family("nu", ("-u", "2*(n + 1)", "u"), ("n/u", "-1")),
    "besseli": Family("nu", ("u", "-2*(n + 1)", "u"), ("n/u", "1")),
    "besselk": Family("nu", ("u", "2*(n + 1)", "u"), ("n/u", "-1")),
}

AS_SERIES = {
    "legendre": "hyp2f1(-n, n + 1, 1, (1 - u)/2)",
    "chebyshevt": "hyp2f1(-n, n, 1/2, (1 - u)/2)",
    "chebyshevu": "(n + 1)*hyp2f1(-n, n + 2, 3/2, (1 - u)/2)",
    "assoc_laguerre": "(n + a)!/(n!*a!)*hyp1f1(-n, a + 1, u)",
    "gegenbauer": "gamma(n + 2*a)/(n!*gamma(2*a))*hyp2f1(-n, n + 2*a, a + 1/2, (1 - u)/2)",
    "jacobi": "(n + a)!/(n!*a!)*hyp2f1(-n, n + a + b + 1, a + 1, (1 - u)/2)",
}

HYPERGEOMETRIC = {f"hyp{p}f{q}": (p, q) for q in range(5) for p in range(q + 2)}

_DEFINED = {
    (head.split("(")[0], head.count(",") + 1): (re.findall(r"\w+", head)[1:], text)
    for head, text in DEFINITIONS.items()
}
ARITIES = {
    *_DEFINED,
    *((name, 1) for name in [*DERIVATIVES, "gamma"]),
    *((name, len(family.parameters)) for name, family in FAMILIES.items()),
    *((name, p + q + 1) for name, (p, q) in HYPERGEOMETRIC.items()),
    ("rf", 2),
}
FUNCTIONS = frozenset(name for name, _ in ARITIES)


def is_defined(name: str, count: int) -> bool:
    """Whether the function is only short for an expression in others."""
    return (name, count) in _DEFINED


def theta_polynomials(
    uppers: Sequence[Scalar], lowers: Sequence[Scalar]
) -> tuple[list[Scalar], list[Scalar]]:
    """The coefficients of A and B in (A(θ) - z B(θ)) pFq = 0, where θ = z d/dz."""

    def expanded(roots: Sequence[Scalar]) -> list[Scalar]:
        total = [ONE]
        for root in roots:
            total = [root * a + b for a, b in zip([*total, ZERO], [ZERO, *total], strict=True)]
        return total + [ZERO] * (len(lowers) + 1 - len(roots))

    return expanded([ZERO, *(b - 1 for b in lowers)]), expanded(uppers)


def check_index(index: int) -> int:
    if abs(index) > limits.MAX_DEGREE:
        raise LimitError(f"the index {index} is beyond the limit of {limits.MAX_DEGREE:,}.")
    return index


@cache
def _tree(text: str) -> Node:
    return parse_tree(Source(text), FUNCTIONS)


class Rules(Evaluator[Value]):
    """Reduces every function to a few primitive ones, and writes out the polynomials."""

    def __init__(self, source: Source, field: Constants) -> None:
        super().__init__(source)
        self.field = field
        self.bound: dict[str, Value] = {}

    @abstractmethod
    def constant(self, value: Scalar) -> Value: ...

    @abstractmethod
    def scalar(self, value: Value) -> Scalar | None:
        """The reverse of `constant`."""

    @abstractmethod
    def primitive(self, name: str, arguments: Sequence[Value]) -> Value: ...

    def number(self, value: Fraction) -> Value:
        return self.constant(to_flint(value))

    def name(self, node: Name) -> Value:
        if not node.vectors and node.text in self.bound:
            return self.bound[node.text]
        if not node.vectors and node.text in NAMED_CONSTANTS and not node.declared:
            return self.constant(self.field.named_constant(node.text))
        if node.vectors or node.text not in self.field.names:
            cure = f"Write a product with *, or declare the name with --letters {node.text[:30]}."
            raise Fault("unknown symbol {part}", cure)
        return self.letter(node.text)

    def letter(self, name: str) -> Value:
        return self.constant(self.field.letter(name))

    def rule(self, text: str, **arguments: Value) -> Value:
        """One of our own texts. A fault in it belongs to the call that the user wrote."""
        before = self.bound, self.blamed
        self.bound, self.blamed = arguments, False
        try:
            return self.value(_tree(text))
        finally:
            self.bound, self.blamed = before

    def call(self, node: Call) -> Value:
        if (node.name, len(node.arguments)) not in ARITIES:
            counts = " or ".join(str(n) for name, n in sorted(ARITIES) if name == node.name)
            raise Fault(
                "{part} is not understood here", f"{node.name} takes {counts or 'no'} argument(s)."
            )
        return self.apply(node.name, [self.value(argument) for argument in node.arguments])

    def apply(self, name: str, arguments: Sequence[Value]) -> Value:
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
        return self.primitive(name, arguments)

    def as_series(self, name: str, arguments: Sequence[Value]) -> Value:
        named = dict(zip(FAMILIES[name].parameters, arguments, strict=True))
        return self.rule(AS_SERIES[name], **named)

    def step(
        self, name: str, arguments: Sequence[Value], near: Value, far: Value, up: bool
    ) -> Value:
        """By the recurrence at the index in `arguments`: F(n+2) going up, and F(n) going down."""
        named = dict(zip(FAMILIES[name].parameters, arguments, strict=True))
        c0, c1, c2 = (self.rule(text, **named) for text in FAMILIES[name].recurrence)
        if up:
            return self.rule("(a*f + b*g)/c", a=c1, b=c0, c=c2, f=near, g=far)
        return self.rule("(b*g - a*f)/c", a=c1, b=c2, c=c0, f=near, g=far)

    def family_derivative(self, name: str, arguments: Sequence[Value]) -> Value:
        named = dict(zip(FAMILIES[name].parameters, arguments, strict=True))
        d0, d1 = (self.rule(text, **named) for text in FAMILIES[name].derivative)
        following = self.apply(name, [self.rule("n + 1", n=arguments[0]), *arguments[1:]])
        return self.rule("a*f + b*g", a=d0, b=d1, f=self.apply(name, arguments), g=following)

    def _polynomial(self, name: str, index: int, arguments: Sequence[Value]) -> Value:
        family = FAMILIES[name]
        named = dict(zip(family.parameters, arguments, strict=True))
        far, near = self.constant(ONE), self.rule(family.first or "", **named)
        for n in range(index - 1):
            shifted = [self.constant(ONE * n), *arguments[1:]]
            far, near = near, self.step(name, shifted, near, far, up=True)
        return near if index else far

    def _terminating(self, name: str, parameters: Sequence[Scalar], last: int, z: Value) -> Value:
        factors = [term_ratio(name, parameters, j) for j in range(last)]
        total = self.constant(ONE)
        for factor in reversed(factors):
            total = self.rule("1 + c*z*t", c=self.constant(factor), z=z, t=total)
        return total


def term_ratio(name: str, parameters: Sequence[Scalar], j: int) -> Scalar:
    """The coefficient of z^(j+1) in a hypergeometric series, over that of z^j."""
    uppers, found = HYPERGEOMETRIC[name][0], ONE / (j + 1)
    for index, value in enumerate(parameters):
        if index >= uppers and not value + j:
            raise Fault("{part} is undefined", "No lower parameter may be 0, -1, -2, ...")
        found = found * (value + j) if index < uppers else found / (value + j)
    return found
