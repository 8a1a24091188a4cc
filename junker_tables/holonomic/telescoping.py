"""Zeilberger's algorithm: one operator in n that makes several terms differences in k."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flint import fmpq

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import LimitError
from junker_tables.holonomic import gosper
from junker_tables.holonomic.cost_estimates import check_telescoping
from junker_tables.holonomic.linear_dependence import (
    Vector,
    by_powers,
    cleared,
    dependency,
    rank_gained,
)
from junker_tables.holonomic.operators import Operator, normalized
from junker_tables.holonomic.special_functions import SpecialFunctionReader
from junker_tables.holonomic.term_algebra import Element, Monomial, combined, total
from junker_tables.holonomic.validity_region import Region

_SPARE_DEGREES = 2
_SMALL_RATIO = 16  # terms; below that the search with letters is quick enough


class Piece:
    """The term F within one region, with F(n + 1, k), F(n + 2, k), … as far as they are needed."""

    def __init__(
        self, reader: SpecialFunctionReader, region: Region, term: Element, n: str, k: str
    ) -> None:
        self.reader, self.region, self.n, self.k = reader, region, n, k
        self.shifts = [term]
        self.certificate = self.following = Element({})
        """G(n, k) and G(n, k + 1)."""

    def shifted(self, value: Element, name: str, steps: int = 1) -> Element:
        """An element with `name` + `steps` in place of `name`, within the piece's region."""
        with self.reader.setting({}, region=self.region):
            moved = self.reader.substitute(value, {name: self.reader.field.letter(name) + steps})
        if moved.fault:
            raise moved.fault
        return moved

    def certify(self, operator: Operator, certificate: Element) -> None:
        """Check that the operator turns F into G(n, k + 1) - G(n, k)."""
        while len(self.shifts) < len(operator):
            self.shifts.append(self.shifted(self.shifts[-1], self.n))
        self.certificate, self.following = certificate, self.shifted(certificate, self.k)
        values = [*self.shifts[: len(operator)], self.following, certificate]
        rest = combined([*operator, -ONE, ONE], values)
        if not all(map(self.reader.field.is_zero, rest.terms.values())):
            raise AssertionError("a certificate fails its check")
        self.region.note_poles(n for value in values for n in value.terms.values())


class _System(NamedTuple):
    wanted: list[dict[Any, Scalar]]  # a column for each coefficient of the operator
    offered: list[Vector]  # a column for each candidate
    candidates: list[tuple[Piece, Element]]  # for a part of a certificate


def telescoper(reader: SpecialFunctionReader, pieces: Sequence[Piece], k: str) -> Operator:
    """Zeilberger's algorithm: an operator in n that turns each piece into a difference in k.

    Each piece is left with its checked certificate.
    """
    field = reader.field
    for order in range(_least_order(pieces), limits.MAX_TELESCOPER_ORDER + 1):
        system = _System([{} for _ in range(order + 1)], [], [])
        for piece in pieces:
            while len(piece.shifts) <= order:
                piece.shifts.append(piece.shifted(piece.shifts[-1], piece.n))
            _add_equations(system, piece)
        size = len(system.offered)
        solution = dependency(field, by_powers(field, [*system.offered, *system.wanted], k), size)
        if solution:
            field.check_divisor(ONE / solution[-1])
            operator, scale = normalized(field, solution[size:])
            for piece in pieces:
                parts = zip(solution, system.candidates, strict=False)
                certificate = total(g.scaled(x) for x, (owner, g) in parts if owner is piece)
                piece.certify(operator, certificate.scaled(scale))
            return operator
    raise LimitError(
        f"the search has reached the limit of order {limits.MAX_TELESCOPER_ORDER} without a "
        "recurrence for the sum. Split the term, or simplify it."
    )


