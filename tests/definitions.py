"""Exact values of typed formulas from the definitions, with nothing of the package."""

import re
from fractions import Fraction
from math import ceil, floor, prod

UNDEFINED = (ZeroDivisionError, ValueError, TypeError)


def rf(a, length):
    if length < 0:
        return 1 / rf(a + length, -length)
    return prod((a + j for j in range(int(length))), start=Fraction(1))


class Pole:
    """The factorial of a negative number, which may only divide."""

    def __mul__(self, other):
        return self

    def __rtruediv__(self, other):
        return Fraction(0)

    __rmul__ = __pow__ = __mul__


def factorial(n):
    assert n == int(n)
    return Pole() if n < 0 else rf(Fraction(1), n)


def binomial(a, b):
    return rf(a - b + 1, b) / factorial(b) if b >= 0 else Fraction(0)


def jacobi(n, a, b, x):
    return sum(
        binomial(n + a, n - j) * binomial(n + b, j) * ((x - 1) / 2) ** j * ((x + 1) / 2) ** (n - j)
        for j in range(len(_up_to(n)))
    )


def laguerre(n, a, x):
    return sum(binomial(n + a, n - j) * (-x) ** j / factorial(j) for j in _up_to(n))


def hermite(n, x):
    return sum(
        (-1) ** j * rf(n - 2 * j + 1, 2 * j) / factorial(j) * (2 * x) ** (n - 2 * j)
        for j in _up_to(n // 2)
    )


def gegenbauer(n, a, x):
    return rf(2 * a, n) / rf(a + _HALF, n) * jacobi(n, a - _HALF, a - _HALF, x)


def _up_to(n):
    if n < 0:
        raise ValueError("the index is negative")
    return range(int(n) + 1)


_HALF = Fraction(1, 2)
_NAMES = {
    **{f.__name__: f for f in (rf, factorial, binomial, jacobi, laguerre, hermite, gegenbauer)},
    "legendre": lambda n, x: jacobi(n, 0, 0, x),
    "chebyshevt": lambda n, x: jacobi(n, -_HALF, -_HALF, x) * factorial(n) / rf(_HALF, n),
    "chebyshevu": lambda n, x: gegenbauer(n, Fraction(1), x),
    "floor": floor,
    "ceil": ceil,
    "Q": Fraction,
}


def value(text, **letters):
    """The text has every * written out, and factorial(n) for n!."""
    code = re.sub(r"\b\d+\b", r"Q(\g<0>)", str(text)).replace("^", "**")
    found = eval(code, {**_NAMES, **{name: Fraction(n) for name, n in letters.items()}})
    if not isinstance(found, Fraction | int):
        raise ValueError(f"{text} has no exact value")
    return found


def summed(term, low, high, **letters):
    first, last = ceil(value(low, **letters)), floor(value(high, **letters))
    return sum(value(term, k=k, **letters) for k in range(first, last + 1))


def applied(recurrence, terms, n, variable="n", /, **letters):
    """What a recurrence makes of a sequence, at n."""
    at = {variable: n, **letters}
    return sum(value(c, **at) * terms(n + j) for j, c in enumerate(recurrence))
