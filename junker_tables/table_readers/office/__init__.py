"""Reading office files: Word documents, and Excel and OpenDocument workbooks.

The content of a file decides which reader takes it, and not its name.
"""

from junker_tables.table_readers.cell_values import Cells


def worksheets(data: bytes, name: str) -> list[tuple[str, list[Cells]]] | None:
    """The title and rows of each worksheet in a file, or None if it is no office file."""
    if data.startswith(b"PK\x03\x04"):
        return _zipped(data, name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        from junker_tables.table_readers.office import xls

        return xls.worksheets(data, name)
    return None


def _zipped(data: bytes, name: str) -> list[tuple[str, list[Cells]]] | None:
    from junker_tables.table_readers import xml
    from junker_tables.table_readers.office import docx, ods, ooxml_package, zip_archive

    parts = zip_archive.parts(data, name)
    if ods.PART in parts and parts.get("mimetype", b"").startswith(ods.TYPE):
        return ods.worksheets(parts[ods.PART], name, parts.get(ods.STYLES))
    package = ooxml_package.Package(parts, name)
    if (main := package.main_part()) is None:
        return None
    root = xml.root_tag(package.part(main), name)
    if root == "document" or main == ooxml_package.DOCUMENT:
        asides = package.all_related(main, "footnotes", "endnotes", "comments", "header", "footer")
        return docx.worksheets(package.part(main), name, package.related(main, "styles"), asides)
    if root == "workbook" or main == ooxml_package.WORKBOOK:
        from junker_tables.table_readers.office import xlsx

        return xlsx.worksheets(package, main, name)
    return None
