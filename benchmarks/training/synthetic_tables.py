"""Typesetting random tables, labels and prose for training, with the position of each glyph."""

import random
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

import cv2
import numpy as np

from junker_tables.scan.read.images.network_outputs import BAR, BRACKET, LETTER, SIGNS
from training.typefaces import DIGITS, Typeface, render_glyph

_AXIS = 0.26  # the height of a minus above the baseline, as a share of the type size
_PROSE = """Die der vom und Gewicht Functionen symmetrischen Tabellen zweireihigen Junker, Ins.
Mean. Noon mb. Jan. Oct. Max. Min. Table weight kind continued Σ III. IV. OBSERVATORY LEVEL TO OF
In So"""
_WORDS = _PROSE.split()


class Glyph(NamedTuple):
    """One glyph that has been set, as the network should report it.

    `sign` is its index in `SIGNS`, and `x` and `y` are its middle. A glyph `shows_orientation` if
    one can tell from it which way is up.
    """

    sign: int
    x: float
    y: float
    width: float
    size: float
    starts_word: bool
    shows_orientation: bool


class GlyphGroup:
    """Glyphs that are set together, such as a number, a label or a whole patch.

    The origin is at the left end of the group, at the height of a minus.
    """

    def __init__(self) -> None:
        self.bitmaps: list[tuple[np.ndarray, float, float]] = []
        self.glyphs: list[Glyph] = []
        self.width = 0.0

    def put(self, other: "GlyphGroup", x: float, y: float) -> None:
        """Add the glyphs of another group, with its origin at (x, y)."""
        self.bitmaps += [(pixels, left + x, top + y) for pixels, left, top in other.bitmaps]
        self.glyphs += [Glyph(m[0], m[1] + x, m[2] + y, *m[3:]) for m in other.glyphs]
        self.width = max(self.width, x + other.width)

    def turned(self) -> "GlyphGroup":
        """A copy of the group that is turned by a right angle, to be read upwards."""
        result = GlyphGroup()
        result.bitmaps = [(np.rot90(p), top, -left - p.shape[1]) for p, left, top in self.bitmaps]
        result.glyphs = [m._replace(x=m.y, y=-m.x, width=m.size / 2) for m in self.glyphs]
        return result

    def draw(self, side: int) -> np.ndarray:
        """Render the group as a square picture, in which paper is 0 and ink is 255."""
        page = np.zeros((side, side), np.uint8)
        for pixels, left, top in self.bitmaps:
            x, y = round(left), round(top)
            part = pixels[max(-y, 0) : max(side - y, 0), max(-x, 0) : max(side - x, 0)]
            if part.size:
                x, y = max(x, 0), max(y, 0)
                place = page[y : y + part.shape[0], x : x + part.shape[1]]
                np.maximum(place, part, out=place)
        return page


