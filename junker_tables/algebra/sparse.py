"""Rows of the sparse tables a, b, c and d, each built from a row with one part less.

Only the rows that are asked for, and those they rest on, are computed.
"""

from abc import ABC, abstractmethod
from math import factorial, prod

from junker_tables.algebra.codes import Polynomial, add_multiple, multiply
from junker_tables.algebra.generators import Generators
from junker_tables.algebra.product_rule import Terms, coincidences, times_power_sum
from junker_tables.combinatorics import multinomial, vector_factorial


class SparseRows(ABC):
    """The row of a partition is `numerators(code)` over `denominator(code)`."""

    def __init__(self, generators: Generators) -> None:
        self.generators = generators
        self.codes = generators.codes
        self._rows: dict[int, Polynomial] = {1: {1: 1}}

    def numerators(self, code: int) -> Polynomial:
        row = self._rows.get(code)
        if row is None:
            prime = self.codes.factors(code)[0][0]
            row = self._rows[code] = self._extend(code // prime, prime)
        return row

    def denominator(self, code: int) -> int:
        return prod(self._scale(prime, times) for prime, times in self.codes.factors(code))

    @abstractmethod
    def _extend(self, rest: int, prime: int) -> Polynomial:
        """The row of the partition `rest` with the part `prime` added."""

    @abstractmethod
    def _scale(self, prime: int, times: int) -> int:
        """What a part that occurs so many times gives to the denominator."""


class PowerInElementary(SparseRows):
    """Kind a: products of the generators (§3)."""

    def _extend(self, rest: int, prime: int) -> Polynomial:
        return multiply(self.generators.power_sum(self.codes.part[prime]), self.numerators(rest))

    def _scale(self, prime: int, times: int) -> int:
        return int(multinomial(self.codes.part[prime]) ** times)


class ElementaryInPower(SparseRows):
    """Kind b: products of the generators (§3)."""

    def _extend(self, rest: int, prime: int) -> Polynomial:
        return multiply(self.generators.elementary(self.codes.part[prime]), self.numerators(rest))

    def _scale(self, prime: int, times: int) -> int:
        return int(vector_factorial(self.codes.part[prime]) ** times)


class PowerInMonomial(SparseRows):
    """Kind c: the product rule, once for each factor (§4)."""

    def __init__(self, generators: Generators) -> None:
        super().__init__(generators)
        self._products: dict[int, dict[int, Terms]] = {}

    def _extend(self, rest: int, prime: int) -> Polynomial:
        products = self._products.setdefault(prime, {})
        total: Polynomial = {}
        get = total.get
        for monomial, value in self.numerators(rest).items():
            terms = products.get(monomial)
            if terms is None:
                terms = products[monomial] = times_power_sum(self.codes, monomial, prime)
            for code, times in terms:
                total[code] = get(code, 0) + value * times
        return total

    def _scale(self, prime: int, times: int) -> int:
        return 1


class MonomialInPower(SparseRows):
    """Kind d: the product rule, solved for its term with the most points (§6.1)."""

    def _extend(self, rest: int, prime: int) -> Polynomial:
        total = {code * prime: value for code, value in self.numerators(rest).items()}
        for code, times in coincidences(self.codes, rest, prime):
            add_multiple(total, self.numerators(code), -times)
        return total

    def _scale(self, prime: int, times: int) -> int:
        return factorial(times)
