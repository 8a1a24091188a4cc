"""Linear operators in one variable, as the lists of their coefficients from order 0 on."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import LimitError
from junker_tables.holonomic.linear_dependence import Vector, cleared, content, dependency
from junker_tables.holonomic.term_algebra import Element
from junker_tables.holonomic.validity_region import whole_roots

Operator = list[Scalar]


def annihilator(field: Constants, images: Iterator[Vector]) -> Operator:
    """The operator of least order that gives 0, from a function's derivatives or shifts in turn."""
    columns: list[Vector] = []
    while len(columns) <= limits.MAX_ORDER:
        columns.append(next(images))
        if operator := dependency(field, columns, len(columns) - 1):
            return operator
    raise LimitError(
        f"the search has reached the limit of order {limits.MAX_ORDER} without an equation. "
        "Take the parts of the expression one at a time."
    )


def images(values: Sequence[Element], step: Callable[[Element], Element]) -> Iterator[Vector]:
    """Some elements as one vector, then again after each `step`: a shift or a derivative.

    A dependency among these vectors is an operator that annihilates all the elements.
    """
    while True:
        for value in values:
            if value.fault:
                raise value.fault
        yield {(i, key): n for i, value in enumerate(values) for key, n in value.terms.items()}
        values = [step(value) for value in values]


def normalized(field: Constants, operator: Operator) -> tuple[Operator, Scalar]:
    """An operator scaled to coprime polynomials with a positive lead, and the factor used."""
    values = [ZERO if field.is_zero(value) else field.simplified(value) for value in operator]
    while values and not values[-1]:
        values.pop()
    if not values:
        raise LimitError("the equation found is trivial. Put letters for the irrational constants.")
    polynomials = cleared(field, values)
    common = content(field, polynomials)
    common *= 1 if (polynomials[-1] / common).leading_coefficient() > 0 else -1
    scaled = [field.ratio(value / common) for value in polynomials]
    return scaled, scaled[-1] / values[-1]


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
    """The left side of a recurrence at n = `at`, given the values s(at), s(at + 1), …."""
    pairs = zip(operator, values, strict=True)
    return sum((field.substitute(c, {n: ONE * at}) * value for c, value in pairs), ZERO)
