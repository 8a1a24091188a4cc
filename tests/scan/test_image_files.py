"""A file of images gives its pages and no others, each with the pixels that a viewer shows."""

import random
import struct
import zlib

import cv2
import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont, ImageOps

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan.read.images.files import ImageError, PageImage, page_images

NEW_SUBFILE, SUBFILE, BITS, SHADE, ORIENTATION, SUB_IFDS = 254, 255, 258, 262, 274, 330


def page_of(seed, last="1"):
    rng = random.Random(seed)
    image = Image.new("L", (610, 830), 255)
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(28)
    for row, column in np.ndindex(9, 6):
        pen.text((40 + 80 * column, 90 + 50 * row), str(rng.randint(1, 99)), 0, font)
    pen.text((300, 600), last, 0, font)
    return np.array(image)


PAGE = page_of(0)


def tiff(path, images, order="<", packed=False, tile=None):
    """Each image is its samples and its further tags. SubIFDs take the image before as a child."""
    data = bytearray((b"II*\0" if order == "<" else b"MM\0*") + bytes(4))
    link = before = 4
    for samples, more in images:
        height, width = samples.shape
        tags = {256: width, 257: height, BITS: 8 * samples.itemsize, 259: 8 if packed else 1}
        tags |= {SHADE: 1, 277: 1, 339: {"i": 2, "f": 3}.get(samples.dtype.kind, 1), **more}
        samples, parts = samples.astype(samples.dtype.newbyteorder(order)), []
        if tile:
            padded = np.pad(samples, (0, tile)).astype(samples.dtype)
            for y in range(0, height, tile):
                parts += [padded[y : y + tile, x : x + tile] for x in range(0, width, tile)]
        places, lengths = [], []
        for part in parts or [samples]:
            content = zlib.compress(part.tobytes(), 1) if packed else part.tobytes()
            places.append(len(data)), lengths.append(len(content))
            data += content + bytes(len(content) % 2)
        tiles = {322: tile, 323: tile, 324: places, 325: lengths}
        tags |= tiles if tile else {273: places, 278: height, 279: lengths}
        if SUB_IFDS in tags:
            link, (tags[SUB_IFDS],) = before, struct.unpack_from(order + "I", data, before)
        entries = b""
        for tag, value in sorted(tags.items()):
            values = value if isinstance(value, list) else [value]
            if values[1:]:
                value = len(data)
                data += struct.pack(f"{order}{len(values)}I", *values)
            entries += struct.pack(
                order + "HHII", tag, 4, len(values), value if values[1:] else values[0]
            )
        struct.pack_into(order + "I", data, link, len(data))
        data += struct.pack(order + "H", len(tags)) + entries + bytes(4)
        before, link = link, len(data) - 4
    path.write_bytes(data)
    return path


def assert_pages(path, *originals, within=0):
    before, images = path.read_bytes(), page_images(path)
    numbers = list(range(1, len(originals) + 1)) if originals[1:] else [None]
    assert [image.page for image in images] == numbers
    for image, original in zip(images, originals, strict=True):
        grey = image.grey()
        assert (grey.shape, grey.dtype) == (original.shape, np.uint8)
        assert cv2.absdiff(grey, original).max() <= within
    assert np.array_equal(PageImage(path, numbers[-1]).grey(), grey)
    assert path.read_bytes() == before


DEPTHS = {
    "8 bits": lambda grey: grey,
    "16 bits": lambda grey: grey.astype(np.uint16) * 256 + 77,
    "12 bits in 16": lambda grey: grey.astype(np.uint16) * 16,
    "32 bits": lambda grey: grey.astype(np.uint32) << 24,
    "signed 8 bits": lambda grey: (grey.astype(np.int16) - 128).astype(np.int8),
    "signed 16 bits": lambda grey: (grey.astype(np.int16) - 128) * 256,
    "signed 32 bits": lambda grey: grey.astype(np.int32) * 1000,
    "floats to 1": lambda grey: grey.astype(np.float32) / 255,
    "floats to 255": lambda grey: grey.astype(np.float32),
}


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("depth", DEPTHS)
def test_samples_of_every_depth(tmp_path, depth, packed, order):
    for shade, grey in enumerate([255 - PAGE, PAGE]):
        for tile in None, 128:
            images = [(DEPTHS[depth](grey), {SHADE: shade})]
            path = tiff(tmp_path / "a.tif", images, order, packed, tile)
            assert_pages(path, PAGE, within=8 if depth == "signed 32 bits" and not shade else 1)


def stored(orientation):
    """The pixels that a viewer shows as `PAGE`. Only the quarter turns do not undo themselves."""
    image = Image.fromarray(PAGE)
    image.getexif()[ORIENTATION] = {6: 8, 8: 6}.get(orientation, orientation)
    return np.array(ImageOps.exif_transpose(image))


@pytest.mark.parametrize("orientation", range(1, 9))
def test_every_orientation(tmp_path, orientation):
    samples, tags = stored(orientation), {ORIENTATION: orientation}
    for packed in False, True:
        images = [(samples, tags), (samples.astype(np.uint16) * 257, tags), (PAGE, {})]
        assert_pages(tiff(tmp_path / "a.tif", images[:1], packed=packed), PAGE)
        assert_pages(tiff(tmp_path / "a.tif", images, packed=packed), PAGE, PAGE, PAGE)
    exif = Image.Exif()
    exif[ORIENTATION] = orientation
    for name in "a.png", "a.jpg", "a.webp":
        image = Image.fromarray(samples).convert("RGB")
        image.save(tmp_path / name, exif=exif, quality=100, lossless=True, method=0)
        assert_pages(tmp_path / name, PAGE, within=2)


