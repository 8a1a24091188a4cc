"""Pages as a printer set them and a library spoilt them: rules, fractions, ways up and stamps."""

import io
import random
import re
from itertools import zip_longest
from pathlib import Path

import numpy as np
import pytest
from drawn_pages import drawn, labelled, serif
from pdf_files import Pdf
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageOps

from junker_tables.scan import load_documents
from junker_tables.scan.cut import with_cells
from junker_tables.scan.model import Glyph, Glyphs, Page, Rule, Stains
from junker_tables.scan.read.images import network
from junker_tables.scan.read.images.files import PageImage
from junker_tables.scan.read.images.inked_regions import segments
from junker_tables.scan.read.images.page import read_page
from junker_tables.scan.read.images.rule_detection import Ruling
from support import rows_of

SIZE = 30
WITH_FRACTIONS = 20, 26, 32, 34, 38, 44, 46, 48


def cells_of(cli, number):
    return [row[1:] for row in rows_of(cli, number)[1:]]


def page_of(number, cells, rng, **looks):
    return drawn([(f"Nr. {number}.", labelled(cells))], rng, SIZE, **looks)


def findings(cli, page, stamped=False):
    """For each table the cells that differ, with what was read there, and those that are unread."""
    page.save("page.png")
    facts = cli("diff", "page.png", "--format", "json").facts(1)
    assert all(stamped and "a mark beside" in item["reason"] for item in facts["unchecked"])
    assert not any(table["surplus"] for table in facts["tables"])
    return {
        table["number"]: (
            {(c["row"] - 1, c["column"] - 1): c["scanned"] for c in table["cells"]},
            {(c["row"] - 1, c["column"] - 1) for c in table["unread"]},
        )
        for table in facts["tables"]
    }


def with_a_wrong_fraction(cells, rng):
    places = [(i, j) for i, row in enumerate(cells) for j, cell in enumerate(row) if "/" in cell]
    i, j = rng.choice(places)
    cells[i][j] = rng.choice([cells[i][j].partition("/")[0] + "/7", "-5/9"])
    return {(i, j): cells[i][j]}


def some_swept(cases):
    first, *rest = cases
    return [first, *(pytest.param(*case, marks=pytest.mark.sweep) for case in rest)]


@pytest.mark.parametrize(
    ("rules", "bars", "seed"),
    some_swept([(r, b, seed) for seed in range(4) for r in (True, False) for b in (False, True)]),
)
def test_two_numbers_above_each_other_are_a_fraction(cli, rules, bars, seed):
    rng = random.Random(f"{rules} {bars} {seed}")
    cells = cells_of(cli, number := rng.choice(WITH_FRACTIONS))
    error = with_a_wrong_fraction(cells, rng)
    gaps = rng.uniform(0.15, 0.5), rng.uniform(0.8, 1.05)
    page = page_of(number, cells, rng, rules=rules, bars=bars, gaps=gaps)
    assert findings(cli, page) == {number: (error, set())}


@pytest.mark.sweep
@pytest.mark.parametrize("rules", [True, False])
def test_a_fraction_may_be_as_high_as_one_in_a_display(cli, rules):
    rng, cells = random.Random(0), cells_of(cli, 46)
    error = with_a_wrong_fraction(cells, rng)
    page = page_of(46, cells, rng, rules=rules, bars=False, gaps=(0.7, 1.25))
    assert findings(cli, page) == {46: (error, set())}


@pytest.mark.parametrize(
    ("angles", "rules"),
    some_swept([(a, r) for r in (True, False) for a in ((0, 90), (270, 0), (90, 270), (180, 90))]),
)
def test_each_table_has_its_own_way_up(cli, angles, rules):
    rng = random.Random(f"{angles} {rules}")
    page, left, due = Image.new("L", (2000, 1100), 225), 0, {}
    for number, angle in zip(rng.sample(WITH_FRACTIONS[:5], 2), angles, strict=True):
        cells = cells_of(cli, number)
        due[number] = with_a_wrong_fraction(cells, rng), set()
        part = page_of(number, cells, rng, rules=rules, skew=0).rotate(angle, expand=True)
        page.paste(part, (left, 0))
        left += part.width
    assert findings(cli, page) == due


