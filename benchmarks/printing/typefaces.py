"""The typefaces, and where their files are."""

import shutil
import subprocess
from functools import cache
from pathlib import Path
from typing import NamedTuple

TUNING = ("Latin Modern Roman", "Old Standard", "TeX Gyre Pagella", "EB Garamond")
HELD_OUT = ("Linux Libertine", "TeX Gyre Bonum", "Junicode", "Cardo")

_FILES = {  # the regular weight, and Debian's package
    "Latin Modern Roman": ("lmroman10-regular.otf", "lmodern"),
    "Old Standard": ("OldStandard-Regular.?tf", "fonts-oldstandard"),
    "TeX Gyre Pagella": ("texgyrepagella-regular.otf", "fonts-texgyre"),
    "EB Garamond": ("EBGaramond12-Regular.?tf", "fonts-ebgaramond"),
    "Linux Libertine": ("LinLibertine_R.otf", "fonts-linuxlibertine"),
    "TeX Gyre Bonum": ("texgyrebonum-regular.otf", "fonts-texgyre"),
    "Junicode": ("Junicode*-Regular.?tf", "fonts-junicode"),
    "Cardo": ("Cardo*s.ttf", "fonts-cardo"),
}
_LINING_ONLY = ("Old Standard",)


class Style(NamedTuple):
    """The typeface of a book, whether its numerals are old-style, and whether it has rules."""

    typeface: str
    old_style: bool
    rules: bool


def styles(typeface: str) -> list[Style]:
    """All styles of a typeface: each sort of numerals that it has, ruled and not."""
    numerals = (False,) if typeface in _LINING_ONLY else (True, False)
    return [Style(typeface, old_style, rules) for old_style in numerals for rules in (True, False)]


def font_name(style: Style) -> str:
    """The name by which luaotfload loads the font of a style, with its numerals."""
    if style not in styles(style.typeface):
        raise ValueError(f"{style.typeface} has no old-style numerals.")
    numerals = "+onum" if style.old_style else "+lnum"
    return f"[{_file(style.typeface)}]:mode=base;script=latn;{numerals}"


@cache
def _file(typeface: str) -> Path:
    if typeface not in _FILES:
        raise ValueError(f"there is no typeface {typeface!r}. Choose from {', '.join(_FILES)}.")
    if not shutil.which("fc-list"):
        raise FileNotFoundError("fc-list is missing. Run: apt-get install fontconfig")
    pattern, package = _FILES[typeface]
    listing = subprocess.check_output(["fc-list", "--format", "%{file}\n"], text=True)
    for path in map(Path, sorted(listing.splitlines())):
        if path.match(pattern):
            return path
    raise FileNotFoundError(f"the typeface {typeface} is missing. Run: apt-get install {package}")
