"""The words of an OCR file as it gives them: with styles, and perhaps without a box."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from math import isfinite
from typing import NamedTuple

Styles = frozenset[str]
"""Styles of text, by the names that ALTO and PAGE share. Only three change what is read."""

STRUCK, RAISED, LOWERED = "strikethrough", "superscript", "subscript"


class Extent(NamedTuple):
    """A box on a page, in the units of its OCR file. The top has the least y."""

    left: float
    top: float
    right: float
    bottom: float


class Run(NamedTuple):
    """A piece of a word that has the same styles throughout."""

    text: str
    styles: Styles


class Token(NamedTuple):
    """A word as an OCR file gives it, perhaps without a box.

    `struck` is the part of the word that is struck out, which `text` lacks.
    """

    text: str
    box: Extent | None
    struck: str = ""


class Line(NamedTuple):
    """A line of words in an OCR file. Its box has no height if only the baseline is known."""

    tokens: list[Token]
    box: Extent | None


def token(runs: Iterable[Run], box: Extent | None) -> Token:
    """The word that some runs spell, with raised and lowered text marked as in TeX.

    >>> token([Run("a", Styles()), Run("7", Styles([STRUCK])), Run("2", Styles([RAISED]))], None)
    Token(text='a^{2}', box=None, struck='7')
    """
    text, struck = [], []
    for mark, same in groupby(runs, _mark):
        piece = "".join(run.text for run in same)
        if mark == STRUCK:
            struck.append(piece)
        else:
            text.append(f"{mark}{{{piece.strip()}}}" if mark and piece.strip() else piece)
    return Token("".join(text).strip(), box, " ".join(struck).strip())


def _mark(run: Run) -> str:
    if STRUCK in run.styles:
        return STRUCK
    if RAISED in run.styles:
        return "^"
    return "_" if LOWERED in run.styles else ""


def bounding_box(coordinates: Sequence[str | float]) -> Extent | None:
    """The box around points that are given as x, y, x, y and so on.

    Editors write a single point, mostly the origin, for a word that was typed in.
    """
    try:
        numbers = [float(coordinate) for coordinate in coordinates]
    except ValueError:
        return None
    if not numbers or len(numbers) % 2 or not all(map(isfinite, numbers)):
        return None
    box = Extent(min(numbers[::2]), min(numbers[1::2]), max(numbers[::2]), max(numbers[1::2]))
    return None if box[:2] == box[2:] else box


def union(boxes: Iterable[Extent | None]) -> Extent | None:
    """The box around all of some boxes, or None if none is known."""
    return bounding_box([side for box in boxes if box for side in box])


def polygon(points: str) -> Extent | None:
    """The box around a polygon that is written as "x,y x,y …"."""
    return bounding_box(points.replace(",", " ").split())


def baseline(points: str) -> Extent | None:
    """A box without height, at the middle level of a baseline written as "x,y x,y …"."""
    if not (box := polygon(points)):
        return None
    level = (box.top + box.bottom) / 2
    return Extent(box.left, level, box.right, level)
