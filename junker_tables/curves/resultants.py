"""Resultants of forms that have letters among their coefficients."""

from collections.abc import Sequence
from itertools import combinations
from random import Random
from typing import Any

from flint import fmpq_mat

from junker_tables.coefficients.polynomials import Poly, Work
from junker_tables.curves.parsing import degree

_Powers = tuple[int, ...]
_TRIALS = 20


def binary_resultant(first: Sequence[Poly], second: Sequence[Poly], work: Work) -> Poly:
    """Sylvester's resultant of two binary forms, given by their coefficients from x^m down."""
    ring, m, n = first[0].context(), len(first) - 1, len(second) - 1
    zero = ring.constant(0)
    rows = [
        (shift / count, [zero] * shift + list(form) + [zero] * (count - 1 - shift))
        for form, count in ((first, n), (second, m))
        for shift in range(count)
    ]
    if all(value.is_constant() for value in (*first, *second)):
        numbers = fmpq_mat([[value[(0,) * ring.nvars()] for value in row] for _, row in rows])
        return ring.constant(numbers.det())
    # In the order of a band, few sets of columns come up in the expansion.
    order = sorted(range(m + n), key=lambda index: rows[index][0])
    swaps = sum(i > j for i, j in combinations(order, 2))
    return (-1) ** swaps * work.determinant([rows[index][1] for index in order], ring)


def leading_resultant(f: Poly, g: Poly, work: Work) -> Poly:
    """Junker's A0: the resultant of the terms of highest degree in x and y of two curves."""
    return binary_resultant(binary_part(f, degree(f)), binary_part(g, degree(g)), work)


def binary_part(form: Poly, total: int) -> list[Poly]:
    """The coefficients of the terms of one degree in x and y, from the power of x down."""
    parts, zero = _by_powers(form), form.context().constant(0)
    return [parts.get((total - j, j, degree(form) - total), zero) for j in range(total + 1)]


def ternary_resultant(forms: Sequence[Poly], work: Work) -> Poly:
    """The resultant of three forms, up to its sign, as Cayley's quotient of two determinants.

    The resultant must not vanish identically.
    The multiples of the three forms span all forms of degree m + n + p - 2. The first determinant
    is of a basis among them, and the second of the relations f·g = g·f, at the multiples left out.
    """
    ring, degrees = forms[0].context(), [degree(form) for form in forms]
    total, zero, parts = sum(degrees) - 2, ring.constant(0), [_by_powers(form) for form in forms]
    places = [(i, powers) for i in range(3) for powers in _monomials(total - degrees[i])]
    targets = _monomials(total)
    multiples = [[parts[i].get(_less(t, powers), zero) for t in targets] for i, powers in places]
    basis = _independent(multiples, ring)
    left_out = [place for index, place in enumerate(places) if index not in basis]

    def relation(i: int, j: int, powers: _Powers) -> list[Poly]:
        """The relation f_j·f_i - f_i·f_j = 0, times a monomial, at the multiples left out."""
        factors = {i: (1, parts[j]), j: (-1, parts[i])}
        row = []
        for k, target in left_out:
            sign, factor = factors.get(k, (0, {}))
            row.append(sign * factor.get(_less(target, powers), zero))
        return row

    relations = [
        relation(i, j, powers)
        for i, j in combinations(range(3), 2)
        for powers in _monomials(total - degrees[i] - degrees[j])
    ]
    numerator = work.determinant([multiples[index] for index in basis], ring)
    return numerator / work.determinant(relations, ring)


def _independent(rows: Sequence[Sequence[Poly]], ring: Any) -> list[int]:
    """The indices of as many linearly independent rows as the matrix has columns.

    They are found at a random point. Rows that are independent there are so in general.
    """
    random = Random(1896)
    for _ in range(_TRIALS):
        point = [random.getrandbits(32) for _ in ring.names()]
        echelon, rank = (
            fmpq_mat([[entry(*point) for entry in row] for row in rows]).transpose().rref()
        )
        if rank == len(rows[0]):
            return [next(j for j, n in enumerate(row) if n) for row in echelon.tolist()]
    raise AssertionError("the resultant vanishes identically")


def _by_powers(form: Poly) -> dict[_Powers, Poly]:
    groups: dict[_Powers, dict[_Powers, Any]] = {}
    for powers, value in form.terms():
        groups.setdefault(tuple(powers[:3]), {})[(0, 0, 0, *powers[3:])] = value
    return {powers: form.context().from_dict(group) for powers, group in groups.items()}


def _monomials(total: int) -> list[_Powers]:
    return [(i, j, total - i - j) for i in range(total + 1) for j in range(total + 1 - i)]


def _less(left: _Powers, right: _Powers) -> _Powers:
    return tuple(a - b for a, b in zip(left, right, strict=True))
