"""Linear operators in one variable, as the lists of their coefficients from order 0 on."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.errors import LimitError
from junker_tables.holonomic.linear_dependence import Vector, cleared, content, dependency
from junker_tables.holonomic.term_algebra import Element
from junker_tables.holonomic.validity_region import whole_roots
from junker_tables.letters.field import ONE, ZERO, Scalar

Operator = list[Scalar]


def annihilator(field: Constants, images: Iterator[Vector]) -> Operator:
    """The first dependency among a function and its derivatives, or its shifts."""
    columns: list[Vector] = []
    while len(columns) <= limits.MAX_ORDER:
        columns.append(next(images))
        if found := dependency(field, columns, len(columns) - 1):
            return found
    raise LimitError(
        f"the search has reached the limit of order {limits.MAX_ORDER} without an equation. "
        "Take the parts of the expression one at a time."
    )


def images(values: Sequence[Element], step: Callable[[Element], Element]) -> Iterator[Vector]:
    """Of several elements at once, for an operator that annihilates them all."""
    while True:
        for value in values:
            if value.fault:
                raise value.fault
        yield {(i, key): n for i, value in enumerate(values) for key, n in value.terms.items()}
        values = [step(value) for value in values]


def normalized(field: Constants, operator: Operator) -> tuple[Operator, Scalar]:
    """With coprime polynomials and a positive leading term, and the factor that made it so."""
    values = [ZERO if field.is_zero(value) else field.simplified(value) for value in operator]
    while values and not values[-1]:
        values.pop()
    if not values:
        raise LimitError("the equation found is trivial. Put letters for the irrational constants.")
    whole = cleared(field, values)
    common = content(field, whole)
    common *= 1 if (whole[-1] / common).leading_coefficient() > 0 else -1
    found = [field.ratio(value / common) for value in whole]
    return found, found[-1] / values[-1]


def determined_by(field: Constants, operator: Operator, n: str, start: int) -> range:
    """The indices whose values fix a solution of a recurrence that holds from `start` on."""
    after = max([start, *(root + 1 for root in whole_roots(field, operator[-1], n))])
    if after > limits.MAX_DEGREE:
        raise LimitError(
            f"the recurrence needs the values up to {n} = {after:,}, beyond the limit of "
            f"{limits.MAX_DEGREE:,}. Use smaller numbers."
        )
    return range(start, after + len(operator) - 1)


def applied(
    field: Constants, operator: Operator, n: str, at: int, values: Iterable[Scalar]
) -> Scalar:
    pairs = zip(operator, values, strict=True)
    return sum((field.substitute(c, {n: ONE * at}) * value for c, value in pairs), ZERO)
