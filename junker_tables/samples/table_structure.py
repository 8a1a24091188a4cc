"""Finding the structure of a table of data: its caption, header, points and remarks."""

import re
from collections.abc import Sequence
from itertools import pairwise
from operator import itemgetter

from junker_tables.errors import FileError
from junker_tables.samples.faulty_first_row import is_faulty_point
from junker_tables.samples.file_formats import FileRows
from junker_tables.samples.header import Header
from junker_tables.samples.numeric_cells import (
    NumberedRow,
    counts_rows,
    has_number,
    has_row_names,
    is_missing,
    is_number,
    used_width,
)
from junker_tables.samples.units import are_units, is_scale, is_unit
from junker_tables.table_readers.cell_values import Cells
from junker_tables.table_readers.decimal_separators import NumberColumn
from junker_tables.textio.notes import note

_ONE_NUMBER = re.compile(
    r"[-+−]?[0-9]+(?:\.[0-9]+|,[0-9]+|(?:[ ,.'’\xa0\u2009\u202f][0-9]{3})+(?:[.,][0-9]+)?"
    r"| [0-9]+/[0-9]+)?"
)
# A text such as 1.5kg is more likely a faulty value than a title.
_NUMBER_WITH_SUFFIX = re.compile(r"[-+−]?[0-9][0-9.,]* ?\S{1,3}")
_NUMBER_WITH_COMMA = re.compile(r"-?[0-9]+(?:\.[0-9]{3})*,[0-9]+|-?[0-9]{1,3},[0-9]{3}\.[0-9]+")
# Digits after a comma that are more likely to be decimals than a column of their own.
_DECIMAL_PART = re.compile(r",(?:0[0-9]*|[0-9]|[27]5|[0-9]{3})\b")
_UNIT_IN_TITLE = re.compile(r"\(.*\)|\[.*\]|\bin \S+$")
_POINTS_COMPARED = 20  # points that show what a point looks like
_MAX_HEADER_LINES = 3  # apart from a row of units


