"""The pages, driven in Chromium from file:// with the network off."""

import re
from collections import Counter
from pathlib import Path

import pytest
from tex import text_of

from support import needs, rows_of

pytestmark = needs("chromium")


def copied(page):
    page.wait_for_selector("text=Copied as LaTeX")
    return page.evaluate("navigator.clipboard.readText()")


def background(locator):
    return locator.evaluate("cell => getComputedStyle(cell).backgroundColor")


def test_the_index_has_every_table_in_the_folder(cli, visit):
    cli("generate", "--format", "html")
    cli("generate", "--format", "html", "--weight", "4,3", "--kind", "f")
    page = visit("output/html/index.html")
    assert page.locator("tbody a").count() == 109
    page.click("tr:has-text('(2,2)') >> text=Nr. 48")
    assert page.inner_text("h1") == "Nr. 48, weight (2,2), kind f"
    page.click("text=All tables")
    page.click("tr:has-text('(4,3)') a")
    page.wait_for_url("**/w4-3-f.html")
    assert page.locator("tbody tr").count() == 57


def test_labels_stay_in_view_and_the_place_is_lit(cli, visit):
    cli("generate", "--format", "html", "--number", 90)
    page = visit("output/html/nr-090.html")
    row = page.locator("tbody tr").nth(27)
    row.locator("td").nth(29).hover()
    frame = page.locator(".scroll").bounding_box()
    head = page.locator("thead th").nth(30)
    assert page.locator(".scroll").evaluate("e => e.scrollTop > 100 && e.scrollLeft > 100")
    assert abs(head.bounding_box()["y"] - frame["y"]) < 2
    assert abs(row.locator("th").bounding_box()["x"] - frame["x"]) < 2
    lit = background(row.locator("td").first)
    assert lit == background(head) == background(page.locator("tbody td").nth(29))
    assert lit != background(page.locator("tbody td").first)


@pytest.mark.parametrize("notation", ["junker", "modern"])
def test_a_click_copies_the_identity(cli, visit, notation):
    cli("generate", "--format", "html", "--number", 66, "--notation", notation)
    listed = cli("show", 66, "--format", "markdown", "--style", "equations", "--notation", notation)
    identities = [line[4:-2] for line in listed.out.splitlines() if line.startswith("- ")]
    page = visit("output/html/nr-066.html")
    page.locator("tbody tr").nth(3).locator("td").nth(2).click()
    assert copied(page) == identities[3]
    assert "− 11/2" in page.inner_text("#identity")


def test_the_keyboard_copies_the_identity(cli, visit):
    cli("generate", "--format", "html", "--number", 8)
    page = visit("output/html/nr-008.html")
    for key in ["Tab", "Tab", "ArrowRight", "ArrowDown", "ArrowDown", "Enter"]:
        page.keyboard.press(key)
    assert (
        copied(page) == r"a_{11} = \tfrac{1}{2} \mathfrak{a}_1^2 - \tfrac{1}{2} \mathfrak{a}_{11}"
    )


def test_the_comparison(cli, visit):
    Path("diff.html").write_text(cli("diff", "--format", "html").out, encoding="utf-8")
    page = visit("diff.html")
    assert page.locator(".overview td:not(:empty)").count() == 108
    assert page.locator(".overview td.absent").count() == 16
    page.click(".overview >> text=≠ 23")
    cell = page.locator(":target td[title='digit confused']")
    assert [cell.locator(part).inner_text() for part in ("del", "ins", ".mark")] == ["0", "6", "d"]


def test_the_comparison_on_a_phone(cli, visit):
    Path("diff.html").write_text(cli("diff", "--format", "html").out, encoding="utf-8")
    page = visit("diff.html")
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollHeight") < 10_000
    page.click("#cases >> text=Nr. 87")
    cell, legend = page.locator("td:target"), page.locator("#legend summary")
    assert cell.locator("ins").inner_text() == "6"
    for box in cell.bounding_box(), legend.bounding_box():
        assert 0 <= box["x"] < 390 and 0 <= box["y"] < 800
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_text_from_a_file_stays_text(cli, visit):
    planted = "<img src=x onerror=alert(1)>"
    Path("mine.csv").write_text(cli("show", 48, "--format", "csv").out.replace("-4/3", planted, 1))
    Path("diff.html").write_text(cli("diff", ".", "--format", "html").out, encoding="utf-8")
    page = visit("diff.html")
    assert page.locator("img").count() == 0
    assert page.inner_text("section del") == planted


def test_the_key_the_citation_and_the_neighbours(cli, visit):
    cli("generate", "--format", "html", "--number", "44,48,90")
    page = visit("output/html/nr-048.html")
    page.click("footer >> text=Key")
    assert "power sum" in page.inner_text("aside:visible")
    page.click("aside:visible >> text=Close")
    page.click("footer >> text=Cite")
    assert "(1896), table Nr. 48" in page.inner_text("aside:visible")
    page.click("aside:visible >> text=Close")
    assert page.locator(".kinds a[href]").all_inner_texts() == ["b"]
    page.click("text=Next")
    page.wait_for_selector("a[rel=prev][href='nr-048.html']")
    assert page.inner_text("h1").startswith("Nr. 90") and not page.is_visible("text=Next")


@pytest.mark.parametrize("name", ["LaTeX", "CSV"])
def test_downloads(cli, visit, name):
    cli("generate", "--format", "html", "--number", 90)
    page = visit("output/html/nr-090.html")
    with page.expect_download() as waiting:
        page.click(f"a[download]:has-text('{name}')")
    assert Path(waiting.value.path()).read_text() == cli("show", 90, "--format", name).out


@pytest.mark.parametrize("typed", ["sum(x1^2*y2)", " sum( y1 x2^2 )", "m[0,1;2,0]", "Σx₁²y₂"])
def test_the_index_finds_the_rows_of_a_function(cli, visit, typed):
    cli("generate", "--format", "html", "--weight", 3)
    page = visit("output/html/index.html")
    page.fill("#find", "a12*a1")
    assert [text[:6] for text in page.locator("#found a").all_inner_texts()] == ["Nr. 26", "Nr. 29"]
    page.fill("#find", typed)
    page.click("#found >> text=Nr. 30")
    page.wait_for_selector("#identity span")
    assert page.url.endswith("nr-030.html#row-2")
    page.locator("#identity").select_text()
    page.keyboard.press("Control+c")
    assert (
        page.evaluate("navigator.clipboard.readText()") == "sum(x1^2*y2) = a1*a12 - a2*a11 - a112"
    )


def test_a_phone_shows_a_whole_identity(cli, visit):
    cli("generate", "--format", "html", "--number", 90)
    page = visit("output/html/nr-090.html")
    page.set_viewport_size({"width": 390, "height": 700})
    page.locator("tbody th .shown").first.click()
    assert page.locator("#identity > span").count() == 33
    assert page.locator("#identity").evaluate("e => e.scrollHeight <= e.clientHeight + 3")
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@needs("pdftotext")
def test_paper_shows_every_cell(cli, visit):
    cli("generate", "--format", "html", "--number", 90)
    visit("output/html/nr-090.html").pdf(path="printed.pdf", format="A4")
    printed = Counter(re.findall(r"-?\d+/\d+", text_of("printed.pdf").replace("−", "-")))
    assert printed == Counter(cell for row in rows_of(cli, 90) for cell in row if "/" in cell)
