"""Reading the heading above a table, as the book prints it or as `generate` writes it."""

import re
from functools import lru_cache

from junker_tables.book.catalogue import TableKey, as_kind, key_of_stem
from junker_tables.book.view import options_in_title
from junker_tables.scan.model import Heading

_LONGEST = 400
_OURS = re.compile(
    r"(?:junker's )?(?:nr\. ?([0-9]{1,3}), ?)?weight ?\(([0-9, ]{1,60})\), ?kind "
    r"((?:am|[epmhfs]):(?:am|[epmhfs])|[a-f])\b"
)
_BOOK = re.compile(
    r"(?:([a-f])\) ?)?(?:junker\W{0,3}s? )?(?:(?:table|tabelle|tafel) )?"
    r"(?:(?:nro?|no|table|tabelle|tafel)\b\.?|nro?(?=\d)|№|n[°º]\.?) ?(?:([0-9i]{1,3})\b|$)"
)
_SECTION = re.compile(r"(?:§ ?)?(?:[0-9]{1,2}(?:\.[0-9]{1,2})*+[.):]?|[ivx]{1,5}[.)]) [*_]*+")
_NUMBERED = re.compile(  # "No" is also a word, and "Table No. 1" is any paper's
    r"\bnro?(?:\b|(?=[0-9]))|№|\bn[°º]|(?<!table )\bno(?:\. ?[0-9]| ?[0-9]+\.?$)", re.IGNORECASE
)
_QUOTED = 80  # characters of a heading that are kept
_LONE_WORDS = 5  # a longer line that begins as a heading does may be a sentence


@lru_cache(maxsize=1 << 12)
def read_heading(line: str) -> Heading | None:
    """The heading with which a line begins, perhaps after the number of a section, or None.

    >>> read_heading("a) Nr. 01.")
    Heading(kind='a', number='01', alone=False, weight=None, text='a) Nr. 01.', written_with=())
    >>> read_heading("## Weight (4,3), kind f").weight
    (4, 3)
    """
    shown = " ".join(line[:_LONGEST].replace("~", " ").split()).strip("#%*_ ")
    text, shown = shown.lower(), shown[:_QUOTED]
    section = _SECTION.match(text)
    start = section.end() if section else 0
    if match := _OURS.match(text, start):
        weight = tuple(map(int, re.findall(r"[0-9]+", match[2])))
        options = tuple(options_in_title(text))
        return Heading(as_kind(match[3]), match[1], weight=weight, text=shown, written_with=options)
    if (match := _BOOK.match(text, start)) and (match[2] or not start):
        return Heading(match[1], (match[2] or "").replace("i", "1"), text=shown)
    if match := re.fullmatch(r"([a-f])\)", text):
        return Heading(match[1], text=shown)
    if match := re.fullmatch(r"([0-9]{1,3})\.", text):
        return Heading(number=match[1], alone=True, text=shown)
    return None


def joined_headings(earlier: Heading, later: Heading) -> Heading | None:
    """Two successive headings as one, or None if they do not belong together.

    The book puts the letter of the kind on a line above the number.
    """
    if earlier.number == "" and later.weight:  # a scrap of the running head above our own title
        return later
    if earlier.kind and earlier.number is None and not earlier.weight:
        return None if later.kind or later.alone else later._replace(kind=earlier.kind)
    return None


def claims_a_table(heading: Heading) -> bool:
    """Whether a heading promises a table of ours, as "Nr. 48" does and "Table 1" does not."""
    return bool(heading.weight or _NUMBERED.search(heading.text))


def may_be_prose(heading: Heading) -> bool:
    """Whether a heading may be a sentence, such as "Nr. 40 and Nr. 42 give the same numbers"."""
    word_count = len(heading.text.split())
    if _SECTION.match(heading.text.lower()):
        word_count -= 1
    return not heading.weight and word_count > _LONE_WORDS


def key_of_name(stem: str) -> TableKey | None:
    """The table that the name of a file or a worksheet suggests."""
    match = re.search(r"(?<![a-z])nr[-_. ]*([0-9]{1,3})(?![0-9])", stem.lower())
    return key_of_stem(f"nr-{int(match[1]):03}" if match else stem.lower())
