"""Exact numbers, and lists of them, as callers give them or users type them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from numbers import Rational

from junker_tables import limits
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.evaluator import Evaluator, Fault
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Name, Node

_MOST_BITS = limits.MAX_DIGITS * 3322 // 1000

Exact = int | Fraction | Decimal | str
"""A number, or its text: "2/3", "0.2"."""


def as_fraction(value: object) -> Fraction:
    """Read an exact number from an int, a Fraction, a Decimal or a text.

    >>> as_fraction("-0.2"), as_fraction("2^-3")
    (Fraction(-1, 5), Fraction(1, 8))
    """
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str | Decimal):
        source = Source(str(value))
        return _Numbers(source).value(parse_tree(source))
    raise InputError(
        f"{value!r} is not an exact number. Give an int, a Fraction or a text such as '0.2'."
    )


def number_in(node: Node, source: Source) -> Fraction | None:
    """Give the value of a tree that is arithmetic on numbers, and None for any other."""
    try:
        return _Numbers(source).value(node)
    except InputError:
        return None


def as_fractions(values: object, count: int | None, name: str, form: str) -> list[Fraction]:
    """Read a list of exact numbers from a sequence, or from text with commas.

    >>> as_fractions("(1/2, -3)", 2, "the point", "X,Y")
    [Fraction(1, 2), Fraction(-3, 1)]
    """
    return [as_fraction(value) for value in as_list(values, count, name, form)]


def as_list(values: object, count: int | None, name: str, form: str) -> list[object]:
    """Give the items of a sequence or of a text with commas. With `count`, there must be so many.

    The error calls the list by `name`, and asks for `form`.
    """
    pieces = values
    if isinstance(values, str):
        pieces = re.sub(r"^\s*(?:\(([^()]*)\)|\[(.*)\])\s*$", r"\1\2", values).split(",")
    items = list(pieces) if isinstance(pieces, Iterable) else []
    if not items or len(items) != (count or len(items)):
        raise InputError(f"{name} is {values!r}. Give {form}.")
    return items


class _Numbers(Evaluator[Fraction]):
    def number(self, value: Fraction) -> Fraction:
        check_digits(_bits(value))
        return value

    def name(self, node: Name) -> Fraction:
        raise Fault("a number is needed", "Write one such as -2/3 or 0.2.")

    def sum(self, terms: Sequence[tuple[bool, Fraction]]) -> Fraction:
        signed = (-term if subtracted else term for subtracted, term in terms)
        return reduce(lambda left, right: self.number(left + right), signed)

    def product(self, factors: Sequence[Fraction]) -> Fraction:
        return reduce(lambda left, right: self.number(left * right), factors)

    def inverse(self, value: Fraction) -> Fraction:
        if not value:
            raise Fault("division by zero", "Correct the divisor.")
        return 1 / value

    def power(self, base: Fraction, exponent: Fraction) -> Fraction:
        if exponent.denominator > 1:
            raise Fault("this power is no exact number", "Use a whole exponent.")
        return exact_power(self.inverse(base) if exponent < 0 else base, abs(int(exponent)))


def exact_power(base: Fraction, exponent: int) -> Fraction:
    """Raise a number to a power, which is refused before it is computed if it would be too long."""
    check_digits(exponent * (_bits(base) - 1))
    power = base ** min(exponent, 2 * _MOST_BITS + exponent % 2)  # only 0 and ±1 get that far
    check_digits(_bits(power))
    return power


def check_digits(bits: int) -> None:
    """Refuse a number of so many bits, if it would have more digits than the limit allows."""
    if bits > _MOST_BITS:
        raise LimitError(
            f"a number would have more than {limits.MAX_DIGITS:,} digits. Use smaller ones."
        )


def _bits(value: Fraction) -> int:
    return max(abs(value.numerator), value.denominator).bit_length()
