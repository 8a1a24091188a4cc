"""Sums, products and powers of symmetric functions in one basis, within the limits on their size.

The number of points, r, is the power sum of the zero part. It has the prime 2 in every basis, so
`code & -code` is the power of r in a term.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import comb, gcd, lcm, prod
from operator import rshift
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra import schur_abacus
from junker_tables.algebra.bases import Basis, check_schur
from junker_tables.algebra.product_rule import Terms, symmetries_of, times_monomial
from junker_tables.algebra.sparse.polynomials import Polynomial, add_multiple, multiply
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding
from junker_tables.algebra.young_diagrams import Shape
from junker_tables.combinatorics import Part, Partition, count_at_least, series_of, weight_of
from junker_tables.errors import LimitError
from junker_tables.syntax.numbers import check_digits, exact_power

ZERO_PART: Part = (0,) * limits.MAX_SERIES
R = 2

Form = Basis | None
"""What the codes of an element stand for. None is a number or a polynomial in r."""


class Element(NamedTuple):
    """A symmetric function in one basis: whole coefficients over one denominator.

    Each key of `terms` is the code of a partition, which is a product with one prime for each part.
    """

    form: Form
    terms: Polynomial  # never changed once it is here
    denominator: int = 1
    weight: int = 0  # no term has a higher total weight; r counts as 1

    def constant(self) -> Fraction | None:
        """Return the function as a number, or None if it is not constant."""
        if any(code != 1 for code in self.terms):
            return None
        return Fraction(self.terms.get(1, 0), self.denominator)


def padded(part: Part) -> Part:
    """Fill a part up with zeros, to one degree for each of the nine series.

    >>> padded((2, 1))
    (2, 1, 0, 0, 0, 0, 0, 0, 0)
    """
    return part + ZERO_PART[len(part) :]


class Ring:
    """The ring of symmetric functions of any number of points, or of exactly `points`.

    It counts the steps of one calculation.

    >>> ring = Ring()
    >>> m1 = ring.member(Basis.MONOMIAL, [(1,)])
    >>> ring.terms(ring.product(m1, m1)) == {(((2, 0),), 0): 1, (((1, 0), (1, 0)), 0): 2}
    True
    """

    def __init__(self, points: int | None = None, sampled: bool = False) -> None:
        """Make the ring.

        If `sampled`, data will give the points, so a divisor may hold functions.
        """
        self.points, self.sampled = points, sampled
        self.codes = PrimeEncoding([ZERO_PART])
        self.steps = 0
        self._prime = cache(lambda degree: self.codes.prime(padded((degree,))))
        self._products: dict[tuple[Basis, int], dict[int, Terms]] = {}

    def number(self, value: Fraction | int) -> Element:
        """Return a rational number as an element of the ring."""
        return Element(None, {1: value.numerator} if value else {}, value.denominator)

    def count(self) -> Element:
        """Return the number of points, which is the variable r unless it is known."""
        return Element(None, {R: 1}, 1, 1) if self.points is None else self.number(self.points)

    def member(self, basis: Basis, partition: Iterable[Part]) -> Element:
        """Return the member of a basis that belongs to a partition."""
        return self.element(basis, {(tuple(partition), 0): 1})

    def element(
        self, basis: Basis, terms: Mapping[tuple[Partition, int], Fraction | int]
    ) -> Element:
        """Build an element from its coefficients, which are keyed by partition and power of r."""
        used = {part for partition, _ in terms for part in partition}
        if basis is Basis.SCHUR:
            check_schur(series_of(used), "this function")
        sizes = {part: sum(part) for part in used}.__getitem__
        primes = {part: self.codes.prime(padded(part)) for part in sorted(used)}.__getitem__
        few = None if basis is Basis.POWER or basis.definition.twisted else self.points
        common, total, highest = 1, dict[int, int](), 0
        for denominator in {value.denominator for value in terms.values()}:
            common = lcm(common, denominator)
            check_digits(common.bit_length())
        for (parts, power), value in terms.items():
            weight = check_weight(sum(map(sizes, parts)) + (0 if self.points else power))
            if few:
                needed = max(map(sizes, parts), default=0) if basis.of_products else len(parts)
                if needed > few:  # it vanishes for so few points
                    continue
            code = prod(map(primes, parts)) * (1 if self.points else R**power)
            value = value.numerator * (common // value.denominator) * (self.points or 1) ** power
            total[code], highest = total.get(code, 0) + value, max(highest, weight)
        return _reduced(basis, total, common, highest)

    def terms(self, element: Element) -> dict[tuple[Partition, int], Fraction]:
        """Return the coefficients of an element, keyed by partition and power of r.

        Each part lists as few degrees as the element needs, but at least two.
        """
        primes, parts, below = self.codes.primes, self.codes.part, element.denominator
        powers = [(code & -code).bit_length() - 1 for code in element.terms]
        rests = list(map(primes, map(rshift, element.terms, powers)))
        used = set[int]().union(*rests)
        length = max(2, series_of(parts[prime] for prime in used))
        short = {prime: parts[prime][:length] for prime in used}.__getitem__
        keys = zip([tuple(map(short, rest)) for rest in rests], powers, strict=True)
        values = element.terms.values()
        exact = {n: Fraction(n, below) for n in set(values)}  # most values recur
        return dict(zip(keys, map(exact.__getitem__, values), strict=True))

    def shape(self, code: int) -> Shape:
        """Decode a partition in one series into the lengths of its rows."""
        return tuple(part[0] for part in self.codes.decode(code))

    def encoded(self, shapes: Iterable[Shape]) -> list[int]:
        """Return the codes of some partitions in one series, as the reverse of `shape`."""
        primes = [tuple(map(self._prime, shape)) for shape in shapes]
        codes = list(map(prod, primes))
        self.codes.remember(zip(codes, primes, strict=True))
        return codes

    def augmented(self, element: Element, power: int) -> Element:
        """Change between monomial and augmented monomial functions.

        The coefficients are multiplied (`power` 1) or divided (-1) by the symmetries of their
        partitions.
        """
        scales = {code: symmetries_of(self.codes, code // (code & -code)) for code in element.terms}
        common = lcm(*scales.values()) if power < 0 else 1
        terms = {
            code: value * (common // scales[code] if power < 0 else scales[code])
            for code, value in element.terms.items()
        }
        form = Basis.AUGMENTED if power < 0 else Basis.MONOMIAL
        return _reduced(form, terms, element.denominator * common, element.weight)

    def combine(self, pieces: Sequence[tuple[Fraction | int, Element]]) -> Element:
        """Return a linear combination of elements of one basis."""
        denominator = 1
        for factor, piece in pieces:
            denominator = lcm(denominator, factor.denominator * piece.denominator)
            check_digits(denominator.bit_length())
        total: Polynomial = {}
        for factor, piece in pieces:
            self.spend(len(piece.terms))
            scale = denominator // (factor.denominator * piece.denominator)
            add_multiple(total, piece.terms, factor.numerator * scale)
        form = next((piece.form for _, piece in pieces if piece.form), None)
        return _reduced(form, total, denominator, max((p.weight for _, p in pieces), default=0))

    def product(self, left: Element, right: Element) -> Element:
        """Multiply two elements of one basis."""
        weight = check_weight(left.weight + right.weight)
        if len(left.terms) > len(right.terms):
            left, right = right, left
        pairs = len(left.terms) * len(right.terms)
        if pairs > 1:
            self.spend(pairs * (1 + _bits(left) * _bits(right) // 100_000))
        if left.form is right.form is Basis.AUGMENTED:
            return self.augmented(self.product(*(self.augmented(x, 1) for x in (left, right))), -1)
        if left.form and right.form and not left.form.of_products:
            terms = self._by_rule(left.form, left.terms, right.terms)
        elif pairs <= limits.MAX_TERMS:
            terms = multiply(left.terms, right.terms)
        else:
            terms = {}
            for code, value in left.terms.items():
                add_multiple(terms, right.terms, value, code)
                check_terms(len(terms))
        return _reduced(
            left.form or right.form, terms, left.denominator * right.denominator, weight
        )

    def power(self, base: Element, exponent: int) -> Element:
        """Raise an element to a natural power, unless an estimate shows that it is too long."""
        if (value := base.constant()) is not None:
            return self.number(exact_power(value, exponent))._replace(form=base.form)
        check_weight(base.weight * exponent)
        if len(base.terms) > 1:
            check_digits(exponent * (_bits(base) - 1))
        if base.form and base.form.definition.core is Basis.MONOMIAL:
            points = None if base.form.definition.twisted else self.points
            for code in base.terms:
                _check_monomial_power(self.codes.decode(code // (code & -code)), exponent, points)
        elif len(base.terms) > 1 and base.form is not Basis.SCHUR:
            highest: Counter[int] = Counter()
            for code in base.terms:
                highest |= Counter(dict(self.codes.factors(code)))
            choices = comb(len(base.terms) + exponent - 1, exponent)
            check_terms(min(choices, prod(n * exponent + 1 for n in highest.values())))
        total = self.number(1)._replace(form=base.form)
        for later in reversed(range(exponent)):
            before, total = self.steps, self.product(base, total)
            self.afford((self.steps - before) * later)  # none of them will cost less
        return total

    def spend(self, steps: int) -> None:
        """Count work before it is done, so that the limit is the same on every machine."""
        self.afford(steps)
        self.steps += steps

    def afford(self, steps: int) -> None:
        """Refuse the calculation at once if so many more steps would pass the limit."""
        if self.steps + steps > limits.MAX_STEPS:
            raise LimitError(
                f"the calculation needs more than {limits.MAX_STEPS:,} steps. "
                "Choose a lower weight or fewer points."
            )

    def _by_rule(self, basis: Basis, left: Polynomial, right: Polynomial) -> Polynomial:
        total: Polynomial = {}
        get = total.get
        for first, coefficient in left.items():
            known = self._products.setdefault((basis, first), {})
            for second, value in right.items():
                terms = known.get(second)
                if terms is None:
                    one, two = first & -first, second & -second
                    terms = self._rule(basis, second // two, first // one)
                    terms = known[second] = [(code * one * two, n) for code, n in terms]
                    check_terms(len(total))
                self.steps += len(terms)
                value *= coefficient
                for code, times in terms:
                    total[code] = get(code, 0) + value * times
        return total

    def _rule(self, basis: Basis, left: int, right: int) -> Terms:
        """Multiply two members of a basis.

        Forgotten functions multiply as monomial ones do, but none of them vanishes for few points.
        """
        if basis is Basis.SCHUR:
            small, large = sorted(map(self.shape, (left, right)), key=sum)
            rows = len(small) + len(large)
            beads = schur_abacus.beads_of(large, min(rows, self.points or rows))
            shapes = schur_abacus.times_schur(beads, small, self.spend)
            self.spend(20 * len(shapes))
            return [
                *zip(self.encoded(map(schur_abacus.shape_of, shapes)), shapes.values(), strict=True)
            ]
        points = None if basis.definition.twisted else self.points
        return times_monomial(self.codes, left, right, points, self.spend)


def _check_monomial_power(partition: Partition, exponent: int, points: int | None) -> None:
    """Refuse a power of a monomial function that has too many terms.

    Such a power is a product of elementary functions of its parts.
    """
    if partition and exponent > 1:
        counts = tuple(n * exponent for n in Counter(partition).values())
        weight = tuple(degree * exponent for degree in weight_of(partition))
        largest = min(exponent, points or exponent)
        check_terms(min(count_at_least(counts, largest), count_at_least(weight, points)))


def check_weight(weight: int) -> int:
    """Return a total weight, or refuse it if it is above the limit."""
    if weight > limits.MAX_WEIGHT:
        raise LimitError(
            f"a term has a total weight above the limit of {limits.MAX_WEIGHT}. "
            "Use lower indices or exponents."
        )
    return weight


def check_terms(count: int) -> None:
    """Refuse an expansion that has more terms than the limit allows."""
    if count > limits.MAX_TERMS:
        raise LimitError(
            f"the expansion may have more than {limits.MAX_TERMS:,} terms. "
            "Choose a lower weight, or fewer points with --points."
        )


def _bits(element: Element) -> int:
    return max(map(int.bit_length, element.terms.values()), default=0)


def _reduced(form: Form, terms: Polynomial, denominator: int, weight: int) -> Element:
    common = gcd(denominator, *terms.values()) if denominator > 1 else 1
    if common > 1 or not all(terms.values()):
        terms = {code: value // common for code, value in terms.items() if value}
    element = Element(form, terms, denominator // common, weight if terms else 0)
    check_terms(len(terms))
    check_digits(max(_bits(element), element.denominator.bit_length()))
    return element
