"""Copying from, pointing at and printing the page of a table, in Chromium from file://."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support import ROOT, needs, rows_of

pytestmark = needs("chromium")

PHONE, DESK = {"width": 390, "height": 700}, {"width": 1280, "height": 720}

# The numbers that can be read in part, at each of these positions of the scroll bar.
CUT_NUMBERS = """async positions => {
    const frame = document.querySelector(".scroll"), range = document.createRange(), cut = [];
    for (frame.scrollLeft of positions) {
        await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
        const label = frame.querySelector("tbody th");
        const edges = [label, frame].map(part => part.getBoundingClientRect().right);
        for (const cell of frame.querySelectorAll("td")) {
            range.selectNodeContents(cell);
            const {left, right} = range.getBoundingClientRect();
            const isCut = edges.some(edge => left < edge - 1 && right > edge + 1);
            const isVeiled = getComputedStyle(cell).webkitTextFillColor === "rgba(0, 0, 0, 0)";
            const hasDots = getComputedStyle(cell).backgroundImage !== "none";
            if (isCut || isVeiled) cut.push(isCut && isVeiled && hasDots);
        }
    }
    return cut;
}"""


@pytest.fixture
def table(cli, visit):
    def open_table(number, size=DESK):
        assert cli("generate", "--format", "html", "--number", number).status == 0
        page = visit(f"output/html/nr-{number:03}.html")
        page.set_viewport_size(size)
        return page

    return open_table


def after_ctrl_c(page):
    page.evaluate("navigator.clipboard.writeText('before')")
    page.keyboard.press("Control+c")
    return page.evaluate("navigator.clipboard.readText()")


def point(locator, across=0.5):
    """In whole pixels, since Chromium starts no selection from some fractions of one."""
    box = locator.bounding_box()
    return round(box["x"] + box["width"] * across), round(box["y"] + box["height"] / 2)


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def is_in_view(page, selector):
    """Once the browser has had two frames in which to scroll to an anchor."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    box = page.locator(selector).bounding_box()
    return 0 <= box["y"] <= page.viewport_size["height"] - box["height"]


def test_ctrl_c_copies_the_row_or_the_selection_and_never_nothing(cli, table):
    page = table(48)
    assert after_ctrl_c(page) == "before"
    listed = cli("show", 48, "--format", "markdown", "--style", "equations").out
    identities = [line[4:-2] for line in listed.splitlines() if line.startswith("- ")]
    cell = page.locator("#row-4 td").nth(1)
    for click in cell.click, cell.dblclick, page.locator("#row-4 td").first.dblclick:
        click()
        page.wait_for_selector("text=Copied as LaTeX")
        assert after_ctrl_c(page) == identities[3]
    drag(page, point(cell, 0.05), point(cell, 0.95))
    assert after_ctrl_c(page) == rows_of(cli, 48)[4][2] == "-4/3"
    assert page.inner_text("#status") == "Copied the selection."
    page.click("#row-2 .link")
    assert "Copied" not in page.inner_text("#status")


def test_a_drag_from_a_label_takes_the_whole_label(cli, table):
    page = table(48)
    rows = [["" if cell == "0" else cell for cell in row] for row in rows_of(cli, 48)]
    label, last = page.locator("#row-2 .shown"), page.locator("#row-3 td").last
    drags = [(point(label, across), point(last, 0.97)) for across in (-0.3, 0.1, 0.5, 0.9)]
    for start, end in [*drags, reversed(drags[2])]:
        page.evaluate("getSelection().removeAllRanges()")
        drag(page, start, end)
        assert [line.split("\t") for line in after_ctrl_c(page).splitlines()] == rows[2:4]
        assert page.locator(".selected").count() == 2
    drag(page, *(point(page.locator(f"#column-{number} .shown")) for number in (2, 4)))
    assert after_ctrl_c(page).split("\t") == rows[0][2:5]
    page.click("#row-9 td")
    drag(page, *(point(page.locator("#identity .shown").nth(i)) for i in (0, -1)))
    assert after_ctrl_c(page) == f"{rows[9][0]} = {rows[0][9]}"


