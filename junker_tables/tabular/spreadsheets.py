"""What the readers of workbooks share: the text of a number, and the refusal of a bare formula."""

from fractions import Fraction
from math import isfinite

from junker_tables.errors import FileError

_LARGEST_DENOMINATOR = 10**6


def number(value: float, as_fraction: bool) -> str:
    """
    >>> number(-2 / 3, True), number(-2 / 3, False), number(6.0, False)
    ('-2/3', '-0.6666666666666666', '6')
    """
    if value.is_integer():
        return str(int(value))
    if as_fraction and isfinite(value):
        fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(fraction - value) <= abs(value) * 1e-14:
            return str(fraction)
    return repr(value)


def uncalculated(cell: str, title: str, name: str) -> FileError:
    """A formula that was never calculated would pass for a blank."""
    return FileError(
        f"{cell} of sheet {title!r} in {name} has a formula but no value. Open the file in a "
        "spreadsheet program, and save it again."
    )
