"""Operations on the values of symmetric functions. A result is in the basis of the first operand.

Polynomials are calculated in a `Ring`. Whatever has letters or divisors is written out and read
again, since reading knows how to cancel.
"""

from fractions import Fraction
from math import prod

from junker_tables.algebra.bases import Basis
from junker_tables.calculator import operators
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.question import answer_in
from junker_tables.calculator.quotient import Lettered, Quotient
from junker_tables.calculator.ring import Element, Ring
from junker_tables.calculator.setting import Setting
from junker_tables.calculator.writing import function_text
from junker_tables.combinatorics import multinomial, symmetries

_DUALS = {
    Basis.COMPLETE: (Basis.COMPLETE, Basis.MONOMIAL),
    Basis.MONOMIAL: (Basis.MONOMIAL, Basis.COMPLETE),
    Basis.ELEMENTARY: (Basis.ELEMENTARY, Basis.FORGOTTEN),
    Basis.SCHUR: (Basis.SCHUR, Basis.SCHUR),
}


def converted(value: Quotient, basis: Basis, points: int | None) -> Quotient:
    if value.plain is None:
        value.check_points(points)
        return _read("{}", basis, points, value)
    ring = Ring(points)
    return _of(ring, Converter(ring).finished(ring.element(value.basis, value.plain), basis))


def combined(first: int, left: Quotient, second: int, right: Quotient) -> Quotient:
    left = _beside(left, right)
    if not (operands := _operands(left, right)):
        return _read(f"{first}*{{}} + {second}*{{}}", left.basis, None, left, right)
    ring, one, other = operands
    return _of(ring, ring.combine([(first, one), (second, other)]))


def product(left: Quotient, right: Quotient) -> Quotient:
    left = _beside(left, right)
    if not (operands := _operands(left, right)):
        return _read("{}*{}", left.basis, None, left, right)
    ring, one, other = operands
    return _of(ring, ring.product(one, other))


def power(base: Quotient, exponent: int) -> Quotient:
    if base.plain is None:
        return _read(f"{{}}^{exponent}", base.basis, None, base)
    ring = Ring()
    return _of(ring, ring.power(ring.element(base.basis, base.plain), exponent))


def image(value: Quotient, operator: operators.Operator, points: int | None) -> Quotient:
    """The operator is a derivation, for which the letters and r are constants."""
    converter, basis = Converter(Ring(points)), value.basis
    value.check_points(points)
    target = operators.image_basis(basis, operator)

    def of_polynomial(lettered: Lettered) -> Quotient:
        elements = (converter.ring.element(basis, terms) for terms in lettered.values())
        images = (converter.ring.terms(operators.apply(converter, operator, e)) for e in elements)
        return Quotient(target, {key: t for key, t in zip(lettered, images, strict=True) if t})

    top = of_polynomial(value.numerator)
    if not value.divisors:
        return top
    text, operands = "{}", [top._replace(divisors=value.divisors)]
    for divisor, times in value.divisors:
        text += f" - {times}*{{}}*{{}}/{{}}"
        operands += value, of_polynomial(divisor), Quotient(basis, divisor)
    return _read(text, target, points, *operands)


def omega(value: Quotient) -> Quotient:
    """ω keeps sums and products, and so may be applied above and below the line."""
    converter, basis = Converter(Ring()), value.basis

    def of_polynomial(lettered: Lettered) -> Lettered:
        elements = {key: converter.ring.element(basis, terms) for key, terms in lettered.items()}
        return {key: converter.ring.terms(converter.omega(e)) for key, e in elements.items()}

    divisors = tuple((of_polynomial(divisor), times) for divisor, times in value.divisors)
    found = Quotient(basis, of_polynomial(value.numerator), divisors)
    return converted(found, basis, None) if divisors else found


def scalar(left: Quotient, right: Quotient) -> Fraction:
    """Of two polynomials whose coefficients are numbers. Products of power sums are orthogonal."""
    ring, total, left = Ring(), Fraction(), _beside(left, right)
    pair = _DUALS.get(left.basis, (Basis.POWER, Basis.POWER))
    one, other = (
        Converter(ring).convert(ring.element(value.basis, value.plain or {}), basis)
        for value, basis in zip((left, right), pair, strict=True)
    )
    for code in one.terms.keys() & other.terms.keys():
        parts = ring.codes.decode(code) if pair[0] is Basis.POWER else ()
        norm = symmetries(parts) * prod(Fraction(sum(part), multinomial(part)) for part in parts)
        total += one.terms[code] * other.terms[code] * norm
    return total / (one.denominator * other.denominator)


def _beside(left: Quotient, right: Quotient) -> Quotient:
    """Schur functions give way to the basis of an operand of several series."""
    leaves = left.basis is Basis.SCHUR and right.series > 1
    return converted(left, right.basis, None) if leaves else left


def _operands(left: Quotient, right: Quotient) -> tuple[Ring, Element, Element] | None:
    if left.plain is None or right.plain is None:
        return None
    ring = Ring()
    other = Converter(ring).convert(ring.element(right.basis, right.plain), left.basis)
    return ring, ring.element(left.basis, left.plain), other


def _of(ring: Ring, element: Element) -> Quotient:
    assert element.form is not None
    return Quotient.of(element.form, ring.terms(element))


def _read(pattern: str, basis: Basis, points: int | None, *values: Quotient) -> Quotient:
    letters = frozenset().union(*(value.letters for value in values))
    text = pattern.format(*(f"({function_text(value, 'modern', 'plain')})" for value in values))
    return answer_in(Setting("modern", points, letters=letters, formal=True), text, basis).value
