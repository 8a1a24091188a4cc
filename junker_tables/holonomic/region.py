"""Where a calculation with whole numbers n and k holds.

It takes place far out in one direction, where every linear form has a fixed sign and no divisor
vanishes. Each form and divisor that it meets is noted, and these then say how far is far enough.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from flint import fmpq

from junker_tables.analysis.constants import Constants
from junker_tables.errors import LimitError
from junker_tables.letters.field import ZERO, Ratio, Scalar
from junker_tables.syntax.evaluator import Fault


class Form(NamedTuple):
    """A linear function of the whole numbers. Zero slopes are left out."""

    slopes: Mapping[str, Scalar]
    rest: Scalar

    @property
    def numeric(self) -> bool:
        return all(isinstance(n, fmpq) for n in (self.rest, *self.slopes.values()))

    @property
    def whole(self) -> bool:
        return self.numeric and all(n.q == 1 for n in (self.rest, *self.slopes.values()))


class Region:
    def __init__(self, field: Constants, direction: Mapping[str, fmpq | int]) -> None:
        self.field, self.direction = field, direction
        self._noted: dict[Scalar, None] = {}
        self._forms: dict[Scalar, Form | None] = {}

    def form(self, value: Scalar) -> Form | None:
        if not isinstance(value, Ratio):
            return Form({}, value)
        if value not in self._forms:
            self._forms[value] = self._linear(value)
        return self._forms[value]

    def _linear(self, value: Ratio) -> Form | None:
        field, slopes, rest = self.field, {}, value
        for name in sorted(field.variables(value) & set(self.direction)):
            slopes[name] = field.ratio(value.top.derivative(field.names.index(name)), value.bottom)
            if field.variables(slopes[name]) & set(self.direction):
                return None
            rest -= slopes[name] * field.letter(name)
        return None if field.variables(rest) & set(self.direction) else Form(slopes, rest)

    def positive(self, value: Scalar) -> bool:
        """Of a numeric form."""
        form = self.form(value)
        assert form is not None and form.numeric
        if not form.slopes:
            return bool(form.rest > 0)
        self.note(value)
        return bool(sum(slope * self.direction[name] for name, slope in form.slopes.items()) >= 0)

    def note(self, value: Scalar) -> None:
        """The calculation fails at its zeros and poles."""
        if isinstance(value, Ratio):
            self._noted[value] = None

    def note_poles(self, values: Iterable[Scalar]) -> None:
        for value in values:
            self.field.check_divisor(value)
            self.note(self.field.ratio(self.field.parts(value)[1]))

    def roots(self, name: str) -> list[fmpq]:
        """Of the noted factors that have no other variable."""
        others = set(self.direction) - {name}
        return [
            root
            for factor in _factors(self.field, self._noted, name)
            if not self.field.variables(factor) & others
            for root in _roots(self.field, factor, name)
        ]

    def start(self, name: str) -> int:
        """From here on, and from 0 on, everything holds."""
        return max([0, *(int(root.floor()) + 1 for root in self.roots(name))])

    def lines(self, n: str, k: str) -> set[tuple[fmpq, fmpq]]:
        """The slope and offset of each line k = slope*n + offset on which something is noted."""
        field, found = self.field, set()
        for factor in _factors(field, self._noted, k):
            form, names = self.form(factor), field.variables(factor)
            if form is not None and form.numeric:
                found.add((-form.slopes.get(n, ZERO) / form.slopes[k], -form.rest / form.slopes[k]))
            elif n not in names:
                found |= {(ZERO, root) for root in _roots(field, factor, k)}
            elif not names & set(field.letters) - {n, k}:
                raise Fault(
                    f"the holonomic methods do not cover the divisor {field.formula(factor)[:70]}",
                    f"A divisor in both {n} and {k} has to split into rational linear factors.",
                )
        return found


class Formal(Region):
    """Takes every factorial to be finite. What is found here is only a guess."""

    def positive(self, value: Scalar) -> bool:
        return isinstance(value, Ratio) or bool(value > 0)


def whole_roots(field: Constants, value: Scalar, name: str) -> list[int]:
    """All the integers at which a value is 0 or infinite, for other letters in general."""
    return sorted(int(root) for root in rational_roots(field, value, name) if root.q == 1)


def rational_roots(field: Constants, value: Scalar, name: str) -> list[fmpq]:
    return [r for factor in _factors(field, [value], name) for r in _roots(field, factor, name)]


def _factors(field: Constants, values: Iterable[Scalar], name: str) -> Iterator[Scalar]:
    for value in values:
        for part in field.parts(field.simplified(value)):
            if name in field.variables(field.ratio(part)):
                yield from (factor for factor, _ in field.irreducibles(part, name))


def _roots(field: Constants, factor: Scalar, name: str) -> list[fmpq]:
    """Of an irreducible polynomial. Among irrational constants an integer root may hide."""
    parts = field.coefficients(factor, name)
    if len(parts) == 2 and isinstance(root := -parts[0] / parts[1], fmpq):
        return [root]
    if not any(map(field.has_constants, parts)):
        return []
    from flint import acb_poly

    from junker_tables.analysis.balls import ball

    try:
        enclosures = acb_poly([ball(field.to_sympy(part)) for part in parts]).roots(tol=1e-3)
    except ValueError:
        raise LimitError(
            f"the roots of {field.formula(factor)[:70]} cannot be located. "
            "Put letters for the irrational constants."
        ) from None
    return [fmpq(n) for z in enclosures if (n := z.unique_fmpz()) is not None]
