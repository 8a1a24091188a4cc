"""Parting the equations of a pasted list or of an align environment."""

import re

from junker_tables.syntax.equation_numbers import (
    OPERATOR_AT_END,
    without_equation_numbers,
    without_numbers_after_stops,
)
from junker_tables.syntax.latex_spacing import DEPTH_CHANGES, SPACING

_AND = re.compile(r"(?<=[\s$&,])and(?=[\s$&\\])|\\(?:text|mbox)\{\s*and\s*\}")
_RELATION = re.compile(r"&?\s*=\s*&?")
_PIECE = re.compile(rf"(?P<spacing>{SPACING})|\\?.", re.S)
_BREAK = re.compile(r"[&$]|\\\\.*|\\q?quad|\\[]) ]")
_CONTINUES = re.compile(r"\s*(?:[=+*/·⋅×]|\\(?:cdot|times)\b)")


def with_commas(equations: str) -> str:
    r"""Put commas between equations that stand in lines or columns, or are joined by "and".

    A break parts two equations if a whole one stands before it and another begins after it.

    >>> with_commas(r"a &= 1 \\ &\quad + c \\ b &= 2 & c &= 3").replace(" ", "")
    'a=1+c,b=2,c=3'
    """
    equations = _AND.sub(",", equations)
    if not re.search(r"[\\&$]", equations):
        return without_numbers_after_stops(equations)
    first, *others = _between_breaks(_RELATION.sub("=", without_equation_numbers(equations)))
    text = first
    for following in others:
        before, after = re.split("[,;\n](?![^][(){}]*[])}])", text)[-1], following.split("=")
        whole = "=" in before and not OPERATOR_AT_END.search(before)
        begins = len(after) > 1 and not _CONTINUES.match(following)
        text = text.rstrip() + (", " if whole and begins else " ") + following.lstrip()
    return text


def _between_breaks(equations: str) -> list[str]:
    """Cut a text at its new lines, columns and wide spaces, as far as no bracket is open."""
    pieces, depth = [""], 0
    for match in _PIECE.finditer(equations):
        if depth or not match["spacing"] or match[0] == "{}":
            pieces[-1] += match[0]
            if not match["spacing"]:
                depth += DEPTH_CHANGES.get(match[0][-1], 0)
        elif _BREAK.fullmatch(match[0]):
            pieces.append("")
        else:
            pieces[-1] += " "
    return pieces
