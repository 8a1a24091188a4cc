"""Junker's operator Δ_x^y = Σ y_i ∂/∂x_i on polynomials in the generators (§2.3, §5.4)."""

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Codes, Polynomial
from junker_tables.combinatorics import Part


def polarize(
    codes: Codes, polynomial: Polynomial, basis: Basis, source: int, target: int
) -> Polynomial:
    """Move one unit of weight from the series `source` to another series, `target`.

    Δ_x^y is a derivation, so its values on the generators fix it (§2, formula 8):

        Δ a[k,l] = (l + 1) a[k-1,l+1]        Δ 𝔞[k,l] = k 𝔞[k-1,l+1]

    >>> codes = Codes()
    >>> a11 = {codes.prime((2, 0)): 1}
    >>> image = polarize(codes, a11, Basis.ELEMENTARY, 0, 1)
    >>> {codes.decode(code): value for code, value in image.items()}
    {((1, 1),): 1}
    """
    images: dict[int, tuple[int, int]] = {}
    total: Polynomial = {}
    factors, get = codes.factors, total.get
    for code, coefficient in polynomial.items():
        for prime, times in factors(code):
            if prime not in images:
                images[prime] = _image(codes, codes.part[prime], basis, source, target)
            image, factor = images[prime]
            if factor:
                key = code // prime * image
                total[key] = get(key, 0) + coefficient * times * factor
    return total


def moved(part: Part, source: int, target: int, gain: int = 1) -> Part:
    """The part with one unit less in the series `source` and `gain` more in `target`."""
    degrees = list(part)
    degrees[source] -= 1
    degrees[target] += gain
    return tuple(degrees)


def _image(codes: Codes, part: Part, basis: Basis, source: int, target: int) -> tuple[int, int]:
    if not part[source]:
        return 1, 0
    factor = part[source] if basis is Basis.POWER else part[target] + 1
    return codes.prime(moved(part, source, target)), factor
