"""Loading the files that a user names: which pages are read as text, and which as images."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from junker_tables import limits
from junker_tables.errors import FileError, InputError, LimitError
from junker_tables.scan.choose_reader import read_file
from junker_tables.scan.cut import NO_TABLE, cut, with_cells
from junker_tables.scan.folder_search import InputFile, is_image
from junker_tables.scan.install_command import install_command
from junker_tables.scan.model import IMAGE, Contents, Page, SourceModel, Unchecked
from junker_tables.textio.decoding import opened
from junker_tables.textio.notes import collected_notes

if TYPE_CHECKING:
    from junker_tables.scan.read.images.files import PageImage

Progress = Callable[[int], AbstractContextManager[Callable[[int], object]]]
"""Given the number of pages, it gives a function to call after each."""

_NO_TABLE_IN_FIGURE = "no table was found in the picture on the page"


class ReadOptions(NamedTuple):
    """How files are read. `source` is that of `--source`, and empty `pages` mean all pages."""

    source: SourceModel | None = None
    pages: Sequence[range] = ()
    jobs: int = 1
    progress: Progress = lambda count: nullcontext(lambda done: None)
    apart: Sequence[Path] = ()  # the report and the marks, which are no input even in a folder

    def admits(self, page: int | None) -> bool:
        """Whether `--pages` lets this page be read. A file without pages is always read."""
        return not (page and self.pages) or any(page in page_range for page_range in self.pages)


class Document(NamedTuple):
    """The text of one file, or the images of all. If it is `named`, it must hold a table."""

    path: Path
    named: bool
    contents: Contents
    images: Sequence["PageImage"] = ()
    notes: Sequence[str] = ()  # on how it was read
    has_figures: bool = False  # which may hold a table, and are no part of the contents


class FileParts(NamedTuple):
    """Which pages of a file are to be read as images, and which as text.

    If `text_pages` is None, all of its text is read.
    """

    images: Sequence["PageImage"] = ()
    text_pages: Sequence[int] | None = None
    unchecked: Sequence[Unchecked] = ()
    has_scans: bool = False  # whether some of the images are more than figures in a text


def parts_of(file: InputFile, options: ReadOptions) -> FileParts:
    """Decide which pages of a file are read as text and which as images.

    No pixel is read yet. An image in a folder that cannot be opened is listed, and not refused.
    """
    path = file.path
    if not path.is_file():  # a pipe can be read only once
        return FileParts()
    with opened(path) as stream:
        is_pdf = stream.read(5) == b"%PDF-"
    if not (is_pdf or is_image(path, by_name=not file.named)):
        return FileParts()
    if path.stat().st_size > limits.MAX_SCAN_BYTES:
        raise LimitError(
            f"{path} is larger than the limit of {limits.MAX_SCAN_BYTES >> 30} GiB. Split it."
        )
    if is_pdf and find_spec("pypdfium2"):
        return _parts_of_pdf(path, options)
    if not _reads_images():
        less = f" For its text alone, `{install_command('pdf')}` is enough." if is_pdf else ""
        raise FileError(
            f"{path} is {'a PDF' if is_pdf else 'an image'}. To read it, {_how_to_install()}.{less}"
        )
    from junker_tables.scan.read.images.files import ImageError, page_images

    try:
        images = page_images(path)
    except ImageError as error:
        if file.named:
            raise
        return FileParts((), (), [Unchecked("file", error.reason, str(path), fails=True)])
    if images[1:]:
        _check_pages(path, len(images), options)
    images = [image._replace(named=file.named) for image in images if options.admits(image.page)]
    return FileParts(images, (), has_scans=True)


def text_of(file: InputFile, parts: FileParts, max_size: int, options: ReadOptions) -> Document:
    """Read the text of a file, on the pages that were asked for, and cut it into sheets."""
    with collected_notes() as notes:
        contents = read_file(file.path, max_size, parts.text_pages)
    contents.sheets = [sheet for sheet in contents.sheets if options.admits(sheet.page)]
    contents.unchecked = [item for item in contents.unchecked if options.admits(item.page)]
    rests_on_images = parts.has_scans or (bool(parts.images) and not contents.sheets)
    named = file.named and not rests_on_images
    has_figures = bool(parts.images) or any(item.what == "image" for item in parts.unchecked)
    return Document(file.path, named, contents, (), list(notes), has_figures)


def book_of(images: Sequence["PageImage"], options: ReadOptions) -> Document:
    """Read these images, and cut them into sheets.

    They count as one book, so a table may go on from one file to the next.
    """
    pages: list[Page] = []
    unopened: list[Unchecked] = []
    with ExitStack() as stack:
        advance = stack.enter_context(options.progress(len(images)))
        results: Iterator[Page | Unchecked] = map(_read_image, images)
        if (jobs := min(options.jobs, len(images))) > 1:
            from junker_tables.processes import pool_of

            results = stack.enter_context(pool_of(jobs, "Take fewer --jobs.")).map(
                _read_image, images
            )
        for result in results:
            if isinstance(result, Unchecked):
                unopened.append(result)
            else:
                pages.append(result)
            advance(1)
    contents = cut(pages)
    figures = {(str(image.path), image.page) for image in images if image.figures_only}
    contents.unchecked = [
        item._replace(reason=_NO_TABLE_IN_FIGURE)
        if item.reason == NO_TABLE and (item.file, item.page) in figures
        else item
        for item in _one_watermark_a_file(contents.unchecked) + unopened
    ]
    return Document(images[0].path, True, contents, images)


def _one_watermark_a_file(items: Sequence[Unchecked]) -> list[Unchecked]:
    """These items, with the watermarks on the pages of each file made into one item."""
    from junker_tables.scan.read.images.files import WATERMARK

    marked: dict[str | None, list[Unchecked]] = {}
    for item in items:
        if item.reason == WATERMARK:
            marked.setdefault(item.file, []).append(item)
    others = [item for item in items if item.reason != WATERMARK]
    for first, *more in marked.values():
        if more:
            first = first._replace(page=None, reason=f"on {1 + len(more):,} pages, {WATERMARK}")
        others.append(first._replace(what="watermark"))
    return others


def _read_image(image: "PageImage") -> Page | Unchecked:
    """Read one page, and keep only its tables. Each job holds the pixels of one page."""
    from junker_tables.scan.read.images.files import ImageError
    from junker_tables.scan.read.images.page import read_page

    try:
        return with_cells(read_page(image))
    except ImageError as error:
        if image.named:
            raise
        return Unchecked("page", error.reason, str(image.path), image.page, fails=True)


def _parts_of_pdf(path: Path, options: ReadOptions) -> FileParts:
    """Decide for each page of a PDF whether it is read as text, as an image, or as both.

    The image of a page is preferred to the text that OCR has laid over it.

    Of a page with a figure, a table in type is read as text and the figure as an image. If it has
    no table in type, the whole page is read as an image, for the figure's heading may be in type.
    """
    from junker_tables.scan.read.pdf.page_survey import survey

    count, pages = survey(path, options.admits)
    _check_pages(path, count, options)
    numbers = [page.number for page in pages]
    scans = [page for page in pages if page.is_scan or options.source == IMAGE]
    figures = [page.number for page in pages if page.has_figure and options.source != IMAGE]
    if options.source not in (None, IMAGE) and (not scans or any(p.has_text for p in scans)):
        return FileParts((), numbers, _figures_left(path, figures, "leave out --source"))
    if not (scans or figures):
        return FileParts((), numbers)
    if not _reads_images():
        if options.source == IMAGE or not any(page.has_text for page in pages):
            raise FileError(f"{path} is a PDF of images. To read them, {_how_to_install()}.")
        if not scans:
            return FileParts((), numbers, _figures_left(path, figures, _how_to_install()))
        reason = f"only its text was read. To read its images, {_how_to_install()}"
        return FileParts((), numbers, [Unchecked("image", reason, str(path))])
    from junker_tables.scan.read.images.files import PageImage

    typeset = _pages_with_tables_in_type(path, figures)
    images, texts, unchecked = [], [], []
    for page in pages:
        is_pictured = page.is_scan or page.has_figure or options.source == IMAGE
        if is_pictured:
            image = PageImage(path, page.number, in_pdf=True, masks=page.masks)
            image.check(*page.largest)
            images.append(image._replace(figures_only=page.number in typeset))
        if page.number in typeset or (page.has_text and not is_pictured):
            texts.append(page.number)
        elif not is_pictured:
            unchecked.append(Unchecked("page", NO_TABLE, str(path), page.number))
    return FileParts(images, texts, unchecked, has_scans=bool(scans))


def _pages_with_tables_in_type(path: Path, numbers: Sequence[int]) -> set[int | None]:
    if not numbers:
        return set()
    with collected_notes():  # they are given when these pages are read for good
        return {sheet.page for sheet in read_file(path, limits.MAX_ROWS, numbers).sheets}


def _figures_left(path: Path, numbers: Sequence[int], cure: str) -> list[Unchecked]:
    reason = f"a picture that may hold a table was not read. To read it, {cure}"
    return [Unchecked("image", reason, str(path), number) for number in numbers]


def _how_to_install() -> str:
    return f"run `{install_command('images')}`"


def _reads_images() -> bool:
    return all(map(find_spec, ("cv2", "PIL", "pypdfium2")))


def _check_pages(path: Path, count: int, options: ReadOptions) -> None:
    if beyond := [page_range.start for page_range in options.pages if page_range.start > count]:
        raise InputError(
            f"{path} has no page {beyond[0]}: its last is {count}. --pages counts the pages of the "
            "file, whatever is printed on them."
        )
