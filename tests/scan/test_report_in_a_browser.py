"""The links and the marks of the HTML report, opened as a file."""

import csv
from pathlib import Path

import pytest

from support import as_text, needs, rows_of

pytestmark = needs("chromium")

MARKS = "[...document.querySelectorAll('#cases :checked')].map(button => button.value)"
# Whether the cell and its two labels are each the topmost thing at their own middle.
IN_VIEW = """() => {
    const cell = document.querySelector("td:target"), row = cell.parentElement;
    const head = cell.closest("table").rows[0].cells[cell.cellIndex];
    return [cell, row.cells[0], head].map(part => {
        const {x, y, width, height} = part.getBoundingClientRect();
        return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });
}"""


def report_on(cli, planted, *options):
    rows = rows_of(cli, 48)
    for (i, j), text in planted.items():
        rows[i][j] = text
    Path("mine.csv").write_text(as_text(rows))
    assert cli("diff", "mine.csv", "--out", "report.html", *options).status == 1


def case(page, row):
    return page.locator("#cases li").filter(has=page.locator("a", has_text=f"48, row {row} "))


def download(page):
    with page.expect_download() as waiting:
        page.get_by_text("Download the list").click()
    waiting.value.save_as("cases.csv")
    return list(csv.DictReader(Path("cases.csv").read_text("utf-8").splitlines()))


@pytest.mark.parametrize("size", [(390, 700), (1100, 600)], ids=str)
@pytest.mark.sweep
def test_every_link_leads_to_its_cell_with_both_labels_in_view(cli, visit, size):
    cli("diff", "--out", "report.html")
    page = visit("report.html")
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    links = "[...document.links].map(link => link.hash.slice(1))"
    assert page.evaluate(f"{links}.filter(id => !document.getElementById(id))") == []
    cases = page.locator("#cases li").all()
    assert len(cases) == 24
    for item in [*cases, cases[-1]]:  # a second click on the same link works too
        item.locator("a").click()
        page.wait_for_function(f"({IN_VIEW})().every(Boolean)", timeout=5000)
        cell = page.locator("td:target")
        assert cell.get_attribute("data-mark") == "!"
        shown = [cell.locator(part).text_content() for part in ("del", "ins")]
        assert shown == item.locator("b").all_text_contents()
    assert page.evaluate("document.documentElement.scrollWidth") == size[0]


def test_marks_outlast_a_correction_and_a_second_tab(cli, visit):
    report_on(cli, {(1, 1): "7", (2, 2): "7", (4, 4): "7"})
    page = visit("report.html")
    other = page.context.new_page()
    other.goto(page.url)
    case(page, 1).get_by_label("misprint").check()
    case(page, 1).get_by_label("The page has").fill("1/7")
    case(other, 2).get_by_label("my transcription is wrong").check()
    case(other, 4).get_by_label("cannot tell").check()
    page.wait_for_function(f"{MARKS}.every(Boolean)")
    report_on(cli, {(1, 1): "7", (4, 4): "7", (5, 5): "7"})
    page.reload()
    lines = {line["row"]: (line["mark"], line["printed"]) for line in download(page)}
    assert lines == {"1": ("misprint", "'1/7"), "4": ("unsure", ""), "5": ("", "")}
    listed = cli("diff", "mine.csv", "--marks", "cases.csv", "--format", "latex").out
    assert r"$\tfrac{1}{7}$ & $1$" in listed and "Still open, and not listed: 2 cases" in listed
    case(page, 4).get_by_label("no mark").check()
    report_on(cli, {(1, 1): "1/7", (4, 4): "7", (5, 5): "7"})
    page.reload()
    assert page.inner_text("#settled") == "1 of 3 marked"


def test_a_report_opens_with_the_marks_of_its_file(cli, visit):
    planted = {(1, 1): "7", (2, 2): "7"}
    report_on(cli, planted)
    page = visit("report.html")
    case(page, 1).get_by_label("cannot tell").check()
    download(page)
    elsewhere = "Nr. 35,page.jpg,,,1,4,differs,-72,12,misprint,'-1/2,a,b\n"
    text = Path("cases.csv").read_text().replace("unsure", "misprint") + elsewhere
    Path("cases.csv").write_text(text)
    report_on(cli, planted, "--marks", "cases.csv")
    page.reload()
    assert case(page, 1).get_by_label("misprint").is_checked()
    assert case(page, 2).get_by_label("no mark").is_checked()
    download(page)
    assert Path("cases.csv").read_text() == text
    case(page, 1).get_by_label("misreading").check()
    page.reload()
    assert case(page, 1).get_by_label("misreading").is_checked()


@pytest.mark.sweep
def test_marks_and_links_in_firefox(cli, firefox):
    report_on(cli, {(1, 1): "7", (9, 9): "7"})
    first = firefox.open("report.html").tab
    firefox.new_tab()
    firefox.open("report.html").click("#cases li:nth-child(2) [value=unsure]")
    firefox.switch_to(first)
    firefox.click("#cases li:nth-child(1) [value=misprint]")
    firefox.wait_for(f"{MARKS}.join() === 'misprint,unsure'")
    report_on(cli, {(1, 1): "7", (9, 9): "7", (5, 5): "7"})
    firefox.reload()
    assert sorted(firefox.run(f"return {MARKS}")) == ["", "misprint", "unsure"]
    for k in 1, 2, 3:
        firefox.click(f"#cases li:nth-child({k}) a")
        firefox.wait_for(f"({IN_VIEW})().every(Boolean)")
