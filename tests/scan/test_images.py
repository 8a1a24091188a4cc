"""Page images with planted errors, in every kind of file; and files that must be refused."""

import csv
import io
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from drawn_pages import drawn, labelled
from PIL import Image, ImageDraw, ImageFont

from junker_tables import limits
from junker_tables.scan import load_documents
from junker_tables.scan.install_command import install_command
from support import ROOT, as_text, needs, rows_of


def cells_of(cli, number):
    return [row[1:] for row in rows_of(cli, number)[1:]]


def misprinted(cells, rng):
    """Changes one cell in place, and gives what `diff` should list."""
    i, j = rng.randrange(len(cells)), rng.randrange(len(cells))
    right = Fraction(cells[i][j] or 0)
    wrong = [right + 7, -right, 0, right / 7] if right else [3, Fraction(-1, 2)]
    cells[i][j] = str(rng.choice(wrong))
    return i + 1, j + 1, cells[i][j] * (cells[i][j] != "0"), str(right)


def listed(table):
    return [(c["row"], c["column"], c["scanned"], c["computed"]) for c in table["suspects"]]


def page_of(cli, number, seed=0):
    return drawn([(f"Nr. {number}.", labelled(cells_of(cli, number)))], random.Random(seed))


SAVERS = {
    "png": lambda page: page.save("page", "PNG"),
    "jpeg": lambda page: page.convert("RGB").save("page", "JPEG", quality=60),
    "tiff of 16 bits": lambda page: page.convert("I").point(lambda v: v * 257).save("page", "TIFF"),
    "jpeg 2000": lambda page: page.save("page", "JPEG2000"),
    "pdf": lambda page: page.save("page", "PDF", resolution=250),
    "fax": lambda page: page.point(lambda v: 255 * (v > 150), "1").save("page", "TIFF"),
    "transparent": lambda page: Image.merge(
        "LA", [page.point(lambda v: 0), page.point(lambda v: 230 - v)]
    ).save("page", "PNG"),
}


def check(cli, kind, seed, most, **looks):
    """Two tables on a page that may be turned. Each has an error, and nothing else is listed."""
    rng = random.Random(f"{kind} {seed}")
    tables = {number: cells_of(cli, number) for number in sorted(rng.sample(range(19, most), 2))}
    errors = [misprinted(cells, rng) for cells in tables.values()]
    parts = [(f"Nr. {number}.", labelled(cells)) for number, cells in tables.items()]
    page = drawn(parts, rng, size=rng.randint(24, 40), **looks)
    SAVERS[kind](page.rotate(rng.choice([0, 90, 180, 270]), expand=True))
    reported = cli("diff", "page", "--format", "json").facts(1)["tables"]
    assert [(table["number"], table["source"]) for table in reported] == [
        (n, "image") for n in tables
    ]
    assert [listed(table) for table in reported] == [[error] for error in errors], seed
    return sum(len(table["unread"]) for table in reported), sum(
        table["non_zero"] for table in reported
    )


@pytest.mark.parametrize("kind", ["pdf"])
def test_the_planted_errors_are_listed_and_nothing_else(cli, kind):
    assert check(cli, kind, 0, 31)[0] == 0


@pytest.mark.sweep
@pytest.mark.parametrize("kind", SAVERS)
def test_the_planted_errors_of_many_pages(cli, kind):
    counts = [check(cli, kind, seed, 55) for seed in range(1, 5)]
    unread, cells = map(sum, zip(*counts, strict=True))
    assert unread <= cells / 50


@pytest.mark.sweep
def test_type_without_serifs_is_mostly_read_and_never_misread(cli):
    """The network has seen little of it, and takes some 5 for 6. The second reader objects."""
    face = ImageFont.load_default
    counts = [check(cli, "tiff of 16 bits", seed, 55, face=face) for seed in range(1, 5)]
    unread, cells = map(sum, zip(*counts, strict=True))
    assert unread <= cells / 20


