"""How a run of text looks, and so what a person reads there.

The reader of each format resolves that format's styles to an `Appearance`.
"""

import re
from dataclasses import dataclass
from functools import cached_property

from junker_tables.table_readers import hidden_content
from junker_tables.table_readers.colours import WHITE, Colour, alike
from junker_tables.table_readers.math_to_latex import command

RAISED, LOWERED = "^", "_"
SCRIPTS = {"superscript": RAISED, "subscript": LOWERED}
"""The marks for raised and lowered text, by the names that Word and Excel give them."""

_LEAST_SHIFT = 1.5  # points; converters from PDF nudge ordinary text by less
_POINTS = {"pt": 1, "px": 0.75, "pc": 12, "pi": 12, "mm": 2.83, "cm": 28.3, "in": 72}
_POINTS |= {"em": 12, "rem": 12, "ex": 6, "%": 0.12, "": 0.5}  # Word counts in half points
_LENGTH = re.compile(r"([-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++))([a-z%]*)")


@dataclass(frozen=True)
class Appearance:
    r"""The formatting of a run of text, as far as it changes what a person reads there.

    >>> Appearance(script=RAISED).shown("2"), Appearance(colour=WHITE).shown("2")
    ('^{2}', '')
    >>> print(Appearance(overlined=True).shown("1"))
    \overline{1}
    """

    struck: bool = False
    hidden: bool = False
    overlined: bool = False
    script: str = ""
    colour: Colour | None = None
    background: Colour | None = WHITE

    @cached_property
    def omission(self) -> str | None:
        """The reason why text of this appearance is read as nothing, or None if it is read."""
        if self.hidden:
            return hidden_content.HIDDEN
        if self.struck:
            return hidden_content.STRUCK
        return hidden_content.BLENDED if alike(self.colour, self.background) else None

    @cached_property
    def effect(self) -> tuple[str | None, bool, str]:
        """The omission, overline and script: two appearances with the same effect read alike."""
        return self.omission, self.overlined, self.script

    def shown(self, text: str) -> str:
        """What a person reads where a text has this appearance, spelt as in LaTeX."""
        if self.omission:
            return hidden_content.left_out(text, self.omission)
        if not text.strip():
            return text
        if self.overlined:
            text = command("overline", text)
        return f"{self.script}{{{text}}}" if self.script else text


def script_of_shift(length: str) -> str:
    """`RAISED`, `LOWERED` or an empty string, for text whose baseline is shifted by a length.

    >>> [script_of_shift(length) for length in ("6", "-0.3em", "1px", "middle")]
    ['^', '_', '', '']
    """
    match = _LENGTH.fullmatch(length)
    points = float(match[1]) * _POINTS.get(match[2], 0) if match else 0
    if abs(points) < _LEAST_SHIFT:
        return ""
    return RAISED if points > 0 else LOWERED


def unclear(text: str) -> str:
    """Mark a text whose appearance depends on a condition that we do not evaluate.

    The marked text cannot be read as a number.
    """
    return command("unclear", text) if text.strip() else text
