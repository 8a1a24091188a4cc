"""The text layer of a PDF, as far as a person sees it."""

from collections.abc import Container, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.model import Page, Words
from junker_tables.scan.read.omitted_words import omitted, struck_out
from junker_tables.scan.read.pdf import page_survey
from junker_tables.scan.read.pdf.image_masks import Masks
from junker_tables.scan.read.pdf.strikeouts_and_overlines import apply_rules
from junker_tables.scan.read.pdf.visible_text import VisibleText, visible_text_of
from junker_tables.scan.read.pdf.word_grouping import Join, texts, upright_words
from junker_tables.textio.decoding import check_size


def pages(
    source: bytes | Path, name: str, wanted: Container[int] | None, join: Join = list
) -> Iterator[Page]:
    """The wanted pages of a PDF, as the words that a person sees there, with their boxes."""
    if isinstance(source, bytes):
        check_size(len(source), name)
    masks = page_survey.checked_masks(source, name)
    with page_survey.opened(source, name) as document:
        yield from _pages(document, name, wanted, masks, join)


def _pages(
    document: Any, name: str, wanted: Container[int] | None, masks: Masks, join: Join
) -> Iterator[Page]:
    total = 0
    for index in range(len(document)):
        if wanted is not None and index + 1 not in wanted:
            continue
        with closing(document[index]) as page, closing(page.get_textpage()) as text:
            total += text.count_chars()
            if total > limits.MAX_CHARACTERS:
                raise LimitError(
                    f"{name} has more than {limits.MAX_CHARACTERS:,} characters. Split it."
                )
            yield _page(
                visible_text_of(page, text, f"page {index + 1} of {name}", masks), index + 1, join
            )
    if not total:
        raise FileError(
            f"{name} is a PDF without a text layer. To have its pages read as images, save it as "
            "a file, and give --source image."
        )


def _page(visible: VisibleText, number: int, join: Join) -> Page:
    standing, struck = apply_rules(visible.glyphs, visible.rules)
    unused = omitted(texts(visible.hidden), "cannot be seen", "cannot be seen")
    unused += struck_out(texts(struck))
    parts = [Words(words, visible.scanned) for words in upright_words(standing, join)]
    return Page(parts, number, unused=unused)