class Compositor:
    """Sets the numbers, labels and words of one patch, in one randomly chosen style."""

    def __init__(
        self, rng: random.Random, face: Typeface, others: Sequence[Typeface], size: int
    ) -> None:
        self.rng, self.face, self.other_faces, self.size = rng, face, others, size
        self.figures = rng.choice(face.figures)
        self.spacing = rng.choice([0, 0, rng.uniform(-0.04, 0.06)]) * size
        self.minus_size = (
            rng.choice([0.33, 0.5, 0.6, 0.75, 0.95, rng.uniform(0.9, 1.4)]),
            rng.uniform(0.035, 0.07),
        )
        self.gap_after_sign = rng.choice([0.05, 0.08, rng.uniform(0.03, 0.4)])
        self.point_height = rng.choice([0, 0.2, rng.uniform(0.2, 0.45)])
        self.fraction_scale = rng.choice([0.7, 0.7, 1, rng.uniform(0.6, 1)])
        self.bar_clearance = rng.uniform(0.03, 0.25)
        self.digit_height = rng.choice([0.48, 0.68, 0.68])

    def rule(self, length: float, thickness: float) -> np.ndarray:
        """The pixels of a horizontal line, lightened if its thickness is not a whole number."""
        rows = int(np.ceil(thickness))
        return np.full((rows, max(round(length), 1)), round(255 * thickness / rows), np.uint8)

    def add_text(
        self, group: GlyphGroup, text: str, sign: str = "", face: Typeface | None = None
    ) -> GlyphGroup:
        """Set text at the end of a group, and give that group.

        If `sign` is given, every character is recorded as that sign.
        """
        is_main_face, face, size = face is None, face or self.face, self.size
        for char in text:
            figures = self.figures if is_main_face else face.figures[0]
            code = figures[int(char)] if char in DIGITS else face.codes.get(char, face.codes["x"])
            pixels, left, top, advance = render_glyph(face.path, code, size)
            lift = self.point_height if sign == "." else 0
            top += size * (_AXIS + self.rng.gauss(0, 0.01) - lift)
            group.bitmaps.append((pixels, group.width + left + self.rng.gauss(0, 0.01) * size, top))
            name = sign or _sign_of(char)
            self._record_glyph(
                group, name, advance + self.spacing, char.isalnum() and sign != LETTER
            )
        return group

    def _record_glyph(
        self, group: GlyphGroup, name: str, width: float, shows_orientation: bool
    ) -> None:
        x, starts_word = group.width + width / 2, not group.glyphs
        group.glyphs.append(
            Glyph(SIGNS.index(name), x, 0, max(width, 4), self.size, starts_word, shows_orientation)
        )
        group.width += width

    def _add_stroke(self, group: GlyphGroup, name: str, length: float) -> None:
        """Set a horizontal stroke, such as a minus or a fraction bar, at the end of a group."""
        pixels = self.rule(length, self.minus_size[1] * self.size)
        group.bitmaps.append((pixels, group.width, -len(pixels) / 2))
        self._record_glyph(group, name, length, False)

    def _random_digits(self, max_length: int = 3) -> str:
        count = self.rng.choice([1, 1, 1, 2, 2, 3][: 2 * max_length + 1])
        return "".join(self.rng.choices(DIGITS + "1138", k=count))

    def _small_text(
        self, scale: float, text: str, sign: str = "", face: Typeface | None = None
    ) -> GlyphGroup:
        """Set text in smaller type, as for an index or a numerator."""
        size, self.size = self.size, round(self.size * scale)
        group, self.size = self.add_text(GlyphGroup(), text, sign, face), size
        group.glyphs = [mark._replace(size=size) for mark in group.glyphs]
        return group

    def entry(self, sort: str, sign_probability: float) -> GlyphGroup:
        """A random table entry of one sort: whole, fraction, slash, decimal or dash."""
        rng, group = self.rng, GlyphGroup()
        face = rng.choice(self.other_faces) if rng.random() < 0.04 else None
        if bracketed := rng.random() < 0.015:
            self.add_text(group, "[")
        if rng.random() < sign_probability:
            if rng.random() < 0.15:
                self.add_text(group, "+")
            else:
                self._add_stroke(group, "-", self.minus_size[0] * self.size)
            group.width += self.gap_after_sign * self.size
        if sort == "fraction":
            self._fraction(group)
        elif sort == "dash" and not group.glyphs:
            self._add_stroke(group, "-", self.size * rng.uniform(0.5, 1))
        else:
            self.add_text(group, self._random_digits(), face=face)
        if sort == "slash":
            self.add_text(group, "/" + self._random_digits(), face=face)
        if sort == "decimal":
            self.add_text(group, rng.choice("......,") if not self.point_height else ".", ".", face)
            # A raised point may be worn away. The gap shows that it was there.
            if self.point_height and rng.random() < 0.06:
                group.bitmaps.pop()
            self.add_text(group, "".join(rng.choices(DIGITS, k=rng.randint(1, 3))), face=face)
        return self.add_text(group, "]") if bracketed else group

    def _fraction(self, group: GlyphGroup) -> None:
        top, bottom = (
            self._small_text(self.fraction_scale, self._random_digits(most)) for most in (2, 3)
        )
        width = max(top.width, bottom.width) + self.rng.uniform(0, 0.2) * self.size
        start, small = group.width, self.fraction_scale * self.size
        self._add_stroke(group, BAR, width)
        gap = self.bar_clearance * self.size + 1
        deepest = max(y + len(pixels) for pixels, _, y in top.bitmaps)
        highest = min(y for _, _, y in bottom.bitmaps)
        group.put(top, start + (width - top.width) / 2, -gap - max(deepest, _AXIS * small))
        down = gap + max(-highest, (self.digit_height - _AXIS) * small)
        group.put(bottom, start + (width - bottom.width) / 2, down)

    def label(self) -> GlyphGroup:
        """A random label of a row or column, made of letters with indices and exponents."""
        rng, group, face = self.rng, GlyphGroup(), self.rng.choice(self.other_faces)
        letters = rng.choice(["a", "a", "xy", "xy", "aαemps", ascii_lowercase])
        if rng.random() < 0.25:
            self.add_text(group, "Σ", LETTER)
        for _ in range(rng.choice([1, 1, 2, 2, 3, 4])):
            self.add_text(group, rng.choice(letters), LETTER, face)
            start, first = group.width, len(group.glyphs)
            scale, index_face = rng.uniform(0.58, 0.75), rng.choice([None, face])
            subscript = "".join(rng.choices("1112223456", k=rng.choice([1, 1, 2, 3, 4])))
            group.put(
                self._small_text(scale, subscript, LETTER, index_face), start, 0.27 * self.size
            )
            group.glyphs[first:] = [
                m._replace(y=0, starts_word=False) for m in group.glyphs[first:]
            ]
            if rng.random() < 0.4:
                power = self._small_text(scale, rng.choice("23456"), LETTER, index_face)
                power.glyphs = []
                group.put(power, start, -0.33 * self.size)
        return group

    def words(self) -> list[GlyphGroup]:
        """A few random words, such as a heading "a) Nr. 12." or a word of prose."""
        rng, face = self.rng, self.rng.choice([None, None, self.rng.choice(self.other_faces)])
        chance = rng.random()
        if chance < 0.4:
            texts = [f"{rng.choice('abcdef')})", "Nr.", self._random_digits() + rng.choice("..,")]
        elif chance < 0.5:
            texts = [self._random_digits() + rng.choice([".", ""]), rng.choice("=+")]
        elif chance < 0.9:
            texts = [rng.choice(_WORDS)]
        else:
            letters = rng.choice([ascii_lowercase, ascii_uppercase])
            texts = ["".join(rng.choices(letters, k=rng.randint(3, 7)))]
        groups = [self.add_text(GlyphGroup(), text.rstrip(","), face=face) for text in texts]
        for group, text in zip(groups, texts, strict=True):
            if text.endswith(","):
                self.add_text(group, ",", ".", face)
        return groups


