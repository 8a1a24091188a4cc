"""The rows of a large, dense table as text, written by NumPy with no Python object for a cell.

Each cell gets a *record* of one fixed width. The numerator ends at the same place in every record,
and the denominator and the separator follow. Leaving out the padding on both sides gives the text.
NumPy lets other threads run meanwhile.
"""

from functools import cache
from math import ceil, gcd

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array
from junker_tables.algebra.arrays.rational_matrix import Matrix

_WORTH_IT = 200_000  # cells; in a smaller table, making the look-up tables costs what they save
_SAMPLED_ROWS = 20
_PADDING = b"\xff"  # is in no UTF-8, and `&` puts any byte in its place
_GROUP = 10_000  # four digits are looked up at once
_LARGEST_MODULUS = 1 << 16  # the tables of its residues stay in the processor's cache
_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61)


class DenseWriter:
    """Writes rows of int64 numerators over one denominator as fractions in lowest terms.

    The denominator is the product of the coprime `moduli`.

    >>> DenseWriter([4, 3], ";", "0").lines(np.array([[12, 0, 0, -8], [0, -123456, 1, 0]]))
    ['1;0;0;-2/3', '0;-10288;1/12;0']
    """

    def __init__(self, moduli: list[int], separator: str, zero: str) -> None:
        # A numerator's residues tell which divisor it has in common with the denominator.
        self._divisors = np.ones(1, np.int64)
        self._residues = []
        for modulus in moduli:
            common, places = np.unique(np.gcd(np.arange(modulus), modulus), return_inverse=True)
            self._residues.append((modulus, places * len(self._divisors)))
            self._divisors = np.outer(common, self._divisors).ravel()
        denominators = (self._divisors[-1] // self._divisors).tolist()
        ends = [f"/{n}" if n > 1 else "" for n in denominators] + [zero]
        self._ends = _as_uint32([(end + separator).encode() for end in ends])
        self._separator = separator.encode()

    def lines(self, numerators: Array) -> list[str]:
        """Each row of an array of numerators as one text."""
        values = numerators.ravel()
        sizes = np.abs(values)
        choices = self._common_divisors(sizes)
        sizes //= self._divisors.take(choices)
        choices[values == 0] = len(self._ends) - 1
        groups = len(str(sizes.max())) // 4 + 1  # with room for a sign
        room = np.full((len(self._ends), groups), _as_uint32([_PADDING]))
        records = np.hstack([room, self._ends]).take(choices, axis=0)
        _put_digits(records[:, :groups], sizes, values < 0)
        return self._without_padding(records.view(np.uint8).reshape(len(numerators), -1))

    def _common_divisors(self, sizes: Array) -> Array:
        """The place in `_divisors` of the greatest one that divides each size."""
        choices = np.zeros(len(sizes), np.intp)
        for modulus, places in self._residues:
            choices += places.take(sizes - sizes // modulus * modulus)  # NumPy's % is slower
        return choices

    def _without_padding(self, rows: Array) -> list[str]:
        is_text = rows != _PADDING[0]
        text, lines, start = rows[is_text].data, [], 0
        for length in (int(np.count_nonzero(row)) for row in is_text):
            lines.append(str(text[start : start + length - len(self._separator)], "utf-8"))
            start += length
        return lines


def dense_writer(matrix: Matrix, separator: str, zero: str) -> DenseWriter | None:
    """A `DenseWriter` if a matrix is large, has one denominator and few zeros, and else None."""
    if len(matrix) * len(matrix.columns) < _WORTH_IT:
        return None
    if len(set(matrix.denominators)) > 1 or set(matrix.divisors) != {1}:
        return None
    sample = matrix.integers.int64[matrix.rows[:: 1 + len(matrix) // _SAMPLED_ROWS]]
    if 2 * np.count_nonzero(sample) < sample.size:
        return None
    moduli = _coprime_moduli(matrix.denominators[0])
    return DenseWriter(moduli, separator, zero) if moduli else None


def _coprime_moduli(denominator: int) -> list[int] | None:
    """Split a denominator into a few small coprime factors, or give None if it has none.

    >>> _coprime_moduli(3_603_600), _coprime_moduli(67)
    ([25200, 143], None)
    """
    if denominator >= 1 << 63:
        return None
    moduli = [1]
    for prime in _PRIMES:
        power = gcd(denominator, prime**63)
        denominator //= power
        if moduli[-1] * power <= _LARGEST_MODULUS:
            moduli[-1] *= power
        else:
            moduli.append(power)
    return moduli if denominator == 1 and max(moduli) <= _LARGEST_MODULUS else None


def _put_digits(groups: Array, sizes: Array, lacks_sign: Array) -> None:
    """Write the digits of each size into its row of `groups`, four at a time from the right.

    The size 0 leaves its row alone.
    """
    for column in reversed(range(groups.shape[1])):
        higher = sizes // _GROUP
        # The form in `_digit_groups`: 0 within a number, 1 at its head, 2 there with a minus.
        form = (higher == 0).view(np.uint8) * (lacks_sign.view(np.uint8) + 1)
        groups[:, column] &= _digit_groups().take(sizes - (higher - form) * _GROUP)
        lacks_sign = lacks_sign & (sizes >= _GROUP // 10)  # four digits leave no room for it
        sizes = higher


@cache
def _digit_groups() -> Array:
    """The four bytes of each number from 0 to 9999, in three forms.

    These are for its place within a number, at a number's head, and at the head of a negative one.
    """
    numbers, powers = np.arange(_GROUP)[:, None], np.array([1000, 100, 10, 1])
    within = ord("0") + numbers // powers % 10
    is_blank = numbers < powers
    is_last_blank = is_blank & (numbers >= powers // 10)
    head = np.where(is_blank, _PADDING[0], within)
    negative_head = np.where(is_last_blank, ord("-"), head)
    return np.concatenate([within, head, negative_head]).astype(np.uint8).view(np.uint32).ravel()


def _as_uint32(texts: list[bytes]) -> Array:
    """An array with a row for each text: its bytes, filled up with padding, four to an element."""
    width = ceil(max(1, *map(len, texts)) / 4)
    padded = b"".join(text.ljust(4 * width, _PADDING) for text in texts)
    return np.frombuffer(padded, np.uint32).reshape(len(texts), width)
