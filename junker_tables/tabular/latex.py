"""The rows of LaTeX's tabular, longtable, array and matrix environments."""

import re
from collections.abc import Iterator

from junker_tables.tabular.entries import Cells

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}+\}){0,2000}+\}"
_OPTION = r"(?:\[[^\[\]]{0,200}\])?"
_WITH_COLUMNS = r"tabular|longtable|array|supertabular|tblr"
_WITH_WIDTH = r"tabular[*xy]"
_WITHOUT = r"[pbvBV]?matrix|align\*?|aligned|eqnarray\*?"
_BOUNDARY = re.compile(
    rf"(\\begin\{{(?:{_WITH_COLUMNS})\}}\s*{_OPTION}{_GROUP}"
    rf"|\\begin\{{{_WITH_WIDTH}\}}{_GROUP}{_OPTION}{_GROUP}|\\begin\{{(?:{_WITHOUT})\}})"
    rf"|\\end\{{(?:{_WITH_COLUMNS}|{_WITH_WIDTH}|{_WITHOUT})\}}"
)
_RULES = re.compile(
    r"\\(?:(?:top|mid|bottom)rule|addlinespace|hline|nopagebreak"
    r"|end(?:firsthead|head|foot|lastfoot))\b(?:\[[-0-9. ]+[a-z]{2}\])?"
    rf"|\\(?:cmidrule(?:\([lr]*\))?|cline|noalign|label){_GROUP}"
    rf"|\\(?:row|cell)color(?!\{{black\}}){_GROUP}"  # on black, no number is seen
)
_ROW_END = re.compile(r"(?:\\\\\*?|\\tabularnewline)(?:\[[-0-9. ]+[a-z]{2}\])?")
_CAPTION = re.compile(rf"\\(?:caption|(?:sub)*section|paragraph)\*?{_OPTION}\{{")
_ARGUMENT = rf"\s*+{_OPTION}\s*+(?:{_GROUP}|[^\s{{}}\\])"  # one character needs no braces
_SPAN = re.compile(r"\\multicolumn\s*+(?:\{\s*+([0-9]{1,3})\s*+\}|([0-9]))")
_WRAPPER = re.compile(
    rf"\\(?:rotatebox|multi(?:column|row){_ARGUMENT}){_ARGUMENT}\s*+{_OPTION}\s*+(?:\{{(.*)\}}|(\w))",
    re.DOTALL,
)


def recognises(text: str) -> bool:
    return bool(_BOUNDARY.search(text))


def rows(text: str) -> list[Cells]:
    """Text outside the environments comes line by line, comments too, for its headings."""
    lines: list[Cells] = []
    # A table that is commented out is no table.
    text = re.sub(r"(?<!\\)%.*", lambda m: "%" if re.search(r"\\|&", m[0]) else m[0], text)
    inside, start = False, 0
    for boundary in [*_BOUNDARY.finditer(text), None]:
        piece = text[start : boundary.start() if boundary else None]
        lines += _table(piece) if inside else ([untitled(line)] for line in piece.split("\n"))
        if boundary:
            inside, start = bool(boundary[1]), boundary.end()
    return lines


def untitled(line: str) -> str:
    """Without the command that makes it a caption or the title of a section."""
    return _CAPTION.split(line)[-1]


def _table(body: str) -> Iterator[Cells]:
    for i, line in enumerate(_ROW_END.split(re.sub(r"(?<!\\)%.*", "", body))):
        line = _RULES.sub("", line).strip()
        if _CAPTION.match(line):
            yield [untitled(line)]
        elif not line.startswith(r"\multicolumn") or "&" in line:
            yield [text for cell in re.split(r"(?<!\\)&", line) for text in _spread(cell.strip())]
        elif not i:  # a title; later ones say "continued"
            yield [_cell(line)]


def _spread(text: str) -> Cells:
    """A cell over several columns stands in the first."""
    span = _SPAN.match(text) if text.startswith("\\") else None
    return [_cell(text)] + [""] * (int(span[1] or span[2]) - 1 if span else 0)


def _cell(text: str) -> str:
    while text.startswith("\\") and (match := _WRAPPER.fullmatch(text)):
        text = (match[1] or match[2] or "").strip()
    # Labels too long for the page are written as (1), (2), …
    return f"#{text[2:-2]}" if re.fullmatch(r"\$\([0-9]+\)\$", text) else text
