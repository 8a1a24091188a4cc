"""Signs in a PDF whose codes mislead. Their shapes tell what they are, whatever the font."""

from junker_tables.scan.read.pdf.word_grouping import TypesetGlyph

_SUMS = "PX∑"  # TeX's font of large signs has its sums in the places of P and X
_OPERATORS = "FGHIJKLMNOQRSTUVWYZpqrstuv∏∫√"
_AXIS = 0.25  # of the size of the type: how far the middle of a large sign is above the line


def is_bracket_piece(character: str) -> bool:
    """Whether a character is a piece of a tall bracket, in Unicode or Adobe's private use."""
    return "\u239b" <= character <= "\u23ad" or "\uf8eb" <= character <= "\uf8fe"


def by_shape(glyph: TypesetGlyph, top: float, bottom: float) -> TypesetGlyph | None:
    """A glyph with the sign that the top and bottom of its ink show it to be.

    The bracket of a matrix gives None. The coordinate y runs down.

    >>> by_shape(TypesetGlyph("P", 0, 0, 10, 50, 10), 50, 60)
    TypesetGlyph(text='Σ', turns=0, left=0, right=10, base=57.5, size=10)
    >>> by_shape(TypesetGlyph("P", 0, 0, 7, 50, 10), 43, 50).text
    'P'
    """
    size, text = glyph.size, glyph.text
    hangs = top > glyph.base - 0.15 * size and bottom > glyph.base + 0.5 * size
    if hangs or text == "∑":
        if text in _SUMS:
            text = "Σ"
        elif text in _OPERATORS:
            text = "\ufffd"
        elif text not in "()[]{}" or bottom - top > 2 * size:
            return None
        return glyph._replace(text=text, base=(top + bottom) / 2 + _AXIS * size)
    flat = bottom - top < 0.12 * size and glyph.right - glyph.left > 0.25 * size
    if text == "\ufffd" and flat and 0.1 * size < glyph.base - bottom < 0.45 * size:
        return glyph._replace(text="–")
    return glyph
