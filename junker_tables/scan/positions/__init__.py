"""From words with positions to cells: the one way for scans, PDFs and columns set by spaces.

Only positions and the look of a word decide. No table is consulted.
"""

from collections.abc import Iterable, Iterator

from junker_tables.scan.cutting import cut
from junker_tables.scan.positions.blocks import rows_of, strips
from junker_tables.scan.positions.levels import with_fractions
from junker_tables.scan.positions.words import Word, straightened, without_rules
from junker_tables.scan.sheets import Cells, Sheet


def rows(words: Iterable[Word], scanned: bool = False) -> Iterator[Cells]:
    """The rows of one page. One that was `scanned` may lie askew.

    >>> places = [("a2", 0, 1), ("1", 9, 0), ("2", 9, 2), ("-3", 14, 1)]
    >>> list(rows(Word(text, x, 2 * y, x + len(text), 2 * y + 2) for text, x, y in places))
    [['a2', '1/2', '-3']]
    """
    kept = without_rules(words)
    for strip in strips(straightened(kept) if scanned else kept):
        yield from rows_of(with_fractions(strip))


def sheets(pages: Iterable[Iterable[Cells]]) -> list[Sheet]:
    """The sheets in the rows of each page."""
    found = []
    for number, page in enumerate(pages, start=1):
        for sheet in cut(page):
            sheet.page = number
            found.append(sheet)
    return found
