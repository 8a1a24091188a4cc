"""Tables in the JSON that `generate` and `show` write: one object, or any that hold such."""

import json
from collections.abc import Iterator
from itertools import chain, repeat
from typing import Any

from junker_tables import limits
from junker_tables.algebra.bases import Basis, bases_of
from junker_tables.book.catalogue import BOOK, as_kind
from junker_tables.errors import InputError
from junker_tables.notation.labels import label, multiple
from junker_tables.scan.model import Contents, Heading, Sheet, Unchecked

_MOST_OPTIONS = 5
_NO_LABEL = "(no label)"  # under a blank one, a row might pass for denominators


def contents(text: str, name: str) -> Contents:
    """The tables in a JSON text, with what could not be used."""
    try:
        # Numbers stay text, so that none is rounded.
        value = json.loads(text, parse_float=_number, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}, is not valid JSON: {error.msg}. Correct it there."
        ) from None
    except RecursionError:
        return Contents()
    result = Contents()
    for table in _tables(value):
        sheet = _sheet(table, name)
        result.sheets.append(sheet)
        labels = table.get("rows")
        if isinstance(labels, list) and len(labels) > len(sheet.cells):
            reason = (
                f'"rows" has {len(labels):,} labels, but "entries" only {len(sheet.cells):,} rows'
            )
            result.unchecked.append(Unchecked("text", reason, fails=True))
    return result


def _tables(value: Any) -> Iterator[dict[str, Any]]:
    """The objects that have entries, at any depth."""
    waiting = [value]
    while waiting:
        item = waiting.pop()
        if isinstance(item, list):
            waiting += reversed(item)
        elif isinstance(item, dict):
            if "entries" in item:
                yield item
            waiting += (item[key] for key in reversed(item) if key != "entries")


def _number(text: str) -> str:
    return text.removesuffix(".0")


def _sheet(table: dict[str, Any], name: str) -> Sheet:
    entries = table["entries"]
    if not (_is_list(entries, list) and any(entries)):
        raise InputError(f'"entries" in {name} must be a list of rows, such as [["1", "-1"]].')
    number = str(table.get("number")) if _is_vector([table.get("number")]) else None
    try:
        kind: str | None = as_kind(str(table.get("kind")).strip())
    except InputError:
        kind = BOOK[int(number) - 1].kind if number and 1 <= int(number) <= len(BOOK) else None
    weight = tuple(map(int, table["weight"])) if _is_vector(table.get("weight")) else None
    row_basis, column_basis = bases_of(kind) if kind else (None, None)
    if table.get("transposed") is True:
        row_basis, column_basis = column_basis, row_basis
    return Sheet(
        Heading(kind, number, weight=weight, written_with=_options(table)),
        _multiples(_labels(table.get("rows"), row_basis, len(entries)), table, "row"),
        _multiples(_labels(table.get("columns"), column_basis, None), table, "column"),
        [["" if cell is None else str(cell).strip() for cell in row] for row in entries],
        facts={key: value for key, value in table.items() if key != "entries"},
    )


def _options(table: dict[str, Any]) -> tuple[str, ...]:
    """The options with which a part or another form of a table was written."""
    options = table.get("options")
    return tuple(map(str, options))[:_MOST_OPTIONS] if isinstance(options, list) else ()


def _multiples(labels: list[str], table: dict[str, Any], side: str) -> list[str]:
    """The labels of one side, with the factors and the "= 0" that other formats write in them."""
    factors, zeros = table.get(f"{side}_factors"), table.get(f"{side}_vanishes")
    if not (isinstance(factors, list) and isinstance(zeros, list)):
        return labels
    lines = zip(labels, chain(factors, repeat("1")), chain(zeros, repeat(False)), strict=False)
    return [multiple(text, str(factor), zero is True, "plain") for text, factor, zero in lines]


def _labels(keys: Any, basis: Basis | None, count: int | None) -> list[str]:
    if not isinstance(keys, list) or not keys:
        return []
    texts = [
        label(basis, tuple(tuple(map(int, part)) for part in key), "modern")
        if basis and _is_list(key, list) and all(map(_is_vector, key))
        else str(key)
        for key in keys
    ]
    return texts if count is None else (texts + [_NO_LABEL] * count)[:count]


def _is_list(value: Any, of: type) -> bool:
    return isinstance(value, list) and all(isinstance(item, of) for item in value)


def _is_vector(value: Any) -> bool:
    return (
        _is_list(value, str)
        and 0 < len(value) <= limits.MAX_SERIES
        and all(item.isascii() and item.isdigit() and len(item) <= 3 for item in value)
    )
