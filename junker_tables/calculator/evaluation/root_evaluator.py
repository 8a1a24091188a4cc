"""Evaluating a sum over the roots of a polynomial P as a trace, and a product as a resultant.

The indices go one after the other, the innermost first, while the outer ones are variables. An
index that must differ from the root x runs over the roots of (P(y) - P(x))/(y - x).

The answer is that of the symmetric function, cancelled for general points and then taken at the
roots. The two agree if no divisor vanishes at the roots, so all divisors are followed to the end.
"""

from collections.abc import Sequence
from functools import partial
from math import factorial, prod
from operator import add

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
    Apply,
    Combination,
    Member,
    Node,
    Over,
    Place,
    Product,
    walk,
)
from junker_tables.calculator.evaluation.pair_products import over_pairs
from junker_tables.calculator.evaluation.rational_evaluator import (
    Points,
    RationalEvaluator,
    Term,
    in_halves,
)
from junker_tables.calculator.evaluation.sums_over_points import NeedsPoints, placements
from junker_tables.calculator.ring.arithmetic import Element
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.coefficients.factoring import factorization
from junker_tables.coefficients.polynomials import Poly, height, to_flint
from junker_tables.coefficients.rational_functions import ONE, ZERO, Ratio, Scalar
from junker_tables.coefficients.traces_and_norms import PowerSums, norm, trace
from junker_tables.coefficients.univariate_polynomials import polynomials


class Pole(Exception):
    """Raised when a divisor vanishes at the roots. Unless it `stays`, it may yet cancel."""

    def __init__(self, stays: bool = False) -> None:
        """Prepare for the roots of a polynomial, whose leading coefficient is given first."""
        self.stays = stays


def is_plain(term: Node) -> bool:
    """Tell whether a term holds only coordinates, letters and numbers."""
    return not any(isinstance(node, Member | Combination | Over | Apply) for node in walk(term))


