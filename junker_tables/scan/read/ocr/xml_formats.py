"""The words of a scan in ALTO, PAGE or DjVu XML."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from junker_tables.scan.model import Page
from junker_tables.scan.read.ocr import alto, djvu, page_xml
from junker_tables.scan.read.ocr.tokens import Styles
from junker_tables.scan.read.ocr.word_positions import Placer
from junker_tables.scan.read.word_limit import WordLimit
from junker_tables.table_readers import xml
from junker_tables.table_readers.merged_cells import CellLimit

_ROOT = re.compile(r"<(?:!DOCTYPE\s+)?(?:\w+:)?(alto|PcGts|DjVuXML)[\s>\[]")


def recognises(text: str) -> bool:
    """Whether a text is ALTO, PAGE or DjVu XML."""
    return text[:200].lstrip().startswith("<") and bool(_ROOT.search(text[:5000]))


def pages(text: str, name: str) -> list[Page]:
    """The pages of an ALTO, PAGE or DjVu file, as words with their boxes or as marked cells."""
    root, placer = xml.parse(text.lstrip(), name), Placer(name)
    WordLimit(name).take(sum(len(piece.split()) for piece in _all_text(root)))
    placed_pages = list(_pages(root, placer, CellLimit(name)))
    placer.check()
    return placed_pages


def _pages(root: Element, placer: Placer, cell_limit: CellLimit) -> Iterator[Page]:
    styles = alto.text_styles(root)
    for number, page in enumerate(xml.outermost(root, "Page", "OBJECT"), start=1):
        if root.tag == "alto":
            yield placer.page(alto.lines(page, styles, Styles()), number)
        elif root.tag == "DjVuXML":
            yield placer.page(djvu.lines(page), number)
        elif root.tag == "PcGts":
            parts = list(page_xml.parts(page, placer, cell_limit))
            yield placer.page_of(parts, number)


def _all_text(root: Element) -> Iterator[str]:
    return (e.get("CONTENT") or e.text or "" for e in root.iter())
