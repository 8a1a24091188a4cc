"""Holding a result against actual values before it is given out. Values can only veto.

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
from junker_tables.analysis.numeric.evaluation import Letters, Plain
from junker_tables.analysis.results import Line
from junker_tables.errors import JunkerError
from junker_tables.holonomic.cell_decomposition import cells
from junker_tables.letters.formulas import Formula, equation, joined, letter, number
from junker_tables.syntax.tree import Call, Name, Node, Power, Product, walk

_PRECISIONS = 96, 384, 1536, 6144
_SHARP = 40  # bits to which the terms of a sum have to cancel
_SMALL = 0, 1, 2, 3, -1, -2
_JOINT_TRIALS = 8
_COUNTS = {"binomial", "rf", "pochhammer", "ff"}
_FACTORIALS = {"gamma", "factorial", "catalan", "harmonic", "fibonacci", "lucas", *_COUNTS}


class Test(NamedTuple):
    """The `terms` have to add up to 0. They are computed anew at each precision."""

    place: Mapping[str, Number]
    terms: Callable[[], Sequence[Number]]
    certain: bool = True  # False if the radii are only estimates


Claim = Callable[[Letters, bool], Iterable[Test]]
"""Gives the tests for these values of the letters: many if it is asked to be thorough."""


class NoValue(Undefined):
    """The input itself is undefined, as opposed to a formula of the result."""


class Failure(NamedTuple):
    place: Mapping[str, Number]
    terms: Sequence[Number] | None  # None if one of them is undefined
    of_input: bool = False


class Veto(JunkerError):
    def __init__(self, failure: Failure | str) -> None:
        self.failure = failure
        if not isinstance(failure, str):
            what = "the input is undefined" if failure.of_input else "the values contradict it"
            failure = f"a result was derived, but at {place_of(failure.place)} {what}"
        super().__init__(
            f"{failure}, so nothing is claimed. Write the input in another way, or give bounds."
        )


class Trial:
    """The letters of some expressions, and the values at which a claim about them is tried."""

    def __init__(
        self,
        trees: Sequence[Node],
        letters: Sequence[str],
        whole: Collection[str],
        indices: Sequence[str] = (),
    ) -> None:
        """`whole` has the letters that the methods took for whole numbers, beside the `indices`."""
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
            for argument in call.arguments[: None if call.name in _FACTORIALS else -1]
        )
        cut = [call.arguments[-1] for call in calls if call.name in CUTS]
        cut += (node.base for node in powers if fractional(node.exponent))
        self._on_cuts = among(cut)
        self.unreached = False

    def hold(self, claim: Claim, inputs: Sequence[Plain] = (), proved: bool = False) -> list[Line]:
        """What the claim rests on. Raises `Veto` if it fails in general position.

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
                listed = joined(
                    *[piece for n in others or names for piece in (", ", letter(n))][1:]
                )
                how = " not being whole" if others else " being large"
                place = place_of({n: v for n, v in failure.place.items() if self._shown(n, names)})
                remarks.append(("This rests on ", listed, how + ": it fails at ", place, "."))
                break
        for letters in self._cut_probes():
            failure = self.first_failure(claim, letters)
            if failure and failure.terms:
                place = place_of(
                    {n: v for n, v in failure.place.items() if self._shown(n, self._on_cuts)}
                )
                remarks.append(("This holds on one side of a branch cut: it fails at ", place, "."))
                break
        return remarks

    def at_whole_counts(self, claim: Claim) -> Failure | None:
        """Where the claim is false although every letter that counts factors is whole."""
        if self.counting:
            every = self._whole_probes([*self.general], ())
            counts = self._whole_probes(self.counting, range(4))
            for _, letters in chain(every, counts, self._cell_probes(self.counting)):
                failure = self.first_failure(claim, letters)
                if failure and failure.terms:
                    return failure
        return None

    def in_cells(self, claim: Claim) -> Failure | None:
        """Where the claim is false for some whole values of the indices."""
        places = ({name: fmpq(n) for name, n in place.items()} for place in self._cells([]))
        failures = (self.first_failure(claim, self.general | place) for place in places)
        return next((failure for failure in failures if failure and failure.terms), None)

    def first_failure(
        self, claim: Claim, letters: Letters, thorough: bool = False
    ) -> Failure | None:
        for test in claim(letters, thorough):
            try:
                failure = _outcome(test, _PRECISIONS[: None if thorough and test.certain else 2])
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
        """With few letters whole, and then with all. These probes give the indices values too."""
        few = [least] if least else [[name] for name in self.discrete]
        for names in dict.fromkeys(map(tuple, [*few, self.discrete])):
            for place in self._cells(names) if names else ():
                yield names, self.general | {name: fmpq(n) for name, n in place.items()}

    def _cells(self, names: Sequence[str]) -> list[dict[str, int]]:
        return cells(self._trees, dict.fromkeys([*self._indices, *names], 0))

    def _cut_probes(self) -> Iterator[Letters]:
        names = [name for name in self._on_cuts if name not in self.whole]
        for moved in (*([name] for name in names), *[names] * (len(names) > 1)):
            for start in -1, 2, -3:
                yield self.general | {name: self.general[name] + start for name in moved}


def place_of(place: Mapping[str, Number]) -> Formula:
    parts = (equation(letter(name), number(value)) for name, value in place.items())
    return joined(*[piece for part in parts for piece in (", ", part)][1:] or ["the given point"])


def of_input(function: Plain, letters: Letters) -> Number:
    try:
        return function(letters)
    except Undefined:
        raise NoValue from None


def _outcome(test: Test, precisions: Sequence[int]) -> Failure | None:
    failure = None
    for bits in precisions:
        with ctx.workprec(bits):
            try:
                terms = test.terms()
            except Undefined as fault:  # perhaps only for want of precision
                failure = Failure(test.place, None, isinstance(fault, NoValue))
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
    """Between 0 and 1, with prime denominators, so that no small combination is whole."""
    primes = (p for p in range(101, 1000) if fmpz(p).is_prime())
    return (fmpq(p * (30 + 23 * i % 60) // 100, p) for i, p in enumerate(primes))


def _divides(node: Node) -> bool:
    if isinstance(node, Product):
        return any(divides for divides, _ in node.factors)
    return isinstance(node, Call) or getattr(getattr(node, "value", 0), "denominator", 1) > 1


def _clash(function: Plain) -> Line:
    if function.hollow:
        raise Veto("every term of a sum is 0 or a pole over a pole")
    if not function.clashes:
        return ""
    whole = {name: value for name, value in function.clashes[0].items() if value.q == 1}
    return "The term is taken to end where it is a pole over a pole, as at ", place_of(whole), "."
