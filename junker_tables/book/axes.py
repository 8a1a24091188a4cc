"""The rows or the columns of a table: all of them, or those that an author has chosen."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.book.catalogue import TableKey
from junker_tables.book.order import printed_order
from junker_tables.combinatorics import Partition, Weight
from junker_tables.notation.labels import (
    NOTATIONS,
    SERIES,
    Notation,
    check_notation,
    family_letter,
    label,
    labeller,
    multiple,
)
from junker_tables.notation.symbols import Script, Symbol, product_text
from junker_tables.notation.user_symbols import Name, Symbols
from junker_tables.textio.numbers import exact


@dataclass(frozen=True)
class BasisAxis:
    """The rows or the columns of a whole table: a basis at one weight, in the printed order."""

    basis: Basis
    weight: Weight
    classical: bool = False  # whatever the notation; Schur functions have no other

    @property
    def keys(self) -> tuple[Partition, ...]:
        """The partition that indexes each row or column, in the printed order."""
        return printed_order(self.basis, self.weight)

    def check(self, notation: Notation) -> None:
        """Refuse the classical notation if the weight has more than one series."""
        check_notation(notation, len(self.weight) if self.weight[-1] else 1, "this table")

    def labels(self, notation: Notation, script: Script) -> Sequence[str]:
        """The label of each row or column, in the given notation and script."""
        self.check(notation)
        return _whole_labels(self, "classical" if self.classical else notation, script)


@lru_cache(maxsize=16)
def _whole_labels(axis: BasisAxis, notation: Notation, script: Script) -> tuple[str, ...]:
    return tuple(label(axis.basis, partition, notation, script) for partition in axis.keys)


class Letter(NamedTuple):
    """A letter in the labels: what `--symbols` calls it, our name for it, and the author's."""

    key: str
    usual: Name
    name: Name | None


class AxisLine(NamedTuple):
    """One row or column of a table: `factor` times the function at `place` in the whole table."""

    place: int
    factor: int = 1
    is_zero: bool = False  # for the chosen number of points


@dataclass(frozen=True)
class ChosenAxis:
    """The rows or the columns that an author has chosen, with the author's own symbols."""

    whole: BasisAxis
    lines: tuple[AxisLine, ...]
    family: str  # the key of its basis among the symbols
    symbols: Symbols = ()

    @property
    def basis(self) -> Basis:
        """The basis to which the functions on this axis belong."""
        return self.whole.basis

    @property
    def places(self) -> list[int]:
        """The index, from 0, that each chosen row or column has in the whole table."""
        return [line.place for line in self.lines]

    @cached_property
    def keys(self) -> tuple[Partition, ...]:
        """The partition that indexes each chosen row or column."""
        all_keys = self.whole.keys
        return tuple(all_keys[place] for place in self.places)

    @property
    def notations(self) -> tuple[Notation, ...]:
        """The notations in which the labels can be written. The classical one needs one series."""
        return NOTATIONS[:2] if self.whole.weight[-1] else NOTATIONS

    @property
    def is_renamed(self) -> bool:
        """Whether the author has given symbols of their own."""
        return bool(self.symbols)

    def only(self, positions: Iterable[int]) -> "ChosenAxis":
        """An axis with only the rows or columns at the given positions, counted from 0."""
        return replace(self, lines=tuple(self.lines[i] for i in positions))

    def vanishing(self, points: int | None) -> list[int]:
        """The positions of the functions that are 0 for the given number of points."""
        needs = (least_points(self.basis, partition) for partition in self.keys)
        return [i for i, least in enumerate(needs) if points and least > points]

    def labels(self, notation: Notation, script: Script) -> Sequence[str]:
        """The label of each chosen row or column, with its factor and the author's symbols."""
        self.whole.check(notation)
        return _labels(self, "classical" if self.whole.classical else notation, script)

    def letters(self, notation: Notation) -> list[Letter]:
        """The letters that occur in the labels, each with the author's name for it, if any."""
        notation = "classical" if self.whole.classical else notation
        if usual := family_letter(self.basis, notation):
            letters = {self.family: usual}
        else:
            letters = {x: x for x, degree in zip(SERIES, self.whole.weight, strict=False) if degree}
        scripts: tuple[Script, ...] = "latex", "plain", "unicode"
        return [
            Letter(
                key,
                Name(*(product_text([Symbol(letter)], script) for script in scripts)),
                dict(self.symbols).get(key),
            )
            for key, letter in letters.items()
        ]

    def facts(self) -> dict[str, Any]:
        """What the JSON of a table says about the chosen rows or columns."""
        return {
            "basis": self.basis.value,
            "numbers": [line.place + 1 for line in self.lines],
            "factors": [exact(line.factor, 1) for line in self.lines],
            "vanishes": [line.is_zero for line in self.lines],
        }


@lru_cache(maxsize=16)
def _labels(axis: ChosenAxis, notation: Notation, script: Script) -> tuple[str, ...]:
    names = {letter: name.spelt(script) for letter, name in axis.symbols}
    series = tuple(names.get(letter, letter) for letter in SERIES)
    write = labeller(axis.basis, notation, script, names.get(axis.family), series)
    return tuple(
        multiple(write(partition), exact(line.factor, 1), line.is_zero, script)
        for partition, line in zip(axis.keys, axis.lines, strict=True)
    )


def whole_axes(key: TableKey, symbols: Symbols = ()) -> tuple[ChosenAxis, ChosenAxis]:
    """All the rows and all the columns of a table."""
    given = dict(symbols)

    def axis(basis: Basis) -> ChosenAxis:
        family = basis.letter
        # As in the labels, s is a Schur function where the table has one, and else a power sum.
        if basis is Basis.SCHUR and "schur" in given:
            family = "schur"
        elif basis is Basis.POWER and not key.has_schur and "p" not in given and "s" in given:
            family = "s"
        whole = BasisAxis(basis, key.weight, key.has_schur)
        return ChosenAxis(whole, tuple(map(AxisLine, range(len(whole.keys)))), family, symbols)

    return axis(key.row_basis), axis(key.column_basis)


def renamings(sides: Iterable[object], notation: Notation, script: Script) -> list[tuple[str, str]]:
    """Each of the author's symbols in the labels of some axes, with the letter that it replaces."""
    axes = [axis for axis in sides if isinstance(axis, ChosenAxis)]
    letters = (letter for axis in axes for letter in axis.letters(notation))
    return [
        (name.spelt(script), usual.spelt(script))
        for _, usual, name in dict.fromkeys(letters)
        if name
    ]


def least_points(basis: Basis, partition: Partition) -> int:
    """The least number of points for which a member of a basis is not 0 (Junker §6).

    Power sums, complete and forgotten functions all have a term in one point alone.

    >>> [least_points(Basis.named(letter), ((2, 1), (0, 1))) for letter in "emp"]
    [3, 2, 1]
    """
    if basis is Basis.ELEMENTARY:
        return max(map(sum, partition))
    return len(partition) if basis in (Basis.MONOMIAL, Basis.AUGMENTED, Basis.SCHUR) else 1
