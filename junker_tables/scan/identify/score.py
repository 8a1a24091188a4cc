"""Scoring a candidate: how much speaks for it, and whether the entries bear it out.

Every clue gives points, since any one of them may be misread. Labels count most, then the heading
and the user's word. The neighbours and the entries settle what these leave open.
"""

from collections.abc import Sequence
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.scan.align.placement import share_in_table, values_of
from junker_tables.scan.identify.candidates import Candidate, announced_keys, is_unlabelled
from junker_tables.scan.identify.omitted_zeros import Packing
from junker_tables.scan.labels.functions import Label
from junker_tables.scan.labels.headings import claims_a_table
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Heading

# The most points that each clue gives, or takes.
_WEIGHT, _WRONG_BASIS, _DOUBTFUL_BASIS, _SIZE = 10.0, 6.0, 1.0, 3.0
_HEADING, _KIND, _HINTED = 5.0, 2.0, 4.0
_CONTINUES, _SEQUENCE, _TAKEN = 4.0, 1.0, 1.0
ENTRIES = 4.0

_OVERRULE = 1.5  # wrong cells; so one alone never overrules the labels or the places of entries
LABELLED = 0.25
"""The share of the labels that must have the weight of a table, for them to name it."""

_ENOUGH = 4.0  # points, of a table that is taken without a look at its entries
_CLEAN = 4  # right entries for each wrong one
_ALIKE, _ALIKE_REARRANGED = 0.4, 0.5  # of `similarity`
_SAME_ENTRIES = 0.9  # the share of the entries that occur in the table, wherever that is
_TINY = 4  # entries; so few may all be wrong
_LEAD, _LEAD_BESIDE, _LEAD_OF_A_PIECE = 3, 2, 10  # right entries above the wrong ones
_SCRAP = 100  # rows of a table that is not computed for a sheet of less than half its height


class Surroundings(NamedTuple):
    """What the other sheets of the file say of a candidate."""

    continues: bool = False  # it would complete the table of a sheet beside it
    follows: int = 0  # neighbours whose numbers are next to its own
    taken: bool = False  # another sheet is that table already


def clue_points(candidate: Candidate, around: Surroundings) -> float:
    """The points that a candidate gets from all clues but the entries."""
    sheet, key, context = candidate.sheet, candidate.key, candidate.context
    sizes = sorted([len(sheet.cells), context.shape(key)[0]])
    return (
        _label_points(candidate)
        + _SIZE * sizes[0] / sizes[1] * _covered(candidate)
        + _HEADING * announced_keys(sheet, context).get(key, 0.0)
        + (_KIND if key.kind == sheet.heading.kind else 0.0)
        + (_HINTED if _is_hinted(candidate) else 0.0)
        + (_CONTINUES if around.continues else 0.0)
        + _SEQUENCE * around.follows
        - (_TAKEN if around.taken else 0.0)
    )


def entry_points(candidate: Candidate) -> float:
    """The points that a candidate gets for its share of right entries.

    OCR loses many entries, so under our own labels a blank does not count as wrong.
    """
    right, wrong, _, blanks, _ = candidate.fit
    if is_labelled(candidate) and not candidate.arrangement:
        wrong -= blanks
    return ENTRIES * right / max(right + wrong + _OVERRULE * _overruled(candidate), 1)


def is_borne_out(candidate: Candidate, around: Surroundings) -> bool:
    """Whether the clues and the entries allow a candidate's sheet to be its table.

    The fewer other clues name the table, the more of the entries must be right.
    """
    if candidate.arrangement:
        return _bears_out_another_order(candidate)
    sheet, key, context = candidate.sheet, candidate.key, candidate.context
    named = is_named(candidate)
    # Among the pages of the book, one that has lost its labels is still a table of the book.
    may_be_unreadable = context.of_the_book and (
        named or around.continues or not is_unlabelled(sheet)
    )
    if (is_labelled(candidate) or may_be_unreadable) and clue_points(candidate, around) >= _ENOUGH:
        return True
    if context.shape(key)[0] > max(2 * len(sheet.cells), _SCRAP) and not around.continues:
        return False
    right, wrong, ones, _, similarity = candidate.fit
    if named and candidate.is_whole:
        if right >= max(wrong, 1) or similarity() >= _ALIKE:
            return True
        # A few misprints, or two lines exchanged, may spoil most cells of a small table.
        return _is_claimed(candidate) and (right + wrong <= _TINY or _has_its_entries(candidate))
    if named and right > wrong and (right >= _LEAD_OF_A_PIECE or _is_claimed(candidate)):
        return True
    if right < _CLEAN * wrong:
        return False
    if around.continues or around.follows:
        return right - wrong >= _LEAD_BESIDE
    if candidate.is_whole:
        return is_unlabelled(sheet) and right - ones / 2 - wrong >= _LEAD
    return is_unlabelled(sheet) and right - wrong >= _LEAD_OF_A_PIECE


