"""Reading the label of a row or column, in any notation and with the usual misreadings."""

import re
from collections import defaultdict
from functools import lru_cache
from itertools import zip_longest
from string import ascii_lowercase
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import KINDS, Basis
from junker_tables.combinatorics import Part, Partition, Weight, as_partition
from junker_tables.notation.labels import SERIES


class Label(NamedTuple):
    """The function that a label names: its partition, its basis and its weight.

    The parts have no trailing zeros, since a label need not show every series.
    `basis` is the likeliest one, and `sure` says that no other is meant: a scan has a plain a for
    the Fraktur one too. `misread` marks a letter or sign that no notation has.
    """

    partition: Partition
    basis: Basis
    weight: Weight
    sure: bool = True
    misread: bool = False

    def fits(self, basis: Basis) -> bool:
        """Whether the label may be one of this basis."""
        return self.basis is basis or (not self.sure and basis in KINDS["a"])


# For each letter: its basis, whether no other basis can be meant, and whether it is a misreading.
_LETTERS = {
    "e": (Basis.ELEMENTARY, True, False),
    "h": (Basis.COMPLETE, True, False),
    "a": (Basis.ELEMENTARY, False, False),
    **dict.fromkeys("sp", (Basis.POWER, True, False)),
    **dict.fromkeys("dl", (Basis.ELEMENTARY, False, True)),
    **dict.fromkeys("qαā", (Basis.POWER, False, True)),
}
_LONGEST = 2_000
_SPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\mathfrak\s*(?:\{a\}|a)|\{\\frak a\}|𝔞|𝔄", "s"),
        (r"\\tilde\s*(?:\{m\}|m)", "am"),
        (r"\\alpha", "α"),
        (r"\\bar\s*\{a\}", "ā"),
        (r"\\(?:math|text)[a-z]*\s*\{(\w)\}", r"\1"),
        (r"(?<=\w)\*\*(?=\d)", "^"),
        (r"\\sigma|\\sum|\\cdot|\\[,;!()]|[σς∑$`*·\s\u200b]|\\(?=_)", ""),
        (r"^sum\((.*)\)$|^sum(.*)|^\((.*)\)$", r"\1\2\3"),
        (r"[₀-₉₍₎][₀-₉₍₎,]*", r"_{\g<0>}"),
        (r"[⁰¹²³⁴-⁹]+", r"^{\g<0>}"),
    )
]
_LEVEL = str.maketrans("₀₁₂₃₄₅₆₇₈₉₍₎⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789()0123456789")
_UPRIGHT = str.maketrans(  # as Typst and unicode-math set them
    dict(zip(map(chr, range(ord("𝑎"), ord("𝑧") + 1)), ascii_lowercase, strict=True)) | {"ℎ": "h"}
)
_POWER = r"(?:\^(?:\{(-?[0-9]{1,3})\}|([0-9]{1,3})))?"
_FACTOR = re.compile(rf"(([^\W\d_]){_POWER}_?(?:[{{\[]([0-9,]+)[}}\]]|([0-9]+)){_POWER})")
_VECTORS = re.compile(r"(a?m|f|s|schur)_?[\[{]([0-9,;()]+)[\]}]")
_CLASSICAL = re.compile(
    r"(?:[eph]_?\{?[0-9]+\}?(?:\^\{?[0-9]+\}?)?)++|[eph]\^.*_\{[0-9]+\}"
    r"|(?:a?m|f)_?[\[{(]+[0-9]+[\]})]+|s\[[0-9]+\]|s_\{\([0-9,]+\)\}"
)
_POSITION = re.compile(r"#[1-9][0-9]{0,6}")
_SUMMED = re.compile("sum|sigma|[σ∑]", re.IGNORECASE)  # then h is the ninth series
_INDEXED = re.compile(r"(?:am|[^\W\d_])[_^\[0-9]|ā$")
_LABEL_LIKE = re.compile(r"(?:[^\W\d_](?![^\W\d_]{2})|[0-9_^{}\[\](),;'-])+")


def looks_like_label(text: str) -> bool:
    """Whether a text is an indexed letter or a product of some, however garbled."""
    text = _standard(text)
    indexed = _INDEXED.match(text) and _LABEL_LIKE.fullmatch(text)
    return bool(indexed) or position_of(text) is not None


@lru_cache(maxsize=1 << 15)
def is_classical(text: str) -> bool:
    """Whether only the classical notation has this label: e3, p1*p2, m[3]."""
    return bool(_CLASSICAL.fullmatch(_standard(text))) and not _SUMMED.search(text)


