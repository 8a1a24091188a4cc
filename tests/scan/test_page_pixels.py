"""A page of a PDF gives the pixels of its scan, sharp and without what is laid over it."""

import math
import random
from functools import cache
from itertools import product
from typing import NamedTuple

import cv2
import numpy as np
import pypdfium2
import pytest
from pdf_files import Pdf
from PIL import Image, ImageDraw, ImageFont

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan import load_documents
from junker_tables.scan.folder_search import InputFile
from junker_tables.scan.model import IMAGE
from junker_tables.scan.read.images import page as page_reader
from junker_tables.scan.read.images.files import CORRECTION, WATERMARK, PageImage
from junker_tables.scan.read.pdf import text_layer

SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(1, 4))]
NOTICE = "Digitised by the Library of the Museum, 12 May 2020"
ROWS, COLUMNS = 8, 7


class Leaf(NamedTuple):
    """A scanned table. Its cells lie 30 by 20 points apart, and that at (4, 3) is blank."""

    grey: np.ndarray
    ink: np.ndarray
    paper: int
    width: float
    height: float

    def cell(self, row, column):
        return 60 + 30 * column, self.height - 100 - 20 * row

    def coarse(self, pixels):
        return cv2.resize(pixels, None, fx=0.25, fy=0.25, interpolation=cv2.INTER_AREA)

    def plain(self, shade):
        return self.coarse(np.full_like(self.grey, shade))


@cache
def leaf_of(seed):
    rng = random.Random(seed)
    scale, paper = rng.choice([200, 240, 300, 400]) / 72, rng.randint(205, 255)
    size = round(rng.uniform(330, 420) * scale), round(rng.uniform(400, 590) * scale)
    image = Image.new("L", size, paper)
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(round(9 * scale))
    for row, column in np.ndindex(ROWS, COLUMNS):
        x, y = 60 + 30 * column, 100 + 20 * row
        if (row, column) != (4, 3):
            pen.text((x * scale, y * scale), str(rng.randint(2, 99)), 30, font, "ls")
        if seed % 2:
            pen.rectangle([v * scale for v in (x - 9, y - 14, x + 21, y + 6)], outline=30, width=2)
    grey = np.array(image)
    return Leaf(grey, grey < 128, paper, size[0] / scale, size[1] / scale)


def ways(kinds, *names):
    """Each kind in each way with several seeds. Outside a sweep, each kind comes once."""
    cases = []
    for (i, kind), (j, way), seed in product(enumerate(kinds), enumerate(names), range(6)):
        is_quick = (j, seed) == (i % len(names), i % 2)
        cases.append(pytest.param(kind, way, seed, marks=() if is_quick else pytest.mark.sweep))
    return pytest.mark.parametrize(("kind", "way", "seed"), cases)


def start(seed):
    """The leaf, a PDF of its size, and the operators that draw its scan."""
    leaf = leaf_of(seed)
    pdf = Pdf(leaf.width, leaf.height)
    return leaf, pdf, pdf.place(pdf.image(leaf.grey))


def images_of(path, source=None):
    return load_documents.parts_of(
        InputFile(path, named=True), load_documents.ReadOptions(source)
    ).images


def read(pdf, folder, source=None):
    (image,) = images_of(pdf.save(folder / "page.pdf"), source)
    return image.read()


def assert_same(grey, original):
    assert grey.shape == original.shape
    assert cv2.absdiff(grey, original.astype(np.uint8)).max() <= 2


def text(words, x, y, size=9):
    return f"BT /F {size} Tf {x:f} {y:f} Td ({words}) Tj ET "


