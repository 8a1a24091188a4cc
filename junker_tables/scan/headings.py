"""The lines above a table that say which one it is: the book's, and those we write."""

import re
from typing import NamedTuple

from junker_tables.book.catalogue import as_kind
from junker_tables.combinatorics import Weight


class Heading(NamedTuple):
    """`number` is as read, and empty after a lone "Nr.": a table that runs over two pages has
    that on the left one, and its number `alone` on the right one.
    """

    kind: str | None = None
    number: str | None = None
    alone: bool = False
    weight: Weight | None = None

    def then(self, later: "Heading") -> "Heading":
        """The book puts the letter above the number. Any other earlier line had no table."""
        if self.kind and self.number is None and not (later.kind or later.alone):
            return later._replace(kind=self.kind)
        return later


_LONGEST = 400
_OURS = re.compile(
    r"(?:junker's )?(?:nr\. ?([0-9]{1,3}), ?)?weight ?\(([0-9, ]{1,60})\), ?kind "
    r"((?:am|[epmhfs]):(?:am|[epmhfs])|[a-f])\b"
)
_BOOK = re.compile(
    r"(?:([a-f])\) ?)?(?:junker\W{0,3}s? )?(?:(?:table|tabelle|tafel) )?"
    r"(?:(?:nr|no|table|tabelle|tafel)\b\.?|nr(?=\d)) ?(?:([0-9i]{1,3})\b|$)"
)


def read_heading(line: str) -> Heading | None:
    """
    >>> read_heading("a) Nr. 01.")
    Heading(kind='a', number='01', alone=False, weight=None)
    >>> read_heading("## Weight (4,3), kind f")
    Heading(kind='f', number=None, alone=False, weight=(4, 3))
    """
    text = " ".join(line[:_LONGEST].lower().replace("~", " ").split()).strip("#%*_ ")
    if match := _OURS.match(text):
        weight = tuple(map(int, re.findall(r"[0-9]+", match[2])))
        return Heading(as_kind(match[3]), match[1], weight=weight)
    if match := _BOOK.match(text):
        return Heading(match[1], (match[2] or "").replace("i", "1"))
    if match := re.fullmatch(r"([a-f])\)", text):
        return Heading(match[1])
    if match := re.fullmatch(r"([0-9]{1,3})\.", text):
        return Heading(number=match[1], alone=True)
    return None
