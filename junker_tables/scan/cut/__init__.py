"""From pages to sheets, each with its heading and its labels. No table is consulted.

`words` and `glyphs` find the cells on a page that gives only positions. `sheets` parts rows of
cells at their headings and headers.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

from junker_tables.scan.cut import words
from junker_tables.scan.cut.page_numbers import printed_numbers
from junker_tables.scan.cut.sheets import cut_rows
from junker_tables.scan.cut.words.continuations import Continuation
from junker_tables.scan.model import Contents, Glyphs, Heading, Page, Rows, Sheet, Unchecked, Words

NO_TABLE = "no table was found on the page"


def with_cells(page: Page) -> Page:
    """Analyse the layout of one page, and give it with cells in place of its words and glyphs."""
    parts: list[Rows | Sheet | Heading] = []
    page_numbers = set(page.folios)
    for part in page.parts:
        if isinstance(part, Words):
            rows, numbers = words.analyse_layout(part)
            parts.append(Rows(rows))
            page_numbers |= numbers
        elif isinstance(part, Glyphs):
            from junker_tables.scan.cut.glyphs import sheets

            cut_sheets, numbers = sheets.analyse_layout(part)
            parts += cut_sheets
            page_numbers |= numbers
        else:
            parts.append(part)
    return replace(page, parts=parts, folios=page_numbers)


def cut(pages: Iterable[Page]) -> Contents:
    """The sheets on the pages of one book, with each page and heading that gave none."""
    contents, continuation = Contents(), Continuation()
    page_numbers: list[set[int]] = []
    sheets_by_page: list[list[Sheet]] = []
    for page in map(with_cells, pages):
        rows = chain.from_iterable(part.rows for part in page.parts if isinstance(part, Rows))
        sheets, headings = cut_rows(continuation.next_page(rows) if page.number else rows)
        sheets += (part for part in page.parts if isinstance(part, Sheet))
        headings += (part for part in page.parts if isinstance(part, Heading))
        for sheet in sheets:
            sheet.file, sheet.page = page.file, page.number
        contents.sheets += sheets
        contents.unchecked += _unchecked(page, headings, bool(sheets))
        while page.number and not page.file and len(page_numbers) < page.number - 1:  # left out
            page_numbers.append(set())
            sheets_by_page.append([])
        page_numbers.append(page.folios)
        sheets_by_page.append(sheets)
    for sheets, number in zip(sheets_by_page, printed_numbers(page_numbers), strict=True):
        if not number:
            continue
        for sheet in sheets:
            sheet.printed_page = number if sheet.page or sheet.file else None
    return contents


def _unchecked(page: Page, headings: list[Heading], has_sheets: bool) -> list[Unchecked]:
    where = page.file, page.number
    items = [
        Unchecked("text", reason, *where, fails=page.lost_numbers and has_sheets)
        for reason in page.unused
    ]
    items += (
        Unchecked("heading", "no table was found under the heading", *where, h) for h in headings
    )
    if not has_sheets and any(where):
        items.append(Unchecked("page", NO_TABLE, *where))
    return items
