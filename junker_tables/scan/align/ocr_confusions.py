"""The ways in which OCR is known to misread a number, alone or together."""

from enum import StrEnum
from functools import lru_cache

from junker_tables.table_readers.cell_values import DASHES, Entry


class Cause(StrEnum):
    """The likely reason why a cell differs from the right entry."""

    SIGN = "sign lost"
    DIGIT = "digit confused"
    FRACTION = "part of a fraction lost"
    SHIFTED = "shifted"
    MISSING = "missing"
    UNEXPLAINED = "unexplained"


# What each digit may be read as. Of all pairs of digits, only 6 and 0 stand out in the scan.
_LOOK_ALIKES = {"6": "0b", "0": "6Oo", "1": "Ili|", "5": "S", "8": "B"}
_ALIKE = {ord(a): min(digit + others) for digit, others in _LOOK_ALIKES.items() for a in others}


def confusion(read: Entry, right: Entry) -> Cause | None:
    """The single confusion that turns the right entry into the one read, if there is one."""
    if not (read.text and right.value):
        return None
    if right.text.startswith("-") and read.value == -right.value:
        return Cause.SIGN
    text = _spelt(read)
    if len(text) == len(right.text) and all(
        seen == digit or seen in _LOOK_ALIKES.get(digit, "")
        for seen, digit in zip(text, right.text, strict=True)
    ):
        return Cause.DIGIT
    return Cause.FRACTION if text in _signed(right.text, _halves(right.text)) else None


def ocr_shape(entry: Entry) -> str:
    """The *shape* of an entry: its text, with characters that OCR confuses made the same."""
    return _shape(_spelt(entry))


@lru_cache(maxsize=1 << 14)
def _shape(text: str) -> str:
    return text.translate(_ALIKE)


@lru_cache(maxsize=1 << 14)
def shapes_read_for(right: str) -> frozenset[str]:
    """The shapes that any confusions, alone or together, can make of a right entry.

    >>> sorted(shapes_read_for("-6")), "3" in shapes_read_for("-2/3")
    (['-0', '0'], True)
    """
    texts = _signed(right, [right.lstrip("-"), *_halves(right)])
    return frozenset(text.translate(_ALIKE) for text in texts)


def _spelt(entry: Entry) -> str:
    if "." in entry.text and entry.value:
        return str(entry.value)
    return entry.text if entry.text.isascii() else entry.text.translate(DASHES)


def _halves(right: str) -> list[str]:
    """What may be left of a fraction when its numerator or its denominator is lost."""
    top, bar, bottom = right.lstrip("-").partition("/")
    return [top, bottom, top + bar, bar + bottom] if bar else []


def _signed(right: str, unsigned: list[str]) -> list[str]:
    """These texts with and without the minus of the right entry, if that has one."""
    return [*unsigned, *(f"-{text}" for text in unsigned)] if right.startswith("-") else unsigned
