"""Linear relations among the shifts and derivatives of a family of functions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from junker_tables import limits
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Conditional, Line
from junker_tables.coefficients.formula_text import Formula, added, equation, joined, letter, number
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import InputError, JunkerError, LimitError
from junker_tables.holonomic.expression_reader import Expression, Reader, as_variable, letters_of
from junker_tables.holonomic.formatting import at_least, linear_formula, primed
from junker_tables.holonomic.linear_dependence import Vector, by_powers, dependency
from junker_tables.holonomic.numeric_claims import FunctionClaims
from junker_tables.holonomic.operators import Operator, normalized
from junker_tables.holonomic.term_algebra import Element, combined
from junker_tables.holonomic.validity_region import Region


@dataclass(frozen=True, kw_only=True)
class Relations(Conditional):
    """The result of `relation`: a basis of the `relations`, as coefficients of the `terms`."""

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
    places = [_shift_and_order(term, n) for term in terms] or [(0, 0), (1, 0), (0, 1)]
    if max(len(places), *(abs(j) for place in places for j in place)) > limits.MAX_ORDER:
        raise LimitError(
            f"the terms, shifts and orders are limited to {limits.MAX_ORDER}. Use fewer."
        )
    reader = Reader(letters_of([given]), n, x)
    scalars = reader.field

    columns: list[Vector] = [v.terms for v in _members(reader, given, places, scalars.letter(n))]
    if free_of is not None:
        columns = _free_of(reader, columns, str(free_of))
    basis = _dependencies(reader, columns)
    start = reader.region.start(n)
    while start and _holds_at(reader, given, places, basis, start - 1):
        start -= 1
    names = [
        joined(primed("F", order), "(", added([letter(n), number(j)]), ")") for j, order in places
    ]
    rows = tuple(tuple(map(scalars.formula, row)) for row in basis)
    check = reader.numeric_check([given, Expression.of(x, [x])], n)
    claims = FunctionClaims(given.tree, check, x, n, number(0), (c for row in rows for c in row))
    return Relations(
        terms=tuple(names),
        relations=rows,
        _remarks=check.test(claims.relations(places, rows, start)) if rows else (),
        valid_from=start,
        _text=[
            (
                equation(linear_formula(scalars, row[::-1], names[::-1]), "0"),
                " for ",
                at_least(n, start),
            )
            for row in basis
        ],
    )


def _members(
    reader: Reader, family: Expression, places: Sequence[tuple[int, int]], at: Scalar
) -> list[Element]:
    """The members of a family at n = `at`, with the shifts and derivatives in `places`."""
    members = []
    for shift, order in places:
        value = reader.read(family, {reader.n: at + shift})
        with reader.blaming(family):
            for _ in range(order):
                value = value if value.fault else reader.derivative(value)
            if value.fault:
                raise value.fault
        members.append(value)
    return members


def _free_of(reader: Reader, columns: Sequence[Vector], name: str) -> list[Vector]:
    """Columns that have only those dependencies whose coefficients are free of a letter."""
    scalars = reader.field
    if name not in scalars.letters[:-1]:
        raise InputError(
            f"the family has no letter {name[:30]!r}. Give --free-of {reader.continuous}."
        )
    for column in columns:
        if any(name in scalars.hidden_letters(value) for value in column.values()):
            raise InputError(
                f"{name} stands inside a function or an exponent, so the coefficients "
                "cannot be kept free of it. Put a letter for that function."
            )
    return by_powers(scalars, columns, name)


def _dependencies(reader: Reader, columns: Sequence[Vector]) -> list[Operator]:
    """A basis of the linear dependencies among the columns."""
    basis = []
    last = 0
    while factors := dependency(reader.field, columns, last):
        operator, scale = normalized(reader.field, factors)
        reader.region.note(scale * factors[-1])
        last = len(factors)
        basis.append(operator + [ZERO] * (len(columns) - len(operator)))
    return basis


def _holds_at(
    reader: Reader,
    family: Expression,
    places: Sequence[tuple[int, int]],
    basis: Sequence[Operator],
    at: int,
) -> bool:
    """Whether all the relations are seen to hold at one value of n."""
    scalars = reader.field
    try:
        with reader.setting({}, region=Region(scalars, {})):
            members = _members(reader, family, places, ONE * at)
        factors = ([scalars.substitute(c, {reader.n: ONE * at}) for c in row] for row in basis)
        return not any(combined(row, members).terms for row in factors)
    except JunkerError:
        return False


def _shift_and_order(term: object, n: str) -> tuple[int, int]:
    """The shift and the order of the derivative in a term such as F'(n - 1)."""
    text = re.sub(r"\s", "", str(term)).translate(str.maketrans("−’′", "-''"))
    match = re.fullmatch(rf"F('*|\^\([0-9]{{1,9}}\))\({re.escape(n)}([-+][0-9]{{1,9}})?\)", text)
    if not match:
        raise InputError(
            f"{str(term)[:40]!r} is no shift or derivative. "
            f"Write F({n}), F({n}-1) or \"F''({n}+1)\"."
        )
    return int(match[2] or 0), int(match[1][2:-1]) if "^" in match[1] else len(match[1])
