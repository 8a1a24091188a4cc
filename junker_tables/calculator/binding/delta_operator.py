"""Reading the differential operator of the command `delta`, such as x:y."""

import re

from junker_tables.calculator.binding.binder import Binder
from junker_tables.calculator.binding.reading_rules import Dialect
from junker_tables.calculator.binding.summands import monomial
from junker_tables.calculator.bound_tree import Coordinate
from junker_tables.calculator.ring.arithmetic import check_weight
from junker_tables.calculator.ring.differential_operators import Operator
from junker_tables.errors import InputError, ParseError
from junker_tables.notation.labels import SERIES


def read_operator(text: str) -> Operator:
    """Read x, x:y or x:y^2. After the colon may stand any product of series.

    >>> read_operator("y:x^2")
    Operator(series=1, gain=(2, 0, 0, 0, 0, 0, 0, 0, 0))
    """
    series, colon, factor = (piece.strip() for piece in str(text).partition(":"))
    dialect, at_a_point = Dialect("junker", points=1), re.sub(f"[{SERIES}]", r"\g<0>1", factor)
    try:
        term = monomial(Binder(dialect, [dialect.parsed(at_a_point if colon else "1")]).bound())
    except ParseError:
        term = None
    if series not in (*SERIES,) or not term or term[0] != 1 or min(term[1].values(), default=0) < 0:
        raise InputError(
            f"{text!r} is not an operator. Write x, x:y or x:y^2, with the series "
            f"{', '.join(SERIES)}."
        )
    gain = tuple(term[1][Coordinate(1, place)] for place in range(len(SERIES)))
    check_weight(sum(gain))
    return Operator(SERIES.index(series), gain)
