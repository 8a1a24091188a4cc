"""Operations on the values of symmetric functions. A result is in the basis of the first operand.

Polynomials are calculated in a `Ring`. Whatever has letters or divisors is written out and read
again, since reading knows how to cancel.
"""

from junker_tables.algebra.bases import Basis
from junker_tables.calculator import operators
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.question import answer_in
from junker_tables.calculator.quotient import Lettered, Quotient
from junker_tables.calculator.ring import Element, Ring
from junker_tables.calculator.setting import Setting
from junker_tables.calculator.writing import function_text


def converted(value: Quotient, basis: Basis, points: int | None) -> Quotient:
    if value.plain is None:
        return _read("{}", basis, points, value)
    ring = Ring(points)
    return _of(ring, Converter(ring).finished(ring.element(value.basis, value.plain), basis))


def combined(first: int, left: Quotient, second: int, right: Quotient) -> Quotient:
    if not (operands := _operands(left, right)):
        return _read(f"{first}*{{}} + {second}*{{}}", left.basis, None, left, right)
    ring, one, other = operands
    return _of(ring, ring.combine([(first, one), (second, other)]))


def product(left: Quotient, right: Quotient) -> Quotient:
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

    def of_polynomial(lettered: Lettered) -> Quotient:
        elements = (converter.ring.element(basis, terms) for terms in lettered.values())
        images = (converter.ring.terms(operators.apply(converter, operator, e)) for e in elements)
        return Quotient(basis, {key: t for key, t in zip(lettered, images, strict=True) if t})

    top = of_polynomial(value.numerator)
    if not value.divisors:
        return top
    text, operands = "{}", [top._replace(divisors=value.divisors)]
    for divisor, times in value.divisors:
        text += f" - {times}*{{}}*{{}}/{{}}"
        operands += value, of_polynomial(divisor), Quotient(basis, divisor)
    return _read(text, basis, points, *operands)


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