def position_of(text: str) -> int | None:
    """The place, from 0, of a row or column that is numbered and not labelled."""
    return int(text[1:]) - 1 if text[:1] == "#" and _POSITION.fullmatch(text) else None


def read_label(text: str, v_is_y: bool = True, classical: bool = False) -> Label | None:
    r"""The function that a label names, or None. In a `classical` label, m[2,1] has two parts.

    >>> read_label(r"$\mathfrak{a}_1^2 \mathfrak{a}_{22}$") == read_label("P[1,0]^2*P[0,2]")
    True
    >>> label = read_label("$x_1^2 v_2$")
    >>> label.partition, label.misread
    (((2,), (0, 1)), True)
    """
    standard = _standard(text)
    if (match := _VECTORS.fullmatch(standard)) and (classical or match[1] != "s"):
        return _of_vectors(match[1], match[2], classical)
    return _of_factors(text, v_is_y and "v" in standard)


@lru_cache(maxsize=1 << 15)
def _of_vectors(name: str, indices: str, classical: bool) -> Label | None:
    """The function of a label that lists its parts, such as m[2,1;0,1]."""
    parts = [_vector(piece) for piece in re.split(r";|\)\(", indices.strip("()"))]
    if classical or name == "schur":
        parts = [(int(n),) for n in re.findall("[0-9]{1,3}", indices)]
    return _label(parts, Basis.named(name), True, False)


@lru_cache(maxsize=1 << 15)
def _of_factors(text: str, has_v_for_y: bool) -> Label | None:
    """The function of a label that is a product, such as a1^2*a22 or x1^2*y2."""
    standard = _standard(text)
    matches = _FACTOR.findall(standard)
    if not matches or sum(len(match[0]) for match in matches) != len(standard):
        return None
    factors = [(m[1], m[4] or m[5], int(m[2] or m[3] or m[6] or m[7] or 1)) for m in matches]
    letters, powers = {letter for letter, _, _ in factors}, [power for _, _, power in factors]
    if sum(map(abs, powers)) > limits.MAX_WEIGHT:
        return None
    misread = min(powers) < 1
    if letters.issubset(SERIES) and (letters != {"h"} or _SUMMED.search(text)):
        points: defaultdict[str, list[int]] = defaultdict(lambda: [0] * len(SERIES))
        for letter, index, power in factors:
            series = SERIES.index("y" if has_v_for_y and letter == "v" else letter)
            points[index][series] += abs(power)
        parts = list(map(tuple, points.values()))
        return _label(parts, Basis.MONOMIAL, True, misread or has_v_for_y)
    if not letters <= _LETTERS.keys():
        return None
    basis, sure, is_misread_letter = _LETTERS[factors[0][0]]
    mixed = len(letters) > 1 and not letters <= {"s", "p"}
    return _label(
        [_part(letter, index) for letter, index, power in factors for _ in range(abs(power))],
        basis,
        sure and not mixed,
        misread or mixed or is_misread_letter,
    )


def trimmed(partition: Partition) -> Partition:
    """A partition whose parts have no trailing zeros, as a `Label` holds it."""
    return as_partition(map(without_trailing_zeros, partition))


@lru_cache(maxsize=1 << 12)
def without_trailing_zeros(part: Part) -> Part:
    """A part without the zeros at its end, so that (2, 0) becomes (2,)."""
    return part[: max((i + 1 for i, degree in enumerate(part) if degree), default=0)]


@lru_cache(maxsize=1 << 15)
def _standard(text: str) -> str:
    """A label in the one spelling that the patterns read. It is empty if the text is too long."""
    text = text.lower().translate(_UPRIGHT) if len(text) <= _LONGEST else ""
    for pattern, replacement in _SPELLINGS:
        if pattern.search(text):  # which is far quicker than to replace nothing
            text = pattern.sub(replacement, text)
    return text.translate(_LEVEL)


@lru_cache(maxsize=1 << 12)
def _part(letter: str, index: str) -> Part:
    if "," in index or letter in "eph":
        return _vector(index)
    return () if "0" in index else tuple(index.count(str(series)) for series in range(1, 10))


def _vector(text: str) -> Part:
    valid = re.fullmatch(r"[0-9]{1,3}(?:,[0-9]{1,3}){0,8}", text)
    return tuple(map(int, text.split(","))) if valid else ()


def _label(parts: list[Part], basis: Basis, sure: bool, misread: bool) -> Label | None:
    if not (parts and all(map(any, parts))):
        return None
    partition = trimmed(tuple(parts))
    weight = tuple(map(sum, zip_longest(*partition, fillvalue=0)))
    return Label(partition, basis, weight, sure, misread)
