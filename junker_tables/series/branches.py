"""Which branches of an inverse hold, when a root or a logarithm is taken on its cut."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq

from junker_tables.analysis.branch_cuts import cut_arguments, holds_towards, own_value
from junker_tables.analysis.lazy_series import Stream
from junker_tables.analysis.numeric.definitions import Number
from junker_tables.analysis.numeric.evaluation import Letters, Plain
from junker_tables.analysis.results import Line
from junker_tables.analysis.taylor import Place
from junker_tables.errors import JunkerError
from junker_tables.letters.formulas import (
    Formula,
    added,
    call,
    equation,
    joined,
    letter,
    number,
    quotient,
)
from junker_tables.series.input_function import Given
from junker_tables.syntax.letters import letters_in

CONTRADICTED = (
    "a series was derived, but the values of the function contradict it, so nothing "
    "is claimed. The point may lie on a branch cut; choose another, with --at."
)
_AXES = {0: number(1), 1: letter("I"), 2: number(-1), 3: joined("-", letter("I"))}


class Branches(NamedTuple):
    """So many hold, among them the one on which x - at, or at infinity x, has the sign `side`.

    If the series does not hold all round, it does in these `directions`, as the `lines` say.
    """

    number: int
    side: int
    directions: tuple[Formula, ...] = ()
    lines: tuple[Line, ...] = ()


def general_letters(given: Given) -> dict[str, fmpq]:
    return {name: fmpq(37 + 12 * i, 101 + 2 * i) for i, name in enumerate(given.letters)}


def branches(
    given: Given, place: Place, series: Stream, first: int, count: int, signed: bool = False
) -> Branches:
    """`series` is that of the function, of which `count` terms from the power `first` on are used.

    A direction is counted in half turns. At a finite point those are tried in which the first of
    these terms is real, and at infinity those in which it has the same value as on the given side.
    A `signed` infinity is approached from that side alone.
    """
    m, far = abs(first), place.point is None
    own = Fraction(place.side < 0)
    turns = sorted((own + Fraction(j, m)) % 2 for j in range(0, 2 * m, 2 if far else 1))
    at = None if far else given.field.formula(place.point)
    low = min(first, 0)

    def holding(letters: Letters) -> list[Fraction]:
        if given.listed or not cut_arguments(given.tree, given.variable, at, letters):
            return turns
        function, point = Plain(given.tree), own_value(at or "0", letters)

        def value(t: Number) -> Number:
            x = place.side / t if far else point() + t
            return function({**letters, given.variable: x}) * t**-low

        texts = (given.field.formula(series[k]) for k in range(low, first + count))
        of_t = [(own - turn) % 2 if far else turn for turn in turns]
        verdicts = holds_towards(value, [own_value(text, letters) for text in texts], of_t)
        # The series was derived for its own side, so there only an objection counts.
        pairs = zip(turns, verdicts, strict=True)
        return [turn for turn, holds in pairs if holds or (holds is None and turn == own)]

    general = general_letters(given)
    held = holding(general)
    if (real := next((turn for turn in (own, 1 - own) if turn in held), None)) is None or (
        far and real != own
    ):
        raise JunkerError(CONTRADICTED)
    held = [own] if signed else held
    lines: list[Line] = []
    for name, letters in _other_letters(given, at, general):
        if real in (found := holding(letters)):
            held = [turn for turn in held if turn in found]
        elif not lines:
            there = equation(letter(name), number(letters[name]))
            lines.append(("This holds on one side of a branch cut: it fails at ", there, "."))
    family = sum((turn - real) * m % 2 == 0 for turn in held)
    if family == 1 < m:  # the root is then written with its one value, which fixes the direction
        held = [real]
    directions = () if held == turns else tuple(map(_written, held))
    if directions:
        x = letter(given.variable)
        base = x if place.point is None else added([x, given.field.formula(-place.point)])
        lines.insert(0, _condition("large" if far else "small", base, directions))
    return Branches(family, -1 if real else 1, directions, tuple(lines))


def _other_letters(
    given: Given, at: Formula | None, general: Letters
) -> Iterator[tuple[str, Letters]]:
    """A letter may decide on which side of a cut an argument lies."""
    on_cuts = [] if given.listed else cut_arguments(given.tree, given.variable, at, general)
    for name in letters_in(on_cuts):
        if name != given.variable and name in general:
            yield from ((name, {**general, name: general[name] + step}) for step in (-1, 2))


def _written(turn: Fraction) -> Formula:
    if (2 * turn).denominator == 1:
        return _AXES[int(2 * turn)]
    return call("exp", [quotient(turn, [(letter("pi"), 1), (letter("I"), 1)])])


def _condition(size: str, base: Formula, directions: tuple[Formula, ...]) -> Line:
    words = {("1",): "positive", ("-1",): "negative", ("1", "-1"): "real"}
    if word := words.get(tuple(map(str, directions))):
        return f"This holds for {size} {word} ", base, "."
    listed = [piece for direction in directions for piece in (", ", direction)][1:]
    return f"This holds for {size} ", base, " in the directions ", *listed, "."
