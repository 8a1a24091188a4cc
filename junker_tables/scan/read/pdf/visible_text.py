"""Parting the characters of a page of a PDF into those that count and those that are hidden."""

from collections.abc import Sequence
from contextlib import closing
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from pypdfium2 import raw

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan.read.pdf import ink_coverage, ocr_layer
from junker_tables.scan.read.pdf.character_extraction import Character, characters_of
from junker_tables.scan.read.pdf.colour_rendering import Canvas, Flags, Floats
from junker_tables.scan.read.pdf.image_masks import Masks
from junker_tables.scan.read.pdf.page_objects import address, objects_on, set_active
from junker_tables.scan.read.pdf.page_survey import EmbeddedImage, embedded_image
from junker_tables.scan.read.pdf.strikeouts_and_overlines import visible_rules
from junker_tables.scan.read.pdf.watermarks import is_invisible
from junker_tables.scan.read.pdf.word_grouping import TypesetGlyph

_MOST_PASSES = 4


class VisibleText(NamedTuple):
    """The glyphs of a PDF page that count, those that are hidden, and the rules that show."""

    glyphs: list[TypesetGlyph]
    hidden: list[TypesetGlyph]
    rules: Floats
    scanned: bool  # some of the glyphs are from OCR


def visible_text_of(page: Any, text: Any, name: str, masks: Masks) -> VisibleText:
    """Sort the characters of a PDF page into those that count and those that are hidden.

    PDFium does not list a character that repeats another in its place, even a hidden one.

    So the texts that hide something are switched off, and the rest are listed again.
    """
    content = _PageContent(page, name, masks)
    remaining, settled, hidden = dict(content.handles), [], []
    shown, unseen = content.part(text.raw)
    for _ in range(_MOST_PASSES - 1):
        if not unseen:
            break
        hiding = {character.owner for character in unseen}
        remaining = {key: handle for key, handle in remaining.items() if key not in hiding}
        settled += [character for character in shown if character.owner in hiding]
        hidden += unseen
        set_active(content.handles.values(), on=False)
        set_active(remaining.values(), on=True)
        with closing(page.get_textpage()) as rest:
            shown, unseen = content.part(rest.raw)
    glyphs = list(dict.fromkeys(character.glyph for character in settled + shown))
    return VisibleText(glyphs, [c.glyph for c in hidden + unseen], content.rules, content.scanned)


class _PageContent:
    """What is drawn on a page. `rules` and `scanned` are known once its text was parted."""

    def __init__(self, page: Any, name: str, masks: Masks) -> None:
        self._page, self._name = page, name
        drawn = list(objects_on(page))
        texts, self._paths, images = (
            [part for part in drawn if part.kind == kind]
            for kind in (raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE)
        )
        self.handles = {address(text.handle): text.handle for text in texts}
        self._invisible = [key for key, handle in self.handles.items() if is_invisible(handle)]
        self._pictures = [embedded_image(image, masks) for image in images]
        self.rules, self.scanned = np.zeros((0, 4)), False

    def part(self, text: Any) -> tuple[list[Character], list[Character]]:
        """The characters that count, and those that are hidden.

        One of which only a fragment shows counts as an unknown sign.
        """
        characters = list(characters_of(text))
        printed = [character for character in characters if not character.glyph.text.isspace()]
        if not printed:
            return [], []
        shown, hidden = [], []
        for character, counts, is_fragment in zip(
            printed, *self._judge(text, printed), strict=True
        ):
            if counts:
                shown.append(character)
            elif is_fragment:
                shown.append(character._replace(glyph=character.glyph._replace(text="\ufffd")))
            else:
                hidden.append(character)
        # The spaces of a hidden text must not part the words that it overlaps.
        unseen = {c.owner for c in hidden} - {c.owner for c in shown}
        for character in characters:
            if character.glyph.text.isspace():
                if character.owner in unseen:
                    hidden.append(character)
                else:
                    shown.append(character)
        return shown, hidden

    def _judge(self, text: Any, printed: Sequence[Character]) -> tuple[Flags, Flags]:
        """Which characters are seen whole or come from OCR, and which are fragments."""
        size = median(abs(character.glyph.size) for character in printed)
        canvas = Canvas(self._page, ink_coverage.TYPE_PIXELS / (size or 1))
        owners = np.array([character.owner for character in printed])
        bounds = np.array([character.bounds for character in printed])
        boxes, invisible = canvas.boxes(bounds), np.isin(owners, self._invisible)
        whole = fragment = np.zeros(len(printed), bool)
        if not invisible.all():  # which spares unpacking the scan under the usual text of OCR
            _check_pixels(self._pictures, self._name)
            whole, fragment, background = ink_coverage.coverage_of(
                canvas, self.handles, owners, boxes
            )
            self.rules = visible_rules(self._page, self._paths, canvas, background)
        if invisible.all() and ocr_layer.is_text_only(text, printed[0].position):
            from_ocr = invisible
        else:
            seen = whole | fragment
            from_ocr = ocr_layer.over_scan(self._page, self._pictures, bounds, seen, invisible)
        from_ocr = from_ocr & canvas.shows(boxes)
        self.scanned |= bool(from_ocr.any())
        return whole | from_ocr, fragment


def _check_pixels(pictures: Sequence[EmbeddedImage], name: str) -> None:
    if any(image.width * image.height > limits.MAX_PIXELS for image in pictures):
        raise LimitError(
            f"{name} has an image above the limit of {limits.MAX_PIXELS:,} pixels. Reduce it: "
            "300 dpi are enough."
        )
