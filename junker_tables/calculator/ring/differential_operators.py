"""Junker's operators Σ y_i^k ∂/∂x_i on a function in any basis (§5, §7.2)."""

from fractions import Fraction
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.sparse.polynomials import Polynomial
from junker_tables.calculator.ring.arithmetic import Element, R, Ring, check_weight
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.combinatorics import Part, minus, plus, unit


class Operator(NamedTuple):
    """The operator Σ m_i ∂/∂x_i, where x is one `series` and m the monomial of degrees `gain`."""

    series: int
    gain: Part


def image_basis(basis: Basis, operator: Operator) -> Basis:
    """Return the basis of an operator's images: the same, unless it is too narrow for them."""
    return Basis.MONOMIAL if basis is Basis.SCHUR and any(operator.gain[1:]) else basis


def apply(converter: Converter, operator: Operator, element: Element) -> Element:
    """Apply an operator to a function, and write the image in `image_basis`.

    On products the operator is a derivation. The rule for monomial functions gives the image of
    each generator.

    >>> ring = Ring()
    >>> p2 = ring.member(Basis.POWER, [(2,)])
    >>> ring.terms(apply(Converter(ring), Operator(0, (0, 1, 0, 0, 0, 0, 0, 0, 0)), p2))
    {(((1, 1),), 0): Fraction(2, 1)}
    """
    ring, basis = converter.ring, element.form
    if basis is None or basis is Basis.MONOMIAL:
        return _on_monomials(ring, operator, element)
    if not basis.of_products:
        working = Basis.POWER if basis is Basis.FORGOTTEN else Basis.MONOMIAL
        image = apply(converter, operator, converter.convert(element, working))
        return converter.convert(image, image_basis(basis, operator))
    derivatives: dict[int, Polynomial] = {}
    for code, value in element.terms.items():
        for prime, times in ring.codes.factors(code):
            if ring.codes.part[prime][operator.series]:
                derivatives.setdefault(prime, {})[code // prime] = value * times
    pieces = []
    for prime, terms in derivatives.items():
        part = ring.codes.part[prime]
        image = _on_monomials(ring, operator, converter.generator(basis, part, Basis.MONOMIAL))
        derivative = Element(basis, terms, element.denominator, element.weight - sum(part))
        pieces.append((1, ring.product(converter.convert(image, basis), derivative)))
    return ring.combine(pieces)._replace(form=basis)


def _on_monomials(ring: Ring, operator: Operator, element: Element) -> Element:
    """Apply an operator to monomial functions, where it changes one part at a time.

    If nothing is left of that part, its point is any that the others leave free.
    """
    codes, step = ring.codes, unit(operator.series, len(operator.gain))
    total: Polynomial = {}
    for code, value in element.terms.items():
        counts = {prime: times for prime, times in codes.factors(code) if prime != R}
        for prime in counts:
            if not (degree := codes.part[prime][operator.series]):
                continue
            part, rest = plus(minus(codes.part[prime], step), operator.gain), code // prime
            if any(part):
                new = codes.prime(part)
                copies = counts[prime] if new == prime else counts.get(new, 0) + 1
                images = [(rest * new, copies)]
            else:
                images = [(rest * scalar, n) for scalar, n in ring.count().terms.items()]
                images.append((rest, 1 - sum(counts.values())))
            for image, times in images:
                total[image] = total.get(image, 0) + value * degree * times
    weight = check_weight(element.weight + max(sum(operator.gain) - 1, 0))
    whole = Element(element.form, total, 1, weight)
    return ring.combine([(Fraction(1, element.denominator), whole)])
