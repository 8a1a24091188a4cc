"""The pages in a file of images or a PDF, each as grey pixels."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageOps, ImageSequence

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.pdf import file as pdf_file
from junker_tables.textio import decoding

_NOT_PIXELS = "EPS", "WMF", "BUFR", "GRIB", "HDF5", "MPEG"  # Pillow needs other programs for them
_ONE_PAGE = "MPO", "PSD"  # whose further frames are previews or layers
_FOREIGN = {
    rb"....ftypavi": "AVIF",
    rb"....ftyp": "HEIC",
    rb"AT&TFORM": "DjVu",
    rb"\xff\x0a|....JXL ": "JPEG XL",
}
_DRAWN = 300 / 72  # pixels to a point, where a page has no image to go by
_DRAWN_PIXELS = 40_000_000


class ImageError(FileError):
    """An image that cannot be opened. `reason` says why, without the name of the file."""

    def __init__(self, path: Path, reason: str) -> None:
        super().__init__(f"{path} cannot be opened: {reason}.")
        self.reason = reason


class PageImage(NamedTuple):
    """`page` counts from 1, and is None in a file of one image."""

    path: Path
    page: int | None
    in_pdf: bool = False
    named: bool = True  # by the user, and not found in a folder

    @property
    def name(self) -> str:
        return f"page {self.page} of {self.path}" if self.page else str(self.path)

    def check(self, width: int, height: int) -> None:
        if width * height > limits.MAX_PIXELS:
            raise LimitError(
                f"{self.name} has {width:,} by {height:,} pixels, above the limit of "
                f"{limits.MAX_PIXELS:,} in all. Reduce it: 300 dpi are enough."
            )

    def grey(self) -> Pixels:
        if self.in_pdf:
            return self._drawn()
        with _opened(self.path) as image:
            image.seek((self.page or 1) - 1)
            return _grey(ImageOps.exif_transpose(image) or image)

    def _drawn(self) -> Pixels:
        with (
            pdf_file.opened(self.path, self.name) as document,
            closing(document[(self.page or 1) - 1]) as page,
        ):
            width, height = page.get_size()
            pictures = [each for each in pdf_file.pictures(page) if each.area > width * height / 20]
            scale = max(((p.width * p.height / p.area) ** 0.5 for p in pictures), default=_DRAWN)
            scale = min(scale, (_DRAWN_PIXELS / (width * height)) ** 0.5)
            return np.array(page.render(scale, grayscale=True).to_pil().convert("L"))


def page_images(path: Path) -> list[PageImage]:
    """Those of a file of images. No pixel is read."""
    with _opened(path) as image:
        frames = [image] if image.format in _ONE_PAGE else ImageSequence.Iterator(image)
        sizes = [frame.size for frame, _ in zip(frames, range(limits.MAX_PAGES + 1), strict=False)]
    if len(sizes) > limits.MAX_PAGES:
        raise LimitError(f"{path} has more than {limits.MAX_PAGES:,} pages. Split it.")
    found = [PageImage(path, page if sizes[1:] else None) for page in range(1, len(sizes) + 1)]
    for leaf, size in zip(found, sizes, strict=True):
        leaf.check(*size)
    return found


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    Image.init()
    formats = [name for name in Image.ID if name not in _NOT_PIXELS]
    usual, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None  # `PageImage.check` has the limit
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=formats) as image:
            yield image
    except (
        OSError,
        SyntaxError,
        ValueError,
        EOFError,
        TypeError,
        LookupError,
        OverflowError,
        RuntimeError,
    ):
        raise ImageError(path, _why_not(path)) from None
    finally:
        Image.MAX_IMAGE_PIXELS = usual


def _why_not(path: Path) -> str:
    with decoding.opened(path) as stream:
        start = stream.read(16)
    for signature, name in _FOREIGN.items():
        if re.match(signature, start, re.DOTALL):
            return f"it is an image in {name} that cannot be read here. Convert it to PNG or PDF"
    return "it is a damaged image, or in a form that cannot be read. Save it again as PNG"


def _grey(image: Image.Image) -> Pixels:
    if image.mode[0] in "IF":  # more than 8 bits, which Pillow would clip
        levels = np.nan_to_num(np.asarray(image, np.float32)).clip(0)
        return np.asarray(levels * (255 / max(float(levels.max()), 1e-9))).astype(np.uint8)
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        image = Image.alpha_composite(paper, image.convert("RGBA"))
    return np.array(image.getchannel(0) if image.mode == "LAB" else image.convert("L"))
