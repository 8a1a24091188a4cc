"""Escaping users' text for LaTeX, Markdown, Typst, spreadsheets and the terminal."""

import re
import unicodedata
from itertools import pairwise

_MARKDOWN = str.maketrans(
    {"<": "&lt;", ">": "&gt;", "&": "&amp;", "|": "&#124;", "$": "&#36;"}
    | {mark: "\\" + mark for mark in "\\`*_[]~@"}
)
_LATEX = {
    **{mark: "\\" + mark for mark in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': "''", "`": "{`}"},
    **{"–": "--", "—": "---", "−": "$-$", "‘": "{`}", "’": "'", "“": "{``}", "”": "''", "„": ",,"},
    **{"ß": r"\ss{}", "ø": r"\o{}", "ł": r"\l{}", "æ": r"\ae{}", "§": r"\S{}", "…": r"\dots{}"},
    **{"×": r"$\times$", "·": r"$\cdot$", "≤": r"$\le$", "≥": r"$\ge$", "𝔞": r"$\mathfrak{a}$"},
    **{small: f"$^{n}$" for n, small in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{small: f"$_{n}$" for n, small in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030b\u030c\u0327", "`'^~\"Hvc", strict=True))


def latex_text(text: str) -> str:
    r"""Text that LaTeX prints as it is. What has no name in every LaTeX stays in Unicode.

    >>> print(latex_text("Größe & α_1"))
    Gr\"{o}\ss{}e \& $\alpha$\_1
    """

    def written(character: str) -> str:
        base, *marks = list(unicodedata.normalize("NFD", character))
        if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
            return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
        if name := greek_name(character):
            return "$o$" if name == "omicron" else f"$\\{name}$"
        return _LATEX.get(character, character)

    normal = unicodedata.normalize("NFC", visible(text))
    pieces = []
    for character, following in pairwise(normal + " "):
        pieces.append(written(character))
        if character == following == "-":  # which LaTeX would join into a dash
            pieces.append("{}")
    return "".join(pieces)


def greek_name(character: str) -> str | None:
    """The name of a Greek letter as LaTeX spells it, or None for any other character.

    Capitals that look like Latin letters have no name.
    """
    if character not in "αβγδεζηθικλμνξοπρστυφχψωΓΔΘΛΞΠΣΦΨΩ":
        return None
    name = unicodedata.name(character).split()[-1].replace("LAMDA", "LAMBDA")
    return name.capitalize() if character.isupper() else name.lower()


def visible(text: str) -> str:
    r"""Spell out control characters, so that none can steer a terminal.

    >>> print(visible("\x1b[31m½"))
    \x1b[31m½
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def markdown_text(text: str) -> str:
    r"""Text that no Markdown renderer takes for markup, a formula, a link or the end of a cell.

    >>> print(markdown_text("-1/2"), markdown_text("<b>|$x_1$"))
    -1/2 &lt;b&gt;&#124;&#36;x\_1&#36;
    """
    return re.sub(r"(?<=www)\.|:(?=\S)", lambda m: "\\" + m[0], visible(text).translate(_MARKDOWN))


def typst_text(text: str) -> str:
    r"""Text that Typst prints as it is, wherever it stands in a line.

    >>> print(typst_text("1. #a_b // @c"))
    1\. \#a\_b \/\/ \@c
    """
    marks = r"[][\\#$*_`<>@~/=+]|-(?![A-Za-z])|^-|(?<=[0-9.])\.(?![0-9])"
    return re.sub(marks, r"\\\g<0>", visible(text))


def spreadsheet_entry(text: str) -> str:
    """An entry of a table, escaped for a spreadsheet unless it is a number such as -1/2."""
    return text if re.fullmatch(r"-?[0-9./]+", text) else spreadsheet_text(text)


def spreadsheet_text(text: str) -> str:
    """Text that a spreadsheet does not run as a formula, whichever separator it splits at.

    >>> spreadsheet_text("=1+1"), spreadsheet_text("a;=b")
    ("'=1+1", "a;'=b")
    """
    return re.sub(r"""(^|;)(?=[\s"]*[-=+@＝＋－＠])""", r"\1'", visible(text))
