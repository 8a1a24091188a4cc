"""Tables that stand side by side in one grid of cells, each with its labels."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.labels.partitions import as_coefficients, as_partition_label
from junker_tables.table_readers.cell_values import Cells


def is_label(text: str) -> bool:
    """Whether a text is a label in any notation, and could not as well be an entry."""
    sort = sort_of(text)
    foreign = sort == "other" or text.startswith("(")  # (21) is also an accountant's -21
    return sort == "label" or (foreign and bool(as_partition_label(text) or as_coefficients(text)))


def one_by_one(rows: Iterable[Cells]) -> Iterator[Cells]:
    """The rows of a grid, reordered so that tables side by side come one after the other.

    >>> rows = [",a1^2,a11,,a1^2,a11", "a1^2,1,0,x1^2,1,-2", "a11,1,-2,x1*x2,0,1"]
    >>> [",".join(row) for row in one_by_one(row.split(",") for row in rows)][3:]
    [',a1^2,a11', 'x1^2,1,-2', 'x1*x2,0,1']
    """
    held: list[Cells] = []
    for row in rows:
        header = _is_header(row)
        if held and (header or (row and read_heading(row[0]))):
            yield from _parted(held)
            held = []
        if held or (header and _gaps(row)):
            held.append(row)
        else:
            yield row
    yield from _parted(held)


def _is_header(row: Cells) -> bool:
    labels = 0
    for text in map(str.strip, row):
        if text and is_label(text):
            labels += 1
        elif text and sort_of(text) == "number":
            return False
    return labels > 2


def _gaps(header: Cells) -> list[int]:
    """The cells between the labels of the columns, over which further row labels may stand."""
    labelled = [j for j, text in enumerate(header) if is_label(text.strip())]
    return [j for left, right in pairwise(labelled) for j in range(left + 1, right)]


def _parted(rows: list[Cells]) -> Iterator[Cells]:
    def has_labels(column: int) -> bool:
        texts = [text for row in rows[1:] if row[column:] and (text := row[column].strip())]
        return len(set(filter(is_label, texts))) * 2 > max(len(texts), 2)

    cuts = list(filter(has_labels, _gaps(rows[0]))) if rows else []
    for start, stop in pairwise([0, *cuts, None]):
        yield from (row[start:stop] for row in rows)