def middle_of(row, column):
    """Of the last digit of an entry in Nr. 41, on a page without skew."""
    return SIZE * (2 + 2.6 * (column + 2) - 0.7), SIZE * (3.2 + 1.6 * (row + 1.5))


def under_text(page, middle, grey, rng):
    """A watermark that is part of the picture, and runs through that point."""
    mark = Image.new("L", page.size, 255)
    ImageDraw.Draw(mark).text(middle, "Download from The Library", grey, serif(SIZE), "mm")
    return ImageChops.multiply(
        page, mark.rotate(rng.uniform(50, 70), Image.BICUBIC, False, middle, fillcolor=255)
    )


def under_blot(page, middle, grey, rng):
    """It hides what is under it."""
    (x, y), reach = middle, SIZE * rng.uniform(0.6, 0.8)
    ImageDraw.Draw(page).ellipse((x - 1.4 * reach, y - reach, x + reach, y + reach), grey)
    return page


@pytest.mark.parametrize(
    ("spoilt", "grey", "place", "printed"),
    some_swept(
        [
            (spoilt, grey, place, printed)
            for spoilt in (under_text, under_blot)
            for grey in (130, 30)
            for place, printed in (((6, 0), "1"), ((4, 2), "7"), ((1, 4), "-3"), ((0, 5), "8"))
        ]
    ),
)
def test_an_error_under_a_stamp_does_not_pass(cli, spoilt, grey, place, printed):
    rng = random.Random(f"{grey} {place}")
    cells = cells_of(cli, 41)
    cells[place[0]][place[1]] = printed
    page = page_of(41, cells, rng, rules=True, skew=0)
    page = spoilt(page, middle_of(*place), grey, rng)
    ((differing, unread),) = findings(cli, page, stamped=True).values()
    assert place in unread and not differing and len(unread) <= 14


def pale_layer(page, draw):
    layer = Image.new("L", page.size, 255)
    draw(ImageDraw.Draw(layer))
    return ImageChops.multiply(page, layer.filter(ImageFilter.GaussianBlur(0.6)))


@pytest.mark.parametrize(
    ("grey", "rules"), some_swept([(g, r) for g in (0.2, 0.15, 0.27, 0.35) for r in (False, True)])
)
def test_pale_print_is_not_blank(cli, grey, rules):
    def draw(pen):
        shade = round(255 * (1 - grey))
        pen.text(middle_of(6, 2), "1", shade, serif(SIZE), "mm")
        x, y = middle_of(1, 4)
        pen.line((x - 1.1 * SIZE, y, x - 0.5 * SIZE, y), shade, 2)

    page = page_of(41, cells_of(cli, 41), random.Random(grey), rules=rules, skew=0)
    ((differing, unread),) = findings(cli, pale_layer(page, draw)).values()
    assert {*differing, *unread} == {(6, 2), (1, 4)}


def with_its_back(page, blur, rng):
    cells = [[str(rng.randint(-9, 19)) for _ in range(7)] for _ in range(7)]
    back = ImageOps.mirror(page_of(42, cells, rng, rules=False)).resize(page.size)
    back = back.filter(ImageFilter.GaussianBlur(blur))
    return ImageChops.multiply(page, back.point(lambda grey: 255 - max(225 - grey, 0) * 0.2))


def with_a_pale_stamp(page, blur, rng):
    return under_text(page, middle_of(5, 1), 210, rng)


@pytest.mark.parametrize(
    ("spoilt", "blur", "most_unread"),
    some_swept([(with_its_back, 0, 0), (with_its_back, 2, 0), (with_a_pale_stamp, 0, 3)]),
)
def test_the_back_of_the_leaf_and_a_pale_stamp_do_not_flood_a_page(cli, spoilt, blur, most_unread):
    rng, cells = random.Random(blur), cells_of(cli, 41)
    cells[0][5] = "8"
    page = spoilt(page_of(41, cells, rng, rules=True, skew=0), blur, rng)
    ((differing, unread),) = findings(cli, page).values()
    assert differing == {(0, 5): "8"} and len(unread) <= most_unread