def _least_order(pieces: Sequence[Piece]) -> int:
    """A lower bound for the order of the telescoper, found with numbers for all letters but k.

    That is quick, and also shows the size of the system.

    Only a term that is one hypergeometric product is looked at.
    """
    least = 0
    for piece in pieces:
        field, term = piece.reader.field, piece.shifts[0].terms
        moved = [piece.shifted(piece.shifts[0], name).terms for name in (piece.n, piece.k)]
        if len(term) > 1 or any([*other] != [*term] for other in moved):
            continue
        ((key, value),) = term.items()
        along_n, along_k = (other[key] / value for other in moved)
        size = sum(map(len, field.parts(along_k)))
        if size < _SMALL_RATIO or any(map(field.has_constants, (along_n, along_k))):
            continue
        others = sorted((field.variables(along_n) | field.variables(along_k)) - {piece.k})
        numbers = {
            name: fmpq(1000 + 37 * i, 1013 + 2 * i) for i, name in enumerate([piece.n, *others])
        }
        width = _width(field, gosper.shifted(field, along_k, piece.n, 3), piece.k)
        ratio, factors = field.substitute(along_k, numbers), [ONE]
        for order in range(limits.MAX_TELESCOPER_ORDER + 1):
            wanted, offered, _ = gosper.equation(field, ratio, factors, piece.k)
            columns = [dict(enumerate(field.coefficients(c, piece.k))) for c in (*offered, *wanted)]
            check_telescoping(field, len(columns), sum(map(len, columns)) * width, order)
            if rank_gained(field, columns, len(offered)) <= order:
                break
            step = field.substitute(along_n, numbers | {piece.n: numbers[piece.n] + order})
            factors.append(factors[-1] * step)
            least = max(least, order + 1)
    return least


def _width(field: Constants, ratio: Scalar, k: str) -> int:
    """The most terms in a coefficient of a power of k."""
    parts = (c for part in field.parts(ratio) for c in field.coefficients(field.ratio(part), k))
    return max(len(field.parts(c)[0]) for c in parts)


def _add_equations(system: _System, piece: Piece) -> None:
    """Add Gosper's equation for each part of a piece that a shift of k only rescales."""
    field, shifts = piece.reader.field, piece.shifts
    steps: dict[Monomial, Element] = {}
    waiting = [monomial for value in shifts for monomial in value.terms]
    for monomial in waiting:
        if monomial not in steps:
            steps[monomial] = piece.shifted(Element({monomial: ONE}), piece.k)
            waiting += steps[monomial].terms
            if len(steps) > 10 * limits.MAX_ORDER:
                raise LimitError(f"the term has more than {10 * limits.MAX_ORDER} parts. Split it.")
    coupled = {
        m for key, step in steps.items() if [*step.terms] != [key] for m in (key, *step.terms)
    }
    for monomial, step in steps.items():
        key, factors = (piece, monomial), [value.terms.get(monomial, ZERO) for value in shifts]
        if monomial not in coupled:
            factors, offered, g = gosper.equation(field, step.terms[monomial], factors, piece.k)
            system.offered.extend({key: value} for value in offered)
            system.candidates.extend((piece, Element({monomial: value})) for value in g)
        for column, value in zip(system.wanted, factors, strict=True):
            column[key] = value
    _add_guess(system, piece, {key: step for key, step in steps.items() if key in coupled})


def _add_guess(system: _System, piece: Piece, steps: Mapping[Monomial, Element]) -> None:
    """Add an ansatz for the certificate of parts that a shift of k mixes, as for Legendre's P_k.

    G is given the denominators of the shifts.
    """
    field, k = piece.reader.field, piece.k
    values = [n for value in piece.shifts for key, n in value.terms.items() if key in steps]
    common, *numerators = cleared(field, [ONE, *values])
    place = field.names.index(k)
    degree = max(int(value.degrees()[place]) for value in (common, *numerators)) + _SPARE_DEGREES
    for monomial, step in steps.items():
        factor = ONE / field.ratio(common)
        for _ in range(degree + 1):
            g = Element({monomial: factor})
            difference = total([g, step.scaled(-gosper.shifted(field, factor, k, 1))])
            system.offered.append({(piece, key): n for key, n in difference.terms.items()})
            system.candidates.append((piece, g))
            factor *= field.letter(k)
