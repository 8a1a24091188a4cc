"""How `expand`, `delta` and `relations` write an answer: its formats, and the LaTeX display."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from junker_tables.calculator.writing.text import function_json
from junker_tables.cli.options import Callback, choice
from junker_tables.cli.output import tell
from junker_tables.errors import JunkerError
from junker_tables.render.page_geometry import SPARE, as_length
from junker_tables.symmetric import (
    FORMATS,
    SymmetricFunction,
    parse,
    reading_of,
    style_of,
    value_of,
)
from junker_tables.textio.notes import collected_notes, note

if TYPE_CHECKING:
    from junker_tables.render.latex_metrics import Font

_LONGEST_QUESTION = 2_000  # characters, of one that is repeated as the left side


class DisplayLine(NamedTuple):
    """The width that a display may fill, in points, and the type in which it is set."""

    room: float
    font: "Font"

    def display(self, left: str, right: str, relation: str = "=") -> str:
        """Write an identity as a LaTeX display, broken into lines of this width."""
        from junker_tables.render.latex_display import display

        return display(left, right, self.room, self.font, relation)


def answer_options(function: Callback) -> Callback:
    """Add --format, --fit and --width to a command.

    The command gets `format_name`, and `line`, which is None unless a LaTeX display is wanted.
    """

    @click.option(
        "--format",
        "format_name",
        type=choice(*FORMATS),
        default="text",
        show_default=True,
        help="Write the result as text, LaTeX or JSON, or as input for another algebra system.",
    )
    @click.option(
        "--fit",
        type=click.Path(path_type=Path),
        metavar="PAPER.tex",
        help="With --format latex, write a displayed equation whose lines fit this LaTeX paper.",
    )
    @click.option(
        "--width",
        metavar="LENGTH",
        help="With --format latex, write a displayed equation of this width, such as 120mm.",
    )
    @wraps(function)
    def with_line(fit: Path | None, width: str | None, **arguments: Any) -> None:
        if (fit or width is not None) and arguments["format_name"] != "latex":
            option = "--fit" if fit else "--width"
            raise click.UsageError(f"{option} breaks the lines of LaTeX. Give --format latex.")
        function(line=_line(fit, width), **arguments)

    return with_line


def _line(fit: Path | None, width: str | None) -> DisplayLine | None:
    """The line that a display may fill, if --fit or --width is given.

    A width takes the place of the paper's own.
    """
    room = None if width is None else as_length(width, "--width") - SPARE
    if fit:
        from junker_tables.publish.paper_measurement import measure_paper

        _, page = measure_paper(fit)
        return DisplayLine(room or (page.column or page.text).width, page.fonts[0])
    if room:
        from junker_tables.render.latex_display import TWELVE_POINT

        return DisplayLine(room, TWELVE_POINT)
    return None


def tell_reading(function: SymmetricFunction) -> None:
    """Print the line "Read as", unless the question was typed just as it would be shown."""
    if not (reading := reading_of(function)).is_as_typed:
        tell(reading.line)


def question_latex(
    text: str, function: SymmetricFunction, read: Callable[[str], SymmetricFunction]
) -> str:
    """The user's expression in LaTeX, for the left side of a display.

    If `read` would not make the same function of that LaTeX, the letter f stands in its place.
    """
    from junker_tables.calculator.writing.typed import typed_latex

    value = value_of(function)

    def member(name: str) -> str | None:
        with suppress(JunkerError):
            if name not in value.declared | value.letters:
                return parse(name, notation=style_of(function).notation).render("latex")
        return None

    with collected_notes(), suppress(JunkerError):
        latex = typed_latex(text, member) if len(text) <= _LONGEST_QUESTION else None
        if latex and function_json(value_of(read(latex))) == function_json(value):
            return latex
    name = "F" if "f" in value.letters else "f"
    note(f"the left side calls your expression {name}, as it could not be typeset safely.")
    return name
