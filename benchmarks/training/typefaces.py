"""Finding the typefaces for training, and rendering their glyphs as pixels."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import freetype
import numpy as np
from fontTools.ttLib import TTFont

DIGITS = "0123456789"

# The typefaces that the benchmark holds out, with all others that are drawn after the same models.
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
_UNSUITABLE = re.compile(
    r"math|sc\b|caps|init|black|heavy|thin|hair|extra|ultra|unsl|dunh|orn|flo", re.I
)
# The typefaces that are most like those of 1900 are drawn more often.
_PERIOD_STYLE = re.compile(
    r"oldstandard|theano|lmroman|newcm|cmun|schola|century|bodoni|didot", re.I
)


class Typeface(NamedTuple):
    """One font file that is used for training.

    `codes` gives the font's glyph number for each character. `figures` holds the glyph numbers of
    the ten digits, once for each style of numerals that the font has.
    """

    path: str
    family: str
    slanted: bool
    codes: dict[str, int]
    figures: list[tuple[int, ...]]

    @property
    def sampling_weight(self) -> float:
        """How often this typeface's family is drawn, relative to an ordinary one."""
        return 4.0 if _PERIOD_STYLE.search(self.path) else 1.0


class GlyphBitmap(NamedTuple):
    """The pixels of one glyph.

    `left` and `top` lead from the pen's position to the corner of the pixels, and `advance` to the
    pen's next position.
    """

    pixels: np.ndarray
    left: int
    top: int
    advance: float


def find_typefaces(folders: Iterable[Path]) -> Iterator[Typeface]:
    """The fonts in these folders that suit the training and are not held out for testing."""
    paths = {path.name: path for folder in folders for path in sorted(folder.rglob("*.[ot]tf"))}
    for name, path in sorted(paths.items()):
        wanted = _SERIFS.search(name) or _SANS.search(name)
        if wanted and not _HELD_OUT.search(str(path)) and not _UNSUITABLE.search(path.stem):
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
                yield Typeface(str(path), family, slanted, codes, sorted(figures))


def _substitutes(font: TTFont, feature: str) -> dict[str, str]:
    """The glyphs that an OpenType feature, such as old-style numerals, puts in place of others."""
    table, substitutes = font["GSUB"].table if "GSUB" in font else None, {}
    for record in table.FeatureList.FeatureRecord if table and table.FeatureList else ():
        for index in record.Feature.LookupListIndex if record.FeatureTag == feature else ():
            for part in table.LookupList.Lookup[index].SubTable:
                mapping = getattr(getattr(part, "ExtSubTable", part), "mapping", {})
                substitutes |= {old: new for old, new in mapping.items() if isinstance(new, str)}
    return substitutes


_open_font = lru_cache(maxsize=None)(freetype.Face)


@lru_cache(maxsize=200_000)
def render_glyph(path: str, glyph: int, size: int) -> GlyphBitmap:
    """Render one glyph of a font file, at a size in pixels."""
    font = _open_font(path)
    font.set_pixel_sizes(size, size)
    font.load_glyph(glyph, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_HINTING)
    slot, bitmap = font.glyph, font.glyph.bitmap
    pixels = np.zeros((1, 1), np.uint8)
    if bitmap.rows and bitmap.width:  # `bitmap.buffer` would make a list of it
        pixels = np.ctypeslib.as_array(bitmap._FT_Bitmap.buffer, (bitmap.rows, bitmap.pitch)).copy()
    return GlyphBitmap(pixels, slot.bitmap_left, -slot.bitmap_top, slot.advance.x / 64)
