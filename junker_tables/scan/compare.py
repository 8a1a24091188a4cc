"""The one path from the files that a user names to the findings on every table in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.view import View, read_stem, stem_of
from junker_tables.errors import InputError
from junker_tables.scan import input_errors, unchecked
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.choose_reader import read_file
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.computed_tables import computed_truths, with_sign
from junker_tables.scan.folder_search import Folder, InputFile, search
from junker_tables.scan.generated_files import read_generated_file
from junker_tables.scan.identify import identify, metadata_checks
from junker_tables.scan.identify.candidates import Context
from junker_tables.scan.identify.reference_tables import ReferenceTable, reference_tables
from junker_tables.scan.identify.transformed_tables import TransformedTable, ViewMatcher, whole_of
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.judge import Finding, judge
from junker_tables.scan.judge.cells import STATUSES, MisreadLabel
from junker_tables.scan.judge.duplicate_tables import original_of
from junker_tables.scan.judge.review_cases import cases_of
from junker_tables.scan.judge.typed_or_ocr import source_of_file
from junker_tables.scan.labels.cell_types import has_entries
from junker_tables.scan.load_documents import (
    Document,
    FileParts,
    ReadOptions,
    book_of,
    parts_of,
    text_of,
)
from junker_tables.scan.model import IMAGE, TYPED, Contents, Heading, SourceModel, Unchecked
from junker_tables.textio.notes import collected_notes

if TYPE_CHECKING:
    from junker_tables.scan.read.images.files import PageImage

BUNDLED = Path(__file__).with_name("junker-1896.tsv")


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
    references = _read_reference_tables(against, max_size, survey) if against else []
    run = _Run(
        survey,
        Context(hints, computed_truths(), max_size, references),
        options,
        is_bundled=not paths,
    )
    run.check_all(paths or [BUNDLED])
    input_errors.check_tables_found(
        survey.source, run.seen, bool(survey.tables), run.context, survey.unchecked
    )
    survey.tables.sort(key=lambda table: whole_of(table.cells.key).rank)
    survey.cases = cases_of(survey.tables)
    if not (references or hints.view):
        asked = filter(hints.admit, hints.keys or BOOK)
        survey.absent = [key.number for key in asked if key.number and key not in run.seen]
    survey.unchecked = unchecked.with_final_status(survey.unchecked, hints, bool(against))
    if not paths:  # the user gave no text, and its place differs from one machine to the next
        asked_for = (item for item in survey.unchecked if item.fails or not hints.narrow)
        survey.unchecked = [item._replace(file=None) for item in asked_for]
    return survey


def _read_reference_tables(path: Path, max_size: int, survey: Survey) -> list[ReferenceTable]:
    with collected_notes() as notes:
        contents = read_file(path, max_size)
    survey.notes += (f"In {path}, {note}" for note in notes)
    sheets = list(filter(has_entries, contents.sheets))
    input_errors.check_reference_file(path, sheets)
    return reference_tables(sheets, path)


def _is_its_stem(stem: str, key: TableKey, view: View) -> bool:
    """Whether `generate` gives this name to the file of this table with these options."""
    try:
        return stem == stem_of(key, view)
    except InputError:  # the table lacks a chosen row or column
        return False


@dataclass
class _Run:
    """One comparison in progress. It adds what it finds in each file to the survey."""

    survey: Survey
    context: Context
    options: ReadOptions
    is_bundled: bool
    seen: list[TableKey] = field(default_factory=list)  # also those that the options leave out
    names_files: bool = False  # whether there are several, so that each table says where it is

    def check_all(self, paths: Sequence[Path]) -> None:
        """Check these files and folders. All texts are read before the first image is."""
        paths = list(dict.fromkeys(paths))
        folders = {path: search(path, self.options.apart) for path in paths if path.is_dir()}
        counts = (len(folder.texts or folder.images or folder.pdfs) for folder in folders.values())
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
        """The files of a folder: its texts, and then its scans if the texts held no table."""
        before = len(self.seen)
        yield from (InputFile(text, named=False) for text in folder.texts)
        scans, left = folder.scans(has_tables=len(self.seen) > before)
        self.survey.unchecked += left
        yield from (InputFile(scan, named=False) for scan in scans)

    def _check_text(self, file: InputFile) -> FileParts:
        """Check what a file has as text, and give its parts, whose images are read later."""
        if self._is_in_another_form(file):
            return FileParts()
        parts = parts_of(file, self.options)
        if self.context.hints.view:
            self._check_view(file, parts)
            return FileParts()
        self.survey.unchecked += parts.unchecked
        self.survey.passed_over += unchecked.on_images_left(parts.unchecked)
        if parts.text_pages is None or parts.text_pages:
            self._check(text_of(file, parts, self.context.max_size, self.options))
        return parts

    def _is_in_another_form(self, file: InputFile) -> bool:
        """Whether the name of a file shows other options of `generate` than those given."""
        view = self.context.hints.view
        if not (named := read_stem(file.path.stem)):
            return False
        key, flags = named
        if flags and not view and file.named:
            raise input_errors.written_with_options(file.path, flags)
        if file.named or (flags == view.flags and _is_its_stem(file.path.stem, key, view)):
            return False
        reason = unchecked.needs_options(flags) if flags else "it has a whole table"
        self.survey.unchecked.append(Unchecked("file", reason, str(file.path), fails=not view))
        return True

    def _check_view(self, file: InputFile, parts: FileParts) -> None:
        """Check a file that was written with --rows, --symbols or the like."""
        survey, path = self.survey, file.path
        if parts.images:
            input_errors.check_no_image(path, file.named)
            survey.unchecked.append(Unchecked("file", "it is an image", str(path)))
            return
        contents, markup, prose = read_generated_file(path)
        sheets = [sheet for sheet in contents.sheets if self.options.admits(sheet.page)]
        with collected_notes():  # those on the options came when the file was written
            transcripts, unidentified = self._matcher.identify(sheets, path, markup)
        if not transcripts and file.named:
            raise input_errors.no_view_in(path)
        survey.unchecked += unchecked.in_view(path, contents, transcripts, unidentified)
        view = self.context.hints.view
        if transcripts:
            survey.unchecked += metadata_checks.in_text(path, prose, view)
        for transcript in transcripts:
            table = transcript.key
            assert isinstance(table, TransformedTable)
            self.seen.append(table.whole)
            if not self.context.hints.admit(table.whole):
                survey.unchecked.append(unchecked.left_out(transcript))
                continue
            survey.unchecked += unchecked.unknown_labels(transcript)
            survey.unchecked += metadata_checks.of_table(transcript, table)
            finding = self._judged(transcript, [], TYPED)
            for side, place, text in dict.fromkeys(transcript.wrong_labels):
                rows, columns = table.axes
                right = (rows if side == "row" else columns).labels("junker", "plain")[place]
                finding.cells.labels.append(MisreadLabel(side, place, text, right))
                finding.cells.status = "differs"
            survey.tables.append(finding)

    @cached_property
    def _matcher(self) -> ViewMatcher:
        return ViewMatcher(self.context.hints.view, self.context.hints, self.context.max_size)

    def _check(self, document: Document) -> None:
        """Identify and judge the tables of one document, and list what is left over."""
        survey, context = self.survey, self.context
        name = survey.source if document.images else str(document.path)
        document = self._without_other_forms(document, name)
        if not document.named:  # a number that the user gave is not meant for every file
            context = replace(context, hints=context.hints._replace(keys=()))
        with collected_notes() as notes:
            transcripts, unidentified = identify(document.contents.sheets, document.path, context)
        if not transcripts and document.named and not (document.images and self.seen):
            raise input_errors.no_table_in(name, document, unidentified, context, survey.against)
        survey.notes += (f"In {name}, {note}" for note in [*document.notes, *notes])
        survey.unchecked += unchecked.in_document(document, transcripts, unidentified)
        if not context.hints.narrow:
            survey.unchecked += unchecked.under_another_name(document.path, transcripts)
        survey.passed_over += unchecked.passed_over_sentences(
            name, document, transcripts, unidentified
        )
        source, before = self._source(document, transcripts), len(survey.tables)
        for transcript in transcripts:
            self.seen.append(transcript.key)
            if self.context.hints.admit(transcript.key):
                survey.tables.append(self._judged(transcript, transcripts, source))
                survey.unchecked += unchecked.unread_beside(transcript)
                if not context.given:
                    survey.unchecked += metadata_checks.in_json(transcript)
            elif not self.is_bundled:
                survey.unchecked.append(unchecked.left_out(transcript))
        sources = {source, *(table.source for table in survey.tables[before:])}
        if sources <= {None, TYPED} and not context.given:  # a machine may misread a number
            excuses_tables_elsewhere = self.options.source != TYPED
            survey.unchecked += unchecked.under_other_headings(
                transcripts, excuses_tables_elsewhere
            )

    def _without_other_forms(self, document: Document, name: str) -> Document:
        """The document without the tables whose headings show options of `generate`.

        Such a table must not be compared with the whole one, so it is listed as not checked.
        """
        contents = document.contents
        headings = [sheet.heading for sheet in contents.sheets]
        headings += (item.heading for item in contents.unchecked)
        if not (other_forms := [heading for heading in headings if heading.written_with]):
            return document
        if document.named and not any(h.weight and not h.written_with for h in headings):
            raise input_errors.written_with_options(Path(name), other_forms[0].written_with)
        for heading in dict.fromkeys(other_forms):
            reason = unchecked.needs_options(heading.written_with)
            self.survey.unchecked.append(Unchecked("table", reason, name, None, heading, True))
        sheets, heading = [], Heading()
        for sheet in contents.sheets:  # one without a heading continues the last
            if sheet.heading != Heading():
                heading = sheet.heading
            if not heading.written_with:
                sheets.append(sheet)
        items = [item for item in contents.unchecked if not item.heading.written_with]
        return document._replace(contents=Contents(sheets, items))

    def _source(self, document: Document, transcripts: Sequence[Transcript]) -> SourceModel | None:
        """The source model of a whole document, or None if it is decided for each table."""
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
        input_errors.check_table(transcript)
        truth = with_sign(self.context.truths(transcript.key), transcript.sign)
        finding = judge(
            transcript, truth, source, original_of(transcript, others, self.context.truths)
        )
        if self.names_files:
            finding.cells.source = str(transcript.source)
        if self.options.source == TYPED and finding.cells.labels:  # no fault is excused
            finding.cells.status = max(finding.cells.status, "differs", key=STATUSES.index)
        return finding
