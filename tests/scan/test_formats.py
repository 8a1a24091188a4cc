"""Seeded tables in each format, read back cell by cell; and files that must be refused."""

import random
import subprocess
import zipfile
import zlib
from fractions import Fraction
from html import escape
from pathlib import Path

import pytest
import xlwt

from junker_tables import limits
from junker_tables.scan import choose_reader, load_documents
from junker_tables.scan.install_command import install_command
from junker_tables.table_readers.cell_values import read_entry
from support import needs, rows_of


def placed(rows, rng, heading):
    """Words with boxes: any alignment, fractions on one level or two, jitter and skew."""
    share, stacked, slope = rng.choice([0, 0.5, 1]), rng.random() < 0.6, rng.uniform(-0.02, 0.02)
    words = [(heading, 300, 20)]
    widths = [max(map(len, column)) * 12 + 40 for column in zip(*rows, strict=True)]
    for i, row in enumerate(rows):
        for j, text in enumerate(row):
            x, y = (
                sum(widths[:j]) + bool(j) * share * (widths[j] - 40 - 12 * len(text)),
                90 + 70 * i,
            )
            if stacked and "/" in text:
                top, bottom = text.lstrip("-").split("/")
                words += [("-", x, y)] * text.startswith("-")
                words += [(top, x + 15, y - 14), (bottom, x + 15, y + 14)]
            elif text and text != "0":
                words.append((text, x, y))
    boxes = []
    for text, x, y in words:
        left = round(99 + x - slope * y + rng.uniform(-2, 2))
        top = round(99 + y + slope * (x + 6 * len(text)) + rng.uniform(-2, 2))
        boxes.append((text, left, top, left + 12 * len(text), top + 20))
    rng.shuffle(boxes)
    return boxes


def each(form, boxes):
    return "".join(
        form.format(t=escape(t), x=x, y=y, r=r, b=b, w=r - x, h=b - y) for t, x, y, r, b in boxes
    )


SCANS = {
    "hocr": (
        "<html><div class='ocr_page'></div><div class='ocr_page'>{}</div></html>",
        "<span class='ocrx_word' title='bbox {x} {y} {r} {b}; x_wconf 9'><em>{t}</em></span>",
    ),
    "alto": (
        "<alto xmlns='urn:alto'><Layout><Page/><Page>{}</Page></Layout></alto>",
        "<String HPOS='{x}' VPOS='{y}' WIDTH='{w}' HEIGHT='{h}' CONTENT='{t}'/>",
    ),
    "page": (
        "<p:PcGts xmlns:p='urn:page'><p:Page/><p:Page>{}</p:Page></p:PcGts>",
        "<p:TextLine><p:Coords points='{x},{y} {r},{y} {r},{b}'/>"
        "<p:TextEquiv><p:Unicode>{t}</p:Unicode></p:TextEquiv></p:TextLine>",
    ),
    "djvu": (
        "<!DOCTYPE DjVuXML><DjVuXML><OBJECT/><OBJECT>{}</OBJECT></DjVuXML>",
        "<WORD coords='{x},{b},{r},{y},{b}'>{t}</WORD>",
    ),
    "tsv": (
        "level\tpage_num\tblock_num\tpar_num\tline_num\tword_num\tleft\ttop\twidth\theight\tconf"
        "\ttext\n1\t1\t0\t0\t0\t0\t0\t0\t9\t9\t-1\t\n{}",
        "5\t2\t1\t1\t1\t1\t{x}\t{y}\t{w}\t{h}\t90\t{t}\n",
    ),
}


def scan(kind):
    def write(rows, rng):
        page, word = SCANS[kind]
        return page.format(each(word, placed(rows, rng, "Some words above"))).encode()

    return write


def marked_page(rows, rng):
    cells = "".join(
        f"<TableCell row='{i}' col='{j}'>"
        f"<TextEquiv><Unicode>{text}</Unicode></TextEquiv></TableCell>"
        for i, row in enumerate(rows)
        for j, text in enumerate(row)
    )
    region = f"<TableRegion><Coords points='0,0 9,9'/>{cells}</TableRegion>"
    return f"<PcGts><Page>{region}</Page></PcGts>".encode()


