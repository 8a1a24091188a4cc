"""Sentences on how a sheet was read, and on what else it might have been."""

from collections.abc import Iterator, Sequence

from junker_tables.book.catalogue import TableKey, weight_text
from junker_tables.scan.align.placement import SAMPLED_ROWS
from junker_tables.scan.identify.arrangements import Arrangement, Lines, is_mirrored
from junker_tables.scan.identify.best_candidate import SheetChoice
from junker_tables.scan.identify.candidates import Candidate, is_unlabelled
from junker_tables.scan.identify.label_notations import Labelling, read_labels, with_row_labels
from junker_tables.scan.identify.omitted_zeros import Packing
from junker_tables.scan.identify.partition_orders import UNKNOWN_ORDER
from junker_tables.scan.identify.score import entry_points, is_labelled, is_named
from junker_tables.scan.labels.headings import claims_a_table
from junker_tables.scan.labels.partitions import as_coefficients, as_cycle_type, as_partition_label
from junker_tables.scan.model import Sheet

_CLOSE = 2  # cells; a reading with no more wrong ones than this beyond the best is mentioned
_RIVALS = 4
_QUOTED = 30  # characters of a label

_NOTATIONS = {
    as_partition_label: (
        "Labels were read as partitions, in one series: 21 or [2,1] has the parts 2 and 1."
    ),
    as_coefficients: (
        "The letters b, c, d, … were read as Cayley's, for -e1, e2, -e3, …, and a plain partition "
        "beside them as a monomial function. In a table of odd weight the computed entries are "
        "therefore given with the opposite sign."
    ),
    as_cycle_type: (
        "Labels such as (12)(34) were read as permutations, each for the power sum of its cycle "
        "type."
    ),
}


def explanation(choice: SheetChoice) -> Iterator[str]:
    """The sentences that say what was guessed in choosing the table of a sheet."""
    best = choice.chosen
    assert best
    if arrangement := best.arrangement:
        styles = arrangement.labelling.rows.style, arrangement.labelling.columns.style
        yield from (sentence for style, sentence in _NOTATIONS.items() if style in styles)
        sentences = list(_on_arrangement(best, arrangement, choice))
    elif _was_chosen_by_its_entries(best, choice):
        unnamed = "No heading or label names it"
        if claims_a_table(best.sheet.heading) and best.sheet.heading.number:
            unnamed = "It has no labels and does not fit its heading"
        sentences = [f"{unnamed}, so the entries chose it; --number overrules them."]
        sentences += _on_rivals(best, choice)
    else:
        sentences = []
    if sentences:
        text = " ".join(sentences)
        yield f"{best.key.title}: {text[0].lower()}{text[1:]}"


def _was_chosen_by_its_entries(best: Candidate, choice: SheetChoice) -> bool:
    supported = choice.surroundings.continues or choice.surroundings.follows
    named = is_named(best) or is_labelled(best) or supported
    return is_unlabelled(best.sheet) and not named and best.is_whole


def _on_arrangement(
    best: Candidate, arrangement: Arrangement, choice: SheetChoice
) -> Iterator[str]:
    rows, columns, labelling = arrangement.rows, arrangement.columns, arrangement.labelling
    if not labelling.names_the_kind and not is_named(best):
        yield "No labels name the kind, so the entries chose it; --kind overrules them."
    if rows.order and rows.order == columns.order:
        yield f"The file's rows and columns fit in {_order_name(rows)}."
    else:
        for name, side in ("rows", rows), ("columns", columns):
            if side.order == UNKNOWN_ORDER:
                yield f"Each of the file's {name} was taken for the one that it is most like."
            elif side.order:
                yield f"The file's {name} fit in {_order_name(side)}."
    if is_mirrored(arrangement, best.context.truths(best.key)):
        yield (
            "The file has it transposed. As it is symmetric, each line was compared with the row "
            "of the same partition."
        )
    elif arrangement.transposed:
        yield "The file has it transposed: each column there is a row here."
    if arrangement.packing is not Packing.AS_IT_STANDS:
        yield f"It was read {arrangement.packing.value}."
    if labelling.names_the_kind and arrangement.transposed:
        plain = next(other for other in _by_fit(choice.rearranged) if not _is_turned(other))
        yield f"Read by rows it would be kind {plain.key.kind}, {_on_fit(plain)}."
    else:
        yield from _on_rivals(best, choice, labelling)


