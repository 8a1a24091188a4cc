"""How wide TeX sets our formulas in Computer Modern, in points, erring on the wide side."""

import re
from functools import lru_cache
from typing import NamedTuple


class Font(NamedTuple):
    """A size of a 10 pt document, with the width of a digit on the line and in a subscript."""

    command: str
    digit: float
    script_digit: float
    baseline: float


NORMAL = Font(r"\normalsize", 5.0, 3.99, 12.0)
SMALL = Font(r"\small", 4.63, 3.67, 11.0)
FOOTNOTE = Font(r"\footnotesize", 4.26, 3.67, 9.5)

# In widths of a digit.
_GLYPHS = {
    **dict.fromkeys("0123456789", 1.0),
    **dict.fromkeys("()", 0.8),
    **dict.fromkeys("+-=", 1.57),
    **dict.fromkeys("aepyz", 1.07),
    ",": 0.6,
    "t": 0.76,
    "x": 1.15,
    "m": 1.78,
    r"\mathfrak{a}": 1.07,
    r"\Sigma": 1.45,
}
_OTHER_GLYPH = 1.55
_AROUND_OPERATOR = 1.1
_AROUND_FRACTION = 2.4
_AFTER_SCRIPT = 0.5

_SCRIPT = r"(\{[^{}]*\}|\w)"
_ATOM = re.compile(
    r"\\tfrac\{(\d+)\}\{(\d+)\}|(\\mathfrak\{a\}|\\[A-Za-z]+|\S)"
    rf"(?:_{_SCRIPT})?(?:\^{_SCRIPT})?"
)


@lru_cache(maxsize=1 << 16)
def width(formula: str, font: Font) -> float:
    r"""The width of a formula made of indexed letters, numbers, \tfrac and signs.

    >>> round(width(r"-\tfrac{2}{3}", NORMAL), 1)
    14.2
    """
    total = 0.0
    for atom in _ATOM.finditer(formula):
        top, bottom, glyph, lower, upper = atom.groups("")
        if top:
            total += max(len(top), len(bottom)) * font.script_digit + _AROUND_FRACTION
            continue
        total += _GLYPHS.get(glyph, _OTHER_GLYPH) * font.digit
        if glyph in "+-=" and (atom.start() or formula[1:2] == " "):
            total += _AROUND_OPERATOR * font.digit
        if lower or upper:
            total += max(_script(lower), _script(upper)) * font.script_digit + _AFTER_SCRIPT
    return total


def _script(text: str) -> float:
    return sum(_GLYPHS.get(glyph, _OTHER_GLYPH) for glyph in text.strip("{}"))