def test_all_cells_of_an_absent_half_are_unread_and_its_zeros_too(cli):
    cells = [row[1:] for row in rows_of(cli, 47)[1:]]
    size, width = len(cells), len(cells) - 4
    drawn([("Nr. 47.", labelled([row[:width] for row in cells]))], random.Random(0)).save("p.png")
    (table,) = cli("diff", "p.png", "--format", "json").facts(1)["tables"]
    absent = {(i, j) for i in range(size) for j in range(width, size)}
    assert any(cells[i][j] == "0" for i, j in absent) and not table["cells"]
    assert absent <= {(cell["row"] - 1, cell["column"] - 1) for cell in table["unread"]}


def test_a_turned_heading_alone_is_enough_to_be_noticed(cli):
    rng, page = random.Random(0), Image.new("L", (1000, 500), 225)
    page.paste(page_of(35, cells_of(cli, 35), rng, rules=True, skew=0))
    heading = drawn([("Nr. 6.", [["", ""]])], rng, SIZE, rules=False, skew=0)
    page.paste(heading.rotate(90, expand=True), (700, 60))
    page.save("page.png")
    (item,) = cli("diff", "page.png", "--format", "json").facts(1)["unchecked"]
    assert item["heading"] == "Nr. 6"


@pytest.mark.sweep
@pytest.mark.parametrize("rules", [True, False])
@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_turned_table_of_one_cell_is_checked(cli, angle, rules):
    rng, page = random.Random(angle), Image.new("L", (1200, 600), 225)
    page.paste(page_of(35, cells_of(cli, 35), rng, rules=rules, skew=0))
    small = page_of(6, [["-1"]], rng, rules=rules, skew=0)
    page.paste(small.rotate(angle, expand=True), (750, 60))
    assert findings(cli, page) == {35: ({}, set()), 6: ({(0, 0): "-1"}, set())}


@pytest.mark.parametrize(
    ("number", "quad"), some_swept([(n, quad) for n in (42, 37, 44) for quad in (1, 0.6, 1.5)])
)
def test_whatever_stands_in_one_box_is_one_cell(cli, number, quad):
    cells = cells_of(cli, number)
    cells[1][1] = "-7"
    page = page_of(number, cells, random.Random(number), rules=True, quad=quad)
    assert findings(cli, page) == {number: ({(1, 1): "-7"}, set())}


@pytest.mark.parametrize(("first", "belief"), [("8", 0.35), ("a", 0.8)])
def test_a_label_that_looks_like_a_number_is_no_entry_of_a_tiny_table(first, belief):
    """Three tables of one cell stand close together. The glyphs are as the network gives s₁."""
    glyphs, rules = [], []

    def write(text, x, y, letters=()):
        for k, (sign, letter) in enumerate(zip_longest(text, letters, fillvalue=0)):
            glyphs.append(Glyph(sign, x + 15 * k, y, 14, SIZE, 1, 1, letter, k == 0))

    for k, left in enumerate([100, 280, 460]):
        write("Nr.", left + 25, 60, [1, 1])
        write(f"{k + 1}.", left + 90, 60)
        for x, y, is_clear in (left + 95, 132, k != 1), (left + 25, 196, k == 1):
            write("aa" if is_clear else f"{first}1", x, y, [1, 1] if is_clear else [belief])
        write(str(k + 5), left + 102, 196)
        for step in range(3):
            x, y = left + 68 * step, 100 + 64 * step
            rules.append(Rule(True, np.linspace((left, y), (left + 136, y), 4), k))
            rules.append(Rule(False, np.linspace((x, 100), (x, 228), 4), k))
    no_stains, paper = Stains(np.zeros((0, 2)), np.zeros((0, 2))), np.zeros((320, 720), np.uint8)
    sheets = with_cells(Page([Glyphs(glyphs, rules, no_stains, SIZE, paper)])).parts
    assert [(sheet.heading.number, sheet.cells) for sheet in sheets] == [
        ("1", [["5"]]),
        ("2", [["6"]]),
        ("3", [["7"]]),
    ]


