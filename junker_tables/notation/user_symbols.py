"""An author's own names for the families of functions and for the coordinates: --symbols."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.notation.symbols import Script

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_GREEK = {
    name: unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('mbda', 'mda')}"
    )
    for name in _GREEK_NAMES.split()
}
_VARIANTS = {
    **{"ϑ": "vartheta", "ϖ": "varpi", "ϱ": "varrho", "ς": "varsigma", "ϰ": "varkappa"},
    **{"ϕ": "phi", "ϵ": "epsilon", "\N{MICRO SIGN}": "mu", "\N{OHM SIGN}": "Omega"},
}
_GREEK_MACROS = {letter: f"\\{name}" for name, letter in _GREEK.items()} | {
    letter: f"\\{name}" for letter, name in _VARIANTS.items()
}
_OTHER_COMMANDS = """
    varepsilon varphi ell wp aleph hbar imath jmath partial nabla Re Im
    tilde hat bar overline underline widetilde widehat vec dot ddot check breve acute grave mathring
    mathrm mathbf mathit mathsf mathtt mathcal mathnormal"""
LATEX_COMMANDS = frozenset([*_GREEK, *_VARIANTS.values(), *_OTHER_COMMANDS.split()])
"""The commands of LaTeX for letters, accents and typefaces."""

_OF_PACKAGES = "mathbb", "mathfrak", "mathscr", "boldsymbol", "bm"
_ACCENTS = {"tilde": "\u0303", "hat": "\u0302", "bar": "\u0304", "overline": "\u0305"}
_LETTERS_OR_MACRO = r"\\?[A-Za-z]{1,30}"
_NAME = re.compile(
    rf"({_LETTERS_OR_MACRO})|\\([A-Za-z]{{1,30}})(?:\s*\{{\s*({_LETTERS_OR_MACRO})\s*\}}|\s+([A-Za-z]))"
)
_FAMILIES = {basis.value: basis.letter for basis in Basis} | {"a": "e", "schur": "schur"}
_LETTERS = {*SERIES, *(basis.letter for basis in Basis), "schur"}


class Name(NamedTuple):
    """An author's symbol, as it is written in LaTeX, in plain text and in Unicode."""

    latex: str
    plain: str
    unicode: str

    def spelt(self, script: Script) -> str:
        """The symbol as it is written in one script. HTML takes the Unicode form."""
        return {"latex": self.latex, "plain": self.plain}.get(script, self.unicode)


Symbols = tuple[tuple[str, Name], ...]
"""Our letters, each with the name that takes its place."""


def as_symbols(given: str | Mapping[str, str]) -> Symbols:
    r"""Read the text of --symbols, or a dictionary, as pairs of our letter and the author's.

    >>> as_symbols(r"a=\sigma, x=\tilde{u}")[0]
    ('e', Name(latex='\\sigma', plain='sigma', unicode='σ'))
    """
    if isinstance(given, Mapping):
        pairs = [(str(letter), str(name)) for letter, name in given.items()]
    else:
        pairs = [piece.partition("=")[::2] for piece in str(given).split(",")]
    names: dict[str, Name] = {}
    for typed, name in pairs:
        letter = _FAMILIES.get(typed.strip(), typed.strip())
        if letter not in _LETTERS or not name.strip():
            raise InputError(
                f"--symbols cannot use {typed.strip()[:40]!r}. Give pairs such as 'e=E, x=u', for "
                f"the families e, p, m, h, f, am and s, or the coordinates {', '.join(SERIES)}."
            )
        if letter in names:
            raise InputError(f"--symbols has two names for {letter}. Give one.")
        names[letter] = _braced(_as_name(name.strip()))
    return tuple(names.items())


def _braced(name: Name) -> Name:
    """Put an author's macro in braces. It may end in a script, to which TeX would not add ours."""
    command = re.match(r"\\([A-Za-z]+)", name.latex)
    if not command or command[1] in LATEX_COMMANDS or command[1] in _OF_PACKAGES:
        return name
    return name._replace(latex=f"{{{name.latex}}}")


def _as_name(text: str) -> Name:
    spelt_out = "".join(_GREEK_MACROS.get(character, character) for character in text)
    if not (match := _NAME.fullmatch(spelt_out)):
        raise InputError(
            f"--symbols cannot take {text[:40]!r} as a name. Give Latin letters, a Greek letter "
            r"that does not look like a Latin one, or one macro such as \sigma or \mathbf{e}. "
            "Subscripts and powers are added to it."
        )
    if match[1]:
        return _simple_name(match[1])
    command, argument = match[2], match[3] or match[4]
    inner, latex = _simple_name(argument), f"\\{command}{{{argument}}}"
    if command in _ACCENTS:
        return Name(latex, inner.plain + command, inner.unicode + _ACCENTS[command])
    return inner._replace(latex=latex)  # only LaTeX has the typeface


def _simple_name(text: str) -> Name:
    if text.startswith("\\"):
        plain = text[1:]
        return Name(text, plain, _GREEK.get(plain.removeprefix("var"), plain))
    return Name(text if len(text) == 1 else rf"\mathrm{{{text}}}", text, text)
