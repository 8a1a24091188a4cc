"""What pandoc makes of the files: a Word document with every label and cell."""

import re
import subprocess
import zipfile
from fractions import Fraction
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
    shown = cli("show", *numbers, "--format", name, "--flavor", "pandoc").out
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


def test_the_usual_fragments_leave_no_junk_and_lose_no_label(cli):
    document = in_word(cli("show", 48, 90, "--format", "latex").out, "latex")
    assert not re.search(r"[@*]|>50|freelist|deadcycles|posttable|junker/", text_of(document))
    for table in document.iterfind(".//{*}tbl"):
        head = next(cells for row in table.iterfind("{*}tr") if (cells := row.findall("{*}tc")[1:]))
        assert all(re.match("a[0-9]", text_of(cell)) for cell in head)
