"""Checks on the values that callers of the public functions give."""

import re
from collections.abc import Collection, Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import TypeVar

from junker_tables.errors import InputError

Choice = TypeVar("Choice", bound=str)

Exact = int | Fraction | Decimal | str
"""A number, or its text: "2/3", "0.2"."""


def as_count(value: object, name: str, least: int = 1) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} is {value!r}. Give a whole number from {least} on.")
    return int(value)


def as_choice(value: object, name: str, choices: Collection[Choice]) -> Choice:
    for choice in choices:
        if value == choice:
            return choice
    raise InputError(f"there is no {name} {value!r}. Choose one of {', '.join(choices)}.")


def as_fraction(value: object) -> Fraction:
    """
    >>> as_fraction("-0.2"), as_fraction("2^-3")
    (Fraction(-1, 5), Fraction(1, 8))
    """
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str | Decimal):
        from junker_tables.notation.reading import read_number

        return read_number(str(value))
    raise InputError(
        f"{value!r} is not an exact number. Give an int, a Fraction or a text such as '0.2'."
    )


def as_fractions(values: object, count: int | None, name: str, form: str) -> list[Fraction]:
    """From a sequence, or from text with commas.

    >>> as_fractions("(1/2, -3)", 2, "the point", "X,Y")
    [Fraction(1, 2), Fraction(-3, 1)]
    """
    return [as_fraction(value) for value in as_list(values, count, name, form)]


def as_list(values: object, count: int | None, name: str, form: str) -> list[object]:
    pieces = values
    if isinstance(values, str):
        pieces = re.sub(r"^\s*(?:\(([^()]*)\)|\[(.*)\])\s*$", r"\1\2", values).split(",")
    found = list(pieces) if isinstance(pieces, Iterable) else []
    if not found or len(found) != (count or len(found)):
        raise InputError(f"{name} is {values!r}. Give {form}.")
    return found
