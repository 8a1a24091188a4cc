"""The table that an author wants: some rows and columns, for so many points, in their symbols."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, groupby
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.book.axes import ChosenAxis, whole_axes
from junker_tables.book.catalogue import TableKey, key_of_stem
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError
from junker_tables.notation.label_factors import factors_of
from junker_tables.notation.labels import Notation, labeller
from junker_tables.notation.user_symbols import Symbols
from junker_tables.textio.notes import note

_FLAGS = "--rows", "--columns", "--points", "--common-denominator", "--transpose"
_LONGEST_LIST = 24  # characters of row numbers in the name of a file
_NUMBERS = r"[0-9a-f_-]+?"
_STEM = re.compile(
    rf"(.+?)(-rows-{_NUMBERS})?(-columns-{_NUMBERS})?(-points-[0-9]+)?(-integral)?(-transposed)?"
)
_TITLE = re.compile(
    r"kind [a-z:]+(, in part)?(, for [0-9]+ points?)?(, in whole numbers)?(, transposed)?"
)


class Span(NamedTuple):
    """Rows or columns by their numbers, from 1. Without a `last` it runs to the end."""

    first: int
    last: int | None


class Named(NamedTuple):
    """A row or a column by its label, with each member of a basis that the label may mean."""

    text: str
    meanings: tuple[tuple[Basis, Partition], ...]


Choice = Span | Named


@dataclass(frozen=True)
class View:
    """An author's choices for a table: rows, columns, number of points, form and symbols.

    `rows` and `columns` are those of the whole table, before it is transposed.
    """

    rows: tuple[Choice, ...] = ()
    columns: tuple[Choice, ...] = ()
    points: int | None = None
    common_denominator: bool = False
    transpose: bool = False
    symbols: Symbols = ()

    def __bool__(self) -> bool:
        return self != View()

    @property
    def flags(self) -> list[str]:
        """The flags of the given options that change a table's entries or their places."""
        given = self.rows, self.columns, self.points, self.common_denominator, self.transpose
        return list(compress(_FLAGS, given))

    def axes(self, key: TableKey) -> tuple[ChosenAxis, ChosenAxis]:
        """The chosen rows and columns of a table, found without computing its entries."""
        rows, columns = whole_axes(key, self.symbols)
        return (
            rows.only(places_of(self.rows, rows, "row", key.title)),
            columns.only(places_of(self.columns, columns, "column", key.title)),
        )

    def note_repeats(self, key: TableKey) -> None:
        """Give a note if --rows or --columns names the same row or column twice."""
        axes = whole_axes(key, self.symbols)
        sides = zip(("row", "column"), (self.rows, self.columns), axes, strict=True)
        for side, choices, axis in sides:
            places = _as_given(choices, axis, side, key.title)
            if len(set(places)) < len(places):
                note(f"a {side} that --{side}s names twice is shown once, in its first place.")

    def is_whole(self, key: TableKey) -> bool:
        """Whether the chosen columns include all that do not vanish, so that rows stay true."""
        all_columns, chosen = whole_axes(key)[1], self.axes(key)[1]
        return {*all_columns.places} - {*all_columns.vanishing(self.points)} <= {*chosen.places}


def places_of(choices: Sequence[Choice], axis: ChosenAxis, side: str, title: str) -> list[int]:
    """The indices, from 0, of the chosen rows or columns, each once and in the order given.

    No choice at all means all of them.
    """
    # A column that stood twice would falsify the rows.
    return list(dict.fromkeys(_as_given(choices, axis, side, title)) or range(len(axis.places)))


def _as_given(choices: Sequence[Choice], axis: ChosenAxis, side: str, title: str) -> list[int]:
    count = len(axis.places)
    places: list[int] = []
    for choice in choices:
        if isinstance(choice, Named):
            places.append(_place_of(choice, axis, side, title))
        elif (highest := max(choice.first, choice.last or 0)) > count:
            raise InputError(f"{title} has no {side} {highest}. Choose from 1 to {count}.")
        else:
            places += range(choice.first - 1, choice.last or count)
    return places


def _place_of(label: Named, axis: ChosenAxis, side: str, title: str) -> int:
    places = {
        axis.keys.index(partition)
        for basis, partition in label.meanings
        if basis is axis.basis and partition in axis.keys
    }
    if axis.is_renamed:
        places |= _in_own_symbols(label, axis)
    if len(places) > 1:
        raise InputError(
            f"{label.text!r} names one {side} of {title} in your symbols and another in ours. "
            "Give its number."
        )
    if not places:
        example = axis.labels("junker", "plain")[0]
        raise InputError(
            f"{title} has no {side} {label.text!r}. Give a label such as {example!r}, or a number "
            f"from 1 to {len(axis.places)}."
        )
    return places.pop()


