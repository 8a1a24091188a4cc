"""Which rows of a grid are the header, which are points, and which are titles or remarks."""

import re
from collections.abc import Sequence
from itertools import pairwise
from operator import itemgetter

from junker_tables.errors import FileError
from junker_tables.samples.faulty_first_row import is_faulty_point
from junker_tables.samples.file_formats import Grid
from junker_tables.samples.header import Header
from junker_tables.samples.numeric_cells import (
    Row,
    counts_rows,
    has_number,
    has_row_names,
    is_missing,
    is_number,
    used_width,
)
from junker_tables.samples.units import are_units, is_scale, is_unit
from junker_tables.tabular.entries import Cells
from junker_tables.tabular.number_columns import NumberColumn
from junker_tables.textio.notes import note

_ONE_NUMBER = re.compile(
    r"[-+−]?[0-9]+(?:\.[0-9]+|,[0-9]+|(?:[ ,.'’\xa0\u2009\u202f][0-9]{3})+(?:[.,][0-9]+)?"
    r"| [0-9]+/[0-9]+)?"
)
_SPOILT = re.compile(r"[-+−]?[0-9][0-9.,]* ?\S{1,3}")  # rather a value than a title
_PAIR = re.compile(r"-?[0-9]+(?:\.[0-9]{3})*,[0-9]+|-?[0-9]{1,3},[0-9]{3}\.[0-9]+")
_DECIMAL_PART = re.compile(r",(?:0[0-9]*|[0-9]|[27]5|[0-9]{3})\b")  # rather that than a column
_UNIT_IN_TITLE = re.compile(r"\(.*\)|\[.*\]|\bin \S+$")
_COMPARED = 20  # points that show what a point looks like
_HEADER_LINES = 3  # apart from a row of units


