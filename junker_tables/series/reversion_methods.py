"""The choice among the methods of reverting a series, and the most terms that each allows."""

from collections.abc import Callable
from math import factorial

from flint import ctx, fmpq, fmpq_series, fmpz

from junker_tables import limits
from junker_tables.coefficients.rational_functions import ONE, ZERO, Field, Scalar
from junker_tables.errors import LimitError
from junker_tables.series import reversion_formulas
from junker_tables.series.reversion_formulas import Coefficients

KAMBER = {
    "kamber-determinant": reversion_formulas.kamber_determinant,
    "kamber-sum": reversion_formulas.kamber_sum,
}
_LEHMANN: dict[str, Callable[[Coefficients], list[Scalar]]] = {
    "lehmann": reversion_formulas.lehmann,
    "undetermined": reversion_formulas.undetermined,
    "lagrange": reversion_formulas.lagrange,
    "cioranescu": reversion_formulas.cioranescu,
    "allara": reversion_formulas.allara,
    "van-orstrand": reversion_formulas.van_orstrand,
    "ward": reversion_formulas.ward,
}
METHODS = ("flint", *_LEHMANN, *KAMBER)


def check_terms(terms: int, method: str) -> None:
    """Refuse a number of terms that is above the limit of a method."""
    limit = limits.MAX_DEGREE if method == "flint" else limits.MAX_CLASSICAL_TERMS
    if method in ("allara", "van-orstrand", "kamber-sum"):
        limit = limits.MAX_PARTITION_TERMS
    if terms > limit:
        other_cure = "" if method in ("flint", *KAMBER) else ", or use the default method"
        raise LimitError(
            f"{terms:,} terms are above the limit of {limit:,} for the method {method}. "
            f"Ask for fewer{other_cure}."
        )


def inverse(field: Field, series: Coefficients, method: str) -> list[Scalar]:
    """The coefficients of y, y², … in the inverse of a series, from its own of x, x², ….

    The coefficient of x must not be 0.

    >>> inverse(Field([]), [ONE, ONE, ZERO, ZERO], "flint")  # of x + x²
    [1, -1, 2, -5]
    """
    scale = ONE / series[0]
    a = [value * scale for value in series]
    if method in KAMBER:
        reverted = [ONE, *(KAMBER[method](a, nu) for nu in range(1, len(a)))]
    elif method in _LEHMANN:
        reverted = _LEHMANN[method](a)
    else:
        reverted = _quickest(field, a)
    return [value and value * field.power(scale, k) for k, value in enumerate(reverted, start=1)]


def q_numbers(count: int) -> list[fmpz]:
    """Lehmann's q_0, q_2, q_4, …, by the quadratic recurrence that 2z' ∫z = z' - 1 gives.

    >>> q_numbers(5)
    [1, 2, 28, 1016, 69904]
    """
    q = [fmpz(1)]
    for k in range(1, count):
        binomials = [fmpz(1)]
        for j in range(0, 2 * k, 2):
            binomials.append(binomials[-1] * ((2 * k - j) * (2 * k - j - 1)) // ((j + 1) * (j + 2)))
        total = binomials[(k + 1) // 2] * q[k // 2] ** 2 if k % 2 else 0
        for j in range(k // 2):
            total += (binomials[j + 1] + binomials[k - j]) * q[j] * q[k - 1 - j]
        q.append(2 * total)
    return q


def _quickest(field: Field, a: Coefficients) -> list[Scalar]:
    """Revert a series by the fastest way that suits its coefficients."""
    if len(a) > 2 and _is_error_integral(a):
        reverted = [ZERO] * len(a)
        for k, q in enumerate(q_numbers((len(a) + 1) // 2)):
            reverted[2 * k] = field.power(-3 * a[2], k) * fmpq(q, factorial(2 * k + 1))
        return reverted
    if not all(isinstance(value, fmpq) for value in a):
        if len(a) > limits.MAX_CLASSICAL_TERMS:
            raise LimitError(
                f"{len(a):,} terms are above the limit of {limits.MAX_CLASSICAL_TERMS} for a "
                "series with letters or irrational constants. Ask for fewer."
            )
        return reversion_formulas.undetermined(a)
    field.check_bits(len(a) * max(value.height_bits() // (k + 1) for k, value in enumerate(a)))
    ctx.cap = len(a) + 1  # FLINT cuts every series there; `calculation` puts it back
    series = fmpq_series([0, *a], prec=len(a) + 1).reversion()
    return [series[k + 1] for k in range(len(a))]


def _is_error_integral(a: Coefficients) -> bool:
    """Whether the series is that of ∫ exp(s u²) du, for some s."""
    return not any(a[1::2]) and all(
        a[2 * k] * (k * (2 * k + 1)) == a[2 * k - 2] * a[2] * (3 * (2 * k - 1))
        for k in range(1, (len(a) + 1) // 2)
    )
