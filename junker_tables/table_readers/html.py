"""The rows of HTML tables, which OCR programs write as well as we do."""

import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

from junker_tables import limits
from junker_tables.table_readers import hidden_content
from junker_tables.table_readers.cell_values import END_OF_TABLE, Cells
from junker_tables.table_readers.html_styles import Node, Styles
from junker_tables.table_readers.math_to_latex import join_scripts, mathml
from junker_tables.table_readers.merged_cells import CellLimit, RowBuilder, Span, read_count
from junker_tables.table_readers.xml import check_depth, local
from junker_tables.textio.notes import note

_NEXT_CELL = "\x1f"
_LINES = {"dt", "dd", "tr", "p", "div", "caption", "table", "title", "h1", "h2", "h3", "h4", "li"}
_LINES |= {"pre"}
_GROUPS = {"table", "thead", "tbody", "tfoot"}  # no cell reaches beyond one
_VOID = {
    "area",
    "base",
    "br",
    "col",
    "embed",
    "hr",
    "img",
    "input",
    "link",
    "meta",
    "source",
    "wbr",
}
_PARENTS = {"td": {"tr", *_GROUPS}, "th": {"tr", *_GROUPS}, "tr": _GROUPS}
_PARENTS |= {group: {"table"} for group in _GROUPS - {"table"}}
_UNCLOSED = {"p", "li", "dt", "dd"}  # the next of its kind ends it
_TO_THE_END = 1 << 30


def recognises(text: str) -> bool:
    """Whether a text has a table in HTML or MathML."""
    return bool(re.search(r"<m?table[\s>]", text, re.I) and re.search(r"<m?t[dh][\s>]", text, re.I))


def rows(name: str, texts: Iterable[str]) -> Iterator[Cells]:
    """The rows of the tables in chunks of HTML, with each other line as a row of one cell."""
    parser = _TableParser(name)
    for text in texts:
        parser.styles.add_sheets(text)
        # The parser is slow with tags, and these are nearly all of them.
        parser.feed(text.replace("</td><td>", _NEXT_CELL) + "\n")
        yield from parser.rows
        parser.rows = []
    parser.close()
    parser.end_row()
    yield from parser.rows


