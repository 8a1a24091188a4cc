"""What pandoc makes of the files: a Word document with every label and cell."""

import re
import subprocess
import zipfile
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support import needs, rows_of

pytestmark = needs("pandoc")


def in_word(text, name):
    command = ["pandoc", "--from", name, "--output", "made.docx", "--fail-if-warnings"]
    subprocess.run(command, input=text.encode(), check=True)
    return ElementTree.fromstring(zipfile.ZipFile("made.docx").read("word/document.xml"))


def text_of(element):
    if element.tag.endswith("}den"):
        return "/" + "".join(element.itertext())
    return (element.text or "").strip() + "".join(map(text_of, element))


@pytest.mark.parametrize("name", ["latex", "markdown"])
def test_every_label_and_cell(cli, name):
    numbers = [1, 48, 66, 85, 90, 102]
    shown = cli("show", *numbers, "--format", name, "--flavor", "pandoc", "--uncut").out
    for number, table in zip(numbers, in_word(shown, name).iterfind(".//{*}tbl"), strict=True):
        head, *body = (row.findall("{*}tc") for row in table.iterfind("{*}tr"))
        labels = head[1:] + [row[0] for row in body]
        assert all(cell.find(".//{*}oMath") is not None for cell in labels)
        found = [[Fraction(text_of(c).replace("−", "-") or 0) for c in row[1:]] for row in body]
        assert found == [list(map(Fraction, row[1:])) for row in rows_of(cli, number)[1:]]


@pytest.mark.parametrize("name", ["latex", "markdown"])
def test_equations(cli, name):
    shown = cli("show", 30, "--format", name, "--flavor", "pandoc", "--style", "equations").out
    assert len(in_word(shown, name).findall(".//{*}oMath")) >= 4
    Path("shown.txt").write_text(
        cli("show", 66, "--format", name, "--flavor", "pandoc", "--style", "equations").out
    )
    assert "Every cell agrees, in 1 table" in cli("diff", "shown.txt").out
    kinds = in_word(Path("shown.txt").read_text(), name).iterfind(".//{*}fPr/{*}type")
    assert {value for kind in kinds for value in kind.attrib.values()} == {"bar"}  # not 1/2a


def test_the_usual_fragments_leave_no_junk_and_lose_no_label(cli):
    document = in_word(cli("show", 48, 90, "--format", "latex").out, "latex")
    assert not re.search(r"[@*]|>50|freelist|deadcycles|posttable|junker/", text_of(document))
    for table in document.iterfind(".//{*}tbl"):
        head = next(cells for row in table.iterfind("{*}tr") if (cells := row.findall("{*}tc")[1:]))
        assert all(re.match("a[0-9]", text_of(cell)) for cell in head)


@pytest.mark.parametrize("name", ["latex", "markdown"])
def test_word_gets_columns_as_wide_as_their_labels(cli, name):
    """A glyph of a label takes at least 4 pt, and a width is in twentieths of a point."""
    shown = cli("show", 30, 48, 66, 90, "--format", name, "--flavor", "pandoc").out
    tables = in_word(shown, name).findall(".//{*}tbl")
    assert len(tables[1].findall(".//{*}gridCol")) == 10 and len(tables) > 4
    for table in tables:
        widths = [int(*column.attrib.values()) for column in table.iterfind(".//{*}gridCol")]
        for row in table.iterfind("{*}tr"):
            cells = zip(row.findall("{*}tc"), widths, strict=True)
            assert all(80 * len(text_of(cell)) < width for cell, width in cells)
    assert cli("diff", "made.docx").status == 0


@pytest.mark.sweep
@needs("pdflatex")
@pytest.mark.parametrize("name", ["latex", "markdown"])
@pytest.mark.parametrize("number", [36, 48, 54, 60, 66])
def test_its_pdf_reads_back(cli, name, number):
    """It would not if labels overprinted, or a minus stood on a line of its own."""
    Path("table").write_text(cli("show", number, "--format", name, "--flavor", "pandoc").out)
    tall = "--variable=geometry:textwidth=345pt,paperheight=40in"
    subprocess.run(["pandoc", "--from", name, tall, "table", "--output", "made.pdf"], check=True)
    assert "Every cell agrees, in 1 table" in cli("diff", "made.pdf").out


@pytest.mark.sweep
@needs("pdflatex", "pdftotext")
def test_no_line_of_an_identity_ends_in_a_sign(cli):
    shown = cli("show", 78, "--format", "markdown", "--flavor", "pandoc", "--style", "equations")
    subprocess.run(["pandoc", "--output", "made.pdf"], input=shown.out.encode(), check=True)
    text = subprocess.check_output(["pdftotext", "-layout", "made.pdf", "-"], text=True)
    assert re.search(r"^\s*[−+]", text, re.M) and not re.search(r"[−+]\s*$", text, re.M)
