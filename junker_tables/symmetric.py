"""Symmetric functions as values: the friendly class over `calculator`."""

import json
from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Rational
from random import Random
from typing import TYPE_CHECKING, Any

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.values import Values
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator import operators
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.interpreter import read_function, read_operator
from junker_tables.calculator.ring import ZERO_PART, Element, Ring
from junker_tables.calculator.writing import Coefficients, function_json, function_text, in_order
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError
from junker_tables.notation.labels import NOTATIONS, SERIES
from junker_tables.syntax.numbers import Exact, as_fraction

if TYPE_CHECKING:
    from junker_tables.calculator.search import Relation

FORMATS = ("text", "latex", "json")


class SymmetricFunction:
    """A rational polynomial in one of the three bases. It never changes; `parse` makes one.

    Functions add, subtract and multiply, also with ints and Fractions, and the result is in the
    basis of the left one. Two are equal if they are so for every number of points.

    >>> parse("a1") ** 2 - 2 * parse("a11") == parse("s11")
    True
    """

    __slots__ = ("_basis", "_name", "_terms")
    _basis: Basis
    _name: str | None
    _terms: Coefficients

    def __new__(cls, *arguments: object) -> "SymmetricFunction":
        raise InputError("a SymmetricFunction is not made directly. Use parse('a1*a2 - a12').")

    @property
    def basis(self) -> str:
        """The basis in which it is written: "elementary", "power" or "monomial".

        >>> parse("s12").basis
        'power'
        """
        return self._basis.value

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
        if any(power for _, power in self._terms):
            raise InputError(
                "the coefficients depend on r. Fix it first, with .to(basis, points=...)."
            )
        return {partition: value[0] for partition, value in in_order(self._basis, self._terms)}

    def to(self, basis: str, *, points: int | None = None) -> "SymmetricFunction":
        """The same function in another basis (§3, §4 and §6).

        Args:
            basis: "elementary", "power" or "monomial", or "e", "p" or "m".
            points: the number of points. Without it the result holds for any number.

        >>> print(parse("s111").to("elementary", points=2))
        a1^3 - 3*a1*a11
        """
        converter = _converter(points)
        element = converter.convert(self._element(converter.ring), Basis.named(basis))
        return _finished(converter, element)

    def delta(self, operator: str, *, points: int | None = None) -> "SymmetricFunction":
        """The image under one of Junker's differential operators (§5 and §7.2).

        Args:
            operator: "x:y" for Δ_x^y = Σ y_i ∂/∂x_i, "x" for Δ_x = Σ ∂/∂x_i, or "x:y^2" for
                Σ y_i² ∂/∂x_i. Any series and any power will do.
            points: the number of points. Without it, that number is the letter r.

        >>> print(parse("a11").delta("x:y"), "and", parse("a11").delta("x"))
        a12 and (r - 1)*a1
        """
        converter = _converter(points)
        image = operators.apply(converter, read_operator(operator), self._element(converter.ring))
        return _wrap(converter.ring, image)

    def evaluate(self, points: Iterable[Sequence[Exact]]) -> Fraction:
        """The exact value at given points, computed from the definitions.

        Args:
            points: a list such as [(x1, y1), (x2, y2)]. A coordinate is an int, a Fraction, or
                text such as "1/2" or "0.5". A float is refused, as it is not exact.

        >>> parse("a12").evaluate([(1, 2), (3, "1/2")])
        Fraction(13, 2)
        """
        needed = max(
            (s + 1 for p, _ in self._terms for v in p for s, n in enumerate(v) if n), default=0
        )
        given = list(points) if isinstance(points, Iterable) else [points]
        for point in given:
            if isinstance(point, str) or not hasattr(point, "__len__") or len(point) < needed:
                raise InputError(
                    f"{point!r} is no point for this function. Give a list of points, each with "
                    f"the coordinates ({', '.join(SERIES[: needed or 1])})."
                )
        return self._value([[as_fraction(value) for value in point] for point in given])

    def render(self, format: str = "text", *, notation: str = "junker") -> str:
        """The text that `junker-tables expand` prints.

        Args:
            format: "text", "latex" or "json".
            notation: "junker" for a112, or "modern" for e[2,1].

        >>> parse("a1*a12").render("latex", notation="modern")
        'e_{1,0} e_{1,1}'
        """
        style = as_choice(notation, "notation", NOTATIONS)
        if as_choice(format, "format", FORMATS) == "json":
            named = {"name": self._name} if self._name else {}
            return json.dumps(named | function_json(self._basis, self._terms))
        script = "latex" if format == "latex" else "plain"
        return function_text(self._basis, self._terms, style, script)  # type: ignore[arg-type]

    def to_sympy(self, *, points: int | None = None) -> Any:
        """A SymPy expression in symbols such as a12.

        Args:
            points: write it out in the coordinates x1, y1, x2, … of so many points.

        >>> parse("a12").to_sympy(points=2)
        x1*y2 + x2*y1
        """
        from junker_tables.calculator import to_sympy

        if points is None:
            return to_sympy.in_generators(self._basis, self._terms)
        converter = _converter(points)
        element = converter.convert(self._element(converter.ring), "coordinates")
        return to_sympy.in_coordinates(converter.ring, element)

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
        return self._combined(1, other, 1)

    def __sub__(self, other: "SymmetricFunction | Fraction | int") -> "SymmetricFunction":
        return self._combined(1, other, -1)

    def __rsub__(self, other: Fraction | int) -> "SymmetricFunction":
        return self._combined(-1, other, 1)

    def __neg__(self) -> "SymmetricFunction":
        return self._combined(-1, 0, 1)

    def __pos__(self) -> "SymmetricFunction":
        return self

    def __mul__(self, other: "SymmetricFunction | Fraction | int") -> "SymmetricFunction":
        if not isinstance(other, SymmetricFunction | Rational):
            return NotImplemented
        ring = Ring()
        return _wrap(ring, ring.product(self._element(ring), self._operand(ring, other)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Fraction | int) -> "SymmetricFunction":
        if not isinstance(other, Rational):
            return NotImplemented
        return self * (1 / as_fraction(other))

    def __pow__(self, exponent: int) -> "SymmetricFunction":
        ring = Ring()
        return _wrap(ring, ring.power(self._element(ring), as_count(exponent, "the exponent", 0)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SymmetricFunction | Rational):
            return NotImplemented
        return not self._combined(1, other, -1)

    def __hash__(self) -> int:
        """The value at fixed points, which is the same in every basis."""
        return hash(self._value(_sample(6)))

    def __bool__(self) -> bool:
        return bool(self._terms)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"parse({self.render()!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.basis, dict(self._terms), self._name)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.render('latex')}$"

    def _element(self, ring: Ring) -> Element:
        return ring.element(self._basis, self._terms)

    def _operand(self, ring: Ring, other: object) -> Element:
        if isinstance(other, SymmetricFunction):
            return Converter(ring).convert(other._element(ring), self._basis)
        return ring.number(as_fraction(other))

    def _combined(self, mine: int, other: object, theirs: int) -> "SymmetricFunction":
        if not isinstance(other, SymmetricFunction | Rational):
            return NotImplemented  # type: ignore[no-any-return]
        ring = Ring()
        pieces = [(mine, self._element(ring)), (theirs, self._operand(ring, other))]
        return _wrap(ring, ring.combine(pieces))

    def _value(self, points: Sequence[Sequence[Any]]) -> Fraction:
        values, count = Values(points), len(points)
        total = sum(
            value * (count**power * values.member(self._basis, partition))
            for (partition, power), value in self._terms.items()
            if self._basis is not Basis.MONOMIAL or len(partition) <= count
        )
        return Fraction(total)


def parse(text: str, basis: str | None = None, *, points: int | None = None) -> SymmetricFunction:
    """Read a symmetric function, as `junker-tables expand` does.

    Args:
        text: a polynomial in elementary functions (a12 or e[1,1]), power sums (s12 or p[1,1]) and
            monomial functions (sum(x1*y2) or m[1,0;0,1]).
        basis: "elementary", "power" or "monomial". By default, the first that the text uses.
        points: the number of points. The text may then hold their coordinates x1, y1, x2, …

    >>> parse("x1*y1 + x2*y2", "elementary", points=2)
    parse('a1*a2 - a12')
    """
    converter = _converter(points)
    element = read_function(converter, text, None if basis is None else Basis.named(basis))
    return _wrap(converter.ring, element) if basis is None else _finished(converter, element)


def from_terms(basis: Basis, terms: Coefficients, name: str | None = None) -> SymmetricFunction:
    """For the package's own use. The coefficients are non-zero, and the parts of one length."""
    function = object.__new__(SymmetricFunction)
    function._basis, function._terms, function._name = basis, terms, name
    return function


def _restore(basis: str, terms: Coefficients, name: str | None) -> SymmetricFunction:
    """Stored pickles call this."""
    return from_terms(Basis(basis), terms, name)


def _converter(points: int | None) -> Converter:
    return Converter(Ring(None if points is None else as_count(points, "the number of points")))


def _wrap(ring: Ring, element: Element) -> SymmetricFunction:
    assert isinstance(element.form, Basis)
    return from_terms(element.form, ring.terms(element))


def _finished(converter: Converter, element: Element) -> SymmetricFunction:
    """A function that vanishes for the given number of points is written as 0 in every basis."""
    function, points = _wrap(converter.ring, element), converter.ring.points
    if points is None or points >= element.weight or function._value(_sample(points)):
        return function
    if converter.convert(element, Basis.MONOMIAL).terms:
        return function
    return from_terms(function._basis, {})


def _sample(count: int) -> list[list[int]]:
    random = Random(1896)
    return [[random.getrandbits(16) for _ in ZERO_PART] for _ in range(count)]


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
