"""Writing an answer that is a real number as a decimal."""

from flint import arb, ctx

from junker_tables.analysis.certified import as_digits, decimal_text, precisions, rounded
from junker_tables.calculator.reserved_letters import radicand
from junker_tables.calculator.result import Value
from junker_tables.coefficients.polynomials import to_flint
from junker_tables.errors import InputError


def decimal(value: Value, digits: object) -> str:
    """Write a value that is a real number to so many significant digits, correctly rounded."""
    count, terms = as_digits(digits), value.numerator.items()
    real = all((radicand(name) or 0) > 0 for name in value.letters)
    if (
        not real
        or value.divisors
        or any(coefficients.keys() != {((), 0)} for _, coefficients in terms)
    ):
        raise InputError("the answer is no real number, and so has no decimal. Leave out --digits.")
    for bits in precisions(count):
        with ctx.workprec(bits):
            total = arb(0)
            for powers, coefficients in terms:
                term = arb(to_flint(coefficients[(), 0]))
                for name, _ in powers:
                    term *= arb(radicand(name)).sqrt()
                total += term
            if (proved := rounded(total, count)) is not None:
                break
    assert proved is not None
    return decimal_text(proved)
