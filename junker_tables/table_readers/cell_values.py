"""What the text of one cell says, in every spelling that a scan or a spreadsheet gives it."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from junker_tables.table_readers.latex_styles import unstyled

Cells = list[str]
"""The texts in one row of a table."""

END_OF_TABLE: Cells = []
"""The row that a reader gives where markup ends a table. `is` tells it from other empty rows."""


class Entry(NamedTuple):
    """What one cell says: its text in a standard spelling, and its value.

    `text` is empty for a blank, and `value` is None if the cell holds no number.
    """

    text: str
    value: Fraction | None

    @property
    def is_zero(self) -> bool:
        """Whether the entry is blank or zero. Its text mostly shows this sooner than its value."""
        return self.text in ("", "0") or (self.text.lstrip("-")[:1] in "0." and self.value == 0)


BLANK = Entry("", Fraction(0))

NO_NUMBER = "?"
"""What `value_text` gives for a text that has no value."""

DASHES = str.maketrans(dict.fromkeys("−–—‒‐‑﹣－", "-"))

_LONGEST = 2_000  # characters; far beyond any entry, and short enough to convert at once
_ROUNDED_DIGITS = 9  # a spreadsheet keeps 15, and shows 9 or 10 in a column of the usual width
_MARKUP = re.compile(
    r"[$`]|\*\*|\\[()!,;: ]|\\(?:[hv]?phantom\{[^{}]*\}|(?:text|script|display)style"
    r"|math(?:rm|bf|it)|text(?:bf|rm|it)?)|[\u200b-\u200f\u2060\xad]"
)
_MAY_HAVE_MARKUP = re.compile(
    r"[^-a-zA-Z0-9^_.,/]"
)  # without any such character there is nothing to undo
_FRAC = re.compile(
    r"\\(?:[tds]|nice)?frac\s*(?:\{([^{}]{0,1000})\}|(\d))\s*(?:\{([^{}]{0,1000})\}|(\d))"
)
_FOOTNOTE = re.compile(  # a raised number alone is a power
    r"(?<=[0-9I}¼-¾⅐-⅞])(?:\^\{(?:[*∗†‡§]{1,3}\)?|[0-9a-z]{1,2}\)|\\(?:d?dagger|ast))\}|\^[*∗]"
    r"|[†‡]|[⁰¹²³⁴-⁹]{1,2}[⁾)])$"
)
_VULGAR = re.compile("[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+")
_NUMERATOR, _DENOMINATOR = "[0-9]{1,900}+", "[1-9][0-9]{0,900}+"
_PLAIN = f"-?{_NUMERATOR}(?:/{_DENOMINATOR})?+"
_WITHOUT_PADDING = re.compile(
    f"-?({_DENOMINATOR})(?:/(?!1$)({_DENOMINATOR}))?"
)  # no 007, -0 or 5/1
_TYPESET = (
    rf"[-+−]?(?:{_NUMERATOR}(?:/{_DENOMINATOR})?+|\\t?frac\{{{_NUMERATOR}\}}\{{{_DENOMINATOR}\}})"
)
_PLAIN_ROW = re.compile(rf"(?:(?:{_PLAIN})?+\n)*+")
_TYPESET_ROW = re.compile(rf"(?: *+(?:{_TYPESET}|\${_TYPESET}\$|\$`{_TYPESET}`\$)?+ *+\n)*+")
_MONTH = (
    r"(?:jan|j[äa]n|feb|f[ée]v|m[aä]r|mrz|apr|avr|abr|ma[yig]|mei|jun|jui|jul|aug|ago|ao[uû]|sep"
    r"|o[ck]t|nov|d[eéi][cz]|ene)[a-zäéû]{0,6}\.?"
)
_DATE = re.compile(
    rf"-?\d{{1,2}}[-./ ]{{0,2}}{_MONTH}(?:[-./ ]\d{{2,4}})?|{_MONTH}[-./ ]\d{{1,2}}(?:,? \d{{4}})?"
    r"|(?:\d{4}-\d\d-\d\d|\d\d?([-./])\d\d?\1(?:\d\d){1,2})(?:[ T]\d\d?:\d\d(?::\d\d)?)?",
    re.IGNORECASE,
)
# With a decimal part, or with several groups, a number has no second reading.
_GROUPED_DECIMAL = re.compile(
    r"[1-9][0-9]{0,2}([,.'’ ])[0-9]{3}(?:(?:\1[0-9]{3})*+(?!\1)[.,][0-9]++|(?:\1[0-9]{3})++)"
)
_DOT = re.compile(r"\$?(?:[⋅∙…]|\\[cl]?dots?)\$?")
_NOTE = re.compile(r"[?!*†‡✓✔✗←]+|[^\w\\]*(?![IlOoSi]+\b)[^\W\d_]{2,}+(?![\w^\[{(]).*")


is_plain = re.compile(_PLAIN).fullmatch
"""Whether a text is a whole number or a fraction, in the standard spelling."""


is_typeset = re.compile(rf"\${_TYPESET}\$").fullmatch
"""Whether a text is a whole number or a fraction as a formula of LaTeX, and nothing else."""


is_grouped = _GROUPED_DECIMAL.fullmatch
"""Whether a text is a number such as 2 735,9, whose groups of digits leave no doubt."""


def plain_entries(cells: list[str]) -> list[str] | None:
    r"""A row in the standard spelling, if it has only blanks and numbers as programs write them.

    This takes a whole row at once, and so spares a large table the reading of each cell.

    >>> plain_entries(["$-\\frac{1}{2}$", " ", "−3"]), plain_entries(["1", "I"])
    (['-1/2', '', '-3'], None)
    """
    text = "\n".join(cells) + "\n"
    if text.count("\n") != len(cells):
        return None
    if _PLAIN_ROW.fullmatch(text):
        return cells
    if not _TYPESET_ROW.fullmatch(text):
        return None
    text = text.replace("−", "-").replace("}{", "/")
    return text.encode().translate(None, b" +$`\\tfrac{}").decode().split("\n")[:-1]


def undotted(text: str) -> str:
    """A full stop if the text is any dot that is printed for a zero, and else the text itself."""
    return "." if _DOT.fullmatch(text) else text


def is_date(text: str) -> bool:
    """Whether a text is a date, which is what a spreadsheet makes of a fraction.

    >>> is_date("02-Mar"), is_date("2/3/2026"), is_date("2/3")
    (True, True, False)
    """
    return bool(_DATE.fullmatch(text))


def dates_among(cells: Cells) -> list[str]:
    """The cells of a row that are dates, sorted.

    Without its digits, a row shows at once whether any cell may be one.

    >>> dates_among(["-1/2", "2/3/2026", "02-Mar", "2026-03-02"]), dates_among(["-1/2", "-3"])
    (['02-Mar', '2/3/2026', '2026-03-02'], [])
    """
    marks = " ".join(cells).encode(errors="replace").translate(None, b"0123456789")
    is_possible = b"//" in marks or b"--" in marks or marks.translate(None, b"-/ ")
    return sorted(filter(is_date, cells)) if is_possible else []


def is_note(text: str) -> bool:
    """Whether a text is a remark or a mere mark, and so no number or label, however garbled.

    >>> [is_note(text) for text in ("(sic!)", "see p. 12", "?", "lO", "12?", "sum(x1)", "Mar-02")]
    [True, True, True, False, False, False, False]
    """
    is_remark = bool(_NOTE.fullmatch(text)) and text != "[picture]"  # which may show an entry
    return is_remark and not is_date(text) and read_entry(text).value is None


@lru_cache(maxsize=1 << 16)
def read_entry(raw: str) -> Entry:
    r"""Read the text of one cell as a number, in any spelling, without repairing it.

    I is the book's numeral one, and "1 2" is its fraction on two levels.

    >>> [read_entry(raw).text for raw in ("—I", r"$-\frac{1}{2}$", "1 2", "−½", "0,5", "—", "l")]
    ['-1', '-1/2', '1/2', '-1/2', '0.5', '', 'l']
    >>> read_entry("I 0")
    Entry(text='1/0', value=None)
    """
    if len(raw) > _LONGEST:
        return Entry(raw[:_LONGEST] + "…", None)
    if is_plain(raw):
        numerator, _, denominator = raw.partition("/")
        return Entry(str(raw), Fraction(int(numerator), int(denominator or 1)))
    text = _without_markup(raw) if _MAY_HAVE_MARKUP.search(raw) else raw
    if not text.strip("-.· "):
        return BLANK
    return _number(text.replace("I", "1")) or Entry(raw.strip(), None)


@lru_cache(maxsize=1 << 16)
def value_text(raw: str) -> str:
    """The value of a cell as a computed table spells it, with zero blank.

    Two cells have the same value if these texts are equal, which is far quicker to tell.

    >>> [value_text(raw) for raw in ("-3/4", "6/8", "−0.75", "0", "l")]
    ['-3/4', '3/4', '-3/4', '', '?']
    """
    match = _WITHOUT_PADDING.fullmatch(raw)
    if match and (not match[2] or gcd(int(match[1]), int(match[2])) == 1):  # in lowest terms
        return str(raw)
    value = read_entry(raw).value
    return NO_NUMBER if value is None else str(value or "")


def rounds(entry: Entry, right: str) -> bool:
    """Whether an entry is the number `right` as a spreadsheet rounds it, to 9 digits or more.

    >>> [rounds(read_entry(text), "2/3") for text in ("0.666666667", "0.667", "0.666666666")]
    [True, False, False]
    """
    if entry.value is None or "." not in entry.text or not right:
        return False
    _, digits, exponent = Decimal(entry.text).as_tuple()
    error, magnitude = abs(entry.value - Fraction(right)), abs(Fraction(right))
    is_near = (
        error * 2 <= Fraction(10) ** int(exponent) or error * 2**52 <= magnitude
    )  # a float's own error
    return len(digits) >= _ROUNDED_DIGITS and error > 0 and is_near


def grouped_value(text: str) -> int | None:
    """The integer meant, if the text can be read as one in groups of three digits.

    >>> grouped_value("-1.024"), grouped_value("1,048,576"), grouped_value("1.5")
    (-1024, 1048576, None)
    """
    text = text.translate(DASHES)
    if re.fullmatch(r"-?[1-9][0-9]{0,2}(?:[,.'’\s][0-9]{3})+", text):
        return int(re.sub(r"[^-0-9]", "", text))
    return None


def _without_markup(raw: str) -> str:
    text = _FOOTNOTE.sub("", _MARKUP.sub("", unstyled(raw).translate(DASHES)).strip())
    text = re.sub(r"""^="(.*)"$|^' *(.*?)'?$""", r"\1\2", text)  # kept as text by spreadsheets
    text = _FRAC.sub(_with_slash, text)
    text = (
        unicodedata.normalize("NFKC", _VULGAR.sub(r" \g<0>", text))
        if _is_safe_to_normalize(text)
        else text
    )
    text = " ".join(re.sub("[⁄∕]", "/", text).replace("{", "").replace("}", "").split())
    text = re.sub(r"(?<=\d);$", "", text)  # which ends a row in the OEIS
    text = re.sub(r"^\((.*\d)\)$", r"-\1", text)  # an accountant's minus
    return re.sub(r"(?<=[-+/]) | (?=/)", "", text).removeprefix("+")


def _with_slash(fraction: re.Match[str]) -> str:
    """A fraction of LaTeX, written with a slash.

    TeX ignores spaces within a fraction. A digit after it is no part of its denominator.
    """
    numerator, denominator = (
        "".join((fraction[k] or fraction[k + 1] or "").split()) for k in (1, 3)
    )
    follows = re.match(r"[\s{}]*[0-9I]", fraction.string[fraction.end() :])
    return f" {numerator}/{denominator}{' × ' if follows else ''}"


def _is_safe_to_normalize(text: str) -> bool:
    """Whether Unicode's compatibility forms keep the meaning of a text. They turn 2² into 22."""
    return not re.search("[⁰¹²³⁴-⁹₀-₉]", _VULGAR.sub("", text))


