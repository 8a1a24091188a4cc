"""The typefaces from which the network learns, and their glyphs as pixels."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import freetype
import numpy as np
from fontTools.ttLib import TTFont

DIGITS = "0123456789"

# Those that the benchmark holds out, with all others that are drawn after the same models.
_HELD_OUT = re.compile(r"libertin|biolin|bonum|bookman|kerkis|junicode|cardo|fbb|etbb|bembo", re.I)
_SERIFS = re.compile(
    r"sourceserif|poltawski|alegreya-|plexserif|imfe|librebodoni|librecaslon|crimson|baskerv|clara|"
    r"cmun(rm|bx|ti|bi|or|ob)|cochineal|coelacanth|domitian|garamond|erewhon|gfs|heuristica|ibarra|"
    r"inriaserif|kproman|linguistics|newcm(08|10)|pagella|termes|schola|oldstandard|playfair|step-|"
    r"stix|tempora|xcharter|merriweather-|droidserif|notoserif-|quattrocento-|spectral|doulos|"
    r"theano|goudy|fanwood|linden|berenis|romande|accanthis|tribun|charis|caladea|serif|gentium|"
    r"vollkorn|century|lmroman|prociono|yrsa|qt(bodini|century|caslan|schoolcentury|bask|garo)",
    re.I,
)
_SANS = re.compile(r"heros-|liberationsans-|dejavusans\.|lmsans10|carlito|firasans-reg", re.I)
_UNFIT = re.compile(
    r"math|sc\b|caps|init|black|heavy|thin|hair|extra|ultra|unsl|dunh|orn|flo", re.I
)
# Most like the type of 1900, so they come up more often.
_OF_THE_TIME = re.compile(
    r"oldstandard|theano|lmroman|newcm|cmun|schola|century|bodoni|didot", re.I
)


class Face(NamedTuple):
    """`figures` holds the ten glyphs of each style of numerals that it has."""

    path: str
    family: str
    slanted: bool
    codes: dict[str, int]
    figures: list[tuple[int, ...]]

    @property
    def weight(self) -> float:
        return 4.0 if _OF_THE_TIME.search(self.path) else 1.0


class Image(NamedTuple):
    """`left` and `top` lead from the pen to the corner of the pixels."""

    pixels: np.ndarray
    left: int
    top: int
    advance: float


def faces(folders: Iterable[Path]) -> Iterator[Face]:
    paths = {path.name: path for folder in folders for path in sorted(folder.rglob("*.[ot]tf"))}
    for name, path in sorted(paths.items()):
        wanted = _SERIFS.search(name) or _SANS.search(name)
        if wanted and not _HELD_OUT.search(str(path)) and not _UNFIT.search(path.stem):
            font = TTFont(path, lazy=True)
            names = {chr(code): glyph for code, glyph in (font.getBestCmap() or {}).items()}
            if all(sign in names for sign in DIGITS + "Nraxy.+-/[]()"):
                codes = {sign: font.getGlyphID(names[sign]) for sign in names if sign < "\u2300"}
                figures = {
                    tuple(font.getGlyphID(style.get(names[d], names[d])) for d in DIGITS)
                    for style in ({}, _substitutes(font, "onum"), _substitutes(font, "lnum"))
                }
                slanted = bool(font["post"].italicAngle) or "ital" in name.lower()
                family = name.lower().removeprefix("texgyre")[:5]
                yield Face(str(path), family, slanted, codes, sorted(figures))


def _substitutes(font: TTFont, feature: str) -> dict[str, str]:
    table, found = font["GSUB"].table if "GSUB" in font else None, {}
    for record in table.FeatureList.FeatureRecord if table and table.FeatureList else ():
        for index in record.Feature.LookupListIndex if record.FeatureTag == feature else ():
            for part in table.LookupList.Lookup[index].SubTable:
                mapping = getattr(getattr(part, "ExtSubTable", part), "mapping", {})
                found |= {old: new for old, new in mapping.items() if isinstance(new, str)}
    return found


_opened = lru_cache(maxsize=None)(freetype.Face)


@lru_cache(maxsize=200_000)
def image(path: str, glyph: int, size: int) -> Image:
    font = _opened(path)
    font.set_pixel_sizes(size, size)
    font.load_glyph(glyph, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_HINTING)
    slot, bitmap = font.glyph, font.glyph.bitmap
    pixels = np.zeros((1, 1), np.uint8)
    if bitmap.rows and bitmap.width:  # `bitmap.buffer` would make a list of it
        pixels = np.ctypeslib.as_array(bitmap._FT_Bitmap.buffer, (bitmap.rows, bitmap.pitch)).copy()
    return Image(pixels, slot.bitmap_left, -slot.bitmap_top, slot.advance.x / 64)
