"""The words of a scan in hOCR, which is HTML with a box in the title of each word."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from itertools import groupby

from junker_tables.scan.model import Page
from junker_tables.scan.read.ocr import tokens
from junker_tables.scan.read.ocr.tokens import Extent, Line, Run, Styles, Token
from junker_tables.scan.read.ocr.word_positions import Placer
from junker_tables.scan.read.word_limit import WordLimit
from junker_tables.table_readers.xml import check_depth

_CLASS = re.compile(r"""<\w+\s[^<>]{0,400}?class=["']?ocrx?_(?:page|line|word)""")
_BOX = re.compile(r"\bbbox((?:\s+-?[0-9.]+){4})")
_CHARACTER_BOXES = re.compile(r"bbox(?:es)?([-0-9.\s]+)")
_CHOICE = re.compile(r"(?:lstm_)?choices?_|timestep")  # the ids of Tesseract's lesser readings
_STYLES = {
    "sub": tokens.LOWERED,
    "sup": tokens.RAISED,
    **dict.fromkeys(("del", "s", "strike"), tokens.STRUCK),
}


def recognises(text: str) -> bool:
    """Whether a text is hOCR."""
    return "bbox" in text and bool(_CLASS.search(text[:100_000]))


def pages(text: str, name: str) -> list[Page]:
    """The pages of an hOCR file, as words with their boxes."""
    parser, placer = _LineParser(name), Placer(name)
    parser.feed(text)
    parser.close()
    placed_pages = [
        placer.page(lines, number) for number, lines in enumerate(parser.pages, start=1)
    ]
    placer.check()
    return placed_pages


@dataclass
class _Element:
    """An element whose end tag has not come yet, with what was read in it so far."""

    tag: str = ""
    classes: str = ""
    title: str = ""
    styles: Styles = field(default_factory=Styles)
    is_rejected: bool = False  # a reading that the OCR program rejected
    in_word: bool = False
    content: list[Run | Token] = field(default_factory=list)
    character_boxes: list[Extent | None] = field(default_factory=list)

    @property
    def is_word(self) -> bool:
        return "_word" in self.classes

    @property
    def box(self) -> Extent | None:
        match = None if "cinfo" in self.classes else _BOX.search(self.title)
        return tokens.polygon(match[1]) if match else None


class _LineParser(HTMLParser):
    """A parser that gathers the lines of each page.

    Text belongs to the word around it, or else to the innermost box.
    """

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self._word_limit = name, WordLimit(name)
        self.pages: list[list[Line]] = []
        self._open = [_Element()]  # the first stands for the page

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {key: value or "" for key, value in attrs}
        classes = values.get("class", "")
        if "ocr_page" in classes.split() or (tag == "span" and not self.pages):
            self._end_page()
            self.pages.append([])
        if tag != "span" and tag not in _STYLES:
            return
        parent = self._open[-1]
        is_alternative = tag == "del" and ("alternatives" in parent.classes or "alt" in classes)
        element = _Element(
            tag,
            classes,
            values.get("title", ""),
            parent.styles | {_STYLES[tag]} if tag in _STYLES else parent.styles,
            parent.is_rejected or is_alternative or bool(_CHOICE.match(values.get("id", ""))),
            parent.in_word or parent.is_word,
        )
        self._open.append(element)
        check_depth(len(self._open) - 1, self._name)

    def handle_endtag(self, tag: str) -> None:
        if any(element.tag == tag for element in self._open):
            while self._end_element().tag != tag:
                pass

    def handle_data(self, data: str) -> None:
        # The characters of a word may each have a line of the file.
        if self._open[1:] and not (data.isspace() and "\n" in data):
            self._open[-1].content.append(Run(data, self._open[-1].styles))

    def close(self) -> None:
        super().close()
        self._end_page()

    def _end_element(self) -> _Element:
        element = self._open.pop()
        parent, box = self._open[-1], element.box
        if element.is_rejected:
            return element
        element.character_boxes += map(tokens.polygon, _CHARACTER_BOXES.findall(element.title))
        runs = [part for part in element.content if isinstance(part, Run)]
        is_line = "_line" in element.classes
        if element.in_word or not (box or element.is_word or is_line):
            parent.content += element.content
            parent.character_boxes += element.character_boxes
        elif len(runs) < len(element.content):
            self._add_line(element.content, box)
        else:
            word = self._token(runs, box or tokens.union(element.character_boxes))
            if is_line:
                self._add_line([word], box)
            else:
                parent.content.append(word)
        return element

    def _end_page(self) -> None:
        while self._open[1:]:  # the file was cut short
            self._end_element()
        if self.pages:
            words = [part for part in self._open[0].content if isinstance(part, Token)]
            self._add_line([*words], None)
        self._open = [_Element()]

    def _add_line(self, content: list[Run | Token], box: Extent | None) -> None:
        words = []
        for _, group in groupby(content, type):
            parts = list(group)
            if runs := [part for part in parts if isinstance(part, Run)]:
                words.append(self._token(runs, None))
            else:
                words += [part for part in parts if isinstance(part, Token)]
        self.pages[-1].append(Line(words, box))

    def _token(self, runs: list[Run], box: Extent | None) -> Token:
        word = tokens.token(runs, box)
        self._word_limit.take(len(word.text.split()))
        return word
