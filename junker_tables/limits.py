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

MAX_CHARACTERS = 10_000_000
"""Length of an expression."""

MAX_NESTING = 50
"""Depth of brackets and exponents in an expression."""

MAX_DIGITS = 10_000
"""Digits of a number in an expression, typed or computed."""

MAX_TERMS = 500_000
"""Terms of one function, by an estimate from above where one is known."""

MAX_STEPS = 100_000_000
"""Products of two terms in one calculation with functions, with other work at its equivalent."""

MAX_PRODUCTS = 1_200
"""Products of generators of one weight, among which relations are sought."""

MAX_ALL_PRODUCTS = 20_000
"""The same, over all the weights of one request."""
