"""Polynomials in variables, shifts and derivatives, and Buchberger's algorithm for left ideals.

An operator is kept as a commutative polynomial, and read with its variables to the left. Moving an
operator past a variable adds only lower terms, so leading monomials multiply as usual.
"""

from collections.abc import Iterable, Mapping, Sequence
from heapq import heappop, heappush
from operator import ge, sub
from typing import Any

from junker_tables.coefficients.polynomials import Poly, Work, height, primitive, ring_of

Powers = tuple[int, ...]


class OreRing:
    """An Ore algebra: polynomials in variables and in the operators that act on them.

    `shifts` and `derivatives` give the variable on which each operator acts.
    """

    def __init__(
        self,
        names: Sequence[str],
        order: str,
        shifts: Mapping[str, str],
        derivatives: Mapping[str, str],
    ) -> None:
        self.ring: Any = ring_of(names, order)
        self.names, self.shifts, self.derivatives = names, shifts, derivatives
        self.letters = dict(zip(names, self.ring.gens(), strict=True))
        self.work = Work("Choose another --order or --term-order, or put numbers for parameters.")

    def times(self, left: Poly, right: Poly) -> Poly:
        """The product of two operators, in this order. It is not commutative: D·x = x·D + 1.

        >>> ring = OreRing(["D", "x"], "lex", {}, {"D": "x"})
        >>> ring.times(ring.letters["D"], ring.letters["x"])  # D*x is read with x to the left
        D*x + 1
        """
        terms = (n * self.moved(powers, right) for powers, n in left.terms())
        return sum(terms, self.ring.constant(0))

    def moved(self, powers: Iterable[int], value: Poly) -> Poly:
        """The monomial with these powers times an operator, with its variables moved left."""
        images, plain = dict(self.letters), []
        for name, power in zip(self.names, map(int, powers), strict=True):
            if name in self.shifts:
                images[self.shifts[name]] += power
            for _ in range(power if name in self.derivatives else 0):
                self.work.spend(500 + 20 * len(value))
                value = value * self.letters[name] + value.derivative(
                    self.names.index(self.derivatives[name])
                )
            plain.append(0 if name in self.derivatives else power)
        if images != self.letters:
            self.work.spend(2000 + 100 * len(value) * int(value.total_degree()))
            value = value.compose(*images.values())
        return self.work.times(self.ring.term(1, tuple(plain)), value)

    def basis(self, generators: Iterable[Poly]) -> list[Poly]:
        """The reduced left Gröbner basis, from the highest leading monomial down."""
        basis: list[Poly] = []
        pairs: list[tuple[int, Powers, int, int]] = []
        waiting: set[tuple[int, int]] = set()

        def admit(value: Poly) -> None:
            if value := self.remainder(value, basis):
                for i, other in enumerate(basis):
                    common = tuple(map(max, _lead(other), _lead(value)))
                    heappush(pairs, (sum(common), common, i, len(basis)))
                    waiting.add((i, len(basis)))
                basis.append(value)

        for generator in generators:
            admit(generator)
        while pairs:
            _, common, i, j = heappop(pairs)
            waiting.remove((i, j))
            self.work.spend(200 * len(basis))
            # The chain criterion holds here too. That of coprime leading monomials does not.
            if not any(
                m not in (i, j)
                and all(map(ge, common, _lead(other)))
                and not {(min(m, i), max(m, i)), (min(m, j), max(m, j))} & waiting
                for m, other in enumerate(basis)
            ):
                admit(self._raised(basis[i], common) - self._raised(basis[j], common))
        minimal = [
            f
            for f in basis
            if not any(g is not f and all(map(ge, _lead(f), _lead(g))) for g in basis)
        ]
        reduced = {_lead(f): self.remainder(f, [g for g in minimal if g is not f]) for f in minimal}
        order = sum((self.ring.term(1, powers) for powers in reduced), self.ring.constant(0))
        return [reduced[tuple(map(int, powers))] for powers in order.monoms()]

    def remainder(self, value: Poly, basis: Sequence[Poly]) -> Poly:
        """The remainder of an operator on division by a basis, up to a rational factor."""
        leads, place = sorted(((_lead(g), g) for g in basis), key=lambda pair: len(pair[1])), 0
        while place < len(value):
            powers = tuple(map(int, value.monomial(place)))
            divisor = next((g for lead, g in leads if all(map(ge, powers, lead))), None)
            self.work.spend(200 + 50 * len(leads))
            if divisor is None:
                place += 1
            else:
                scale = value.coefficient(place)
                self.work.spend(len(value) * (2 + scale.height_bits() // 32))
                value -= scale * self._raised(divisor, powers)
        bits = height(value)
        self.work.spend(len(value) * (100 + bits // 2 + (bits >> 7) ** 2))
        return primitive(value)

    def _raised(self, value: Poly, powers: Powers) -> Poly:
        """The left multiple of an operator whose leading term is the monomial with these powers."""
        return self.moved(map(sub, powers, _lead(value)), value) / value.leading_coefficient()


def _lead(value: Poly) -> Powers:
    return tuple(map(int, value.monomial(0)))
