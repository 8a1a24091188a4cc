"""Tables written as one identity for each row, under a heading that names them."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import groupby

from junker_tables.scan.labels.functions import Label, read_label
from junker_tables.scan.labels.headings import claims_a_table, read_heading
from junker_tables.scan.model import Heading, Sheet
from junker_tables.scan.read import sage_expansions
from junker_tables.table_readers.cell_values import DASHES, plain_entries

_TERM = re.compile(
    r"\s*([-+]?)\s*(\\[td]?frac\{[0-9]+\}\{[0-9]+\}|[0-9]+(?:/[0-9]+)?)?[\s*]*([^-+]+)"
)
_UNBROKEN = re.compile(r"\\mathbin\{\}\{([^$]{0,4000}?)\}(?= \\mathbin|\$)")  # a term, for pandoc
_CONTINUED = re.compile(r"\s*(?:\\quad|\+|=|-(?![^=]*=))")

_Identity = tuple[int, Heading, str]
"""The number of headings so far, the last of them, and the text of an identity."""


def sheets(
    lines: Iterable[str], is_label: Callable[[str], object] | None = None
) -> list[Sheet | Heading]:
    """The tables that lines of identities make, and the headings that have no table.

    Without any heading, only whole tables count.

    `is_label` knows a left side that is not in our letters. Such a one may end in "= 0".
    """
    unheaded: list[str] = []
    sections = groupby(
        _identities(lines, unheaded, is_label or _label), lambda identity: identity[:2]
    )
    candidates = [
        _sheet(heading, (text for *_, text in section), is_label)
        for (_, heading), section in sections
    ]
    lone_headings = [
        sheet.heading for sheet in candidates if not sheet.cells and claims_a_table(sheet.heading)
    ]
    tables = [sheet for sheet in candidates if sheet.cells] or sage_expansions.sheets(unheaded)
    return [*tables, *lone_headings]


def _identities(
    lines: Iterable[str], unheaded: list[str], is_label: Callable[[str], object]
) -> Iterator[_Identity]:
    """Each identity as one line, with the heading that it stands under.

    The lines before the first heading are put into `unheaded`.
    """
    count, above = 0, Heading()
    pieces: list[str] = []
    for line in lines:
        text = line if line.isascii() else line.translate(DASHES)
        text = _UNBROKEN.sub(r"\1", text) if "mathbin" in text else text
        text = text.replace(r"\text{}", "").replace("{}", "")
        text = text.replace("$", "").replace("`", "").replace("&", "")
        if not count:
            unheaded.append(text)
        if pieces and _CONTINUED.match(text):
            pieces.append(text.replace(r"\quad", ""))
        elif heading := read_heading(line):
            if heading.weight or (heading.number and not heading.alone):
                yield count, above, " ".join(pieces)
                count, above, pieces = count + 1, heading, []
        elif count:
            text = text.strip().removeprefix("- ")
            if is_label(text.partition("=")[0]):
                yield count, above, " ".join(pieces)
                pieces = [text]
    yield count, above, " ".join(pieces)


def _label(text: str) -> Label | None:
    return read_label(text, False) or read_label(text, False, classical=True)


def _sheet(
    heading: Heading, identities: Iterable[str], is_label: Callable[[str], object] | None
) -> Sheet:
    sheet = Sheet(heading, [], [], [], ordered=False)
    columns: dict[object, int] = {}

    @cache
    def column(text: str) -> int:
        label = None if is_label else _label(text)
        key = label.partition if label else text
        if key not in columns:
            columns[key] = len(columns)
            sheet.column_texts.append(text)
        return columns[key]

    for identity in identities:
        left, equals, right = identity.rpartition("=") if is_label else identity.partition("=")
        if not (equals and (is_label or _label)(left)):
            continue
        row: dict[int, str] = {}
        for sign, size, text in _TERM.findall(right.rstrip(" .,;")):
            j = column(" ".join(text.split()) if "  " in text else text.strip())
            # A function that occurs twice leaves a cell that is no number.
            row[j] = row.get(j, "") + (sign or "+") + (size or "1")
        cells = [row.get(j, "") for j in range(max(row, default=-1) + 1)]
        sheet.row_texts.append(left.strip())
        sheet.cells.append(plain_entries(cells) or cells)
    return sheet
