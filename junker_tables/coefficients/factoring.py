"""Factoring polynomials that are mostly long products of linear forms, as from factorials."""

from collections.abc import Iterator

from flint import fmpq, fmpq_poly

from junker_tables.coefficients.polynomials import Poly, of_powers, primitive

_LOW_DEGREE = 16  # up to which FLINT is quick by itself


def factorization(value: Poly) -> list[tuple[Poly, int]]:
    """Return the irreducible factors of a polynomial, with their multiplicities.

    FLINT takes many seconds to lift fifty linear factors in three letters, so these are divided
    out first.
    """
    if value.total_degree() == 1:
        return [(primitive(value), 1)]
    linear = []
    if value.total_degree() > _LOW_DEGREE and sum(map(bool, value.degrees())) > 1:
        for candidate in _linear_candidates(value):
            times = 0
            while not (division := divmod(value, candidate))[1]:
                value, times = division[0], times + 1
            if times:
                linear.append((primitive(candidate), times))
    return linear + [(factor, int(times)) for factor, times in value.factor()[1]]


def in_one_letter(value: Poly) -> fmpq_poly:
    """Convert a polynomial in which only one letter occurs into FLINT's univariate type."""
    return of_powers({int(sum(k)): c for k, c in value.terms()})


def _linear_candidates(value: Poly) -> Iterator[Poly]:
    """Yield the linear forms that may divide a polynomial.

    The slopes of a linear factor divide the highest terms, and its constant shows on two lines.
    """
    ring, degree = value.context(), value.total_degree()
    highest = ring.from_dict({k: c for k, c in value.terms() if sum(k) == degree})
    for form, _ in highest.factor()[1]:
        if form.total_degree() == 1:
            moving, constants = form.degrees().index(1), []
            for base in 1009, 2003:
                point = {i: fmpq(base + i * i * 97) for i in range(ring.nvars()) if i != moving}
                line, rest = (in_one_letter(part.subs(point)) for part in (form, value))
                constants.append({-line(root) for root, _ in rest.roots()})
            yield from (form + c for c in sorted(constants[0] & constants[1]))
