"""Writing one generator in another basis, by the closed formulas of Waring and MacMahon.

With H(t) = Σ h_v t^v, and E(t) likewise, they are the coefficients of t^v in

    E(-t) H(t) = 1        and        log H(t) = Σ multinomial(u) p_u t^u / |u|.

Each is a sum over the partitions of v, so a generator costs no more than its terms. The tables take
the same generators from Δ_x^y.
"""

from collections.abc import Callable
from fractions import Fraction
from math import factorial
from operator import le

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.ring.arithmetic import Element, Ring, check_terms
from junker_tables.combinatorics import (
    Part,
    minus,
    multinomial,
    parts_within,
    plus,
    unit_parts,
    vector_factorial,
)

_Partial = tuple[int, tuple[int, ...], int]  # a code, its primes in order, and its coefficient


def generator(ring: Ring, source: Basis, part: Part, target: Basis) -> Element:
    """Write an elementary function, complete function or power sum in a basis that is not
    augmented.

    >>> ring = Ring()
    >>> p2 = generator(ring, Basis.POWER, (2, 0, 0, 0, 0, 0, 0, 0, 0), Basis.ELEMENTARY)
    >>> ring.terms(p2) == {(((1, 0), (1, 0)), 0): 1, (((2, 0),), 0): -2}
    True
    """
    size, one, other = sum(part), source.definition, target.definition
    alike, turned = one.twisted == other.twisted, (-1) ** (size - 1)
    if source is target:
        return ring.member(target, [part])
    if target is Basis.SCHUR:
        legs = {Basis.POWER: range(size), Basis.ELEMENTARY: [size - 1]}.get(source, [0])
        hooks = ((k, ring.member(target, [(size - k,), *[(1,)] * k])) for k in legs)
        return ring.combine([((-1) ** k if source is Basis.POWER else 1, s) for k, s in hooks])
    if other.core is Basis.MONOMIAL:
        if source is Basis.POWER:
            return ring.combine([(turned if other.twisted else 1, ring.member(target, [part]))])
        if alike:
            return ring.member(target, unit_parts(part))
        return _over_partitions(ring, target, part, lambda _: 1, lambda u, _: multinomial(u))
    if source is Basis.POWER:
        scale = size if other.twisted else size * turned
        return _over_partitions(
            ring, target, part, lambda n: scale * _logarithm(n), _once, multinomial(part)
        )
    if target is Basis.POWER:
        return _over_partitions(
            ring,
            target,
            part,
            lambda n: vector_factorial(part) * (1 if one.twisted else (-1) ** (size - n)),
            lambda u, times: Fraction(multinomial(u), sum(u) * times),
            vector_factorial(part),
        )
    return _over_partitions(ring, target, part, lambda n: (-1) ** (size - n) * factorial(n), _once)


def cumulant(ring: Ring, part: Part) -> Element:
    """Write a joint cumulant in the moments, which multiply as power sums do and are written so."""
    return _over_set_partitions(ring, part, _logarithm)


def moment(ring: Ring, part: Part) -> Element:
    """Write a joint moment in the cumulants, as the reverse of `cumulant`."""
    return _over_set_partitions(ring, part, lambda _: 1)


def _over_set_partitions(ring: Ring, part: Part, of_length: Callable[[int], int]) -> Element:
    """Sum over the set partitions of a monomial's factors, with a coefficient by number of sets."""
    return _over_partitions(
        ring,
        Basis.POWER,
        part,
        lambda n: vector_factorial(part) * of_length(n),
        lambda u, times: Fraction(1, vector_factorial(u) * times),
    )


def _logarithm(count: int) -> int:
    return factorial(count - 1) * (1 if count % 2 else -1)


def _once(_: Part, times: int) -> Fraction:
    return Fraction(1, times)


def _over_partitions(
    ring: Ring,
    basis: Basis,
    weight: Part,
    of_length: Callable[[int], int],
    of_part: Callable[[Part, int], Fraction | int],
    denominator: int = 1,
) -> Element:
    """Sum the members of one weight, apart from those that vanish for the ring's points.

    A coefficient, times the `denominator`, is a whole number: one factor for the number of parts,
    and one for each part, which is told how often it has come so far.
    """
    size, codes = sum(weight), ring.codes
    largest = ring.points or size if basis is Basis.ELEMENTARY else size
    longest = ring.points or size if basis is Basis.MONOMIAL else size
    scale = factorial(size)  # keeps every partial product whole
    left: dict[Part, list[_Partial]] = {weight: [(1, (), scale)]}
    for part in reversed(parts_within(weight, largest)):
        prime, is_unit = codes.prime(part), sum(part) == 1
        before, left = left, {} if is_unit else {rest: [*items] for rest, items in left.items()}
        steps, degrees = _repeats(part, weight, of_part), [(s, n) for s, n in enumerate(part) if n]
        for rest, partials in before.items():
            ring.spend(5 + len(partials) // 16)
            most = min([rest[series] // n for series, n in degrees])
            if is_unit and not most:
                left.setdefault(rest, []).extend(partials)
            # Nothing smaller than a unit could fill the rest.
            fitting = steps[:most]
            for times, taken, top, bottom in fitting[-1:] if is_unit else fitting:
                smaller = minus(rest, taken)
                if longest < size:
                    room = longest - times + -sum(smaller) // sum(part)
                    partials = [partial for partial in partials if len(partial[1]) <= room]
                ring.spend(10 * len(partials) + 20)
                code, primes = prime**times, (prime,) * times
                grown = [(c * code, p + primes, n * top // bottom) for c, p, n in partials]
                left.setdefault(smaller, []).extend(grown)
        check_terms(sum(map(len, left.values())))
    complete = [partial for partials in left.values() for partial in partials]
    codes.remember((code, primes) for code, primes, _ in complete)
    factors = [0, *map(of_length, range(1, size + 1))]
    terms = {code: factors[len(primes)] * n // scale for code, primes, n in complete}
    return Element(basis, terms, denominator, size)


def _repeats(
    part: Part, weight: Part, of_part: Callable[[Part, int], Fraction | int]
) -> list[tuple[int, Part, int, int]]:
    """List how often a part may occur in a weight, each time with the sum and the factor."""
    repeats, taken, top, bottom = list[tuple[int, Part, int, int]](), part, 1, 1
    while all(map(le, taken, weight)):
        factor = of_part(part, times := len(repeats) + 1)
        top, bottom = top * factor.numerator, bottom * factor.denominator
        repeats.append((times, taken, top, bottom))
        taken = plus(taken, part)
    return repeats
