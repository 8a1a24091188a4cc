"""Formulas for two curves whose coefficients are all letters, and for two sets of points (§8-12).

These are the same problem. The coefficients of a curve that splits are the elementary functions of
its lines, and the common point of two lines has the coordinates of the line that joins two points.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import comb, prod
from typing import Any

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result
from junker_tables.arguments import as_count
from junker_tables.calculator.ring.arithmetic import Ring
from junker_tables.calculator.ring.waring_formulas import generator as in_other_basis
from junker_tables.coefficients.formula_text import (
    Formula,
    combination,
    equation,
    generator,
    joined,
    letter,
    polynomial,
    product,
)
from junker_tables.coefficients.polynomials import Poly, Work, ring_of
from junker_tables.combinatorics import Part, minus, unit
from junker_tables.curves.resultants import binary_resultant
from junker_tables.errors import InputError, LimitError

_ByWeight = dict[tuple[int, ...], Poly]


@dataclass(frozen=True, kw_only=True)
class Functions(Result):
    """The result of `formulas` or `doubly_symmetric`: Junker's functions A, by their weights."""

    functions: Mapping[tuple[int, ...], Formula]
    _text: Sequence[Line] = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {"functions": {",".join(map(str, w)): f for w, f in self.functions.items()}}

    def _lines(self) -> Iterator[Line]:
        yield from self._text
        for weight, value in self.functions.items():
            name = (
                letter(f"A[{','.join(map(str, weight))}]") if weight[2:] else generator("A", weight)
            )
            yield (equation(name, value),)


@calculation
def formulas(m: int, n: int) -> Functions:
    """The elementary functions of the common points of two general curves (§12b).

    They are A1/A0, A2/A0, A11/A0, …, where A0 is the resultant of the leading forms, and Junker's
    differential processes give the others from it.

    Args:
        m, n: the degrees of the curves, whose coefficients are a0, a1, … and b0, b1, ….

    The result has the `functions` A by weight.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> formulas(1, 1).functions[1, 0]
    '-a0*b2 + a2*b0'
    """
    sets = _TwoSets(m, n, 2, limits.MAX_GENERAL_POINTS, constant_terms=True)
    text: list[Line] = ["The curves are"]
    for name, size in sets.sizes.items():
        terms = (
            (1, product([(generator(name, part), 1), *zip(map(letter, "xy"), part, strict=True)]))
            for part in _parts(size, 2)
        )
        text.append(("  ", equation(combination(terms), "0")))
    quotients = joined(letter("A1"), "/", letter("A0"), ", ", letter("A2"), "/", letter("A0"))
    text.append(("The elementary functions of their common points are ", quotients, ", and so on."))
    functions = sets.derived(sets.resultant(), m * n)
    return Functions(functions={w: polynomial(value) for w, value in functions.items()}, _text=text)


@calculation
def doubly_symmetric(m: int, n: int, *, series: int = 2) -> Functions:
    """The elementary functions A of the lines that join two sets of points (§9-11).

    Args:
        m, n: the sizes of the sets, whose elementary functions are called a and b.
        series: 1 gives the functions of the differences of the roots of two equations (§8).

    The result has the `functions` A by weight.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> doubly_symmetric(2, 2).functions[0, 0, 1]
    'a1*b2 - a2*b1'
    """
    if as_count(series, "the number of series") > 2:
        raise InputError(f"there are no joining lines for {series} series. Give 1 or 2.")
    limit = limits.MAX_JOINING_LINES if series == 2 else limits.MAX_DIFFERENCES
    sets = _TwoSets(m, n, series, limit, constant_terms=False)
    if series == 1:
        functions, text = _functions_of_differences(sets, m * n)
    else:
        functions, text = _functions_of_joining_lines(sets, m * n)
    order = sorted(functions, key=lambda weight: (sum(weight), [-degree for degree in weight]))
    return Functions(functions={w: polynomial(functions[w]) for w in order}, _text=text)


def _functions_of_differences(sets: "_TwoSets", r: int) -> tuple[_ByWeight, list[Line]]:
    """The elementary functions of the r differences x - x', and the text that introduces them."""
    functions: _ByWeight = {}
    value = sets.resultant()
    for k in range(r, 0, -1):
        functions[(k,)] = value
        value = sets.shift(value, 0, "a") / (r - k + 1)
    terms = []
    for k in range(r + 1):  # (-1)^k A_k t^(r - k), where A_0 is 1
        factors = []
        if k > 0:
            factors.append((generator("A", (k,)), 1))
        if k < r:
            factors.append((product([(letter("t"), r - k)]), 1))
        terms.append(((-1) ** k, product(factors)))
    return functions, [
        f"The {r} differences between a root of the first equation and one of the second solve",
        ("  ", equation(combination(terms), "0")),
        "The equations have at least i pairs of equal roots if the last i functions vanish.",
    ]


