r"""What only lays a formula out. This is the one list of what the parser may pass over.

Every other token counts or is refused. `\left` and its like only size the bracket after them.
"""

import re

from junker_tables.textio.notes import note

_WORD_ENDS = "(?![A-Za-z])"
_BLOCKS = "align|aligned|equation|eqnarray|gather|gathered|multline|split|cases"
_EMPTY = r"\{\s*\}"

SIZE = rf"\\(?:left|right|[bB]igg?[lr]?){_WORD_ENDS}\s*"

SPACING = "|".join(
    [
        r"[$`\ufeff\u200b]|\\[][()]",  # what encloses mathematics
        rf"\\(?:begin|end)\s*\{{(?:{_BLOCKS})\*?\}}",
        rf"\\[,;:! ]|\\q?quad{_WORD_ENDS}",
        r"&|\\\\(?:\[[0-9.]+(?:pt|ex|em|mm)\])?",  # columns and lines
        rf"\\(?:displaystyle|textstyle|limits|nolimits){_WORD_ENDS}",
        rf"[_^]\s*{_EMPTY}|\{{\}}|{SIZE}\.",  # these print nothing
        rf"\\(?:nonumber|notag){_WORD_ENDS}|\\(?:label|tag\*?)\s*\{{[^{{}}]*\}}",
    ]
)

_EQUATION_NUMBER = re.compile(
    r"(?<=[^-+*/^=({\[\s])\s*(?:\\q?quad|&+)\s*(?:\\(?:q?quad|[,;: ])\s*){0,9}"
    r"(?P<number>\((?:[0-9]+(?:\.[0-9]+)*[a-z]?|\*+)\))"
    r"(?=\s*(?:[.,;]|\\\\|\\end|\\\]|\\label|\$|\n|$))"
)
_OPERATOR_AT_END = re.compile(r"(?:[-+−*/·⋅×^=(]|\\(?:cdot|times|ast|div|q?quad))\s*$")
_RELATION = re.compile(r"&?\s*=\s*&?")
_PIECE = re.compile(rf"(?P<layout>{SPACING})|\\?.", re.S)
_BREAK = re.compile(r"[&$]|\\\\.*|\\q?quad|\\[]) ]")
_CONTINUES = re.compile(r"\s*(?:[=+*/·⋅×]|\\(?:cdot|times)\b)")


def without_equation_numbers(text: str) -> str:
    r"""A number in brackets that stands apart at the end of a line is blanked, with a note.

    >>> without_equation_numbers(r"x+1 \qquad (2)"), without_equation_numbers(r"x+ \quad (2)")
    ('x+1           ', 'x+ \\quad (2)')
    """

    def blanked(match: re.Match[str]) -> str:
        if _OPERATOR_AT_END.search(text[max(0, match.start() - 9) : match.start()]):
            return match[0]
        number = match["number"][:30]
        note(f"{number} was read as the number of an equation. For a factor, write *{number}.")
        return " " * len(match[0])

    return _EQUATION_NUMBER.sub(blanked, text) if "quad" in text or "&" in text else text


def with_commas(block: str) -> str:
    r"""Equations that are laid out in lines or columns, with commas between them instead.

    A break parts two equations if a whole one stands before it and another begins after it.

    >>> with_commas(r"a &= 1 \\ &\quad + c \\ b &= 2 & c &= 3").replace(" ", "")
    'a=1+c,b=2,c=3'
    """
    if not re.search(r"[\\&$]", block):
        return block
    first, *others = _between_breaks(_RELATION.sub("=", without_equation_numbers(block)))
    text = first
    for following in others:
        before, after = re.split("[,;\n](?![^][(){}]*[])}])", text)[-1], following.split("=")
        whole = "=" in before and not _OPERATOR_AT_END.search(before)
        begins = len(after) > 1 and not _CONTINUES.match(following)
        text = text.rstrip() + (", " if whole and begins else " ") + following.lstrip()
    return text


def _between_breaks(block: str) -> list[str]:
    """Outside brackets, the rest of the layout becomes spaces."""
    pieces, depth = [""], 0
    for match in _PIECE.finditer(block):
        if depth or not match["layout"] or match[0] == "{}":
            pieces[-1] += match[0]
            if not match["layout"]:
                depth += (match[0][-1] in "([{") - (match[0][-1] in ")]}")
        elif _BREAK.fullmatch(match[0]):
            pieces.append("")
        else:
            pieces[-1] += " "
    return pieces
