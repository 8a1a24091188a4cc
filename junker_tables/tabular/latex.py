"""The rows of LaTeX's tables and matrices, in whatever environment or command they stand."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, repeat

from junker_tables.tabular.entries import END_OF_TABLE, Cells, is_typeset
from junker_tables.tabular.styling import unstyled, with_colours_spelt_out

# A pattern that begins with a fixed character is found far sooner than one with a choice.
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}+\}){0,2000}+\}"
_OPTION = r"(?:\[[^\[\]]{0,200}\])?"
_WITH_COLUMNS = r"tabular|longtable|array|supertabular|tblr"
_WITH_WIDTH = r"tabular[*xy]"
_WITHOUT = r"[pbvBV]?matrix|align\*?|aligned|eqnarray\*?"
_BOUNDARY = re.compile(
    rf"\\(?:(begin\{{(?:{_WITH_COLUMNS})\}}\s*{_OPTION}{_GROUP}"
    rf"|begin\{{{_WITH_WIDTH}\}}{_GROUP}{_OPTION}{_GROUP}|begin\{{(?:{_WITHOUT})\}})"
    rf"|end\{{(?:{_WITH_COLUMNS}|{_WITH_WIDTH}|{_WITHOUT})\}})"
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
    return bool(_BOUNDARY.search(text) or _ROW_OF_NUMBERS.search(text) or "{tabbing}" in text)


def rows(text: str) -> list[Cells]:
    """Text outside the tables comes line by line, comments too, for its headings."""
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
    """Lines with & and the end of a row are a table here too. The rest is prose."""
    at = start = 0
    for boundary in [*_ANY_BOUNDARY.finditer(text), None] if "&" in text else ():
        piece = text[start : boundary.start() if boundary else None]
        if _TAB.search(piece) and _ROW_END.search(piece):
            first, last = _extent_of_rows(piece)
            yield from _prose(text[at : start + first])
            yield from _table(piece[first:last])
            at = start + last
            if not (boundary and boundary[0].startswith(r"\begin")):  # a block of the same array
                yield END_OF_TABLE
        start = boundary.end() if boundary else start
    yield from _prose(text[at:])


def _extent_of_rows(text: str) -> tuple[int, int]:
    r"""The group that holds every &, as in \bordermatrix{…}, or else the lines that have one."""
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
    return ([untitled(line)] for line in text.split("\n"))


def untitled(line: str) -> str:
    """Without the command that makes it a caption or the title of a section."""
    return _CAPTION.split(line)[-1]


def _table(body: str) -> Iterator[Cells]:
    for i, line in enumerate(_ROW_END.split(_COMMENT.sub("", body))):
        ground = ""
        if colour := _ROW_COLOUR.search(line):
            ground, line = rf"\cellcolor{colour[1]}", _ROW_COLOUR.sub("", line)
        line = _RULES.sub("", line).strip()
        if _CAPTION.match(line):
            yield [untitled(line)]
        elif not line.startswith(r"\multicolumn") or "&" in line:
            cells = _TAB.split(line) if r"\&" in line else line.split("&")
            yield list(chain.from_iterable(map(_spread, cells, repeat(ground))))
        elif not i:  # a title; later ones say "continued"
            yield [_cell(line)]


@lru_cache(maxsize=1 << 16)
def _spread(text: str, ground: str) -> tuple[str, ...]:
    """A cell over several columns stands in the first."""
    text = text.strip()
    if not ground and is_typeset(text):
        return (text,)
    span = _SPAN.match(text) if text.startswith("\\") else None
    return (_cell(text, ground),) + ("",) * (int(span[1] or span[2]) - 1 if span else 0)


def _cell(text: str, ground: str = "") -> str:
    """`ground` is the command that gives it the colour of its row."""
    while text.startswith("\\") and (match := _WRAPPER.fullmatch(text)):
        text = (match[1] or match[2] or "").strip()
    if ground or "\\" in text:
        text = _without_styles(text if r"\cellcolor" in text else ground + text)
    # Labels too long for the page are written as (1), (2), …
    return f"#{text[2:-2]}" if re.fullmatch(r"\$\([0-9]+\)\$", text) else text


def _without_styles(text: str) -> str:
    """Also without the braces that they leave around the whole."""
    plain = unstyled(text).strip()
    while plain != text and re.fullmatch(_GROUP, plain):
        plain = plain[1:-1].strip()
    return plain
