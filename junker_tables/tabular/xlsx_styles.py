"""The fonts, fills and number formats of an Excel workbook."""

import colorsys
from dataclasses import replace
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from junker_tables.tabular.appearance import SCRIPTS, Appearance
from junker_tables.tabular.colours import BLACK, WHITE, Colour, read_colour
from junker_tables.tabular.number_formats import NumberFormat, read_format
from junker_tables.tabular.xml import is_on, value

_THEME = ["lt1", "dk1", "lt2", "dk2", *(f"accent{i}" for i in range(1, 7)), "hlink", "folHlink"]
_SYSTEM = {64: BLACK, 65: WHITE}  # the indices after those of the palette


class CellStyle(NamedTuple):
    look: Appearance
    form: NumberFormat
    is_date: bool
    is_fraction: bool


class Styles:
    def __init__(self, root: Element, theme: Element) -> None:
        self._fonts, self._fills = root.findall("fonts/*"), root.findall("fills/*")
        self._cells, self._overlays = root.findall("cellXfs/*"), root.findall("dxfs/*")
        self._codes: dict[int, str] = BUILTIN_FORMATS | {
            int(form.get("numFmtId", "")): form.get("formatCode", "")
            for form in root.findall("numFmts/*")
        }
        palette = [colour.get("rgb", "") for colour in root.findall("colors/indexedColors/*")]
        self._palette = {i: read_colour(rgb[-6:]) for i, rgb in enumerate(palette or COLOR_INDEX)}
        self._theme: dict[int, Colour | None] = {0: WHITE, 1: BLACK}
        for i, role in enumerate(_THEME):
            if (colour := theme.find(f"themeElements/clrScheme/{role}/*")) is not None:
                self._theme[i] = read_colour(colour.get("lastClr") or colour.get("val", ""))
        self.cell = cache(self._cell)
        self.overlaid = cache(self._overlaid)

    def font(self, font: Element | None) -> Appearance:
        """Of a cell, or of a run. A run's font is complete, and takes nothing from the cell's."""
        return self._with_font(Appearance(colour=BLACK), font)

    def run(self, font: Appearance, index: int, overlay: int | None) -> Appearance:
        look = replace(font, background=self.cell(index).look.background)
        return look if overlay is None else self._look_overlaid(look, overlay)

    def is_harmless(self, indices: set[int], overlay: int) -> bool:
        """Whether a conditional format leaves cells of these styles reading as they do."""
        pairs = ((self.cell(index), self.overlaid(index, overlay)) for index in indices)
        return all(
            plain.form == new.form and plain.look.effect == new.look.effect for plain, new in pairs
        )

    def _look_overlaid(self, look: Appearance, overlay: int) -> Appearance:
        """Under a conditional format, which changes only what it names."""
        look = self._with_font(look, self._overlays[overlay].find("font"))
        fill = self._overlays[overlay].find("fill/patternFill")
        if fill is None or fill.get("patternType") == "none":
            return look
        return replace(look, background=self._colour(fill.find("bgColor"), look.background))

    def _cell(self, index: int) -> CellStyle:
        style = self._cells[index] if self._cells else Element("xf")
        look = self.font(self._fonts[int(style.get("fontId", 0))] if self._fonts else None)
        if self._fills:
            look = replace(look, background=self._fill(self._fills[int(style.get("fillId", 0))]))
        code = self._codes.get(int(style.get("numFmtId", 0)), "General")
        return CellStyle(look, read_format(code), is_date_format(code), "/" in code)

    def _overlaid(self, index: int, overlay: int) -> CellStyle:
        style, form = self.cell(index), self._overlays[overlay].find("numFmt")
        if form is not None:
            style = style._replace(form=read_format(form.get("formatCode", "")))
        return style._replace(look=self._look_overlaid(style.look, overlay))

    def _with_font(self, look: Appearance, font: Element | None) -> Appearance:
        if font is None:
            return look
        return replace(
            look,
            struck=is_on(value(font, "strike", "on" if look.struck else "off")),
            script=SCRIPTS.get(value(font, "vertAlign"), look.script),
            colour=self._colour(font.find("color"), look.colour),
        )

    def _fill(self, fill: Element) -> Colour | None:
        if (pattern := fill.find("patternFill")) is None:
            return None if len(fill) else WHITE
        kind = pattern.get("patternType", "none")
        if kind == "solid":
            return self._colour(pattern.find("fgColor"), None)
        return WHITE if kind == "none" else None

    def _colour(self, element: Element | None, automatic: Colour | None) -> Colour | None:
        if element is None:
            return automatic
        if "theme" in element.attrib:
            colour = self._theme.get(int(element.attrib["theme"]))
        elif "rgb" in element.attrib:
            colour = read_colour(element.attrib["rgb"][-6:])  # Excel ignores the alpha before it
        elif "indexed" in element.attrib:
            colour = (self._palette | _SYSTEM).get(int(element.attrib["indexed"]))
        else:
            colour = automatic
        return colour and _tinted(colour, float(element.get("tint", 0)))


def _tinted(colour: Colour, tint: float) -> Colour:
    """A tint moves the lightness that share of the way to white, or to black if it is negative."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in colour))
    lightness += tint * (1 - lightness if tint > 0 else lightness)
    return tuple(round(255 * share) for share in colorsys.hls_to_rgb(hue, lightness, saturation))