@pytest.mark.parametrize(
    ("mode", "compression"),
    [
        *(("1", name) for name in ("raw", "group3", "group4", "packbits")),
        *((mode, "tiff_lzw") for mode in ("P", "RGB", "RGBA", "LA", "CMYK")),
        *(("RGB", "jpeg"), ("CMYK", "raw"), ("P", "raw")),
    ],
)
def test_colours_and_compressions(tmp_path, mode, compression):
    page = np.where(PAGE > 127, 255, 0).astype(np.uint8)
    image = Image.fromarray(page).convert(mode)
    more = {"quality": 100} if compression == "jpeg" else {}
    image.save(tmp_path / "a.tif", compression=compression, **more)
    assert_pages(tmp_path / "a.tif", page, within=2 if more else 0)


@pytest.mark.parametrize("name", ["a.tif", "a.png", "a.jpg"])
def test_the_pixels_of_a_fax_are_made_square(tmp_path, name):
    Image.fromarray(PAGE).resize((610, 415)).save(tmp_path / name, dpi=(200, 100))
    (image,) = page_images(tmp_path / name)
    assert cv2.absdiff(image.grey(), PAGE).mean() < 3


def reduced(page, factor, method=Image.Resampling.LANCZOS):
    return np.array(Image.fromarray(page).resize((610 // factor, 830 // factor), method))


@pytest.mark.parametrize("tags", [{NEW_SUBFILE: 1}, {NEW_SUBFILE: 3}, {SUBFILE: 2}, {}])
@pytest.mark.parametrize("factors", [(1, 2, 4, 8), (6, 1), (4, 2, 1), (1, 3)])
def test_reduced_copies_are_not_pages(tmp_path, factors, tags):
    pages = [page_of(seed) for seed in range(2)]
    for method in Image.Resampling.LANCZOS, Image.Resampling.BOX, Image.Resampling.BILINEAR:
        images = [(reduced(p, f, method), tags if f > 1 else {}) for p in pages for f in factors]
        assert_pages(tiff(tmp_path / "a.tif", images), *pages)
        assert_pages(tiff(tmp_path / "a.tif", images[: len(factors)]), pages[0])


def test_a_coarse_thumbnail_is_not_a_page(tmp_path):
    thumbnail = reduced(PAGE, 6, Image.Resampling.NEAREST)
    assert_pages(tiff(tmp_path / "a.tif", [(thumbnail, {}), (PAGE, {})]), PAGE)


def test_a_page_may_be_the_child_of_its_thumbnail(tmp_path):
    images = [(PAGE, {}), (reduced(PAGE, 8), {NEW_SUBFILE: 1, SUB_IFDS: 0})]
    assert_pages(tiff(tmp_path / "a.tif", images), PAGE)


@pytest.mark.parametrize("tags", [{NEW_SUBFILE: 4, SHADE: 4}, {SHADE: 4}, {NEW_SUBFILE: 4}])
def test_a_transparency_mask_is_not_a_page(tmp_path, tags):
    mask = np.full_like(PAGE, 255), tags
    assert_pages(tiff(tmp_path / "a.tif", [mask, (PAGE, {}), mask, (PAGE, {})]), PAGE, PAGE)


def test_no_page_is_taken_for_a_copy(tmp_path):
    for other in reduced(page_of(1), 2), reduced(page_of(0, last="7"), 2), PAGE[:400], PAGE:
        assert_pages(tiff(tmp_path / "a.tif", [(PAGE, {}), (other, {})]), PAGE, other)
    assert_pages(tiff(tmp_path / "a.tif", [(PAGE, {NEW_SUBFILE: 1})] * 2), PAGE, PAGE)


def test_the_frames_of_other_formats(tmp_path):
    pages = [PAGE, page_of(1)]
    first, second = map(Image.fromarray, pages)
    for name in "a.gif", "a.png", "a.webp", "a.tif":
        first.save(tmp_path / name, save_all=True, append_images=[second], lossless=True, method=0)
        assert_pages(tmp_path / name, *pages)
    first.save(tmp_path / "big.tif", big_tiff=True)
    assert_pages(tmp_path / "big.tif", PAGE)
    first.save(tmp_path / "a.mpo", save_all=True, append_images=[first.reduce(4)], quality=100)
    assert_pages(tmp_path / "a.mpo", PAGE, within=2)
    first.crop((0, 0, 256, 256)).save(tmp_path / "a.ico")
    assert_pages(tmp_path / "a.ico", PAGE[:256, :256])


def test_the_limits_count_pages(tmp_path, monkeypatch):
    path = tiff(tmp_path / "a.tif", [(PAGE, {}), (reduced(PAGE, 4), {NEW_SUBFILE: 1})] * 2)
    monkeypatch.setattr(limits, "MAX_PAGES", 2)
    assert len(page_images(path)) == 2
    monkeypatch.setattr(limits, "MAX_PAGES", 1)
    with pytest.raises(LimitError, match="more than 1 pages"):
        page_images(path)


def test_a_damaged_tiff_is_read_or_refused(tmp_path):
    rng, small = random.Random(0), PAGE[90:120, 40:70].astype(np.uint16)
    path = tiff(tmp_path / "a.tif", [(small, {ORIENTATION: 6, 282: 200, 283: 100})] * 2)
    whole, refused = path.read_bytes(), 0
    for _ in range(300):
        data = bytearray(whole)
        for _ in range(3):
            data[-rng.randint(1, 180)] = rng.choice([0, 1, 2, 5, rng.randrange(256)])
        path.write_bytes(data[: rng.choice([None, None, None, rng.randrange(len(data))])])
        try:
            assert all(image.grey().dtype == np.uint8 for image in page_images(path))
        except (ImageError, LimitError):
            refused += 1
    assert 0 < refused < 300
