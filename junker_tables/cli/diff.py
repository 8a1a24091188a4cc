"""The command `junker-tables diff`, which compares scans and transcriptions with the tables."""

import glob
import io
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from importlib import import_module
from pathlib import Path

import click

from junker_tables import limits
from junker_tables.book.selection import select
from junker_tables.book.view import View
from junker_tables.cli import statuses
from junker_tables.cli.options import choice, job_count, jobs_option, max_size_option, view_options
from junker_tables.cli.output import emit, tell, tell_notes
from junker_tables.cli.progress import progress
from junker_tables.errors import InputError
from junker_tables.notation.labels import NOTATIONS
from junker_tables.scan.compare import compare
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.folder_search import is_our_report
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.load_documents import ReadOptions
from junker_tables.scan.marks.apply_marks import apply_marks
from junker_tables.scan.marks.read_marks import read_marks
from junker_tables.scan.model import IMAGE, OCR, TYPED
from junker_tables.scan.report import summary
from junker_tables.textio.files import prepare_folder, write_text

_SOURCES = {source.name: source for source in (TYPED, OCR, IMAGE)}
_EXTENSIONS = {
    "text": (".txt",),
    "markdown": (".md", ".markdown"),
    "csv": (".csv",),
    "json": (".json",),
    "html": (".html", ".htm"),
    "latex": (".tex",),
}


@click.command("diff")
@click.argument("paths", nargs=-1, type=click.Path(path_type=Path), metavar="[FILE or FOLDER]...")
@click.option(
    "--number",
    "numbers",
    multiple=True,
    metavar="N",
    help="Show only the tables with these numbers, such as 23 or 19-24, cell by cell. It also "
    "tells diff which table a file holds, if the file does not show it.",
)
@click.option(
    "--weight",
    "weights",
    multiple=True,
    metavar="W",
    help="Check only the tables of this weight, such as 7,0. Together with --kind, it names a "
    "table that is not in the book. May be repeated.",
)
@click.option(
    "--kind",
    "kinds",
    multiple=True,
    metavar="K",
    help="Check only the tables of this kind: a letter from a to f, or two bases, such as s:m. "
    "It also decides when a file fits several kinds. May be repeated.",
)
@click.option(
    "--notation",
    type=choice(*NOTATIONS),
    help="The notation of the labels in your file. The label e[2,1] means e2*e1 in the classical "
    "one, and a112 in the modern one. By default it is guessed from the labels.",
)
@click.option(
    "--format",
    "format_name",
    type=choice(*_EXTENSIONS),
    help="The format of the report. latex gives the list of errata, as a table for a paper. By "
    "default the ending of --out decides, or else the report is text.",
)
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Write the report to this file, in UTF-8. The file appears only once it is complete.",
)
@click.option(
    "--marks",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="The CSV file that you downloaded from the HTML report, in which you marked cells as "
    "misprints or as misreadings.",
)
@click.option(
    "--source",
    type=choice(*_SOURCES),
    help="How the file was made. With typed, every difference is listed. With ocr, the usual "
    "faults of character recognition are excused. With image, the pages of a PDF are read "
    "as images; the other two read its text. By default it is guessed.",
)
@click.option(
    "--pages",
    multiple=True,
    metavar="RANGE",
    help="Read only these pages of each file, such as 20-35 or 3,7-9. The first page of a file "
    "is 1, whatever is printed on it.",
)
@click.option(
    "--against",
    type=click.Path(path_type=Path),
    metavar="TABLE",
    help="Take the right cells from this file instead of computing them, to proofread your "
    "transcription of any printed table.",
)
@view_options
@jobs_option
@max_size_option
def command(
    paths: tuple[Path, ...],
    numbers: tuple[str, ...],
    weights: tuple[str, ...],
    kinds: tuple[str, ...],
    notation: str | None,
    format_name: str | None,
    out: Path | None,
    marks: Path | None,
    source: str | None,
    pages: tuple[str, ...],
    against: Path | None,
    view: View,
    jobs: int | None,
    max_size: int,
) -> None:
    """Was Junker right? Compare a scan, its OCR text or a transcription with the computed tables.

    \b
      junker-tables diff my-tables.csv
      junker-tables diff scan.pdf --pages 20-35 --out report.html
      junker-tables diff scan.pdf --marks cases.csv --out errata.tex
      junker-tables diff kostka.txt --weight 7,0 --kind s:m
      junker-tables diff page.jpg --against typed.csv
      junker-tables diff --number 23

    diff finds the tables in your files, works out which ones they are, and lists the cells that
    differ. Without a file, it checks the OCR text that comes with the package: the text that a
    machine read from the Biodiversity Heritage Library's scan of the book.

    If you wrote a file with --rows, --symbols or the like, give diff the same options.

    The exit status is 0 if every table that was found agrees, and 1 if not. It is also 1 if a table
    under a heading "Nr. ...", or an image in a folder, could not be checked.
    """
    if against and (numbers or weights or kinds or not paths):
        raise InputError(
            "--against needs the page to be read, and names the table itself. Give FILE, and leave "
            "out --number, --weight and --kind."
        )
    if view and (against or not paths or source not in (None, "typed")):
        raise InputError(
            "--rows, --columns, --points, --transpose, --common-denominator and --symbols say how "
            "a FILE was written by `generate` or `show`. Give that file, and leave out --against "
            "and --source."
        )
    wanted = select(weights, numbers, kinds, max_size) if numbers or weights else []
    hints = Hints(
        weights={key.weight for key in select(weights, (), kinds, max_size)} if weights else (),
        kinds=[key.kind for key in select(["1,0"], (), kinds)] if kinds else (),
        notation=notation,
        view=view,
    )
    files, format_name = _expanded(paths), format_name or _format_of(out)
    if out:
        _check_out(out)
    marks_file = read_marks(marks) if marks else None
    options = ReadOptions(
        _SOURCES.get(source or ""),
        _ranges(pages),
        job_count(jobs),
        _progress,
        apart=[path for path in (out, marks) if path],
    )
    survey = compare(files, hints._replace(keys=wanted), max_size, options, against)
    if marks_file:
        apply_marks(survey, marks_file)
    _write(survey, format_name, out, in_detail=bool(numbers))
    if not survey.passes:
        raise click.exceptions.Exit(statuses.NEGATIVE)


