"""Settling the cells of an image by eye, in Chromium with the network off."""

import csv
import io
import random
import re
from pathlib import Path

import numpy as np
from drawn_pages import drawn, labelled
from PIL import Image

from support import needs, rows_of

pytestmark = needs("chromium")


def test_cases_are_shown_marked_and_downloaded(cli, visit):
    cells = [row[1:] for row in rows_of(cli, 35)[1:]]
    cells[0][3], cells[1][2] = "-72", ""
    page = drawn([("Nr. 35.", labelled(cells))], random.Random(0), rules=False)
    page.save(name := "=<i>,scan.tif", save_all=True, append_images=[Image.new("L", (50, 50), 220)])
    Path("report.html").write_text(cli("diff", name, "--format", "html").out, encoding="utf-8")
    report = visit("report.html")
    changed, missing = (
        report.locator("#cases li", has_text=re.compile(f"page 1 of the file, row {place}"))
        for place in ("1 .*, column 4", "2 .*, column 3")
    )
    assert [row.locator(".value").inner_text() for row in (changed, missing)] == ["12", "2"]

    def ink(row):
        shot = Image.open(io.BytesIO(row.locator("button svg").screenshot())).convert("L")
        return (np.asarray(shot) < 120).mean()

    assert ink(changed) > 0.03 > 0.005 > ink(missing)
    changed.get_by_label("Show the whole table").click()
    whole, frame = (report.locator(f"#whole {part}").bounding_box() for part in ("use", "rect"))
    assert whole["x"] + whole["width"] / 2 < frame["x"] < whole["x"] + whole["width"]
    assert whole["x"] + whole["width"] < 900 and whole["y"] + whole["height"] < 600
    report.keyboard.press("Escape")
    report.set_viewport_size({"width": 390, "height": 700})
    assert report.evaluate("document.documentElement.scrollWidth") == 390
    assert changed.locator(".where").bounding_box()["height"] < 80
    changed.get_by_label("misprint").check()
    report.reload()
    missing.get_by_label("misreading").check()
    assert report.locator("#settled").inner_text() == "2 of 2 marked"
    with report.expect_download() as download:
        report.get_by_text("Download the list").click()
    lines = list(csv.DictReader(Path(download.value.path()).read_text("utf-8").splitlines()))
    keys = "table", "file", "page", "row", "column", "scanned", "computed", "mark"
    assert sorted(tuple(line[key] for key in keys) for line in lines) == [
        ("Nr. 35", f"'{name}", "1", "1", "4", "-72", "12", "misprint"),
        ("Nr. 35", f"'{name}", "1", "2", "3", "", "2", "misreading"),
    ]
