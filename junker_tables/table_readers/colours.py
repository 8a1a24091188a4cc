"""Colours as documents write them. None stands for one that is not known."""

import re

Colour = tuple[int, ...]
"""Red, green and blue, each from 0 to 255."""

BLACK: Colour = (0, 0, 0)
WHITE: Colour = (255, 255, 255)

_TOLERANCE = 8  # in each channel; the palest grey in Office's palette is 13 from white
_NAMED = {
    **{"black": "000000", "white": "ffffff", "red": "ff0000", "lime": "00ff00", "blue": "0000ff"},
    **{"yellow": "ffff00", "cyan": "00ffff", "aqua": "00ffff", "magenta": "ff00ff"},
    **{"fuchsia": "ff00ff", "gray": "808080", "grey": "808080", "silver": "c0c0c0"},
    **{"maroon": "800000", "green": "008000", "navy": "000080", "olive": "808000"},
    **{"purple": "800080", "teal": "008080", "snow": "fffafa", "ghostwhite": "f8f8ff"},
}
_RGB = re.compile(r"rgba?\( *(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3}) *(?:[,/] *1(?:\.0*)? *)?\)")


def read_colour(text: str) -> Colour | None:
    """The colour that a name, a hexadecimal code or rgb(…) stands for, or None if unknown.

    >>> [read_colour(text) for text in ("#f00", "White", "rgb(1, 2, 3)", "auto")]
    [(255, 0, 0), (255, 255, 255), (1, 2, 3), None]
    """
    text = text.strip().lower()
    if channels := _RGB.fullmatch(text):
        return tuple(map(int, channels.groups()))
    digits = _NAMED.get(text, text.removeprefix("#"))
    if len(digits) == 3:
        digits = "".join(digit + digit for digit in digits)
    return tuple(bytes.fromhex(digits)) if re.fullmatch("[0-9a-f]{6}", digits) else None


def alike(first: Colour | None, second: Colour | None) -> bool:
    """Whether two colours are so close that text in one cannot be made out on the other."""
    if first is None or second is None:
        return False
    return all(abs(a - b) <= _TOLERANCE for a, b in zip(first, second, strict=True))
