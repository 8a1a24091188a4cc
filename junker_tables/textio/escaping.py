"""Keeping users' text mere text wherever it is shown."""

import re

_MARKDOWN = str.maketrans(
    {"<": "&lt;", ">": "&gt;", "&": "&amp;", "|": "&#124;", "$": "&#36;"}
    | {mark: "\\" + mark for mark in "\\`*_[]~@"}
)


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


def spreadsheet_text(text: str) -> str:
    """Text that a spreadsheet does not run as a formula, whichever separator it splits at.

    >>> spreadsheet_text("=1+1"), spreadsheet_text("a;=b")
    ("'=1+1", "a;'=b")
    """
    return re.sub(r"""(^|;)(?=[\s"]*[-=+@＝＋－＠])""", r"\1'", visible(text))
