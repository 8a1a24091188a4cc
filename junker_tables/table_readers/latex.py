"""The rows of LaTeX's tables and matrices, in whatever environment or command they stand."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, repeat

from junker_tables.table_readers.cell_values import END_OF_TABLE, Cells, is_typeset
from junker_tables.table_readers.latex_styles import unstyled, with_colours_spelt_out

# A pattern that begins with a fixed character is found far sooner than one with a choice.
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}+\}){0,2000}+\}"
_OPTION = r"(?:\[[^\[\]]{0,200}\])?"
_WITH_COLUMNS = r"tabular|longtable|array|supertabular|tblr"
_WITH_WIDTH = r"tabular[*xy]"
_WITHOUT_ARGUMENTS = r"[pbvBV]?matrix|align\*?|aligned|eqnarray\*?"
_BOUNDARY = re.compile(
    rf"\\(?:(begin\{{(?:{_WITH_COLUMNS})\}}\s*{_OPTION}{_GROUP}"
    rf"|begin\{{{_WITH_WIDTH}\}}{_GROUP}{_OPTION}{_GROUP}|begin\{{(?:{_WITHOUT_ARGUMENTS})\}})"
    rf"|end\{{(?:{_WITH_COLUMNS}|{_WITH_WIDTH}|{_WITHOUT_ARGUMENTS})\}})"
)
_ANY_BOUNDARY = re.compile(  # of an environment with its arguments, or of a paragraph
    rf"\\begin\{{[^{{}}]++\}}(?:\[[^\[\]]{{0,200}}\]|{_GROUP})*+|\\end\{{[^{{}}]++\}}|\n[ \t]*+\n"
)
_TABBING = re.compile(r"(?<=\\begin\{tabbing\})(?:[^\\]++|\\(?!end|begin).)*+", re.DOTALL)
_RULES = re.compile(  # and whatever else stands between rows
    r"\\(?:(?:top|mid|bottom)rule|addlinespace|h(?:dash)?line|(?:no)?pagebreak|(?:new|clear)page"
    r"|(?:small|med|big)skip|end(?:firsthead|head|foot|lastfoot))\b"
    r"(?:\[[-0-9. ]+(?:[a-z]{2})?\])?"
    r"|\\(?:cmidrule(?:\([lr]*\))?|c(?:dash)?line|hhline|noalign|label|vspace\*?|arrayrulecolor"
    rf"|specialrule{_GROUP}{_GROUP}){_GROUP}"
)
_ROW_COLOUR = re.compile(rf"\\rowcolor({_OPTION}{_GROUP})")
_ROW_END = re.compile(r"(?:\\\\\*?|\\tabularnewline|\\(?:cr)+\b)(?:\[[-0-9. ]+[a-z]{2}\])?")
_COMMENT = re.compile(r"%(?<!\\%).*")
_TAB = re.compile(r"(?<!\\)&")
_ROW_OF_NUMBERS = re.compile(r"&[ $]*+-?[0-9]++[ $]*+(?:\\\\|\\cr\b)")
_CAPTION = re.compile(rf"\\(?:caption|(?:sub)*section|paragraph)\*?{_OPTION}\{{")
_ARGUMENT = rf"\s*+{_OPTION}\s*+(?:{_GROUP}|[^\s{{}}\\])"  # one character needs no braces
_SPAN = re.compile(r"\\multicolumn\s*+(?:\{\s*+([0-9]{1,3})\s*+\}|([0-9]))")
_WRAPPER = re.compile(
    rf"\\(?:rotatebox|multi(?:column|row){_ARGUMENT}){_ARGUMENT}\s*+{_OPTION}\s*+(?:\{{(.*)\}}|(\w))",
    re.DOTALL,
)


def recognises(text: str) -> bool:
    """Whether a text has a table or a matrix in LaTeX."""
    return bool(_BOUNDARY.search(text) or _ROW_OF_NUMBERS.search(text) or "{tabbing}" in text)


def rows(text: str) -> list[Cells]:
    """The rows of the tables in a LaTeX document.

    Each line outside the tables, comments too, is a row of one cell, since it may be a heading.
    """
    lines: list[Cells] = []
    # A table that is commented out is no table.
    text = _COMMENT.sub(lambda m: "%" if re.search(r"\\|&", m[0]) else m[0], text)
    text = with_colours_spelt_out(text)
    text = _TABBING.sub(_with_tabs, text) if "{tabbing}" in text else text
    inside, start = False, 0
    for boundary in [*_BOUNDARY.finditer(text), None]:
        piece = text[start : boundary.start() if boundary else None]
        lines += _table(piece) if inside else _outside(piece)
        if boundary:
            if inside and not boundary[1]:
                lines.append(END_OF_TABLE)
            inside, start = bool(boundary[1]), boundary.end()
    return lines


def _with_tabs(tabbing: re.Match[str]) -> str:
    return re.sub(r"(?<!\\)\\[=>]", "&", re.sub(r"(?m)^.*\\kill", "", tabbing[0]))


def _outside(text: str) -> Iterator[Cells]:
    r"""The rows of text outside known environments, where lines with & and \\ are a table too."""
    at = start = 0
    for boundary in [*_ANY_BOUNDARY.finditer(text), None] if "&" in text else ():
        piece = text[start : boundary.start() if boundary else None]
        if _TAB.search(piece) and _ROW_END.search(piece):
            first, last = _extent_of_rows(piece)
            yield from _prose(text[at : start + first])
            yield from _table(piece[first:last])
            at = start + last
            if not (boundary and boundary[0].startswith(r"\begin")):  # the same array goes on
                yield END_OF_TABLE
        start = boundary.end() if boundary else start
    yield from _prose(text[at:])


def _extent_of_rows(text: str) -> tuple[int, int]:
    r"""Where the rows of a table start and stop in a text.

    They fill the group that holds every &, as in \bordermatrix{…}, or else the lines that have one.
    """
    tabs = [tab.start() for tab in _TAB.finditer(text)]
    opened: list[int] = []
    for brace in re.finditer(r"(?<!\\)[{}]", text):
        if brace[0] == "{":
            opened.append(brace.end())
        elif opened and (start := opened.pop()) <= tabs[0] and tabs[-1] < brace.start():
            return start, brace.start()
    last = max(tabs[-1], *(end.start() for end in _ROW_END.finditer(text)))
    return text.rfind("\n", 0, tabs[0]) + 1, (text + "\n").index("\n", last)


def _prose(text: str) -> Iterator[Cells]:
    return ([without_title_command(line)] for line in text.split("\n"))


def without_title_command(line: str) -> str:
    """A line without the command that makes it a caption or the title of a section."""
    return _CAPTION.split(line)[-1]


def _table(body: str) -> Iterator[Cells]:
    for i, line in enumerate(_ROW_END.split(_COMMENT.sub("", body))):
        background = ""
        if colour := _ROW_COLOUR.search(line):
            background, line = rf"\cellcolor{colour[1]}", _ROW_COLOUR.sub("", line)
        line = _RULES.sub("", line).strip()
        if _CAPTION.match(line):
            yield [without_title_command(line)]
        elif not line.startswith(r"\multicolumn") or "&" in line:
            cells = _TAB.split(line) if r"\&" in line else line.split("&")
            yield list(chain.from_iterable(map(_cells_of, cells, repeat(background))))
        elif not i:  # a title; later ones say "continued"
            yield [_cell(line)]


@lru_cache(maxsize=1 << 16)
def _cells_of(text: str, background: str) -> tuple[str, ...]:
    """The cells that the text between two & fills. If there are several, it is in the first."""
    text = text.strip()
    if not background and is_typeset(text):
        return (text,)
    span = _SPAN.match(text) if text.startswith("\\") else None
    width = int(span[1] or span[2]) if span else 1
    return (_cell(text, background),) + ("",) * (width - 1)


def _cell(text: str, background: str = "") -> str:
    """The text of a cell, without styles. `background` is the command for its row's colour."""
    while text.startswith("\\") and (match := _WRAPPER.fullmatch(text)):
        text = (match[1] or match[2] or "").strip()
    if background or "\\" in text:
        text = _without_styles(text if r"\cellcolor" in text else background + text)
    # Labels too long for the page are written as (1), (2), …
    return f"#{text[2:-2]}" if re.fullmatch(r"\$\([0-9]+\)\$", text) else text


def _without_styles(text: str) -> str:
    """A text without commands of style, and without the braces that they leave around it."""
    plain = unstyled(text).strip()
    while plain != text and re.fullmatch(_GROUP, plain):
        plain = plain[1:-1].strip()
    return plain