@pytest.mark.sweep
@needs("lualatex", "fc-list")
@pytest.mark.parametrize("rules", [True, False])
def test_a_typeset_book_with_facing_pages(cli, monkeypatch, rules):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    from printing import Style, entries, plant, scan, typeset

    rng = random.Random(rules)
    tables = {number: entries(number) for number in (*range(1, 13), 48, 80 + rules)}
    errors = {(e.number, e.row + 1, e.column + 1) for e in plant(tables, rng, 30)}
    book = typeset(tables, Style("Latin Modern Roman", True, rules), rng)
    for page, jpeg in enumerate(scan(book, rng, 250), start=9):
        Path(f"p{page}.jpg").write_bytes(jpeg)
    reported = cli("diff", ".", "--jobs", 2, "--format", "json").facts(1)["tables"]
    assert [table["number"] for table in reported] == list(tables)
    wrong, unread = (
        {(t["number"], c["row"], c["column"]) for t in reported for c in t[key]}
        for key in ("cells", "unread")
    )
    assert wrong == errors and len(unread) <= 4
    left, right = reported[-1]["pages"]
    assert left["printed_page"] + 1 == right["printed_page"] and left["image"] != right["image"]


def test_a_blotted_cell_is_neither_right_nor_wrong(cli):
    """Nr. 35 has 1 in its last cell, and nothing in the first of that row."""
    page = drawn([("Nr. 35.", labelled(cells_of(cli, 35)))], random.Random(4), rules=False)
    pen = ImageDraw.Draw(page)
    for x in 171, 441:
        pen.ellipse((x - 11, 307, x + 11, 331), 30)
    page.save("page.png")
    (table,) = cli("diff", "page.png", "--format", "json").facts(1)["tables"]
    assert (table["status"], table["cells"], table["agreeing"]) == ("undecided", [], 14)
    assert [(c["row"], c["column"], c["computed"]) for c in table["unread"]] == [
        (5, 1, "0"),
        (5, 5, "1"),
    ]
    assert [row["verdict"] for row in table["rows"]] == ["exact"] * 4 + ["lost"]


@pytest.mark.sweep
def test_the_number_settles_a_doubt_but_steers_no_reading(cli):
    """Nr. 7 and Nr. 12 differ only in where the -2 stands, and Nr. 13 and 14 not at all."""
    drawn([("", labelled(cells_of(cli, 13)))], random.Random(0)).save("page.png")
    assert cli("diff", "page.png").refused("page.png", "--number")
    assert cli("diff", "page.png", "--number", 14).status == 0
    (table,) = cli("diff", "page.png", "--number", 7, "--format", "json").facts(1)["tables"]
    assert listed(table) == [(2, 2, "-1", "-2")]


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["book.pdf", "book.tif"])
def test_pages_are_chosen_and_shared_among_jobs(cli, name):
    first, *rest = [page_of(cli, number) for number in (19, 26, 23)]
    first.save(name, save_all=True, append_images=[*rest, Image.new("L", (500, 500), 230)])
    reported = cli("diff", name, "--pages", "2-", "--format", "json").facts()
    assert [(t["number"], t["pages"][0]["page"]) for t in reported["tables"]] == [(23, 3), (26, 2)]
    assert reported["passed_over"] == [f"No table was found in page 4 of {name}."]
    assert (
        cli("diff", name, "--pages", "2,3-4", "--jobs", 2, "--format", "json").facts() == reported
    )


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(4))
def test_unrelated_numbers_are_no_table_of_the_book(cli, seed):
    rng = random.Random(seed)
    size = rng.choice([4, 5, 7])
    cells = [[str(rng.randint(-3, 12)) for _ in range(size)] for _ in range(size)]
    drawn([(f"Nr. {rng.randint(25, 42)}.", labelled(cells))], rng).save("page.png")
    assert cli("diff", "page.png").refused("page.png", "--against")


