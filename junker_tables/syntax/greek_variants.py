r"""Greek letters that have two shapes, as \theta and \vartheta.

Either shape gives the same name. So a question that has both is refused: it means two letters.
"""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

from junker_tables.errors import InputError
from junker_tables.syntax.letters import GREEK_LETTERS

_SECOND_CHARACTERS = {"ε": "ϵ", "φ": "ϕ", "θ": "ϑ", "ρ": "ϱ", "κ": "ϰ"}
_SWAPPED = "εφ"  # Unicode's plain letter has the shape of TeX's variant
_SPELLING = re.compile(r"\\[A-Za-z]+|[Γ-ϵ\U0001d6fc-\U0001d714]")


def _clashes() -> Iterator[tuple[str, str, str]]:
    """List each letter with two spellings that give it different shapes."""
    for word, letter in GREEK_LETTERS.items():
        if word in ("sigma", "pi"):  # their variants have names of their own
            continue
        usual, variant = f"\\{word}", f"\\var{word}"
        yield letter, usual, variant
        if letter not in _SWAPPED:  # we write φ as \phi, and ε as \epsilon
            yield letter, letter, variant
        if second := _SECOND_CHARACTERS.get(letter):
            yield letter, letter, second
            yield letter, variant if letter in _SWAPPED else usual, second


_CLASHES = [*_clashes()]


def check_shapes(texts: Iterable[object], declared: str = "") -> None:
    """Refuse a question whose texts have both shapes of one Greek letter.

    A plain letter that is `declared` suits either command.
    """
    used = _spellings(texts)
    all_spellings = used | _spellings([declared])
    for letter, one, other in _CLASHES:
        present = used if one == letter and other.startswith("\\") else all_spellings
        if one in present and other in all_spellings:
            raise InputError(
                f"{one} and {other} would both be read as {letter}. Put another letter for one of "
                "them, or spell both alike."
            )


def in_typed_shapes(text: str, typed: Iterable[object]) -> str:
    """Respell the Greek letters of our text in the shapes that the user has typed.

    >>> in_typed_shapes("φ*θ", ["x^2 - ϕx + θ"])
    'ϕ*θ'
    """
    used = _spellings(typed)
    for letter, one, other in _CLASHES:
        if one == letter and other in used:
            text = text.replace(letter, other)
    return text


def _spellings(texts: Iterable[object]) -> set[str]:
    """The commands and Greek letters in some texts. Mathematical italics count as upright."""
    spellings = {s for text in texts if isinstance(text, str) for s in _SPELLING.findall(text)}
    return {normalize("NFKC", s) if s > "\uffff" else s for s in spellings}
