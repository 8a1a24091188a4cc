"""The tables of a Word document, with its equations, and the paragraphs between them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from junker_tables.tabular import docx_equations, formulas, omissions, xml
from junker_tables.tabular.appearance import Appearance
from junker_tables.tabular.docx_styles import Place, Setting, Styles
from junker_tables.tabular.entries import END_OF_TABLE, Cells, read_entry
from junker_tables.tabular.spans import Room, Span, Spreader, count
from junker_tables.textio.notes import note

_CONTAINERS = {"p", "r", "ins", "moveTo", "hyperlink", "smartTag", "customXml", "dir", "fldSimple"}
_CONTAINERS |= {"sdt", "sdtContent", "AlternateContent", "Choice", "oMathPara", "oMath"}
_CONTAINERS |= {"e", "num", "den", "sub", "sup", "deg", "lim", "fName"}
_SIGNS = {"noBreakHyphen": "-", "tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n"}
_SIGNS |= dict.fromkeys(("drawing", "object", "pict", "contentPart"), "[picture]")  # no blank
_SYMBOLS = {"2D": "−", "53": "Σ", "E5": "Σ"}  # in the font of that name
_ASIDES = ("footnote", "endnote", "comment")
_TWO_NUMBERS = re.compile(r"[0-9][^0-9]++[0-9]")
_FEWEST_ENTRIES = 3  # of a table that is more than a frame around the tables in its cells


def worksheets(
    part: bytes, name: str, styles: bytes | None = None, asides: Iterable[bytes] = ()
) -> list[tuple[str, list[Cells]]]:
    """The body, and then each text box, note, header or footer that may hold a table.

    `asides` are the parts that hold notes, headers and footers. No worksheet has a title.
    """
    document = xml.parse(part, name)
    definitions = xml.parse(styles, name) if styles else Element("styles")
    looks, room = Styles(definitions, document), Room(name)
    roots = [xml.parse(aside, name) for aside in asides]
    stories = [story for root in roots for story in [*xml.outermost(root, *_ASIDES)] or [root]]
    stories += (box for root in (document, *roots) for box in _text_boxes(root))
    body, *others = (list(_rows(story, looks, room)) for story in (document, *stories))
    return [("", body), *(("", rows) for rows in others if _may_hold_a_table(rows))]


def _text_boxes(parent: Element) -> Iterator[Element]:
    """Word stores each a second time, as a fallback for older programs."""
    for element in xml.outermost(parent, "txbxContent", "Fallback", "del", "moveFrom"):
        if element.tag == "txbxContent":
            yield element
            yield from _text_boxes(element)


def _may_hold_a_table(rows: list[Cells]) -> bool:
    lines = (line for row in rows for line in " ".join(row).split(r"\\"))
    return sum(bool(_TWO_NUMBERS.search(line)) for line in lines) > 1


def _rows(parent: Element, styles: Styles, room: Room) -> Iterator[Cells]:
    for block in xml.outermost(parent, "p", "tbl"):
        if block.tag == "p":
            lines = _Paragraph(block, styles, Setting()).text.split("\n")
            yield from (line.split("\t") for line in lines)
        elif _nests(block) and _count_entries(block) < _FEWEST_ENTRIES:
            yield from _rows(block, styles, room)
        else:
            yield from _table(block, styles, room)
            yield END_OF_TABLE
            for cell in filter(_nests, xml.outermost(block, "tc")):
                yield from _rows(cell, styles, room)


def _count_entries(table: Element) -> int:
    texts = ("".join(cell.itertext()) for cell in xml.outermost(table, "tc") if not _nests(cell))
    return sum(bool(read_entry(text).value) for text in texts)


def _nests(element: Element) -> bool:
    """Whether it holds a table, other than in a text box."""
    return any(block.tag == "tbl" for block in xml.outermost(element, "tbl", "p"))


def _table(table: Element, styles: Styles, room: Room) -> Iterator[Cells]:
    spreader, rows = Spreader(room), list(xml.outermost(table, "tr"))
    for i, row in enumerate(rows):
        if row.find("trPr/del") is not None:
            note(omissions.DELETED)
            continue
        if xml.is_on(xml.value(row, "trPr/hidden")):
            note(omissions.HIDDEN_ROWS)
        yield spreader.row(_spans(table, row, Place(i, len(rows)), styles))


def _spans(table: Element, row: Element, down: Place, styles: Styles) -> Iterator[Span]:
    if skipped := count(xml.value(row, "trPr/gridBefore"), 0):
        yield Span("", skipped)
    cells = list(xml.outermost(row, "tc"))
    for j, cell in enumerate(cells):
        settings = cell.find("tcPr")
        text = _cell(cell, styles, styles.in_cell(table, row, cell, down, Place(j, len(cells))))
        if (down.position and _continues(settings, "vMerge")) or (
            j and _continues(settings, "hMerge")
        ):
            text = omissions.left_out(text, omissions.MERGED)
        elif xml.value(settings, "cellDel"):
            text = omissions.left_out(text, omissions.DELETED)
        yield Span(text, count(xml.value(settings, "gridSpan")))


def _continues(settings: Element | None, merge: str) -> bool:
    return xml.value(settings, merge, "restart") != "restart"


def _cell(cell: Element, styles: Styles, setting: Setting) -> str:
    if _nests(cell):
        return "[table]"  # which is no blank
    texts = []
    for paragraph in xml.outermost(cell, "p"):
        text = _Paragraph(paragraph, styles, setting).text.replace("\n", " ")
        # Word turns a typed "- 2" into an item of a list, whose dash is not in the text.
        is_item = xml.value(paragraph.find("pPr"), "numPr/numId", "0") != "0"
        texts.append(formulas.named("item", text) if is_item and read_entry(text).value else text)
    return " ".join(texts)


@dataclass
class _Field:
    instruction: str = ""
    is_complete: bool = False
    draws: bool = False  # and so shows no result


class _Paragraph:
    def __init__(self, paragraph: Element, styles: Styles, around: Setting) -> None:
        self._styles, self._setting = styles, styles.in_paragraph(paragraph, around)
        self._fields: list[_Field] = []  # those that are open
        text = self._read(paragraph, styles.appearance([], self._setting))
        unfinished = (field.instruction for field in self._fields if not field.is_complete)
        self.text = formulas.from_runs(text) + "".join(
            filter(None, map(docx_equations.field, unfinished))
        )

    def _read(self, element: Element, look: Appearance) -> str:
        tag = element.tag
        if tag.endswith("Pr") or tag == "Fallback":
            return ""
        if tag in ("del", "moveFrom"):
            return omissions.left_out("".join(element.itertext()), omissions.DELETED)
        if tag == "t":
            return self._outside_fields(look.shown(element.text or ""))
        if tag == "sym":
            return look.shown(_SYMBOLS.get(element.get("char", "")[-2:].upper(), "\ufffd"))
        if tag in _SIGNS:
            return look.shown(_SIGNS[tag])
        if tag in ("fldChar", "instrText"):
            return look.shown(self._field_part(element))
        if tag == "fldSimple" and (drawn := docx_equations.field(element.get("instr", ""))):
            return look.shown(drawn)
        if tag in _CONTAINERS:
            return self._contents(element, look)
        if tag == "m" and element.find("mr/e") is not None:
            return docx_equations.matrix(element, lambda part: self._read(part, look))
        if not len(element):  # a bookmark or the like
            return ""
        return docx_equations.construct(element, lambda part: self._read(part, look))

    def _contents(self, element: Element, look: Appearance) -> str:
        if settings := element.findall("rPr"):
            look = self._styles.appearance(settings, self._setting)
        joint = " " if element.tag == "oMathPara" else ""  # whose equations stand on separate lines
        text = joint.join(filter(None, (self._read(child, look) for child in element)))
        is_fraktur = any(xml.value(group, "scr") == "fraktur" for group in settings)
        return formulas.fraktur(text) if is_fraktur else text

    def _field_part(self, element: Element) -> str:
        """A field is spread over runs: its start, its instruction, perhaps a result, its end."""
        mark = element.get("fldCharType")
        if mark == "begin":
            self._fields.append(_Field())
            return ""
        if not self._fields:
            return ""
        field = self._fields.pop() if mark == "end" else self._fields[-1]
        if field.is_complete:
            return ""
        if element.tag == "instrText":
            field.instruction += element.text or ""
            return ""
        drawn = docx_equations.field(field.instruction)
        field.is_complete, field.draws = True, drawn is not None
        return drawn or ""

    def _outside_fields(self, text: str) -> str:
        if not self._fields:
            return text
        if not (field := self._fields[-1]).is_complete:
            field.instruction += text
            return ""
        return "" if field.draws else text
