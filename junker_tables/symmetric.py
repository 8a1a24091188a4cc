"""Symmetric functions as values: the friendly class over `calculator`."""

import json
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.values import Values
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator import arithmetic
from junker_tables.calculator.conversion import sample_points
from junker_tables.calculator.operators import read_operator
from junker_tables.calculator.question import answer
from junker_tables.calculator.quotient import Coefficients, Quotient
from junker_tables.calculator.writing import function_json, function_text, in_order
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError
from junker_tables.notation.labels import NOTATIONS, SERIES, Notation, check_notation
from junker_tables.syntax.numbers import as_fraction

if TYPE_CHECKING:
    from junker_tables.calculator.search import Relation

FORMATS = ("text", "latex", "json")


class SymmetricFunction:
    """A symmetric function, written in one basis. It never changes; `parse` makes one.

    Functions add, subtract and multiply, also with ints and Fractions, and the result is in the
    basis of the left one. Two are equal if they are so for every number of points.

    >>> parse("a1") ** 2 - 2 * parse("a11") == parse("s11")
    True
    """

    __slots__ = ("_cleared", "_name", "_notation", "_sample", "_value")
    _value: Quotient
    _name: str | None
    _notation: Notation  # in which it is printed, unless another is asked for
    _cleared: bool  # whether it is printed over one denominator
    _sample: int | None  # the size of sample for which it is a k-statistic

    def __new__(cls, *arguments: object) -> "SymmetricFunction":
        raise InputError("a SymmetricFunction is not made directly. Use parse('a1*a2 - a12').")

    @property
    def basis(self) -> str:
        """The basis in which it is written: "elementary", "power", "monomial", or another of `to`.

        >>> parse("s12").basis
        'power'
        """
        return self._value.basis.value

    @property
    def name(self) -> str | None:
        """Junker's name, if this is a relation that has one (§6.1), and else None.

        >>> relations(2)[0].name
        'II22'
        """
        return self._name

    def terms(self) -> dict[Partition, Fraction]:
        """The non-zero coefficients, in the order of the tables.

        Each key is a partition: a tuple with one vector of degrees for each factor (§1).

        >>> parse("2*a1*a22").terms()
        {((0, 2), (1, 0)): Fraction(2, 1)}
        """
        basis, terms = self._value.basis, self._numeric().plain or {}
        return {partition: value[0] for partition, value in in_order(basis, terms)}

    def to(self, basis: str, *, points: int | None = None) -> "SymmetricFunction":
        """The same function in another basis (§3, §4 and §6).

        Args:
            basis: "elementary", "power", "monomial", "complete", "forgotten", "augmented" or
                "schur", or its letter: "e", "p", "m", "h", "f", "am" or "s".
            points: the number of points. Without it the result holds for any number.

        >>> print(parse("s111").to("elementary", points=2))
        a1^3 - 3*a1*a11
        """
        found = self._like(arithmetic.converted(self._value, Basis.named(basis), _count(points)))
        if self._value.divisors and not found._value.divisors:  # they were those in r
            found._sample = points
        return found

    def delta(self, operator: str, *, points: int | None = None) -> "SymmetricFunction":
        """The image under one of Junker's differential operators (§5 and §7.2).

        Args:
            operator: "x:y" for Δ_x^y = Σ y_i ∂/∂x_i, "x" for Δ_x = Σ ∂/∂x_i, or "x:y^2" for
                Σ y_i² ∂/∂x_i. Any series and any power will do.
            points: the number of points. Without it, that number is the letter r.

        >>> print(parse("a11").delta("x:y"), "and", parse("a11").delta("x"))
        a12 and (r - 1)*a1
        """
        return self._like(arithmetic.image(self._value, read_operator(operator), _count(points)))

    def omega(self) -> "SymmetricFunction":
        """The image under the involution ω, which swaps e and h, in the same basis.

        >>> print(parse("a12").omega())
        2*a1*a2 - a12
        """
        return self._like(arithmetic.omega(self._value))

    def scalar(self, other: "SymmetricFunction") -> Fraction:
        """The scalar product in which the complete and the monomial functions are dual.

        Args:
            other: a function in any basis. The coefficients of both must be numbers.

        >>> parse("p1^3").scalar(parse("s[2,1]", notation="classical"))
        Fraction(2, 1)
        """
        if not isinstance(other, SymmetricFunction):
            raise InputError(f"{other!r} is no SymmetricFunction. Make one with parse(...).")
        return arithmetic.scalar(self._numeric(), other._numeric())

    def evaluate(self, points: Iterable[Any]) -> Fraction:
        """The exact value at given points, computed from the definitions.

        Args:
            points: a list such as [(x1, y1), (x2, y2)], or [x1, x2] for one series.
                A coordinate is an int, a Fraction, or
                text such as "1/2" or "0.5". A float is refused, as it is not exact.

        >>> parse("a12").evaluate([(1, 2), (3, "1/2")])
        Fraction(13, 2)
        """
        if letters := sorted(self._value.letters):
            raise InputError(f"the letter {letters[0]} has no value. Use .to_sympy(points=...).")
        needed, given = (
            self._value.series,
            list(points) if isinstance(points, Iterable) else [points],
        )
        given = [[one] if isinstance(one, Rational) and needed < 2 else one for one in given]
        for point in given:
            if isinstance(point, str) or not hasattr(point, "__len__") or len(point) < needed:
                raise InputError(
                    f"{point!r} is no point for this function. Give a list of points, each with "
                    f"the coordinates ({', '.join(SERIES[: needed or 1])})."
                )
        self._value.check_points(len(given))
        if self._sample not in (None, len(given)):
            raise InputError(
                f"this function was made for {self._sample} points, not {len(given)}. "
                "Leave out points=, and it serves for any sample."
            )
        try:
            return self._at([[as_fraction(value) for value in point] for point in given])
        except ZeroDivisionError:
            raise InputError(
                f"the function divides by zero at these {len(given)} points. Give more, or others."
            ) from None

    def render(self, format: str = "text", *, notation: str | None = None) -> str:
        """The text that `junker-tables expand` prints.

        Args:
            format: "text", "latex" or "json".
            notation: "junker" for a112, "modern" for e[2,1], or "classical" for e3. By default
                the one in which it was read.

        >>> parse("a1*a12").render("latex", notation="modern")
        'e_{1,0} e_{1,1}'
        """
        style = as_choice(self._notation if notation is None else notation, "notation", NOTATIONS)
        if as_choice(format, "format", FORMATS) == "json":
            named = {"name": self._name} if self._name else {}
            return json.dumps(named | function_json(self._value))
        if style == "classical":
            check_notation(style, self._value.series, "this function")
        return function_text(
            self._value, style, "latex" if format == "latex" else "plain", self._cleared
        )

    def to_sympy(self, *, points: int | None = None) -> Any:
        """A SymPy expression in symbols such as a12.

        Args:
            points: write it out in the coordinates x1, y1, x2, … of so many points.

        >>> parse("a12").to_sympy(points=2)
        x1*y2 + x2*y1
        """
        from junker_tables.calculator.to_sympy import expression

        return expression(self._value, self._notation, _count(points))

    @staticmethod
    def from_sympy(
        expression: Any, basis: str | None = None, *, points: int | None = None
    ) -> "SymmetricFunction":
        """The reverse of `to_sympy`.

        Args:
            expression: a SymPy expression, whose symbols have the names that `parse` reads.
            basis, points: as for `parse`.

        >>> SymmetricFunction.from_sympy(parse("s12").to_sympy(), "elementary")
        parse('a1*a2 - a12')
        """
        from junker_tables.syntax.sympy_text import as_text

        return parse(as_text(expression), basis, points=points)

    def __add__(self, other: "SymmetricFunction | Fraction | int") -> "SymmetricFunction":
        return self._with(other, lambda left, right: arithmetic.combined(1, left, 1, right))

    def __sub__(self, other: "SymmetricFunction | Fraction | int") -> "SymmetricFunction":
        return self._with(other, lambda left, right: arithmetic.combined(1, left, -1, right))

    def __rsub__(self, other: Fraction | int) -> "SymmetricFunction":
        return self._with(other, lambda left, right: arithmetic.combined(-1, left, 1, right))

    def __neg__(self) -> "SymmetricFunction":
        return self * -1

    def __pos__(self) -> "SymmetricFunction":
        return self

    def __mul__(self, other: "SymmetricFunction | Fraction | int") -> "SymmetricFunction":
        return self._with(other, arithmetic.product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Fraction | int) -> "SymmetricFunction":
        if not isinstance(other, Rational):
            return NotImplemented
        return self * (1 / as_fraction(other))

    def __pow__(self, exponent: int) -> "SymmetricFunction":
        return self._like(arithmetic.power(self._value, as_count(exponent, "the exponent", 0)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SymmetricFunction | Rational):
            return NotImplemented
        return not self - other

    def __hash__(self) -> int:
        """The value at fixed points, which is the same in every basis."""
        try:
            return hash(self._at(sample_points(6)))
        except ZeroDivisionError:
            return 0

    def __bool__(self) -> bool:
        return bool(self._value.numerator)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        notation = ", notation='classical'" * (self._notation == "classical")
        letters = f", letters={','.join(sorted(self._value.letters))!r}" * bool(self._value.letters)
        return f"parse({self.render()!r}{notation}{letters})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (
            self.basis,
            tuple(self._value[1:]),
            self._name,
            self._notation,
            self._sample,
            self._cleared,
        )

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.render('latex')}$"

    def _numeric(self) -> Quotient:
        terms = self._value.plain
        if terms is None or any(power for _, power in terms):
            raise InputError(
                "the coefficients are not numbers. Fix r first, with .to(basis, points=...); for "
                "letters and quotients use .to_sympy()."
            )
        return self._value

    def _like(self, value: Quotient) -> "SymmetricFunction":
        if value.basis is Basis.SCHUR is not self._value.basis:
            return _made(value, notation="classical", sample=self._sample)
        fits = self._notation != "classical" or value.series < 2
        return _made(value, notation=self._notation if fits else "modern", sample=self._sample)

    def _with(
        self, other: object, operation: Callable[[Quotient, Quotient], Quotient]
    ) -> "SymmetricFunction":
        if isinstance(other, Rational):
            number: Coefficients = {((), 0): as_fraction(other)} if other else {}
            return self._like(operation(self._value, Quotient.of(self._value.basis, number)))
        if isinstance(other, SymmetricFunction):
            return self._like(operation(self._value, other._value))
        return NotImplemented  # type: ignore[no-any-return]

    def _at(self, points: Sequence[Sequence[Any]]) -> Fraction:
        """A letter has a value that is made from its name."""
        values, count, basis = Values(points), len(points), self._value.basis

        def term(partition: Partition, power: int) -> Any:
            return count**power * values.member(basis, partition)

        return self._value.value(term, lambda name: zlib.crc32(name.encode()))


