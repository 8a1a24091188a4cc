"""Choosing the table for each sheet: first where a candidate leads clearly, then by neighbours."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

from junker_tables.book.catalogue import TableKey
from junker_tables.scan.align.by_labels import has_right_labels
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.identify.candidates import (
    Candidate,
    Context,
    is_unlabelled,
    other_arrangements,
    suggested_keys,
)
from junker_tables.scan.identify.score import (
    ENTRIES,
    Surroundings,
    clue_points,
    entry_points,
    is_borne_out,
    is_labelled,
    is_named,
)
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Heading, Sheet

_SURE_LEAD, _LEAD = 2.5, 0.1  # points
_DOUBTFUL = 0.9  # the share of right entries under our labels, below which other orders are tried
_LARGEST = 1_000  # rows of a sheet with our labels for which that is done
_NEIGHBOURS = 3  # sheets, within which the table before or after one is sought

_SurroundingsOf = Callable[[Candidate], Surroundings]


class SheetChoice:
    """The candidates for one sheet, and the one that is `chosen`."""

    def __init__(self, sheet: Sheet, context: Context) -> None:
        self.sheet, self.context = sheet, context
        self.chosen: Candidate | None = None
        self.surroundings = Surroundings()  # of the chosen one
        self._as_printed: dict[TableKey, Candidate] = {}

    def as_printed(self, key: TableKey) -> Candidate:
        """The candidate in which the sheet holds this table as the book prints it."""
        if key not in self._as_printed:
            self._as_printed[key] = Candidate(self.sheet, key, self.context)
        return self._as_printed[key]

    @cached_property
    def suggested(self) -> list[Candidate]:
        """The candidates that some clue suggests, all in the arrangement of the book."""
        return [self.as_printed(key) for key in suggested_keys(self.sheet, self.context)]

    @cached_property
    def rearranged(self) -> list[Candidate]:
        """The candidates in other arrangements. They are sought only if the others leave doubt."""
        ranked = _ranked(self.suggested, lambda _: Surroundings())
        if self.context.given or not self._is_in_doubt(ranked[0][1] if ranked else None):
            return []
        return other_arrangements(self.sheet, self.context)

    def best(
        self, around: _SurroundingsOf, beside: Sequence[TableKey]
    ) -> tuple[Candidate | None, float]:
        """The best candidate and its lead. The sheet may also continue the tables `beside` it."""
        extra = map(self.as_printed, beside if self.suggested or not self.rearranged else ())
        ranked = _ranked([*dict.fromkeys([*self.rearranged, *self.suggested, *extra])], around)
        if not ranked:
            return None, 0.0
        points, best = ranked[0]
        # Other arrangements that fit as well are named in the report, and hold up nothing.
        rivals = (
            other_points
            for other_points, other in ranked
            if other.key != best.key and not other.arrangement
        )
        lead = points - next(rivals, 0.0)
        return best, max(lead, _LEAD) if best.arrangement else lead

    def _is_in_doubt(self, best: Candidate | None) -> bool:
        """Whether the sheet may be transposed, closed up or in another order than the book's."""
        sheet = self.sheet
        if best is None:
            rows, columns, _ = labels_of(sheet)
            return not (self.suggested and any(rows) and any(columns))
        if self.context.of_the_book or not sheet.ordered or len(sheet.cells) > _LARGEST:
            return False
        if is_unlabelled(sheet):
            return bool(best.fit.wrong) or not is_named(best)
        is_most = len(sheet.cells) * 2 > self.context.shape(best.key)[0]
        agrees = best.fit.right >= _DOUBTFUL * (best.fit.right + best.fit.wrong)
        return is_most and not (agrees and is_labelled(best))


def _ranked(
    candidates: Sequence[Candidate], around: _SurroundingsOf
) -> list[tuple[float, Candidate]]:
    """The candidates that the sheet bears out, with their points, the best first.

    The entries are compared only where they can change the order.
    """
    by_clues = [(clue_points(candidate, around(candidate)), candidate) for candidate in candidates]
    possible: list[tuple[float, Candidate]] = []
    for points, candidate in sorted(by_clues, key=lambda pair: -pair[0]):
        if possible and points <= possible[0][0] - ENTRIES:
            break
        if is_borne_out(candidate, around(candidate)):
            possible.append((points, candidate))
    if len(possible) > 1:
        possible = [(points + entry_points(candidate), candidate) for points, candidate in possible]
    return sorted(possible, key=lambda pair: -round(pair[0], 9))