def _sign_of(char: str) -> str:
    """The class that the network should give to a character."""
    if char in "[]":
        return BRACKET
    return char if char in SIGNS else LETTER


class _TableDesign:
    """The random choices that hold for the whole of one table."""

    def __init__(self, compositor: Compositor, side: int) -> None:
        rng, size = compositor.rng, compositor.size
        self.sorts = rng.choice(
            [["whole"], ["whole", "fraction"], ["whole", "fraction", "fraction"], ["decimal"]] * 3
            + [["decimal"] * 6 + ["dash"], ["whole", "slash", "dash"]]
        )
        self.sign_probability = rng.choice([0, 0.5, 0.5])
        self.fill_probability = rng.choice([1, 1, 1, 0.7, 0.5])
        self.has_column_rules = rng.random() < 0.65
        self.has_row_rules = rng.random() < 0.35
        self.alignment = rng.choice([0.5, 1])  # centred, or flush right
        least_padding = 0.12 if self.has_column_rules else 0.35
        self.padding = size * rng.choice([rng.uniform(least_padding, 0.7), rng.uniform(0.5, 1.3)])
        pitch = size * rng.uniform(1.2 if self.has_row_rules else 0.9, 1.5)
        if "fraction" in self.sorts:
            pitch += size * (1.6 * compositor.fraction_scale + 2 * compositor.bar_clearance - 0.75)
        self.pitch = pitch  # the distance from one row to the next
        self.rows = np.arange(rng.uniform(-0.5, 0.5) * pitch, side + pitch / 2, pitch)  # their y
        self.prose = {i for i in range(len(self.rows)) if rng.random() < 0.1}
        self.header = rng.randrange(len(self.rows)) if rng.random() < 0.25 else None
        self.upright = rng.random() < 0.5  # or else the labels in the header are turned


