r"""What only lays a formula out. This is the one list of what the parser may pass over.

Every other token counts or is refused. `\left` and its like only size the bracket after them.
"""

import re

from junker_tables.syntax.source import Source
from junker_tables.textio.notes import note

_WORD_ENDS = "(?![A-Za-z])"
_BLOCKS = "align|aligned|equation|eqnarray|gather|gathered|multline|split|cases"
_EMPTY = r"\{\s*\}"
_LONG_SPACE = r"\\hspace\*?\{[0-9. ]{1,9}(?:pt|ex|em|mm|cm|in)\}|\\hfill(?![A-Za-z])"

SIZE = rf"\\(?:left|middle|right|[bB]igg?[lr]?){_WORD_ENDS}\s*"

SPACING = "|".join(
    [
        r"[$`\ufeff\u200b]|\\[][()]",  # what encloses mathematics
        rf"\\(?:begin|end)\s*\{{(?:{_BLOCKS})\*?\}}",
        r"\\begin\s*\{align(?:ed)?at\*?\}\s*\{[0-9]+\}|\\end\s*\{align(?:ed)?at\*?\}",
        rf"\\[,;:! ]|\\q?quad{_WORD_ENDS}|{_LONG_SPACE}",
        r"&|\\\\(?:\[[0-9.]+(?:pt|ex|em|mm)\])?",  # columns and lines
        rf"\\(?:displaystyle|textstyle|limits|nolimits){_WORD_ENDS}",
        rf"[_^]\s*{_EMPTY}|\{{\}}|{SIZE}\.",  # these print nothing
        rf"\\(?:nonumber|notag){_WORD_ENDS}|\\(?:label|tag\*?)\s*\{{[^{{}}]*\}}",
    ]
)

_LABEL = (
    r"(?:(?:[Ee]qn?\.? ?)?[0-9]+(?:\.[0-9]+)*[a-z]?|[A-Z]\.?[0-9]+(?:\.[0-9]+)*|[A-Za-z]"
    r"|[ivx]{2,4}|[IVX]{2,4}|(?:[*∗†‡⋆]|\\(?:ast|star|d?dagger) ?)+)['′]*"
)
TAG = rf"\( ?{_LABEL} ?\)|\[ ?{_LABEL} ?\]"
"""What may be the number of an equation, such as (2), [3.1], (a), (ii) or (*)."""

_GAP = rf"(?P<gap>(?:[\s&]|\\q?quad|\\[,;: ]|{_LONG_SPACE}){{1,80}}+)"
_WIDE = re.compile(r"quad|hspace|hfill|[&\u2001\u2003]|\\[;: ]\s*\\[;: ]")
_LINE_ENDS = r"(?=\s*(?:[.,;]|\\\\|\\end|\\\]|\\label|\$|\n|$))"
_TAG_AFTER = re.compile(rf"(?<=[^-+*/^=({{\[\s&]){_GAP}(?P<tag>{TAG}){_LINE_ENDS}")
_TAG_AFTER_STOP = re.compile(  # as in "x+1. (2)", "$x+1$ (2)" and "x+1 ---(2)"
    r"(?<=[\w)}])(?:(?:\.|\.?\$\$?|\\\])[ \t]{1,80}| {0,80}(?:-{3,80}|—{1,80}) {0,80})"
    rf"(?P<tag>{TAG}){_LINE_ENDS}"
)
_MINUS_REPEATED = re.compile(r"[-−]\s*\\\\(?:[\s&]|\\q?quad|\{\}){0,80}[-−]")
_TAG_BEFORE = re.compile(
    rf"(?:^|(?<=[,;\n$])|(?<=\\\\)) {{0,80}}(?P<tag>{TAG}){_GAP}(?=[\w(]|\\(?!cdot|times|div|\\))"
)
_REMARK = re.compile(
    rf"{_GAP}(?P<remark>\([A-Za-z0-9.' ]{{3,60}}\){_LINE_ENDS}|(?:for|where|with|when|if) \w)"
)
_WORDS = re.compile(r"[A-Za-z]{3}|[A-Za-z]{2}\.? ")
_OPERATOR_AT_END = re.compile(r"(?:[-+−*/·⋅×^=(]|\\(?:cdot|times|ast|div|q?quad))\s*$")
_AND = re.compile(r"(?<=[\s$&,])and(?=[\s$&\\])|\\(?:text|mbox)\{\s*and\s*\}")
_RELATION = re.compile(r"&?\s*=\s*&?")
_PIECE = re.compile(rf"(?P<layout>{SPACING})|\\?.", re.S)
_BREAK = re.compile(r"[&$]|\\\\.*|\\q?quad|\\[]) ]")
_CONTINUES = re.compile(r"\s*(?:[=+*/·⋅×]|\\(?:cdot|times)\b)")


def without_equation_numbers(text: str) -> str:
    r"""A tag that stands apart at either end of a line is blanked, with a note.

    >>> without_equation_numbers(r"x+1 \qquad (2)"), without_equation_numbers(r"x+ \quad (2)")
    ('x+1           ', 'x+ \\quad (2)')
    """
    if "\\\\" in text and (repeated := _MINUS_REPEATED.search(text)):
        problem = "the minus before a new line is repeated"
        raise Source(text).error(repeated.end() - 1, problem, "Write it once, or as a plus.")

    if any(mark in text for mark in (".", "$", "\\]", "---", "—")):
        text = _TAG_AFTER_STOP.sub(_blanked, text)
    if not _WIDE.search(text):
        return text
    text = _TAG_BEFORE.sub(_blanked, _TAG_AFTER.sub(_blanked, text))
    for match in _REMARK.finditer(text):
        if (
            _stands_apart(match)
            and _WORDS.search(match["remark"])
            and text[: match.start()].strip()
        ):
            cure = "Leave it out, or for a factor join it with *."
            raise Source(text).error(match.start("remark"), "this looks like a remark", cure)
    return text


def _blanked(match: re.Match[str]) -> str:
    """Spaces in the place of a tag, with a note."""
    if "gap" in match.re.groupindex and not _stands_apart(match):
        return match[0]
    tag = match["tag"][:30]
    note(f"{tag} was read as the number of an equation. For a factor, write *{tag}.")
    return " " * len(match[0])


def _stands_apart(match: re.Match[str]) -> bool:
    """Whether its gap is wide, and no sign of an operation leads over it."""
    before = match.string[max(0, match.start("gap") - 9) : match.start("gap")]
    return bool(_WIDE.search(match["gap"])) and not _OPERATOR_AT_END.search(before)


def with_commas(block: str) -> str:
    r"""Equations that are laid out in lines or columns, with commas between them instead.

    A break parts two equations if a whole one stands before it and another begins after it.

    >>> with_commas(r"a &= 1 \\ &\quad + c \\ b &= 2 & c &= 3").replace(" ", "")
    'a=1+c,b=2,c=3'
    """
    block = _AND.sub(",", block)
    if not re.search(r"[\\&$]", block):
        return _TAG_AFTER_STOP.sub(_blanked, block)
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