class DataTable:
    """A table of data from a file, divided into its `header` and the `body` of points.

    A caption and a header may come before the first row of numbers, and remarks after the last.
    Each row of the body keeps its number in the file, for messages.
    """

    def __init__(self, name: str, file: FileRows) -> None:
        self.name, self.separator, self.stored_numbers = name, file.separator, file.stored_numbers
        self._quoted, self._single_spaced = file.quoted, file.single_spaced
        self._columns: dict[int, list[str]] = {}
        rows = [(i, cells) for i, cells in enumerate(file.rows, start=1) if "".join(cells).strip()]
        start, stop = self._range_of_points(rows)
        self.body = rows[start:stop]
        if self.separator == " " and len(self.body[-1][1]) == 1:
            self.body[0] = self.body[0][0], self._as_one_cell(self.body[0][1])
        self.width = max(len(cells) for _, cells in self.body)
        above = [(i, [cell.strip() for cell in cells]) for i, cells in rows[:start]]
        self.header, captions = self._read_header(above)
        if passed_over := [number for number, _ in captions + rows[stop:]]:
            note(f"{_named_rows(passed_over)} taken for titles or remarks.")

    def texts(self, column_index: int) -> list[str]:
        """The text of each cell in one column of the body, with "" where a row is too short."""
        if column_index not in self._columns:
            rows = list(map(itemgetter(1), self.body))
            if min(map(len, rows)) <= column_index:
                rows = [cells + [""] * (column_index + 1 - len(cells)) for cells in rows]
            self._columns[column_index] = list(map(str.strip, map(itemgetter(column_index), rows)))
        return self._columns[column_index]

    def check_cell_counts(self) -> None:
        """Refuse plain text whose rows have different numbers of cells.

        If a row has too few or too many, its values may stand in the wrong columns.
        """
        first_number, first = self.body[0]
        rows_of_plain_text = self.body if self.separator else []
        for number, cells in rows_of_plain_text:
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
        """Report empty rows between the points, since they may be missing values.

        They are an error in a single column, and get a note otherwise. A table that is double-
        spaced throughout is accepted.
        """
        if self.body[-1][0] - self.body[0][0] < len(self.body):
            return
        numbers = [number for number, _ in self.body]
        gaps = [a + 1 for a, b in pairwise(numbers) if b > a + 1]
        if 0 < len(gaps) < len(numbers) - 1:
            if self.width == 1:
                raise FileError(f"row {gaps[0]} of {self.name} has no value. Correct or delete it.")
            others = " and others" if len(gaps) > 1 else ""
            note(f"row {gaps[0]}{others} had no values, and gave no point.")

    def _range_of_points(self, rows: list[NumberedRow]) -> tuple[int, int]:
        """The index of the first row that is a point, and the index after the last."""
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
            if self._is_row_of_units(rows[start], rows[start + 1 : stop]):
                start = self._start_with_faulty_points(rows, start + 1)
        elif width > 1:
            start = self._start_with_faulty_points(rows, start)
        return start, stop

    def _is_row_of_units(self, units: NumberedRow, below: list[NumberedRow]) -> bool:
        """Whether a row with a cell such as (1000) holds units, and is not the first point.

        Beside blanks or units, (1000) is a scale. Beside a name, or above other numbers in
        brackets, it is the accountant's -1000. If nothing decides, the file is refused.
        """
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

    def _start_with_faulty_points(self, rows: list[NumberedRow], start: int) -> int:
        """The index of the first point, counting faulty points that look like header lines."""
        points = [cells for _, cells in rows[start : start + _POINTS_COMPARED]]
        first = start
        while first > 1 and is_faulty_point(rows[first - 1][1], points):
            first -= 1
        # The header must name every column by itself, apart from that of the names of the rows.
        above = [cells for _, cells in rows[max(first - 2, 0) : first]]
        if len(above) > 1 and are_units(above[-1]):
            above.pop()
        titles = [cell.strip() for cell in above[-1][: used_width(above[-1])]] if above else []
        names_all_columns = len(titles) >= max(map(used_width, points)) and all(titles[1:])
        return first if names_all_columns and len(set(titles)) == len(titles) else start

    def _is_data(self, cells: Cells, width: int) -> bool:
        """Whether a row holds values, unlike a caption that merely contains a number."""
        if self.separator == " " and len(cells) != width and not all(map(is_number, cells)):
            return False
        numbered = not cells[0].strip() and cells[1:] == [*map(str, range(len(cells) - 1))]
        if numbered and self.separator in (",", " "):
            return False  # the names that pandas gives
        return has_number(cells) or all(is_missing(cell.strip()) for cell in cells)

    def _is_remark(self, cells: Cells, width: int) -> bool:
        """Whether a row at the end of the table is prose, and not a point."""
        prose = len(cells) != width if self.separator == " " else used_width(cells) == 1
        return prose and not self._is_data(cells, width)

    @staticmethod
    def _as_one_cell(cells: Cells) -> Cells:
        """Join the pieces of a cell that was split at spaces, in a table of one column.

        `1.5 kg` becomes one faulty value, but `1 2` stays two values.
        """
        return cells if all(map(is_number, cells)) else [" ".join(cells)]

    def _read_header(self, above: list[NumberedRow]) -> tuple[Header, list[NumberedRow]]:
        """Divide the rows above the points into the header and the caption above it."""
        units: Cells = []
        if len(above) > 1 and self._are_units_of(above[-1][1], above[-2][1]):
            number, units = above.pop()
            note(f"row {number} was taken for units.")
        written = above[-1][1] if above else []
        titles = self._matched_titles(written) if self.separator else written
        self._note_doubtful_comma(titles)
        if self._omits_row_names(units):
            units = ["", *units]
        elif self.separator == " " and len(units) != len(titles):
            units = []  # nothing shows which columns they belong to
        if not titles and len(above) > 1 and self._is_header_line(above[-2][1]):
            titles = above.pop(-2)[1]  # the line under it has too few words to be placed
            return Header([titles], [], self.width), above
        lines = [(above.pop()[0], titles)] if titles else []
        while (
            0 < len(lines) < _MAX_HEADER_LINES
            and above
            and self._continues_header(above[-1], lines[0])
        ):
            lines.insert(0, above.pop())
        if len(lines) > 1:
            note(f"{_named_rows([number for number, _ in lines])} taken for the header.")
        return Header([cells for _, cells in lines], units, self.width), above

    def _omits_row_names(self, line: Cells) -> bool:
        """Whether a line of the header has no cell above the names of the rows, as R writes it."""
        is_one_short = self.width > 1 and len(line) == self.width - 1
        return is_one_short and (self._quoted or has_row_names(self.body))

    def _are_units_of(self, cells: Cells, titles: Cells) -> bool:
        """Whether a row gives the units for the row of titles above it.

        Titles such as m and s look like units too, but they have no titles above them.
        """
        if not are_units(cells):
            return False
        if self.separator == " ":
            over_values = len(titles) == self.width - 1 and has_row_names(self.body)
            return self.width in (1, len(titles)) or over_values
        if len(titles) == 1 and self.width > 1:
            return False
        return all(any(titles[i : i + 1]) for i, cell in enumerate(cells) if cell)

    def _continues_header(self, upper: NumberedRow, lower: NumberedRow) -> bool:
        """Whether the upper row belongs to the same header as the row below it."""
        adjacent = lower[0] - upper[0] <= (2 if self.separator == "|" else 1)  # Markdown's rule
        if self.width == 1:
            return adjacent and len(upper[1]) == 1 and are_units(lower[1])
        return adjacent and self._is_header_line(upper[1])

    def _is_header_line(self, cells: Cells) -> bool:
        """Whether a row can be a line of the header, and is not a caption.

        A caption fills only the first cell, or does not have one cell for each column.
        """
        fits = len(cells) == self.width if self.separator else len(cells) <= self.width
        return used_width(cells) > 1 and fits and not has_number(cells)

    def _matched_titles(self, titles: Cells) -> Cells:
        """The titles of a header line, lined up with the columns; none if it is a caption.

        There may be fewer titles than columns, because R writes none above the names of the rows,
        or because numbers such as 1,5 have been split at the separator.
        """
        spaced, count = self.separator == " ", used_width(titles)
        if spaced and self.width == 1:
            return [" ".join(titles)] if titles else []
        may_be_one_column = count <= 1 < self.width and not self._quoted and (count or spaced)
        if may_be_one_column and self._join_decimal_commas(titles):
            return titles
        if self._omits_row_names(titles):
            self._check_split_numbers(len(titles))
            return ["", *titles]  # R names the rows, but not their column
        if (count == 1 and len(titles) > 1) or len(titles) == self.width:
            return titles
        if count <= 1 or spaced:
            return []  # the line is a caption of the whole table
        if len(titles) < min(used_width(cells) for _, cells in self.body):
            number, cells = self.body[0]
            raise FileError(
                f"row {number} of {self.name} has {len(cells)} cells, but there are "
                f"{len(titles)} titles. Give each column one."
            )
        return titles

    def _check_split_numbers(self, title_count: int) -> None:
        """Refuse or note rows whose extra cell may be half of a number such as 1,5 or 1 234."""
        if self._quoted or not (self.separator == "," or self._single_spaced):
            return
        first = 1 if counts_rows([cells[0].strip() for _, cells in self.body]) else 0
        for index in range(first, self.width - 1):
            pairs = (cells[index : index + 2] for _, cells in self.body)
            texts = [self.separator.join(pair).strip() for pair in pairs]
            if not all(map(_ONE_NUMBER.fullmatch, texts)):
                continue
            cure = "each column a title, and write numbers as 1250.5."
            if self._single_spaced or 2 * len(_DECIMAL_PART.findall(" ".join(texts))) > len(texts):
                raise FileError(
                    f"row {self.body[0][0]} of {self.name} has {self.width} cells, but there are "
                    f"{title_count} titles, so {texts[0]} may be one number or two. Give {cure}"
                )
            note(
                f"{texts[0]} in row {self.body[0][0]} was read as two numbers. If not, give {cure}"
            )

    def _join_decimal_commas(self, titles: Cells) -> bool:
        """Join the cells of each row if they are one number with a decimal comma.

        The result says whether they were joined. If they may be either one number or several, the
        file is refused.
        """
        texts = [self.separator.join(cells).strip() for _, cells in self.body]
        if len(titles) > 1 or not all(map(_ONE_NUMBER.fullmatch, texts)):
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
        """Give a note if every row could also be a single number with a comma in it."""
        lines = (",".join(cells) for _, cells in self.body)
        untitled = len(titles) != 2 or len(titles[1]) < 4 < len(titles[0])  # as "Gewicht, kg"
        if self.separator == "," and untitled and all(map(_NUMBER_WITH_COMMA.fullmatch, lines)):
            note("the comma was read as parting two columns. For decimals, write a point.")


