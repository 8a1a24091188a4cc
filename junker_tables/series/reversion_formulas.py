"""The classical formulas for reverting a series, as Lehmann and Kamber give them.

Each takes the coefficients a0 = 1, a1, a2, … of u + a1 u² + a2 u³ + …, and gives as many
coefficients of the inverse series. Section numbers are Lehmann's.

>>> lagrange([ONE, -ONE, ZERO, ZERO, ZERO])  # the inverse of u - u² has the Catalan numbers
[1, 1, 2, 5, 14]
"""

from collections.abc import Callable, Iterable, Sequence
from math import factorial, perm, prod

from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar

Coefficients = Sequence[Scalar]


def lehmann(a: Coefficients) -> list[Scalar]:
    """Revert a series by Lehmann's differential operator (§3).

    The k-th derivative of the inverse is φ_(k-1), where φ_k = α φ'_(k-1) and α = 1/f'.
    """
    alpha = phi = _reciprocal([(k + 1) * value for k, value in enumerate(a)])
    inverse = []
    for k in range(1, len(a) + 1):
        inverse.append(phi[0] / factorial(k))
        phi = _times(alpha, [j * value for j, value in enumerate(phi)][1:])
    return inverse


def undetermined(a: Coefficients) -> list[Scalar]:
    """Revert a series by undetermined coefficients (§4).

    The inverse is put into the series, and its coefficients are solved for one after the other.
    """
    inverse, powers = [ONE], [[ONE]]  # powers[j][i] belongs to ω^(i+j+1) in the power j + 1
    for n in range(1, len(a)):
        powers.append([])
        for j in range(1, n + 1):
            powers[j].append(_dot(zip(inverse, powers[j - 1][n - j :: -1], strict=False)))
        inverse.append(-_dot((a[j], powers[j][n - j]) for j in range(1, n + 1)))
        powers[0].append(inverse[-1])
    return inverse


def lagrange(a: Coefficients) -> list[Scalar]:
    """Revert a series by the formula of Bürmann and Lagrange (§5).

    The n-th coefficient is that of z^(n-1) in φ(z)^n, divided by n, where φ = z/f.
    """
    phi = power = _reciprocal(a)
    inverse = [ONE]
    for n in range(2, len(a) + 1):
        power = _times(power, phi)
        inverse.append(power[n - 1] / n)
    return inverse


def cioranescu(a: Coefficients) -> list[Scalar]:
    """Revert a series by Cioranescu's polynomials H_n (§6).

    A coefficient is the trace of H_n with respect to the numbers ξ_p.
    """
    polynomials, inverse = [[ONE]], [ONE]
    for n in range(1, len(a)):
        h = [
            _dot((p * a[p], polynomials[n - p][k]) for p in range(1, n - k + 1)) / n
            for k in range(n)
        ]
        polynomials.append([ZERO, *h])
        inverse.append(_dot(((-1) ** p * perm(n + p, p - 1), c) for p, c in enumerate(h, start=1)))
    return inverse


def allara(a: Coefficients) -> list[Scalar]:
    """Revert a series by Allara's residues (§7, formula 10).

    The residue of 1/f^n is written as a sum over partitions, in the coefficients of u/f.
    """
    alpha = _reciprocal(a)
    return [ONE] + [
        _dot((perm(n - 1, r - 1), value) for r, value in _partition_sums(alpha, n - 1).items())
        for n in range(2, len(a) + 1)
    ]


def van_orstrand(a: Coefficients) -> list[Scalar]:
    """Revert a series by Van Orstrand's sum over partitions (§7, formula 16, with (-1)^r)."""
    return [ONE] + [
        _dot(
            ((-1) ** r * perm(n + r - 1, r - 1), value)
            for r, value in _partition_sums(a, n - 1).items()
        )
        for n in range(2, len(a) + 1)
    ]


def ward(a: Coefficients) -> list[Scalar]:
    """Revert a series by Ward's determinants of order n - 1, here transposed (§8, formula 7)."""

    def coefficient(n: int) -> Scalar:
        value = _hessenberg(n - 1, lambda k, i: ((i - k + 1) * n + k - 1) * a[i - k + 1])
        return (-1) ** (n - 1) * value / factorial(n)

    return [coefficient(n) for n in range(1, len(a) + 1)]


def kamber_sum(c: Coefficients, nu: int, m: Scalar = ONE, n: Scalar = ONE) -> Scalar:
    """Kamber's b_(n,ν) by his sum (12). c[0] plays no part."""
    return _dot(
        (prod((nu + n + j * m for j in range(1, parts)), start=ONE) * (-1) ** parts, value)
        for parts, value in _partition_sums(c, nu).items()
    )


def kamber_determinant(c: Coefficients, nu: int, m: Scalar = ONE, n: Scalar = ONE) -> Scalar:
    """Kamber's b_(n,ν) by his determinant (14).

    Its first row is divided by ν + n beforehand, since that factor may be 0.
    """

    def entry(row: int, column: int) -> Scalar:
        step = column - row + 1
        if not step or not c[step]:
            return ZERO if step else ONE * (row - 1)
        return (step * (nu + n) + (row - 1) * m if row > 1 else step) * c[step]

    return (-1) ** nu * _hessenberg(nu, entry) / factorial(nu)


def _partition_sums(c: Coefficients, total: int) -> dict[int, Scalar]:
    """Σ c1^α1 c2^α2 … / (α1! α2! …) over the partitions of `total`, by their number of parts."""
    sums: dict[int, Scalar] = {}

    def extend(rest: int, largest: int, parts: int, value: Scalar) -> None:
        if not rest:
            sums[parts] = sums.get(parts, ZERO) + value
        for part in range(min(rest, largest), 0, -1):
            term = value
            for times in range(1, rest // part + 1 if c[part] else 0):
                term = term * c[part] / times
                if part > 1 or times == rest:
                    extend(rest - times * part, part - 1, parts + times, term)

    extend(total, total, 0, ONE)
    return sums


def _hessenberg(size: int, entry: Callable[[int, int], Scalar]) -> Scalar:
    """A determinant with one diagonal below the main one, expanded by its last column."""
    minors = [ONE]
    for column in range(1, size + 1):
        total = ZERO
        for row in range(1, column + 1):
            below = entry(row, row - 1) if row > 1 else ZERO
            total = entry(row, column) * minors[row - 1] - below * total
        minors.append(total)
    return minors[-1]


def _dot(pairs: Iterable[tuple[Scalar, Scalar]]) -> Scalar:
    return sum((left * right for left, right in pairs if left and right), ZERO)


def _times(left: Coefficients, right: Coefficients) -> list[Scalar]:
    """The product of two series, cut to the length of the right factor."""
    return [_dot(zip(left, right[k::-1], strict=False)) for k in range(len(right))]


def _reciprocal(a: Coefficients) -> list[Scalar]:
    """The coefficients of 1/f, for a series f with the constant term 1."""
    reciprocal = [ONE]
    for _ in a[1:]:
        reciprocal.append(-_dot(zip(a[1:], reversed(reciprocal), strict=False)))
    return reciprocal
