"""The decimal sign and the grouping of digits, decided for a whole column.

Only a cell such as 1.234 or 1,234 has two readings. Every other number with a point or a comma
shows which of the two is the decimal sign, and so is evidence for its column.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

_OTHER_SIGN = {".": ",", ",": "."}
_NUMBER = re.compile(  # between a sign, a currency, brackets, markup or the mark of a footnote
    r"(?:\\[a-z]++|[^\w.,/\\^\[])*+"
    r"(?P<digits>[.,]?[0-9]++(?:(?:[.,'’\s]|\{,\})[0-9]++)*+)(?P<power>[eE][-+]?[0-9]++)?"
    r"(?:[^\w.,/^]|[⁰¹²³⁴-⁹])*+(?:\^[^.,]*)?"
)
_UNGROUPED = re.compile(r"[0-9]*+(?:(?P<decimal>[.,])[0-9]++)?")
_GROUPED = re.compile(  # in threes, or in the Indian way: 12,34,567
    r"(?=[1-9])[0-9]{1,3}(?P<group>[.,'’\s])"
    r"(?:(?:[0-9]{3}(?P=group))*|(?<![0-9]{3},)(?<=,)(?:[0-9]{2},)+)[0-9]{3}"
    r"(?:(?!(?P=group))(?P<decimal>[.,])[0-9]++)?"
)
_TWO_LEVELS = re.compile(r"\W*[0-9]+ [1-9][0-9]*\W*")  # a fraction whose bar was lost
_UNIT = re.compile(r" ?[^\W\d_]{1,4}$")
_SHAPE = str.maketrans("23456789", "11111111")


class _Separators(NamedTuple):
    """The marks in one number. Each is empty if the number has none."""

    group: str = ""
    decimal: str = ""
    doubtful: bool = False  # its decimal sign may as well part thousands


class NumberColumn:
    """What the cells of a column show about their format.

    >>> column = NumberColumn(["1.234", "980", "1.100.000"])
    >>> column.decimal_sign(), column.plain(",")
    (',', ['1234', '980', '1100000'])
    """

    def __init__(self, texts: Sequence[str], stored: Collection[str] = ()) -> None:
        """Examine a column. Texts in `stored` are numbers of a workbook, and have no format."""
        self._texts, self._shapes = texts, _shapes(texts)
        if stored:
            pairs = zip(texts, self._shapes, strict=True)
            self._shapes = ["" if text in stored else shape for text, shape in pairs]
        self._distinct = dict.fromkeys(self._shapes)
        self._separators_by_shape = {
            shape: separators for shape in self._distinct if (separators := _separators(shape))
        }
        # For each mark, the index of the first cell that has it in that role.
        self.decimals: dict[str, int] = {}
        self.groups: dict[str, int] = {}
        self.doubts: dict[str, int] = {}
        for shape, (group, decimal, doubtful) in self._separators_by_shape.items():
            roles = (self.groups, group), (self.doubts if doubtful else self.decimals, decimal)
            for first_cells, mark in roles:
                if mark and mark not in first_cells:
                    first_cells[mark] = self._shapes.index(shape)

    def evidence(self) -> dict[str, int]:
        """Each decimal sign that some cell calls for, with the index of such a cell."""
        implied = {_OTHER_SIGN[mark]: i for mark, i in self.groups.items() if mark in _OTHER_SIGN}
        if implied or self.decimals or len(self.doubts) != 1:
            return implied | self.decimals
        # Where spaces or apostrophes part the thousands, a point or a comma does not.
        return dict(self.doubts) if self.groups else {}

    def decimal_sign(self) -> str:
        """The decimal sign of the column, or an empty string if its cells show none or both."""
        signs = list(self.evidence())
        return signs[0] if len(signs) == 1 else ""

    def conflict(self) -> list[int]:
        """The indices of cells that no format explains together.

        1.5 beside 2,5 is no conflict by itself, since neither has another reading.
        """
        evidence = self.evidence()
        if len(evidence) < 2:
            return []
        for mark in self.groups.keys() & self.decimals.keys():
            return sorted([self.groups[mark], self.decimals[mark]])
        if self.doubts or self.groups.keys() >= _OTHER_SIGN.keys():
            return sorted({*evidence.values(), *self.doubts.values()})
        return []

    def plain(self, sign: str) -> list[str]:
        """The cells without grouping of digits, and with a decimal point.

        A doubtful cell such as 1,234 is read with the decimal `sign`, and stays if that is empty.
        """
        has_fractions = any(
            _TWO_LEVELS.fullmatch(shape) and shape not in self._separators_by_shape
            for shape in self._distinct
        )
        dropped = {}
        for shape, (group, decimal, doubtful) in self._separators_by_shape.items():
            if (doubtful and not sign) or (has_fractions and _TWO_LEVELS.fullmatch(shape)):
                continue
            if doubtful and decimal != sign:
                dropped[shape] = decimal
            elif group or decimal == ",":
                dropped[shape] = group
        if not dropped:
            return list(self._texts)
        return [
            text.replace("{,}", ",").replace(dropped[shape], "").replace(",", ".")
            if shape in dropped
            else text
            for text, shape in zip(self._texts, self._shapes, strict=True)
        ]


def plain_numbers(texts: Sequence[str]) -> list[str]:
    """The cells of one column, with numbers ungrouped and with a decimal point. Never raises.

    Words, blanks and fractions stay, and so does a number that the column does not decide.

    >>> plain_numbers(["2.735,9", "1.234", "1 024", "1/2", "none", ""])
    ['2735.9', '1234', '1024', '1/2', 'none', '']
    >>> plain_numbers(["1,234", "980"])
    ['1,234', '980']
    """
    column = NumberColumn(texts)
    return column.plain(column.decimal_sign())


def signs_shown(columns: Iterable[Sequence[str]]) -> dict[str, str]:
    """The decimal signs that columns of numbers show, each with a cell that does.

    A number may have a unit here. Columns of dates, addresses or prose show nothing.

    >>> signs_shown([["2,5 kg", "3 kg"], ["1.2.2024", "3.4.2024"]])
    {',': '2,5 kg'}
    """
    signs: dict[str, str] = {}
    for texts in columns:
        shapes = dict(zip(_shapes(texts), texts, strict=True))
        marked = [text for shape, text in shapes.items() if re.search("[0-9][.,][0-9]", shape)]
        numbers = [_UNIT.sub("", text) for text in marked]
        if 2 * sum(_separators(text) is not None for text in numbers) > len(numbers):
            signs = {
                sign: marked[i] for sign, i in NumberColumn(numbers).evidence().items()
            } | signs
    return signs


def _shapes(texts: Sequence[str]) -> list[str]:
    """The texts with each digit but 0 made 1. A long column has few such shapes to examine."""
    shapes = "\n".join(texts).translate(_SHAPE).split("\n")
    return shapes if len(shapes) == len(texts) else [text.translate(_SHAPE) for text in texts]


def _separators(text: str) -> _Separators | None:
    if not (number := _NUMBER.fullmatch(text)):
        return None
    digits = number["digits"].replace("{,}", ",")
    grouped = None if number["power"] else _GROUPED.fullmatch(digits)
    if ungrouped := _UNGROUPED.fullmatch(digits):
        return _Separators(decimal=ungrouped["decimal"] or "", doubtful=grouped is not None)
    return _Separators(grouped["group"], grouped["decimal"] or "") if grouped else None
