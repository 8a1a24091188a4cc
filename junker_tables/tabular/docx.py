"""The tables of a Word document, with its equations, and the paragraphs between them."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from junker_tables.tabular import formulas, xml
from junker_tables.tabular.entries import Cells
from junker_tables.tabular.spans import Room, Span, Spreader, count

PART = "word/document.xml"

_UNSEEN = {"del", "moveFrom", "instrText", "Fallback", "phant"}
_SIGNS = {"noBreakHyphen": "-", "tab": "\t", "br": " ", "cr": " "}
_SIGNS |= dict.fromkeys(("drawing", "object", "pict"), "[picture]")  # which is no blank
_SYMBOLS = {"2D": "−", "53": "Σ", "E5": "Σ"}  # in the font of that name
_VOID = ("rPr/vanish", "rPr/strike", "rPr/dstrike")


def worksheets(part: bytes, name: str) -> list[tuple[str, list[Cells]]]:
    """One without a title."""
    return [("", list(_rows(xml.parse(part, name), Room(name))))]


def _rows(parent: Element, room: Room) -> Iterator[Cells]:
    for block in xml.outermost(parent, "p", "tbl"):
        if block.tag == "p":
            yield _paragraph(block).split("\t")
        elif block.find(".//tbl") is not None:  # a frame around tables
            yield from _rows(block, room)
        else:
            table = Spreader(room)
            for row in xml.outermost(block, "tr"):
                if row.find("trPr/del") is None:
                    yield table.row(_spans(row))
            yield []


def _spans(row: Element) -> Iterator[Span]:
    if skipped := count(_value(row, "trPr/gridBefore"), 0):
        yield Span("", skipped)
    for cell in xml.outermost(row, "tc"):
        text = " ".join(map(_paragraph, xml.outermost(cell, "p")))
        yield Span(text, count(_value(cell, "tcPr/gridSpan")))


def _paragraph(element: Element) -> str:
    return formulas.from_runs(_text(element))


def _text(element: Element) -> str:
    tag = element.tag
    if tag in _UNSEEN or tag.endswith("Pr") or any(_is_on(element, path) for path in _VOID):
        return ""
    if tag == "t":
        return element.text or ""
    if tag == "sym":
        return _SYMBOLS.get(element.get("char", "")[-2:].upper(), "\ufffd")
    if tag in _SIGNS:
        return _SIGNS[tag]
    if tag in formulas.WORD:
        form, *parts = formulas.WORD[tag]
        return form.format(*("".join(map(_text, element.findall(part))) for part in parts))
    if tag == "d":
        marks = (
            _value(element, f"dPr/{end}Chr", mark) for end, mark in (("beg", "("), ("end", ")"))
        )
        return ",".join(map(_text, element.findall("e"))).join(marks)
    text = "".join(map(_text, element))
    if _value(element, "rPr/scr") == "fraktur":
        text = formulas.fraktur(text)
    form = formulas.SCRIPTS.get(_value(element, "rPr/vertAlign"), "{}")
    return form.format(text) if text else ""


def _value(element: Element, path: str, default: str = "") -> str:
    found = element.find(path)
    return default if found is None else found.get("val", "on")


def _is_on(element: Element, path: str) -> bool:
    return _value(element, path) in ("on", "1", "true")
