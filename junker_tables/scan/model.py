"""The types that pass between the steps of a comparison. They hold no logic."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from junker_tables.combinatorics import Weight
from junker_tables.table_readers.cell_values import Cells

Truth = Sequence[Sequence[str]]
"""The right entries of a table as text, with zeros blank."""

Box = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels."""


class SourceModel(NamedTuple):
    """What a kind of source, such as typed text, OCR text or an image, can get wrong."""

    name: str
    keeps_places: bool  # an entry was printed in the cell in which it was read
    confuses: bool  # it may lose a minus or half of a fraction, or take 6 for 0


TYPED = SourceModel("typed", keeps_places=True, confuses=False)
OCR = SourceModel("ocr", keeps_places=False, confuses=True)
IMAGE = SourceModel("image", keeps_places=True, confuses=False)
"""The reader of images says of each `Cell` whether it is sure."""


class LabelBoxes(NamedTuple):
    """Where the two labels of a cell stand in the picture of its sheet, if it shows them."""

    row: Box | None = None
    column: Box | None = None


class Cell(str):
    """The text of a cell in an image, with its box in the picture of its sheet.

    Unless it is `sure`, it is blank. Its `guess` then only helps to find the table. A plain string
    is a cell that is sure and has no box.
    """

    guess: str
    sure: bool
    box: Box
    labels: LabelBoxes = LabelBoxes()

    @classmethod
    def of(cls, guess: str, sure: bool = True, box: Box = (0, 0, 0, 0)) -> "Cell":
        """Make a cell from the text that was read in it. An unsure one counts as blank."""
        cell = cls(guess if sure else "")
        cell.guess, cell.sure, cell.box = guess, sure, box
        return cell


class Word(NamedTuple):
    """A word on a page, with its box. The unit is the same both ways, and y grows downwards."""

    text: str
    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        """The horizontal position of the middle of the word."""
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        """The vertical position of the middle of the word."""
        return (self.top + self.bottom) / 2

    @property
    def height(self) -> float:
        """The height of the word's box."""
        return self.bottom - self.top


class Glyph(NamedTuple):
    """A sign in an image. `x` and `y` are its middle, and `rival` is the next likeliest sign."""

    sign: str
    x: float
    y: float
    width: float
    size: float
    present: float  # this and the next four are beliefs, from 0 to 1
    right: float  # that this is its sign, and no other that may stand in a number
    letter: float
    opens: float
    upright: float = 1.0
    rival: str = ""


class Rule(NamedTuple):
    """A printed line in an image, as an array of points. Rules that touch have one `frame`."""

    is_across: bool
    points: Any
    frame: int


class Stains(NamedTuple):
    """Arrays of points in an image with ink that is no glyph and no rule."""

    dark: Any  # which may be print, or hide some
    grey: Any  # a stamp through which print would show


class Heading(NamedTuple):
    """What the lines above a table say of it.

    `number` is as read, and empty after a lone "Nr.": a table that runs over two pages has that on
    the left one, and its number `alone` on the right one.
    """

    kind: str | None = None
    number: str | None = None
    alone: bool = False
    weight: Weight | None = None
    text: str = ""
    written_with: tuple[str, ...] = ()  # such as --transpose, if it is not the table as it stands


class Picture(NamedTuple):
    """The image of a table with its labels, set upright."""

    jpeg: bytes
    width: int
    height: int
    labelled: bool  # whether its rows have labels, by which blank ones are found too


@dataclass
class Sheet:
    """A table as it was read, or a piece of one: a page, or some of its columns.

    A side whose labels were not read has an empty list of texts.
    """

    heading: Heading
    row_texts: list[str]
    column_texts: list[str]
    cells: list[Cells]
    ordered: bool = True  # False where the columns were gathered from the terms of equations
    number_after: str | None = None  # on the facing page
    page: int | None = None  # of the file, from 1 on, if it has pages
    printed_page: int | None = None  # the number that stands on that page
    file: str | None = None  # if the pages of several files are read as one book
    picture: Picture | None = None  # if it was read from an image
    notation: str | None = None  # that of its labels, if the user has said it
    line_above: Sequence[str] = ()  # the cells of prose right above it, which may be its titles
    facts: dict[str, Any] = field(default_factory=dict)  # what its JSON says, numbers as text

    @cached_property
    def width(self) -> int:
        """The number of columns: the length of the header or of the longest row."""
        return max(len(self.column_texts), *map(len, self.cells))


class Rows(NamedTuple):
    """Part of a page whose format marks the cells. A line of prose is a row with one cell."""

    rows: Iterable[Cells]


class Words(NamedTuple):
    """Part of a page whose format gives positions. If it was `scanned`, it may lie askew."""

    words: Iterable[Word]
    scanned: bool = False


class Glyphs(NamedTuple):
    """Part of a page that was read from an image, which is set upright and in type of size `em`."""

    glyphs: list[Glyph]
    rules: list[Rule]
    stains: Stains
    em: float
    image: Any


@dataclass
class Page:
    """One page, as a reader gives it. A file without pages is one page without a number.

    A part is a sheet already where the format marks the labels too, as JSON does.
    """

    parts: Sequence[Rows | Words | Glyphs | Sheet | Heading]
    number: int | None = None
    file: str | None = None  # if the pages of several files are read as one book
    unused: list[str] = field(default_factory=list)  # what the reader left out, and why
    lost_numbers: bool = False  # whether a number that a person sees is among that
    folios: set[int] = field(default_factory=set)  # the numbers that may be printed as its own


class Unchecked(NamedTuple):
    """Something that was seen and not compared. If it `fails`, the status cannot be 0."""

    what: str  # "file", "page", "heading", "table", "label", "image", "watermark" or "text"
    reason: str
    file: str | None = None
    page: int | None = None
    heading: Heading = Heading()
    fails: bool = False


@dataclass
class Contents:
    """The sheets that were cut from some pages, and what else was seen there."""

    sheets: list[Sheet] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
