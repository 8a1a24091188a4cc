"""Tables written as one identity for each row, under a heading that names them."""

import re
from collections.abc import Iterable

from junker_tables.scan.entries import DASHES
from junker_tables.scan.headings import Heading, read_heading
from junker_tables.scan.labels import Label, read_label
from junker_tables.scan.sheets import Sheet

_TERM = re.compile(
    r"\s*([-+]?)\s*(\\[td]?frac\{[0-9]+\}\{[0-9]+\}|[0-9]+(?:/[0-9]+)?)?[\s*]*([^-+]+)"
)
_CONTINUED = re.compile(r"\s*(?:\\quad|\+|=|-(?![^=]*=))")


def sheets(lines: Iterable[str]) -> list[Sheet]:
    sections: list[tuple[Heading, list[list[str]]]] = []
    for line in lines:
        text = re.sub(r"[$`&]|\{\}", "", line.translate(DASHES))
        if heading := read_heading(line):
            if heading.weight or (heading.number and not heading.alone):
                sections.append((heading, []))
        elif sections and text.strip():
            identities = sections[-1][1]
            if identities and _CONTINUED.match(text):
                identities[-1].append(text.replace(r"\quad", ""))
            elif _label((text := text.strip().removeprefix("- ")).partition("=")[0]):
                identities.append([text])
    found = (_sheet(heading, map(" ".join, identities)) for heading, identities in sections)
    return [sheet for sheet in found if sheet.cells]


def _label(text: str) -> Label | None:
    return read_label(text, False) or read_label(text, False, classical=True)


def _sheet(heading: Heading, identities: Iterable[str]) -> Sheet:
    sheet = Sheet(heading, [], [], [], ordered=False)
    columns: dict[object, int] = {}
    for identity in identities:
        left, equals, right = identity.partition("=")
        if not (equals and _label(left)):
            continue
        row: dict[int, str] = {}
        for sign, size, text in _TERM.findall(right.rstrip(" .,;")):
            label = _label(text)
            key = label.partition if label else text
            if key not in columns:
                columns[key] = len(columns)
                sheet.column_texts.append(text.strip())
            # A function that occurs twice leaves a cell that is no number.
            row[columns[key]] = row.get(columns[key], "") + (sign or "+") + (size or "1")
        sheet.row_texts.append(left.strip())
        sheet.cells.append([row.get(j, "") for j in range(max(row, default=-1) + 1)])
    return sheet
