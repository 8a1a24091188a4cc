"""From the names that a user gives to the sheets in those files, as text or as images."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from junker_tables import limits
from junker_tables.errors import FileError, InputError, LimitError
from junker_tables.scan.cut import cut, laid_out
from junker_tables.scan.formats import SUFFIXES, read_file
from junker_tables.scan.judge.sources import IMAGE
from junker_tables.scan.model import Sheet
from junker_tables.textio.decoding import IMAGES, opened

if TYPE_CHECKING:
    from junker_tables.scan.read.images.files import PageImage

INSTALL = 'run `pip install ".[images]"` in the folder of junker-tables'

_IMAGE_SUFFIXES = ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2", ".j2k", ".jpx", ".webp"

Progress = Callable[[int], AbstractContextManager[Callable[[int], object]]]
"""Given the number of pages, it gives a function to call after each."""


class ReadOptions(NamedTuple):
    """How files are read. `source` is that of `--source`, and no `pages` means all."""

    source: str | None = None
    pages: Sequence[range] = ()
    jobs: int = 1
    progress: Progress = lambda count: nullcontext(lambda done: None)

    def admits(self, page: int | None) -> bool:
        return not (page and self.pages) or any(page in some for some in self.pages)


class Volume(NamedTuple):
    """The text of one file, or the images of all. It is `named` unless it was found in a folder."""

    path: Path
    named: bool
    sheets: list[Sheet]
    leaves: Sequence["PageImage"] = ()  # the pages that were read as images
    note: str = ""


def files_among(paths: Sequence[Path]) -> dict[Path, bool]:
    """Each file, and whether the user named it."""
    return dict(pair for path in paths for pair in _files(path))


def volumes(files: dict[Path, bool], max_size: int, manner: ReadOptions) -> Iterator[Volume]:
    """Every file is checked before the first image is read."""
    parts = {path: _parts(path, manner) for path in files}
    for path, (leaves, text_pages, note) in parts.items():
        if text_pages is None or text_pages:
            sheets = read_file(path, max_size, text_pages).sheets
            sheets = [sheet for sheet in sheets if manner.admits(sheet.page)]
            if sheets or not leaves:
                yield Volume(path, files[path] and not leaves, sheets, note=note)
    if leaves := [leaf for some, _, _ in parts.values() for leaf in some]:
        with manner.progress(len(leaves)) as advance:
            sheets = cut(_read_images(leaves, manner.jobs, advance)).sheets
        yield Volume(leaves[0].path, True, sheets, leaves)


def _read_images(images, jobs, advance):
    from junker_tables.processes import pool_of

    with (
        pool_of(jobs, "Take fewer --jobs.") if min(jobs, len(images)) > 1 else nullcontext() as pool
    ):
        for page in (pool.map if pool else map)(_read_image, images):
            advance(1)
            yield page


def _read_image(image):
    from junker_tables.scan.read.images.page import read_page

    return laid_out(read_page(image))


def _parts(path: Path, manner: ReadOptions) -> tuple[list["PageImage"], Sequence[int] | None, str]:
    """The pages to be read as images; those to be read as text, or None for all; and a note."""
    if not path.is_file():  # a pipe can be read only once
        return [], None, ""
    with opened(path) as stream:
        start = stream.read(16)
    is_pdf = start.startswith(b"%PDF-")
    if not (is_pdf or re.match(IMAGES, start, re.DOTALL)):
        return [], None, ""
    if path.stat().st_size > limits.MAX_SCAN_BYTES:
        raise LimitError(
            f"{path} is larger than the limit of {limits.MAX_SCAN_BYTES >> 30} GiB. Split it."
        )
    if is_pdf and find_spec("pypdfium2"):
        return _parts_of_pdf(path, manner)
    if not _reads_images():
        what = "a PDF" if is_pdf else "an image"
        less = ' For its text alone, `pip install ".[pdf]"` is enough.' * is_pdf
        raise FileError(f"{path} is {what}. To read it, {INSTALL}.{less}")
    from junker_tables.scan.read.images.files import leaves

    found = leaves(path)
    if found[1:]:
        _check_pages(path, len(found), manner)
    return [leaf for leaf in found if manner.admits(leaf.page)], (), ""


def _parts_of_pdf(path: Path, manner: ReadOptions) -> tuple[list["PageImage"], Sequence[int], str]:
    """The image of a page is preferred to the text that OCR has laid over it."""
    from junker_tables.scan.read.pdf import file as pdf_file

    count, pages = pdf_file.survey(path, manner.admits)
    _check_pages(path, count, manner)
    pictured = [page for page in pages if page.is_scan or manner.source == IMAGE]
    has_text = any(page.has_text for page in pictured)
    if not pictured or (has_text and manner.source not in (None, IMAGE)):
        return [], [page.number for page in pages], ""
    if not _reads_images():
        if manner.source == IMAGE or not any(page.has_text for page in pages):
            raise FileError(f"{path} is a PDF of images. To read them, {INSTALL}.")
        note = f"Only the text of {path} was read. To read its images, {INSTALL}."
        return [], [page.number for page in pages], note
    from junker_tables.scan.read.images.files import PageImage

    leaves = [PageImage(path, page.number, in_pdf=True) for page in pictured]
    for leaf, page in zip(leaves, pictured, strict=True):
        leaf.check(*page.largest)
    return leaves, [page.number for page in pages if page not in pictured and page.has_text], ""


def _reads_images() -> bool:
    return all(map(find_spec, ("cv2", "PIL", "pypdfium2")))


def _check_pages(path: Path, count: int, manner: ReadOptions) -> None:
    if beyond := [some.start for some in manner.pages if some.start > count]:
        raise InputError(
            f"{path} has no page {beyond[0]}: its last is {count}. --pages counts the pages of the "
            "file, whatever is printed on them."
        )


def _files(path: Path) -> Iterator[tuple[Path, bool]]:
    """Images in a folder count only if it has no tables as text."""
    try:
        if not path.is_dir():
            yield path, True
            return
        found = [
            inner
            for inner in sorted(path.rglob("*"))
            if not any(part.startswith((".", "~$")) for part in inner.relative_to(path).parts)
            and inner.name not in ("index.md", "index.html")
        ]
        texts, images = (
            [inner for inner in found if inner.suffix.lower() in suffixes and inner.is_file()]
            for suffixes in (SUFFIXES, _IMAGE_SUFFIXES)
        )
        yield from ((inner, False) for inner in texts or sorted(images, key=_by_numbers))
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror}. Check the name.") from None


def _by_numbers(path: Path) -> str:
    """Page 9 comes before page 10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), str(path))
