"""The styles of an OpenDocument workbook, each with what it inherits from its parents."""

from dataclasses import replace
from functools import cache
from xml.etree.ElementTree import Element

from junker_tables import limits
from junker_tables.table_readers.colours import read_colour
from junker_tables.table_readers.office.number_formats import (
    Condition,
    NumberFormat,
    Section,
    read_condition,
)
from junker_tables.table_readers.text_appearance import LOWERED, RAISED, Appearance, script_of_shift

_DATA_STYLES = {"number-style", "percentage-style", "currency-style", "text-style"}
_VALUES = {"number", "fraction", "scientific-number", "text-content"}
_GROUPS = {"text-properties", "table-cell-properties", "table-properties"}
_POSITIONS = {"super": RAISED, "sub": LOWERED}


class Styles:
    """The styles of an ods file, which give appearances, number formats and conditions."""

    def __init__(self, *roots: Element) -> None:
        self._styles: dict[tuple[str, str], Element] = {}
        self._defaults: dict[str, Element] = {}
        self._data_styles: dict[str, Element] = {}
        for element in (element for root in roots for element in root.iter()):
            family, name = element.get("family", ""), element.get("name", "")
            if element.tag == "style":
                self._styles[family, name] = element
            elif element.tag == "default-style":
                self._defaults[family] = element
            elif element.tag in _DATA_STYLES:
                self._data_styles[name] = element
        self.applied = cache(self._applied)
        self.number_format = cache(self._number_format)
        self.conditional = cache(self._conditional)

    def hides_table(self, name: str) -> bool:
        """Whether the style of this name hides its worksheet."""
        return self._properties("table", name).get("display") == "false"

    def _applied(self, appearance: Appearance, family: str, name: str) -> Appearance:
        """The appearance within an element of this style."""
        properties = self._properties(family, name)
        if line := properties.get("text-line-through-style"):
            appearance = replace(appearance, struck=line != "none")
        if line := properties.get("text-overline-style"):
            appearance = replace(appearance, overlined=line != "none")
        if display := properties.get("display"):
            appearance = replace(appearance, hidden=display == "none")
        if position := properties.get("text-position", "").split():
            appearance = replace(
                appearance, script=_POSITIONS.get(position[0], script_of_shift(position[0]))
            )
        if colour := properties.get("color"):
            appearance = replace(appearance, colour=read_colour(colour))
        if properties.get("use-window-font-color") == "true":
            appearance = replace(appearance, colour=None)
        if (background := properties.get("background-color", "transparent")) != "transparent":
            appearance = replace(appearance, background=read_colour(background))
        return appearance

    def _conditional(self, name: str) -> list[tuple[Condition | None, str]]:
        """The styles that a cell takes on conditions. None is one that is not understood."""
        style = self._styles.get(("table-cell", name))
        return [] if style is None else _maps(style, "cell-content()")

    def _number_format(self, name: str) -> NumberFormat:
        names = [style.get("data-style-name") for style in self._lineage("table-cell", name)]
        style = self._data_styles.get(next(filter(None, reversed(names)), ""))
        if style is None:
            return NumberFormat()
        sections = [
            _section(self._data_styles[other])._replace(condition=condition)
            for condition, other in _maps(style, "value()")
            if condition and other in self._data_styles
        ]
        if style.tag == "text-style":
            return NumberFormat((*sections, Section()), _section(style))
        return NumberFormat((*sections, _section(style)))

    def _properties(self, family: str, name: str) -> dict[str, str]:
        properties: dict[str, str] = {}
        for style in self._lineage(family, name):
            for group in style:
                if group.tag in _GROUPS:
                    if "color" in group.attrib:
                        properties.pop("use-window-font-color", None)
                    properties |= group.attrib
        return properties

    def _lineage(self, family: str, name: str) -> list[Element]:
        """The ancestors of a style, the most remote first, and then that style."""
        lineage: list[Element] = []
        style = self._styles.get((family, name), self._styles.get(("", name)))
        while style is not None and style not in lineage and len(lineage) < limits.MAX_DEPTH:
            lineage.insert(0, style)
            style = self._styles.get((family, style.get("parent-style-name", "")))
        # The defaults of paragraphs and text are those of drawings. A cell's text has the cell's.
        if family == "table-cell" and family in self._defaults:
            lineage.insert(0, self._defaults[family])
        return lineage


def _maps(style: Element, subject: str) -> list[tuple[Condition | None, str]]:
    return [
        (
            read_condition(m.get("condition", "").removeprefix(subject)),
            m.get("apply-style-name", ""),
        )
        for m in style.findall("map")
    ]


def _section(style: Element) -> Section:
    colours = (read_colour(group.get("color", "")) for group in style.findall("text-properties"))
    return Section(
        shows_value=any(part.tag in _VALUES for part in style),
        literal="".join(
            part.text or "" for part in style.iter() if part.tag.endswith("text")
        ).strip(),
        scales=any(part.get("display-factor", "1") != "1" for part in style),
        colour=next(colours, None),
    )
