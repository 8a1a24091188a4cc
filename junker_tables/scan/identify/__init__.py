"""Which table each sheet is, in which notation and which way round. No cell is changed.

`candidates` proposes tables, `score` weighs the clues for each, and `choice` picks one. The sheets
of one table are then joined, and each guess is put into words.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan.align.by_position import joined, without_margins
from junker_tables.scan.align.placement import Placement, Transcript
from junker_tables.scan.identify.best_candidate import Options, choose
from junker_tables.scan.identify.candidates import Candidate, Context, is_unlabelled, numbered
from junker_tables.scan.identify.explanations import explanation
from junker_tables.scan.identify.label_notations import with_row_labels, without_class_sizes
from junker_tables.scan.identify.reference_tables import Given, as_given
from junker_tables.scan.identify.score import LABELLED
from junker_tables.scan.identify.split_tables import partings
from junker_tables.scan.labels.headings import key_of_name
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Heading, Sheet

_SMALL = 3  # rows of a table whose entries hardly show its kind
_PROBES = 3  # parts of a sheet, of which one must be a table before larger ones are computed
_PAGEFUL = 30  # right entries of a piece that is a page given twice, and no scrap


def identify(
    sheets: Sequence[Sheet], path: Path, context: Context
) -> tuple[list[Transcript], list[Sheet]]:
    """The tables in the sheets of one file or one book of images, and the sheets that are none."""
    sheets = [_prepared(sheet, path, context) for sheet in sheets if sheet.cells]
    context = replace(
        context,
        file_name=key_of_name(path.stem),
        of_the_book=any(map(_is_under_its_heading, sheets)),
        has_headings=any(sheet.heading != Heading() for sheet in sheets),
    )
    every = [part for options in choose(sheets, context) for part in _or_its_parts(options)]
    transcripts: list[Transcript] = []
    for options in sorted(every, key=_turn):
        if not _join(options, transcripts, path):
            options.chosen = None
    for transcript in transcripts:
        _settle(transcript, context)
    return transcripts, [options.sheet for options in every if not options.chosen]


def _prepared(sheet: Sheet, path: Path, context: Context) -> Sheet:
    if sheet.picture or context.given:
        _check_size(str(path), len(sheet.cells), sheet.width)
        for key in (*context.hints.keys, *context.given):
            _check_size(key.title, *context.shape(key))
        return sheet if sheet.picture else as_given(sheet)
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
    """Whether its heading is that of a table of its weight, and no mere "Table 1" of a paper."""
    if sheet.heading.weight:
        return True
    keys = numbered(sheet.heading.number or "0")
    shares = labels_of(sheet).weight_shares
    return any(trust == 1 and shares.get(key.weight, 0) >= LABELLED for key, trust in keys.items())


def _or_its_parts(options: Options) -> list[Options]:
    """The tables that an unidentified sheet consists of, or else the sheet alone.

    In a series of rising weights, the largest names the kind of those too small to show it.
    """
    sheet, context = options.sheet, replace(options.context, file_name=None, of_the_book=False)
    if options.chosen or sheet.picture or context.given:
        return [options]
    for parts in partings(sheet):
        telling = sorted((p for p in parts if len(p.cells) > _SMALL), key=lambda p: len(p.cells))
        if not any(choose([part], context)[0].chosen for part in (telling or parts)[:_PROBES]):
            continue
        every = [choose([part], context)[0] for part in parts]
        sizes = [len(part.cells) for part in parts if len(part.cells) > 1]
        kinds = [x.chosen.key.kind for x in every if x.chosen and len(x.sheet.cells) > _SMALL]
        if kinds and not context.hints.kinds and all(a < b for a, b in pairwise(sizes)):
            series = replace(context, hints=context.hints._replace(kinds=kinds[-1:]))
            for i, part in enumerate(parts):
                if len(part.cells) <= _SMALL:
                    every[i] = choose([part], series)[0]
        every[0].sheet = replace(every[0].sheet, heading=sheet.heading)
        return every
    return [options]


def _turn(options: Options) -> tuple[bool, int]:
    """Pieces without labels come last, the largest first, so that no scrap takes their room."""
    chosen = options.chosen
    return (True, -chosen.fit.right) if chosen and _is_piece(chosen) else (False, 0)


def _is_piece(candidate: Candidate) -> bool:
    return is_unlabelled(candidate.sheet) and not candidate.is_whole


def _join(options: Options, transcripts: list[Transcript], path: Path) -> bool:
    """Adds the sheet to its table. A page that was given twice makes a second one."""
    if not (chosen := options.chosen):
        return False
    sheet, key, placement, arrangement = (
        options.sheet,
        chosen.key,
        chosen.placement,
        chosen.arrangement,
    )
    sign = arrangement.labelling.sign if arrangement else 1
    same = [table for table in transcripts if (table.key, table.sign) == (key, sign)]
    open_ones = same if _is_piece(chosen) else same[-1:]
    table = next((table for table in open_ones if table.has_room(placement)), None)
    if not table and same and _is_piece(chosen) and chosen.fit.right <= _PAGEFUL:
        return False
    if not table:
        table = Transcript(key, Path(sheet.file or path), sign=sign)
        table.other_number = _other_number(chosen)
        table.reading += key.reading if isinstance(key, Given) else []
        transcripts.append(table)
    sentences = [*explanation(options), *_on_a_further_page(placement, table)]
    table.reading += [sentence for sentence in sentences if sentence not in table.reading]
    table.headings += [sheet.heading] if sheet.heading.text else []
    table.rearranged |= bool(arrangement)
    table.labels_unread |= _has_unread_labels(chosen)
    table.add(placement)
    return True


def _other_number(candidate: Candidate) -> str | None:
    """That of its heading, if this is neither its own nor a usual misreading of it."""
    heading = candidate.placement.sheet.heading
    fits = not heading.number or heading.alone or candidate.key in numbered(heading.number)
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


def _settle(table: Transcript, context: Context) -> None:
    """Places the pieces without labels in view of each other, and says what stood around them."""
    key = table.key
    if table.rearranged or not all(is_unlabelled(piece.sheet) for piece in table.placements):
        return
    is_given = isinstance(key, Given)
    pieces = (
        joined(table.placements, context.truths(key)) if table.placements[1:] else table.placements
    )
    trimmed = [without_margins(piece, all_of_them=is_given) for piece in pieces]
    table.placements = [piece for piece, _ in trimmed]
    if count := sum(dropped for _, dropped in trimmed):
        table.reading.append(
            f"Numbers around it on the page, which {key.title} lacks: {count:,}."
            if is_given
            else f"{key.title}: {count:,} numbers around it were taken to count its lines."
        )
