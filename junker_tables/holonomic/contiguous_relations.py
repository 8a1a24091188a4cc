"""Linear relations among the shifts and derivatives of a family of functions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from junker_tables import limits
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Conditional, Line
from junker_tables.errors import InputError, JunkerError, LimitError
from junker_tables.holonomic.expression_reader import Expression, Reader, as_variable, letters_of
from junker_tables.holonomic.formatting import from_on, linear_formula, primed
from junker_tables.holonomic.linear_dependence import Vector, by_powers, dependency
from junker_tables.holonomic.numeric_claims import FunctionClaims
from junker_tables.holonomic.operators import Operator, normalized
from junker_tables.holonomic.term_algebra import Element, combined
from junker_tables.holonomic.validity_region import Region
from junker_tables.letters.field import ONE, ZERO, Scalar
from junker_tables.letters.formulas import Formula, added, equation, joined, letter, number


@dataclass(frozen=True, kw_only=True)
class Relations(Conditional):
    """A basis of the `relations`, each as the coefficients of the `terms`."""

    terms: tuple[Formula, ...]
    relations: tuple[tuple[Formula, ...], ...]
    valid_from: int
    _text: Sequence[Line] = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {"terms": self.terms, "relations": self.relations, "valid_from": self.valid_from}

    def _lines(self) -> Iterator[Line]:
        yield from self._text or ["No relation was found among these terms. Add further ones."]


@calculation
def relation(
    family: Any,
    terms: Sequence[str] = (),
    *,
    free_of: Any = None,
    index: Any = "n",
    variable: Any = None,
    letters: Any = None,
) -> Relations:
    """The linear relations among shifts and derivatives of a family of functions, after Koepf.

    Args:
        family: F(n), an expression in n and x.
        terms: those to relate, such as "F(n-1)" and "F'(n)". By default F(n), F(n+1) and F'(n).
        free_of: a letter that the coefficients must not hold.
        index: the letter that is shifted.
        variable: the letter of the derivatives, by default x.
        letters: names to take for plain letters, such as "e,E".

    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> print(relation("hermite(n, x)", ["F(n - 1)", "F'(n)"]))
    F'(n) - 2*n*F(n - 1) = 0 for n >= 1
    """
    given = Expression.of(family, letters)
    n = as_variable(index, [], "n", "--index", letters)
    x = as_variable(
        variable, [name for name in given.free_letters() if name != n], "x", "--in", letters
    )
    if n == x:
        raise InputError(f"{n} is both the index and the variable. Change --index or --in.")
    terms = [terms] if isinstance(terms, str) else terms
    places = [_place(term, n) for term in terms] or [(0, 0), (1, 0), (0, 1)]
    if max(len(places), *(abs(j) for place in places for j in place)) > limits.MAX_ORDER:
        raise LimitError(
            f"the terms, shifts and orders are limited to {limits.MAX_ORDER}. Use fewer."
        )
    reader = Reader(letters_of([given]), n, x)
    scalars = reader.field

    def values(at: Scalar) -> list[Element]:
        found = []
        for shift, order in places:
            value = reader.read(given, {n: at + shift})
            with reader.blaming(given):
                for _ in range(order):
                    value = value if value.fault else reader.derivative(value)
                if value.fault:
                    raise value.fault
            found.append(value)
        return found

    columns: list[Vector] = [value.terms for value in values(scalars.letter(n))]
    if free_of is not None:
        if str(free_of) not in scalars.letters[:-1]:
            raise InputError(f"the family has no letter {str(free_of)[:30]!r}. Give --free-of {x}.")
        for value in (value for column in columns for value in column.values()):
            if str(free_of) in scalars.hidden_letters(value):
                raise InputError(
                    f"{free_of} stands inside a function or an exponent, so the coefficients "
                    "cannot be kept free of it. Put a letter for that function."
                )
        columns = by_powers(scalars, columns, str(free_of))
    basis: list[Operator] = []
    last = 0
    while found := dependency(scalars, columns, last):
        operator, scale = normalized(scalars, found)
        reader.region.note(scale * found[-1])
        last = len(found)
        basis.append(operator + [ZERO] * (len(places) - len(operator)))

    def holds(at: int) -> bool:
        try:
            with reader.setting({}, region=Region(scalars, {})):
                there = values(ONE * at)
            factors = ([scalars.substitute(c, {n: ONE * at}) for c in row] for row in basis)
            return not any(combined(row, there).terms for row in factors)
        except JunkerError:
            return False

    start = reader.region.start(n)
    while start and holds(start - 1):
        start -= 1
    names = [
        joined(primed("F", order), "(", added([letter(n), number(j)]), ")") for j, order in places
    ]
    rows = tuple(tuple(map(scalars.formula, row)) for row in basis)
    trial = reader.trial([given, Expression.of(x, [x])], n)
    claims = FunctionClaims(given.tree, trial, x, n, number(0), (c for row in rows for c in row))
    return Relations(
        terms=tuple(names),
        relations=rows,
        _remarks=trial.hold(claims.relations(places, rows, start)) if rows else (),
        valid_from=start,
        _text=[
            (
                equation(linear_formula(scalars, row[::-1], names[::-1]), "0"),
                " for ",
                from_on(n, start),
            )
            for row in basis
        ],
    )


def _place(term: object, n: str) -> tuple[int, int]:
    """The shift and the order of the derivative."""
    text = re.sub(r"\s", "", str(term)).translate(str.maketrans("−’′", "-''"))
    found = re.fullmatch(rf"F('*|\^\([0-9]{{1,9}}\))\({re.escape(n)}([-+][0-9]{{1,9}})?\)", text)
    if not found:
        raise InputError(
            f"{str(term)[:40]!r} is no shift or derivative. "
            f"Write F({n}), F({n}-1) or \"F''({n}+1)\"."
        )
    return int(found[2] or 0), int(found[1][2:-1]) if "^" in found[1] else len(found[1])
