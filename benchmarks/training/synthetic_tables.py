"""Scraps of pages with random numbers, formulas and prose, and the place of every glyph."""

import random
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

import cv2
import numpy as np

from junker_tables.scan.read.images.alphabet import BAR, BRACKET, LETTER, SIGNS
from training.typefaces import DIGITS, Face, image

_AXIS = 0.26  # of the size of the type, above the line
_PROSE = """Die der vom und Gewicht Functionen symmetrischen Tabellen zweireihigen Junker, Ins.
Mean. Noon mb. Jan. Oct. Max. Min. Table weight kind continued Σ III. IV. OBSERVATORY LEVEL TO OF
In So"""
_WORDS = _PROSE.split()


class Mark(NamedTuple):
    """A glyph. `x` and `y` are its middle. `tells` says whether it shows which way is up."""

    sign: int
    x: float
    y: float
    width: float
    size: float
    opens: bool
    tells: bool


class Piece:
    """Glyphs that are set together. Its origin is on the axis, at its left end."""

    def __init__(self) -> None:
        self.inks: list[tuple[np.ndarray, float, float]] = []
        self.marks: list[Mark] = []
        self.width = 0.0

    def put(self, other: "Piece", x: float, y: float) -> None:
        self.inks += [(pixels, left + x, top + y) for pixels, left, top in other.inks]
        self.marks += [Mark(m[0], m[1] + x, m[2] + y, *m[3:]) for m in other.marks]
        self.width = max(self.width, x + other.width)

    def turned(self) -> "Piece":
        """To be read upwards, from the origin."""
        result = Piece()
        result.inks = [(np.rot90(p), top, -left - p.shape[1]) for p, left, top in self.inks]
        result.marks = [m._replace(x=m.y, y=-m.x, width=m.size / 2) for m in self.marks]
        return result

    def draw(self, side: int) -> np.ndarray:
        page = np.zeros((side, side), np.uint8)
        for pixels, left, top in self.inks:
            x, y = round(left), round(top)
            part = pixels[max(-y, 0) : max(side - y, 0), max(-x, 0) : max(side - x, 0)]
            if part.size:
                x, y = max(x, 0), max(y, 0)
                place = page[y : y + part.shape[0], x : x + part.shape[1]]
                np.maximum(place, part, out=place)
        return page


