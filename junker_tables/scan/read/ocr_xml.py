"""The words of a scan in ALTO, PAGE or DjVu XML."""

import re
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

from junker_tables.errors import FileError, JunkerError
from junker_tables.scan.model import Page, Rows, Word, Words
from junker_tables.scan.read.allowance import Allowance
from junker_tables.tabular import xml
from junker_tables.tabular.spans import Room, count

_ROOT = re.compile(r"<(?:!DOCTYPE\s+)?(?:\w+:)?(alto|PcGts|DjVuXML)[\s>\[]")
_LINES_IN_A_CELL = 2  # a fraction; more are a whole column that was marked as one cell


def recognises(text: str) -> bool:
    return text[:200].lstrip().startswith("<") and bool(_ROOT.search(text[:5000]))


def pages(text: str, name: str) -> list[Page]:
    root, room = xml.parse(text.lstrip(), name), Room(name)
    Allowance(name).spend(sum(len(piece.split()) for piece in _all_text(root)))
    formats: dict[str, Callable[[Element], list[Rows | Words]]] = {
        "alto": lambda page: [Words(list(_alto(page)), scanned=True)],
        "DjVuXML": lambda page: [Words(list(_djvu(page)), scanned=True)],
        "PcGts": lambda page: list(_page(page, room)),
    }
    if root.tag not in formats:
        return []
    try:
        elements = enumerate(xml.outermost(root, "Page", "OBJECT"), start=1)
        return [Page(formats[root.tag](element), number) for number, element in elements]
    except JunkerError:
        raise
    except (KeyError, ValueError):
        raise FileError(
            f"{name} has a word without a proper position. Export it again, with coordinates."
        ) from None


def _all_text(root: Element) -> Iterator[str]:
    return (e.get("CONTENT") or e.text or "" for e in root.iter())


def _alto(page: Element) -> Iterator[Word]:
    for word in page.iter("String"):
        x, y, width, height = (float(word.attrib[k]) for k in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))
        yield Word(word.get("CONTENT", ""), x, y, x + width, y + height)


def _djvu(page: Element) -> Iterator[Word]:
    for word in xml.outermost(page, "WORD"):
        left, one, right, other = map(float, word.attrib["coords"].split(",")[:4])
        text = "".join(word.itertext()).strip()
        yield Word(text, left, min(one, other), right, max(one, other))


def _page(page: Element, room: Room) -> Iterator[Rows | Words]:
    """A table whose cells are marked is taken as it is. The rest goes by position."""
    marked, loose = [], []
    for region in xml.outermost(page, "TableRegion", "TextLine"):
        if cells := _marked_cells(region):
            marked.append((_box(region, "").top, cells))
        else:
            loose += [word for line in region.iter("TextLine") for word in _line(line)]
    loose.sort(key=lambda word: word.y, reverse=True)
    for top, cells in sorted(marked, key=lambda table: table[0]):
        above = []
        while loose and loose[-1].y < top:
            above.append(loose.pop())
        yield Words(above, scanned=True)
        height, width = (max(side) + 1 for side in zip(*cells, strict=True))
        room.take(height * width)
        yield Rows([[cells.get((i, j), "") for j in range(width)] for i in range(height)])
    yield Words(loose, scanned=True)


def _marked_cells(region: Element) -> dict[tuple[int, int], str]:
    cells = {}
    for cell in xml.outermost(region, "TableCell", "TextRegion"):
        role = cell.find("Roles/TableCellRole")
        place = cell if role is None else role
        row, column = place.get("row", place.get("rowIndex")), place.get("col")
        lines = [" ".join(word.text for word in _line(line)) for line in cell.iter("TextLine")]
        if row is None or len(lines) > _LINES_IN_A_CELL:
            return {}
        at = count(row, 0), count(column or place.get("columnIndex"), 0)
        cells[at] = " ".join(lines).strip() or _content(cell)
    return cells


def _line(line: Element) -> list[Word]:
    words = [_box(word, text) for word in line.findall("Word") if (text := _content(word))]
    return words or ([_box(line, text)] if (text := _content(line)) else [])


def _content(element: Element) -> str:
    """Of several readings, that with the lowest index is the main one."""
    readings = sorted(element.findall("TextEquiv"), key=lambda e: count(e.get("index"), 0))
    return readings[0].findtext("Unicode", "").strip() if readings else ""


def _box(element: Element, text: str) -> Word:
    points = [p.split(",") for c in element.findall("Coords") for p in c.get("points", "").split()]
    points += [[point.attrib["x"], point.attrib["y"]] for point in element.findall("Coords/Point")]
    xs, ys = ([*map(float, side)] for side in zip(*points, strict=True))
    return Word(text, min(xs), min(ys), max(xs), max(ys))
