"""The fonts, fills and number formats of an Excel workbook."""

import colorsys
from dataclasses import replace
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from junker_tables.table_readers.colours import BLACK, WHITE, Colour, read_colour
from junker_tables.table_readers.office.number_formats import NumberFormat, read_format
from junker_tables.table_readers.text_appearance import SCRIPTS, Appearance
from junker_tables.table_readers.xml import is_on, value

_THEME = ["lt1", "dk1", "lt2", "dk2", *(f"accent{i}" for i in range(1, 7)), "hlink", "folHlink"]
_SYSTEM = {64: BLACK, 65: WHITE}  # the indices after those of the palette


class CellStyle(NamedTuple):
    """The appearance and number format of a cell, and whether it shows a date or a fraction."""

    appearance: Appearance
    number_format: NumberFormat
    is_date: bool
    is_fraction: bool


class Styles:
    """The styles of an xlsx file by their indices. An overlay is a conditional format's style."""

    def __init__(self, root: Element, theme: Element) -> None:
        self._fonts, self._fills = root.findall("fonts/*"), root.findall("fills/*")
        self._cells, self._overlays = root.findall("cellXfs/*"), root.findall("dxfs/*")
        self._codes: dict[int, str] = BUILTIN_FORMATS | {
            int(number_format.get("numFmtId", "")): number_format.get("formatCode", "")
            for number_format in root.findall("numFmts/*")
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
        """The appearance that a font gives. A run's font takes nothing from that of its cell."""
        return self._with_font(Appearance(colour=BLACK), font)

    def run(self, font: Appearance, index: int, overlay: int | None) -> Appearance:
        """The appearance of a run with its own font, in a cell whose style has this index."""
        appearance = replace(font, background=self.cell(index).appearance.background)
        return appearance if overlay is None else self._appearance_overlaid(appearance, overlay)

    def is_harmless(self, indices: set[int], overlay: int) -> bool:
        """Whether a conditional format leaves cells of these styles reading as they do."""
        pairs = ((self.cell(index), self.overlaid(index, overlay)) for index in indices)
        return all(
            plain.number_format == new.number_format
            and plain.appearance.effect == new.appearance.effect
            for plain, new in pairs
        )

    def _appearance_overlaid(self, appearance: Appearance, overlay: int) -> Appearance:
        """An appearance under a conditional format, which changes only what it names."""
        appearance = self._with_font(appearance, self._overlays[overlay].find("font"))
        fill = self._overlays[overlay].find("fill/patternFill")
        if fill is None or fill.get("patternType") == "none":
            return appearance
        return replace(
            appearance, background=self._colour(fill.find("bgColor"), appearance.background)
        )

    def _cell(self, index: int) -> CellStyle:
        style = self._cells[index] if self._cells else Element("xf")
        appearance = self.font(self._fonts[int(style.get("fontId", 0))] if self._fonts else None)
        if self._fills:
            appearance = replace(
                appearance, background=self._fill(self._fills[int(style.get("fillId", 0))])
            )
        code = self._codes.get(int(style.get("numFmtId", 0)), "General")
        return CellStyle(appearance, read_format(code), is_date_format(code), "/" in code)

    def _overlaid(self, index: int, overlay: int) -> CellStyle:
        style, number_format = self.cell(index), self._overlays[overlay].find("numFmt")
        if number_format is not None:
            style = style._replace(number_format=read_format(number_format.get("formatCode", "")))
        return style._replace(appearance=self._appearance_overlaid(style.appearance, overlay))

    def _with_font(self, appearance: Appearance, font: Element | None) -> Appearance:
        if font is None:
            return appearance
        return replace(
            appearance,
            struck=is_on(value(font, "strike", "on" if appearance.struck else "off")),
            script=SCRIPTS.get(value(font, "vertAlign"), appearance.script),
            colour=self._colour(font.find("color"), appearance.colour),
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
    """A colour moved a share of the way to white, or to black if the tint is negative."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in colour))
    lightness += tint * (1 - lightness if tint > 0 else lightness)
    return tuple(round(255 * share) for share in colorsys.hls_to_rgb(hue, lightness, saturation))
