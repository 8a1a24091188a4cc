"""Pages as a printer set them and a library spoilt them: rules, fractions, ways up and stamps."""

import io
import random
import re
from pathlib import Path

import numpy as np
import pytest
from drawn_pages import drawn, labelled, serif
from PIL import Image, ImageChops, ImageDraw

from junker_tables.scan.cut import laid_out
from junker_tables.scan.read.images import network
from junker_tables.scan.read.images.files import PageImage
from junker_tables.scan.read.images.page import read_page
from junker_tables.scan.read.images.rules import Ruling
from junker_tables.scan.read.images.segments import segments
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


def test_a_blank_row_and_a_blank_column_are_known_by_their_rules(cli):
    cells = [["0", *row[1:]] for row in cells_of(cli, 35)[:-1]] + [["0"] * 5]
    rows = [row[1:] for row in labelled(cells)[1:]]
    page = drawn([("Nr. 35.", rows)], random.Random(0), SIZE, rules=True)
    assert findings(cli, page) == {35: ({(0, 0): "", (4, 4): ""}, set())}


def test_the_boxes_of_the_labels_hold_the_labels_and_no_entry(cli):
    for rules in True, False:
        page_of(35, cells_of(cli, 35), random.Random(0), rules=rules, skew=0).save("page.png")
        (sheet,) = laid_out(read_page(PageImage(Path("page.png"), None))).parts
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
