"""The account of all that was seen and not compared: files, pages, headings and tables."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from junker_tables.book.catalogue import TableKey, key_of_stem
from junker_tables.book.view import read_stem
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.identify.candidates import key_of_title, keys_of_number
from junker_tables.scan.identify.explanations import counted, description
from junker_tables.scan.identify.label_notations import read_labels
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.labels.headings import claims_a_table, may_be_prose
from junker_tables.scan.load_documents import Document
from junker_tables.scan.model import Cell, Contents, Heading, Sheet, Unchecked

_SHOWN = 3  # files or sheets that a sentence names
_QUOTED = 40  # characters of a label


def in_document(
    document: Document, transcripts: Sequence[Transcript], unidentified: Sequence[Sheet]
) -> list[Unchecked]:
    """List what was seen in a document and not compared, in the order of its pages.

    A heading without a table is listed, unless the document has that table elsewhere.
    """
    keys = {transcript.key for transcript in transcripts}
    items = []
    for item in document.contents.unchecked:
        if item.what != "heading":
            items.append(item)
        elif not keys & _named_by(item.heading):
            items.append(item._replace(fails=not may_be_prose(item.heading)))
    for sheet in unidentified:
        reason = f"it could not be identified. It has {description(sheet)}"
        fails = claims_a_table(sheet.heading)
        items.append(Unchecked("table", reason, sheet.file, sheet.page, sheet.heading, fails))
    if not (items or transcripts):
        items.append(Unchecked("file", "it holds no table"))
    items = [item._replace(file=item.file or str(document.path)) for item in items]
    order = {str(image.path): i for i, image in enumerate(document.images)}
    return sorted(items, key=lambda item: (order.get(item.file or "", 0), item.page or 0))


def under_another_name(path: Path, transcripts: Sequence[Transcript]) -> Iterator[Unchecked]:
    """List a file that holds another table than its name says.

    With --symbols, the labels of a table may become those of another, as x=z makes them.
    """
    named = key_of_stem(path.stem)
    if not named or len(transcripts) != 1:
        return
    key = transcripts[0].key
    if key != named and key.kind and not (key.number or transcripts[0].headings):
        reason = (
            f"it reads as {key.title}, which is not the table of its name. If it was written "
            "with --symbols, give `diff` the same"
        )
        yield Unchecked("table", reason, str(path), fails=True)


def in_view(
    path: Path, contents: Contents, transcripts: Sequence[Transcript], unidentified: Sequence[Sheet]
) -> Iterator[Unchecked]:
    """List what was not compared in a file written with --rows, --symbols or the like."""
    for item in contents.unchecked:
        yield item._replace(file=str(path), fails=item.fails or bool(item.heading.weight))
    for sheet in unidentified:
        reason = "its labels are not those that the options give"
        yield Unchecked("table", reason, str(path), sheet.page, sheet.heading, fails=True)
    if not (contents.unchecked or transcripts or unidentified):
        yield Unchecked("file", "it holds no table", str(path), fails=bool(read_stem(path.stem)))


def unknown_labels(transcript: Transcript) -> Iterator[Unchecked]:
    """List the labels that name no row or column of a table with chosen rows or symbols.

    There only its label says which line is meant, so even a line of zeros is listed.
    """
    for sheet, rows, columns, _ in transcript.placements:
        lines = [("row", row.text, row.place) for row in rows]
        lines += (("column", *line) for line in zip(sheet.column_texts, columns, strict=False))
        for side, text, place in lines:
            if text and place is None:
                reason = f"{text[:_QUOTED]!r} is the label of no {side} of {transcript.key.stem}"
                yield Unchecked("label", reason, str(transcript.source), sheet.page, fails=True)


def needs_options(options: Sequence[str]) -> str:
    """The reason given for a table that was written with these options of `generate`."""
    return f"it was written with {', '.join(options)}. Give `diff` the same options"


def under_other_headings(
    transcripts: Sequence[Transcript], excuses_tables_elsewhere: bool
) -> Iterator[Unchecked]:
    """List the headings of a typed document that name another table than the one below.

    With `excuses_tables_elsewhere`, a heading is not listed if its table is elsewhere in the
    document.
    """
    elsewhere = (
        {transcript.key for transcript in transcripts} if excuses_tables_elsewhere else set()
    )
    for transcript in transcripts:
        for heading in filter(claims_a_table, transcript.headings):
            named = _named_by(heading)
            is_beyond_the_book = heading.number and not named
            if is_beyond_the_book or named - elsewhere - {transcript.key}:
                sheets = [placement.sheet for placement in transcript.placements]
                page = next((s for s in sheets if s.heading == heading), sheets[0]).page
                reason = f"what stands under the heading reads as {transcript.key.title}"
                file, fails = str(transcript.source), not may_be_prose(heading)
                yield Unchecked("heading", reason, file, page, heading, fails)


def left_out(transcript: Transcript) -> Unchecked:
    """The item for a table that --number, --weight or --kind leaves out."""
    sheet = transcript.placements[0].sheet
    reason = f"it reads as {transcript.key.title}, which the options leave out"
    return Unchecked("table", reason, str(transcript.source), sheet.page, sheet.heading)


def unread_beside(transcript: Transcript) -> Iterator[Unchecked]:
    """List what may be a number outside the rows and columns of a table in an image."""
    for sheet, rows, columns, _ in transcript.placements:
        if not sheet.picture:
            continue
        cells = (
            cell
            for row in rows
            for cell, column in zip(row.cells, columns, strict=True)
            if None in (row.place, column)
        )
        if any(isinstance(c, Cell) and not c.sure and re.search("[0-9]", c.guess) for c in cells):
            reason = f"a mark beside {transcript.key.title} may be a number, but could not be read"
            yield Unchecked("text", reason, sheet.file, sheet.page, fails=True)


def with_final_status(
    items: Sequence[Unchecked], hints: Hints, is_against: bool
) -> list[Unchecked]:
    """These items, of which a heading fails only if its table may have been asked for."""

    def is_asked_for(heading: Heading) -> bool:
        keys = _named_by(heading)
        return not is_against and (not keys or any(map(hints.admit, keys)))

    return [
        item._replace(fails=False) if item.heading.text and not is_asked_for(item.heading) else item
        for item in items
    ]


def _named_by(heading: Heading) -> set[TableKey]:
    """The tables that a heading names: two if its number belies its weight and kind."""
    keys = {key for key, trust in keys_of_number(heading.number or "0").items() if trust == 1}
    return keys | {title} if (title := key_of_title(heading)) else keys


def on_images_left(items: Sequence[Unchecked]) -> Iterator[str]:
    """A sentence for each picture or scan that was not read."""
    for item in items:
        if item.what == "image":
            yield f"Of {item.file}, {item.reason}."


def passed_over_sentences(
    name: str, document: Document, transcripts: Sequence[Transcript], unidentified: Sequence[Sheet]
) -> Iterator[str]:
    """The sentences of `passed_over` in the JSON, on empty images and unknown tables."""
    pages = {(sheet.file, sheet.page) for sheet in document.contents.sheets}
    if empty := [x.name for x in document.images if (str(x.path), x.page) not in pages]:
        yield f"No table was found in {listing(empty)}."
    if unidentified:
        count = counted(len(unidentified), "table") if unidentified[1:] else "a table"
        labelled = [sheet for sheet in unidentified if sheet.picture or read_labels(sheet)]
        seen = f" Seen there: {on_unidentified(labelled)}." if labelled else ""
        yield f"Passed over {count} in {name} that could not be identified.{seen}"
    elif not transcripts and not document.images:
        yield f"Passed over {name}, which holds no table."


def on_unidentified(sheets: Sequence[Sheet]) -> str:
    """Describe the largest of these sheets, which could not be identified."""
    largest = sorted(sheets, key=lambda sheet: -sum(map(len, sheet.cells)))[:_SHOWN]
    texts = [description(sheet) + _whereabouts(sheet) for sheet in largest]
    if more := len(sheets) - len(largest):
        texts.append(f"and {more:,} more")
    return "; ".join(texts)


def _whereabouts(sheet: Sheet) -> str:
    phrases = [f"under {sheet.heading.text!r}"] if sheet.heading.text else []
    phrases += [f"on page {sheet.page}"] if sheet.page else []
    phrases += [f"in {sheet.file}"] if sheet.file else []
    return f" ({' '.join(phrases)})" if phrases else ""


def listing(names: Sequence[Path | str]) -> str:
    """The first few of these names, and how many more there are."""
    more = f" and {len(names) - _SHOWN} more" if len(names) > _SHOWN else ""
    return ", ".join(map(str, names[:_SHOWN])) + more
