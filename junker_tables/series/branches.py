"""Which branches of an inverse hold, when a root or a logarithm is taken on its cut."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq

from junker_tables.analysis.branch_cuts import cut_arguments, formula_evaluator, holds_towards
from junker_tables.analysis.lazy_series import Stream
from junker_tables.analysis.numeric.definitions import Number
from junker_tables.analysis.numeric.evaluation import Letters, NumericFunction
from junker_tables.analysis.results import Line, separated
from junker_tables.analysis.taylor import Place
from junker_tables.coefficients.formula_text import (
    Formula,
    added,
    call,
    equation,
    joined,
    letter,
    number,
    quotient,
)
from junker_tables.errors import JunkerError
from junker_tables.series.input_function import InputFunction
from junker_tables.syntax.letters import letters_in

CONTRADICTED = (
    "a series was derived, but the values of the function contradict it, so nothing "
    "is claimed. The point may lie on a branch cut; choose another, with --at."
)
_AXES = {0: number(1), 1: letter("I"), 2: number(-1), 3: joined("-", letter("I"))}


class Branches(NamedTuple):
    """The branches of an inverse series that really invert the function.

    `number` of them do, among them the one on which x - at, or at infinity x, has the sign `side`.

    If the series does not hold all round, it does in these `directions`, as the `lines` say.
    """

    number: int
    side: int
    directions: tuple[Formula, ...] = ()
    lines: tuple[Line, ...] = ()


def general_letters(given: InputFunction) -> dict[str, fmpq]:
    """Rational values for the letters of a function, chosen to be in general position."""
    return {name: fmpq(37 + 12 * i, 101 + 2 * i) for i, name in enumerate(given.letters)}


def branches(
    given: InputFunction, place: Place, series: Stream, first: int, count: int, signed: bool = False
) -> Branches:
    """Find the branches of the inverse series that invert the function, by numerical values.

    `series` is that of the function, of which `count` terms from the power `first` on are used.

    A direction is counted in half turns. At a finite point those are tried in which the first of
    these terms is real, and at infinity those in which it has the same value as on the given side.
    A `signed` infinity is approached from that side alone.
    """
    m, far = abs(first), place.point is None
    given_turn = _given_direction(place)
    turns = sorted((given_turn + Fraction(j, m)) % 2 for j in range(0, 2 * m, 2 if far else 1))
    at = None if far else given.field.formula(place.point)
    powers = range(min(first, 0), first + count)

    def holding(letters: Letters) -> list[Fraction]:
        if given.listed or not cut_arguments(given.tree, given.variable, at, letters):
            return turns
        return _directions_that_hold(given, place, series, powers, turns, letters)

    general = general_letters(given)
    held = holding(general)
    real = next((turn for turn in (given_turn, 1 - given_turn) if turn in held), None)
    if real is None or (far and real != given_turn):
        raise JunkerError(CONTRADICTED)
    if signed:
        held = [given_turn]
    lines: list[Line] = []
    for name, letters in _other_letters(given, at, general):
        held_there = holding(letters)
        if real in held_there:
            held = [turn for turn in held if turn in held_there]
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


def _given_direction(place: Place) -> Fraction:
    """The side from which a place is approached, in half turns: 0 or 1."""
    return Fraction(1 if place.side < 0 else 0)


def _directions_that_hold(
    given: InputFunction,
    place: Place,
    series: Stream,
    powers: range,
    turns: list[Fraction],
    letters: Letters,
) -> list[Fraction]:
    """The directions among `turns` in which these powers of the series match the function."""
    far, given_turn = place.point is None, _given_direction(place)
    function = NumericFunction(given.tree)
    point = formula_evaluator("0" if far else given.field.formula(place.point), letters)

    def value(t: Number) -> Number:
        x = place.side / t if far else point() + t
        return function({**letters, given.variable: x}) * t**-powers.start

    coefficients = [formula_evaluator(given.field.formula(series[k]), letters) for k in powers]
    turns_of_t = [(given_turn - turn) % 2 if far else turn for turn in turns]
    pairs = zip(turns, holds_towards(value, coefficients, turns_of_t), strict=True)
    # The series was derived for the given side, so there only an objection counts.
    return [turn for turn, holds in pairs if holds or (holds is None and turn == given_turn)]


def _other_letters(
    given: InputFunction, at: Formula | None, general: Letters
) -> Iterator[tuple[str, Letters]]:
    """Further values to try for each letter that may move an argument across a branch cut."""
    on_cuts = [] if given.listed else cut_arguments(given.tree, given.variable, at, general)
    for name in letters_in(on_cuts):
        if name != given.variable and name in general:
            yield from ((name, {**general, name: general[name] + step}) for step in (-1, 2))


def _written(turn: Fraction) -> Formula:
    """The complex number of modulus 1 in the direction of so many half turns, as a formula."""
    if (2 * turn).denominator == 1:
        return _AXES[int(2 * turn)]
    return call("exp", [quotient(turn, [(letter("pi"), 1), (letter("I"), 1)])])


def _condition(size: str, base: Formula, directions: tuple[Formula, ...]) -> Line:
    """The sentence that says in which directions the series holds."""
    adjectives = {("1",): "positive", ("-1",): "negative", ("1", "-1"): "real"}
    if adjective := adjectives.get(tuple(map(str, directions))):
        return f"This holds for {size} {adjective} ", base, "."
    listed = separated(directions)
    return f"This holds for {size} ", base, " in the directions ", *listed, "."
