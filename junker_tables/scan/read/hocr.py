"""The words of a scan in hOCR, which is HTML with a box in the title of each word."""

import re
from html.parser import HTMLParser

from junker_tables.scan.model import Page, Word, Words
from junker_tables.scan.read.allowance import Allowance
from junker_tables.tabular.xml import check_depth

_CLASS = re.compile(r"""<\w+\s[^<>]{0,400}?class=["']?ocrx?_(?:page|line|word)""")
_BOX = re.compile(r"bbox" + r"\s+(-?[0-9]{1,9}(?:\.[0-9]+)?)" * 4)
_SCRIPTS = {"sub": "_{", "sup": "^{"}


def recognises(text: str) -> bool:
    return "bbox" in text and bool(_CLASS.search(text[:100_000]))


def pages(text: str, name: str) -> list[Page]:
    parser = _Words(name)
    parser.feed(text)
    parser.close()
    while parser.open:  # the file was cut short
        parser.handle_endtag("span")
    return [Page([Words(words, scanned=True)], n) for n, words in enumerate(parser.pages, start=1)]


class _Words(HTMLParser):
    """Text belongs to the innermost box around it: that of a word, or else of a line."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self._allowance = name, Allowance(name)
        self.pages: list[list[Word]] = []
        self.open: list[tuple[list[float], list[str]]] = []  # for each span: its box and text

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {key: value or "" for key, value in attrs}
        if "ocr_page" in values.get("class", "").split() or (tag == "span" and not self.pages):
            self.pages.append([])
        if tag == "span":
            box = (
                None if "cinfo" in values.get("class", "") else _BOX.search(values.get("title", ""))
            )
            self.open.append(([*map(float, box.groups())] if box else [], []))
            check_depth(len(self.open), self._name)
        self.handle_data(_SCRIPTS.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        if tag in _SCRIPTS:
            self.handle_data("}")
        elif tag == "span" and self.open:
            box, pieces = self.open.pop()
            text = "".join(pieces).strip()
            if box and text:
                self._allowance.spend(len(text.split()))
                self.pages[-1].append(Word(text, *box))
            else:
                self.handle_data(text)

    def handle_data(self, data: str) -> None:
        # The characters of a word may each have a line of the file.
        if self.open and not (data.isspace() and "\n" in data):
            self.open[-1][1].append(data)
