"""The errors with which `diff` refuses its input, each with the cause and the cure."""

from collections.abc import Sequence
from pathlib import Path

from junker_tables.book.catalogue import TableKey
from junker_tables.combinatorics import count_partitions
from junker_tables.errors import InputError
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.identify.candidates import Context
from junker_tables.scan.judge.cells import check_missing
from junker_tables.scan.load_documents import Document
from junker_tables.scan.model import Sheet, Unchecked
from junker_tables.scan.unchecked import needs_options, on_unidentified
from junker_tables.table_readers.cell_values import dates_among

_NEEDED = (
    "Give a table as CSV, text in columns, xlsx, xls, ods, docx, PDF, Markdown, LaTeX, Typst, "
    "HTML, JSON or the output of an OCR program, with a line for each row, or an image of a "
    "printed page; `junker-tables show 48 --format csv` prints an example."
)
_NEEDED_OF_IMAGES = "A page must be printed, sharp, and taken from the front, at 200 dpi or more."


def no_table_in(
    name: str,
    document: Document,
    unidentified: Sequence[Sheet],
    context: Context,
    against: Path | None,
) -> InputError:
    """The error for a file that the user named, and in which no table was identified."""
    unused = _on_unused(document.contents.unchecked)
    if document.has_figures:
        unused += "Its pictures were not read: to read them, give --source image. "
    if not unidentified:
        needed = _NEEDED_OF_IMAGES if document.images else _NEEDED
        return InputError(f"there is no table in {name}. {unused}{needed}")
    seen = on_unidentified(unidentified)
    if against:
        return InputError(
            f"no table in {name} fits {against}. It has {seen}. Rows and columns must "
            "be in the same order in both, and most entries alike."
        )
    return InputError(
        f"there is no table in {name} that can be identified. It has {seen}. {unused}"
        + _cure(context, bool(document.images))
    )


def _cure(context: Context, is_image: bool) -> str:
    """Advice for a table that was not identified. It never names an option that was given."""
    hints = context.hints
    other = "For any other table of numbers, give its transcription with --against."
    if len(hints.keys) == 1:
        cause = f"Fewer than half of its entries are those of {hints.keys[0].title}."
        if is_image:
            return f"{cause} {_NEEDED_OF_IMAGES} {other}"
        naming = "" if hints.weights else ", or name another table with --weight and --kind"
        return f"{cause} Label its rows and columns, as in e[2,1] and m[2,1]{naming}."
    naming = "the table with --number, or with --weight and --kind"
    if hints.weights or hints.kinds:
        naming = "one table alone, by its number or by one weight and one kind"
    elif hints.keys:
        naming = "one table alone"
    if is_image:
        return f"Name {naming}. {other}"
    return (
        f"Label the rows and columns, as in e[2,1] and m[2,1], or name {naming}. Even so, half of "
        "its entries must be right."
    )


def _on_unused(items: Sequence[Unchecked]) -> str:
    """A sentence on the first thing that was left unread, for that may be the cause."""
    for item in items:
        if item.what == "text":
            return f"Left out there: {item.reason}. "
        if item.fails and item.what != "heading":
            return f"{item.file} was not read: {item.reason}. "
    return ""


def _on_unknown_heading(items: Sequence[Unchecked]) -> str:
    """A sentence on the first heading whose table is unknown. It may be the one meant."""
    for item in items:
        if item.fails and item.what in ("table", "heading") and item.heading.text:
            return f"Under {item.heading.text!r}, no table could be identified. "
    return ""


def written_with_options(path: Path, options: Sequence[str]) -> InputError:
    """The error for a file written with options that `diff` was not given."""
    return InputError(f"{path} is not a table as it stands: {needs_options(options)}.")


def no_view_in(path: Path) -> InputError:
    """The error for a file whose labels do not fit --rows, --symbols and the like."""
    return InputError(
        f"no table in {path} has the labels that these options give. Give the options with which "
        "it was written, and for a table beyond the book its --weight and --kind."
    )


def check_no_image(path: Path, is_named: bool) -> None:
    """Refuse an image that is named together with --rows, --symbols or the like."""
    if is_named:
        raise InputError(
            f"{path} is an image, whose labels are not read. Write the table as CSV with the same "
            "options, and give that with --against in their place."
        )


def check_reference_file(path: Path, sheets: Sequence[Sheet]) -> None:
    """Refuse a file of `--against` that holds no table."""
    if not sheets:
        raise InputError(f"there is no table in {path}, which --against names. {_NEEDED}")


def check_tables_found(
    source: str,
    seen: Sequence[TableKey],
    any_checked: bool,
    context: Context,
    unchecked: Sequence[Unchecked],
) -> None:
    """Refuse a run that has found no table, or none of those that were asked for."""
    hints = context.hints
    if not seen:
        raise InputError(f"there is no table in {source}. {_on_unused(unchecked)}{_NEEDED}")
    if lost := [table for table in context.given if table not in seen]:
        raise InputError(
            f"{lost[0].title} is not found in {source}. Give all of its pages, or put the table "
            "that you want checked into a file of its own."
        )
    unknown = _on_unknown_heading(unchecked)
    if (hints.weights or hints.kinds) and not any_checked:
        raise InputError(
            f"no table that was found is of that weight and kind: the first reads as "
            f"{seen[0].title}. {unknown}Leave out --weight and --kind, or check the file."
        )
    if len(hints.keys) == 1 and not any_checked and len(set(seen)) == 1:
        raise InputError(
            f"the table given reads as {seen[0].title}, and not {hints.keys[0].title}. Its "
            "labels count most, then its heading. "
            f"{unknown}Leave out --number, or check the file."
        )


def check_table(transcript: Transcript) -> None:
    """Refuse a table that a spreadsheet has spoilt, or a small scrap of a very large one."""
    key, placements = transcript.key, transcript.placements
    for placement in placements:
        for number, row in enumerate(placement.rows, start=1):
            if dates := dates_among(row.cells):
                raise InputError(
                    f"{transcript.source} has the date {dates[0]!r} in row {number} of "
                    f"{key.title}: a spreadsheet has turned a fraction into a date. Format the "
                    "cells as text, enter the fractions again, and save."
                )
    rows = {row.place for placement in placements for row in placement.rows} - {None}
    columns = {column for placement in placements for column in placement.columns} - {None}
    size = count_partitions(key.weight) if key.kind else 0
    check_missing(size**2 - len(rows) * len(columns), transcript)
