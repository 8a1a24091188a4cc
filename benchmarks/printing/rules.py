"""The rules of one table, in TeX."""

import random
from typing import NamedTuple

from .variations import Ruling


class Rules(NamedTuple):
    """The vertical and the horizontal rules of a table, as TeX.

    Each list has the rule before the labels, the one after them, and one after each line.
    """

    vertical: list[str]
    horizontal: list[str]


def plain_rules(rows: int, columns: int, verticals: bool, horizontals: bool) -> Rules:
    """Single rules of one weight. The frame goes with the verticals."""
    vertical = r"\R" if verticals else ""
    frame = r"\H" if verticals else ""
    between = r"\H" if horizontals else ""
    return Rules([vertical] * (columns + 2), [frame, frame, *[between] * (rows - 1), frame])


def varied_rules(rows: int, columns: int, ruling: Ruling, rng: random.Random) -> Rules:
    """Rules of uneven weight, with the frame and the double rules that `ruling` asks for."""

    def weights(lines: int) -> list[float]:
        inner = [1 + rng.uniform(-ruling.uneven, ruling.uneven) for _ in range(lines)]
        return [ruling.frame, *inner, ruling.frame]

    vertical = [rf"\vrule width{w:.2f}\dimexpr\ruleW\relax\relax" for w in weights(columns)]
    horizontal = [rf"\noalign{{\hrule height{w:.2f}\dimexpr\ruleW\relax}}" for w in weights(rows)]
    if not ruling.horizontals:
        horizontal[2:-1] = [""] * (rows - 1)
    if ruling.double:
        vertical[1] += rf"\kern{ruling.double}pt\R"
        horizontal[1] += rf"\noalign{{\kern{ruling.double}pt}}\H"
    return Rules(vertical, horizontal)
