"""Hints on ambiguous input for the companions, which need the whole call with all its options."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from junker_tables.errors import JunkerError
from junker_tables.syntax.ambiguous_products import add_hint, in_other_reading, recorded_doubts
from junker_tables.syntax.greek_variants import check_shapes
from junker_tables.textio.notes import collected_notes

Outcome = TypeVar("Outcome")

_MOST_HINTS = 3
_NAMING = ("variable", "variables", "index", "whole")  # the options that only declare names


def answered(
    function: Callable[..., Outcome], arguments: Sequence[Any], options: Mapping[str, Any]
) -> Outcome:
    """Call a function. If it refuses 1/k(k+1) but would answer 1/(k(k+1)), add that hint.

    Both shapes of one Greek letter in its arguments are refused first.
    """
    formulas = [value for name, value in options.items() if name not in (*_NAMING, "letters")]
    declared = " ".join(_texts([options.get(name) for name in _NAMING]))
    check_shapes(_texts([*arguments, *formulas]), declared)
    with recorded_doubts() as doubts:
        try:
            return function(*arguments, **options)
        except JunkerError as error:
            others = {text: in_other_reading(text, places) for text, places in doubts.items()}
            changes = {text.strip(): other.strip() for text, (other, _) in others.items()}
            changed = {name: _changed(value, changes) for name, value in options.items()}
            cures = dict.fromkeys(cure for _, sentences in others.values() for cure in sentences)
            if cures:
                with collected_notes(), suppress(JunkerError):
                    function(*_changed(arguments, changes), **changed)
                    add_hint(error, " ".join([*cures][:_MOST_HINTS]))
            raise


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _texts(item)


def _changed(value: Any, changes: Mapping[str, str]) -> Any:
    """Replace texts within an argument. Each may be a part of it, such as a side."""
    if isinstance(value, list | tuple):
        return [_changed(item, changes) for item in value]
    if isinstance(value, str):
        for text in sorted(changes, key=len, reverse=True):
            value = value.replace(text, changes[text])
    return value
