"""Taylor coefficients from values alone, by interpolation at points very close together."""

from collections.abc import Callable

from flint import acb, arb, ctx, fmpq

from junker_tables.analysis.numeric.definitions import Number, OutOfReach

_SAFETY = 32  # bits by which the estimate of the error is raised
_MOST_BITS = 200_000


def taylor(
    function: Callable[[Number], Number], point: Callable[[], Number], count: int, side: Number = 1
) -> list[acb]:
    """The first Taylor coefficients of a function, from values on one side of a point.

    The point itself is never used.
    The step is 2 to the minus working precision. Each radius is an estimate, from the change that
    one more value makes: good enough to object to a claim, and never used to support one.

    >>> with ctx.workprec(100):
    ...     [c.real.str(5, radius=False) for c in taylor(lambda x: acb(x).exp(), lambda: 0, 3)]
    ['1.0000', '1.0000', '0.50000']
    """
    bits, size = ctx.prec, count + 2
    if bits * (size + 6) > _MOST_BITS:
        raise OutOfReach
    with ctx.workprec(bits * (size + 6)):
        step, centre = fmpq(1, 2**bits) * side, point()
        differences = [acb(function(centre + step * (j + 1))) for j in range(size)]
        for order in range(1, size):
            for j in range(size - 1, order - 1, -1):
                differences[j] = (differences[j] - differences[j - 1]) / order
        coefficients, change, product = [acb(0)] * size, [], [1]
        for j, difference in enumerate(differences):  # Newton's form, in powers of the steps taken
            change = [difference * c for c in product]
            coefficients[: j + 1] = [a + b for a, b in zip(coefficients, change, strict=False)]
            product = [b - (j + 1) * a for a, b in zip([*product, 0], [0, *product], strict=True)]
        errors = (arb(0, c.abs_upper() * 2**_SAFETY) for c in change)
        pairs = zip(coefficients[:count], errors, strict=False)
        return [(c + acb(e, e)) / acb(step) ** j for j, (c, e) in enumerate(pairs)]
