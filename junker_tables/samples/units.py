"""Recognising a row of units under the titles of a table."""

import re
from collections.abc import Sequence

_SYMBOL = (
    r"(?:[GMkhdcmµμunp]?(?:mol|cal|bar|rad|[Oo]hm|Hz|Pa|Wh?|eV|Nm|Ah?|[mgslLNJVKTFCBΩ])"
    r"|[°º] ?[CF]?|℃|[%‰€$£¥]|mmHg|dB|ha|[htda]"
    r"|(?i:min|secs?|hrs?|yrs?|in|ft|yd|mi|lbs?|oz|mph|psi|atm|rpm|bpm|pp[mb]|deg|pcs|usd|eur|gbp"
    r"|chf|percent|(?:year|month|week|day|hour|minute|second|met(?:er|re)|gram|degree)s?"
    r"|inch(?:es)?|jahre|tage))"
    r"(?:\^?[-−]?[1-4]|[⁻¹²³⁴]+)?"
)
_UNIT = re.compile(rf"(?:in |1/|/|1[ ,.]?000 )?{_SYMBOL}(?: ?[/*·. ] ?\(?{_SYMBOL}\)?){{0,4}}")
_BRACKETED = re.compile(r"\((.*)\)|\[(.*)\]")
_SCALE = re.compile(r"(?:in |[x×] ?)?(?:1|['’])?(?:[ ,.'’]?000){1,3}s?")
_NO_UNIT = "", "-", "–", "—", "1"


def is_unit(text: str) -> bool:
    """Whether a text is a unit of measurement, with or without brackets around it.

    >>> [is_unit(text) for text in ("cm", "[m/s2]", "%", "1/s", "lost", "(lost)")]
    [True, True, True, True, False, False]
    """
    return bool(_UNIT.fullmatch(_unbracketed(text)))


def is_scale(text: str) -> bool:
    """Whether a text may say that its column counts in thousands or millions.

    >>> [is_scale(text) for text in ("(1000)", "['000]", "x 1,000,000", "1000", "(2000)")]
    [True, True, True, False, False]
    """
    is_marked = bool(_BRACKETED.fullmatch(text.strip())) or text.strip().startswith(
        ("in", "x", "×")
    )
    return is_marked and bool(_SCALE.fullmatch(_unbracketed(text)))


def are_units(cells: Sequence[str]) -> bool:
    """Whether a row consists of units and blanks, with at least one unit.

    In a row of several cells, any text in brackets that has a letter counts as a unit.
    """
    given = [cell.strip() for cell in cells if _unbracketed(cell) not in _NO_UNIT]
    return bool(given) and all(
        is_unit(cell)
        or is_scale(cell)
        or (len(cells) > 1 and _BRACKETED.fullmatch(cell) and _has_letter(cell))
        for cell in given
    )


def _unbracketed(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if _BRACKETED.fullmatch(text) else text


def _has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))