class RootEvaluator(RationalEvaluator):
    """An evaluator whose points are the roots of a polynomial.

    A *slot* is a variable that stands for one root. `divisors` gathers the divisors that hold only
    letters.
    """

    def __init__(self, question: Node, converter: Converter, polynomial: Sequence[Node]) -> None:
        """Prepare for the roots of a polynomial, whose leading coefficient comes first."""
        sums = [node for node in walk(question) if isinstance(node, Over)]
        slots = max(len(node.indices) + len(node.outer) for node in sums)
        super().__init__(Product([question, *polynomial]), converter, 0, slots, [0])
        self.degree = len(polynomial) - 1
        coefficients = [self.value(node, {}) for node in reversed(polynomial)]
        scale = self.field.inverse(coefficients[-1])
        self.monic = [value * scale for value in coefficients]
        self._power_sums = PowerSums(self.monic)
        self._modules: dict[tuple[int, ...], list[Scalar]] = {(): self.monic}
        self.divisors: list[Poly] = []

    def value(self, node: Node, at: Points) -> Scalar:
        """Evaluate a node at the roots, with its indices in these slots."""
        if isinstance(node, Over) and node.outer:  # not remembered, as its divisors would be lost
            return self.over(node, at, partial(self.value, node.term))
        return super().value(node, at)

    def function(self, element: Element) -> Scalar:
        """Evaluate a symmetric function from the coefficients of the polynomial."""
        basis = Basis.POWER if element.form is Basis.POWER else Basis.ELEMENTARY
        generator = self._power_sum if basis is Basis.POWER else self._elementary
        terms = self.ring.terms(self.converter.convert(element, basis)).items()
        products = (
            prod((generator(part[0]) for part in parts), start=to_flint(n))
            for (parts, _), n in terms
        )
        return sum(products, ZERO)

    def guard(self, divisor: Poly, place: Place) -> None:
        """Record a divisor, which the enclosing sum will test at the roots."""
        self.divisors.append(divisor)

    def inverse(self, value: Scalar, place: Place) -> Scalar:
        """Return the reciprocal of a value, or raise `Pole` if it is 0."""
        if not value:
            raise Pole
        return super().inverse(value, place)

    def check_degree(self, degree: int) -> None:
        """Allow any degree, as a power of a root has no weight and only the limit of letters."""

    def over(self, node: Over, at: Points, term: Term) -> Scalar:
        """Take a sum over the roots by traces, or a product by resultants."""
        outer_divisors, totals = self.divisors, []
        for old, slots, ways, ordered in placements(node, at, self):
            if not ways or len(old) + len(slots) > self.degree:
                continue
            self.divisors = []
            operation = add if node.name == "sum" else self.times
            try:
                value = in_halves(operation, [*map(term, ways)])
            except Pole:  # that of an inner sum may cancel within the term
                raise Pole from None
            if ordered and not self.is_symmetric(value, slots):
                raise NeedsPoints
            # With more indices the check could not see past a divisor that has cancelled.
            cancels = is_plain(node.term) and len(node.indices) < 3 and not node.outer
            divisors = [self.field.parts(value)[1]] if cancels else self.divisors
            for divisor in divisors:
                left = [rest for rest, _ in self._norms(_squarefree(divisor), old, slots)]
                if not all(left):
                    raise Pole(cancels and self._pole_stays(node, value, slots))
                outer_divisors += (rest.top for rest in left if isinstance(rest, Ratio))
            take = self._sum if node.name == "sum" else self._product
            totals.append(take(value, old, slots, ordered))
        self.divisors = outer_divisors
        return sum(totals, ZERO) if node.name == "sum" else in_halves(self.times, [ONE, *totals])

    def _powers(
        self, factors: Sequence[tuple[Poly, int]], old: Sequence[int], slots: Sequence[int]
    ) -> Scalar:
        """Multiply these powers over all ways to put the slots at distinct roots other than the
        old.
        """
        norms = self._norms(factors, old, slots)
        if any(times < 0 and not value for value, times in norms):
            raise Pole  # from the conjugate of a divisor with surds
        return prod((self.field.power(value, times) for value, times in norms), start=ONE)

    def _sum(
        self, value: Scalar, old: Sequence[int], slots: Sequence[int], ordered: bool
    ) -> Scalar:
        for i in reversed(range(len(slots))):
            value = self._trace(value, slots[i], (*old, *slots[:i]))
        return value / factorial(len(slots)) if ordered else value

    def _product(
        self, value: Scalar, old: Sequence[int], slots: Sequence[int], ordered: bool
    ) -> Scalar:
        if not value:
            return ZERO
        top, bottom = self.field.parts(value)
        factors = [*_squarefree(top), *((base, -times) for base, times in _squarefree(bottom))]
        if not ordered:
            return self._powers(factors, old, slots)
        if len(slots) > 2:
            raise NeedsPoints
        return over_pairs(
            self, self.monic, factors, slots, lambda powers: self._powers(powers, old, slots)
        )

    def _norms(
        self, factors: Sequence[tuple[Poly, int]], old: Sequence[int], slots: Sequence[int]
    ) -> list[tuple[Scalar, int]]:
        """Multiply each factor by itself over the roots, and return it with its exponent."""
        norms = []
        for factor, times in factors:
            value = self.field.ratio(factor)
            for i in reversed(range(len(slots))):
                name, others = self._name(slots[i]), (*old, *slots[:i])
                if name in self.field.variables(value):
                    coefficients = self.field.coefficients(value, name)
                    value = norm(self.field, self._module(others), coefficients)
                else:
                    times *= self.degree - len(others)
            norms.append((value, times))
        return norms

    def _trace(self, value: Scalar, slot: int, others: tuple[int, ...]) -> Scalar:
        """Sum a value over the roots in one slot. Its polynomial part needs only power sums."""
        field, name = self.field, self._name(slot)
        parts = (field.coefficients(field.ratio(part), name) for part in field.parts(value))
        top, bottom = polynomials(field, *parts)
        if field.surds:  # a common factor with surds does not cancel by itself
            common = top.gcd(bottom)
            top, bottom = top // common, bottom // common
        whole, rest = divmod(top, bottom)
        self._afford_power_sum(whole.degree())
        roots = [field.letter(self._name(other)) for other in others]
        terms = [
            coefficient * (self._power_sums[k] - sum((root**k for root in roots), ZERO))
            for k, coefficient in enumerate(whole.coeffs())
            if coefficient
        ]
        if rest:
            terms.append(trace(field, self._module(others), rest.coeffs(), bottom.coeffs()))
        return in_halves(add, terms or [ZERO])

    def _module(self, others: tuple[int, ...]) -> list[Scalar]:
        """Return Cauchy's module: the polynomial of the roots left when these slots have theirs."""
        if others not in self._modules:
            self.field.work.afford(self.degree ** len(others) * len(self._power_sums.terms) * 20)
            root = self.field.letter(self._name(others[-1]))
            before, divisor = polynomials(self.field, self._module(others[:-1]), [-root, ONE])
            self._modules[others] = (before // divisor).coeffs()
        return self._modules[others]

    def _pole_stays(self, node: Over, value: Scalar, slots: Sequence[int]) -> bool:
        """Tell whether a pole cannot cancel between the terms of a sum.

        A factor that holds all the slots of a symmetric term occurs in no other term.
        """
        if self.field.surds or len(slots) < len(node.indices):
            return False
        if len(slots) == 1:
            return True
        names = {*map(self._name, slots)}
        factors = factorization(self.field.parts(value)[1])
        held = (self.field.variables(self.field.ratio(factor)) & names for factor, _ in factors)
        return self.is_symmetric(value, slots) and all(
            variables in (names, set()) for variables in held
        )

    def _name(self, slot: int) -> str:
        return self.field.names[self.coordinates.places(slot)][0]

    def _elementary(self, degree: int) -> Scalar:
        return self.monic[self.degree - degree] * (-1) ** degree

    def _power_sum(self, degree: int) -> Scalar:
        self._afford_power_sum(degree)
        return self._power_sums[degree]

    def _afford_power_sum(self, degree: int) -> None:
        terms = [(i, value) for i, value in self._power_sums.terms if i <= degree]
        bits = max((degree * height(self.field.parts(c)[0]) // i for i, c in terms), default=0)
        self.field.check_bits(bits)
        self.field.work.afford(degree * len(terms) * (200 + bits // 16))


def _squarefree(value: Poly) -> list[tuple[Poly, int]]:
    """Factor a polynomial into its constant and powers of squarefree polynomials."""
    constant, factors = value.factor_squarefree()
    return [(value.context().constant(constant), 1), *((base, int(n)) for base, n in factors)]