def _in_own_symbols(label: Named, axis: ChosenAxis) -> set[int]:
    """The indices of the rows or columns that a label names in the author's own symbols."""
    texts = [label.text]
    if not label.text.startswith("m"):  # a sum in our letters, however it was spelt
        write = labeller(Basis.MONOMIAL, "junker", "plain")
        texts += (write(key) for basis, key in label.meanings if basis is Basis.MONOMIAL)
    readings = set(map(factors_of, texts)) - {None}
    return {
        place
        for notation in axis.notations
        for place, text in enumerate(axis.labels(notation, "plain"))
        if factors_of(text) in readings
    }


def title_of(key: TableKey, view: View) -> str:
    """The heading of a table, followed by what the author's choices have made of it."""
    phrases = [key.title]
    if view.rows or view.columns:
        phrases.append("in part")
    if view.points:
        phrases.append(f"for {points_text(view.points)}")
    if view.common_denominator:
        phrases.append("in whole numbers")
    if view.transpose:
        phrases.append("transposed")
    return ", ".join(phrases)


def stem_of(key: TableKey, view: View) -> str:
    """The name of a table's files without extension, which shows the author's choices.

    Symbols, like a notation, leave the name as it is.

    >>> stem_of(TableKey((3, 2), "f"), View((Span(1, 3), Span(5, 5)), points=2))
    'nr-066-rows-1-3_5-points-2'
    """
    parts = [key.stem]
    for index, (side, choices) in enumerate([("rows", view.rows), ("columns", view.columns)]):
        if choices:
            numbers = numbers_text(view.axes(key)[index].places)
            if len(numbers) > _LONGEST_LIST:
                from hashlib import sha256

                numbers = sha256(numbers.encode()).hexdigest()[:10]
            parts += side, numbers
    if view.points:
        parts += "points", str(view.points)
    if view.common_denominator:
        parts.append("integral")
    if view.transpose:
        parts.append("transposed")
    return "-".join(parts)


def points_text(points: int) -> str:
    """Write a number of points, as "1 point" or "3 points"."""
    return "1 point" if points == 1 else f"{points} points"


def numbers_text(places: Sequence[int]) -> str:
    """Write indices from 0 as ranges of numbers from 1, for the name of a file.

    >>> numbers_text([0, 1, 2, 4])
    '1-3_5'
    """
    pieces = []
    for _, group in groupby(enumerate(places), lambda pair: pair[1] - pair[0]):
        first, *others = (place + 1 for _, place in group)
        pieces.append(f"{first}-{others[-1]}" if others else str(first))
    return "_".join(pieces)


def read_stem(stem: str) -> tuple[TableKey, list[str]] | None:
    """The table that a file's name stands for, and the options that the name shows; or None.

    >>> read_stem("w4-3-f-columns-2_5-transposed")
    (TableKey(weight=(4, 3), kind='f'), ['--columns', '--transpose'])
    """
    match = _STEM.fullmatch(stem)
    if not (match and (key := key_of_stem(match[1]))):
        return None
    return key, list(compress(_FLAGS, match.groups()[1:]))


def options_in_title(title: str) -> list[str]:
    """The options that a table's heading shows it to have been written with.

    >>> options_in_title("Nr. 48, weight (2,2), kind f, for 2 points: monomial functions")
    ['--points']
    """
    match = _TITLE.search(title)
    return list(compress(["--rows or --columns", *_FLAGS[2:]], match.groups())) if match else []


def check_symbols(keys: Sequence[TableKey], symbols: Symbols, notation: Notation) -> None:
    """Refuse symbols that give two things in a table one name, and note those that go unused."""
    used: set[str] = set()
    for key in keys if symbols else ():
        letters = [letter for axis in whole_axes(key, symbols) for letter in axis.letters(notation)]
        used |= {letter.key for letter in letters}
        for script in "latex", "plain", "unicode":
            meanings: dict[str, str] = {}
            for letter in letters:
                name = (letter.name or letter.usual).spelt(script)
                if meanings.setdefault(name, letter.key) != letter.key:
                    raise InputError(
                        f"--symbols makes {name} stand for both {meanings[name]} and {letter.key} "
                        f"in {key.title}. Give each a name of its own."
                    )
    if unused := [letter for letter, _ in symbols if letter not in used]:
        note(
            f"--symbols renames {', '.join(unused)}, which no label has here. Monomial functions "
            "have coordinates in Junker's notation, and the letter m in the others."
        )
