"""The lines of a page in ALTO. ALTERNATIVE and Variant are lesser readings, and are passed over."""

from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from junker_tables.scan.read.ocr import tokens
from junker_tables.scan.read.ocr.tokens import Extent, Line, Run, Styles, Token


def text_styles(root: Element) -> dict[str, Styles]:
    """The font styles that an ALTO file defines, by their ids."""
    return {s.get("ID", ""): Styles(s.get("FONTSTYLE", "").split()) for s in root.iter("TextStyle")}


def lines(element: Element, named: Mapping[str, Styles], inherited: Styles) -> Iterator[Line]:
    """The lines of words within an element of ALTO. `named` has the file's styles by their ids."""
    styles = _styles(element, named, inherited)
    words = [_word(word, _styles(word, named, styles)) for word in element.findall("String")]
    if words:
        yield Line(words, _line_box(element) if element.tag == "TextLine" else None)
    for child in element:
        if child.tag != "String":
            yield from lines(child, named, styles)


def _styles(element: Element, named: Mapping[str, Styles], inherited: Styles) -> Styles:
    referred = [named[key] for key in element.get("STYLEREFS", "").split() if key in named]
    return Styles(element.get("STYLE", "").split()).union(*(referred or [inherited]))


def _word(word: Element, styles: Styles) -> Token:
    glyphs = word.findall("Glyph")
    text = word.get("CONTENT") or "".join(glyph.get("CONTENT", "") for glyph in glyphs)
    return tokens.token([Run(text, styles)], _box(word) or tokens.union(map(_box, glyphs)))


def _box(element: Element) -> Extent | None:
    try:
        x, y, width, height = (
            float(element.get(k, "")) for k in ("HPOS", "VPOS", "WIDTH", "HEIGHT")
        )
    except ValueError:
        shapes = element.findall("Shape/Polygon")
        return tokens.union(tokens.polygon(shape.get("POINTS", "")) for shape in shapes)
    return tokens.bounding_box([x, y, x + width, y + height])


def _line_box(line: Element) -> Extent | None:
    return _box(line) or tokens.baseline(line.get("BASELINE", ""))
