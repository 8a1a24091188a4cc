"""Turning what a caller gives as mathematics into the text that the parser reads."""

from fractions import Fraction

from junker_tables.syntax.source_text import Source
from junker_tables.textio.numbers import exact


def is_sympy(given: object) -> bool:
    """Whether a value is an object of SymPy. This does not import SymPy."""
    return any(str(kind.__module__).startswith("sympy.") for kind in type(given).__mro__)


def as_source(given: object, letters: frozenset[str] = frozenset()) -> Source:
    """Make a text for the parser from text, an exact number, or a SymPy expression or equation."""
    if is_sympy(given):
        from junker_tables.syntax.sympy_text import as_text, words_in

        return Source(as_text(given), letters=letters | words_in(given))
    text = exact(given.numerator, given.denominator) if isinstance(given, int | Fraction) else given
    return Source(text, letters=letters)  # type: ignore[arg-type]
