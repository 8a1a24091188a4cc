"""The operations that rest on the scalar product (Macdonald I.4, I.5 and I.7).

Products of power sums are orthogonal, and p_λ has the square z_λ. Here r is a constant.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, partial
from math import prod

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.ring.arithmetic import Element, Ring
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.combinatorics import multinomial, series_of, symmetries

_DUALS = {Basis.named(one): Basis.named(other) for one, other in zip("hmes", "mhfs", strict=True)}

_Term = tuple[int, int, Fraction]  # the code of the parts, that of the power of r, the coefficient


def scalar(converter: Converter, left: Element, right: Element) -> Element:
    """Return the scalar product in which h and m are dual. Dual bases need no power sums.

    >>> ring = Ring()
    >>> p2 = ring.member(Basis.POWER, [(2,)])
    >>> scalar(Converter(ring), p2, p2).constant()
    Fraction(2, 1)
    """
    ring, first = converter.ring, left.form
    if first not in _DUALS or (first is Basis.SCHUR and series_of(ring.codes.part.values()) > 1):
        first = Basis.POWER
    alike = _alike(converter, left, right, first, _DUALS.get(first, first))
    norm = partial(_norm, ring) if first is Basis.POWER else lambda _: 1
    return ring.combine([(n * norm(code), Element(None, {r: 1})) for code, r, n in alike])


def kronecker(converter: Converter, left: Element, right: Element) -> Element:
    """Return the Kronecker product, in which p_λ times itself is z_λ p_λ, and times any other 0.

    >>> ring = Ring()
    >>> p2 = ring.member(Basis.POWER, [(2,)])
    >>> ring.terms(kronecker(Converter(ring), p2, p2))
    {(((2, 0),), 0): Fraction(2, 1)}
    """
    ring, alike = converter.ring, _alike(converter, left, right, Basis.POWER, Basis.POWER)
    return _total(ring, [(code, r, n * _norm(ring, code)) for code, r, n in alike], left.weight)


def skew(converter: Converter, left: Element, right: Element) -> Element:
    """Apply to the left function the adjoint of multiplying by the right one.

    Skewing by p_μ takes p_λ to p_(λ-μ) z_λ/z_(λ-μ).

    >>> ring = Ring()
    >>> p1 = ring.member(Basis.POWER, [(1,)])
    >>> ring.terms(skew(Converter(ring), ring.power(p1, 2), p1))
    {(((1, 0),), 0): Fraction(2, 1)}
    """
    ring, norm = converter.ring, cache(partial(_norm, converter.ring))
    ones, others = (_terms(converter.convert(element, Basis.POWER)) for element in (left, right))
    ring.spend(len(ones) * len(others))
    terms = [
        (code // taken, r * s, n * k * norm(code) / norm(code // taken))
        for code, r, n in ones
        for taken, s, k in others
        if not code % taken
    ]
    return _total(ring, terms, left.weight)


def _alike(
    converter: Converter, left: Element, right: Element, first: Basis, second: Basis
) -> Iterator[_Term]:
    """Yield the products of the coefficients that two functions have at the same partition."""
    others: dict[int, list[tuple[int, Fraction]]] = {}
    for code, r, n in _terms(converter.convert(right, second)):
        others.setdefault(code, []).append((r, n))
    for code, r, n in _terms(converter.convert(left, first)):
        yield from ((code, r * s, n * k) for s, k in others.get(code, ()))


def _terms(element: Element) -> list[_Term]:
    below = element.denominator
    return [(c // (c & -c), c & -c, Fraction(n, below)) for c, n in element.terms.items()]


def _total(ring: Ring, terms: list[_Term], weight: int) -> Element:
    return ring.combine([(n, Element(Basis.POWER, {c * r: 1}, 1, weight)) for c, r, n in terms])


def _norm(ring: Ring, code: int) -> Fraction:
    parts = ring.codes.decode(code)
    return Fraction(symmetries(parts) * prod(map(sum, parts)), prod(map(multinomial, parts)))
