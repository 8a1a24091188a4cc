"""Shortening a polynomial in elementary functions by the relations between them (Junker §6).

The shortest is hard to find. This search never lengthens a form, and finds any single product.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction

from flint import fmpq_mat

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.relations.search import Search
from junker_tables.calculator.result import Coefficients, Lettered, Value
from junker_tables.coefficients.polynomials import to_flint, to_fraction
from junker_tables.combinatorics import Partition, Weight, squeezed, weight_of
from junker_tables.errors import LimitError
from junker_tables.textio.notes import note

_Form = dict[Partition, Fraction]

_ROUNDS = 6


def shortened(value: Value, points: int) -> Value:
    """Return a short form that equals the value for this number of points."""
    search = Search(points, Basis.ELEMENTARY)

    def of_terms(terms: Coefficients) -> Coefficients:
        alike: dict[tuple[Weight, int], _Form] = {}
        for (parts, power), n in terms.items():
            alike.setdefault((weight_of(parts), power), {})[parts] = n
        return {
            (parts, power): n
            for (weight, power), form in alike.items()
            for parts, n in _shortest(search, weight, form).items()
        }

    def of_polynomial(lettered: Lettered) -> Lettered:
        return {powers: shorter for powers, t in lettered.items() if (shorter := of_terms(t))}

    return value.mapped(of_polynomial)


def size(value: Value) -> int:
    """Count the factors in all terms of a value, as the measure of its length."""
    polynomials = [value.numerator, *(divisor for divisor, _ in value.divisors)]
    return sum(
        len(parts)
        for polynomial in polynomials
        for terms in polynomial.values()
        for parts, _ in terms
    )


def _shortest(search: Search, weight: Weight, form: _Form) -> _Form:
    if len(form) < 2 or len(squeezed(weight)) < 2 or sum(weight) <= search.points:
        return form
    try:
        products = sorted(search.products(weight, None), key=len)
    except LimitError:
        note(f"the terms of weight {','.join(map(str, weight))} are too heavy to be shortened.")
        return form
    columns = {parts: search.row(parts).terms for parts in products}
    total = Counter[int]()
    for parts, n in form.items():
        total.update({code: n * k for code, k in columns[parts].items()})
    tried = (_descended(columns, total, first) for first in ([], [*form]))
    return min([form, *tried], key=len)


def _descended(
    columns: Mapping[Partition, Mapping[int, int]],
    total: Mapping[int, Fraction | int],
    first: Sequence[Partition],
) -> _Form:
    """Write the total in the first independent products, and swap one while that saves terms."""
    codes = sorted({code for column in columns.values() for code in column})
    best: _Form = {}
    for _ in range(_ROUNDS):
        order = [*dict.fromkeys([*first, *columns])]
        rows = [
            [*(columns[parts].get(code, 0) for parts in order), to_flint(total.get(code, 0))]
            for code in codes
        ]
        echelon, rank = fmpq_mat(rows).rref()
        rows = echelon.tolist()[:rank]
        leading = [order[next(j for j, n in enumerate(row) if n)] for row in rows]
        best = {p: to_fraction(row[-1]) for p, row in zip(leading, rows, strict=True) if row[-1]}
        choices = []
        for j, entering in enumerate(order):
            ratios = Counter(row[-1] / row[j] for row in rows if row[j] and row[-1])
            for ratio, _ in ratios.most_common(1):
                kept = [p for p, r in zip(leading, rows, strict=True) if r[-1] != ratio * r[j]]
                choices.append([entering, *kept])
        first = min(choices, key=len, default=[])
        if len(first) >= len(best):
            break
    return best
