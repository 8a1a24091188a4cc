"""From the files that a user names to the comparison of every table in them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.grid import compute_grid
from junker_tables.combinatorics import count_partitions
from junker_tables.errors import FileError, InputError
from junker_tables.notation.cells import blank_zero
from junker_tables.scan.classify import Cause
from junker_tables.scan.compare import Difference, by_chance, check_missing, compare
from junker_tables.scan.entries import is_date, plain_entries
from junker_tables.scan.locate import Transcript, locate
from junker_tables.scan.readers import read_file
from junker_tables.scan.verdicts import Finding, judge, original_of

BUNDLED = Path(__file__).with_name("junker-1896.tsv")

_SUFFIXES = (
    ".csv",
    ".tsv",
    ".tab",
    ".txt",
    ".md",
    ".markdown",
    ".tex",
    ".json",
    ".html",
    ".htm",
    ".xlsx",
)
_NEEDED = (
    "Give a table as CSV, xlsx, tab-separated text, Markdown, LaTeX, HTML or JSON, with a line "
    "for each row; `junker-tables show 48 --format csv` prints an example."
)


@dataclass
class Tally:
    """How many differences have each cause, and in how many something was read."""

    causes: Counter[Cause] = field(default_factory=Counter)
    read: int = 0

    def add(self, differences: Iterable[Difference]) -> None:
        for each in differences:
            self.causes[each.cause] += 1
            self.read += bool(each.scanned)

    @property
    def total(self) -> int:
        return self.causes.total()


@dataclass
class Survey:
    source: str  # what was read, in words
    tables: list[Finding] = field(default_factory=list)
    absent: list[int] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)  # a sentence each
    found: Tally = field(default_factory=Tally)
    chance: Tally = field(default_factory=Tally)
    selected: bool = False  # whether the user asked for certain tables

    @property
    def agrees(self) -> bool:
        return all(table.cells.status == "identical" for table in self.tables)


def survey(
    paths: Sequence[Path], wanted: Sequence[TableKey], max_size: int, care: str | None = None
) -> Survey:
    """Compare the tables in these files and folders; only those `wanted`, if any are.

    `care` says whether they are "typed" or "ocr". Without it, the evidence decides.
    """
    truth = lru_cache(maxsize=len(BOOK))(_entries)
    large_truth = lru_cache(maxsize=2)(_entries)

    def entries(key: TableKey) -> Sequence[Sequence[str]]:
        return truth(key) if key.number else large_truth(key)

    result, seen = Survey(_source(paths), selected=bool(wanted)), []
    files = dict(pair for path in paths or [BUNDLED] for pair in _files(path))
    fallback = wanted[0] if len(wanted) == 1 else None
    for path, named in files.items():
        sheets = read_file(path, max_size)
        transcripts, strays = locate(sheets, path, entries, max_size, fallback if named else None)
        if named and not transcripts:
            unnamed = " that can be identified. One without labels needs --number" * bool(strays)
            raise InputError(f"there is no table in {path}{unnamed}. {_NEEDED}")
        if strays:
            count = f"{len(strays)} tables" if len(strays) > 1 else "a table"
            result.passed_over.append(
                f"Passed over {count} in {path} that could not be identified."
            )
        elif not transcripts:
            result.passed_over.append(f"Passed over {path}, which holds no table.")
        for transcript in transcripts:
            seen.append(transcript.key)
            if not wanted or transcript.key in wanted:
                _check(transcript)
                source = str(path) if len(files) > 1 else None
                table = compare(transcript, entries(transcript.key), source)
                repeats = original_of(transcript, transcripts, entries)
                result.tables.append(judge(transcript, table, repeats, care))
                if table.differences:
                    result.found.add(table.differences)
                    result.chance.add(by_chance(transcript, table.truth))
    if not seen:
        raise InputError(f"there is no table in {', '.join(map(str, paths))}. {_NEEDED}")
    if fallback and not result.tables and len(set(seen)) == 1:
        raise InputError(
            f"the table given reads as {seen[0].title}, and not Nr. {fallback.number}. Its "
            "labels count most, then its heading. Leave out --number, or check the file."
        )
    result.tables.sort(key=lambda table: table.cells.key.rank)
    result.absent = [key.number for key in wanted or BOOK if key.number and key not in seen]
    return result


def _source(paths: Sequence[Path]) -> str:
    names = ", ".join(map(str, paths[:3])) + f" and {len(paths) - 3} more" * (len(paths) > 3)
    return names or "the OCR text of the scanned book"


def _entries(key: TableKey) -> Sequence[Sequence[str]]:
    return list(compute_grid(key).texts(blank_zero))


def _files(path: Path) -> Iterator[tuple[Path, bool]]:
    """Each file, and whether the user named it."""
    try:
        if not path.is_dir():
            yield path, True
            return
        for inner in sorted(path.rglob("*")):
            hidden = any(part.startswith((".", "~$")) for part in inner.relative_to(path).parts)
            ours = inner.name in ("index.md", "index.html")
            if inner.suffix.lower() in _SUFFIXES and not (hidden or ours) and inner.is_file():
                yield inner, False
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror}. Check the name.") from None


def _check(transcript: Transcript) -> None:
    """Refuse what a spreadsheet has spoilt, and a mere scrap before its table is computed."""
    key, placements = transcript.key, transcript.placements
    for placement in placements:
        for number, row in enumerate(placement.rows, start=1):
            if not plain_entries(row.cells) and (dates := sorted(filter(is_date, row.cells))):
                raise InputError(
                    f"{transcript.source} has the date {dates[0]!r} in row {number} of "
                    f"{key.title}: a spreadsheet has turned a fraction into a date. Format the "
                    "cells as text, enter the fractions again, and save."
                )
    rows = {row.place for placement in placements for row in placement.rows} - {None}
    columns = {column for placement in placements for column in placement.columns} - {None}
    check_missing(count_partitions(key.weight) ** 2 - len(rows) * len(columns), transcript)
