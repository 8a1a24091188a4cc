"""Reading a text whose tables are in several formats, such as Markdown with a LaTeX matrix in it.

The format with most entries is read first. What lies between its tables is offered to all readers
again, and is listed as not checked if it looks like a table and none of them can read it.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from junker_tables.scan.cut import cut
from junker_tables.scan.detect_format import HTML_START, RowReader, detect_format
from junker_tables.scan.labels.headings import (
    claims_a_table,
    may_be_prose,
    read_heading,
)
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Contents, Heading, Page, Rows, Sheet
from junker_tables.scan.read import (
    between_tables,
    equations,
    fixed_width,
    json,
    matrices,
    unparsed_tables,
)
from junker_tables.table_readers.cell_values import Cells, read_entry

_TWO_NUMBERS = re.compile(r"[0-9][^0-9\n]++[0-9]")
_MOST_FORMATS = 4  # within each other
_FENCED_JSON = re.compile(r'^```.*\n(\s*+(?:\[\s*+)?\{\s*+"[^`]*+)```', re.MULTILINE)


class EmbeddedTables:
    """Collects the tables that stand, in other formats, between the tables of a text."""

    def __init__(self, name: str, depth: int = 0) -> None:
        self._name, self._depth = name, depth
        self._contents = Contents()

    def take_from(self, rows: Iterable[Cells], separator: str) -> Iterator[Cells]:
        """Pass on these rows, but read and keep any table of another format among them."""
        return between_tables.offer_passages(rows, separator, self._offer)

    def added_to(self, contents: Contents) -> Contents:
        """Add the tables that were collected to `contents`, and give that back."""
        return add_contents(contents, self._contents)

    def _offer(self, passage: between_tables.Passage) -> between_tables.Passage:
        """Try to read tables in a passage between tables, and give back what is left of it."""
        if not _TWO_NUMBERS.search(passage.body.replace("\n", " ")):
            return passage
        read = Contents()
        if self._depth < _MOST_FORMATS:
            read = read_mixed_text(f"{passage.title}\n{passage.body}", self._name, self._depth + 1)
        sheets = list(filter(_is_a_table, read.sheets))
        is_doubtful = passage.precedes_table or may_be_prose(passage.heading)
        if not sheets:
            heading = Heading() if is_doubtful else passage.heading
            tables = unparsed_tables.tables(passage.body.split("\n"), heading, self._name)
            self._contents.unchecked += tables
            return passage._replace(title="") if tables and not is_doubtful else passage
        leaves_heading = is_doubtful and not any(map(_may_be_ours, sheets))
        if leaves_heading:
            for sheet in sheets:
                sheet.heading = Heading()
        self._contents = add_contents(self._contents, Contents(sheets, read.unchecked))
        return passage._replace(title=passage.title if leaves_heading else "", body="")


def read_mixed_text(text: str, name: str, depth: int) -> Contents:
    """The sheets in a text that may hold matrices and JSON besides its other tables.

    `depth` counts the formats in whose prose this text stands.
    """
    if HTML_START.match(text):
        return read_tables(text, name, depth)
    records = [record for record in _FENCED_JSON.findall(text) if _is_our_json(record)]
    for record in records:
        text = text.replace(record, "")
    bare, rest = matrices.extract_matrices(text)
    contents = read_tables(rest if bare else text, name, depth)
    if bare:
        contents.sheets = list(filter(_is_a_table, contents.sheets))
        # Among labelled tables, two rows are a formula of the prose.
        contents.sheets += filter(_is_a_table, bare) if contents.sheets else bare
    for record in records:
        add_contents(contents, json.contents(record, name))
    return contents


def read_tables(text: str, name: str, depth: int) -> Contents:
    """The sheets in a text: first those in its main format, then those between them.

    Spaces part cells only where nothing else does.
    """
    if not (detection := detect_format(text, name)):
        return _read_lines(text, name)
    cell_format, rows, contents = detection
    if not contents.sheets:
        # The identities in the prose of a paper are no tables, so they count only without a grid.
        prose = "\n".join(map(" ".join, rows))
        if prose == text or read_identities(None, [prose]).sheets:
            return _read_lines(prose, name)
    elif all(count < 2 for count in _numbers_by_row(contents)) and fixed_width.recognises(text):
        by_spaces = _read_lines(text, name)
        if sum(_numbers_by_row(by_spaces)) > sum(_numbers_by_row(contents)):
            return by_spaces
    embedded = EmbeddedTables(name, depth)
    kept = list(embedded.take_from(rows, cell_format.separator))
    return embedded.added_to(contents if kept == rows else cut([Page([Rows(kept)])]))


def _read_lines(text: str, name: str) -> Contents:
    """The sheets in a text that marks no cells: identities, columns set by spaces, or both."""
    contents = read_identities(None, [text])
    lines = text.split("\n")
    if fixed_width.recognises(text):
        by_spaces = cut(fixed_width.pages([text], name))
        if sum(_numbers_by_row(by_spaces)) > sum(_numbers_by_row(contents)):
            contents, beside = by_spaces, _unless_headed_like(contents, by_spaces)
        else:
            rest = (line if _is_beside(contents, line) else "" for line in lines)
            beside = (
                cut(fixed_width.pages(["\n".join(rest)], name)).sheets if contents.sheets else []
            )
        contents.sheets += filter(_is_a_table, beside)
    uncut = (line for line in lines if "=" not in line and not fixed_width.has_entry(line))
    contents.unchecked += unparsed_tables.tables(uncut, Heading(), name)
    return contents


def _unless_headed_like(contents: Contents, others: Contents) -> list[Sheet]:
    """The sheets of `contents` whose heading is not that of a sheet of `others`.

    An identity under the heading of another table is only an example from that table.
    """
    headings = {sheet.heading for sheet in others.sheets} - {Heading()}
    return [sheet for sheet in contents.sheets if sheet.heading not in headings]


def _is_beside(identities: Contents, line: str) -> bool:
    """Whether a line is neither an identity nor the heading of these."""
    if heading := read_heading(line):
        return all(sheet.heading != heading for sheet in identities.sheets)
    return "=" not in line


def _is_a_table(sheet: Sheet) -> bool:
    """Whether a sheet is a table, and no mere formula or scrap in the prose around tables."""
    if not sheet.ordered:  # so are the identities under a heading that has lost its table
        weight = sheet.heading.weight
        return len(sheet.cells) >= min(sum(weight), 3) if weight else not sheet.heading.text
    if sheet.row_texts and sheet.column_texts and labels_of(sheet).weight_shares:
        return True
    rows = sum(_numbers(row) > 1 for row in sheet.cells)
    return rows > 2 or (rows > 1 and (claims_a_table(sheet.heading) or bool(sheet.column_texts)))


def _may_be_ours(sheet: Sheet) -> bool:
    return bool(labels_of(sheet).weight_shares) or len(sheet.cells) == sheet.width


def add_contents(contents: Contents, more: Contents) -> Contents:
    """Add the sheets and the unchecked items of `more` to `contents`, and give that back."""
    contents.sheets += more.sheets
    contents.unchecked += more.unchecked
    return contents


def _numbers_by_row(contents: Contents) -> Iterator[int]:
    return (_numbers(row) for sheet in contents.sheets for row in sheet.cells)


def _numbers(row: Cells) -> int:
    return sum(bool(entry.text) and entry.value is not None for entry in map(read_entry, row))


def _is_our_json(text: str) -> bool:
    return '"entries"' in text and bool(re.search('"(?:weight|number|rows)"', text))


def read_identities(rows: RowReader | None, texts: Iterable[str]) -> Contents:
    """The sheets that are made of the identities in a text, one row for each identity."""
    lines = chain.from_iterable(text.split("\n") for text in texts)
    return cut([Page(equations.sheets(map(" ".join, rows(texts)) if rows else lines))])
