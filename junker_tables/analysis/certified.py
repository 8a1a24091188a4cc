"""Decimal digits that are proved right, from FLINT's balls."""

from collections.abc import Iterator
from decimal import MAX_EMAX, MIN_EMIN, ROUND_UP, Context, Decimal

from flint import arb

from junker_tables import limits
from junker_tables.arguments import as_count
from junker_tables.errors import LimitError

_GUARD = 30  # digits beyond those asked for, after which a tie in rounding counts as exact


def as_digits(digits: object) -> int:
    """The number of digits that the user asked for, checked against the limit."""
    count = as_count(digits, "the number of digits")
    if count > limits.MAX_DIGITS:
        raise LimitError(f"{count:,} digits are above the limit of {limits.MAX_DIGITS:,}.")
    return count


def precisions(digits: int) -> Iterator[int]:
    """The working precisions to try for so many digits, in bits, doubling up to the limit."""
    bits = digits * 10 // 3 + 64
    while bits <= limits.MAX_BITS:
        yield bits
        bits *= 2
    raise LimitError(
        f"the result is not certain at a precision of {limits.MAX_BITS:,} bits. "
        "Use smaller numbers."
    )


def rounded(ball: arb, digits: int) -> Decimal | None:
    """The nearest decimal with so many significant digits, or None if the ball is too wide.

    >>> rounded(arb(2).sqrt(), 5), rounded(arb(2).sqrt(), 50), rounded(arb("2.5"), 3)
    (Decimal('1.4142'), None, Decimal('2.50'))
    """
    if ball.is_zero():
        return Decimal(0)
    if not ball.is_finite() or ball.contains(0):
        return None
    middle, radius, exponent = ball.mid_rad_10exp(digits + _GUARD + 5)
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    low, high = (
        context.create_decimal(f"{n}e{exponent}") for n in (middle - radius, middle + radius)
    )
    if low != high:
        if radius * 10 ** (digits + _GUARD) > abs(middle):
            return None
        low = context.create_decimal(f"{middle}e{exponent}")
    return context.quantize(low, Decimal((0, (1,), low.adjusted() - digits + 1)))


def upper_bound(ball: arb) -> str:
    """An upper bound for a ball, as text with two significant digits.

    >>> upper_bound(arb(2).sqrt())
    '1.5'
    """
    middle, radius, exponent = ball.mid_rad_10exp(5)
    context = Context(prec=2, rounding=ROUND_UP, Emax=10**17, Emin=-(10**17))
    return decimal_text(context.create_decimal(f"{middle + radius + 1}e{exponent}"))


def decimal_text(value: Decimal) -> str:
    """A decimal number as the program prints it, with a small e before its exponent.

    >>> [decimal_text(Decimal(text)) for text in ("0.00120", "1.2e-21", "1.2e3")]
    ['0.00120', '1.2e-21', '1.2e+3']
    """
    return str(value).lower()
