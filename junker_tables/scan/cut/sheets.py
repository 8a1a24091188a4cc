"""Cutting the rows of a file into sheets, at its headings and headers."""

import re
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import pairwise

from junker_tables.scan.cut.labels_and_notes import (
    before_notes,
    labelled_sheet,
    numbered_columns,
    without_notes,
)
from junker_tables.scan.cut.repeated_labels import are_copies, merged_labels
from junker_tables.scan.cut.side_by_side import one_by_one
from junker_tables.scan.cut.table_breaks import Gap, table_starts
from junker_tables.scan.labels.cell_types import MOST, Sort, has_entries, lists_partitions, sort_of
from junker_tables.scan.labels.functions import read_label
from junker_tables.scan.labels.headings import claims_a_table, joined_headings, read_heading
from junker_tables.scan.labels.partitions import (
    STYLES,
    as_partition_label,
    common_weight,
    of_weight,
)
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Heading, Sheet
from junker_tables.table_readers.cell_values import (
    Cells,
    is_note,
    is_plain,
    plain_entries,
    undotted,
)

_RECENT_PAGES = 50
_FOREIGN_ROW = re.compile(  # a number between the marks of another format, or an identity
    r"(?:[&|│;\t]|  ) *+\$?-?[0-9]++\$? *+(?:[&|;\t]|  |\\\\|$)|[0-9}] &?= "
)
_FOREIGN_ROWS = 3
_SPLIT_LIST = re.compile(r"([\[({] ?[0-9^]++(?:\0[0-9^]++)++ ?[\])}])")