def _functions_of_joining_lines(sets: "_TwoSets", r: int) -> tuple[_ByWeight, list[Line]]:
    """The elementary functions of the r joining lines, and the text that introduces them."""
    functions: _ByWeight = {}
    for k, value in enumerate([*sets.functions_of_w(r - 1), sets.resultant()], start=1):
        functions |= {(*w, k - sum(w)): f for w, f in sets.derived(value, k).items()}
    lines = Formula("(y - y', x' - x, x*y' - y*x')", r"(y - y',\ x' - x,\ x y' - y x')")
    return functions, [
        ("The elementary functions of the joining lines ", lines, "."),
        f"The sets share i points if all those of total weight above {r} - i vanish. This "
        "counts pairs of equal points, so a repeated point counts more than once.",
    ]


class _TwoSets:
    """Polynomials in the elementary functions a of m points and b of n points."""

    def __init__(self, m: int, n: int, series: int, limit: int, constant_terms: bool) -> None:
        self.sizes = {"a": as_count(m, "M"), "b": as_count(n, "N")}
        if m * n > limit:
            raise LimitError(
                f"M times N is {m * n}, above the limit of {limit}. Choose lower ones."
            )
        self.series, self.work = series, Work("Choose a lower M or N.")
        self.keys = [
            (name, part)
            for name, size in self.sizes.items()
            for part in _parts(size, series)
            if constant_terms or any(part)
        ]
        self.ring = ring_of(generator(name, part) for name, part in self.keys)
        self._letters = dict(zip(self.keys, self.ring.gens(), strict=True))

    def function(self, name: str, part: Part) -> Poly:
        """The elementary function of set "a" or "b" with this weight, or 1 if it has no letter."""
        return self._letters.get((name, part), self.ring.constant(1))

    def resultant(self) -> Poly:
        """The product of all x y' - y x', or with one series of all x - x'."""
        first, second = (
            [
                self.function(name, (size - k, k))
                if self.series == 2
                else self.function(name, (k,)) * (-1) ** k
                for k in range(size + 1)
            ]
            for name, size in self.sizes.items()
        )
        return binary_resultant(first, second, self.work)

    def shift(self, value: Poly, series: int, names: str = "ab") -> Poly:
        """Apply Junker's Δ_x (series 0) or Δ_y (series 1) to the named sets: §11, formula 1."""
        total = self.ring.constant(0)
        for index, (name, part) in enumerate(self.keys):
            if name in names and part[series]:
                lower = self.function(name, minus(part, unit(series, self.series)))
                total += (self.sizes[name] - sum(part) + 1) * lower * value.derivative(index)
        return total

    def derived(self, leading: Poly, total: int) -> dict[tuple[int, ...], Poly]:
        """The functions A of one total weight, by their weights in u and v (§11, formula 14).

        A joining line has the coordinates (u, v, w). `leading` is the function of the w alone.
        """
        functions: dict[tuple[int, ...], Poly] = {(0, 0): leading}
        for part in _parts(total, 2)[1:]:
            series = 0 if part[0] else 1
            functions[part] = (
                -self.shift(functions[minus(part, unit(series, 2))], series) / part[series]
            )
        return functions

    def functions_of_w(self, last: int) -> list[Poly]:
        """The elementary functions of the w = x y' - y x', by Newton's formulas (§8)."""
        rings = {name: Ring(size) for name, size in self.sizes.items()}

        def power_sum(name: str, part: Part) -> Poly:
            expansion = in_other_basis(rings[name], Basis.POWER, part, Basis.ELEMENTARY)
            decode, terms = rings[name].codes.decode, expansion.terms.items()
            total = sum(n * prod(self.function(name, p) for p in decode(code)) for code, n in terms)
            return total / expansion.denominator

        signed_power_sums, elementary = [], [self.ring.constant(1)]
        for k in range(1, last + 1):
            signed_power_sums.append(
                sum(
                    (-1) ** (j + k - 1)
                    * comb(k, j)
                    * power_sum("a", (k - j, j))
                    * power_sum("b", (j, k - j))
                    for j in range(k + 1)
                )
            )
            elementary.append(
                sum(map(self.work.times, signed_power_sums, reversed(elementary))) / k
            )
        return elementary[1:]


def _parts(most: int, series: int) -> list[Part]:
    """All weights in one or two series whose total is at most `most`, from zero up."""
    if series == 1:
        return [(k,) for k in range(most + 1)]
    return [(k - j, j) for k in range(most + 1) for j in range(k + 1)]
