"""Proving that an expression is 0 for all whole values of several letters, case by case.

A case writes each letter as a linear form in some free whole numbers. In it the expression gets a
recurrence along one of them, valid wherever certain polynomials do not vanish. If one of these
changes its sign, as n - m does, the case is split into n ≥ m and m ≥ n. Otherwise they vanish only
near the edges. These edges, and the first values of the recurrence, are cases with one free number
less. With none left, a case is one exact value.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from junker_tables import limits
from junker_tables.coefficients.formula_text import Formula
from junker_tables.coefficients.rational_functions import ONE, ZERO, Field, Scalar
from junker_tables.errors import JunkerError, LimitError
from junker_tables.holonomic.boundary_terms import Fractional
from junker_tables.holonomic.cell_decomposition import offsets
from junker_tables.holonomic.expression_reader import Expression, Reader, formula_tree, letters_of
from junker_tables.holonomic.formatting import expanded
from junker_tables.holonomic.hypergeometric_terms import UndefinedPart
from junker_tables.holonomic.operators import determined_by
from junker_tables.holonomic.term_algebra import scalar
from junker_tables.holonomic.validity_region import Region
from junker_tables.syntax.tree import Sum, replaced

_Images = tuple[Scalar, ...]
_WIDEST_EDGE = 60
_NEAR = 20


class Case(NamedTuple):
    """One step of a proof by cases: a recurrence that holds after a substitution.

    With the `letters` so replaced, the `recurrence` in `variable` holds from `valid_from` on.
    """

    letters: Mapping[str, Formula]
    variable: str
    recurrence: tuple[Formula, ...]
    valid_from: Mapping[str, int]


class UnsettledCase(Exception):
    """A proof by cases has reached a `place` where the value is not seen to be 0."""

    def __init__(self, place: Mapping[str, int]) -> None:
        self.place = place


def difference(left: Expression, right: Expression) -> Expression:
    """The expression left - right. An error in it quotes the text of both sides."""
    text, shift = f"{left.source.text} = {right.source.text}", len(left.source.text) + 3
    tree = Sum(0, ((False, left.tree), (True, replaced(right.tree, {}, shift))))
    return Expression(left.source._replace(text=text), tree)


class ProofByCases:
    """A proof by cases that an expression is 0 for all whole values of the letters in `names`."""

    def __init__(self, expression: Expression, names: Sequence[str]) -> None:
        self.expression, self.names, self.forms = expression, names, Field(names)
        self.letters = [*names, *letters_of([expression])]
        self.recurrences: list[Case] = []
        self.values = 0

    def prove(self, start: int) -> None:
        """Return if the expression is 0. Else raise `UnsettledCase`, or another obstacle.

        The first letter runs from `start` on, and the others from 0.

        Each unit of an offset, as in n + 45, costs a case. So the wider claim without it is tried
        first.
        """
        starts = dict.fromkeys(self.names, 0) | {self.names[0]: start}
        far = {n: -k for n, k in offsets(self.expression.tree, self.names).items() if k > _NEAR}
        if far:
            with suppress(UnsettledCase, JunkerError):
                return self._prove_from(starts | far)
        return self._prove_from(starts)

    def _prove_from(self, starts: Mapping[str, int]) -> None:
        self.recurrences, self.values, seen = [], 0, set()
        waiting = [tuple(self.forms.letter(name) + starts[name] for name in self.names)]
        for images in waiting:
            if (key := self._key(images)) not in seen:
                seen.add(key)
                if len(seen) > limits.MAX_CASES:
                    raise LimitError(f"the proof needs more than {limits.MAX_CASES:,} cases.")
                for change in self._reduced(images):
                    waiting.append(tuple(self.forms.substitute(image, change) for image in images))

    def _key(self, images: _Images) -> Hashable:
        """A key for a case that does not depend on what its free numbers are called."""
        slopes = (
            tuple(self.forms.derivative(image, name) for image in images) for name in self.names
        )
        origin = dict.fromkeys(self.names, ZERO)
        return *sorted(slopes), *(self.forms.substitute(image, origin) for image in images)

    def _reduced(self, images: _Images) -> Sequence[Mapping[str, Scalar]]:
        """The substitutions that lead to the cases on which this one rests."""
        uses = {n: sum(n in self.forms.variables(image) for image in images) for n in self.names}
        free = sorted(filter(uses.__getitem__, self.names), key=uses.__getitem__)
        texts = {
            n: expanded(self.forms, image) for n, image in zip(self.names, images, strict=True)
        }
        trees = {n: formula_tree(text, self.names) for n, text in texts.items()}
        given = self.expression._replace(tree=replaced(self.expression.tree, trees))
        if not free:
            reader = self._reader(self.names[0])
            value = scalar(reader.at(given, 0))  # no whole letter is left in it
            _check_no_hidden_integers(reader)
            if value is None or not reader.field.is_zero(value):
                raise UnsettledCase({name: int(text) for name, text in texts.items()})
            self.values += 1
            return []
        obstacles = []
        for n in free:
            try:
                return self._along(n, [name for name in free if name != n], given, texts)
            except LimitError as obstacle:
                obstacles.append(obstacle)
            except UndefinedPart:
                far = dict.fromkeys(free, ONE * _WIDEST_EDGE)
                place = (int(self.forms.substitute(image, far)) for image in images)
                raise UnsettledCase(dict(zip(self.names, place, strict=True))) from None
        raise obstacles[0]

    def _along(
        self, n: str, others: Sequence[str], given: Expression, texts: Mapping[str, Formula]
    ) -> Sequence[Mapping[str, Scalar]]:
        """Derive a recurrence in n for one case, and give substitutions to the cases left."""
        reader = self._reader(n)
        reader.take_as_whole(others)
        reader.splitting = True
        field, region = reader.field, reader.region
        try:
            operator, start = reader.recurrence([given])
        except Fractional as slope:
            name, q = slope.name, slope.denominator
            return [{name: q * self.forms.letter(name) + rest} for rest in range(q)]
        except JunkerError:
            if others and (halves := self._halves(region)):
                return halves
            raise
        _check_no_hidden_integers(reader)
        if others:
            region.note(operator[-1])
            if halves := self._halves(region):
                return halves
            edges = _edges(field, region.factors(), [n, *others])
        else:
            edges = {n: determined_by(field, operator, n, start).stop - len(operator) + 1}
        self.recurrences.append(Case(texts, n, tuple(map(field.formula, operator)), dict(edges)))
        edges[n] += len(operator) - 1
        return [{name: ONE * j} for name, width in edges.items() for j in range(width)]

    def _halves(self, region: Region) -> list[Mapping[str, Scalar]]:
        """Two substitutions that split a case at a linear form with slopes of both signs."""
        forms = filter(None, map(region.form, region.factors()))
        mixed = [f.slopes for f in forms if min(f.slopes.values()) < 0 < max(f.slopes.values())]
        if not mixed:
            return []
        slopes = min(mixed, key=lambda form: sum(map(abs, form.values())))
        up, down = (pick(slopes, key=slopes.__getitem__) for pick in (max, min))
        both = self.forms.letter(up) + self.forms.letter(down)
        return [{up: both}, {down: both}]

    def _reader(self, n: str) -> Reader:
        reader = Reader(self.letters, n, None)
        reader.field.work = self.forms.work
        return reader


def _check_no_hidden_integers(reader: Reader) -> None:
    """Refuse a proof in which a letter was taken to be whole without being named as such."""
    if reader.whole:
        raise JunkerError(f"{min(reader.whole)} counts factors. Name it with --whole too.")


def _edges(field: Field, factors: Sequence[Scalar], names: Sequence[str]) -> dict[str, int]:
    """Values of the letters from which on each factor has only coefficients of one sign.

    Its constant term is among these, so it has no zero there.
    """
    edges = dict.fromkeys(names, 0)

    def wider() -> Iterator[dict[str, int]]:
        for step in range(_WIDEST_EDGE):
            for moved in (*([name] for name in names), names):
                yield edges | {name: edges[name] + step for name in moved}

    def clear(factor: Scalar, corner: Mapping[str, int]) -> bool:
        top = field.compose(
            field.parts(factor)[0], {n: field.letter(n) + k for n, k in corner.items()}
        )
        constant = top[(0,) * len(field.names)]
        return all(value * constant > ZERO for value in top.coeffs())

    for factor in factors:
        wide_enough = next((corner for corner in wider() if clear(factor, corner)), None)
        if wide_enough is None:
            raise LimitError(
                f"{field.formula(factor)[:70]} may vanish at letters above {_WIDEST_EDGE}."
            )
        edges = wide_enough
    return edges