def _format_of(out: Path | None) -> str:
    if not (out and out.suffix):
        return "text"
    for name, extensions in _EXTENSIONS.items():
        if out.suffix.lower() in extensions:
            return name
    known = ", ".join(extensions[0] for extensions in _EXTENSIONS.values())
    raise InputError(
        f"--out {out} shows no format of a report. End it in {known}, or give --format."
    )


def _check_out(out: Path) -> None:
    """Refuse an --out that cannot be written, before the work, which may take minutes."""
    if out.is_dir():
        raise InputError(f"--out {out} is a folder. Name a file, such as report.html.")
    if out.is_file() and out.stat().st_size and not is_our_report(out):
        raise InputError(
            f"--out {out} exists and is no report of diff, so it would be lost. Name another file."
        )
    prepare_folder(out.parent)


def _write(survey: Survey, format_name: str, out: Path | None, in_detail: bool) -> None:
    if format_name == "text":
        pieces = _text(survey, in_detail, to_file=bool(out))
    else:
        pieces = import_module(f"junker_tables.scan.report.{format_name}").report(survey)
    is_list = format_name in ("csv", "latex")  # which has no place for notes
    if out:
        write_text(out, pieces)
        tell(f"Wrote {out}. {summary.headline(survey)}")
    else:
        emit(pieces, as_file=format_name != "text")
        if is_list and (caveats := summary.caveats(survey)):
            tell(f"Note: {'; '.join(caveats)}. The other formats give details.")
    if format_name == "latex":
        tell_notes(list(summary.notes(survey)))
    elif is_list or out:
        tell_notes(list(summary.notes_on_marks(survey)))


def _ranges(texts: Sequence[str]) -> list[range]:
    """The ranges of pages that the values of --pages name.

    >>> _ranges(["3, 7–9"])
    [range(3, 4), range(7, 10)]
    """
    ranges = []
    for text in ",".join(texts).split(",") if texts else ():
        match = re.fullmatch(r" *([0-9]{1,9}) *(?:([-–]) *([0-9]{1,9})? *)?", text)
        if match:
            last = match[3] or (limits.MAX_PAGES if match[2] else match[1])
            ranges.append(range(int(match[1]), int(last) + 1))
        if not (match and ranges[-1] and ranges[-1].start):
            raise InputError(f"--pages cannot be {text!r}. Count from 1, as in 20-35 or 3,7-9.")
    return ranges


def _progress(pages: int) -> AbstractContextManager[Callable[[int], object]]:
    return progress(pages, "pages", pages, least=2)


def _expanded(paths: Sequence[Path]) -> list[Path]:
    """These paths with ~ and wildcards expanded, which Windows leaves to the program.

    A name that exists is taken as it is.
    """
    expanded = []
    for path in paths:
        pattern = os.path.expanduser(os.path.expandvars(path))  # noqa: PTH111
        matches = [] if os.path.lexists(path) else glob.glob(pattern, recursive=True)  # noqa: PTH207
        expanded += sorted(map(Path, matches)) or [path]
    return expanded


def _text(survey: Survey, in_detail: bool, to_file: bool) -> Iterator[str]:
    from rich.console import Console

    from junker_tables.scan.report import terminal

    plain = Console(file=io.StringIO(), width=80, color_system=None, legacy_windows=False)
    return (terminal.grids if in_detail else terminal.overview)(
        survey, plain if to_file else Console()
    )
