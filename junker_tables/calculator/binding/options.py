"""Reading the options of a question that hold names, degrees or equations."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from junker_tables import limits
from junker_tables.arguments import as_count
from junker_tables.book.catalogue import parse_degrees
from junker_tables.calculator.bound_tree import Coordinate
from junker_tables.calculator.ring.arithmetic import check_weight
from junker_tables.errors import InputError, LimitError, ParseError
from junker_tables.syntax.equation_lists import with_commas
from junker_tables.syntax.input_to_text import as_source
from junker_tables.syntax.latex_spacing import DEPTH_CHANGES
from junker_tables.syntax.letters import GREEK_LETTERS
from junker_tables.syntax.parser import NO_INEQUALITY, parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Name
from junker_tables.textio.notes import note

_NUMBER_THEN_NAME = re.compile(r"[0-9]\.?\s+[^\W\d]")  # as in a+b=3 ab=1


def spelling(node: Name) -> str:
    """Write a name with its indices, as in e[2,1]."""
    return node.text + "".join(f"[{','.join(map(str, vector))}]" for vector in node.vectors)


def as_variables(given: object) -> dict[str, Coordinate]:
    """Read the variables from "x,y,z" or "a,p; b,q", or from a list of names or of tuples.

    >>> as_variables("a,p; b,q")["q"], as_variables(["x0", "x[1]"])["x[1]"]
    (Coordinate(point=2, series=1), Coordinate(point=2, series=0))
    """
    if isinstance(given, str):
        text = re.sub(r"\)\s*,?\s*\(", ";", given)
        if re.fullmatch("[^\\W\\d_]{2,9}", text) and text not in GREEK_LETTERS:
            text = ",".join(text)  # as in xyz
        groups = [_names(group) for group in text.strip("() ;").split(";")]
        points = groups if groups[1:] else [[name] for name in groups[0]]
    elif isinstance(given, Iterable):
        points = [
            _names(",".join(map(str, p)) if isinstance(p, tuple | list) else str(p)) for p in given
        ]
    else:
        points = []
    if len({len(point) for point in points}) != 1 or not points[0]:
        raise InputError(
            f"the variables {str(given)[:60]!r} are no points of one size. Give x,y,z for one "
            "series, or 'a,p; b,q' for the points (a,p) and (b,q)."
        )
    if len(points[0]) > limits.MAX_SERIES:
        raise LimitError(f"a point has more than {limits.MAX_SERIES} coordinates. Use fewer.")
    variables: dict[str, Coordinate] = {}
    for i, point in enumerate(points, start=1):
        for series, name in enumerate(point):
            if variables.setdefault(name, Coordinate(i, series)) != (i, series):
                raise InputError(f"the variable {name} is named twice. Name each once.")
    return variables


def as_names(given: object) -> frozenset[str]:
    """Read a set of names from text with commas, or from a sequence."""
    items = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return frozenset(name for item in items if item is not None for name in _names(str(item)))


def _names(text: str) -> Sequence[str]:
    names = []
    for piece in re.findall(r"(?:\[[^][]*\]|\{[^{}]*\}|[^,\s])+", text):
        try:
            node = parse_tree(Source(piece))
        except ParseError:
            node = None
        if not isinstance(node, Name) or len(piece) > 30:
            raise InputError(f"{piece[:30]!r} is not a name. Give names such as x, α, x0 or x[1].")
        names.append(spelling(node))
    return names


def as_degrees(given: object) -> tuple[int, ...]:
    """Read --weight: one number is a total weight, and several are the degree in each series."""
    if isinstance(given, str):
        given = parse_degrees(given)
    items = given if isinstance(given, Iterable) else [given]
    degrees = tuple(as_count(degree, "the weight", 0) for degree in items)
    if not 0 < len(degrees) <= limits.MAX_SERIES:
        raise InputError(f"give a weight such as 4 or 4,0, in at most {limits.MAX_SERIES} series.")
    check_weight(sum(degrees))
    return degrees


def as_equations(given: Any) -> list[str]:
    """Read equations from text such as "p1=3, p2=5", a list or a dict. a = b = 0 is two."""
    if isinstance(given, Mapping):
        given = [f"{as_source(left).text}={as_source(right).text}" for left, right in given.items()]
    items = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    equations: list[str] = []
    for text in (str(as_source(item).text) for item in items if item is not None):
        pieces, depth = [""], 0
        for character in with_commas(text):
            depth += DEPTH_CHANGES.get(character, 0)
            if character in ",;\n" and not depth:
                pieces.append("")
            else:
                pieces[-1] += character
        for piece in filter(str.strip, pieces):
            if re.search(r"!=(?![^{}]*\})", piece):
                raise InputError("in {!r}, {}. {}".format(piece.strip()[:40], *NO_INEQUALITY))
            *sides, last = re.split("=+(?![^{}]*\\})", piece)
            if not sides:
                raise InputError(
                    f"{piece.strip()[:40]!r} gives no value. Write --given 'p1=3, p2=5'."
                )
            if any(_NUMBER_THEN_NAME.search(side) for side in sides[1:]):
                chain = piece.strip()[:40]
                note(f"{chain!r} was read as one chain. Between two equations, put a comma.")
            equations += (f"{side.strip()} = {last.strip()}" for side in sides)
    return equations
