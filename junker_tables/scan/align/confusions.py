"""The ways in which OCR is known to misread a number, alone or together."""

from enum import StrEnum
from functools import lru_cache

from junker_tables.tabular.cell_values import DASHES, Entry


class Cause(StrEnum):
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
    """The one confusion that turns the right entry into that read."""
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


def shape(entry: Entry) -> str:
    """What is left of an entry when characters that are confused count as one."""
    return _shape(_spelt(entry))


@lru_cache(maxsize=1 << 14)
def _shape(text: str) -> str:
    return text.translate(_ALIKE)


@lru_cache(maxsize=1 << 14)
def shapes_read_for(right: str) -> frozenset[str]:
    """What any confusions together make of it.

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
    top, bar, bottom = right.lstrip("-").partition("/")
    return [top, bottom, top + bar, bar + bottom] if bar else []


def _signed(right: str, sizes: list[str]) -> list[str]:
    """The minus stands before the bar, so it may stay or go with a part that is lost."""
    return [*sizes, *(f"-{size}" for size in sizes)] if right.startswith("-") else sizes
