"""The appearance of a run in a Word document, by the style hierarchy of ECMA-376, §17.7."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from junker_tables import limits
from junker_tables.table_readers.colours import WHITE, Colour, read_colour
from junker_tables.table_readers.merged_cells import read_count
from junker_tables.table_readers.text_appearance import SCRIPTS, Appearance, script_of_shift
from junker_tables.table_readers.xml import is_on, value

_Properties = dict[str, str]
"""The formatting that can change what is read. A shading is under the tag of what it shades."""

_RUN_PROPERTIES = {"strike", "dstrike", "vanish", "vertAlign", "position", "color", "highlight"}
_TOGGLES = ("strike", "vanish")
_BACKGROUNDS = ("highlight", "rPr", "pPr", "tcPr", "trPr", "tblPrEx", "tblPr")  # from front to back
_SWITCH_BITS = {"firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80, "lastColumn": 0x100}
_SWITCH_BITS |= {"noHBand": 0x200, "noVBand": 0x400}
_CORNERS = {
    "nwCell": {"firstRow", "firstCol"},
    "neCell": {"firstRow", "lastCol"},
    "swCell": {"lastRow", "firstCol"},
    "seCell": {"lastRow", "lastCol"},
}


class Context(NamedTuple):
    """What the table, the cell and the paragraph around a run contribute."""

    styles: tuple[_Properties, ...] = ()
    direct: tuple[_Properties, ...] = ()


class Place(NamedTuple):
    """The position of a cell among the `total` rows of its table, or cells of its row."""

    position: int
    total: int


class Styles:
    """The styles that a Word document defines, from which the appearance of a run follows."""

    def __init__(self, root: Element, document: Element) -> None:
        self._styles = {(s.get("type", "paragraph"), s.get("styleId")): s for s in root}
        self._default_ids = {
            s.get("type"): s.get("styleId") for s in root if is_on(s.get("default"))
        }
        self._defaults = _properties(root.findall("docDefaults/*/*"))
        self._resolved: dict[tuple[str, str, tuple[str, ...]], _Properties] = {}
        page = document.find("background")
        self._page = WHITE if page is None else read_colour(page.get("color", "white"))

    def in_cell(
        self, table: Element, row: Element, cell: Element, down: Place, across: Place
    ) -> Context:
        """The formatting that a table, a row and a cell hand down to the text in that cell."""
        settings = table.find("tblPr")
        name = value(settings, "tblStyle")
        regions = tuple(self._regions(settings, name, down, across))
        direct = _properties([settings, row.find("tblPrEx"), cell.find("tcPr")])
        return Context((self._style("table", name, regions),), (direct,))

    def in_paragraph(self, paragraph: Element, around: Context) -> Context:
        """The formatting that a paragraph and what is around it hand down to its runs."""
        settings = paragraph.find("pPr")
        style = self._style("paragraph", value(settings, "pStyle"))
        return Context((*around.styles, style), (*around.direct, _properties([settings])))

    def appearance(self, settings: list[Element], around: Context) -> Appearance:
        """The appearance of a run, given its rPr elements. A run in an equation has two."""
        name = "".join(value(group, "rStyle") for group in settings)
        styles = (*around.styles, self._style("character", name))
        merged = dict(self._defaults)
        for style in styles:
            merged |= style
        for toggle in _TOGGLES:  # two styles that both strike out cancel each other
            is_odd = sum(is_on(style.get(toggle)) for style in styles) % 2
            merged[toggle] = "on" if is_odd or is_on(self._defaults.get(toggle)) else "off"
        for direct in (*around.direct, _properties(settings)):
            merged |= direct
        shift = script_of_shift(merged.get("position", ""))
        return Appearance(
            struck=is_on(merged["strike"]) or is_on(merged.get("dstrike")),
            hidden=is_on(merged["vanish"]),
            script=SCRIPTS.get(merged.get("vertAlign", ""), shift),
            colour=read_colour(merged.get("color", "auto")),  # which suits any background
            background=self._background(merged),
        )

    def _background(self, properties: _Properties) -> Colour | None:
        for layer in _BACKGROUNDS:
            if (colour := properties.get(layer, "none")) not in ("none", "auto"):
                return read_colour(colour)
        return self._page

    def _style(self, kind: str, name: str, regions: tuple[str, ...] = ()) -> _Properties:
        if (kind, name, regions) not in self._resolved:
            lineage = self._lineage(kind, name)
            groups = [group for style in lineage for group in style]
            conditional = [group for group in groups if group.tag == "tblStylePr"]
            for region in regions:
                groups += [g for part in conditional if part.get("type") == region for g in part]
            self._resolved[kind, name, regions] = _properties(groups)
        return self._resolved[kind, name, regions]

    def _lineage(self, kind: str, name: str) -> list[Element]:
        """The styles that a style is based on, the most remote first, and then that style."""
        style = self._styles.get(
            (kind, name), self._styles.get((kind, self._default_ids.get(kind)))
        )
        lineage: list[Element] = []
        while style is not None and style not in lineage and len(lineage) < limits.MAX_DEPTH:
            lineage.insert(0, style)
            style = self._styles.get((kind, value(style, "basedOn")))
        return lineage

    def _regions(
        self, settings: Element | None, name: str, down: Place, across: Place
    ) -> Iterator[str]:
        """The parts of a table style that apply to a cell, the strongest last."""
        switches = _switched_on(settings)
        edges = {
            "firstCol": "firstColumn" in switches and across.position == 0,
            "lastCol": "lastColumn" in switches and across.position == across.total - 1,
            "firstRow": "firstRow" in switches and down.position == 0,
            "lastRow": "lastRow" in switches and down.position == down.total - 1,
        }
        yield "wholeTable"
        if "noVBand" not in switches and not (edges["firstCol"] or edges["lastCol"]):
            width = self._band_size(settings, name, "tblStyleColBandSize")
            first_banded = 1 if "firstColumn" in switches else 0
            yield f"band{(across.position - first_banded) // width % 2 + 1}Vert"
        if "noHBand" not in switches and not (edges["firstRow"] or edges["lastRow"]):
            height = self._band_size(settings, name, "tblStyleRowBandSize")
            first_banded = 1 if "firstRow" in switches else 0
            yield f"band{(down.position - first_banded) // height % 2 + 1}Horz"
        yield from (edge for edge, applies in edges.items() if applies)
        yield from (corner for corner, sides in _CORNERS.items() if all(map(edges.get, sides)))

    def _band_size(self, settings: Element | None, name: str, tag: str) -> int:
        return read_count(value(settings, tag) or self._style("table", name).get(tag))


def _switched_on(settings: Element | None) -> set[str]:
    """Which parts of its style a table switches on: by attributes, or by the older bit mask."""
    element = None if settings is None else settings.find("tblLook")
    switches = {"val": "04A0"} if element is None else element.attrib  # as Word assumes
    try:
        mask = int(switches.get("val", "0"), 16)
    except ValueError:
        mask = 0
    return {
        n
        for n, bit in _SWITCH_BITS.items()
        if (is_on(switches[n]) if n in switches else mask & bit)
    }


def _properties(groups: Iterable[Element | None]) -> _Properties:
    properties = {}
    for group in groups:
        if group is None:
            continue
        for setting in group:
            if setting.tag == "shd":
                properties[group.tag] = _shading(setting)
            elif setting.tag in _RUN_PROPERTIES or setting.tag.endswith("BandSize"):
                properties[setting.tag] = setting.get("val", "on")
    if properties.get("highlight") == "green":  # which is darker on the web
        properties["highlight"] = "lime"
    return properties


def _shading(setting: Element) -> str:
    pattern = setting.get("val", "clear")
    if pattern == "solid":
        return setting.get("color", "auto").replace("auto", "black")
    return {"nil": "none", "clear": setting.get("fill", "auto")}.get(pattern, "patterned")
