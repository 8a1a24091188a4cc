"""The findings of a survey in words, for every report that people read."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from typing import NamedTuple

from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.combinatorics import count_partitions
from junker_tables.scan.align.confusions import Cause
from junker_tables.scan.compare import Survey
from junker_tables.scan.identify.candidates import is_unlabelled
from junker_tables.scan.identify.explanations import counted
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.cells import STATUSES, Comparison, Difference
from junker_tables.scan.judge.suspects import Reading, Suspect
from junker_tables.scan.judge.verdicts import Verdict
from junker_tables.scan.judge.whole_lines import LineFault
from junker_tables.scan.model import IMAGE, OCR, TYPED, Sheet, Unchecked
from junker_tables.scan.report.grid import axis_labels

MEANINGS = {
    Verdict.EXACT: "every cell is right",
    Verdict.DISPLACED: "the same numbers, in other columns or another line",
    Verdict.MISREAD: "the same numbers, but for known confusions",
    Verdict.INCOMPLETE: "numbers are lost, and the rest fits",
    Verdict.CONTRADICTS: "a number differs, and is listed to be looked up",
    Verdict.GARBLED: "too much is amiss to say anything",
    Verdict.LOST: "nothing of it was read",
}
CAVEAT = "Without the page image, a misreading cannot be told from a misprint."
CHANCE = '"By chance" is the count with each entry replaced by a random one of its table.'

_SOURCES = {
    TYPED.name: "a careful copy, so every cell that differs is listed. If not, give --source ocr.",
    OCR.name: "OCR, whose known confusions are excused. If not, give --source typed.",
}
_CONFIRMING = Verdict.EXACT, Verdict.DISPLACED, Verdict.MISREAD
_THINGS = {"text": "passage", "image": "scan"}
_QUOTED = 40  # characters of a label
_NAMED_LINES = 2
_ENOUGH_FOR_CHANCE = 50  # differences; of fewer, a share says nothing


class Tally(NamedTuple):
    """How many differences have each cause, and in how many something was read."""

    causes: Counter[Cause]
    read: int

    @classmethod
    def of(cls, lists: Iterable[Sequence[Difference]]) -> "Tally":
        differences = list(chain.from_iterable(lists))
        causes = Counter(difference.cause for difference in differences)
        return cls(causes, sum(bool(difference.scanned) for difference in differences))

    @property
    def total(self) -> int:
        return self.causes.total()


def tallies(survey: Survey) -> tuple[Tally, Tally]:
    """Of the differences found, and of those by chance."""
    tables = [table for table in survey.tables if table.cells.differences]
    found = Tally.of(table.cells.differences for table in tables)
    return found, Tally.of(table.chance.differences for table in tables)


def headline(survey: Survey) -> str:
    """The first line of a report: the result, and all that limits it."""
    count, limits = len(survey.tables), "; ".join(caveats(survey))
    statuses = Counter(table.cells.status for table in survey.tables)
    if not any(map(has_faults, survey.tables)):
        result = (
            f"Every cell agrees, in {counted(count, 'table')}" if count else "No table is checked"
        )
        return f"{result}, but {limits}." if limits else f"{result}."
    if wrong := statuses["differs"] + statuses["unreadable"]:
        some = f"{wrong:,} of {count:,} tables" if wrong < count else counted(count, "table")
        result = f"{some} {'differs' if wrong == 1 else 'differ'}"
    else:
        result = f"No cell differs, in {counted(count, 'table')}, but some are unread"
    return f"{result}; {limits}." if limits else f"{result}."


def has_faults(table: Finding) -> bool:
    """Whether anything but a label is wrong or unread."""
    cells = table.cells
    return any(not fault.with_labels for fault in table.lines) or any(
        (cells.differences, cells.remains, cells.surplus, cells.unread, cells.unreadable_columns)
    )


def caveats(survey: Survey) -> list[str]:
    """What was not checked, and which labels are wrong or were not read."""
    said = []
    if count := len(survey.unchecked):
        sorts = Counter(_THINGS.get(item.what, item.what) for item in survey.unchecked)
        things = ", ".join(counted(n, what) for what, n in sorts.items())
        if len(sorts) > 1:
            said.append(f"{count:,} things were not checked ({things})")
        else:
            said.append(f"{things} {'was' if count == 1 else 'were'} not checked")
    if any(table.transcript.labels_unread for table in survey.tables):
        said.append("labels were not read")
    wrong = [(table, label) for table in survey.tables for label in table.cells.labels]
    typed = [(table, label) for table, label in wrong if not table.source.confuses]
    if typed or len(wrong) == 1:
        table, label = (typed or wrong)[0]
        others = f", and {len(wrong) - 1:,} more labels are wrong" if wrong[1:] else ""
        said.append(
            f"the label of {label.side} {label.place + 1} of {short_name(table.cells)} is "
            f"{label.scanned[:_QUOTED]!r} and should be {label.computed}{others}"
        )
    elif wrong:
        said.append(f"{len(wrong):,} labels are misread")
    return said


def on_unchecked(survey: Survey) -> list[str]:
    """A line for each file and reason, those that change the status first."""
    groups: dict[tuple[str | None, str], list[Unchecked]] = {}
    for item in sorted(survey.unchecked, key=lambda item: not item.fails):
        groups.setdefault((item.file, item.reason), []).append(item)
    lines = []
    for (file, reason), items in groups.items():
        where = [file] if file else []
        if pages := {item.page for item in items if item.page and not item.heading.text}:
            where.append(f"{'pages' if len(pages) > 1 else 'page'} {ranges(pages)}")
        for item in (item for item in items if item.heading.text):
            page = f" on page {item.page}" if item.page else ""
            where.append(item.heading.text.rstrip(".") + page)
        unnamed = sum(not (item.page or item.heading.text) for item in items)
        times = f" ({unnamed:,} times)" if unnamed > 1 else ""
        lines.append(f"{', '.join(where) or survey.source}{times}: {reason}.")
    return lines


def line_faults(survey: Survey) -> list[str]:
    return [on_lines(table, fault) for table in survey.tables for fault in table.lines]


def on_lines(table: Finding, fault: LineFault) -> str:
    """A fault of whole rows or columns, with their numbers and their labels."""
    side, numbers = fault.side, [place + 1 for place in fault.places]
    labels = labels_of_lines(table, fault)
    if fault.finding == "exchanged":
        said = f"{side}s {numbers[0]} and {numbers[1]} are exchanged"
        said = f"the labels of {said}" if fault.only_labels else said
    elif fault.finding == "misplaced":
        said = f"{side} {numbers[0]} holds the entries of {side} {numbers[1]}"
    elif fault.finding == "added":
        said = f"a {side} is added " + (f"after {side} {numbers[0]}" if numbers else "at the start")
    elif numbers[1:]:
        said = f"{side}s {ranges(numbers)} are {fault.finding}"
    else:
        said = f"{side} {numbers[0]} is {fault.finding}"
    if 0 < len(labels) <= _NAMED_LINES and all(map(str.strip, labels)):
        said += f" ({' and '.join(labels)})"
    if fault.with_labels:
        said += ", labels and all, which is no error"
    elif fault.finding == "exchanged":
        said += f", so {len(fault.cells):,} cells differ"
        if table.transcript.labels_unread:
            said += ". Look at their labels: if these are exchanged too, it is no error"
    return f"{title_of(table.cells)}: {said}."


def labels_of_lines(table: Finding, fault: LineFault) -> list[str]:
    labels = axis_labels(table.cells, "plain")[fault.side == "column"]
    return [labels[place] for place in fault.places]


def title_of(table: Comparison) -> str:
    return name(table.key) + origin(table, [piece.sheet for piece in table.placements], " ")


def heading(survey: Survey) -> str:
    right = survey.against or "Junker's tables"
    return f"{right} against {survey.source}"


def standard(survey: Survey) -> str:
    """Where the right values come from."""
    return "transcribed" if survey.against else "computed"


def differs_as_text(survey: Survey) -> bool:
    return any(t.source.name != IMAGE.name and has_faults(t) for t in survey.tables)


def caveat(survey: Survey) -> str:
    return CAVEAT if differs_as_text(survey) else "--format html shows each as it is printed."


def answer(survey: Survey) -> str:
    """How much is confirmed, and how much the text cannot speak for."""
    if not any(map(has_faults, survey.tables)):
        return ""
    if not differs_as_text(survey):
        sums = totals(survey)
        counts = {
            "Cells that differ": sum(len(table.cells.differences) for table in survey.tables),
            "Cells that are unread, and so neither right nor wrong": sums["unread"],
            "Entries for which their table has no cell": sums["surplus"],
        }
        rest = "".join(f" {what}: {count:,}." for what, count in counts.items() if count)
        return f"Of {sums['non_zero']:,} non-zero cells, {sums['agreeing']:,} agree.{rest}"
    found, chance = verdict_counts(survey)
    missing = sum(count_partitions(BOOK[n - 1].weight) for n in absent(survey))

    def rows(words: str, *verdicts: Verdict) -> str:
        ours, theirs = (sum(counts[v] for v in verdicts) for counts in (found, chance))
        return f"{ours:,}{words} (by chance, {theirs:,})" * bool(ours)

    confirmed = rows(" in full", *_CONFIRMING), rows(" in part", Verdict.INCOMPLETE)
    against = rows("", Verdict.CONTRADICTS)
    silent = (
        rows(" garbled or lost", Verdict.GARBLED, Verdict.LOST),
        f"the {missing:,} of absent tables" * bool(missing),
    )
    return (
        f"Of {found.total() + missing:,} rows, the text confirms "
        f"{' and '.join(filter(None, confirmed)) or 'none'}."
        + f" It contradicts {against}." * bool(against)
        + f" It cannot speak for {', nor for '.join(filter(None, silent))}." * any(silent)
    )


def verdict_counts(survey: Survey) -> tuple[Counter[Verdict], Counter[Verdict]]:
    """Those found, and those by chance."""
    found = Counter(row.verdict for table in survey.tables for row in table.rows)
    return found, sum((table.chance.verdicts for table in survey.tables), Counter())


def absent(survey: Survey) -> list[int]:
    """The absent tables, if they are news to whoever gave these files."""
    return survey.absent if survey.selected or len(survey.absent) * 2 < len(BOOK) else []


def suspects(survey: Survey) -> list[tuple[Finding, Suspect]]:
    found = [(table, suspect) for table in survey.tables for suspect in table.suspects]
    return sorted(found, key=lambda pair: pair[1].rank)


def invitation(survey: Survey) -> str:
    count, chance = len(suspects(survey)), sum(t.chance.suspects for t in survey.tables)
    order = ", the strongest first" * (count > 1)
    by_chance = f" (by chance, {chance:,})" * differs_as_text(survey)
    return f"Cells to look up on the page: {count:,}{by_chance}{order}."


def evidence(suspect: Suspect) -> str:
    """What the book itself says of a cell."""
    if twin := suspect.twin:
        place = f"its twin in row {twin.row + 1}, column {twin.column + 1}"
        if twin.reading is Reading.LOST:
            return f"{place} is lost"
        too = {Reading.ALIKE: " too", Reading.RIGHT: ", which fits"}.get(twin.reading, "")
        return f"{place} reads {twin.scanned or 'blank'}{too}"
    if suspect.row_sum is None:
        return ""
    if suspect.row_sum:
        return f"the row as read sums to {suspect.row_sum}, not 0"
    return "the row as read still sums to 0"


def ranges(numbers: Iterable[int]) -> str:
    """
    >>> ranges([1, 2, 3, 5, 6, 9])
    '1-3, 5, 6, 9'
    """
    pieces = []
    for _, group in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        pieces += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ", ".join(pieces)


def name(key: TableKey) -> str:
    return f"Nr. {key.number}" if key.number else key.stem


def short_name(table: Comparison) -> str:
    return f"{name(table.key)} in {table.source}" if table.source else name(table.key)


def pages(sheets: Sequence[Sheet]) -> str:
    """Where these stand: by the numbers printed on the pages, and by those of the file."""
    counted = {sheet.page for sheet in sheets if sheet.page}
    printed = {sheet.printed_page for sheet in sheets if sheet.printed_page}
    word = "pages" if max(len(counted), len(printed)) > 1 else "page"
    if len(printed) < len(counted):
        return f"{word} {ranges(counted)} of the file"
    in_file = f" ({ranges(counted)} of the file)" * (bool(counted) and printed != counted)
    return f"{word} {ranges(printed)}{in_file}" * bool(printed)


def origin(table: Comparison, sheets: Sequence[Sheet], glue: str) -> str:
    files = " and ".join(sorted({sheet.file for sheet in sheets if sheet.file})) or table.source
    return f"{glue}in {files}" * bool(table.source) + f", {pages(sheets)}" * bool(pages(sheets))


def title(table: Comparison) -> str:
    """With its files and its pages."""
    return table.key.title + origin(table, [each.sheet for each in table.placements], ", ")


def whereabouts(table: Comparison, cell: tuple[int, int]) -> str:
    sheet = table.sheet_of(*cell)
    return name(table.key) + origin(table, [sheet] if sheet else [], " ")


def place(table: Comparison, row: int, column: int, cell: tuple[int, int] | None = None) -> str:
    """`cell` is where it was read, if that is another."""
    return f"{whereabouts(table, cell or (row, column))}, row {row + 1}, column {column + 1}"


def status_lines(survey: Survey) -> Iterator[tuple[str, int, str]]:
    """Each status that occurs, with the count and the names of its tables."""
    for status in STATUSES:
        if keys := [table.cells.key for table in survey.tables if table.cells.status == status]:
            numbers = ranges(key.number for key in keys if key.number)
            stems = dict.fromkeys(key.stem for key in keys if not key.number)
            yield status, len(keys), ", ".join(filter(None, [numbers, *stems]))
    if absent(survey):
        yield "absent", len(survey.absent), ranges(survey.absent)


def totals(survey: Survey) -> dict[str, int]:
    legible = [table.cells for table in survey.tables if table.cells.status != "unreadable"]
    return {
        "non_zero": sum(table.non_zero for table in legible),
        "agreeing": sum(table.agreeing for table in legible),
        "agreeing_zeros": sum(table.agreeing_zeros for table in legible),
        "unread": sum(len(table.unread) for table in legible),
        "surplus": sum(len(table.surplus) for table in legible),
        "misread_labels": sum(len(table.cells.labels) for table in survey.tables),
    }


def figures(survey: Survey) -> Iterator[str]:
    """Of the comparison by position, a sentence each."""
    count, (found, chance) = totals(survey), tallies(survey)
    if count["non_zero"]:
        yield (
            f"Outside the unreadable tables, {count['agreeing']:,} of {count['non_zero']:,} "
            f"non-zero cells agree where they stand, and so do {count['agreeing_zeros']:,} zeros."
        )
    if found.total:
        shown = min(found.read, chance.read) >= _ENOUGH_FOR_CHANCE
        causes = ", ".join(
            f"{cause} {found.causes[cause]:,}" + f" ({chance.causes[cause]:,})" * shown
            for cause in Cause
            if found.causes[cause]
        )
        by_chance = f" (by chance, {chance.total:,})" * shown
        yield f"Cells that differ: {found.total:,}{by_chance}. By cause: {causes}."
    if count["unread"]:
        yield f"Cells that are unread: {count['unread']:,}."
    if count["surplus"]:
        yield f"Entries for which their table has no cell: {count['surplus']:,}."
    if count["misread_labels"]:
        yield f"Misread labels: {count['misread_labels']:,}."


def notes(survey: Survey) -> Iterator[str]:
    """What the user may have to act on."""
    tables = [table.cells for table in survey.tables]
    if partial := [t for t in tables if any(cell not in t.cutouts for cell in t.unread)]:
        names = ", ".join(map(short_name, partial))
        yield f"Part of {names} was not found on the pages, and counts as unread."
    for source, meaning in () if survey.against else _SOURCES.items():
        if some := [
            t.cells
            for t in survey.tables
            if t.source.name == source and t.cells.status != "identical"
        ]:
            every = len(some) == sum(table.status != "identical" for table in tables)
            names = "The text" if every else ", ".join(map(short_name, some))
            yield f"{names} was taken for {meaning}"
    if survey.agrees and any(table.labels for table in tables):
        yield "A row or column with a wrong label was placed by its position."
    if len(tables) == 1 and tables[0].labels and tables[0].differences:
        yield (
            "With misread labels, the cells are as a rule placed in the printed order. If yours "
            "have another order, correct the labels first."
        )
    if renamed := [_renamed(table) for table in tables if table.heading]:
        sheets = (piece.sheet for table in tables if table.heading for piece in table.placements)
        clue = "entries" if all(map(is_unlabelled, sheets)) else "labels"
        yield f"Headings that the {clue} overrule: {'; '.join(renamed)}."
    yield from dict.fromkeys(sentence for table in tables for sentence in table.reading)
    yield from survey.notes


def _renamed(table: Comparison) -> str:
    key, number = table.key, int(table.heading or 0)
    transposed = table.status != "identical" and any(
        (other.weight, other.row_basis, other.column_basis)
        == (key.weight, key.column_basis, key.row_basis)
        for other in BOOK[number - 1 : number]
    )
    hint = " (are rows and columns exchanged?)" * transposed
    return f"Nr. {table.heading} over {short_name(table)}{hint}"


def remarks(finding: Finding) -> str:
    """What a list of cells does not say of one table."""
    table = finding.cells
    found = [f"{table.agreeing:,} of {table.non_zero:,} non-zero cells agree where they stand."]
    if finding.repeats:
        found.append(f"Its text merely repeats that of {finding.repeats.title}.")
    if table.unreadable_columns:
        columns = ranges(j + 1 for j in table.unreadable_columns)
        found.append(f"The page with columns {columns} is unreadable.")
    if table.unread:
        found.append(f"Unread: {len(table.unread):,}.")
    if table.surplus:
        shown = ", ".join(table.surplus[:12]) + ", ..." * (len(table.surplus) > 12)
        found.append(f"Entries for which the table has no cell: {shown}.")
    if table.status != "identical":
        counts = Counter(row.verdict for row in finding.rows)
        rows = (f"{v} {counts[v]:,} ({finding.chance.verdicts[v]:,})" for v in Verdict if counts[v])
        found.append(f"Rows (by chance): {', '.join(rows)}.")
    return " ".join(found)


def rows_by_verdict(finding: Finding) -> Iterator[tuple[Verdict, str]]:
    for verdict in Verdict:
        if rows := [i for i, row in enumerate(finding.rows, start=1) if row.verdict is verdict]:
            yield verdict, f"row{'s' * (len(rows) > 1)} {ranges(rows)}"
