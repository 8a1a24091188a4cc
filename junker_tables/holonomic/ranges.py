"""From which n on a recurrence holds, when further letters are whole numbers too.

The recurrence is derived for an n far above these letters. It is then proved as an identity, for
all n if that is true, and else for the n that are above them.
"""

from collections.abc import Sequence
from typing import Any

from junker_tables.analysis.plain.evaluation import Letters, Plain
from junker_tables.errors import LimitError
from junker_tables.holonomic.cases import Cases, Doubt
from junker_tables.holonomic.claims import vanishing
from junker_tables.holonomic.operators import Operator
from junker_tables.holonomic.reader import Expression, Reader
from junker_tables.holonomic.trials import of_input
from junker_tables.holonomic.writing import expanded, recurrence_formula
from junker_tables.letters.field import ZERO, Scalar
from junker_tables.letters.formulas import Formula, letter
from junker_tables.syntax.tree import Node, Product, Sum, replaced

FAR = 1000
"""How many times n is taken to exceed the other letters."""

_LATEST = 6  # the last start that is tried


def proved_range(
    reader: Reader, sequence: Expression, operator: Operator, right: Formula
) -> dict[str, Any]:
    """The fields of a `Recurrence`."""
    field, n, (_, *others) = reader.field, reader.n, reader.region.direction
    names, factors = [n, *others], tuple(map(field.formula, operator))

    def tree(text: str) -> Node:
        return Expression.of(str(text), field.letters, own=True).tree

    shifts = (replaced(sequence.tree, {n: tree(f"{n} + {j}")}) for j in range(len(factors)))
    products = (
        Product(0, ((False, tree(c)), (False, s))) for c, s in zip(factors, shifts, strict=True)
    )
    residue = Sum(0, (*((False, term) for term in products), (True, tree(right))))
    trial = reader.trial([sequence], *names)
    for start in (floor + j for floor in _floors(reader, others) for j in range(_LATEST)):
        moved = replaced(residue, {n: tree(f"{n} + {field.formula(start)}")})
        assert isinstance(moved, Sum)
        parts = [Plain(Sum(0, (pair,))) for pair in moved.terms]

        def terms(at: Letters, parts: Sequence[Plain] = parts) -> list[Any]:
            return [of_input(part, at) for part in parts]

        if trial.first_failure(claim := vanishing(terms, names, 0), trial.general, True):
            continue
        try:
            Cases(sequence._replace(tree=moved), names).prove(0)
        except Doubt:
            continue
        bounds = [piece for name in others for piece in (", ", letter(name))][1:]
        return {
            "recurrence": factors,
            "rhs": right,
            "valid_from": expanded(field, start) if field.variables(start) else int(start),
            "variable": n,
            "_left": recurrence_formula(field, operator, "s", n),
            "_remarks": [
                ("This is proved for all whole ", *bounds, " from 0 on."),
                *trial.hold(claim),
            ],
        }
    raise LimitError(
        f"no recurrence was proved for all whole {', '.join(others)}. Put numbers for these."
    )


def _floors(reader: Reader, others: Sequence[str]) -> list[Scalar]:
    """0, and a form from which on n outweighs the others in all that the derivation has met."""
    forms = [f.slopes for f in map(reader.region.form, reader.region.factors()) if f]
    most = {
        name: max([ZERO, *(-f.get(name, ZERO) / f[reader.n] for f in forms if reader.n in f)])
        for name in others
    }
    floor = sum((reader.field.letter(name) * int(k.ceil()) for name, k in most.items()), ZERO)
    return list(dict.fromkeys([ZERO, floor]))