class Table:
    """Titles and a header may come before the first number, and remarks after the last."""

    def __init__(self, name: str, grid: Grid) -> None:
        self.name, self.separator, self.stored_numbers = name, grid.separator, grid.stored_numbers
        self._quoted, self._narrow = grid.quoted, grid.narrow
        self._columns: dict[int, list[str]] = {}
        rows = [(i, cells) for i, cells in enumerate(grid.rows, start=1) if "".join(cells).strip()]
        start, stop = self._extent(rows)
        self.body = rows[start:stop]
        if self.separator == " " and len(self.body[-1][1]) == 1:
            self.body[0] = self.body[0][0], self._as_one_cell(self.body[0][1])
        self.width = max(len(cells) for _, cells in self.body)
        above = [(i, [cell.strip() for cell in cells]) for i, cells in rows[:start]]
        self.header, captions = self._read_header(above)
        if passed_over := [number for number, _ in captions + rows[stop:]]:
            note(f"{_named_rows(passed_over)} taken for titles or remarks.")

    def texts(self, place: int) -> list[str]:
        """The cells of one column."""
        if place not in self._columns:
            rows = list(map(itemgetter(1), self.body))
            if min(map(len, rows)) <= place:
                rows = [cells + [""] * (place + 1 - len(cells)) for cells in rows]
            self._columns[place] = list(map(str.strip, map(itemgetter(place), rows)))
        return self._columns[place]

    def check_cell_counts(self) -> None:
        """Where cells are missing or too many, those that are there may be in the wrong column."""
        first_number, first = self.body[0]
        for number, cells in self.body if self.separator else ():
            if len(cells) != len(first) and (
                self.separator == " " or used_width(cells) != used_width(first)
            ):
                raise FileError(
                    f"row {number} of {self.name} has {len(cells)} cells, but row {first_number} "
                    f"has {len(first)}. Give each row the same number."
                )
        if self.width > 1 and len(self.body) == 1:
            note(f"{self.name} has one row, and so one point. For a sample, give one value a line.")

    def check_gaps(self) -> None:
        """An empty row may be a missing value, unless the whole table is double-spaced."""
        if self.body[-1][0] - self.body[0][0] < len(self.body):
            return
        numbers = [number for number, _ in self.body]
        gaps = [a + 1 for a, b in pairwise(numbers) if b > a + 1]
        if 0 < len(gaps) < len(numbers) - 1:
            if self.width == 1:
                raise FileError(f"row {gaps[0]} of {self.name} has no value. Correct or delete it.")
            others = " and others" if gaps[1:] else ""
            note(f"row {gaps[0]}{others} had no values, and gave no point.")

    def _extent(self, rows: list[Row]) -> tuple[int, int]:
        """Where the points start and stop."""
        width = next((len(cells) for _, cells in reversed(rows) if has_number(cells)), 0)
        start = next((i for i, row in enumerate(rows) if self._is_data(row[1], width)), None)
        if not width or start is None:
            raise FileError(
                f"{self.name} has no row of numbers. Give a table with one point a row."
            )
        stop = len(rows)
        while width > 1 and self._is_remark(rows[stop - 1][1], width):
            stop -= 1
        if width == 1 and _ends_with_a_faulty_value(rows[:start]):
            start -= 1
        elif 0 < start < stop - 1 and _has_unit_over_number(rows[start][1], rows[start + 1][1]):
            # It passed for data, since 1 is the unit of a pure number, and (1000) is a number too.
            if self._is_no_point(rows[start], rows[start + 1 : stop]):
                start = self._with_faulty_points(rows, start + 1)
        elif width > 1:
            start = self._with_faulty_points(rows, start)
        return start, stop

    def _is_no_point(self, units: Row, below: list[Row]) -> bool:
        """(1000) is a scale beside blanks or units, and a value beside a name or over brackets."""
        number, cells = units
        padded = [*map(str.strip, cells), *[""] * len(below[0][1])]
        pairs = [pair for pair in zip(padded, below[0][1], strict=False) if pair[1].strip()]
        if any(not cell or (is_number(value) and not is_number(cell)) for cell, value in pairs):
            return True
        has_brackets = any(cell.strip().startswith("(") for _, row in below for cell in row)
        if has_brackets or not all(is_scale(cell) for cell, _ in pairs):
            return False
        raise FileError(
            f"row {number} of {self.name} has {cells[0].strip()}, which may be a unit or a "
            "negative number. Move it into the title, or write it with a minus."
        )

    def _with_faulty_points(self, rows: list[Row], start: int) -> int:
        """Where the points start, if the first ones have no number and so look like a header."""
        points = [cells for _, cells in rows[start : start + _COMPARED]]
        first = start
        while first > 1 and is_faulty_point(rows[first - 1][1], points):
            first -= 1
        # The header must name every column by itself, apart from that of the names of the rows.
        above = [cells for _, cells in rows[max(first - 2, 0) : first]]
        if above[1:] and are_units(above[-1]):
            above.pop()
        titles = [cell.strip() for cell in above[-1][: used_width(above[-1])]] if above else []
        is_whole = len(titles) >= max(map(used_width, points)) and all(titles[1:])
        return first if is_whole and len(set(titles)) == len(titles) else start

    def _is_data(self, cells: Cells, width: int) -> bool:
        """Words of a title may be numbers."""
        if self.separator == " " and len(cells) != width and not all(map(is_number, cells)):
            return False
        numbered = not cells[0].strip() and cells[1:] == [*map(str, range(len(cells) - 1))]
        if numbered and self.separator in (",", " "):
            return False  # the names that pandas gives
        return has_number(cells) or all(is_missing(cell.strip()) for cell in cells)

    def _is_remark(self, cells: Cells, width: int) -> bool:
        prose = len(cells) != width if self.separator == " " else used_width(cells) == 1
        return prose and not self._is_data(cells, width)

    @staticmethod
    def _as_one_cell(words: Cells) -> Cells:
        """In a single column, 1.5 kg is one faulty value, but 1 2 is two values."""
        return words if all(map(is_number, words)) else [" ".join(words)]

    def _read_header(self, above: list[Row]) -> tuple[Header, list[Row]]:
        """The header, and the rows above it."""
        units: Cells = []
        if len(above) > 1 and self._are_units_of(above[-1][1], above[-2][1]):
            number, units = above.pop()
            note(f"row {number} was taken for units.")
        written = above[-1][1] if above else []
        titles = self._matched_titles(written) if self.separator else written
        self._note_doubtful_comma(titles)
        if len(units) == self.width - 1 > 0 and (self._quoted or has_row_names(self.body)):
            units = ["", *units]
        elif self.separator == " " and len(units) != len(titles):
            units = []  # nothing shows which columns they belong to
        if not titles and above[1:] and self._is_header_line(above[-2][1]):
            titles = above.pop(-2)[1]  # the line under it has too few words to be placed
            return Header([titles], [], self.width), above
        lines = [(above.pop()[0], titles)] if titles else []
        while 0 < len(lines) < _HEADER_LINES and above and self._continues(above[-1], lines[0]):
            lines.insert(0, above.pop())
        if lines[1:]:
            note(f"{_named_rows([number for number, _ in lines])} taken for the header.")
        return Header([cells for _, cells in lines], units, self.width), above

    def _are_units_of(self, cells: Cells, titles: Cells) -> bool:
        """Titles such as m and s look like units, but have no titles above them."""
        if not are_units(cells):
            return False
        if self.separator == " ":
            over_values = len(titles) == self.width - 1 and has_row_names(self.body)
            return self.width in (1, len(titles)) or over_values
        if len(titles) == 1 < self.width:
            return False
        return all(any(titles[i : i + 1]) for i, cell in enumerate(cells) if cell)

    def _continues(self, upper: Row, lower: Row) -> bool:
        """Whether a row is one more line of the header under it."""
        adjacent = lower[0] - upper[0] <= (2 if self.separator == "|" else 1)  # Markdown's rule
        if self.width == 1:
            return adjacent and len(upper[1]) == 1 and are_units(lower[1])
        return adjacent and self._is_header_line(upper[1])

    def _is_header_line(self, cells: Cells) -> bool:
        """A caption stands in the first cell alone, or does not have a cell for each column."""
        fits = len(cells) == self.width if self.separator else len(cells) <= self.width
        return used_width(cells) > 1 and fits and not has_number(cells)

    def _matched_titles(self, titles: Cells) -> Cells:
        """A header may have too few titles: R's, or one over numbers that hold the separator."""
        spaced, count = self.separator == " ", used_width(titles)
        if spaced and self.width == 1:
            return [" ".join(titles)] if titles else []
        may_be_one_column = count <= 1 < self.width and not self._quoted and (count or spaced)
        if may_be_one_column and self._join_cells(titles):
            return titles
        if len(titles) == self.width - 1 > 0 and (self._quoted or has_row_names(self.body)):
            self._check_uncut(len(titles))
            return ["", *titles]  # R names the rows, but not their column
        if count == 1 < len(titles) or len(titles) == self.width:
            return titles
        if count <= 1 or spaced:
            return []  # it is a title of the whole
        if len(titles) < min(used_width(cells) for _, cells in self.body):
            number, cells = self.body[0]
            raise FileError(
                f"row {number} of {self.name} has {len(cells)} cells, but there are "
                f"{len(titles)} titles. Give each column one."
            )
        return titles

    def _check_uncut(self, titles: int) -> None:
        """A cell too many may as well come from a number such as 1,5 or 1 234, cut in two."""
        if self._quoted or not (self.separator == "," or self._narrow):
            return
        first = int(counts_rows([cells[0].strip() for _, cells in self.body]))
        for place in range(first, self.width - 1):
            pairs = (cells[place : place + 2] for _, cells in self.body)
            texts = [self.separator.join(pair).strip() for pair in pairs]
            if not all(map(_ONE_NUMBER.fullmatch, texts)):
                continue
            cure = "each column a title, and write numbers as 1250.5."
            if self._narrow or 2 * len(_DECIMAL_PART.findall(" ".join(texts))) > len(texts):
                raise FileError(
                    f"row {self.body[0][0]} of {self.name} has {self.width} cells, but there are "
                    f"{titles} titles, so {texts[0]} may be one number or two. Give {cure}"
                )
            note(
                f"{texts[0]} in row {self.body[0][0]} was read as two numbers. If not, give {cure}"
            )

    def _join_cells(self, titles: Cells) -> bool:
        """Make each row one number with a decimal comma, if it is. Other doubts are refused."""
        texts = [self.separator.join(cells).strip() for _, cells in self.body]
        if titles[1:] or not all(map(_ONE_NUMBER.fullmatch, texts)):
            return False
        title = _UNIT_IN_TITLE.sub("", "".join(titles)).strip()
        if self.separator == "," and " " not in title and "," in NumberColumn(texts).decimals:
            self.body = [(i, [text]) for (i, _), text in zip(self.body, texts, strict=True)]
            self.width, self.separator = 1, ";"
            return True
        raise FileError(
            f"in row {self.body[0][0]} of {self.name}, a "
            f"{'comma' if self.separator == ',' else 'space'} may part columns, or the thousands "
            "or the fraction of one number. Give each column a title, and write numbers as 1250.5."
        )

    def _note_doubtful_comma(self, titles: Cells) -> None:
        lines = (",".join(cells) for _, cells in self.body)
        untitled = len(titles) != 2 or len(titles[1]) < 4 < len(titles[0])  # as "Gewicht, kg"
        if self.separator == "," and untitled and all(map(_PAIR.fullmatch, lines)):
            note("the comma was read as parting two columns. For decimals, write a point.")


