"""From the files that a user names to the comparison of every table in them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.grid import compute_grid
from junker_tables.combinatorics import count_partitions
from junker_tables.errors import InputError
from junker_tables.notation.cells import blank_zero
from junker_tables.scan.align.confusions import Cause
from junker_tables.scan.fitting import Truths, values_of
from junker_tables.scan.formats import NEEDED
from junker_tables.scan.identify.explanations import on_strays
from junker_tables.scan.identify.given import Given, tables_of
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.identify.labelling import read_labels
from junker_tables.scan.inputs import ReadOptions, Volume, files_among, volumes
from junker_tables.scan.judge.cells import Difference, by_chance, check_missing, compare
from junker_tables.scan.judge.sources import IMAGE, TYPED, kind_of_file
from junker_tables.scan.judge.verdicts import Finding, judge, original_of
from junker_tables.scan.locate import Transcript
from junker_tables.scan.model import Sheet
from junker_tables.scan.old_identify import tables_in
from junker_tables.tabular.entries import is_date, plain_entries

_SMALL = 50  # rows of a table that is kept, as all those of the book are

_HELP = (
    "Label the rows and columns, as in e[2,1] and m[2,1], or name the table with --number, or with "
    "--weight and --kind. Even so, half of its entries must be right."
)

_HELP_WITH_IMAGES = (
    "Name the table with --number, or with --weight and --kind. For any other table of numbers, "
    "give its transcription with --against."
)
_NEEDED_OF_IMAGES = "A page must be printed, sharp, and taken from the front, at 200 dpi or more."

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
    missed: bool = False  # whether one of them stands in an image under a number of the book
    found: Tally = field(default_factory=Tally)
    chance: Tally = field(default_factory=Tally)
    selected: bool = False  # whether the user asked for certain tables
    against: Path | None = None  # the file that has the right cells, unless they are computed

    @property
    def agrees(self) -> bool:
        return not self.missed and all(table.cells.status == "identical" for table in self.tables)


def survey(
    paths: Sequence[Path],
    hints: Hints,
    max_size: int,
    manner: ReadOptions,
    against: Path | None = None,
) -> Survey:
    """Compare the tables in these files and folders with the computed ones, or with `against`."""
    truth = lru_cache(maxsize=len(BOOK))(_entries)
    large_truth = lru_cache(maxsize=2)(_entries)

    def entries(key: TableKey) -> Sequence[Sequence[str]]:
        if isinstance(key, Given):
            return key.entries
        return truth(key) if count_partitions(key.weight) <= _SMALL else large_truth(key)

    given = tables_of(against, max_size) if against else []
    result = Survey(_source(paths), selected=hints.narrow, against=against)
    files, seen = files_among(paths or [BUNDLED]), []
    for volume in volumes(files, max_size, manner):
        name = result.source if volume.leaves else str(volume.path)
        transcripts, strays = _tables(volume, hints, given, entries, max_size)
        if volume.named and not transcripts:
            raise InputError(_nothing_in(volume, name, strays, against))
        result.passed_over += filter(None, [volume.note])
        result.passed_over += _on_empty_pages(volume, transcripts, strays)
        if strays:
            _pass_over(strays, name, result, bool(paths))
        elif not transcripts:
            result.passed_over.append(f"Passed over {name}, which holds no table.")
        told = manner.source if manner.source != IMAGE else None
        care = IMAGE if volume.leaves else TYPED if given else told or kind_of_file(transcripts)
        for transcript in transcripts:
            seen.append(transcript.key)
            if hints.admit(transcript.key):
                _check(transcript)
                source = str(transcript.source) if len(files) > 1 else None
                table = compare(
                    transcript, signed(entries(transcript.key), transcript.sign), source
                )
                repeats = original_of(transcript, transcripts, entries)
                result.tables.append(judge(transcript, table, repeats, care))
                if table.differences:
                    result.found.add(table.differences)
                    result.chance.add(by_chance(transcript, table.truth))
    _check_found(result, seen, hints, given)
    result.tables.sort(key=lambda table: table.cells.key.rank)
    asked = filter(hints.admit, () if given else hints.keys or BOOK)
    result.absent = [key.number for key in asked if key.number and key not in seen]
    return result


def _tables(
    volume: Volume, hints: Hints, given: Sequence[Given], truths: Truths, max_size: int
) -> tuple[list[Transcript], list[Sheet]]:
    if volume.leaves or given:
        from junker_tables.scan.pictured import tables_among

        return tables_among(volume.sheets, volume.path, truths, max_size, hints, given)
    hints = hints if volume.named else hints._replace(keys=())
    return tables_in(volume.sheets, volume.path, truths, max_size, hints)


def _nothing_in(volume: Volume, name: str, strays: Sequence[Sheet], against: Path | None) -> str:
    if strays and against:
        return (
            f"no table in {name} fits {against}. It has {on_strays(strays)}. Rows and columns must "
            "be in the same order in both, and most entries alike."
        )
    if strays:
        cure = _HELP_WITH_IMAGES if volume.leaves else _HELP
        seen = on_strays(strays)
        return f"there is no table in {name} that can be identified. It has {seen}. {cure}"
    return f"there is no table in {name}. {_NEEDED_OF_IMAGES if volume.leaves else NEEDED}"


def _on_empty_pages(
    volume: Volume, transcripts: Sequence[Transcript], strays: Sequence[Sheet]
) -> Iterator[str]:
    used = [*strays, *(placement.sheet for each in transcripts for placement in each.placements)]
    pages = {(sheet.file, sheet.page) for sheet in used}
    if empty := [leaf.name for leaf in volume.leaves if (str(leaf.path), leaf.page) not in pages]:
        yield f"No table was found in {_source(empty)}."


def _pass_over(strays: Sequence[Sheet], name: str, result: Survey, in_detail: bool) -> None:
    count = f"{len(strays)} tables" if len(strays) > 1 else "a table"
    labelled = [s for s in strays if in_detail and (s.picture or read_labels(s))]
    result.unchecked += len(labelled)
    result.missed |= not result.against and any(s.picture and s.heading.number for s in strays)
    result.passed_over.append(
        f"Passed over {count} in {name} that could not be identified."
        + f" Seen there: {on_strays(labelled)}." * bool(labelled)
    )


def _check_found(
    result: Survey, seen: Sequence[TableKey], hints: Hints, given: Sequence[Given]
) -> None:
    if not seen:
        raise InputError(f"there is no table in {result.source}. {NEEDED}")
    if lost := [table for table in given if table not in seen]:
        raise InputError(
            f"{lost[0].title} is not found in {result.source}. Give all of its pages, or put the "
            "table that you want checked into a file of its own."
        )
    if (hints.weights or hints.kinds) and not result.tables:
        raise InputError(
            f"no table that was found is of that weight and kind: the first reads as "
            f"{seen[0].title}. Leave out --weight and --kind, or check the file."
        )
    if len(hints.keys) == 1 and not result.tables and len(set(seen)) == 1:
        raise InputError(
            f"the table given reads as {seen[0].title}, and not {hints.keys[0].title}. Its "
            "labels count most, then its heading. Leave out --number, or check the file."
        )


def _source(paths: Sequence[Path | str]) -> str:
    names = ", ".join(map(str, paths[:3])) + f" and {len(paths) - 3} more" * (len(paths) > 3)
    return names or "the OCR text of the scanned book"


def _entries(key: TableKey) -> Sequence[Sequence[str]]:
    return list(compute_grid(key).texts(blank_zero))


def signed(truth: Sequence[Sequence[str]], sign: int) -> Sequence[Sequence[str]]:
    return truth if sign > 0 else values_of(map(list, truth), sign)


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
    size = 0 if isinstance(key, Given) else count_partitions(key.weight)
    check_missing(size**2 - len(rows) * len(columns), transcript)
