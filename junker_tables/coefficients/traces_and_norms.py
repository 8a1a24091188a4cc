"""Sums and products over the roots of a monic polynomial, without finding the roots.

A root counts as often as it is repeated. Each list of coefficients starts with the constant term.
"""

from collections.abc import Callable, Sequence
from math import comb, prod
from operator import mul
from typing import Any

from junker_tables.coefficients.polynomials import height
from junker_tables.coefficients.rational_functions import Field, Ratio, Scalar
from junker_tables.coefficients.univariate_polynomials import Polynomial, Univariate, polynomials


class PowerSums:
    """The power sums of the roots of a monic polynomial, each found when it is asked for.

    Newton's formula p_k = -(c_1 p_(k-1) + c_2 p_(k-2) + … + k c_k), for x^n + c_1 x^(n-1) + ….

    The coefficients may lie in any ring, which multiplies with `times`.

    >>> sums = PowerSums([-1, -1, 1])
    >>> [sums[k] for k in range(6)]
    [2, 1, 3, 4, 7, 11]
    """

    def __init__(self, monic: Sequence[Any], times: Callable[[Any, Any], Any] = mul) -> None:
        self._one, self._times = monic[-1], times
        self.terms = [(i, value) for i, value in enumerate(reversed(monic)) if i and value]
        self._sums = [self._one * (len(monic) - 1)]

    def __getitem__(self, degree: int) -> Any:
        for k in range(len(self._sums), degree + 1):
            products = (
                self._times(value, self._sums[k - i]) if i < k else value * k
                for i, value in self.terms
                if i <= k
            )
            self._sums.append(-sum(products, self._one * 0))
        return self._sums[degree]


def norm(field: Field, monic: Sequence[Scalar], values: Sequence[Scalar]) -> Scalar:
    """Return the product of a polynomial over the roots of a monic one, which is a resultant.

    >>> norm(Field(""), [-2, 0, 1], [3, 1])
    7
    """
    modulus, factor = polynomials(field, monic, values)
    _afford(field, modulus, factor, 1)
    return modulus.resultant(factor)


def trace(
    field: Field, monic: Sequence[Scalar], top: Sequence[Scalar], bottom: Sequence[Scalar]
) -> Scalar:
    """Return the sum of a proper fraction N/D over the roots of M, where D vanishes at none.

    It is the sum of the residues of N M'/(D M) at the roots of M, or minus that at the roots of D.
    So the work is done modulo whichever has the lower degree.

    >>> trace(Field(""), [-2, 0, 1], [1], [3, 1])
    6/7
    """
    modulus, above, below = polynomials(field, monic, top, bottom)
    _afford(field, modulus, below, 4)
    if below.degree() < modulus.degree():
        return -_residues(above, modulus.derivative(), modulus, below)
    return _residues(above, modulus.derivative(), below, modulus)


def _residues(one: Polynomial, other: Polynomial, unit: Polynomial, modulus: Polynomial) -> Scalar:
    """Sum the residues of one·other/(unit·modulus) over the roots of the modulus."""
    common, inverse, _ = (unit % modulus).xgcd(modulus)
    if common.degree():
        raise ZeroDivisionError
    rest = (one % modulus) * (other % modulus) % modulus * inverse % modulus
    return rest[modulus.degree() - 1] / modulus.leading_coefficient()


def _afford(field: Field, one: Polynomial, other: Polynomial, effort: int) -> None:
    """Refuse Euclid's algorithm, done `effort` times, by the size that the resultant may have."""
    low, high = sorted((one, other), key=lambda polynomial: polynomial.degree())
    if low.degree() < 1:
        return
    bits = high.degree() * _bits(field, low) + low.degree() * _bits(field, high)
    field.check_bits(bits)
    limbs = 1 + bits // 64
    if not isinstance(low, Univariate):  # FLINT works modulo one prime for each limb of 64 bits
        field.work.spend(effort * limbs * low.degree() * (high.degree() + effort * limbs) // 4)
        return
    terms = _terms(field, low, high)
    if low.degree() > 1 and high.degree() < low.degree() + 3:  # sparse ones shrink at once
        low, high = high % low, low
        terms = min(terms, _terms(field, low, high))
    degree = max(low.degree(), 0)
    field.work.afford(terms * limbs * (high.degree() + effort * (degree - 1) ** 2 * terms))


def _bits(field: Field, polynomial: Polynomial) -> int:
    """Return the bits in the sum of a polynomial's coefficients, without signs or denominators."""
    if not isinstance(polynomial, Univariate):
        return int(max(sum(map(abs, polynomial.numer().coeffs())), polynomial.denom()).bit_length())
    values = [value for value in polynomial.coeffs() if value]
    return max(height(field.parts(value)[0]) for value in values) + len(values).bit_length()


def _terms(field: Field, one: Univariate, other: Univariate) -> int:
    """Bound the terms of a resultant, which has the degree of each in the other's coefficients."""
    degrees, products = [0] * len(field.names), 1
    for polynomial, times in (one, max(other.degree(), 0)), (other, max(one.degree(), 0)):
        ratios = [value for value in polynomial.coeffs() if isinstance(value, Ratio)]
        parts = [field.one, *(part for value in ratios for part in field.parts(value))]
        highest = map(max, zip(*(part.degrees() for part in parts), strict=True))
        degrees = [before + times * int(n) for before, n in zip(degrees, highest, strict=True)]
        count = sum(len(value.top) * len(value.bottom) for value in ratios)
        products *= comb(count + times, times)
    names = zip(field.names, degrees, strict=True)
    return min(products, prod(2 if name in field.surds else n + 1 for name, n in names))