def _on_rivals(
    best: Candidate, choice: SheetChoice, labelling: Labelling | None = None
) -> list[str]:
    others = _by_fit(choice.rearranged)
    sentences = []
    if rivals := _rivals(best, others):
        sentences.append(f"It could also be {'; or '.join(rivals)}.")
    if not (labelling and labelling.names_the_kind) and (near := _one_misprint_away(best, others)):
        kinds = " or ".join(filter(None, [", ".join(near[:-1]), near[-1]]))
        cure = "Label the rows and columns" if best.key.kind in near else "Give --kind"
        sentences.append(
            f"Caution: if kind {kinds} was meant, it may hold a misprint, for one changed cell "
            f"makes that table this one. {cure} to be sure."
        )
    return sentences


def _by_fit(candidates: Sequence[Candidate]) -> list[Candidate]:
    return sorted(candidates, key=entry_points, reverse=True)


def _is_turned(candidate: Candidate) -> bool:
    return bool(candidate.arrangement and candidate.arrangement.transposed)


def _one_misprint_away(best: Candidate, others: Sequence[Candidate]) -> list[str]:
    """The kinds that a faultless sheet could also be, with a single wrong cell."""
    hints = best.context.hints
    is_asked_for = hints.narrow and hints.admit(best.key)
    near = (other.key for other in others if other.fit.wrong == 1 and not best.fit.wrong)
    return list(dict.fromkeys(key.kind for key in near if hints.admit(key) or not is_asked_for))


def _rivals(best: Candidate, others: Sequence[Candidate]) -> list[str]:
    """Other kinds that fit about as well, and other orders in which other cells are wrong."""
    rivals: dict[TableKey, str] = {}
    chosen = best.arrangement
    for other in others:
        key, arrangement, wrong = other.key, other.arrangement, other.fit.wrong
        if (
            not arrangement
            or wrong > min(best.fit.wrong + _CLOSE, other.fit.right)
            or key in rivals
        ):
            continue
        if key != best.key:
            phrases = []
            if key.weight != best.key.weight:
                phrases.append(f"weight ({weight_text(key.weight)}),")
            phrases.append(f"kind {key.kind}")
            if arrangement.transposed:
                phrases.append("transposed")
            if chosen and (arrangement.rows, arrangement.columns) != (chosen.rows, chosen.columns):
                phrases.append("in another order")
            rivals[key] = f"{' '.join(phrases)}, {_on_fit(other)}"
        elif chosen and wrong != best.fit.wrong and arrangement.packing is chosen.packing:
            reordered = arrangement.rows.order or arrangement.columns.order
            how = "in another order" if reordered else "the other way round"
            rivals[key] = f"the same table {how}, {_on_fit(other)}"
    return list(rivals.values())[:_RIVALS]


def _on_fit(candidate: Candidate) -> str:
    sampled, wrong = len(candidate.sheet.cells) >= SAMPLED_ROWS, candidate.fit.wrong
    if not wrong:
        return "which fits in " + ("the rows tried" if sampled else "every cell")
    return f"with {'at least ' if sampled else ''}{counted(wrong, 'wrong cell')}"


def _order_name(lines: Lines) -> str:
    """The name of the order of these lines and, in one series, how that order begins."""
    members = [member for member in lines.members if member]
    if any(len(part) > 1 for member in members for part in member):
        return lines.order
    start = [f"[{','.join(str(part) for (part,) in member)}]" for member in members[:2]]
    return f"{lines.order} ({', '.join(start + (['…'] if members[2:] else []))})"


def description(sheet: Sheet) -> str:
    """Describe a sheet that was not identified, so that the user can find it in the file."""
    sheet = with_row_labels(sheet)
    size = f"{counted(len(sheet.cells), 'row')} of up to {counted(sheet.width, 'cell')}"
    if sheet.picture:
        return size
    if first := next(filter(None, sheet.row_texts), ""):
        size += f", from {first[:_QUOTED]!r} on,"
    if labelling := read_labels(sheet):
        return (
            f"{size} with labels of weight ({weight_text(labelling.weight)}), whose numbers fit "
            "no table of that weight and were not checked"
        )
    return f"{size} with {'no labels' if is_unlabelled(sheet) else 'labels in no known notation'}"


def counted(count: int, noun: str) -> str:
    """A count with its noun, as in "1 row" and "1,134 rows"."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
