"""A file is read as a person sees it: one cell of a right table is dressed up in each way."""

import json
import random
import zipfile
from io import BytesIO
from pathlib import Path

import pytest
import xlwt

from junker_tables.table_readers import hidden_content, html, office
from junker_tables.table_readers.cell_values import read_entry
from junker_tables.table_readers.office.number_formats import read_format
from junker_tables.textio.notes import collected_notes
from support import rows_of

STRUCK, HIDDEN, BLENDED = hidden_content.STRUCK, hidden_content.HIDDEN, hidden_content.BLENDED
TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships"


def zipped(parts):
    with zipfile.ZipFile(stream := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in parts.items():
            archive.writestr(path, content)
    return stream.getvalue()


def links(base, **targets):
    form = "<Relationship Id='{0}' Type='{1}/{0}' Target='{2}'/>"
    listed = "".join(form.format(kind, base, target) for kind, target in targets.items())
    return f"<Relationships>{listed}</Relationships>"


def grid(rows, row_form, cell_form):
    """A text that begins with < is a whole cell already."""
    cells = ("".join(t if t[:1] == "<" else cell_form.format(t) for t in row) for row in rows)
    return "".join(map(row_form.format, cells))


def read(data):
    """The rows of the first worksheet or table, and the notes."""
    with collected_notes() as notes:
        sheets = office.worksheets(data, "file")
        rows = sheets[0][1] if sheets else list(html.rows("file", [data.decode()]))
    return [row for row in rows if any(map(str.strip, row))], list(notes)


def check(write, cell, text, note):
    rows, notes = read(write([["8", "8", "8"], ["8", cell, "9"]]))
    assert [[text.strip() for text in row] for row in rows] == [["8", "8", "8"], ["8", text, "9"]]
    assert notes == ([note] if note else [])


# Word

WORD_STYLES = """
<style type='character' styleId='gone'><rPr><strike/></rPr></style>
<style type='character' styleId='heir'><basedOn val='gone'/></style>
<style type='character' styleId='back'><basedOn val='gone'/><rPr><strike val='0'/></rPr></style>
<style type='character' styleId='up'><rPr><vertAlign val='superscript'/></rPr></style>
<style type='character' styleId='loop'><basedOn val='loop'/><rPr><vanish/></rPr></style>
<style type='paragraph' styleId='void'><rPr><strike/></rPr></style>
<style type='table' styleId='dark'><tblStylePr type='firstRow'><rPr><color val='FFFFFF'/></rPr>
<tcPr><shd val='clear' fill='000080'/></tcPr></tblStylePr></style>
<style type='table' styleId='last'><tblStylePr type='lastRow'><rPr><vanish/></rPr></tblStylePr>
</style>
"""


def docx(rows, table="<tblStyle val='dark'/>", styles=WORD_STYLES):
    body = grid(rows, "<tr>{}</tr>", "<tc><p><r><t>{}</t></r></p></tc>")
    return zipped(
        {
            "_rels/.rels": links(TRANSITIONAL, officeDocument="/word/document2.xml"),
            "word/_rels/document2.xml.rels": links(TRANSITIONAL, styles="styles2.xml"),
            "word/document2.xml": f"<document><tbl><tblPr>{table}</tblPr>{body}</tbl></document>",
            "word/styles2.xml": f"<styles>{styles}</styles>",
        }
    )


def run(text, settings=""):
    return f"<r><rPr>{settings}</rPr><t>{text}</t></r>"


def tc(content, settings=""):
    return f"<tc><tcPr>{settings}</tcPr><p>{content}</p></tc>"


def equation(tag, settings="", **parts):
    inner = "".join(f"<{name}>{run(text)}</{name}>" for name, text in parts.items())
    return tc(f"<oMath><{tag}><{tag}Pr>{settings}</{tag}Pr>{inner}</{tag}></oMath>")


def field(*pieces, result=""):
    begin, middle, end = (
        f"<r><fldChar fldCharType='{m}'/></r>" for m in ("begin", "separate", "end")
    )
    instruction = "".join(f"<r><instrText>{piece}</instrText></r>" for piece in pieces)
    return tc(begin + instruction + (middle + run(result) if result else "") + end)


VOID, WHITE = "<pPr><pStyle val='void'/></pPr>", "<color val='FFFFFF'/>"
WORD = [
    (tc(run(7, "<rStyle val='heir'/>") + run(1)), "1", STRUCK),
    (tc(run(1, "<rStyle val='back'/>")), "1", None),
    (tc(run(1, "<rStyle val='gone'/><strike val='false'/>")), "1", None),
    (tc(run(1, "<rStyle val='loop'/>")), "", HIDDEN),
    (tc(VOID + run(7) + run(1, "<rStyle val='gone'/>")), "1", STRUCK),
    (tc("<pPr><rPr><vanish/></rPr></pPr>" + run(1)), "1", None),
    (tc(run(1) + run(0, "<rStyle val='up'/>")), "1^{0}", None),
    (tc(run(1) + run(0, "<position val='-6'/>")), "1_{0}", None),
    (tc(run(1) + run(0, "<position val='1'/>")), "10", None),
    (tc(run(1, WHITE)), "", BLENDED),
    (tc(run(1, WHITE), "<shd val='clear' fill='000000'/>"), "1", None),
    (tc(run(1, "<color val='000000'/><highlight val='black'/>")), "", BLENDED),
    (tc(run(1), "<vMerge/>"), "", hidden_content.MERGED),
    (tc(run(1), "<hMerge val='continue'/>"), "", hidden_content.MERGED),
    (tc(run(1), "<vMerge val='restart'/>"), "1", None),
    (tc("<del><r><delText>7</delText></r></del>" + run(1)), "1", hidden_content.DELETED),
    (tc("<pPr><numPr><numId val='3'/></numPr></pPr>" + run(2)), r"\item{2}", None),
    (tc("<oMath><r><rPr><sty val='p'/></rPr><rPr><strike/></rPr><t>7</t></r></oMath>"), "", STRUCK),
    (equation("f", "<type val='lin'/>", num=2, den=3), r"\frac{2}{3}", None),
    (equation("f", "<type val='noBar'/>", num=2, den=3), r"\noBar{2}{3}", None),
    (equation("bar", e=1), r"\bar{1}", None),
    (equation("acc", e=1), r"\acc{1}", None),
    (equation("sPre", sub="", sup=1, e=2), r"\sPre{}{1}{2}", None),
    (equation("func", fName=1, e=2), r"\func{1}{2}", None),
    (equation("limLow", e=1, lim=2), r"\limLow{1}{2}", None),
    (equation("groupChr", e=1), r"\groupChr{1}", None),
    (equation("eqArr", e=1), r"\eqArr{1}", None),
    (equation("m", mr=1), r"\m{\mr{1}}", None),
    (equation("borderBox", e=1), "1", None),
    (equation("borderBox", "<strikeH val='1'/>", e=1), r"\borderBox{1}", None),
    (equation("nary", "<chr val='∑'/>", sub="", sup="", e="x"), "Σx", None),
    (equation("nary", "<chr val='∑'/>", sub=1, e="x"), r"\nary{1}{x}", None),
    (equation("nary", e="x"), r"\nary{x}", None),
    (equation("rad", deg=3, e=8), r"\rad{3}{8}", None),
    (equation("phant", e=1), r"\phant{1}", None),
    (equation("phant", "<show val='0'/>", e=1), "", HIDDEN),
    (equation("d", "<begChr val='{'/><endChr val='}'/>", e=1), r"\{1\}", None),
    (field("EQ \\f(2", ",3)"), r"\frac{2}{3}", None),
    (field(r"EQ \x\to(1)", result="1"), r"\EQ{\x\to(1)}", None),
    (field("REF a", result="4"), "4", None),
    (tc(r"<fldSimple instr='eq \o(1,/)'/>"), r"\EQ{\o(1,/)}", None),
]


@pytest.mark.parametrize(("cell", "text", "note"), WORD)
def test_word(cell, text, note):
    check(docx, cell, text, note)


def test_a_construct_that_keeps_its_name_is_no_number():
    texts = {text for _, text, _ in WORD + HTML if "\\" in text and not text.startswith(r"\frac")}
    assert {read_entry(text).value for text in texts} == {None}


def test_table_styles_and_defaults_in_word():
    rows, style = [["1"], ["2"]], "<tblStyle val='last'/>"
    assert read(docx(rows, style + "<tblLook val='0040'/>")) == ([["1"]], [HIDDEN])
    assert read(docx(rows, style + "<tblLook lastRow='0'/>")) == (rows, [])
    defaults = "<docDefaults><rPrDefault><rPr><strike/></rPr></rPrDefault></docDefaults>"
    rows = [["1", tc(run(2, "<strike val='0'/>"))]]
    assert read(docx(rows, styles=defaults)) == ([["", "2"]], [STRUCK])


# Excel

EXCEL_STYLES = """<styleSheet>
<numFmts><numFmt numFmtId='164' formatCode=';;;'/><numFmt numFmtId='165' formatCode='0;0'/>
</numFmts>
<fonts><font/><font><strike/></font><font><color theme='0'/></font>
<font><vertAlign val='superscript'/></font><font><color theme='1' tint='1'/></font></fonts>
<fills><fill><patternFill/></fill>
<fill><patternFill patternType='solid'><fgColor indexed='8'/></patternFill></fill></fills>
<cellXfs><xf/><xf fontId='1'/><xf fontId='2'/><xf fontId='2' fillId='1'/><xf fillId='1'/>
<xf fontId='3'/><xf numFmtId='164'/><xf numFmtId='165'/><xf fontId='4'/><xf numFmtId='14'/>
</cellXfs>
<dxfs><dxf><font><strike/></font></dxf><dxf><font><color rgb='FFFF0000'/></font></dxf></dxfs>
</styleSheet>"""


def xlsx(rows, before="", after="", state="visible", row="<row>{}</row>"):
    cells = grid(rows, row, "<c t='inlineStr'><is><t>{}</t></is></c>")
    body = f"<sheetData>{cells}</sheetData>"
    space = f"xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main' xmlns:r='{STRICT}'"
    sheet = f"<sheet name='mine' state='{state}' r:id='worksheet'/>"
    return zipped(
        {
            "_rels/.rels": links(STRICT, officeDocument="book/main.xml"),
            "book/_rels/main.xml.rels": links(STRICT, worksheet="../One.xml", styles="s.xml"),
            "book/main.xml": f"<workbook {space}><sheets>{sheet}</sheets></workbook>",
            "book/s.xml": EXCEL_STYLES,
            "one.xml": f"<worksheet {space}>{before}{body}{after}</worksheet>",
        }
    )


def number(value, style=0):
    return f"<c s='{style}'><v>{value}</v></c>"


def rich(runs, style):
    return f"<c s='{style}' t='inlineStr'><is>{runs}</is></c>"


EXCEL = [
    (number(1, 1), "", STRUCK),
    (rich("<r><t>7</t></r>" + run(1), 1), "1", STRUCK),
    (rich(run(7, "<strike/>") + run(1, "<strike val='0'/>"), 0), "1", STRUCK),
    (rich("<t>1</t><rPh><t>7</t></rPh>", 0), "1", None),
    (rich(run("-", "<color rgb='FFFEFEFE'/>") + run(1), 0), "1", BLENDED),
    (number(1, 2), "", BLENDED),
    (number(1, 3), "1", None),
    (number(1, 4), "", BLENDED),
    (number(1, 8), "", BLENDED),
    (number(1, 5), "^{1}", None),
    (number(1, 6), "", hidden_content.FORMATTED),
    (number(-1, 7), "-1 [shown otherwise]", None),
    (number(46056, 9), "2026-02-03", None),
    (number(10**20 + 1), "100000000000000000001", None),
]


@pytest.mark.parametrize(("cell", "text", "note"), EXCEL)
def test_excel(cell, text, note):
    check(xlsx, cell, text, note)


@pytest.mark.parametrize(
    ("rule", "formula", "text", "note"),
    [
        ("type='cellIs' operator='equal' dxfId='0'", "1", "", STRUCK),
        ("type='cellIs' operator='lessThan' dxfId='0'", "0", "1", None),
        ("type='expression' dxfId='0'", "A1=8", r"\unclear{1}", None),
        ("type='expression' dxfId='1'", "A1=8", "1", None),
    ],
)
def test_conditional_formats(rule, formula, text, note):
    rules = f"<cfRule {rule}><formula>{formula}</formula></cfRule>"
    after = f"<conditionalFormatting sqref='B2:B9 Z:Z'>{rules}</conditionalFormatting>"
    check(lambda rows: xlsx(rows, after=after), number(1), text, note)


def test_merged_and_hidden_parts_of_xlsx():
    rows = [["1", "2", "3"], ["4", "5", "6"]]
    merge = "<mergeCells><mergeCell ref='B1:XFD1048576'/></mergeCells>"
    assert read(xlsx(rows, after=merge)) == (
        [["1", "2", ""], ["4", "", ""]],
        [hidden_content.MERGED],
    )
    columns = "<cols><col min='{}' max='16384' hidden='1'/></cols>"
    assert read(xlsx(rows, columns.format(3))) == (rows, [hidden_content.HIDDEN_COLUMNS])
    assert read(xlsx(rows, columns.format(4))) == (rows, [])
    assert read(xlsx(rows, row="<row hidden='1'>{}</row>")) == (rows, [hidden_content.HIDDEN_ROWS])
    assert read(xlsx(rows, state="veryHidden")) == (rows, [hidden_content.HIDDEN_SHEETS])


@pytest.mark.parametrize(
    ("row", "word"),
    [
        ("<row r='999999999'>{}</row>", "cells"),
        ("<row r='1'>{}</row>", "damaged"),
        ("<row>{}<c t='s'><v>5</v></c></row>", "damaged"),
        ("<row>{}<c s='99'><v>5</v></c></row>", "damaged"),
        ("<row>{}", "damaged"),
    ],
)
def test_a_broken_worksheet_is_refused(cli, row, word):
    Path("file").write_bytes(xlsx([["1"], ["2"]], row=row))
    assert cli("diff", "file").refused(word)


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        ("General", -2, "-2"),
        ("0;-0;;@", -2, "-2"),
        (r'_(* #,##0_);_(* \(#,##0\);_(* "-"??_);_(@_)', -2, "-2"),
        ('0;-0;"–"', 0, "0"),
        ('[=0]"";General', -2, "-2"),
        ("[$-407]# ?/8", 2, "2"),
        ("0.00E-00", 2, "2"),
        ("0;", -2, ""),
        ('[=2]"";0', 2, ""),
        ("0;[Red]0", -2, None),
        ("[<0]0;0", -2, None),
        ("-0", 2, None),
        ("(0)", 2, None),
        ('0"0"', 2, None),
        ('"5"', 2, None),
        ("0,", 2000, None),
        ('"-"@', None, None),
    ],
)
def test_number_formats(code, value, text):
    stored = "2" if value is None else str(value)
    expected = f"{stored} [shown otherwise]" if text is None else text
    assert read_format(code).shown(stored, value) == expected