def _ends_with_a_faulty_value(above: Sequence[Row]) -> bool:
    """Whether the last row over a single column of numbers is a value, and not its title."""
    if not above:
        return False
    number, text = above[-1][0], " ".join(above[-1][1]).strip()
    if above[1:] and is_unit(text):
        return False
    # One word is rather the header than a caption, so a value follows it.
    under_a_word = any(i + 1 == number and "".join(row).strip().isalnum() for i, row in above[-2:])
    return under_a_word or bool(_SPOILT.fullmatch(text))


def _has_unit_over_number(cells: Cells, below: Cells) -> bool:
    pairs = zip(cells, below, strict=False)
    return are_units(cells) and any(
        (is_unit(cell) or is_scale(cell)) and is_number(value) for cell, value in pairs
    )


def _named_rows(numbers: Sequence[int]) -> str:
    """
    >>> _named_rows([1]), _named_rows([1, 2, 9])
    ('row 1 was', 'rows 1, 2 and 9 were')
    """
    if len(numbers) == 1:
        return f"row {numbers[0]} was"
    if len(numbers) > 8:
        return f"rows {', '.join(map(str, numbers[:6]))} and {len(numbers) - 6} others were"
    return f"rows {', '.join(map(str, numbers[:-1]))} and {numbers[-1]} were"
