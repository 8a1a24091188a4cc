"""From words with positions to cells: the one way for scans, PDFs and columns set by spaces.

Only positions and the look of a word decide. No table is consulted.
"""

from junker_tables.scan.cut.words.displayed_matrices import without_name_and_number
from junker_tables.scan.cut.words.fractions import with_fractions
from junker_tables.scan.cut.words.lines import straightened, without_rules
from junker_tables.scan.cut.words.page_columns import page_columns
from junker_tables.scan.cut.words.running_heads import page_number_candidates
from junker_tables.scan.cut.words.side_by_side import strips
from junker_tables.scan.cut.words.table_regions import rows_of
from junker_tables.scan.model import Words
from junker_tables.table_readers.cell_values import Cells


def analyse_layout(part: Words) -> tuple[list[Cells], set[int]]:
    """The rows of one page, and the numbers that may be printed as that of the page.

    >>> from junker_tables.scan.model import Word
    >>> places = [("a2", 0, 1), ("1", 9, 0), ("2", 9, 2), ("-3", 14, 1)]
    >>> analyse_layout(Words([Word(t, x, 2 * y, x + len(t), 2 * y + 2) for t, x, y in places]))[0]
    [['a2', '1/2', '-3']]
    """
    words = without_rules(part.words)
    words = straightened(words) if part.scanned else words
    rows: list[Cells] = []
    for column in page_columns(words):
        for strip in strips(column):
            rows += rows_of(with_fractions(without_name_and_number(strip)))
    return rows, page_number_candidates(words)
