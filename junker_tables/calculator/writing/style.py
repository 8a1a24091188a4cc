"""How an answer is printed. None of this changes its value."""

from typing import NamedTuple

from junker_tables.notation.labels import Notation


class Style(NamedTuple):
    """The choices for printing an answer: its notation, and how its denominators stand."""

    notation: Notation = "junker"
    cleared: bool = False  # whether it stands over one denominator
    apart: bool = False  # whether each term stands over its own divisors in r
    unknown: str = ""  # the letter by whose powers it is ordered
