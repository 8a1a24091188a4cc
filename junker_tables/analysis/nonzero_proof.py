"""Proving that a constant is not zero, by enclosing it in a ball that avoids zero."""

from math import prod
from random import Random
from typing import Any

import sympy
from flint import acb, ctx, fmpq

from junker_tables.analysis.numeric.definitions import FUNCTIONS, OutOfReach, Undefined

_SAME = "exp log sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh erf erfi erfc gamma"
_METHODS = {
    **{name: name for name in _SAME.split()},
    **{name: name.lower() for name in ("Ei", "Si", "Ci", "LambertW")},
    **{f"bessel{kind}": f"bessel_{kind}" for kind in "jyik"},
    "polylog": "polylog",
    "legendre": "legendre_p",
    "chebyshevt": "chebyshev_t",
    "chebyshevu": "chebyshev_u",
    "hermite": "hermite_h",
    "laguerre": "laguerre_l",
    "assoc_laguerre": "laguerre_l",
    "gegenbauer": "gegenbauer_c",
    "jacobi": "jacobi_p",
}
_AIRY = ["airyai", "airyaiprime", "airybi", "airybiprime"]


def is_nonzero(expression: Any) -> bool:
    """Whether a SymPy expression is proved not to be 0. Its letters get arbitrary values."""
    for precision in 100, 1000:
        with ctx.workprec(precision):
            value = ball(expression)
        if value.is_finite() and not value.contains(0):
            return True
    return False


def ball(value: Any) -> acb:
    """A complex ball around the value of a SymPy expression.

    The ball is not finite if the expression holds a function that is unknown here.
    """
    name = type(value).__name__
    if value.is_Rational:
        return acb(fmpq(value.p, value.q))
    if value.is_Symbol:
        return acb(fmpq(Random(value.name).randrange(1, 1009), 1009))
    if name == "hyper":
        uppers, lowers = ([ball(a) for a in group] for group in (value.ap, value.bq))
        return ball(value.argument).hypgeom(uppers, lowers)
    if name in ("harmonic", "fibonacci"):
        try:
            return acb(FUNCTIONS[name](*map(ball, value.args)))
        except (Undefined, OutOfReach):
            return acb("nan")
    constants = {sympy.pi: acb.pi(), sympy.E: acb(1).exp(), sympy.I: acb(0, 1)}
    if value in constants:
        return constants[value]
    if name not in (*_METHODS, *_AIRY, "Add", "Mul", "Pow", "factorial"):
        return acb("nan")
    *others, last = (ball(argument) for argument in value.args)
    match name:
        case "Add":
            return sum(others, last)
        case "Mul":
            return prod(others, start=last)
        case "Pow":
            return others[0] ** last
        case "factorial":
            return (last + 1).gamma()
    return (
        last.airy()[_AIRY.index(name)] if name in _AIRY else getattr(last, _METHODS[name])(*others)
    )
