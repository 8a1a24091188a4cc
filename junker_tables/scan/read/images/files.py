"""The pages in a file of images or a PDF, each as grey pixels."""

import re
import struct
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from PIL import ExifTags, Image, ImageSequence

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.read.images import grey_conversion, pdf_page, tiff
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.images.tiff_thumbnails import pages_among
from junker_tables.scan.read.pdf import page_survey
from junker_tables.scan.read.pdf.image_masks import Masks, Size
from junker_tables.textio import decoding

_NOT_PIXELS = "EPS", "WMF", "BUFR", "GRIB", "HDF5", "MPEG"  # Pillow needs other programs for them
_ONE_PAGE = "MPO", "PSD"  # whose further frames are previews or layers
_UNSUPPORTED = {
    rb"....ftypavi": "AVIF",
    rb"....ftyp": "HEIC",
    rb"AT&TFORM": "DjVu",
    rb"\xff\x0a|....JXL ": "JPEG XL",
}
_IMAGES_A_PAGE = 16  # in a TIFF, with its pyramid and its masks

WATERMARK = "a watermark, a stamp or a note lies over the scan, and was left out"
CORRECTION = (
    "a patch or a mark that may correct a cell lies over the scan. The scan was read without it, "
    "so look at the page"
)


class ImageError(FileError):
    """An image that cannot be opened. `reason` says why, without the name of the file."""

    def __init__(self, path: Path, reason: str) -> None:
        super().__init__(f"{path} cannot be opened: {reason}.")
        self.reason = reason


class Scan(NamedTuple):
    """The pixels of a page, with messages on what was left out of them, as a `Page` has them."""

    grey: Pixels
    unused: list[str]
    lost_numbers: bool = False


class PageImage(NamedTuple):
    """Where the image of one page is to be found. Its pixels are read only on demand.

    `page` counts from 1, and is None in a file of one image.
    """

    path: Path
    page: int | None
    in_pdf: bool = False
    named: bool = True  # by the user, and not found in a folder
    frame: int | None = None  # where it lies in a file of images; looked up if it is not given
    masks: Masks | None = None  # of its images in a PDF; likewise
    figures_only: bool = False  # the rest of this page of a PDF is read as text

    @property
    def name(self) -> str:
        """How messages refer to the page, such as "page 3 of scan.pdf"."""
        if self.figures_only:
            return f"the picture on page {self.page} of {self.path}"
        return f"page {self.page} of {self.path}" if self.page else str(self.path)

    def check(self, width: int, height: int) -> None:
        """Raise `LimitError` if an image of this size has too many pixels."""
        if width * height > limits.MAX_PIXELS:
            raise LimitError(
                f"{self.name} has {width:,} by {height:,} pixels, above the limit of "
                f"{limits.MAX_PIXELS:,} in all. Reduce it: 300 dpi are enough."
            )

    def grey(self) -> Pixels:
        """The pixels of the page, in grey."""
        return self.read().grey

    def read(self) -> Scan:
        """Read the pixels of the page from its file, leaving out what lies over a scan in a PDF."""
        if self.in_pdf:
            return self._drawn()
        with _as_image_error(self.path):
            frame = self.frame
            if frame is None:
                frame, _ = _frames(self.path)[(self.page or 1) - 1]
            grey = tiff.grey if _is_tiff(self.path) else _grey
            return Scan(grey(self.path, frame), [])

    def _drawn(self) -> Scan:
        masks = (
            page_survey.checked_masks(self.path, self.name) if self.masks is None else self.masks
        )
        with (
            page_survey.opened(self.path, self.name) as document,
            closing(document[(self.page or 1) - 1]) as page,
        ):
            grey, layers = pdf_page.render_scan(page, masks, self.figures_only)
        if layers.has_correction:
            return Scan(grey, [CORRECTION], lost_numbers=True)
        return Scan(grey, [WATERMARK] if layers.has_watermark else [])


def page_images(path: Path) -> list[PageImage]:
    """The pages in a file of images. Pixels are read only to tell a reduced copy from a page."""
    with _as_image_error(path):
        frames = _frames(path)
    images = []
    for page, (frame, size) in enumerate(frames, start=1):
        images.append(PageImage(path, page if frames[1:] else None, frame=frame))
        images[-1].check(*size)
    return images


def _frames(path: Path) -> list[tuple[int, Size]]:
    """For each page, where it lies in the file and its size."""
    if _is_tiff(path):
        most = _IMAGES_A_PAGE * limits.MAX_PAGES
        directories = tiff.directories(path, most + 1)
        _check_count(path, len(directories), most)
        pages = pages_among(directories, partial(tiff.grey, path))
        frames = [(page.place, page.size) for page in pages]
    else:
        with _opened(path) as image:
            images = [image] if image.format in _ONE_PAGE else ImageSequence.Iterator(image)
            frames = list(enumerate(frame.size for frame in islice(images, limits.MAX_PAGES + 1)))
    _check_count(path, len(frames), limits.MAX_PAGES)
    return frames


def _check_count(path: Path, count: int, most: int) -> None:
    if count > most:
        raise LimitError(f"{path} has more than {limits.MAX_PAGES:,} pages. Split it.")


def _is_tiff(path: Path) -> bool:
    with decoding.opened(path) as stream:
        return stream.read(4) in tiff.SIGNATURES


def _grey(path: Path, frame: int) -> Pixels:
    with _opened(path) as image:
        if frame:
            image.seek(frame)
        image.draft("L", image.size)  # the colours of a JPEG are then never unpacked
        grey = grey_conversion.grey_of(image)
        across, down = image.info.get("dpi") or image.info.get("aspect") or (1, 1)
        orientation = image.getexif().get(ExifTags.Base.Orientation)
        return grey_conversion.upright(
            grey_conversion.with_square_pixels(grey, float(across), float(down)), orientation
        )


def _opened(path: Path) -> Image.Image:
    Image.init()
    return Image.open(path, formats=[name for name in Image.ID if name not in _NOT_PIXELS])


@contextmanager
def _as_image_error(path: Path) -> Iterator[None]:
    """Turn whatever a damaged file makes Pillow raise into an `ImageError`."""
    usual, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None  # `PageImage.check` has the limit
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (
        OSError,
        SyntaxError,
        ValueError,
        EOFError,
        TypeError,
        LookupError,
        OverflowError,
        RuntimeError,
        struct.error,
    ):
        raise ImageError(path, _reason_for_failure(path)) from None
    finally:
        Image.MAX_IMAGE_PIXELS = usual


def _reason_for_failure(path: Path) -> str:
    with decoding.opened(path) as stream:
        start = stream.read(16)
    for signature, name in _UNSUPPORTED.items():
        if re.match(signature, start, re.DOTALL):
            return f"it is an image in {name} that cannot be read here. Convert it to PNG or PDF"
    return "it is a damaged image, or in a form that cannot be read. Save it again as PNG"
