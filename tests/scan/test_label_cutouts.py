"""The labels of an image in the HTML report, as Chromium shows them.

Most pages here are made without the network. Each label is a patch whose grey says which it is.
"""

import io
import random
from pathlib import Path

import numpy as np
import pytest
from drawn_pages import drawn, labelled
from PIL import Image, ImageDraw

from junker_tables.scan import compare
from junker_tables.scan.model import Cell, Contents, Heading, LabelBoxes, Picture, Sheet
from support import as_text, needs, rows_of

pytestmark = needs("chromium")

SIDE, MARGIN = 40, 120  # of a cell, and of the strips that hold the labels
WHITE, STEP = 250, 8  # the grey of a label is its number times the step
COLUMN = 15  # the labels above the table are numbered from here on


def cells_of(cli, number):
    return [["" if cell == "0" else cell for cell in row[1:]] for row in rows_of(cli, number)[1:]]


def sheet_of(rows, heading=None, row_labels=True, first_column=0, header=MARGIN):
    """The top quarter of each label in the header is white, which shows how it is turned."""
    width, height = MARGIN + SIDE * len(rows[0]), header + SIDE * len(rows)
    noise = np.random.default_rng(0).integers(200, WHITE, (height, width), np.uint8)
    image, cells = Image.fromarray(noise), []
    pen = ImageDraw.Draw(image)
    for i, row in enumerate(rows):
        cells.append([])
        for j, text in enumerate(row):
            x, y = MARGIN + SIDE * j, header + SIDE * i
            beside, above = (0, y, MARGIN, y + SIDE), (x, 0, x + SIDE, header)
            pen.rectangle(beside, STEP * i)
            pen.rectangle(above, STEP * (COLUMN + first_column + j))
            pen.rectangle((x, 0, x + SIDE, header // 4), WHITE)
            cell = Cell.of(text, box=(x, y, x + SIDE, y + SIDE))
            cell.labels = LabelBoxes(beside if row_labels else None, above)
            cells[-1].append(cell)
    image.save(stream := io.BytesIO(), "JPEG", quality=90)
    picture = Picture(stream.getvalue(), width, height, row_labels)
    return Sheet(Heading(number=heading and str(heading)), [], [], cells, picture=picture)


@pytest.fixture
def report_on(cli, visit, monkeypatch):
    """The report on a page in which the reader has found these sheets."""

    def report(sheets, *options):
        Image.new("L", (50, 50), WHITE).save("page.png")
        book_of = compare.book_of

        def with_sheets(*arguments):
            return book_of(*arguments)._replace(contents=Contents(sheets))

        monkeypatch.setattr(compare, "book_of", with_sheets)
        outcome = cli("diff", "page.png", "--format", "html", *options)
        assert outcome.status in (0, 1), outcome.err
        Path("report.html").write_text(outcome.out, encoding="utf-8")
        return visit("report.html")

    return report


def pixels_of(element):
    return np.asarray(Image.open(io.BytesIO(element.screenshot())).convert("L"))


def shown(place, side=None):
    """For each line, the numbers of the labels that are cut out for it. One screenshot has all."""
    lines = place.locator(f".pair[data-line-of={side}]" if side else ".pair")
    middles = """lines => lines.map(line => [...line.querySelectorAll("svg")].map(cutout => {
        const box = cutout.getBoundingClientRect();
        return [scrollX + box.x + box.width / 2, scrollY + box.y + box.height / 2];
    }))"""
    lines.page.evaluate("scrollTo(0, 0)")
    page = Image.open(io.BytesIO(lines.page.screenshot(full_page=True))).convert("L")
    return [
        [round(page.getpixel((int(x), int(y))) / STEP) for x, y in line]
        for line in lines.evaluate_all(middles)
    ]


def in_turn(count, first=0):
    return [[first + k] for k in range(count)]


def test_an_identical_table_has_its_labels_and_only_their_strips(cli, report_on):
    sheet = sheet_of(cells_of(cli, 48), 48)
    report = report_on([sheet])
    labels = report.locator("#labels")
    assert "identical" in report.locator("section h3").inner_text()
    assert (shown(labels, "row"), shown(labels, "column")) == (in_turn(9), in_turn(9, COLUMN))
    right = labels.locator(".right").all_inner_texts()
    assert (right[8], right[17]) == ("Σx1x2y3y4", "a1122")
    addresses = [image.get_attribute("href") for image in report.locator("image").all()]
    assert len(addresses) == 2 and len("".join(addresses)) < len(sheet.picture.jpeg) / 2


def test_a_cell_has_its_two_labels_and_the_picture_is_embedded_once(cli, report_on):
    cells = cells_of(cli, 48)
    cells[3][5] = "77"
    report = report_on([sheet_of(cells, 48)])
    assert shown(report.locator("#cases")) == [[3], [COLUMN + 5]]
    assert report.locator("#cases .right").all_inner_texts()[1] == "a11a22"
    assert Path("report.html").read_text("utf-8").count("data:image/") == 1
    report.set_viewport_size({"width": 390, "height": 700})
    assert report.evaluate("document.documentElement.scrollWidth") == 390


def test_the_right_page_takes_its_row_labels_from_the_left(cli, report_on):
    cells = cells_of(cli, 48)
    cells[3][7] = "77"
    left = sheet_of([row[:5] for row in cells], 48)
    right = sheet_of([row[5:] for row in cells], row_labels=False, first_column=5)
    report = report_on([left, right])
    labels = report.locator("#labels")
    assert (shown(labels, "row"), shown(labels, "column")) == (in_turn(9), in_turn(9, COLUMN))
    assert shown(report.locator("#cases")) == [[3], [COLUMN + 7]]


def test_exchanged_rows_come_with_their_labels(cli, report_on):
    cells = cells_of(cli, 48)
    cells[4], cells[5] = cells[5], cells[4]
    faults = report_on([sheet_of(cells, 48)]).locator("#cases")
    assert shown(faults) == [[4], [5]]
    notes = faults.locator(".differs").all_inner_texts()
    assert notes == ["has the entries of row 6", "has the entries of row 5"]


def test_a_missing_row_moves_no_other_label(cli, report_on):
    cells = cells_of(cli, 48)
    labels = report_on([sheet_of(cells[:3] + cells[4:], 48)]).locator("#labels")
    assert shown(labels, "row") == [*in_turn(3), [], *in_turn(5, 3)]
    assert "not found on the page" in labels.locator(".pair").nth(3).inner_text()


def test_an_added_row_stands_where_it_is_printed(cli, report_on):
    cells = cells_of(cli, 48)
    cells.insert(3, ["", "71", "72", "73", "", "", "", "", ""])
    report = report_on([sheet_of(cells, 48)])
    assert shown(report.locator("#labels"), "row") == in_turn(10)
    assert "has no such row" in report.locator("#labels .pair").nth(3).inner_text()
    assert shown(report.locator("#cases li").first) == [[3]]
    assert shown(report.locator("#cases li").nth(1)) == [[3], [COLUMN + 1]]


def test_a_table_in_another_order(cli, report_on):
    cells = [row[::-1] for row in cells_of(cli, 54)[::-1]]
    labels = report_on([sheet_of(cells)], "--number", 54).locator("#labels")
    assert shown(labels, "row") == in_turn(7)[::-1]
    assert shown(labels, "column") == in_turn(7, COLUMN)[::-1]


def test_the_rows_of_a_transposed_table_have_the_labels_of_the_header(cli, report_on):
    """Nr. 49 is not symmetric. One that is may as well be taken for a table in reverse order."""
    cells = cells_of(cli, 49)
    cells[1][4] = "77"
    report = report_on([sheet_of(list(zip(*cells, strict=True)))], "--number", 49)
    labels = report.locator("#labels")
    assert (shown(labels, "row"), shown(labels, "column")) == (in_turn(7, COLUMN), in_turn(7))
    assert shown(report.locator("#cases")) == [[COLUMN + 1], [4]]


@pytest.mark.parametrize("header", [MARGIN, SIDE])
def test_a_tall_header_is_turned_and_a_box_turns_it_back(cli, report_on, header):
    report = report_on([sheet_of(cells_of(cli, 48), 48, header=header)])
    box = report.get_by_label("Turn the labels")
    assert box.is_checked() == (header == MARGIN)
    for _ in range(3):
        pixels = pixels_of(report.locator("[data-header-of]").first)
        top_left, top_right, bottom_right = pixels[[4, 4, -4], [4, -4, -4]] > 200
        assert top_right and (bottom_right, top_left) == (box.is_checked(), not box.is_checked())
        box.click()


NUMBERS = [[str(100 + 17 * i + 3 * j) for j in range(4)] for i in range(5)]


def test_the_labels_of_a_transcription_stay_text(report_on):
    names = ["<b>one</b>", "two", "<script>x</script>", "&amp;", "five"]
    rows = [[name, *row] for name, row in zip(names, NUMBERS, strict=True)]
    Path("typed.csv").write_text(as_text([["", "north", "east", "south", "west"], *rows]))
    labels = report_on([sheet_of(NUMBERS)], "--against", "typed.csv").locator("#labels")
    assert labels.locator("[data-line-of=row] .right").all_inner_texts() == names
    assert (shown(labels, "row"), shown(labels, "column")) == (in_turn(5), in_turn(4, COLUMN))


def test_labels_that_are_numbers_are_cut_from_the_cells_around_the_table(report_on):
    rows = [["", *"1234"], *([str(day), *row] for day, row in enumerate(NUMBERS, start=1))]
    Path("typed.csv").write_text(as_text(rows))
    sheet = sheet_of(rows, row_labels=False)
    cutouts = report_on([sheet], "--against", "typed.csv").locator("#labels svg").all()
    corners = [tuple(map(int, svg.get_attribute("viewBox").split()[:2])) for svg in cutouts]
    cells = [row[0] for row in sheet.cells[1:]] + sheet.cells[0][1:]
    assert corners == [cell.box[:2] for cell in cells]


def test_a_text_has_no_labels_to_proofread(cli):
    Path("t.csv").write_text(as_text(rows_of(cli, 30)))
    assert "roofread" not in cli("diff", "t.csv", "--format", "html").out


def test_the_labels_of_a_page_that_is_really_read(cli, visit):
    page = drawn([("Nr. 35.", labelled(cells_of(cli, 35)))], random.Random(0), rules=False)
    page.save("page.png")
    outcome = cli("diff", "page.png", "--format", "html")
    Path("report.html").write_text(outcome.out, encoding="utf-8")
    cutouts = visit("report.html").locator("#labels svg").all()
    assert outcome.status == 0 and len(cutouts) == 10
    assert all((pixels_of(cutout) < 120).mean() > 0.005 for cutout in cutouts)
