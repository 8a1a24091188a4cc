"""What may differ between printers, and between the libraries that hand out their books."""

from typing import Literal, NamedTuple


class Gaps(NamedTuple):
    """The room above and below a fraction's bar, in em.

    It is measured from the numerator's baseline, and to the top of a tall digit. A numerator with a
    descender is raised until it clears the bar.
    """

    above: float
    below: float


class Bar(NamedTuple):
    """The bar of a book's fractions: its weight, and how often it is lost."""

    weight: float = 0.4  # in points
    lost: float = 0  # the share of fractions that have no bar


class Minus(NamedTuple):
    """The minus sign of a book: its glyph, and where it stands."""

    sign: str  # a hyphen, an en dash, a minus sign or an em dash
    gap: float  # before the number, in em
    rise: float = 0  # above the place that the typeface gives it, in em
    at_edge: bool = False  # at the left of the column, and the number at its right


class Ruling(NamedTuple):
    """The rules of a book whose `Style` has any."""

    horizontals: bool = True  # whether rules part the rows as well as the columns
    double: float = 0  # points between two rules after the labels; with 0 there is one rule
    frame: float = 1  # the weight of the outer rules, as a multiple of the others'
    uneven: float = 0  # by what share a rule may be heavier or lighter than usual
    broken: float = 0  # the share of the rules' length that took no ink


class Turning(NamedTuple):
    """Tables on their side, with their headings. One too tall to lie on the page stays upright."""

    share: float
    angles: tuple[int, ...]  # to choose from: 90 is a turn to the left, and -90 to the right


class Typography(NamedTuple):
    """The details of a book's print. What is None is left to the habits of the printer."""

    gaps: Gaps | None = None
    bar: Bar = Bar()
    minus: Minus | None = None
    ruling: Ruling | None = None
    turning: Turning | None = None


class Watermark(NamedTuple):
    """One long line of text across the page."""

    live: bool  # text in a PDF, or else ink in the picture
    angle: float = 60  # in degrees, from the horizontal
    size: float = 9  # in points
    grey: float = 0.55  # 0 is black, and 1 white
    font: str = "Helvetica"  # one of the standard fonts of PDF
    share: float = 1  # of the pages


class Layers(NamedTuple):
    """A sharp mask of one bit, which says where the ink is, over coarse layers of colour."""

    mask: Literal["stencil", "Mask", "SMask"]
    coarseness: int = 4  # pixels of the mask across one pixel of colour
