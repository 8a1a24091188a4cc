"""Finding a table whose text only repeats that of another table, as OCR sometimes gives it."""

from collections.abc import Sequence

from junker_tables.book.catalogue import TableKey
from junker_tables.scan.align.pair_entries import paired_lines
from junker_tables.scan.align.placement import Transcript, Truths
from junker_tables.scan.align.sequence_alignment import Match
from junker_tables.scan.model import OCR
from junker_tables.table_readers.cell_values import Cells

_SHORTEST_REPEAT = 12  # entries; fewer can be alike in two tables by right


def original_of(
    transcript: Transcript, others: Sequence[Transcript], truths: Truths
) -> TableKey | None:
    """The other table of the file that has the very same text, if the text fits it better."""

    def body(table: Transcript) -> list[list[Cells]]:
        return [placement.sheet.cells for placement in table.placements]

    def fitting(table: Transcript) -> int:
        pages = (paired_lines(piece, truths(table.key), OCR, {}) for piece in table.placements)
        lines = (line for page in pages for line in page)
        return sum(pair.match is Match.SAME for line in lines for pair in line.pairs)

    text = body(transcript)
    for other in others:
        if other.key != transcript.key and body(other) == text:
            size = sum(bool(cell) for page in text for row in page for cell in row)
            if size >= _SHORTEST_REPEAT and fitting(other) > fitting(transcript):
                return other.key
    return None
