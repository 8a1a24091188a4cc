"""Identifying each sheet: which table it is, in which notation and which way round.

`candidates` proposes tables, `score` weighs the clues for each, and `best_candidate` picks one. The
sheets of one table are then joined, and `explanations` puts each guess into sentences. No cell is
changed.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan.align.by_position import place_together, without_margins
from junker_tables.scan.align.placement import Placement, Transcript
from junker_tables.scan.identify.best_candidate import SheetChoice, choose
from junker_tables.scan.identify.candidates import Candidate, Context, is_unlabelled, keys_of_number
from junker_tables.scan.identify.explanations import explanation
from junker_tables.scan.identify.label_notations import with_row_labels, without_class_sizes
from junker_tables.scan.identify.reference_tables import ReferenceTable, without_labels
from junker_tables.scan.identify.score import LABELLED
from junker_tables.scan.identify.split_tables import possible_splits
from junker_tables.scan.labels.headings import key_of_name
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Heading, Sheet

_SMALL_TABLE = 3  # rows of a table whose entries hardly show its kind
_PROBES = 3  # parts of a sheet, of which one must be a table before larger ones are computed
_PAGEFUL = 30  # right entries of a piece that is a page given twice, and no scrap


def identify(
    sheets: Sequence[Sheet], path: Path, context: Context
) -> tuple[list[Transcript], list[Sheet]]:
    """Find the tables in the sheets of one document. Give them, and the unidentified sheets."""
    sheets = [_prepared(sheet, path, context) for sheet in sheets if sheet.cells]
    context = replace(
        context,
        file_name=key_of_name(path.stem),
        of_the_book=any(map(_is_under_its_heading, sheets)),
        has_headings=any(sheet.heading != Heading() for sheet in sheets),
    )
    choices = [
        part for choice in choose(sheets, context) for part in _split_if_unidentified(choice)
    ]
    transcripts: list[Transcript] = []
    for choice in sorted(choices, key=_joining_order):
        if not _join(choice, transcripts, path):
            choice.chosen = None
    for transcript in transcripts:
        _place_unlabelled_pieces(transcript, context)
    return transcripts, [choice.sheet for choice in choices if not choice.chosen]


def _prepared(sheet: Sheet, path: Path, context: Context) -> Sheet:
    """A sheet with its labels told from its entries, ready to be compared with candidates."""
    if sheet.picture or context.given:
        _check_size(str(path), len(sheet.cells), sheet.width)
        for key in (*context.hints.keys, *context.given):
            _check_size(key.title, *context.shape(key))
        return sheet if sheet.picture else without_labels(sheet)
    notation = context.hints.notation
    sheet = with_row_labels(replace(sheet, notation=notation) if notation else sheet)
    return without_class_sizes(sheet)


def _check_size(name: str, height: int, width: int) -> None:
    if height * width > limits.MAX_MATCHED_CELLS or max(height, width) > limits.MAX_ROWS:
        raise LimitError(
            f"{name} has more than {limits.MAX_MATCHED_CELLS:,} cells or {limits.MAX_ROWS:,} rows "
            "or columns, too many to be matched by their pattern. Take a part of it."
        )


def _is_under_its_heading(sheet: Sheet) -> bool:
    """Whether a sheet's heading names a table of its weight, and is no paper's "Table 1"."""
    if sheet.heading.weight:
        return True
    keys = keys_of_number(sheet.heading.number or "0")
    shares = labels_of(sheet).weight_shares
    return any(trust == 1 and shares.get(key.weight, 0) >= LABELLED for key, trust in keys.items())


def _split_if_unidentified(choice: SheetChoice) -> list[SheetChoice]:
    """The tables that an unidentified sheet consists of, or else the sheet alone.

    In a series of rising weights, the largest names the kind of those too small to show it.
    """
    sheet, context = choice.sheet, replace(choice.context, file_name=None, of_the_book=False)
    if choice.chosen or sheet.picture or context.given:
        return [choice]
    for parts in possible_splits(sheet):
        large_parts = sorted(
            (part for part in parts if len(part.cells) > _SMALL_TABLE),
            key=lambda part: len(part.cells),
        )
        if not any(choose([part], context)[0].chosen for part in (large_parts or parts)[:_PROBES]):
            continue
        choices = [choose([part], context)[0] for part in parts]
        sizes = [len(part.cells) for part in parts if len(part.cells) > 1]
        kinds = [
            part_choice.chosen.key.kind
            for part_choice in choices
            if part_choice.chosen and len(part_choice.sheet.cells) > _SMALL_TABLE
        ]
        if kinds and not context.hints.kinds and all(a < b for a, b in pairwise(sizes)):
            series = replace(context, hints=context.hints._replace(kinds=kinds[-1:]))
            for i, part in enumerate(parts):
                if len(part.cells) <= _SMALL_TABLE:
                    choices[i] = choose([part], series)[0]
        choices[0].sheet = replace(choices[0].sheet, heading=sheet.heading)
        return choices
    return [choice]


def _joining_order(choice: SheetChoice) -> tuple[bool, int]:
    """A key that sorts pieces without labels last, the largest of them first.

    So no scrap takes the room of a larger piece.
    """
    chosen = choice.chosen
    return (True, -chosen.fit.right) if chosen and _is_piece(chosen) else (False, 0)


def _is_piece(candidate: Candidate) -> bool:
    return is_unlabelled(candidate.sheet) and not candidate.is_whole


def _join(choice: SheetChoice, transcripts: list[Transcript], path: Path) -> bool:
    """Add a sheet to the transcript of its table, and say whether it was taken.

    A page that was given twice begins a second transcript.
    """
    if not (chosen := choice.chosen):
        return False
    sheet, key = choice.sheet, chosen.key
    placement, arrangement = chosen.placement, chosen.arrangement
    sign = arrangement.labelling.sign if arrangement else 1
    same_tables = [table for table in transcripts if (table.key, table.sign) == (key, sign)]
    joinable = same_tables if _is_piece(chosen) else same_tables[-1:]
    table = next((table for table in joinable if table.has_room(placement)), None)
    if not table and same_tables and _is_piece(chosen) and chosen.fit.right <= _PAGEFUL:
        return False
    if not table:
        table = Transcript(key, Path(sheet.file or path), sign=sign)
        table.other_number = _other_number(chosen)
        if isinstance(key, ReferenceTable):
            table.reading += key.reading
        transcripts.append(table)
    sentences = [*explanation(choice), *_on_a_further_page(placement, table)]
    table.reading += [sentence for sentence in sentences if sentence not in table.reading]
    if sheet.heading.text:
        table.headings.append(sheet.heading)
    table.rearranged |= bool(arrangement)
    table.labels_unread |= _has_unread_labels(chosen)
    table.add(placement)
    return True


def _other_number(candidate: Candidate) -> str | None:
    """The number in a sheet's heading, unless that is its table's or a usual misreading of it."""
    heading = candidate.placement.sheet.heading
    fits = not heading.number or heading.alone or candidate.key in keys_of_number(heading.number)
    return None if fits else heading.number


def _has_unread_labels(candidate: Candidate) -> bool:
    sheet, arrangement = candidate.sheet, candidate.arrangement
    if sheet.picture or not arrangement:
        return bool(sheet.picture or candidate.context.given)
    return bool(arrangement.labelling.rows.names or arrangement.labelling.columns.names)


def _on_a_further_page(placement: Placement, table: Transcript) -> list[str]:
    sheet, first = placement.sheet, (table.placements or [placement])[0].sheet
    adrift = sheet.row_texts and not sheet.column_texts and sheet.width < first.width
    if not (adrift and first.column_texts and sheet.page != first.page):
        return []
    return [
        f"The rows on page {sheet.page} of the file have no header and do not line up with the "
        "earlier one. Their columns were counted from the left, and may be wrong."
    ]


def _place_unlabelled_pieces(table: Transcript, context: Context) -> None:
    """Place the pieces without labels in view of each other, and note what stood around them."""
    key = table.key
    if table.rearranged or not all(is_unlabelled(piece.sheet) for piece in table.placements):
        return
    is_given = isinstance(key, ReferenceTable)
    pieces = (
        place_together(table.placements, context.truths(key))
        if table.placements[1:]
        else table.placements
    )
    trimmed = [without_margins(piece, all_of_them=is_given) for piece in pieces]
    table.placements = [piece for piece, _ in trimmed]
    if count := sum(dropped for _, dropped in trimmed):
        table.reading.append(
            f"Numbers around it on the page, which {key.title} lacks: {count:,}."
            if is_given
            else f"{key.title}: {count:,} numbers around it were taken to count its lines."
        )
