"""The one path from the files that a user names to the findings on every table in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from junker_tables.algebra.arrays.memory_limit import check_memory
from junker_tables.algebra.transitions import Transitions
from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.order import product_order
from junker_tables.book.view import View, read_stem, stem_of
from junker_tables.combinatorics import count_partitions
from junker_tables.errors import InputError
from junker_tables.notation.cells import blank_zero, format_rows
from junker_tables.scan import refusals, unchecked
from junker_tables.scan.align.placement import Transcript, Truths, values_of
from junker_tables.scan.folders import Folder, InputFile, search
from junker_tables.scan.formats import read_file
from junker_tables.scan.identify import claims, identify
from junker_tables.scan.identify.candidates import Context
from junker_tables.scan.identify.given import Given, given_tables
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.identify.views import Matcher, Viewed, whole_of
from junker_tables.scan.inputs import Document, Parts, ReadOptions, book_of, parts_of, text_of
from junker_tables.scan.judge import Finding, judge
from junker_tables.scan.judge.cases import Case, cases_of
from junker_tables.scan.judge.cells import STATUSES, MisreadLabel
from junker_tables.scan.judge.repeats import original_of
from junker_tables.scan.judge.sources import source_of_file
from junker_tables.scan.labels.sides import has_entries
from junker_tables.scan.model import IMAGE, TYPED, Contents, Heading, SourceModel, Truth, Unchecked
from junker_tables.scan.own_layouts import read_own
from junker_tables.textio.notes import collected_notes

if TYPE_CHECKING:
    from junker_tables.scan.read.images.files import PageImage

BUNDLED = Path(__file__).with_name("junker-1896.tsv")

_SMALL = 50  # rows of a table that is kept, as all those of the book are


@dataclass
class Marks:
    """What became of a file of marks, apart from those that the cases now hold."""

    path: Path
    digest: str  # of its content
    unused: list[tuple[str, str]] = field(default_factory=list)  # each line, with the reason
    kept: list[dict[str, str]] = field(default_factory=list)  # those that another run may use
    moved: dict[str, str] = field(default_factory=dict)  # a file's marks were given to another
    outdated: int = 0  # marks other than misprints, where nothing differs any more


@dataclass
class Survey:
    """All that one comparison has found, and all that it has not checked."""

    source: str  # what was read, in words
    paths: Sequence[Path] = ()  # none for the bundled text
    selected: bool = False  # whether the user asked for certain tables
    against: Path | None = None  # the file that has the right cells, unless they are computed
    tables: list[Finding] = field(default_factory=list)
    absent: list[int] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)  # some of those, in a sentence each
    notes: list[str] = field(default_factory=list)  # on how the files were read
    cases: list[Case] = field(default_factory=list)
    marks: Marks | None = None

    @property
    def agrees(self) -> bool:
        """Whether every table that was checked is right."""
        return all(table.cells.status in ("identical", "settled") for table in self.tables)

    @property
    def passes(self) -> bool:
        return self.agrees and not any(item.fails for item in self.unchecked)


def compare(
    paths: Sequence[Path],
    hints: Hints,
    max_size: int,
    options: ReadOptions,
    against: Path | None = None,
) -> Survey:
    """Compare the tables in these files and folders with the computed ones, or with `against`."""
    survey = Survey(unchecked.listing(paths) or "the OCR text of the scanned book", paths)
    survey.selected, survey.against = hints.narrow, against
    given = _given(against, max_size, survey) if against else []
    run = _Run(survey, Context(hints, truths(), max_size, given), options, is_bundled=not paths)
    run.check_all(paths or [BUNDLED])
    refusals.check_found(
        survey.source, run.seen, bool(survey.tables), run.context, survey.unchecked
    )
    survey.tables.sort(key=lambda table: whole_of(table.cells.key).rank)
    survey.cases = cases_of(survey.tables)
    asked = filter(hints.admit, () if given or hints.view else hints.keys or BOOK)
    survey.absent = [key.number for key in asked if key.number and key not in run.seen]
    survey.unchecked = unchecked.settled(survey.unchecked, hints, bool(against))
    if not paths:  # the user gave no text, and its place differs from one machine to the next
        asked_for = (item for item in survey.unchecked if item.fails or not hints.narrow)
        survey.unchecked = [item._replace(file=None) for item in asked_for]
    return survey


def truths() -> Truths:
    """Gives the right entries of any table. Of the large ones, only the latest are kept."""

    def entries(transitions: Transitions, key: TableKey) -> Truth:
        check_memory(key.weight)
        matrix = transitions.matrix(key.row_basis, key.column_basis, product_order(key.weight))
        return list(format_rows(matrix, blank_zero))

    # Small tables are made from one another, so they share their `Transitions`.
    small = lru_cache(maxsize=4 * len(BOOK))(partial(entries, Transitions()))
    large = lru_cache(maxsize=2)(lambda key: entries(Transitions(), key))

    def truth(key: TableKey) -> Truth:
        if isinstance(key, Given):
            return key.entries
        return small(key) if count_partitions(key.weight) <= _SMALL else large(key)

    return truth


def signed(truth: Truth, sign: int) -> Truth:
    return truth if sign > 0 else values_of(truth, sign)


def _given(path: Path, max_size: int, survey: Survey) -> list[Given]:
    with collected_notes() as notes:
        contents = read_file(path, max_size)
    survey.notes += (f"In {path}, {note}" for note in notes)
    sheets = list(filter(has_entries, contents.sheets))
    refusals.check_given(path, sheets)
    return given_tables(sheets, path)


def _is_its_stem(stem: str, key: TableKey, view: View) -> bool:
    try:
        return stem == stem_of(key, view)
    except InputError:  # the table lacks a chosen row or column
        return False


@dataclass
class _Run:
    survey: Survey
    context: Context
    options: ReadOptions
    is_bundled: bool
    seen: list[TableKey] = field(default_factory=list)  # also those that the options leave out
    names_files: bool = False  # whether there are several, so that each table says where it is

    def check_all(self, paths: Sequence[Path]) -> None:
        """Every text is read, and every image opened, before the first image is read."""
        paths = list(dict.fromkeys(paths))
        folders = {path: search(path, self.options.apart) for path in paths if path.is_dir()}
        counts = (len(f.texts) or len(f.images) or len(f.pdfs) for f in folders.values())
        self.names_files = len(paths) - len(folders) + sum(counts) > 1
        images: list[PageImage] = []
        for path in paths:
            files = (
                self._of_folder(folders[path]) if path in folders else [InputFile(path, named=True)]
            )
            for file in files:
                images += self._check_text(file).images
        if images:
            self.names_files |= len({image.path for image in images}) > 1
            self._check(book_of(images, self.options))

    def _of_folder(self, folder: Folder) -> Iterator[InputFile]:
        """Its texts and then, by what these turned out to hold, its scans."""
        before = len(self.seen)
        yield from (InputFile(text, named=False) for text in folder.texts)
        scans, left = folder.scans(has_tables=len(self.seen) > before)
        self.survey.unchecked += left
        yield from (InputFile(scan, named=False) for scan in scans)

    def _check_text(self, file: InputFile) -> Parts:
        if self._is_in_another_form(file):
            return Parts()
        parts = parts_of(file, self.options)
        if self.context.hints.view:
            self._check_view(file, parts)
            return Parts()
        self.survey.unchecked += parts.unchecked
        self.survey.passed_over += unchecked.on_images_left(parts.unchecked)
        if parts.text_pages is None or parts.text_pages:
            self._check(text_of(file, parts, self.context.max_size, self.options))
        return parts

    def _is_in_another_form(self, file: InputFile) -> bool:
        """Whether its name shows that it was written with other options than those given."""
        view = self.context.hints.view
        if not (named := read_stem(file.path.stem)):
            return False
        key, flags = named
        if flags and not view and file.named:
            raise refusals.written_with(file.path, flags)
        if file.named or (flags == view.flags and _is_its_stem(file.path.stem, key, view)):
            return False
        reason = unchecked.needs_options(flags) if flags else "it has a whole table"
        self.survey.unchecked.append(Unchecked("file", reason, str(file.path), fails=not view))
        return True

    def _check_view(self, file: InputFile, parts: Parts) -> None:
        survey, path = self.survey, file.path
        if parts.images:
            refusals.check_no_image(path, file.named)
            survey.unchecked.append(Unchecked("file", "it is an image", str(path)))
            return
        contents, markup, prose = read_own(path)
        sheets = [sheet for sheet in contents.sheets if self.options.admits(sheet.page)]
        with collected_notes():  # those on the options came when the file was written
            transcripts, strays = self._matcher.identify(sheets, path, markup)
        if not transcripts and file.named:
            raise refusals.no_view_in(path)
        survey.unchecked += unchecked.in_view(path, contents, transcripts, strays)
        view = self.context.hints.view
        survey.unchecked += claims.in_text(path, prose, view) if transcripts else ()
        for transcript in transcripts:
            table = transcript.key
            assert isinstance(table, Viewed)
            self.seen.append(table.whole)
            if not self.context.hints.admit(table.whole):
                survey.unchecked.append(unchecked.left_out(transcript))
                continue
            survey.unchecked += unchecked.unknown_labels(transcript)
            survey.unchecked += claims.of_table(transcript, table)
            finding = self._judged(transcript, [], TYPED)
            for side, place, text in dict.fromkeys(transcript.wrong_labels):
                right = table.axes[side == "column"].labels("junker", "plain")[place]
                finding.cells.labels.append(MisreadLabel(side, place, text, right))
                finding.cells.status = "differs"
            survey.tables.append(finding)

    @cached_property
    def _matcher(self) -> Matcher:
        return Matcher(self.context.hints.view, self.context.hints, self.context.max_size)

    def _check(self, document: Document) -> None:
        survey, context = self.survey, self.context
        name = survey.source if document.images else str(document.path)
        document = self._without_other_forms(document, name)
        if not document.named:  # a number that the user gave is not meant for every file
            context = replace(context, hints=context.hints._replace(keys=()))
        with collected_notes() as notes:
            transcripts, strays = identify(document.contents.sheets, document.path, context)
        if not transcripts and document.named and not (document.images and self.seen):
            raise refusals.nothing_in(name, document, strays, context, survey.against)
        survey.notes += (f"In {name}, {note}" for note in [*document.notes, *notes])
        survey.unchecked += unchecked.in_document(document, transcripts, strays)
        if not context.hints.narrow:
            survey.unchecked += unchecked.under_another_name(document.path, transcripts)
        survey.passed_over += unchecked.sentences(name, document, transcripts, strays)
        source, before = self._source(document, transcripts), len(survey.tables)
        for transcript in transcripts:
            self.seen.append(transcript.key)
            if self.context.hints.admit(transcript.key):
                survey.tables.append(self._judged(transcript, transcripts, source))
                survey.unchecked += unchecked.beside(transcript)
                survey.unchecked += () if context.given else claims.in_json(transcript)
            elif not self.is_bundled:
                survey.unchecked.append(unchecked.left_out(transcript))
        sources = {source, *(table.source for table in survey.tables[before:])}
        if sources <= {None, TYPED} and not context.given:  # a machine may misread a number
            excuses_found = self.options.source != TYPED
            survey.unchecked += unchecked.under_other_headings(transcripts, excuses_found)

    def _without_other_forms(self, document: Document, name: str) -> Document:
        """A table whose heading shows options of `generate` is not held against the whole one."""
        contents = document.contents
        headings = [sheet.heading for sheet in contents.sheets]
        headings += (item.heading for item in contents.unchecked)
        if not (others := [heading for heading in headings if heading.written_with]):
            return document
        if document.named and not any(h.weight and not h.written_with for h in headings):
            raise refusals.written_with(Path(name), others[0].written_with)
        for heading in dict.fromkeys(others):
            reason = unchecked.needs_options(heading.written_with)
            self.survey.unchecked.append(Unchecked("table", reason, name, None, heading, True))
        sheets, heading = [], Heading()
        for sheet in contents.sheets:  # one without a heading continues the last
            heading = sheet.heading if sheet.heading != Heading() else heading
            if not heading.written_with:
                sheets.append(sheet)
        items = [item for item in contents.unchecked if not item.heading.written_with]
        return document._replace(contents=Contents(sheets, items))

    def _source(self, document: Document, transcripts: Sequence[Transcript]) -> SourceModel | None:
        """None if each table is to speak for itself."""
        if document.images:
            return IMAGE
        if self.context.given:
            return TYPED
        if self.options.source in (None, IMAGE):
            return source_of_file(transcripts)
        return self.options.source

    def _judged(
        self, transcript: Transcript, others: Sequence[Transcript], source: SourceModel | None
    ) -> Finding:
        refusals.check_table(transcript)
        truth = signed(self.context.truths(transcript.key), transcript.sign)
        finding = judge(
            transcript, truth, source, original_of(transcript, others, self.context.truths)
        )
        if self.names_files:
            finding.cells.source = str(transcript.source)
        if self.options.source == TYPED and finding.cells.labels:  # no fault is excused
            finding.cells.status = max(finding.cells.status, "differs", key=STATUSES.index)
        return finding
