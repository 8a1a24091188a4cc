"""FLINT's polynomials in several letters, with a limit on the work. The tables never need them."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from math import comb, prod
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from junker_tables import limits
from junker_tables.errors import LimitError

Poly = Any
"""An `fmpq_mpoly`."""

_MOST_FOR_MINORS = 15  # rows; the expansion by minors keeps a term for each set of columns


def ring_of(names: Iterable[str], order: str = "deglex") -> Any:
    """Return FLINT's ring of polynomials in these letters, with rational coefficients.

    FLINT takes ASCII names only, so address a variable by its place among `names_of`.

    >>> names_of(ring_of(["x", "λ"]))
    ('x', 'λ')
    """
    return fmpq_mpoly_ctx.get(tuple(n.encode("unicode_escape").decode() for n in names), order)


def names_of(ring: Any) -> tuple[str, ...]:
    """Return the names of the letters of a ring, as they were given to `ring_of`."""
    return tuple(name.encode().decode("unicode_escape") for name in ring.names())


def to_flint(value: Fraction | int) -> fmpq:
    """Convert a Python fraction or integer into FLINT's rational number."""
    return fmpq(value.numerator, value.denominator)


def to_fraction(value: Any) -> Fraction:
    """Convert a rational number of any library into a Python fraction."""
    return Fraction(int(value.numerator), int(value.denominator))


def of_powers(coefficients: Mapping[int, Any]) -> fmpq_poly:
    """Build a polynomial in one letter from a mapping of powers to rational coefficients."""
    degree = max(coefficients, default=-1)
    return fmpq_poly([to_flint(coefficients.get(k, 0)) for k in range(degree + 1)])


def height(value: Poly) -> int:
    """Return the number of bits in the longest coefficient of a polynomial."""
    return max((n.height_bits() for n in value.coeffs()), default=0)


def coefficients(value: Poly, variable: int) -> list[Poly]:
    """Return the coefficients of the powers 0, 1, 2, … of one variable, in the same ring."""
    ring = value.context()
    groups: list[dict[Any, Any]] = [{} for _ in range(value.degrees()[variable] + 1)]
    for powers, n in value.terms():
        groups[powers[variable]][(*powers[:variable], 0, *powers[variable + 1 :])] = n
    return [ring.from_dict(group) for group in groups]


def rational_content(values: Iterable[Poly]) -> fmpq:
    """Return the positive number by which the coefficients divide into coprime integers."""
    return reduce(fmpq.gcd, (n for value in values for n in value.coeffs()), fmpq(0))


def primitive(value: Poly) -> Poly:
    """Scale a polynomial so that its coefficients are coprime integers, the first positive."""
    common = rational_content([value])
    return value / (common if value.leading_coefficient() > 0 else -common) if value else value


class Work:
    """A count of the steps of one calculation, which refuses it at the limit.

    A step is a product of two terms. It is counted before it is made, alike on every machine.
    """

    def __init__(self, cure: str) -> None:
        self._cure = cure
        self.steps = 0
        self._leeway = 1

    def spend(self, steps: int) -> None:
        """Count some steps, and refuse the calculation if they pass the limit."""
        self.steps += steps
        if self.steps > limits.MAX_POLYNOMIAL_STEPS * self._leeway:
            raise self._refusal()

    def afford(self, steps: int) -> None:
        """Refuse the calculation at once if so many more steps would pass the limit."""
        if self.steps + steps > limits.MAX_POLYNOMIAL_STEPS:
            raise self._refusal()

    def expect(self, steps: int, leeway: int) -> None:
        """Refuse work whose estimate passes the limit, or else allow the factor `leeway`."""
        if steps > limits.MAX_POLYNOMIAL_STEPS:
            raise self._refusal()
        if steps * leeway**2 > limits.MAX_POLYNOMIAL_STEPS:
            self._leeway = leeway

    def _refusal(self) -> LimitError:
        return LimitError(
            f"the calculation needs more than {limits.MAX_POLYNOMIAL_STEPS:,} steps. {self._cure}"
        )

    def times(self, left: Poly, right: Poly) -> Poly:
        """Multiply two polynomials, and count the steps."""
        if not left or not right:
            return left * right
        sizes = (1 + p.leading_coefficient().height_bits() // 256 for p in (left, right))
        self.spend(100 + len(left) * len(right) * next(sizes) * next(sizes))
        product = left * right
        if len(product) > 4 * limits.MAX_TERMS:
            raise LimitError(f"the result has more than {limits.MAX_TERMS:,} terms. {self._cure}")
        return product

    def power(self, base: Poly, exponent: int) -> Poly:
        """Raise a polynomial to a natural power, and count the steps."""
        if len(base) > 1:
            most = prod(exponent * int(n) + 1 for n in base.degrees())
            terms = min(most, comb(len(base) + exponent - 1, exponent))
            self.spend(terms * (1000 + exponent * height(base)))
        return base**exponent

    def determinant(self, matrix: Sequence[Sequence[Poly]], ring: Any) -> Poly:
        """Return the determinant of a matrix of polynomials.

        A small one is expanded by minors, whose terms never swell. A large one is found by
        elimination.
        """
        if len(matrix) > _MOST_FOR_MINORS:
            return self._eliminate([list(row) for row in matrix], ring)
        minors = {0: ring.constant(1)}
        for row in matrix:
            before, minors = minors, {}
            for used, minor in before.items():
                for column, entry in enumerate(row):
                    if entry and minor and not used >> column & 1:
                        term = self.times(
                            -entry if (used >> column).bit_count() % 2 else entry, minor
                        )
                        self.spend(10 * len(term))
                        key = used | 1 << column
                        minors[key] = minors[key] + term if key in minors else term
        return next(iter(minors.values()), ring.constant(0))

    def _eliminate(self, rows: list[list[Poly]], ring: Any) -> Poly:
        """Find a determinant by Bareiss's method, with the shortest entry as pivot."""
        sign, before = 1, ring.constant(1)
        while rows:
            places = [
                (len(entry), entry.total_degree(), i, j)
                for i, row in enumerate(rows)
                for j, entry in enumerate(row)
                if entry
            ]
            if not places:
                return ring.constant(0)
            *_, i, j = min(places)
            top = rows.pop(i)
            pivot, sign = top.pop(j), sign * (-1) ** (i + j)
            for row in rows:
                factor = row.pop(j)
                row[:] = [
                    (self.times(entry, pivot) - self.times(factor, above)) / before
                    for entry, above in zip(row, top, strict=True)
                ]
            before = pivot
        return sign * before
