"""Finding, citing and reaching everything in the edition, in Chromium with the network off."""

import re
import subprocess
import tomllib
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

from support import ROOT, needs

pytestmark = needs("chromium")

FIND = """typed => {
    const box = document.getElementById("find");
    return typed.map(text => {
        box.value = text;
        box.dispatchEvent(new Event("input"));
        const links = [...document.querySelectorAll("#found a")];
        return links.map(link => link.pathname.split("/").pop() + link.hash);
    });
}"""


def labels_of(path):
    return re.findall(r'scope="row" data-latex="([^"]*)"', path.read_text("utf-8"))


@pytest.mark.sweep
@pytest.mark.parametrize(
    "options",
    [
        "--weight 3,2 --weight 2,1,1 --weight 6,1",
        "--weight 3,2 --weight 2,1,1 --weight 4,0 --notation modern",
        "--weight 5,0 --notation classical --kind f --kind s:m --kind h:m --kind f:m --kind am:p",
    ],
)
def test_every_label_is_found_as_latex_and_with_its_series_exchanged(cli, visit, options):
    cli("generate", "--format", "html", *options.split())
    rows = [
        (label, f"{path.name}#row-{i}")
        for path in sorted(Path("output/html").glob("*.html"))
        for i, label in enumerate(labels_of(path), start=1)
    ]
    rows += [(f"${label}$", row) for label, row in rows]
    # Those of two series with unlike degrees. Their mirror images have no table.
    mirror = str.maketrans("xy", "yx")
    rows += [(x.translate(mirror), row) for x, row in rows if "Sigma" in x and "z" not in x]
    found = visit("output/html/index.html").evaluate(FIND, [label for label, _ in rows])
    assert len(rows) > 60
    assert [pair for pair, links in zip(rows, found, strict=True) if pair[1] not in links] == []


def test_enter_goes_to_the_first_find(cli, visit):
    cli("generate", "--format", "html", "--number", "20,25-30")
    page = visit("output/html/index.html")
    numbers = page.evaluate(FIND, ["28", "Nr. 28", "nr~028.", "junker:28", "nr-028", "2", "48"])
    assert numbers == [["nr-028.html"]] * 5 + [[]] * 2
    assert page.evaluate(FIND, ["e[2,1]"])[0][0] == "nr-026.html#row-4"
    page.fill("#find", "sum(y1^2*x2)")
    assert page.inner_text("#found a").endswith("row 2, with y as x and x as y")
    page.keyboard.press("Enter")
    page.wait_for_url(re.compile(r"/nr-028\.html\?.*#row-2$"))
    assert page.inner_text("#renamed").endswith("with y as x and x as y.")


def test_the_key_takes_the_focus_and_a_phone_is_told_to_scroll(cli, visit):
    cli("generate", "--format", "html", "--number", 48)
    page = visit("output/html/nr-048.html")
    assert not page.is_visible("#more")
    page.click("footer >> text=Key")
    page.wait_for_selector("#key:focus")
    page.keyboard.press("Shift+Tab")
    assert not page.evaluate("document.activeElement.closest('main, nav')")
    page.keyboard.press("Escape")
    page.wait_for_selector("footer a[href='#key']:focus")
    assert not page.is_visible("#key")
    page.set_viewport_size({"width": 390, "height": 700})
    page.wait_for_selector("#more")


@pytest.mark.sweep
@needs("bibtex")
def test_bibtex_reads_the_citation_which_has_the_version(cli, visit):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    cli("generate", "--format", "html", "--number", 30)
    Path("cited.bib").write_text(visit("output/html/index.html").inner_text(".bibtex"))
    Path("paper.aux").write_text("\\citation{*}\n\\bibstyle{plain}\n\\bibdata{cited}\n")
    subprocess.run(["bibtex", "paper"], check=True, capture_output=True)
    text = " ".join(Path("paper.bbl").read_text().split())
    assert "F.~Junker" in text and "symmetrischen Functionen" in text
    assert f"Version {version}." in text
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.sweep
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_fault(cli, visit, scheme):
    cli("generate", "--format", "html", "--number", "47,48")
    faults = []
    for name, panel in ("index", None), ("nr-048", None), ("nr-047", "Key"), ("nr-048", "Cite"):
        page = visit(f"output/html/{name}.html")
        page.emulate_media(color_scheme=scheme)
        if panel:
            page.click(f"footer >> text={panel}")
        found = Axe().run(page).response["violations"]
        faults += [(name, panel, each["id"], each["nodes"][0]["html"]) for each in found]
    assert faults == []
