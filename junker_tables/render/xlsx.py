"""A workbook. By default its cells are text, so that no spreadsheet makes a date of a fraction.

The XML is spelt out here, as the bytes that openpyxl writes vary with its version and with lxml.
There is no date and no compression, as these would differ between machines too.
"""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import islice, product
from string import ascii_uppercase
from tempfile import TemporaryFile
from zipfile import ZipFile, ZipInfo

from junker_tables.book.grid import Grid
from junker_tables.errors import LimitError
from junker_tables.render.options import Options
from junker_tables.textio.notes import note
from junker_tables.textio.numbers import exact

SHEET = "xl/worksheets/sheet1.xml"

_MOST_COLUMNS = 16_384
_LONGEST_NAME = 31
_WIDEST = 250
_HEAD, _MARGIN, _ENTRY, _WHOLE, _FRACTION = range(1, 6)  # the styles of cells
_DIGITS, _DIGITS_BELOW = 15, 5  # that a spreadsheet keeps of a number, and shows of a denominator
_CELL_BYTES = 60  # of markup, at most
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_OFFICE = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-"


def render(table: Grid, options: Options) -> Iterator[bytes]:
    """The bytes of a table as an Excel workbook, piece by piece."""
    rows, columns = (axis.labels(options.notation, "plain") for axis in (table.rows, table.columns))
    if len(columns) >= _MOST_COLUMNS:
        raise LimitError(f"a workbook holds at most {_MOST_COLUMNS:,} columns. Use --format csv.")
    widths, size = list(map(len, columns)), sum(map(len, [*rows, *columns]))
    for texts in table.texts(exact):
        lengths = list(map(len, texts))
        widths, size = list(map(max, widths, lengths)), size + sum(lengths)
    sheet = _member(SHEET)
    sheet.file_size = size + _CELL_BYTES * (len(rows) + 1) * (len(columns) + 1)  # may need ZIP64
    with TemporaryFile() as stream:  # the head of a member is written after its content
        with ZipFile(stream, "w") as archive:
            for name, text in _parts(table, options.numeric).items():
                archive.writestr(_member(name), text)
            with archive.open(sheet, "w") as member:
                widths = [max(map(len, rows)), *widths]
                for text in _sheet(table, rows, columns, widths, options.numeric):
                    member.write(text.encode())
        stream.seek(0)
        yield from iter(lambda: stream.read(1 << 20), b"")


def _member(name: str) -> ZipInfo:
    member = ZipInfo(name)  # dated 1980
    member.create_system = 0
    return member


def _sheet(
    table: Grid, rows: Sequence[str], columns: Sequence[str], widths: list[int], numeric: bool
) -> Iterator[str]:
    """The XML of the worksheet, one row at a time."""
    names = (map("".join, product(ascii_uppercase, repeat=length)) for length in (1, 2, 3))
    letters = list(islice((name for of_one_length in names for name in of_one_length), len(widths)))

    def cells(row: int, start: int, texts: Sequence[str], style: int) -> str:
        opening = f'{row}" s="{style}" t="inlineStr"><is><t>'
        placed = zip(letters[start:], texts, strict=False)
        return "".join([f'<c r="{letter}{opening}{text}</t></is></c>' for letter, text in placed])

    def numbers(row: int, texts: Sequence[str]) -> Iterator[str]:
        for j, text in enumerate(texts, start=1):
            if number := _number(text):
                yield f'<c r="{letters[j]}{row}" {number}</c>'
            else:
                kept_as_text.append(f"{letters[j]}{row}")
                yield cells(row, j, [text], _ENTRY)

    kept_as_text: list[str] = []
    yield (
        f'<worksheet {_MAIN}><dimension ref="A1:{letters[-1]}{len(rows) + 1}"/>'
        '<sheetViews><sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" '
        'activePane="bottomRight" state="frozen"/></sheetView></sheetViews><cols>'
    )
    for j, width in enumerate(widths, start=1):
        yield f'<col min="{j}" max="{j}" width="{min(width + 2, _WIDEST)}" customWidth="1"/>'
    yield f'</cols><sheetData><row r="1">{cells(1, 1, [*map(escape, columns)], _HEAD)}</row>'
    for i, (label, texts) in enumerate(zip(rows, table.texts(exact), strict=True), start=2):
        margin = cells(i, 0, [escape(label)], _MARGIN)
        entries = "".join(numbers(i, texts)) if numeric else cells(i, 1, texts, _ENTRY)
        yield f'<row r="{i}">{margin}{entries}</row>'
    yield "</sheetData></worksheet>"
    if kept_as_text:
        note(
            f"in the workbook of {table.title}, {len(kept_as_text):,} cells from {kept_as_text[0]} "
            "on stay text, as a spreadsheet would round them. A sum leaves them out."
        )


