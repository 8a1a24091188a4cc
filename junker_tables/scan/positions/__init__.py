"""From words with positions to cells: the one way for scans, PDFs and columns set by spaces.

Only positions and the look of a word decide. No table is consulted.
"""

from collections.abc import Iterable, Iterator

from junker_tables.scan.cutting import cut
from junker_tables.scan.positions import folios
from junker_tables.scan.positions.blocks import rows_of, strips
from junker_tables.scan.positions.displays import without_trappings
from junker_tables.scan.positions.gutters import page_columns
from junker_tables.scan.positions.levels import with_fractions
from junker_tables.scan.positions.sequels import continued
from junker_tables.scan.positions.words import Word, straightened, without_rules
from junker_tables.scan.sheets import Cells, Sheet


def rows(words: Iterable[Word], scanned: bool = False) -> Iterator[Cells]:
    """The rows of one page. One that was `scanned` may lie askew.

    >>> places = [("a2", 0, 1), ("1", 9, 0), ("2", 9, 2), ("-3", 14, 1)]
    >>> next(rows(Word(text, x, 2 * y, x + len(text), 2 * y + 2) for text, x, y in places))
    ['a2', '1/2', '-3']
    """
    kept = without_rules(words)
    kept = straightened(kept) if scanned else kept
    for column in page_columns(kept):
        for strip in strips(column):
            yield from rows_of(with_fractions(without_trappings(strip)))
    if numbers := folios.candidates(kept):
        yield folios.Margin(numbers)


def sheets(pages: Iterable[Iterable[Cells]]) -> list[Sheet]:
    """The sheets in the rows of each page."""
    found, numbers = [], []
    for page in continued(pages):
        found.append(cut(page))
        numbers.append({n for row in page if isinstance(row, folios.Margin) for n in row.numbers})
    for index, printed in enumerate(folios.printed_numbers(numbers)):
        for sheet in found[index]:
            sheet.page, sheet.printed_page = index + 1, printed
    return [sheet for page in found for sheet in page]
