"""The ways in which the OCR is known to misread a number, alone or together."""

from functools import lru_cache

from junker_tables.scan.entries import DASHES, Entry

# Of all pairs of digits, only 6 and 0 stand out in the scan.
_ALIKE = str.maketrans("6bOoIli|SB", "0000111158") | DASHES


def shape(entry: Entry) -> str:
    """What is left of an entry when characters that are confused count as one."""
    return (str(entry.value) if "." in entry.text and entry.value else entry.text).translate(_ALIKE)


@lru_cache(maxsize=1 << 14)
def shapes_read_for(right: str) -> frozenset[str]:
    """The number itself, without its minus, or with half of its fraction lost.

    >>> sorted(shapes_read_for("-6")), "3" in shapes_read_for("-2/3")
    (['-0', '0'], True)
    """
    size = right.lstrip("-").translate(_ALIKE)
    top, bar, bottom = size.partition("/")
    sizes = [size, *[top, bottom, top + bar, bar + bottom] * bool(bar)]
    return frozenset(sign + text for text in sizes for sign in ("", "-" * (right[0] == "-")))