@pytest.mark.parametrize("size", [PHONE, DESK], ids=["phone", "desk"])
def test_a_click_moves_nothing(table, size):
    page = table(90, size)
    places = """() => [...document.querySelectorAll('#row-1, #row-31, footer nav')]
        .map(part => part.getBoundingClientRect().toJSON())"""
    # The first row has the longest identity and the last the shortest.
    for frame_top, page_top in (0, 0), (9999, 9999):
        page.evaluate(f"document.querySelector('.scroll').scrollTop = {frame_top}")
        page.evaluate(f"scrollTo(0, Math.min({page_top}, 300))")
        frame, before = page.locator(".scroll").bounding_box(), page.evaluate(places)
        page.mouse.dblclick(frame["x"] + 220, frame["y"] + frame["height"] - 6)
        page.wait_for_selector("text=Copied as LaTeX")
        assert page.evaluate(places) == before and page.url.endswith("nr-090.html")
    assert page.locator("tr.current").get_attribute("id") == "row-31"


def test_rows_have_numbers_and_the_shown_one_keeps_its_mark(table):
    page = table(48)
    numbers = "heads => heads.map(head => getComputedStyle(head, '::before').content)"
    assert page.locator("tbody th").evaluate_all(numbers) == [f'"{n}"' for n in range(1, 10)]
    colours = "cells => cells.map(cell => getComputedStyle(cell).backgroundColor)"
    page.click("#row-2 td")
    marked = page.locator("tbody td:last-child").evaluate_all(colours)[1]
    page.hover("#row-3 td")
    plain, shown, pointed = page.locator("tbody td:last-child").evaluate_all(colours)[:3]
    assert shown == marked and len({plain, shown, pointed}) == 3


def test_the_notice_of_renamed_series_keeps_its_row_and_is_in_view(cli, visit):
    cli("generate", "--format", "html", "--number", 84)
    page = visit("output/html/index.html")
    page.set_viewport_size(PHONE)
    page.fill("#find", "sum(y1^2*y2*y3*x4*x5)")
    page.keyboard.press("Enter")
    page.wait_for_url("**/nr-084.html*")
    row = [row[0] for row in rows_of(cli, 84)].index("sum(x1^2*x2*x3*y4*y5)")
    notice = page.inner_text("#renamed")
    assert notice.endswith(f"Row {row} has the function with y as x and x as y.")
    assert "subscripts change too: in a and 𝔞, 2 becomes 1 and 1 becomes 2" in notice
    assert is_in_view(page, "#renamed") and is_in_view(page, f"#row-{row} th")
    for link in f"#row-{row + 1} .link", "footer >> text=Key":
        page.click(link)
        page.reload()
        assert page.inner_text("#renamed") == notice and is_in_view(page, "#renamed")
    shared = page.url
    page.goto("about:blank")
    page.goto(shared)
    assert page.inner_text("#renamed") == notice
    page.goto(shared.split("&")[0] + "#_")
    assert "This table has the function" in page.inner_text("#renamed")


@pytest.mark.sweep
@pytest.mark.parametrize("size", [PHONE, {"width": 700, "height": 390}, DESK], ids=str)
def test_a_link_to_a_row_or_a_column_lands_in_view(table, size):
    page = table(90, size)
    address = page.url
    is_on_top = """cell => {
        const {x, y, width, height} = cell.getBoundingClientRect();
        return cell.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    }"""
    for side in "row", "column":
        for number in 1, 9, 20, 31:
            page.goto("about:blank")
            page.goto(f"{address}?y%20as%20x%20and%20x%20as%20y#{side}-{number}")
            assert is_in_view(page, "#renamed")
            assert f"{side.title()} {number} has" in page.inner_text("#renamed")
            label = page.locator(f"#row-{number} th" if side == "row" else f"#column-{number}")
            assert label.evaluate(is_on_top), (side, number)


