"""Which table a sheet without labels is: by its heading, size, pattern and neighbours."""

from collections.abc import Sequence
from functools import cache
from heapq import nlargest

from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.scan.align.by_pattern import Match, Pattern, best_shift, match
from junker_tables.scan.fitting import Truths
from junker_tables.scan.model import Sheet

# In the points of a match, where a wrong cell costs three against a right one.
_HEADING, _TOLD, _WHOLE, _NEIGHBOUR, _LEAD = 12.0, 8.0, 5.0, 4.0, 4.0
_LIKELIEST = 6
_SMALL = 4  # cells; so few may all be wrong
_ALONE = 10  # right entries above the wrong ones, of a piece that nothing else speaks for
_CLEAN = 4  # right entries for each wrong one, unless a heading or the user names the table

Options = dict[TableKey, Match]


def matches(
    sheets: Sequence[Sheet], keys: Sequence[TableKey], told: Sequence[TableKey], truths: Truths
) -> list[tuple[TableKey, Match] | None]:
    """For each sheet, one of the `keys` or none. Those that the user has `told` settle a doubt."""
    tables = cache(lambda key: Pattern.of(truths(key)))
    patterns = [Pattern.of(sheet.cells) for sheet in sheets]
    headed = [_key_of(sheet, keys) for sheet in sheets]
    options: list[Options] = []
    for pattern, own in zip(patterns, headed, strict=True):
        votes = {key: best_shift(pattern, tables(key))[1] for key in keys}
        fitting = (key for key in keys if _has_size(pattern, tables(key)))
        likely = *nlargest(_LIKELIEST, keys, key=votes.__getitem__), *fitting, *filter(None, [own])
        options.append({key: match(pattern, tables(key)) for key in dict.fromkeys(likely)})
    found = [_choice(each, own, told, {}) for each, own in zip(options, headed, strict=True)]
    # What is in doubt may continue the table before it, or be the next one in the book.
    for i in (*range(len(sheets)), *reversed(range(len(sheets)))):
        if not found[i]:
            before = next(filter(None, reversed(found[:i])), None)
            after = next(filter(None, found[i + 1 :]), None)
            for key in filter(None, (before, after)):
                options[i][key] = options[i].get(key) or match(patterns[i], tables(key))
            support = _support(options[i], before, after, found)
            found[i] = _choice(options[i], headed[i], told, support)
    return [(key, each[key]) if key else None for key, each in zip(found, options, strict=True)]


def _key_of(sheet: Sheet, keys: Sequence[TableKey]) -> TableKey | None:
    number = int(sheet.heading.number or 0)
    return next((key for key in BOOK[max(number - 1, 0) : number] if key in keys), None)


def _has_size(sheet: Pattern, table: Pattern) -> bool:
    """Blank lines of the sheet may count or not."""
    sizes = zip(sheet.printed, table.codes.shape, sheet.codes.shape, strict=True)
    return all(least - 1 <= size <= most for least, size, most in sizes)


def _support(
    options: Options,
    before: TableKey | None,
    after: TableKey | None,
    found: Sequence[TableKey | None],
) -> dict[TableKey, float]:
    def steps(first: TableKey | None, second: TableKey | None) -> int | None:
        return first and second and first.number and second.number and second.number - first.number

    return {
        key: _NEIGHBOUR * ((steps(before, key) == 1) + (steps(key, after) == 1))
        if key not in found
        else _NEIGHBOUR * (key in (before, after)) * (-1 if each.whole else 2)
        for key, each in options.items()
    }


def _choice(
    options: Options,
    headed: TableKey | None,
    told: Sequence[TableKey],
    support: dict[TableKey, float],
) -> TableKey | None:
    def points(key: TableKey) -> float:
        clues = _HEADING * (key == headed) + _TOLD * (key in told) + support.get(key, 0)
        return options[key].score + _WHOLE * options[key].whole + clues

    best, *others = sorted(options, key=points, reverse=True)
    _, _, right, wrong, entries, whole = options[best]
    if others and points(best) - points(others[0]) < _LEAD:
        return None
    if best == headed or (whole and best in told):
        borne_out = right > wrong or (whole and right + wrong <= _SMALL)
    else:
        least = 2 if support.get(best, 0) > 0 else _SMALL if whole else _ALONE
        clean = right >= (2 if best in told else _CLEAN) * wrong
        borne_out = right - wrong >= least and clean and 2 * right > entries
    return best if borne_out else None
