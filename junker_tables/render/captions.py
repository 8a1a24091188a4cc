"""A user's caption: text, apart from mathematics between dollar signs."""

import re
from collections.abc import Callable
from itertools import accumulate

from junker_tables.errors import InputError
from junker_tables.textio.escaping import latex_text, markdown_text

_LONGEST = 1_000
# As in pandoc, so that "$5 and $10" is text.
_FORMULA = re.compile(r"(?<!\\)\$(?=\S)((?:\\.|[^\\$])+?)(?<=\S)\$(?![0-9])")


def as_caption(text: str) -> str:
    """On one line. A formula that would break the rest of the paper is refused."""
    text = " ".join(text.split())
    if not 0 < len(text) <= _LONGEST:
        raise InputError(f"give --caption a text of 1 to {_LONGEST:,} characters.")
    for formula in _FORMULA.findall(text):
        bare = re.sub(r"\\.", "", formula)
        depths = [0, *accumulate((c == "{") - (c == "}") for c in bare)]
        if min(depths) < 0 or depths[-1] or re.search("[%#&]", bare):
            raise InputError(
                f"the formula ${formula[:40]}$ in --caption has an unmatched brace, or a bare %, # "
                r"or &. Correct it, or write \$ for a dollar sign."
            )
    return text


def latex_caption(text: str) -> str:
    r"""
    >>> print(latex_caption("100% of $a_{12}$, for $5"))
    100\% of $a_{12}$, for \$5
    """
    return _written(text, latex_text, "${}$")


def markdown_caption(text: str, formula: str) -> str:
    return _written(text, markdown_text, formula)


def _written(text: str, escape: Callable[[str], str], formula: str) -> str:
    return "".join(
        formula.format(piece) if index % 2 else escape(piece.replace(r"\$", "$"))
        for index, piece in enumerate(_FORMULA.split(text))
    )