def parse(
    text: str,
    basis: str | None = None,
    *,
    points: int | None = None,
    notation: str | None = None,
    variables: Any = None,
    letters: Any = None,
    roots: Any = None,
    given: Any = None,
    reduce: bool = False,
) -> SymmetricFunction:
    """Read a symmetric function, as `junker-tables expand` does.

    Args:
        text: an expression in elementary functions (a12, e[1,1] or e3), power sums (s12, p[1,1] or
            p2) and monomial functions (sum(x1*y2) or m[1,0;0,1]), as plain text or LaTeX. It
            may hold h[1,1], f[2,1;0,1], am[1,0;1,0], schur[2,1] and the k-statistic k[2,1].
        basis: "elementary", "power", "monomial", or another of `SymmetricFunction.to`. By default,
            the first that the text uses.
        points: the number of points. The text may then hold their coordinates x1, y1, x2, …
        notation: "classical" reads m[2,1] as a partition. It is also that of the answer.
        variables: your names for the points: "x,y,z", or "a,p; b,q" for (a,p) and (b,q).
        letters: the names of coefficients, such as "t,n".
        roots: a polynomial, at whose roots the function is taken.
        given: known values, as "p1=3, p2=5" or {"p1": 3, "p2": 5}.
        reduce: use only the power sums whose weight is at most the number of points.

    >>> parse("x1*y1 + x2*y2", "elementary", points=2)
    parse('a1*a2 - a12')
    >>> print(parse("1/x + 1/y + 1/z"), "and", parse("p3", roots="x^3 + p*x + q"))
    e2/e3 and -3*q
    """
    found = answer(
        text,
        None if basis is None else Basis.named(basis),
        points=points,
        notation=notation,
        variables=variables,
        letters=letters,
        roots=roots,
        given=given,
        reduce=reduce,
    )
    sample = points if found.estimates else None
    return _made(found.value, notation=found.notation, cleared=reduce, sample=sample)