def _number(text: str) -> Entry | None:
    sign = "-" if text.startswith("-") else ""
    digits = text.removeprefix("-")
    if match := re.fullmatch(r"([0-9]+)(?:/([0-9]+))?", digits):
        denominator = int(match[2] or 1)
        return Entry(text, Fraction(int(sign + match[1]), denominator) if denominator else None)
    if re.fullmatch(r"(?=.*[0-9])[0-9]*[.,]?[0-9]*(?:(?<=[0-9])[eE][-+]?[0-9]{1,3})?", digits):
        decimal = text.replace(",", ".")
        return Entry(decimal, Fraction(decimal))
    if match := _GROUPED_DECIMAL.fullmatch(digits):
        decimal = sign + digits.replace(match[1], "").replace(",", ".")
        return Entry(decimal, Fraction(decimal))
    if match := re.fullmatch(r"([0-9]+) ([0-9]+)/([1-9][0-9]*)", digits):
        value = int(match[1]) + Fraction(int(match[2]), int(match[3]))
        return Entry(f"{sign}{value}", -value if sign else value)
    if match := re.fullmatch(r"([0-9]+) (-?)([0-9]+)", digits):
        numerator, denominator, sign = int(match[1]), int(match[3]), sign or match[2]
        # The book has its fractions in lowest terms, so "5 5" is not its way to write 1.
        proper = denominator > 1 and gcd(numerator, denominator) == 1
        value = Fraction(-numerator if sign else numerator, denominator or 1)
        return Entry(f"{sign}{match[1]}/{match[3]}", value if proper else None)
    return None
