"""The algebra in which terms are calculated. Its elements are polynomials in *atoms*.

An atom is a value such as n!, 2^n or asin(x). The coefficients are rational functions.

Atoms count as independent, apart from a few rules. So an identity between elements holds for the
functions too, though the functions may obey a simpler one that goes unseen.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from junker_tables.analysis.constants import Constants
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar


@dataclass(frozen=True, eq=False)
class Atom:
    """A function applied to elements, such as Γ(n) or sin(x), which counts as one variable.

    `order` counts the derivatives θ = z d/dz of a hypergeometric series, or the shifts of a sum.

    Our own names are "geometric" (base, variable), "root" (base; its exponent is between 0 and 1),
    "power" (base, exponent) and "sum", which carries its `sum_recurrence`.
    """

    rank: int
    name: str
    arguments: tuple["Element", ...]
    order: int
    sum_recurrence: Any


Exponent = int | Fraction
Monomial = tuple[tuple[Atom, Exponent], ...]
State = Literal["", "outside", "pole", "fixed pole", "undefined"]
"""A binomial coefficient or 1/k! is "outside" where it is 0 by its definition, and k! a "pole".

A "fixed pole" does not depend on the index of the sum.
"""


class Element:
    """A polynomial in atoms, as the coefficient of each monomial.

    An element with a `state` has no terms: it is a 0 by definition, a pole, or undefined. If it has
    no value, `fault` is the error to raise in case nothing cancels it.
    """

    __slots__ = ("_hash", "fault", "state", "terms")

    def __init__(
        self, terms: Mapping[Monomial, Scalar], state: State = "", fault: Exception | None = None
    ) -> None:
        self.terms, self.state, self.fault = terms, state, fault
        self._hash: int | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Element) and self.terms == other.terms

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self.terms.items()))
        return self._hash

    def atoms(self) -> list[Atom]:
        """The atoms that occur in the element, in the order in which they first do."""
        return list(dict.fromkeys(atom for monomial in self.terms for atom, _ in monomial))

    def scaled(self, factor: Scalar) -> "Element":
        """The element times a rational function."""
        if self.state:
            return self
        return Element({key: n * factor for key, n in self.terms.items()} if factor else {})


def constant(value: Scalar) -> Element:
    """The element that has no atoms and equals this rational function."""
    return Element({(): value} if value else {})


def scalar(value: Element) -> Scalar | None:
    """The rational function that an element equals, or None if it has atoms or no value."""
    return None if value.fault or any(value.terms) else value.terms.get((), ZERO)


def total(values: Iterable[Element]) -> Element:
    """The sum of some elements, which is undefined if one of them is."""
    terms: dict[Monomial, Scalar] = {}
    for value in values:
        if value.fault:
            return Element({}, "undefined", value.fault)
        for key, n in value.terms.items():
            terms[key] = terms[key] + n if key in terms else n
    return Element({key: n for key, n in terms.items() if n})


def combined(factors: Iterable[Scalar], values: Iterable[Element]) -> Element:
    """The linear combination of some elements with these factors."""
    return total(value.scaled(n) for n, value in zip(factors, values, strict=True))


class Ring:
    """The ring of the elements of one calculation. It makes their atoms, and multiplies them."""

    def __init__(self, field: Constants) -> None:
        self.field = field
        self._atoms: dict[Hashable, Atom] = {}

    def atom(
        self, name: str, arguments: Sequence[Element], order: int = 0, sum_recurrence: Any = None
    ) -> Atom:
        """The atom for a function at these arguments. Equal calls give the same object."""
        key = name, *arguments, order, id(sum_recurrence)
        if key not in self._atoms:
            self._atoms[key] = Atom(len(self._atoms), name, tuple(arguments), order, sum_recurrence)
        return self._atoms[key]

    def single(
        self, name: str, *arguments: Element, order: int = 0, sum_recurrence: Any = None
    ) -> Element:
        """The element that consists of one atom."""
        return self.monomial([(self.atom(name, arguments, order, sum_recurrence), 1)])

    def times(self, left: Element, right: Element) -> Element:
        """The product of two elements."""
        self.field.work.spend(500 * len(left.terms) * len(right.terms))
        return total(
            self.monomial([*left_powers, *right_powers]).scaled(a * b)
            if left_powers and right_powers
            else Element({left_powers or right_powers: a * b})
            for left_powers, a in left.terms.items()
            for right_powers, b in right.terms.items()
        )

    def monomial(self, powers: Iterable[tuple[Atom, Exponent]]) -> Element:
        """A product of powers of atoms, reduced by a^n b^n = (ab)^n, √u² = u, cos² = 1 - sin²."""
        exponents: dict[Atom, Exponent] = {}
        bases: dict[Element, Scalar] = {}
        for atom, exponent in powers:
            if atom.name == "geometric":
                base, variable = atom.arguments
                bases[variable] = bases.get(variable, ONE) * scalar(base) ** int(exponent)  # type: ignore[operator]
            else:
                exponents[atom] = exponents.get(atom, 0) + exponent
        for variable, base in bases.items():
            if (base := self.field.simplified(base)) != 1:
                exponents[self.atom("geometric", [constant(base), variable])] = 1
        carried: list[Element] = []
        for atom, exponent in exponents.items():
            if atom.name == "root" and exponent >= 1:
                exponents[atom] = exponent % 1
                carried += [atom.arguments[0]] * int(exponent)
            elif atom.name == "cos" and exponent >= 2:
                exponents[atom] = exponent % 2
                square = Element({(): ONE, ((self.atom("sin", atom.arguments), 2),): -ONE})
                carried += [square] * int(exponent // 2)
        pairs = sorted((pair for pair in exponents.items() if pair[1]), key=lambda p: p[0].rank)
        product = Element({tuple(pairs): ONE})
        for factor in carried:
            product = self.times(product, factor)
        return product


def is_algebraic(value: Element) -> bool:
    """Whether an element is built from rational functions and roots alone."""
    return all(atom.name == "root" and is_algebraic(atom.arguments[0]) for atom in value.atoms())
