"""Expansions with partitions as labels and no heading, as Sage and the OEIS print them."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from junker_tables.combinatorics import count_partitions
from junker_tables.scan.labels.partitions import Parts, as_partition_label, of_weight
from junker_tables.scan.model import Heading, Sheet
from junker_tables.table_readers.cell_values import DASHES

_LABEL = r"[ehpmfs]_?[\[({][0-9, ^]{1,200}+[\])}]"
_START = re.compile(rf"\s*+(?:({_LABEL})\s*+=(.*)|sage: *+\w++\(({_LABEL})\)\s*+)")
_TERM = re.compile(rf"\s*+([-+]?)\s*+([0-9]++(?:/[0-9]++)?+)?+[\s*]*+({_LABEL}|[^-+]++|[-+])")
_FEWEST = 3  # rows


class _Row(NamedTuple):
    label: str
    terms: list[tuple[str, str]]  # the label and the coefficient of each

    @property
    def table(self) -> tuple[int, str, str]:
        """The table to which the row belongs: its weight, and the letters of its two bases."""
        weight = next((sum(label.parts) for label in as_partition_label(self.label)), 0)
        return weight, self.label[0], self.terms[0][0][0]


def sheets(lines: Iterable[str]) -> list[Sheet]:
    """The tables that runs of expansions make.

    Only a run with a row for every partition is a table: less is an example in a text.
    """
    tables = []
    for (weight, *_), run in groupby(_rows(lines), lambda row: row.table):
        rows = list(run)
        if weight and len(rows) >= max(count_partitions((weight,)), _FEWEST):
            tables.append(_sheet(weight, rows))
    return tables


def _rows(lines: Iterable[str]) -> Iterator[_Row]:
    label, pieces = "", [""]
    for line in (*lines, ""):
        line = line.translate(DASHES).strip()
        start = _START.fullmatch(line)
        goes_on = line.startswith(("+", "-")) or pieces[-1][-1:] in "+-"
        if label and line and goes_on and not start:
            pieces.append(line)
            continue
        if label and (terms := _TERM.findall(" ".join(pieces).rstrip(" .,;"))):
            yield _Row(label, [(text, (sign or "+") + (size or "1")) for sign, size, text in terms])
        label, pieces = (start[1] or start[3], [start[2] or ""]) if start else ("", [""])


def _sheet(weight: int, rows: list[_Row]) -> Sheet:
    """The table that the expansions of one weight make.

    A term of another weight or basis has a column at the end, which is none of the table's.
    """
    letter = rows[0].table[2]

    def key(text: str) -> tuple[Parts, str]:
        meaning = text[0] == letter and of_weight(text, as_partition_label, weight)
        return (meaning.parts, "") if meaning else ((), text)

    texts = {key(text): text for row in rows for text, _ in row.terms}
    columns = {column: j for j, column in enumerate(sorted(texts, reverse=True))}
    cells = [[""] * len(columns) for _ in rows]
    for line, row in zip(cells, rows, strict=True):
        for text, coefficient in row.terms:
            line[columns[key(text)]] += coefficient  # twice, it leaves a cell that is no number
    header = [texts[parts, text] if parts else f"?{text}" for parts, text in columns]
    return Sheet(Heading(), [row.label for row in rows], header, cells, ordered=False)
