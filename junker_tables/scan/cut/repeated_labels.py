"""Labels that stand twice: on both sides of the rows, or above and below the columns."""

from collections import Counter
from collections.abc import Hashable
from itertools import zip_longest

from junker_tables.scan.labels.functions import read_label
from junker_tables.table_readers.cell_values import Cells


def are_copies(first: Cells, second: Cells) -> bool:
    """Whether half of the second labels repeat the first, or all do in another order."""
    pairs = [(_meaning(a), _meaning(b)) for a, b in zip(first, second, strict=False) if a and b]
    reordered = Counter(a for a, _ in pairs) == Counter(b for _, b in pairs)
    return bool(pairs) and (reordered or sum(a == b for a, b in pairs) * 2 >= len(pairs))


def merged_labels(first: Cells, second: Cells) -> Cells:
    """One list of labels from two copies of it, or the first list if the second is no copy.

    Two labels of one line that disagree are both kept, and so make a wrong label.

    >>> merged_labels(["a1^2", "a11"], ["a_1^2", "a12"])
    ['a1^2', 'a11 ¦ a12']
    """
    if not are_copies(first, second):
        return first
    return [
        f"{a} ¦ {b}" if a and b and _meaning(a) != _meaning(b) else a or b
        for a, b in zip_longest(first, second[: len(first)], fillvalue="")
    ]


def _meaning(text: str) -> Hashable:
    label = read_label(text)
    return (label.partition, label.basis) if label else text
