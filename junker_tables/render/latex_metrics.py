"""How wide TeX sets our formulas, in points, erring on the wide side."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_lowercase

GLYPHS = (*"0(),+-=", *ascii_lowercase, r"\mathfrak{a}", r"\Sigma", "M")
"""The glyphs whose widths a font knows. 0 stands for every digit, and M for any other glyph."""

STRETCH = 1.3  # of the lines; it keeps the fractions of neighbouring rows apart


@dataclass(frozen=True, eq=False)
class Font:
    """One size of type, with the widths of the `GLYPHS` on the line and in a subscript."""

    command: str
    text: Mapping[str, float]
    script: Mapping[str, float]
    baseline: float
    step: float  # from one row of a table to the next
    turned: float  # the width of a label that is turned upright
    operator: float  # the space on both sides of a sign
    fraction: float = 2.4  # and of a fraction
    after_script: float = 0.5

    @property
    def digit(self) -> float:
        """The width of a digit on the line, in points."""
        return self.text["0"]


# In widths of a digit.
_COMPUTER_MODERN = {
    **dict.fromkeys(GLYPHS, 1.55),
    **dict.fromkeys("()", 0.8),
    **dict.fromkeys("+-=", 1.57),
    **dict.fromkeys([*"aepsyz", r"\mathfrak{a}"], 1.07),
    **dict.fromkeys("hx", 1.16),
    **{"0": 1.0, ",": 0.6, "t": 0.76, "f": 1.2, "m": 1.78, r"\Sigma": 1.45},
}


def computer_modern(command: str, digit: float, script_digit: float, baseline: float) -> Font:
    """Computer Modern in one size, from the widths of its digits and its line spacing."""
    text, script = (
        {g: n * size for g, n in _COMPUTER_MODERN.items()} for size in (digit, script_digit)
    )
    return Font(command, text, script, baseline, baseline * STRETCH, baseline, 1.1 * digit)


_SCRIPT = r"(\{[^{}]*\}|\w)"
_ARGUMENT = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_ATOM = re.compile(
    r"\\tfrac\{(\d+)\}\{(\d+)\}"
    rf"|(\\[A-Za-z]+(?:{_ARGUMENT})*|\\.|[^\s{{}}])\}}?"
    rf"(?:_{_SCRIPT})?(?:\^{_SCRIPT})?"
)
ALL_ZEROS = str.maketrans("123456789", "000000000")


def width(formula: str, font: Font) -> float:
    r"""The width of a formula made of indexed letters, numbers, \tfrac and signs.

    >>> round(width(r"-\tfrac{2}{3}", computer_modern("", 5.0, 3.99, 12.0)), 1)
    14.2
    """
    return _width(formula.translate(ALL_ZEROS), font)


@lru_cache(maxsize=1 << 16)
def _width(formula: str, font: Font) -> float:
    total = 0.0
    for atom in _ATOM.finditer(formula):
        top, bottom, glyph, lower, upper = atom.groups("")
        if top:
            total += max(len(top), len(bottom)) * font.script["0"] + font.fraction
            continue
        total += _glyph_width("0" if glyph == "/" else glyph, font)
        if glyph in "+-=" and (atom.start() or formula[1:2] == " "):
            total += font.operator
        if lower or upper:
            total += max(_script(lower, font), _script(upper, font)) + font.after_script
    return total


def _glyph_width(glyph: str, font: Font) -> float:
    """The width of one glyph in points.

    A command that TeX has not measured counts as an M, and its arguments as themselves.
    """
    if glyph in font.text:
        return font.text[glyph]
    command, _, arguments = glyph.partition("{")
    return font.text.get(command, font.text["M"]) + _width(arguments, font)


def unknown_glyphs(formulas: str) -> set[str]:
    r"""The commands and letters that are not among the `GLYPHS`, each with its arguments.

    >>> sorted(unknown_glyphs(r"\mysigma_1^2 \mathfrak{a}_1 \tfrac{1}{2} \mathbf{e}_2 S_1"))
    ['S', '\\mathbf{e}', '\\mysigma']
    """
    glyphs = {atom[3] for atom in _ATOM.finditer(formulas) if atom[3]}
    return {glyph for glyph in glyphs if glyph.lstrip("\\")[:1].isalpha()} - {*GLYPHS}


def _script(text: str, font: Font) -> float:
    return sum(font.script.get(glyph, font.script["M"]) for glyph in text.strip("{}"))
