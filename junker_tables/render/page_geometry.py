"""The page for which a table is laid out. All lengths are in TeX's points."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from junker_tables.errors import InputError
from junker_tables.render.latex_metrics import Font, computer_modern

_UNITS = {"pt": 1, "bp": 72.27 / 72, "mm": 72.27 / 25.4, "cm": 72.27 / 2.54, "in": 72.27, "pc": 12}
_SHORTEST, _LONGEST = 50 * _UNITS["mm"], 5_000 * _UNITS["mm"]  # TeX knows no length above 5.7 m
SPARE = 1.0  # is kept back of a known length, for the rounding of many small widths
_FLOAT_STYLE = 12.0  # what a class may add to the height of a float
_BETWEEN_COLUMNS = 20.0
POINTS = 10, 9, 8  # the three sizes of type, where we choose them
_SIZES = (5.0, 3.99, 12.0), (4.63, 3.67, 11.0), (4.26, 3.67, 9.5)


class Measure(NamedTuple):
    """A width to fill, and the height that a caption takes there."""

    width: float
    caption: float = 0.0  # of one line, with the space around it
    caption_growth: float = 0.0  # for each further character

    def caption_height(self, characters: int) -> float:
        """The height that a caption of so many characters takes at this width."""
        return self.caption + self.caption_growth * characters

    def resized(self, width: float) -> "Measure":
        """The measure for another width, at which a caption takes more or fewer lines."""
        return Measure(width, self.caption, self.caption_growth * self.width / width)


class Surroundings(NamedTuple):
    """What `--fit` has found in a paper, apart from its lengths."""

    rare: frozenset[str]  # of those in latex_workarounds.RARE
    inputs: frozenset[str]  # the stems of the files that it names
    inputs_in_frames: bool


@dataclass(frozen=True)
class Page:
    """The room that a page has for a table, and the type in which tables are set there.

    `column` is None unless the page has two columns. `fonts` has three sizes, the largest first.
    """

    text: Measure
    column: Measure | None
    height: float
    fonts: tuple[Font, ...]
    rules: float = 10.0  # the height that the three rules of a table take
    least_gap: float = 3.0  # on either side of a column
    slides: bool = False
    short_titles: bool = True  # whether \caption takes one; that of AASTeX does not
    sideways: tuple[float, float] | None = None  # width and height, unless they are just exchanged
    shares: Mapping[str, float] = field(default_factory=dict)  # of the width, by a table's stem
    surroundings: Surroundings | None = None

    def turned(self) -> "Page":
        """The page as a sideways table finds it."""
        width, height = self.sideways or (self.height - _FLOAT_STYLE, self.text.width)
        return replace(self, text=self.text.resized(width), column=None, height=height)

    def of_table(self, stem: str) -> "Page":
        """The page for one table, made narrower if TeX found that table wider than estimated."""
        text, column = (
            m and m._replace(width=m.width * self.shares.get(stem, 1))
            for m in (self.text, self.column)
        )
        return replace(self, text=text or self.text, column=column)

    def in_two_columns(self) -> "Page":
        """The page with two columns, each of about half its width unless they were measured."""
        half = self.text.resized((self.text.width - _BETWEEN_COLUMNS) / 2)
        return replace(self, column=self.column or half)


def _fonts(*commands: str) -> tuple[Font, ...]:
    single = r"\renewcommand{\baselinestretch}{1}"
    return tuple(computer_modern(single + c, *s) for c, s in zip(commands, _SIZES, strict=True))


# A plain article has 345 pt by 550 pt. What is kept back leaves room for the caption, and lets the
# same file fit the 11 pt and 12 pt articles, whose type grows faster than their pages.
_NAMED = _fonts(r"\normalsize", r"\small", r"\footnotesize")
ARTICLE = Page(Measure(333.0), None, 388.0, _NAMED, 0.0, 1.5, sideways=(465.0, 300.0))
TWO_COLUMN_ARTICLE = replace(ARTICLE, column=Measure(215.0))


def page_of(width: float | None, height: float | None) -> Page:
    """A page whose text has the given width and height, or else those of a plain article.

    The type has fixed sizes, as nothing is known of the document's own.
    """
    pairs = zip(POINTS, _SIZES, strict=True)
    sizes = (rf"\fontsize{{{size}}}{{{skip:g}}}\selectfont" for size, (*_, skip) in pairs)
    width = width or 345.0
    return Page(Measure(width - SPARE, 42.0, 100 / width), None, height or 550.0, _fonts(*sizes))


def as_length(text: str, option: str) -> float:
    """Read the length that an option gives, such as 170mm, in TeX's points.

    >>> round(as_length("170 mm", "--width")), as_length("6,5in", "--width")
    (484, 469.755)
    """
    match = re.fullmatch(r"\s*([0-9]{0,6}[.,]?[0-9]{1,9})\s*([a-z]{2})\s*", text.lower())
    if not match or match[2] not in _UNITS:
        raise InputError(
            f"{option} {text[:30]!r} is no length. Give a number and one of the units "
            f"{', '.join(_UNITS)}, as in 170mm."
        )
    length = float(match[1].replace(",", ".")) * _UNITS[match[2]]
    if not _SHORTEST <= length <= _LONGEST:
        raise InputError(f"{option} {text} holds no table. Give a length from 50mm to 5000mm.")
    return length
