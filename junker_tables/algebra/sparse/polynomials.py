"""Polynomials in the generators of a basis, as dictionaries from encoded partitions to integers."""

Polynomial = dict[int, int]
"""The coefficient of each product of generators, by its code in a `PrimeEncoding`."""


def multiply(left: Polynomial, right: Polynomial) -> Polynomial:
    """Multiply two polynomials in the same generators. It is quickest if `left` is the shorter.

    With the codes 2 and 3 for two generators, this is (a + b)(a - b) = a² + 0·ab - b²:

    >>> multiply({2: 1, 3: 1}, {2: 1, 3: -1})
    {4: 1, 6: 0, 9: -1}
    """
    total: Polynomial = {}
    for code, coefficient in left.items():
        add_multiple(total, right, coefficient, code)
    return total


def add_multiple(total: Polynomial, terms: Polynomial, coefficient: int, code: int = 1) -> None:
    """Add to `total` the polynomial `terms` times the one term given by coefficient and code."""
    if not total:
        total.update({key * code: value * coefficient for key, value in terms.items()})
        return
    get = total.get
    for key, value in terms.items():
        key *= code
        total[key] = get(key, 0) + value * coefficient
