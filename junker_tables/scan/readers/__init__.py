"""One reader for each format. The content of a file decides which is used, not its name."""

import re
from pathlib import Path

from junker_tables.scan.readers import delimited, equations, html, json, latex
from junker_tables.scan.sheets import Sheet, cut
from junker_tables.textio.decoding import decode, read_bytes


def read_file(path: Path) -> list[Sheet]:
    data = read_bytes(path)
    if data.startswith(b"PK") and b"xl/" in data:
        from junker_tables.scan.readers import xlsx

        if xlsx.recognises(data, str(path)):
            return xlsx.sheets(data, str(path))
    return read_sheets(decode(data, str(path)), str(path))


def read_sheets(text: str, name: str) -> list[Sheet]:
    """Every sheet in the text of the file of this name."""
    unfenced = re.sub(r"^```.*", "", text, flags=re.MULTILINE)
    if re.match(r'\s*+(?:\[\s*+)?\{\s*+"', unfenced):
        return json.sheets(unfenced, name)
    if re.match(r"\s*<(?:!doctype )?html", text, re.IGNORECASE):
        return cut(html.rows(text))
    # A file may mix formats, as OCR text does with LaTeX: the reading with most entries wins.
    marked_up = [reader.rows(text) for reader in (html, latex) if reader.recognises(text)]
    readings = [cut(rows) for rows in marked_up]
    for delimiter in delimited.likely_delimiters(text):
        readings.append(cut(delimited.rows(text, delimiter)))
        if any(readings):
            return max(readings, key=_labelled_entries)
    # The identities in the prose of a paper are no tables, so they count only without a grid.
    return equations.sheets(map(" ".join, marked_up[-1]) if marked_up else text.split("\n"))


def _labelled_entries(sheets: list[Sheet]) -> tuple[int, int]:
    sizes = [(bool(sheet.weight_shares), sum(map(len, sheet.cells))) for sheet in sheets]
    return sum(size for labelled, size in sizes if labelled), sum(size for _, size in sizes)
