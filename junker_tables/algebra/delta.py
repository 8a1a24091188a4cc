"""Junker's operator Δ_x^y = Σ y_i ∂/∂x_i on polynomials in the generators (§2.3, §5.4)."""

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.sparse.polynomials import Polynomial
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding
from junker_tables.combinatorics import Part


def polarize(
    encoding: PrimeEncoding, polynomial: Polynomial, basis: Basis, source: int, target: int
) -> Polynomial:
    """Apply Δ, which moves one unit of weight from the series `source` to the series `target`.

    Δ_x^y is a derivation, so its values on the generators fix it (§2, formula 8):

        Δ a[k,l] = (l + 1) a[k-1,l+1]        Δ 𝔞[k,l] = k 𝔞[k-1,l+1]

    >>> encoding = PrimeEncoding()
    >>> a11 = {encoding.prime((2, 0)): 1}
    >>> image = polarize(encoding, a11, Basis.ELEMENTARY, 0, 1)
    >>> {encoding.decode(code): value for code, value in image.items()}
    {((1, 1),): 1}
    """
    images: dict[int, tuple[int, int]] = {}
    total: Polynomial = {}
    factors, get = encoding.factors, total.get
    for code, coefficient in polynomial.items():
        for prime, times in factors(code):
            if prime not in images:
                images[prime] = _image(encoding, encoding.part[prime], basis, source, target)
            image, factor = images[prime]
            if factor:
                key = code // prime * image
                total[key] = get(key, 0) + coefficient * times * factor
    return total


def moved(part: Part, source: int, target: int, gain: int = 1) -> Part:
    """Return the part with one unit less in the series `source`, and `gain` more in `target`.

    >>> moved((3, 0), 0, 1)
    (2, 1)
    """
    degrees = list(part)
    degrees[source] -= 1
    degrees[target] += gain
    return tuple(degrees)


def _image(
    encoding: PrimeEncoding, part: Part, basis: Basis, source: int, target: int
) -> tuple[int, int]:
    """Return Δ of one generator, as the prime of another generator and its factor."""
    if not part[source]:
        return 1, 0
    factor = part[source] if basis is Basis.POWER else part[target] + 1
    return encoding.prime(moved(part, source, target)), factor
