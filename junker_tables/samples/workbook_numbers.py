"""Finding the numbers that a workbook stores as numbers, and not as text.

Once the cells have been read as text, 1.234 no longer shows whether its point may separate
thousands. In a stored number it cannot.
"""

import re
from io import StringIO

from junker_tables.table_readers.office import zip_archive

_VALUE = re.compile(rb"""(?:[<:]v>|:value=["'])(-?[0-9]{1,20}\.[0-9]{1,30}(?:[eE][-+]?[0-9]+)?)""")


def stored_numbers(data: bytes, name: str) -> set[str]:
    """The decimals that a workbook stores as numbers, spelt as the text of their cells is.

    The workbook must have been read successfully before, since errors are not caught here.
    """
    if data.startswith(b"PK"):
        parts = zip_archive.parts(data, name).values()
        return {repr(float(value)) for part in parts for value in _VALUE.findall(part)}
    import xlrd

    sheets = xlrd.open_workbook(file_contents=data, logfile=StringIO(), ragged_rows=True).sheets()
    cells = (cell for sheet in sheets for row in sheet.get_rows() for cell in row)
    return {repr(float(cell.value)) for cell in cells if cell.ctype == xlrd.XL_CELL_NUMBER}
