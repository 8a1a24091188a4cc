"""Sums and products over one or two roots of a polynomial of high degree, modulo a prime.

No field of a handy size holds all the roots. But each irreducible factor gives a field that holds
one, and there a term is a quotient of polynomials in the second root. The term is read from the
question, and nothing is shared with the exact calculation.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import prod
from typing import Any

from flint import fmpz_mod_poly_ctx, fq_default_ctx, fq_default_poly_ctx, nmod_poly

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import Coordinate, Node, Over, walk
from junker_tables.calculator.verification.modular_evaluator import ModularEvaluator, Unchecked
from junker_tables.combinatorics import Partition


class _Quotient:
    """A quotient of two polynomials over a finite field, in lowest terms."""

    def __init__(self, evaluator: ModularEvaluator, top: Any, bottom: Any) -> None:
        self.evaluator, self.ring = evaluator, top.context()
        evaluator.spend(10 + (len(top) + len(bottom)) * self.ring.base_field().degree() // 16)
        common = top.gcd(bottom)
        self.top, self.bottom = top // common, bottom // common

    def __add__(self, other: Any) -> "_Quotient":
        other = self.alike(other)
        top = self.top * other.bottom + other.top * self.bottom
        return _Quotient(self.evaluator, top, self.bottom * other.bottom)

    def __mul__(self, other: Any) -> "_Quotient":
        other = self.alike(other)
        return _Quotient(self.evaluator, self.top * other.top, self.bottom * other.bottom)

    __radd__, __rmul__ = __add__, __mul__

    def power(self, exponent: int) -> "_Quotient":
        """Raise the quotient to a whole power, which may be negative."""
        top, bottom = (self.bottom, self.top) if exponent < 0 else (self.top, self.bottom)
        if bottom.is_zero():
            raise Unchecked
        self.evaluator.spend(abs(exponent) * (len(top) + len(bottom) - 2))
        return _Quotient(self.evaluator, top ** abs(exponent), bottom ** abs(exponent))

    def alike(self, value: Any) -> "_Quotient":
        """Return a number or a quotient as a quotient over the same field."""
        if isinstance(value, _Quotient):
            return value
        return _Quotient(self.evaluator, self.ring([value]), self.ring.one())

    def at(self, root: Any) -> Any:
        """Return the value of the quotient at an element of the field."""
        if self.bottom(root).is_zero():
            raise Unchecked
        return self.top(root) / self.bottom(root)

    def over(self, name: str, monic: Any) -> Any:
        """Sum or multiply the quotient over the roots of a monic polynomial M.

        By Euler, the sum of f is the top coefficient of f·M' modulo M.
        """
        size, field = monic.degree(), self.ring.base_field()
        if not size:
            return field(int(name == "product"))
        longest = max(len(self.top), len(self.bottom)) if name == "product" else len(self.bottom)
        width = min(size, longest)
        self.evaluator.spend(size * field.degree() * (16 + width) // 32)
        common, inverse, _ = (self.bottom % monic).xgcd(monic)
        if common.degree():
            raise Unchecked
        if name == "product":
            return _product(self.top, monic) / _product(self.bottom, monic)
        return (self.top * inverse % monic * monic.derivative() % monic)[size - 1]


def _product(factor: Any, monic: Any) -> Any:
    """Multiply a polynomial over the roots of a monic one. Up to a sign, the two may be swapped."""
    total = monic.leading_coefficient()
    while monic.degree():
        factor %= monic
        if factor.is_zero():
            return total * 0
        total *= factor.leading_coefficient() ** monic.degree()
        total *= (-1) ** (monic.degree() * factor.degree())
        factor, monic = monic, factor.monic()
    return total


class ResidueFieldEvaluator(ModularEvaluator):
    """An evaluator of sums over one or two roots, in the field of each irreducible factor.

    In `at`, an index has its root as a quotient: a constant, or the unknown itself.
    """

    def __init__(self, evaluator: ModularEvaluator, polynomial: Sequence[Node]) -> None:
        super().__init__([], evaluator.count, evaluator.spend, evaluator.prime)
        coefficients = [*map(evaluator.value, polynomial)]
        self.monic = nmod_poly(coefficients[::-1], self.prime) * self._power(coefficients[0], -1)
        self._member = self._from_coefficients  # type: ignore[assignment]

    def reduced(self, value: Any) -> Any:
        """Return the residue of a number, or a quotient as it is."""
        return value if isinstance(value, _Quotient) else value % self.prime

    def exponent(self, node: Node, at: Mapping[str, Any] = {}) -> int:
        """Evaluate an exponent, which must not depend on a root."""
        if isinstance(self.value(node, at), _Quotient):
            raise Unchecked
        return super().exponent(node, at)

    def _value(self, node: Node, at: Mapping[str, Any]) -> Any:
        match node:
            case Coordinate(str(index)):
                return at[index]
            case Coordinate():
                raise Unchecked
            case Over() if not _is_over_roots_or_pairs(node):
                raise Unchecked
            case Over(outer=[index]):
                return self._inner(node, at, at[index])
            case Over():
                parts = self._parts(node)
                return sum(parts) if node.name == "sum" else prod(parts)
        return super()._value(node, at)

    def _power(self, base: Any, exponent: int) -> Any:
        if isinstance(base, _Quotient):
            return base.power(exponent)
        return super()._power(base, exponent)

    def _parts(self, node: Over) -> Iterator[int]:
        """Yield numbers whose sum or product is that of the node over all roots."""
        first, *second = node.indices
        signs = {condition.sign for condition in node.conditions}
        if not second and not any(isinstance(n, Over) and n.outer for n in walk(node.term)):
            unknown = self._unknown(fq_default_ctx(self.prime, 1))
            term = unknown.alike(self.value(node.term, {first: unknown}))
            yield int(term.over(node.name, _lifted(self.monic, unknown)))
            return
        later = self.monic
        for factor in self._factors:
            later //= factor
            modulus = fmpz_mod_poly_ctx(self.prime)([*map(int, factor.coeffs())])
            field = fq_default_ctx(modulus=modulus, check_modulus=False)
            unknown = self._unknown(field)
            root = field.gen() if factor.degree() > 1 else field(-int(factor[0]))
            at = {first: unknown.alike(root)} | dict.fromkeys(second, unknown)
            term = unknown.alike(self.value(node.term, at))
            if not second:
                values = [term.at(root)]
            elif signs <= {"≠"}:
                values = [term.over(node.name, self._others(unknown, root, bool(signs)))]
            else:
                values = [term.over(node.name, _lifted(later, unknown))]
                values += [] if signs & {"<", "≠"} else [term.at(root)]
                yield from self._among_conjugates(node.name, term, root)
            for value in values:
                yield int(value.trace() if node.name == "sum" else value.norm())

    def _among_conjugates(self, name: str, term: _Quotient, root: Any) -> Iterator[int]:
        """Yield the terms for the pairs of roots of one factor, each pair once.

        Frobenius turns the m roots as a regular polygon, with its diagonals.
        """
        degree, other = term.ring.base_field().degree(), root
        for distance in range(1, degree // 2 + 1):
            self.spend(degree * (2 + (len(term.top) + len(term.bottom)) // 8))
            other = other.frobenius()
            value, is_diameter = term.at(other), 2 * distance == degree
            if name == "sum":
                yield int(value.trace()) * (pow(2, -1, self.prime) if is_diameter else 1)
            elif is_diameter:
                half = value ** ((self.prime**distance - 1) // (self.prime - 1))
                yield int(half.to_list()[0])
            else:
                yield int(value.norm())

    def _inner(self, node: Over, at: Mapping[str, Any], outer: _Quotient) -> _Quotient:
        if outer.top.degree() > 0 or any(sign != "≠" for _, sign, _ in node.conditions):
            raise Unchecked
        unknown = _Quotient(self, outer.ring.gen(), outer.ring.one())
        term = unknown.alike(self.value(node.term, {**at, node.indices[0]: unknown}))
        others = self._others(unknown, outer.at(0), bool(node.conditions))
        return unknown.alike(term.over(node.name, others))

    def _others(self, unknown: _Quotient, root: Any, distinct: bool) -> Any:
        monic = _lifted(self.monic, unknown)
        return monic // (unknown.top - root) if distinct else monic

    def _unknown(self, field: Any) -> _Quotient:
        ring = fq_default_poly_ctx(field)
        return _Quotient(self, ring.gen(), ring.one())

    @cached_property
    def _factors(self) -> list[Any]:
        self.spend(2 * self.count**2)
        return [factor for factor, times in self.monic.factor()[1] for _ in range(times)]

    def _from_coefficients(self, basis: Basis, parts: Partition) -> int:
        """Read one elementary function or power sum off the polynomial."""
        if basis not in (Basis.ELEMENTARY, Basis.POWER):
            raise Unchecked
        degree = parts[0][0]
        if basis is Basis.ELEMENTARY:
            return (
                int(self.monic[self.count - degree]) * (-1) ** degree if degree <= self.count else 0
            )
        return int((self.monic.derivative().left_shift(degree) % self.monic)[self.count - 1])


def _is_over_roots_or_pairs(node: Over) -> bool:
    ordered = {condition for condition in node.conditions if condition.sign != "≠"}
    is_cyclic = any(condition.sign == "→" for condition in ordered)
    return len(node.indices) + len(node.outer) < 3 and len(ordered) < 2 and not is_cyclic


def _lifted(polynomial: Any, unknown: _Quotient) -> Any:
    return unknown.ring([*map(int, polynomial.coeffs())])
