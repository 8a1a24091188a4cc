"""Every limit on the size of a request. docs/limits.md lists them for users."""

MAX_ROWS = 5_000
"""Rows of one table, unless `--max-size` raises it."""

MAX_SERIES = 9
"""Junker's subscripts have one digit for each series."""

MAX_WEIGHT = 200
"""Total weight of any table or function, whatever `--max-size` says."""

MAX_FILE_BYTES = 32 << 20
"""Size of a file that is read, unless it starts with a table."""

MAX_BYTES_A_CELL = 200
"""Size of a file that starts with a table, for each cell that `--max-size` allows."""

MAX_WORKBOOK_CELLS = 4_000_000
"""Cells of a workbook that another program has saved, with the empty ones between them.

Also the cells that spans cover in a document.
"""

MAX_WORDS = 1_000_000
"""Words of a scan, or of a text whose columns are set by spaces."""

MAX_PAGES = 5_000
"""Pages of a PDF that is read."""

MAX_SCAN_BYTES = 2 << 30
"""Size of a PDF or a file of images that is read."""

MAX_DRAWN_BYTES = 128 << 20
"""Content of the pages of a PDF, where a stream counts each time that it is drawn."""

MAX_FONT_BYTES = 1 << 30
"""Fonts and colour profiles of a PDF, unpacked. Tesseract's take 128 KiB in each file it writes."""

MAX_PIXELS = 120_000_000
"""Pixels of the image of one page."""

MAX_READ_PIXELS = 24_000_000
"""Pixels of a page once it is scaled to be read. Very small type is then read less well."""

MAX_GLYPHS = 30_000
"""Glyphs in the image of one page."""

MAX_MATCHED_CELLS = 100_000
"""Cells of a table that is sought in images, or that `--against` gives."""

MAX_ELEMENTS = 1_000_000
"""Elements in the XML of a scan, a docx or an ods."""

MAX_DEPTH = 100
"""Depth of the elements in XML, in hOCR and in MathML."""

MAX_MISSING_CELLS = 100_000
"""Cells that a transcription may lack, each of which `diff` would list."""

MAX_PDF_CELLS = 1_000_000
"""Cells of all the tables in one PDF, which then has some thousands of pages."""

MAX_FIT_SECONDS = 30
"""Time that TeX gets to read a preamble."""

MAX_CHARACTERS = 10_000_000
"""Length of an expression, or of the text in a PDF."""

MAX_NESTING = 50
"""Depth of brackets and exponents in an expression."""

MAX_DIGITS = 10_000
"""Digits of a number in an expression, typed or computed."""

MAX_TERMS = 500_000
"""Terms of one function, by an estimate from above where one is known."""

MAX_STEPS = 100_000_000
"""Products of two terms in one calculation with functions, with other work at its equivalent."""

MAX_COORDINATES = 2_000
"""Coordinates of all the points, in a polynomial that is written out."""

MAX_LETTER_POWER = 3_000
"""Degree of a power of letters in `expand`. Contest problems take the year for it."""

MAX_IMAGES = 120
"""Degree of a resolvent."""

MAX_RADICAND_DIGITS = 40
"""Digits of a number under a square root, which has to be factored."""

MAX_GIVEN_SIZE = 24
"""Unknown functions times the degree, in the given equations that are not linear."""

MAX_GIVEN_STEPS = 10_000_000
"""Steps to find out whether given values agree, and whether they determine the answer."""

MAX_PRODUCTS = 1_200
"""Products of generators of one weight, among which relations are sought."""

MAX_ALL_PRODUCTS = 20_000
"""Products of generators over all the weights of one search for relations."""

MAX_LETTERS = 40
"""Parameters in the expressions of one request."""

MAX_POLYNOMIAL_STEPS = 1_000_000_000
"""Products of two terms in one calculation with letters. FLINT makes these, hence the number."""

MAX_BITS = 1_000_000
"""Working precision of certified numerics."""

MAX_CURVE_DEGREE = 50
"""Degree of one curve, with its letters."""

MAX_CURVE_POINTS = 150
"""Product of the degrees of two curves that are intersected."""

MAX_CURVE_DIGITS = 5_000_000
"""Digits in the resultant of two curves with a general line, by an estimate."""

MAX_CONJUGATES = 64
"""Degree of the equation of a singular point, on a curve beyond the two limits above."""

MAX_LETTERED_DEGREES = 12
"""Sum of the degrees of two or three curves that have letters among their coefficients."""

MAX_GENERAL_POINTS = 12
"""M times N in `curves formulas`."""

MAX_JOINING_LINES = 9
"""M times N in `curves doubly-symmetric`."""

MAX_DIFFERENCES = 36
"""M times N in `curves doubly-symmetric` with one series."""

MAX_DEGREE = 2_000
"""Exponent, index of a function, or number of terms, in `series` and `holonomic`."""

MAX_CONSTANTS = 24
"""Different irrational constants, such as sqrt(2) and sin(1), in one expansion."""

MAX_VANISHING = 100
"""Order to which a divisor may vanish at the point of expansion."""

MAX_CLASSICAL_TERMS = 100
"""Terms of a reversion by a method of the papers or with letters, and order of their tables."""

MAX_PARTITION_TERMS = 40
"""Terms of a reversion by the methods that sum over partitions."""

MAX_GENERAL_TERMS = 20
"""Terms in `series kamber` with a letter for each coefficient."""

MAX_SUMMED_TERMS = 20_000
"""Terms of a series of the error function."""

MAX_ORDER = 30
"""Order of a differential equation or recurrence that is sought."""

MAX_TELESCOPER_ORDER = 8
"""Order of the recurrence that Zeilberger's algorithm seeks."""

MAX_CASES = 2_000
"""Cases of one proof with several whole numbers."""
