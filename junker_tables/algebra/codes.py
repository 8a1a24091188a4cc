"""Partitions packed into integers: a prime for each part, and their product for a partition.

Multiplying two products of generators is then multiplying two small integers.
"""

from collections.abc import Iterable
from itertools import count
from math import isqrt, prod

from junker_tables.combinatorics import Part, Partition, part_rank, plus

Polynomial = dict[int, int]
"""Integer coefficients, by the code of a partition."""

Factors = tuple[tuple[int, int], ...]
"""Primes with their multiplicities, the smallest prime first."""


class Codes:
    """Gives each part a prime when it is first seen.

    >>> codes = Codes([(1, 0), (0, 1), (1, 1)])
    >>> codes.encode(((1, 1), (1, 0), (1, 0)))
    20
    >>> codes.decode(20)
    ((1, 1), (1, 0), (1, 0))
    """

    def __init__(self, parts: Iterable[Part] = ()) -> None:
        self.part: dict[int, Part] = {}
        self._prime: dict[Part, int] = {}
        self._rank: dict[int, tuple[int, Part]] = {}
        self._largest = 1
        self._factors: dict[int, Factors] = {1: ()}
        self._primes: dict[int, tuple[int, ...]] = {}
        self._sums: dict[int, int] = {}
        for part in parts:
            self.prime(part)

    def prime(self, part: Part) -> int:
        prime = self._prime.get(part)
        if prime is None:
            prime = self._largest = self._prime[part] = _next_prime(self._largest)
            self.part[prime] = part
            self._rank[prime] = part_rank(part)
            self._factors[prime] = ((prime, 1),)
        return prime

    def encode(self, partition: Iterable[Part]) -> int:
        return prod(map(self.prime, partition))

    def decode(self, code: int) -> Partition:
        return tuple(map(self.part.__getitem__, self.primes(code)))

    def primes(self, code: int) -> tuple[int, ...]:
        """One for each part, in the order of a partition."""
        found = self._primes.get(code)
        if found is None:
            rank, found = self._rank, ()
            for _, prime, n in sorted([(rank[p], p, n) for p, n in self.factors(code)])[::-1]:
                found += (prime,) * n
            self._primes[code] = found
        return found

    def remember(self, known: Iterable[tuple[int, tuple[int, ...]]]) -> None:
        """Codes with their `primes`, which then need not be factored."""
        self._primes.update(known)

    def factors(self, code: int) -> Factors:
        found = self._factors.get(code)
        if found is None:
            for prime in self.part:
                if not code % prime:
                    break
            rest, times = code // prime, 1
            while not rest % prime:
                rest, times = rest // prime, times + 1
            found = self._factors[code] = ((prime, times), *self.factors(rest))
        return found

    def merged(self, left: int, right: int) -> int:
        """The prime of the sum of two parts."""
        found = self._sums.get(left * right)
        if found is None:
            found = self._sums[left * right] = self.prime(plus(self.part[left], self.part[right]))
        return found


def multiply(left: Polynomial, right: Polynomial) -> Polynomial:
    """The product of two polynomials in the same generators. `left` should be the shorter."""
    total: Polynomial = {}
    for code, coefficient in left.items():
        add_multiple(total, right, coefficient, code)
    return total


def add_multiple(total: Polynomial, terms: Polynomial, coefficient: int, code: int = 1) -> None:
    """Add to `total` the polynomial `terms` times the one term given by coefficient and code."""
    if not total:
        total.update({key * code: value * coefficient for key, value in terms.items()})
        return
    get = total.get
    for key, value in terms.items():
        key *= code
        total[key] = get(key, 0) + value * coefficient


def _next_prime(after: int) -> int:
    return next(n for n in count(after + 1) if all(n % d for d in range(2, isqrt(n) + 1)))