def test_xls():
    book, struck = xlwt.Workbook(), xlwt.easyxf("font: struck_out on")
    sheet = book.add_sheet("mine")
    sheet.write(0, 0, 7, struck)
    sheet.write_rich_text(0, 1, ["7", ("1", xlwt.Font())], struck)
    sheet.write(0, 2, 7, xlwt.easyxf("font: colour white"))
    sheet.write(
        0, 3, 2, xlwt.easyxf("font: colour white; pattern: pattern solid, fore_colour blue")
    )
    sheet.write(0, 4, -3, xlwt.easyxf(num_format_str="0;0"))
    sheet.write(0, 5, 4)
    sheet.write(0, 6, 7)
    sheet.merged_ranges.append((0, 0, 5, 6))
    sheet.col(1).hidden = sheet.row(0).hidden = True
    book.save(stream := BytesIO())
    assert read(stream.getvalue()) == (
        [["", "1", "", "2", "-3 [shown otherwise]", "4", ""]],
        [
            STRUCK,
            BLENDED,
            hidden_content.MERGED,
            hidden_content.HIDDEN_ROWS,
            hidden_content.HIDDEN_COLUMNS,
        ],
    )


# OpenDocument

ODS_STYLES = """<styles>
<style family='table-cell' name='gone'><text-properties text-line-through-style='solid'/></style>
<style family='table-cell' name='heir' parent-style-name='gone'/>
<style family='table-cell' name='white'><text-properties color='#ffffff'/></style>
<style family='table-cell' name='dark' parent-style-name='white'>
<table-cell-properties background-color='#000080'/></style>
<style family='table-cell' name='if'>
<map condition='cell-content()=1' apply-style-name='gone'/></style>
<style family='table-cell' name='maybe'>
<map condition='is-true-formula(1)' apply-style-name='gone'/></style>
<style family='table-cell' name='unsigned' data-style-name='N1'/>
<style family='table-cell' name='signed' data-style-name='N2'/>
<style family='text' name='back'><text-properties text-line-through-style='none'/></style>
<style family='text' name='none'><text-properties display='none'/></style>
<style family='text' name='up'><text-properties text-position='33% 58%'/></style>
<style family='text' name='bar'><text-properties text-overline-style='solid'/></style>
<number-style name='N0'><number/></number-style>
<number-style name='N1'><number/><map condition='value()>=0' apply-style-name='N0'/></number-style>
<number-style name='N2'><text>-</text><number/><map condition='value()>=0' apply-style-name='N0'/>
</number-style></styles>"""


