"""What a workbook's number format does to a value besides rounding it: hide it, or disguise it."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from junker_tables.table_readers import hidden_content
from junker_tables.table_readers.cell_values import DASHES, read_entry
from junker_tables.table_readers.colours import Colour, read_colour

_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_COMPARISONS |= {"=": operator.eq, "<>": operator.ne, "!=": operator.ne}
_CONDITION = re.compile(r" *(<[=>]?|[>!]=|[>=]) *(-?[0-9]+(?:\.[0-9]*)?) *")
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*+)"?|[\\!](?P<escaped>.)|[_*].|\[(?P<bracket>[^]]*+)\]?'
    r"|(?P<value>general|@|[0#?][0#?,.]*+(?:e[-+][0#]++|/[1-9][0-9]*+)?)|(?P<sign>.)",
    re.IGNORECASE | re.DOTALL,
)
_NUMBERED_COLOURS = {"color1": "black", "color2": "white", "green": "lime"}


class Condition(NamedTuple):
    """A comparison of a cell's value with a constant, on which a format depends."""

    comparison: str
    bound: float

    def holds(self, value: float) -> bool:
        """Whether a value meets the condition."""
        return bool(_COMPARISONS[self.comparison](value, self.bound))


def read_condition(text: str) -> Condition | None:
    """The condition that a text such as <=0 states, or None if it is of another form."""
    match = _CONDITION.fullmatch(text)
    return Condition(match[1], float(match[2])) if match else None


class Section(NamedTuple):
    """The part of a format for some of the values."""

    condition: Condition | None = None
    shows_value: bool = True
    literal: str = ""
    scales: bool = False
    colour: Colour | None = None


class NumberFormat(NamedTuple):
    """The number format of a cell: its sections for numbers, and its section for text.

    >>> [read_format(code).shown("-2", -2) for code in ("0;(0)", ";;;", "0;[Red]0")]
    ['-2', '', '-2 [shown otherwise]']
    """

    numbers: tuple[Section, ...] = (Section(),)
    text: Section = Section()

    def section(self, value: float | None) -> Section:
        """The section that applies to a number, or to text if the value is None."""
        if value is None:
            return self.text
        for section in self.numbers:
            if section.condition is None or section.condition.holds(value):
                return section
        return Section()

    def shown(self, text: str, value: float | None) -> str:
        """The stored text of a cell, as this format lets a person read it.

        If a person would read another number, the text is marked so that it agrees with none.
        """
        section = self.section(value)
        literal = section.literal.translate(DASHES)
        if not section.shows_value and not literal.strip("-.· "):
            return text if value == 0 else hidden_content.left_out(text, hidden_content.FORMATTED)
        if self._is_faithful(section, literal, text, value):
            return text
        return f"{text} [shown otherwise]" if text else ""

    def _is_faithful(self, section: Section, literal: str, text: str, value: float | None) -> bool:
        if not section.shows_value:
            return False
        if not literal and not section.scales and (value is None or value >= 0):
            return True
        if any(map(str.isdigit, literal)) or (section.scales and value):
            return False
        signs = literal.count("-")
        if not signs and "(" in literal and ")" in literal:  # an accountant's minus
            signs = 1
        if value is None:
            return not signs or not read_entry(text).value
        if value >= 0:
            return not signs or not value
        # The program adds the minus itself where a section serves positive numbers too.
        is_shared = any(self.section(probe) is section for probe in (1e-300, -value, 1e300))
        return signs == (0 if is_shared else 1)


@lru_cache(maxsize=1 << 10)
def read_format(code: str) -> NumberFormat:
    """Parse a format code of Excel, with sections for positive, negative, zero and text."""
    groups: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(code or "General"):
        if token["sign"] == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    has_text = len(groups) > 3 or any(token["value"] == "@" for token in groups[-1])
    text = _section(groups.pop()) if has_text else Section()
    sections = list(map(_section, groups[:3]))
    usual = [Condition(">=", 0)] if len(sections) == 2 else [Condition(">", 0), Condition("<", 0)]
    for i, section in enumerate(sections[:-1]):
        sections[i] = section._replace(condition=section.condition or usual[i])
    return NumberFormat(tuple(sections) or (Section(),), text)


def _section(tokens: list[re.Match[str]]) -> Section:
    values = [token["value"] for token in tokens if token["value"]]
    brackets = [token["bracket"].lower() for token in tokens if token["bracket"]]
    colours = (read_colour(_NUMBERED_COLOURS.get(b.replace(" ", ""), b)) for b in brackets)
    return Section(
        condition=next(filter(None, map(read_condition, brackets)), None),
        shows_value=bool(values),
        literal="".join(t["quoted"] or t["escaped"] or t["sign"] or "" for t in tokens).strip(),
        scales=any(digits.endswith(",") for digits in values),
        colour=next(filter(None, colours), None),
    )