def turned(content, leaf, degrees):
    """About a point in the table."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    x, y = leaf.cell(4, 3)
    return f"q {cos:f} {sin:f} {-sin:f} {cos:f} {x:f} {y:f} cm {content} Q "


def lettering(words, size):
    font = ImageFont.load_default(size)
    image = Image.new("L", font.getbbox(words)[2:])
    ImageDraw.Draw(image).text((0, 0), words, 255, font)
    return np.array(image)


def outlines(words, x, y, size=9):
    """Text as filled paths."""
    shapes, _ = cv2.findContours(
        lettering(words, 60) // 128, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE
    )
    path = ""
    for shape in shapes:
        first, *rest = (
            f"{x + a * size / 60:f} {y + (58 - b) * size / 60:f}" for ((a, b),) in shape
        )
        path += f"{first} m " + "".join(f"{point} l " for point in rest) + "h "
    return path + "f* "


def logo(pdf, words, kind, size):
    alpha = lettering(words, 90)
    if kind == "stencil":
        image = pdf.image(alpha > 128)
    else:
        mask = pdf.image(alpha > 128 if kind == "Mask" else alpha // 2)
        image = pdf.image(np.full((4, 4), 70), f"/{kind} {mask}")
    height, width = np.array(alpha.shape) * size / 90
    return pdf.place(image, (-width / 2, 0, width, height))


WATERMARKS = {
    "text": lambda pdf: text(NOTICE, -110, 0),
    "pale text": lambda pdf: "0.7 g " + text(NOTICE, -110, 0, 16),
    "text in pieces": lambda pdf: (
        "BT /F 9 Tf -90 0 Td " + "".join(f"({c}) Tj " for c in NOTICE) + "ET "
    ),
    "spaced letters": lambda pdf: "".join(text(c, 6 * i - 90, 0) for i, c in enumerate(NOTICE)),
    "a huge year": lambda pdf: text("2020", -70, -20, 70),
    "outlines": lambda pdf: outlines(NOTICE, -110, 0),
    "huge outlines": lambda pdf: outlines("Library", -90, -20, 60),
    "a soft-masked image": lambda pdf: logo(pdf, "Library", "SMask", 50),
    "a masked image": lambda pdf: logo(pdf, NOTICE, "Mask", 10),
    "a stencil": lambda pdf: logo(pdf, "Library", "stencil", 40),
}


@ways(WATERMARKS, "on the page", "in a form", "in a stamp")
def test_a_watermark_is_left_out(tmp_path, kind, way, seed):
    leaf, pdf, scan = start(seed)
    rng = random.Random(f"{kind} {way} {seed}")
    shade = rng.choice(["0 g ", "0.5 g ", "/Faint gs ", "1 0 0 rg /Multiply gs "])
    mark = turned(shade + WATERMARKS[kind](pdf), leaf, rng.choice([0, 90, 30, 45, 62, -40]))
    if way == "in a stamp":
        pdf.page(scan, pdf.annotation("Stamp", mark))
    else:
        pdf.page(scan + (pdf.do(pdf.form(mark)) if way == "in a form" else mark))
    grey, unused, lost_numbers = read(pdf, tmp_path)
    assert (unused, lost_numbers) == ([WATERMARK], False)
    # The text of a stamp is not read, so a word of it that stands alone in the margin is kept.
    margin = 60 if (kind, way, seed) == ("spaced letters", "in a stamp", 4) else 0
    assert_same(grey[margin:], leaf.grey[margin:])


def patch(x, y, width=16):
    return f"q 1 g {x - 2:f} {y - 2:f} {width} 11 re f Q "


CORRECTIONS = {
    "a patch": lambda pdf, x, y: patch(x, y),
    "a patch over a row": lambda pdf, x, y: patch(x, y, 140),
    "a patch with a digit": lambda pdf, x, y: patch(x, y) + text(7, x, y),
    "a digit over a digit": lambda pdf, x, y: "1 0 0 rg " + text(7, x, y),
    "a digit in a blank cell": lambda pdf, x, y: text(1, x + 30, y),
    "a digit in outlines": lambda pdf, x, y: outlines("1", x + 30, y),
    "a minus": lambda pdf, x, y: f"{x - 6:f} {y + 3:f} 5 0.7 re f ",
    "a white image": lambda pdf, x, y: pdf.place(
        pdf.image(np.full((2, 2), 255)), (x, y - 1, 14, 9)
    ),
    "the image of a digit": lambda pdf, x, y: pdf.place(
        pdf.image(255 - lettering(" 1  ", 40)), (x - 1, y - 1, 13, 10)
    ),
}


@ways(CORRECTIONS, "alone", "under a watermark", "in an annotation")
def test_a_correction_is_reported(tmp_path, kind, way, seed):
    leaf, pdf, scan = start(seed)
    mark = CORRECTIONS[kind](pdf, *leaf.cell(4, 2))
    if way == "in an annotation":
        pdf.page(scan, pdf.annotation("FreeText", mark))
    else:
        pdf.page(scan + mark + ("" if way == "alone" else turned(text(NOTICE, -110, 0), leaf, 20)))
    grey, unused, lost_numbers = read(pdf, tmp_path)
    assert (unused, lost_numbers) == ([CORRECTION], True)
    assert_same(grey, leaf.grey)


def live_table(leaf, write=text, rows=ROWS, columns=COLUMNS):
    return "".join(write(str(r * c), *leaf.cell(r, c)) for r, c in np.ndindex(rows, columns))


@pytest.mark.parametrize("way", ["invisible", "under the scan", "a white ground"])
def test_what_cannot_be_seen_is_not_mentioned(tmp_path, way):
    leaf, pdf, scan = start(0)
    words = live_table(leaf) + text(NOTICE, 20, 20)
    contents = {
        "invisible": scan + "3 Tr " + words,
        "under the scan": words + scan,
        "a white ground": "1 g 0 0 900 900 re f " + scan,
    }
    grey, unused, _ = read(pdf.page(contents[way]), tmp_path)
    assert_same(grey, leaf.grey)
    assert unused == []


def test_a_number_in_the_margin_is_no_correction(tmp_path):
    leaf, pdf, scan = start(0)
    grey, unused, _ = read(pdf.page(scan + text(17, 120, 15)), tmp_path)
    assert unused == [] and grey[-100:].min() < 30
    assert_same(grey[:-150], leaf.grey[:-150])


def test_a_small_scan_under_a_slanted_watermark_is_a_scan(tmp_path):
    leaf = leaf_of(0)
    pdf = Pdf(2 * leaf.width, 2 * leaf.height)
    scan = pdf.place(pdf.image(leaf.grey), (0, 0, leaf.width, leaf.height))
    grey, unused, _ = read(pdf.page(scan + turned(text(NOTICE, -99, 0), leaf, 50)), tmp_path)
    assert_same(grey[len(leaf.grey) :, : leaf.grey.shape[1]], leaf.grey)
    assert unused == [WATERMARK]


def background(kind, seed):
    noise = np.random.default_rng(seed).integers(120, 256, (150, 100))
    return {"plain": np.full((9, 9), 230), "mottled": noise}[kind]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("write", [text, outlines])
@pytest.mark.parametrize(
    ("ground", "rows"), [("none", 8), ("a logo", 8), ("plain", 8), ("plain", 2), ("mottled", 8)]
)
def test_a_typeset_page_is_drawn_whole(tmp_path, ground, rows, write, seed):
    leaf, pdf, _ = start(seed)
    content = live_table(leaf, write, rows, rows - 1) + text("Tabelle der Functionen", 60, 60)
    if ground == "a logo":
        content += pdf.place(pdf.image(leaf.grey), (5, 5, 30, 40))
    elif ground != "none":
        content = pdf.place(pdf.image(background(ground, seed))) + content
    grey, unused, _ = read(pdf.page(content), tmp_path, IMAGE)
    with pypdfium2.PdfDocument(tmp_path / "page.pdf") as document:
        seen = document[0].render(300 / 72, grayscale=True).to_numpy().squeeze()
    assert unused == [] and np.abs(np.subtract(grey.shape, seen.shape)).max() <= 1
    assert (grey < 80).sum() == pytest.approx((seen < 80).sum(), rel=0.05)


def pieces(pdf, pixels, rows, columns):
    height, width = pixels.shape
    scale, content = pdf.width / width, ""
    for ys in np.array_split(np.arange(height), rows):
        for xs in np.array_split(np.arange(width), columns):
            box = np.array([xs[0], height - 1 - ys[-1], len(xs), len(ys)]) * scale
            content += pdf.place(pdf.image(pixels[np.ix_(ys, xs)]), box.tolist())
    return content


def masked(pdf, leaf, key, mask):
    return pdf.place(pdf.image(leaf.plain(0), f"/{key} {pdf.image(mask)}"))


LAYERS = {
    "a stencil": lambda pdf, leaf: pdf.place(pdf.image(leaf.ink)),
    "stencils": lambda pdf, leaf: pieces(pdf, leaf.ink, 9, 4),
    "two stencils": lambda pdf, leaf: pieces(pdf, leaf.ink, 1, 2),
    "a mask": lambda pdf, leaf: masked(pdf, leaf, "Mask", leaf.ink),
    "a soft mask": lambda pdf, leaf: masked(pdf, leaf, "SMask", leaf.ink * 255),
    "a mask in a form": lambda pdf, leaf: pdf.do(pdf.form(masked(pdf, leaf, "Mask", leaf.ink))),
}


@ways(LAYERS, "plain", "a ghost", "under a watermark")
def test_the_sharpest_layer_keeps_every_pixel(tmp_path, kind, way, seed):
    leaf, pdf, _ = start(seed)
    paper = leaf.coarse(leaf.grey) if way == "a ghost" else leaf.plain(leaf.paper)
    content = pdf.place(pdf.image(paper)) + LAYERS[kind](pdf, leaf)
    if is_marked := way == "under a watermark":
        content += turned(logo(pdf, "Library", "SMask", 50), leaf, 40)
    grey, unused, _ = read(pdf.page(content), tmp_path)
    assert unused == ([WATERMARK] if is_marked else [])
    assert np.array_equal(grey <= 2, leaf.ink)
    if way != "a ghost":
        assert_same(grey, np.where(leaf.ink, 0, leaf.paper))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
def test_print_that_is_shared_between_two_layers(tmp_path, share, seed):
    leaf, pdf, _ = start(seed)
    count, blots = cv2.connectedComponents(cv2.dilate(leaf.ink.astype(np.uint8), np.ones((3, 3))))
    upper = leaf.ink & (np.random.default_rng(seed).random(count) < share)[blots]
    lower = pdf.place(pdf.image(np.where(leaf.ink & ~upper, 0, leaf.paper)))
    grey, unused, _ = read(pdf.page(lower + masked(pdf, leaf, "Mask", upper)), tmp_path)
    assert_same(grey, np.where(leaf.ink, 0, leaf.paper))
    assert unused == []


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("rows", "columns"), [(1, 1), (3, 1), (40, 1), (6, 5)])
def test_a_scan_in_strips_or_tiles(tmp_path, rows, columns, seed):
    leaf, pdf, _ = start(seed)
    grey, unused, _ = read(pdf.page(pieces(pdf, leaf.grey, rows, columns)), tmp_path)
    assert_same(grey, leaf.grey)
    assert unused == []


def test_a_scan_that_covers_another(tmp_path):
    leaf, pdf, scan = start(0)
    grey, unused, _ = read(
        pdf.page(pdf.place(pdf.image(leaf_of(1).grey[::2, ::2])) + scan), tmp_path
    )
    assert_same(grey, leaf.grey)
    assert unused == []


@pytest.mark.parametrize("turns", range(4))
def test_a_scan_stays_sharp_on_a_turned_and_cropped_page(tmp_path, turns):
    leaf, pdf, scan = start(0)
    keys = f"/Rotate {90 * turns}/CropBox[10.37 7.71 {leaf.width - 3.3} {leaf.height - 5.1}]"
    grey = np.rot90(read(pdf.page(scan, keys), tmp_path).grey, turns)
    tables = [p[np.ix_((p < 128).any(axis=1), (p < 128).any(axis=0))] for p in (grey, leaf.grey)]
    assert_same(*tables)


@pytest.mark.parametrize("key", ["Mask", "SMask"])
def test_a_mask_counts_towards_the_limit(tmp_path, monkeypatch, key):
    leaf, pdf, _ = start(0)
    content = masked(pdf, leaf, key, leaf.ink if key == "Mask" else leaf.ink * 255)
    path = pdf.page(content + text(1, 9, 9)).save(tmp_path / "page.pdf")
    assert PageImage(path, 1, in_pdf=True).grey().shape == leaf.grey.shape
    monkeypatch.setattr(limits, "MAX_PIXELS", leaf.grey.size - 1)
    with pytest.raises(LimitError, match=f"{len(leaf.grey):,} pixels"):
        images_of(path)
    with pytest.raises(LimitError, match="an image above the limit"):
        list(text_layer.pages(path, "page.pdf", None))


def test_the_watermarks_of_a_book_are_one_item_that_does_not_fail(tmp_path, monkeypatch):
    leaf, pdf, scan = start(0)
    for _ in range(3):
        pdf.page(scan + turned(text(NOTICE, -110, 0), leaf, 50))
    pdf.page(scan + patch(*leaf.cell(2, 2)))
    images = images_of(pdf.save(tmp_path / "book.pdf"))
    monkeypatch.setattr(page_reader, "_parts", lambda *arguments: [])
    assert [page_reader.read_page(image).lost_numbers for image in images] == [0, 0, 0, 1]
    items = load_documents.book_of(images, load_documents.ReadOptions()).contents.unchecked
    said = [(item.page, item.reason) for item in items if item.what in ("text", "watermark")]
    assert said == [(4, CORRECTION), (None, f"on 3 pages, {WATERMARK}")]
    assert not items[-1].fails