def choose(sheets: Sequence[Sheet], context: Context) -> list[SheetChoice]:
    """Choose the table of each sheet, or none where no candidate is good enough."""
    choices = [SheetChoice(sheet, context) for sheet in sheets]
    continued = _choose_clear_leaders(choices)
    taken = {_slot(choice.chosen) for choice in choices if choice.chosen}
    # A sheet without labels may have to wait for the one after it.
    waiting = [i for i, sheet in enumerate(sheets) if is_unlabelled(sheet)]
    for i in (*range(len(choices)), *reversed(waiting)):
        if not choices[i].chosen:
            _choose_by_neighbours(choices, i, continued[i], taken)
    return choices


def _choose_clear_leaders(choices: Sequence[SheetChoice]) -> list[TableKey | None]:
    """Choose the table of each sheet where one candidate leads by far.

    Give for each sheet the table before it, if the sheet could be a further piece of that.
    """
    continued: list[TableKey | None] = []
    run: Transcript | None = None
    for choice in choices:
        key = run.key if run and choice.sheet.heading == Heading() else None
        if run and key and not run.has_room(choice.as_printed(key).placement):
            key = None
        continued.append(key)

        def around(candidate: Candidate, key: TableKey | None = key) -> Surroundings:
            return Surroundings(continues=candidate.key == key and not candidate.arrangement)

        best: Candidate | None
        if (
            key
            and key.kind
            and not key.number
            and has_right_labels(choice.as_printed(key).placement, key)
        ):
            # One of the many pages of a large table need not be held against every kind.
            best, lead = choice.as_printed(key), _SURE_LEAD
        else:
            best, lead = choice.best(around, [key] if key else [])
        if best and lead >= _SURE_LEAD:
            choice.chosen, choice.surroundings = best, around(best)
        if not best or best.arrangement:
            run = None
            continue
        if not (run and run.key == best.key and run.has_room(best.placement)):
            run = Transcript(best.key, Path())
        run.add(best.placement)
    return continued


def _choose_by_neighbours(
    choices: Sequence[SheetChoice],
    i: int,
    continued: TableKey | None,
    taken: set[tuple[TableKey, bool]],
) -> None:
    """Choose the table of the ith sheet, with the tables before and after it as clues."""
    choice = choices[i]
    before, after = (
        _nearest(choices, places) for places in (range(i)[::-1], range(i + 1, len(choices)))
    )
    # A piece of an image has no labels that would say to which page it belongs.
    beside = [other for other in (before, after) if other and choice.sheet.picture]

    def around(candidate: Candidate) -> Surroundings:
        if candidate.arrangement:
            return Surroundings()
        key = candidate.key
        continues = key == continued or any(
            other.key == key and not other.placement.overlaps(candidate.placement)
            for other in beside
        )
        follows = [_follows(before, candidate), _follows(candidate, after)].count(True)
        return Surroundings(continues, follows, _slot(candidate) in taken)

    keys = [other.key for other in beside] + ([continued] if continued else [])
    best, lead = choice.best(around, keys)
    if best and lead >= _LEAD:
        choice.chosen, choice.surroundings = best, around(best)
        taken.add(_slot(best))


def _nearest(choices: Sequence[SheetChoice], places: range) -> Candidate | None:
    """The table of the first of these sheets. Scraps without heading or labels are passed over."""
    for choice in (choices[k] for k in places[:_NEIGHBOURS]):
        if choice.chosen or choice.sheet.heading.text or not is_unlabelled(choice.sheet):
            return choice.chosen
    return None


def _slot(candidate: Candidate) -> tuple[TableKey, bool]:
    """The table of a candidate, and whether its sheet has row labels.

    A table has one page with the labels of its rows, and may have one without.
    """
    sheet = candidate.sheet
    return candidate.key, bool(sheet.row_texts or (sheet.picture and sheet.picture.labelled))


def _follows(first: Candidate | None, second: Candidate | None) -> bool:
    return bool(first and second and first.key.number and first.key.number + 1 == second.key.number)