def inked_in(sheet, box):
    """The width of the print in a box of the picture."""
    left, top, right, bottom = box
    pixels = np.asarray(Image.open(io.BytesIO(sheet.picture.jpeg)))[top:bottom, left:right]
    return np.ptp(np.flatnonzero((pixels[8:-8] < 120).any(axis=0))) / sheet.picture.width


@pytest.mark.parametrize("on_the_right", [True, pytest.param(False, marks=pytest.mark.sweep)])
def test_labels_are_cut_out_whole_without_rules_and_on_either_side(cli, on_the_right):
    cells = [["" if cell == "0" else cell for cell in row] for row in cells_of(cli, 35)]
    rows = [["", *["xaxa"] * 5], *(["xaxa", *row] for row in cells)]
    if on_the_right:
        rows = [["", *row[1:], row[0]] for row in rows]
    drawn([("Nr. 35.", rows)], random.Random(0), SIZE, rules=False, skew=0).save("page.png")
    (sheet,) = with_cells(read_page(PageImage(Path("page.png"), None))).parts
    widths = [inked_in(sheet, box) for row in sheet.cells for cell in row for box in cell.labels]
    digit = inked_in(sheet, sheet.cells[0][0].box)
    assert len(widths) == 50 and min(widths) > 0.95 * max(widths) > 3 * digit


def with_figure(cli, live, picture=None):
    """A page of a PDF. A tenth of it is a scan, by default of Nr. 35 with a wrong cell."""
    if picture is None:
        cells = cells_of(cli, 35)
        cells[1][3] = "7"
        picture = page_of(35, cells, random.Random(0), rules=True)
    pdf = Pdf(900, 600)
    figure = pdf.place(pdf.image(np.asarray(picture)), (90, 60, *np.divide(picture.size, 2.5)))
    texts = (f"BT {mode} Tr /F 10 Tf {x} {y} Td ({text}) Tj ET " for text, x, y, mode in live)
    return pdf.page(figure + "".join(texts)).save(Path("page.pdf"))


def in_type(cli, number):
    return [
        (text, 20 + 120 * j, 560 - 30 * i, 0)
        for i, row in enumerate(rows_of(cli, number))
        for j, text in enumerate(row)
        if text != "0"
    ]


BESIDE_A_FIGURE = {
    "table": (lambda cli: in_type(cli, 36), {36: []}),
    "footer": (lambda cli: [("Downloaded from the Library on 12 May 2020", 90, 20, 0)], {}),
    "page number": (lambda cli: [("17", 450, 20, 0)], {}),
    "text of OCR": (
        lambda cli: [(t, x / 4 + 90, y / 2 - 100, 3) for t, x, y, _ in in_type(cli, 35)],
        {},
    ),
}


@pytest.mark.parametrize(("beside",), some_swept([(name,) for name in BESIDE_A_FIGURE]))
def test_a_scan_on_part_of_a_page_with_live_text_is_read(cli, beside):
    live, others = BESIDE_A_FIGURE[beside]
    facts = cli("diff", with_figure(cli, live(cli)), "--format", "json").facts(1)
    wrong = [(t["number"], [(c["row"], c["column"]) for c in t["cells"]]) for t in facts["tables"]]
    assert wrong == [(35, [(2, 4)]), *others.items()]
    assert all("watermark" in item["reason"] for item in facts["unchecked"])


def test_a_picture_without_a_table_is_listed_and_does_not_fail(cli):
    path = with_figure(cli, in_type(cli, 36), Image.linear_gradient("L"))
    facts = cli("diff", path, "--format", "json").facts(0)
    assert [table["number"] for table in facts["tables"]] == [36]
    assert ["in the picture" in item["reason"] for item in facts["unchecked"]] == [True]


