"""The numbers that a workbook stores as numbers. As texts, its cells no longer tell."""

import re
from io import StringIO

from junker_tables.tabular import archive

_VALUE = re.compile(rb"""(?:[<:]v>|:value=["'])(-?[0-9]{1,20}\.[0-9]{1,30}(?:[eE][-+]?[0-9]+)?)""")


def stored_numbers(data: bytes, name: str) -> set[str]:
    """Those that are not whole, spelt as in the cells. The workbook has been read before."""
    if data.startswith(b"PK"):
        parts = archive.parts(data, name).values()
        return {repr(float(value)) for part in parts for value in _VALUE.findall(part)}
    import xlrd

    sheets = xlrd.open_workbook(file_contents=data, logfile=StringIO(), ragged_rows=True).sheets()
    cells = (cell for sheet in sheets for row in sheet.get_rows() for cell in row)
    return {repr(float(cell.value)) for cell in cells if cell.ctype == xlrd.XL_CELL_NUMBER}
