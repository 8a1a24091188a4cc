"""The words of a scan in the TSV that Tesseract writes, which has a line for each."""

import re

from junker_tables.errors import FileError
from junker_tables.scan.model import Page, Word, Words
from junker_tables.scan.read.word_limit import WordLimit

_HEADER = re.compile(r"\s*+level\tpage_num\t[a-z_\t]*\tleft\ttop\twidth\theight\tconf\ttext\b")
_FIELDS = 12


def recognises(text: str) -> bool:
    """Whether a text begins with the header of Tesseract's TSV."""
    return bool(_HEADER.match(text))


def pages(text: str, name: str) -> list[Page]:
    """The pages of Tesseract's TSV, as words with their boxes."""
    by_page: list[list[Word]] = []
    last_page, word_limit = None, WordLimit(name)
    for number, line in enumerate(text.split("\n"), start=1):
        if not line.strip() or recognises(line):
            continue
        fields = line.split("\t", _FIELDS - 1)
        try:
            x, y, width, height = map(float, fields[6:10])
        except ValueError:
            raise FileError(
                f"{name}, line {number}, is not as Tesseract writes it. Run the OCR again."
            ) from None
        if fields[0] == "1" or fields[1] != last_page:  # files that were joined each have a page 1
            by_page.append([])
            last_page = fields[1]
        if len(fields) == _FIELDS and fields[-1].strip():
            word_limit.take(len(fields[-1].split()))
            by_page[-1].append(Word(fields[-1].strip(), x, y, x + width, y + height))
    return [Page([Words(words, scanned=True)], n) for n, words in enumerate(by_page, start=1)]