@pytest.mark.parametrize("cure", ["--source", "pip install"])
def test_a_figure_that_is_not_read_is_listed_with_the_cure(cli, monkeypatch, cure):
    monkeypatch.setattr(load_documents, "_reads_images", lambda: cure == "--source")
    options = ["--source", "typed"] if cure == "--source" else []
    outcome = cli("diff", with_figure(cli, in_type(cli, 36)), *options, "--format", "json")
    (item,) = outcome.facts(0)["unchecked"]
    assert item["page"] == 1 and "may hold a table" in item["reason"] and cure in item["reason"]


@pytest.mark.sweep
def test_a_refusal_names_the_table_that_was_not_identified(cli):
    rng = random.Random(0)
    cells = [[str(rng.randint(11, 99)) for _ in range(3)] for _ in range(4)]
    tables = [("Nr. 35.", labelled(cells_of(cli, 35))), ("Nr. 37.", labelled(cells))]
    drawn(tables, rng, SIZE, rules=True).save("page.png")
    assert cli("diff", "page.png", "--weight", "3,1", "--kind", "a").refused("Under 'Nr. 37'")


def test_a_blank_row_and_a_blank_column_are_known_by_their_rules(cli):
    cells = [["0", *row[1:]] for row in cells_of(cli, 35)[:-1]] + [["0"] * 5]
    rows = [row[1:] for row in labelled(cells)[1:]]
    page = drawn([("Nr. 35.", rows)], random.Random(0), SIZE, rules=True)
    assert findings(cli, page) == {35: ({(0, 0): "", (4, 4): ""}, set())}


def test_the_boxes_of_the_labels_hold_the_labels_and_no_entry(cli):
    for rules in True, False:
        page_of(35, cells_of(cli, 35), random.Random(0), rules=rules, skew=0).save("page.png")
        (sheet,) = with_cells(read_page(PageImage(Path("page.png"), None))).parts
        pixels = np.asarray(Image.open(io.BytesIO(sheet.picture.jpeg)))
        first = sheet.cells[0][0].box
        for cell in (cell for row in sheet.cells for cell in row):
            beside, above = cell.labels
            assert beside[1::2] == pytest.approx(cell.box[1::2], abs=3)
            assert above[::2] == pytest.approx(cell.box[::2], abs=3)
            assert beside[2] < first[0] + SIZE / 2 and above[3] < first[1] + SIZE / 2
            for left, top, right, bottom in cell.labels:
                assert (pixels[top + 8 : bottom - 8, left + 8 : right - 8] < 120).sum() > 60
                assert bottom - top < 3 * SIZE


def test_the_network_reads_all_ink_but_no_blank_paper_and_no_rule():
    rng = random.Random(0)
    ink = np.zeros((1600, 1200), np.uint8)
    ink[100:1500:200, 100:1100], ink[100:1500, 100:1101:200] = 255, 255
    blots = [(200 * rng.randint(1, 6), 200 * rng.randint(1, 5)) for _ in range(12)]
    for y, x in blots:
        ink[y : y + 20, x : x + 14] = 255
    read = np.zeros(ink.shape, int)
    for left, top, right, bottom in segments(ink, Ruling(ink).covered):
        assert not (left % network.GRID or top % network.GRID)
        read[top:bottom, left:right] += 1
    assert all(read[y : y + 20, x : x + 14].all() for y, x in blots)
    assert read.max() == 1 and read.mean() < 0.02


@pytest.mark.sweep
@pytest.mark.parametrize(
    "options", [["--number", 48], ["--number", "44,48"], ["--weight", "2,2", "--kind", "f"]]
)
def test_an_error_does_not_advise_the_option_that_was_given(cli, options):
    rng = random.Random(0)
    cells = [[str(rng.randint(11, 99)) for _ in range(4)] for _ in range(4)]
    drawn([("", labelled(cells))], rng).save("page.png")
    outcome = cli("diff", "page.png", *options)
    assert outcome.refused("page.png")
    assert not set(re.findall("--[a-z]+", outcome.err)) & set(options)
