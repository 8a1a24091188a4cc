"""Where browsers differ: the clipboard, selections, the history and printing under file://."""

import base64
import subprocess
from pathlib import Path

import pytest

from support import needs, rows_of

pytestmark = pytest.mark.sweep


def test_a_click_and_ctrl_c_both_copy_the_row(cli, firefox):
    cli("generate", "--format", "html", "--number", 30)
    latex = r"\Sigma x_1^2 y_2 = a_1 a_{12} - a_2 a_{11} - a_{112}"
    firefox.open("output/html/nr-030.html").click("#row-1 td")
    firefox.wait_for("document.body.innerText.includes('Copied as LaTeX')")
    assert firefox.clipboard() == firefox.text("#latex") != latex
    firefox.click("#row-2 .link")
    firefox.press("CONTROL", "c")
    assert firefox.clipboard() == latex
    firefox.click("#row-2 td")
    firefox.press("CONTROL", "c")
    assert firefox.clipboard() == latex


@pytest.mark.parametrize("backwards", [False, True])
def test_a_drag_from_a_label_takes_the_whole_label(cli, firefox, backwards):
    cli("generate", "--format", "html", "--number", 48)
    firefox.open("output/html/nr-048.html")
    last = firefox.find("#row-3 td:last-child")
    ends = [(0, firefox.find("#row-2 .shown")), (int(last.rect["width"] / 2) - 5, last)]
    (start_x, start), (end_x, end) = reversed(ends) if backwards else ends
    mouse = firefox.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
    mouse.pointer_move(start_x, 0, origin=start).pointer_down()
    mouse.pointer_move(end_x, 0, duration=100, origin=end).pointer_up().perform()
    firefox.press("CONTROL", "c")
    copied = [line.split("\t") for line in firefox.clipboard().splitlines()]
    assert copied == [
        ["" if cell == "0" else cell for cell in row] for row in rows_of(cli, 48)[2:4]
    ]


def test_the_search_the_notice_and_back(cli, firefox):
    cli("generate", "--format", "html", "--number", 30)
    firefox.open("output/html/index.html").find("#find").send_keys(r"\sum (y_1^2 x_2)")
    for _ in range(2):
        firefox.click("#find")
        firefox.press("ENTER")
        firefox.wait_for("document.querySelector('tr.current')")
        assert firefox.run("return scrollY") == 0
        firefox.click("#row-3 .link")
        firefox.click("footer a[href='#key']")
        firefox.press("ESCAPE")
        firefox.reload()
        assert "Row 2 has the function with y as x" in firefox.text("#renamed")
        assert firefox.run("return document.querySelector('tr.current').id") == "row-3"
        firefox.driver.go_back()
        firefox.wait_for("document.querySelector('#found a')")


@needs("pdftotext")
def test_every_printed_page_names_the_table(cli, firefox):
    cli("generate", "--format", "html", "--number", 90)
    firefox.open("output/html/nr-090.html")
    printed = firefox.driver._send_message("WebDriver:Print", {}, key="value")  # has no method
    Path("printed.pdf").write_bytes(base64.b64decode(printed))
    text = subprocess.check_output(["pdftotext", "printed.pdf", "-"], encoding="utf-8")
    sheets = [" ".join(sheet.split()) for sheet in text.split("\f")[:-1]]
    assert len(sheets) > 3 and all("Nr. 90, weight (3,3)" in sheet for sheet in sheets)
    assert "Next" not in text
