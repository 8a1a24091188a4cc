"""The benchmark's generator of pages, and its count of what `diff` found there."""

import importlib
import random
from types import SimpleNamespace

import cv2
import numpy as np
import pypdfium2
import pytest

from junker_tables.scan.model import Heading, Unchecked
from support import ROOT, needs

typesets = needs("lualatex", "fc-list")


@pytest.fixture
def printing(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    importlib.import_module("printing.scoring")
    return importlib.import_module("printing")


def rendered(pdf, dpi):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[0].render(scale=dpi / 72, grayscale=True).to_numpy().copy()


def marks_of(printing, cell, **typography):
    """The boxes (x, y, width, height) of the lowest mark on the page and those above it."""
    style = printing.Style("Latin Modern Roman", old_style=False, rules=False)
    typography = printing.Typography(**typography)
    pdf = printing.typeset({1: [[cell]]}, style, random.Random(1), (12, 9), typography)
    ink = (rendered(pdf, 600) < 128).astype(np.uint8)
    boxes = cv2.connectedComponentsWithStats(ink)[2][1:, :4].tolist()
    boxes.sort(key=lambda box: box[1])
    middle = boxes[-1][0] + boxes[-1][2] // 2
    return [box for box in boxes if box[0] <= middle < box[0] + box[2]]


def test_no_held_out_setting_is_used_in_tuning(printing):
    def settings(*names):
        books = [book for name in names for book in printing.SETS[name]]
        values = [
            v for b in books for v in (b.style.typeface, *b.typography, b.watermark, b.layers)
        ]
        return {repr(value) for value in values if value not in (None, printing.Bar())}

    assert not settings("tuning", "plain") & settings("held-out", "held-plain")


@typesets
def test_the_gaps_of_a_fraction_vary_independently(printing):
    def gaps(above, below):
        *_, top, bar, bottom = marks_of(printing, "1/4", gaps=printing.Gaps(above, below))
        return bar[1] - top[1] - top[3], bottom[1] - bar[1] - bar[3]

    (wide_above, tight_below), (tight_above, wide_below) = gaps(0.4, 0.05), gaps(0.05, 0.4)
    assert min(wide_above, wide_below) > 3 * max(tight_above, tight_below) > 0


@typesets
def test_a_lost_bar_leaves_the_digits_in_their_places(printing):
    *before, _, bottom = marks_of(printing, "1/4")
    assert marks_of(printing, "1/4", bar=printing.Bar(lost=1)) == [*before, bottom]


@typesets
def test_a_table_is_turned_with_its_heading(printing):
    style = printing.Style("Latin Modern Roman", old_style=False, rules=True)
    for angle in (90, -90):
        typography = printing.Typography(turning=printing.Turning(1, (angle,)))
        tables = {14: printing.entries(14)}
        pdf = printing.typeset(tables, style, random.Random(1), (12, 12), typography)
        with pypdfium2.PdfDocument(pdf) as document:
            text = document[0].get_textpage()
            start = text.get_text_range().index("Nr.")
            (x, y, *_), (next_x, next_y, *_) = map(text.get_charbox, (start, start + 1))
        assert (next_y - y) * angle > 0 and abs(next_y - y) > abs(next_x - x)


@pytest.fixture
def jpeg():
    page = np.full((400, 600, 3), 225, np.uint8)
    cv2.putText(page, "1 2 3", (50, 200), cv2.FONT_HERSHEY_SIMPLEX, 2, (30, 30, 30), 3)
    return cv2.imencode(".jpg", page)[1].tobytes()


@pytest.mark.parametrize("mask", ["stencil", "Mask", "SMask"])
def test_layers_show_the_page_that_they_were_made_of(printing, jpeg, mask):
    def ink(layers):
        page = printing.page_images.picture_page(jpeg, 288, layers)
        return rendered(printing.pdf_files.pdf_of([page]), 288) < 128

    whole, layered = ink(None), ink(printing.Layers(mask))
    assert (whole & layered).sum() > 0.75 * (whole | layered).sum()


def test_a_watermark_looks_the_same_live_and_as_ink(printing, jpeg):
    mark, watermarks = printing.Watermark(live=True), printing.watermarks
    plain = printing.page_images.picture_page(jpeg, 288)
    live = watermarks.with_live_watermark(plain, mark, random.Random(1))
    inked = watermarks.with_ink_watermark(jpeg, 288, mark, random.Random(1))
    pages = plain, live, printing.page_images.picture_page(inked, 288)
    pdfs = [printing.pdf_files.pdf_of([page]) for page in pages]
    texts = [pypdfium2.PdfDocument(pdf)[0].get_textpage().get_text_range() for pdf in pdfs]
    assert ["Harvard" in text for text in texts] == [False, True, False]
    before, *after = (rendered(pdf, 288) < 180 for pdf in pdfs)
    first, second = (dark & ~before for dark in after)
    assert (first & second).sum() > 0.7 * (first | second).sum() > 0


def finding(number, page, differences=(), unread=(), surplus=()):
    cells = SimpleNamespace(
        key=SimpleNamespace(number=number),
        placements=[SimpleNamespace(sheet=SimpleNamespace(file="book.pdf", page=page))],
        differences=[SimpleNamespace(row=i, column=j) for i, j in differences],
        unread=unread,
        surplus=surplus,
    )
    return SimpleNamespace(cells=cells)


def test_each_table_and_each_error_is_counted_once(printing):
    """Nr. 2 is listed by its number and Nr. 4 by its place. Nr. 6 is not mentioned."""
    survey = SimpleNamespace(
        tables=[
            finding(1, 1, differences=[(0, 0), (0, 1)], surplus=["7"]),
            finding(3, 2, unread=[(0, 0), (1, 1)]),
            finding(5, 4),
        ],
        unchecked=[
            Unchecked("heading", "", "book.pdf", 1, Heading(number="2")),
            Unchecked("table", "", "book.pdf", 3),
            Unchecked("table", "", "book.pdf", 3),
        ],
    )
    tables = {number: [["1", ""], ["2", "3"]] for number in range(1, 7)}
    count = printing.scoring.score(survey, tables, {(number, 0, 0) for number in tables})
    assert [count[f"tables_{key}"] for key in ("checked", "listed", "missed")] == [3, 2, 1]
    assert [count[f"errors_{key}"] for key in ("listed", "unread", "passed")] == [1, 3, 2]
    assert (count["right"], count["right_non_zero"]) == (18, 12)
    assert (count["right_listed"], count["right_unread"]) == (2, 10)