class Compositor:
    """Sets one scrap, in one manner."""

    def __init__(self, rng: random.Random, face: Face, others: Sequence[Face], size: int) -> None:
        self.rng, self.face, self.others, self.size = rng, face, others, size
        self.figures = rng.choice(face.figures)
        self.spacing = rng.choice([0, 0, rng.uniform(-0.04, 0.06)]) * size
        self.minus = (
            rng.choice([0.33, 0.5, 0.6, 0.75, 0.95, rng.uniform(0.9, 1.4)]),
            rng.uniform(0.035, 0.07),
        )
        self.after_sign = rng.choice([0.05, 0.08, rng.uniform(0.03, 0.4)])
        self.raised = rng.choice([0, 0.2, rng.uniform(0.2, 0.45)])
        self.small = rng.choice([0.7, 0.7, 1, rng.uniform(0.6, 1)])
        self.clear = rng.uniform(0.03, 0.25)
        self.tall = rng.choice([0.48, 0.68, 0.68])

    def rule(self, length: float, thickness: float) -> np.ndarray:
        rows = int(np.ceil(thickness))
        return np.full((rows, max(round(length), 1)), round(255 * thickness / rows), np.uint8)

    def add(self, piece: Piece, text: str, sign: str = "", face: Face | None = None) -> Piece:
        """Sets text at the end of the piece. `sign` is what all of it counts as."""
        own, face, size = face is None, face or self.face, self.size
        for char in text:
            figures = self.figures if own else face.figures[0]
            code = figures[int(char)] if char in DIGITS else face.codes.get(char, face.codes["x"])
            pixels, left, top, advance = image(face.path, code, size)
            top += size * (_AXIS + self.rng.gauss(0, 0.01) - self.raised * (sign == "."))
            piece.inks.append((pixels, piece.width + left + self.rng.gauss(0, 0.01) * size, top))
            name = sign or (BRACKET if char in "[]" else char if char in SIGNS else LETTER)
            self._mark(piece, name, advance + self.spacing, char.isalnum() and sign != LETTER)
        return piece

    def _mark(self, piece: Piece, name: str, width: float, tells: bool) -> None:
        x, opens = piece.width + width / 2, not piece.marks
        piece.marks.append(Mark(SIGNS.index(name), x, 0, max(width, 4), self.size, opens, tells))
        piece.width += width

    def stroke(self, piece: Piece, name: str, length: float) -> None:
        pixels = self.rule(length, self.minus[1] * self.size)
        piece.inks.append((pixels, piece.width, -len(pixels) / 2))
        self._mark(piece, name, length, False)

    def digits(self, most: int = 3) -> str:
        count = self.rng.choice([1, 1, 1, 2, 2, 3][: 2 * most + 1])
        return "".join(self.rng.choices(DIGITS + "1138", k=count))

    def at_size(self, share: float, text: str, sign: str = "", face: Face | None = None) -> Piece:
        size, self.size = self.size, round(self.size * share)
        piece, self.size = self.add(Piece(), text, sign, face), size
        piece.marks = [mark._replace(size=size) for mark in piece.marks]
        return piece

    def entry(self, sort: str, signed: float) -> Piece:
        rng, piece = self.rng, Piece()
        face = rng.choice(self.others) if rng.random() < 0.04 else None
        if bracketed := rng.random() < 0.015:
            self.add(piece, "[")
        if rng.random() < signed:
            if rng.random() < 0.15:
                self.add(piece, "+")
            else:
                self.stroke(piece, "-", self.minus[0] * self.size)
            piece.width += self.after_sign * self.size
        if sort == "fraction":
            self._fraction(piece)
        elif sort == "dash" and not piece.marks:
            self.stroke(piece, "-", self.size * rng.uniform(0.5, 1))
        else:
            self.add(piece, self.digits(), face=face)
        if sort == "slash":
            self.add(piece, "/" + self.digits(), face=face)
        if sort == "decimal":
            self.add(piece, rng.choice("......,") if not self.raised else ".", ".", face)
            if self.raised and rng.random() < 0.06:  # worn away; its room shows that it was there
                piece.inks.pop()
            self.add(piece, "".join(rng.choices(DIGITS, k=rng.randint(1, 3))), face=face)
        return self.add(piece, "]") if bracketed else piece

    def _fraction(self, piece: Piece) -> None:
        top, bottom = (self.at_size(self.small, self.digits(most)) for most in (2, 3))
        width = max(top.width, bottom.width) + self.rng.uniform(0, 0.2) * self.size
        start, small = piece.width, self.small * self.size
        self.stroke(piece, BAR, width)
        gap = self.clear * self.size + 1
        deepest = max(y + len(pixels) for pixels, _, y in top.inks)
        highest = min(y for _, _, y in bottom.inks)
        piece.put(top, start + (width - top.width) / 2, -gap - max(deepest, _AXIS * small))
        down = gap + max(-highest, (self.tall - _AXIS) * small)
        piece.put(bottom, start + (width - bottom.width) / 2, down)

    def label(self) -> Piece:
        rng, piece, face = self.rng, Piece(), self.rng.choice(self.others)
        letters = rng.choice(["a", "a", "xy", "xy", "aαemps", ascii_lowercase])
        if rng.random() < 0.25:
            self.add(piece, "Σ", LETTER)
        for _ in range(rng.choice([1, 1, 2, 2, 3, 4])):
            self.add(piece, rng.choice(letters), LETTER, face)
            start, first = piece.width, len(piece.marks)
            share, own = rng.uniform(0.58, 0.75), rng.choice([None, face])
            below = "".join(rng.choices("1112223456", k=rng.choice([1, 1, 2, 3, 4])))
            piece.put(self.at_size(share, below, LETTER, own), start, 0.27 * self.size)
            piece.marks[first:] = [m._replace(y=0, opens=False) for m in piece.marks[first:]]
            if rng.random() < 0.4:
                power = self.at_size(share, rng.choice("23456"), LETTER, own)
                power.marks = []
                piece.put(power, start, -0.33 * self.size)
        return piece

    def words(self) -> list[Piece]:
        rng, face = self.rng, self.rng.choice([None, None, self.rng.choice(self.others)])
        chance = rng.random()
        if chance < 0.4:
            texts = [f"{rng.choice('abcdef')})", "Nr.", self.digits() + rng.choice("..,")]
        elif chance < 0.5:
            texts = [self.digits() + rng.choice([".", ""]), rng.choice("=+")]
        elif chance < 0.9:
            texts = [rng.choice(_WORDS)]
        else:
            letters = rng.choice([ascii_lowercase, ascii_uppercase])
            texts = ["".join(rng.choices(letters, k=rng.randint(3, 7)))]
        pieces = [self.add(Piece(), text.rstrip(","), face=face) for text in texts]
        for piece, text in zip(pieces, texts, strict=True):
            if text.endswith(","):
                self.add(piece, ",", ".", face)
        return pieces


