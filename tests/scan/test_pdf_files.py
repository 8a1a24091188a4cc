"""A PDF is read as a person sees it, and refused before its streams can swell."""

import random
import re
import subprocess
import zlib
from pathlib import Path

import pytest

from junker_tables import limits
from junker_tables.scan.read.pdf import text_layer
from junker_tables.scan.read.pdf.stream_limits import check_streams
from support import needs, rows_of


def stream(content, keys=""):
    packed = zlib.compress(content.encode() if isinstance(content, str) else content, 1)
    start = f"<<{keys}/Filter/FlateDecode/Length {len(packed)}>>stream\n"
    return start.encode() + packed + b"\nendstream"


def pdf(objects, packed=False):
    """The objects count from 1, which is the catalog. PDFium finds them without a table."""
    numbered = dict(enumerate(objects, start=1))
    if packed:
        index, body = "", ""
        for number, text in list(numbered.items()):
            if isinstance(text, str):
                index, body = f"{index}{number} {len(body)} ", body + numbered.pop(number)
        keys = f"/Type/ObjStm/N {len(objects) - len(numbered)}/First {len(index)}"
        numbered[len(objects) + 1] = stream(index + body, keys)
    parts = (
        b"%d 0 obj\n%b\nendobj\n" % (number, text.encode() if isinstance(text, str) else text)
        for number, text in numbered.items()
    )
    return b"%PDF-1.7\n" + b"".join(parts) + b"trailer<</Root 1 0 R>>\n%%EOF\n"


def one_page(content, keys="", font="Helvetica", form=""):
    resources = (
        f"/Font<</F<</Type/Font/Subtype/Type1/BaseFont/{font}>>>>/ExtGState<</Clear<</ca 0>>>>"
        "/Properties<</Off 5 0 R>>/XObject<</Scan 6 0 R/Form 7 0 R>>"
    )
    image = "/Subtype/Image/Width 2/Height 2/ColorSpace/DeviceGray/BitsPerComponent 8"
    return pdf(
        [
            "<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[5 0 R]/D<</OFF[5 0 R]>>>>>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 900 400]/Contents 4 0 R{keys}"
            f"/Resources<<{resources}>>>>",
            stream(content),
            "<</Type/OCG/Name(off)>>",
            stream(b"\xf0" * 4, image),
            stream(form, "/Subtype/Form/BBox[0 0 900 400]"),
        ]
    )


def show(text, x=100, y=100):
    return f"BT /F 10 Tf {x} {y} Td ({text}) Tj ET "


def read(data):
    (page,) = text_layer.pages(data, "file", None)
    return sorted(word.text for part in page.parts for word in part.words), page.unused


SCAN = "q 900 0 0 400 0 0 cm /Scan Do Q "
PATCH = "q 40 0 0 20 90 95 cm /Scan Do Q "
HIDDEN = {
    "white": "1 g {}",
    "nearly white": "0.98 g {}",
    "the colour of its cell": "0 0 1 rg 90 95 40 20 re f {}",
    "transparent": "/Clear gs {}",
    "invisible": "3 Tr {}",
    "clipped": "0 0 9 9 re W n {}",
    "covered": "{} 1 g 90 95 40 20 re f",
    "under a picture": "{}" + PATCH,
    "invisible on a small picture": PATCH + "3 Tr {}",
    "in a hidden layer": "/OC /Off BDC {} EMC",
    "off the page": "1 0 0 1 -200 0 cm {}",
}


@pytest.mark.parametrize("in_form", [False, True])
@pytest.mark.parametrize("way", HIDDEN)
def test_hidden_text_lends_and_borrows_no_ink(way, in_form):
    content = f"q {HIDDEN[way].format(show('-75'))} Q " + show("-48") + show("3", 200)
    data = one_page("0.5 0 0 0.5 9 9 cm /Form Do", form=content) if in_form else one_page(content)
    assert read(data) == (["-48", "3"], ["1 word cannot be seen: '-75'"])


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_the_crop_box(turn):
    data = one_page(show("12") + show("34", 300), f"/CropBox[50 60 250 200]/Rotate {turn}")
    assert read(data) == (["12"], ["1 word cannot be seen: '34'"])


@pytest.mark.parametrize(
    "content",
    [
        "90 95 40 20 re f 1 g {}",
        "0 0.51 0 rg 90 95 40 20 re f 1 0 0 rg {}",
        "0.8 g {}",
        "1 Tr {}",
        SCAN + "{}",
        SCAN + "3 Tr {}",
        "{}" + SCAN,
        "q 300 0 0 100 50 50 cm /Scan Do Q 3 Tr {}",
        "{} 1 g 99 103 20 0.5 re f",
    ],
)
def test_what_stays_readable(content):
    assert read(one_page(content.format(show("-75")))) == (["-75"], [])


def test_invisible_text_alone_counts_only_from_tesseract():
    content = "3 Tr " + show("-75")
    assert read(one_page(content, font="GlyphLessFont")) == (["-75"], [])
    assert read(one_page(content)) == ([], ["1 word cannot be seen: '-75'"])


def test_a_background_picture_is_no_scan():
    content = SCAN + show("12345") + "3 Tr " + show("7", 200)
    assert read(one_page(content)) == (["12345"], ["1 word cannot be seen: '7'"])


def test_part_of_a_number_is_hidden():
    assert read(one_page(show("-75") + "1 g 95 95 8.3 20 re f"))[0] == ["75"]
    clipped = show("3", 200) + "0 104.8 900 50 re W n " + show("8")
    assert read(one_page(clipped))[0] == ["3", "\ufffd"]


