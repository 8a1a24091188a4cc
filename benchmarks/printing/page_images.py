"""A scanned page as the picture on a page of a PDF: whole, or in layers."""

import zlib
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from .pdf_files import Image, Page
from .variations import Layers

Pixels = NDArray[Any]  # OpenCV's stubs do not keep the type of the elements

_INK = 0.8  # a pixel is ink if it has less than this share of the paper's brightness


def decoded(jpeg: bytes) -> Pixels:
    """The pixels of a JPEG, in colour."""
    pixels = cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_COLOR)
    if pixels is None:
        raise ValueError("the page is not an image.")
    return pixels


def encoded(pixels: Pixels, quality: int) -> bytes:
    """The bytes of a JPEG of some pixels, at a quality from 0 to 100."""
    return cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, quality])[1].tobytes()


def picture_page(jpeg: bytes, dpi: int, layers: Layers | None = None) -> Page:
    """A page of a PDF that shows a scan, as one image or split into `layers`."""
    pixels = decoded(jpeg)
    height, width = (72 * length / dpi for length in pixels.shape[:2])
    images = _layers(pixels, dpi, layers) if layers else [_colour_image(pixels, jpeg)]
    drawing = " ".join(f"/I{k} Do" for k in range(len(images)))
    # The fill colour is the ink of a stencil.
    content = f"q 0.15 0.13 0.1 rg {width:.3f} 0 0 {height:.3f} 0 0 cm {drawing} Q\n"
    return Page((width, height), content, images)


def _layers(pixels: Pixels, dpi: int, layers: Layers) -> list[Image]:
    """Split a scan into images of the paper and the ink.

    As in a library's file, what is too faint for the mask is blurred.
    """
    grey = cv2.cvtColor(pixels, cv2.COLOR_BGR2GRAY)
    reach = np.ones((dpi // 20, dpi // 20), np.uint8)
    paper = cv2.morphologyEx(cv2.blur(grey, (3, 3)), cv2.MORPH_CLOSE, reach)
    is_ink = grey < np.float32(_INK) * paper
    is_paper = cv2.dilate(is_ink.astype(np.uint8), np.ones((3, 3), np.uint8)) == 0
    background = _coarse_layer(pixels, is_paper, layers.coarseness)
    if layers.mask == "SMask":  # here 1 is opaque, and in a stencil 0
        mask = _bit_image(is_ink, "/ColorSpace /DeviceGray")
    else:
        mask = _bit_image(~is_ink, "/ImageMask true")
    if layers.mask == "stencil":
        return [background, mask]
    foreground = _coarse_layer(pixels, is_ink, layers.coarseness)
    return [background, foreground._replace(mask=(layers.mask, mask))]


def _coarse_layer(pixels: Pixels, chosen: Pixels, coarseness: int) -> Image:
    """The mean colour of the chosen pixels near each place, or of all of them if none is near."""

    def reduced(plane: Pixels) -> Pixels:
        size = plane.shape[1] // coarseness, plane.shape[0] // coarseness
        small = cv2.resize(plane.astype(np.float32), size, interpolation=cv2.INTER_AREA)
        return cv2.GaussianBlur(small, (0, 0), 1)

    overall = np.array(cv2.mean(pixels, chosen.astype(np.uint8))[:3])
    sums, counts = reduced(pixels * chosen[..., None]), reduced(chosen)[..., None]
    colours = ((sums + 0.001 * overall) / (counts + 0.001)).astype(np.uint8)
    return _colour_image(colours, encoded(colours, 50))


def _colour_image(pixels: Pixels, jpeg: bytes) -> Image:
    entries = "/ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode"
    return Image(f"/Width {pixels.shape[1]} /Height {pixels.shape[0]} {entries}", jpeg)


def _bit_image(bits: Pixels, meaning: str) -> Image:
    entries = f"{meaning} /BitsPerComponent 1 /Filter /FlateDecode"
    data = zlib.compress(np.packbits(bits, axis=1).tobytes())
    return Image(f"/Width {bits.shape[1]} /Height {bits.shape[0]} {entries}", data)
