"""Building a symmetric function from a user's mapping of partitions to coefficients."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_count
from junker_tables.calculator.result import Value
from junker_tables.calculator.ring.arithmetic import check_weight, padded
from junker_tables.combinatorics import Part, Partition, as_partition, series_of
from junker_tables.errors import InputError
from junker_tables.syntax.numbers import as_fraction

_FORM = "Give a dict such as {((2, 0), (0, 1)): 3}, or for one series {(2, 1): 3}."


def value_from(given: Any, basis: Basis) -> Value:
    """Check a user's coefficients and build their function. Keys of the same partition add up."""
    if not isinstance(given, Mapping):
        raise InputError(f"{str(given)[:60]!r} gives no terms. {_FORM}")
    terms: dict[tuple[Partition, int], Fraction] = {}
    for key, coefficient in given.items():
        partition = _partition(key)
        if basis is Basis.SCHUR and series_of(partition) > 1:
            raise InputError(f"Schur functions have one series, but {key!r} has more. {_FORM}")
        terms[partition, 0] = terms.get((partition, 0), 0) + as_fraction(coefficient)
    return Value.of(basis, {key: number for key, number in terms.items() if number})


def _partition(key: Any) -> Partition:
    if isinstance(key, str) or not isinstance(key, Iterable):
        raise InputError(f"{key!r} is no partition. {_FORM}")
    parts = [_part(part, key) for part in key]
    check_weight(sum(map(sum, parts)))
    return as_partition(parts)


def _part(given: Any, key: Any) -> Part:
    degrees = given if isinstance(given, Iterable) else [given]
    part = tuple(as_count(degree, "a degree", 0) for degree in degrees)
    if not any(part) or len(part) > limits.MAX_SERIES:
        raise InputError(
            f"{key!r} has the part {given!r}. Give each part 1 to {limits.MAX_SERIES} degrees, "
            "not all of them 0."
        )
    return padded(part)
