"""A user's caption and label. A caption is text, apart from mathematics between dollar signs."""

import re
from collections.abc import Callable
from itertools import accumulate
from typing import TYPE_CHECKING

from junker_tables.errors import InputError
from junker_tables.textio.escaping import latex_text, markdown_text, typst_text

if TYPE_CHECKING:
    from junker_tables.book.grid import Grid

_LONGEST = 1_000
# As in pandoc, so that "$5 and $10" is text.
_FORMULA = re.compile(r"(?<!\\)\$(?=\S)((?:\\.|[^\\$])+?)(?<=\S)\$(?![0-9])")


def as_caption(text: str) -> str:
    """Check the text of --caption, and put it on one line.

    A formula that would break the rest of the paper is refused.
    """
    text = _one_line(text, "--caption")
    for formula in _FORMULA.findall(text):
        if not _is_closed(formula, "%#&"):
            raise InputError(
                f"the formula ${formula[:40]}$ in --caption has an unmatched brace, or a bare %, # "
                r"or &. Correct it, or write \$ for a dollar sign."
            )
    return text


def command_in(caption: str) -> str | None:
    r"""The first LaTeX command outside the formulas of a caption, which would print as text.

    >>> command_in(r"$\alpha$, after \cite{junker}"), command_in(r"$\alpha$")
    ('\\cite', None)
    """
    match = re.search(r"\\[a-zA-Z]+", _FORMULA.sub("", caption))
    return match[0] if match else None


def as_latex(text: str) -> str:
    """Check the text of --latex-caption, and put it on one line."""
    text = _one_line(text, "--latex-caption")
    if not _is_closed(text, "%#&") or re.sub(r"\\.", "", text).count("$") % 2:
        raise InputError(
            "--latex-caption has an unmatched brace or $, or a bare %, # or &, or it ends in "
            "a backslash. Correct it, or give plain text with --caption."
        )
    return text


def as_label(text: str, option: str) -> str:
    """Check the text of --label or --label-prefix, so that it is safe in every format."""
    if not re.fullmatch(r"[A-Za-z0-9:._/+-]{0,100}", text) or (not text and option == "--label"):
        raise InputError(
            f"{option} cannot be {text!r}. Take up to 100 of a-z, A-Z, 0-9 and : . _ / + -"
        )
    return text


def _one_line(text: str, option: str) -> str:
    text = " ".join(text.split())
    if not 0 < len(text) <= _LONGEST:
        raise InputError(f"give {option} a text of 1 to {_LONGEST:,} characters.")
    return text


def _is_closed(latex: str, forbidden: str) -> bool:
    """Whether LaTeX has matching braces, no bare `forbidden` sign, and no last backslash."""
    bare = re.sub(r"\\.", "", latex)
    steps = {"{": 1, "}": -1}
    depths = [0, *accumulate(steps.get(character, 0) for character in bare)]
    return min(depths) == depths[-1] == 0 and not {*bare} & {*forbidden, "\\"}


def with_stop(caption: str, write: Callable[[str], str] = str) -> dict[str, str]:
    """A caption and its full stop as two variables, so that a template can put a note between."""
    return {
        "caption": write(caption.removesuffix(".")),
        "stop": "" if caption[-1:] in "?!" else ".",
    }


def title_of(table: "Grid") -> str:
    """The title of a table with Junker's name in it, for a reader who does not know the book."""
    return table.title.replace("Nr. ", "Junker's Nr. ")


def legend(transposed: bool, has_blanks: bool, is_cut: bool) -> str:
    """The sentence that says how a table is read.

    It is short, since a further line of caption may cost a paper a page.

    >>> legend(False, True, False)
    'Rows in terms of columns; a blank is 0.'
    """
    clauses = [] if transposed else ["rows in terms of columns"]  # or the description says so
    if has_blanks:
        clauses.append("a blank is 0")
    if is_cut:
        clauses.append("blank rows are left out")
    return f"{'; '.join(clauses).capitalize()}." if clauses else ""


def latex_caption(text: str) -> str:
    r"""Write a user's caption in LaTeX, with its text escaped and its formulas kept.

    >>> print(latex_caption("100% of $a_{12}$, for $5"))
    100\% of $a_{12}$, for \$5
    """
    return _written(text, latex_text, "${}$".format)


def markdown_caption(text: str, formula: str) -> str:
    """Write a user's caption in Markdown. `formula` is the pattern that encloses each formula."""
    return _written(text, markdown_text, formula.format)


def typst_caption(text: str) -> str:
    """Write a user's caption in Typst. Its formulas are given in LaTeX, as for every format."""
    from junker_tables.notation.typst import to_typst

    return _written(text, typst_text, lambda formula: f"${to_typst(formula)}$")


def _written(text: str, escape: Callable[[str], str], formula: Callable[[str], str]) -> str:
    return "".join(
        formula(piece) if index % 2 else escape(piece.replace(r"\$", "$"))
        for index, piece in enumerate(_FORMULA.split(text))
    )
