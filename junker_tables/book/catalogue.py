"""Which tables there are and what they are called: Nr. 1-108, and all those beyond the book."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import KINDS, Basis, bases_of, check_schur, kind_of
from junker_tables.book.order import BOOK_WEIGHTS
from junker_tables.combinatorics import Weight, count_above, count_at_least
from junker_tables.errors import InputError, LimitError


class TableKey(NamedTuple):
    """The weight and the kind, which together name a table."""

    weight: Weight
    kind: str

    @property
    def number(self) -> int | None:
        """Junker's number of the table, or None if it is not in the book."""
        return _NUMBERS.get(self)

    @property
    def row_basis(self) -> Basis:
        """The basis of the functions that the rows expand."""
        return bases_of(self.kind)[0]

    @property
    def column_basis(self) -> Basis:
        """The basis in which the rows are expanded."""
        return bases_of(self.kind)[1]

    @property
    def has_schur(self) -> bool:
        """Whether the rows or the columns are Schur functions.

        Such a table is of one series, and has classical labels.
        """
        return Basis.SCHUR in bases_of(self.kind)

    @property
    def series(self) -> int:
        """The number of series, counted up to the last in which the weight has a degree."""
        return len(self.weight) if self.weight[-1] else 1

    @property
    def cells(self) -> int:
        """The number of cells in the table, which is the square of its number of rows."""
        return count_at_least(self.weight, None) ** 2

    @property
    def stem(self) -> str:
        """The name of the table's files without extension: nr-048 in the book, w4-3-f outside."""
        if self.number:
            return f"nr-{self.number:03}"
        return "w" + "-".join([*map(str, self.weight), self.kind.replace(":", "-")])

    @property
    def title(self) -> str:
        """The heading of the table, such as "Nr. 48, weight (2,2), kind f"."""
        rest = f"({weight_text(self.weight)}), kind {self.kind}"
        return f"Nr. {self.number}, weight {rest}" if self.number else f"Weight {rest}"

    @property
    def description(self) -> str:
        """A phrase that says which functions the table writes in terms of which."""
        return f"{self.row_basis.members} in terms of {self.column_basis.members}"

    @property
    def rank(self) -> tuple[int, int, int, Weight, bool, str]:
        """A sort key that puts the book's tables first, and then the others by total weight."""
        falling = tuple(-degree for degree in self.weight)
        return (
            self.number or len(BOOK) + 1,
            sum(self.weight),
            len(falling),
            falling,
            ":" in self.kind,
            self.kind,
        )


BOOK = tuple(TableKey(weight, kind) for weight in BOOK_WEIGHTS for kind in KINDS)
_NUMBERS = {key: number for number, key in enumerate(BOOK, start=1)}


def weight_text(weight: Weight) -> str:
    """Write a weight as its degrees with commas between them, such as 4,3."""
    return ",".join(map(str, weight))


def kinds_among(keys: Iterable[TableKey]) -> dict[str, tuple[Basis, Basis]]:
    """Junker's six kinds and any further kinds of the given tables, each with its two bases."""
    return KINDS | {kind: bases_of(kind) for kind in sorted({key.kind for key in keys})}


def further_bases(keys: Iterable[TableKey]) -> list[Basis]:
    """The bases of the given tables that do not occur in Junker's book."""
    used = {basis for key in keys for basis in bases_of(key.kind)}
    return [basis for basis in Basis if basis in used and basis.definition.meaning]


def key_of_number(number: int) -> TableKey:
    """The weight and kind of the table with Junker's number. Any but 1 to 108 is refused."""
    if isinstance(number, bool) or not isinstance(number, int) or not 1 <= number <= len(BOOK):
        raise InputError(
            f"there is no table Nr. {number!r}. The book has Nr. 1 to {len(BOOK)}; "
            "select any other table by its weight and kind."
        )
    return BOOK[number - 1]


def key_of_stem(stem: str) -> TableKey | None:
    """The table whose files have the given name without extension, or None.

    >>> key_of_stem("w4-3-f"), key_of_stem("notes")
    (TableKey(weight=(4, 3), kind='f'), None)
    """
    try:
        if match := re.fullmatch(r"nr-([0-9]{3})", stem):
            return key_of_number(int(match[1]))
        if match := re.fullmatch(r"w((?:[0-9]{1,3}-){2,})([a-z-]{1,5})", stem):
            weight = as_weight(map(int, match[1].split("-")[:-1]))
            key = as_key(weight, as_kind(match[2].replace("-", ":")))
            return key if key.stem == stem else None
    except (InputError, LimitError):
        pass
    return None


WHOLE = r"\s*([0-9]{1,100})\s*"


def parse_degrees(text: str) -> list[int]:
    """Read the numbers of a weight, with or without brackets around them."""
    pieces = re.sub(r"^\s*\((.*)\)\s*$", r"\1", text).split(",")
    if not all(re.fullmatch(WHOLE, piece) for piece in pieces):
        raise InputError(
            f"{text!r} is not a weight. Give a total weight from 1 on, such as 6, "
            "or one degree for each series, such as 4,3."
        )
    return [int(piece) for piece in pieces]


def as_weight(degrees: Iterable[int]) -> Weight:
    """Check a weight and give it its standard length: at least two, with no zero after that.

    >>> as_weight([3]), as_weight([2, 1, 0])
    ((3, 0), (2, 1))
    """
    weight = tuple(degrees)
    if not all(isinstance(n, int) and not isinstance(n, bool) and n >= 0 for n in weight):
        raise InputError(f"weight {weight} must consist of whole numbers from 0 on, as in (3, 2).")
    if not any(weight):
        raise InputError(f"weight {weight_text(weight)} has no table. Give a weight of 1 or more.")
    while not weight[-1]:
        weight = weight[:-1]
    if len(weight) > limits.MAX_SERIES:
        raise LimitError(
            f"weight {weight_text(weight)} has {len(weight)} series. "
            f"Give at most {limits.MAX_SERIES}."
        )
    return weight if len(weight) > 1 else (*weight, 0)


def as_kind(kind: str) -> str:
    """Check the name of a kind, and give its standard spelling.

    >>> as_kind("F"), as_kind("complete:m"), as_kind("p:e")
    ('f', 'h:m', 'a')
    """
    if not isinstance(kind, str) or not (":" in kind or kind.lower() in KINDS):
        raise InputError(
            f"there is no kind {kind!r}. The kinds are a, b, c, d, e and f, and pairs of bases "
            "such as h:m."
        )
    return kind_of(*bases_of(kind.lower()))


def as_key(weight: Weight, kind: str) -> TableKey:
    """The key of a table, after checking that Schur functions are asked for only in one series."""
    key = TableKey(weight, kind)
    if key.has_schur:
        check_schur(key.series, f"weight {weight_text(weight)}")
    return key


def check_size(weight: Weight, max_size: int) -> None:
    """Refuse a weight whose tables have too many rows, from the count alone."""
    if sum(weight) > limits.MAX_WEIGHT:
        raise LimitError(
            f"weight {weight_text(weight)} is above the limit of {limits.MAX_WEIGHT} on the total "
            "weight. Choose a lower one."
        )
    if count := count_above(weight, max_size):
        raise LimitError(
            f"weight {weight_text(weight)} has {count} partitions, above the limit of "
            f"{max_size:,} rows. Raise it with --max-size, or get a single row with "
            "`junker-tables expand`."
        )
