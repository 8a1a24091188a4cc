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
from junker_tables.scan.compare import Difference, by_chance, check_missing, compare
from junker_tables.scan.confusions import Cause
from junker_tables.scan.entries import is_date, plain_entries
from junker_tables.scan.evidence import on_strays
from junker_tables.scan.fitting import values_of
from junker_tables.scan.hints import Hints
from junker_tables.scan.identify import tables_in
from junker_tables.scan.locate import Transcript
from junker_tables.scan.readers import NEEDED, SUFFIXES, read_file
from junker_tables.scan.sides import read_labels
from junker_tables.scan.sources import kind_of_file
from junker_tables.scan.verdicts import Finding, judge, original_of

_SMALL = 50  # rows of a table that is kept, as all those of the book are

_HELP = (
    "Label the rows and columns, as in e[2,1] and m[2,1], or name the table with --number, or with "
    "--weight and --kind. Even so, half of its entries must be right."
)

BUNDLED = Path(__file__).with_name("junker-1896.tsv")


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
    unchecked: int = 0  # of those, the tables that have labels
    found: Tally = field(default_factory=Tally)
    chance: Tally = field(default_factory=Tally)
    selected: bool = False  # whether the user asked for certain tables

    @property
    def agrees(self) -> bool:
        return all(table.cells.status == "identical" for table in self.tables)


def survey(
    paths: Sequence[Path],
    wanted: Sequence[TableKey],
    max_size: int,
    care: str | None = None,
    hints: Hints | None = None,
) -> Survey:
    """Compare the tables in these files and folders; only those `wanted`, if any are.

    `care` says whether they are "typed" or "ocr". Without it, the evidence decides. `hints` may ask
    for whole weights or kinds, and name the notation.
    """
    truth = lru_cache(maxsize=len(BOOK))(_entries)
    large_truth = lru_cache(maxsize=2)(_entries)

    def entries(key: TableKey) -> Sequence[Sequence[str]]:
        return truth(key) if count_partitions(key.weight) <= _SMALL else large_truth(key)

    hints = (hints or Hints())._replace(keys=wanted)
    result, seen = Survey(_source(paths), selected=hints.narrow), []
    files = dict(pair for path in paths or [BUNDLED] for pair in _files(path))
    fallback = wanted[0] if len(wanted) == 1 else None
    for path, named in files.items():
        sheets = read_file(path, max_size)
        transcripts, strays = tables_in(
            sheets, path, entries, max_size, hints if named else hints._replace(keys=())
        )
        if named and not transcripts:
            if strays:
                raise InputError(
                    f"there is no table in {path} that can be identified. It has "
                    f"{on_strays(strays)}. {_HELP}"
                )
            raise InputError(f"there is no table in {path}. {NEEDED}")
        if strays:
            count = f"{len(strays)} tables" if len(strays) > 1 else "a table"
            labelled = [sheet for sheet in strays if paths and read_labels(sheet)]
            result.unchecked += len(labelled)
            result.passed_over.append(
                f"Passed over {count} in {path} that could not be identified."
                + f" Seen there: {on_strays(labelled)}." * bool(labelled)
            )
        elif not transcripts:
            result.passed_over.append(f"Passed over {path}, which holds no table.")
        evident = kind_of_file(transcripts)
        for transcript in transcripts:
            seen.append(transcript.key)
            if hints.admit(transcript.key):
                _check(transcript)
                source = str(path) if len(files) > 1 else None
                table = compare(
                    transcript, signed(entries(transcript.key), transcript.sign), source
                )
                repeats = original_of(transcript, transcripts, entries)
                result.tables.append(judge(transcript, table, repeats, care or evident))
                if table.differences:
                    result.found.add(table.differences)
                    result.chance.add(by_chance(transcript, table.truth))
    if not seen:
        raise InputError(f"there is no table in {', '.join(map(str, paths))}. {NEEDED}")
    if (hints.weights or hints.kinds) and not result.tables:
        raise InputError(
            f"no table that was found is of that weight and kind: the first reads as "
            f"{seen[0].title}. Leave out --weight and --kind, or check the file."
        )
    if fallback and not result.tables and len(set(seen)) == 1:
        raise InputError(
            f"the table given reads as {seen[0].title}, and not {fallback.title}. Its "
            "labels count most, then its heading. Leave out --number, or check the file."
        )
    result.tables.sort(key=lambda table: table.cells.key.rank)
    asked = filter(hints.admit, wanted or BOOK)
    result.absent = [key.number for key in asked if key.number and key not in seen]
    return result


def _source(paths: Sequence[Path]) -> str:
    names = ", ".join(map(str, paths[:3])) + f" and {len(paths) - 3} more" * (len(paths) > 3)
    return names or "the OCR text of the scanned book"


def _entries(key: TableKey) -> Sequence[Sequence[str]]:
    return list(compute_grid(key).texts(blank_zero))


def signed(truth: Sequence[Sequence[str]], sign: int) -> Sequence[Sequence[str]]:
    return truth if sign > 0 else values_of(map(list, truth), sign)


def _files(path: Path) -> Iterator[tuple[Path, bool]]:
    """Each file, and whether the user named it."""
    try:
        if not path.is_dir():
            yield path, True
            return
        for inner in sorted(path.rglob("*")):
            hidden = any(part.startswith((".", "~$")) for part in inner.relative_to(path).parts)
            ours = inner.name in ("index.md", "index.html")
            if inner.suffix.lower() in SUFFIXES and not (hidden or ours) and inner.is_file():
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