def ods(rows, columns="", row="<table-row>{}</table-row>"):
    body = grid(rows, row, "<table-cell><p>{}</p></table-cell>")
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    content = f"<content><table>{columns}{body}</table></content>"
    return zipped({"mimetype": kind, "content.xml": content, "styles.xml": ODS_STYLES})


def ods_number(value, style):
    return f"<table-cell style-name='{style}' value-type='float' value='{value}'/>"


def ods_text(text, span, inner, style="Default"):
    paragraph = f"<p>{text}<span style-name='{span}'>{inner}</span></p>"
    return f"<table-cell style-name='{style}'>{paragraph}</table-cell>"


ODS = [
    (ods_number(1, "heir"), "", STRUCK),
    (ods_number(1, "white"), "", BLENDED),
    (ods_number(1, "dark"), "1", None),
    (ods_number(1, "if"), "", STRUCK),
    (ods_number(2, "if"), "2", None),
    (ods_number(2, "maybe"), r"\unclear{2}", None),
    (ods_number(-1, "unsigned"), "-1 [shown otherwise]", None),
    (ods_number(-1, "signed"), "-1", None),
    (ods_text(7, "back", 1, "heir"), "1", STRUCK),
    (ods_text(1, "none", 7), "1", HIDDEN),
    (ods_text(1, "up", 0), "1^{0}", None),
    (ods_text("", "bar", 1), r"\overline{1}", None),
    ("<covered-table-cell><p>1</p></covered-table-cell>", "", hidden_content.MERGED),
]


