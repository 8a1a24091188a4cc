"""Finding the roots of an equation in numbers, and proving how near a number is to one."""

from collections.abc import Iterator
from itertools import islice, pairwise

from flint import acb, arb, ctx, fmpq

from junker_tables.analysis.certified import upper_bound
from junker_tables.analysis.numeric.definitions import FUNCTIONS, OutOfReach, Undefined
from junker_tables.analysis.numeric.evaluation import NumericFunction
from junker_tables.coefficients.formula_text import Formula, decimal, number
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Node

_NEARER = 4  # the sum has to be so many times nearer to the root than the start is
_ITERATIONS = 150
_PRECISIONS = 128, 512, 2048
_MOST_PIECES = 4000  # of the boundary of a box
_SIZES = [fmpq(m, 7) * fmpq(10) ** e for e in (0, 1, -1, 2, -3, 4, 8) for m in (2, 5, 9, 16)]
_CORNERS = (1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)


class RootFinder:
    """The roots of an expression in one letter, found by Newton's method and proved by balls."""

    def __init__(self, tree: Node, variable: str) -> None:
        self._variable = variable
        self._plain, self._holomorphic = (
            NumericFunction(tree),
            NumericFunction(tree, holomorphic=True),
        )

    def distance(self, start: Formula, end: Formula) -> Formula | None:
        """A proved bound on the distance from `end` to a root, if it is far nearer than `start`."""
        first, last = (
            NumericFunction(parse_tree(Source(str(f), is_ours=True), FUNCTIONS))
            for f in (start, end)
        )
        bound = None
        for bits in _PRECISIONS:
            with ctx.workprec(2 * bits):
                near = acb(last({}))
                root = self._newton(near)
                radius = (abs(root).mid() or arb(1)) * arb(2) ** -bits if root is not None else 0
                if root is None or not self._encloses(root, radius):
                    continue
                gap = abs(near - root)
                if not gap * _NEARER < abs(acb(first({})) - root) + radius:
                    return None
                bound = decimal(upper_bound(gap + 2 * radius))
                if gap > 1000 * radius:
                    break
        exact = last({})
        try:
            hit = isinstance(exact, fmpq) and self._plain({self._variable: exact}) == fmpq(0)
        except (Undefined, OutOfReach):
            hit = False
        return number(0) if hit else bound

    def starts(self) -> Iterator[str]:
        """Short numbers ever nearer to a root: real roots first, and the smallest first."""
        with ctx.workprec(2 * _PRECISIONS[0]):
            seeds = [acb(sign * size) for size in _SIZES for sign in (1, -1)]
            roots = self._roots(seeds) or self._roots([seed * acb(1, 2) for seed in seeds])
            texts = [_rounded(root, digits) for root in roots for digits in (1, 2, 3, 5, 9, 15)]
        yield from dict.fromkeys(texts)

    def _roots(self, seeds: list[acb]) -> list[acb]:
        """Up to three proved roots that Newton's method reaches from the seeds, the simplest first.

        They need a proof, since a point where only the limit is 0 attracts the method too.
        """
        roots: list[acb] = []
        for root in map(self._newton, seeds):
            if root is not None and not any(abs(root - z) < abs(z) / 2**40 for z in roots):
                roots.append(root)
        roots.sort(key=lambda z: (not z.imag.is_zero(), float(abs(z)), -float(z.real + z.imag)))
        proved = (z for z in roots if self._encloses(z, (abs(z).mid() or arb(1)) / 2**64))
        return list(islice(proved, 3))

    def _value(self, z: acb, holomorphic: bool = False) -> acb:
        try:
            return acb((self._holomorphic if holomorphic else self._plain)({self._variable: z}))
        except (Undefined, OutOfReach):
            return acb("nan")

    def _newton(self, z: acb) -> acb | None:
        """An unproved root by Newton's method from z, or None. A step that does harm is halved."""
        z, tolerance = z.mid(), arb(2) ** (-ctx.prec * 5 // 8)
        value = self._value(z)
        for _ in range(_ITERATIONS):
            if value.is_finite() and value.contains(0):
                return z
            size = abs(z).mid() or arb(1)
            nudge = (size * arb(2) ** (-ctx.prec // 3)).mid()
            step = (value.mid() * nudge / (self._value(z + nudge) - value).mid()).mid()
            if not step.is_finite() or size > 10**100:
                return None
            if abs(step) < size * tolerance:
                return (z - step).mid()
            for _ in range(30):
                following = self._value((z - step).mid())
                if abs(following).mid() < abs(value).mid():
                    break
                step /= 2
            else:
                return None
            z, value = (z - step).mid(), following
        return None

    def _encloses(self, centre: acb, radius: arb) -> bool:
        """Whether a root is proved to lie in the square of this half-width about the centre.

        On the real line, by a change of sign. Elsewhere by the principle of the minimum modulus: a
        holomorphic function that is smaller at the centre than on all the boundary has a zero.
        """
        spread = arb(0, radius.abs_upper())
        if centre.imag.is_zero():
            left, right, between = (self._value(centre + d) for d in (-radius, radius, spread))
            if between.is_finite() and between.imag.is_zero() and left.real * right.real < 0:
                return True
        if not self._value(centre + acb(spread, spread), holomorphic=True).is_finite():
            return False
        least = self._value(centre).abs_upper()
        pieces = list(pairwise(centre + radius * acb(*corner) for corner in _CORNERS))
        for count, (a, b) in enumerate(pieces):
            if count > _MOST_PIECES:
                return False
            if not self._value(a.union(b)).abs_lower() > least:
                pieces += (a, (a + b) / 2), ((a + b) / 2, b)
        return True


def size(constant: Formula) -> arb:
    """The approximate absolute value of a constant."""
    with ctx.workprec(_PRECISIONS[1]):
        return abs(
            acb(NumericFunction(parse_tree(Source(str(constant), is_ours=True), FUNCTIONS))({}))
        ).mid()


def _rounded(z: acb, digits: int) -> str:
    """A number as text, rounded to so many digits of its modulus, but at least to whole numbers."""
    places = (
        digits - 1 - int((abs(z).log() / arb(10).log()).mid().floor().unique_fmpz())
        if z != 0
        else 0
    )
    scale = fmpq(10) ** max(places, 0)
    real, imaginary = (
        number((part * scale + fmpq(1, 2)).mid().floor().unique_fmpz() / scale)
        for part in (z.real, z.imag)
    )
    return f"{real} + ({imaginary})*I" if imaginary != "0" else str(real)
