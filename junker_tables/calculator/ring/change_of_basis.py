"""Converting a single symmetric function from one basis into another, without a table."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import product
from math import factorial, prod
from random import Random
from typing import Any

from junker_tables.algebra import schur_abacus
from junker_tables.algebra.bases import KINDS, Basis, check_schur
from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.algebra.young_diagrams import Shape, conjugate, minors
from junker_tables.calculator.result import Lettered
from junker_tables.calculator.ring import waring_formulas
from junker_tables.calculator.ring.arithmetic import (
    ZERO_PART,
    Element,
    Form,
    Ring,
    padded,
)
from junker_tables.calculator.ring.cost_estimates import Estimate, check_characters, determinant
from junker_tables.combinatorics import (
    Part,
    Partition,
    multinomial,
    series_of,
    symmetries,
    weight_of,
)

_Term = tuple[Partition, int, Any]  # the parts, the code of the power of r, the coefficient

_SWAPPED: dict[Form, Basis] = {
    Basis.named(one): Basis.named(other) for one, other in zip("ehmf", "hefm", strict=True)
}
_FEW = 20  # monomial functions are converted one by one; more are divided all at once


class Converter:
    """The changes of basis in one ring. It remembers the image of each generator and member.

    >>> ring = Ring()
    >>> s12 = ring.member(Basis.POWER, [(1, 1)])
    >>> ring.terms(Converter(ring).convert(s12, Basis.ELEMENTARY))
    {(((1, 0), (0, 1)), 0): Fraction(1, 1), (((1, 1),), 0): Fraction(-1, 1)}
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self._generators: dict[tuple[Basis, Part, Basis], Element] = {}
        self._members: dict[tuple[Basis, Partition, Basis], Element] = {}

    def convert(self, element: Element, target: Form) -> Element:
        """Write an element in the target basis."""
        ring, source = self.ring, element.form
        if source is None or target is None or source == target:
            return element._replace(form=target or source)
        if source is Basis.AUGMENTED:
            return self.convert(ring.augmented(element, 1), target)
        if target is Basis.AUGMENTED:
            return ring.augmented(self.convert(element, Basis.MONOMIAL), -1)
        terms = decoded(ring, element)
        series = series_of({part for parts, _, _ in terms for part in parts})
        if target is Basis.SCHUR:
            check_schur(series, "this function")
        divided = (source, target, series) == (*KINDS["f"], 1) and len(terms) > _FEW and ring.points
        Estimate(ring, source, target).check([term[0] for term in terms], bool(divided))
        if {source, target} == {Basis.POWER, Basis.SCHUR}:
            total = _by_characters(ring, terms, target)
        elif source.of_products:
            total = substituted(ring, terms, lambda part: self.generator(source, part, target))
        elif divided:
            from junker_tables.calculator.ring.monomial_to_elementary import in_elementary

            total = in_elementary(ring, {ring.shape(c): n for c, n in element.terms.items()})
        else:
            members = ((n, scalar, self._member(source, p, target)) for p, scalar, n in terms)
            total = ring.combine(
                [(n, ring.product(Element(None, {r: 1}), x) if r > 1 else x) for n, r, x in members]
            )
        total = ring.combine([(Fraction(1, element.denominator), total)])
        return total._replace(form=target, weight=element.weight)

    def finished(self, element: Element, target: Basis) -> Element:
        """Write an element in the target basis, as 0 if it vanishes for the number of points."""
        element, points = self.convert(element, target), self.ring.points
        if points is None or points >= element.weight:
            return element
        values = ValuesAtPoints(sample_points(points))
        terms = self.ring.terms(element).items()
        if sum(n * values.member(target, partition) for (partition, _), n in terms):
            return element
        return element if self.convert(element, Basis.MONOMIAL).terms else Element(target, {})

    def lettered(self, value: Lettered, source: Basis, target: Basis) -> Lettered:
        """Convert a function whose coefficients hold letters, one product of letters at a time."""
        if source is target:
            return value
        images = (self.convert(self.ring.element(source, t), target) for t in value.values())
        return {key: self.ring.terms(x) for key, x in zip(value, images, strict=True) if x.terms}

    def omega(self, element: Element) -> Element:
        """Apply the involution ω, which swaps e and h, and write the image in the same basis."""
        ring, basis = self.ring, element.form
        if basis is Basis.AUGMENTED:
            return self.convert(self.omega(ring.augmented(element, 1)), basis)
        if basis in _SWAPPED:
            return self.convert(element._replace(form=_SWAPPED[basis]), basis)
        terms = {}
        for code, value in element.terms.items():
            scalar = code & -code
            shape = tuple(map(sum, ring.codes.decode(code // scalar)))
            if basis is Basis.SCHUR:
                terms[scalar * ring.encoded([conjugate(shape)])[0]] = value
            else:
                terms[code] = value * (-1) ** (sum(shape) - len(shape))
        return element._replace(terms=terms)

    def generator(self, source: Basis, part: Part, target: Basis) -> Element:
        """Write one elementary function, complete function or power sum in another basis."""
        if (key := (source, part, target)) not in self._generators:
            self._generators[key] = waring_formulas.generator(self.ring, source, part, target)
        return self._generators[key]

    def _member(self, source: Basis, partition: Partition, target: Basis) -> Element:
        """Convert one monomial, forgotten or Schur function, by way of those of lower weight."""
        if (key := (source, partition, target)) not in self._members:
            recurrence = self._schur if source is Basis.SCHUR else self._monomial
            member = recurrence(source, partition, target) if partition else self.ring.number(1)
            self._members[key] = member
        return self._members[key]

    def _monomial(self, source: Basis, partition: Partition, target: Basis) -> Element:
        """Convert a monomial function by Newton's formula, with each distinct part as a series."""
        ring, twisted = self.ring, source.definition.twisted
        if sum(partition[0]) == 1:
            generators = Basis.COMPLETE if twisted else Basis.ELEMENTARY
            return self.generator(generators, weight_of(partition), target)
        others, pieces = Counter(partition[1:]), []
        for taken in product(*(range(n + 1) for n in others.values())):
            joined = Counter(dict(zip(others, taken, strict=True)))
            part = weight_of((partition[0], *joined.elements()))
            rest = self._member(source, tuple((others - joined).elements()), target)
            sign = (-1) ** (sum(taken) + (sum(part) - 1 if twisted else 0))
            factor = Fraction(sign * multinomial(taken), others[partition[0]] + 1)
            ring.spend(200)
            pieces.append((factor, ring.product(self.generator(Basis.POWER, part, target), rest)))
        return ring.combine(pieces)

    def _schur(self, source: Basis, partition: Partition, target: Basis) -> Element:
        """Convert a Schur function by its Jacobi-Trudi determinant in h, or by the dual in e."""
        shape, ring, pieces = tuple(part[0] for part in partition), self.ring, []
        generators, turn = determinant(shape, target)
        for sign, degree, minor in minors(turn(shape)):
            ring.spend(200)
            factor = self.generator(generators, padded((degree,)), target)
            if factor.terms:
                rest = self._member(source, tuple(padded((n,)) for n in turn(minor)), target)
                pieces.append((sign, ring.product(factor, rest)))
        return ring.combine(pieces)


def _by_characters(ring: Ring, terms: Sequence[_Term], target: Basis) -> Element:
    """Change between p and s by p_μ = Σ χ^λ(μ) s_λ, or by s_λ = Σ χ^λ(μ) p_μ/z_μ."""
    alike: dict[tuple[int, int], dict[Shape, int]] = {}
    for parts, scalar, value in terms:
        shape = tuple(part[0] for part in parts)
        alike.setdefault((sum(shape), scalar), {})[shape] = value
    pieces = []
    for (weight, scalar), same in alike.items():
        if target is Basis.SCHUR:
            beads = schur_abacus.from_power_sums(
                same, min(weight, ring.points or weight), ring.spend
            )
            coefficients, below = (
                {schur_abacus.shape_of(state): n for state, n in beads.items() if n},
                1,
            )
        else:
            count, below = max(map(len, same)), factorial(weight)
            beads = {schur_abacus.beads_of(shape, count): n for shape, n in same.items()}
            check_characters(ring, beads, weight)
            values = schur_abacus.characters(beads, weight, weight, ring.spend)
            coefficients = {mu: n * (below // (symmetries(mu) * prod(mu))) for mu, n in values}
        codes = {
            scalar * c: n
            for c, n in zip(ring.encoded(coefficients), coefficients.values(), strict=True)
        }
        pieces.append((1, Element(target, codes, below, weight)))
    return ring.combine(pieces)


def decoded(ring: Ring, element: Element) -> list[_Term]:
    """List the terms of an element's numerator: parts, code of the power of r, and coefficient."""
    terms = element.terms.items()
    return [(ring.codes.decode(code // (code & -code)), code & -code, n) for code, n in terms]


def substituted(ring: Ring, terms: Sequence[_Term], image: Callable[[Part], Element]) -> Element:
    """Put an image in the place of each generator in some terms, by Horner's rule.

    Taking out the smallest part first keeps the large products few.
    """
    groups: dict[Part, list[_Term]] = {}
    pieces = []
    for parts, scalar, value in terms:
        if parts:
            groups.setdefault(parts[-1], []).append((parts[:-1], scalar, value))
        else:
            pieces.append((value, Element(None, {scalar: 1})))
    for part, rest in groups.items():
        inner = substituted(ring, rest, image)
        pieces.append((1, ring.product(image(part), inner)))
    return pieces[0][1] if len(pieces) == len(groups) == 1 else ring.combine(pieces)


def sample_points(count: int) -> list[list[int]]:
    """Return some random points, which are the same on every run."""
    random = Random(1896)
    return [[random.getrandbits(16) for _ in ZERO_PART] for _ in range(count)]
