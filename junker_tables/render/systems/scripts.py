"""A table, a function or some relations as a file that another system runs as it stands."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from math import ceil, log2

from junker_tables.book.grid import Grid
from junker_tables.notation.labels import Notation
from junker_tables.render.systems.formulas import Translation, number, translated
from junker_tables.render.systems.syntax import SIGNATURE, System
from junker_tables.textio.notes import note
from junker_tables.textio.numbers import exact

_LINE = 96  # characters
_INDENT = "    "


def table_script(table: Grid, notation: Notation, system: System) -> Iterator[str]:
    """A script for another system that defines a table's `rows`, `columns` and `entries`."""
    rows, columns = (axis.labels(notation, "plain") for axis in (table.rows, table.columns))
    translation, count = translated(map(_as_formula, [*rows, *columns]), system), len(rows)
    statements, ring = system.statements, _ring_name(translation, system)
    sides = {"rows": translation.formulas[:count], "columns": translation.formulas[count:]}
    yield _opening(translation, system, f"{table.title}: {table.description}", _meaning(table))
    for name, formulas in sides.items():
        listed = _list_body(", ".join(formulas))
        yield statements.labels.format(name=name, ring=ring, count=len(formulas), formulas=listed)
        yield "\n"
    # The rows come one by one, so that a large table is never whole in memory.
    before, after = statements.entries.format(count=count, width=len(columns), rows="@").split("@")
    yield before.rstrip()
    for index, cells in enumerate(table.texts(lambda n, d: number(exact(n, d), system))):
        yield f"{',' if index else ''}\n{_INDENT}{statements.row.format(', '.join(cells))}"
    yield f"\n{after}\n"


def function_script(text: str, system: System) -> str:
    """A script for another system that defines `f`, from a function's plain text."""
    translation = translated([text], system)
    return _opening(translation, system) + _definition("f", 0, translation, system)


def decimal_script(decimal: str, digits: int, system: System) -> str:
    """A script for another system that defines `f`, from a decimal such as 1.20e-21."""
    mantissa, _, exponent = decimal.partition("e")
    statements = system.numbers.decimal.format(
        mantissa=mantissa if "." in mantissa else f"{mantissa}.0",
        exponent=int(exponent or 0),
        digits=digits,
        bits=max(53, ceil((digits + 1) * log2(10))),
    )
    return f"{_comments(system)}\n{statements}"


def relations_script(
    relations: Sequence[tuple[str | None, str]], description: str, system: System
) -> str:
    """A script for another system that defines `relations`, and each relation that has a name.

    Each relation is given as its name, or None, and its plain text.
    """
    translation = translated([text for _, text in relations], system)
    definitions, members = [], []
    for index, (name, _) in enumerate(relations):
        if name:
            definitions.append(_definition(name, index, translation, system) + "\n")
        members.append(name or translation.formulas[index])
    lines = ",\n".join(_wrapped(member, _INDENT, 2 * _INDENT) for member in members)
    listed = f"\n{lines}\n" if members else system.statements.no_relations
    whole = system.statements.relations.format(formulas=listed).replace(" \n", "\n")
    return "".join([_opening(translation, system, description), *definitions, whole])


def _as_formula(label: str) -> str:
    """Turn a label into a formula.

    A function that vanishes for the table's points becomes 0 times itself, so that the reader still
    sees which it is.
    """
    return f"0*{label.removesuffix(' = 0')}" if label.endswith(" = 0") else label


def _meaning(table: Grid) -> str:
    if not table.whole:
        return "Some terms are left out, so these entries give no whole identities."
    if table.transposed:
        return "Each of the columns is the sum of its entries times the rows."
    return "Each of the rows is the sum of its entries times the columns."


def _opening(translation: Translation, system: System, *remarks: str) -> str:
    if translation.renamed:
        changes = _changes(translation.renamed)
        note(f"to keep clear of other names in {system.title}, {changes}.")
        remarks += (f"To keep clear of other names, {changes}.",)
    declarations = [_wrapped(line, "", _INDENT) for line in system.declarations(translation.ring)]
    return "\n".join([_comments(system, *remarks), *declarations]).rstrip() + "\n\n"


def _changes(renamed: Mapping[str, str]) -> str:
    """Say which names were changed, with one example for all that have the same letter."""
    examples: dict[str, str] = {}
    for ours, new in renamed.items():
        examples.setdefault(re.split("[0-9[]", ours)[0], f"{ours} is {new}")
    return ", ".join(examples.values()) + (", and so on" if len(examples) < len(renamed) else "")


def _comments(system: System, *remarks: str) -> str:
    lines = [SIGNATURE.format(title=system.title), *remarks]
    # (* and *) would open and close a comment of Mathematica's.
    harmless = (re.sub(r"(?<=\()(?=\*)|(?<=\*)(?=\))|\s+", " ", line) for line in lines)
    return "\n".join(map(system.comment.format, harmless))


def _definition(name: str, index: int, translation: Translation, system: System) -> str:
    """The statement that gives one formula a name.

    A long one stands in brackets, within which every system lets it run over several lines.
    """
    formula = translation.formulas[index]
    if len(formula) > _LINE - 20:
        formula = f"(\n{_wrapped(formula, _INDENT, _INDENT)}\n)"
    ring = _ring_name(translation, system)
    return system.statements.function.format(name=name, formula=formula, ring=ring)


def _ring_name(translation: Translation, system: System) -> str:
    return system.fractions if translation.ring.divisors else "R"


def _list_body(text: str) -> str:
    return text if len(text) < _LINE - 40 else f"\n{_wrapped(text, _INDENT, _INDENT)}\n"


def _wrapped(text: str, first: str, further: str) -> str:
    """Break a formula into lines, before a sign or after a comma, and so always within brackets."""
    unbroken = re.sub(r"(?<!,) (?![-+] )", "\0", text)
    lines = textwrap.wrap(
        unbroken,
        _LINE,
        initial_indent=first,
        subsequent_indent=further,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join(lines).replace("\0", " ")