class _TableParser(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows: list[Cells] = []
        self._name, self._table = name, RowBuilder(CellLimit(name))
        self._row: list[tuple[list[str], int, int]] | None = None  # text, columns and rows
        self._formula: list[Element] = []  # the elements of it that are open
        self.styles = Styles()
        self._open = [Node()]
        self._is_first_row = True

    def end_row(self) -> None:
        if self._row is None:
            return
        pieces = [(join_scripts("".join(texts)), across, down) for texts, across, down in self._row]
        if self._table.covered or any(across * down > 1 for _, across, down in pieces):
            spans = (
                Span(text) if j else Span(text, across, down)
                for texts, across, down in pieces
                for j, text in enumerate(texts.split(_NEXT_CELL))
            )
            self.rows.append(self._table.row(spans))
        else:
            self.rows.append(_NEXT_CELL.join(text for text, _, _ in pieces).split(_NEXT_CELL))
        self._row, self._is_first_row = None, False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {key: value or "" for key, value in reversed(attrs)}
        if tag in ("td", "th", "tr"):
            self._end_formula()
        node = self._enter(tag, attributes)
        if node.is_skipped:
            return
        if self._formula:
            check_depth(len(self._formula), self._name)
            self._formula.append(SubElement(self._formula[-1], local(tag), attributes))
        elif local(tag) == "math" and not node.is_gone:
            self._formula = [Element("math")]
        elif tag in ("td", "th"):
            self._start_cell(node, attributes)
        elif tag == "tr":
            self.end_row()
            self._row = []
        elif tag == "br" and self._is_preformatted():
            self._add("\n")
        elif tag in _LINES and self._row is None:
            self.rows.append([])
        elif tag in ("img", "svg") and self._row:
            self._add(node.shown("[picture]"))  # which is no blank
        elif tag in ("br", "p", "div"):
            self._add(node.shown(" "))
        if tag == "table":
            self._is_first_row = True

    def handle_endtag(self, tag: str) -> None:
        was_skipped = self._open[-1].is_skipped
        self._leave(tag)
        if tag == "tr" or tag in _GROUPS:
            self._end_formula()
            self.end_row()
            if tag in _GROUPS:
                self._table.covered = {}
            if tag == "table":
                self.rows.append(END_OF_TABLE)
        elif was_skipped:
            return
        elif local(tag) == "math":
            self._end_formula()
        elif self._formula and self._formula[-1].tag == local(tag):
            self._formula.pop()

    def handle_data(self, data: str) -> None:
        if self._open[-1].tag in ("script", "style"):
            return
        text, has_next, rest = data.partition(_NEXT_CELL)
        self._add_text(text)
        if not has_next:
            return
        self.handle_starttag("td", [])
        if self._open[-1].is_plain and not self._open[-1].is_skipped:
            self._add(rest)  # many cells at once
            return
        for j, text in enumerate(rest.split(_NEXT_CELL)):
            if j:
                self.handle_starttag("td", [])
            self._add_text(text)

    def _enter(self, tag: str, attributes: dict[str, str]) -> Node:
        """Open an element, after closing those that it ends without an end tag."""
        if tag in _PARENTS:
            self._leave_table_parts(tag)
        elif tag in _UNCLOSED and self._open[-1].tag == tag:
            self._open.pop()
        parent = self._open[-1]
        if tag == "tr" and parent.tag == "table":  # as a browser does, and selectors rely on
            parent = self._enter("tbody", {})
        node = self.styles.child(parent, tag, attributes)
        # Sloppy pages leave hundreds of elements open. Those that change nothing can be let go.
        is_idle = len(self._open) > limits.MAX_DEPTH // 2 and node.is_like(parent)
        if tag not in _VOID and not (is_idle and tag not in _PARENTS and tag != "table"):
            check_depth(len(self._open), self._name)
            self._open.append(node)
        return node

    def _leave_table_parts(self, tag: str) -> None:
        tags = [node.tag for node in self._open]
        for depth in reversed(range(len(tags))):
            if tags[depth] in _PARENTS[tag]:
                del self._open[depth + 1 :]
                return
        # The table itself was never opened.
        ended = ("td", "th") if tag in ("td", "th") else _PARENTS
        first_ended = next((k for k, name in enumerate(tags) if name in ended), len(tags))
        del self._open[first_ended:]

    def _leave(self, tag: str) -> None:
        """Close the innermost element with a tag, but none outside the current cell."""
        bounds = ("table",) if tag in _PARENTS or tag == "table" else ("table", "td", "th")
        for depth in reversed(range(len(self._open))):
            if self._open[depth].tag == tag:
                del self._open[depth:]
                return
            if self._open[depth].tag in bounds:
                return

    def _start_cell(self, node: Node, attributes: dict[str, str]) -> None:
        self._row = self._row or []
        if node.is_collapsed:
            note(hidden_content.HIDDEN_ROWS)
        if not node.takes_no_room:
            rowspan = attributes.get("rowspan")
            down = _TO_THE_END if rowspan == "0" else read_count(rowspan)
            self._row.append(([], read_count(attributes.get("colspan")), down))

    def _add_text(self, text: str) -> None:
        node = self._open[-1]
        # A hidden word in the corner is there for screen readers, and worth no note.
        in_corner = self._is_first_row and len(self._row or ()) == 1
        if text and not (in_corner and node.sure.appearance.hidden and text.isalpha()):
            self._add(node.shown(text))

    def _add(self, text: str) -> None:
        if self._formula:
            if text.strip():
                SubElement(self._formula[-1], "mtext").text = text
        elif self._row is not None:
            if self._row:
                self._row[-1][0].append(text)
        else:
            lines = text.split("\n")
            if self._is_preformatted() and self.rows and len(self.rows[-1]) == 1:
                lines[0] = "".join(self.rows.pop()) + lines[0]
            self.rows += ([line] for line in lines)

    def _is_preformatted(self) -> bool:
        """Whether only a newline ends a line here, and not any tag."""
        return any(node.tag == "pre" for node in self._open)

    def _end_formula(self) -> None:
        formula, self._formula = self._formula[:1], []
        for root in formula:
            if self._row is None and (matrix := root.find(".//mtable")) is not None:
                self.rows += [*([mathml(cell) for cell in row] for row in matrix), END_OF_TABLE]
            else:
                self._add(mathml(root))
