"""Reading other people's labels for the symmetric functions of one series.

They may be partitions such as e[2,1] or (21²), Cayley's products such as b²c, or permutations such
as (12)(34). One label alone is often ambiguous, as 21 may be one part or two. A whole side of them
shows their weight, and that decides.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.table_readers.cell_values import is_grouped

Parts = tuple[int, ...]


class Meaning(NamedTuple):
    """The parts and the basis that a label may stand for. `basis` is None if it names none."""

    parts: Parts
    basis: Basis | None


Style = Callable[[str], tuple[Meaning, ...]]
"""A notation, as a function that gives all that a label may mean, the likeliest first."""

_LONGEST = 400
_LARGEST_GROUP = 20  # the degree of a symmetric group whose characters are tabled
_IDENTITY = "e", "1", "i", "id", "()", "( )"
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉₍₎", "01234567890123456789()")
_MARKUP = re.compile(
    r"[$`]|\\[()!]|\\(?:left|right|math[a-z]+|text[a-z]*)|\\(?=[_{}\[\]])|^\*+|\*+$|:$"
)
_SPACE = re.compile(r"\\[,; ]|~")
_NAMED = re.compile(r"(am|schur|[ehpmfs])?\s*_?[\s#\[({]*+([0-9][0-9\s,.+^{}]*?)[\s,\])}]*+")
_POWER = r"(?:\^(?:\{([0-9]{1,3})\}?|([0-9]{1,%d})))?"
_SEPARATED = re.compile("([0-9]{1,3})" + _POWER % 3)
# Without separators: every digit a part; an exponent of two digits; a first part of two.
_RUN_TOGETHER = [
    re.compile("([0-9])" + _POWER % 1),
    re.compile("([0-9])" + _POWER % 2),
    re.compile("(^[0-9]{2}|[0-9])" + _POWER % 1),
]
_LETTER = re.compile("([a-z])" + _POWER % 2)


@lru_cache(maxsize=1 << 14)
def as_partition_label(text: str) -> tuple[Meaning, ...]:
    """The meanings that a label may have as a partition, the likeliest first.

    >>> [as_partition_label(text)[0].parts for text in ("e[2, 1, 1]", "(21²)", "2 1 1", "m_{211}")]
    [(2, 1, 1), (2, 1, 1), (2, 1, 1), (2, 1, 1)]
    >>> [meaning.parts for meaning in as_partition_label("(12)")]
    [(2, 1), (12,)]
    """
    if is_grouped(text) or not (match := _NAMED.fullmatch(_without_markup(text).lower())):
        return ()
    basis = Basis.named(match[1]) if match[1] else None
    pieces = re.split(r"[\s,.+]+", match[2])
    readings = [[_powers(_SEPARATED, piece) for piece in pieces]] if pieces[1:] else []
    readings += [[_powers(pattern, piece) for piece in pieces] for pattern in _RUN_TOGETHER]
    possible = (
        _parts([pair for piece in reading for pair in piece])
        for reading in readings
        if all(reading)
    )
    return tuple(Meaning(parts, basis) for parts in dict.fromkeys(possible) if parts)


@lru_cache(maxsize=1 << 14)
def as_coefficients(text: str) -> tuple[Meaning, ...]:
    """The meaning of a label as a product of the coefficients of ax^n + bx^(n-1) + ….

    Here a = 1, and the sign of the product is left out.

    >>> as_coefficients("$b^2c$")[0].parts, as_coefficients("fee")
    ((2, 1, 1), ())
    """
    text = re.sub(r"[\s*·]", "", _without_markup(text))
    letters = re.findall("[a-z]", text)
    if letters != sorted(set(letters)):
        return ()
    parts = _parts([pair for pair in _powers(_LETTER, text) if pair[0]])
    return (Meaning(parts, Basis.ELEMENTARY),) if parts else ()


@lru_cache(maxsize=1 << 10)
def as_cycle_type(text: str) -> tuple[Meaning, ...]:
    """The meanings of a label as a permutation, which stands for the power sum of its cycle type.

    There are several, since it may fix any number of further points.

    >>> [meaning.parts for meaning in as_cycle_type("(12)(34)")[:2]]
    [(2, 2), (2, 2, 1)]
    >>> as_cycle_type("e")[2].parts, as_cycle_type("(211)")
    ((1, 1, 1), ())
    """
    text = _without_markup(text).replace("·", "")
    if text.lower() in _IDENTITY:
        cycles: list[list[str]] = []
    elif re.fullmatch(r"(?:\([0-9][0-9, ]*+\) ?)++", text):
        pieces = re.findall(r"\((.*?)\)", text)
        cycles = [
            re.findall("[0-9]+" if re.search("[, ]", piece) else "[0-9]", piece) for piece in pieces
        ]
    else:
        return ()
    points = [int(point) for cycle in cycles for point in cycle]
    if 0 in points or len(set(points)) < len(points):
        return ()
    moved = tuple(sorted(map(len, cycles), reverse=True))
    degrees = range(max(points, default=1), _LARGEST_GROUP + 1)
    return tuple(Meaning(moved + (1,) * (n - len(points)), Basis.POWER) for n in degrees)


def as_character_name(text: str) -> tuple[Meaning, ...]:
    """The meanings of a name such as triv, sgn or std: one for each symmetric group.

    >>> as_character_name("χ_sgn")[1].parts
    (1, 1, 1)
    """
    names = re.findall("[a-z]+", _without_markup(text).lower())
    names = [name for name in names if name not in ("chi", "rho", "v", "operatorname")]
    degrees = range(2, _LARGEST_GROUP + 1)
    if names in (["triv"], ["trivial"]):
        return tuple(Meaning((n,), None) for n in degrees)
    if names in (["sgn"], ["sign"], ["alt"], ["alternating"]):
        return tuple(Meaning((1,) * n, None) for n in degrees)
    if names in (["std"], ["standard"]) and not re.search("[0-9'′]", text):
        return tuple(Meaning((n - 1, 1), None) for n in degrees)
    return ()


STYLES = as_partition_label, as_coefficients, as_cycle_type


def common_weight(texts: Sequence[str], style: Style) -> tuple[int, int]:
    """The weight of which these labels name most partitions, and how many they name."""
    meant = dict.fromkeys(meaning.parts for text in texts for meaning in style(text))
    return max(Counter(map(sum, meant)).items(), key=lambda pair: pair[1], default=(0, 0))


def of_weight(text: str, style: Style, weight: int) -> Meaning | None:
    """The likeliest meaning of a label in this style that has this weight, if there is one."""
    return next((meaning for meaning in style(text) if sum(meaning.parts) == weight), None)


@lru_cache(maxsize=1 << 14)
def _without_markup(text: str) -> str:
    """A label without its LaTeX and Markdown markup, and with raised digits as powers."""
    text = _MARKUP.sub("", text) if len(text) <= _LONGEST else ""
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴-⁹]+", r"^{\g<0>}", text).translate(_RAISED)
    text = _SPACE.sub(" ", text.replace("**", "^")).strip()
    return re.sub(r"^\{(\w)\}", r"\1", text) if text.startswith("{") else text


def _powers(factor: re.Pattern[str], text: str) -> list[tuple[int, int]]:
    """Each part with its exponent, if the text is nothing but such factors."""
    matches = list(factor.finditer(text))
    if "".join(match[0] for match in matches) != text:
        return []
    return [
        (int(m[1]) if m[1].isdigit() else ord(m[1]) - ord("a"), int(m[2] or m[3] or 1))
        for m in matches
    ]


def _parts(powers: Sequence[tuple[int, int]]) -> Parts:
    if not all(map(all, powers)) or sum(part * n for part, n in powers) > limits.MAX_WEIGHT:
        return ()
    return tuple(sorted((part for part, n in powers for _ in range(n)), reverse=True))
