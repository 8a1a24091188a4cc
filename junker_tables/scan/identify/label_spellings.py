"""How each file format spells the labels of a transformed table, so that they can be looked up."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from junker_tables.book.axes import ChosenAxis
from junker_tables.errors import InputError
from junker_tables.notation.labels import Notation, multiple
from junker_tables.notation.typst import from_typst, to_typst
from junker_tables.render.systems.formulas import translated
from junker_tables.render.systems.syntax import System
from junker_tables.scan.read import computer_algebra
from junker_tables.table_readers import html
from junker_tables.table_readers.latex_styles import unstyled

Markup = Literal["text", "typst", "html", "json", "printed"] | System
"""How a file spells its labels. In "text" they are plain or in LaTeX."""

_WITHOUT_MEANING = re.compile(r"\\cdot|dot\.op|[\s$`*·⋅{}_\u200b]")
_POWER_FIRST = re.compile(r"(\^\{[0-9]+\})(_\{[0-9,()]+\})")


def spellings(axis: ChosenAxis, notation: Notation, markup: Markup) -> Iterator[Sequence[str]]:
    """Each way in which a file with this markup may spell the labels of an axis."""
    if isinstance(markup, System):
        functions = [label.removesuffix(" = 0") for label in axis.labels(notation, "plain")]
        read = computer_algebra.read_labels(", ".join(translated(functions, markup).formulas))
        lines = zip(read, axis.lines, strict=True)
        yield [multiple(text, "1", line.is_zero, "plain") for text, line in lines]
    elif markup == "json":
        yield replace(axis, symbols=(), whole=replace(axis.whole, classical=False)).labels(
            "modern", "plain"
        )
    elif markup == "typst":
        with suppress(InputError):  # a macro of the author's
            yield [from_typst(to_typst(label)) for label in axis.labels(notation, "latex")]
    elif markup == "html":
        cells = "".join(f"<th>{label}</th>" for label in axis.labels(notation, "html"))
        rows = html.rows("a label", [f"<table><tr>{cells}</tr></table>"])
        yield next(filter(None, rows))
    elif markup == "printed":
        yield [re.sub(r"\^", "", label) for label in axis.labels(notation, "unicode")]
    else:
        yield axis.labels(notation, "plain")
        yield axis.labels(notation, "latex")


def squeezed(label: str) -> str:
    r"""A label without the spaces, braces and signs of multiplication in which spellings differ.

    >>> squeezed(r"$3 \cdot a_1^2 a_{22} = 0$"), squeezed("3*a1^2*a22=0")
    ('3a1^2a22=0', '3a1^2a22=0')
    """
    text = re.sub("[⁰¹²³⁴-⁹]+", r"^\g<0>", _POWER_FIRST.sub(r"\2\1", label))
    text = unstyled(text) if "\\" in text else text
    return _WITHOUT_MEANING.sub("", unicodedata.normalize("NFKC", text).replace("∑", "Σ"))


def function_in(label: str) -> str:
    """The function that a squeezed label names, without its factor and without "= 0"."""
    return label.lstrip("0123456789").removesuffix("=0")
