"""The tables of a Word document, with its equations, and the paragraphs between them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from junker_tables.table_readers import hidden_content, math_to_latex, xml
from junker_tables.table_readers.cell_values import END_OF_TABLE, Cells, read_entry
from junker_tables.table_readers.merged_cells import CellLimit, RowBuilder, Span, read_count
from junker_tables.table_readers.office import docx_equations
from junker_tables.table_readers.office.docx_styles import Context, Place, Styles
from junker_tables.table_readers.text_appearance import Appearance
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
    """The rows of a document's body, and of each text box or note that may hold a table.

    `asides` are the parts that hold notes, headers and footers. No worksheet has a title.
    """
    document = xml.parse(part, name)
    definitions = xml.parse(styles, name) if styles else Element("styles")
    document_styles, cell_limit = Styles(definitions, document), CellLimit(name)
    roots = [xml.parse(aside, name) for aside in asides]
    stories: list[Element] = []  # Word's name for the separate flows of text in a document
    for root in roots:
        stories += list(xml.outermost(root, *_ASIDES)) or [root]
    stories += (box for root in (document, *roots) for box in _text_boxes(root))
    body, *others = (
        list(_rows(story, document_styles, cell_limit)) for story in (document, *stories)
    )
    return [("", body), *(("", rows) for rows in others if _may_hold_a_table(rows))]


def _text_boxes(parent: Element) -> Iterator[Element]:
    """The text boxes within an element, without the copies that Word keeps for older programs."""
    for element in xml.outermost(parent, "txbxContent", "Fallback", "del", "moveFrom"):
        if element.tag == "txbxContent":
            yield element
            yield from _text_boxes(element)


def _may_hold_a_table(rows: list[Cells]) -> bool:
    lines = (line for row in rows for line in " ".join(row).split(r"\\"))
    return sum(bool(_TWO_NUMBERS.search(line)) for line in lines) > 1


def _rows(parent: Element, styles: Styles, cell_limit: CellLimit) -> Iterator[Cells]:
    for element in xml.outermost(parent, "p", "tbl"):
        if element.tag == "p":
            lines = _Paragraph(element, styles, Context()).text.split("\n")
            yield from (line.split("\t") for line in lines)
        elif _holds_table(element) and _count_entries(element) < _FEWEST_ENTRIES:
            yield from _rows(element, styles, cell_limit)
        else:
            yield from _table(element, styles, cell_limit)
            yield END_OF_TABLE
            for cell in filter(_holds_table, xml.outermost(element, "tc")):
                yield from _rows(cell, styles, cell_limit)


def _count_entries(table: Element) -> int:
    texts = (
        "".join(cell.itertext()) for cell in xml.outermost(table, "tc") if not _holds_table(cell)
    )
    return sum(bool(read_entry(text).value) for text in texts)


def _holds_table(element: Element) -> bool:
    """Whether an element holds a table, other than in a text box."""
    return any(child.tag == "tbl" for child in xml.outermost(element, "tbl", "p"))


def _table(table: Element, styles: Styles, cell_limit: CellLimit) -> Iterator[Cells]:
    builder, rows = RowBuilder(cell_limit), list(xml.outermost(table, "tr"))
    for i, row in enumerate(rows):
        if row.find("trPr/del") is not None:
            note(hidden_content.DELETED)
            continue
        if xml.is_on(xml.value(row, "trPr/hidden")):
            note(hidden_content.HIDDEN_ROWS)
        yield builder.row(_spans(table, row, Place(i, len(rows)), styles))


def _spans(table: Element, row: Element, down: Place, styles: Styles) -> Iterator[Span]:
    if skipped := read_count(xml.value(row, "trPr/gridBefore"), 0):
        yield Span("", skipped)
    cells = list(xml.outermost(row, "tc"))
    for j, cell in enumerate(cells):
        settings = cell.find("tcPr")
        text = _cell(cell, styles, styles.in_cell(table, row, cell, down, Place(j, len(cells))))
        is_merged_upwards = down.position > 0 and _continues_merge(settings, "vMerge")
        is_merged_leftwards = j > 0 and _continues_merge(settings, "hMerge")
        if is_merged_upwards or is_merged_leftwards:
            text = hidden_content.left_out(text, hidden_content.MERGED)
        elif xml.value(settings, "cellDel"):
            text = hidden_content.left_out(text, hidden_content.DELETED)
        yield Span(text, read_count(xml.value(settings, "gridSpan")))


def _continues_merge(settings: Element | None, merge: str) -> bool:
    return xml.value(settings, merge, "restart") != "restart"


def _cell(cell: Element, styles: Styles, context: Context) -> str:
    if _holds_table(cell):
        return "[table]"  # which is no blank
    texts = []
    for paragraph in xml.outermost(cell, "p"):
        text = _Paragraph(paragraph, styles, context).text.replace("\n", " ")
        # Word turns a typed "- 2" into an item of a list, whose dash is not in the text.
        is_item = xml.value(paragraph.find("pPr"), "numPr/numId", "0") != "0"
        texts.append(
            math_to_latex.command("item", text) if is_item and read_entry(text).value else text
        )
    return " ".join(texts)


@dataclass
class _Field:
    instruction: str = ""
    is_complete: bool = False
    draws: bool = False  # and so shows no result


class _Paragraph:
    def __init__(self, paragraph: Element, styles: Styles, around: Context) -> None:
        self._styles, self._context = styles, styles.in_paragraph(paragraph, around)
        self._fields: list[_Field] = []  # those that are open
        text = self._read(paragraph, styles.appearance([], self._context))
        unfinished = (field.instruction for field in self._fields if not field.is_complete)
        self.text = math_to_latex.join_scripts(text) + "".join(
            filter(None, map(docx_equations.field, unfinished))
        )

    def _read(self, element: Element, appearance: Appearance) -> str:
        tag = element.tag
        if tag.endswith("Pr") or tag == "Fallback":
            return ""
        if tag in ("del", "moveFrom"):
            return hidden_content.left_out("".join(element.itertext()), hidden_content.DELETED)
        if tag == "t":
            return self._outside_fields(appearance.shown(element.text or ""))
        if tag == "sym":
            return appearance.shown(_SYMBOLS.get(element.get("char", "")[-2:].upper(), "\ufffd"))
        if tag in _SIGNS:
            return appearance.shown(_SIGNS[tag])
        if tag in ("fldChar", "instrText"):
            return appearance.shown(self._field_part(element))
        if tag == "fldSimple" and (drawn := docx_equations.field(element.get("instr", ""))):
            return appearance.shown(drawn)
        if tag in _CONTAINERS:
            return self._contents(element, appearance)
        if tag == "m" and element.find("mr/e") is not None:
            return docx_equations.matrix(element, lambda part: self._read(part, appearance))
        if not len(element):  # a bookmark or the like
            return ""
        return docx_equations.construct(element, lambda part: self._read(part, appearance))

    def _contents(self, element: Element, appearance: Appearance) -> str:
        if settings := element.findall("rPr"):
            appearance = self._styles.appearance(settings, self._context)
        joint = " " if element.tag == "oMathPara" else ""  # whose equations stand on separate lines
        text = joint.join(filter(None, (self._read(child, appearance) for child in element)))
        is_fraktur = any(xml.value(group, "scr") == "fraktur" for group in settings)
        return math_to_latex.fraktur(text) if is_fraktur else text

    def _field_part(self, element: Element) -> str:
        """Take in one part of a field, and give the text that the field draws, if any.

        A field is spread over runs: its start, its instruction, perhaps a result, and its end.
        """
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
