"""What is drawn on a page of a PDF, also within forms. Places are in points, and y runs up."""

import ctypes
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from pypdfium2 import PdfMatrix, raw

Bounds = tuple[float, float, float, float]
"""Left, bottom, right and top."""


class PageObject(NamedTuple):
    """A text, path or image on a PDF page, by its handle in PDFium."""

    handle: Any
    kind: int
    frame: Any  # the matrix that takes the form in which it lies to the page

    @property
    def matrix(self) -> Any:
        """The matrix that takes the object's own coordinates to those of the page."""
        matrix = raw.FS_MATRIX()
        raw.FPDFPageObj_GetMatrix(self.handle, matrix)
        return PdfMatrix.from_raw(matrix).multiply(self.frame)

    @property
    def bounds(self) -> Bounds:
        """The rectangle around the object on the page."""
        sides = [ctypes.c_float() for _ in range(4)]
        raw.FPDFPageObj_GetBounds(self.handle, *sides)
        left, bottom, right, top = self.frame.on_rect(*(side.value for side in sides))
        return left, bottom, right, top


def objects_on(page: Any) -> Iterator[PageObject]:
    """The texts, paths and images on a page, including those within forms.

    They come by bare handles: a page of tables has too many objects for pypdfium2's wrappers.
    """
    count = raw.FPDFPage_CountObjects(page.raw)
    return _within((raw.FPDFPage_GetObject(page.raw, i) for i in range(count)), PdfMatrix())


def _within(handles: Iterator[Any], frame: Any) -> Iterator[PageObject]:
    for handle in handles:
        drawn = PageObject(handle, raw.FPDFPageObj_GetType(handle), frame)
        if drawn.kind == raw.FPDF_PAGEOBJ_FORM:
            count = raw.FPDFFormObj_CountObjects(handle)
            inner = (raw.FPDFFormObj_GetObject(handle, i) for i in range(count))
            yield from _within(inner, drawn.matrix)
        else:
            yield drawn


def overlap(one: Bounds, other: Bounds) -> bool:
    """Whether two rectangles share some area."""
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def set_active(handles: Iterable[Any], on: bool) -> None:
    """Switch objects on or off. One that is off is neither drawn nor in the text of its page."""
    for handle in handles:
        raw.FPDFPageObj_SetIsActive(handle, on)


def font_name(text: Any, index: int) -> bytes:
    """The name of the font of a character in the text of a page."""
    name = ctypes.create_string_buffer(128)
    raw.FPDFText_GetFontInfo(text, index, name, len(name), None)
    return name.value


def address(handle: Any) -> int:
    """The address of an object in memory, which tells it from others. It is 0 for no object."""
    return ctypes.addressof(handle.contents) if handle else 0
