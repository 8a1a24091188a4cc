"""A function with its differential equation, and the recurrence that this gives its series."""

from collections.abc import Iterator, Sequence
from typing import Any

from junker_tables.analysis.functions import check_index
from junker_tables.analysis.lazy_series import Stream
from junker_tables.analysis.taylor import Singular, constant_value, expansion
from junker_tables.coefficients.formula_text import Formula
from junker_tables.coefficients.rational_functions import ZERO, Scalar
from junker_tables.errors import InputError
from junker_tables.holonomic.expression_reader import (
    Expression,
    Reader,
    as_variable,
    formula_tree,
    letters_of,
)
from junker_tables.holonomic.hypergeometric_terms import rising
from junker_tables.holonomic.numeric_claims import FunctionClaims
from junker_tables.holonomic.operators import Operator, annihilator, images, normalized
from junker_tables.holonomic.validity_region import rational_roots
from junker_tables.syntax.letters import unused
from junker_tables.syntax.tree import Node, Product, replaced


class HolonomicFunction:
    """A function of x as the user gave it, with the differential `operator` that annihilates it."""

    def __init__(
        self,
        given: Expression,
        place: Expression,
        x: str,
        letters: Sequence[str],
        positive: bool = False,
    ) -> None:
        self.given, self.place, self.x, self.letters = given, place, x, letters
        self.n = unused("nkm", letters)
        self.reader = Reader(letters, self.n, self.x)
        self.field, self.reader.positive = self.reader.field, positive
        self.point = constant_value(*place, self.field)
        derivatives = images([self.reader.general(self.given)], self.reader.derivative)
        with self.reader.blaming(self.given):
            self.operator, _ = normalized(self.field, annihilator(self.field, derivatives))

    @classmethod
    def of(cls, expression: Any, variable: Any, at: Any, declared: Any) -> "HolonomicFunction":
        """Parse a function and a point, and choose the variable unless it is given."""
        given = Expression.of(expression, declared)
        place = Expression.of(0 if at is None else at, declared)
        x = as_variable(variable, letters_of([given]), "x", "--in", declared)
        if x in letters_of([place]):
            raise InputError(f"{x} is the variable. Use another letter for the point.")
        return cls(given, place, x, [x, *letters_of([given, place])])

    def tree_at(self, image: str, power: str) -> Node:
        """The tree of f(image) · x^power, where both arguments are texts."""
        inside, factor = (
            formula_tree(image, self.letters),
            formula_tree(f"{self.x}^({power})", self.letters),
        )
        moved = replaced(self.given.tree, {self.x: inside})
        return Product(moved.at, ((False, moved), (False, factor)))

    def rewritten(self, image: str, power: str) -> "HolonomicFunction":
        """The function f(image) · x^power, taken for x > 0 and about 0."""
        given = Expression(self.given.source, self.tree_at(image, power))
        return HolonomicFunction(given, Expression.of(0), self.x, self.letters, positive=True)

    def claims(
        self, at: Formula, factors: Sequence[Formula], tree: Node | None = None
    ) -> FunctionClaims:
        """The means to test results about the function, or about a `tree` in its place."""
        check = self.reader.numeric_check([self.given, self.place], self.x)
        return FunctionClaims(tree or self.given.tree, check, self.x, self.n, at, factors)

    def decisive(self, series: Stream, recurrence: Operator) -> Iterator[Formula]:
        """The coefficients up to the last power with which another solution can start."""
        roots = rational_roots(self.field, recurrence[-1], self.n)
        count = max([1, *(int(root.ceil()) + len(recurrence) for root in roots)])
        return (self.field.formula(series[j]) for j in range(check_index(count)))

    def recurrence(self, point: Scalar) -> Operator:
        """The recurrence of the Taylor coefficients at a point, valid for every n.

        A term x^j f^(i) of the differential equation brings in a(n + i - j).
        """
        scalars, parts = self.field, []
        for i, value in enumerate(self.operator):
            moved = scalars.evaluate(value, self.x, scalars.letter(self.x) + point)
            for j, c in enumerate(scalars.coefficients(moved, self.x)):
                if not scalars.is_zero(c):
                    parts.append((i, i - j, c))
        low, high = (pick(step for _, step, _ in parts) for pick in (min, max))
        recurrence = [ZERO] * (check_index(high - low) + 1)
        for i, step, c in parts:
            recurrence[step - low] += c * rising(scalars.letter(self.n) + step - low - i + 1, i)
        return recurrence

    def taylor(self, point: Scalar, recurrence: Operator) -> Stream:
        """The Taylor series at a point. Raises `Singular` if a fractional power occurs.

        A series of fractional powers would start at a root of the recurrence's leading coefficient.
        """
        stream, q = expansion(*self.given, self.field, self.x, point, roots=True)
        for root in rational_roots(self.field, recurrence[-1], self.n):
            power = (root + len(recurrence) - 1) * q
            if (
                power.q == 1
                and power.p % q
                and not self.field.is_zero(stream[check_index(int(power))])
            ):
                raise Singular("a branch point", self.x, self.field.formula(point))
        return Stream(self.field, lambda j: stream[j * q])
