"""Checking a result against numerical values before it is printed. Values can only refute it.

A claim is tried with its letters in general position, where it has to hold. It is then tried at
whole values of the letters, in every cell that the arguments of its functions mark off, and across
branch cuts, to find what it rests on.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from random import Random
from typing import NamedTuple

from flint import acb, ctx, fmpq, fmpz

from junker_tables.analysis.numeric.definitions import CUTS, Exact, Number, OutOfReach, Undefined
from junker_tables.analysis.numeric.evaluation import Letters, NumericFunction
from junker_tables.analysis.results import Line, separated
from junker_tables.coefficients.formula_text import Formula, equation, joined, letter, number
from junker_tables.errors import JunkerError
from junker_tables.holonomic.cell_decomposition import cells
from junker_tables.syntax.tree import Call, Name, Node, Power, Product, walk

_PRECISIONS = 96, 384, 1536, 6144
_SHARP = 40  # bits to which the terms of a sum have to cancel
_SMALL = 0, 1, 2, 3, -1, -2
_JOINT_TRIALS = 8
_COUNTS = {"binomial", "rf", "pochhammer", "ff"}
_FACTORIALS = {"gamma", "factorial", "catalan", "harmonic", "fibonacci", "lucas", *_COUNTS}


class Test(NamedTuple):
    """One numerical test: the `terms`, computed anew at each precision, must add up to 0."""

    place: Mapping[str, Number]
    terms: Callable[[], Sequence[Number]]
    certain: bool = True  # False if the radii are only estimates


Claim = Callable[[Letters, bool], Iterable[Test]]
"""Gives the tests for these values of the letters: many if it is asked to be thorough."""


class _NoValue(Undefined):
    """The input itself is undefined, as opposed to a formula of the result."""


class Failure(NamedTuple):
    """A test that failed: the values of the letters there, and the terms that did not cancel."""

    place: Mapping[str, Number]
    terms: Sequence[Number] | None  # None if one of them is undefined
    of_input: bool = False


class Veto(JunkerError):
    """The error for a result that was derived, but that numerical values contradict."""

    def __init__(self, failure: Failure | str) -> None:
        self.failure = failure
        if not isinstance(failure, str):
            what = "the input is undefined" if failure.of_input else "the values contradict it"
            failure = f"a result was derived, but at {place_of(failure.place)} {what}"
        super().__init__(
            f"{failure}, so nothing is claimed. Write the input in another way, or give bounds."
        )


class NumericCheck:
    """The letters of some expressions, and the values at which a claim about them is tried."""

    def __init__(
        self,
        trees: Sequence[Node],
        letters: Sequence[str],
        whole: Collection[str],
        indices: Sequence[str] = (),
    ) -> None:
        """Choose the values. `whole` has the letters, beside the `indices`, taken to be whole."""
        self._trees, self._indices = trees, indices
        self.whole = [name for name in letters if name in whole]
        self.general = dict(zip(letters, _general_values(), strict=False))
        self.general |= {name: fmpq(53 + 18 * i) for i, name in enumerate(self.whole)}
        nodes = [node for tree in trees for node in walk(tree)]
        calls = [node for node in nodes if isinstance(node, Call)]
        powers = [node for node in nodes if isinstance(node, Power)]

        def among(parts: Iterable[Node]) -> list[str]:
            names = {n.text for part in parts for n in walk(part) if isinstance(n, Name)}
            return [name for name in letters if name in names]

        def fractional(node: Node) -> bool:
            return bool(among([node])) or any(map(_divides, walk(node)))

        self.counting = among(call.arguments[-1] for call in calls if call.name in _COUNTS)
        self.discrete = among(
            argument
            for call in calls
            if call.name not in ("sum", "product")
            for argument in (call.arguments if call.name in _FACTORIALS else call.arguments[:-1])
        )
        cut = [call.arguments[-1] for call in calls if call.name in CUTS]
        cut += (node.base for node in powers if fractional(node.exponent))
        self._on_cuts = among(cut)
        self.unreached = False

    def test(
        self, claim: Claim, inputs: Sequence[NumericFunction] = (), proved: bool = False
    ) -> list[Line]:
        """Test a claim, and give the assumptions it needs. Raises `Veto` if it fails in general.

        If it is to be `proved` for all values of the whole letters, a failure at these vetoes too.
        """
        if failure := self.first_failure(claim, self.general, thorough=True):
            raise Veto(failure)
        for name in self.whole:  # beyond its last change of form, where it is to hold at least
            first = (p for p in self._cells([name]) if not any(map(p.get, self._indices)))
            far = self.general[name] + max((place[name] for place in first), default=0)
            failure = self.first_failure(claim, self.general | {name: far})
            if failure and not failure.of_input:
                raise Veto(failure)
        remarks: list[Line] = []
        if self.unreached:
            remarks.append(
                "Some values were out of reach, so the result was not tried at all of them."
            )
        remarks += filter(None, map(_clash, inputs))
        remarks += (
            ("This takes ", letter(name), " to be a whole number from 0 on.") for name in self.whole
        )
        remarks += self._at_whole_letters(claim, proved)
        remarks += self._across_cuts(claim)
        return remarks

    def _at_whole_letters(self, claim: Claim, proved: bool) -> list[Line]:
        """A remark on the first whole values of the letters at which a claim fails, if any."""
        probes = chain(self._whole_probes(self.discrete, _SMALL), self._cell_probes())
        for names, letters in probes:
            if any(letters[name] < 0 for name in self.whole):
                continue
            failure = self.first_failure(claim, letters)
            if failure and not failure.of_input:
                others = [name for name in names if name not in self.whole]
                if proved and not others:
                    if failure.terms:
                        raise Veto(failure)
                    continue
                listed = joined(*separated(map(letter, others or names)))
                how = " not being whole" if others else " being large"
                place = place_of({n: v for n, v in failure.place.items() if self._shown(n, names)})
                return [("This rests on ", listed, how + ": it fails at ", place, ".")]
        return []

    def _across_cuts(self, claim: Claim) -> list[Line]:
        """A remark on the first values beyond a branch cut at which a claim fails, if any."""
        for letters in self._cut_probes():
            failure = self.first_failure(claim, letters)
            if failure and failure.terms:
                place = place_of(
                    {n: v for n, v in failure.place.items() if self._shown(n, self._on_cuts)}
                )
                return [("This holds on one side of a branch cut: it fails at ", place, ".")]
        return []

    def at_whole_counts(self, claim: Claim) -> Failure | None:
        """A failure of a claim at which every letter that counts factors is whole, or None."""
        if self.counting:
            all_whole = self._whole_probes([*self.general], ())
            counts = self._whole_probes(self.counting, range(4))
            for _, letters in chain(all_whole, counts, self._cell_probes(self.counting)):
                failure = self.first_failure(claim, letters)
                if failure and failure.terms:
                    return failure
        return None

    def in_cells(self, claim: Claim) -> Failure | None:
        """A failure of a claim at some whole values of the indices, or None."""
        places = ({name: fmpq(n) for name, n in place.items()} for place in self._cells([]))
        failures = (self.first_failure(claim, self.general | place) for place in places)
        return next((failure for failure in failures if failure and failure.terms), None)

    def first_failure(
        self, claim: Claim, letters: Letters, thorough: bool = False
    ) -> Failure | None:
        """The first test of a claim that fails for these values of the letters, or None."""
        for test in claim(letters, thorough):
            precisions = _PRECISIONS if thorough and test.certain else _PRECISIONS[:2]
            try:
                failure = _outcome(test, precisions)
            except OutOfReach:
                self.unreached |= thorough
                continue
            if failure:
                return failure._replace(place={**test.place, **letters, **test.place})
        return None

    def _shown(self, name: str, probed: Collection[str]) -> bool:
        return name in probed or name not in self.general

    def _whole_probes(
        self, names: Sequence[str], singly: Sequence[int]
    ) -> Iterator[tuple[Sequence[str], Letters]]:
        for value in singly:
            for name in names:
                if value >= 0 or name not in self.counting:
                    yield [name], self.general | {name: fmpq(value)}
        random = Random(0)
        for attempt in range(_JOINT_TRIALS if names else 0):
            sizes = (attempt if attempt < 2 else random.randint(0, 2 * attempt) for _ in names)
            yield names, self.general | dict(zip(names, map(fmpq, sizes), strict=True))

    def _cell_probes(self, least: Sequence[str] = ()) -> Iterator[tuple[Sequence[str], Letters]]:
        """Values of the letters and indices in each cell: with few letters whole, then all."""
        few = [least] if least else [[name] for name in self.discrete]
        for names in dict.fromkeys(map(tuple, [*few, self.discrete])):
            for place in self._cells(names) if names else ():
                yield names, self.general | {name: fmpq(n) for name, n in place.items()}

    def _cells(self, names: Sequence[str]) -> list[dict[str, int]]:
        return cells(self._trees, dict.fromkeys([*self._indices, *names], 0))

    def _cut_probes(self) -> Iterator[Letters]:
        names = [name for name in self._on_cuts if name not in self.whole]
        groups = [[name] for name in names]
        if len(names) > 1:
            groups.append(names)
        for moved in groups:
            for start in -1, 2, -3:
                yield self.general | {name: self.general[name] + start for name in moved}


def place_of(place: Mapping[str, Number]) -> Formula:
    """The values of some letters as a formula, such as "n = 0, m = -1"."""
    parts = (equation(letter(name), number(value)) for name, value in place.items())
    return joined(*separated(parts) or ["the given point"])


def of_input(function: NumericFunction, letters: Letters) -> Number:
    """The value of the user's expression. Raises `_NoValue` where it is undefined."""
    try:
        return function(letters)
    except Undefined:
        raise _NoValue from None


