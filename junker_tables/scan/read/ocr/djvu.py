"""The lines of a page in DjVu XML, whose boxes are those of characters, words or lines."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from junker_tables.scan.read.ocr import tokens
from junker_tables.scan.read.ocr.tokens import Extent, Line, Token

_ZONES = "HIDDENTEXT", "PAGECOLUMN", "REGION", "PARAGRAPH", "LINE"
_SPACE = 0.4  # the narrowest, in heights of the tallest character of the line


def lines(zone: Element) -> Iterator[Line]:
    """The lines of words within a zone of DjVu XML, such as a page or a paragraph."""
    words = [*map(_word, zone.findall("WORD")), *_spelt_out(zone.findall("CHARACTER"))]
    text = (zone.text or "").strip()
    if words or text:
        is_line = zone.tag == "LINE" or "\n" not in text
        yield Line(words or [Token(text, None)], _box(zone) if is_line else None)
    for child in zone:
        if child.tag in _ZONES:
            yield from lines(child)


def _word(word: Element) -> Token:
    text = "".join(piece.strip() for piece in word.itertext())
    return Token(text, _box(word) or tokens.union(map(_box, word)))


def _spelt_out(characters: list[Element]) -> Iterator[Token]:
    """The words of a line that has only characters. A space or a gap parts them."""
    height = max((box.bottom - box.top for box in map(_box, characters) if box), default=0)
    words: list[list[Token]] = [[]]
    for element in characters:
        text, box = element.text or "", _box(element)
        last = words[-1][-1].box if words[-1] else None
        if box and last and not last.left <= box.left <= last.right + _SPACE * height:
            words.append([])
        if text.strip():
            words[-1].append(Token(text.strip(), box))
        if text != text.rstrip():
            words.append([])
    for word in filter(None, words):
        yield Token("".join(part.text for part in word), tokens.union(part.box for part in word))


def _box(element: Element) -> Extent | None:
    """The box of an element, from its first four coordinates. A fifth is the baseline."""
    return tokens.bounding_box(element.get("coords", "").split(",")[:4])
