"""Recurrences that hold when further letters are whole numbers too.

One is derived for an n far above these letters, and one for an n far below them. Each is then
proved as an identity: for all n if that is true, and else for the n that are above the letters.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any

from flint import fmpq

from junker_tables.analysis.numeric.evaluation import NumericFunction
from junker_tables.analysis.results import separated
from junker_tables.coefficients.formula_text import Formula, letter
from junker_tables.coefficients.rational_functions import ZERO, Scalar
from junker_tables.errors import InputError, JunkerError, LimitError
from junker_tables.holonomic.expression_reader import Expression, Reader, formula_tree
from junker_tables.holonomic.formatting import at_least, expanded, recurrence_formula
from junker_tables.holonomic.numeric_check import of_input
from junker_tables.holonomic.numeric_claims import vanishing
from junker_tables.holonomic.operators import Operator
from junker_tables.holonomic.proof_by_cases import ProofByCases, UnsettledCase
from junker_tables.syntax.tree import Node, Product, Sum, replaced

FAR = fmpq(1000)
"""How many times n is taken to exceed the other letters."""

_LATEST = 6  # the last start that is tried

Derived = tuple[Operator, Formula, Mapping[str, Any]]
"""A recurrence, its right side, and further fields of the result."""


def proved_range(
    reader: Reader, sequence: Expression, derive: Callable[[], Derived]
) -> dict[str, Any]:
    """The fields of a `Recurrence` that is derived and proved for further whole letters.

    The reader takes n to be `FAR` above the other letters.
    """
    n, (_, *others) = reader.n, reader.region.direction
    above = derive()
    attempts, floor = [(above, ZERO)], _floor(reader, others)
    reader.take_as_whole(others, 1 / FAR)
    with suppress(JunkerError):
        attempts.append((derive(), ZERO))
    if floor and not _vanishes(above):
        attempts.append((above, floor))
    for low, (derived, first) in product((0, 1), attempts):
        if low and _vanishes(derived):
            continue  # all that matters may happen where a letter is 0
        for start in (first + j for j in range(_LATEST)):
            if fields := _proved(reader, sequence, derived, start, low):
                return fields
    if _vanishes(above):
        raise InputError(
            f"this is 0 for large {n}, and no one recurrence covers the smaller ones. Make "
            f"{others[0]} the variable, with --in {others[0]} --whole {n}."
        )
    raise LimitError(
        f"no recurrence was proved for all whole {', '.join(others)}: the one for large {n} fails, "
        "or is undefined, at small values. Put numbers for these letters, or try `prove`."
    )


def _vanishes(derived: Derived) -> bool:
    return len(derived[0]) == 1 and derived[1] == "0"


def _proved(
    reader: Reader, sequence: Expression, derived: Derived, start: Scalar, low: int
) -> dict[str, Any] | None:
    """The fields of a recurrence if it is proved from n = `start` and other letters = `low` on."""
    field, n, names = reader.field, reader.n, [*reader.region.direction]
    (operator, right, further), others = derived, names[1:]
    factors = tuple(map(field.formula, operator))
    tree = partial(formula_tree, letters=field.letters)
    shifts = (replaced(sequence.tree, {n: tree(f"{n} + {j}")}) for j in range(len(factors)))
    products = (
        Product(0, ((False, tree(c)), (False, s))) for c, s in zip(factors, shifts, strict=True)
    )
    moved: Node = Sum(0, (*((False, term) for term in products), (True, tree(right))))
    moved = replaced(moved, {n: tree(f"{n} + {field.formula(start)}")})
    moved = replaced(moved, {name: tree(f"{name} + {low}") for name in others})
    assert isinstance(moved, Sum)
    parts = [NumericFunction(Sum(0, (pair,))) for pair in moved.terms]
    check = reader.numeric_check([sequence], *names)
    claim = vanishing(lambda at: [of_input(part, at) for part in parts], names, 0)
    if check.first_failure(claim, check.general, True) or check.in_cells(claim):
        return None
    try:
        ProofByCases(sequence._replace(tree=moved), names).prove(0)
    except UnsettledCase:
        return None
    listed = separated(map(letter, others))
    positive = others if low else []
    return {
        "recurrence": factors,
        "rhs": right,
        "valid_from": expanded(field, start) if field.variables(start) else int(start),
        "variable": n,
        "_others": tuple(piece for name in positive for piece in (" and ", at_least(name, 1))),
        "_left": recurrence_formula(field, operator, "s", n),
        "_remarks": [
            ("This is proved for all whole ", *listed, f" from {low} on."),
            *check.test(claim),
        ],
        **further,
    }


def _floor(reader: Reader, others: Sequence[str]) -> Scalar:
    """A linear form in the other letters, above which n decides every sign in the derivation."""
    forms = [f.slopes for f in map(reader.region.form, reader.region.factors()) if f]
    most = {
        name: max([ZERO, *(-f.get(name, ZERO) / f[reader.n] for f in forms if reader.n in f)])
        for name in others
    }
    return sum((reader.field.letter(name) * int(k.ceil()) for name, k in most.items()), ZERO)
