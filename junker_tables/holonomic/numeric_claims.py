"""What each kind of result claims, as tests at numbers. The printed text is what is tested."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import islice, product
from math import factorial
from random import Random

from flint import acb, ctx, fmpq

from junker_tables.analysis.branch_cuts import cut_arguments, formula_evaluator, holds_towards
from junker_tables.analysis.numeric.definitions import FUNCTIONS, Number, Undefined, whole
from junker_tables.analysis.numeric.derivatives import taylor
from junker_tables.analysis.numeric.evaluation import Letters, NumericFunction
from junker_tables.analysis.results import Line, separated
from junker_tables.coefficients.formula_text import Formula, equation, joined, letter
from junker_tables.holonomic.closed_forms import ClosedForm
from junker_tables.holonomic.numeric_check import Claim, NumericCheck, Test, Veto, of_input
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Node

_NEAR, _FAR = 12, (19, 30)  # how many n are tried in a row, and how far beyond the first
_QUICK = 7
_MOST_COEFFICIENTS = 40
_ELSEWHERE = fmpq(1, 1021), fmpq(5, 7), fmpq(-9, 7)
_SIDES = {
    (1, 0): Fraction(0),
    (-1, 0): Fraction(1),
    (0, 1): Fraction(1, 2),
    (0, -1): Fraction(3, 2),
}

Terms = Callable[[Letters, int], Number]
"""The terms of a sequence, for given letters."""


def all_of(*claims: Claim) -> Claim:
    """The claim that all these claims hold."""
    return lambda letters, thorough: (test for claim in claims for test in claim(letters, thorough))


def small_places(names: Sequence[str], start: int) -> list[dict[str, int]]:
    """Values of several whole letters: the smallest, and then some at random."""
    random, count = Random(1896), len(names)
    near = islice(
        (p for size in range(12) for p in product(range(size + 1), repeat=count) if max(p) == size),
        64,
    )
    far = ([random.randint(0, 4 + attempt // 2) for _ in names] for attempt in range(40))
    return [dict(zip(names, (p[0] + start, *p[1:]), strict=True)) for p in (*near, *far)]


def vanishing(
    terms: Callable[[Letters], Sequence[Number]], names: Sequence[str], start: int
) -> Claim:
    """The claim that some terms add up to 0 for all whole values of the letters in `names`."""
    places = [{n: fmpq(k) for n, k in place.items()} for place in small_places(names, start)]

    def tests(letters: Letters, thorough: bool) -> Iterator[Test]:
        chosen = places if thorough else places[:16]
        if names[0] in letters:
            chosen = [
                {n: letters[n] for n in names} | {names[0]: max(letters[names[0]], fmpq(start))}
            ]
        return (Test(place, partial(terms, {**letters, **place})) for place in chosen)

    return tests


class Claims:
    """Makes claims about sequences in the index `n`, from formulas that hold the given letters."""

    def __init__(self, letters: Iterable[str], n: str) -> None:
        self.n = n
        declared = frozenset([*letters, n])

        @cache
        def read(formula: str) -> NumericFunction:
            source = Source(str(formula), is_ours=True, letters=declared)
            return NumericFunction(parse_tree(source, {*FUNCTIONS, "product", "sum"}))

        self.read = read

    def indices(self, letters: Letters, start: int, thorough: bool) -> list[int]:
        """The n at which to test a claim that holds from `start` on. The letters may fix one n."""
        if self.n in letters:
            return [max(start, int(letters[self.n]))]
        return [start + j for j in ((*range(_NEAR), *_FAR) if thorough else range(_QUICK))]

    def terms_of(self, function: NumericFunction) -> Terms:
        """The terms of the sequence that an expression defines, each computed only once."""
        known: dict[tuple[object, ...], Number] = {}

        def terms(letters: Letters, at: int) -> Number:
            there = {**letters, self.n: fmpq(at)}
            if (key := (ctx.prec, *there.values())) not in known:
                known[key] = of_input(function, there)
            return known[key]

        return terms

    def recurrence(
        self,
        terms: Terms,
        factors: Sequence[Formula],
        right: str,
        start: int,
        stop: int | None = None,
    ) -> Claim:
        """The claim that Σ factors[j]·s(n + j) = right, for all n from `start` on.

        With `stop`, the terms are known only below it, and only by estimates.
        """

        def residue(letters: Letters, at: int) -> list[Number]:
            values = [terms(letters, at + j) for j in range(len(factors))]
            there = {**letters, self.n: fmpq(at)}
            pairs = zip(factors, values, strict=True)
            return [*(self.read(c)(there) * value for c, value in pairs), -self.read(right)(there)]

        return lambda letters, thorough: (
            Test({self.n: at}, partial(residue, letters, at), stop is None)
            for at in (
                self.indices(letters, start, thorough)
                if stop is None
                else range(stop - len(factors) + 1)
            )
        )

    def values(self, terms: Terms, values: Mapping[int, Formula], certain: bool = True) -> Claim:
        """The claim that a sequence has these values at these indices."""

        def difference(letters: Letters, at: int) -> list[Number]:
            return [terms(letters, at), -self.read(values[at])(letters)]

        return lambda letters, _: (
            Test({self.n: at}, partial(difference, letters, at), certain) for at in values
        )

    def closed_forms(
        self, terms: Terms, forms: Sequence[ClosedForm], stop: int | None = None
    ) -> Claim:
        """The claim that a sequence equals its closed forms, at indices below `stop` if given."""

        def tests(letters: Letters, thorough: bool) -> Iterator[Test]:
            for form in forms:
                for at in self.indices(letters, form.valid_from, thorough and len(forms) < 4):
                    there = {**letters, self.n: fmpq(at)}
                    index = whole(self.read(form.index)(there)) or 0

                    def difference(
                        index: int = index, there: Letters = there, value: str = form.value
                    ) -> list[Number]:
                        return [terms(letters, index), -self.read(value)(there)]

                    if stop is None or index < stop:
                        yield Test({self.n: index}, difference, stop is None)

        return tests

    def equal(self, left: Terms, right: Terms, starts: Sequence[int]) -> Claim:
        """The claim that two sequences are equal, tested from each of the `starts` on."""

        def difference(letters: Letters, at: int) -> list[Number]:
            return [left(letters, at), -right(letters, at)]

        return lambda letters, thorough: (
            Test({self.n: at}, partial(difference, letters, at))
            for at in sorted(
                {at for start in starts for at in self.indices(letters, start, thorough)}
            )
        )


class FunctionClaims(Claims):
    """Makes and tests claims about a function of `x` near the point `at`."""

    def __init__(
        self, tree: Node, check: NumericCheck, x: str, n: str, at: Formula, factors: Iterable[str]
    ) -> None:
        """The `factors` of the result set the precision: the longer their numbers, the higher."""
        super().__init__([*check.general, x], n)
        self.tree, self.function, self.check, self.x, self.at = (
            tree,
            NumericFunction(tree),
            check,
            x,
            at,
        )
        self._extra = 4 * max(map(len, re.findall("[0-9]+", " ".join([at, *factors]))), default=0)

    def near(
        self,
        letters: Letters,
        point: Callable[[], Number],
        count: int,
        side: tuple[int, int] = (1, 0),
    ) -> list[acb]:
        """The first `count` Taylor coefficients at a point, estimated from values on one side."""
        with ctx.workprec(ctx.prec + self._extra):
            direction = acb(*side) if side[1] else side[0]
            return taylor(
                lambda x: of_input(self.function, {**letters, self.x: x}), point, count, direction
            )

    def coefficients(self, count: int, side: tuple[int, int], derivatives: bool) -> Terms:
        """The estimated Taylor coefficients at `at`, or the derivatives there, as a sequence."""
        known: dict[tuple[object, ...], list[acb]] = {}

        def terms(letters: Letters, j: int) -> Number:
            key = ctx.prec, *letters.values()
            if key not in known:
                known[key] = self.near(letters, lambda: self.read(self.at)(letters), count, side)
            return known[key][j] * (factorial(j) if derivatives else 1)

        return terms

    def sides(self, decisive: Callable[[], Iterable[Formula]]) -> list[tuple[int, int]]:
        """The directions from `at` in which the function has the `decisive` Taylor coefficients.

        These fix all the later ones.
        """
        letters, x = self.check.general, self.x
        if not cut_arguments(self.tree, x, self.at, letters):
            return [*_SIDES]
        point = formula_evaluator(self.at, letters)
        verdicts = holds_towards(
            lambda t: self.function({**letters, x: point() + t}),
            [formula_evaluator(text, letters) for text in decisive()],
            [*_SIDES.values()],
        )
        self.check.unreached |= None in verdicts
        return [side for side, holds in zip(_SIDES, verdicts, strict=True) if holds is not False]

    def side_of(self, sides: Sequence[tuple[int, int]]) -> tuple[tuple[int, int], list[Line]]:
        """The first of the valid directions, and remarks on those in which the result fails."""
        point = equation(letter(self.x), self.at)
        if not sides:
            raise Veto(
                f"a result was derived, but on each side of {point} the values contradict it"
            )
        remark = point, " lies on a branch cut. The values hold on one side of it."
        remarks: list[Line] = [remark] if len(sides) < len(_SIDES) else []
        if sides[0] != (1, 0):  # which a reader would take for granted
            failing = [joined(letter(self.x), " > ", self.at)]
            if (-1, 0) not in sides:
                failing += [joined(letter(self.x), " < ", self.at)]
            remarks.append(("They fail for ", *separated(failing, " and for "), "."))
        return sides[0], remarks

    def differential_equation(
        self, factors: Sequence[Formula], initial: Sequence[Formula], side: tuple[int, int]
    ) -> list[Line]:
        """Test a differential equation and its initial values, and give the assumptions needed."""
        given = dict(enumerate(initial[:_MOST_COEFFICIENTS]))

        def residue(letters: Letters, offset: fmpq) -> list[Number]:
            def point() -> Number:
                return self.read(self.at)(letters) + offset

            try:
                coefficients, there = (
                    self.near(letters, point, len(factors)),
                    {**letters, self.x: point()},
                )
            except Undefined:  # a singular point, met by chance
                return []
            return [
                self.read(c)(there) * coefficients[j] * factorial(j) for j, c in enumerate(factors)
            ]

        def solves(letters: Letters, thorough: bool) -> Iterator[Test]:
            if not thorough and len(factors) >= _QUICK:
                return
            for offset in _ELSEWHERE if thorough else _ELSEWHERE[:1]:
                yield Test({}, partial(residue, letters, offset), False)

        starts = self.values(self.coefficients(len(given), side, True), given, False)
        return self.check.test(all_of(starts, solves))

    def expansion(
        self,
        factors: Sequence[Formula],
        first: Sequence[Formula],
        forms: Sequence[ClosedForm],
        side: tuple[int, int],
    ) -> list[Line]:
        """Test a series' recurrence, first terms and closed forms, and give its assumptions."""

        def measured(count: int) -> Claim:
            terms = self.coefficients(count, side, False)
            return all_of(
                self.values(terms, dict(enumerate(first[:count])), False),
                self.recurrence(terms, factors, "0", 0, count),
                self.closed_forms(terms, forms, count),
            )

        def printed(letters: Letters, j: int) -> Number:
            return self.read(first[j])(letters)

        many = measured(min(_MOST_COEFFICIENTS, max(len(first), len(factors) + _NEAR + _QUICK)))
        many = all_of(many, self.recurrence(printed, factors, "0", 0, len(first)))
        few = measured(_QUICK)
        return self.check.test(lambda at, thorough: (many if thorough else few)(at, thorough))

    def relations(
        self, places: Sequence[tuple[int, int]], rows: Sequence[Sequence[Formula]], start: int
    ) -> Claim:
        """The claim that each row of factors makes some shifts and derivatives add up to 0.

        `places` has the shift and the order of each term. Here x is one of the letters.
        """

        def residue(letters: Letters, row: Sequence[Formula], at: int) -> list[Number]:
            summands, there = [], {**letters, self.n: fmpq(at)}
            for (shift, order), factor in zip(places, row, strict=True):
                moved = {**letters, self.n: fmpq(at + shift)}
                if order:
                    value = self.near(moved, lambda: letters[self.x], order + 1)[order]
                else:
                    value = of_input(self.function, moved)
                summands.append(self.read(factor)(there) * value * factorial(order))
            return summands

        def tests(letters: Letters, thorough: bool) -> Iterator[Test]:
            indices = self.indices(letters, start, thorough)
            for at in indices if thorough else indices[:3]:
                for row in rows:
                    yield Test({self.n: at}, partial(residue, letters, row, at), False)

        return tests
