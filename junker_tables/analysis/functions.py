"""The functions that an expression may hold, each by a definition or by the rules it obeys."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from junker_tables import limits
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import LimitError
from junker_tables.syntax.evaluator import Fault

_RECIPROCALS = {
    f + h: g + h for f, g in (("csc", "sin"), ("sec", "cos"), ("cot", "tan")) for h in ("", "h")
}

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
    "sech(u)": "1/cosh(u)",
    "csch(u)": "1/sinh(u)",
    **{f"a{f}(u)": f"a{g}(1/u)" for f, g in _RECIPROCALS.items()},
    **{f"arc{f}(u)": f"a{f}(u)" for f in (*_RECIPROCALS, *_RECIPROCALS.values())},
    **{f"ar{f}(u)": f"a{f}(u)" for f in (*_RECIPROCALS, *_RECIPROCALS.values()) if f[-1] == "h"},
    "erfc(u)": "1 - erf(u)",
    "elliptic_k(u)": "pi/2*hyp2f1(1/2, 1/2, 1, u)",
    "elliptic_e(u)": "pi/2*hyp2f1(-1/2, 1/2, 1, u)",
    "factorial(u)": "gamma(u + 1)",
    "binomial(a,b)": "rf(a - b + 1, b)/gamma(b + 1)",
    "pochhammer(a,b)": "rf(a, b)",
    "ff(a,b)": "rf(a - b + 1, b)",
    "catalan(n)": "binomial(2*n, n)/(n + 1)",
    "harmonic(n)": "harmonic(n, 1)",
    "lucas(n)": "2*fibonacci(n + 1) - fibonacci(n)",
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
    "polylog": "polylog(n - 1, u)/u",
}

SEQUENCES = {"gamma": 1, "rf": 2, "harmonic": 2, "fibonacci": 1}
"""The functions that have no Taylor series here, each with its number of arguments."""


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

AS_SUM = {
    "assoc_laguerre": "sum(binomial(n + a, n - k)*(-u)^k/k!, k, 0, n)",
    "gegenbauer": "sum(binomial(-a, n - k)*binomial(n - k, k)*(-2*u)^(n - 2*k), k, 0, n/2)",
    "jacobi": (
        "sum(binomial(n + a, n - k)*binomial(n + b, k)*(u - 1)^k*(u + 1)^(n - k)/2^n, k, 0, n)"
    ),
}
"""Orthogonal polynomials of whole degree n as sums. Unlike the series, these never break down."""

HYPERGEOMETRIC = {f"hyp{p}f{q}": (p, q) for q in range(5) for p in range(q + 2)}

_DEFINED = {
    (head.split("(")[0], head.count(",") + 1): (re.findall(r"\w+", head)[1:], text)
    for head, text in DEFINITIONS.items()
}
ARITIES = {
    *_DEFINED,
    *((name, 2 if name == "polylog" else 1) for name in DERIVATIVES),
    *SEQUENCES.items(),
    *((name, len(family.parameters)) for name, family in FAMILIES.items()),
    *((name, p + q + 1) for name, (p, q) in HYPERGEOMETRIC.items()),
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
    """An index or a number of steps, unchanged, after a check against the limit."""
    if abs(index) > limits.MAX_DEGREE:
        raise LimitError(f"the index {index} is beyond the limit of {limits.MAX_DEGREE:,}.")
    return index


class UndefinedFault(Fault):
    """A part of an expression has no value."""

    def __init__(self, cure: str) -> None:
        super().__init__("{part} is undefined", cure)


def term_ratio(name: str, parameters: Sequence[Scalar], j: int) -> Scalar:
    """The ratio of neighbouring terms of the hypergeometric series called `name`.

    It is the coefficient of z^(j+1) over that of z^j.

    >>> term_ratio("hyp2f1", [ONE, ONE, 2 * ONE], 0)  # 1 + z/2 + z²/3 + …
    1/2
    """
    uppers, ratio = HYPERGEOMETRIC[name][0], ONE / (j + 1)
    for index, value in enumerate(parameters):
        if index >= uppers and not value + j:
            raise UndefinedFault("No lower parameter may be 0, -1, -2, ...")
        ratio = ratio * (value + j) if index < uppers else ratio / (value + j)
    return ratio
