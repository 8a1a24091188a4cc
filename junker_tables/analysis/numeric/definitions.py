"""Each function at numbers: exactly where it is a finite sum or product, and else as a ball."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import inf, prod
from operator import mul
from typing import Any, NamedTuple

from flint import acb, arb, ctx, fmpq, fmpz

Exact = fmpq
Number = Any
"""An `fmpq`, or an `acb` at the working precision."""

_ONE, _HALF = fmpq(1), fmpq(1, 2)
_LONGEST = 20_000  # factors or terms that are written out


class Undefined(Exception):
    """The expression has no value here."""


class OutOfReach(Exception):
    """The value may exist, but it is too large or too slow to compute."""


class Pole(NamedTuple):
    """The value of a product of `order` factorials of negative numbers. It may only divide."""

    order: float = 1
    moving: bool = False  # whether it depends on the index of a sum


class DefinedZero(NamedTuple):
    """A 0 by definition: one over a `Pole`, or of infinite order, a binomial coefficient."""

    order: float = inf
    moving: bool = False


def whole(value: Number) -> int | None:
    """The integer that a number equals, or None. A ball counts if it closes in on an integer."""
    if type(value) is Exact:
        return int(value.p) if value.q == 1 else None
    integer = value.unique_fmpz() if value.is_finite() and _is_tight(value) else None
    return None if integer is None else int(integer)


def _is_tight(ball: acb) -> bool:
    """Whether the radius of a ball is below the square root of the working precision's unit."""
    return bool(ball.rad() < arb(2) ** (-ctx.prec // 2))


def reciprocal(value: Number) -> Number:
    """One over a number. Raises `Undefined` for 0."""
    if whole(value) == 0 and (type(value) is Exact or value.contains(0)):
        raise Undefined
    return 1 / value


def power(base: Number, exponent: Number) -> Number:
    """The principal value of base^exponent, exact where that is cheap. 0^0 is 1."""
    times = whole(exponent)
    if times is not None:
        base = reciprocal(base) if times < 0 else base
        if type(base) is Exact and abs(base) == 1:
            return base if times % 2 else _ONE
        if type(base) is Exact and abs(times) * base.height_bits() > 100 * _LONGEST:
            base = acb(base)
        return base ** abs(times) if times else _ONE
    if whole(base) == 0:
        if acb(exponent).real > 0:
            return fmpq(0)
        raise Undefined
    if type(base) is type(exponent) is Exact and base > 0 and exponent.q < 100:
        root = fmpq(base.p.root(int(exponent.q)), base.q.root(int(exponent.q)))
        if root ** int(exponent.q) == base:
            return power(root, fmpq(exponent.p))
    return acb(base) ** acb(exponent)


def gamma(u: Number) -> Any:
    """The gamma function, exact at positive integers, and a `Pole` at the other integers."""
    n = whole(u)
    if n is not None and n <= 0:
        return Pole()
    return fmpq(fmpz.fac_ui(n - 1)) if n is not None and n < _LONGEST else acb(u).gamma()


def rising(a: Number, length: Number) -> Any:
    """The rising factorial a (a + 1) … (a + length - 1), or in general Γ(a + length)/Γ(a).

    >>> rising(fmpq(3), fmpq(2))
    12
    """
    count, start = whole(length), whole(a)
    if count is None or (abs(count) > _LONGEST and start is None):
        above, below = gamma(a + length), gamma(a)
        if type(above) is Pole:
            return above
        return DefinedZero(1) if type(below) is Pole else above / below
    if count < 0:
        below = rising(a + count, fmpq(-count))
        return Pole() if whole(below) == 0 else 1 / below
    if start is None:
        return prod((a + j for j in range(count)), start=_ONE)
    if start <= 0 < start + count:
        return fmpq(0)
    if count > _LONGEST:
        return acb(start).rising(count)
    return fmpq(fmpz(start).rising(count))


def binomial(a: Number, b: Number) -> Any:
    """The binomial coefficient: for a whole b ≥ 0 it is a(a - 1)…(a - b + 1)/b!, and 0 for b < 0.

    >>> binomial(fmpq(5), fmpq(2)), binomial(fmpq(-1), fmpq(3))
    (10, -1)
    """
    top, count = whole(a), whole(b)
    if count is None:
        falling = rising(a - b + 1, b)
        return falling if isinstance(falling, Pole | DefinedZero) else falling / gamma(b + 1)
    if count < 0 or (top is not None and 0 <= top < count):
        return DefinedZero()
    if top is not None and top < 0:
        return binomial(fmpq(count - top - 1), b) * (-1) ** (count % 2)
    if top is not None and top < 1 << 60 and min(count, top - count) < _LONGEST:
        return fmpq(fmpz.bin_uiui(top, count))
    if top is not None and count > top - count:
        return binomial(a, fmpq(top - count))
    return rising(a - count + 1, b) / gamma(b + 1)


def _catalan(n: Number) -> Any:
    central = binomial(2 * n, n)
    return central if isinstance(central, Pole | DefinedZero) else central / (n + 1)


def _harmonic(u: Number, order: Number = _ONE) -> Number:
    n = whole(u)
    if n is not None and n < 0:
        raise Undefined
    if n is not None and n < _LONGEST:
        return sum((power(fmpq(j + 1), -order) for j in range(n)), fmpq(0))
    if whole(order) == 1:
        return acb(u + 1).digamma() - acb(1).digamma()
    return acb(order).zeta() - acb(order).zeta(u + 1)


def _fibonacci(u: Number) -> Number:
    n = whole(u)
    if n is not None and abs(n) < 100 * _LONGEST:
        return fmpq(fmpz.fib_ui(abs(n)) * (-1 if n < 0 and n % 2 == 0 else 1))
    golden = ((1 + acb(5).sqrt()) / 2) ** acb(u)
    return (golden - acb(u).cos_pi() / golden) / acb(5).sqrt()


def _running(factors: Sequence[Number]) -> list[Number]:
    """The products of the first 0, 1, 2, … factors."""
    return [*accumulate(factors, mul, initial=_ONE)]


def _binomials(top: Number, last: int) -> list[Number]:
    return _running([(top - j) / (j + 1) for j in range(last)])


def _jacobi(n: int, a: Number, b: Number, u: Number) -> Number:
    left, right = _binomials(n + a, n), _binomials(n + b, n)
    low, high = _running([(u - 1) / 2] * n), _running([(u + 1) / 2] * n)
    return sum(left[n - j] * right[j] * low[j] * high[n - j] for j in range(n + 1))


def _laguerre(n: int, a: Number, u: Number) -> Number:
    left, powers = _binomials(n + a, n), _running([-u / (j + 1) for j in range(n)])
    return sum(left[n - j] * powers[j] for j in range(n + 1))


def _by_pairs(n: int, weights: Sequence[Number], u: Number) -> Number:
    """The sum Σ (-1)^j weights[n - j] (2u)^(n - 2j) / (j! (n - 2j)!) of Gegenbauer and Hermite."""
    signs = _running([fmpq(-1, j + 1) for j in range(n // 2)])
    powers = _running([2 * u / (j + 1) for j in range(n)])
    return sum(sign * weights[n - j] * powers[n - 2 * j] for j, sign in enumerate(signs))


def _gegenbauer(n: int, a: Number, u: Number) -> Number:
    return _by_pairs(n, _running([a + j for j in range(n)]), u)


def _chebyshev(n: int, u: Number) -> Number:
    return _jacobi(n, -_HALF, -_HALF, u) / _binomials(n - _HALF, n)[-1]


def _jacobi_function(n: Number, a: Number, b: Number, u: Number) -> acb:
    series = acb((1 - u) / 2).hypgeom_2f1(-n, n + a + b + 1, a + 1, regularized=True)
    return acb(n + 1).rising(a) * series


def _gegenbauer_function(n: Number, a: Number, u: Number) -> acb:
    series = acb((1 - u) / 2).hypgeom_2f1(-n, n + 2 * a, a + _HALF, regularized=True)
    scale = acb.pi().sqrt() * acb(2) ** (1 - 2 * a) * acb(a).rgamma()
    return scale * acb(n + 1).rising(2 * a - 1) * series


def _laguerre_function(n: Number, a: Number, u: Number) -> acb:
    return acb(n + 1).rising(a) * acb(u).hypgeom_1f1(-n, a + 1, regularized=True)


def _polynomial(
    explicit: Callable[..., Number], otherwise: Callable[..., Number] | str
) -> Callable[..., Number]:
    """An orthogonal polynomial: the `explicit` sum at a whole index, and `otherwise` elsewhere.

    `otherwise` is a function, or FLINT's name for one.
    """

    def value(index: Number, *others: Number) -> Number:
        n = whole(index)
        if n is None:
            return (_method(otherwise) if isinstance(otherwise, str) else otherwise)(index, *others)
        if n < 0:
            raise Undefined
        if n > _LONGEST:
            raise OutOfReach
        return explicit(n, *others)

    return value


def _hypergeometric(p: int) -> Callable[..., Number]:
    def value(*arguments: Number) -> Number:
        uppers, lowers, z = arguments[:p], arguments[p:-1], arguments[-1]
        ends = [-n for n in map(whole, uppers) if n is not None and n <= 0]
        poles = [-n for n in map(whole, lowers) if n is not None and n <= 0]
        if min(poles, default=inf) < min(ends, default=inf):
            raise Undefined
        if ends and min(ends) < _LONGEST:
            ratios = [
                prod((a + j for a in uppers), start=z) / prod((b + j for b in lowers), start=j + 1)
                for j in range(min(ends))
            ]
            return sum(_running(ratios))
        if (p, len(lowers)) == (1, 0):
            return power(1 - z, -uppers[0])
        method = getattr(acb(z), f"hypgeom_{p}f{len(lowers)}", None)
        series = method(*uppers, *lowers) if method else acb(z).hypgeom(uppers, lowers)
        if not series.is_finite():  # FLINT does not continue every series beyond its circle
            raise OutOfReach
        return series

    return value


def _method(name: str) -> Callable[..., Number]:
    """The function that FLINT has as this method, which is called on the last argument."""
    return lambda *arguments: getattr(acb(arguments[-1]), name)(*arguments[:-1])


def _inverse(name: str, turned: bool) -> Callable[[Number], Number]:
    return lambda u: _method("a" + name)(reciprocal(u) if turned else u)


_TRIGONOMETRIC = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_OVER_ONE = dict(zip(("csc", "sec", "cot", "csch", "sech", "coth"), _TRIGONOMETRIC, strict=True))
_SAME = ("exp", "log", "erf", "erfc", "erfi", "polylog", *_TRIGONOMETRIC, *_OVER_ONE)
_INVERSES = {
    prefix + name: (_OVER_ONE.get(name, name), name in _OVER_ONE)
    for name in (*_TRIGONOMETRIC, *_OVER_ONE)
    for prefix in ("a", "arc", "ar")
}
"""Which function each inverts, and whether at the reciprocal of its argument."""
_AIRY = ("airyai", "airyaiprime", "airybi", "airybiprime")
_LAGUERRE = _polynomial(_laguerre, _laguerre_function)

FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: _method(name) for name in (*_SAME, "elliptic_k", "elliptic_e")},
    **{name: _inverse(*how) for name, how in _INVERSES.items()},
    **{name: _method(name.lower()) for name in ("Ei", "Si", "Ci", "LambertW")},
    **{f"bessel{kind}": _method(f"bessel_{kind}") for kind in "jyik"},
    **{name: lambda u, i=i: acb(u).airy()[i] for i, name in enumerate(_AIRY)},
    **{f"hyp{p}f{q}": _hypergeometric(p) for q in range(5) for p in range(q + 2)},
    "ln": _method("log"),
    "sqrt": lambda u: power(u, _HALF),
    "gamma": gamma,
    "factorial": lambda u: gamma(u + 1),
    "rf": rising,
    "pochhammer": rising,
    "ff": lambda a, length: rising(a - length + 1, length),
    "binomial": binomial,
    "catalan": _catalan,
    "harmonic": _harmonic,
    "fibonacci": _fibonacci,
    "lucas": lambda u: _fibonacci(u - 1) + _fibonacci(u + 1),
    "legendre": _polynomial(lambda n, u: _gegenbauer(n, _HALF, u), "legendre_p"),
    "chebyshevt": _polynomial(_chebyshev, "chebyshev_t"),
    "chebyshevu": _polynomial(lambda n, u: _gegenbauer(n, _ONE, u), "chebyshev_u"),
    "hermite": _polynomial(lambda n, u: _by_pairs(n, [fmpz.fac_ui(n)] * (n + 1), u), "hermite_h"),
    "gegenbauer": _polynomial(_gegenbauer, _gegenbauer_function),
    "jacobi": _polynomial(_jacobi, _jacobi_function),
    "assoc_laguerre": _LAGUERRE,
    "laguerre": lambda n, *rest: _LAGUERRE(n, *(fmpq(0), *rest)[-2:]),
}

_INVERSE_CUTS: dict[str, tuple[int, float, float]] = {
    **dict.fromkeys(("sin", "cos", "tanh"), (0, -1, 1)),
    **dict.fromkeys(("tan", "sinh"), (1, -1, 1)),
    "cosh": (0, 1, inf),
}
CUTS: dict[str, tuple[int, float, float]] = {
    **dict.fromkeys(("log", "ln", "sqrt", "Ei", "Ci", "^"), (0, 0, inf)),
    **{f"bessel{kind}": (0, 0, inf) for kind in "jyik"},
    **{name: _INVERSE_CUTS[inverted] for name, (inverted, _) in _INVERSES.items()},
    **dict.fromkeys(("elliptic_k", "elliptic_e", "polylog"), (0, -inf, 1)),
    **{f"hyp{q + 1}f{q}": (0, -inf, 1) for q in range(5)},
    **dict.fromkeys(("legendre", "chebyshevt", "chebyshevu", "gegenbauer", "jacobi"), (0, -1, inf)),
    "LambertW": (0, -0.3678, inf),
}
"""The axis of a function's branch cuts, 0 for the real one, and the stretch of it without any."""


def may_touch_cut(name: str, z: Number) -> bool:
    """Whether a ball may touch a branch cut of the named function."""
    axis, low, high = CUTS[name]
    z = 1 / acb(z) if name in _INVERSES and _INVERSES[name][1] else z
    z = acb(z)
    along, across = (z.imag, z.real) if axis else (z.real, z.imag)
    return bool(across.contains(0) and not (along > low and along < high))