@pytest.mark.parametrize(("cell", "text", "note"), ODS)
def test_ods(cell, text, note):
    check(ods, cell, text, note)


def test_rows_and_columns_of_ods():
    rows = [["<table-cell number-columns-repeated='3'><p>1</p></table-cell>"]]
    columns = "<table-column visibility='collapse'/><table-column default-cell-style-name='gone'/>"
    assert read(ods(rows, columns)) == ([["1", "", "1"]], [STRUCK, hidden_content.HIDDEN_COLUMNS])
    row = "<table-row default-cell-style-name='white'>{}</table-row>"
    assert read(ods(rows, row=row)) == ([], [BLENDED])
    row = "<table-row visibility='filter'>{}</table-row>"
    assert read(ods(rows, row=row)) == ([["1"] * 3], [hidden_content.HIDDEN_ROWS])


# HTML

CSS = """/* .plain { display: none } */
.gone, td > i.too { text-decoration: red line-through } .bar { text-decoration-line: overline }
#one { color: #fff } .red { color: red } .forced { visibility: hidden !important }
.up { vertical-align: super } td { vertical-align: top } [hidden] { display: none }
@media print { .plain { display: none } } .plain:hover { display: none }
.odd:nth-child(2) { display: none } tr:nth-child(even) { background: #eee }
"""


