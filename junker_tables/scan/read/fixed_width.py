"""Columns that are set by spaces: a terminal, `pdftotext -layout`, a matrix as Sage prints it."""

import re
from collections.abc import Iterable, Iterator

from junker_tables.scan.labels.cell_types import is_entry
from junker_tables.scan.model import Page, Word, Words
from junker_tables.scan.read.word_limit import WordLimit
from junker_tables.textio.decoding import check_size

_COLOUR = re.compile(r"\x1b\[[0-9;]{0,40}m")
_ROW = re.compile(
    r'\S(?:[^\S\n]|[│¦])++"?[-−–—+]?[0-9I¼-¾⅐-⅞][0-9/.]*+"? *+[\])|│⎤⎥⎦]? *+$', re.MULTILINE
)
_BRACKETED = re.compile(r"( *+)[\[(⎡⎢⎣]((?:[-−0-9/. ])++)[\])⎤⎥⎦] *+")
_OEIS = re.compile(r"^%e A[0-9]{6}", re.MULTILINE)  # before each line of an example
_R_MARKS = re.compile(r'\[,[0-9]++\]|^ *+\[[0-9]++,\]|"(?=[-0-9/.]*+")|(?<=[0-9])"|(?<=")"')
_LINE_HEIGHT = 2  # a line is as high as two characters are wide


def recognises(text: str) -> bool:
    """Whether a text may have columns set by spaces: some line of it ends in a number."""
    return bool(_ROW.search(_COLOUR.sub("", text)))


def has_entry(line: str) -> bool:
    """Whether spaces or rules set off a number in this line."""
    return any(map(is_entry, re.findall(r"[^\s|¦\u2500-\u257f]+", _COLOUR.sub("", line))))


def pages(texts: Iterable[str], name: str) -> list[Page]:
    """The pages of a text, which form feeds part, with positions counted in characters."""
    pieces, word_limit, size = [], WordLimit(name), 0
    for text in texts:
        size += len(text)
        check_size(size, name)
        word_limit.take(len(text.split()))
        pieces.append(_COLOUR.sub("", text))
    texts = "\n".join(pieces).split("\f")
    if len(texts) == 1:
        return [Page([Words(_words(texts[0]))])]
    if not texts[-1].strip():  # pdftotext ends each page with a form feed
        texts.pop()
    return [Page([Words(_words(text))], number) for number, text in enumerate(texts, start=1)]


def _words(page: str) -> Iterator[Word]:
    for number, line in enumerate(_OEIS.sub("", page).expandtabs().split("\n")):
        if match := _BRACKETED.fullmatch(line):
            line = f"{match[1]} {match[2]}"
        line = _R_MARKS.sub(lambda mark: " " * len(mark[0]), line)
        yield Word(line, 0, number * _LINE_HEIGHT, len(line), (number + 1) * _LINE_HEIGHT)
