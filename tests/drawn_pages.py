"""Pages drawn with Pillow."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont


def serif(size):
    try:
        return ImageFont.truetype("DejaVuSerif.ttf", size * 0.9)
    except OSError:
        pytest.skip("the typeface DejaVu Serif is not installed")


def drawn(
    tables,
    rng,
    size=26,
    rules=None,
    face=serif,
    bars=True,
    gaps=(0.2, 0.85),
    skew=2,
    quad=None,
    ruler=None,
):
    """Side by side. A table is its heading and its rows, the first row and column being labels.

    `gaps` lead from the middle of a row to the feet of a numerator and of its denominator.
    With a `quad`, entries are flush left, and so wide a gap follows a minus.
    A `ruler` draws the rules of each table, given the pen and the places of all that it might have.
    """
    font, small = face(size), face(size * 0.85)
    rules = rng.random() < 0.5 if rules is None else rules
    cells = [cell for _, rows in tables for row in rows for cell in row[1:]]
    width = size * (1.4 + 0.6 * max(len(part) for cell in cells for part in cell.split("/")))
    width += size * (quad or 0)
    height = size * (1.65 + sum(gaps) if "/" in "".join(cells) else 1.6)
    across = sum(len(rows[0]) * width + 5 * size for _, rows in tables)
    down = max(len(rows) for _, rows in tables) * height + 6 * size
    page = Image.new("L", (int(across), int(down)), 225)
    pen, left = ImageDraw.Draw(page), 2 * size
    for heading, rows in tables:
        pen.text((left + width, 1.8 * size), heading, 30, font, "lm")
        for i, row in enumerate(rows):
            y = 3.2 * size + (i + 0.5) * height
            for j, text in enumerate(row):
                x = left + (j + 1) * width - 0.4 * size
                top, bar, bottom = text.lstrip("-").partition("/")
                start = x - max(font.getlength(top), font.getlength(bottom))
                edge, minus = x + 0.4 * size, start - 0.7 * size
                if quad is not None:
                    minus = edge - width + 0.35 * size
                    indent = (0.53 + quad) * size if text.startswith("-") else 0
                    start, x = minus + indent, minus + indent + x - start
                if bar:
                    pen.text(((start + x) / 2, y - gaps[0] * size), top, 30, small, "ms")
                    pen.text(((start + x) / 2, y + gaps[1] * size), bottom, 30, small, "ms")
                    if bars:
                        pen.line((start, y, x, y), 30, 2)
                else:
                    pen.text((x, y + 0.28 * size), top, 30, font, "rs")
                if text.startswith("-"):
                    pen.line((minus, y, minus + 0.53 * size, y), 30, 2)
                if rules:
                    pen.rectangle((edge - width, y - height / 2, edge, y + height / 2), outline=60)
        if ruler:
            xs = [left + j * width for j in range(len(rows[0]) + 1)]
            ruler(pen, xs, [3.2 * size + i * height for i in range(len(rows) + 1)])
        left += len(rows[0]) * width + 5 * size
    page = page.rotate(rng.uniform(-skew, skew), Image.BICUBIC, expand=True, fillcolor=225)
    noise = np.random.default_rng(rng.getrandbits(32)).normal(0, 4, page.size[::-1])
    pixels = np.asarray(page.filter(ImageFilter.GaussianBlur(0.6))) + noise
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def worn_rules(rng, horizontals):
    """A `ruler` that breaks each rule into pieces, some as short as a 1. The frame is thick."""

    def pieces(start, stop):
        while start < stop:
            end = min(start + rng.choice([20, 45, 90, 130, 160]), stop)
            yield start, end
            start = end + rng.uniform(10, 45)

    def ruler(pen, xs, ys):
        for x in xs:
            for top, bottom in pieces(ys[0], ys[-1]):
                pen.line((x, top, x, bottom), 30, 6 if x in (xs[0], xs[-1]) else 3)
        for y in ys if horizontals else [*ys[:2], ys[-1]]:
            for left, right in pieces(xs[0], xs[-1]):
                pen.line((left, y, right, y), 30, 6 if y in (ys[0], ys[-1]) else 3)

    return ruler


def labelled(cells):
    """With words for labels, and blanks for zeros."""
    return [["", *["xa"] * len(cells[0])]] + [
        ["axa", *("" if cell == "0" else cell for cell in row)] for row in cells
    ]
