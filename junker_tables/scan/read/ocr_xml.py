"""The words of a scan in ALTO, PAGE or DjVu XML."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from junker_tables.scan.model import Page
from junker_tables.scan.read.allowance import Allowance
from junker_tables.scan.read.ocr import alto, djvu, page_xml
from junker_tables.scan.read.ocr.placing import Placer
from junker_tables.scan.read.ocr.tokens import Styles
from junker_tables.tabular import xml
from junker_tables.tabular.spans import Room

_ROOT = re.compile(r"<(?:!DOCTYPE\s+)?(?:\w+:)?(alto|PcGts|DjVuXML)[\s>\[]")


def recognises(text: str) -> bool:
    return text[:200].lstrip().startswith("<") and bool(_ROOT.search(text[:5000]))


def pages(text: str, name: str) -> list[Page]:
    root, placer = xml.parse(text.lstrip(), name), Placer(name)
    Allowance(name).spend(sum(len(piece.split()) for piece in _all_text(root)))
    read = list(_pages(root, placer, Room(name)))
    placer.check()
    return read


def _pages(root: Element, placer: Placer, room: Room) -> Iterator[Page]:
    styles = alto.text_styles(root)
    for number, page in enumerate(xml.outermost(root, "Page", "OBJECT"), start=1):
        if root.tag == "alto":
            yield placer.page(alto.lines(page, styles, Styles()), number)
        elif root.tag == "DjVuXML":
            yield placer.page(djvu.lines(page), number)
        elif root.tag == "PcGts":
            parts = list(page_xml.parts(page, placer, room))
            yield placer.page_of(parts, number)


def _all_text(root: Element) -> Iterator[str]:
    return (e.get("CONTENT") or e.text or "" for e in root.iter())