def _bears_out_another_order(candidate: Candidate) -> bool:
    assert candidate.arrangement
    labelling, (right, wrong, ones, _, similarity) = candidate.arrangement.labelling, candidate.fit
    labelled = bool(labelling.rows.texts or labelling.columns.texts)
    if labelling.names_the_kind and not labelling.is_foreign:
        return right >= _CLEAN * wrong and bool(_overruled(candidate))
    if labelling.names_the_kind or is_named(candidate):
        return right >= wrong or (labelled and similarity() >= _ALIKE_REARRANGED)
    return right - ones / 2 - wrong >= _LEAD or (labelled and not wrong and right > 1)


def is_labelled(candidate: Candidate) -> bool:
    """Whether labels in our notations, or a title of ours, speak for a candidate."""
    sheet = candidate.sheet
    share = labels_of(sheet).weight_shares.get(candidate.key.weight, 0)
    return bool(sheet.heading.weight) or share >= LABELLED


def is_named(candidate: Candidate) -> bool:
    """Whether the user, the heading or the name of the file speaks for a candidate."""
    key, context = candidate.key, candidate.context
    by_user = bool(context.given) or context.hints.name(key)
    return by_user or key in announced_keys(candidate.sheet, context)


def _is_claimed(candidate: Candidate) -> bool:
    """Whether just this table is named for the sheet, and by more than a paper's "Table 1"."""
    key, heading = candidate.key, candidate.sheet.heading
    headed = claims_a_table(heading) and key.number == int(heading.number or 0)
    return headed or (bool(candidate.sheet.picture) and [*candidate.context.hints.keys] == [key])


def _has_its_entries(candidate: Candidate) -> bool:
    values = values_of(candidate.sheet.cells)
    return share_in_table(values, candidate.context.truths(candidate.key)) >= _SAME_ENTRIES


def _is_hinted(candidate: Candidate) -> bool:
    """Whether the user's options count as a clue for a candidate.

    Among tables with headings they do not: there they only choose which are reported.
    """
    sheet, context = candidate.sheet, candidate.context
    is_open = candidate.arrangement or not context.has_headings
    is_open = is_open or (is_unlabelled(sheet) and sheet.heading == Heading())
    return bool(is_open) and context.hints.name(candidate.key)


def _covered(candidate: Candidate) -> float:
    """The factor on the points for size. It is lower for an unlabelled piece of an image.

    Without labels, a table of the sheet's size is likelier than a piece of a larger one.
    """
    is_piece = is_unlabelled(candidate.sheet) and candidate.sheet.picture and not candidate.is_whole
    return 0.5 if is_piece else 1.0


def _overruled(candidate: Candidate) -> int:
    """How many of three clues a candidate goes against: labels, places and the book's order."""
    if not (arrangement := candidate.arrangement):
        return 0
    sheet, labelling = candidate.sheet, arrangement.labelling
    of_the_book = is_unlabelled(sheet) and bool(sheet.picture or claims_a_table(sheet.heading))
    turned = labelling.names_the_kind and arrangement.transposed
    is_packed = arrangement.packing is not Packing.AS_IT_STANDS
    return [turned, is_packed, of_the_book].count(True)


def _label_points(candidate: Candidate) -> float:
    key, arrangement = candidate.key, candidate.arrangement
    if not key.kind or (arrangement and arrangement.labelling.is_foreign):
        return _WEIGHT
    rows, columns, weight_shares = labels_of(candidate.sheet)
    if arrangement and arrangement.transposed:
        rows, columns = columns, rows
    return (
        _WEIGHT * weight_shares.get(key.weight, 0.0)
        - _misfit(rows, key.row_basis)
        - _misfit(columns, key.column_basis)
    )


def _misfit(labels: Sequence[Label | None], basis: Basis) -> float:
    others = [label for label in labels if label and label.basis is not basis]
    costs = sum(_DOUBTFUL_BASIS if label.fits(basis) else _WRONG_BASIS for label in others)
    return costs / max(len(labels), 1)
