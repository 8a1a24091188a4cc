"""Partitions packed into integers: a prime for each part, and their product for a partition.

Multiplying two products of generators is then multiplying two small integers.
"""

from collections.abc import Iterable
from itertools import count
from math import isqrt, prod

from junker_tables.combinatorics import Part, Partition, part_rank, plus

Factors = tuple[tuple[int, int], ...]
"""Primes with their multiplicities, the smallest prime first."""


class PrimeEncoding:
    """An encoding of partitions as integers, which gives each part a prime when it is first seen.

    The *code* of a partition is the product of the primes of its parts.

    >>> encoding = PrimeEncoding([(1, 0), (0, 1), (1, 1)])
    >>> encoding.encode(((1, 1), (1, 0), (1, 0)))
    20
    >>> encoding.decode(20)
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
        """Return the prime of a part. A new part gets the next prime."""
        prime = self._prime.get(part)
        if prime is None:
            prime = self._largest = self._prime[part] = _next_prime(self._largest)
            self.part[prime] = part
            self._rank[prime] = part_rank(part)
            self._factors[prime] = ((prime, 1),)
        return prime

    def encode(self, partition: Iterable[Part]) -> int:
        """Return the code of a partition."""
        return prod(map(self.prime, partition))

    def decode(self, code: int) -> Partition:
        """Return the partition that has this code."""
        return tuple(map(self.part.__getitem__, self.primes(code)))

    def primes(self, code: int) -> tuple[int, ...]:
        """Return the prime of each part of an encoded partition, the largest part first."""
        primes = self._primes.get(code)
        if primes is None:
            ranked = [(self._rank[prime], prime, times) for prime, times in self.factors(code)]
            primes = ()
            for _, prime, times in sorted(ranked, reverse=True):
                primes += (prime,) * times
            self._primes[code] = primes
        return primes

    def remember(self, known: Iterable[tuple[int, tuple[int, ...]]]) -> None:
        """Note some codes with their `primes`, so that they need not be factored."""
        self._primes.update(known)

    def factors(self, code: int) -> Factors:
        """Return the distinct primes of a code with their multiplicities."""
        factors = self._factors.get(code)
        if factors is None:
            for prime in self.part:
                if not code % prime:
                    break
            rest, times = code // prime, 1
            while not rest % prime:
                rest, times = rest // prime, times + 1
            factors = self._factors[code] = ((prime, times), *self.factors(rest))
        return factors

    def merged(self, left: int, right: int) -> int:
        """Return the prime of the sum of two parts, which are given by their primes."""
        prime = self._sums.get(left * right)
        if prime is None:
            prime = self._sums[left * right] = self.prime(plus(self.part[left], self.part[right]))
        return prime


def _next_prime(after: int) -> int:
    return next(n for n in count(after + 1) if all(n % d for d in range(2, isqrt(n) + 1)))
