"""Which office format a file is in. Its content decides, not its name."""

from junker_tables.tabular.entries import Cells


def worksheets(data: bytes, name: str) -> list[tuple[str, list[Cells]]] | None:
    """Each worksheet with its title. None if this is no office file."""
    if data.startswith(b"PK\x03\x04"):
        return _zipped(data, name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        from junker_tables.tabular import xls

        return xls.worksheets(data, name)
    return None


def _zipped(data: bytes, name: str) -> list[tuple[str, list[Cells]]] | None:
    from junker_tables.tabular import archive, docx, ods, xml

    parts = archive.parts(data, name)
    if docx.PART in parts:
        return docx.worksheets(parts[docx.PART], name)
    if ods.PART in parts and parts.get("mimetype", b"").startswith(ods.TYPE):
        return ods.worksheets(parts[ods.PART], name)
    if "xl/workbook.xml" in parts:
        from junker_tables.tabular import xlsx

        for part in parts.values():
            xml.check(part, name)
        return xlsx.worksheets(data, name)
    return None
