"""The step from the sheets of a file to its tables.

`locate` finds those that are laid out as the book's are, and `foreign` all others. A sheet whose
only claim is a number above it, or the user's word, has to bear that out by its entries.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from junker_tables.book.catalogue import BOOK
from junker_tables.combinatorics import count_partitions
from junker_tables.scan.fitting import Truths, likeness, values_of
from junker_tables.scan.foreign import Identified, identify
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.identify.labelling import read_labels, with_row_labels
from junker_tables.scan.identify.partings import partings
from junker_tables.scan.locate import Transcript, locate
from junker_tables.scan.model import Sheet

_DOUBTFUL = 0.9  # the share of right entries below which another reading is looked for
_BORNE_OUT = 0.4
_LARGEST = 1_000  # rows of a sheet in our own notations for which that is done
_SMALL = 3  # rows of a table whose entries hardly show its kind
_PROBES = 3  # pieces, of which one must be a table before larger ones are computed
_LABELLED = 0.25  # the share of the labels that must have the weight of the table


def tables_in(
    sheets: Sequence[Sheet], path: Path, truths: Truths, max_size: int, hints: Hints
) -> tuple[list[Transcript], list[Sheet]]:
    """The tables of one file, and the sheets that belong to none."""

    def attempt(sheet: Sheet, hints: Hints) -> Identified | None:
        return identify(sheet, read_labels(sheet), hints, truths, max_size)

    own: list[Sheet] = []
    others: list[Sheet] = []
    for sheet in sheets:
        sheet = with_row_labels(
            replace(sheet, notation=hints.notation) if hints.notation else sheet
        )
        (others if _has_foreign_labels(sheet) else own).append(sheet)
    fallback = hints.keys[0] if len(hints.keys) == 1 else None
    located, strays = locate(own, path, truths, max_size, fallback, hints.kinds)
    # Among the pages of the book, one that has lost its labels is a ruin and no stranger.
    of_the_book = any(_is_labelled(each) and _is_announced(each) for each in located)
    transcripts: list[Transcript] = []
    for each in located:
        found = None
        if _is_open_to_doubt(each, truths, of_the_book):
            named = hints if hints.narrow or _is_labelled(each) else Hints([each.key])
            found = attempt(each.placements[0].sheet, named)
        if found and not found.as_labelled:
            _add(transcripts, found, path)
        elif of_the_book or _is_labelled(each) or _is_borne_out(each, truths):
            transcripts.append(each)
        else:
            strays += (placement.sheet for placement in each.placements)
    # With our own labels on both sides, `locate` has had the last word.
    left = [sheet for sheet in strays if _has_own_labels(sheet)]
    for sheet in others + [sheet for sheet in strays if not _has_own_labels(sheet)]:
        if found := attempt(sheet, hints):
            _add(transcripts, found, path)
            continue
        for part, found in _in_pieces(sheet, hints, attempt):
            if found:
                _add(transcripts, found, path)
            else:
                left.append(part)
    return transcripts, left


def _in_pieces(
    sheet: Sheet, hints: Hints, attempt: Callable[[Sheet, Hints], Identified | None]
) -> list[tuple[Sheet, Identified | None]]:
    """The tables that a sheet consists of, or else the sheet alone.

    In a series of rising weights, the largest names the kind of those too small to show it.
    """
    for parts in partings(sheet):
        telling = sorted((p for p in parts if len(p.cells) > _SMALL), key=lambda p: len(p.cells))
        if not any(attempt(part, hints) for part in (telling or parts)[:_PROBES]):
            continue
        found = [attempt(part, hints) for part in parts]
        sizes = [len(part.cells) for part in parts if len(part.cells) > 1]
        large = [x.key.kind for x in found if x and len(x.placement.rows) > _SMALL]
        if large and not hints.kinds and all(a < b for a, b in pairwise(sizes)):
            series = hints._replace(kinds=[large[-1]])
            for i, part in enumerate(parts):
                found[i] = attempt(part, series) if len(part.cells) <= _SMALL else found[i]
        return list(zip(parts, found, strict=True))
    return [(sheet, None)]


def _add(transcripts: list[Transcript], found: Identified, path: Path) -> None:
    """A further page of a table joins the one before it."""
    last = transcripts[-1] if transcripts else None
    if not (
        last and (last.key, last.sign) == (found.key, found.sign) and last.has_room(found.placement)
    ):
        transcripts.append(last := Transcript(found.key, path, sign=found.sign))
    last.add(found.placement)
    last.reading += [sentence for sentence in found.sentences if sentence not in last.reading]


def _has_foreign_labels(sheet: Sheet) -> bool:
    if sheet.heading.weight or (1.0 in sheet.weight_shares.values() and not sheet.notation):
        return False
    labelling = read_labels(sheet)
    return bool(labelling and labelling.is_foreign)


def _has_own_labels(sheet: Sheet) -> bool:
    return any(sheet.row_labels) and any(sheet.column_labels)


def _is_labelled(transcript: Transcript) -> bool:
    sheets = (placement.sheet for placement in transcript.placements)
    return any(
        sheet.heading.weight or sheet.weight_shares.get(transcript.key.weight, 0) >= _LABELLED
        for sheet in sheets
    )


def _is_announced(transcript: Transcript) -> bool:
    """Whether its heading is that of a table of its weight, and no mere "Table 1" of a paper."""
    heading = transcript.placements[0].sheet.heading
    number = int(heading.number or 0)
    same = any(key.weight == transcript.key.weight for key in BOOK[max(number - 1, 0) : number])
    return bool(heading.weight) or same


def _is_open_to_doubt(transcript: Transcript, truths: Truths, of_the_book: bool) -> bool:
    """Whether a sheet may be transposed, closed up or in another order than the book's."""
    key, (placement, *further) = transcript.key, transcript.placements
    sheet = placement.sheet
    if of_the_book or further or not sheet.ordered or len(sheet.cells) > _LARGEST:
        return False
    if not (any(sheet.row_texts) or any(sheet.column_texts)):
        return len(sheet.cells) == count_partitions(key.weight)
    return len(sheet.cells) * 2 > count_partitions(key.weight) and (
        placement.agreement(truths(key)) < _DOUBTFUL
    )


def _is_borne_out(transcript: Transcript, truths: Truths) -> bool:
    key, placements = transcript.key, transcript.placements
    lines = values_of(row.cells for placement in placements for row in placement.rows)
    if count_partitions(key.weight) > max(len(lines) * 2, _LARGEST // 10):
        return False  # a scrap, for which no large table is computed
    truth = truths(key)
    read = sum(bool(text) for line in lines for text in line)
    enough = read * 4 >= sum(bool(text) for row in truth for text in row)
    in_place = all(placement.agreement(truth) > 1 / 2 for placement in placements)
    return (enough and in_place) or likeness(lines, truth) >= _BORNE_OUT
