"""Pages with broken rules, and with a 1 that has lost its serifs or looks the same upside down."""

import random

import numpy as np
import pytest
from drawn_pages import drawn, labelled, worn_rules
from PIL import Image, ImageDraw

from junker_tables.scan.cut import with_cells
from junker_tables.scan.model import Glyph, Glyphs, Page, Rule, Sheet, Stains
from junker_tables.scan.read.images.network import GRID, Detections
from junker_tables.scan.read.images.network_outputs import BAR
from junker_tables.scan.read.images.orientation_map import orientation_of_each_square
from junker_tables.scan.read.images.rule_detection import Ruling
from junker_tables.scan.read.images.stains import without_stains
from junker_tables.scan.read.images.template_matching import reconsidered
from support import rows_of

SIZE = 30
SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(1, 4))]


def glyph(sign, x, y, present=1.0):
    return Glyph(sign, x, y, 14, SIZE, present, 1, float(sign == "a"), 1)


@pytest.mark.parametrize("horizontals", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_one_and_a_minus_beside_broken_rules_are_listed(cli, seed, horizontals):
    rng, cells = random.Random(seed), [row[1:] for row in rows_of(cli, 63)[1:]]
    places = [(i, j) for i, row in enumerate(cells) for j in range(len(row))]
    errors = dict.fromkeys(rng.sample([(i, j) for i, j in places if cells[i][j] == "0"], 3), "1")
    errors |= dict.fromkeys(rng.sample([(i, j) for i, j in places if cells[i][j] == "1"], 2), "-1")
    for (i, j), text in errors.items():
        cells[i][j] = text
    looks = {"rules": False, "ruler": worn_rules(rng, horizontals), "quad": 0.1}
    drawn([("Nr. 63.", labelled(cells))], rng, SIZE, **looks).save("page.png")
    (table,) = cli("diff", "page.png", "--format", "json").facts(1)["tables"]
    assert {(c["row"] - 1, c["column"] - 1): c["scanned"] for c in table["cells"]} == errors
    assert len(table["unread"]) <= len(places) / 50  # a piece that is a clear 1 stays unread


def test_broken_rules_make_one_frame_for_each_table_though_they_are_in_line():
    ink = np.zeros((800, 1200), np.uint8)
    for left in 100, 580:
        ink[100:103, left : left + 403], ink[700:703, left : left + 403] = 255, 255
        for k, x in enumerate(range(left, left + 401, 100)):
            ink[100:703, x : x + 3] = 255
            ink[150 + 80 * k : 200 + 80 * k, x : x + 3] = ink[600 - 60 * k :, x : x + 3][:50] = 0
    ruling = Ruling(ink)
    assert sorted(box[0] // 100 for box in ruling.frames) == [0, 5]
    assert ruling.mended()[110:690, 101:502:100].all() and not ruling.mended()[:, 520:560].any()


def test_a_short_cross_is_a_piece_of_two_rules_and_a_bar_that_touches_a_rule_is_none():
    ink = np.zeros((400, 400), np.uint8)
    ink[100:103, 78:126], ink[78:126, 100:103] = 255, 255
    ink[200:380, 300:303], ink[290:293, 300:350] = 255, 255
    ink[266:286, 325:337], ink[297:317, 325:337] = 255, 255
    across = [rule.points[0, 1] for rule in Ruling(ink).rules() if rule.is_across]
    assert across == [pytest.approx(101, abs=2)]


def sheets_cut_from(glyphs, rules):
    no_stains, paper = Stains(*np.zeros((2, 0, 2))), np.zeros((700, 800), np.uint8)
    return with_cells(Page([Glyphs(glyphs, rules, no_stains, SIZE, paper)])).parts


def sheet_of(entries, rules_at, labels_at=(), height=5):
    """Columns are 60 wide and rows 90 high. `entries` are placed in these units."""
    glyphs = [glyph(sign, 140 + 60 * j, 145 + 90 * i) for (i, j), sign in entries.items()]
    glyphs += [glyph("a", 130 + 60 * j, 60) for j in labels_at]
    xs, ys = [100 + 60 * j for j in rules_at], [100 + 90 * i for i in range(height + 1)]
    top = 20 if labels_at else 100
    rules = [Rule(False, np.linspace((x, top), (x, ys[-1]), 9), 0) for x in xs]
    rules += [Rule(True, np.linspace((xs[0], y), (xs[-1], y), 9), 0) for y in {top, *ys}]
    (sheet,) = sheets_cut_from(glyphs, rules)
    return sheet


def sure_entries(sheet):
    cells = ((i, j, cell) for i, row in enumerate(sheet.cells) for j, cell in enumerate(row))
    return {(i, j): str(cell) for i, j, cell in cells if cell.sure and cell}


FULL = {(i, j): "2" for i in range(5) for j in (0, 1, 2, 5, 6, 7)}
LOST_RULE = [0, 1, 2, 3, 5, 6, 7, 8]


def test_a_box_of_twice_the_width_with_one_column_of_numbers_is_unread():
    sheet = sheet_of(FULL | {(1, 4): "7"}, LOST_RULE)
    assert [[cell.sure for cell in row] for row in sheet.cells] == [[j != 3 for j in range(7)]] * 5


@pytest.mark.parametrize(("others", "labels"), [({(3, 3): "5"}, ()), ({}, range(8))])
def test_a_box_that_has_lost_a_rule_is_parted_by_its_numbers_or_its_labels(others, labels):
    entries = FULL | {(1, 4): "7"} | others
    assert sure_entries(sheet_of(entries, LOST_RULE, labels)) == entries


def test_a_denominator_does_not_pass_for_the_entry_where_a_speck_spoils_its_row():
    entries = {(i, j): "2" for i in range(4) for j in range(4)}
    entries |= {(4 + step, j): sign for j in range(4) for step, sign in ((-0.3, "1"), (0.3, "6"))}
    entries |= {(4, 0.6): "-", (4.32, 1.7): "-"}
    sheet = sheet_of(entries, range(5))
    assert "6" not in sure_entries(sheet).values()
    assert [str(cell) for cell in sheet.cells[3]] == ["2"] * 4


def test_a_minus_outside_a_frame_that_has_lost_its_side_is_not_overlooked():
    sheet = sheet_of({(i, j): "2" for i in range(5) for j in range(4)} | {(1, -1.2): "-"}, range(5))
    assert [row[0].sure for row in sheet.cells] == [True, False, True, True, True]


def test_a_minus_on_the_line_of_a_false_rule_leaves_its_cell_unread():
    glyphs = [glyph("2", 140 + 60 * j, 145 + 90 * i) for i in range(4) for j in range(4)]
    glyphs[4] = glyphs[4]._replace(opens=0)
    glyphs += [glyph("-", 120, 229)]
    rules = [Rule(False, np.linspace((x, 100), (x, 460), 9), 0) for x in range(100, 341, 60)]
    rules += [Rule(True, np.linspace((100, y), (340, y), 9), 0) for y in (100, 460)]
    rules += [Rule(True, np.linspace((200, 229), (300, 229), 9), 0)]
    (sheet,) = sheets_cut_from(glyphs, rules)
    assert [row[0].sure for row in sheet.cells if row[0].guess] == [True, False, True, True]


def test_a_minus_that_a_false_rule_parts_from_its_number_is_no_dash_for_zero():
    digits = [glyph("1", 175 + 60 * j, 145 + 90 * i) for i in range(4) for j in range(3)]
    glyphs = [g._replace(opens=g != digits[3]) for g in digits] + [glyph("-", 148, 235)]
    rules = [Rule(False, np.linspace((x, 100), (x, 460), 9), 0) for x in range(100, 341, 60)]
    rules += [Rule(True, np.linspace((100, y), (340, y), 9), 0) for y in range(100, 461, 90)]
    (sheet,) = sheets_cut_from(glyphs, rules)
    assert [row[1].sure for row in sheet.cells] == [True, False, True, True]


def test_two_ruled_tables_that_a_stamp_links_are_parted_at_the_heading_between_them():
    glyphs, rules = [], [Rule(False, np.linspace((330, 270), (330, 400), 9), 0)]
    for digit, left, top in ("7", 100, 90), ("8", 130, 390):
        places = zip(f"Nr.{digit}.", [205, 220, 231, 255, 267], strict=True)
        for sign, x in places:
            glyphs.append(
                glyph(sign, x, top - 50)._replace(letter=sign in "Nr", opens=sign in "N78")
            )
        xs, ys = range(left, left + 241, 60), range(top, top + 181, 60)
        glyphs += [glyph(digit, x + 45, y + 30) for x in xs[:-1] for y in ys[:-1]]
        rules += [Rule(False, np.linspace((x, ys[0]), (x, ys[-1]), 9), 0) for x in xs]
        rules += [Rule(True, np.linspace((xs[0], y), (xs[-1], y), 9), 0) for y in ys]
    sheets = sheets_cut_from(glyphs, rules)
    assert [(sheet.heading.number, sheet.cells) for sheet in sheets] == [
        (digit, [[digit] * 4] * 3) for digit in "78"
    ]


def unruled_sheet_of(glyphs):
    (sheet,) = sheets_cut_from(glyphs, [])
    return sheet


def test_an_entry_that_looks_like_a_word_is_unread_though_its_column_has_no_other():
    glyphs = [glyph("a", 30, 100 + 45 * i) for i in range(5)]
    glyphs += [glyph("a", 100 + 60 * j, 55) for j in range(4)]
    glyphs += [glyph("2", 100 + 60 * j, 100 + 45 * i) for i in range(5) for j in range(3)]
    sheet = unruled_sheet_of([*glyphs, glyph("a", 280, 190)])
    assert [row[3].sure for row in sheet.cells] == [True, True, False, True, True]


def test_a_long_minus_that_reaches_toward_the_column_before_stays_with_its_number():
    glyphs = [glyph("2", 100 + 50 * j, 100 + 45 * i) for i in range(8) for j in range(3)]
    glyphs += [glyph("-", 170, 460)._replace(width=34), glyph("6", 200, 460)._replace(opens=0)]
    assert [str(cell) for cell in unruled_sheet_of(glyphs).cells[-1]] == ["", "", "-6"]


def test_a_fraction_without_a_bar_is_joined_though_its_line_runs_near_the_numerator():
    glyphs = [glyph("a", 30, 100 + 75 * i) for i in range(4)]
    glyphs += [glyph("2", 100 + 60 * j, 100 + 75 * i) for i in range(3) for j in range(3)]
    glyphs += [glyph("2", 100, 325), glyph("9", 160, 318), glyph("5", 160, 355)]
    assert [str(cell) for cell in unruled_sheet_of(glyphs).cells[-1]] == ["2", "9/5", ""]


def test_signs_are_not_taken_for_zeros_where_a_speck_has_parted_their_box():
    entries = FULL | {(i, 4): "7" for i in range(5)} | {(i, 3): "-" for i in range(4)}
    sure = sure_entries(sheet_of(entries | {(4, 3): "1"}, LOST_RULE))
    assert [i for (i, _), text in sure.items() if text == "7"] == [4]


@pytest.mark.parametrize("count", [60, pytest.param(2000, marks=pytest.mark.sweep)])
def test_any_scatter_of_glyphs_rules_and_stains_is_cut_into_rectangles(count):
    def place():
        return rng.randrange(60, 420, 60) + rng.gauss(0, spread)

    sheets = []
    for seed in range(count):
        rng = random.Random(seed)
        spread, faint = rng.choice([2, 8, 20]), rng.choice([0.1, 0.5, 0.9])
        glyphs = []
        for _ in range(rng.randint(1, 60)):
            x, y = place(), place()
            text = rng.choice(["1", "23", "-4", "-", ".", "a1", "Nr.7.", "Nr.", "Nr", "5\n6", BAR])
            for line, signs in enumerate(text.split()):
                for k, sign in enumerate(signs):
                    present = rng.uniform(0.1, 0.9) if rng.random() < faint else 1
                    mark = glyph(sign, x + 15 * k, y + 25 * line, present)
                    glyphs.append(mark._replace(letter=sign in "aNr", opens=k == 0))
        rules = []
        for _ in range(rng.choice([0, 3, 14])):
            at, is_across = place() + 30, rng.random() < 0.5
            points = np.linspace((at, rng.choice([30, place()])), (at, 450), 9)
            rules.append(Rule(is_across, points[:, ::-1] if is_across else points, 0))
        stains = Stains(*np.reshape([place() for _ in range(rng.choice([0, 40]))], (2, -1, 2)))
        part = Glyphs(glyphs, rules, stains, SIZE, np.zeros((500, 500), np.uint8))
        sheets += (sheet for sheet in with_cells(Page([part])).parts if isinstance(sheet, Sheet))
    assert len(sheets) > count / 2
    assert all(len({len(row) for row in sheet.cells}) == 1 for sheet in sheets)


def heading_read(point_at=82, dark=(), grey=()):
    places = zip("Nr.1.", [20, 35, 46, 70, point_at], strict=True)
    glyphs = [glyph(s, x, 50)._replace(letter=s in "Nr", opens=s in "N1") for s, x in places]
    stains = Stains(np.reshape(dark, (-1, 2)), np.reshape(grey, (-1, 2)))
    part = Glyphs(glyphs, [], stains, SIZE, np.zeros((99, 200), np.uint8))
    return with_cells(Page([part])).parts[0].text


def test_a_heading_that_has_lost_a_digit_before_its_point_names_no_table():
    assert (heading_read(point_at=82), heading_read(point_at=97)) == ("Nr. 1", "Nr. ?")


def test_a_heading_whose_number_a_stamp_touches_names_no_table():
    assert heading_read(grey=[(76, 72)]) == "Nr. ?"
    assert heading_read(grey=[(150, 72)]) == "Nr. 1"


def test_the_tops_of_large_digits_in_a_heading_are_no_stamp():
    assert heading_read(dark=[(70, 28)]) == "Nr. 1"


def test_a_doubtful_minus_in_a_stamp_is_kept():
    ink = np.zeros((200, 400), np.uint8)
    ink[80:92, 20:300], ink[99:102, 93:107], ink[140:160, 346:354] = 130, 150, 255
    glyphs = [glyph("-", 100, 100, 0.7), glyph("1", 350, 150)]
    kept, _ = without_stains(glyphs, ink, np.zeros_like(ink), SIZE)
    assert [(g.sign, 0.3 < g.present < 0.5) for g in kept] == [("-", True), ("1", False)]


@pytest.mark.parametrize(("palest", "may_hide"), [(255, False), (205, True)])
def test_a_grey_stamp_may_hide_print_only_where_some_print_is_nearly_as_pale(palest, may_hide):
    ink = np.zeros((200, 400), np.uint8)
    ink[40:47, 20:300] = 190
    glyphs = [glyph("1", x, 150) for x in range(50, 351, 50)]
    for mark, level in zip(glyphs, [palest, palest, *[255] * 5], strict=True):
        ink[140:160, mark.x - 4 : mark.x + 4] = level
    _, stains = without_stains(glyphs, ink, np.zeros_like(ink), SIZE)
    assert len(stains.grey) and bool(len(stains.dark)) == may_hide


@pytest.mark.parametrize(("signs", "is_stain"), [("16", False), ("1", True)])
def test_a_bar_that_the_network_missed_is_no_stain_between_two_digits(signs, is_stain):
    ink = np.zeros((200, 200), np.uint8)
    ink[68:88, 96:104], ink[99:102, 88:112] = 255, 255
    glyphs = [glyph(sign, 100, y) for sign, y in zip(signs, (78, 122), strict=False)]
    _, stains = without_stains(glyphs, ink, np.zeros_like(ink), SIZE)
    assert bool(len(stains.dark)) == is_stain


def test_a_thin_one_that_the_network_missed_is_a_stain_and_a_piece_of_a_rule_is_nothing():
    ink, rules = np.zeros((2, 200, 200), np.uint8)
    ink[50:64, 48:52], ink[50:70, 148:152], rules[:, 147:153] = 255, 255, 1
    glyphs, stains = without_stains([glyph("1", 150, 60, 0.6)], ink, rules, SIZE)
    assert not glyphs and len(stains.dark) and (abs(stains.dark[:, 0] - 50) < GRID).all()


def test_a_faint_digit_is_sure_only_if_it_is_just_like_the_clear_ones():
    page = Image.new("L", (400, 100))
    pen, places = ImageDraw.Draw(page), range(50, 351, 50)
    for x in places[:-1]:
        pen.line((x, 43, x, 57), 255, 4)
    pen.line((347, 47, 353, 57), 255, 4)
    glyphs = [glyph("1", x, 50, 1 if x < 300 else 0.6) for x in places]
    *_, alike, unlike = reconsidered(glyphs, np.asarray(page))
    assert alike.present > 0.9 > unlike.present


def test_ones_take_the_way_up_of_their_labels_though_they_look_better_upside_down():
    """Two tables stand opposite ways up. Votes are as the network gives them for old-style type."""
    votes, labels, due = np.zeros((4, 4, 60, 120), np.float32), {0: [], 2: []}, {}
    for turns, left in (0, 5), (2, 70):
        for row in range(10, 50, 6):
            votes[2 - turns, 2, row, left] = 30
            x, y = (left + 0.5) * GRID, (row + 0.5) * GRID
            labels[turns].append(
                glyph("a", *((120 * GRID - x, 60 * GRID - y) if turns else (x, y)))
            )
            for column in range(left + 8, left + 45, 8):
                votes[turns, 0, row, column], votes[2 - turns, 0, row, column] = 4, 10
                due[row, column] = turns
    sights = {t: Detections(labels[t], np.rot90(votes[t], t, axes=(1, 2))) for t in (0, 2)}
    ways = orientation_of_each_square(sights)
    assert {place: ways[place] for place in due} == due
