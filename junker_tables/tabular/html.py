"""The rows of HTML tables, which OCR programs write as well as we do."""

import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

from junker_tables.tabular.entries import Cells
from junker_tables.tabular.formulas import mathml
from junker_tables.tabular.spans import Room, Span, Spreader, count
from junker_tables.tabular.xml import check_depth, local

_NEXT_CELL = "\x1f"
_SCRIPTS = {"sub": "_{", "sup": "^{"}
_LINES = {"dt", "dd", "tr", "p", "div", "caption", "table", "title", "h1", "h2", "h3", "h4", "li"}
_GROUPS = {"table", "thead", "tbody", "tfoot"}  # no cell reaches beyond one
_RAISED_FRACTION = re.compile(r"\^\{([0-9]+)\}[/⁄]_\{([0-9]+)\}")
_TO_THE_END = 1 << 30


def recognises(text: str) -> bool:
    return bool(re.search(r"<m?table[\s>]", text, re.I) and re.search(r"<m?t[dh][\s>]", text, re.I))


def rows(name: str, texts: Iterable[str]) -> Iterator[Cells]:
    parser = _Rows(name)
    for text in texts:
        # The parser is slow with tags, and these are nearly all of them.
        parser.feed(text.replace("</td><td>", _NEXT_CELL) + "\n")
        yield from parser.rows
        parser.rows = []
    parser.close()
    parser.end_row()
    yield from parser.rows


class _Rows(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows: list[Cells] = []
        self._name, self._table = name, Spreader(Room(name))
        self._row: list[tuple[list[str], int, int]] | None = None  # text, columns and rows
        self._formula: list[Element] = []  # the elements of it that are open
        self._hidden = 0  # how many of the element that hides some text are open
        self._hider = ""  # that of struck-out text, or of KaTeX's second copy of a formula

    def end_row(self) -> None:
        if self._row is None:
            return
        pieces = [
            (_RAISED_FRACTION.sub(r"\\frac{\1}{\2}", "".join(texts)), across, down)
            for texts, across, down in self._row
        ]
        if self._table.covered or any(across * down > 1 for _, across, down in pieces):
            spans = (
                Span(text) if j else Span(text, across, down)
                for texts, across, down in pieces
                for j, text in enumerate(texts.split(_NEXT_CELL))
            )
            self.rows.append(self._table.row(spans))
        else:
            self.rows.append(_NEXT_CELL.join(text for text, _, _ in pieces).split(_NEXT_CELL))
        self._row = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("td", "th", "tr"):
            self._end_formula()
        if self._hidden:
            self._hidden += tag == self._hider
        elif tag in ("s", "del", "strike") or (tag == "span" and ("class", "katex-html") in attrs):
            self._hidden, self._hider = 1, tag
        elif self._formula:
            check_depth(len(self._formula), self._name)
            values = {key: value or "" for key, value in attrs}
            self._formula.append(SubElement(self._formula[-1], local(tag), values))
        elif local(tag) == "math":
            self._formula = [Element("math")]
        elif tag in ("td", "th"):
            spans = dict(attrs)
            down = _TO_THE_END if spans.get("rowspan") == "0" else count(spans.get("rowspan"))
            self._row = self._row or []
            self._row.append(([], count(spans.get("colspan")), down))
        elif tag == "tr":
            self.end_row()
            self._row = []
        elif tag in _LINES and self._row is None:
            self.rows.append([])
        elif tag in ("img", "svg") and self._row:
            self.handle_data("[picture]")  # which is no blank
        else:
            self.handle_data(" " if tag in ("br", "p", "div") else _SCRIPTS.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        if tag == "tr" or tag in _GROUPS:
            self._end_formula()
            self.end_row()
            if tag in _GROUPS:
                self._table.covered = {}
            if tag == "table":
                self.rows.append([])
        elif self._hidden:
            self._hidden -= tag == self._hider
        elif local(tag) == "math":
            self._end_formula()
        elif self._formula:
            if self._formula[-1].tag == local(tag):
                self._formula.pop()
        elif tag in _SCRIPTS:
            self.handle_data("}")

    def handle_data(self, data: str) -> None:
        if _NEXT_CELL in data:
            self._end_formula()
        if self._hidden:
            return
        if self._formula:
            if not data.isspace():
                SubElement(self._formula[-1], "mtext").text = data
        elif self._row is not None:
            if self._row:
                self._row[-1][0].append(data)
        elif self.lasttag not in ("script", "style"):
            self.rows += ([line] for line in re.split(f"[\n{_NEXT_CELL}]", data))

    def _end_formula(self) -> None:
        formula, self._formula, self._hidden = self._formula[:1], [], 0
        for root in formula:
            if self._row is None and (matrix := root.find(".//mtable")) is not None:
                self.rows += [*([mathml(cell) for cell in row] for row in matrix), []]
            else:
                self.handle_data(mathml(root))
