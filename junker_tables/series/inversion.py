"""The inverse of a function as a series: at a plain point, a multiple one, a pole, or infinity."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from flint import acb, ctx, fmpq

from junker_tables import limits
from junker_tables.analysis.branch_cuts import formula_evaluator
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.lazy_series import Stream
from junker_tables.analysis.numeric.definitions import OutOfReach, Undefined
from junker_tables.analysis.numeric.evaluation import NumericFunction
from junker_tables.analysis.results import Conditional, Line
from junker_tables.analysis.taylor import Place, first_power, infinity, is_signed
from junker_tables.arguments import as_choice
from junker_tables.coefficients.formula_text import (
    Formula,
    added,
    call,
    equation,
    joined,
    letter,
    number,
    quotient,
    raised,
)
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import InputError, JunkerError
from junker_tables.series.branches import CONTRADICTED, Branches, branches, general_letters
from junker_tables.series.input_function import InputFunction
from junker_tables.series.reversion_methods import METHODS, check_terms, inverse
from junker_tables.syntax.letters import unused

_INFINITE = {1: Formula("inf", r"\infty"), -1: Formula("-inf", r"-\infty")}
_TRIED = 12  # terms that are held against a value


@dataclass(frozen=True, kw_only=True)
class Inverse(Conditional):
    """The result of `revert`: the series of an inverse function.

    It says that x = `at` + Σ `coefficients`[k] s^`powers`[k], where s^`order` = (y -
    `value`)/`scale`.

    An infinite `at` or `value` is left out of this. There are as many `branches` as s has values,
    unless the series holds only in some `directions` of x - `at`, as the `assumptions` then say.
    """

    coefficients: tuple[Formula, ...]
    at: Formula
    value: Formula
    order: int = 1
    scale: Formula = number(1)  # noqa: RUF009
    directions: tuple[Formula, ...] = ()
    _lost: int = field(default=0, repr=False)  # values of s that give no inverse
    _equation: Formula = field(repr=False)
    _root: Formula | None = field(default=None, repr=False)

    @property
    def powers(self) -> tuple[int, ...]:
        """The power of s to which each coefficient belongs. At infinity the powers fall.

        >>> revert("x + 1/x", 3, at="inf").powers
        (1, 0, -1)
        """
        step = -1 if self.at in _INFINITE.values() else 1
        return tuple(1 + step * k for k in range(len(self.coefficients)))

    @property
    def branches(self) -> int:
        """How many values of s give an inverse.

        >>> revert("x^2 + 1/x", at="inf").branches, revert("x*sqrt(x^2 + 1)", at="inf").branches
        (2, 1)
        """
        return abs(self.order) - self._lost

    def _facts(self) -> dict[str, Any]:
        names = ["at", "value", "coefficients", "order", "scale", "powers", "branches"]
        if self.directions:
            names.append("directions")
        return {name: getattr(self, name) for name in names}

    def _lines(self) -> Iterator[Line]:
        yield (self._equation,)
        if self._root and self.branches == 1:
            yield "with ", self._root, "."
        elif self._root:
            which = " in a direction named below" if self._lost else ""
            count = f". There are {self.branches} branches, one for each value of this root{which}."
            yield "with ", self._root, count


@calculation
def revert(
    function: Any = None,
    terms: int | None = None,
    *,
    coefficients: Any = None,
    at: Any = None,
    method: str = "flint",
    letters: Any = None,
) -> Inverse:
    """The series of the inverse function: x in powers of y, where y = f(x) (Lehmann §3-8).

    Args:
        function: f, or y = f, as text or a SymPy expression in x. Other letters are parameters.
        terms: how many to compute: by default 10, or as many as there are coefficients.
        coefficients: in place of a function, those of x, x², ….
        at: the x about which to expand, or "inf". It is needed if f(0) is neither 0 nor a pole.
            "-inf" and "+inf" give only the branch that tends there, and "inf" all with a large x.
        method: "flint", the fastest, or a method of the papers such as "lagrange".
        letters: names to take for plain letters, such as "e,E".

    The result has the exact `coefficients`, of the `powers` of s = ((y - value)/scale)^(1/order).
    If f has a linear term, s is just y - value.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> print(revert("x*exp(x)", 4))
    x = y - y^2 + 3*y^3/2 - 8*y^4/3 + O(y^5)
    >>> revert(coefficients=[1, "a"]).coefficients
    ('1', '-a')
    """
    far = infinity(at)
    given = InputFunction(function, coefficients, [0 if at is None or far else at], "x", letters)
    scalars, place = given.field, far or Place(given.constants[0])
    check_terms(given.count(terms), as_choice(method, "method", METHODS))
    series = given.laurent(place)
    first = first_power(series)
    value = series[0] if first == 0 else ZERO
    if at is None and value:
        raise InputError(
            f"the series has the constant term {scalars.formula(value)}, so its inverse is no "
            "series about 0. Subtract the term, or give --at 0 for a series about that value."
        )
    first = first or first_power(series, 1)
    if not first:
        raise InputError("the function is constant, and so has no inverse. Give another.")
    count = given.count(terms, first - 1)
    # The first-th root of the series starts with a linear term, and is reverted as usual.
    unit = series.unit_power(first, ONE / first)
    order, scale = -first if far else first, series[first] * place.side ** (first % 2)
    if first == 1 and not far:
        reverted, scale = inverse(scalars, [series[k + 1] for k in range(count)], method), ONE
    else:
        reverted = inverse(scalars, [unit[k] for k in range(count)], method)
    if far:  # from t to x = ±1/t
        reciprocal = Stream(scalars, reverted.__getitem__, 0, count - 1).unit_power(0, -ONE)
        reverted = [reciprocal[k] * place.side ** (k % 2) for k in range(count)]
    powers = [1 - k if far else 1 + k for k in range(count + 1)]
    if abs(order) == 1:
        reverted = [
            b * scalars.power(scale, -order * k) for b, k in zip(reverted, powers, strict=False)
        ]
        scale = ONE
    valid_branches = branches(given, place, series, first, count, is_signed(at))
    result = _written(
        given, place, value if first > 0 else None, order, scale, reverted, powers, valid_branches
    )
    if (far or first != 1) and not given.listed:
        _check(given, result, valid_branches.side)
    return result


def _written(
    given: InputFunction,
    place: Place,
    value: Scalar | None,
    order: int,
    scale: Scalar,
    coefficients: Sequence[Scalar],
    powers: Sequence[int],
    valid_branches: Branches,
) -> Inverse:
    """The result of `revert`, with its coefficients and its equation as formulas."""
    scalars, taken = given.field, [*given.letters, given.variable]
    y = letter(given.result or unused("ywuvts", taken))
    base, root = added([y, scalars.formula(-(value or ZERO))]), None

    def times(factor: Scalar, formula: Formula, power: int) -> Formula:
        size, factors = scalars.factors(factor)
        return quotient(size, [*factors, (formula, power)] if power else factors)

    if abs(order) > 1:
        sign = 1 if order > 0 else -1
        side = (
            valid_branches.side if valid_branches.number == 1 else 1
        )  # the one branch is a principal value
        inside = times(side ** abs(order) * (ONE / scale if order > 0 else scale), base, sign)
        base = letter(unused("stuvw", [*taken, y]))
        principal = raised(inside, Formula(f"1/{abs(order)}"))
        root = equation(base, joined("-" if side < 0 else "", principal))
    *exponents, following = (-k if order == -1 else k for k in powers)
    at = _INFINITE[place.side] if place.point is None else scalars.formula(place.point)
    series = [] if place.point is None else [at]
    series += (times(b, base, k) for b, k in zip(coefficients, exponents, strict=True))
    rest = raised(base, number(following)) if following > 1 else times(ONE, base, following)
    return Inverse(
        coefficients=tuple(map(scalars.formula, coefficients)),
        at=at,
        value=_INFINITE[1] if value is None else scalars.formula(value),
        order=order,
        scale=scalars.formula(scale),
        _equation=equation(letter(given.variable), added([*series, call("O", [rest])])),
        _root=root,
        directions=valid_branches.directions,
        _lost=abs(order) - valid_branches.number,
        _remarks=valid_branches.lines,
    )


def _check(given: InputFunction, result: Inverse, side: int) -> None:
    """Raise an error unless the printed series takes a value of the function back to its x.

    The x is so near the point of expansion that one wrong term would show.
    """
    texts, letters = result.coefficients[:_TRIED], general_letters(given)

    def value(text: str) -> Any:
        return formula_evaluator("0" if text in _INFINITE.values() else text, letters)()

    digits = re.findall("[0-9]+", " ".join([*texts, result.scale, result.at]))
    bits = 400 + 40 * max(map(len, digits), default=0)
    small = fmpq(1, 2**bits)
    step = side / small if result.at in _INFINITE.values() else side * small
    with ctx.workprec(min(limits.MAX_BITS // 10, bits * (len(texts) + 3 * abs(result.order) + 30))):
        try:
            y = NumericFunction(given.tree)(letters | {given.variable: value(result.at) + step})
            s = step / value(texts[0])  # nearly, which picks the value of the root
            ratio = acb((y - value(result.value)) / (value(result.scale) * s**result.order))
            s *= ratio ** fmpq(1, result.order)
            total = sum(value(c) * s**k for c, k in zip(texts, result.powers, strict=False))
        except (Undefined, OutOfReach, ZeroDivisionError):
            return
        if abs(total / step - 1) ** 2 > small ** (2 * len(texts) - 1):
            raise JunkerError(CONTRADICTED)
