"""The tables and words of a page in PAGE XML.

A table whose cells are marked is taken as it is. The rest goes by position.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from junker_tables.scan.model import Rows, Words
from junker_tables.scan.read.ocr import tokens
from junker_tables.scan.read.ocr.tokens import Extent, Line, Run, Styles, Token
from junker_tables.scan.read.ocr.word_positions import Placer
from junker_tables.table_readers import xml
from junker_tables.table_readers.merged_cells import CellLimit, read_count

_LINES_IN_A_CELL = 2  # a fraction; more are a whole column that was marked as one cell
_REGIONS = "TableRegion", "TableCell", "TextRegion", "TextLine"
_CUSTOM_STYLE = re.compile(r"textStyle\s*\{([^{}]*)\}")
_PROPERTY = re.compile(r"\b(\w+)\s*:\s*(\w+)")


def parts(page: Element, placer: Placer, cell_limit: CellLimit) -> Iterator[Rows | Words]:
    """The marked tables of a page as rows, and the words between them, from the top down."""
    tables: list[tuple[float, dict[tuple[int, int], list[Line]]]] = []
    lines: list[Line] = []
    for region in _regions(page):
        if region.tag == "TableRegion" and (cells := _marked_cells(region)):
            box = _box(region) or tokens.union(map(_box, region.iter()))
            tables.append((box.top if box else float("inf"), cells))
        else:
            lines += _lines(region, Styles())
    loose = sorted(placer.words(lines), key=lambda word: word.y, reverse=True)
    for top, cells in sorted(tables, key=lambda table: table[0]):
        above = []
        while loose and loose[-1].y < top:
            above.append(loose.pop())
        yield Words(above, scanned=True)
        height, width = (max(side) + 1 for side in zip(*cells, strict=True))
        cell_limit.take(height * width)
        texts = {place: placer.cell_text(cell) for place, cell in cells.items()}
        yield Rows([[texts.get((i, j), "") for j in range(width)] for i in range(height)])
    yield Words(loose, scanned=True)


def _regions(element: Element) -> Iterator[Element]:
    """The regions within an element. A region of text that holds a table is taken apart."""
    for region in xml.outermost(element, *_REGIONS):
        if region.tag == "TextRegion" and region.find(".//TableRegion") is not None:
            yield from _regions(region)
        else:
            yield region


def _marked_cells(region: Element) -> dict[tuple[int, int], list[Line]]:
    cells = {}
    for cell in xml.outermost(region, "TableCell", "TextRegion"):
        role = cell.find("Roles/TableCellRole")
        place = cell if role is None else role
        row, column = place.get("row", place.get("rowIndex")), place.get("col")
        lines = _lines(cell, _styles(region, Styles()))
        if row is None or len(lines) > _LINES_IN_A_CELL:
            return {}
        cells[read_count(row, 0), read_count(column or place.get("columnIndex"), 0)] = lines
    return cells


def _lines(element: Element, inherited: Styles) -> list[Line]:
    """The lines within an element, from the lowest level at which it has any text."""
    styles = _styles(element, inherited)
    if element.tag == "TextLine":
        return [_line(element, styles)]
    lines = [line for part in xml.outermost(element, *_REGIONS) for line in _lines(part, styles)]
    if any(line.tokens for line in lines) or not (text := _content(element).strip()):
        return lines
    whole = tokens.token(_runs(element, styles), None)
    return [Line([whole], None if "\n" in text else _box(element))]


def _line(line: Element, styles: Styles) -> Line:
    baselines = (tokens.baseline(part.get("points", "")) for part in line.findall("Baseline"))
    box = _box(line) or tokens.union(baselines)
    words = [_word(word, _styles(word, styles)) for word in line.findall("Word")]
    whole = tokens.token(_runs(line, styles), box if box and box.top < box.bottom else None)
    words = [word for word in words if word.text or word.struck]
    if not words:
        return Line([whole] if whole.text or whole.struck else [], box)
    return Line(_styled_by_line(words, line, styles), box)


def _styled_by_line(words: list[Token], line: Element, styles: Styles) -> list[Token]:
    """The words of a line, with the styles that Transkribus marks only in the line's text."""
    runs, text = _runs(line, styles), _content(line)
    if len(runs) < len(text) or text.split() != [word.text for word in words]:
        return words
    spans = (match.span() for match in re.finditer(r"\S+", text))
    return [tokens.token(runs[a:b], word.box) for word, (a, b) in zip(words, spans, strict=True)]


def _word(word: Element, styles: Styles) -> Token:
    glyphs = word.findall("Glyph")
    box = _box(word) or tokens.union(map(_box, glyphs))
    spelt = [Run(_content(glyph), _styles(glyph, styles)) for glyph in glyphs]
    # A word that was corrected keeps its old glyphs.
    agrees = _content(word).strip() in ("", "".join(run.text for run in spelt))
    has_style = _CUSTOM_STYLE.search(word.get("custom", ""))
    return tokens.token(spelt if agrees and not has_style else _runs(word, styles), box)


def _runs(element: Element, styles: Styles) -> list[Run]:
    """The runs of an element's text: one for each character if `custom` styles parts of it."""
    text = _content(element)
    marks = _CUSTOM_STYLE.findall(element.get("custom", ""))
    if not marks:
        return [Run(text, styles)]
    runs = [Run(character, styles) for character in text]
    for mark in marks:
        properties = dict(_PROPERTY.findall(mark))
        added = {name for name, value in properties.items() if value == "true"}
        start = read_count(properties.get("offset"), 0)
        span = slice(start, start + (read_count(properties.get("length"), 0) or len(text)))
        runs[span] = [Run(run.text, run.styles | added) for run in runs[span]]
    return runs


def _styles(element: Element, inherited: Styles) -> Styles:
    given = {k: v for style in element.findall("TextStyle") for k, v in style.attrib.items()}
    return inherited.difference(given).union(k for k, v in given.items() if v in ("true", "1"))


def _content(element: Element) -> str:
    """The text of an element. Of several readings, that with the lowest index is taken."""
    readings = sorted(element.findall("TextEquiv"), key=lambda e: read_count(e.get("index"), 0))
    return readings[0].findtext("Unicode", "") if readings else ""


def _box(element: Element) -> Extent | None:
    points = [coords.get("points", "") for coords in element.findall("Coords")]
    points += [f"{point.get('x')},{point.get('y')}" for point in element.findall("Coords/Point")]
    return tokens.polygon(" ".join(points))
