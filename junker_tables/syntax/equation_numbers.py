"""Finding the number of an equation, such as (2), or a remark beside a pasted formula."""

import re

from junker_tables.syntax.latex_spacing import LONG_SPACE
from junker_tables.syntax.source_text import Source
from junker_tables.textio.notes import note

_LABEL = (
    r"(?:(?:[Ee]qn?\.? ?)?[0-9]+(?:\.[0-9]+)*[a-z]?|[A-Z]\.?[0-9]+(?:\.[0-9]+)*|[A-Za-z]"
    r"|[ivx]{2,4}|[IVX]{2,4}|(?:[*∗†‡⋆]|\\(?:ast|star|d?dagger) ?)+)['′]*"
)
TAG = rf"\( ?{_LABEL} ?\)|\[ ?{_LABEL} ?\]"
"""What may be the number of an equation, such as (2), [3.1], (a), (ii) or (*)."""

_GAP = rf"(?P<gap>(?:[\s&]|\\q?quad|\\[,;: ]|{LONG_SPACE}){{1,80}}+)"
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
OPERATOR_AT_END = re.compile(r"(?:[-+−*/·⋅×^=(]|\\(?:cdot|times|ast|div|q?quad))\s*$")


def without_equation_numbers(text: str) -> str:
    r"""Blank, with a note, each number of an equation at either end of a line.

    A remark after a wide space is refused, and so is a minus that is repeated in a new line.

    >>> without_equation_numbers(r"x+1 \qquad (2)"), without_equation_numbers(r"x+ \quad (2)")
    ('x+1           ', 'x+ \\quad (2)')
    """
    if "\\\\" in text and (repeated := _MINUS_REPEATED.search(text)):
        problem = "the minus before a new line is repeated"
        raise Source(text).error(repeated.end() - 1, problem, "Write it once, or as a plus.")

    text = without_numbers_after_stops(text)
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


def without_numbers_after_stops(text: str) -> str:
    """Blank each number of an equation that follows a full stop, a closing $ or a long dash."""
    if not any(mark in text for mark in (".", "$", "\\]", "---", "—")):
        return text
    return _TAG_AFTER_STOP.sub(_blanked, text)


def _blanked(match: re.Match[str]) -> str:
    """Spaces in the place of a tag, with a note."""
    if "gap" in match.re.groupindex and not _stands_apart(match):
        return match[0]
    tag = match["tag"][:30]
    note(f"{tag} was read as the number of an equation. For a factor, write *{tag}.")
    return " " * len(match[0])


def _stands_apart(match: re.Match[str]) -> bool:
    """Whether the gap beside a tag is wide, and no sign of an operation leads over it."""
    before = match.string[max(0, match.start("gap") - 9) : match.start("gap")]
    return bool(_WIDE.search(match["gap"])) and not OPERATOR_AT_END.search(before)