def page(rows, css=CSS, row="<tr>{}</tr>"):
    table = f"<table>{grid(rows, row, '<td>{}</td>')}</table>"
    return f"<html>{table}<style>{css}</style></html>".encode()


def math(formula):
    return f"<td><math>{formula}</math></td>"


TWO_THREE = "<mn>2</mn><mn>3</mn>"
HTML = [
    ("<td class='a gone'><b>1</b></td>", "", STRUCK),
    ("<td><i class=too>7</i>1</td>", "1", STRUCK),
    ("<td><b><i class=too>7</i></b>1</td>", "71", None),
    ("<td><s>7</td>", "", STRUCK),
    ("<td class=bar>1</td>", r"\overline{1}", None),
    ("<td class=plain>1</td>", "1", None),
    ("<td class=odd>1</td>", r"\unclear{1}", None),
    ("<td id=one class=red style='background: white'>1</td>", "", BLENDED),
    ("<td id=one bgcolor=navy>1</td>", "1", None),
    ("<td style='background: #000'>1</td>", "", BLENDED),
    ("<td class=forced style='visibility: visible'>1</td>", "", HIDDEN),
    ("<td class=forced>7<b style='visibility: visible'>1</b></td>", "1", HIDDEN),
    ("<td>1<span hidden>7<br></span>2</td>", "12", HIDDEN),
    ("<td><b style='opacity: 0'>-</b><b style='font-size: 0px'>7</b>1</td>", "1", HIDDEN),
    ("<td>1<span class=up>0</span></td>", "1^{0}", None),
    ("<td>1<span style='vertical-align: -.3em'>0</span></td>", "1_{0}", None),
    ("<td>1<script>7</script></td>", "1", None),
    ("<td>" + "<font>" * 300 + "1</td>", "1", None),
    (f"<td><s><math><mfrac>{TWO_THREE}</mfrac></math></s>1</td>", "1", STRUCK),
    (math(f"<mfrac linethickness='0.5px'>{TWO_THREE}</mfrac>"), r"\frac{2}{3}", None),
    (math(f"<mfrac linethickness='0.0em'>{TWO_THREE}</mfrac>"), r"\mfrac{2}{3}", None),
    (math("<menclose notation=top><mn>1</mn></menclose>"), r"\menclose{1}", None),
    (math("<mover><mn>1</mn><mo>¯</mo></mover>"), r"\mover{1¯}", None),
    (math("<mphantom><mo>-</mo></mphantom><mn>1</mn>"), "1", HIDDEN),
]