def random_table(compositor: Compositor, side: int) -> GlyphGroup:
    """Part of a random table, with labels, rules and lines of prose here and there."""
    rng, size, page = compositor.rng, compositor.size, GlyphGroup()
    design = _TableDesign(compositor, side)
    x = rng.uniform(-2, 0.5) * size
    while x < side:
        x += _put_column(compositor, design, page, x) + design.padding
        if design.has_column_rules:
            pixels = _column_rule(compositor, design, side)
            left = x - design.padding * rng.uniform(0.25, 0.75) - pixels.shape[1] / 2
            page.bitmaps.append((pixels, left, 0))
    header = design.header or 0
    for i, y in enumerate(design.rows):
        if (design.has_row_rules or rng.random() < 0.06) and (design.upright or i >= header):
            page.bitmaps.append((_worn_rule(compositor, side), 0, y + design.pitch / 2))
        x = rng.uniform(-2, 3) * size
        if i in design.prose and (design.upright or i > header):
            _put_prose(compositor, page, x, y, side)
    return page


def _put_column(compositor: Compositor, design: _TableDesign, page: GlyphGroup, x: float) -> float:
    """Put a column of random entries or labels on the page, from `x` on, and give its width."""
    rng, size, header = compositor.rng, compositor.size, design.header
    empty_rows = set(design.prose)
    if not design.upright:
        empty_rows.update(range(header or 0))  # turned labels reach up into these
    holds_labels = rng.random() < 0.12
    cells = {}
    for i in range(len(design.rows)):
        is_filled = i not in empty_rows and rng.random() < design.fill_probability
        if is_filled or (i == header and i not in design.prose):
            if holds_labels or i == header:
                cells[i] = compositor.label()
            else:
                cells[i] = compositor.entry(rng.choice(design.sorts), design.sign_probability)
    widths = [cell.width for i, cell in cells.items() if design.upright or i != header]
    width = max(*widths, size * (0.5 if design.upright else 1.1), 0)
    for i, cell in cells.items():
        if i == header and not design.upright:
            page.put(cell.turned(), x + width / 2, design.rows[i] + size / 3)
        else:
            page.put(cell, x + (width - cell.width) * design.alignment, design.rows[i])
    return width


def _put_prose(compositor: Compositor, page: GlyphGroup, x: float, y: float, side: int) -> None:
    """Fill a line of the page with random words, from (x, y) to the right edge."""
    rng, size = compositor.rng, compositor.size
    while x < side:
        for word in compositor.words():
            page.put(word, x, y)
            x += word.width + size * rng.uniform(0.25, 0.6)
        x += size * rng.choice([0, 0, 2])


def _column_rule(compositor: Compositor, design: _TableDesign, length: int) -> np.ndarray:
    """The pixels of a vertical rule, with a gap at the height of each line of prose."""
    pixels = _worn_rule(compositor, length).T.copy()
    for i in design.prose:
        top, bottom = design.rows[i] - design.pitch / 2, design.rows[i] + design.pitch / 2
        pixels[max(int(top), 0) : max(int(bottom), 0)] = 0
    return pixels


def _worn_rule(compositor: Compositor, length: int) -> np.ndarray:
    """The pixels of a ruled line, which half of the time fades in and out along its length."""
    rng = compositor.rng
    pixels = compositor.rule(
        length, compositor.size * rng.choice([0.03, 0.05, rng.uniform(0.02, 0.2)])
    )
    if rng.random() < 0.5:
        knots = np.array([[rng.gauss(0.7, 0.5) for _ in range(rng.randint(3, 30))]], np.float32)
        return (pixels * cv2.resize(knots, (length, 1)).clip(0, 1)).astype(np.uint8)
    return pixels