def scrap(setter: Compositor, side: int) -> Piece:
    """Part of a table, with labels, rules and lines of prose here and there."""
    rng, size, page = setter.rng, setter.size, Piece()
    sorts = rng.choice(
        [["whole"], ["whole", "fraction"], ["whole", "fraction", "fraction"], ["decimal"]] * 3
        + [["decimal"] * 6 + ["dash"], ["whole", "slash", "dash"]]
    )
    signed, filled = rng.choice([0, 0.5, 0.5]), rng.choice([1, 1, 1, 0.7, 0.5])
    ruled, lined, flush = rng.random() < 0.65, rng.random() < 0.35, rng.choice([0.5, 1])
    pad = size * rng.choice([rng.uniform(0.12 if ruled else 0.35, 0.7), rng.uniform(0.5, 1.3)])
    pitch = size * rng.uniform(0.9 + 0.3 * lined, 1.5)
    pitch += ("fraction" in sorts) * size * (1.6 * setter.small + 2 * setter.clear - 0.75)
    rows = np.arange(rng.uniform(-0.5, 0.5) * pitch, side + pitch / 2, pitch)
    prose = {i for i in range(len(rows)) if rng.random() < 0.1}
    header = rng.randrange(len(rows)) if rng.random() < 0.25 else None
    upright = rng.random() < 0.5
    blocked = prose | set(range(header or 0) if not upright else ())
    x = rng.uniform(-2, 0.5) * size
    while x < side:
        names = rng.random() < 0.12
        column = {
            i: setter.label() if names or i == header else setter.entry(rng.choice(sorts), signed)
            for i in range(len(rows))
            if (i not in blocked and rng.random() < filled) or (i == header and i not in prose)
        }
        widths = [p.width for i, p in column.items() if upright or i != header]
        width = max(*widths, size * (0.5 if upright else 1.1), 0)
        for i, piece in column.items():
            if i == header and not upright:
                page.put(piece.turned(), x + width / 2, rows[i] + size / 3)
            else:
                page.put(piece, x + (width - piece.width) * flush, rows[i])
        x += width + pad
        if ruled:
            pixels = _worn(setter, side).T.copy()
            for i in prose:
                pixels[max(int(rows[i] - pitch / 2), 0) : max(int(rows[i] + pitch / 2), 0)] = 0
            page.inks.append((pixels, x - pad * rng.uniform(0.25, 0.75) - pixels.shape[1] / 2, 0))
    for i, y in enumerate(rows):
        if (lined or rng.random() < 0.06) and (upright or i >= (header or 0)):
            page.inks.append((_worn(setter, side), 0, y + pitch / 2))
        x = rng.uniform(-2, 3) * size
        while i in prose and (upright or i > (header or 0)) and x < side:
            for piece in setter.words():
                page.put(piece, x, y)
                x += piece.width + size * rng.uniform(0.25, 0.6)
            x += size * rng.choice([0, 0, 2])
    return page


def _worn(setter: Compositor, length: int) -> np.ndarray:
    rng = setter.rng
    pixels = setter.rule(length, setter.size * rng.choice([0.03, 0.05, rng.uniform(0.02, 0.2)]))
    if rng.random() < 0.5:
        knots = np.array([[rng.gauss(0.7, 0.5) for _ in range(rng.randint(3, 30))]], np.float32)
        return (pixels * cv2.resize(knots, (length, 1)).clip(0, 1)).astype(np.uint8)
    return pixels
