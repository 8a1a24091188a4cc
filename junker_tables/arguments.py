"""Checks on the values that callers of the public functions give."""

from collections.abc import Collection
from numbers import Integral
from typing import TypeVar

from junker_tables.errors import InputError

Choice = TypeVar("Choice", bound=str)


def as_count(value: object, name: str, least: int = 1) -> int:
    """Check that an argument is a whole number from `least` on, and give it as an int."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} is {value!r}. Give a whole number from {least} on.")
    return int(value)


def as_choice(value: object, name: str, choices: Collection[Choice]) -> Choice:
    """Check that an argument is one of the allowed texts, and give that text."""
    for choice in choices:
        if value == choice:
            return choice
    raise InputError(f"there is no {name} {value!r}. Choose one of {', '.join(choices)}.")