def _outcome(test: Test, precisions: Sequence[int]) -> Failure | None:
    """The failure of a test, or None if it passes. The precision rises until that is clear."""
    failure = None
    for bits in precisions:
        with ctx.workprec(bits):
            try:
                terms = test.terms()
            except Undefined as fault:  # perhaps only for want of precision
                failure = Failure(test.place, None, isinstance(fault, _NoValue))
                continue
            total = sum(terms, fmpq(0))
            if type(total) is Exact:
                return Failure(test.place, terms) if total else None
            failure = None if total.contains(0) else Failure(test.place, terms)
            if failure and test.certain:
                return failure
            size = max((acb(term).abs_lower() for term in terms), default=0)
            if not failure and total.rad() * 2**_SHARP < (size if size > 0 else 1):
                return None
    if failure:
        return failure
    raise OutOfReach


def _general_values() -> Iterator[fmpq]:
    """Fractions between 0 and 1 with prime denominators, so no small combination is whole."""
    primes = (p for p in range(101, 1000) if fmpz(p).is_prime())
    return (fmpq(p * (30 + 23 * i % 60) // 100, p) for i, p in enumerate(primes))


def _divides(node: Node) -> bool:
    if isinstance(node, Product):
        return any(divides for divides, _ in node.factors)
    return isinstance(node, Call) or getattr(getattr(node, "value", 0), "denominator", 1) > 1


def _clash(function: NumericFunction) -> Line:
    """A remark if a sum took a pole over a pole for the end of its terms, and else ""."""
    if function.hollow:
        raise Veto("every term of a sum is 0 or a pole over a pole")
    if not function.clashes:
        return ""
    whole = {name: value for name, value in function.clashes[0].items() if value.q == 1}
    return "The term is taken to end where it is a pole over a pole, as at ", place_of(whole), "."
