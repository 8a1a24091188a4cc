"""What a cell keeps of the image in which it was read. This needs no library of images."""

from typing import NamedTuple

Box = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels."""


class Picture(NamedTuple):
    """A table with its labels, set upright."""

    jpeg: bytes
    width: int
    height: int
    labelled: bool  # whether its rows have labels, by which blank ones are found too


class Cutout(str):
    """The text of a cell, which keeps its place in the picture however a sheet is turned or cut.

    Unless it is `sure`, it is blank. Its `guess` then only helps to find the table.
    """

    guess: str
    sure: bool
    box: Box

    @classmethod
    def of(cls, guess: str, sure: bool = True, box: Box = (0, 0, 0, 0)) -> "Cutout":
        cell = cls(guess if sure else "")
        cell.guess, cell.sure, cell.box = guess, sure, box
        return cell
