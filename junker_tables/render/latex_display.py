"""One identity as a display of amsmath, in lines that fit a given width."""

import re
from collections.abc import Iterator, Sequence

from junker_tables.render.latex_metrics import Font, computer_modern, width
from junker_tables.render.line_breaking import break_runs
from junker_tables.textio.notes import note

TWELVE_POINT = computer_modern("", 5.9, 4.25, 14.5)
"""For a document of which only the width is known. Smaller type then fits too."""

_LONGEST_LEFT_SIDE = 0.27  # as a share of the line
_KEPT_TOGETHER = 6  # lines; a longer display may break between pages
_MOST_LINES = 200  # of one display, as TeX holds it whole in its memory
_INDENT = 5  # widths of a digit: a \quad, and the spaces beside the first sign
_BEFORE_SIGN = r" (?=[-+=] )"
_FRACTION = re.compile(r"\\t?frac(?=\{)")
_WIDE = re.compile(r"\\(?:sum|prod|sqrt)|(?<![\\a-zA-Z])[A-Z]|(?<=[A-Z])[A-Z]")


def display(left: str, right: str, room: float, font: Font, relation: str = "=") -> str:
    r"""Write an identity as an align* display whose lines are at most `room` points wide.

    The lines are aligned at the equals sign, unless the left side is long.

    >>> print(display("f", "a_1^2 - 2 a_{11} + a_{12}", 100, TWELVE_POINT))
    \begin{align*}
    f &= a_1^2 \\
    &\quad - 2 a_{11} \\
    &\quad + a_{12}
    \end{align*}
    """
    margin = _width(left, font)
    aligned = margin <= _LONGEST_LEFT_SIDE * room
    room -= _INDENT * font.digit + (margin if aligned else 0)
    terms = [*([] if aligned else _terms(left)), *_terms(f"{relation} {right}")]
    pieces = [piece for term in terms for piece in _fitting(term, room, font)]
    runs = break_runs([_width(piece, font) for piece in pieces], room)
    first, *further = (" ".join(pieces[run.start : run.stop]) for run in runs)
    lines = [f"{left} &{first}" if aligned else f"&{first}", *(rf"&\quad {t}" for t in further)]
    phantom = rf"\hphantom{{{left}}} " if aligned else ""
    text = "\n".join(
        _environment(lines[start : start + _MOST_LINES], phantom if start else "")
        for start in range(0, len(lines), _MOST_LINES)
    )
    if len(lines) > _KEPT_TOGETHER:
        return f"\\begingroup\\allowdisplaybreaks\n{text}\n\\endgroup"
    return text


def _environment(lines: Sequence[str], margin: str) -> str:
    return "\n".join([r"\begin{align*}", margin + " \\\\\n".join(lines), r"\end{align*}"])


def _terms(formula: str) -> list[str]:
    """Split a formula into its terms, each with its sign. A sum in brackets stays whole."""
    return _split(formula, _BEFORE_SIGN, "{(", "})")


def _fitting(text: str, room: float, font: Font) -> Iterator[str]:
    """Break a term into pieces that each fit on a line.

    A term that is too wide gives up its fraction bar, and then breaks wherever it can.
    """
    if _width(text, font) <= room:
        yield text
    elif fraction := _FRACTION.search(text):
        top, bottom, after = _arguments(text[fraction.end() :])
        slanted = f"{_grouped(top)} / {_grouped(bottom)}"
        whole = text[: fraction.start()] + (f"({slanted}){after}" if after.strip() else slanted)
        for term in _terms(whole):
            yield from _fitting(term, room, font)
    elif len(pieces := _pieces(text)) > 1:
        for piece in pieces:
            yield from _fitting(piece, room, font)
    elif len(halves := _split(text, r"(?<=[0-9]{8})(?=[0-9]{8})")) > 1:
        note("a number is longer than a line, and runs on in the next.")
        yield from halves
    else:
        note(f"{text[:40]} is wider than the line, and cannot be broken.")
        yield text


def _pieces(term: str) -> list[str]:
    """Split a term into the terms within its brackets, or else into its factors."""
    inner = _split(term, _BEFORE_SIGN)
    return inner if inner[1:] else _split(term, r"(?<![-+=]) ")


def _grouped(formula: str) -> str:
    return f"({formula})" if " " in formula else formula


def _split(formula: str, pattern: str, opening: str = "{", closing: str = "}") -> list[str]:
    """Split a formula wherever a pattern matches outside the given brackets."""
    pieces, start, depth = [], 0, 0
    for match in re.finditer(f"([{opening}])|([{closing}])|{pattern}", formula):
        if match[1] or match[2]:
            depth += 1 if match[1] else -1
        elif depth <= 0:
            pieces.append(formula[start : match.start()])
            start = match.end()
    return [*pieces, formula[start:]]


def _arguments(text: str) -> tuple[str, str, str]:
    """The two groups in braces with which the text begins, and the rest."""
    ends, depth = [], 0
    for brace in re.finditer("[{}]", text):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            ends.append(brace.start())
    return text[1 : ends[0]], text[ends[0] + 2 : ends[1]], text[ends[1] + 1 :]


def _width(formula: str, font: Font) -> float:
    r"""The width of a formula in points, which may hold \frac, roots, sums and capitals."""
    before, fraction, rest = formula.partition(r"\frac")
    if not fraction:
        return width(formula, font) + len(_WIDE.findall(formula)) * font.text["M"]
    top, bottom, after = _arguments(rest)
    bar = max(_width(top, font), _width(bottom, font)) + font.fraction
    return _width(before, font) + bar + _width(after, font)
