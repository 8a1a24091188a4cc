"""Every limit on the size of a request. docs/limits.md lists them for users."""

MAX_ROWS = 5_000
"""Rows of one table, unless `--max-size` raises it."""

MAX_SERIES = 9
"""Junker's subscripts have one digit for each series."""

MAX_WEIGHT = 200
"""Total weight of any table or function, whatever `--max-size` says."""

MAX_FILE_BYTES = 32 << 20
"""Size of a file that is read."""

MAX_MISSING_CELLS = 100_000
"""Cells that a transcription may lack, each of which `diff` would list."""

MAX_PDF_CELLS = 1_000_000
"""Cells of all the tables in one PDF, which then has some thousands of pages."""
