"""Elements, operators and values as formulas."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from junker_tables.analysis.results import Line
from junker_tables.coefficients.formula_text import (
    Factors,
    Formula,
    added,
    call,
    equation,
    joined,
    letter,
    number,
    quotient,
    raised,
)
from junker_tables.coefficients.rational_functions import ONE, Field, Scalar
from junker_tables.holonomic.special_functions import SpecialFunctionReader
from junker_tables.holonomic.term_algebra import Atom, Element, scalar


def linear_formula(field: Field, factors: Sequence[Scalar], names: Sequence[Formula]) -> Formula:
    """The formula Σ factors[i]·names[i], with each factor in its factored form."""

    def term(value: Scalar, name: Formula) -> Formula:
        scale, powers = field.factors(value)
        if name != "1":
            return quotient(scale, [*powers, (name, 1)])
        return expanded(field, value) if sum(k for _, k in powers) < 2 else quotient(scale, powers)

    return added(map(term, factors, names))


def recurrence_formula(field: Field, operator: Sequence[Scalar], name: str, n: str) -> Formula:
    """The left side of a recurrence for the sequence `name`, from the highest shift down."""
    shifts = [call(name, [added([letter(n), number(j)])]) for j in range(len(operator))]
    return linear_formula(field, operator[::-1], shifts[::-1])


def primed(name: str, order: int) -> Formula:
    """The name of a derivative: f, f', f'', with three primes for the third, and then f^(4)."""
    if order > 3:
        return Formula(f"{name}^({order})", f"{name}^{{({order})}}")
    return Formula(name + "'" * order)


def at_least(n: str, start: int | Formula) -> Formula:
    """The formula n >= start."""
    first = start if isinstance(start, Formula) else number(start)
    return joined(letter(n), Formula(" >= ", r" \geq "), first)


def value_lines(name: str, values: Mapping[int, Formula]) -> Iterator[Line]:
    """One line for each listed value of a sequence, such as s(0) = 1."""
    for index, value in values.items():
        yield "  ", equation(call(name, [number(index)]), value)


def element_formula(
    reader: SpecialFunctionReader, value: Element, extra: Iterable[tuple[Formula, int]] = ()
) -> Formula:
    """The formula of an element in whole numbers, with each term times the `extra` factors."""
    terms = []
    for monomial, n in value.terms.items():
        factors: Factors = []
        for atom, k in monomial:
            arguments = [scalar(argument) for argument in atom.arguments]
            if atom.name == "gamma":
                n, arguments[0] = _absorbed(reader.field, n, arguments[0], int(k))
            factors += _factors(reader, atom, arguments, int(k))
        scale, powers = reader.field.factors(n)
        terms.append(quotient(scale, [*powers, *factors, *extra]))
    return added(sorted(terms, key=lambda term: term[0] == "-"))


def _absorbed(field: Field, n: Scalar, u: Scalar, exponent: int) -> tuple[Scalar, Scalar]:
    """Move factors of the coefficient n into Γ(u), so that (m + 1) m! becomes (m + 1)!."""

    def degree(value: Scalar) -> int:
        return sum(int(part.total_degree()) for part in field.parts(value))

    for step in 1, -1:
        while True:
            moved = n / u**exponent if step > 0 else n * (u - 1) ** exponent
            if degree(moved) > degree(n) - abs(exponent):
                break
            n, u = moved, u + step
    return n, u


def _factors(
    reader: SpecialFunctionReader, atom: Atom, arguments: Sequence[Scalar], k: int
) -> Factors:
    field = reader.field
    if atom.name == "geometric":
        scale, powers = field.factors(arguments[0])
        if scale.numerator != 1:
            powers.append((number(scale.numerator), 1))
        if scale.denominator != 1:
            powers.append((number(scale.denominator), -1))
        if any(int(j) != j for _, j in powers):
            powers = [(field.formula(arguments[0]), 1)]
        return [
            (raised(base, field.formula(arguments[1] * abs(int(j)))), 1 if j > 0 else -1)
            for base, j in powers
            if j
        ]
    if atom.name == "gamma":
        top, _ = field.parts(arguments[0])
        if field.variables(arguments[0]) <= {*reader.region.direction} and all(
            n.q == 1 for n in top.coeffs()
        ):
            return [(call("factorial", [expanded(field, arguments[0] - ONE)]), k)]
    shown = arguments[:1] if atom.name == "harmonic" and arguments[1] == 1 else arguments
    return [(call(atom.name, (expanded(field, value) for value in shown)), k)]


def expanded(field: Field, value: Scalar) -> Formula:
    """The formula of a value with its polynomials multiplied out."""
    return field.collected(value, ())