def spaced(rows, rng):
    pad, gap = rng.choice([str.ljust, str.rjust, str.center]), " " * rng.randint(2, 5)
    zero = rng.choice(["", "0", "."])
    rows = [[zero if text == "0" else text for text in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(gap.join(map(pad, row, widths)) for row in rows).encode()


def ragged(rows, rng):
    return "\n".join(" ".join(row).strip() for row in rows).encode()


def html(rows, rng):
    def cell(text):
        if "/" not in text:
            return text
        top, bottom = text.lstrip("-").split("/")
        formula = f"<mfrac><mn>{top}</mn><mn>{bottom}</mn></mfrac><annotation>7</annotation>"
        forms = (
            f"<math><semantics>{formula}</semantics></math>",
            f"<sup>{top}</sup>/<sub>{bottom}</sub>",
        )
        return "&minus;" * text.startswith("-") + rng.choice(forms)

    zeros = {(i, j) for i, row in enumerate(rows) for j, text in enumerate(row) if text == "0"}
    covered, text = set(), "<table>"
    for i, row in enumerate(rows):
        text += "<tr>"
        for j in (j for j in range(len(row)) if (i, j) not in covered):
            span, other = rng.choice([("colspan", (i, j + 1)), ("rowspan", (i + 1, j))])
            if {(i, j), other} <= zeros - covered:
                covered.add(other)
                text += f"<td {span}=2></td>"
            else:
                text += f"<td>{cell(row[j])}</td>"
    return (text + "</table>").encode()


def zipped(parts):
    with zipfile.ZipFile("packed", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return Path("packed").read_bytes()


def as_ods(body):
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": f"<o><t:table>{body}</t:table></o>"})


def ods(rows, rng):
    def cell(text):
        if text in ("", "0"):
            return "<t:table-cell/>"
        number = text[0] in "-123456789" and rng.random() < 0.7
        value = f" o:value-type='float' o:value='{float(Fraction(text))}'" if number else ""
        return (
            f"<t:table-cell{value}><x:p>{text}</x:p><o:annotation>7</o:annotation></t:table-cell>"
        )

    filler = "<t:table-cell t:number-columns-repeated='16000'/>"
    body = "".join(f"<t:table-row>{''.join(map(cell, row))}{filler}</t:table-row>" for row in rows)
    body = body.replace("<t:table-cell/>" * 2, "<t:table-cell t:number-columns-repeated='2'/>")
    return as_ods(f"{body}<t:table-row t:number-rows-repeated='1048000'>{filler}</t:table-row>")


def xls(rows, rng):
    book, style = xlwt.Workbook(), xlwt.easyxf(num_format_str="# ??/??")
    sheet = book.add_sheet("mine")
    for i, row in enumerate(rows):
        for j, text in enumerate(row):
            sheet.write(
                i, j, float(Fraction(text)) if i and j and rng.random() < 0.7 else text, style
            )
    book.save("book")
    return Path("book").read_bytes()


def docx(rows, rng):
    def cell(text):
        top, _, bottom = (f"<w:r><w:t>{piece}</w:t></w:r>" for piece in text.partition("/"))
        body = f"<m:f><m:num>{top}</m:num><m:den>{bottom}</m:den></m:f>" if "/" in text else top
        return f"<w:tc><w:p>{body}<w:del><w:r><w:t>7</w:t></w:r></w:del></w:p></w:tc>"

    body = "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in rows)
    return zipped({"word/document.xml": f"<w:document><w:tbl>{body}</w:tbl></w:document>"})


WRITERS = {kind: scan(kind) for kind in SCANS} | {
    write.__name__: write for write in (marked_page, spaced, ragged, html, ods, xls, docx)
}


def values(rows, width):
    return [[read_entry(text).value for text in [*row, *[""] * (width - len(row))]] for row in rows]


def check(cli, kind, seed):
    """One cell is changed at random, so that nothing can be right by knowing the table."""
    rng = random.Random(f"{kind} {seed}")
    rows = rows_of(cli, rng.randint(19, 78))
    size = len(rows) - 1
    rows[rng.randint(1, size)][rng.randint(1, size)] = rng.choice(["17", "-5/7", "-1"])
    Path("file").write_bytes(WRITERS[kind](rows, rng))
    (sheet,) = choose_reader.read_file(Path("file")).sheets
    assert (sheet.column_texts, sheet.row_texts) == (rows[0][1:], [row[0] for row in rows[1:]]), (
        seed
    )
    assert values(sheet.cells, size) == values([row[1:] for row in rows[1:]], size), seed
    pages = {"marked_page": 1} | dict.fromkeys(SCANS, 2)
    assert sheet.page == pages.get(kind)


@pytest.mark.parametrize("kind", WRITERS)
def test_every_cell_is_read_where_it_stands(cli, kind):
    for seed in range(5):
        check(cli, kind, seed)


@pytest.mark.sweep
@pytest.mark.parametrize("kind", WRITERS)
def test_every_cell_of_many_tables(cli, kind):
    for seed in range(5, 65):
        check(cli, kind, seed)


def test_a_label_that_was_read_as_a_number_is_no_entry(cli):
    rows = rows_of(cli, 35)
    rows[3][0] = "411"
    width = max(len(text) for row in rows for text in row) + 2
    text = "\n".join("".join(cell.ljust(width) for cell in row) for row in rows)
    (sheet,) = choose_reader.read_text(text, "typed").sheets
    assert [sheet.row_texts[2], *sheet.cells[2]] == rows[3]


def test_a_picture_in_a_cell_is_no_blank():
    text = "<table><tr><td>1</td><td>2</td><td>3</td><td><img src=a.png></td></tr></table>"
    assert choose_reader.read_text(text, "page").sheets[0].cells == [["1", "2", "3", "[picture]"]]


def statuses(cli, name):
    return [table["status"] for table in cli("diff", name, "--format", "json").facts()["tables"]]


@pytest.mark.parametrize("number", [1, 7, 28, 48, 61, 71, 79, 100])
def test_what_show_prints_on_a_terminal(cli, monkeypatch, number):
    if number % 2:
        monkeypatch.setenv("FORCE_COLOR", "1")
    Path("shown.txt").write_text(cli("show", number).out, encoding="utf-8")
    assert statuses(cli, "shown.txt") == ["identical"]


@needs("pdflatex")
@pytest.mark.parametrize(
    ("weight", "count"), [(3, 30), pytest.param(6, 108, marks=pytest.mark.sweep)]
)
def test_our_own_volume(cli, weight, count):
    chosen = ["--weight", 6] if weight == 6 else ["--number", ",".join(map(str, range(1, 31)))]
    cli("generate", *chosen, "--format", "pdf")
    assert statuses(cli, "output/pdf/junker-tables.pdf") == ["identical"] * count


@needs("pandoc")
@pytest.mark.parametrize("target", [["-o", "t.docx"], ["--mathml", "-o", "t.html"]])
def test_formulas_as_pandoc_writes_them(cli, target):
    text = cli("show", 46, "--format", "markdown").out.replace("$`", "$").replace("`$", "$")
    subprocess.run(["pandoc", *target], input=text.encode(), check=True)
    assert statuses(cli, target[-1]) == ["identical"]


ENTITY = "<!DOCTYPE alto [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'>]><alto>&b;</alto>"
DEEP = "<alto>" + "<a>" * 5000
LARGE = bytes(limits.MAX_FILE_BYTES + 1)
REFUSED = {
    "entities": (lambda: ENTITY.encode(), "entities"),
    "entities in docx": (lambda: zipped({"word/document.xml": ENTITY}), "entities"),
    "entities in xlsx": (lambda: zipped({"xl/workbook.xml": ENTITY}), "entities"),
    "deep": (lambda: DEEP.encode(), "deeper"),
    "deep ods": (lambda: as_ods(DEEP), "deeper"),
    "deep xlsx": (lambda: zipped({"xl/workbook.xml": DEEP}), "deeper"),
    "deep hocr": (lambda: b"<span class='ocr_line' title='bbox 1 1 2 2'>" * 500, "deeper"),
    "deep formula": (lambda: b"<table><tr><td><math>" + b"<mrow>" * 5000, "deeper"),
    "swollen docx": (lambda: zipped({"word/document.xml": LARGE}), "unpacked"),
    "swollen pdf": (lambda: b"%PDF-1.7\nstream\n" + zlib.compress(LARGE, 1), "unpacked"),
    "wide span": (lambda: b"<table><tr><td colspan=999999999>1</table>", "cells"),
    "repeated rows": (
        lambda: as_ods(
            "<table-row number-rows-repeated='999999999'>"
            "<table-cell><p>1</p></table-cell></table-row>"
        ),
        "cells",
    ),
    "cut xml": (lambda: b"<alto><Page>", "damaged"),
    "no position": (lambda: b"<alto><Page><String CONTENT='1'/></Page></alto>", "position"),
    "cut xls": (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refusals(cli, case):
    content, word = REFUSED[case]
    Path("file").write_bytes(content())
    assert cli("diff", "file").refused(word)


@pytest.mark.parametrize("kind", [*SCANS, "spaced"])
def test_too_many_words(cli, monkeypatch, kind):
    monkeypatch.setattr(limits, "MAX_WORDS", 20)
    Path("file").write_bytes(WRITERS[kind](rows_of(cli, 48), random.Random(1)))
    assert cli("diff", "file").refused("20 words")


def test_a_missing_extra_is_named(cli, monkeypatch):
    monkeypatch.setattr(load_documents, "find_spec", lambda name: None)
    Path("a.pdf").write_bytes(b"%PDF-1.7\n")
    assert cli("diff", "a.pdf").refused(install_command("pdf"))
