"""Reading the points of a sample from a table, one point a row. No row is passed over silently."""

import os
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any

from junker_tables.calculator.sample import Column, Sample, as_column
from junker_tables.errors import FileError, InputError
from junker_tables.notation.labels import SERIES
from junker_tables.syntax.numbers import as_fraction
from junker_tables.tabular import delimited, html, latex, office, typst
from junker_tables.tabular.entries import DASHES, Cells, read_entry
from junker_tables.textio.decoding import check_size, decode, read_bytes
from junker_tables.textio.notes import note

_MISSING = re.compile(
    r"#.*|n[/.]?[ad]\.?|k\.a\.|nan|null|none|missing|unknown|[-+]?inf|[-?.—–]+|[<>≤≥~] ?[-0-9.,]+",
    re.IGNORECASE,
)
_COMMENT = re.compile(  # but not #N/A, #DIV/0! or ####, which a spreadsheet puts for a value
    r"^[ \t]*(?:[#%](?!(?:[A-Z¡][A-Z/0]++[!?]?|##++)(?:[,;\t]| +[-0-9]|$)).*|```.*|sep=.)$",
    re.MULTILINE,
)
_SUMMARY = re.compile(r"(?:totals?|sum|summe|mean|average|gesamt)\b", re.IGNORECASE)
_DECIMALS = re.compile(r"(?:-?[0-9]{1,120}+(?:\.[0-9]{1,120}+)?+\n)*+")
_SCALED = re.compile(r"^-?[0-9]{1,20}+(?:\.[0-9]{1,20}+)?+[eE][-+]?0?[0-9]{1,2}$", re.MULTILINE)
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([,.'’\s])[0-9]{3}(?:\1[0-9]{3})*(?!\1)([.,][0-9]+)?")
_DECIMAL_COMMA = re.compile(r"\b0,[0-9]|[0-9],(?![0-9]{3}\b)[0-9]")
_DECIMAL_POINT = re.compile(r"\b0\.[0-9]|[0-9]\.(?![0-9]{3}\b)[0-9]")
_ONE_NUMBER = re.compile(
    r"[-+−]?[0-9]+(?:\.[0-9]+|,[0-9]+|(?:[ ,.][0-9]{3})+(?:[.,][0-9]+)?| [0-9]+/[0-9]+)?"
)
_SPOILT = re.compile(r"[-+−]?[0-9][0-9.,]* ?\S{1,3}")  # rather a value than a title
_PAIR = re.compile(r"-?[0-9]+,[0-9]+")
_UNIT = re.compile(r"\(.*\)|\[.*\]|\bin \S+$")
_GAP = re.compile(r"\s{2,}")
_WORD = re.compile(r'"[^"]*"|\S+')


def read_sample(data: Any, columns: Any) -> Sample:
    if not isinstance(data, str | os.PathLike):
        return _listed(data, columns)
    table = _table(Path(data))
    chosen = table.chosen(columns)

    def column(series: int) -> Column:
        if series >= len(chosen):
            raise InputError(
                f"the function needs the series {SERIES[series]}, but {len(chosen)} column"
                f"{'s are' if chosen[1:] else ' is'} read from {data}. Check it, and --columns."
            )
        return table.column(chosen[series], SERIES[series])

    return Sample(len(table.body), column)


def _listed(data: Any, columns: Any) -> Sample:
    given = list(data) if isinstance(data, Iterable) else []
    points = [
        [one] if isinstance(one, str) or not isinstance(one, Iterable) else [*one] for one in given
    ]
    if not points or columns is not None:
        raise InputError("data is a path, or without columns a list such as [(1, 2), (3, '1/2')].")

    def column(series: int) -> Column:
        for number, point in enumerate(points, start=1):
            if len(point) <= series:
                raise InputError(f"point {number} has no coordinate {SERIES[series]}. Give it one.")
        return as_column([as_fraction(point[series]) for point in points])

    return Sample(len(points), column)


def _table(path: Path) -> "_Table":
    data, name = read_bytes(path), str(path)
    check_size(len(data), name)
    if (worksheets := office.worksheets(data, name)) is not None:
        filled = [(title, rows) for title, rows in worksheets if any(map(_has_number, rows))]
        if filled[1:]:
            note(f"only the worksheet {filled[0][0]!r} was read.")
        return _Table(name, filled[0][1] if filled else [])
    text = decode(data, name)
    if html.recognises(text):
        return _Table(name, list(html.rows(name, [text])))
    if latex.recognises(text) or typst.recognises(text):
        rows = latex.rows(text) if latex.recognises(text) else typst.rows([text])
        return _Table(name, [row for row in rows if row[1:] or _has_number(row)])
    text = _COMMENT.sub("", text)
    last = [line for line in text[-20_000:].split("\n")[-50:] if re.search("[0-9]", line)]
    quoted = bool(last) and last[-1].lstrip().startswith('"')
    for mark in "\t;|,":
        spaced = mark == "," and any(re.search(r"[0-9],[0-9]+ +-?[0-9]", line) for line in last)
        if 2 * sum(mark in line for line in last) > len(last) * (mark != ",") and not spaced:
            return _Table(name, list(delimited.rows(mark, [text])), mark, quoted)
    ends = [word.end() for word in _WORD.finditer("".join(last[-1:]))]
    return _Table(name, [_words(line.rstrip(), ends) for line in text.split("\n")], " ", quoted)


def _words(line: str, ends: Sequence[int]) -> Cells:
    """Titles may hold a space, if wider gaps stand between them, or they end with their columns.

    R and pandas print a table so, with nothing above the names of the rows.
    """
    words, width = _WORD.findall(line), len(ends)
    if width > 1 and line[: ends[0] + 1 + (len(words) >= width)].isspace():
        stops = [word.end() for word in _WORD.finditer(line)]
        if stops[-1] == ends[-1] and {*ends[1:]} <= {*stops}:
            return ["", *(line[start:end].strip(' "') for start, end in pairwise(ends))]
        if len(titles := _GAP.split(line.strip())) == width - 1 > 1 and not _has_number(titles):
            words = ["", *titles]
    if len(words) > width > 1 and len(titles := _GAP.split(line.strip())) == width:
        words = titles
    return [word.strip('"') for word in words]


class _Table:
    """Titles and a header may come before the first number, and remarks after the last."""

    def __init__(self, name: str, rows: list[Cells], mark: str = "", quoted: bool = False) -> None:
        """In plain text a `mark` parts the cells. `quoted` says that rows begin with a quote."""
        self.name, self.mark = name, mark
        filled = [(i, row) for i, row in enumerate(rows, start=1) if "".join(row).strip()]
        places = range(len(filled))
        width = next((len(filled[i][1]) for i in places[::-1] if _has_number(filled[i][1])), 0)
        first = next((i for i in places if _is_data(filled[i][1], width, mark)), None)
        if not width or first is None:
            raise FileError(f"{name} has no row of numbers. Give a table with one point a row.")
        above = [(i, "".join(row).strip()) for i, row in filled[max(first - 2, 0) : first]]
        if width == 1 and above[1:] and above[0][0] + 1 == above[1][0] and above[0][1].isalnum():
            first -= 1  # one word is rather the header than a title, so a value follows it
        while width > 1 and _is_remark(filled[-1][1], width, mark):
            filled.pop()
        if width == 1 and first and _SPOILT.fullmatch(" ".join(filled[first - 1][1]).strip()):
            first -= 1
            filled[first] = filled[first][0], [" ".join(filled[first][1])]
        self.header = [cell.strip() for cell in filled[first - 1][1]] if first else []
        self.body, self.width = filled[first:], max(len(row) for _, row in filled[first:])
        if mark:
            self._match_titles(quoted)
        self._check()
        sample = " ".join(cell for _, row in self.body[:1000] for cell in row)
        # Where a comma is the decimal sign, a point parts the thousands.
        self.points_group = bool(
            _DECIMAL_COMMA.search(sample) and not _DECIMAL_POINT.search(sample)
        )

    def chosen(self, columns: Any) -> list[int]:
        """By default all, apart from a first one without a name, which counts the rows.

        One whose title is x, y or z is that series.
        """
        if columns is None:
            skipped = self.header[:1] == [""] and any(self.header)
            titles = [title.casefold() for title in self.header[: self.width]]
            named = {s: titles.index(s) for s in "xyz" if titles.count(s) == 1}
            others = (i for i in range(int(skipped), self.width) if i not in named.values())
            places = (named[s] if s in named else next(others, None) for s in SERIES)
            return [place for place in places if place is not None]
        listed = isinstance(columns, Iterable) and not isinstance(columns, str)
        whole = listed or str(columns).strip() in self.header
        names = columns if listed else [columns] if whole else str(columns).split(",")
        return [self._place(str(name).strip()) for name in names]

    def column(self, place: int, series: str) -> Column:
        texts = [row[place].strip() if place < len(row) else "" for _, row in self.body]
        if self.points_group:
            texts = [text.replace(".", "") if _GROUPED.fullmatch(text) else text for text in texts]
        title = f" ({self.header[place][:40]})" if any(self.header[place : place + 1]) else ""
        rows = f"rows {self.body[0][0]} to {self.body[-1][0]}"
        note(f"{series} was read from column {place + 1}{title}, {rows}.")
        if self.width > 1 < len(texts) and not (place or title) and _counts(texts):
            note("column 1 counts the rows. If it is no coordinate, give --columns.")
        whole = "\n".join(texts) + "\n"
        whole = whole.replace(",", ".") if self.mark == ";" and "." not in whole else whole
        whole = (
            _SCALED.sub(lambda m: f"{Decimal(m[0]):f}", whole) if "e" in whole.lower() else whole
        )
        if not _DECIMALS.fullmatch(whole):
            values = zip(self.body, texts, strict=True)
            return as_column([self._value(row, place, text) for (row, _), text in values])
        pieces = [text.partition(".") for text in whole.split()]
        places = max(len(decimals) for _, _, decimals in pieces)
        return [int(a + b.ljust(places, "0")) for a, _, b in pieces], 10**places

    def _value(self, row: int, place: int, text: str) -> Fraction:
        where = f"row {row} of {self.name}"
        if (value := _number(text)) is None:
            found = f"has {text[:30]!r}, which is no number," if text else "has no value"
            raise FileError(
                f"{where} {found} in column {place + 1}. Correct or delete the row, or choose "
                "other --columns."
            )
        grouped = self.mark != ";" and re.fullmatch(r"-?[1-9][0-9]{0,2},[0-9]{3}", text)
        if grouped and not self._has_decimal_comma(place):
            raise FileError(
                f"{where} has {text}, whose comma has two meanings. Use a point, or none."
            )
        return value

    def _has_decimal_comma(self, place: int) -> bool:
        texts = ("".join(row[place : place + 1]) for _, row in self.body[:1000])
        return self.points_group or any(map(_DECIMAL_COMMA.search, texts))

    def _place(self, name: str) -> int:
        for fold in str, str.casefold:
            places = [
                i for i, title in enumerate(self.header) if name and fold(title) == fold(name)
            ]
            if len(places) == 1:
                return places[0]
        if name.isdecimal() and len(name) < 9 and 0 < int(name) <= self.width:
            return int(name) - 1
        titles = f", or one of {', '.join(filter(None, self.header))[:200]}" * any(self.header)
        raise InputError(
            f"{self.name} has no single column {name[:40]!r}. Give a number from 1 to "
            f"{self.width}{titles}."
        )

    def _match_titles(self, quoted: bool) -> None:
        """A header with too few titles: R's, or one over numbers that hold the mark."""
        mark, titles, rows = self.mark, _used(self.header), [row for _, row in self.body]
        if mark == " " and self.width == 1:
            self.header = [" ".join(self.header)]
        elif titles <= 1 < self.width and not quoted and (titles or mark == " ") and self._join():
            return
        elif len(self.header) == self.width - 1 > 0 and (quoted or _are_names(rows)):
            self.header.insert(0, "")  # R names the rows, but not their column
        elif titles == 1 < len(self.header) or len(self.header) == self.width:
            return
        elif titles <= 1 or mark == " ":
            self.header = []  # it is a title of the whole
        elif len(self.header) < min(map(_used, rows)):
            raise FileError(
                f"row {self.body[0][0]} of {self.name} has {len(rows[0])} cells, but there are "
                f"{len(self.header)} titles. Give each column one."
            )

    def _join(self) -> bool:
        """Whether each row is one number with a decimal comma. Other doubts are refused."""
        texts = [self.mark.join(row).strip() for _, row in self.body]
        if not all(map(_ONE_NUMBER.fullmatch, texts)) or self.header[1:]:
            return False
        title = _UNIT.sub("", "".join(self.header)).strip()
        if self.mark == "," and " " not in title and any(map(_DECIMAL_COMMA.search, texts)):
            self.body = [(i, [text]) for (i, _), text in zip(self.body, texts, strict=True)]
            self.width, self.mark = 1, ";"
            return True
        raise FileError(
            f"in row {self.body[0][0]} of {self.name}, a {'comma' if self.mark == ',' else 'space'}"
            " may part columns, or the thousands or the fraction of one number. Give each column a "
            "title, and write numbers as 1250.5."
        )

    def _check(self) -> None:
        """Where cells are missing or too many, those that are there may be in the wrong column."""
        first, last = self.body[0], self.body[-1]
        for number, row in self.body if self.mark else ():
            if len(row) != len(first[1]) and (self.mark == " " or _used(row) != _used(first[1])):
                raise FileError(
                    f"row {number} of {self.name} has {len(row)} cells, but row {first[0]} has "
                    f"{len(first[1])}. Give each row the same number."
                )
        if self.width > 1 and first is last:
            note(f"{self.name} has one row, and so one point. For a sample, give one value a line.")
        rows = (",".join(row) for _, row in self.body[:1000])
        untitled = len(self.header) != 2 or len(self.header[1]) < 4 < len(self.header[0])
        if self.mark == "," and untitled and all(map(_PAIR.fullmatch, rows)):
            note("the comma was read as parting two columns. For decimals, write a point.")
        if any(_SUMMARY.match(cell.strip()) for cell in last[1]):
            raise FileError(f"row {last[0]} of {self.name} sums up the others. Delete it.")
        numbers = [number for number, _ in self.body]
        gaps = [a + 1 for a, b in pairwise(numbers) if b > a + 1]
        if 0 < len(gaps) < len(numbers) - 1:
            if self.width == 1:
                raise FileError(f"row {gaps[0]} of {self.name} has no value. Correct or delete it.")
            note(f"row {gaps[0]}{' and others' * bool(gaps[1:])} had no values, and gave no point.")


def _are_names(rows: list[Cells]) -> bool:
    """Whether the first cells count the rows, or are no numbers."""
    names = [row[0].strip() for row in rows]
    return _counts(names) or not _has_number(names[:1000])


def _counts(texts: Sequence[str]) -> bool:
    start = int(texts[0] != "0")  # pandas counts from 0, and R from 1
    return all(text == str(n) for n, text in enumerate(texts, start))


def _used(row: Cells) -> int:
    return max((i + 1 for i, cell in enumerate(row) if cell.strip()), default=0)


def _has_number(row: Sequence[str]) -> bool:
    return any(_number(cell.strip()) is not None for cell in row)


def _is_data(row: Cells, width: int, mark: str) -> bool:
    """Words of a title may be numbers."""
    if mark == " " and len(row) != width and not all(_has_number([cell]) for cell in row):
        return False
    if row[0].strip() == "" and row[1:] == [*map(str, range(len(row) - 1))] and mark in (*", ",):
        return False  # the names that pandas gives
    return _has_number(row) or all(_MISSING.fullmatch(cell.strip()) for cell in row)


def _is_remark(row: Cells, width: int, mark: str) -> bool:
    prose = len(row) != width if mark == " " else _used(row) == 1
    return prose and not _is_data(row, width, mark)


def _number(text: str) -> Fraction | None:
    """As a cell of a table is read, but I is no 1 here, and a space makes no fraction."""
    text = text.translate(DASHES)
    if (grouped := _GROUPED.fullmatch(text)) and (
        grouped[2] or grouped[1] not in ",." or text.count(grouped[1]) > 1
    ):
        text = text.replace(grouped[1], "")
    if "I" in text or re.fullmatch(r"\W*[0-9]+\s+-?[0-9]+\W*", text):
        return None
    entry = read_entry(text)
    return entry.value if entry.text else None