def from_terms(
    basis: Basis, terms: Coefficients, name: str | None = None, notation: Notation = "junker"
) -> SymmetricFunction:
    """For the package's own use. The coefficients are non-zero, and the parts of one length."""
    return _made(Quotient.of(basis, terms), name, notation)


def value_of(function: SymmetricFunction) -> Quotient:
    """For the package's own use."""
    return function._value


def _made(
    value: Quotient,
    name: str | None = None,
    notation: Notation = "junker",
    cleared: bool = False,
    sample: int | None = None,
) -> SymmetricFunction:
    function = object.__new__(SymmetricFunction)
    function._value, function._name = value, name
    function._notation, function._cleared, function._sample = notation, cleared, sample
    return function


def _restore(
    basis: str,
    terms: Any,
    name: str | None,
    notation: Notation = "junker",
    sample: int | None = None,
    cleared: bool = False,
) -> SymmetricFunction:
    """Stored pickles call this. Those of format 1 hold only the coefficients."""
    plain = isinstance(terms, Mapping)
    value = Quotient.of(Basis(basis), terms) if plain else Quotient(Basis(basis), *terms)
    return _made(value, name, notation, cleared, sample)


def _count(points: int | None) -> int | None:
    return None if points is None else as_count(points, "the number of points")


def relations(
    points: int,
    weight: int | Sequence[int] | None = None,
    *,
    basis: str = "elementary",
    minimal: bool = False,
    degree: int | None = None,
) -> list[SymmetricFunction]:
    """The polynomials in the elementary functions that vanish for so many points (§6, §7.3).

    Args:
        points: the number of points.
        weight: one weight, such as (4, 2), or a bound on the total weight in two series.
        basis: "power" for relations between power sums.
        minimal: keep only those that do not follow from lower ones. This is implied if there is
            neither a weight nor a degree.
        degree: keep only those with at most so many factors in a term.

    >>> [relation.name for relation in relations(3)]
    ['III32', 'III23', 'III42', 'III33', 'III24']
    """
    from junker_tables.calculator.relations import find_relations

    found = find_relations(points, weight, basis, minimal, degree)
    return [from_relation(found.basis, relation) for relation in found.relations]


def from_relation(basis: Basis, relation: "Relation") -> SymmetricFunction:
    terms = {(partition, 0): Fraction(n) for partition, n in relation.terms.items()}
    return from_terms(basis, terms, relation.name)
