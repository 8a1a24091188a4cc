"""The rows of Typst's tables, with their formulas spelt as in LaTeX."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from junker_tables.notation.typst import from_typst
from junker_tables.table_readers.cell_values import END_OF_TABLE, Cells, read_entry

_TABLE = re.compile(r"(?<![\w.])table\(\s*+(?=[a-z-]++\s*+:|\Z)")  # \Z: the end of a piece
_TOKEN = re.compile(r'\$(?:[^$\\]|\\.)*+\$|\\.|//.*|/\*(?s:.*?)\*/|"(?:[^"\\\n]|\\.)*+"|[][(){},]')
_COMMENTED = re.compile(r"(?m)^[ \t]*+//.*?(?:\$|\[|table\().*|/\*(?s:.*?)\*/")
_CALL = re.compile(r"([\w.]++)(?=[(\[])")
_NAMED = re.compile(r"([a-z-]++)\s*+:\s*+(.*)", re.DOTALL)
_CAPTION = re.compile(r".*caption:\s*+\[|^=+ |^// ")
_DISGUISE = re.compile(  # white or vanishing text, a black ground, a shift, a bar, a half turn
    r"""text\([^][]{0,200}?(?:\b(?:white|baseline|transparentize)\b|"#?(?i:f{3}|f{6})"|\b255\b"""
    r"|luma\(100%|size: *0[a-z])|(?:box|table\.cell)\([^][]{0,200}?fill: *black"
    r"|box\([^][]{0,200}?\b(?:stroke|baseline|clip):|rotate\( *-?180deg"
)
_PLAIN_ROW = re.compile(r"\s*+((?:(?:\$[^$\\]*+\$|\[\]), ?)++)\n")


def recognises(text: str) -> bool:
    """Whether a text has a table in Typst."""
    return "table(" in text and bool(_TABLE.search(text)) and "columns:" in text


def rows(texts: Iterable[str]) -> Iterator[Cells]:
    """The rows of the tables in chunks of Typst.

    Each line outside the tables is a row of one cell, since it may be a heading.
    """
    rest = ""  # a table that goes on in the next piece
    for piece in texts:
        text, at, rest = rest + _COMMENTED.sub("", piece), 0, ""
        while table := _TABLE.search(text, at):
            arguments, end = _arguments(text, table.end())
            if end is None:
                text, rest = text[: table.start()], text[table.start() :]
                break
            yield from _prose(text[at : table.start()])
            yield from _table(arguments)
            yield END_OF_TABLE
            at = end
        yield from _prose(text[at:])
    yield from _table(_arguments(rest, len("table("))[0]) if rest else ()


def _prose(text: str) -> Iterator[Cells]:
    return ([_CAPTION.sub("", line).replace("\\", "")] for line in text.split("\n"))


def _arguments(text: str, start: int) -> tuple[list[str], int | None]:
    """The arguments of the call that is open at `start`, and its end if the text has that.

    Within content, only [ and ] count as brackets.
    """
    arguments: list[str] = []
    open_brackets: list[str] = []
    at = start
    while True:
        if at == start and (plain := _PLAIN_ROW.match(text, at)):
            arguments += re.findall(r"\$[^$]*\$|\[\]", plain[1])
            at = start = plain.end()
            continue
        if not (token := _TOKEN.search(text, at)):
            return arguments, None
        mark, at = token[0], token.end()
        if open_brackets[-1:] == ["["] and mark not in "[]":
            continue
        if mark in "([{":
            open_brackets.append(mark)
        elif open_brackets:
            if mark in ")]}":
                open_brackets.pop()
        elif mark.startswith("//"):
            start = start if text[start : token.start()].strip() else at
        elif mark in ",)":
            arguments += filter(None, [text[start : token.start()].strip()])
            start = at
            if mark == ")":
                return arguments, at


def _table(arguments: list[str]) -> Iterator[Cells]:
    given = {named[1]: named[2] for text in arguments if (named := _NAMED.match(text))}
    columns = given.get("columns", "").split("//")[0].strip()
    if columns.startswith("("):
        widths, end = _arguments(columns, 1)
        times = re.fullmatch(r"\s*\*\s*([0-9]{1,4})", columns[end:]) if end else None
        columns = str(len(widths) * int(times[1] if times else 1))
    count = int(columns) if re.fullmatch(r"[1-9][0-9]{0,5}", columns) else 1
    cells = [cell for text in arguments for cell in _cells(text)]
    return (cells[start : start + count] for start in range(0, len(cells), count))


@lru_cache(maxsize=1 << 14)
def _cells(argument: str, depth: int = 0) -> tuple[str, ...]:
    """The cells that one argument of a table fills. What is not understood stays as it is.

    The text of a cell over several columns stands in the first.
    """
    call = _CALL.match(argument)
    if _NAMED.match(argument) or (call and call[1].endswith(("hline", "vline"))):
        return ()
    if not call or depth > 5:
        return (_text(argument),)
    inner: list[str] = []
    end: int | None = call.end()
    if argument[call.end()] == "(":
        inner, end = _arguments(argument, call.end() + 1)
    inner += re.findall(r"\[(?:[^][\\]|\\.|\[[^][]*+\])*+\]", argument[end:] if end else "")
    cells = [cell for text in inner for cell in _cells(text, depth + 1)]
    if call[1] in ("table.header", "table.footer"):
        return tuple(cells)
    if call[1] not in ("table.cell", "turn", "rotate", "text", "strong", "emph", "align", "box"):
        return (argument,)
    if cells and _DISGUISE.match(argument) and read_entry(cells[-1]).value:
        cells = [argument]
    span = re.search(r"colspan:\s*([0-9]{1,3})", argument)
    width = int(span[1]) if span else 1
    return (cells[-1] if cells else "",) + ("",) * (width - 1)


def _text(content: str) -> str:
    text = content[1:-1].strip() if content[0] in '["' else content
    if bold := re.fullmatch(r"\*(.+)\*", text):
        text = bold[1]
    if not re.fullmatch(r"\$[^$]*\$", text):
        return re.sub(r"\\(\W)", r"\1", text)
    # Labels too long for the page are written as (1), (2), …
    text = from_typst(text[1:-1].strip())
    return f"#{text[1:-1]}" if re.fullmatch(r"\([0-9]+\)", text) else text