def _ends_with_a_faulty_value(above: Sequence[NumberedRow]) -> bool:
    """Whether the last row above a single column of numbers is a value, and not its title."""
    if not above:
        return False
    number, text = above[-1][0], " ".join(above[-1][1]).strip()
    if len(above) > 1 and is_unit(text):
        return False
    # One word is rather the header than a caption, so a value follows it.
    under_a_title = any(i + 1 == number and "".join(row).strip().isalnum() for i, row in above[-2:])
    return under_a_title or bool(_NUMBER_WITH_SUFFIX.fullmatch(text))


def _has_unit_over_number(cells: Cells, below: Cells) -> bool:
    """Whether a row consists of units, of which at least one stands above a number."""
    pairs = zip(cells, below, strict=False)
    return are_units(cells) and any(
        (is_unit(cell) or is_scale(cell)) and is_number(value) for cell, value in pairs
    )


def _named_rows(numbers: Sequence[int]) -> str:
    """The start of a sentence about the rows with these numbers.

    >>> _named_rows([1]), _named_rows([1, 2, 9])
    ('row 1 was', 'rows 1, 2 and 9 were')
    """
    if len(numbers) == 1:
        return f"row {numbers[0]} was"
    if len(numbers) > 8:
        return f"rows {', '.join(map(str, numbers[:6]))} and {len(numbers) - 6} others were"
    return f"rows {', '.join(map(str, numbers[:-1]))} and {numbers[-1]} were"
