"""Sentences on how a sheet was read, and on what else it might have been."""

from collections.abc import Iterator, Sequence

from junker_tables.book.catalogue import TableKey, weight_text
from junker_tables.scan.fitting import SAMPLED_ROWS, Fit, Lines
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.identify.labelling import Labelling, read_labels, with_row_labels
from junker_tables.scan.identify.omitted_zeros import Layout
from junker_tables.scan.labels.partitions import as_coefficients, as_partition_label
from junker_tables.scan.model import Sheet

_CLOSE = 2  # cells; a reading with no more wrong ones than this beyond the best is mentioned
_RIVALS = 4
_QUOTED = 30  # characters of a label
_SHOWN = 3  # sheets


def on_labels(labelling: Labelling) -> Iterator[str]:
    styles = {labelling.rows.style, labelling.columns.style}
    if as_partition_label in styles:
        yield "Labels were read as partitions, in one series: 21 or [2,1] has the parts 2 and 1."
    if as_coefficients in styles:
        yield (
            "The letters b, c, d, … were read as Cayley's, for -e1, e2, -e3, …, and a plain "
            "partition beside them as a monomial function. In a table of odd weight the computed "
            "entries are therefore given with the opposite sign."
        )


def on_choice(
    best: Fit, others: Sequence[Fit], labelling: Labelling, hints: Hints, mirrored: bool
) -> Iterator[str]:
    """All that the entries have decided. `others` has every reading tried, the best first."""
    key, transposed, rows, columns = best.reading
    named = bool(labelling.rows.basis and labelling.columns.basis)
    said = []
    if not named and not ((hints.kinds or hints.keys) and hints.admit(key)):
        said.append("No labels name the kind, so the entries chose it; --kind overrules them.")
    if rows.order and rows.order == columns.order:
        said.append(f"The file's rows and columns fit in {_order(rows)}.")
    else:
        sides = ("rows", rows), ("columns", columns)
        said += (f"The file's {name} fit in {_order(side)}." for name, side in sides if side.order)
    if mirrored:
        said.append(
            "The file has it transposed. As it is symmetric, each line was compared with the row "
            "of the same partition."
        )
    elif transposed:
        said.append("The file has it transposed: each column there is a row here.")
    if best.layout is not Layout.AS_IT_STANDS:
        said.append(f"It was read {best.layout.value}.")
    if named and transposed:
        plain = next(fit for fit in others if not fit.reading.transposed)
        said.append(f"Read by rows it would be kind {plain.reading.key.kind}, {_fit(plain)}.")
    elif rivals := _rivals(best, others):
        said.append(f"It could also be {'; or '.join(rivals)}.")
    if not named and (near := _one_misprint_away(best, others, hints)):
        said.append(
            f"Caution: if kind {', '.join(near[:-1])}{' or ' * (len(near) > 1)}{near[-1]} was "
            "meant, it may hold a misprint, for one changed cell makes that table this one. "
            + (
                "Label the rows and columns to be sure."
                if key.kind in near
                else "Give --kind to be sure."
            )
        )
    if said:
        yield f"{key.title}: {said[0][0].lower()}{' '.join(said)[1:]}"


def on_strays(sheets: Sequence[Sheet]) -> str:
    """What was seen in sheets that hold no table, the largest first."""
    largest = sorted(sheets, key=lambda sheet: -sum(map(len, sheet.cells)))[:_SHOWN]
    more = len(sheets) - len(largest)
    return "; ".join(map(_seen, largest)) + f"; and {more:,} more" * bool(more)


def _seen(sheet: Sheet) -> str:
    sheet = with_row_labels(sheet)
    size = f"{_count(len(sheet.cells), 'row')} of up to {_count(sheet.width, 'cell')}"
    size += f" on page {sheet.page}" * bool(sheet.page)
    if sheet.picture:
        return (
            size
            + f" under Nr. {sheet.heading.number}" * bool(sheet.heading.number)
            + f" in {sheet.file}"
        )
    if first := next(filter(None, sheet.row_texts), ""):
        size += f", from {first[:_QUOTED]!r} on,"
    if labelling := read_labels(sheet):
        weight = weight_text(labelling.weight)
        return (
            f"{size} with labels of weight ({weight}), whose numbers fit no table of that weight "
            "and were not checked"
        )
    texts = any(sheet.row_texts) or any(sheet.column_texts)
    return f"{size} with {'labels in no known notation' if texts else 'no labels'}"


def _one_misprint_away(best: Fit, others: Sequence[Fit], hints: Hints) -> list[str]:
    """The kinds that a faultless sheet could also be, with a single wrong cell."""
    told = hints.narrow and hints.admit(best.reading.key)
    near = (fit.reading.key for fit in others if fit.wrong == 1 and not best.wrong)
    return list(dict.fromkeys(key.kind for key in near if hints.admit(key) or not told))


def _rivals(best: Fit, others: Sequence[Fit]) -> list[str]:
    """Other kinds that fit about as well, and other orders in which other cells are wrong."""
    found: dict[TableKey, str] = {}
    for fit in others:
        key, transposed, rows, columns = fit.reading
        if fit.wrong > best.wrong + _CLOSE or fit.wrong > fit.right or key in found:
            continue
        if key != best.reading.key:
            weight = f"weight ({weight_text(key.weight)}), " * (
                key.weight != best.reading.key.weight
            )
            reordered = (rows, columns) != best.reading[2:]
            how = " transposed" * transposed + " in another order" * reordered
            found[key] = f"{weight}kind {key.kind}{how}, {_fit(fit)}"
        elif fit.wrong != best.wrong and fit.layout is best.layout:
            how = "in another order" if rows.order or columns.order else "the other way round"
            found[key] = f"the same table {how}, {_fit(fit)}"
    return list(found.values())[:_RIVALS]


def _fit(fit: Fit) -> str:
    sampled = len(fit.reading.rows.members) >= SAMPLED_ROWS
    if not fit.wrong:
        return "which fits in " + ("the rows tried" if sampled else "every cell")
    return f"with {'at least ' * sampled}{_count(fit.wrong, 'wrong cell')}"


def _order(lines: Lines) -> str:
    """Its name and, in one series, how it begins."""
    members = [member for member in lines.members if member]
    if any(len(part) > 1 for member in members for part in member):
        return lines.order
    start = (",".join(str(part) for (part,) in member) for member in members[:2])
    return f"{lines.order} ([{'], ['.join(start)}]{', …' * (len(members) > 2)})"


def _count(n: int, noun: str) -> str:
    return f"{n:,} {noun}{'s' * (n != 1)}"
