"""Where a calculation with whole numbers n and k holds.

It takes place far out in one direction, where every linear form has a fixed sign and no divisor
vanishes. Each form and divisor that it meets is noted, and these then say how far is far enough.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from flint import fmpq

from junker_tables.analysis.constants import Constants
from junker_tables.coefficients.rational_functions import ZERO, Ratio, Scalar
from junker_tables.errors import LimitError
from junker_tables.syntax.evaluator import Fault

Slope = tuple[fmpq, ...]
"""Of a line, along each of the whole numbers outside a sum."""


class LinearForm(NamedTuple):
    """A linear function of the whole numbers: Σ slopes[name]·name + rest, without zero slopes."""

    slopes: Mapping[str, Scalar]
    rest: Scalar

    @property
    def numeric(self) -> bool:
        """Whether the slopes and the constant term are rational numbers, with no letters."""
        return all(isinstance(n, fmpq) for n in (self.rest, *self.slopes.values()))

    @property
    def whole(self) -> bool:
        """Whether the slopes and the constant term are integers."""
        return self.numeric and all(n.q == 1 for n in (self.rest, *self.slopes.values()))


class Region:
    """The points far out in one `direction`, with a record of what a calculation assumed there."""

    def __init__(self, field: Constants, direction: Mapping[str, fmpq | int]) -> None:
        self.field, self.direction = field, direction
        self._noted: dict[Scalar, None] = {}
        self._factors: dict[Scalar, None] = {}  # of the first `_factored` of these
        self._factored = 0
        self._forms: dict[Scalar, LinearForm | None] = {}

    def form(self, value: Scalar) -> LinearForm | None:
        """A value as a linear form in the whole numbers, or None if it is not linear in them."""
        if not isinstance(value, Ratio):
            return LinearForm({}, value)
        if value not in self._forms:
            self._forms[value] = self._linear(value)
        return self._forms[value]

    def _linear(self, value: Ratio) -> LinearForm | None:
        field, slopes, rest = self.field, {}, value
        for name in sorted(field.variables(value) & set(self.direction)):
            slopes[name] = field.ratio(value.top.derivative(field.names.index(name)), value.bottom)
            if field.variables(slopes[name]) & set(self.direction):
                return None
            rest -= slopes[name] * field.letter(name)
        return None if field.variables(rest) & set(self.direction) else LinearForm(slopes, rest)

    def positive(self, value: Scalar) -> bool:
        """Whether a numeric linear form is positive in the region. The form is noted."""
        form = self.form(value)
        assert form is not None and form.numeric
        if not form.slopes:
            return bool(form.rest > 0)
        self.note(value)
        return bool(sum(slope * self.direction[name] for name, slope in form.slopes.items()) >= 0)

    def note(self, value: Scalar) -> None:
        """Record that the calculation fails at the zeros and poles of a value."""
        if isinstance(value, Ratio):
            self._noted[value] = None

    def note_poles(self, values: Iterable[Scalar]) -> None:
        """Record that the calculation fails at the poles of these values."""
        for value in values:
            self.field.check_divisor(value)
            self.note(self.field.ratio(self.field.parts(value)[1]))

    def roots(self, name: str) -> list[fmpq]:
        """The roots in one letter of the noted factors that hold no other whole number."""
        others = set(self.direction) - {name}
        return [
            root
            for factor in _factors(self.field, self._noted, name)
            if not self.field.variables(factor) & others
            for root in _roots(self.field, factor, name)
        ]

    def factors(self) -> list[Scalar]:
        """Polynomials in the whole numbers alone, among whose zeros are all that were noted."""
        for value in list(self._noted)[self._factored :]:
            names = sorted(self.field.variables(value) & {*self.direction})
            for factor in dict.fromkeys(f for n in names for f in _factors(self.field, [value], n)):
                self._factors |= dict.fromkeys(self._plain(factor))
        self._factored = len(self._noted)
        return list(self._factors)

    def _plain(self, factor: Scalar) -> list[Scalar]:
        """Polynomials free of parameters that vanish where a factor does for general ones.

        The factor then vanishes only where all its coefficients do, so one of these will serve.
        """
        field, parts = self.field, [factor]
        if field.has_constants(factor):
            raise LimitError(
                f"the zeros of {field.formula(factor)[:70]} cannot be located. "
                "Put letters for the irrational constants."
            )
        if not (letters := sorted(field.variables(factor) - set(self.direction))):
            return parts
        for name in letters:
            parts = [c for part in parts for c in field.coefficients(part, name) if c]
        simplest = min(parts, key=lambda part: field.parts(part)[0].total_degree())
        return [field.ratio(f) for f, _ in field.parts(simplest)[0].factor()[1]]

    def start(self, name: str) -> int:
        """The least value, 0 or more, from which on a letter is beyond all the noted roots."""
        return max([0, *(int(root.floor()) + 1 for root in self.roots(name))])

    def lines(self, k: str) -> set[tuple[Slope, fmpq]]:
        """The slope and offset of each line k = slope*n + offset on which something is noted."""
        field, lines, outer = self.field, set(), [name for name in self.direction if name != k]
        for factor in self.factors() if len(outer) > 1 else _factors(field, self._noted, k):
            form, names = self.form(factor), field.variables(factor)
            if k not in names:
                continue
            if form is not None and form.numeric:
                slope = tuple(-form.slopes.get(n, ZERO) / form.slopes[k] for n in outer)
                lines.add((slope, -form.rest / form.slopes[k]))
            elif not names & {*outer}:
                lines |= {((ZERO,) * len(outer), root) for root in _roots(field, factor, k)}
            elif not names & set(field.letters) - {*self.direction}:
                raise Fault(
                    f"the holonomic methods do not cover the divisor {field.formula(factor)[:70]}",
                    f"A divisor in both {outer[0]} and {k} has to split into linear factors.",
                )
        return lines


class FormalRegion(Region):
    """A region in which every factorial is taken to be finite. It only gives guesses."""

    def positive(self, value: Scalar) -> bool:
        """Whether a value is taken to be positive, as every one with a letter is."""
        return isinstance(value, Ratio) or bool(value > 0)


def whole_roots(field: Constants, value: Scalar, name: str) -> list[int]:
    """All the integers at which a value is 0 or infinite, for other letters in general."""
    return sorted(int(root) for root in rational_roots(field, value, name) if root.q == 1)


def rational_roots(field: Constants, value: Scalar, name: str) -> list[fmpq]:
    """The rational numbers at which a value is 0 or infinite, for other letters in general."""
    return [r for factor in _factors(field, [value], name) for r in _roots(field, factor, name)]


def _factors(field: Constants, values: Iterable[Scalar], name: str) -> Iterator[Scalar]:
    for value in values:
        for part in field.parts(field.simplified(value)):
            if name in field.variables(field.ratio(part)):
                yield from (factor for factor, _ in field.irreducibles(part, name))


def _roots(field: Constants, factor: Scalar, name: str) -> list[fmpq]:
    """The rational roots of an irreducible polynomial.

    With irrational constants among its coefficients, any integer that may be a root is given.
    """
    parts = field.coefficients(factor, name)
    if len(parts) == 2 and isinstance(root := -parts[0] / parts[1], fmpq):
        return [root]
    if not any(map(field.has_constants, parts)):
        return []
    from flint import acb_poly

    from junker_tables.analysis.nonzero_proof import ball

    try:
        enclosures = acb_poly([ball(field.to_sympy(part)) for part in parts]).roots(tol=1e-3)
    except ValueError:
        raise LimitError(
            f"the roots of {field.formula(factor)[:70]} cannot be located. "
            "Put letters for the irrational constants."
        ) from None
    return [fmpq(n) for z in enclosures if (n := z.unique_fmpz()) is not None]
