"""The rows of HTML tables, which OCR programs write as well as we do."""

import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser

from junker_tables.scan.sheets import Cells

_NEXT_CELL = "\x1f"
_SCRIPTS = {"sub": "_{", "sup": "^{"}
_LINES = {"dt", "dd", "tr", "p", "div", "caption", "table", "title", "h1", "h2", "h3", "h4", "li"}


def recognises(text: str) -> bool:
    return bool(re.search(r"<table[\s>]", text, re.I) and re.search(r"<t[dh][\s>]", text, re.I))


def rows(texts: Iterable[str]) -> Iterator[Cells]:
    parser = _Rows()
    for text in texts:
        # The parser is slow with tags, and these are nearly all of them.
        parser.feed(text.replace("</td><td>", _NEXT_CELL) + "\n")
        yield from map(_cells, parser.rows[:-1])
        del parser.rows[:-1]
    parser.close()
    yield from map(_cells, parser.rows)


def _cells(row: list[list[str]]) -> Cells:
    return _NEXT_CELL.join(map("".join, row)).split(_NEXT_CELL)


class _Rows(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[list[str]]] = [[]]
        self._in_row = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("td", "th"):
            self.rows[-1].append([])
        elif tag == "tr" or (tag in _LINES and not self._in_row):
            self._in_row = tag == "tr"
            self.rows.append([])
        else:
            self.handle_data(" " if tag == "br" else _SCRIPTS.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("tr", "table"):
            self._in_row = False
            self.rows.append([])
        elif tag in _SCRIPTS:
            self.handle_data("}")

    def handle_data(self, data: str) -> None:
        if self._in_row:
            if self.rows[-1]:
                self.rows[-1][-1].append(data)
        elif self.lasttag not in ("script", "style"):
            self.rows += ([[line]] for line in re.split(f"[\n{_NEXT_CELL}]", data))