@dataclass
class _Cutter:
    """The sheets cut so far, and the heading, header and rows of the one that is in hand."""

    sheets: list[Sheet] = field(default_factory=list)
    heading: Heading = field(default_factory=Heading)
    header: Cells = field(default_factory=list)
    body: list[Cells] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)  # before, within or after the body
    listed: bool = False  # whether the header lists partitions, so that labels look like entries
    lone_headings: list[Heading] = field(default_factory=list)  # those that have no table
    foreign_rows: int = 0  # since the heading
    after_gap: bool = False  # whether the last line was empty or prose
    apex: Cells | None = None  # a lone number in the last line, with which a triangle may begin

    def add(self, row: Cells) -> None:
        """Take the next row of the file."""
        apex, self.apex = self.apex, None
        # The two commonest rows go as `_add_other` would have it, but at once.
        if not any(row):
            self.pass_over([])
        elif entries := self.labelled_entries(row):
            if self.after_gap and self.restarts(entries):
                self.close()
            self.body.append(entries)
            self.after_gap = False
        else:
            self._add_other(row, apex)

    def _add_other(self, as_read: Cells, apex: Cells | None) -> None:
        """Take a row that is neither empty nor a label with plain entries."""
        row = _without_last_blanks(_rejoined([undotted(cell.strip()) for cell in as_read]))
        in_table = (self.header or self.body) and not self.after_gap
        before_its_notes = before_notes(row)
        counted = before_its_notes if len(before_its_notes) > (0 if in_table else 2) else row
        sorts = Counter(map(sort_of, counted[1:]))
        if header := _listed_header(counted, bool(self.body) and not self.after_gap):
            self.begin(header, listed=True)
            self.after_gap = False
            return
        if self.listed and any(row):
            if len(row) > 1 and sorts["number"] >= sorts["other"] + sorts["label"]:
                self.body.append(row)
                self.after_gap = False
                return
            self.close()
        is_lone_number = row and is_plain(row[0]) and sorts.keys() <= {"blank"}
        if self.is_bare and is_lone_number:
            if self.body and not self.after_gap:
                self.body.append(row)
            else:
                self.apex = row
            return
        if sorts["label"] == 1 and _is_labelled_on_the_right(row, self.header):
            sorts = Counter({"number": 1})
        self._add_by_sorts(row, as_read, sorts, apex)

    def _add_by_sorts(
        self, row: Cells, as_read: Cells, sorts: Counter[Sort], apex: Cells | None
    ) -> None:
        """Take a row as a header, a heading, entries or prose.

        `sorts` counts the labels, numbers and other texts after its first cell.
        """
        filled = [cell for cell in row if cell]
        has_mostly_labels = sorts["label"] > max(sorts["number"], sorts["other"] - 1)
        if has_mostly_labels and not (
            self.body and len(filled) == 1 and _continues_labels(self.body, row)
        ):
            if heading := read_heading(row[0]):
                self.announce(heading)
            self.begin(row)
        elif (
            filled
            and sort_of(filled[0]) != "label"
            and (heading := read_heading(_as_text(as_read)))
        ):
            self.announce(heading)
        elif filled and _is_data(filled[0], sorts, bool(self.header or self.body)):
            if self.after_gap and self.restarts(row):
                self.close()
            if apex and not self.body and is_plain(row[0]):
                self.body.append(apex)
            self.body.append(row)
        else:
            self.pass_over(as_read)
            return
        self.after_gap = False

    @property
    def is_bare(self) -> bool:
        """Whether nothing but numbers has come since the last sheet."""
        unnamed = not self.header and self.heading == Heading()
        return unnamed and not (self.body and sort_of(self.body[0][0]) in ("label", "other"))

    def close(self) -> None:
        """End the rows in hand, and add the sheets that they make."""
        if foot := self._foot():
            last = self.sheets[-1]
            self.sheets[-1] = replace(last, column_texts=merged_labels(last.column_texts, foot))
        starts = table_starts(self.header, self.body, self.gaps, claims_a_table(self.heading))
        for start, stop in pairwise([0, *(gap.at for gap in starts), None]):
            make_sheet = _listed_sheet if self.listed else labelled_sheet
            sheet = make_sheet(self.heading, self.header, self.body[start:stop])
            if sheet and (has_entries(sheet) or self._is_blank_table(sheet)):
                above = next((gap.prose for gap in self.gaps if gap.at == start), [])
                self.sheets.append(replace(without_notes(sheet), line_above=above))
                self.heading = Heading()
            self.header, self.listed = [], False
        self.body, self.gaps = [], []

    def _foot(self) -> Cells:
        """The labels of a header without rows, if they repeat those of the sheet above."""
        if self.body or self.heading.text or not self.sheets:
            return []
        above = self.sheets[-1].column_texts
        labels = self.header[-len(above) :]
        return labels if len(labels) == len(above) and are_copies(above, labels) else []

    def _is_blank_table(self, sheet: Sheet) -> bool:
        """Whether its labels make a sheet without entries a table, or a further page of one."""
        if not (sheet.row_texts and sheet.column_texts):
            return False
        if sheet.row_texts[1:] and 1.0 in labels_of(sheet).weight_shares.values():
            return True
        return self.heading == Heading() and any(
            sheet.row_texts == other.row_texts or sheet.column_texts == other.column_texts
            for other in self.sheets[-_RECENT_PAGES:]
        )

    def begin(self, header: Cells, listed: bool = False) -> None:
        """Begin a sheet with this header.

        A row that numbers the columns, above their labels, is part of the header.
        """
        if len(self.body) == 1 and not self.header:
            count = numbered_columns(self.body[0])
            if count and 0 <= sum(map(bool, header)) - count <= 1:  # with or without a corner
                self.body = []
        if not self.body and self.header == header:  # as in a longtable; so it is no foot
            self.header = []
        self.close()
        self.header, self.listed = header, listed

    def announce(self, heading: Heading) -> None:
        """End the rows in hand, and take a heading for the sheet to come."""
        self.close()
        if heading.alone and self.sheets and self.heading == Heading():
            self.sheets[-1].number_after = heading.number
        joined = joined_headings(self.heading, heading)
        if not joined:
            self.give_up_heading()
        self.heading, self.foreign_rows = joined or heading, 0

    def give_up_heading(self) -> None:
        """List the heading in hand as one without a table, if it claims one."""
        if claims_a_table(self.heading):
            self.lone_headings.append(self.heading)

    def pass_over(self, row: Cells) -> None:
        """Record an empty line or a line of prose as a gap.

        A heading above the rows of a table in another format is not that of the next table.
        """
        self.after_gap = True
        prose = _prose(row) if row else []
        if self.gaps and self.gaps[-1].at == len(self.body):
            self.gaps[-1] = Gap(len(self.body), prose or self.gaps[-1].prose)
        else:
            self.gaps.append(Gap(len(self.body), prose))
        if prose and self._foot() and len(self.sheets[-1].cells) >= self.sheets[-1].width:
            self.close()
        if self.heading.text and not (self.header or self.body):
            if _FOREIGN_ROW.search(",".join(row)):
                self.foreign_rows += 1
            if self.foreign_rows == _FOREIGN_ROWS:
                self.give_up_heading()
                self.heading = Heading()

    def labelled_entries(self, row: Cells) -> Cells | None:
        """The row in the standard spelling, if it is a label and mere numbers within a table."""
        if len(row) < 2 or not (self.body or self.header):
            return None
        name = row[0].strip()
        if sort_of(name) != "label" or not (entries := plain_entries(row[1:])):
            return None
        row = _without_last_blanks([sys.intern(name), *entries])
        resumes = self.after_gap and self.body
        may_be_header = resumes and not _have_one_weight(self.body[-1][0], name)
        if may_be_header and (lists_partitions(row) or lists_partitions(row[1:])):
            return None
        return None if resumes and self.listed else row

    def restarts(self, row: Cells) -> bool:
        """Whether this row begins a table that lost both its heading and its header."""
        if len(self.body) < 2 or not (label := read_label(row[0])):
            return False
        known = [x for x in (read_label(r[0]) for r in self.body[:3]) if x]
        return bool(known) and (
            (label.partition == known[0].partition and row[0] != self.body[-1][0])
            or all(x.basis.of_products != label.basis.of_products for x in known)
        )


