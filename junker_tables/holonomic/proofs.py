"""Proofs of identities: a common recurrence, and enough initial values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from junker_tables.analysis.field import ONE, ZERO, Scalar
from junker_tables.analysis.functions import check_index
from junker_tables.arguments import as_count
from junker_tables.errors import InputError, LimitError
from junker_tables.holonomic.elements import scalar
from junker_tables.holonomic.operators import determined_by
from junker_tables.holonomic.reader import Expression, Reader, as_variable, letters_of
from junker_tables.holonomic.sequences import common_recurrence
from junker_tables.holonomic.writing import from_on, recurrence_formula
from junker_tables.notation.formulas import Formula, equation, joined, letter, number
from junker_tables.results import Line, Result

_FIRST_LOOK = 4  # values compared before the search for a recurrence
_SECOND_LOOK = 30  # and if that search fails
_TRIES = 12  # whole values of the parameters


@dataclass(frozen=True, kw_only=True)
class Proof(Result):
    """`status` is "proved", "false" or "not decided".

    A proof has the `recurrence` that both sides obey from `valid_from` on, and the n at which they
    were `compared`. A `counterexample` has the values of letters, and of "left" and "right".
    """

    status: str
    recurrence: tuple[Formula, ...] = ()
    valid_from: int | None = None
    compared: tuple[int, ...] = ()
    counterexample: Mapping[str, Formula] | None = None
    _text: Sequence[Line] = field(repr=False)

    @property
    def proved(self) -> bool:
        return self.status == "proved"

    def __bool__(self) -> bool:
        return self.proved

    def _facts(self) -> dict[str, Any]:
        names = "proved", "status", "recurrence", "valid_from", "compared", "counterexample"
        return {name: getattr(self, name) for name in names}

    def _lines(self) -> Iterator[Line]:
        yield from self._text


def prove(left: Any, right: Any, *, variable: Any = None, start: int = 0) -> Proof:
    """Whether two expressions are equal for all whole n from `start` on.

    >>> prove("sum(k^3, k, 1, n)", "binomial(n + 1, 2)^2").status
    'proved'
    """
    sides, start = [Expression.of(left), Expression.of(right)], as_count(start, "the start", 0)
    free = list(dict.fromkeys(name for side in sides for name in side.free_letters()))
    if variable is None and "n" not in free and set(free) - set("ijklmNKM") and len(free) == 1:
        raise InputError(
            f"a proof runs over the whole numbers n. If {free[0]} is one, give --in {free[0]}."
        )
    n = as_variable(variable, free, "n", "--in")
    reader = Reader(letters_of(sides), n, None)
    comparison = _Comparison(
        reader, sides, [name for name in free if name != n], check_index(start)
    )
    if (failure := comparison.up_to(start + _FIRST_LOOK)) is not None:
        return failure
    try:
        operator, valid_from = common_recurrence(reader, sides)
        valid_from = max(valid_from, start)
        needed = determined_by(reader.field, operator, n, valid_from)
        if (failure := comparison.up_to(needed.stop)) is not None:
            return failure
    except LimitError as limit:
        fresh = _Comparison(Reader(letters_of(sides), n, None), sides, comparison.parameters, start)
        try:
            failure = fresh.up_to(start + _SECOND_LOOK)
        except LimitError:
            failure = None
        return _undecided(limit) if failure is None else failure
    law = equation(recurrence_formula(reader.field, operator, "s", n), "0")
    general = ", with the other letters in general position" * bool(comparison.parameters)
    text: list[Line] = [
        ("Proved for all ", from_on(n, start), general + "."),
        ("For ", from_on(n, valid_from), " both sides obey"),
        ("  ", law),
    ]
    if needed.stop > start:
        last = equation(letter(n), number(needed.stop - 1))
        text.append(("They agree up to ", last, ", and the recurrence fixes all later values."))
    return Proof(
        status="proved",
        recurrence=tuple(map(reader.field.formula, operator)),
        valid_from=valid_from,
        compared=tuple(range(start, needed.stop)),
        _text=text,
    )


def _undecided(reason: Exception | str) -> Proof:
    words = "".join(c for c in str(reason) if c.isascii() and c not in "\\{}$&#^_%~")
    return Proof(status="not decided", _text=[f"Not decided: {words}"])


class _Comparison:
    """Of the exact values, one n after the other."""

    def __init__(
        self, reader: Reader, sides: Sequence[Expression], parameters: list[str], start: int
    ) -> None:
        self.reader, self.sides, self.parameters, self.next = reader, sides, parameters, start

    def up_to(self, stop: int) -> Proof | None:
        reader, scalars = self.reader, self.reader.field
        for at in range(self.next, stop):
            values = [reader.at(side, at) for side in self.sides]
            for value in values:
                if value.fault:
                    cure = f"if the identity starts later, give --from {at + 1}: "
                    cure *= "undefined" in str(value.fault)
                    raise InputError(f"{cure}at {reader.n} = {at}, {value.fault}")
            left, right = (scalar(value) or ZERO for value in values)
            try:
                if not scalars.is_zero(left - right):
                    if self.parameters and scalars.has_constants(left - right):
                        return self._at_whole_parameters(at)
                    return self._refuted(at, {}, left, right)
            except InputError:
                return _undecided(f"the values at {reader.n} = {at} cannot be compared.")
            self.next = at + 1
        return None

    def _at_whole_parameters(self, at: int) -> Proof:
        """The user may have whole numbers in mind, where such a difference can vanish."""
        random = Random(0)
        for attempt in range(_TRIES):
            given = {name: ONE * random.randint(0, 2 + attempt) for name in self.parameters}
            left, right = (scalar(self.reader.at(side, at, given)) for side in self.sides)
            if (
                left is not None
                and right is not None
                and not self.reader.field.is_zero(left - right)
            ):
                return self._refuted(at, given, left, right)
        return _undecided(
            f"at {self.reader.n} = {at} the sides differ for general {', '.join(self.parameters)}, "
            "but not for the whole numbers tried. Put numbers for these."
        )

    def _refuted(self, at: int, given: Mapping[str, Scalar], left: Scalar, right: Scalar) -> Proof:
        write = self.reader.field.formula
        place = {name: write(value) for name, value in {self.reader.n: ONE * at, **given}.items()}
        pieces = [
            piece
            for name, value in place.items()
            for piece in (", ", equation(letter(name), value))
        ]
        sides = write(left), write(right)
        return Proof(
            status="false",
            counterexample={**place, "left": sides[0], "right": sides[1]},
            _text=[
                (
                    "False. Counterexample: at ",
                    joined(*pieces[1:]),
                    " the left side is ",
                    sides[0],
                    " and the right side ",
                    sides[1],
                    ".",
                )
            ],
        )
