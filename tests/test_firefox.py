"""The Firefox fixture does what the tests of the pages rely on."""

import pytest

PAGE = """<!DOCTYPE html><p>some words</p>
<button onclick="localStorage.clicks = Number(localStorage.clicks ?? 0) + 1">Count</button>"""


@pytest.mark.sweep
def test_a_click_outlasts_a_reload_and_reaches_a_second_tab(firefox, tmp_path):
    page = tmp_path / "page.html"
    page.write_text(PAGE)
    firefox.open(page).click("button")
    firefox.reload()
    first = firefox.tab
    firefox.new_tab()
    firefox.open(page).click("button")
    firefox.switch_to(first)
    firefox.wait_for("localStorage.clicks === '2'")
    firefox.run("getSelection().selectAllChildren(document.querySelector(arguments[0]))", "p")
    firefox.press("CONTROL", "c")
    assert firefox.clipboard() == firefox.text("p") == "some words"
