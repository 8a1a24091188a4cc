"""Proofs of identities: a common recurrence, and enough initial values."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from random import Random
from typing import Any

from flint import fmpq

from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.functions import check_index
from junker_tables.analysis.numeric.evaluation import Letters, NumericFunction
from junker_tables.analysis.results import Conditional, Line, counted, separated
from junker_tables.arguments import as_count
from junker_tables.coefficients.formula_text import Formula, equation, joined, letter, number
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import InputError, JunkerError, LimitError, ParseError
from junker_tables.holonomic.cell_decomposition import cells
from junker_tables.holonomic.expression_reader import (
    Expression,
    Reader,
    as_variable,
    as_whole,
    formula_tree,
    letters_of,
)
from junker_tables.holonomic.formatting import at_least, recurrence_formula
from junker_tables.holonomic.hypergeometric_terms import UndefinedPart
from junker_tables.holonomic.integer_parameters import IntegerParameterProof, Unproved
from junker_tables.holonomic.numeric_check import Failure, Test, Veto, of_input, place_of
from junker_tables.holonomic.numeric_claims import Claims, all_of, small_places, vanishing
from junker_tables.holonomic.operators import determined_by
from junker_tables.holonomic.proof_by_cases import ProofByCases, UnsettledCase, difference
from junker_tables.holonomic.term_algebra import scalar
from junker_tables.syntax.letters import GREEK
from junker_tables.syntax.tree import replaced

_FIRST_LOOK = 4  # values compared before the search for a recurrence
_SECOND_LOOK = 30  # and if that search fails
_FAR = 12  # beyond this a counterexample is not left for the cases to find
_TRIES = 12  # small whole values of the parameters
_MOST_PLACES = 400  # and further ones
_IN_GENERAL = ", with the other letters in general position"


@dataclass(frozen=True, kw_only=True)
class Proof(Conditional):
    """The result of `prove`. Its `status` is "proved", "false" or "not decided".

    A proof has the `recurrence` that both sides obey from `valid_from` on, and the n at which they
    were `compared`. A `counterexample` has the values of letters, and of "left" and "right".

    With further whole letters a proof has `cases` instead. Each has the `letters` in terms of free
    whole numbers, and a `recurrence` of the difference of the sides along one `variable`.
    """

    status: str
    recurrence: tuple[Formula, ...] = ()
    valid_from: int | None = None
    compared: tuple[int, ...] = ()
    counterexample: Mapping[str, Formula] | None = None
    cases: tuple[Mapping[str, Any], ...] = ()
    _text: Sequence[Line] = field(repr=False)

    @property
    def proved(self) -> bool:
        """Whether the status is "proved".

        >>> prove("2^n", "n + 1").proved
        False
        """
        return self.status == "proved"

    def __bool__(self) -> bool:
        return self.proved

    def _facts(self) -> dict[str, Any]:
        names = ["proved", "status", "recurrence", "valid_from", "compared", "counterexample"]
        if self.cases:
            names.append("cases")
        return {name: getattr(self, name) for name in names}

    def _lines(self) -> Iterator[Line]:
        yield from self._text


@calculation
def prove(
    left: Any,
    right: Any,
    *,
    variable: Any = None,
    start: int = 0,
    letters: Any = None,
    whole: Any = None,
) -> Proof:
    """Prove or refute that two expressions are equal for all whole n, after Koepf.

    A proof is a recurrence that both sides obey, and agreement in enough first values.

    Args:
        left, right: expressions in n, which may hold sums such as sum(k^2, k, 0, n).
        variable: by default n, or the only letter.
        start: the first n.
        letters: names to take for plain letters, such as "e,E".
        whole: further letters, such as "m,r", that are whole numbers from 0 on.

    The `status` of the result is "proved", "false" (with a `counterexample`) or "not decided".

    >>> prove("sum(k^3, k, 1, n)", "binomial(n + 1, 2)^2").status
    'proved'
    """
    sides = [Expression.of(left, letters), Expression.of(right, letters)]
    start = as_count(start, "the start", 0)
    free = list(dict.fromkeys(name for side in sides for name in side.free_letters()))
    named = as_whole(whole, sides)
    if variable is None and "n" not in free:
        variable = next((name for name in named if name in free), None)
    if variable is None and "n" not in free and set(free) - set("ijklmNKM") and len(free) == 1:
        raise InputError(
            f"a proof runs over the whole numbers n. If {free[0]} is one, give --in {free[0]}."
        )
    n = as_variable(variable, free, "n", "--in", letters)
    reader = Reader(letters_of(sides), n, None)
    if others := [name for name in named if name != n and name in free]:
        return _by_cases(reader, sides, [n, *others], check_index(start))
    verdict = _derived(reader, sides, [name for name in free if name != n], check_index(start))
    try:
        return _tried(verdict, reader, sides, start)
    except Veto as veto:
        counting = reader.numeric_check(sides, n).counting
        return _undecided(f"{veto} {_suggestion(counting)}" if counting else veto)


def _by_cases(
    reader: Reader, sides: Sequence[Expression], names: Sequence[str], start: int
) -> Proof:
    """Prove or refute an identity in several whole letters, of which n is the first."""
    n, check = reader.n, reader.numeric_check(sides, *names)

    def compared(places: Iterable[Mapping[str, int]]) -> Proof | None:
        """The verdict at the first place where the sides are not equal."""
        for place in places:
            fixed = {name: ONE * place[name] for name in names[1:]}
            comparison = _Comparison(reader, sides, [*check.general], place[n], fixed)
            if (failure := comparison.up_to(place[n] + 1)) is not None:
                return failure
        return None

    places = small_places(names, start)
    if (failure := compared(p for p in places if max(p.values()) < start + 3)) is not None:
        return failure
    left, right = functions = [NumericFunction(side.tree) for side in sides]
    equal = vanishing(lambda at: [of_input(left, at), -of_input(right, at)], names, start)
    wrong = check.in_cells(equal)
    suspects = [{name: int(wrong.place[name]) for name in names}] if wrong else []
    if wrong and max(suspects[0].values()) > _FAR:
        try:
            failure = compared(suspects)
        except LimitError:
            failure = _by_values(wrong)
        if failure is not None:
            return failure
    cases = ProofByCases(difference(*sides), names)
    try:
        cases.prove(start)
    except UnsettledCase as doubt:
        failure = compared([doubt.place])
        return _undecided("a value cannot be compared.") if failure is None else failure
    except JunkerError as obstacle:
        with suppress(LimitError):
            if (failure := compared([*places, *suspects])) is not None:
                return failure
        if isinstance(obstacle, InputError):
            raise InputError(f"for whole {', '.join(names[1:])}, {obstacle}") from None
        return _undecided(obstacle)
    try:
        if wrong:
            raise Veto(wrong)
        remarks = check.test(equal, functions)
    except Veto as veto:
        return _undecided(veto)
    return _proved_by_cases(cases, start, bool(check.general), remarks)


def _proved_by_cases(
    cases: ProofByCases, start: int, has_parameters: bool, remarks: Sequence[Line]
) -> Proof:
    """The result for an identity that the cases have proved."""
    n, *further = cases.names
    others = [piece for name in further for piece in (" and ", at_least(name, 0))]
    general = _IN_GENERAL if has_parameters else ""
    steps = counted(len(cases.recurrences), "recurrence"), counted(cases.values, "exact value")
    return Proof(
        status="proved",
        cases=tuple(case._asdict() for case in cases.recurrences),
        _remarks=remarks,
        _text=[
            ("Proved for all whole ", at_least(n, start), *others, general + "."),
            f"The difference of the sides is 0 case by case, from {' and '.join(steps)}.",
        ],
    )


def _tried(proof: Proof, reader: Reader, sides: Sequence[Expression], start: int) -> Proof:
    """The verdict after a check by numerical values, for a counterexample as much as a proof."""
    check, claims = reader.numeric_check(sides, reader.n), Claims(reader.field.letters, reader.n)
    functions = [NumericFunction(side.tree) for side in sides]
    left, right = map(claims.terms_of, functions)
    if counterexample := proof.counterexample:
        at = int(counterexample[reader.n])
        given = {
            name: fmpq(int(counterexample[name]))
            for name in check.general
            if name in counterexample
        }
        claim = all_of(
            claims.values(left, {at: counterexample["left"]}),
            claims.values(right, {at: counterexample["right"]}),
        )
        if failure := check.first_failure(claim, check.general | given, thorough=True):
            raise Veto(failure)
    if not proof.proved or proof.valid_from is None:
        return proof
    equal = claims.equal(left, right, [start, proof.valid_from, start + len(proof.compared)])
    failure, integer_proof = (
        check.at_whole_counts(equal),
        IntegerParameterProof(reader.n, check.whole),
    )
    if not failure and check.whole:
        try:
            integer_proof.prove(difference(*sides), start)
        except Unproved as gap:
            place = {name: fmpq(value) for name, value in (gap.place or {}).items()}
            failure = check.first_failure(equal, check.general | place)
            if not (failure and failure.terms):
                return _undecided(gap)
    if failure:
        if (refuted := _by_values(failure)) is None:
            raise Veto(failure)
        return refuted
    recurrences = [
        claims.recurrence(s, proof.recurrence, "0", proof.valid_from) for s in (left, right)
    ]

    def whole_proof(letters: Letters, thorough: bool) -> Iterable[Test]:
        return (all_of(equal, *recurrences) if thorough else equal)(letters, thorough)

    remarks = check.test(whole_proof, functions, proved=True)
    return replace(proof, _remarks=[*remarks, *integer_proof.remarks])


def _by_values(failure: Failure) -> Proof | None:
    """A counterexample, if the values of both sides are exact."""
    first, second = failure.terms or (None, None)
    if not (isinstance(first, fmpq) and isinstance(second, fmpq)):
        return None
    place = {name: number(value) for name, value in failure.place.items()}
    return _refuted(place, number(first), number(-second))


def _derived(
    reader: Reader, sides: Sequence[Expression], parameters: list[str], start: int
) -> Proof:
    """Prove or refute an identity in n, by a common recurrence and the first values."""
    n, comparison = reader.n, _Comparison(reader, sides, parameters, start)
    if (failure := comparison.up_to(start + _FIRST_LOOK)) is not None:
        return failure
    try:
        operator, valid_from = reader.recurrence(sides)
        valid_from = max(valid_from, start)
        needed = determined_by(reader.field, operator, n, valid_from)
        if (failure := comparison.up_to(needed.stop)) is not None:
            return failure
    except (LimitError, ParseError) as obstacle:
        fresh = _Comparison(Reader(letters_of(sides), n, None), sides, parameters, start)
        try:
            failure = fresh.up_to(start + _SECOND_LOOK)
        except JunkerError:
            failure = None
        if failure is not None and failure.counterexample:
            return failure
        if isinstance(obstacle, ParseError):
            raise
        return _undecided(obstacle)
    obeyed = equation(recurrence_formula(reader.field, operator, "s", n), "0")
    general = _IN_GENERAL if comparison.parameters else ""
    text: list[Line] = [
        ("Proved for all ", at_least(n, start), general + "."),
        ("For ", at_least(n, valid_from), " both sides obey"),
        ("  ", obeyed),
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


def _suggestion(names: Sequence[str]) -> str:
    return f"To prove it for whole numbers, give --whole {','.join(names)}."


def _undecided(reason: Exception | str) -> Proof:
    """The result "not decided", with only those characters of the reason that are safe in LaTeX."""
    kept = (c for c in str(reason) if c in GREEK or (c.isascii() and c not in "\\{}$&#^_%~"))
    pieces = (letter(c) if c in GREEK else c for c in kept)
    return Proof(status="not decided", _text=[("Not decided: ", *pieces)])


def _refuted(place: Mapping[str, Formula], left: Formula, right: Formula) -> Proof:
    pieces = separated(equation(letter(name), n) for name, n in place.items())
    sides = " the left side is ", left, " and the right side ", right, "."
    return Proof(
        status="false",
        counterexample={**place, "left": left, "right": right},
        _text=[("False. Counterexample: at ", joined(*pieces), *sides)],
    )


class _Comparison:
    """Compares the exact values of the two sides, one n after the other."""

    def __init__(
        self,
        reader: Reader,
        sides: Sequence[Expression],
        parameters: list[str],
        start: int,
        fixed: Mapping[str, Scalar] = {},
    ) -> None:
        self.fixed = fixed  # the values of further whole letters
        self.reader, self.sides, self.parameters, self.next = reader, sides, parameters, start

    def up_to(self, stop: int) -> Proof | None:
        """Compare on to n = stop - 1. Gives the verdict at a difference, and None if all agree."""
        reader, scalars = self.reader, self.reader.field
        for at in range(self.next, stop):
            values = [reader.at(side, at, self.fixed) for side in self.sides]
            for value in values:
                if value.fault:
                    problem = f"at {place_of({reader.n: at, **self.fixed})}, {value.fault}"
                    if isinstance(value.fault, UndefinedPart) and not self.fixed:
                        problem = f"if the identity starts later, give --from {at + 1}: {problem}"
                    raise InputError(problem)
            left, right = (scalar(value) or ZERO for value in values)
            try:
                if not scalars.is_zero(left - right):
                    if self.parameters and (scalars.has_constants(left - right) or self._jumps()):
                        return self._at_whole_parameters(at)
                    return self._refuted(at, self.fixed, left, right)
            except InputError:
                return _undecided(f"the values at {reader.n} = {at} cannot be compared.")
            self.next = at + 1
        return None

    def _jumps(self) -> bool:
        """Whether the values at whole parameters may be other than the general ones.

        So it is where one counts factors: binomial(m, m) is 1 in general, but 0 at m = -1.
        """
        check = self.reader.numeric_check(self.sides, self.reader.n, *self.fixed)
        return bool(check.counting or check.whole)

    def _whole_parameters(self, at: int) -> Iterator[dict[str, int]]:
        """Whole values for the parameters: small ones, then some in each cell of constant signs."""
        random, n = Random(0), self.reader.n
        for attempt in range(_TRIES):
            yield {name: random.randint(0, 2 + attempt) for name in self.parameters}
        known = {
            name: formula_tree(str(value), []) for name, value in {n: at, **self.fixed}.items()
        }
        names = self.reader.numeric_check(self.sides, *known).discrete
        trees = [replaced(side.tree, known) for side in self.sides]
        for place in cells(trees, dict.fromkeys(names, 0))[:_MOST_PLACES] if names else ():
            yield {name: random.randint(2, 9) for name in self.parameters} | place

    def _at_whole_parameters(self, at: int) -> Proof:
        """A counterexample with whole parameters, or else the verdict "not decided".

        The user may have whole numbers in mind, where a general difference can vanish.
        """
        for attempt, place in enumerate(self._whole_parameters(at)):
            given = {**self.fixed, **{name: ONE * value for name, value in place.items()}}
            try:
                left, right = (scalar(self.reader.at(side, at, given)) for side in self.sides)
            except LimitError:
                if attempt < _TRIES:
                    raise
                break  # the later places lie further out
            if (
                left is not None
                and right is not None
                and not self.reader.field.is_zero(left - right)
            ):
                return self._refuted(at, given, left, right)
        return _undecided(
            f"at {self.reader.n} = {at} the sides differ for general {', '.join(self.parameters)}, "
            f"but not for the whole numbers tried. {_suggestion([*self.fixed, *self.parameters])}"
        )

    def _refuted(self, at: int, given: Mapping[str, Scalar], left: Scalar, right: Scalar) -> Proof:
        write = self.reader.field.formula
        place = {name: write(value) for name, value in {self.reader.n: ONE * at, **given}.items()}
        return _refuted(place, write(left), write(right))