def cut_rows(rows: Iterable[Cells]) -> tuple[list[Sheet], list[Heading]]:
    """Cut rows into sheets at each heading or header, and list the headings that have no sheet."""
    cutter = _Cutter()
    for row in one_by_one(rows):
        cutter.add(row)
    cutter.close()
    cutter.give_up_heading()
    return cutter.sheets, cutter.lone_headings


def _have_one_weight(above: str, below: str) -> bool:
    first, second = read_label(above), read_label(below)
    return bool(first and second and first.weight == second.weight)


def _prose(row: Cells) -> Cells:
    """The cells of a line of prose. An empty row, or a garbled row of a table, gives none."""
    cells = _without_last_blanks([cell.strip() for cell in row])
    sorts = Counter(map(sort_of, cells))
    is_garbled = sorts["number"] + sorts["label"] > 1 and not any(map(is_note, cells))
    return cells if sorts["other"] and not is_garbled else []


def _as_text(row: Cells) -> str:
    return ",".join(undotted(cell) for cell in row if cell.strip())


def _rejoined(row: Cells) -> Cells:
    """Put together a label such as [2, 1] that was cut at its commas."""
    pieces = _SPLIT_LIST.split("\0".join(row))
    if len(pieces) == 1:
        return row
    pieces[1::2] = (piece.replace("\0", ",") for piece in pieces[1::2])
    return "".join(pieces).split("\0")


def _listed_header(row: Cells, inside: bool) -> Cells:
    """The labels of the columns, without the corner, if the row lists partitions."""
    if len(row) < 2 or (
        inside and all(sort_of(cell) in ("number", "blank") for cell in row[1:]) and row[0]
    ):
        return []
    for style in STYLES:
        if style(row[0]) and of_weight(row[0], style, common_weight(row[1:], style)[0]):
            return row if lists_partitions(row) else []
    return row[1:] if lists_partitions(row[1:]) else []


def _listed_sheet(heading: Heading, header: Cells, body: list[Cells]) -> Sheet | None:
    if not body:
        return None
    while not header[0] and _partitions(body, 1) > max(_partitions(body, 0), MOST * len(body)):
        header, body = header[1:], [row[1:] or [""] for row in body]  # a margin before the labels
    first = [row[0] for row in body]
    entries = sum(not text or bool(is_plain(text.lstrip("+"))) for text in first)
    if entries * 2 > len(first) and common_weight(first, as_partition_label)[1] < MOST * len(first):
        return Sheet(heading, [], header, body)
    return Sheet(heading, first, header, [row[1:] for row in body])


def _partitions(body: list[Cells], column: int) -> int:
    """How many partitions of one weight a column names."""
    return common_weight([row[column] for row in body if row[column:]], as_partition_label)[1]


def _without_last_blanks(row: Cells) -> Cells:
    while row and not row[-1]:
        row.pop()
    return row


def _is_labelled_on_the_right(row: Cells, header: Cells) -> bool:
    """Whether the one label after the first cell stands beyond the entries of its row."""
    place = next(j for j in range(1, len(row)) if sort_of(row[j]) == "label")
    labelled = [j for j, text in enumerate(header) if sort_of(text) == "label"]
    beyond_header = len(labelled) > 1 and place > labelled[-1]
    return beyond_header or any(sort_of(cell) == "number" for cell in row[:place])


def _continues_labels(body: list[Cells], row: Cells) -> bool:
    """Whether a lone label stands under those of the rows, in a table that is indented."""
    last = body[-1]
    return len(last) >= len(row) and sort_of(last[len(row) - 1]) == "label"


def _is_data(first: str, sorts: Counter[Sort], inside: bool) -> bool:
    if sort_of(first) == "label":
        return inside or sorts["number"] > 0
    return sorts["number"] > sorts["other"]