@pytest.mark.parametrize(
    "positions",
    [[0, 60, 150, 9999], pytest.param(list(range(0, 3000, 23)), marks=pytest.mark.sweep)],
    ids=["some", "all"],
)
def test_a_phone_tells_of_more_rows_and_shows_no_number_in_part(table, positions):
    page = table(90, PHONE)
    page.wait_for_selector("#more >> text=31 rows")
    assert is_in_view(page, "#more") and "31 columns" in page.inner_text("#more")
    veiled = page.evaluate(CUT_NUMBERS, positions)
    assert len(veiled) > 30 and all(veiled)


def test_the_key_and_the_citation_add_nothing_to_the_history(table, visit):
    page = table(30)
    page.click("#row-2 .link")
    address, steps = page.url, page.evaluate("history.length")
    page.click("footer >> text=Key")
    assert "𝔞 is typed s" in page.inner_text("aside:visible")
    page.keyboard.press("Escape")
    page.click("footer >> text=Cite")
    page.click("aside:visible >> text=Close")
    assert (page.url, page.evaluate("history.length")) == (address, steps)
    page.goto(address.replace("#row-2", "#cite"))
    page.click("#cite >> text=Close")
    page.wait_for_selector("#cite", state="hidden")
    assert page.evaluate("history.length") == steps + 1
    page = visit("output/html/index.html")
    for name in "Key", "Cite":
        page.click(f"a:text-is('{name}')")
        page.wait_for_selector(f"#{name.lower()}:target")
    assert page.evaluate("history.length") == steps + 2


@needs("pdftotext")
@pytest.mark.parametrize(
    "weight", ["3,3", pytest.param("4,3", marks=pytest.mark.sweep)], ids=["wide", "long"]
)
def test_every_printed_page_names_the_table_and_none_has_links(cli, visit, weight):
    cli("generate", "--format", "html", "--weight", weight, "--kind", "f")
    (path,) = Path("output/html").glob("*-*.html")
    page = visit(path)
    page.click("#row-1 td")
    page.pdf(path="printed.pdf", format="A4")
    text = subprocess.check_output(["pdftotext", "printed.pdf", "-"], encoding="utf-8")
    sheets = [" ".join(sheet.lower().split()) for sheet in text.split("\f")[:-1]]
    assert len(sheets) > 3 and all(page.title().lower() in sheet for sheet in sheets)
    assert not re.search("Previous|Next|Kind:|CSV|All tables|Scroll|Copied|link #", text)


@pytest.mark.sweep
@pytest.mark.parametrize(
    "path",
    [
        path
        for path in sorted((ROOT / "tests/release").glob("**/templates/html/*.j2"))
        if path.name.split(".")[0] in ("index", "page", "search", "style", "table")
    ],
    ids=lambda path: f"{path.parents[2].name}-{path.name}",
)
def test_the_pages_work_with_any_one_template_of_a_release(cli, visit, path):
    Path("mine/html").mkdir(parents=True)
    shutil.copy(path, "mine/html")
    assert cli("generate", "--format", "html", "--number", 30, "--templates", "mine").status == 0
    page = visit("output/html/index.html")
    if page.locator("#find").count():
        page.fill("#find", "sum(x1^2*y2)")
        assert page.get_attribute("#found a", "href") == "nr-030.html#row-2"
    page = visit("output/html/nr-030.html")
    page.locator("tbody tr").nth(1).locator("td").nth(1).click()
    page.wait_for_selector("text=Copied as LaTeX")
    latex = page.evaluate("navigator.clipboard.readText()")
    assert latex == r"\Sigma x_1^2 y_2 = a_1 a_{12} - a_2 a_{11} - a_{112}"
    if page.locator("#key").count():
        page.click("footer >> text=Key")
        page.click("#key >> text=Close")
        page.wait_for_selector("#key", state="hidden")