def test_a_transcription_is_proofread_against_the_page(cli):
    rng = random.Random(1)
    cells = [[f"{rng.uniform(-9, 99):.2f}" for _ in range(4)] for _ in range(6)]
    drawn([("", labelled(cells))], rng).save("page.png")
    printed, cells[4][2] = cells[4][2], "=1+1"
    rows = [["", *"1234"], *([str(day), *row] for day, row in enumerate(cells, start=1))]
    Path("typed.csv").write_text(as_text([[f"'{cell:>5}'" for cell in row] for row in rows]))
    outcome = cli("diff", "page.png", "--against", "typed.csv", "--format", "csv")
    (line,) = csv.DictReader(io.StringIO(outcome.out))
    assert (outcome.status, line["row"], line["column"], line["scanned"]) == (1, "5", "3", printed)
    assert line["computed"].startswith("'") and "=1+1" in line["computed"]


def test_files_that_are_refused_by_name(cli, monkeypatch):
    page = page_of(cli, 19)
    for name in "a.png", "a.jpg", "a.tif", "a.jp2", "a.pdf":
        page.save(name)
        Path(f"cut-{name}").write_bytes(Path(name).read_bytes()[:900])
        assert cli("diff", f"cut-{name}").refused(f"cut-{name}", "damaged")
    Image.new("L", (300, 300), 220).save("blank.png")
    assert cli("diff", "blank.png").refused("no table in blank.png")
    assert cli("diff", "a.pdf", "--pages", "2").refused("a.pdf has no page 2")
    for pages in "0", "3-2", "x", "1,,2":
        assert cli("diff", "a.pdf", "--pages", pages).refused("--pages")
    assert cli("diff", "--against", "a.png").refused("--against")
    monkeypatch.setattr(limits, "MAX_PIXELS", 1000)
    for name in "a.png", "a.tif", "a.pdf":
        assert cli("diff", name).refused(name, "1,000")


def test_without_the_extra_the_message_names_the_command(cli, monkeypatch):
    for name in "a.png", "a.pdf":
        page_of(cli, 19).save(name)
        for present in ["pypdfium2"], []:
            monkeypatch.setattr(load_documents, "find_spec", present.__contains__)
            assert cli("diff", name).refused(name, install_command("images"))


def test_a_text_is_compared_without_the_libraries_of_images(cli):
    Path("t.csv").write_text(as_text(rows_of(cli, 30)))
    code = (
        "import sys; from junker_tables.cli.main import run; run(['diff', 't.csv']);"
        "print({'cv2', 'PIL', 'pypdfium2', 'multiprocessing'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).endswith("set()\n")


@pytest.mark.sweep
def test_a_table_in_another_order_keeps_its_cut_outs(cli):
    cells = [row[::-1] for row in cells_of(cli, 54)[::-1]]
    cells[6][0] = "19"
    drawn([("", labelled(cells))], random.Random(0)).save("page.png")
    outcome = cli("diff", "page.png", "--number", 54, "--format", "json")
    assert listed(*outcome.facts(1)["tables"]) == [(1, 7, "19", cells_of(cli, 54)[0][6])]
    assert "settle by eye: 1<" in cli("diff", "page.png", "--number", 54, "--format", "html").out


@pytest.mark.sweep
def test_a_doubled_row_and_a_table_that_fits_no_heading_do_not_pass(cli):
    cells = cells_of(cli, 36)
    drawn([("Nr. 36.", labelled(cells[:1] + cells))], random.Random(0)).save("doubled.png")
    (table,) = cli("diff", "doubled.png", "--format", "json").facts(1)["tables"]
    assert (table["cells"], table["surplus"]) == ([], cells[0])
    parts = [("Nr. 36.", labelled(cells)), ("Nr. 20.", labelled([["7", "8", "9"]] * 3))]
    drawn(parts, random.Random(0)).save("two.png")
    outcome = cli("diff", "two.png")
    assert outcome.status == 1 and "1 table was not checked" in outcome.out.splitlines()[0]
