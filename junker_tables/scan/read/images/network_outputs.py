"""The output of the network in `glyphs.onnx`: its channels for each square of `STRIDE` pixels.

benchmarks/training makes the network, from typefaces alone. It has never seen a computed table.
"""

STRIDE = 4
EM = 30
"""The size of type, in pixels, that the network reads best."""

BAR, BRACKET, LETTER = "_", "[", "a"
SIGNS = (*"0123456789-+./Nr", BAR, BRACKET, LETTER)
"""The signs that the network tells apart.

`BAR` is the bar of a fraction. `LETTER` is any other sign, or an index in a formula.
"""

# The channels of its answer. All that are no lengths are logits.
PRESENT = 0  # the middle of a glyph is here, at the height of a minus
OFFSET = slice(1, 3)  # from here to that middle, in strides
SIZE = slice(3, 5)  # the logarithms of the size of the type and of the glyph's width, in `EM`
OPENS = 5  # the glyph is the first of its word or cell
SIGN = slice(6, 6 + len(SIGNS))
TURNS = slice(SIGN.stop, SIGN.stop + 5)  # quarters by which the text is turned left, or no text