def test_a_number_that_is_pasted_over_another_in_a_row():
    content = show("3   -15") + "1 g 110 95 40 20 re f 0 g " + show("-18", 113.9)
    assert read(one_page(content)) == (["-18", "3"], ["1 word cannot be seen: '-15'"])


def test_a_number_that_is_covered_and_printed_again():
    content = show("-75") + "1 g 90 95 40 20 re f 0 g " + show("-75")
    assert read(one_page(content)) == (["-75"], ["1 word cannot be seen: '-75'"])


def test_a_number_that_is_struck_out():
    expected = ["3"], ["1 word is struck out: '-75'"]
    content = show("-75") + show("3", 200)
    assert read(one_page(content + "0.5 w 100 103 m 115 103 l S")) == expected
    corners = "99 109 116 109 99 98 116 98"
    note = f"/Annots[<</Subtype/StrikeOut/Rect[99 98 116 109]/QuadPoints[{corners}]>>]"
    assert read(one_page(content, note)) == expected


@pytest.mark.parametrize("way", ["white", "covered", "overlined"])
def test_diff_confirms_no_entry_that_is_not_seen_as_such(cli, way):
    rows, rng = rows_of(cli, 36), random.Random(way)
    cells = {
        (i, j): text for i, row in enumerate(rows) for j, text in enumerate(row) if text != "0"
    }
    i, j = rng.choice([place for place, text in cells.items() if re.fullmatch("[1-9]", text)])
    spoilt = HIDDEN.get(way, "{} 100 108.2 5.6 0.4 re f").format(show(cells.pop((i, j))))
    content = "".join(show(text, 20 + 120 * x, 350 - 30 * y) for (y, x), text in cells.items())
    Path("t.pdf").write_bytes(
        one_page(f"{content} 1 0 0 1 {120 * j - 80} {250 - 30 * i} cm {spoilt}")
    )
    (table,) = cli("diff", "t.pdf", "--format", "json").facts(1)["tables"]
    assert (table["number"], [(c["row"], c["column"]) for c in table["cells"]]) == (36, [(i, j)])


@needs("pdflatex")
def test_a_bar_over_a_number_is_no_fraction_bar_and_no_rule(cli):
    Path("t.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath}\pagestyle{empty}\begin{document}"
        r"\begin{tabular}{ccc}\hline a&1&$\overline{2}$\\b&$\overline{3}$&4\\\cline{2-2}"
        r"c&5&$\frac{6}{7}$\\[3ex]d&$\dfrac{8}{9}$\end{tabular}\end{document}"
    )
    subprocess.run(["pdflatex", "-interaction=batchmode", "t.tex"], check=True, capture_output=True)
    assert read(Path("t.pdf")) == (["1", "2\u0305", "3\u0305", *"456789abcd"], [])


def book(count, content, forms=(), keys="/Contents 3 0 R", packed=False):
    """Pages that share the stream 3, and inherit the forms /F4, /F5 and so on."""
    first = 4 + len(forms)
    kids = " ".join(f"{first + i} 0 R" for i in range(count))
    names = "".join(f"/F{number} {number} 0 R" for number in range(4, first))
    return pdf(
        [
            "<</Type/Catalog/Pages 2 0 R>>",
            f"<</Type/Pages/Kids[{kids}]/Count {count}/Resources<</XObject<<{names}>>>>>>",
            stream(content),
            *(stream(form, "/Subtype/Form/BBox[0 0 9 9]") for form in forms),
            *[f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]{keys}>>"] * count,
        ],
        packed,
    )


LONG = b"q Q " * (1 << 18)
SHARED = {
    "content": lambda: book(200, LONG),
    "in object streams": lambda: book(200, LONG, packed=True),
    "in a list": lambda: book(1, LONG, keys=f"/Contents[{'3 0 R ' * 200}]"),
    "form": lambda: book(200, "/F4 Do", [LONG]),
    "annotation": lambda: book(200, "", [LONG], "/Annots[<</AP<</N 4 0 R>>>>]"),
    "forms in forms": lambda: book(1, "/F4 Do", [f"/F{n} Do " * 9 for n in range(5, 17)]),
}


@pytest.mark.parametrize("way", SHARED)
def test_a_stream_counts_each_time_that_it_is_drawn(cli, way):
    Path("t.pdf").write_bytes(SHARED[way]())
    assert cli("diff", "t.pdf").refused("unpacked", "draw more than the limit of 128 MiB")


def test_a_form_that_is_not_drawn_counts_once():
    assert check_streams(book(200, "/F5 Do", [LONG, "/F5 Do"]), "file") is None


def test_fonts_are_not_counted_as_text(cli, monkeypatch):
    def joined(key):
        maps = [stream(b"\0\1" * (1 << 16))] * 9
        return pdf([*maps, *(f"<<{key} {number} 0 R>>" for number in range(1, 10))])

    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1 << 20)
    assert check_streams(joined("/CIDToGIDMap"), "file") is None
    Path("t.pdf").write_bytes(joined("/Contents"))
    assert cli("diff", "t.pdf").refused("unpacked", "1 MiB")
    monkeypatch.setattr(limits, "MAX_FONT_BYTES", 1 << 20)
    Path("t.pdf").write_bytes(joined("/FontFile2"))
    assert cli("diff", "t.pdf").refused("1 MiB of fonts")
