"""The words of an OCR file as it gives them: with styles, and perhaps without a box."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from math import isfinite
from typing import NamedTuple

Styles = frozenset[str]
"""In the words that ALTO and PAGE share. Only the next three change what is read."""

STRUCK, RAISED, LOWERED = "strikethrough", "superscript", "subscript"


class Extent(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class Run(NamedTuple):
    text: str
    styles: Styles


class Token(NamedTuple):
    """`struck` is the part of the word that is struck out, which `text` lacks."""

    text: str
    box: Extent | None
    struck: str = ""


class Line(NamedTuple):
    """Its box has no height if only the baseline is known."""

    tokens: list[Token]
    box: Extent | None


def token(runs: Iterable[Run], box: Extent | None) -> Token:
    """Raised and lowered text is marked as in TeX.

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
    return "^" if RAISED in run.styles else "_" if LOWERED in run.styles else ""


def around(coordinates: Sequence[str | float]) -> Extent | None:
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
    return around([side for box in boxes if box for side in box])


def polygon(points: str) -> Extent | None:
    return around(points.replace(",", " ").split())


def baseline(points: str) -> Extent | None:
    if not (box := polygon(points)):
        return None
    level = (box.top + box.bottom) / 2
    return Extent(box.left, level, box.right, level)