def _number(text: str) -> str | None:
    """The XML for the style and value of a numeric cell, or None if it would be rounded.

    A fraction is a formula, which keeps both of its parts.
    """
    top, _, bottom = text.partition("/")
    if not bottom:
        return f's="{_WHOLE}"><v>{top}</v>' if len(top.lstrip("-")) <= _DIGITS else None
    # Beyond this, a fraction nearby would have the same decimals, and be shown in its place.
    if len(bottom) > _DIGITS_BELOW or len(top.lstrip("-")) + len(bottom) >= _DIGITS:
        return None
    return f's="{_FRACTION}"><f>{text}</f><v>{int(top) / int(bottom)!r}</v>'


def _parts(table: Grid, numeric: bool) -> dict[str, str]:
    """The files that a workbook needs besides its sheet, and one with the title, by name."""
    sheets = f"{_TYPE}officedocument.spreadsheetml"
    types = {
        "xl/workbook.xml": f"{sheets}.sheet.main",
        "xl/styles.xml": f"{sheets}.styles",
        SHEET: f"{sheets}.worksheet",
        "docProps/core.xml": f"{_TYPE}package.core-properties",
    }
    listed = "".join(f'<Override PartName="/{n}" ContentType="{t}+xml"/>' for n, t in types.items())
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
            f'<Default Extension="rels" ContentType="{_TYPE}package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{listed}</Types>'
        ),
        "_rels/.rels": _links(
            (f"{_OFFICE}/officeDocument", "xl/workbook.xml"),
            (
                f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties",
                "docProps/core.xml",
            ),
        ),
        "xl/workbook.xml": (
            f'<workbook {_MAIN} xmlns:r="{_OFFICE}"><bookViews><workbookView/></bookViews><sheets>'
            f'<sheet name="{escape(table.stem[:_LONGEST_NAME])}" sheetId="1" r:id="rId1"/>'
            "</sheets></workbook>"
        ),
        "xl/_rels/workbook.xml.rels": _links(
            (f"{_OFFICE}/worksheet", SHEET.removeprefix("xl/")), (f"{_OFFICE}/styles", "styles.xml")
        ),
        "xl/styles.xml": _style_sheet(numeric),
        "docProps/core.xml": (
            f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" '
            'xmlns:dc="http://purl.org/dc/elements/1.1/">'
            f"<dc:title>{escape(table.title)}</dc:title></cp:coreProperties>"
        ),
    }


def _style_sheet(numeric: bool) -> str:
    """The XML of the styles of cells, in the order of their numbers, from `_HEAD` on."""
    # Each has a number format, a font and an alignment. Format 49 is text, and font 1 is bold.
    cell_styles = [(49, 1, "right"), (49, 1, "left"), (49, 0, "right")]
    formats = ""
    if numeric:
        cell_styles += [(1, 0, "right"), (164, 0, "right")]  # whole numbers, and our fractions
        fraction = f'<numFmt numFmtId="164" formatCode="#/{"#" * _DIGITS_BELOW}"/>'
        formats = f'<numFmts count="1">{fraction}</numFmts>'
    styles = "".join(
        f'<xf numFmtId="{form}" fontId="{bold}" fillId="0" borderId="0" xfId="0" '
        'applyNumberFormat="1" applyFont="1" '
        f'applyAlignment="1"><alignment horizontal="{side}"/></xf>'
        for form, bold, side in cell_styles
    )
    font = '<sz val="11"/><name val="Calibri"/>'
    plain = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"'
    return (
        f"<styleSheet {_MAIN}>{formats}"
        f'<fonts count="2"><font>{font}</font><font><b/>{font}</font>'
        '</fonts><fills count="2"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border>'
        "<left/><right/><top/><bottom/><diagonal/></border></borders>"
        f'<cellStyleXfs count="1">{plain}/></cellStyleXfs>'
        f'<cellXfs count="{len(cell_styles) + 1}">{plain} xfId="0"/>{styles}</cellXfs>'
        '<cellStyles count="1">'
        '<cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    )


def _links(*links: tuple[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(links, start=1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'