@pytest.mark.parametrize(("cell", "text", "note"), HTML)
def test_html(cell, text, note):
    check(page, cell, text, note)


def test_rows_and_cells_of_html():
    rows = [["1", "2", "3", "4"]]
    assert read(page(rows, row="<tr hidden>{}</tr>")) == (rows, [hidden_content.HIDDEN_ROWS])
    assert read(page(rows, "tbody > tr td { color: white }")) == ([], [BLENDED])
    assert read(page([["1", "<td hidden>2</td>", "3"]])) == ([["1", "3"]], [HIDDEN])


def test_our_own_page_leaves_nothing_out(cli):
    assert read(cli("show", 48, "--format", "html").out.encode())[1] == []


# Whole tables


def latex(rows):
    body = "\\\\\n".join("&".join(text.removeprefix("<") for text in row) for row in rows)
    return rf"\begin{{tabular}}{{l*9r}}{body}\end{{tabular}}".encode()


def typst(rows):
    cells = (text[1:] if text[:1] == "<" else f'"{text}"' for row in rows for text in row)
    return f"#table(columns: {len(rows[0])}, {', '.join(cells)})".encode()


DISGUISES = [
    (docx, equation("bar", e="{}")),
    (docx, tc(run("{}", "<rStyle val='heir'/>"))),
    (xlsx, rich("<t>{}</t>", 1)),
    (ods, ods_text("", "none", "{}")),
    (page, "<td class=gone>{}</td>"),
    (latex, r"<\sout{{{}}}"),
    (latex, r"<$\cancel{{{}}}$"),
    (latex, r"<\cellcolor{{black}}{}"),
    (typst, "<strike[{}]"),
    (typst, "<[#strike[{}]]"),
    (typst, "<text(fill: white)[{}]"),
    (typst, "<box(stroke: (top: 1pt))[{}]"),
]


@pytest.mark.parametrize("seed", range(len(DISGUISES)))
def test_just_the_disguised_cell_differs(cli, seed):
    def differences():
        Path("file").write_bytes(write(rows))
        (table,) = json.loads(cli("diff", "file", "--format", "json").out)["tables"]
        return table["status"], [(cell["row"], cell["column"]) for cell in table["cells"]]

    (write, form), rng, rows = DISGUISES[seed], random.Random(seed), rows_of(cli, 48)
    assert differences() == ("identical", [])
    i, j = rng.choice([(i, j) for i in range(1, 10) for j in range(1, 10) if rows[i][j] != "0"])
    rows[i][j] = form.format(rows[i][j])
    assert differences() == ("differs", [(i, j)])
