"""From a telescoping relation to the recurrence of a sum, with its boundary terms.

The zeros of the factorials' arguments, the poles and the bounds lie on lines in the (n, k) plane.
For large n, the lines of one slope make a band of fixed width. In each gap between two bands the
term is one element, whose sum telescopes. In the bands it is added up term by term, so nothing is
assumed of poles or natural boundaries.

With further whole numbers beside n, a line has a slope along each. The reader's region is then told
all that the result rests on, such as the order of the lines.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import lcm
from operator import mul, sub
from typing import NamedTuple

from flint import fmpq

from junker_tables import limits
from junker_tables.analysis.functions import HYPERGEOMETRIC, check_index
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import InputError, LimitError
from junker_tables.holonomic.gosper import shifted
from junker_tables.holonomic.linear_dependence import Vector
from junker_tables.holonomic.operators import Operator, annihilator, normalized
from junker_tables.holonomic.special_functions import SpecialFunctionReader
from junker_tables.holonomic.telescoping import Piece, telescoper
from junker_tables.holonomic.term_algebra import Element, combined, constant, scalar, total
from junker_tables.holonomic.validity_region import Region, Slope
from junker_tables.syntax.tree import Node


class Summand(NamedTuple):
    """The term of a sum over the integers k from `low` to `high`. None means no bound."""

    term: Node
    k: str
    low: Scalar | None
    high: Scalar | None


class SumRecurrence(NamedTuple):
    """The recurrence of a sum: from n = `start` on, the operator turns the sum into `right`."""

    operator: Operator
    right: Element
    start: int
    pieces: dict[tuple[Slope, Slope], Piece]  # by the slopes on either side


class Fractional(InputError):
    """A line has a fractional slope, which is not allowed with several whole numbers."""

    def __init__(self, name: str, denominator: int) -> None:
        super().__init__(
            f"the sum depends on the remainder of {name} modulo {denominator}. Write "
            f"{denominator}*{name} for {name}, or leave out --whole."
        )
        self.name, self.denominator = name, denominator


def infinite_sum_error(k: str, upwards: bool) -> InputError:
    """The error for a sum that lacks a bound, and whose terms never end in that direction."""
    return InputError(
        f"the term does not vanish for all {'large' if upwards else 'very negative'} {k}, and "
        f"infinite series are not summed. Give {'an upper' if upwards else 'a lower'} bound, "
        f"with {'--to' if upwards else '--from'} or as in sum(TERM, {k}, 0, n)."
    )


def recurrence_of_sum(reader: SpecialFunctionReader, summand: Summand, n: str) -> SumRecurrence:
    """The recurrence in n of a sum over k, with its right side and the n from which it holds."""
    plane = _Plane(reader, summand, n)
    try:
        return plane.sum_recurrence()
    finally:
        for region in plane.regions_with_further_letters():
            for factor in region.factors():
                if summand.k not in reader.field.variables(factor):
                    reader.region.note(factor)


class _Plane:
    """The (n, k) plane of one sum, cut into bands and gaps by the lines that its term marks."""

    def __init__(self, reader: SpecialFunctionReader, summand: Summand, n: str) -> None:
        self.reader, self.field, self.summand = reader, reader.field, summand
        self.n, self.k = n, summand.k
        self.outer = {n: 1, **reader.region.direction}
        self.edges, self.classes = Region(self.field, {**self.outer, self.k: 0}), list[Region]()
        for bound in summand.low, summand.high:
            if bound is not None:
                self.edges.note(self.field.letter(self.k) - bound)
        self.regions = [self.edges]

    def regions_with_further_letters(self) -> list[Region]:
        """All regions of the calculation if n is not the only whole number, and else none."""
        return self.regions + self.classes if len(self.outer) > 1 else []

    def lines(self) -> set[tuple[Slope, fmpq]]:
        """The slope and the offset of every line that has been met so far."""
        return {line for region in self.regions for line in region.lines(self.k)}

    def height(self, slope: Slope) -> fmpq:
        """The k of a line through the origin, in the direction in which the calculation is made."""
        return sum(map(mul, slope, self.outer.values()), ZERO)

    def form(self, slope: Slope) -> Scalar:
        """The k of a line through the origin, as a linear form in the whole numbers."""
        return sum(map(mul, map(self.field.letter, self.outer), slope), ZERO)

    def sum_recurrence(self) -> SumRecurrence:
        """Find the telescoping operator for all gaps, and add up the boundary terms."""
        slopes = {(ZERO,) * len(self.outer)}
        while True:
            slopes |= {slope for slope, _ in self.lines()}
            pieces, faults = self._gaps(sorted(slopes, key=self.height))
            if not faults:
                operator = telescoper(self.reader, list(pieces.values()), self.k)
            if all(slope in slopes for slope, _ in self.lines()):
                break
        if faults:
            raise faults[0]
        start = max(region.start(self.n) for region in self.regions)
        period = check_index(lcm(*(int(slope[0].q) for slope in slopes)))
        offsets: dict[Slope, list[fmpq]] = {slope: [] for slope in sorted(slopes, key=self.height)}
        for slope, offset in self.lines():
            offsets[slope] += offset, offset + slope[0] * (len(operator) - 1)
        classes = self.classes = [Region(self.field, self.outer) for _ in range(period)]
        rights = []
        for residue, region in enumerate(classes):
            with self.reader.setting({}, region=region):
                rights.append(self._right(operator, pieces, offsets, period, residue))
        operator, right, roots = self._merged(operator, pieces, rights, classes)
        firsts = (period * (region.start(self.n) - 1) + r + 1 for r, region in enumerate(classes))
        return SumRecurrence(operator, right, max(start, roots, *firsts), pieces)

    def _gaps(
        self, slopes: Sequence[Slope]
    ) -> tuple[dict[tuple[Slope, Slope], Piece], list[Exception]]:
        """The term in the gaps where it is not 0. Faults count once all the slopes are known."""
        pieces, faults, self.regions = {}, [], [self.edges]
        if len(self.outer) > 1:
            self._check_slopes(slopes)
        below, above = (
            (end[0] + step, *end[1:]) for end, step in ((slopes[0], -2), (slopes[-1], 2))
        )
        for left, right in pairwise([below, *slopes, above]):
            middle = (self.height(left) + self.height(right)) / 2
            region = Region(self.field, {**self.outer, self.k: middle})
            k = self.field.letter(self.k)
            with self.reader.setting({self.k: k}, region=region):
                if not self._within(self.field.letter(self.n), k):
                    continue
                term = self.reader.value(self.summand.term)
            self.regions.append(region)
            if term.fault:
                faults.append(term.fault)
            elif any(atom.name in HYPERGEOMETRIC for atom in term.atoms()):
                message = (
                    "a term may hold no hypergeometric series, nor a polynomial whose parameters "
                    f"depend on {self.n} or {self.k}. Write it with factorials."
                )
                faults.append(InputError(message))
            elif term.terms and (left is below or right is above):
                faults.append(infinite_sum_error(self.k, right is above))
            elif term.terms:
                pieces[left, right] = Piece(self.reader, region, term, self.n, self.k)
        return pieces, faults

    def _check_slopes(self, slopes: Sequence[Slope]) -> None:
        """With several whole numbers, note where the lines change order, and refuse fractions."""
        for left, right in pairwise(slopes):
            change = tuple(map(sub, right, left))
            if min(change) < 0 < max(change):
                self.edges.note(self.form(change))
                if self.reader.splitting:
                    raise InputError("the order of two lines depends on the letters.")
        for slope in slopes:
            for name, component in zip(self.outer, slope, strict=True):
                if component.q > 1:
                    raise Fractional(name, int(component.q))

    def _within(self, n: Scalar, k: Scalar) -> bool:
        for sign, bound in (1, self.summand.low), (-1, self.summand.high):
            if bound is not None:
                beyond = sign * (self.field.substitute(bound, {self.n: n}) - k)
                if self.reader.region.positive(beyond):
                    return False
        return True

    def _right(
        self,
        operator: Operator,
        pieces: dict[tuple[Slope, Slope], Piece],
        offsets: dict[Slope, list[fmpq]],
        period: int,
        residue: int,
    ) -> Element:
        """The right side of the recurrence of the sum, at period*n + residue."""
        reader, m = self.reader, self.field.letter(self.n)
        n, parts, ends = period * m + residue, [], {}
        for slope, given in offsets.items():
            first = int((slope[0] * residue + min(given, default=ZERO)).floor())
            last = int((slope[0] * residue + max(given, default=ZERO)).ceil())
            if last - first > limits.MAX_DEGREE:
                raise LimitError(
                    f"more terms than the limit of {limits.MAX_DEGREE:,} would be added one by "
                    "one. Put a letter for the large number."
                )
            band = [self.form(slope) * period + first + j for j in range(last - first + 1)]
            ends[slope] = band[0] - 1, band[-1] + 1
            for j, c in enumerate(operator):
                values = total(self._term(n + j, k) for k in band if self._within(n + j, k))
                parts.append(values.scaled(self.field.substitute(c, {self.n: n})))
        for left, right in pairwise(offsets):
            first, last = ends[left][1], ends[right][0]
            reader.region.note(last - first + 1)
            if piece := pieces.get((left, right)):
                parts.append(reader.substitute(piece.following, {self.n: n, self.k: last}))
                lower = reader.substitute(piece.certificate, {self.n: n, self.k: first})
                parts.append(lower.scaled(-ONE))
        right_side = total(parts)
        if right_side.fault:
            raise right_side.fault
        reader.region.note_poles(value for part in parts for value in part.terms.values())
        return Element({key: c for key, c in right_side.terms.items() if not self.field.is_zero(c)})

    def _term(self, n: Scalar, k: Scalar) -> Element:
        with self.reader.setting({self.n: n, self.k: k}):
            value = self.reader.value(self.summand.term)
        if value.fault:
            place = f"{self.k} = {self.field.formula(k)}"
            if n != self.field.letter(self.n):
                place = f"{self.n} = {self.field.formula(n)}, {place}"
            raise InputError(f"within the bounds ({place}), {value.fault}")
        return value

    def _merged(
        self,
        operator: Operator,
        pieces: dict[tuple[Slope, Slope], Piece],
        rights: list[Element],
        classes: Sequence[Region],
    ) -> tuple[Operator, Element, int]:
        """One right side for all residues. If they differ, a further operator makes them 0."""
        field, period = self.field, len(rights)
        if period == 1:
            return operator, rights[0], 0
        back = [{self.n: (field.letter(self.n) - r) / period} for r in range(period)]
        plain = [scalar(right) for right in rights]
        if None not in plain and len(same := {*map(field.substitute, plain, back)}) == 1:
            return operator, constant(same.pop()), 0

        def shifts() -> Iterator[Vector]:
            while True:
                yield {
                    (r, key): field.substitute(value, back[r])
                    for r, right in enumerate(rights)
                    for key, value in right.terms.items()
                }
                for r, region in enumerate(classes):
                    with self.reader.setting({}, region=region):
                        rights[r] = self.reader.substitute(
                            rights[r], {self.n: field.letter(self.n) + 1}
                        )

        outer = annihilator(field, shifts())
        product = [ZERO] * ((len(outer) - 1) * period + len(operator))
        for i, a in enumerate(outer):
            for j, c in enumerate(operator):
                product[i * period + j] += a * shifted(field, c, self.n, i * period)
        product, scale = normalized(field, product)
        for piece in pieces.values():
            moved = (
                piece.shifted(piece.certificate, self.n, i * period) for i in range(len(outer))
            )
            piece.certify(product, combined(outer, moved).scaled(scale))
        self.edges.note(scale)
        return product, Element({}), self.edges.start(self.n)
